"""Numbers that are not what their headers suggest: a squared uncertainty, an interval's ends, a bound."""

import re
from collections.abc import Iterator

from ...._errors import Doubt
from ...request import NO_UNCERTAINTY, naming
from ...words.column import Column
from ...words.header_units import split_factor
from ...words.names import meaning_of
from ..casting import Casting, as_one_name
from ..intervals import as_interval, encloses
from ..plan import Outcome, Plan, Query, warning
from .stretch import Stretch

_BOUNDS = {"<", ">", "≤", "≥", "<=", ">="}
_OPERATION = re.compile(
    r"(?:(?<=[^\W\d]|\))(?:\^ ?2|²)(?![\w⁰¹²³⁴-⁹]))|^1/|(?<![+])/ ?(?:[0-9]|(?P<divisor>[^\W\d]\w*)$)"
    r"|(?:[×*·]|\bx) ?(?P<factor>[0-9]+)(?![0-9]*[\^⁻⁰¹²³⁴-⁹])"
)


def disguises(plan: Plan, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    for outcome in () if plan.request.pairs else plan.outcomes:
        spreads = [each.field.column for each in outcome.spreads]
        if outcome.column and not outcome.printed and not any(plan.casts[each].is_named for each in spreads):
            for spread in spreads:
                yield from _of_formula(plan, outcome.column, spread, casting)
                yield from _of_factor(plan, outcome.column, spread, casting)
            yield from _of_interval(plan, outcome, casting)
            yield from _of_one_end(plan, outcome, casting)
            yield from _of_deviation(plan, outcome, casting)
    for value in filter(None, (outcome.column for outcome in plan.outcomes)):
        yield from _of_signs(plan, value, casting, stretch)


def _of_formula(plan: Plan, value: Column, spread: Column, casting: Casting) -> Iterator[Query]:
    """σ_x², "error × 100" and err/x are not the uncertainty of x, though σ_x² is that of x²."""
    operations = [*_OPERATION.finditer(spread.name)]
    if len(operations) <= len(_OPERATION.findall(value.name)):
        return
    divisor, factor = operations[-1].group("divisor", "factor")
    if divisor not in (None, value.name) and meaning_of(divisor).kind != "value":
        return  # it may be a translation, or a unit that we do not know
    headers = [f"relative uncertainty of {value.name} ({spread.unit or 1})"] if divisor else []
    if factor and re.fullmatch("10+", factor):
        units = (f"10^{sign}{len(factor) - 1} {spread.unit or value.unit or ''}".strip() for sign in ("-", ""))
        headers = [f"uncertainty of {value.name} ({spread.in_brackets(unit)})" for unit in units]
    answers: list[dict[str, object]] = [{"headers": [(casting.header_of(spread), each)]} for each in headers]
    question = f"in {plan.region.name}, {spread} seems to be computed from the uncertainty of {value}, not to be it"
    yield Query("result", Doubt(question, *answers or [{"uncertainty": NO_UNCERTAINTY}], as_they_stand(plan, casting)))


def _of_factor(plan: Plan, value: Column, spread: Column, casting: Casting) -> Iterator[Query]:
    """u(x) is not the uncertainty of 10³ x, nor 100 u(x) that of x."""
    (own, symbol), (other, _) = split_factor(value.name), split_factor(spread.name)
    is_of_symbol = spread.kind is None and symbol in spread.name and not (own and value.name in spread.name)
    if own != other and is_of_symbol and "relative" not in spread.meaning.qualifiers:
        unit = f"10^{own - other + spread.power} {spread.unit or value.unit or ''}".strip()
        header = casting.header_of(spread), f"uncertainty of {value.name} ({spread.in_brackets(unit)})"
        question = f"in {plan.region.name}, {value} and {spread} seem to be multiplied by different factors"
        yield Query("result", Doubt(question, {"headers": [header]}, as_they_stand(plan, casting)))


def _of_interval(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    if ends := _ends(outcome, casting):
        question = f"in {plan.region.name}, {ends[1]} and {ends[2]} seem to be the ends of an interval"
        pairs = [
            as_interval(casting, *own) if (own := _ends(each, casting)) else casting.pair_of(*each.columns)
            for each in plan.outcomes
        ]
        answers = {"pairs": pairs}, {"uncertainty": NO_UNCERTAINTY}, as_they_stand(plan, casting)
        yield Query("result", Doubt(f"{question}, not distances from the value", *answers))


def _ends(outcome: Outcome, casting: Casting) -> tuple[Column, Column, Column] | None:
    """Its value and its two sides, if those enclose it."""
    sides = {each.side: each.field.column for each in outcome.spreads}
    if not outcome.column or len(outcome.spreads) != 2 or None in sides:
        return None
    found = outcome.column, sides["minus"], sides["plus"]
    return found if encloses(*found, casting.sample) else None


def _of_one_end(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """Such as "mean + SD" or "95 % CL", which lies as near its value as an uncertainty hardly does."""
    if not outcome.value or len(outcome.spreads) != 1 or any(outcome.spreads[0].shares.values()):
        return
    spread = outcome.spreads[0].field
    rows = {*casting.sample.side_by_side(outcome.value, spread)}
    is_near = len(rows) > 1 and all(10 * abs(x - end) < abs(x) for x, end in rows)
    if is_near and (spread.column.meaning.subject or not spread.column.name):
        question = f"in {plan.region.name}, {spread.column} seems to be an end of an interval, not half its width"
        yield _none_or_as_they_stand(question, plan, casting)


def _of_deviation(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """An "error" that is just the distance of its value from the reference."""
    if not (outcome.value and plan.basis and outcome.spreads) or outcome.kind.sign:
        return
    spread, sample = outcome.spreads[0].field, casting.sample
    distances = [abs(x - true) for x, true in sample.side_by_side(outcome.value, plan.given[plan.basis])]
    sizes = [size for _, size in sample.side_by_side(outcome.value, spread, difference=True)]
    if spread.column.meaning.kind == "error_or_uncertainty" and any(sizes) and sizes == distances:
        question = f"in {plan.region.name}, {spread.column} could be the deviation or the uncertainty"
        yield _none_or_as_they_stand(question, plan, casting)


def _of_signs(plan: Plan, value: Column, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    """Exports of lab software may keep the < of a bound, or a minus, in the column before the number."""
    before = plan.columns[max(value.index - 1, 0)]
    signs = {cells[before.index].strip() for cells in stretch.sample.rows} - {"", "="}
    is_telling = signs & _BOUNDS or signs == {"+", "-"}
    if is_telling and signs <= {*_BOUNDS, "+", "-"} and before not in plan.casts:
        question = f"in {plan.region.name}, the signs in {before} only pass through, and are not applied to {value}"
        yield warning("result", question, naming("text", casting.header_of(before)), columns=(before,))


def _none_or_as_they_stand(question: str, plan: Plan, casting: Casting) -> Query:
    return Query("result", Doubt(question, {"uncertainty": NO_UNCERTAINTY}, as_they_stand(plan, casting)))


def as_they_stand(plan: Plan, casting: Casting) -> dict[str, object]:
    """The keywords that name the results which were found."""
    first, *others = plan.outcomes
    if others or not first.column or not first.spreads:
        return {"pairs": [casting.pair_of(*each.columns) for each in plan.outcomes]}
    spreads = as_one_name(plan.columns, *(each.field.column for each in first.spreads))
    return naming(first.kind.role, casting.header_of(first.column)) | {"uncertainty": spreads}
