"""Which column is the value that goes with an uncertainty."""

from ..._errors import Doubt
from ..words.column import Column
from ..words.glossary import entries, folded_words, spelling
from ..words.lexicon import is_summary
from ..words.names import DIFFERENCES
from .casting import BY_HEADER, Casting, listed
from .deviations import is_deviation
from .plausibility import could_be_uncertainty
from .sample import Sample
from .uncertainty import could_be_quantity

VALUES = ("value", "measured", "error", "error_or_uncertainty")
_SPREADS = ("uncertainty", "scatter")
COULD_BE_VALUE = (
    *(None, *VALUES, "correction", "result", "indication", "actual", "series", "reference", "likely_reference"),
    *("letter_u", "letter_p", "sigma"),
)


def find_value(casting: Casting, spread: Column) -> Column | None:
    """The column, now cast; None if the result is to be computed."""
    sample = casting.sample
    own = [partner.value for partner in casting.partners if partner.uncertainty is spread]
    groups = [casting.unpaired(*VALUES), casting.corrections(), _differences_of_compared(casting)]
    groups += [] if casting.has_comparison else [casting.unpaired("result"), own]
    numeric = ([column for column in group if not sample.is_words(column)] for group in groups)
    # A column of words alone is the value only for want of any other, so that its rows are reported.
    stated = next(filter(None, numeric), [] if casting.has("indication") else next(filter(None, groups), []))
    if len(stated) > 1:
        stated = [_one_of_several(casting, stated, spread)]
    if not stated and casting.has_comparison:
        return None
    remarks = set(casting.unpaired("correction")) - set(casting.corrections())
    remarks |= {
        x for x, dx, is_certain in casting.partners if is_certain and dx is not spread and x.index > spread.index
    }
    differences = casting.unpaired(*DIFFERENCES, of_something=True)
    # Of "error of p" and "error of Q", neither is the other's uncertainty.
    alike = spread.meaning.kind if spread.meaning.subject or spread.meaning.qualifiers else None
    differences = [each for each in differences if each not in remarks and each.meaning.kind != alike]
    differences = [
        each for each in differences if sample.holds_numbers(each) and could_be_uncertainty(spread, each, sample)
    ]
    if casting.has("indication"):  # which such as "Mass correction" displaces only if it has a unit that fits
        differences = [column for column in differences if sample.unit(column) and sample.unit(spread)]
    if not stated and len(differences) == 1:
        _refuse_side_figure(casting, differences[0], spread)
    if stated:
        value = _unless_afterthought(casting, stated[0], spread)
        reason = BY_HEADER if value is stated[0] else "the uncertainty follows it and fits it"
    elif casting.has("indication") and not differences:
        value, reason = _required(casting, "indication"), "an indication with nothing to compare it to"
    else:
        value, reason = _only_number(casting, spread, differences), "no other column could be the value"
    casting.give(value, "value", reason)
    return value


def require_comparison(casting: Casting) -> None:
    _required(casting, "reference" if casting.has("reference") else "nominal")
    _required(casting, "indication")


def candidate_values(casting: Casting, spread: Column) -> list[Column]:
    """The columns of numbers that the uncertainty could belong to."""
    sample = casting.sample
    numeric = casting.unpaired(*COULD_BE_VALUE, of_something=True)
    numeric = [column for column in numeric if column is not spread and sample.holds_numbers(column)]
    fitting = [column for column in numeric if could_be_uncertainty(spread, column, sample)]
    # With a unit, such as a position is no mere label.
    placed = (each for each in casting.free("label") if each.unit and sample.holds_numbers(each))
    fitting = fitting or [each for each in placed if could_be_uncertainty(spread, each, sample)] or numeric
    if (unit := sample.unit(spread)) and not unit.is_proportion:
        fitting = [column for column in fitting if sample.unit(column)] or fitting
    return [column for column in fitting if len(sample.rows) < 2 or not sample.counts_rows(column)] or fitting


def _refuse_side_figure(casting: Casting, error: Column, spread: Column) -> None:
    """Such as "Zero error" is the result only if the table shows that, or has no other."""
    sample, subject = casting.sample, {*folded_words(error.meaning.subject)}
    readings = [*filter(None, [casting.column("indication")]), *candidate_values(casting, spread)]
    others = [each for each in readings if each is not error and could_be_uncertainty(spread, each, sample)]
    is_named_alike = any(subject & {*folded_words(each.name)} for each in sample.columns if each is not error)
    if others and error.meaning.kind != "correction" and not (is_named_alike or is_deviation(error, sample)):
        raise casting.rivalry("value", [error, *reversed(others)])


def _unless_afterthought(casting: Casting, error: Column, spread: Column) -> Column:
    """An error that comes after a quantity and its uncertainty may only compare that with a textbook's value."""
    sample, before = casting.sample, casting.sample.columns[max(spread.index - 1, 0)]
    if error.meaning.kind not in DIFFERENCES or error.index < spread.index or before.meaning.kind is not None:
        return error
    is_fine = not (sample.is_too_fine_for(spread, before, 1) or sample.is_swept(before))
    fits = before in candidate_values(casting, spread) and could_be_uncertainty(spread, before, sample)
    if not (is_fine and fits and sample.is_small_beside(spread, before)) or casting.has("nominal", "reference"):
        return error
    if error.unit == "%" and spread.unit and spread.unit == before.unit != "%":
        return before
    raise casting.rivalry("value", [before, error])


