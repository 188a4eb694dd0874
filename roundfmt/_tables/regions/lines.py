"""A sheet's rows as the search sees them: where the numbers stand, and where the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from itertools import islice, pairwise

from ..._errors import RoundfmtError
from ..._sheets.cells import Numeric
from ..._sheets.sheet import NumberedRow, Sheet
from ..._sheets.text.aligned import LEAD_IN
from ..words.lexicon import Lexicon, is_summary
from ..words.names import PLUS_MINUS

ROWS_JUDGED = 200
# A text file is neither held in memory nor, if it is very long, read twice. Past either of these limits, its last table
# is taken to run to the end.
_MOST_CELLS_OUTLINED = 60_000
_MOST_ROWS_SEARCHED = 250_000

_IS_PLAIN_NUMBER = re.compile(r"\s*[-+]?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?\s*").fullmatch
_IS_RESULT = re.compile(
    r"[\s'(~≈<>≤≥]*[-+−]?[0-9][0-9.,eE+−-]*(?:(?: ?[^\s\d]\S{0,7})? ?\(?(?:±|\+/?-) ?[0-9.]| ?\([0-9.,]+\)| \+[0-9])"
).match
_IS_BOUND = re.compile(r"\s*[<>≤≥]=?\s?[-+−]?[0-9]").match
_HAS_PREFIX = re.compile(r"\s*[0-9]+(?:[.,][0-9]+)? ?[nuµμk]\s*").fullmatch  # 4.7k
# Na and Nd are elements.
is_gap = re.compile(
    r"\s*(?:[-–—?]+|(?!(?-i:N[ad])\b)n[./]? ?[adn]\.?|nan|-?inf|null|none|#[A-Z/0!?]{3,}|=.*)\s*", re.I
).fullmatch
_IS_RULE = re.compile(r"[-–—=_+:|^*~\s]*|```\w*\s*").fullmatch  # or the fence around a table that is pasted
# A lone # heads a column of numbers, #12 is one of them, and #N/A is a spreadsheet's error.
_MARK = re.compile(r"\s*(?:#+(?!\s?[0-9]*\s*$|[A-Z/0]+[!?]|N/A| of )|%+(?=\s))\s*")
_LEAD_IN = re.compile(rf"^{LEAD_IN}(?=\S)")


class Kind(Enum):
    NUMBER = "a number, with or without a unit"
    RESULT = "a number with its uncertainty"
    GAP = "what stands for a missing number, such as a dash or a spreadsheet's error"
    TEXT = "anything else"


@dataclass(frozen=True)
class Line:
    """A row that is not empty."""

    number: int
    cells: list[str]
    kinds: dict[int, Kind]  # of the cells that are filled
    is_apart: bool = False  # whether an empty row comes before it
    is_comment: bool = False

    @cached_property
    def numbers(self) -> set[int]:
        return {index for index, kind in self.kinds.items() if kind is Kind.NUMBER or kind is Kind.RESULT}

    @cached_property
    def texts(self) -> set[int]:
        return {index for index, kind in self.kinds.items() if kind is Kind.TEXT}

    @property
    def is_rule(self) -> bool:
        """A comment that says nothing is one too."""
        text = "" if self.numbers else "".join(self.cells).strip()
        return text == "#" or (bool(text and _IS_RULE(text)) and any(len(cell.strip()) > 2 for cell in self.cells))

    @property
    def is_summary(self) -> bool:
        """Whether it is labelled as a mean, a total or the like."""
        return bool(self.numbers) and any(
            is_summary(self.cells[index]) for index in self.texts if index < max(self.numbers)
        )

    @property
    def could_be_result(self) -> bool:
        return len(self.numbers) > 1 or Kind.RESULT in self.kinds.values()

    def is_labelled(self, words: Lexicon) -> bool:
        """Whether each number follows a label, as in the lines "Temperature, 23, Humidity, 45" of a form's head."""
        pairs = pairwise([None, *self.kinds])
        labels = [before for before, index in pairs if index in self.numbers]
        has_result = Kind.RESULT in self.kinds.values() or any(self.cell(at) in PLUS_MINUS for at in self.texts)
        return not has_result and all(
            label in self.texts and (label == labels[0] or not words.is_unit(self.cell(label))) for label in labels
        )

    def cell(self, index: int) -> str:
        return self.cells[index].strip() if index < len(self.cells) else ""


@dataclass
class Outline:
    """A sheet's rows, but for those in the midst of a long run of like rows."""

    lines: list[Line] = field(default_factory=list)
    is_whole: bool = True  # whether it reaches the end of the sheet
    fault: RoundfmtError | None = None  # what kept it from that


