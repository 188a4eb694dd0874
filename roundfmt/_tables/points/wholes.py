"""From a cell that holds a whole result to its Measurement."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING

from ..._errors import Doubt, RoundfmtError
from ..._formatting.parts import Parts
from ..._numbers.exact import EXACT, to_decimal
from ..._numbers.numerals import plain
from ..._numbers.places import last_place
from ..._records.components import as_components, each_part
from ..._records.measurement import Measurement, measurement
from ..._records.result import Result
from ..._units.shares import is_relative
from ..._units.unit import Unit
from ..fields.field import LAST_DIGITS, SAME_POWER, Incomplete
from ..fields.printed import PrintedReader, with_bracketed_amount, with_shared_power, without_group
from ..plan.plan import Outcome, Plan
from ..words.column import FOOTNOTE_MARK
from ..words.header_units import split_power
from .measuring import Given, Readers
from .point import Measured
from .spread_cells import in_last_digits, negative_uncertainty

if TYPE_CHECKING:
    from ..._text.parsing import Printed

_HAS_FOOTNOTE = re.compile(rf"[0-9)] ?{FOOTNOTE_MARK}+\s*$").search
_NUMBER = "[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?"
_IS_PLAIN = re.compile(rf"[-+−]?{_NUMBER} ?(?:±|\+/?-) ?{_NUMBER}(?: ?[^\W\d_]\S*)?").fullmatch
_MINUS_OF_UNCERTAINTY = re.compile(r"(?:(?<=±)|(?<=\+/-)) ?[-−](?=[0-9.])")


class WholeMeasurer:
    def __init__(self, plan: Plan, outcome: Outcome, parts: Parts, reader_of: Readers) -> None:
        assert outcome.value is not None
        self._outcome, self._coverage, self._parts = outcome, outcome.coverage, parts
        self._printed = PrintedReader(parts, plan.request.decimal)
        self._is_unsigned = plan.request.unsigned
        self._stated, self._giving = plan.unit_in_wholes, plan.giving_wholes
        self._value = reader_of(outcome.value)
        self._factors = outcome.coverage.reader(reader_of)
        self.needed = [self._value]

    def measure(self, cells: list[str], given: Given) -> Measured:
        k, probability = self._factors.read(cells)
        try:
            return self._measure(cells, k, probability)
        except RoundfmtError as error:
            raise self._value.error(cells, error) from None

    def _measure(self, cells: list[str], k: Decimal | None, probability: Decimal | None) -> Measured:
        outcome, units = self._outcome, self._parts.units
        cell = cells[self._value.index]
        if not cell.strip():
            raise Incomplete("it is empty")
        cell = without_group(cell) if outcome.has_groups else cell
        if _HAS_FOOTNOTE(cell[-20:]):  # which would pass for its unit
            raise Incomplete("it ends in the mark of a footnote")
        unsigned = _MINUS_OF_UNCERTAINTY.sub("", cell)
        if unsigned != cell and not self._is_unsigned:
            raise negative_uncertainty()
        cell = self._as_stated(unsigned)
        printed = self._read(cell)
        result = printed.result
        if result.unit and not result.unit.strip("⁰¹²³⁴⁵⁶⁷⁸⁹"):
            raise Incomplete("it has the mark of a footnote")
        if printed.notation == "exact" and not result.bound:
            raise Incomplete("it has no uncertainty")
        if _IS_PLAIN(cell.strip()) and (apart := self._in_two_units(result, cells)):
            printed, result = printed._replace(result=apart), apart
        unit = units.unit(result.unit) or self._value.unit_in(cells)
        power = Decimal(1).scaleb(0 if result.unit else self._value.field.power, EXACT)
        factor = k or result.k if self._coverage.expands else Decimal(1)
        if factor is None:
            raise RoundfmtError("its row has no coverage factor to expand it by")
        if power != 1 or factor != 1:
            printed = printed._replace(result=_scaled(result, power, EXACT.multiply(power, factor)))
        found = self._parts.reader.of_printed(printed, unit, None, k, probability)
        if outcome.converts:
            found = self._converted(found, unit)
        return Measured(found, found.value, unit, [])

    def _as_stated(self, cell: str) -> str:
        """Where the user gives the uncertainty a unit, its number stands by itself."""
        if self._stated == SAME_POWER:
            return with_shared_power(plain(cell))
        return cell if self._stated in (None, LAST_DIGITS) else with_bracketed_amount(cell)

    def _read(self, cell: str) -> "Printed":
        from ..._text.meaning import WHOSE_POWER  # slow to load, and most tables have no such cell

        printed = self._printed.read_typed(cell)
        if printed.doubt == WHOSE_POWER and self._stated in (None, LAST_DIGITS):
            question = "the power of ten may be that of both numbers, or of the uncertainty alone"
            raise Doubt(question, *map(self._giving, (SAME_POWER, f"10^{self._value.field.power}")))
        return printed._replace(doubt=None) if printed.doubt == WHOSE_POWER else printed

    def _in_two_units(self, result: Result, cells: list[str]) -> Result | None:
        """In the numbers of its column, if its uncertainty has another unit: the user's, or the g of 1.234 ± 5 g."""
        if self._stated == LAST_DIGITS:
            return replace(result, uncertainty=in_last_digits(result.uncertainty, result.value))
        if self._stated == SAME_POWER:
            return None
        units, own = self._parts.units, self._value.unit_in(cells)
        written = units.unit(result.unit)
        is_coarse = last_place(result.value) < last_place(result.uncertainty)
        is_apart = written and own and is_coarse and written.is_finer_than(own)
        if not (is_apart or (self._stated and not written)):
            return None
        power, text = split_power(self._stated or "")
        unit, size = written or units.read(text) or own, result.uncertainty.scaleb(0 if written else power, EXACT)
        if is_relative(unit, own):
            size = to_decimal(self._parts.reader.of_share(size, unit, result.value))
        else:
            size = to_decimal(units.convert(size, unit, own, difference=True)).scaleb(-self._value.field.power, EXACT)
        return replace(result, uncertainty=size, unit=None)

    def _converted(self, found: Measurement, unit: Unit | None) -> Measurement:
        convert, target = self._parts.units.convert, self._outcome.target
        value = convert(found.value, unit, target, difference=bool(self._outcome.kind.sign))
        parts = each_part(
            found.components or as_components(found.uncertainty),
            lambda part: convert(part, unit, target, difference=True),
        )
        details = found.name, found.k, found.probability
        return measurement(value, parts, target, *details, bound=found.bound, leading=self._parts.settings.leading)


def _scaled(result: Result, value_by: Decimal, uncertainty_by: Decimal) -> Result:
    return replace(
        result,
        value=EXACT.multiply(result.value, value_by),
        uncertainty=EXACT.multiply(result.uncertainty, uncertainty_by),
        components=each_part(result.components, lambda part: EXACT.multiply(part, uncertainty_by)),
    )
