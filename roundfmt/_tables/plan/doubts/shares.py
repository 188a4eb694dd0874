"""Uncertainties that could be a share of their value as well as an amount."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...._errors import Doubt
from ...._numbers.places import last_place
from ...._units.symbols import PROPORTIONS
from ...fields.field import Field
from ..casting import Casting
from ..plan import Plan, Query, Spread, warning
from ..units import header_in, unit_answer

_ENDS_IN_NO_UNIT = re.compile(r"[(\[](?:-|1|unitless|dimensionless)[)\]]$").search
_IN_MILLIONTHS = re.compile(r"[0-9] ?[·×x*] ?10(?:⁻⁶|\^?[-−]6)\s*$").search
_HAS_CYRILLIC = re.compile("[А-я]").search
_SHARES = {-6: "ppm", -9: "ppb"}


def shares(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes:
        if outcome.value and len(outcome.spreads) == 1 and not (outcome.printed or outcome.kind.is_relative):
            for check in _of_bare_power, _of_no_unit, _of_small_share, _of_small_delta:
                yield from check(plan, outcome.value, outcome.spreads[0], casting)


def _of_bare_power(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    """To a calibration lab, U / 10⁻⁶ beside a value in volts is a share of it."""
    column, unit = spread.field.column, casting.sample.unit_of(value)
    if unit and column.power in _SHARES and not (column.unit or value.power or spread.is_relative):
        question = f"in {plan.region.name}, the 10^{column.power} of {column} could be of {unit} or of the value"
        units = f"10^{column.power} {unit.typed}", _SHARES[column.power]
        yield Query("result", Doubt(question, *({"headers": [header_in(casting, column, each)]} for each in units)))


def _of_no_unit(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    """Beside volts, what says that it has no unit is a share, and so is the 15·10⁻⁶ of a certificate."""
    sample, column, unit = casting.sample, spread.field.column, casting.sample.unit_of(value)
    if not unit or unit.is_proportion or spread.is_relative or spread.field.is_stated or sample.unit(column):
        return
    is_said = bool(_ENDS_IN_NO_UNIT(column.header))
    in_millionths = [{bool(_IN_MILLIONTHS(text)) for text in sample.texts(each)} for each in (value.column, column)]
    if is_said or in_millionths == [{False}, {True}]:
        question = f"in {plan.region.name}, {column} has no unit, and may be a share rather than an amount in {unit}"
        as_share = {"headers": [(casting.header_of(column), f"relative {column.name} (1)")]}
        as_amount = unit_answer(casting, column, "uncertainty_unit", unit.typed, is_alone=False)
        yield Query("result", Doubt(question, as_share, as_amount), blocks=is_said)


def _of_small_delta(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    """In Russian tables, δ is the relative error and Δ the absolute one."""
    column, unit = spread.field.column, value.unit
    is_bare = unit and not (casting.sample.unit_of(spread.field) or spread.is_relative or plan.casts[column].is_named)
    if is_bare and column.name.startswith("δ") and any(_HAS_CYRILLIC(each.header) for each in plan.columns):
        question = f"in {plan.region.name}, {column} has no unit, and is taken as an amount in {unit}, not as a share"
        names = f"relative uncertainty of {value.column.name} (1)", f"{column.name} ({unit})"
        yield warning("result", question, *({"headers": [(casting.header_of(column), name)]} for name in names))


def _of_small_share(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    """ppm and ‰ are also the units of contents and of isotope ratios, which a value's header may leave unsaid."""
    sample, column, unit = casting.sample, spread.field.column, spread.field.unit
    own = sample.unit_of(value)
    is_open = any(spread.shares.values()) and not (spread.is_relative or plan.given or (own and own.is_recognised))
    if not (is_open and unit and unit in ("ppm", "ppb", "‰")):
        return
    rows = [(abs(x.number), dx.number) for x, dx in sample.in_both(value, spread.field).values()]
    last = Decimal(1).scaleb(min((last_place(x) for x, _ in rows), default=0))
    as_shares = sum(last < 3 * (x * dx).scaleb(PROPORTIONS[unit]) < 3000 * last for x, dx in rows if unit != "‰")
    if 2 * sum(dx < x for x, dx in rows) > len(rows) > 2 * as_shares:
        question = f"in {plan.region.name}, {unit} in {column} could be a share of {value.column}, or its unit too"
        answers = (
            unit_answer(casting, *answer, is_alone=len(plan.outcomes) == 1)
            for answer in ((value.column, "unit", str(unit)), (column, "uncertainty_unit", f"{unit} rel"))
        )
        is_told = value.column.kind is not None or plan.casts[value.column].is_named
        yield Query("result", Doubt(question, *answers), blocks=not is_told)
