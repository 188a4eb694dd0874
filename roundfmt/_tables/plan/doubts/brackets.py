"""Cells such as 45.3 (12), whose brackets count last digits in physics, and hold an amount or a share elsewhere."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple, Self

from ...._errors import Doubt, quoted
from ...._numbers.places import digit_count, last_place
from ...fields.field import LAST_DIGITS, Field
from ...request import naming
from ...words.column import Column
from ...words.names import UNCERTAINTIES, meaning_of
from ..casting import BY_CELLS, Casting
from ..plan import Plan, Query, warning
from .disguises import as_they_stand
from .stretch import Stretch

_CELL = re.compile(r"\s*[-+−]?([0-9]+(?:[.,][0-9]+)?)( ?)\(([0-9]+(?:[.,][0-9]+)?)\)\s*").fullmatch
_IS_LIST = re.compile(r"\s*\[[^\[\]]+\]\s*").fullmatch
_LEGEND = re.compile(r"\(([^()]+)\)$").search


class _Cell(NamedTuple):
    value: Decimal
    within: Decimal
    is_spaced: bool

    @classmethod
    def of(cls, text: str) -> Self | None:
        if not (match := _CELL(text[:100])):
            return None
        value, within = (Decimal(each.replace(",", ".")) for each in match.group(1, 3))
        return cls(value, within, bool(match[2]))

    @property
    def could_be_amount(self) -> bool:
        """Whether it reads in two ways. Beside 12.3(5.7), a 123.45(57) is as that notation has it."""
        is_unusual = self.is_spaced or digit_count(self.within) > -last_place(self.value)
        return last_place(self.value) < 0 == last_place(self.within) and 0 < self.within < self.value and is_unusual

    def could_be_count(self, *, is_headed_so: bool) -> bool:
        is_share = is_headed_so or last_place(self.within) < 0
        return last_place(self.value) == 0 and self.within <= 100 and is_share


def brackets(plan: Plan, casting: Casting, stretch: Stretch) -> Iterator[Query]:
    for value in (each.value for each in plan.outcomes if each.value and not each.spreads):
        column = value.column
        read = (_Cell.of(cells[column.index]) for cells in stretch.sample.rows)
        if plan.casts[column].reason == BY_CELLS and column.meaning.kind != "result":
            yield from _of_lists(plan, column, casting)
        if cells := {at: cell for at, cell in enumerate(read) if cell}:
            legend = match[1] if (match := _LEGEND(column.header)) else ""
            if plan.casts[column].reason == BY_CELLS:
                yield from _of_other_figure(plan, column, legend, cells, casting, stretch)
            if plan.unit_in_wholes is None:
                yield from _of_amounts(plan, value, legend, cells, stretch)


def _of_lists(plan: Plan, column: Column, casting: Casting) -> Iterator[Query]:
    """A script writes any two numbers as [0.66, 1.58]."""
    if all(map(_IS_LIST, casting.sample.texts(column))):
        finding = f"the two numbers in {column} are taken as the ends of an interval, and its middle as the value"
        answers = naming("text", casting.header_of(column)), as_they_stand(plan, casting)
        yield warning("result", f"in {plan.region.name}, {finding}", *answers)


def _of_amounts(plan: Plan, value: Field, legend: str, cells: dict[int, _Cell], stretch: Stretch) -> Iterator[Query]:
    """Under "Mean (SD)", or among cells such as 31.2 (9.5)."""
    is_hinted = meaning_of(legend).kind == "scatter" or any(last_place(each.within) < 0 for each in cells.values())
    if is_hinted and (rows := [at for at, cell in cells.items() if cell.could_be_amount]):
        question = f"{stretch.where(rows)}: the {cells[rows[0]].within} in the brackets of {value.column}"
        answers = map(plan.giving_wholes, (f"10^{value.power}", LAST_DIGITS))
        yield Query("result", Doubt(f"{question} could be the uncertainty itself, or count the last digits", *answers))


def _of_other_figure(
    plan: Plan, column: Column, legend: str, cells: dict[int, _Cell], casting: Casting, stretch: Stretch
) -> Iterator[Query]:
    """As under "Median (IQR)" or "Estimate (t)"; or in the rows that give a count and its share."""
    if meaning_of(legend).kind in UNCERTAINTIES or not all(cell.is_spaced for cell in cells.values()):
        return
    answers = naming("text", casting.header_of(column)), as_they_stand(plan, casting)
    if legend and not casting.sample.units.knows(column.unit or ""):
        question = f"in {plan.region.name}, the brackets in {column} may hold the {quoted(legend)}, and no uncertainty"
        yield Query("result", Doubt(question, *answers))
    elif rows := [at for at, cell in cells.items() if cell.could_be_count(is_headed_so=legend == "%")]:
        question = f"{stretch.where(rows)}: {column} may hold a count and its share, and no uncertainty"
        yield Query("result", Doubt(question, *answers), blocks=len(rows) == len(cells))
