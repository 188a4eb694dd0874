"""Rows that are unlike all others: shifted by a cell, holding a code or a date, or left unused in a form."""

import re
from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple, Self

from ...._sheets.cells import Numeric
from ...fields.decimal_sign import COULD_GROUP
from ...fields.field import Field, is_meant_as_number, is_placeholder
from ...words.column import Column
from ..plan import Outcome, Plan, Query, warning
from .stretch import Stretch

_LEAP = 300  # a decimal sign that is taken for one of thousands makes a factor of 1000
_ALIKE = 20
_IS_FACTOR = re.compile(r"\s*(?:1(?:[.,]0+)?[eE][-+]?[0-9]+|1000+|0[.,]00+1)\s*").fullmatch
_DECIMALS_AND_POWER = re.compile(r"-?[0-9][.,]([0-9]{2,6})( ?(?:[eE]|[×x*·] ?10\^?)[-−⁻]\w+)?").fullmatch

_Findings = Iterator[tuple[list[int], str]]  # each with its rows


class _Pairs(NamedTuple):
    """One result in the rows that have both its numbers, by their positions."""

    column: Column
    spread: Column
    values: Mapping[int, float]
    sizes: Mapping[int, float]  # of the uncertainties
    is_uniform: bool  # whether the numbers of each column have one unit

    @classmethod
    def of(cls, value: Field, spread: Field, stretch: Stretch) -> Self:
        rows = stretch.sample.in_both(value, spread)
        values, sizes = ({at: float(row[side].number) for at, row in rows.items()} for side in (0, 1))
        return cls(value.column, spread.column, values, sizes, len({(x.unit, dx.unit) for x, dx in rows.values()}) == 1)


def strays(plan: Plan, stretch: Stretch) -> Iterator[Query]:
    """One finding is enough to make its user look at a row."""
    seen: set[int] = set()
    for outcome in plan.outcomes:
        for found, finding in _findings(outcome, stretch):
            if rows := [each for each in found if each not in seen]:
                seen.update(rows)
                parts = f"{stretch.where(rows)}: {finding}", stretch.leaving_out(rows)
                yield warning("result", "; ".join(filter(None, parts)))


def _findings(outcome: Outcome, stretch: Stretch) -> _Findings:
    if outcome.value and outcome.spreads:
        yield from _of_columns(_Pairs.of(outcome.value, outcome.spreads[0].field, stretch), stretch)
    elif outcome.value:
        yield from _of_wholes(outcome.value.column, stretch)


def _of_wholes(column: Column, stretch: Stretch) -> _Findings:
    """Such as 1.20e-3 ± 0.05, and 1.2 (2020)."""
    read = {at: each for at, each in enumerate(stretch.sample.printed(column)) if each and each.result.value}
    values = {at: float(each.result.value) for at, each in read.items()}
    sizes = {at: float(each.result.uncertainty) for at, each in read.items()}
    powered = (at for at, each in read.items() if each.value_power < each.uncertainty_power == 0)
    yield (
        [at for at in powered if sizes[at] > 10 * abs(values[at])],
        f"in {column}, only the value has the power of ten",
    )
    if len({each.result.unit for each in read.values()}) == 1:
        slips = _slips(_Pairs(column, column, values, sizes, is_uniform=True))
        yield slips, f"the uncertainty in {column} is far larger than in the other rows"


def _of_columns(pairs: _Pairs, stretch: Stretch) -> _Findings:
    column, rows = pairs.column, stretch.sample.rows
    unseen = [at for at in pairs.values if isinstance(cell := rows[at][column.index], Numeric) and cell.is_unseen]
    yield unseen, f"the number in {column} is read, though its cell format hides it"
    yield _unused(pairs, stretch), f"the 0 in {column} is taken as a value, but may be what a formula makes of no entry"
    yield _with_one_power(pairs, stretch), f"of {column} and {pairs.spread}, only one has the power of ten"
    yield _factors(pairs, stretch), f"the power of ten in {column} is taken as a value, and does not scale the others"
    if pairs.is_uniform:
        yield _grouped(pairs, stretch), f"the sign in {column} is taken to group thousands, but may be a decimal one"
        yield _codes(pairs.values), f"the number in {column} is taken as a value, but may be a code for none"
        yield _leaps(pairs), f"{column} is far larger than in the other rows, though its uncertainty is not"
        yield _slips(pairs), f"the uncertainty of {column} is far larger than in the other rows, as if a cell slipped"


