"""A table's rows, rounded."""

import dataclasses
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Unpack

from .._errors import RoundfmtError
from .._formatter import Formatter
from .._measuring.measurement import Measurement
from .._rounding.result import Result
from .._shared import shared_formatter
from .measuring import RowMeasurer
from .reading import Reading, ReadingKeywords
from .sources import Opened, Source, opened
from .table import Table, find_table


@dataclass(frozen=True)
class Row:
    """A row of a table: its number in the file, its cells by header, and its result before and after rounding."""

    number: int
    cells: dict[str, str]
    measurement: Measurement
    result: Result


def read_table(source: Source, formatter: Formatter | None = None, **reading: Unpack[ReadingKeywords]) -> list[Row]:
    """The rounded rows of a table in any of the formats that `roundfmt table` reads."""
    with measuring(source, formatter, Reading.of(reading)) as (measurer, rounder):
        columns = measurer.table.filled_columns()
        headers = distinct([column.header for column in columns])
        named_by = measurer.roles.get("name")

        def read(number: int, cells: list[str]) -> Row:
            measurement = measurer.measure(cells).measurement
            if named_by:
                measurement = dataclasses.replace(measurement, name=cells[named_by.index].strip() or None)
            texts = {header: str(cells[column.index]) for header, column in zip(headers, columns, strict=True)}
            return Row(number, texts, measurement, rounder._steps.round(measurement))

        return list(measurer.table.each(read))


@contextmanager
def measuring(source: Source, formatter: Formatter | None, reading: Reading) -> Iterator[tuple[RowMeasurer, Formatter]]:
    """What measures the table's rows, and the Formatter for them."""
    formatter = formatter or shared_formatter({})
    with opened(source, reading) as file:
        measurer = RowMeasurer(required_table(file, reading, formatter), reading, formatter)
        if measurer.is_relative and formatter.settings.exponent == "auto" and _is_bare(measurer):
            # Relative results stand before a power of ten (DKD-L 13-3, 5.2).
            formatter = shared_formatter({"exponent": "engineering"}, formatter)
        yield measurer, formatter


def required_table(file: Opened, reading: Reading, formatter: Formatter) -> Table:
    table = find_table(file, reading, formatter._units)
    if table is None:
        raise RoundfmtError(f"{file.name} has no header row; add one, with names such as value, uncertainty and unit")
    return table


def _is_bare(measurer: RowMeasurer) -> bool:
    """Whether a relative error will have no % or ppm after it."""
    column = measurer.value_column or measurer.columns["uncertainty"]
    return not (measurer.target or (column.unit and column.unit.is_proportion))


def distinct(headers: list[str], taken: tuple[str, ...] = ()) -> list[str]:
    """The headers, with a number after any that is empty or already in use."""
    used = set(taken)
    names = []
    for position, header in enumerate(headers, 1):
        name = base = header or f"column {position}"
        count = 1
        while name in used:
            count += 1
            name = f"{base} {count}"
        used.add(name)
        names.append(name)
    return names
