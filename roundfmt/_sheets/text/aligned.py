"""Text whose cells are parted by blanks, as instruments and scripts write it.

A blank may also lie within a cell, and an empty cell leaves no trace. So the first lines of each table settle how its
lines are cut. A line that cannot be fitted to that stays in one piece, rather than shift a number into another column.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..sheet import MOST_COLUMNS, RULE, NumberedRow

_LINES_SAMPLED = 200
_MOST_WORDS_JOINED = 20

_QUOTED = r'"(?:[^"]|"")*"(?!\S)'
# R quotes every name, and gives none to the names of the rows.
_IS_ALL_QUOTED = re.compile(rf"(?:\s*{_QUOTED})+").fullmatch
_PLUS_MINUS = r"(?:±|\+/?-)"
# What belongs to the word before it: ± 0.04, (2), × 10⁻³, [mV], / mV, in mV, k = 2.
_SEQUEL = (
    rf"(?<=[0-9])\s*{_PLUS_MINUS}\s*[0-9.]\S*|(?<=[0-9)]) [×·] 10\S+"
    r"| ?(?:\([^()]{1,30}\)|\[[^\[\]]{1,30}\])(?!\S)| (?:/|=|in) \S+|\{[^{}]{1,30}\}"
)
_WORD = rf"(?:[<>≤≥] )?\S(?:{_SEQUEL}|\S)*"
# The ways to cut a line, in the order in which they are believed: at wide gaps; between words; between words but for
# a number and its unit; with a lone ± dropped; at every blank; between words but for a date and its time.
_CUTS = tuple(
    re.compile(f"{_QUOTED}|{cell}")
    for cell in (
        rf"(?:(?<=[0-9])\s*{_PLUS_MINUS}\s*|\S|(?<=\S) (?=\S))+",
        _WORD,
        rf"(?=[-+−(]?[0-9]){_WORD}(?<=[0-9)]) (?:[^\W\d]|[%°])\S*|{_WORD}",
        rf"(?<!\S)(?!{_PLUS_MINUS}\s)\S+",
        r"\S+",
        rf"[0-9]{{2,4}}[-./][0-9]{{2}}[-./][0-9]{{2,4}} [0-9]{{1,2}}:\S+|{_WORD}",
    )
)
_WIDE, _JOINED, _, _, _WORDS, _ = _CUTS
# Names of two words, as "rel error" and "std dev" are, or with a bare unit.
_PHRASES = re.compile(
    rf"(?:(?:rel|abs|stat|syst?)\.? )?{_WORD}(?: dev\.?(?!\S))?"
    r"(?:(?<=\S\S) (?:%|°C|[kMmµun]?(?:[VAWKsmg]|Hz|Ohm|Pa))(?!\S))?"
)
_HEADER_CUTS = (_WIDE, _JOINED, _WORDS, re.compile(r"[^,\s][^,]*"), re.compile(r"[^|\s][^|]*"), _PHRASES)
_IS_NUMBER = re.compile(r'"?[(<>≤≥±]? ?[-+−]?[.,]?[0-9]|(?i:-?(?:nan|inf|n/?a)\b|[-–—]+$)').match
_HOLDS_TWO_NUMBERS = re.compile(r"[0-9] [-+−]?(?:[0-9]*[.,][0-9]|[0-9]+$)").search
_COMMA_AFTER_NUMBER = re.compile("(?<=[0-9]),$")
_IS_RULE = re.compile(r"[-=_+*~ ]*$").match
# A title within a rule, which parts two tables as an empty line does.
_IS_BANNER = re.compile(r"\s*([-=*])\1{3,} ?[^\W\d_].*\1{4}$").match
LEAD_IN = "(?i:columns?|fields?|units): +"  # before the first cell of a header that stands in a comment
_MARK = re.compile(rf"\s*(?:#+(?![A-Z/0]+[!?]|N/A)|%+|!+|//+)(?: ?{LEAD_IN}(?=\S+ +\S))?")


class _Line(NamedTuple):
    number: int
    text: str  # with blanks in place of a comment's mark, so that the rest keeps its position
    mark: str
    has_numbers: bool


@dataclass(frozen=True)
class _Layout:
    cut: re.Pattern[str]
    numeric: tuple[bool, ...]  # for each column
    spans: Sequence[range] = ()  # where the columns stand, if they are aligned

    def cells(self, line: _Line) -> list[str]:
        width = len(self.numeric)
        cells = self.cut.findall(line.text)
        if line.has_numbers:
            fitted = cells if len(cells) == width else self._by_position(line.text) or self._by_kind(cells)
            return fitted or [line.text.strip()]
        for cut in _HEADER_CUTS:
            if len(names := cut.findall(line.text)) == width:
                return [name.removesuffix(",") for name in names]
        if len(cells) == width - 1 and (line.mark == "%" or _IS_ALL_QUOTED(line.text)):  # % is the first column's unit
            return ["", *cells]
        return self._by_position(line.text) or [line.text.strip()]

    def _by_position(self, text: str) -> list[str] | None:
        """Each piece goes to the one column that it stands in."""
        for cut in (_WIDE, _JOINED) if self.spans and (_IS_NUMBER(text.strip()) or "  " in text.rstrip()) else ():
            cells, column = [""] * len(self.spans), 0
            for piece in cut.finditer(text):
                while column < len(cells) - 1 and self.spans[column].stop <= piece.start():
                    column += 1
                is_astride = column + 1 < len(cells) and piece.end() > self.spans[column + 1].start
                if is_astride or piece.end() <= self.spans[column].start or (cells[column] and self.numeric[column]):
                    break
                cells[column] = f"{cells[column]} {piece[0]}".lstrip()
            else:
                return cells
        return None

    def _by_kind(self, cells: list[str]) -> list[str] | None:
        """Only text may be missing from the end of a line, or have several words, and only if one reading fits."""
        extra = len(cells) - len(self.numeric)
        if extra < 0:
            readings = [] if any(self.numeric[extra:]) else [cells]
        else:
            texts = [index for index, is_numeric in enumerate(self.numeric) if not is_numeric]
            readings = [
                [*cells[:index], " ".join(cells[index : index + extra + 1]), *cells[index + extra + 1 :]]
                for index in (texts if max(extra, len(texts)) <= _MOST_WORDS_JOINED else ())
            ]
        fitting = [each for each in readings if _numeric(each) == self.numeric[: len(each)]]
        return fitting[0] if len(fitting) == 1 else None


def aligned_rows(texts: Iterator[str]) -> Iterator[NumberedRow]:
    layout: _Layout | None = None
    waiting: list[_Line] = []  # the first lines of a table, until they have settled its layout
    is_sampling, last_with_numbers = True, 0
    for line in _lines(texts):
        is_new = not line.has_numbers and last_with_numbers > 0 and _could_head(line, last_with_numbers)
        if waiting and (is_new or len(waiting) > _LINES_SAMPLED):
            layout = _layout(waiting, layout)
            yield from (_row(each, layout) for each in waiting)
            waiting, is_sampling = [], not last_with_numbers
        if line.has_numbers or is_new:
            last_with_numbers = line.number * line.has_numbers
        if is_sampling := is_sampling or is_new:
            waiting.append(line)
        else:
            yield _row(line, layout)
    layout = _layout(waiting, layout)
    yield from (_row(each, layout) for each in waiting)


def _could_head(line: _Line, last_with_numbers: int) -> bool:
    """After a gap, any text may; right below a line of parameters, only a row of several names."""
    return last_with_numbers < line.number - 1 or (not line.mark and len(line.text.split(maxsplit=4)) > 4)


def _lines(texts: Iterator[str]) -> Iterator[_Line]:
    for number, text in enumerate(texts, 1):
        # A tab or a lone bar parts two cells as surely as two blanks do.
        text = text.rstrip().replace("\\pm", "±").replace("\t", " \t").expandtabs()
        text = text.replace("|", " ") if " | " in text or text.count("|") == 1 or text[:1] == "|" == text[-1] else text
        if mark := _MARK.match(text):
            yield _Line(number, " " * mark.end() + text[mark.end() :], "%" if "%" in mark[0] else "#", False)
        elif text and not _IS_BANNER(text):
            text = re.sub(r"\s#\s.*", "", text) if "#" in text else text
            words = text.split(maxsplit=MOST_COLUMNS)
            count = sum(1 for word in words if _IS_NUMBER(word) and word.strip("-–—"))
            yield _Line(number, text, "", count > 1 or 2 * count >= len(words) > 0)


def _row(line: _Line, layout: _Layout | None) -> NumberedRow:
    if _IS_RULE(line.text) and not line.mark:
        return line.number, [RULE]
    cells = layout.cells(line) if layout else [line.text.strip()]
    if line.has_numbers and ", " in line.text:
        cells = [_COMMA_AFTER_NUMBER.sub("", cell) for cell in cells]
    if '"' in line.text:
        cells = [cell[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, cell) else cell for cell in cells]
    return line.number, [f"{line.mark} {cells[0]}".strip(), *cells[1:]] if line.mark else cells


def _numeric(cells: Sequence[str]) -> tuple[bool, ...]:
    return tuple(bool(_IS_NUMBER(cell)) for cell in cells)


def _layout(lines: list[_Line], earlier: _Layout | None) -> _Layout | None:
    """The cut that agrees with the header and with the most lines. Without a header of its own, a table goes on."""
    rows = [line for line in lines if line.has_numbers]
    if not rows:
        return earlier
    above = [line for line in lines if not line.has_numbers and line.number < rows[len(rows) // 2].number]
    headers = [line.text for line in above if not _IS_RULE(line.text)][-3:]
    trials = (_trial(cut, [line.text for line in rows], headers) for cut in _CUTS)
    best = max(trials, key=lambda trial: trial[:-1])
    if earlier is None or best.fits_header or not any(earlier.numeric):  # as a title with a date or the like has none
        return best.layout
    return earlier if 2 * sum(len(earlier.cells(line)) > 1 for line in rows) >= len(rows) else best.layout


class _Trial(NamedTuple):
    fits_header: bool
    has_columns: bool
    lines_fitted: int
    is_clean: bool  # whether no cell holds two numbers
    layout: _Layout


def _trial(cut: re.Pattern[str], data: list[str], headers: list[str]) -> _Trial:
    header_widths = {len(each.findall(text)) for text in headers for each in _HEADER_CUTS} - {1}
    header_widths |= {len(_WORDS.findall(text)) + 1 for text in headers if _IS_ALL_QUOTED(text)}
    rows = [cut.findall(text) for text in data]
    counts = Counter(map(len, rows))
    # Where most lines have more numbers than the header has names, the few that fit it do so by chance.
    usual = sorted(sum(_numeric(_JOINED.findall(text))) for text in data)[(len(data) - 1) // 2]
    header_widths = {width for width in header_widths if width >= usual or 2 * counts[width] >= len(rows)}
    width = max(counts, key=lambda width: (width in header_widths, width > 1, counts[width]))
    full = [cells for cells in rows if len(cells) == width]
    numeric = tuple(2 * sum(column) > len(column) for column in zip(*map(_numeric, full), strict=True))
    is_clean = not any(_IS_NUMBER(cell) and _HOLDS_TWO_NUMBERS(cell) for cells in rows for cell in cells)
    layout = _Layout(cut, numeric, _spans(cut, data, headers, width))
    return _Trial(width in header_widths, width > 1, len(data) if layout.spans else len(full), is_clean, layout)


def _spans(cut: re.Pattern[str], data: list[str], texts: list[str], width: int) -> list[range]:
    """Where the columns stand, if padding keeps each clear of its neighbours."""
    if not any("  " in text.strip() for text in (*data, *texts)):
        return []
    pieces = [piece.span() for text in data for piece in cut.finditer(text)]
    headers = [[piece.span() for piece in each.finditer(text)] for text in texts for each in (_WIDE, _JOINED)]
    for header in (*(each for each in headers if len(each) == width), []):
        spans: list[range] = []
        for start, stop in sorted(pieces + header):
            if spans and start < spans[-1].stop:
                spans[-1] = range(spans[-1].start, max(stop, spans[-1].stop))
            else:
                spans.append(range(start, stop))
        if len(spans) == width:
            return spans
    return []
