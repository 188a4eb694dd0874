"""The last rows of a table that may be no results of its own, but are not sure enough to be left out."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import takewhile

from ..._numbers.places import digit_count, last_place
from ..._sheets.cells import Numeric
from .lines import ROWS_JUDGED, Line

_ROWS_AFTER_SUMMARY = 2  # such as a count, or a share


def summary_rows(rows: Sequence[Line]) -> Sequence[Line]:
    """Those from a mean or a total on. If others follow, it must be the only run of its kind."""
    ends = (len(rows) - count for count in range(_ROWS_AFTER_SUMMARY + 1))
    end = next((each for each in ends if rows[each - 1].is_summary), 0)
    start = end - sum(1 for _ in takewhile(lambda line: line.is_summary, reversed(rows[:end])))
    is_alone = end == len(rows) or (start > 2 and not any(line.is_summary for line in rows[:start]))
    return rows[start:] if is_alone and not rows[0].is_summary else []


def unlike_rows(rows: Sequence[Line]) -> Sequence[Line]:
    """After a gap, those that lack the first or the last cell of all rows before, or have a word for its number."""
    return _unlike_in(rows, min(rows[0].kinds)) or _unlike_in(rows, max(rows[0].numbers or rows[0].kinds))


def mean_row(rows: Sequence[Line], columns: set[int]) -> Sequence[Line]:
    """The last, if it is set apart or has no label, and holds the mean or the sum of a column."""
    *others, last = rows
    is_marked = last.is_apart or min(last.kinds) > max(min(line.kinds) for line in others)
    is_sum = is_marked and len(others) <= ROWS_JUDGED and any(_sums_up(others, last, index) for index in columns)
    return [last] if is_sum else []


def _unlike_in(rows: Sequence[Line], index: int) -> Sequence[Line]:
    def is_like(line: Line) -> bool:
        return index in (line.numbers if index in rows[0].numbers else line.kinds)

    count = sum(1 for _ in takewhile(is_like, rows))
    rest = rows[count:]
    is_apart = count > 1 and rest and (rest[0].is_apart or rest[0].cell(index).endswith((":", "=")))
    return rest if is_apart and not any(map(is_like, rest)) else []


def _sums_up(others: Sequence[Line], last: Line, index: int) -> bool:
    cells = (line.cells[index] for line in (*others, last) if index in line.numbers)
    with suppress(ArithmeticError, ValueError):
        *numbers, stated = (x.number if isinstance(x, Numeric) else Decimal(x.replace(",", ".")) for x in cells)
        if index in last.numbers and len(set(numbers)) > 2 and digit_count(stated) > 2:
            slack = max(Decimal("0.5").scaleb(last_place(stated)), abs(stated).scaleb(-12))
            return any(abs(sum(numbers) / Decimal(count) - stated) <= slack for count in (1, len(numbers)))
    return False
