"""Going through a table's rows by its Plan."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from ..._errors import Doubt, RoundfmtError, RoundfmtWarning
from ..._formatting.formatter import Formatter, parts_of
from ..._records.measurement import Measurement
from ..._records.result import Result
from ..._units.unit import Unit
from ..fields.decimal_sign import NumberReader
from ..fields.field import (
    ErrorCode,
    Field,
    FieldReader,
    HalfWidthReader,
    Incomplete,
    Quantity,
    is_meant_as_number,
    is_nothing,
    is_placeholder,
    stands_for_no_number,
)
from ..opening import parts_for
from ..plan.plan import Plan
from ..regions.region import CellError, Progress
from ..request import GIVEN_ROLES, LIMIT_ROLES
from ..words.column import LONGEST_HEADER
from ..words.header_units import split_header
from .measuring import Measurer
from .point import Measured, Point
from .wholes import WholeMeasurer

Item = TypeVar("Item")

_MOST_ROWS_NAMED = 20


class PointReader:
    """`as_displayed` takes a workbook's numbers as their formats round them."""

    def __init__(self, plan: Plan, formatter: Formatter, *, as_displayed: bool = False) -> None:
        self.plan = plan
        self.units = parts_of(formatter).units
        self.parts = [parts_for(outcome, formatter) for outcome in plan.outcomes]
        self.typesetter = parts_of(formatter).typesetter
        comma = self.typesetter.signs.comma
        self.numbers = NumberReader(plan.region, plan.number_columns, plan.request.decimal, locale_has_comma=comma)
        self._as_displayed = as_displayed
        self.given = {
            role: self.reader_of(field, HalfWidthReader if role == "tolerance" else FieldReader)
            for role, field in plan.given.items()
        }
        self._always_read = {role: self.given[role] for role in (*GIVEN_ROLES, *LIMIT_ROLES) if role in self.given}
        self._measurers = [
            (Measurer if outcome.spreads else WholeMeasurer)(plan, outcome, parts, self.reader_of)
            for outcome, parts in zip(plan.outcomes, self.parts, strict=True)
        ]

    def reader_of(self, field: Field, kind: type[FieldReader] = FieldReader) -> FieldReader:
        return kind(field, self.numbers, self.units, as_displayed=self._as_displayed)

    def point(self, number: int, cells: list[str]) -> Point:
        given = self._read_given(cells) if self._always_read else {}
        measured: list[Measured | None] = []
        for measurer in self._measurers:
            try:
                measured.append(measurer.measure(cells, given))
            except RoundfmtError as error:
                self._refuse_unless_incomplete(error, measurer.needed, cells)
                measured.append(None)
        return Point(number, cells, given, measured)

    def each(
        self,
        use: Callable[[Point], Item],
        progress: Progress | None = None,
        quick: Callable[[int, list[str]], Item | None] | None = None,
    ) -> Iterator[Item]:
        """What `use` makes of each row, unless `quick` makes the same of its cells.

        All bad rows are reported together, at the end.
        """
        region, point = self.plan.region, self.point
        if self.plan.request.incomplete != "skip":
            yield from region.each(
                lambda number, cells: (quick and quick(number, cells)) or use(point(number, cells)), progress
            )
            return
        skipped: list[int] = []
        count = kept = 0

        def unless_skipped(number: int, cells: list[str]) -> list[Item]:
            nonlocal count
            if quick and (item := quick(number, cells)):
                return [item]
            found = point(number, cells)
            if None not in found.measured:
                return [use(found)]
            count += 1
            skipped.extend([number] * (count <= _MOST_ROWS_NAMED))
            return []

        for items in region.each(unless_skipped, progress):
            kept += len(items)
            yield from items
        if not kept:
            raise RoundfmtError(f"{region.name} has no row with both a value and an uncertainty")
        if count:
            rows = region.row_names(skipped, count)
            left_out = f"{count} incomplete rows are" if count > 1 else "1 incomplete row is"
            warnings.warn(f"in {region.name}, {left_out} left out: {rows}", RoundfmtWarning, stacklevel=2)

    def took_as_given(self, point: Point) -> bool:
        """Whether each result of a row was made of its numbers as they stand."""
        return all(
            isinstance(measurer, Measurer) and measured and measurer.took_as_given(measured, point.given)
            for measurer, measured in zip(self._measurers, point.measured, strict=True)
        )

    def rounders(self) -> list[Callable[[Measurement], Result]]:
        """What rounds each outcome. For a common last place, that takes a reading of the whole table."""

        def results(position: int) -> Iterator[Result]:
            for number, cells in self.plan.region.rows():
                with suppress(RoundfmtError):  # it is reported in its turn
                    measured = self.point(number, cells).measured
                    if (own := measured[position]) and (None not in measured or self.plan.request.incomplete == "keep"):
                        yield self.parts[position].steps.round(own.measurement)

        return [parts.steps.for_column(results(position)) for position, parts in enumerate(self.parts)]

    def _read_given(self, cells: list[str]) -> dict[str, Quantity]:
        """Those that are numbers. Whoever needs one of the others reads it again, and reports it."""
        given = {}
        for role, reader in self._always_read.items():
            try:
                given[role] = reader.read(cells)
            except RoundfmtError:
                continue
        # Of a reference and an indication, one without a unit has the other's.
        basis = self.plan.basis or "nominal"
        for role, other in (basis, "indication"), ("indication", basis):
            if role in given and other in given and given[role].unit is None:
                given[role] = given[role]._replace(unit=given[other].unit)
        return given

    def _refuse_unless_incomplete(self, error: RoundfmtError, needed: Sequence[FieldReader], cells: list[str]) -> None:
        """A row is incomplete if it has nothing, a remark or an error code for a number. A damaged one is an error."""
        if not isinstance(error, CellError):
            raise error
        lacking = [reader for reader in needed if _lacks_number(reader, cells)]
        if isinstance(error.reason, Incomplete):
            lacking = [*needed]
        if not lacking:
            raise error
        for reader in needed:
            if reader not in lacking:
                reader.read(cells)
            elif self._is_other_unit(cells[reader.index], reader.field.unit):
                raise reader.error(cells, Doubt("the rows below it seem to be in this unit; --range chooses one part"))
        if self.plan.request.incomplete == "refuse":
            cause = error.reason.question if isinstance(error.reason, Doubt) else str(error.reason)
            doubt = Doubt(cause, {"incomplete": "keep"}, {"incomplete": "skip"})
            raise CellError(error.column, error.cell, doubt)

    def _is_other_unit(self, cell: str, unit: Unit | None) -> bool:
        """Whether it is the same unit with another prefix, or a title such as "Current (mA)" with any other unit."""
        if not unit or is_nothing(cell):  # N/A is not in newtons per ampere
            return False
        name, _, written = split_header(cell[:LONGEST_HEADER].strip(), self.units)
        text = written or name.strip(" ([])")
        other = self.units.read(text) if self.units.knows(text) else None
        return bool(other and other != unit and ((name and written) or other.differs_in_prefixes_only(unit)))


def _lacks_number(reader: FieldReader, cells: list[str]) -> bool:
    """What looks like a remark may be a number with its unit, as 3 bar is, in a row that has another fault."""
    cell = cells[reader.index]
    if isinstance(reader, HalfWidthReader) and is_placeholder(cell):
        return True
    if is_meant_as_number(cell):
        try:
            reader.read(cells)
        except CellError as error:
            return isinstance(error.reason, ErrorCode) or stands_for_no_number(cell)
        return False
    return True
