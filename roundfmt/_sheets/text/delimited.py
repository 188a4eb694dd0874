"""Text files, and the ways in which their lines may be split. They are read as a stream, however long they are."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

from ..._errors import RoundfmtError, quoted
from ..sheet import LONGEST_CELL, LONGEST_LINE, MOST_COLUMNS, RULE, NumberedRow, Sheet, check_row, is_empty
from .aligned import aligned_rows
from .catalogue import catalogue_rows, entries_of
from .ecsv import declared_units, with_units
from .fit_report import is_fit_report, parameter_rows
from .latex import has_table, latex_rows
from .legend import legend_of, with_legend
from .markdown import has_markdown_table, is_markdown_rule, markdown_rows, without_emphasis
from .ruled import column_starts, ruled_rows

# In the order in which they are believed: a comma may be a decimal sign, but a tab is never anything else.
_DELIMITERS = ("\t", ";", ",", "|", "&", " ")
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}
_LINES_SAMPLED = 1000
LINE_END = "\n"  # as the delimiter of a list, which has one cell on each line
# The start of a printed result, such as "m = (1.23 ± 0.10) g"; and what shows that another cell follows it.
_RESULT = re.compile(
    r"\s*(?:[^=;\t]{1,80}= ?)?\(?[-+−]?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?"
    r"(?:(?: [^\s\d]\S{0,9})? ?(?:±|\+/?-) ?[0-9]+(?:[.,][0-9]+)?|\([0-9.,]+\))"
)
_MORE_CELLS = re.compile(r"[;\t±|&]|(?<![=×·x*]) [-+]?[0-9]|(?<![0-9]),\S|^,\S").search
_PADDING = re.compile(r"(?<!\0)\0++(?=[\r\n])|^\0+$")  # with which loggers end a line or fill up a file
_AS_FORMULA = re.compile(r'^="([^"]*)"$')  # by which an export keeps a spreadsheet from dropping zeros
_PUNCTUATED = re.compile(r"[;&]|\|\S|[0-9],\s").search


class TextFile:
    def __init__(self, name: str, path: Path, encoding: str) -> None:
        self.name = name
        self._path = path
        self.encoding = encoding
        self._reading: list[TextIO] = []

    def lines(self) -> Iterator[str]:
        """The lines with their ends, whichever those are."""
        with self._path.open(encoding=self.encoding, newline="") as file:
            self._reading.append(file)
            try:
                line = file.readline(LONGEST_LINE).lstrip("\ufeff")
                while line:
                    if len(line) >= LONGEST_LINE - 1:
                        raise RoundfmtError(f"{self.name} has too long a line: the most is {LONGEST_LINE} characters")
                    if line != "\x1a":  # the end-of-file mark of DOS, which old instruments still write
                        yield _PADDING.sub("", line) if "\0" in line else line
                    line = file.readline(LONGEST_LINE)
            except UnicodeError:
                raise RoundfmtError(f"{self.name} is not in {self.encoding}; give the right --encoding") from None
            finally:
                self._reading.remove(file)

    @cached_property
    def sample(self) -> list[str]:
        """The first lines that are not empty."""
        return [line[:LONGEST_CELL] for line in islice(self.lines(), _LINES_SAMPLED) if line.strip()]

    def close(self) -> None:
        """Ends the readings that an error has left unfinished."""
        for file in self._reading:
            file.close()

    def progress(self, row: int) -> float:
        return self._reading[0].buffer.tell() / self._path.stat().st_size if self._reading else 1.0


def delimited_sheets(file: TextFile, delimiter: str | None) -> list[Sheet]:
    """The file as each delimiter would split it; as the one does, if that is given or declared."""
    first = next(file.lines(), "")
    declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*\s*', first, re.IGNORECASE)
    if delimiter is not None:
        delimiter = _DELIMITER_NAMES.get(delimiter, delimiter)
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise RoundfmtError(f"the delimiter must be one character, tab or space, not {quoted(delimiter)}")
    delimiters = [delimiter] if delimiter else [declared[1]] if declared else _possible_delimiters(file)
    sheets = [Sheet(file.name, partial(_rows, file, each, bool(declared)), each, file.progress) for each in delimiters]
    return [replace(each, of_lines=partial(_of_lines, file)) if each.delimiter == " " else each for each in sheets]


def _of_lines(file: TextFile, first: int, last: int) -> Sheet:
    def rows() -> Iterator[NumberedRow]:
        lines = (line if number >= first else "" for number, line in enumerate(islice(file.lines(), last), 1))
        return _checked(file.name, aligned_rows(lines))

    return Sheet(file.name, rows, " ", file.progress)


def delimiter_name(delimiter: str) -> str | None:
    """The delimiter as a user would type it."""
    return {"\t": "tab", " ": "space", LINE_END: None}.get(delimiter, delimiter)


def _possible_delimiters(file: TextFile) -> list[str]:
    """Those that the first lines hold. Blanks and tabs are not among them if they only pad another."""
    lines = file.sample
    uncommented = [line.strip() for line in lines if line.lstrip()[0] not in "#%"]
    is_result = [bool((start := _RESULT.match(line)) and not _MORE_CELLS(line[start.end() :])) for line in uncommented]
    if has_table(lines):
        return ["&"]
    if entries_of(lines) or column_starts(lines):
        return [" "]
    if has_markdown_table(lines):
        return ["|"]
    if is_result and is_result[0] and 2 * sum(is_result) > len(is_result):
        return [LINE_END]
    if is_fit_report(lines):
        return [" "]
    with_digits = [line for line in uncommented if re.search("[0-9]", line)]
    held = {sign for sign in _DELIMITERS if any(sign in line for line in lines)} | {",", " "}
    if is_result[1:] and all(is_result[1:]) and "," not in uncommented[0]:  # which then are decimal commas
        held = held - {","} | {";"}
    if not any(re.search(r"(?:^|[^,;\s]) *\t", line) for line in lines):
        held.discard("\t")
    has_blanks = any(re.search(r"\s", line) for line in with_digits)
    if 2 * sum(bool(_PUNCTUATED(line)) for line in with_digits) >= len(with_digits) or not has_blanks:
        held.remove(" ")
    return [sign for sign in _DELIMITERS if sign in held]


def _rows(file: TextFile, delimiter: str, skips_first_line: bool) -> Iterator[NumberedRow]:
    rows = _split(file, delimiter, skips_first_line)
    if units := declared_units(file.sample):
        return with_units(rows, units)
    return with_legend(rows, names) if (names := legend_of(file.sample)) else rows


def _split(file: TextFile, delimiter: str, skips_first_line: bool) -> Iterator[NumberedRow]:
    lines = chain([""], islice(file.lines(), 1, None)) if skips_first_line else file.lines()
    if delimiter == " " and entries_of(file.sample):
        return _checked(file.name, catalogue_rows(lines, file.sample))
    if delimiter == " " and (starts := column_starts(file.sample)):
        return _checked(file.name, ruled_rows(lines, starts))
    if delimiter == " " and is_fit_report(file.sample):
        return _checked(file.name, parameter_rows(lines))
    if split := _SPLITTERS.get(delimiter):
        return _checked(file.name, split(lines))
    if delimiter == "|" and any(map(is_markdown_rule, file.sample)):
        return _checked(file.name, markdown_rows(lines))
    rows = _csv_rows(file.name, lines, delimiter)
    return ((number, [*map(without_emphasis, cells)]) for number, cells in rows) if delimiter == "|" else rows


def _listed(lines: Iterator[str]) -> Iterator[NumberedRow]:
    return ((number, [RULE if line.lstrip().startswith("#") else line.strip()]) for number, line in enumerate(lines, 1))


_SPLITTERS: dict[str, Callable[[Iterator[str]], Iterator[NumberedRow]]] = {
    " ": aligned_rows,
    "&": latex_rows,
    LINE_END: _listed,
}


def _checked(name: str, rows: Iterator[NumberedRow]) -> Iterator[NumberedRow]:
    for number, cells in rows:
        check_row(name, number, cells)
        if not is_empty(cells):
            yield number, cells


def _csv_rows(name: str, lines: Iterator[str], delimiter: str) -> Iterator[NumberedRow]:
    # Unless it is strict, the reader lets a stray quotation mark swallow the rest of the file.
    reader = csv.reader(_with_safe_comments(lines, delimiter), delimiter=delimiter, strict=True, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            text = "".join(cells)
            if len(text) > LONGEST_CELL or len(cells) > MOST_COLUMNS:
                check_row(name, number, cells)
            if text.strip():
                if reader.line_num > number:
                    _refuse_swallowed_rows(name, number, cells, delimiter)
                yield number, [_AS_FORMULA.sub(r"\1", cell) for cell in cells] if '="' in text else cells
            number = reader.line_num + 1
    except csv.Error as error:
        cause = (
            f"a cell is too long, or its quotation mark is never closed; the most is {LONGEST_CELL} characters"
            if "limit" in str(error)
            else 'a quotation mark is not closed, or text follows it; within quotes, write it as ""'
        )
        raise RoundfmtError(f"{name}, row {number}: {cause}") from None


def _with_safe_comments(lines: Iterator[str], delimiter: str) -> Iterator[str]:
    """The comments that open a file are prose, whose quotation marks need not follow the rules of CSV."""
    opening: list[str] = []
    for line in islice(lines, _LINES_SAMPLED):
        if not line.startswith("#") and line.strip():
            return chain(opening, [line], lines)
        try:
            list(csv.reader([line], delimiter=delimiter, strict=True, skipinitialspace=True))
        except csv.Error:
            line = line.replace('"', "'")
        opening.append(line)
    return chain(opening, lines)


def _refuse_swallowed_rows(name: str, number: int, cells: list[str], delimiter: str) -> None:
    """Two lone quotation marks, as ditto or inch marks are, make one cell of the rows between them."""
    for cell in cells:
        pieces = re.split(f"[{re.escape(delimiter)}\r\n]", cell)
        numbers = sum(bool(re.fullmatch(r"\s*[-+−]?[0-9][0-9.,eE+-]*\s*", piece)) for piece in pieces)
        if re.search("[\r\n]", cell) and cell.count(delimiter) >= len(cells) - 1 and numbers >= 2:
            raise RoundfmtError(
                f"{name}, row {number}: a quotation mark opens a cell that runs on over the next row; "
                'write a lone one as """"'
            )