def outline_of(sheet: Sheet, words: Lexicon) -> Outline:
    outline, size = Outline(), 0
    rows, is_text = sheet.rows(), sheet.delimiter is not None
    try:
        telling = _telling_rows(islice(rows, _MOST_ROWS_SEARCHED)) if is_text else _telling_held_rows(rows, sheet)
        for row, is_apart in telling:
            if is_text and size > _MOST_CELLS_OUTLINED and len(outline.lines) > ROWS_JUDGED:
                outline.is_whole = False
                break
            outline.lines.append(_line(row, is_apart, words, has_comments=is_text))
            size += len(row[1])
        outline.is_whole = outline.is_whole and next(rows, None) is None
    except RoundfmtError as error:
        outline.is_whole, outline.fault = False, error
    return outline


def is_comment(cells: list[str]) -> bool:
    """Whether a text file's row is a comment. #A1 may be a name beside numbers, and "% yield" beside "% yield SD"."""
    mark = _MARK.match(cells[0])
    if mark and "%" in mark[0] and mark.end() < len(cells[0]) and any(cells[0] in cell for cell in cells[1:]):
        return False
    if not mark or mark[0][-1].isspace() or _IS_PLAIN_NUMBER(cells[0][mark.end() :]):
        return bool(mark)
    return not any(map(_IS_PLAIN_NUMBER, cells[1:]))


def _line(row: NumberedRow, is_apart: bool, words: Lexicon, *, has_comments: bool) -> Line:
    number, cells = row
    if has_comments and is_comment(cells):
        first = _MARK.sub("", cells[0], count=1)
        cells = [_LEAD_IN.sub("", first) if cells[1:] else first, *cells[1:]]
        return Line(number, cells, {n: Kind.TEXT for n, cell in enumerate(cells) if cell.strip()}, is_apart, True)
    return Line(number, cells, {n: _kind(cell, words) for n, cell in enumerate(cells) if cell.strip()}, is_apart)


def _kind(cell: str, words: Lexicon) -> Kind:
    if isinstance(cell, Numeric) or _IS_PLAIN_NUMBER(cell):
        return Kind.NUMBER
    start = cell[:200]
    if _IS_RESULT(start):
        return Kind.RESULT
    if re.search("[0-9]", start) and (
        _IS_BOUND(start) or _HAS_PREFIX(start) or words.is_number(cell.strip().lstrip("'"))
    ):
        return Kind.NUMBER
    return Kind.GAP if is_gap(start) else Kind.TEXT


def _telling_held_rows(rows: Iterator[NumberedRow], sheet: Sheet) -> Iterator[tuple[NumberedRow, bool]]:
    """A workbook's rows but for the midst of a long run that has numbers, text and gaps in the same places."""
    shape_before: object = None
    following, like_rows, last = 1, 0, None
    for row in rows:
        number, cells = row
        shape = [cell and type(cell) for cell in cells]
        is_like = shape == shape_before and number == following and number not in sheet.hidden_rows
        like_rows = like_rows + 1 if is_like and Numeric in shape else 0
        if like_rows > ROWS_JUDGED:
            last = row
        else:
            if last:
                yield last, False
            yield row, number > following
            last = None
        shape_before, following = shape, number + 1
    if last:
        yield last, False


def _telling_rows(rows: Iterator[NumberedRow]) -> Iterator[tuple[NumberedRow, bool]]:
    """The rows that could tell where a table begins or ends, each with whether an empty row comes before it."""
    following, like_rows = 1, 0
    row = next(rows, None)
    while row:
        number, cells = row
        yield row, number > following
        following = number + 1 + sum(cell.count("\n") for cell in cells)
        like_rows = like_rows + 1 if any(map(_IS_PLAIN_NUMBER, cells)) else like_rows * (len(cells) < 2)
        if like_rows <= ROWS_JUDGED or not any(map(_IS_PLAIN_NUMBER, cells)):
            row = next(rows, None)
            continue
        last, row = _past_like_rows(row, rows)
        if last[0] > number:
            yield last, False
            following = last[0] + 1


def _past_like_rows(model: NumberedRow, rows: Iterator[NumberedRow]) -> tuple[NumberedRow, NumberedRow | None]:
    """The last of the rows that have numbers where this one has its first and last, and the row after that."""
    numbers = [index for index, cell in enumerate(model[1]) if _IS_PLAIN_NUMBER(cell)]
    first, final, last, following = numbers[0], numbers[-1], model, model[0]
    starts = frozenset("0123456789-+.")
    for row in rows:
        number, cells = row
        following += 1
        try:
            if cells[first][0] not in starts or cells[final][0] not in starts:
                return last, row
        except IndexError:
            return last, row
        if number != following:
            if any(map(is_summary, cells[:first])):
                return last, row
            following = number
        last = row
    return last, None
