"""What a table's first rows show of its columns. A name is no proof, so every reading is weighed against these."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, Self

from ..._errors import RoundfmtError
from ..._formatting.parts import Parts
from ..._numbers.places import last_place
from ..._sheets.cells import Numeric
from ..._text.bounds import split_bound
from ..._units.shares import is_step_on
from ..._units.unit import Unit
from ..fields.decimal_sign import FirstRowsReader, RoughNumberReader
from ..fields.field import (
    Field,
    FieldReader,
    HalfWidthReader,
    Quantity,
    is_meant_as_number,
    is_nothing,
    scaled_like,
)
from ..fields.printed import PrintedReader
from ..regions.lines import is_gap
from ..regions.region import Region
from ..words.column import Column
from ..words.glossary import spelling
from ..words.names import PLUS_MINUS

if TYPE_CHECKING:
    from ..._text.parsing import Printed

_ROWS_WEIGHED = 50
_IS_PROPER_NAME = re.compile(r"[A-Z][a-z]{3,} [A-Z][a-z]{3,}").match


class Sample:
    def __init__(self, region: Region, columns: Sequence[Column], parts: Parts, decimal: str | None) -> None:
        self.columns = columns
        self.units = parts.units
        width = len(columns)
        self.rows = [[*cells, *[""] * (width - len(cells))] for cells in region.first_rows[:_ROWS_WEIGHED]]
        has_comma = parts.typesetter.signs.comma
        self._strict_numbers = FirstRowsReader(region, columns, decimal, locale_has_comma=has_comma)
        self._numbers: FirstRowsReader = RoughNumberReader(region, columns, decimal, locale_has_comma=has_comma)
        self._printed = PrintedReader(parts, decimal)
        unit_columns = [each for each in columns if each.kind == "unit" and not self._holds_no_units(each)]
        self._only_unit_column = unit_columns[0] if len(unit_columns) == 1 else None
        self._named_unit_columns = {
            spelling(each.meaning.subject): each
            for each in columns
            if each.meaning.kind == "unit" and self.is_words(each)
        }
        self.field = cache(self._likely_field)
        self.quantities = cache(self._quantities)
        self.printed = cache(self._whole_results)

    def of_rows(self, rows: list[list[str]]) -> Self:
        """The same columns in other rows. A cell whose decimal sign is in doubt has no number there."""
        other = copy(self)
        other.rows, other._numbers = rows, self._strict_numbers
        other.quantities, other.printed = cache(other._quantities), cache(other._whole_results)
        return other

    def reader(self, field: Field) -> FieldReader:
        return HalfWidthReader(field, self._numbers, self.units)

    def texts(self, column: Column) -> list[str]:
        """The cells that have something in them."""
        return [cell for cells in self.rows if not is_nothing(cell := cells[column.index])]

    def numbers(self, column: Column) -> list[Decimal]:
        return [quantity.number for quantity in self.quantities(self.field(column)) if quantity]

    def last_place(self, column: Column) -> int:
        """The finest at which any of its numbers ends."""
        return min(map(last_place, self.numbers(column)), default=0)

    def unit(self, column: Column) -> Unit | None:
        return self.unit_of(self.field(column))

    def unit_of(self, field: Field) -> Unit | None:
        """That of its first number."""
        return next((each.unit for each in self.quantities(field) if each and each.unit), field.unit)

    def is_words(self, column: Column) -> bool:
        """Whether it has text, and nothing that is meant as a number."""
        texts = self.texts(column)
        return bool(texts) and not any(is_meant_as_number(text) or text.startswith("#") for text in texts)

    def holds_numbers(self, column: Column) -> bool:
        count = len(self.numbers(column))
        return count > 0 and 2 * count >= sum(not is_gap(text[:200]) for text in self.texts(column))

    def has_plus_minus(self, column: Column) -> bool:
        """Whether each of its cells is written as ±0.1 is."""
        return all(text.lstrip().startswith("±") for text in self.texts(column)) and self.holds_numbers(column)

    def holds_signs(self, column: Column) -> bool:
        """Whether it has nothing but the ± between two other columns."""
        return {text.strip() for text in self.texts(column)} in ({sign} for sign in PLUS_MINUS)

    def holds_units(self, column: Column) -> bool:
        texts = self.texts(column)
        return bool(texts) and all(self.units.knows(text.strip()) for text in texts)

    def holds_results(self, column: Column) -> bool:
        """Whether its cells are whole results, with their uncertainties."""
        results = [each.result for each in self.printed(column) if each]
        count = sum(bool(result.uncertainty) for result in results)
        if column.kind in ("result", "value", "measured"):
            # Our own column of texts may have bounds alone.
            is_ours = column.header == "text" and any(result.bound for result in results)
            return is_ours or count > 0 or any("±" in text for text in self.texts(column))
        return count > 0 and 2 * count >= sum(map(is_meant_as_number, self.texts(column)))

    def counts_rows(self, column: Column) -> bool:
        """Whether it runs 1, 2, 3 or the like, and has no unit."""
        numbers = self.numbers(column)
        is_run = all(later - earlier == 1 for earlier, later in pairwise(numbers))
        return is_run and not self.unit(column) and all(text.strip().isdecimal() for text in self.texts(column))

    def is_swept(self, column: Column) -> bool:
        """Whether it goes in equal steps, as what was set does and what was measured does not."""
        steps = [later - earlier for earlier, later in pairwise(self.numbers(column))]
        return len(steps) > 2 and len(set(steps)) == 1 and bool(steps[0])

    def is_sorted(self, column: Column) -> bool:
        """Whether several rows go by it, upward or downward."""
        steps = [later - earlier for earlier, later in pairwise(self.numbers(column))]
        return len(steps) > 3 and (min(steps) > 0 or max(steps) < 0)

    def is_alike(self, one: Unit | None, other: Unit | None) -> bool:
        """Whether the two could measure the same. No unit is like any."""
        if one is None or other is None or one == other or one.differs_in_prefixes_only(other):
            return True
        try:
            self.units.convert(Decimal(1), one, other, difference=True)
        except RoundfmtError:
            return is_step_on(one, other) or (one.startswith("dB") and other.startswith("dB"))
        return True

    def in_both(self, one: Field, other: Field) -> dict[int, tuple[Quantity, Quantity]]:
        """What each row that has both holds, by its position."""
        rows = enumerate(zip(self.quantities(one), self.quantities(other), strict=True))
        return {at: (first, second) for at, (first, second) in rows if first and second}

    def side_by_side(
        self, one: Field, other: Field, *, difference: bool = False
    ) -> Iterator[tuple[Fraction, Fraction]]:
        """The numbers of each row that has both, in the unit of the first."""
        for first, second in self.in_both(one, other).values():
            with suppress(RoundfmtError):
                source, target = second.unit or first.unit, first.unit or second.unit
                converted = self.units.convert(second.number, source, target, difference=difference)
                yield Fraction(first.number), Fraction(converted)

    def with_sizes(self, spread: Column, value: Column) -> list[tuple[Fraction, Fraction]]:
        """Each value with what would be its uncertainty."""
        of = self.field(value)
        return [*self.side_by_side(of, scaled_like(self.field(spread), of), difference=True)]

    def is_near(self, one: Column, other: Column) -> bool:
        """Whether in most rows the two could be readings of the same thing."""
        pairs = list(self.side_by_side(self.field(one), self.field(other)))
        floor = max((abs(first) for first, _ in pairs), default=0) / 50
        return 2 * sum(abs(a - b) <= max(abs(a) / 4, floor) for a, b in pairs) > len(pairs)

    def is_small_beside(self, spread: Column, value: Column) -> bool:
        pairs = self.with_sizes(spread, value)
        return 2 * sum(5 * small < abs(large) for large, small in pairs) >= len(pairs)

    def outweighs(self, spread: Column, value: Column, times: int | Fraction = 1) -> bool:
        """Whether, so many times over, it exceeds most of several values, which do not scatter about zero."""
        unit = self.unit(spread)
        if unit and (unit.is_proportion or unit.is_quotient_of_like_units):
            return False
        pairs = self.with_sizes(spread, value)
        sizes = sorted(abs(number) for number, _ in pairs)
        is_off_zero = len(pairs) > 2 and (
            len({number < 0 for number, _ in pairs}) == 1 or 2 * sizes[0] > sizes[len(sizes) // 2]
        )
        return is_off_zero and 2 * sum(times * size > abs(number) > 0 for number, size in pairs) > len(pairs)

    def spans(self, spread: Column, value: Column) -> bool:
        """Whether most values lie within it, to either side of zero."""
        pairs = self.with_sizes(spread, value)
        return 2 * sum(abs(number) <= size for number, size in pairs) > len(pairs)

    def is_too_fine_for(self, spread: Column, value: Column, places: int = 2) -> bool:
        """Whether in most rows it lies so many places below the last digit that the value shows, as in 282 ± 0.0003."""
        last = self.last_place(value)
        pairs = self.with_sizes(spread, value)
        return 2 * sum(0 < size < Fraction(10) ** (last - places) for _, size in pairs) > len(pairs)

    def is_step_of(self, step: Column, value: Column) -> bool:
        """Whether it is the distance from each row to the next, as dt may be of t."""
        pairs = self.with_sizes(step, value)
        gaps = [(abs(later[0] - earlier[0]), (earlier[1], later[1])) for earlier, later in pairwise(pairs)]
        return len(gaps) > 1 and any(gap for gap, _ in gaps) and all(gap in steps for gap, steps in gaps)

    def unit_column_of(self, column: Column) -> Column | None:
        """The one that is named after it, as "Age unit" is after "Age" and "Age error"; or else the next column."""
        for name in filter(None, map(spelling, (column.name, column.meaning.subject))):
            if named := self._named_unit_columns.get(name):
                return None if named is column else named
        beside = next(iter(self.columns[column.index + 1 : column.index + 2]), None)
        return beside if beside and self.is_unit_column(beside) else None

    def is_unit_column(self, column: Column) -> bool:
        if column.meaning.kind == "unit":
            return (column.kind == "unit" and not self._holds_no_units(column)) or self.holds_units(column)
        return not column.header and column.index > 0 and self.holds_units(column)

    def _holds_no_units(self, column: Column) -> bool:
        """As "unit id" does with its numbers, or a column of rock units or of departments with their names."""
        texts = [text.strip() for text in self.texts(column)]
        are_keys = bool(column.meaning.subject) and all(map(str.isdecimal, texts))
        count = sum(bool(_IS_PROPER_NAME(text)) for text in texts)
        are_names = 2 * count > len(texts) or (count > 0 and len(set(texts)) > 2)
        return are_keys or (are_names and not any(map(self.units.knows, texts)))

    def _likely_field(self, column: Column) -> Field:
        with suppress(RoundfmtError):
            if column.unit or column.power:
                return Field(column, self.units.unit(column.unit), None, column.power)
        return Field(column, None, self.unit_column_of(column) or self._only_unit_column)

    def _quantities(self, field: Field) -> list[Quantity | None]:
        reader = self.reader(field)

        def read(cells: list[str]) -> Quantity | None:
            cell = cells[reader.index]
            try:
                return reader.read_text(split_bound(cell)[1], cells) if is_meant_as_number(cell) else None
            except RoundfmtError:
                return None

        return [*map(read, self.rows)]

    def _whole_results(self, column: Column) -> "list[Printed | None]":
        def read(cell: str) -> "Printed | None":
            try:
                return None if isinstance(cell, Numeric) else self._printed.read(self._printed.without_slip(cell))
            except RoundfmtError:
                return None

        return [read(cells[column.index]) for cells in self.rows]
