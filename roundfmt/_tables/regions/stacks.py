"""The tables that stand one below the other, and where each of them ends."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, takewhile

from ..._sheets.cells import Numeric
from ..._sheets.sheet import TABLE_END
from .endings import mean_row, summary_rows, unlike_rows
from .heads import Head, HeadFinder, numeric_columns
from .lines import ROWS_JUDGED, Kind, Line

_MOST_LINES_ABOVE = 30
_IS_COMMENTED = re.compile(r"(?:#+|%+|!|//) ?[-+]?[0-9][0-9.,]*").fullmatch
_STARTS_WITH_NUMBERS = re.compile(r"[-+]?[0-9][0-9.,eE+-]* +[-+]?[0-9]").match


@dataclass(frozen=True)
class Block:
    """A table among the lines of a strip of the sheet. Its columns count from the strip's left."""

    finder: HeadFinder
    head: Head
    stop: int  # where the next table's header starts
    left: int = 0
    right: int | None = None  # the strip's last column, if another strip follows
    is_exact: bool = False  # whether the user has said where it ends

    @property
    def header_lines(self) -> Sequence[Line]:
        return self.finder.lines[self.head.start : self.head.stop]

    @property
    def lines(self) -> Sequence[Line]:
        """Those below the header, with any notes after the table."""
        return self.finder.lines[self.head.stop : self.stop]

    @property
    def titles(self) -> Sequence[Line]:
        """The lone cell just above its header, if there is one."""
        above = self.finder.lines[max(self.head.start - 1, 0) : self.head.start]
        return [line for line in above if len(line.kinds) == 1 and not line.numbers]

    @property
    def notes(self) -> list[str]:
        """The lines above it, back to the last that could be a row of results; and the text below its last row."""
        above = reversed(self.finder.lines[max(self.head.start - _MOST_LINES_ABOVE, 0) : self.head.start])
        below = (line for line in self.lines[-_MOST_LINES_ABOVE:] if self.data and line.number > self.data[-1].number)
        lines = [*takewhile(lambda line: not line.could_be_result, above), *(x for x in below if not x.numbers)]
        lines = [line for line in lines if line.number != self.next_title]
        return [*map(_as_note, lines)]

    @property
    def rows_above(self) -> Sequence[Line]:
        """Of a table without a header, the lines right above that have numbers where it has, or could not be cut."""
        if self.header_lines or not self.lines:
            return []

        def is_row(line: Line) -> bool:
            is_like = line.numbers and line.numbers <= self.lines[0].numbers and not self.lines[0].is_apart
            return bool(is_like or (len(line.kinds) == 1 and _STARTS_WITH_NUMBERS(line.cell(0))))

        return [*takewhile(is_row, reversed(self.finder.lines[: self.head.start]))][::-1]

    @property
    def next_title(self) -> int | None:
        """The number of its last line, if that is the title of the next table."""
        last = self.finder.lines[self.stop - 1]
        return last.number if self.stop < len(self.finder.lines) and len(last.kinds) == 1 and last.texts else None

    @cached_property
    def data(self) -> list[Line]:
        """Its rows. Empty rows do not end it, but what follows them must look like its own."""
        if self.is_exact:
            names = [line.cells for line in self.header_lines]
            paragraphs: list[Sequence[Line]] = [[line for line in self.lines if line.cells not in names]]
        else:
            key = self._key_columns()
            lines = self.lines[:-1] if self.next_title else self.lines
            paragraphs = [_without_summary(each, key) if n else each for n, each in enumerate(_paragraphs(lines))]
            while len(paragraphs) > 1 and not any(_belongs(line, key) for line in paragraphs[-1]):
                paragraphs.pop()
            paragraphs[-1:] = map(_without_notes, paragraphs[-1:])
        rows = [line for paragraph in paragraphs for line in paragraph if not line.is_comment and not line.is_rule]
        return _without_commented(rows)

    @property
    def doubtful_rows(self) -> Sequence[Line]:
        """Its last rows, if they may be none of its results, and may as well be the very ones that are wanted."""
        rows = self.data
        return [] if len(rows) < 3 else summary_rows(rows) or unlike_rows(rows) or mean_row(rows, self._key_columns())

    @property
    def has_whole_results(self) -> bool:
        """Whether most of its rows have a cell such as 1.23 ± 0.04."""
        rows = self.data[:ROWS_JUDGED]
        return 2 * sum(Kind.RESULT in line.kinds.values() for line in rows) > len(rows)

    def _key_columns(self) -> set[int]:
        """Those of its results; if these are not known, all that hold numbers."""
        named = set(self.finder.words.result_columns(self.head.headers)) if self.head.is_recognised else set()
        return named if len(named) > 1 else numeric_columns(self.lines[:ROWS_JUDGED])


def stacked_blocks(finder: HeadFinder, may_begin: Callable[[Line], bool] = lambda line: False) -> list[Block]:
    """`may_begin` says which rows, beside those that plainly hold results, may be the first of the first table."""
    heads = list(_heads(finder, may_begin))
    stops = [*(head.start for head in heads[1:]), len(finder.lines)]
    return [Block(finder, head, _end(finder.lines, head.stop, stop)) for head, stop in zip(heads, stops, strict=False)]


def _as_note(line: Line) -> str:
    """A form gives a setting as its name and, in the next cell, its value."""
    cells = [line.cell(index)[:300] for index in line.kinds]
    return (": " if len(cells) == 2 and not line.is_comment and cells[0][-1:].isalpha() else " ").join(cells)


