"""The tables of one sheet in the order in which people count them, and those that the user may mean."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..._sheets.area import LAST_ROW, Area
from ..words.lexicon import Lexicon
from .heads import Head
from .lines import ROWS_JUDGED
from .region import Place
from .stacks import Block, stacked_blocks
from .strips import Names, Strip, blocks_in


@dataclass(frozen=True)
class Table:
    block: Block
    extent: Area  # of its filled cells within the sheet, header included


def blocks_of_sheet(sheet: Strip, place: Place) -> list[Block]:
    blocks = blocks_in(sheet)
    if len(blocks) > 1 and len(sheet.blocks) == 1:
        # The columns that are meant may lie on both sides of a gap.
        is_named_across = sheet.blocks[0].head.is_recognised and not any(each.head.is_recognised for each in blocks)
        if is_named_across or place.counts_from_edge:
            return sheet.blocks
    return blocks or _last_resort(sheet, place)


def block_of_range(sheet: Strip, area: Area, place: Place) -> list[Block]:
    """Titles may come before a range's header, but all that follows that is one table."""
    strip = sheet.cut([0, area.left])[1] if area.left else sheet
    first = (strip.blocks or _last_resort(strip, place))[:1]
    if first and place.header_rows is not None and (area.top > 1 or area.bottom < LAST_ROW):
        first = [replace(first[0], head=_from_the_top(first[0], place.header_rows))]
    return [replace(each, stop=len(strip.lines), left=area.left, right=area.right, is_exact=True) for each in first]


def _from_the_top(block: Block, count: int) -> Head:
    """Where a range starts with the rows that the user has counted, none of them is a title."""
    lines, head = block.finder.lines, block.head
    has_titles = head.stop > count and all(len(line.kinds) == 1 for line in lines[: head.start]) and head.headers
    if count and (has_titles or count > len(lines)):
        return head
    return block.finder.head(0, min(head.main, count - 1), count) if count else Head.none(0)


def _last_resort(strip: Strip, place: Place) -> list[Block]:
    """Where nothing looks like a table, a single number, a known name or the user's word still tells of one."""
    finder = strip.finder
    if blocks := stacked_blocks(finder, lambda line: line.could_be_result) or stacked_blocks(finder, lambda line: True):
        return [replace(blocks[0], stop=len(strip.lines))]
    for position, line in enumerate(strip.lines[:ROWS_JUDGED]):
        if not line.is_comment and (place.header_rows is not None or any(map(strip.words.is_name, line.cells))):
            return [Block(finder, finder.head(position, position, position + 1), len(strip.lines))]
    return []


def tables_of(blocks: Sequence[Block], place: Place, *, are_whole: bool) -> list[Table]:
    """Along each row of tables, and then down. Unless the sheet was seen whole, its last tables have no end."""
    tables = [Table(block, _extent(block, place, are_whole)) for block in blocks]
    bands: list[list[Table]] = []
    for table in sorted(tables, key=lambda table: table.extent):
        if bands and table.extent.top <= bands[-1][0].extent.bottom:
            bands[-1].append(table)
        else:
            bands.append([table])
    return [table for band in bands for table in sorted(band, key=lambda table: table.extent.left)]


def _extent(block: Block, place: Place, is_whole: bool) -> Area:
    lines = [*block.header_lines, *block.data] or block.finder.lines[-1:]
    counts = Counter(index for line in lines for index in line.kinds)
    # In a turned table, titles and notes have become columns of one cell.
    least = 2 if place.transpose and len(lines) > 1 else 1
    filled = [index for index, count in counts.items() if count >= least] or [0]
    bottom = lines[-1].number if is_whole or block.stop < len(block.finder.lines) else LAST_ROW
    return Area(lines[0].number, block.left + min(filled), bottom, block.left + max(filled))


def likely_numbers(tables: Sequence[Table], place: Place, words: Lexicon) -> set[int]:
    """The tables with known names or whole results, and those that may be meant in place of the only such one."""
    known = {number: table for number, table in enumerate(tables, 1) if table.block.head.is_recognised}
    if not place.columns and not any(Names.of(table.block, words).has_results for table in known.values()):
        known |= {number: table for number, table in enumerate(tables, 1) if table.block.has_whole_results}
    if len(known) != 1:
        return set(known)
    (chosen,) = known.values()
    columns = {chosen.block.left + index for index in words.result_columns(chosen.block.head.headers)}

    def is_rival(table: Table) -> bool:
        block = table.block
        rows = [{block.left + index for index in line.numbers} for line in block.data if line.could_be_result]
        fills_its_columns = len(columns) > 1 and any(columns <= row for row in rows)
        if not block.head.headers and fills_its_columns:
            return True
        # One row below a longer table may be no more than its mean.
        is_summed_up = table.extent.bottom < chosen.extent.top and len(chosen.block.data) == 1
        return len(rows) > 1 and (fills_its_columns or is_summed_up) and not place.columns

    return {*known, *(number for number, table in enumerate(tables, 1) if is_rival(table))}
