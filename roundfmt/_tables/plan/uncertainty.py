"""Which column is the uncertainty, where no name pairs it with a value."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from ..._errors import Doubt
from ..request import NO_UNCERTAINTY
from ..words.column import Column
from ..words.glossary import spelling
from ..words.header_units import is_voltage
from ..words.names import DIFFERENCES, UNCERTAINTIES, VALUES, hints_at_uncertainty
from ..words.partners import Partner, is_standard, partners
from .casting import Casting, listed
from .intervals import as_interval, likely_intervals
from .pairs import NO_VALUES, as_one_uncertainty, part_of, stating_columns
from .plausibility import could_be_uncertainty, has_stray_minus
from .sample import Sample
from .units import header_in

MOST_PAIRS_OFFERED = 12
_MOST_ANSWERS = 4
_ENDS_IN_ERR = re.compile("(?i)err(?:or)?$").search
_IS_SQUARE = re.compile(r"(?i)(?:\^2|²)(?:\(.*\))?$|^varian[cz]").search
is_increment = re.compile("[dδΔ]_?[^\\W\\d]").fullmatch


class NoUncertaintyFound(Doubt):
    """The table may have none."""


def find_uncertainty(casting: Casting, value: Column | None) -> tuple[Column, ...]:
    sample = casting.sample
    certain, sigmas, errors = (casting.unpaired(kind) for kind in ("uncertainty", "sigma", "error_or_uncertainty"))
    beside = [*filter(None, [value]), *certain, *sigmas] or casting.unpaired(*VALUES)
    if not beside and not casting.has("indication"):
        beside = [each for each in casting.free(*DIFFERENCES, None) if sample.holds_numbers(each) and sample.unit(each)]
    letters = [each for each in casting.unpaired("letter_u") if not _is_other_quantity(each, beside, sample)]
    sure_letters = [each for each in letters if not could_be_quantity(each, sample)]
    own = [
        each.uncertainty for each in casting.partners if each.value is value and each.uncertainty not in casting.casts
    ]
    if own and not certain and not sure_letters:
        return one_uncertainty(casting, [*own, *sigmas, *errors])
    named = ("value", "measured", "error", "correction", *(() if casting.has_comparison else ("result",)))
    has_value = bool(value or casting.unpaired(*named))
    if certain or sigmas:
        # With nothing else for a value, U is a voltage and mu a mean.
        is_wanted = not (has_value or errors or casting.has("indication"))
        return one_uncertainty(casting, [*certain, *sigmas, *(sure_letters if is_wanted else letters)])
    has_basis = casting.has("nominal", "reference")
    basis = casting.column("reference", "nominal")
    is_small = any(basis and sample.is_small_beside(each, basis) for each in letters)
    is_open = not (has_basis and (sure_letters or is_small)) if has_value else not (sure_letters or has_basis)
    spelt = [each for each in casting.unpaired("uncertainty", of_something=True) if sample.holds_numbers(each)]
    if errors and not letters and not casting.unpaired("value") and len(spelt) == 1:
        errors = [each for each in errors if sample.unit(each) != sample.unit(spelt[0])]  # which is then the result
    if letters and errors and is_open and could_be_uncertainty(errors[0], value, sample):
        raise _either(casting, letters[0], errors[0], has_value=has_value)
    if len(errors) == 1 and not letters and has_basis and (has_value or casting.has("indication")):
        raise casting.doubt(f"{errors[0]} could be the deviation or the uncertainty", "uncertainty", errors)
    return one_uncertainty(casting, letters or errors or _last_resort(casting, value))


def one_uncertainty(casting: Casting, candidates: Sequence[Column]) -> tuple[Column, ...]:
    """The uncertainty among several columns of them."""
    if as_one_uncertainty(candidates):
        return tuple(candidates)
    sample, request = casting.sample, casting.request
    has_k = request.k is not None or any(column.kind == "k" or column.k for column in sample.columns)
    preferences: list[Callable[[Column], bool]] = [
        lambda column: not sample.is_words(column),
        # A total beside its parts; U beside u and k; an uncertainty beside the same as a share.
        lambda column: part_of(column) == (None, None),
        lambda column: "repeated" not in column.meaning.qualifiers,
        lambda column: has_k and (is_standard(column) or column.name == "u") == bool(request.expand),
        lambda column: "relative" not in column.meaning.qualifiers and column.unit not in ("%", "ppm"),
    ]
    left = list(candidates)
    for is_preferred in preferences:
        if not as_one_uncertainty(left):
            left = [*filter(is_preferred, left)] or left
    if as_one_uncertainty(left):
        return tuple(left)
    if len(left) == 1:
        raise casting.doubt(f"{left[0]} is one side of an uncertainty, with no other", "uncertainty", left)
    doubt = casting.rivalry("uncertainty", left)
    pairs = _as_pairs(casting, left) or _by_beginnings(casting, left) or _after_all_values(casting, left)
    raise Doubt(doubt.question, *doubt.answers, *pairs)


def after_values(casting: Casting, spreads: Sequence[Column]) -> list[tuple[Column, Column]]:
    """Each with the column before it, where that could be its value. What lies near that is an end of an interval."""
    sample = casting.sample
    return [
        (x, dx)
        for x, dx in pairwise(sample.columns)
        if dx in spreads and x not in spreads and x not in casting.casts and x.kind not in NO_VALUES
        if sample.holds_numbers(x) and could_be_uncertainty(dx, x, sample) and not sample.is_near(x, dx)
    ]


def _as_pairs(casting: Casting, spreads: Sequence[Column]) -> list[dict[str, object]]:
    pairs = [casting.pair_of(*each) for each in after_values(casting, spreads)]
    return [{"pairs": pairs}] if len(pairs) == len(spreads) > 1 else []


def _after_all_values(casting: Casting, spreads: Sequence[Column]) -> list[dict[str, object]]:
    """The answer that reads "Control, Treated, SD, SD" in that order."""
    sample, first = casting.sample, spreads[0].index
    values = [*filter(sample.holds_numbers, sample.columns[max(first - len(spreads), 0) : first])]
    is_run = len(values) == len(spreads) == spreads[-1].index - first + 1 <= MOST_PAIRS_OFFERED
    pairs = [*zip(values, spreads, strict=False)]
    fits = is_run and all(could_be_uncertainty(dx, x, sample) for x, dx in pairs)
    return [{"pairs": [casting.pair_of(*each) for each in pairs]}] if fits else []


def could_be_quantity(letter: Column, sample: Sample) -> bool:
    """Whether U could be a voltage, or mu a mean or a coefficient."""
    unit = sample.unit(letter)
    has_k = any(column.kind == "k" for column in sample.columns)
    return letter.name.lower() == "mu" or (not has_k and (not unit or bool(is_voltage(unit))))


def _is_other_quantity(letter: Column, others: Sequence[Column], sample: Sample) -> bool:
    """Whether U is in volts while the result is not."""
    own, *units = (sample.unit(column) or "" for column in (letter, *others))
    return bool(is_voltage(own) and units and all(units) and not any(map(is_voltage, units)))


def _either(casting: Casting, one: Column, other: Column, *, has_value: bool) -> Doubt:
    first, second = casting.header_of(one), casting.header_of(other)
    answers = [
        {"uncertainty": spread} if has_value else {"value": rest, "uncertainty": spread}
        for spread, rest in ((first, second), (second, first))
    ]
    return Doubt(f"in {casting.name}, {one} and {other} could each be the uncertainty", *answers)


def _last_resort(casting: Casting, value: Column | None) -> list[Column]:
    """A column whose cells start with ±; or "Total uncertainty", or a standard deviation, if there is nothing else."""
    sample = casting.sample
    usable = [
        each for each in sample.columns if each not in casting.casts and could_be_uncertainty(each, value, sample)
    ]
    signed = [each for each in usable if each.meaning.kind is None and sample.has_plus_minus(each)]
    for found in signed, *(casting.unpaired(kind, of_something=True) for kind in ("uncertainty", "scatter")):
        if found := [column for column in found if column in usable]:
            return found
    question = f"in {casting.name}, no column is known as the uncertainty ({listed(sample.columns)})"
    stated: list[dict[str, object]] = [
        {"value": casting.header_of(x), "uncertainty": dx.header}
        for x, dx in stating_columns(sample)
        if value in (None, x)
    ]
    signed_pairs = [
        (x, dx) for x, dx, _ in partners(sample.columns) if value in (None, x) and has_stray_minus(dx, x, sample)
    ][:MOST_PAIRS_OFFERED]
    if signed_pairs:
        question += f", since {signed_pairs[0][1]} has a negative number"
        stated.append({"pairs": [casting.pair_of(*each) for each in signed_pairs], "unsigned": True})
    if unlike := _in_unlike_units(sample, value):
        question += f", since the unit of {unlike[0].uncertainty} does not fit that of {unlike[0].value}"
        stated.append({"headers": [header_in(casting, dx, str(x.unit)) for x, dx, _ in unlike[:MOST_PAIRS_OFFERED]]})
    if late := [each for each in casting.unpaired("scatter") if not sample.texts(each)]:
        question += f", and {late[0]} is empty in the first rows"
        stated += [{"uncertainty": casting.header_of(each), "incomplete": "keep"} for each in late]
    if intervals := likely_intervals(casting, value):
        stated.append({"pairs": [as_interval(casting, *each) for each in intervals[:MOST_PAIRS_OFFERED]]})
    answers = [*stated, *_proposals(casting, usable, value)]
    raise NoUncertaintyFound(question, *answers[:_MOST_ANSWERS], {"uncertainty": NO_UNCERTAINTY})


def _in_unlike_units(sample: Sample, value: Column | None) -> list[Partner]:
    named = (each for each in partners(sample.columns) if each.is_certain and value in (None, each.value))
    stating = (each for each in named if each.value.unit and could_be_uncertainty(each.uncertainty, None, sample))
    return [each for each in stating if not could_be_uncertainty(each.uncertainty, each.value, sample)]


def _proposals(casting: Casting, usable: Sequence[Column], value: Column | None) -> list[dict[str, object]]:
    sample, header = casting.sample, casting.header_of
    likely = [each for each in usable if each.kind in (None, *UNCERTAINTIES) and not sample.counts_rows(each)]
    likely = [each for each in likely if not _IS_SQUARE(each.name)]
    if value or casting.has_comparison or casting.unpaired("value", "measured", "error", "correction"):
        likely.sort(key=lambda column: (not hints_at_uncertainty(column.name), -column.index))  # it follows its value
        return [{"uncertainty": header(column)} for column in likely]
    numeric = [column for column in sample.columns if sample.holds_numbers(column)]
    pairs = [(x, dx) for x, dx in pairwise(numeric) if dx in likely and could_be_uncertainty(dx, x, sample)]
    pairs = [(x, dx) for x, dx in pairs if not hints_at_uncertainty(x.name)] or pairs
    pairs.sort(key=lambda pair: (not hints_at_uncertainty(pair[1].name), not sample.is_small_beside(*pair[::-1])))
    named = [dx for x, dx in pairs if hints_at_uncertainty(dx.name) or is_increment(dx.name)]
    single: list[dict[str, object]] = [
        {"value": header(x), "uncertainty": header(dx)} for x, dx in pairs if str(header(x)) != str(header(dx))
    ]
    several = _as_pairs(casting, named) or _by_beginnings(casting, likely)
    return [*several, *_in_usual_order(casting, numeric), *single]


def _by_beginnings(casting: Casting, likely: Sequence[Column]) -> list[dict[str, object]]:
    """The answer that gives Na_err to the first column whose name begins with Na, and so on."""
    spreads = [each for each in likely if each.meaning.kind in UNCERTAINTIES and each.meaning.subject]
    values = [each for each in casting.sample.columns if each not in spreads and casting.sample.holds_numbers(each)]
    firsts = (
        (next((x for x in values if spelling(x.name).startswith(spelling(dx.meaning.subject))), None), dx)
        for dx in spreads
    )
    pairs = [casting.pair_of(x, dx) for x, dx in firsts if x]
    return [{"pairs": pairs}] if 1 < len(pairs) <= MOST_PAIRS_OFFERED else []


def _in_usual_order(casting: Casting, numeric: Sequence[Column]) -> list[dict[str, object]]:
    """Columns without a header usually go x, dx, y, dy or x, y, dx, dy, and so do those with xerr and yerr."""
    half, sample = len(numeric) // 2, casting.sample
    if len(numeric) % 2 or not 1 < half <= MOST_PAIRS_OFFERED:
        return []
    orders = [(numeric[::2], numeric[1::2]), (numeric[:half], numeric[half:])]
    if any(column.header for column in numeric):
        orders = orders[1:] if all(_ENDS_IN_ERR(each.name) for each in numeric[half:]) else []
    return [
        {"pairs": [casting.pair_of(x, dx) for x, dx in pairs]}
        for pairs in ([*zip(*order, strict=True)] for order in orders)
        if all(could_be_uncertainty(dx, x, sample) and sample.is_small_beside(dx, x) for x, dx in pairs)
    ]
