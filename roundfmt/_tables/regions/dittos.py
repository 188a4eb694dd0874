"""A ditto mark below a number or a unit stands for that, as a cell that is merged downward does."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..._sheets.sheet import NumberedRow, Sheet
from ..words.lexicon import Lexicon
from .lines import Line

is_ditto = re.compile(r'(?i)\s*(?:[〃»„]|[-–—]+ ?["/„“”]{1,2} ?[-–—]+|dto\.?|ditt?o|same|то же)\s*').fullmatch


def dittoed_columns(lines: Sequence[Line], words: Lexicon) -> set[int]:
    """Among units, a lone " is the inch."""
    return {
        index
        for above, line in pairwise(lines)
        for index in line.texts
        if len(cell := line.cell(index)) < 10 and (is_ditto(cell) or cell == '"') and not line.is_apart
        if index in above.numbers or (cell != '"' and words.is_unit(above.cell(index)))
    }


def with_dittos_filled(sheet: Sheet, columns: Collection[int]) -> Sheet:
    def rows() -> Iterator[NumberedRow]:
        above: list[str] = []
        for number, cells in sheet.rows():
            marked = [at for at in columns if at < min(len(cells), len(above)) and _repeats(cells[at], above[at])]
            above = [above[at] if at in marked else cell for at, cell in enumerate(cells)]
            yield number, [*above]

    return replace(sheet, rows=rows)


def _repeats(cell: str, above: str) -> bool:
    return bool(above.strip() and (is_ditto(cell) or (cell.strip() == '"' and re.match(r"\W*[0-9]", above))))
