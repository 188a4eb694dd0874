"""An uncertainty that stands right after another column of numbers than the one which it was given to."""

from collections.abc import Iterator

from ...._errors import Doubt
from ...request import NO_UNCERTAINTY, RESULT_ROLES, naming
from ...words.column import Column
from ...words.glossary import entries, folded_words
from ...words.names import PLUS_MINUS, READINGS, UNCERTAINTIES
from ..casting import BY_HEADER, Casting
from ..plan import Outcome, Plan, Query
from ..plausibility import could_be_uncertainty
from ..sample import Sample
from ..side_figures import past_side_figures


def neighbours(plan: Plan, casting: Casting) -> Iterator[Query]:
    request = plan.request
    main = next((each for each in plan.outcomes if each.is_main and not each.printed), None)
    if not main or len(main.spreads) != 1 or plan.casts[spread := main.spreads[0].field.column].reason != BY_HEADER:
        return
    value, before = main.column or plan.given["indication"].column, _column_before(spread, casting)
    if main.column:
        yield from _of_shifted_header(plan, value, spread, casting)
    if before and value.index > spread.index:
        yield from _of_later_value(plan, value, spread, before, casting)
    elif before and not (request.error or request.names(*RESULT_ROLES, "indication")):
        yield from _of_later_rival(plan, main, value, spread, before, casting)


def _of_shifted_header(plan: Plan, value: Column, spread: Column, casting: Casting) -> Iterator[Query]:
    """If the header lacks the name of a first column, the value is under "uncertainty", and that under no name."""
    sample = casting.sample
    after = next(iter(plan.columns[spread.index + 1 :]), None)
    if not after or after in plan.casts or value.index + 1 != spread.index or not sample.holds_numbers(after):
        return
    fits_better = sample.is_small_beside(after, spread) and not sample.is_small_beside(spread, value)
    exceeds = all(x < size for x, size in sample.side_by_side(sample.field(value), sample.field(spread)))
    is_unmeant = not after.header or (exceeds and sample.counts_rows(value) and not after.kind)
    if fits_better and is_unmeant and len(sample.rows) > 1:
        question = f"in {plan.region.name}, the header seems to stand one column to the left of its numbers"
        answers = ({"pairs": [casting.pair_of(*each)]} for each in ((spread, after), (value, spread)))
        yield Query("result", Doubt(question, *answers))


def _column_before(spread: Column, casting: Casting) -> Column | None:
    """If the uncertainty could be its own."""
    sample = casting.sample
    before = next((each for each in sample.columns[: spread.index][::-1] if not sample.is_unit_column(each)), None)
    fits = before and before.header and sample.holds_numbers(before) and could_be_uncertainty(spread, before, sample)
    if not (before and fits and sample.is_small_beside(spread, before)):
        return None
    return before if past_side_figures(before, spread, sample) is before else None


def _of_later_value(plan: Plan, value: Column, spread: Column, before: Column, casting: Casting) -> Iterator[Query]:
    """Before a reading, it may be that of a certified value; and a ± after a nominal value may be its tolerance."""
    sample, header, role = casting.sample, casting.header_of, plan.role_of(before)
    if role == "nominal" and spread.name in PLUS_MINUS:
        question = f"in {plan.region.name}, {spread} could be the tolerance of {before} or the uncertainty of {value}"
        yield Query("result", Doubt(question, naming("uncertainty", header(spread)), {"uncertainty": NO_UNCERTAINTY}))
    elif role in (None, "reference") and sample.is_near(before, value):
        own = [each for each in plan.columns[value.index + 1 :][:1] if each.meaning.kind in UNCERTAINTIES]
        own = [each for each in own if each not in plan.casts and could_be_uncertainty(each, value, sample)]
        pairs = [casting.pair_of(before, spread), *(casting.pair_of(value, each) for each in own)]
        question = f"in {plan.region.name}, {spread} follows {before}, and so may not be the uncertainty of the result"
        yield Query("result", Doubt(question, {"pairs": pairs}, naming("uncertainty", header(spread))), bool(own))


def _of_later_rival(
    plan: Plan, outcome: Outcome, value: Column, spread: Column, before: Column, casting: Casting
) -> Iterator[Query]:
    """A sheet goes from what was read to what is wanted, as in "Reading, Dilution, Concentration, Uncertainty"."""
    sample = casting.sample
    if before not in plan.casts and _could_be_wanted(before, value, spread, sample):
        is_reading = not outcome.value and sample.is_near(value, before)
        answers = [naming("indication" if is_reading else "value", casting.header_of(before))]
        answers += [naming("value" if outcome.value else "indication", casting.header_of(value))]
        question = f"in {plan.region.name}, the result is taken from {value}, though {spread} follows {before}"
        yield Query("result", Doubt(question, *answers), blocks=False, columns=(before,))


def _could_be_wanted(rival: Column, value: Column, spread: Column, sample: Sample) -> bool:
    """A value that is called so, and that the uncertainty fits, has no rival in a reading or in another unit."""
    is_final = value.kind not in ("indication", "actual") and sample.is_small_beside(spread, value)
    is_same_unit = sample.unit(value) == sample.unit(rival)
    if rival.meaning.kind not in (None, "value", *(READINGS if value.meaning.kind in READINGS else ())):
        return False
    is_setting = sample.is_swept(rival) or any(word in entries("conditions") for word in folded_words(rival.name))
    is_count = all(number == int(number) for number in sample.numbers(rival))
    is_copy = is_same_unit and sample.numbers(rival) == sample.numbers(value)
    return not (is_setting or is_count or is_copy) and (is_same_unit or not is_final)
