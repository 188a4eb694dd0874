"""One sheet's tables as Regions, each with what must be said or asked about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..._errors import Doubt
from ..._sheets.area import LAST_COLUMN, Area
from ..._sheets.sheet import Sheet
from ..._sheets.text.delimited import LINE_END, delimiter_name
from ..words.lexicon import Lexicon
from .heads import Head
from .lines import ROWS_JUDGED, Line, Outline
from .region import Body, Place, Region
from .remarks import Remarks
from .stacks import Block
from .strips import Names, Strip
from .tables import Table, block_of_range, blocks_of_sheet, likely_numbers, tables_of


@dataclass(frozen=True)
class Survey:
    sheet: Sheet  # already cut to the range, and turned
    outline: Outline
    area: Area | None  # of that range
    place: Place
    words: Lexicon

    def regions(self) -> list[Region]:
        likely = likely_numbers(self._tables, self.place, self.words)
        return [self._region(table, number, number in likely) for number, table in enumerate(self._tables, 1)]

    @cached_property
    def blocks(self) -> list[Block]:
        merges: dict[int, list[Area]] = {}
        for merge in self.sheet.merges:
            merges.setdefault(merge.top, []).append(merge)
        strip = Strip(self.outline.lines, self.words, merges)
        if self.sheet.delimiter == LINE_END:
            found = [Block(strip.finder, Head.none(0), len(strip.lines), is_exact=True)] if strip.lines else []
        else:
            found = block_of_range(strip, self.area, self.place) if self.area else blocks_of_sheet(strip, self.place)
        if self.place.header_rows is not None:
            found = [replace(each, head=each.finder.with_rows(each.head, self.place.header_rows)) for each in found]
        return [*map(self._with_row_names, found)]

    @cached_property
    def _tables(self) -> list[Table]:
        return tables_of(self.blocks, self.place, are_whole=self.outline.is_whole)

    def _with_row_names(self, block: Block) -> Block:
        """R and its like write no header above the names or numbers of the rows, nor a delimiter for it."""
        headers, rows = block.head.headers, block.data[:ROWS_JUDGED]
        is_short = self.sheet.delimiter and headers and {len(line.cells) for line in rows} == {len(headers) + 1}
        if not is_short or self.place.transpose or not all(len(headers) in line.kinds for line in rows):
            return block
        counts = self.sheet.delimiter != "," and all(line.cell(0) == str(n) for n, line in enumerate(rows, 1))
        are_named = all(0 in line.texts for line in rows)
        if 0 not in self.words.result_columns(headers) or not (are_named or (counts and len(rows) > 2)):
            return block
        return replace(block, head=replace(block.head, headers=["", *headers], may_be_shifted=not are_named))

    @property
    def _remarks(self) -> Remarks:
        return Remarks(self.sheet.name, self.place.transpose)

    def _region(self, table: Table, number: int, is_likely: bool) -> Region:
        block, extent, place = table.block, table.extent, self.place
        left, right = self._first_column(table), self._last_column(table)
        hidden_rows = [line.number for line in block.data if line.number in self.sheet.hidden_rows]
        hidden_columns = [index for index in range(extent.left, extent.right + 1) if index in self.sheet.hidden_columns]
        skips = place.hidden == "skip"
        kept = {line.number for line in block.data}.difference(hidden_rows if skips else ())
        top = block.header_lines[-1].number + 1 if block.header_lines else extent.top
        edge = right if place.transpose else LAST_COLUMN if block.right is None else block.right
        unwanted = {number for number in place.skipped if top <= number <= extent.bottom}
        body = Body(
            Area(top, left, extent.bottom, edge),
            frozenset(line.number for line in block.lines) - kept | unwanted,
            {index - left for index in hidden_columns if skips},
        )

        rows = [line for line in block.data if line.number not in body.skipped_rows]

        def placed(cells: Sequence[str]) -> list[str]:
            return body.within([*[""] * block.left, *cells, *[""] * (right + 1 - len(cells))])[: right + 1 - left]

        return Region(
            self.sheet,
            placed(block.head.headers),
            [placed(line.cells) for line in rows[:ROWS_JUDGED]],
            block.head.is_recognised,
            number,
            extent._replace(right=max(min(extent.right, right), extent.left)),
            body,
            is_turned=place.transpose,
            remarks=[
                *self._left_out(table),
                *self._remarks.of_skipped(sorted(unwanted), sorted(place.skipped - unwanted)),
                *self._remarks.of_struck(self._struck_rows(body, extent), place.skip_rows),
                *self._remarks.of_unplaced_units(self._unplaced_units(block)),
                *self._remarks.of_unknown_units(self._unknown_units(block)),
                *self._doubtful_end(table),
                *(self._remarks.of_row_numbers(extent) if block.head.may_be_shifted else ()),
                *self._remarks.of_hidden(hidden_rows, hidden_columns, place.hidden),
            ],
            keywords=self._keywords(block, number, has_hidden=bool(hidden_rows or hidden_columns)),
            doubt=self._doubt(table, is_hidden=bool(hidden_rows) and not kept),
            is_likely=is_likely,
            notes=block.notes,
            is_explicit=block.head.is_recognised and Names.of(block, self.words).has_results,
        )

    def _unplaced_units(self, block: Block) -> list[Line]:
        """The lines of a header whose units could not be parted among its names."""
        uncut = (line for line in block.header_lines[1:] if len(line.cells) == 1 < len(line.cell(0).split()))
        return [x for x in uncut if all(self.words.is_unit(word.strip("([])")) for word in x.cell(0).split())]

    def _unknown_units(self, block: Block) -> list[Line]:
        """The row right above a header without units, if it has a word over each result, and only some are units."""
        head, lines = block.head, block.finder.lines
        if not head.start or not head.is_recognised or lines[head.start].is_apart:
            return []
        above, own = lines[head.start - 1], {*self.words.result_columns(head.headers)}
        cells = [above.cell(index) for index in own]
        is_row = above.texts == own and not any(" " in cell or cell.endswith(":") for cell in cells)
        is_mixed = is_row and {len(cell) > 1 and self.words.is_unit(cell) for cell in cells} == {True, False}
        return [above] if is_mixed and not any(each.unit for each in self.words.columns(head.headers)) else []

    def _struck_rows(self, body: Body, extent: Area) -> list[int]:
        rows = {number for number, index in self.sheet.struck if extent.left <= index <= extent.right}
        return sorted(each for each in rows if body.area.top <= each <= extent.bottom and each not in body.skipped_rows)

    def _first_column(self, table: Table) -> int:
        """Columns count from the sheet's edge, as people count them, unless other tables make that senseless."""
        if self.area:
            return self.area.left
        is_alone = len(self._tables) == 1 or self.place.counts_from_edge
        return 0 if is_alone and not self.place.transpose else table.extent.left

    def _last_column(self, table: Table) -> int:
        """Where no delimiter could be miscounted, cells beyond the header are a column without a name."""
        block = table.block
        if self.sheet.delimiter and block.head.headers and block.right is None and not self.place.transpose:
            return block.left + len(block.head.headers) - 1
        return table.extent.right

    def _left_out(self, table: Table) -> list[str]:
        block, extent = table.block, table.extent
        silent = {line.number for line in block.data} | {block.next_title}
        lines = [line for line in block.lines if line.number not in silent and not line.is_rule]
        last = max((line.number for line in lines if line.could_be_result), default=0)
        wider = Area(extent.top, self._first_column(table), max(extent.bottom, last), extent.right)
        cut_off = [
            (line.number, block.left + index)
            for line in (*block.header_lines, *block.data)
            if self.place.transpose
            for index in line.kinds
            if block.left + index > extent.right
        ]
        return [
            *self._remarks.of_rows_left_out(block.rows_above, None),
            *self._remarks.of_rows_left_out(lines, wider if last else None),
            *self._remarks.of_cells_left_out(cut_off),
            *self._of_stray_cells,
        ]

    def _doubtful_end(self, table: Table) -> list[str]:
        rows = [] if self.area else table.block.doubtful_rows
        if {line.number for line in rows} <= self.place.skipped:
            return []
        last = table.block.data[-len(rows) - 1]
        without_them = table.extent._replace(left=self._first_column(table), bottom=last.number)
        return [self._remarks.of_rows_kept(rows, without_them)]

    @cached_property
    def _of_stray_cells(self) -> list[str]:
        """Of those beside the tables, such as a column of notes."""
        if all(table.block.left == 0 and table.block.right is None for table in self._tables) or self.area:
            return []
        taken = {
            (line.number, block.left + index)
            for block in (table.block for table in self._tables)
            for line in (*block.titles, *block.header_lines, *block.lines)
            for index in line.kinds
        }
        top = min(table.extent.top for table in self._tables)
        lines = (line for line in self.outline.lines if line.number >= top and not line.is_rule)
        cells = ((line.number, index) for line in lines for index in line.kinds)
        return self._remarks.of_cells_left_out([cell for cell in cells if cell not in taken])

    def _keywords(self, block: Block, number: int, *, has_hidden: bool) -> dict[str, object]:
        place, sheet = self.place, self.sheet
        keywords = {
            "sheet": sheet.title,
            "delimiter": sheet.delimiter and delimiter_name(sheet.delimiter),
            "range": place.range,
            # Given a table's number, the numbers of columns would no longer count from the sheet's edge.
            "table": None if place.range or (place.counts_from_edge and len(self._tables) == 1) else number,
            "header_rows": sum(not line.is_rule for line in block.header_lines),
            "skip_rows": place.skip_rows,
            "transpose": place.transpose or None,
            "hidden": place.hidden if has_hidden else None,
        }
        return {key: value for key, value in keywords.items() if value is not None}

    def _doubt(self, table: Table, *, is_hidden: bool) -> Doubt | None:
        block, name = table.block, self.sheet.name
        if is_hidden:
            return Doubt(f"in {name}, all of the table's results are hidden", {"hidden": "keep"})
        rows = [line for line in block.header_lines if not line.is_rule]
        if block.head.is_in_doubt:
            question = f"in {name}, {self._remarks.rows([rows[-1].number])} could belong to the header or the results"
            return Doubt(question, {"header_rows": len(rows)}, {"header_rows": len(rows) - 1})
        if block.head.is_recognised or self.place.transpose or self.place.columns or block.has_whole_results:
            return None
        if any(each.meaning.kind in ("uncertainty", "scatter") for each in self.words.columns(block.head.headers)):
            return None
        names = [line.cell(table.extent.left - block.left) for line in [*rows, *block.data[:ROWS_JUDGED]]]
        # A few of many names, as U among the elements, are known by chance.
        known = {names[index] for index in self.words.result_columns(names)}
        if len(known) > max(1, len(names) // 10) and self.words.names_results(names):
            return Doubt(f"in {name}, the results seem to stand in columns", {"transpose": True})
        return None