def _one_of_several(casting: Casting, rivals: list[Column], spread: Column) -> Column:
    """Of the errors of several runs, it is that of the indication; and else they may all be wanted.

    Of a reading and its error, it is the error if the rows bear that out and the uncertainty follows it.
    """
    errors = [column for column in rivals if column.meaning.kind in DIFFERENCES]
    if len(errors) == 1 and errors[0].index + 1 == spread.index and is_deviation(errors[0], casting.sample):
        return errors[0]
    doubt = casting.rivalry("value", rivals)
    if not all(column.meaning.kind in DIFFERENCES for column in rivals):
        raise doubt
    own = [column for column in rivals if column in _differences_of_compared(casting)]
    if len(own) == 1:
        return own[0]
    pairs = [[casting.header_of(column), casting.header_of(spread)] for column in rivals]
    raise Doubt(doubt.question, *doubt.answers, {"pairs": pairs})


def _differences_of_compared(casting: Casting) -> list[Column]:
    """Such as "Pressure error" beside "Reference pressure"."""
    compared = filter(None, map(casting.column, ("nominal", "reference", "indication")))
    subjects = {(each.name if each.kind == "series" else each.meaning.subject).casefold() for each in compared} - {""}
    differences = casting.unpaired(*DIFFERENCES, of_something=True)
    return [each for each in differences if each.meaning.subject.casefold() in subjects]


def _only_number(casting: Casting, spread: Column, differences: list[Column]) -> Column:
    sample = casting.sample
    candidates = differences or candidate_values(casting, spread)
    if not candidates and (true_value := casting.column("reference")):
        return true_value
    basis = casting.column("reference", "nominal")
    if len(candidates) == 1 and basis and not differences and not sample.is_near(basis, candidates[0]):
        header = casting.header_of(candidates[0])
        answers = {"value": header}, {"columns": {"error": header}}, {"columns": {"correction": header}}
        raise Doubt(f"in {casting.name}, {candidates[0]} could be a value, an error or a correction", *answers)
    if not differences and (value := _borne_out(casting, spread, candidates)):
        candidates = [value]
    is_sure = basis or spread.kind != "letter_u" or not could_be_quantity(spread, sample)
    # A first column without a header may be the index that pandas writes.
    is_index = candidates and not (candidates[0].header or candidates[0].index) and spread.index > 1
    if len(candidates) == 1 and is_sure and not is_index:
        return candidates[0]
    question = f"no column is known as the value ({listed(sample.columns)})"
    if not candidates:
        raise Doubt(f"in {casting.name}, {question}; name it with --value COLUMN")
    nearest = sorted(candidates, key=lambda column: (column.index > spread.index, abs(column.index - spread.index)))
    raise casting.doubt(question, "value", nearest)


def _borne_out(casting: Casting, spread: Column, candidates: list[Column]) -> Column | None:
    """The column that the uncertainty follows, if its size fits those numbers and none further left."""
    sample = casting.sample
    before = (each for each in reversed(sample.columns[: spread.index]) if each.kind not in _SPREADS)
    value = next(before, None)
    if not (value and value.header) or value not in candidates:
        return None
    if basis := casting.column("reference", "nominal"):
        named = [each for each in candidates if each.meaning.kind or sample.is_near(basis, each)]
        return value if named == [value] and value.meaning.kind == "value" and sample.is_near(basis, value) else None

    def misfits(column: Column) -> bool:
        return sample.outweighs(spread, column) or sample.is_too_fine_for(spread, column, 1) or sample.is_swept(column)

    def ends_elsewhere(column: Column) -> bool:
        """Whether the uncertainty has the decimals of the value, and neither the decimals nor the size of this one."""
        own, its, other = (sample.last_place(each) for each in (spread, value, column))
        return -9 < own == its < 0 and other != own and not sample.is_near(value, column)

    is_mean = is_summary(value.name) or (value.meaning.kind == "value" and spread.kind == "scatter")
    are_adjacent = {dx.index == x.index + 1 for x, dx, _ in casting.partners}
    is_custom = are_adjacent == {True} and could_be_uncertainty(spread, value, sample)
    is_evident = is_mean or ((spread.name == "±" or is_custom) and spread.index == value.index + 1)
    rivals = (
        each
        for each in candidates
        if each is not value and (each.index < value.index or each.meaning.kind or sample.is_near(value, each))
        if each.meaning.kind or not (is_evident or _is_condition(each, value, sample) or ends_elsewhere(each))
    )
    is_alone = len(sample.rows) > 2 and not misfits(value) and all(map(misfits, rivals))
    return value if is_alone and sample.is_small_beside(spread, value) else None


def _is_condition(column: Column, value: Column, sample: Sample) -> bool:
    """Such as a wavelength by which the rows are sorted, a bin with its edges, or what is the same in all rows."""
    stem = column.header.removesuffix(" LOW").removesuffix(" HIGH")
    is_bin = {f"{stem} LOW", f"{stem} HIGH"} <= {each.header for each in sample.columns}
    name = spelling(column.name)
    is_axis = name in entries("place") or (name in entries("axis") and sample.is_sorted(column))
    is_fixed = len(sample.rows) > 3 and len({*sample.numbers(column)}) == 1 < len({*sample.numbers(value)})
    return is_bin or ((is_axis or is_fixed) and not sample.is_near(column, value))


def _required(casting: Casting, role: str) -> Column:
    if role in casting.rivals:
        raise casting.rivalry(role, casting.rivals[role])
    if column := casting.column(role):
        return column
    numeric = [each for each in casting.free(*COULD_BE_VALUE, of_something=True) if casting.sample.holds_numbers(each)]
    question = f"the error needs a nominal value and an indication, and no column is known as the {role}"
    raise casting.doubt(question, role, numeric)
