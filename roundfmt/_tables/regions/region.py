"""One table within a sheet, and going through its rows."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Self, TypeVar

from ..._errors import Doubt, RoundfmtError, TableError, as_flags, quoted
from ..._sheets.area import LAST_COLUMN, LAST_ROW, Area, cell_name, column_letters
from ..._sheets.sheet import NumberedRow, Sheet, is_empty
from .lines import is_comment

Item = TypeVar("Item")
Progress = Callable[[float], None]

MOST_PROBLEMS_SHOWN = 50
_MOST_ROWS_SKIPPED = 10_000


class CellError(RoundfmtError):
    def __init__(self, column: object, cell: str, reason: object) -> None:
        super().__init__(f"column {column}, cell {quoted(cell)}: {reason}")
        self.column, self.cell, self.reason = column, cell, reason


@dataclass(frozen=True)
class Place:
    """What the user has said of where the table is."""

    table: int | None = None
    range: str | None = None
    header_rows: int | None = None
    transpose: bool = False
    hidden: str = "keep"
    columns: Collection[str] = ()  # the headers or numbers by which the user has named columns
    skip_rows: str | None = None

    def __post_init__(self) -> None:
        for key, count, least in ("table", self.table, 1), ("header_rows", self.header_rows, 0):
            if count is not None and (type(count) is not int or count < least):
                raise RoundfmtError(f"{key} must be a whole number from {least} up, not {quoted(count)}")
        if not isinstance(self.range, str | None):
            raise RoundfmtError(f"range must be text such as B5:H20, not {quoted(self.range)}")
        if self.table and self.range:
            raise RoundfmtError("give either --table or --range, not both")

    @cached_property
    def skipped(self) -> set[int]:
        """The rows that are to be left out. Those of a turned table go by the letters of the sheet's columns."""
        numbers: set[int] = set()
        for part in self.skip_rows.split(",") if self.skip_rows else ():
            sign, example = ("[A-Za-z]{1,3}", "C,F:H") if self.transpose else ("[0-9]{1,9}", "7,12:14")
            if not re.fullmatch(rf"{sign}(?::{sign})?", part.strip()):
                raise RoundfmtError(f"skip_rows must be text such as {example}, not {quoted(self.skip_rows)}")
            area = Area.parse(part if ":" in part else f"{part}:{part}")
            top, _, bottom, _ = area.turned() if self.transpose else area
            if len(numbers) + bottom - top >= _MOST_ROWS_SKIPPED:
                raise RoundfmtError(f"--skip-rows takes at most {_MOST_ROWS_SKIPPED} rows; --range cuts a table short")
            numbers.update(range(top, bottom + 1))
        return numbers

    @property
    def counts_from_edge(self) -> bool:
        """Whether columns are named by number, and nothing says within which table."""
        return not self.table and not self.range and any(column.strip().isdecimal() for column in self.columns)


@dataclass(frozen=True)
class Body:
    """The cells below a header."""

    area: Area
    skipped_rows: Collection[int] = frozenset()
    skipped_columns: Collection[int] = ()  # within the area

    def within(self, row: Sequence[str]) -> list[str]:
        """A row of the sheet, cut to these columns."""
        cells = row[self.area.left : self.area.right + 1]
        return ["" if index in self.skipped_columns else cell for index, cell in enumerate(cells)]


