"""Units in the cells of a result that do not agree with its header, or with the cells that have none."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...._errors import Doubt, quoted
from ...._numbers.places import last_place
from ...._sheets.cells import Numeric
from ...._units.compounds import compound_terms
from ...._units.unit import Unit
from ...fields.field import Field
from ...words.column import FOOTNOTE_MARK
from ..casting import Casting
from ..plan import Outcome, Plan, Query, warning
from ..units import unit_answer
from .stretch import Stretch

_IS_PHRASE = re.compile(r"(?:\S+ )+(?!per )[^\W\d]{4,} \S+ ").match


def cell_units(plan: Plan, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    for outcome in plan.outcomes:
        if outcome.has_groups:
            finding = f"the letters a, b and so on in {outcome.column} are taken as marks of groups, and left out"
            yield warning("result", f"in {plan.region.name}, {finding}")
        elif outcome.value:
            units = _units(outcome, outcome.value, stretch)
            yield from _of_other_kind(outcome.value, units, stretch)
            yield from _of_phrases(outcome.value, units, stretch)
            for spread in (each.field for each in outcome.spreads):
                if not (spread.is_stated or casting.sample.unit_of(spread)):
                    yield from _of_compounds(plan, outcome.value, spread, casting)
                    yield from _of_other_prefix(plan, outcome.value, spread, casting)
                    yield from _of_per_cent_format(plan, outcome.value, spread, casting)
        for field in outcome.fields if outcome.spreads else ():
            keyword = "unit" if field is outcome.value else "uncertainty_unit"
            yield from _of_bare_cells(plan, field, keyword, casting, stretch)


def _units(outcome: Outcome, value: Field, stretch: Stretch) -> list[Unit | None]:
    sample = stretch.sample
    if outcome.spreads:
        return [each and each.unit for each in sample.quantities(value)]
    return [each and sample.units.unit(each.result.unit) for each in sample.printed(value.column)]


def _of_other_kind(value: Field, units: Sequence[Unit | None], stretch: Stretch) -> Iterator[Query]:
    """Such as the l that is typed for a 1, or the J by which a lab flags an estimate."""
    stated = value.unit if value.unit and value.unit.is_recognised else None
    others = {unit for unit in set(units) if unit and not stretch.sample.is_alike(unit, stated)}
    others = {unit for unit in others if not re.fullmatch(f"{FOOTNOTE_MARK}+", unit)}  # whose rows are refused
    if rows := [at for at, unit in enumerate(units) if unit in others]:
        question = f"{stretch.where(rows)}: the {quoted(units[rows[0]])} in {value.column} is taken as its unit"
        yield warning("result", f"{question}, in place of {value.unit}")


def _of_phrases(value: Field, units: Sequence[Unit | None], stretch: Stretch) -> Iterator[Query]:
    """A line of prose goes on after its result."""
    if rows := [at for at, unit in enumerate(units) if unit and _IS_PHRASE(unit) and not value.unit]:
        question = f"{stretch.where(rows)}: all of {quoted(units[rows[0]])} in {value.column} is taken as its unit"
        yield warning("result", question)


def _of_bare_cells(plan: Plan, field: Field, keyword: str, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    """People type a unit once, and leave it out of the like numbers below."""
    if field.unit or field.unit_column:
        return
    numbers = {at: each for at, each in enumerate(stretch.sample.quantities(field)) if each and each.number}
    stated = [each for each in numbers.values() if each.unit]
    (unit, *others), sizes = {each.unit for each in stated} or [None], [abs(float(each.number)) for each in stated]
    if not unit or others:
        return
    least, most = min(sizes) / 5, max(sizes) * 5
    bare = [at for at, each in numbers.items() if not each.unit and least < abs(float(each.number)) < most]
    if bare and numbers[min(numbers)].unit:
        question = f"{stretch.where(bare)}: {field.column} has no unit, and is not given the {unit} of other rows"
        answer = unit_answer(casting, field.column, keyword, unit.typed, is_alone=len(plan.outcomes) == 1)
        yield warning("result", question, answer)


def _of_compounds(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """Beside 12° 30′, a bare uncertainty could be in either unit."""
    cells = (compound_terms(text.strip(), casting.sample.units) for text in casting.sample.texts(value.column))
    if terms := next(filter(None, cells), None):
        question = f"in {plan.region.name}, {value.column} is in several units, and {spread.column} names none"
        yield Query("result", _which_unit(question, [unit.typed for _, _, unit in terms], plan, spread, casting))


def _of_other_prefix(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """Beside 4.7k under "R (Ω)", a bare 5 is taken in kΩ."""
    units = {each.unit for each in casting.sample.quantities(value) if each} - {value.unit}
    other = min((x for x in units if x and value.unit and x.differs_in_prefixes_only(value.unit)), default=None)
    if value.unit and other:
        question = f"in {plan.region.name}, {spread.column} is taken in {other} where its value is, not in {value.unit}"
        yield Query("result", _which_unit(question, [value.unit.typed], plan, spread, casting), blocks=False)


def _of_per_cent_format(plan: Plan, value: Field, spread: Field, casting: Casting) -> Iterator[Query]:
    """Beside a 0.45 that is shown as 45.0 %, a bare 0.01 is one per cent; a 0.3 may well have been typed as points."""
    rows = ((cells[value.column.index], cells[spread.column.index]) for cells in casting.sample.rows)
    pairs = [(x, dx.number) for x, dx in rows if isinstance(x, Numeric) and isinstance(dx, Numeric) and dx.number]
    if pairs and all(x.is_in_per_cent and Fraction(dx) < abs(Fraction(x.number)) / 100 for x, dx in pairs):
        shown = f"in {plan.region.name}, the cell format of {value.column} multiplies it by 100"
        doubt = _which_unit(f"{shown}, but that of {spread.column} does not", ["10^2 %", "%"], plan, spread, casting)
        yield Query("result", doubt, blocks=all(dx.adjusted() < last_place(x.displayed) for x, dx in pairs))


def _which_unit(question: str, units: Sequence[str], plan: Plan, spread: Field, casting: Casting) -> Doubt:
    is_alone = len(plan.outcomes) == 1
    answers = (unit_answer(casting, spread.column, "uncertainty_unit", unit, is_alone=is_alone) for unit in units)
    return Doubt(question, *answers)
