"""Finding the table within a file: its sheet or delimiter, its header, and its rows."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from .._errors import RoundfmtError, RoundfmtWarning, TableError, quoted
from .._numbers.numerals import plain, split_numeral
from .._units.system import UnitSystem
from .grid import Grid, NumberedRow, Numeric
from .headers import Column, read_header
from .names import spelling
from .reading import Reading
from .sources import Opened

Item = TypeVar("Item")
Progress = Callable[[float], None]

MOST_PROBLEMS_SHOWN = 50
_ROWS_SEARCHED = 200
_VALUES = {"value", "measured", "indication", "error", "error?", "U?", "result"}
_UNCERTAINTIES = {"uncertainty", "error?", "U?"}


class CellError(RoundfmtError):
    def __init__(self, column: Column, cell: str, reason: object) -> None:
        super().__init__(f"column {column}, cell {quoted(cell)}: {reason}")


@dataclass
class Table:
    grid: Grid
    columns: list[Column]
    last_header_row: int
    first_rows: list[list[str]]
    is_recognised: bool  # whether the header was known by its names, and not merely by its place

    @property
    def name(self) -> str:
        return self.grid.name

    def find(self, wanted: str) -> Column | None:
        """The column with that header, with or without its unit; failing those, with that number."""
        found = _matching(self.columns, wanted)
        if len(found) > 1:
            numbers = " or ".join(str(column.index + 1) for column in found)
            raise RoundfmtError(f"{self.name} has {len(found)} columns {quoted(wanted)}; give the number, {numbers}")
        found = found or [column for column in self.columns if str(column.index + 1) == wanted.strip()]
        return found[0] if found else None

    def rows(self) -> Iterator[NumberedRow]:
        width = len(self.columns)
        for row in self.grid.rows():
            if row[0] > self.last_header_row:
                if len(row[1]) < width:
                    row[1].extend([""] * (width - len(row[1])))
                yield row

    def each(self, read: Callable[[int, list[str]], Item], progress: Progress | None = None) -> Iterator[Item]:
        width = len(self.columns)

        def checked(number: int, cells: list[str]) -> Item:
            if len(cells) > width and (stray := next((cell for cell in cells[width:] if cell.strip()), None)):
                hint = "; a decimal comma needs quotes or semicolons" if self.grid.delimiter == "," else ""
                raise RoundfmtError(f"the cell {quoted(stray)} lies beyond the header's {width} columns{hint}")
            return read(number, cells)

        return each_row(self.grid, self.rows(), checked, progress)

    def filled_columns(self) -> list[Column]:
        """All but the columns with neither a header nor any content."""
        empty = {column.index for column in self.columns if not column.header}
        for _, cells in self.rows() if empty else ():
            empty = {index for index in empty if not cells[index].strip()}
            if not empty:
                break
        return [column for column in self.columns if column.index not in empty]


def each_row(
    grid: Grid, rows: Iterator[NumberedRow], read: Callable[[int, list[str]], Item], progress: Progress | None
) -> Iterator[Item]:
    """What `read` makes of each row. A bad row does not stop the reading, so that one run reports them all."""
    problems: list[str] = []
    bad = count = 0
    for count, (number, cells) in enumerate(rows, 1):
        if progress and not count % 1000:
            progress(grid.progress(number))
        try:
            item = read(number, cells)
        except RoundfmtError as error:
            bad += 1
            if bad <= MOST_PROBLEMS_SHOWN:
                problems.append(f"row {number}{',' if isinstance(error, CellError) else ':'} {error}")
        else:
            if not bad:
                yield item
    if bad:
        raise TableError(grid.name, problems, bad)
    if not count:
        raise RoundfmtError(f"{grid.name} has no rows below its header")


def find_table(file: Opened, reading: Reading, units: UnitSystem) -> Table | None:
    """The table, or None if no row could be a header."""
    candidates: list[Table] = []
    failure: RoundfmtError | None = None
    for grid in file.grids:
        try:
            candidates += filter(None, [_table_in(grid, reading, units)])
        except RoundfmtError as error:  # quotation marks make no sense under the wrong delimiter
            failure = error if failure is None or grid.delimiter == "," else failure
    recognised = [table for table in candidates if table.is_recognised]
    if file.text:
        if failure and not recognised:
            raise failure
        return max(candidates, key=lambda table: (table.is_recognised, _regularity(table)), default=None)
    if len(recognised or candidates) > 1:
        titles = ", ".join(map(repr, file.sheet_titles))
        raise RoundfmtError(f"{file.name} has tables on several sheets; choose with --sheet from {titles}")
    if failure and not recognised:
        raise failure
    if recognised and len(candidates) > 1:
        warnings.warn(f"only {recognised[0].name} is read; --sheet chooses another", RoundfmtWarning, stacklevel=2)
    return next(iter(recognised or candidates), None)


def _regularity(table: Table) -> bool:
    """Whether the delimiter splits the rows into as many cells as the header."""
    width = len(table.columns)
    return width > 1 and 2 * sum(len(cells) == width for cells in table.first_rows) > len(table.first_rows)


def _table_in(grid: Grid, reading: Reading, units: UnitSystem) -> Table | None:
    rows: list[NumberedRow] = []
    try:
        rows.extend(islice(grid.rows(), _ROWS_SEARCHED))
    except RoundfmtError:
        # If the header came before the fault, the fault is met again, and reported, in its turn.
        if not any(_is_header(_columns(cells, units), reading) for _, cells in rows):
            raise
    position = next((n for n, (_, cells) in enumerate(rows) if _is_header(_columns(cells, units), reading)), None)
    is_recognised = position is not None
    if position is None:
        position = _above_first_numbers(rows, units)
    if position is None:
        return None
    number, headers = rows[position]
    below = rows[position + 1 :]
    while below and _continues_header(headers, below[0][1], units):
        number, lower = below.pop(0)
        headers = _joined(headers, lower)
    # A spreadsheet has no delimiter to miscount, so cells beyond its header are a column without a name.
    width = len(headers) if grid.delimiter else max(len(cells) for _, cells in [(0, headers), *below])
    columns = _columns(headers + [""] * (width - len(headers)), units)
    _refuse_rows_above(grid, rows[:position], columns, units)
    return Table(grid, columns, number, [cells for _, cells in below], is_recognised)


def _columns(cells: list[str], units: UnitSystem) -> list[Column]:
    return [
        Column(index, cell, cell) if isinstance(cell, Numeric) else read_header(index, cell, units)
        for index, cell in enumerate(cells)
    ]


def _matching(columns: list[Column], wanted: str) -> list[Column]:
    exact, loose = " ".join(wanted.split()), spelling(wanted)
    tests: list[Callable[[Column], bool]] = [
        lambda column: column.header == exact,
        lambda column: column.name == exact,
        lambda column: column.header.casefold() == exact.casefold(),
        lambda column: bool(loose) and loose in (spelling(column.header), spelling(column.name)),
    ]
    return next(filter(None, ([column for column in columns if test(column)] for test in tests)), [])


def _is_header(columns: list[Column], reading: Reading) -> bool:
    named = {role: _matching(columns, header) for role, header in reading.columns.items() if not header.isdecimal()}
    if not all(named.values()):
        return False
    kinds = [(column, column.kind) for column in columns]
    kinds += [(column, role) for role, found in named.items() for column in found]
    values = {column for column, kind in kinds if kind in _VALUES}
    uncertainties = {column for column, kind in kinds if kind in _UNCERTAINTIES}
    return bool(values and uncertainties and len(values | uncertainties) > 1) or bool(named.get("result"))


def is_number(cell: str, units: UnitSystem) -> bool:
    if isinstance(cell, Numeric):
        return True
    number, rest = split_numeral(plain(cell[:200]).lstrip("±"))
    return bool(number) and (not rest or units.knows(rest))


def _above_first_numbers(rows: list[NumberedRow], units: UnitSystem) -> int | None:
    """Where a header with names that we do not know would be."""
    for position, (_, cells) in enumerate(rows):
        if sum(is_number(cell, units) for cell in cells) >= 2 or any("±" in cell for cell in cells if position):
            return position - 1 if position and "±" not in "".join(rows[position - 1][1][:1]) else None
    known = (n for n, (_, cells) in enumerate(rows) if any(column.kind for column in _columns(cells, units)))
    return next(known, None)


def _is_blank(cell: str) -> bool:
    return not cell.strip().strip("-–—")


def _bare(cell: str) -> str:
    return re.sub(r"^(?:in|в) |^[(\[](.*)[)\]]$", r"\1", cell.strip())


def _continues_header(headers: list[str], cells: list[str], units: UnitSystem) -> bool:
    """Whether the row gives the units of the headers above it, or is a line of dashes."""
    if all(map(_is_blank, cells)):
        return True
    below = [cell for header, cell in zip(headers, cells, strict=False) if not _is_blank(cell) and cell != header]
    numeric = [column.index for column in _columns(headers, units) if column.kind in _VALUES | _UNCERTAINTIES]
    in_numeric = [cells[index] for index in numeric if index < len(cells) and cells[index].strip()]
    return (
        bool(below)
        and (bool(in_numeric) or not numeric)
        and not any(is_number(cell, units) for cell in cells)
        and all(units.knows(_bare(cell)) or cell.strip()[0] in "[(" for cell in below)
        and not any("±" in cell for cell in cells)
    )


def _joined(headers: list[str], cells: list[str]) -> list[str]:
    cells = cells + [""] * (len(headers) - len(cells))
    return [
        header if _is_blank(cell) or cell == header else f"{header} ({_bare(cell)})"
        for header, cell in zip(headers, cells, strict=False)
    ]


def _refuse_rows_above(grid: Grid, above: list[NumberedRow], columns: list[Column], units: UnitSystem) -> None:
    """Titles above the header are passed over, but not what looks like another table's results."""
    numeric = [column.index for column in columns if column.kind in _VALUES | _UNCERTAINTIES]
    for number, cells in above if len(numeric) > 1 else ():
        if all(index < len(cells) and is_number(cells[index], units) for index in numeric):
            raise RoundfmtError(f"{grid.name}, row {number} looks like a result, but stands above the header")