def _unused(pairs: _Pairs, stretch: Stretch) -> list[int]:
    """The last rows, if they hold a zero, and have no uncertainty or lack what the first row has."""
    rows = stretch.sample.rows

    def is_unused(at: int) -> bool:
        empty = (first for first, cell in zip(rows[0], rows[at], strict=False) if not cell.strip())
        return not pairs.values[at] and (not pairs.sizes[at] or any(map(is_meant_as_number, empty)))

    last = [*takewhile(is_unused, reversed([*pairs.values]))][::-1]
    return last if any(pairs.values.values()) else []


def _with_one_power(pairs: _Pairs, stretch: Stretch) -> list[int]:
    """As in 1.602×10⁻¹⁹ and 0.001, or 1.602 and 0.001×10⁻¹⁹, whose decimals show that it is meant for both."""

    def has_one(cells: list[str]) -> bool:
        x, dx = (_DECIMALS_AND_POWER(cells[each.index].strip()) for each in (pairs.column, pairs.spread))
        return bool(x and dx and len(x[1]) == len(dx[1]) and bool(x[2]) != bool(dx[2]) and dx[0].startswith("0"))

    far = (at for at, x in pairs.values.items() if x and not 1e-7 < pairs.sizes[at] / abs(x) < 1e3)
    return [at for at in far if has_one(stretch.sample.rows[at])]


def _factors(pairs: _Pairs, stretch: Stretch) -> list[int]:
    """The first row, if it has a power of ten for each number, as 1e-3 and 1e-6, and lacks a cell that the next has."""
    rows = stretch.sample.rows[:2]
    is_short = rows[1:] and any(below.strip() and not cell.strip() for cell, below in zip(*rows, strict=False))
    return [0] if is_short and all(_IS_FACTOR(rows[0][each.index]) for each in (pairs.column, pairs.spread)) else []


def _grouped(pairs: _Pairs, stretch: Stretch) -> list[int]:
    """Beside an uncertainty of 0,010, the point of 3.227 is rather a slip of the hand."""
    large = (at for at, x in pairs.values.items() if abs(x) >= 1000 and 0 < pairs.sizes[at] < 0.1)
    return [at for at in large if re.fullmatch(COULD_GROUP, stretch.sample.rows[at][pairs.column.index].strip())]


def _codes(values: Mapping[int, float]) -> list[int]:
    """-999 and its like, far from all others."""
    codes = [at for at, number in values.items() if number < -99 and is_placeholder(str(number))]
    others = [abs(values[at]) for at in values.keys() - codes]
    return codes if codes and others and 3 * max(others) < min(-values[at] for at in codes) else []


def _leaps(pairs: _Pairs) -> list[int]:
    """A spreadsheet makes a date of 1.5, and a thousand and more of 1.234, but leaves their uncertainties alone."""
    usual, high = _parted({at: abs(number) for at, number in pairs.values.items()}, pairs)
    most = 3 * max((pairs.sizes[at] for at in usual), default=0)
    return [at for at in high if 0 < pairs.sizes[at] <= most and pairs.values[at].is_integer()]


def _slips(pairs: _Pairs) -> list[int]:
    """That of another range is larger only as an amount, and that of a value near zero only as a share."""
    usual, high = _parted(pairs.sizes, pairs)
    most = _LEAP * max((pairs.sizes[at] / abs(pairs.values[at]) for at in usual), default=0)
    return [at for at in high if len(high) < len(usual) and pairs.sizes[at] > most * abs(pairs.values[at])]


def _parted(sizes: Mapping[int, float], pairs: _Pairs) -> tuple[list[int], list[int]]:
    """Several sound rows that are alike in this size, and those that lie a leap above them; or else none."""
    least = min((size for size in sizes.values() if size > 0), default=0)
    usual = [at for at, size in sizes.items() if 0 < size <= _ALIKE * least]
    floor = _LEAP * max(map(sizes.__getitem__, usual), default=0)
    high = [at for at, size in sizes.items() if size > floor]
    are_sound = all(5 * abs(pairs.sizes[at]) < abs(pairs.values[at]) for at in usual)
    is_parted = not any(_ALIKE * least < size <= floor for size in sizes.values())
    return (usual, high) if is_parted and are_sound and len({pairs.values[at] for at in usual}) > 2 else ([], [])
