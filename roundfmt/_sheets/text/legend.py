"""Opening comments that name the columns one by one, as "# Column 2: voltage (V)" does, in place of a header."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ..sheet import NumberedRow

_ENTRY = re.compile(r"[#%]\s*(?i:col(?:umn)?\.?)? ?\(?([0-9]{1,3})\)?\s*[-:.=]?\s+([^\W\d].*)").match
_IS_NUMBER = re.compile(r"\s*[-+]?\.?[0-9]").match


def legend_of(lines: Sequence[str]) -> list[str]:
    """Empty unless the comments end with it, but for rules."""
    comments = [line for line in takewhile(lambda line: line[0] in "#%", lines) if re.search(r"\w", line)]
    entries = [*filter(None, takewhile(bool, map(_ENTRY, reversed(comments))))][::-1]
    numbers = [int(each[1]) for each in entries]
    is_whole = len(numbers) > 1 and numbers in ([*range(first, first + len(numbers))] for first in (0, 1))
    return [_name(each[2].strip()) for each in entries] if is_whole else []


def with_legend(rows: Iterator[NumberedRow], names: list[str]) -> Iterator[NumberedRow]:
    """It takes the place of the last comment, if a row of so many cells follows, and starts or ends with a number."""
    comments: list[NumberedRow] = []
    for number, cells in rows:
        if not cells[0].startswith(("#", "%")):
            fits = comments and len(cells) == len(names) and (_IS_NUMBER(cells[0]) or _IS_NUMBER(cells[-1]))
            yield from [(comments[-1][0], names)] if fits else comments
            yield number, cells
            break
        comments.append((number, cells))
    yield from rows


def _name(entry: str) -> str:
    """Without the description that may stand between it and its unit, as SExtractor writes them."""
    name, *rest = re.split(r"\s{2,}|\t", entry)
    unit = re.search(r"\[[^\[\]]+\]$", entry) if rest else None
    return f"{name} {unit[0]}" if unit else name
