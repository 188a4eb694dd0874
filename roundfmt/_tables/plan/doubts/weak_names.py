"""An uncertainty that was taken on little more than its name."""

from collections.abc import Iterator

from ...._errors import Doubt
from ...request import NO_UNCERTAINTY, naming
from ...words.column import Column
from ...words.glossary import entries, folded, folded_words, words_of
from ...words.names import meaning_of
from ..casting import BY_HEADER, Casting
from ..pairs import part_of
from ..plan import Outcome, Plan, Query, warning
from ..sample import Sample
from ..uncertainty import could_be_quantity
from .disguises import as_they_stand

_CONTRIBUTIONS = ("reference", "likely_reference", "resolution", "other")
_SIGNS = ("+", "-", "plus", "minus")


def weak_names(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    sample, value = casting.sample, outcome.column
    is_own = value and value.meaning.kind in _CONTRIBUTIONS
    for spread in (each.field.column for each in outcome.spreads):
        if plan.casts[spread].reason != BY_HEADER:
            continue
        taken = f"in {plan.region.name}, {spread} is taken as the uncertainty"
        answer = naming("uncertainty", casting.header_of(spread))
        if spread.meaning.kind == "scatter" and not any(part_of(spread)):
            yield warning("result", f"{taken}, though it covers only the scatter of readings", answer)
        if meaning_of(spread.meaning.subject).plain_kind in _CONTRIBUTIONS and not is_own:
            yield warning("result", f"{taken}, though it may be only one contribution to that", answer)
        if value and _is_of_something_else(spread, sample):
            yield warning("result", f"{taken}, though its name may be that of another", answer)
        if value and spread.name.lower() in _SIGNS and not sample.is_small_beside(spread, value):
            question = f"in {plan.region.name}, {spread} could be a reading, not a side of the uncertainty of {value}"
            yield Query("result", Doubt(question, {"uncertainty": NO_UNCERTAINTY}, as_they_stand(plan, casting)))
        is_letter = spread.kind == "letter_u" or spread.name in ("Uc", "U_c")
        is_letter = is_letter and could_be_quantity(spread, sample) and not plan.basis
        if is_letter and value and value.meaning.kind is None and not sample.is_small_beside(spread, value):
            # Beside a mere symbol, such as Ua or x, it is more likely to be one too.
            question = f"in {plan.region.name}, {spread} could be a quantity of its own, not the uncertainty of {value}"
            yield Query(
                "result", Doubt(question, answer), blocks=len(value.name) <= 2 or value.name[:2] in ("U_", "V_")
            )


def _is_of_something_else(spread: Column, sample: Sample) -> bool:
    """Whether it is a "target uncertainty", or that of a temperature which no other header speaks of."""
    own = {*folded_words(spread.meaning.subject)}
    foreign = own & (entries("unlike") if sample.unit(spread) else entries("unlike") | entries("conditions"))
    others = (word for each in sample.columns if foreign and each is not spread for word in words_of(each.name))
    return bool(foreign - {*map(folded, others)})
