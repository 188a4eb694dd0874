"""Where the numbers of one result go in the written table, and what their headers then say."""

from contextlib import suppress
from decimal import Decimal

from .._errors import RoundfmtError
from .._numbers.exact import EXACT
from .._records.components import sides
from .._records.result import Result
from .._tables.fields.field import Field, HalfWidthReader
from .._tables.plan.plan import Outcome, Plan, Spread
from .._tables.points.reader import PointReader
from .._tables.rows import distinct
from .._tables.words.column import Column
from .._text.typesetter import Typesetter
from .._units.unit import Unit
from .lines import Cell, Figure, Whole

_SIDES = {"plus": "upper", "minus": "lower"}


class Columns:
    """Those that were read, and one for each computed result and each further use of an uncertainty."""

    def __init__(self, plan: Plan) -> None:
        read = plan.filled_columns()
        self._slots: list[object] = [*read]
        self.headers = [column.header for column in read]
        self.indices = [column.index for column in read]  # in the row that was read; -1 for none
        used = {column for column in plan.columns if column.is_added}
        for outcome in plan.outcomes:
            if outcome.value is None:
                own = (self.position(each.field.column) for each in outcome.spreads if not each.field.column.is_added)
                self._insert(min(own, default=len(self._slots)), outcome, "", -1)
            for field in (spread.field for spread in reversed(outcome.spreads)):
                if field.column in used:
                    self._insert(self.value_at(outcome) + 1, field, field.column.header, field.column.index)
                used.add(field.column)

    def position(self, column: Column) -> int:
        return self._slots.index(column)

    def value_at(self, outcome: Outcome) -> int:
        return self._slots.index(outcome.value.column if outcome.value else outcome)

    def spread_at(self, spread: Spread) -> int:
        return self._slots.index(spread.field if spread.field in self._slots else spread.field.column)

    def append(self, header: str) -> int:
        (name,) = distinct([header], (*self.headers, *(each.lower() for each in self.headers)))
        self._insert(len(self._slots), None, name, -1)
        return len(self._slots) - 1

    def _insert(self, position: int, slot: object, header: str, index: int) -> None:
        self._slots.insert(position, slot)
        self.headers.insert(position, header)
        self.indices.insert(position, index)


