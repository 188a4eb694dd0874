"""Telling the user which of a sheet's rows and columns are not read, and which are read though hidden."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..._errors import as_flags, quoted
from ..._sheets.area import Area, column_letters
from .lines import Line
from .region import runs_of, skipping

_MOST_RUNS_NAMED = 20


@dataclass(frozen=True)
class Remarks:
    """Rows and columns are given as the search sees them, and named as the sheet shows them."""

    name: str
    is_turned: bool

    def of_rows_left_out(self, lines: Sequence[Line], with_them: Area | None) -> list[str]:
        if not lines:
            return []
        is_one = len(lines) == 1
        remark = (
            f"in {self.name}, {self._quoted_rows(lines)} {'is' if is_one else 'are'} left out, as no part of the table"
        )
        if with_them:
            remark += f"; {as_flags({'range': str(self.area(with_them))})} takes {'it' if is_one else 'them'} in"
        return [remark]

    def of_rows_kept(self, lines: Sequence[Line], without_them: Area) -> str:
        flags = as_flags({"range": str(self.area(without_them))})
        read, them = ("is read as a result", "it") if len(lines) == 1 else ("are read as results", "them")
        return f"in {self.name}, {self._quoted_rows(lines)} {read}; {flags} leaves {them} out"

    def of_skipped(self, within: Sequence[int], outside: Sequence[int]) -> list[str]:
        fates = (within, "left out by --skip-rows"), (outside, "named by --skip-rows, but not among the table's rows")
        return [
            f"in {self.name}, {self.rows(rows)} {'are' if rows[1:] else 'is'} {fate}" for rows, fate in fates if rows
        ]

    def of_struck(self, rows: Sequence[int], skipped: str | None) -> list[str]:
        flags = skipping(rows[:_MOST_RUNS_NAMED], skipped, is_turned=self.is_turned)
        finding = f"a number that is struck through is read in {self.rows(rows)}"
        return [f"in {self.name}, {finding}; {flags} leaves it out"] * bool(rows)

    def of_unplaced_units(self, lines: Sequence[Line]) -> list[str]:
        finding = "does not show which unit is whose; --header gives a column its unit"
        return [f"in {self.name}, {self._quoted_rows([line])} {finding}" for line in lines]

    def of_unknown_units(self, lines: Sequence[Line]) -> list[str]:
        finding = "is not taken as a row of units, as not all of them are known; --header gives a column its unit"
        return [f"in {self.name}, {self._quoted_rows([line])} {finding}" for line in lines]

    def of_row_numbers(self, table: Area) -> list[str]:
        flags = as_flags({"range": str(table._replace(right=table.right - 1))})
        finding = "the header lacks a name, so the first column is taken to count the rows"
        return [f"in {self.name}, {finding}; {flags} leaves out the last column instead"]

    def _quoted_rows(self, lines: Sequence[Line]) -> str:
        return f"{self.rows(line.number for line in lines)} ({'from ' * (len(lines) > 1)}{_text(lines[0])})"

    def of_cells_left_out(self, cells: Sequence[tuple[int, int]]) -> list[str]:
        """Each is given by its row and its column."""
        rows, columns = (sorted({cell[axis] for cell in cells}) for axis in (0, 1))
        place = f"{self.columns(columns)} of {self.rows(rows)}"
        return [f"in {self.name}, what stands in {place} is left out, as no part of the table"] * bool(cells)

    def of_hidden(self, rows: Sequence[int], columns: Sequence[int], hidden: str) -> list[str]:
        named = [name(numbers) for name, numbers in ((self.rows, rows), (self.columns, columns)) if numbers]
        verb, them = ("is", "it") if len(rows) + len(columns) == 1 else ("are", "them")
        fate = f"left out; --hidden keep reads {them}" if hidden == "skip" else f"read; --hidden skip leaves {them} out"
        return [f"in {self.name}, the hidden {' and '.join(named)} {verb} {fate}"] * bool(named)

    def area(self, area: Area) -> Area:
        return area.turned() if self.is_turned else area

    def rows(self, numbers: Iterable[int]) -> str:
        return _listed("column", [n - 1 for n in numbers]) if self.is_turned else _listed("row", list(numbers))

    def columns(self, indices: Iterable[int]) -> str:
        return _listed("row", [n + 1 for n in indices]) if self.is_turned else _listed("column", list(indices))


def _text(line: Line) -> str:
    return quoted(" ".join(line.cell(index) for index in line.kinds))


def _listed(noun: str, numbers: Sequence[int]) -> str:
    """Such as "rows 4, 7 to 9"."""
    name = column_letters if noun == "column" else str
    runs = runs_of(numbers)
    named = [name(run[0]) + (f" to {name(run[-1])}" if len(run) > 1 else "") for run in runs[:_MOST_RUNS_NAMED]]
    more = sum(map(len, runs[_MOST_RUNS_NAMED:]))
    return f"{noun}{'s' * (len(numbers) > 1)} {', '.join(named)}{f' and {more} more' if more else ''}"