@dataclass(frozen=True)
class Region:
    sheet: Sheet  # turned, if the table is
    headers: Sequence[str]  # one for each column; empty where it has none
    first_rows: Sequence[list[str]]  # enough of them to judge the columns by, each as wide as the header
    is_recognised: bool  # whether the header was known by its names, and not merely by its place
    number: int  # among the tables of its sheet
    extent: Area  # of its filled cells, header included
    body: Body
    is_turned: bool = False
    # What whoever reads the table must be told, such as the rows that are left out of it.
    remarks: Sequence[str] = ()
    # The keywords that choose this very table with no guessing.
    keywords: Mapping[str, object] = field(default_factory=dict)
    # What must be answered before it is read.
    doubt: Doubt | None = None
    # Whether it could be the one that is meant, if the user has chosen none.
    is_likely: bool = False
    # Whether its results are called so outright, and are not only a pair of names such as t and dt.
    is_explicit: bool = False
    notes: Sequence[str] = ()  # the titles and comments above its header, and the text below it
    added: Sequence[str] = ()  # cells that every row is given after those under the header

    @property
    def name(self) -> str:
        return self.sheet.name

    @property
    def stands_in_columns(self) -> bool:
        return self.doubt is not None and {"transpose": True} in self.doubt.answers

    def with_cells(self, added: Sequence[str]) -> Self:
        width = len(self.headers)
        rows = [[*cells[:width], *[""] * (width - len(cells)), *added] for cells in self.first_rows]
        return replace(self, first_rows=rows, added=added)

    def area(self) -> Area:
        """Its cells, header included. This may take a reading of the whole table."""
        area = self.extent
        if area.bottom == LAST_ROW:
            area = area._replace(bottom=max((number for number, _ in self.rows()), default=area.top))
        return area.turned() if self.is_turned else area

    def cell_name(self, number: int, index: int) -> str:
        """Where the sheet has the cell that `rows` gives under this number and at this index."""
        column = self.body.area.left + index
        return cell_name(column + 1, number - 1) if self.is_turned else cell_name(number, column)

    def row_name(self, number: int) -> str:
        """What the sheet calls the row that `rows` gives under this number."""
        return f"column {column_letters(number - 1)}" if self.is_turned else f"row {number}"

    def row_names(self, first: Sequence[int], count: int) -> str:
        """Of the first of so many rows."""
        return ", ".join(map(self.row_name, first)) + (f" and {count - len(first)} more" if count > len(first) else "")

    def rows(self) -> Iterator[NumberedRow]:
        (top, left, bottom, right), width = self.body.area, len(self.headers)
        skipped, added = self.body.skipped_rows, self.added
        is_cut = left > 0 or right < LAST_COLUMN or bool(self.body.skipped_columns)
        # Past the rows that the search has seen, comments are known only as they come.
        seeks_comments = bottom == LAST_ROW and self.sheet.delimiter is not None
        for row in self.sheet.rows():
            number, cells = row
            if number > bottom:
                break
            if number < top or number in skipped or (seeks_comments and "#" in cells[0] and is_comment(cells)):
                continue
            if is_cut:
                cells = self.body.within(cells)
                if is_empty(cells):
                    continue
                row = number, cells
            if len(cells) < width:
                cells.extend([""] * (width - len(cells)))
            yield (number, [*cells[:width], *added, *cells[width:]]) if added else row

    def each(self, read: Callable[[int, list[str]], Item], progress: Progress | None = None) -> Iterator[Item]:
        width = len(self.headers) + len(self.added)

        def checked(number: int, cells: list[str]) -> Item:
            if len(cells) > width:
                self._refuse_strays(cells[width:])
            return read(number, cells)

        return each_row(self.sheet, self.rows(), checked, progress, self.row_name, self.leaving_out)

    def empty_columns(self) -> set[int]:
        """Those with neither a header nor any content."""
        empty = {index for index, header in enumerate(self.headers) if not header.strip()}
        for _, cells in self.rows() if empty else ():
            empty = {index for index in empty if not cells[index].strip()}
            if not empty:
                break
        return empty

    def leaving_out(self, numbers: Sequence[int]) -> str:
        flags = skipping(numbers, self.keywords.get("skip_rows"), is_turned=self.is_turned)
        return "" if self.sheet.roles else f"{flags} leaves {'them' if len(numbers) > 1 else 'it'} out"

    def _refuse_strays(self, beyond: list[str]) -> None:
        stray = next((cell for cell in beyond if cell.strip()), None)
        if stray and not stray.startswith("#"):
            cause = f"the cell {quoted(stray)} lies beyond the header's {len(self.headers)} columns"
            if self.sheet.delimiter == "," and stray.strip()[0].isdecimal() and "." not in stray:
                raise RoundfmtError(f"{cause}; a decimal comma needs quotes or semicolons")
            without_cell = {"range": str(self.extent._replace(left=self.body.area.left))}
            without_header = {"range": f"{self.body.area.top}:{self.extent.bottom}", "header_rows": 0}
            is_number = stray.strip(" -+")[:1].isdecimal()
            raise Doubt(cause, without_cell, without_header) if is_number else Doubt(cause, without_cell)


def skipping(numbers: Sequence[int], given: object, *, is_turned: bool) -> str:
    """The flag that leaves out these rows, beside those that it was given with."""
    names = [[column_letters(each - 1) if is_turned else str(each) for each in run] for run in runs_of(numbers)]
    parts = (f"{run[0]}:{run[-1]}" if len(run) > 2 else ",".join(run) for run in names)
    return as_flags({"skip_rows": ",".join(str(each) for each in (given, *parts) if each)})


def runs_of(numbers: Sequence[int]) -> list[list[int]]:
    return [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0])]


def each_row(
    sheet: Sheet,
    rows: Iterator[NumberedRow],
    read: Callable[[int, list[str]], Item],
    progress: Progress | None,
    row_name: Callable[[int], str] = "row {}".format,
    leaving_out: Callable[[Sequence[int]], str] | None = None,
) -> Iterator[Item]:
    """What `read` makes of each row. A bad row does not stop the reading, so that one run reports them all."""
    problems: list[str] = []
    damaged: list[int] = []  # the rows that no flag can mend
    bad = count = 0
    for count, (number, cells) in enumerate(rows, 1):
        if progress and not count % 1000:
            progress(sheet.progress(number))
        try:
            item = read(number, cells)
        except RoundfmtError as error:
            bad += 1
            if bad <= MOST_PROBLEMS_SHOWN:
                problems.append(f"{row_name(number)}{',' if isinstance(error, CellError) else ':'} {error}")
                damaged += [] if isinstance(getattr(error, "reason", error), Doubt) else [number]
        else:
            if not bad:
                yield item
    if bad:
        are_few = damaged and 2 * len(damaged) <= count and bad <= MOST_PROBLEMS_SHOWN
        raise TableError(sheet.name, problems, bad, leaving_out(damaged) if leaving_out and are_few else "")
    if not count:
        raise RoundfmtError(f"{sheet.name} has no rows below its header")
