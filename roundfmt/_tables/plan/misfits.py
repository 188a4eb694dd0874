"""Uncertainties that do not fit the value which they were paired with, or that were paired with none."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..._errors import Doubt, RoundfmtError
from ..fields.field import Field, is_meant_as_number
from ..words.column import Column
from ..words.glossary import spelling
from ..words.names import UNCERTAINTIES, hints_at_uncertainty
from ..words.partners import is_standard, partners
from .casting import BY_CELLS, BY_PARTNER, Casting
from .pairs import NO_VALUES, could_be_uncertainty
from .plan import VALUE, Plan, Query, Spread
from .uncertainty import MOST_PAIRS_OFFERED, after_values, is_increment
from .units import unit_answer
from .value import VALUES

_MOST_NAMED = 5
_IS_DELTA = re.compile("[Δ∆δ]|[dD]elta").match


def misfits(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes:
        if not outcome.value or len(outcome.spreads) != 1 or outcome.printed:
            continue
        if not outcome.kind.is_relative:
            yield from _in_unit(plan, outcome.value, outcome.spreads[0], casting)
        if outcome.kind is VALUE:
            yield from _in_size(plan, outcome.value, outcome.spreads[0], casting)
            yield from _beside_its_own(plan, outcome.value.column, outcome.spreads[0].field.column, casting)
    if not (plan.request.pairs or plan.request.columns):
        yield from _beside_namesakes(plan, casting)
        yield from _left_over(plan, casting)
        if not any(outcome.printed for outcome in plan.outcomes):  # or else the table says which are its results
            yield from _left_unrounded(plan, casting)


def _in_unit(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    sample, column, unit = casting.sample, spread.field.column, spread.field.unit
    is_bare = not (sample.unit_of(value) or value.unit_column or plan.given) and any(sample.quantities(value))
    are_as_headed = value.unit and sample.unit_of(value) == value.unit and list(spread.shares) == [unit]
    is_unlike = are_as_headed and not sample.is_alike(unit, value.unit)
    if not (unit and (is_bare or is_unlike)) or any(spread.shares.values()):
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


def _in_size(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    column, request = spread.field.column, plan.request
    if plan.casts[column].is_named or request.pairs or request.uncertainty_unit is not None:
        return
    is_weak = any(each.uncertainty is column and not each.is_certain for each in casting.partners)
    is_sure = not column.meaning.subject and (column.kind == "uncertainty" or value.column.kind in VALUES)
    if not is_sure and casting.sample.outweighs(column, value.column, 3 if is_weak else 1):
        taken = f"in {plan.region.name}, {column} is taken as the uncertainty of {value.column}"
        other = "a quantity of its own" if is_weak else "in per cent or in another unit"
        answer = {"pairs": [(casting.header_of(value.column), casting.header_of(column))]}
        yield Query("result", Doubt(f"{taken}, but is so large that it may be {other}", answer), blocks=False)


def _beside_its_own(plan: Plan, value: Column, spread: Column, casting: Casting) -> Iterator[Query]:
    """An uncertainty with a general name, though another is named after the value."""
    own = [each.uncertainty for each in casting.partners if each.value is value and each.is_certain]
    rivals = [each for each in own if each not in plan.casts and each.meaning.kind != "scatter"]
    if rivals and spread not in own and not (plan.request.pairs or plan.casts[spread].is_named):
        taken = f"in {plan.region.name}, {spread} is taken as the uncertainty of {value}"
        answers = ({"uncertainty": casting.header_of(each)} for each in (rivals[0], spread))
        yield Query("result", Doubt(f"{taken}, though {rivals[0]} seems to belong to it", *answers), blocks=False)


def _beside_namesakes(plan: Plan, casting: Casting) -> Iterator[Query]:
    """SrError is named after Sr, but may stand right after 87Sr/86Sr, and fit the digits of that alone.

    An uncertainty that fits the unused column right before it may also be that one's, if its name fits another only in
    part, fits both, or fits one that is yet to come.
    """
    sample, header = casting.sample, casting.header_of

    def likelier(value: Column, spread: Column) -> Column:
        before = plan.columns[max(spread.index - 1, 0)]
        if before in plan.casts or not sample.holds_numbers(before) or sample.is_too_fine_for(spread, before):
            return value
        if value.name in before.name and sample.is_too_fine_for(spread, value):
            return before
        is_in_part = spelling(value.name) not in spelling(spread.name) and not spread.is_added
        is_shared = len(value.name) > 2 and before.name.endswith(f" {value.name}")
        is_shared = is_shared or (value.name not in spread.name and before.name[-1:] == spread.name[-1:].strip(")"))
        is_weak = value.index > spread.index + 1 or is_in_part or is_shared
        fits = before.header and before.meaning.kind not in NO_VALUES and could_be_uncertainty(spread, before, sample)
        return before if is_weak and fits and sample.is_small_beside(spread, before) else value

    taken = {each.uncertainty: each.value for each in casting.partners if each.uncertainty in plan.casts}
    others = {spread: likelier(value, spread) for spread, value in taken.items()}
    if spread := next((each for each in taken if others[each] is not taken[each]), None):
        question = f"in {plan.region.name}, {spread} could be the uncertainty of {others[spread]} or of {taken[spread]}"
        answers = ({"pairs": [(header(x), header(dx)) for dx, x in each.items()]} for each in (others, taken))
        yield Query("result", Doubt(question, *answers))


def _left_over(plan: Plan, casting: Casting) -> Iterator[Query]:
    """Where a row has results of many things, one that was missed would pass through unrounded."""
    if not any(cast.reason in (BY_PARTNER, BY_CELLS) for cast in plan.casts.values()):
        return
    spreads = [column for column, cast in plan.casts.items() if cast.role == "uncertainty"]
    taken = {each.meaning.kind for each in spreads}
    has_deltas = any(_IS_DELTA(each.name) or is_increment(each.name) for each in spreads)
    weighed = {each.uncertainty for each in partners(plan.columns)}

    def sounds_like_one(column: Column) -> bool:
        if column.meaning.kind == "letter_u":
            return column.kind is None and ("letter_u" in taken or is_standard(column))
        if column.meaning.kind == "scatter":
            return "scatter" in taken
        is_delta = _IS_DELTA(column.name) or (is_increment(column.name) and column not in weighed)
        return bool(column.meaning.kind or hints_at_uncertainty(column.name) or (has_deltas and is_delta))

    free = casting.unpaired(None, *UNCERTAINTIES, of_something=True)
    if left := [each for each in free if sounds_like_one(each) and could_be_uncertainty(each, None, casting.sample)]:
        yield _of_unpaired(plan, "no value is found for {}", left, after_values(casting, left), casting)


def _left_unrounded(plan: Plan, casting: Casting) -> Iterator[Query]:
    """Pairs by name that were not taken, as when their first rows have gaps or nothing at all."""
    sample = casting.sample
    free = [each for each in partners(plan.columns) if not plan.casts.keys() & each[:2]]

    def has_sizes(spread: Column) -> bool:
        """A formula may have given a minus to a few, or to all. Deviations have both signs often."""
        signs = [number < 0 for number in sample.numbers(spread)]
        return sample.holds_numbers(spread) and (
            all(signs) or 5 * sum(signs) < len(signs) or could_be_uncertainty(spread, None, sample)
        )

    left = [
        spread for value, spread, is_certain in free if is_certain and sample.holds_numbers(value) and has_sizes(spread)
    ]
    empty = [each.uncertainty for each in free if not sample.texts(each.uncertainty)]
    for _, cells in plan.region.rows() if empty else ():
        left += [column for column in empty if is_meant_as_number(cells[column.index])]
        if not (empty := [column for column in empty if column not in left]):
            break
    if left:
        yield _of_unpaired(
            plan, "nothing is rounded by {}", left, [each[:2] for each in free if each.uncertainty in left], casting
        )


def _of_unpaired(
    plan: Plan, finding: str, spreads: Sequence[Column], likely: Sequence[tuple[Column, Column]], casting: Casting
) -> Query:
    """The answer names the results that were found too, since --pair replaces them."""
    question = f"in {plan.region.name}, {finding.format(', '.join(map(str, spreads[:_MOST_NAMED])))}"
    pairs = [[field.column for field in each.fields] for each in plan.outcomes if each.value] + [*map(list, likely)]
    if likely and len(pairs) == len(plan.outcomes) + len(likely) <= MOST_PAIRS_OFFERED:
        doubt = Doubt(question, {"pairs": [casting.pair_of(*each) for each in sorted(pairs, key=lambda x: x[0].index)]})
    else:
        doubt = Doubt(f"{question}; --pair VALUE UNCERTAINTY names each result")
    return Query("result", doubt, blocks=False, columns=tuple(spreads))
