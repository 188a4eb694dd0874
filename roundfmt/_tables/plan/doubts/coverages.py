"""A coverage factor or a probability that does not go with its uncertainty, or may be none."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from math import pi, sin, sqrt

from ...._errors import Doubt, RoundfmtError
from ...request import naming
from ...words.column import Column
from ...words.partners import is_standard
from ..casting import Casting
from ..differences import is_product
from ..plan import Outcome, Plan, Query, warning
from ..spreads import stated_in_headers
from .stretch import MOST_ROWS_NAMED, in_rows

_MOST_FACTORS = 1000
_LARGEST_USUAL_K = 14  # Student's t for 95.45 % and one degree of freedom is 13.97


def coverages(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    for check in _of_weak_k, _of_coverage, _of_stated_product:
        yield from check(plan, outcome, casting)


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
