"""Columns of units that may belong to another column than the one which they were given to, or to none."""

from collections.abc import Iterator

from ...._errors import Doubt
from ...fields.field import Field
from ...request import naming
from ...words.column import Column
from ..casting import Casting
from ..plan import Plan, Query, warning
from ..sample import Sample


def unit_columns(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes[:1]:
        value = outcome.value or plan.given["indication"]
        yield from _of_gaps(plan, value, casting)
        if len(plan.outcomes) == 1 and not plan.request.names("unit", "uncertainty_unit"):
            yield from _of_another_column(plan, value, casting)
            yield from _of_unused(plan, value, casting)
            for spread in outcome.spreads[-1:]:
                yield from _after_uncertainty(plan, value, spread.field, casting)


def _of_gaps(plan: Plan, value: Field, casting: Casting) -> Iterator[Query]:
    sample, column = casting.sample, value.unit_column
    rows = [cells for cells, quantity in zip(sample.rows, sample.quantities(value), strict=True) if quantity]
    if column and not value.unit and len({bool(cells[column.index].strip()) for cells in rows}) > 1:
        yield warning("result", f"in {plan.region.name}, rows with an empty {column} are taken to have no unit")


def _of_another_column(plan: Plan, value: Field, casting: Casting) -> Iterator[Query]:
    """As in "Frequency, Unit, Value, Uncertainty"."""
    sample, column = casting.sample, value.unit_column
    before = plan.columns[column.index - 1] if column and column.index and not value.unit else None
    if not column or not before or before in plan.casts or before.meaning.kind or before.unit:
        return
    if sample.holds_numbers(before) and not (sample.counts_rows(before) or sample.is_near(value.column, before)):
        question = f"in {plan.region.name}, {column} is taken as the unit of {value.column}, though it follows {before}"
        header = casting.header_of(column)
        yield warning("result", question, naming("text", header), naming("unit", header))


def _of_unused(plan: Plan, value: Field, casting: Casting) -> Iterator[Query]:
    """Under a name that we do not know, right after a result that has no unit."""
    places = {field.column.index + 1 for field in (value, *plan.outcomes[0].fields)}
    found = [each for each in casting.free(None) if each.index in places and _holds_plain_units(each, casting.sample)]
    if found and not casting.sample.unit_of(value) and plan.request.unit is None:
        question, header = f"in {plan.region.name}, {found[0]} only passes through", casting.header_of(found[0])
        answers = naming("unit", header), naming("text", header)
        yield warning("result", f"{question}, and is not taken as the unit", *answers, columns=(found[0],))


def _after_uncertainty(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """Units of the value's kind that have no role, or that contradict the value's header."""
    sample, own = casting.sample, value.unit or casting.sample.unit_of(value)
    following = plan.columns[spread.column.index + 1 :]
    column = next((each for each in following if value.unit or each is not value.unit_column), None)
    if not (own and column) or spread.column.unit or spread.is_stated or not _holds_plain_units(column, sample):
        return
    units = {sample.units.read(text) for text in sample.texts(column)}
    fits = all(unit and unit != own and (unit.is_proportion or sample.is_alike(unit, own)) for unit in units)
    if fits and (column is value.unit_column or column not in plan.casts):
        question = f"in {plan.region.name}, {column} seems to hold the unit of {spread.column}"
        question += f", as {value.column} is said to be in {own}"
        answers = (naming(role, casting.header_of(column)) for role in ("uncertainty_unit", "text"))
        yield Query("result", Doubt(question, *answers))


def _holds_plain_units(column: Column, sample: Sample) -> bool:
    """Lone letters may be grades or flags."""
    return sample.holds_units(column) and not all(len(x.strip()) == 1 and x.isalpha() for x in sample.texts(column))
