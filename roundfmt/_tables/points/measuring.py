"""From the cells of a row to the Measurement of one of its results."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, partial
from typing import Protocol

from ..._errors import RoundfmtError
from ..._formatting.parts import Parts
from ..._numbers.exact import Exact, difference, magnitude, scaled, to_decimal
from ..._records.measurement import measurement
from ..._sheets.cells import Numeric
from ..._statistics.quantisation import in_quadrature, read_step
from ..._text.bounds import split_bound
from ..._units.shares import is_relative, is_step_on
from ..._units.unit import Unit
from ..fields.field import (
    LAST_DIGITS,
    Field,
    FieldReader,
    HalfWidthReader,
    Incomplete,
    Quantity,
    SumReader,
    without_text_mark,
)
from ..fields.formulas import Term, share_of_scale
from ..plan.plan import Outcome, Plan, Spread
from .point import Measured
from .scale import Scale
from .spread_cells import Part, in_last_digits, joined_parts, read_parts


class Readers(Protocol):
    def __call__(self, field: Field, kind: type[FieldReader] = FieldReader) -> FieldReader: ...


Given = Mapping[str, Quantity]
_BOUNDS = ("<", ">", "≤", "≥")
_BEFORE_CONDITION = re.compile(r" ?@| (?:at|bei|при) |(?<=[^\W\d])(?:[,;/ ] ?| / )(?=[0-9.,]+ ?[kMG]?Hz$)")


class Measurer:
    """For a result whose value and uncertainty have columns of their own."""

    def __init__(self, plan: Plan, outcome: Outcome, parts: Parts, reader_of: Readers) -> None:
        self._outcome, self._kind, self._coverage = outcome, outcome.kind, outcome.coverage
        self._units, self._reader, self._leading = parts.units, parts.reader, parts.settings.leading
        self._is_unsigned = plan.request.unsigned
        self._basis = plan.basis or "nominal"
        self._model = plan.request.quantisation if outcome in plan.judged else None
        self._given = {role: reader_of(field, SumReader) for role, field in plan.given.items()}
        self._scale = Scale(plan.request.full_scale, self._given.get("full_scale"), parts.units)
        self._share_of_scale = lru_cache(partial(share_of_scale, units=parts.units))
        self._value = reader_of(outcome.value, SumReader) if outcome.value else None
        self._spreads = [(spread, reader_of(spread.field, HalfWidthReader)) for spread in outcome.spreads]
        self._factors = outcome.coverage.reader(reader_of)
        # The cells that it cannot do without.
        operands = [self._value] if self._value else [self._given[self._basis], self._given["indication"]]
        self.needed: Sequence[FieldReader] = [*operands, *(reader for _, reader in self._spreads)]

    def took_as_given(self, measured: Measured, given: Given) -> bool:
        """Whether a row's numbers were used as they stand: none was converted, scaled or added to."""
        measurement = measured.measurement
        # Any arithmetic, even with a factor of 1, makes another object.
        if self._kind.is_relative or self._model or measurement.uncertainty is not measured.spreads[0].number:
            return False
        operands = () if self._value else (given[self._basis], given["indication"])
        return {measured.source_unit, *(each.unit for each in operands)} == {measurement.unit}

    def measure(self, cells: list[str], given: Given) -> Measured:
        k, probability = self._factors.read(cells)
        given = given if self._outcome.is_compared else {}
        # A cell format may put the < before a number.
        if self._value and cells[self._value.index].startswith(_BOUNDS) and (bound := self._bound(cells, given)):
            return bound
        try:
            stated = self._value.read(cells) if self._value else None
        except RoundfmtError:
            if bound := self._bound(cells, given):
                return bound
            raise
        if stated and "indication" not in given and self._is_of_no_reading(stated, cells, given):
            reason = Incomplete("it is what a formula makes of the empty indication")
            raise self.needed[0].error(cells, reason)
        parts: list[Part] = []
        for spread, reader in self._spreads:
            parts += read_parts(spread, reader, cells, is_unsigned=self._is_unsigned)
        first = parts[0][2]
        value, unit = self._inheriting(stated, given, first.unit) if stated else self._computed(cells, given, first)
        spreads, sizes = [], []
        for part in parts:
            spreads.append(part[2])
            sizes.append(self._size(part, value, unit, cells, given, k))
        target = unit
        if self._outcome.converts:
            target = self._outcome.target
            value = self._units.convert(value, unit, target, difference=bool(self._kind.sign))
            sizes = [self._units.convert(size, unit, target, difference=True) for size in sizes]
        uncertainty = sizes[0] if len(sizes) == 1 else joined_parts([part[0] for part in parts], sizes)
        found = measurement(value, uncertainty, target, None, k, probability, leading=self._leading)
        return Measured(found, value, unit, spreads)

    def _is_of_no_reading(self, stated: Quantity, cells: list[str], given: Given) -> bool:
        """Whether a stated error is the whole reference, as it is in the unused rows of a form."""
        reader, reference = self._given.get("indication"), given.get(self._basis)
        if not (self._kind.sign and reader and reference and reference.number) or cells[reader.index].strip():
            return False
        with suppress(RoundfmtError):
            share = Fraction(-self._kind.sign * stated.number)
            unit, whole = (None, 1) if self._kind.is_relative else (reference.unit or stated.unit, reference.number)
            return self._units.convert(share, stated.unit or unit, unit, difference=True) == whole
        return False

    def _bound(self, cells: list[str], given: Given) -> Measured | None:
        """A value such as < 0.05, which needs no uncertainty."""
        assert self._value is not None
        cell = cells[self._value.index]
        sign, rest = split_bound(without_text_mark(cell))
        if not sign:
            return None
        value: Exact
        value, unit = self._inheriting(
            self._value.read_text(cell if isinstance(cell, Numeric) else rest, cells), given, None
        )
        target = self._outcome.target if self._outcome.converts else unit
        value = self._units.convert(value, unit, target, difference=bool(self._kind.sign))
        return Measured(measurement(value, Decimal(0), target, None, None, None, bound=sign), value, unit, [])

    def _inheriting(self, value: Quantity, given: Given, spread_unit: Unit | None) -> tuple[Exact, Unit | None]:
        """A value without a unit has that of the indication or the reference, if its uncertainty has no other."""
        if value.unit is None and given and not self._kind.is_relative:
            beside = self._measured(given)
            if beside and spread_unit in (None, beside.unit):
                return value.number, beside.unit
        return value

    def _computed(self, cells: list[str], given: Given, spread: Quantity) -> tuple[Exact, Unit | None]:
        units, basis = self._units, self._given[self._basis]
        reference = given.get(self._basis) or _without_condition(basis, cells)
        indication = given.get("indication") or self._given["indication"].read(cells)
        try:
            true = units.convert(reference.number, reference.unit, indication.unit, difference=False)
        except RoundfmtError as reason:
            raise basis.error(cells, reason) from None
        amount = difference(indication.number, true) if self._kind.sign > 0 else difference(true, indication.number)
        if not self._kind.is_relative:
            is_level = indication.unit and indication.unit.startswith("dB")
            return amount, units.read("dB") if is_level else indication.unit
        if not true:
            raise basis.error(cells, "there is no error relative to a nominal value of zero")
        unit = spread.unit if self._outcome.spreads[0].shares.get(spread.unit) else None
        return units.convert(Fraction(amount) / Fraction(true), None, unit, difference=True), unit

    def _size(
        self, part: Part, value: Exact, unit: Unit | None, cells: list[str], given: Given, k: Decimal | None
    ) -> Exact:
        """One number of the uncertainty, in the unit of the value."""
        spread, reader, quantity = part
        try:
            if spread.is_end:
                quantity = Quantity(self._distance(spread, quantity, value, unit), unit)
            term = None if quantity.unit is unit else self._share_of_scale(quantity.unit)
            if term and not self._share_of_scale(unit):
                quantity = self._of_scale(quantity.number, term, cells)
            elif quantity.unit == LAST_DIGITS:
                quantity = Quantity(in_last_digits(quantity.number, self._as_written(cells)), unit)
            size: Exact = quantity.number
            if quantity.unit is not unit or spread.shares.get(unit, spread.is_relative) or self._kind.is_relative:
                size = self._in_unit(spread, quantity, value, unit, self._measured(given))
            if self._coverage.expands:
                if k is None:
                    raise RoundfmtError("its row has no coverage factor to expand it by")
                size = scaled(size, k)
        except RoundfmtError as error:
            raise reader.error(cells, error) from None
        return self._with_quantisation(size, spread, unit, cells, given, k) if self._model else size

    def _distance(self, spread: Spread, end: Quantity, value: Exact, unit: Unit | None) -> Decimal:
        at = self._units.convert(end.number, end.unit or unit, unit, difference=bool(self._kind.sign))
        distance = difference(at, value) if spread.side == "plus" else difference(value, at)
        if distance < 0:
            raise RoundfmtError("the value does not lie within its interval")
        return to_decimal(distance)

    def _as_written(self, cells: list[str]) -> Decimal:
        """The value, or else the indication, with the digits that its cell shows."""
        reader = self._value or self._given["indication"]
        cell = cells[reader.index]
        return (
            reader.in_column_unit(cell.displayed, cells).number
            if isinstance(cell, Numeric)
            else reader.read(cells).number
        )

    def _of_scale(self, number: Decimal, term: Term, cells: list[str]) -> Quantity:
        """The amount that an uncertainty in % FS is."""
        whole = self._scale.size(str(term.basis), cells)
        share = self._units.convert(number, term.unit, None, difference=True)
        return Quantity(to_decimal(scaled(share, magnitude(whole.number))), whole.unit)

    def _in_unit(
        self, spread: Spread, quantity: Quantity, value: Exact, unit: Unit | None, measured: Quantity | None
    ) -> Exact:
        number, given_in = quantity
        convert, kind = self._units.convert, self._kind
        is_share = spread.shares.get(given_in)
        if is_share is None:
            if spread.is_relative and given_in is None:
                raise RoundfmtError("a relative uncertainty needs its unit, such as % or ppm")
            is_share = spread.is_relative or is_relative(
                given_in, measured.unit if kind.is_relative and measured else unit
            )
        if kind.is_relative:
            if is_share or (self._value and given_in in (None, unit)):
                return convert(number, given_in if is_share else unit, unit, difference=True)
            return self._as_share(quantity, measured, unit)
        if not is_share:
            return number if is_step_on(given_in, unit) else convert(number, given_in or unit, unit, difference=True)
        # The relative uncertainty of an error is relative to what was measured, not to the error.
        if kind.sign:
            if measured is None:
                raise RoundfmtError("a relative uncertainty of an error needs the indication or the nominal value")
            value = convert(measured.number, measured.unit or unit, unit, difference=True)
        return self._reader.of_share(number, given_in, value)

    def _as_share(self, amount: Quantity, measured: Quantity | None, unit: Unit | None) -> Exact:
        """Relative to the measured value, as in DKD-L 13-3, 5.2."""
        if measured is None or not measured.number:
            raise RoundfmtError("to make it relative takes an indication that is not zero")
        size = self._units.convert(amount.number, amount.unit or measured.unit, measured.unit, difference=True)
        return self._units.convert(scaled(size, 1 / Fraction(magnitude(measured.number))), None, unit, difference=True)

    def _with_quantisation(
        self, size: Exact, spread: Spread, unit: Unit | None, cells: list[str], given: Given, k: Decimal | None
    ) -> Exact:
        if spread.component:
            raise RoundfmtError(
                "the quantisation cannot be added to an uncertainty in components; give it as one of them"
            )
        reader, measured = self._given["resolution"], self._measured(given) if self._kind.sign else None
        step = reader.read(cells)
        if k is None and self._coverage.kind != "standard":
            raise RoundfmtError("adding the quantisation takes the coverage factor; give --k, 1 for a standard one")
        try:
            if self._kind.is_relative:
                width = self._as_share(step, measured, unit)
            else:
                width = self._units.convert(
                    step.number, step.unit or (measured and measured.unit) or unit, unit, difference=True
                )
            return in_quadrature(size, k or Decimal(1), read_step(width), str(self._model))
        except RoundfmtError as error:
            raise reader.error(cells, error) from None

    def _measured(self, given: Given) -> Quantity | None:
        return given.get("indication") or given.get(self._basis)


def _without_condition(reader: FieldReader, cells: list[str]) -> Quantity:
    """The 1 V of "1 V @ 1 kHz"."""
    amount, *conditions = _BEFORE_CONDITION.split(cells[reader.index])
    return reader.read_text(amount, cells) if conditions else reader.read(cells)
