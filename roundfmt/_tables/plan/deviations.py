"""Telling by its numbers that a column called "error" is a deviation, or only another uncertainty as a share."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, repeat
from typing import NamedTuple, Self

from ..._numbers.places import last_place
from ..words.column import Column
from ..words.names import UNCERTAINTIES, Meaning, is_delta
from .sample import Sample

_ROWS_TRIED = 10
_REACH = 6  # columns to either side
_SCALES = (1, 100, 1e3, 1e6)  # for per cent, and for a unit with another prefix
_SPELT_OUT = ("uncertainty", "error_or_uncertainty")

_Numbers = tuple[float, ...]


def with_deviations(sample: Sample) -> tuple[Column, ...]:
    """The columns, with each "error" or Δx that is the difference of two others now known as one."""

    def weighed(column: Column) -> Column:
        meaning = column.meaning
        if meaning.kind == "uncertainty" and sample.holds_signs(column):
            return replace(column, meaning=Meaning("other"))
        if meaning.kind in _SPELT_OUT and _repeats_as_share(column, sample):
            repeated = meaning._replace(qualifiers=meaning.qualifiers | {"repeated"})
            return replace(column, meaning=Meaning("other") if column.kind == "error_or_uncertainty" else repeated)
        is_open = meaning.kind == "error_or_uncertainty" or (meaning.kind is None and is_delta(column.name))
        if not (is_open and is_deviation(column, sample)):
            return column
        qualifiers = meaning.qualifiers | {"difference"}
        return replace(column, meaning=meaning._replace(kind=meaning.kind and "error", qualifiers=qualifiers))

    return tuple(map(weighed, sample.columns))


def is_deviation(error: Column, sample: Sample) -> bool:
    """An uncertainty is a difference too if the ends of its interval stand beside it, but then of two pairs."""
    around = _Around.of(error, sample)
    pairs = combinations(around.values, 2)
    return sum(any(around.is_quotient(_gaps(a, b), base) for base in (None, a, b)) for a, b in pairs) == 1


def _repeats_as_share(share: Column, sample: Sample) -> bool:
    """Whether it is an uncertainty beside it, divided by a value."""
    around = _Around.of(share, sample)
    spreads = [each for each in around.spreads if not around.is_quotient(each, None)]
    return any(around.is_quotient(spread, value) for spread in spreads for value in around.values)


def _gaps(one: _Numbers, other: _Numbers) -> _Numbers:
    return tuple(a - b for a, b in zip(one, other, strict=True))


class _Around(NamedTuple):
    """A column and those near it, in the first rows in which it has a number."""

    own: Sequence[tuple[float, float]]  # each size with what its rounding allows
    values: set[_Numbers]
    spreads: set[_Numbers]

    @classmethod
    def of(cls, column: Column, sample: Sample) -> Self:
        stated = sample.quantities(sample.field(column))
        rows = [row for row, each in enumerate(stated) if each and each.number][:_ROWS_TRIED]
        numbers = [each.number for row in rows if (each := stated[row])]
        around = cls([(abs(float(x)), 0.51 * 10.0 ** min(last_place(x), 0)) for x in numbers], set(), set())
        if len(set(numbers)) < 2 or all(len(each.as_tuple().digits) < 2 for each in numbers):
            return around  # which would fit by chance
        for other in sample.columns[max(column.index - _REACH, 0) : column.index + _REACH]:
            its = tuple(float(each.number) for row in rows if (each := sample.quantities(sample.field(other))[row]))
            if other is not column and len(its) == len(rows):
                (around.spreads if other.meaning.kind in UNCERTAINTIES else around.values).add(its)
        return around

    def is_quotient(self, above: _Numbers, below: _Numbers | None) -> bool:
        if below and not all(below):
            return False
        sizes = [abs(a / b) for a, b in zip(above, below or repeat(1), strict=False)]
        return any(
            all(
                abs(size * scale - own) <= slack + own * 1e-6
                for size, (own, slack) in zip(sizes, self.own, strict=True)
            )
            for scale in _SCALES
        )