class Placing:
    def __init__(self, reader: PointReader, position: int, columns: Columns, typesetter: Typesetter) -> None:
        plan = reader.plan
        self._position, self._typesetter = position, typesetter
        self._outcome = outcome = plan.outcomes[position]
        self.value_at = columns.value_at(outcome)
        self._spreads = [(columns.spread_at(spread), spread) for spread in outcome.spreads]
        self._originals = [(at, reader.reader_of(spread.field, HalfWidthReader)) for at, spread in self._spreads]
        self._originals += [(self.value_at, reader.reader_of(outcome.value))] if outcome.value else []
        # An end that is kept stands under the header of a side.
        self._ends = {at: "≤" if spread.side == "plus" else "≥" for at, spread in self._spreads if spread.is_end}
        main = outcome.value or plan.given["indication"]
        self._plan_unit(reader, main, columns)
        self._name_columns(columns, is_one_of_several=len(plan.outcomes) > 1)

    @property
    def has_power(self) -> bool:
        return bool(self._power)

    @property
    def positions(self) -> set[int]:
        """Those of the columns that say nothing but what the Result does."""
        return {self.value_at, self._whole_at, *(at for at, _ in self._spreads), *self._unit_at}

    @property
    def written_at(self) -> tuple[int, int, int]:
        """The positions of the value, the first uncertainty and the whole result."""
        return self.value_at, self._spreads[0][0], self._whole_at

    def fill(self, written: list[Cell], result: Result, cells: list[str]) -> None:
        written[self._whole_at] = Whole(self._position, result)
        for position in self._unit_at:
            written[position] = self._typesetter.unit(result.unit)
        if not self._spreads:
            return
        unit = None if self._is_in_column or result.unit == self._shown(cells) else result.unit
        power = 0 if unit else self._power
        value = result.value.scaleb(-power, EXACT) if power else result.value
        written[self.value_at] = Figure(value, unit, result.bound or "", self._position)
        for position, spread in self._spreads:
            written[position] = "" if result.bound else self._uncertainty(result, spread, unit, power)

    def keep(self, written: list[Cell], cells: list[str]) -> None:
        """An incomplete row's numbers stay unrounded, and say their unit if the header no longer does."""
        for position, reader in self._originals:
            with suppress(RoundfmtError):
                number, unit = reader.read(cells)
                is_shown = unit == (reader.unit_in(cells) if self._is_in_column else self._shown(cells))
                figure = Figure(number.scaleb(-self._power, EXACT)) if is_shown else Figure(number, unit)
                written[position] = figure._replace(before=self._ends.get(position, ""))

    def kept(self, written: list[Cell]) -> dict[str, Cell]:
        """What there is of an incomplete result."""
        uncertainty = written[self._spreads[0][0]] if self._spreads else ""
        unit = written[self._unit_at[0]] if self._unit_at else self._unit or ""
        return {"value": written[self.value_at], "uncertainty": uncertainty, "unit": unit}

    def _shown(self, cells: list[str]) -> Unit | None:
        return self._sharing.unit_in(cells) if self._sharing else self._unit

    def _uncertainty(self, result: Result, spread: Spread, unit: str | None, power: int) -> Cell:
        number: Decimal = result.uncertainty
        if result.components:
            own = next(each.uncertainty for each in result.components if each.name == spread.component)
            plus, minus = (side.scaleb(-power, EXACT) for side in sides(own))
            if spread.side is None and not isinstance(own, Decimal):  # both were in one cell
                write = self._typesetter.number
                return self._typesetter.sides(write(plus), write(minus)) + self._typesetter.spaced_unit(unit)
            number = minus if spread.side == "minus" else plus
        elif power:
            number = number.scaleb(-power, EXACT)
        return Figure(number, unit, "", self._position)

    def _plan_unit(self, reader: PointReader, main: Field, columns: Columns) -> None:
        """The result's unit goes into the unit columns that only it uses, or else into its headers."""
        plan, outcome = reader.plan, self._outcome
        others = [field for each in plan.outcomes if each is not outcome for field in each.fields]
        needed = {field.unit_column for field in (*plan.given.values(), *others)}
        own = {field.unit_column for field in (main, *outcome.fields)} - needed
        self._unit_at = [columns.position(column) for column in own if column]
        self._is_in_column = main.unit_column is not None and main.unit_column in own
        is_changed = outcome.converts or outcome.kind.is_relative
        is_shared = main.unit_column is not None and not self._is_in_column and not is_changed
        self._sharing = reader.reader_of(main) if is_shared else None
        self._power = 0 if is_changed and not (outcome.value and not outcome.converts) else main.power
        self._unit: Unit | None = None
        if self._is_in_column or is_shared:
            return
        if outcome.converts:
            self._unit = outcome.target
        elif outcome.kind.is_relative and outcome.value is None:
            spread = outcome.spreads[0]
            self._unit = spread.field.unit if spread.shares.get(spread.field.unit) else None
        else:
            basis = plan.given.get(plan.basis or "") if outcome.is_compared and not outcome.kind.is_relative else None
            self._unit = main.unit or (basis.unit if basis else None)

    def _name_columns(self, columns: Columns, *, is_one_of_several: bool) -> None:
        outcome, value = self._outcome, self._outcome.column
        self.name = name = value.name if value else outcome.kind.name
        if not self._spreads:
            self._whole_at, self._power = self.value_at, 0
            has_unit = value and (value.unit or value.power or value.meaning.kind == "uncertainty")
            columns.headers[self.value_at] = self._header(value, name) if has_unit else name or "result"
            return
        columns.headers[self.value_at] = self._header(value, name)
        for position, spread in self._spreads:
            columns.headers[position] = self._header(
                spread.field.column, self._spread_name(spread, name, is_one_of_several)
            )
        self._whole_at = columns.append(f"result {name}".strip() if is_one_of_several else "result")

    def _spread_name(self, spread: Spread, of: str, is_one_of_several: bool) -> str:
        """Its own, unless that is no longer true of the numbers."""
        outcome, column = self._outcome, spread.field.column
        is_absolute_now = spread.is_relative and not outcome.kind.is_relative
        is_named = column.name or not (self._unit or self._power or column.is_added)
        if not (is_absolute_now or spread.is_end or outcome.coverage.expands) and is_named:
            return column.name
        words = [outcome.coverage.result_kind, spread.component, _SIDES.get(spread.side or ""), "uncertainty"]
        return " ".join(filter(None, [*words, f"of {of}" if is_one_of_several and of else None]))

    def _header(self, column: Column | None, name: str) -> str:
        coverage = self._outcome.coverage
        is_superseded = column and column.constant and self._spreads
        if column and (column.name, column.unit, column.power) == (name, self._unit, self._power) and not is_superseded:
            return column.header
        unit = f"{f'10^{self._power} ' if self._power else ''}{self._typesetter.unit(self._unit)}".strip()
        within = column.in_brackets(unit) if column and not coverage.expands else unit
        return f"{name or 'value'} ({within})" if within else name
