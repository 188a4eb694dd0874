"""The numbers that a scanned result stands for, in one unit and with the digits that were written."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .._errors import Doubt, RoundfmtError
from .._numbers.exact import EXACT, to_decimal
from .._numbers.numerals import assemble, exponent_of
from .._numbers.places import last_place, round_to_place
from .._records.components import Asymmetric, Component, Components, each_part, parts_in, sides
from .._units.shares import is_relative
from .._units.system import UnitSystem
from .._units.unit import Unit
from .printer import needs_factor
from .scanning import Figure, Statement, Terms

WHOSE_POWER = (
    "the power of ten may be that of both numbers, or of the uncertainty alone; "
    "write (x ± u)e-3 for the one, or xe0 ± ue-3 for the other"
)


class Numbers(NamedTuple):
    value: Decimal
    components: Components  # one uncertainty is one of them; an exact value has none
    unit: Unit | None
    value_power: int
    uncertainty_power: int
    shares_power: bool = True
    shares: Components = ()  # the components as they were written, if that was relative to the value
    doubt: str | None = None
    share_unit: Unit | None = None  # in which they were written, if the value has no unit


class _Part(NamedTuple):
    size: Decimal
    power: int  # that was written with it, counted in the unit of the value
    share: Decimal | None = None


def numbers_of(statement: Statement, sign: str, units: UnitSystem) -> Numbers:
    power, unit = exponent_of(statement.power), _unit(statement.unit, units)
    if statement.value is None:
        high, low = (_number(end, sign, power) for end in sides(statement.terms[0].uncertainty))
        middle, half_width = _middle_and_half_width(low, high)
        return Numbers(middle, (Component(None, half_width),), unit, power, power)
    if statement.notation in ("plus-minus", "separate", "exact"):
        return _sum(statement.value, statement, sign, units)
    value = _number(statement.value, sign, power)
    if statement.notation == "factor":
        shares = each_part(statement.terms, lambda part: _size(part, sign, 0))
        components = each_part(shares, lambda share: EXACT.multiply(share, value.copy_abs()))
        return Numbers(value, components, unit, power, power, shares=shares)
    if statement.notation == "interval":
        ends = each_part(statement.terms, lambda end: _number(end, sign, power))
        return Numbers(value, tuple(_around(value, each, len(ends)) for each in ends), unit, power, power)
    # 1.5(2.3) spells the uncertainty out; 1.5(23) counts it in the value's last place.
    place = last_place(value)
    counts = each_part(statement.terms, lambda part: _size(part, sign, power if sign in part.digits else place))
    return Numbers(value, counts, unit, power, power)


def _number(figure: Figure, sign: str, power: int) -> Decimal:
    return assemble(figure.digits, sign, power + exponent_of(figure.power), "a number in the result")


def _size(figure: Figure, sign: str, power: int) -> Decimal:
    if "-" in figure.digits:
        raise RoundfmtError(f"the uncertainty must be zero or positive, not {figure.digits}")
    return _number(figure, sign, power)


def _unit(text: str, units: UnitSystem) -> Unit | None:
    ends_a_sentence = text.endswith(".") and not units.knows(text) and units.knows(text[:-1])
    return units.unit(text[:-1] if ends_a_sentence else text) if text else None


def _middle_and_half_width(low: Decimal, high: Decimal) -> tuple[Decimal, Decimal]:
    if low > high:
        raise RoundfmtError(f"an interval must start with its lower end, not with {low:f}")
    place = min(last_place(low), last_place(high))
    halves = [EXACT.multiply(whole, Decimal("0.5")) for whole in (EXACT.add(low, high), EXACT.subtract(high, low))]
    if halves[0] == round_to_place(halves[0], place):
        halves = [round_to_place(half, place) for half in halves]
    return halves[0], halves[1]


def _around(value: Decimal, ends: Component[Decimal], count: int) -> Component[Decimal]:
    high, low = sides(ends.uncertainty)
    if not low <= value <= high:
        raise RoundfmtError(f"the value {value:f} does not lie in its interval from {low:f} to {high:f}")
    plus, minus = EXACT.subtract(high, value), EXACT.subtract(value, low)
    return Component(ends.name, plus if plus == minus and (ends.name or count > 1) else Asymmetric(plus, minus))


def _sum(first: Figure, statement: Statement, sign: str, units: UnitSystem) -> Numbers:
    """`(x ± u) m`, `x m ± u m` and `x m ± r %`; also what people write: `x ± u m` and `x V ± u mV`."""
    if first.unit and statement.unit:
        raise RoundfmtError(f"the value has two units, {first.unit} and {statement.unit}; write one")
    terms, power = tuple(map(_with_shared_unit, statement.terms)), exponent_of(statement.power)
    shares_power, doubt = True, None
    if statement.notation == "separate" and not first.unit and (last := _lone_power(first, terms)):
        signs_of_sharing = _signs_of_sharing(first, last, sign)
        if signs_of_sharing > 1:  # read as it was meant, though it lacks its brackets
            power, shares_power = power + exponent_of(last.power), False
            terms = each_part(terms, lambda figure: figure._replace(power=""))
        doubt = WHOSE_POWER if signs_of_sharing == 1 else None
    value, value_power = _number(first, sign, power), power + exponent_of(first.power)
    unit = _unit(first.unit or statement.unit, units)
    final = _unit(parts_in(terms)[-1].unit, units) if terms and not unit else None
    if final and not is_relative(final, None):
        unit = final
        if len(final.factors) > 1 and final.is_recognised and final.startswith(("% ", "ppm ")):
            doubt = f"{final} is taken for one unit; for a relative uncertainty, write the value's unit after the value"

    def part(figure: Figure) -> _Part:
        own = _unit(figure.unit, units) or unit
        if _is_share(own, unit):
            share = to_decimal(units.convert(_size(figure, sign, 0), own, None, difference=True))
            return _Part(EXACT.multiply(share, value.copy_abs()), value_power, share)
        size = _size(figure, sign, power)
        converted = units.convert(size, own, unit, difference=True)
        if isinstance(converted, Fraction):
            raise RoundfmtError(f"the uncertainty is in {own} and the value in {unit}; write both in one unit")
        return _Part(converted, power + exponent_of(figure.power) + converted.adjusted() - size.adjusted())

    read = each_part(terms, part)
    parts = parts_in(read)
    is_all_relative = all(each.share is not None for each in parts)
    return Numbers(
        value,
        each_part(read, lambda each: each.size),
        unit,
        value_power,
        parts[0].power if parts else value_power,
        shares_power and all(each.power == value_power for each in parts),
        each_part(read, lambda each: each.size if each.share is None else each.share) if is_all_relative else (),
        doubt,
        None if unit else final,
    )


def _is_share(given_in: Unit | None, unit: Unit | None) -> bool:
    if given_in == "%" and not needs_factor(unit):
        return True  # the relative notation
    try:
        return is_relative(given_in, unit)
    except Doubt as doubt:
        raise RoundfmtError(f"{doubt.question}; write '{given_in} rel' or '{given_in} abs'") from None


def _with_shared_unit(term: Component[Figure]) -> Component[Figure]:
    """In `+5 -3 %` the unit is that of both sides."""
    unit = max((side.unit for side in sides(term.uncertainty)), key=len)
    return each_part([term], lambda side: side._replace(unit=side.unit or unit))[0] if unit else term


def _lone_power(value: Figure, terms: Terms) -> Figure | None:
    """The number in the last term that has a power of ten, if no other has one."""
    raised = {figure for figure in (value, *parts_in(terms)) if figure.power}
    last = raised.pop() if len(raised) == 1 else None
    return last if last and exponent_of(last.power) and last not in (value, *parts_in(terms[:-1])) else None


def _signs_of_sharing(value: Figure, last: Figure, sign: str) -> int:
    """How much speaks for the power at the end being that of all numbers, as in `1.23 ± 0.04 × 10⁻⁷`."""
    number, mantissa, alone = (_number(each, sign, 0) for each in (value, Figure(last.digits), last))
    ends_level = last_place(number) == last_place(mantissa)
    is_no_float = mantissa < 1 or not last.power[0].isalpha()  # which a program would print as 4e-09
    # In 345 ± 1 × 10⁻³, only the uncertainty is written as a power of ten has it.
    is_own = 1 <= mantissa < 10 <= number.copy_abs() and 0 <= number.adjusted() - alone.adjusted() < 8
    fits_alone = last_place(number) <= alone.adjusted() <= number.adjusted()
    return min(ends_level + is_no_float - fits_alone, 1 if is_own else 2)
