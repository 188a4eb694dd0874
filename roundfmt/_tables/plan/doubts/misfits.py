"""Uncertainties that do not fit the value which they were paired with."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from ...._errors import Doubt, RoundfmtError
from ...._numbers.places import digit_count
from ...._sheets.cells import Numeric
from ...fields.decimal_sign import COULD_GROUP
from ...fields.field import Field
from ...fields.formulas import borrows_unit
from ...words.column import Column
from ..casting import Casting
from ..plan import VALUE, Plan, Query, Spread, warning
from ..units import header_in, unit_answer
from ..value import VALUES

_MOST_NAMED = 5


def misfits(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes:
        if not outcome.value or len(outcome.spreads) != 1 or outcome.printed:
            continue
        if not outcome.kind.is_relative:
            yield from _in_unit(plan, outcome.value, outcome.spreads[0], casting)
        if outcome.kind is VALUE:
            yield from _in_power(plan, outcome.value, outcome.spreads[0].field, casting)
            yield from _in_thousands(plan, outcome.value, outcome.spreads[0].field, casting)
            yield from _in_size(plan, outcome.value, outcome.spreads[0], casting)
            yield from _in_digits(plan, outcome.value, outcome.spreads[0], casting)
            yield from _beside_its_own(plan, outcome.value.column, outcome.spreads[0].field.column, casting)


def _in_unit(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    sample, column, unit = casting.sample, spread.field.column, spread.field.unit
    is_bare = not (sample.unit_of(value) or value.unit_column or plan.given) and any(sample.quantities(value))
    are_as_headed = value.unit and sample.unit_of(value) == value.unit and list(spread.shares) == [unit]
    is_unlike = are_as_headed and not sample.is_alike(unit, value.unit)
    if not (unit and (is_bare or is_unlike)) or any(spread.shares.values()) or borrows_unit(unit, sample.units):
        return
    is_alone = len(plan.outcomes) == 1
    try:
        sample.units.convert(Decimal(1), unit, value.unit, difference=True)
    except RoundfmtError as error:
        if value.unit:
            question = f"column {column}: {error}. Name its true unit, which need not be that of the value"
            answer = unit_answer(casting, column, "uncertainty_unit", value.unit.typed, is_alone=is_alone)
        else:
            question = f"{column} is in {unit}, but its value {value.column} has no unit"
            answer = unit_answer(casting, value.column, "unit", unit.typed, is_alone=is_alone)
        named = {} if is_alone else {"uncertainty": casting.header_of(column)}
        free = [] if plan.casts[value.column].is_named or plan.request.pairs else casting.free(None)
        fitting = [each for each in free if sample.unit(each) and sample.is_alike(sample.unit(each), unit)]
        instead = ({**named, "value": casting.header_of(each)} for each in fitting[:_MOST_NAMED])
        yield Query("result", Doubt(f"in {plan.region.name}, {question}", *instead, answer))


def _in_power(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """A header may repeat the value's unit, and forget its power of ten."""
    if value.power >= 0 or spread.power or spread.unit != value.unit or spread.is_stated or plan.request.headers:
        return
    rows = [*casting.sample.side_by_side(value, spread, difference=True)]
    if rows and all(size > abs(number) for number, size in rows):
        question = f"in {plan.region.name}, {spread.column} exceeds its values, and may lack their 10^{value.power}"
        units = (f"10^{value.power} {value.unit or ''}".strip(), value.unit or "")
        answers = ({"headers": [header_in(casting, spread.column, unit)]} for unit in units)
        yield Query("result", Doubt(question, *answers))


def _in_thousands(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """Beside an uncertainty of 50, the point of 1.230 may group thousands even where points are usual."""
    rows = [(cells[value.column.index], cells[spread.column.index].strip()) for cells in casting.sample.rows]
    pointed = [(x.strip(), dx) for x, dx in rows if "." in x + dx]
    fitting = (re.fullmatch(COULD_GROUP, x) and dx.isdecimal() and abs(Decimal(x)) < Decimal(dx) for x, dx in pointed)
    is_open = plan.request.decimal is None and not any(isinstance(cell, Numeric) for row in rows for cell in row)
    if is_open and len(pointed) > 1 and spread.unit in (None, value.unit) and not spread.power and all(fitting):
        question = f"in {plan.region.name}, {spread.column} exceeds its values, unless their points group thousands"
        yield Query("result", Doubt(question, {"decimal": "comma"}, {"decimal": "point"}))


def _in_size(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    column, request = spread.field.column, plan.request
    if plan.casts[column].is_named or request.pairs or request.uncertainty_unit is not None:
        return
    is_weak = any(each.uncertainty is column and not each.is_certain for each in casting.partners)
    is_sure = not column.meaning.subject and (column.kind == "uncertainty" or value.column.kind in VALUES)
    times = Fraction(1, 30) if is_sure else 3 if is_weak else 1
    is_open = not is_sure or column.kind == "error_or_uncertainty" or column.unit not in (None, value.column.unit)
    if is_open and casting.sample.outweighs(column, value.column, times):
        taken = f"in {plan.region.name}, {column} is taken as the uncertainty of {value.column}"
        other = "a quantity of its own" if is_weak else "in per cent or in another unit"
        answer = {"pairs": [casting.pair_of(value.column, column)]}
        yield warning("result", f"{taken}, but is so large that it may be {other}", answer)


def _in_digits(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    """A value that was measured has the digits which its uncertainty needs, or nearly so."""
    sample, column = casting.sample, spread.field.column
    numbers = sample.numbers(value.column)
    is_measured = len({*numbers}) > 2 and 2 * sum(digit_count(x.normalize()) > 3 for x in numbers) > len(numbers)
    is_open = not (any(spread.shares.values()) or plan.casts[column].is_named or plan.request.pairs or plan.given)
    if is_measured and is_open and not spread.field.is_stated and sample.is_too_fine_for(column, value.column):
        taken = f"in {plan.region.name}, {column} is taken as the uncertainty of {value.column}"
        answer = {"pairs": [casting.pair_of(value.column, column)]}
        yield warning("result", f"{taken}, but lies so far below its last digit that it may be a share", answer)


def _beside_its_own(plan: Plan, value: Column, spread: Column, casting: Casting) -> Iterator[Query]:
    """An uncertainty with a general name, though another is named after the value."""
    own = [each.uncertainty for each in casting.partners if each.value is value and each.is_certain]
    rivals = [each for each in own if each not in plan.casts and each.meaning.kind != "scatter"]
    if rivals and spread not in own and not (plan.request.pairs or plan.casts[spread].is_named):
        taken = f"in {plan.region.name}, {spread} is taken as the uncertainty of {value}"
        answers = ({"uncertainty": casting.header_of(each)} for each in (rivals[0], spread))
        is_worse = (spread.kind, rivals[0].meaning.kind) == ("error_or_uncertainty", "uncertainty")
        yield Query("result", Doubt(f"{taken}, though {rivals[0]} seems to belong to it", *answers), blocks=is_worse)
