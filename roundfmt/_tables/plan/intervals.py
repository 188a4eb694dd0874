"""Columns that hold the two ends of an interval about a value. They may as well be limits, and so are only offered."""

from fractions import Fraction
from itertools import pairwise

from ..request import TO
from ..words.column import Column
from ..words.glossary import entries, folded_words
from .casting import Casting
from .sample import Sample

_REACH = 3  # columns from the value to its interval


def encloses(value: Column, low: Column, high: Column, sample: Sample) -> bool:
    """Whether the value lies between the two in every row, which with a row or two may be chance."""
    below, above = ([*sample.side_by_side(sample.field(value), sample.field(each))] for each in (low, high))
    is_telling = min(len(below), len(above)) > 1 and (len(below) > 2 or any(2 * end > x > 0 for x, end in below))
    margins = [*(x - end for x, end in below), *(end - x for x, end in above)]
    return is_telling and min(margins) >= 0 and 2 * margins.count(Fraction(0)) < len(margins)


def as_interval(casting: Casting, value: Column, low: Column, high: Column) -> tuple[str | int, str]:
    """As --pair takes them."""
    return casting.header_of(value), f"{casting.header_of(low)}{TO}{casting.header_of(high)}"


def likely_intervals(casting: Casting, value: Column | None) -> list[tuple[Column, Column, Column]]:
    """Each as its value and its ends, which stand side by side or on either side of it, and are named as ends are."""
    sample = casting.sample
    found: list[tuple[Column, Column, Column]] = []
    ends = [each for each in sample.columns if _is_named_as_end(each) and sample.holds_numbers(each)]
    for pair in pairwise(ends):
        first, second = (each.index for each in pair)
        near = sample.columns[max(first - _REACH, 0) : second][::-1] if second - first < _REACH else ()
        values = [each for each in near if each not in ends and value in (None, each)]
        trials = [(x, low, high) for x in values for low, high in (pair, pair[::-1]) if encloses(x, low, high, sample)]
        if not found or pair[0] not in found[-1]:
            found += trials[:1]
    return found


def _is_named_as_end(column: Column) -> bool:
    return any(word in entries("ends") for word in folded_words(column.header))
