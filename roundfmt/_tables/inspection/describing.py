"""A Plan in words, and as the keywords that state it."""

from collections.abc import Iterator
from dataclasses import fields
from functools import partial

from ..fields.field import Field
from ..plan.casting import OF_ONE_COLUMN, as_one_name
from ..plan.plan import Coverage, Outcome, Plan, Spread
from ..request import COLUMN_KEYWORDS, KEYWORDS, LIMIT_ROLES, NO_UNCERTAINTY, RESULT_ROLES, UNCERTAINTY_ROLES, Request
from .records import ColumnFound

_SIDES = {"plus": "upper", "minus": "lower", None: None}


def columns_of(plan: Plan) -> Iterator[ColumnFound]:
    read = {
        field.column: field for field in (*plan.given.values(), *(x for each in plan.outcomes for x in each.fields))
    }
    for column in plan.filled_columns():
        cast, name = plan.casts.get(column), plan.region.cell_name(1, column.index)
        place = name.strip("A") if plan.region.is_turned else name.rstrip("1")
        unit = _unit(read[column]) if column in read else column.unit
        yield ColumnFound(
            column.index + 1,
            place,
            column.header,
            cast and cast.role,
            unit,
            cast.reason if cast else "it passes through",
        )


def results_of(plan: Plan) -> Iterator[str]:
    for outcome in plan.outcomes:
        yield f"Result: {_source(plan, outcome)}{f', converted to {outcome.target}' if outcome.target else ''}"
        kind = " ".join(filter(None, [outcome.coverage.kind, "uncertainty"]))
        spreads = ", ".join(_spread(plan, outcome, spread) for spread in outcome.spreads)
        yield f"  {kind}: {spreads or 'in the same cell'}; {_coverage(outcome.coverage)}"
    limits = [f"{role.replace('_', ' ')} {plan.given[role].column}" for role in LIMIT_ROLES if role in plan.given]
    limits += [f"tolerance {plan.request.tolerance}"] if plan.request.tolerance else []
    if limits:
        yield f"Limits of the {plan.request.limits_of or 'result'}: {', '.join(limits)}"


def keywords_of(plan: Plan) -> dict[str, object]:
    """With these, no header is asked what its column is."""
    request, default = plan.request, Request()
    asked = {each.name: getattr(request, each.name) for each in fields(request) if each.name in KEYWORDS}
    keywords = {key: value for key, value in asked.items() if value != getattr(default, key)}
    keywords = {
        key: value for key, value in keywords.items() if key not in ("table", "range", "columns", "pairs")
    } | dict(plan.region.keywords)

    if request.headers:
        keywords["headers"] = [*map(list, request.headers)]

    ends = {spread.field.column for outcome in plan.outcomes for spread in outcome.spreads if spread.is_end}
    header = partial(as_one_name, plan.columns, ends=ends)
    roles: dict[str, object] = {} if request.has_results else {"uncertainty": NO_UNCERTAINTY}
    pairs = []
    for outcome in plan.outcomes:
        value, spreads = outcome.column, [spread.field.column for spread in outcome.spreads]
        if value and (not outcome.is_main or outcome is not plan.outcomes[0]):
            pairs.append([header(value), header(*spreads or [value])])
            continue
        if value:
            roles[outcome.kind.role] = header(value)
        else:
            keywords["error"] = outcome.kind.keyword
        for role in UNCERTAINTY_ROLES:
            if own := [column for column in spreads if plan.role_of(column) == role]:
                roles[role] = header(*own)
    for column, cast in plan.casts.items():
        is_beside = cast.reason.startswith(OF_ONE_COLUMN)
        if cast.role not in (*RESULT_ROLES, *UNCERTAINTY_ROLES, "result", "text") and not is_beside:
            roles[cast.role] = header(column)
    doubted = {column for query in plan.queries for column in query.columns}
    others = [
        each
        for each in plan.columns
        if each.header and not each.is_added and plan.role_of(each) in (None, "text") and each not in doubted
    ]
    if others and plan.outcomes:
        roles["text"] = [header(column) for column in others]
    keywords |= {role: roles.pop(role) for role in COLUMN_KEYWORDS if role in roles}
    return keywords | ({"columns": roles} if roles else {}) | ({"pairs": pairs} if pairs else {})


def _unit(field: Field) -> str | None:
    if field.unit_column and not field.unit:
        return f"from column {field.unit_column.index + 1}"
    return " ".join(filter(None, [f"10^{field.power}" if field.power else None, field.unit])) or None


def _source(plan: Plan, outcome: Outcome) -> str:
    if outcome.value:
        return f"the {outcome.kind.name} in column {outcome.value.column}"
    basis, indication = (plan.given[role].column for role in (plan.basis or "", "indication"))
    terms = " less ".join(map(str, (indication, basis)[:: outcome.kind.sign]))
    return f"the {outcome.kind.name}, computed as {terms}{f', over {basis}' if outcome.kind.is_relative else ''}"


def _spread(plan: Plan, outcome: Outcome, spread: Spread) -> str:
    of = "the value" if not outcome.kind.sign else "the indication" if "indication" in plan.given else "the reference"
    sense = f"relative to {of}" if any(spread.shares.values()) else "absolute"
    sense = "an end of the interval" if spread.is_end else sense
    column = spread.field.column
    source = f"{column.header} in all rows" if column.is_added else f"column {column}"
    return f"{source} ({', '.join(filter(None, [spread.component, _SIDES[spread.side], sense]))})"


def _coverage(coverage: Coverage) -> str:
    def stated(symbol: str, number: object, field: Field | None) -> str:
        return f"{symbol} from column {field.column}" if field else f"{symbol} = {number}" if number else f"no {symbol}"

    k = stated("k", coverage.k, coverage.k_field) + (", by which it is multiplied" if coverage.expands else "")
    return f"{k}; {stated('P', coverage.probability, coverage.probability_field)}"
