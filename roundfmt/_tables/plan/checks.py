"""The one examination of a Plan, against itself and against its rows."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from math import pi, sin, sqrt

from ..._errors import Doubt, RoundfmtError
from ..fields.field import Field, is_nothing
from ..request import LIMIT_ROLES, RESULT_ROLES, naming
from ..words.column import Column
from ..words.glossary import entries, folded, words_of
from ..words.names import meaning_of
from ..words.partners import is_standard
from .casting import BY_HEADER, Casting
from .cell_units import cell_units
from .differences import is_difference, is_product
from .disguises import disguises
from .distances import distances
from .last_digits import last_digits
from .leftovers import leftovers
from .misfits import misfits
from .neighbours import neighbours
from .pairs import part_of
from .plan import KINDS, Outcome, Plan, Query, warning
from .sample import Sample
from .shares import shares
from .spreads import stated_in_headers
from .strays import strays
from .stretch import MOST_ROWS_NAMED, Stretch, in_rows
from .uncertainty import could_be_quantity
from .unit_columns import unit_columns
from .unit_doubts import unit_doubts

_CONTRIBUTIONS = ("reference", "likely_reference", "resolution", "other")
_MOST_FACTORS = 1000
_LARGEST_USUAL_K = 14  # Student's t for 95.45 % and one degree of freedom is 13.97


def examine(plan: Plan, casting: Casting) -> list[Query]:
    """Of the doubts that stop the work, the first is raised."""
    stretch = Stretch.of(plan.region, casting.sample)
    of_plan = _of_request, unit_columns, unit_doubts, _beside_verdicts
    of_each = _of_weak_names, _of_weak_k, _of_coverage, _of_stated_difference, _of_stated_product
    return [
        *(query for check in of_plan for query in check(plan, casting)),
        *(query for outcome in plan.outcomes for check in of_each for query in check(plan, outcome, casting)),
        *disguises(plan, casting, stretch),
        *(query for check in (misfits, shares, last_digits, neighbours, leftovers) for query in check(plan, casting)),
        *(query for check in (distances, cell_units) for query in check(plan, casting, stretch)),
        *strays(plan, stretch),
    ]


def _of_request(plan: Plan, casting: Casting) -> Iterator[Query]:
    name = plan.region.name
    if plan.request.quantisation and not casting.has("resolution"):
        question = f"{name} has no resolution column for the quantisation; name it with --column resolution=COLUMN"
        yield Query("resolution", Doubt(question))
    if (
        plan.request.names("nominal")
        and not casting.has("reference")
        and any(each.value is None for each in plan.outcomes)
    ):
        for column in filter(casting.sample.holds_numbers, casting.free("reference")):
            header = casting.header_of(column)
            question = f"in {name}, the error is taken against {casting.column('nominal')}, not against {column}"
            yield warning("result", question, naming("reference", header), naming("text", header), columns=(column,))


def _of_weak_names(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """An uncertainty that was taken on little more than its name."""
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
    own = {*map(folded, words_of(spread.meaning.subject))}
    foreign = own & (entries("unlike") if sample.unit(spread) else entries("unlike") | entries("conditions"))
    others = (word for each in sample.columns if foreign and each is not spread for word in words_of(each.name))
    return bool(foreign - {*map(folded, others)})


def _of_weak_k(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """A mere k may be a spring constant, potassium or one of Miller's indices."""
    column = outcome.coverage.k_field.column if outcome.coverage.k_field else None
    if column and outcome is plan.outcomes[0] and len(column.name) == 1 and not plan.casts[column].is_named:
        numbers, header = casting.sample.numbers(column), casting.header_of(column)
        is_large = 2 * sum(number > _LARGEST_USUAL_K for number in numbers) > len(numbers)
        is_index = len({*numbers}) > 2 and all(2 * number == int(2 * number) for number in numbers)
        if is_large or (is_index and column.index < outcome.fields[0].column.index):
            doubt = "is too large for one" if is_large else "seems to be an index"
            question = f"in {plan.region.name}, {column} is taken as the coverage factor, but {doubt}"
            yield warning("coverage", question, naming("text", header), naming("k", header))


