"""Columns that sound like uncertainties and have no role, so that their values would pass through unrounded."""

from collections.abc import Iterator, Sequence

from ...._errors import Doubt
from ...fields.field import is_meant_as_number
from ...words.column import Column
from ...words.glossary import entries, folded_words
from ...words.names import UNCERTAINTIES, hints_at_uncertainty, is_delta
from ...words.partners import Partner, is_standard, partners
from ..casting import BY_CELLS, BY_PARTNER, Casting, as_one_name
from ..pairs import part_of
from ..plan import Plan, Query, warning
from ..plausibility import could_be_uncertainty, has_stray_minus
from ..uncertainty import MOST_PAIRS_OFFERED, after_values, is_increment

_MOST_NAMED = 5


def leftovers(plan: Plan, casting: Casting) -> Iterator[Query]:
    if plan.request.pairs or plan.request.columns:
        return
    by_name = partners(plan.columns)
    if spreads := _without_values(plan, casting, by_name):
        yield _warning(plan, casting, "no value is found for", spreads, after_values(casting, spreads))
    yield from _of_components(plan, casting)
    yield from _of_larger_parts(plan, casting)
    has_printed = any(outcome.printed for outcome in plan.outcomes)  # which then says what the results are
    if not has_printed and (pairs := _not_taken(plan, casting, by_name)):
        yield _warning(plan, casting, "nothing is rounded by", [spread for _, spread in pairs], pairs)


def _of_components(plan: Plan, casting: Casting) -> Iterator[Query]:
    """With no statistical part beside the systematic ones, "error +" and "error -" need not be the total."""
    sides = [
        each
        for each in casting.free("scatter", "uncertainty", of_something=True)
        if part_of(each)[1] and casting.sample.texts(each)
    ]
    if (
        sides
        and len(plan.outcomes) == 1
        and all(each.name[-1] in "+-" and part_of(each)[0] != "stat" for each in sides)
    ):
        taken = [spread.field.column for spread in plan.outcomes[0].spreads]
        question = f"in {plan.region.name}, {sides[0]} is not added to the uncertainty"
        yield warning("result", question, {"uncertainty": as_one_name(plan.columns, *taken)}, columns=tuple(sides))


def _of_larger_parts(plan: Plan, casting: Casting) -> Iterator[Query]:
    """A plain "error" may be only the statistical one, if a total or a lone systematic part stands beside it."""
    sample = casting.sample
    free = [*filter(sample.holds_numbers, casting.free(*UNCERTAINTIES, of_something=True))]
    has_stat = any(part_of(each)[0] == "stat" for each in free)
    for outcome in plan.outcomes if free else ():
        if len(outcome.spreads) != 1 or not outcome.column or _is_total(taken := outcome.spreads[0].field.column):
            continue
        is_part = len(plan.outcomes) == 1 and bool(part_of(taken)[0])
        for other in (each for each in free if is_part or _is_of(each, outcome.column, taken)):
            pairs = sample.with_sizes(other, taken)
            is_larger = _is_total(other) and any(own < total for own, total in pairs)
            matters = part_of(other)[0] == "syst" and not has_stat and any(own < 3 * part for own, part in pairs)
            if is_larger or matters or (is_part and not _is_total(other)):
                spreads = [other] if is_larger else [taken, other]
                found = [each.columns for each in plan.outcomes if each.value]
                answer = [casting.pair_of(x, *(spreads if x is outcome.column else dx)) for x, *dx in found]
                question = f"in {plan.region.name}, {taken} is taken as the whole uncertainty, in spite of {other}"
                yield warning("result", question, {"pairs": answer}, columns=(other,))
                return


def _is_total(column: Column) -> bool:
    return any(word in entries("total") for word in folded_words(column.meaning.subject))


def _is_of(spread: Column, *names: Column) -> bool:
    """Whether it is of nothing that these do not name."""
    known = {word for each in names for word in folded_words(each.name)} | entries("total")
    return {*folded_words(spread.meaning.subject)} <= known


def _without_values(plan: Plan, casting: Casting, by_name: Sequence[Partner]) -> list[Column]:
    """Where a row has results of many things, those that are named as the others' uncertainties are."""
    if not any(cast.reason in (BY_PARTNER, BY_CELLS) for cast in plan.casts.values()):
        return []
    spreads = [column for column, cast in plan.casts.items() if cast.role == "uncertainty"]
    taken = {each.meaning.kind for each in spreads}
    has_deltas = any(is_delta(each.name) or is_increment(each.name) for each in spreads)
    weighed = {each.uncertainty for each in by_name}

    def sounds_like_one(column: Column) -> bool:
        if column.meaning.kind == "letter_u":
            return column.kind is None and ("letter_u" in taken or is_standard(column))
        if column.meaning.kind == "scatter":
            return "scatter" in taken
        is_like = is_delta(column.name) or (is_increment(column.name) and column not in weighed)
        is_like = is_like and "difference" not in column.meaning.qualifiers
        return bool(column.meaning.kind or hints_at_uncertainty(column.name) or (has_deltas and is_like))

    free = casting.unpaired(None, *UNCERTAINTIES, of_something=True)
    return [each for each in free if sounds_like_one(each) and could_be_uncertainty(each, None, casting.sample)]


def _not_taken(plan: Plan, casting: Casting, by_name: Sequence[Partner]) -> list[tuple[Column, Column]]:
    """Pairs by name, whose first rows may have gaps or nothing at all."""
    sample = casting.sample

    def has_sizes(spread: Column, value: Column) -> bool:
        is_damaged = any(map(is_meant_as_number, sample.texts(spread))) and not sample.numbers(spread)
        return is_damaged or could_be_uncertainty(spread, None, sample) or has_stray_minus(spread, value, sample)

    free = [each for each in by_name if not plan.casts.keys() & each[:2]]
    left = {dx for x, dx, is_sure in free if is_sure and sample.holds_numbers(x) and has_sizes(dx, x)}
    empty = {each.uncertainty for each in free if not sample.texts(each.uncertainty)}
    for _, cells in plan.region.rows() if empty else ():
        left |= {column for column in empty if is_meant_as_number(cells[column.index])}
        if not (empty := empty - left):
            break
    return [(value, spread) for value, spread, _ in free if spread in left]


def _warning(
    plan: Plan, casting: Casting, finding: str, spreads: Sequence[Column], likely: Sequence[Sequence[Column]]
) -> Query:
    """Its answer names the results that were found too, since --pair replaces them."""
    question = f"in {plan.region.name}, {finding} {', '.join(map(str, spreads[:_MOST_NAMED]))}"
    found = [each.columns for each in plan.outcomes]
    pairs = sorted([*found, *likely], key=lambda pair: pair[0].index)
    if likely and all(each.value for each in plan.outcomes) and len(pairs) <= MOST_PAIRS_OFFERED:
        doubt = Doubt(question, {"pairs": [casting.pair_of(*each) for each in pairs]})
    else:
        doubt = Doubt(f"{question}; --pair VALUE UNCERTAINTY names each result")
    return Query("result", doubt, blocks=False, columns=tuple(spreads))
