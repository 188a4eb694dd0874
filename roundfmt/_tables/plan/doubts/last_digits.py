"""Uncertainties that are not in the numbers of their values, though nothing beside them says so."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...._errors import Doubt
from ...._numbers.places import digit_count, last_place
from ...fields.field import LAST_DIGITS, Field
from ...words.column import read_header
from ..casting import Casting
from ..plan import Outcome, Plan, Query
from ..units import unit_answer

_HALVES = re.compile(r"(.*[^\s(\[]) ?± ?(.+)").fullmatch


def last_digits(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in () if plan.request.uncertainty_unit is not None else plan.outcomes:
        if outcome.value and len(outcome.spreads) < 2 and not outcome.printed:
            yield from _of_last_digits(plan, outcome, outcome.value, casting)
            yield from () if outcome.spreads else _of_two_headers(plan, outcome.value, casting)


def _of_last_digits(plan: Plan, outcome: Outcome, value: Field, casting: Casting) -> Iterator[Query]:
    """Beside an isotope ratio of 0.512634, an uncertainty of 5 counts its last digits."""
    rows = _numbers(outcome, value, casting)
    if len(rows) < 2 or not all(digit_count(x) > 3 and abs(x) < size and last_place(size) == 0 for x, size in rows):
        return
    sizes, place = sorted(abs(x) for x, _ in rows), min(last_place(x) for x, _ in rows)
    if -10 < place < -3 and sizes[-1] < 2 * sizes[0]:
        column, unit = outcome.fields[-1].column, value.unit.typed if value.unit else ""
        question = f"in {plan.region.name}, the uncertainties in {column} may count the last digits of their values"
        units = [f"10^{power + value.power} {unit}".strip() for power in (place, 0)]
        # Unlike last places may be those of dropped zeros.
        units[1:1] = [LAST_DIGITS] * any(last_place(x) != place for x, _ in rows)
        if outcome.spreads:
            answers = [
                unit_answer(casting, column, "uncertainty_unit", x, is_alone=not plan.outcomes[1:]) for x in units
            ]
        else:
            answers = [_for_it_alone(plan, casting.header_of(column), each) for each in units]
        yield Query("result", Doubt(question, *answers), blocks=not plan.request.headers)


def _for_it_alone(plan: Plan, column: str | int, unit: str) -> dict[str, object]:
    """--uncertainty-unit is about every column of whole results."""
    return {**({"pairs": [(column, column)]} if plan.outcomes[1:] else {}), "uncertainty_unit": unit}


def _numbers(outcome: Outcome, value: Field, casting: Casting) -> list[tuple[Decimal, Decimal]]:
    """The values and uncertainties of the rows in which both are bare numbers."""
    sample = casting.sample
    if not outcome.spreads:
        results = (each.result for each in sample.printed(value.column) if each and not each.result.unit)
        return [(each.value, each.uncertainty) for each in results]
    spread = outcome.spreads[0].field
    rows = () if spread.column.unit or spread.power else sample.in_both(value, spread).values()
    return [(x.number, dx.number) for x, dx in rows if dx.unit in (None, x.unit)]


def _of_two_headers(plan: Plan, value: Field, casting: Casting) -> Iterator[Query]:
    """Above whole results, "x (V) ± u (mV)" and "mean ± RSD" name two units."""
    halves = _HALVES(value.column.header)
    if not halves:
        return
    own, spread = (read_header(0, half, casting.sample.units, has_mark=False) for half in halves.groups())
    unit = spread.unit or "%" if "relative" in spread.meaning.qualifiers else own.unit and spread.unit
    if unit and unit != own.unit:
        question = f"in {plan.region.name}, {value.column} seems to give its uncertainty a unit of its own"
        renaming = {"headers": [(casting.header_of(value.column), own.header)]}
        yield Query("result", Doubt(question, renaming | _for_it_alone(plan, value.column.index + 1, unit)))
