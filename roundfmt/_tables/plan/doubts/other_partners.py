"""An uncertainty that was paired by its name or its place, and fits an unused column too."""

from collections.abc import Iterator, Mapping

from ...._errors import Doubt
from ...words.column import Column
from ...words.glossary import entries, folded_words
from ...words.names import BASES, READINGS, VALUES
from ...words.partners import is_named_in_part
from ..casting import Casting
from ..pairs import NO_VALUES
from ..plan import Plan, Query
from ..plausibility import could_be_uncertainty
from ..sample import Sample
from ..side_figures import past_side_figures

_SETTINGS = ("full_scale", "resolution", "tolerance", "limit", "nominal")


def other_partners(plan: Plan, casting: Casting) -> Iterator[Query]:
    if plan.request.pairs or plan.request.columns:
        return
    taken = {each.uncertainty: each.value for each in casting.partners if each.uncertainty in plan.casts}
    for find, blocks in (_rival, True), (_like_column, False):
        rivals = {dx: rival for dx, x in taken.items() if (rival := find(plan, x, dx, casting.sample))}
        if rivals:
            spread, rival = next(iter(rivals.items()))
            question = f"in {plan.region.name}, {spread} could be the uncertainty of {rival} or of {taken[spread]}"
            question += "" if blocks else ", and is taken as that of the second"
            answers = (_as_pairs(each, casting) for each in (taken | rivals, taken))
            yield Query("result", Doubt(question, *answers), blocks)
            return


def _as_pairs(values: Mapping[Column, Column], casting: Casting) -> dict[str, object]:
    spreads: dict[Column, list[Column]] = {}
    for spread, value in values.items():
        spreads.setdefault(value, []).append(spread)
    return {"pairs": [casting.pair_of(value, *own) for value, own in spreads.items()]}


def _rival(plan: Plan, value: Column, spread: Column, sample: Sample) -> Column | None:
    """The column right before it, if that is not its value; or else the one before that."""
    is_adjacent = value.index + 1 == spread.index
    rival = _free_before(plan, value if is_adjacent else spread, spread, sample)
    has_claim = rival and (_outranks if is_adjacent else _stands_between)(rival, value, spread, sample)
    return rival if has_claim else None


def _like_column(plan: Plan, value: Column, spread: Column, sample: Sample) -> Column | None:
    """With like numbers right before a value that only its place speaks for, and that is not called the final one."""
    words = {*folded_words(value.name)}
    is_named = value.meaning.kind in (*VALUES, "actual", "indication") or words & entries("final")
    is_by_place = value.index + 1 == spread.index and spread.meaning.kind and not words <= {*folded_words(spread.name)}
    rival = _free_before(plan, value, spread, sample) if is_by_place and not is_named else None
    if not rival or rival.meaning.kind or _is_theory(rival, spread):
        return None
    is_named_alike = {*folded_words(spread.meaning.subject)} & words <= {*folded_words(rival.name)}
    return (
        rival if is_named_alike and sample.unit(rival) == sample.unit(value) and sample.is_near(rival, value) else None
    )


def _free_before(plan: Plan, column: Column, spread: Column, sample: Sample) -> Column | None:
    before = plan.columns[max(column.index - 1, 0)]
    is_free = before not in plan.casts and sample.holds_numbers(before)
    return before if is_free and not sample.is_too_fine_for(spread, before) else None


def _outranks(rival: Column, value: Column, spread: Column, sample: Sample) -> bool:
    """As the first may in "x_obs, x_calc, x_err", in "I (mA), I (A), dI" and in "Measured, Expected, Error"."""
    is_in_other_unit = rival.name == value.name and rival.unit != value.unit and not sample.unit(spread)
    is_only_compared = _is_theory(value, spread) or (value.kind in BASES and not spread.meaning.subject)
    is_named_so = rival.kind in VALUES and value.meaning.kind not in VALUES and not spread.meaning.subject
    is_like = spread.meaning.kind and (is_only_compared or is_named_so) and sample.is_near(rival, value)
    is_claimed = is_in_other_unit or is_like or (spread.kind and _is_setting(value, rival, sample))
    return bool(is_claimed) and sample.is_small_beside(spread, rival) and could_be_uncertainty(spread, rival, sample)


def _is_setting(column: Column, before: Column, sample: Sample) -> bool:
    """Such as the range of a meter; or what has one name after several quantities, as in "V, t, err, I, t, err"."""
    if before.meaning.kind in (*NO_VALUES, *BASES) or column.meaning.kind in (*VALUES, *READINGS):
        return False
    own, other = (sum((x.name, x.unit) == (each.name, each.unit) for x in sample.columns) for each in (column, before))
    is_repeated = own > 1 == other and not sample.is_swept(before)
    return is_repeated or column.kind in _SETTINGS or "div" in folded_words(column.header)[1:]


def _is_theory(column: Column, spread: Column) -> bool:
    return bool({*folded_words(column.name)} & entries("theory") - {*folded_words(spread.name)})


def _stands_between(before: Column, value: Column, spread: Column, sample: Sample) -> bool:
    """Whether the unused column right before an uncertainty fits it as well as its namesake does."""
    is_repeat = spread.meaning.kind == "scatter" and value.meaning.kind == "value"
    if is_repeat or past_side_figures(before, spread, sample) is value:
        return False
    if value.name in before.name and sample.is_too_fine_for(spread, value):  # as SrError is after 87Sr/86Sr
        return True
    fits = before.header and before.meaning.kind not in NO_VALUES and could_be_uncertainty(spread, before, sample)
    return bool(fits) and _is_loose(value, spread, before) and sample.is_small_beside(spread, before)


def _is_loose(value: Column, spread: Column, before: Column) -> bool:
    """Whether the namesake is yet to come, shares only a part of the name, or fits it no better than `before` does."""
    is_in_part = is_named_in_part(value, spread)
    is_shared = len(value.name) > 2 and before.name.endswith(f" {value.name}")
    is_alike = before.name[-1:] == spread.name[-1:].strip(")") or before.name.startswith(f"{spread.meaning.subject}_")
    is_misspelt = value.name not in spread.name and is_alike
    return not spread.is_added and (value.index > spread.index + 1 or is_in_part or is_shared or is_misspelt)
