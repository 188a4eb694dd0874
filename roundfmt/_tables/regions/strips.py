"""The tables that stand side by side. An empty column parts two of them, unless they make one table together."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

from ..._sheets.area import Area
from ..words.lexicon import Lexicon
from .heads import HeadFinder
from .lines import Line
from .stacks import Block, stacked_blocks

# Tables are parted sideways, then downward, and so on. Each round reads the sheet once more.
_MOST_ROUNDS = 3


@dataclass(frozen=True)
class Strip:
    """Some of a sheet's rows, cut to some of its columns."""

    lines: Sequence[Line]
    words: Lexicon
    merges: dict[int, list[Area]]  # as the sheet has them, by their top rows
    left: int = 0
    right: int | None = None

    @cached_property
    def finder(self) -> HeadFinder:
        merges = {
            line.number: [
                merge._replace(left=merge.left - self.left, right=merge.right - self.left)
                for merge in self.merges[line.number]
                if 0 <= merge.left - self.left < len(line.cells)
            ]
            for line in self.lines
            if line.number in self.merges
        }
        return HeadFinder(self.lines, self.words, merges)

    @cached_property
    def blocks(self) -> list[Block]:
        return [replace(block, left=self.left, right=self.right) for block in stacked_blocks(self.finder)]

    @cached_property
    def header_rows(self) -> set[int]:
        return {line.number for block in self.blocks for line in block.header_lines}

    @cached_property
    def data_rows(self) -> set[int]:
        return {line.number for block in self.blocks for line in block.data}

    def cut(self, starts: Sequence[int]) -> list["Strip"]:
        """The strips that begin at these columns, the first of which is 0."""
        parts: list[list[Line]] = [[] for _ in starts]
        last_seen = [-1] * len(starts)
        stops = [*starts[1:], None]
        for position, line in enumerate(self.lines):
            filled: dict[int, list[int]] = {}
            for index in line.kinds:
                filled.setdefault(bisect_right(starts, index) - 1, []).append(index)
            for part, indices in filled.items():
                kinds = {index - starts[part]: line.kinds[index] for index in indices}
                is_apart = line.is_apart or last_seen[part] < position - 1
                parts[part].append(
                    Line(line.number, line.cells[starts[part] : stops[part]], kinds, is_apart, line.is_comment)
                )
                last_seen[part] = position
        return [
            replace(self, lines=lines, left=self.left + start, right=self.left + stop - 1 if stop else self.right)
            for lines, start, stop in zip(parts, starts, stops, strict=True)
        ]


def blocks_in(strip: Strip, rounds: int = _MOST_ROUNDS) -> list[Block]:
    """Every table of the strip."""
    starts = _starts_after_gaps(strip.lines)
    if len(starts) > 1 and rounds:
        parts = strip.cut(starts)
        starts = [start for start, is_cut in zip(starts, _cuts(parts), strict=True) if is_cut]
        if len(starts) > 1:
            return [block for part in strip.cut(starts) for block in blocks_in(part, rounds - 1)]
    if (len(strip.blocks) < 2 and not (strip.blocks and strip.blocks[0].head.start)) or not rounds:
        return strip.blocks
    return [each for tier in _tiers(strip.blocks) for each in _parted(tier, strip, rounds)]


def _tiers(blocks: Sequence[Block]) -> list[list[Block]]:
    """Blocks belong together where the numbers of one run on beside the header of the next."""
    tiers: list[list[Block]] = []
    for block in blocks:
        above, beside = tiers[-1][-1].lines[-1:] if tiers else (), block.header_lines[:1]
        if above and beside and not beside[0].is_apart and above[0].numbers & beside[0].numbers:
            tiers[-1].append(block)
        else:
            tiers.append([block])
    return tiers


def _parted(tier: list[Block], strip: Strip, rounds: int) -> list[Block]:
    """A gap between two tables may be filled further up or down, by a title or a wider table."""
    lines = [line for block in tier for line in (*block.header_lines, *block.lines)]
    if len(_starts_after_gaps(lines)) > 1:
        blocks = blocks_in(replace(strip, lines=lines), rounds - 1 if len(lines) < len(strip.lines) else 0)
        if any((each.left, each.right) != (strip.left, strip.right) for each in blocks):
            return blocks
    return tier if len(tier) < 2 else [each for block in tier for each in _parted([block], strip, rounds)]