def _of_coverage(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    coverage, name = outcome.coverage, plan.region.name
    columns = [field.column for field in (outcome.fields[-len(outcome.spreads) :])]
    column = columns[0]
    if coverage.expands and coverage.kind == "expanded":
        yield Query("coverage", Doubt(f"in {name}, {column} is expanded already; leave out --expand"))
    if coverage.expands and not (coverage.k or coverage.k_field):
        yield Query("coverage", Doubt(f"to expand {column} of {name} takes a coverage factor", {"k": 2}))
    if coverage.kind != "standard" and plan.request.expand is None:
        stated = zip(("k", "probability"), stated_in_headers(columns), (coverage.k, coverage.probability), strict=True)
        for key, in_header, given in stated:
            if in_header and in_header != given:
                question = f"{key} is given as {given:f}, but the column {column} says {in_header:f}"
                yield Query("coverage", Doubt(question, {key: in_header}))
    for (k, probability), row in _factors(plan, outcome, casting).items():
        if query := _of_factors(
            plan, outcome, column, f"in {name}, {plan.region.row_name(row)}" if row else f"in {name}", k, probability
        ):
            yield query
            return


def _factors(plan: Plan, outcome: Outcome, casting: Casting) -> dict[tuple[Decimal | None, Decimal | None], int | None]:
    """Each k and P that occur together, with the first row that has them."""
    coverage = outcome.coverage
    is_standard = coverage.kind == "standard" or any(each.field.column.name == "u" for each in outcome.spreads)
    has_both = (coverage.k or coverage.k_field) and (coverage.probability or coverage.probability_field)
    fields = coverage.fields.values()
    if not fields or not (is_standard or has_both):
        return {(coverage.k, coverage.probability): None}
    reader = coverage.reader(casting.sample.reader)
    seen: set[tuple[str, ...]] = set()
    found: dict[tuple[Decimal | None, Decimal | None], int | None] = {}
    for number, cells in plan.region.rows():
        if (texts := tuple(cells[field.column.index] for field in fields)) not in seen and len(seen) < _MOST_FACTORS:
            seen.add(texts)
            with suppress(RoundfmtError):  # whoever reads the row reports it
                found.setdefault(reader.read(cells), number)
    return found


def _of_factors(
    plan: Plan, outcome: Outcome, column: Column, where: str, k: Decimal | None, probability: Decimal | None
) -> Query | None:
    answers: list[dict[str, object]] = [{"expand": True}, {"expand": False}]
    if plan.request.expand is None and k not in (None, 1):
        if outcome.coverage.kind == "standard":
            question = f"{where}, {column} is a standard uncertainty, but k is {k:f}: it may be yet to be multiplied"
            return Query("coverage", Doubt(question, *answers))
        if column.name == "u" and any(each.header[:1].isupper() for each in plan.columns):
            return warning(
                "coverage",
                f"{where}, {column} is taken to include k, though u is usually a standard uncertainty",
                *answers,
            )
    if probability is None:
        return None
    if outcome.coverage.result_kind == "standard" and k is None and probability >= Decimal("0.9"):
        question = f"{where}, {column} is a standard uncertainty, which does not cover a probability of {probability:f}"
        return Query("coverage", Doubt(question, {"expand": True, "k": 2}, {"expand": False}))
    if k is not None and not _go_together(k, probability):
        return warning(
            "coverage",
            f"{where}, k = {k:f} hardly goes with a probability of {probability:f}; see to --k and --probability",
        )
    return None


def _go_together(k: Decimal, probability: Decimal) -> bool:
    """The least k is that of the U-shaped distribution. A k of just 2 is that of the normal one, for about 95 %."""
    least = sqrt(2) * sin(pi * float(probability) / 2)
    return (
        k >= 0.97 * least
        and not (k >= 2 and probability < Decimal("0.9"))
        and not (k == 2 and probability >= Decimal("0.99"))
    )


def _of_stated_difference(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    kind, value = outcome.kind, outcome.value
    is_alone = sum(bool(each.kind.sign) for each in plan.outcomes) == 1
    if not (kind.sign and value and plan.basis and "indication" in plan.given and is_alone) or outcome.printed:
        return
    fields: list[Field] = [value, plan.given[plan.basis], plan.given["indication"]]
    readers, units = [*map(casting.sample.reader, fields)], casting.sample.units
    opposite = next(each for each in KINDS.values() if each[1:] == (-kind.sign, kind.is_relative))
    rows: list[int] = []
    count, is_opposite = 0, True
    for number, cells in plan.region.rows():
        with suppress(RoundfmtError):
            stated, reference, indication = (reader.read(cells) for reader in readers)
            if not is_difference(kind, stated, reference, indication, units):
                count, rows = count + 1, [*rows, number][:MOST_ROWS_NAMED]
                is_opposite = is_opposite and is_difference(opposite, stated, reference, indication, units)
    if not count:
        return
    column, *terms = (field.column for field in fields)
    question = f"{in_rows(plan.region, rows, count)}: {column} is not " + " less ".join(map(str, terms[:: -kind.sign]))
    answers: list[dict[str, object]] = [naming(opposite.role, casting.header_of(column))] if is_opposite else []
    yield warning("result", question + (", but the opposite" if is_opposite else ""), *answers, {"error": kind.keyword})


def _of_stated_product(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """U beside u and k."""
    sample, coverage = casting.sample, outcome.coverage
    standard = [each for each in casting.free("uncertainty", "letter_u") if is_standard(each) or each.name == "u"]
    is_expanded = coverage.kind != "standard" and (coverage.k or coverage.k_field) and len(outcome.spreads) == 1
    if not (is_expanded and len(plan.outcomes) == len(standard) == 1):
        return
    fields = outcome.spreads[0].field, sample.field(standard[0])
    readers, factors = [*map(sample.reader, fields)], coverage.reader(sample.reader)
    rows: list[int] = []
    count = 0
    for number, cells in plan.region.rows():
        with suppress(RoundfmtError):
            (stated, u), (k, _) = (reader.read(cells) for reader in readers), factors.read(cells)
            if k and stated.unit == u.unit and not is_product(stated.number, k, u.number):
                count, rows = count + 1, [*rows, number][:MOST_ROWS_NAMED]
    if count:
        question = f"{in_rows(plan.region, rows, count)}: {fields[0].column} is not k times {standard[0]}"
        header = casting.header_of
        answers = {"uncertainty": header(standard[0]), "expand": True}, naming("text", header(standard[0]))
        yield warning("coverage", question, *answers)


def _beside_verdicts(plan: Plan, casting: Casting) -> Iterator[Query]:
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
