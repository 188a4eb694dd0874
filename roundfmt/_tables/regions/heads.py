"""Which rows are a table's header. A header has text above numbers, so a row of data is never taken for one."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile, takewhile
from typing import Self

from ..._sheets.area import Area
from ..words.lexicon import Lexicon
from .asides import counts_up, is_numbering, marks_footnotes, names_types
from .joining import is_units_above, is_units_row, joined_headers
from .lines import Kind, Line

MOST_HEADER_ROWS = 6
_ROWS_SAMPLED = 10
_IS_CONSTANT = re.compile(r"[(\[]?(?:±|\+/?-) ?[0-9.]").match
_IS_ISOTOPE = re.compile("[1-9][0-9]{0,2}[A-Z][a-z]?").fullmatch  # 14C, which reads as 14 coulombs


@dataclass(frozen=True)
class Head:
    """Positions count within the lines of the strip that is searched."""

    start: int
    main: int  # the row that has the columns' names
    stop: int
    headers: Sequence[str]
    is_recognised: bool
    is_in_doubt: bool = False  # whether its last row could as well be the first of the data
    may_be_shifted: bool = False  # whether the names were moved past a column that seems to count the rows

    @classmethod
    def none(cls, position: int) -> Self:
        """The place of a header above a table that has none."""
        return cls(position, position, position, (), False)


def numeric_columns(lines: Sequence[Line]) -> set[int]:
    """Those in which at least half of these rows of data have a number."""
    rows = [line.numbers for line in lines if line.numbers]
    return {index for index, count in Counter(index for row in rows for index in row).items() if 2 * count >= len(rows)}


@dataclass(frozen=True)
class HeadFinder:
    lines: Sequence[Line]
    words: Lexicon
    merges: dict[int, list[Area]]  # by their top rows

    def by_names(self, position: int) -> Head | None:
        """The header whose names, in this row, are known or are those that the user gave."""
        line = self.lines[position]
        if not line.texts or not self.words.names_results(line.cells):
            return None
        below = self.lines[position + 1 : position + 1 + _ROWS_SAMPLED]
        if line.numbers and (not line.texts & numeric_columns(below) or self._is_headed(position)):
            return None
        return self._grown(position, self.numeric_below(position) | set(self.words.result_columns(line.cells)))

    def by_place(self, first_data: int, earliest: int) -> Head | None:
        """The header that stands above this row of data, whatever its names."""
        numeric = self.numeric_below(first_data - 1)
        above = range(first_data - 1, max(earliest, first_data - MOST_HEADER_ROWS) - 1, -1)
        covering: list[int] = []
        for position in above:
            line = self.lines[position]
            if line.is_rule:
                continue
            if len(line.numbers & numeric) > len(line.texts & numeric):
                break
            # Titles lie between it and the rows only if it is plainly their header.
            is_beyond_titles = not covering and any(_is_title(each) for each in self.lines[position + 1 : first_data])
            covers = numeric <= line.texts if is_beyond_titles else 2 * len(line.texts & numeric) >= len(numeric)
            if covers and len(line.texts) >= min(2, len(self.lines[first_data].kinds)):
                covering.append(position)
        if not covering:
            return None
        main = covering[0]
        for position in covering[1:]:
            units, names = self.lines[main], self.lines[position]
            if units.texts & numeric <= names.texts and is_units_row(units, names, numeric, self.words):
                main = position
        return self._grown(main, numeric)

    def above_gaps(self, first_whole: int) -> Head | None:
        """The header that names each column of numbers, above first rows that lack some of those."""
        numeric = self.numeric_below(first_whole - 1)
        for position in range(first_whole - 1, max(first_whole - _ROWS_SAMPLED, 0) - 1, -1):
            line = self.lines[position]
            if self.lines[position + 1].is_apart or not line.numbers <= numeric:
                break
            if not line.numbers:
                is_telling = len(numeric) > 1 or Kind.RESULT in self.lines[first_whole].kinds.values()
                is_header = position + 1 < first_whole and is_telling and numeric <= line.texts
                return self.by_place(position + 1, max(position - 1, 0)) if is_header else None
        return None

    def by_new_units(self, position: int, current: Head, numeric: set[int]) -> Head | None:
        """A row of other units within a table heads what follows it, under the same names."""
        line = self.lines[position]
        units = {index: line.cell(index).strip("([])") for index in numeric & line.texts}
        if len(units) < 2 or line.numbers & numeric or not all(map(self.words.is_unit, units.values())):
            return None
        columns = self.words.columns(current.headers)
        own = [each for each in columns if each.index in units]
        if not all(each.unit for each in own) or all(each.unit == units[each.index] for each in own):
            return None
        headers = [f"{x.name} ({x.in_brackets(units[x.index])})" if x in own else x.header for x in columns]
        return Head(position, position, position + 1, headers, current.is_recognised)

    def with_rows(self, head: Head, count: int) -> Head:
        """The header as the user has counted its rows: further down while there is text, and then further up."""
        if count == self._count(head.start, head.stop) == 1:
            return replace(head, is_in_doubt=False)
        if count and 0 < head.start == head.stop and not self.lines[head.start].is_apart:
            above = head.start - 1  # which may be a header that could not be split into its cells
            head = head if self.lines[above].numbers else Head(above, above, head.start, (), False)
        start, stop = head.start, head.stop
        while self._count(start, stop) < count and stop < len(self.lines):
            is_text_below = not self.lines[stop].numbers and len(self.lines[stop].kinds) > 1
            is_text_above = start > 0 and not self.lines[start].is_apart and not self.lines[start - 1].numbers
            if is_text_above and not is_text_below and not is_numbering(self.lines[stop]) and start < stop:
                start -= 1
            else:
                stop += 1
        while self._count(start, stop) > count:
            start, stop = (start, stop - 1) if stop - 1 > head.main or start == head.main else (start + 1, stop)
        return self.head(start, head.main, stop) if count else Head.none(head.start)

    def head(self, start: int, main: int, stop: int) -> Head:
        rows = [
            line
            for line in self.lines[start:stop]
            if line is self.lines[main]
            or not (line.is_rule or is_numbering(line) or marks_footnotes(line) or names_types(line))
        ]
        headers = joined_headers(rows, self.lines[main], self.numeric_below(stop - 1), self.merges, self.words)
        return Head(start, main, stop, headers, self.words.names_results(headers))

    def _count(self, start: int, stop: int) -> int:
        return sum(not line.is_rule for line in self.lines[start:stop])

    def numeric_below(self, position: int, reach: int = _ROWS_SAMPLED) -> set[int]:
        """The columns of numbers in the next rows of data, short of what may belong to another table."""
        below = dropwhile(lambda line: not line.numbers, self.lines[position + 1 : position + 1 + reach])
        return numeric_columns([*takewhile(lambda line: line.numbers, below)])

    def could_head_numbers(self, position: int) -> bool:
        """Whether the numbers in the row may be names, as years or set points among others are."""
        line, below = self.lines[position], self.lines[position + 1 : position + 2]
        if below and line.numbers <= below[0].texts and counts_up(line, line.numbers):
            return True
        names = {line.cell(index) for each in below for index in line.texts & each.numbers}
        if names and not self._is_headed(position) and all(_IS_ISOTOPE(line.cell(index)) for index in line.numbers):
            return not any(_IS_ISOTOPE(below[0].cell(index)) for index in line.numbers)
        if len(names) < max(2, len(line.numbers)):
            return False
        return not self._is_headed(position) and all(line.cell(index).lstrip("-").isdecimal() for index in line.numbers)

    def _is_headed(self, position: int) -> bool:
        """Whether each of the row's numbers has a name right above it."""
        line = self.lines[position]
        above = self.lines[position - 1].texts if position and not line.is_apart else set()
        return line.numbers <= above and 2 * len(above) > len(line.kinds)

    def _grown(self, main: int, numeric: set[int]) -> Head:
        """The header with the rows of groups above its names, and those of parts and units below them."""
        start, stop, is_in_doubt = main, main + 1, False
        while start > 0 and main - start < 2 and self._is_group_row(start - 1, numeric):
            start -= 1
        for position in range(main + 1, min(main + MOST_HEADER_ROWS, len(self.lines))):
            line = self.lines[position]
            is_lower = self._is_lower_row(line, self.lines[main], numeric) or self._states_constants(position, main)
            if line.is_rule or is_lower:
                stop, is_in_doubt = position + 1, is_in_doubt and line.is_rule
            elif self._could_be_lower_row(position, numeric):
                stop, is_in_doubt = position + 1, True
            else:
                break
        return replace(self.head(start, main, stop), is_in_doubt=is_in_doubt)

    def _is_group_row(self, position: int, numeric: set[int]) -> bool:
        """Whether the row names groups of the columns below it, unlike a title or the lines of a form's head."""
        line, below = self.lines[position], self.lines[position + 1]
        if not below.is_apart and below.kinds and is_units_above(line, below, numeric, self.words):
            return not any(line.cell(index).endswith(":") for index in line.texts)
        if below.is_apart or line.is_comment or not line.texts or line.numbers & numeric - self._merged(line):
            return False
        if any(line.cell(index).endswith(":") for index in line.texts) or not below.kinds:
            return False
        merges = [merge for merge in self.merges.get(line.number, ()) if merge.left in line.kinds]
        if any(merge.bottom > merge.top for merge in merges) or self._names_parts(line, below):
            return True
        names = [below.cell(index) for index in below.texts]
        is_spread = len(line.kinds) > 1 and max(line.kinds) - min(line.kinds) >= len(line.kinds)
        if merges and (len(merges) > 1 or min(line.kinds) > min(below.kinds)):
            return True
        if (
            len(numeric) > 1
            and line.texts == below.texts
            and numeric <= self._with_units(line) - self._with_units(below)
        ):
            return True
        fills_gaps = bool(line.texts & numeric - set(below.kinds)) and len(line.texts) > 1
        if fills_gaps and (is_spread or len(line.texts) > 2 or not self.words.names_results(below.cells)):
            return True
        return len(set(names)) < len(names) and (is_spread or len(line.texts) >= len(names) - 1 > 1)

    def _names_parts(self, line: Line, below: Line) -> bool:
        """Whether it has "Uncertainty" above such as "abs." and "rel.", which say nothing by themselves."""
        over = [index for index in line.texts & below.texts if index > min(below.kinds) and index + 1 in below.texts]
        return any(self.words.is_part(line.cell(at), below.cell(at)) for at in over)

    def _with_units(self, line: Line) -> set[int]:
        """The cells that state one, as descriptions above a row of symbols may, or that are one."""
        units = {each.index: each.unit or each.header for each in self.words.columns(line.cells)}
        return {index for index in line.texts if self.words.is_unit(units[index]) and len(line.cell(index)) > 1}

    def _merged(self, line: Line) -> set[int]:
        return {merge.left for merge in self.merges.get(line.number, ())}

    def _is_lower_row(self, line: Line, main: Line, numeric: set[int]) -> bool:
        if names_types(line) or is_units_row(line, main, numeric, self.words):
            return True
        if line.is_apart or line.is_comment:
            return False
        if any(merge.bottom >= line.number for merge in self.merges.get(main.number, ()) if merge.left in numeric):
            return True
        parts = line.texts & numeric
        if line.numbers or not parts or (len(line.kinds) == 1 and min(parts) == min(main.kinds)):
            return False
        # A row of data may have a word or two in place of its numbers, but hardly another in each column.
        describes = numeric <= parts and len({line.cell(index) for index in parts}) > 2
        return describes or bool(parts - main.texts) or all(self._is_header_text(line.cell(index)) for index in parts)

    def _states_constants(self, position: int, main: int) -> bool:
        """Whether the row has nothing for numbers but uncertainties, such as ±0.01, above values that have no ±."""
        line, below = self.lines[position], self.lines[position + 1 : position + 4]
        signed = {index for index in line.kinds if _IS_CONSTANT(line.cell(index))}
        if not signed or line.is_apart or self.words.names_results(self.lines[main].cells):
            return False
        has_values = signed <= numeric_columns(below) and not any(
            _IS_CONSTANT(x.cell(n)) for x in below for n in signed
        )
        return line.numbers <= signed and has_values

    def _is_header_text(self, cell: str) -> bool:
        return self.words.is_name(cell) or bool(re.fullmatch(r"\(?[kP] ?=.*", cell))

    def _could_be_lower_row(self, position: int, numeric: set[int]) -> bool:
        line = self.lines[position]
        if line.is_apart or line.is_comment or not self.numeric_below(position):
            return False
        parts = {line.cell(index) for index in line.texts & numeric}
        return is_numbering(line) or (not line.numbers and len(parts) > 1 and Kind.GAP not in line.kinds.values())


def _is_title(line: Line) -> bool:
    return len(line.kinds) == len(line.texts) == 1 and not line.is_rule
