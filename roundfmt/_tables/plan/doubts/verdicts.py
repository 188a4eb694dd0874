"""What may change a verdict, and has no part in it."""

from collections.abc import Iterator

from ...._errors import Doubt
from ...fields.field import is_nothing
from ...request import LIMIT_ROLES, RESULT_ROLES, naming
from ..casting import Casting
from ..plan import Outcome, Plan, Query, warning


def beside_verdicts(plan: Plan, casting: Casting) -> Iterator[Query]:
    sample, name = casting.sample, plan.region.name
    if not casting.has(*LIMIT_ROLES) and plan.request.tolerance is None:
        return
    judged = plan.judged
    if not judged:
        answers = [naming("value", casting.header_of(each.value.column)) for each in plan.outcomes if each.value]
        yield Query("verdict", Doubt(f"in {name}, the limits could be those of any of the results", *answers))
        return
    unit = sample.unit_of(plan.given.get("indication") or judged[0].value or plan.given["indication"])
    other_runs = () if plan.request.names("indication", *RESULT_ROLES) or plan.request.pairs else ("series",)
    for column in casting.free(None, "reference", "likely_reference", "actual", "correction", "limit", *other_runs):
        own = sample.unit(column)
        is_alike = (own is not None and unit is not None and sample.is_alike(own, unit)) or (
            own is None and unit is None
        )
        is_known = column.meaning.kind in ("other", "uncertainty", "scatter", "sigma")
        if sample.holds_numbers(column) and is_alike and not is_known and not sample.counts_rows(column):
            header = casting.header_of(column)
            question = f"in {name}, the verdicts take no account of {column}"
            role = "indication" if column.meaning.kind in ("indication", "measured", "series") else "reference"
            answers = [] if role == "reference" and casting.has(role) else [naming(role, header)]
            yield warning("verdict", question, *answers, naming("text", header), columns=(column,))
    yield from _of_bare_limits(plan, judged[0], casting)


def _of_bare_limits(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """A tolerance without a unit is in that of the result, which is plain only if the uncertainty is too."""
    sample, field = casting.sample, plan.given.get("tolerance")
    unit = sample.unit_of(outcome.value or plan.given["indication"])
    others = {sample.unit_of(spread.field) for spread in outcome.spreads if not any(spread.shares.values())} - {unit}
    is_bare = field and not sample.unit_of(field) and all(map(_is_plain_number, sample.texts(field.column)))
    if field and is_bare and unit and any(others) and plan.request.tolerance is None:
        question = f"in {plan.region.name}, {field.column} has no unit, and is taken to be in {unit}"
        yield warning("verdict", question, *({"tolerance": each.typed} for each in (unit, *others) if each))


def _is_plain_number(cell: str) -> bool:
    return is_nothing(cell) or cell.rstrip()[-1].isdecimal()
