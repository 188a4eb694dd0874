"""An error that we compute, of an indication which lies so far from its reference that it may be something else."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ...._errors import Doubt, RoundfmtError
from ...._numbers.places import digit_count
from ...._units.symbols import PREFIXES
from ...fields.field import Field, Quantity
from ...request import naming
from ..casting import Casting
from ..plan import Plan, Query
from ..units import unit_answer
from .stretch import Stretch

_POWERS = (-9, -6, -3, 3, 6, 9)


class _Row(NamedTuple):
    indication: Quantity
    reference: Fraction  # in the unit of the indication

    @property
    def distance(self) -> Fraction:
        return abs(Fraction(self.indication.number) - self.reference)

    @property
    def power(self) -> int | None:
        """That of the prefix by which alone the two differ. With a digit or two, that may be chance."""
        if digit_count(self.indication.number) < 3 or not 2 * self.distance > abs(self.reference) > 0:
            return None
        ratio = Fraction(self.indication.number) / self.reference
        return next((each for each in _POWERS if 20 * abs(ratio * Fraction(10) ** each - 1) < 1), None)


def distances(plan: Plan, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    """The user's --error says that it is to be computed even so."""
    if not plan.basis or all(outcome.value for outcome in plan.outcomes):
        return
    basis, indication = plan.given[plan.basis], plan.given["indication"]
    header, two = casting.header_of(indication.column), f"{indication.column} and {basis.column}"
    as_value = naming("value", header)
    as_computed: dict[str, object] = {"error": "absolute"}
    units = casting.sample.unit_of(indication), casting.sample.unit_of(basis)
    rows = _rows(indication, basis, stretch)
    if not rows and not casting.sample.is_alike(*units):
        question = f"in {plan.region.name}, {two} are in units that cannot be compared, so there is no error to compute"
        yield Query("result", Doubt(question, as_value))
    elif off := {at: power for at, row in rows.items() if (power := row.power)}:
        question = f"{stretch.where(off)}: {two} seem to be in units with different prefixes"
        unit = _unit_meant(rows, off) if units[1] else None
        answers = [unit_answer(casting, indication.column, "unit", unit, is_alone=False)] if unit else []
        answers += [] if plan.request.error else [as_computed]
        yield Query("result", Doubt(question, *answers), blocks=not plan.request.error)
    elif len(rows) > 1 and not plan.request.error and (far := _far(rows)):
        question = f"{stretch.where(far)}: the error is computed from {two}, though they lie far apart"
        instead = [as_value, naming("error", header)] if 2 * len(far) > len(rows) else []
        yield Query("result", Doubt(question, *instead, as_computed), blocks=False)


def _rows(indication: Field, basis: Field, stretch: Stretch) -> dict[int, _Row]:
    sample, rows = stretch.sample, {}
    for at, (shown, true) in sample.in_both(indication, basis).items():
        with suppress(RoundfmtError):
            unit = shown.unit or true.unit
            number = sample.units.convert(true.number, true.unit or unit, unit, difference=False)
            rows[at] = _Row(shown._replace(unit=unit), Fraction(number))
    return rows


def _far(rows: dict[int, _Row]) -> list[int]:
    """Near the zero of its scale, an instrument may be off by more than it shows."""
    floor = max((abs(row.reference) for row in rows.values()), default=Fraction(0)) / 10
    return [at for at, row in rows.items() if floor and row.distance > max(abs(row.reference) / 2, floor)]


def _unit_meant(rows: dict[int, _Row], off: dict[int, int]) -> str | None:
    """That of the indications, if one will do for all rows."""
    meant = {(off.get(at), row.indication.unit) for at, row in rows.items() if row.reference}
    if len(meant) > 1:
        return None
    ((power, unit),) = meant
    if not (power and unit and unit.is_known and len(unit.factors) == 1 and unit.factors[0].power == 1):
        return None
    prefix = next((each for each in PREFIXES if each.power == unit.factors[0].prefix.power + power), None)
    return str(unit.with_prefix(prefix)) if prefix else None
