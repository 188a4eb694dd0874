"""Which columns hold the results. A reading is taken only if nothing in the table speaks for another."""

from ..._errors import RoundfmtError
from ..request import RESULT_ROLES, UNCERTAINTY_ROLES
from ..words.column import Column
from .casting import BY_CELLS, BY_PARTNER, Casting
from .echoes import echoed_pairs
from .pairs import Pair
from .uncertainty import find_uncertainty, one_uncertainty
from .value import COULD_BE_VALUE, VALUES, candidate_values, find_value, require_comparison

_OF_WHOLES = ("uncertainty", "scatter")


def find_results(casting: Casting) -> list[Pair]:
    """Each has its columns cast. Raises a Doubt if the table does not show them."""
    request = casting.request
    pairs = [_named_pair(casting, casting.find(value), casting.find_each(spread)) for value, spread in request.pairs]
    names_main = request.error or request.names(*RESULT_ROLES)
    if not pairs:
        names_main = names_main or request.names(*UNCERTAINTY_ROLES, "result", "indication")
        pairs = [] if names_main else echoed_pairs(casting)
    for pair in pairs:
        _take(casting, pair)
    casting.take_comparison()
    if names_main:
        return [_main(casting), *pairs]
    is_ours = len(pairs) == 1 and not request.pairs
    return [pair._replace(is_main=is_ours or _is_named(pair)) for pair in pairs] or _unaided(casting)


def _named_pair(casting: Casting, value: Column, spreads: list[Column]) -> Pair:
    """A column that is paired with itself holds whole results, unless its header states their uncertainty."""
    if spreads == [value] and value.constant and not casting.sample.holds_results(value):
        spreads = [casting.find(str(value.constant))]
    return Pair(value, () if spreads == [value] else tuple(spreads), "--pair")


def _unaided(casting: Casting) -> list[Pair]:
    sample = casting.sample
    certain = casting.unpaired("uncertainty")
    values = casting.unpaired(*VALUES, "correction", "result")
    is_lone_error = [each.kind for each in values] == ["error_or_uncertainty"] and not certain and _wholes(casting)
    has_value = casting.has("indication") or (values and not is_lone_error)
    spreads = [*certain, *casting.unpaired("letter_u", "sigma", "error_or_uncertainty")]
    is_whole = any(sample.holds_results(each) and not sample.numbers(each) for each in values[:1])
    is_repeated = is_whole and all(each.unit == "%" for each in spreads)  # as a share, beside whole results
    if has_value and spreads and not is_repeated and not all(map(sample.holds_results, [*spreads, *values[:1]])):
        main = _main(casting)
        # Beside a result that is named as such, another must be beyond doubt, and lack nothing.
        others = [pair for pair in _partnered(casting, certain=True) if _is_apart(casting, pair)]
        return [main, *(_take(casting, pair) for pair in others)]
    found = [_take(casting, pair) for pair in _partnered(casting, certain=bool(certain))]
    has_more = bool(certain and sample.holds_numbers(certain[0]) and candidate_values(casting, certain[0]))
    if not has_more:
        found += [_take(casting, Pair(column, (), BY_CELLS)) for column in _wholes(casting)]
    found.sort(key=lambda pair: pair.value.index if pair.value else 0)
    return [_main(casting), *found] if has_more or not found else found


def _wholes(casting: Casting) -> list[Column]:
    """With such as "Age ± 2σ" and "Mean (SD)", which would be an uncertainty above plain numbers."""
    free = casting.free(*COULD_BE_VALUE, "other", *_OF_WHOLES, of_something=True)
    return [each for each in free if each.kind not in _OF_WHOLES and casting.sample.holds_results(each)]


def _main(casting: Casting) -> Pair:
    """The result whose columns are known by their roles."""
    request = casting.request
    named = [column for column, cast in casting.casts.items() if cast.role in RESULT_ROLES and cast.is_named]
    if len(named) > 1:
        raise RoundfmtError("name either the value, the error or the correction; --pair names several results")
    if named and request.error:
        raise RoundfmtError("--error computes the error from the nominal value and indication; leave out --value")
    value = named[0] if named else None
    spreads = tuple(
        column for column, cast in casting.casts.items() if cast.role in UNCERTAINTY_ROLES and cast.is_named
    )
    if not spreads:
        whole = value if value and casting.sample.holds_results(value) else None if value else casting.column("result")
        if whole:
            return Pair(whole, (), "", is_main=True)
        spreads = find_uncertainty(casting, value)
        for column in spreads:
            casting.give(column, "uncertainty")
    computes = request.error or (request.names("indication") and request.names("nominal", "reference"))
    value = value or (None if computes else find_value(casting, spreads[0]))
    if value is None:
        require_comparison(casting)
    return Pair(value, spreads, "", is_main=True)


def _partnered(casting: Casting, *, certain: bool) -> list[Pair]:
    by_value: dict[Column, list[Column]] = {}
    for value, spread, is_certain in casting.partners:
        cast = casting.casts.get(value)
        is_free = cast is None or (cast.role in ("nominal", "reference", "indication") and not cast.is_named)
        if (is_certain or not certain) and is_free and spread not in casting.casts:
            by_value.setdefault(value, []).append(spread)
    return [Pair(value, one_uncertainty(casting, spreads), BY_PARTNER) for value, spreads in by_value.items()]


def _is_apart(casting: Casting, pair: Pair) -> bool:
    counts = {len(casting.sample.numbers(column)) for column in (pair.value, *pair.uncertainties) if column}
    return pair.value not in casting.casts and counts == {len(casting.sample.rows)}


def _is_named(pair: Pair) -> bool:
    return pair.value is not None and pair.value.kind in (*VALUES, "correction") and not pair.value.meaning.subject


def _take(casting: Casting, pair: Pair) -> Pair:
    if pair.value in pair.uncertainties:
        raise RoundfmtError(f"the column {pair.value} is named for two roles")
    for column, role in (pair.value, "value"), *((each, "uncertainty") for each in pair.uncertainties):
        if column and not (column in casting.casts and casting.casts[column].is_named):
            casting.give(column, role, pair.reason)
    if pair.printed:
        casting.give(pair.printed, "result", "it repeats other columns")
    return pair
