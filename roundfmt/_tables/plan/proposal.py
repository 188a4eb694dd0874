"""From a Region to its Plan. Headers propose it; flags and the job file state it."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import localcontext

from ..._errors import Doubt, RoundfmtError, quoted
from ..._formatting.parts import Parts
from ..._numbers.exact import PRECISE
from ..fields.field import Field, scaled_like
from ..fields.printed import group_of
from ..regions.region import Region
from ..request import GIVEN_ROLES, LIMIT_ROLES, RESULT_ROLES, UNCERTAINTY_ROLES, Request
from ..words.column import Column
from ..words.headers import read_headers
from ..words.mistypings import in_degrees
from ..words.names import hints_at_uncertainty
from .casting import Casting, find_column
from .constants import with_constants
from .deviations import with_deviations
from .doubts.examination import examine
from .echoes import echoed_factors
from .kinds import kind_of, role_by_header
from .pairs import Pair
from .plan import VALUE, Outcome, Plan, Query
from .sample import Sample
from .search import find_results
from .spreads import coverage_of, objection, spreads_of
from .uncertainty import NoUncertaintyFound
from .units import UnitSources

# The work for which it matters which column has the role. The others are asked for by whatever needs them.
_TOPICS = {
    **dict.fromkeys(("k", "probability"), "coverage"),
    **dict.fromkeys(LIMIT_ROLES, "verdict"),
    "uncertainty_unit": "result",
    "resolution": "resolution",
}


def make_plan(region: Region, request: Request, parts: Parts) -> Plan:
    """It does not refuse: what stands in the way is among its queries."""
    with localcontext(PRECISE):  # and not that of the caller
        return _plan(region, request, parts)


def _plan(region: Region, request: Request, parts: Parts) -> Plan:
    try:
        region = _with_headers(region, request, parts)
    except RoundfmtError as error:
        unheaded = _plan(region, replace(request, headers=()), parts)
        return replace(unheaded, queries=(Query("result", Doubt(str(error))),))
    headed = in_degrees(read_headers(region.headers, parts.units), request.unit)
    region, columns = with_constants(region, headed, request, parts.units)
    sample = Sample(region, columns, parts, request.decimal)
    if (columns := with_deviations(sample)) != sample.columns:
        sample = Sample(region, columns, parts, request.decimal)
    casting = Casting(region.name, sample, request)
    plan = Plan(region, request, columns, casting.casts)
    try:
        casting.take_named()
        queries = []
        if request.has_results:
            plan = _with_results(plan, casting, find_results(casting))
            queries = [*_rivalries(casting), *examine(plan, casting)]
    except NoUncertaintyFound as doubt:
        # Every row is incomplete, then.
        is_kept = request.incomplete == "keep" and not request.columns
        question = doubt.question + _of_uncut_header(region) + ", so nothing is rounded" * is_kept
        plan = replace(plan, casts={}) if is_kept else plan
        queries = [Query("result", Doubt(question, *doubt.answers), blocks=not is_kept)]
    except RoundfmtError as error:
        casting.take_others()  # so that all that is not in doubt can be shown
        queries = [Query("result", error if isinstance(error, Doubt) else Doubt(str(error)))]
    numeric = frozenset(
        each for each in columns if each.kind not in ("label", "name") and casting.sample.holds_numbers(each)
    )
    return replace(plan, printed=_printed(casting, plan.outcomes), numeric=numeric, queries=tuple(queries))


def _of_uncut_header(region: Region) -> str:
    line = next(iter(region.notes), "") if not any(region.headers) else ""
    is_one = len(line.split()) > 1 and hints_at_uncertainty(line)
    return f"; the words of {quoted(line)} could not be parted among its columns" if is_one else ""


def _with_headers(region: Region, request: Request, parts: Parts) -> Region:
    """With those that the user gives in place of its own."""
    if not request.headers:
        return region
    columns = read_headers(region.headers, parts.units)
    given = {find_column(region.name, columns, column).index: text for column, text in request.headers}
    return replace(region, headers=[given.get(index, own) for index, own in enumerate(region.headers)])


def _with_results(plan: Plan, casting: Casting, pairs: Sequence[Pair]) -> Plan:
    has_main = any(pair.is_main for pair in pairs)
    casting.take_others(has_main=has_main)
    sources = UnitSources(casting, pairs)

    def fields(*roles: str) -> dict[str, Field]:
        read = sources.factor if "k" in roles else sources.given
        return {role: read(column) for role in roles if (column := casting.column(role))}

    spreads = [column for pair in pairs for column in pair.uncertainties[-1:]]
    own = {role: casting.take_own(role, spreads) for role in ("k", "probability")}
    given = fields(*GIVEN_ROLES)
    factors = {role: field for role, field in fields(*own).items() if not own[role]}
    scaled = next((each for each in given.values() if each.power), None)
    given = {role: scaled_like(each, scaled) for role, each in given.items()}

    def outcome_of(pair: Pair) -> Outcome:
        its = {
            role: sources.factor(own[role][each]) for role in own for each in pair.uncertainties if each in own[role]
        }
        is_governed = pair.is_main or not has_main
        return _outcome(casting, pair, sources, given, its | (factors if is_governed else {}), is_governed)

    outcomes = [*map(outcome_of, pairs)]
    casting.take_limit(of_difference=any(outcome.kind.sign for outcome in outcomes))
    first = outcomes[0].value or given.get("indication")
    given |= {role: scaled_like(each, first) for role, each in fields(*LIMIT_ROLES).items()} | fields("full_scale")
    return replace(plan, outcomes=_with_targets(casting, outcomes), given=given)


def _outcome(
    casting: Casting,
    pair: Pair,
    sources: UnitSources,
    given: dict[str, Field],
    factors: dict[str, Field],
    is_governed: bool,
) -> Outcome:
    request = casting.request
    value = sources.value(pair.value, is_governed=is_governed) if pair.value else None
    fields = [sources.uncertainty(column, is_governed=is_governed) for column in pair.uncertainties]
    if value and fields and not (value.unit or value.unit_column or casting.column("uncertainty_unit")):
        value = replace(value, unit_column=fields[-1].unit_column)  # one unit after both
    if value and fields and not casting.sample.unit_of(value) and _is_sign_with_unit(fields[0]):
        value = replace(value, unit=fields[0].unit)
    basis, indication = given.get("reference") or given.get("nominal"), given.get("indication")
    if value is None and indication and request.unit is not None:
        sources.value(indication.column, is_governed=True)  # refuses another unit than that of its header
    is_own = pair.is_main or (pair.value is not None and pair.value.meaning.kind is not None)
    value = value and scaled_like(value, (indication or basis) if pair.is_main else None)
    fields = [
        each if "relative" in each.column.meaning.qualifiers else scaled_like(each, value or indication)
        for each in fields
    ]
    kind = kind_of(casting, value, *((basis, indication) if is_own else (None, None)))
    if pair.value and casting.casts[pair.value].role in RESULT_ROLES:
        casting.casts[pair.value] = casting.casts[pair.value]._replace(role=kind.role)
    # Beside a relative result, % is told from an amount by what was measured, unless it is the result's own unit.
    shares_unit = value and fields and casting.sample.unit_of(value) == casting.sample.unit_of(fields[0])
    of = (indication or basis or value) if value is None or (kind.is_relative and not shares_unit) else value
    assert of is not None
    bare_is_share = kind.is_relative and not (value and casting.sample.unit_of(value))
    stating = pair.uncertainties or [of.column]
    coverage = coverage_of(request, stating, factors, is_governed=is_governed)
    if pair.printed:
        k, probability = echoed_factors(pair.printed, casting.sample)
        coverage = replace(coverage, k=coverage.k or k, probability=coverage.probability or probability)
    coverage = replace(coverage, objections={role: objection(casting, coverage, role, stating) for role in factors})
    spreads = spreads_of(casting, fields, of, bare_is_share=bare_is_share)
    # A computed one takes the unit of its uncertainty, if that is a share.
    takes_unit = value is None and any(unit and is_share for unit, is_share in spreads[0].shares.items())
    return Outcome(
        kind,
        value,
        spreads,
        coverage,
        is_compared=is_own or kind is not VALUE,
        is_main=pair.is_main,
        printed=pair.printed,
        is_evident=pair.value is None or role_by_header(pair.value) == kind.role,
        has_groups=not spreads and {"a", "b"} <= {*map(group_of, casting.sample.texts(of.column))},
        is_bare_ratio=bare_is_share and not takes_unit,
    )


def _is_sign_with_unit(spread: Field) -> bool:
    """Whether it is headed as "± (Ma)" is, so that the unit follows both numbers."""
    return spread.column.name == "±" and spread.unit is not None and not spread.unit.is_proportion


def _with_targets(casting: Casting, outcomes: Sequence[Outcome]) -> tuple[Outcome, ...]:
    """Of several results, --to converts those that it can."""
    sample, asked = casting.sample, casting.request.to
    if asked is None:
        return tuple(outcomes)
    target = sample.units.unit(asked)

    def fits(outcome: Outcome) -> bool:
        unit = sample.unit_of(outcome.value) if outcome.value else None
        return outcome.value is None or (unit is not None and sample.is_alike(unit, target))

    converted = [*filter(fits, outcomes)] or outcomes
    return tuple(replace(each, converts=True, target=target) if each in converted else each for each in outcomes)


def _rivalries(casting: Casting) -> list[Query]:
    rivals = casting.rivals.items()
    return [
        Query(_TOPICS[role], casting.rivalry(role, columns), columns=tuple(columns))
        for role, columns in rivals
        if role in _TOPICS
    ]


def _printed(casting: Casting, outcomes: Sequence[Outcome]) -> tuple[Column, ...]:
    """A whole result beside unrounded numbers is what was printed. Of several, ours is the last."""
    request = casting.request
    if request.names("result"):
        return tuple(filter(None, [casting.column("result")]))
    if request.pairs or request.names(*RESULT_ROLES, *UNCERTAINTY_ROLES) or any(each.printed for each in outcomes):
        return ()
    return tuple(filter(casting.sample.holds_results, casting.free("result")))[-1:]