def _end(lines: Sequence[Line], start: int, stop: int) -> int:
    return next((position for position in range(start, stop) if lines[position].cells == [TABLE_END]), stop)


def _heads(finder: HeadFinder, may_begin: Callable[[Line], bool]) -> Iterator[Head]:
    """Each header from the top down: known by its names, or else found by looking up from a row of numbers."""
    current: Head | None = None
    numeric: set[int] = set()  # the current table's columns of numbers
    earliest = 0  # no header starts before the last row of numbers
    for position, line in enumerate(finder.lines):
        if position < earliest:
            continue
        if line.cells == [TABLE_END]:
            current, numeric, earliest = None, set(), position + 1
            continue
        is_data = bool(line.numbers & numeric) and not line.texts & numeric
        head = None if is_data else finder.by_names(position)
        if current and not head and not is_data:
            head = finder.by_new_units(position, current, numeric)
        if head and current and not finder.numeric_below(head.stop - 1, ROWS_JUDGED):
            head = None
        if not head and line.numbers and not finder.could_head_numbers(position):
            is_result = line.could_be_result and not line.is_labelled(finder.words)
            if not current and (is_result or may_begin(line)):
                head = finder.by_place(position, earliest) or finder.above_gaps(position) or Head.none(position)
            elif current and earliest < position and (is_result or is_data):
                head = finder.by_place(position, earliest)
                head = head if head and _starts_another(finder, head, current, range(earliest, position)) else None
            earliest = position + 1
        if head:
            current = head if head.start >= (current.stop if current else 0) else replace(head, start=head.main)
            numeric, earliest = finder.numeric_below(head.stop - 1), max(earliest, head.stop)
            yield current


def _starts_another(finder: HeadFinder, head: Head, current: Head, wordy: range) -> bool:
    """Whether the header is one, and not a row of the table above it that has words in place of its numbers."""
    lines, words = finder.lines, finder.words
    main, data = lines[head.main], lines[wordy.stop]
    if head.is_recognised or main.cells == lines[current.main].cells:
        return True
    if main.is_apart and not main.is_comment and sum(words.is_name(main.cell(index)) for index in main.texts) > 1:
        return True
    is_as_wide = len(data.cells) == len(lines[current.stop].cells)
    names = {main.cell(index) for index in main.texts & data.numbers}
    if is_as_wide and (main.is_comment or (len(names) < 2 and Kind.RESULT not in data.kinds.values())):
        return False
    is_apart = any(line.is_apart for line in lines[wordy.start : head.main + 1])
    return is_apart or _follows_parameters(main, data, lines[current.main : min(head.start, current.main + 3)], current)


def _follows_parameters(main: Line, data: Line, above: Sequence[Line], current: Head) -> bool:
    """A file may state its parameters, as one row below their names, right above its table."""
    if len(above) != 2 or main.is_comment or not set(main.kinds) == main.texts == data.numbers:
        return False
    has_like_names = any(main.cell(index) == above[0].cell(index) for index in main.texts)
    return not current.is_recognised or has_like_names or len(main.kinds) != len(above[0].kinds)


def _paragraphs(lines: Sequence[Line]) -> list[Sequence[Line]]:
    """The runs of rows between empty ones. A rule above the last rows sets them apart too."""
    starts = [n for n, line in enumerate(lines) if not n or line.is_apart or (lines[n - 1].is_rule and line.is_summary)]
    return [lines[start:stop] for start, stop in pairwise([*starts, len(lines)])]


def _without_summary(paragraph: Sequence[Line], key: set[int]) -> Sequence[Line]:
    """What is left of a paragraph that opens with a mean or a total: any rows of data that follow those."""
    first = next((line for line in paragraph if line.numbers), None)
    if not first or not first.is_summary:
        return paragraph
    is_data = [not line.is_summary and key <= line.numbers and len(key) > 1 for line in paragraph]
    return paragraph[is_data.index(True) :] if any(is_data) else []


def _without_notes(paragraph: Sequence[Line]) -> Sequence[Line]:
    """A sentence that stands alone in its row, right below the last one, is no row that lacks its numbers."""

    def is_note(line: Line) -> bool:
        if len(line.kinds) > 1 or not line.texts:
            return line.is_rule
        (index,) = line.texts
        text, labels = line.cell(index), (each.cell(index) for each in paragraph if each.numbers)
        is_long = len(text.split()) > 4 and len(text) > 2 * max(map(len, labels), default=0)
        return text.endswith(":") or (is_long and not _STARTS_WITH_NUMBERS(text))

    notes = sum(1 for _ in takewhile(is_note, reversed(paragraph)))
    return paragraph[: len(paragraph) - notes] or paragraph


def _without_commented(rows: list[Line]) -> list[Line]:
    """#2 is a name among names, but among a text file's numbers it is a row that was commented out."""
    others = [line for line in rows if not _IS_COMMENTED(line.cell(0))]
    is_numeric = len(others) < len(rows) and others and all(0 in line.numbers for line in others)
    return others if is_numeric and not isinstance(others[0].cells[0], Numeric) else rows


def _belongs(line: Line, key: set[int]) -> bool:
    """Whether the row has a table's numbers, or some of them and no words in place of the others."""
    held = set() if line.is_rule else key & set(line.kinds) - line.texts
    if len(held) <= len(key) // 4:
        return False
    if len(held) > 1 or held == key:
        return True
    is_labelled = any(line.cell(index).endswith((":", "=")) for index in line.texts)
    return not key & line.texts and not is_labelled
