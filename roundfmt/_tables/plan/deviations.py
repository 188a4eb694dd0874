"""Telling by its numbers that a column called "error" or Δx is a deviation, and so no uncertainty."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from ..._numbers.places import last_place
from ..words.column import Column
from ..words.names import UNCERTAINTIES, is_delta
from .sample import Sample

_ROWS_TRIED = 10
_REACH = 6  # columns to either side
_SCALES = (1, 100, 1e3, 1e6)  # for per cent, and for a unit with another prefix


def with_deviations(sample: Sample) -> tuple[Column, ...]:
    """The columns, with each "error" or Δx that is the difference of two others now known as one."""

    def weighed(column: Column) -> Column:
        meaning = column.meaning
        is_open = meaning.kind == "error_or_uncertainty" or (meaning.kind is None and is_delta(column.name))
        if not (is_open and is_deviation(column, sample)):
            return column
        qualifiers = meaning.qualifiers | {"difference"}
        return replace(column, meaning=meaning._replace(kind=meaning.kind and "error", qualifiers=qualifiers))

    return tuple(map(weighed, sample.columns))


def is_deviation(error: Column, sample: Sample) -> bool:
    """An uncertainty is a difference too if the ends of its interval stand beside it, but then of two pairs."""
    stated = sample.quantities(sample.field(error))
    rows = [row for row, each in enumerate(stated) if each and each.number][:_ROWS_TRIED]
    numbers = [each.number for row in rows if (each := stated[row])]
    if len(set(numbers)) < 2 or all(len(each.as_tuple().digits) < 2 for each in numbers):
        return False
    errors = [(abs(float(each)), 0.51 * 10.0 ** min(last_place(each), 0)) for each in numbers]
    others = []
    for column in sample.columns[max(error.index - _REACH, 0) : error.index + _REACH]:
        own = [] if column is error or column.meaning.kind in UNCERTAINTIES else sample.quantities(sample.field(column))
        if own and all(own[row] for row in rows):
            others.append(tuple(float(each.number) for row in rows if (each := own[row])))
    return sum(_differ_by(one, other, errors) for one, other in combinations(set(others), 2)) == 1


def _differ_by(one: Sequence[float], other: Sequence[float], errors: Sequence[tuple[float, float]]) -> bool:
    """Each error is given with what its rounding allows. It may be relative to either column."""
    for bases in [1.0] * len(one), one, other:
        gaps = [abs((a - b) / base) for a, b, base in zip(one, other, bases, strict=True) if base]
        for scale in _SCALES if len(gaps) == len(errors) else ():
            rows = zip(gaps, errors, strict=True)
            if all(abs(gap * scale - error) <= slack + error * 1e-6 for gap, (error, slack) in rows):
                return True
    return False