def _starts_after_gaps(lines: Sequence[Line]) -> list[int]:
    """A title or a note, alone in its row, fills no gap."""
    filled = sorted({index for line in lines if line.numbers or len(line.kinds) > 1 for index in line.kinds})
    return [0, *(after for before, after in pairwise(filled) if after > before + 1)]


def _cuts(parts: Sequence[Strip]) -> list[bool]:
    """For each part, whether it is cut off from the one before it."""
    cuts = [True] + [False] * (len(parts) - 1)
    headed = [position for position, part in enumerate(parts) if part.header_rows]
    hosts = headed or [position for position, part in enumerate(parts) if part.blocks]
    for before, after in pairwise([None, *hosts, None]) if hosts else ():
        low, high = -1 if before is None else before, len(parts) if after is None else after
        if before is not None and after is not None and _are_one(parts[before], parts[after]):
            continue
        # What lies between two tables goes with the first for as long as it can, and else with the second.
        while before is not None and low + 1 < high and _hangs_on(parts[low + 1], parts[before]):
            low += 1
        while after is not None and high - 1 > low and _hangs_on(parts[high - 1], parts[after]):
            high -= 1
        for position in {low + 1, high} - {len(parts)}:
            cuts[position] = True
    return cuts


def _hangs_on(part: Strip, host: Strip) -> bool:
    """Whether what is no table itself is some columns of the host's, and not notes that stand beside it."""
    headers, data = host.header_rows, host.data_rows
    beside_headers = [line for line in part.lines if line.number in headers]
    if any(part.words.is_name(cell) for line in beside_headers for cell in line.cells):
        return True
    if any(line.numbers and line.is_labelled(part.words) and len(line.kinds) == 2 for line in beside_headers):
        return False
    if 2 * sum(any("=" in cell[1:] for cell in line.cells) for line in part.lines) > len(part.lines):
        return False
    top = min(headers or data, default=0)
    rows = {line.number for line in part.lines if line.number >= top} - headers
    if rows <= data:
        return bool(rows or beside_headers or not part.blocks)
    return bool(beside_headers) and 2 * len(rows & data) > max(len(data), len(rows))


def _are_one(first: Strip, second: Strip) -> bool:
    """Whether some table goes on across the gap."""
    by_row = {line.number: block for block in first.blocks for line in block.header_lines or block.lines[:1]}
    for block in second.blocks:
        beside = next(
            (by_row[line.number] for line in block.header_lines or block.lines[:1] if line.number in by_row), None
        )
        if beside and _are_halves(beside, block, first.words):
            return True
    return False


def _are_halves(first: Block, second: Block, words: Lexicon) -> bool:
    """Two tables repeat each other's names, or each has results of its own, or they differ in their rows.

    The names that the user gave count for nothing here, so that they do not change the tables' numbers.
    """
    left, right = Names.of(first, words), Names.of(second, words)
    if len(left.all & right.all) > 1 or (left.has_results and right.has_results):
        return False
    rows, other_rows = ([line.number for line in block.data if line.numbers] for block in (first, second))
    # Units, nominal values or limits belong to the results beside them, though some rows lack them.
    return rows == other_rows or left.serves_others or right.serves_others or (left.has_roles and right.has_roles)


class Names(NamedTuple):
    all: set[str]
    has_roles: bool
    has_results: bool
    serves_others: bool

    @classmethod
    def of(cls, block: Block, words: Lexicon) -> Self:
        columns = words.columns(block.head.headers)
        results = [columns[index].kind for index in words.result_columns(block.head.headers)]
        roles = {column.kind for column in columns if column.kind}
        names = {column.kind or column.name for column in columns if column.header}
        return cls(names, bool(roles), len(roles.intersection(results)) > 1, len(results) < 2 and roles > {*results})
