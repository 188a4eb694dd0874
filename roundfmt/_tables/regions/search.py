"""Finding the tables within a file, and choosing one."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, Self

from ..._errors import Doubt, RoundfmtError, as_flags, quoted
from ..._sheets.area import Area
from ..._sheets.opening import Book
from ..._sheets.sheet import Sheet
from ..words.lexicon import Lexicon
from .dittos import dittoed_columns, with_dittos_filled
from .lines import Kind, Line, outline_of
from .region import Place, Region
from .stacks import Block
from .survey import Survey
from .window import cut_to, pointed_at, turned

_MOST_TABLES_NAMED = 12
_ROWS_TRIED = 400  # under each delimiter
_IS_TWO_NUMBERS = re.compile(r"[-+0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?\s*[;&|\s]\s*[-+]?[0-9][-+0-9.,eE;&|\s]*").fullmatch


def find_regions(book: Book, place: Place, words: Lexicon) -> list[Region]:
    """Every table of the book, sheet by sheet and in the order in which they stand."""
    if place.table and place.transpose and (own := _to_be_turned(book, place, words)):
        turned_alone = find_regions(book, replace(place, table=None, range=own), words)
        return [replace(each, number=place.table) for each in turned_alone]
    sheets, area = pointed_at(book, place.range) if place.range else (book.sheets, None)
    if area:
        sheets = [*sheets, *(sheet.of_lines(area.top, area.bottom) for sheet in sheets if sheet.of_lines)]
    sheets = [cut_to(sheet, area) if area else sheet for sheet in sheets]
    if book.text and len(sheets) > 1:
        sheets = [_best_split(sheets, area, place, words)]
    regions: list[Region] = []
    for sheet in sheets:
        survey = _survey(sheet, area, place, words)
        # If a header came before the fault, the fault is met again, and reported, in its turn.
        if survey.outline.fault and not any(block.head.is_recognised for block in survey.blocks):
            raise survey.outline.fault
        regions += survey.regions()
    return regions


def choose_region(book: Book, regions: list[Region], place: Place) -> Region:
    """The one that the user means."""
    if not regions:
        where = f"in the range {quoted(place.range)}" if place.range else "with a header or with rows of numbers"
        raise RoundfmtError(f"{book.name} has no table {where}")
    numbered = [region for region in regions if place.table in (None, region.number)]
    if not numbered:
        raise _which(f"{book.name} has no table {place.table}, only", regions, regions)
    filled = [region for region in numbered if region.first_rows or region.doubt] or numbered
    likely = [region for region in filled if region.is_likely] or filled
    titles = {region.sheet.title for region in likely if region.is_explicit}
    chosen, *rivals = [region for region in likely if region.sheet.title in titles] or likely
    if rivals:
        raise _which_of_several(book, likely, regions)
    if chosen.doubt:
        raise chosen.doubt
    others = [each for each in (numbered if place.table else regions) if each is not chosen and each.first_rows]
    return replace(chosen, remarks=[*_of_others(chosen, others, regions), *chosen.remarks])


def _to_be_turned(book: Book, place: Place, words: Lexicon) -> str | None:
    """The range of the chosen table as the sheet stands, if its results are in columns and it is not alone."""
    regions = find_regions(book, replace(place, transpose=False, header_rows=None, columns=()), words)
    asked = [each for each in regions if each.number == place.table and each.stands_in_columns]
    if len(asked) != 1 or sum(each.sheet is asked[0].sheet for each in regions) < 2:
        return None
    return (
        f"{asked[0].sheet.title}!{asked[0].area()}" if len(book.sheets) > 1 and not book.text else str(asked[0].area())
    )


def _survey(sheet: Sheet, area: Area | None, place: Place, words: Lexicon) -> Survey:
    if place.transpose:
        sheet, area = turned(sheet), area and area.turned()
    outline = outline_of(sheet, words)
    if columns := dittoed_columns(outline.lines, words):
        sheet = with_dittos_filled(sheet, columns)
        outline = outline_of(sheet, words)
    return Survey(sheet, outline, area, place, words)


def _best_split(sheets: Sequence[Sheet], area: Area | None, place: Place, words: Lexicon) -> Sheet:
    """The way to split a text file that gives the best table. Of equals, the first is believed."""

    def merit(sheet: Sheet) -> _Merit:
        # Quotation marks make no sense under the wrong delimiter. If none does better, the comma's fault is told.
        broken = _Merit(is_plausible=sheet.delimiter == ",")
        try:
            start = replace(sheet, rows=lambda: islice(sheet.rows(), _ROWS_TRIED))
            survey = _survey(start, area, replace(place, header_rows=None), words)
        except RoundfmtError:
            return broken
        merits = [_Merit.of(block, sheet.delimiter) for block in survey.blocks]
        return max(merits, default=broken if survey.outline.fault else _Merit())

    return max(sheets, key=merit)


class _Merit(NamedTuple):
    is_known: bool = False
    is_even: bool = False  # whether most rows are split into clean numbers, within the header's width
    is_headed: bool = False
    is_thorough: bool = False  # whether no row is short for want of a delimiter between two numbers
    is_plausible: bool = False

    @classmethod
    def of(cls, block: Block, delimiter: str | None) -> Self:
        """Any prose has blanks, so they count as a delimiter only on the word of the numbers."""
        width, is_sign = len(block.head.headers), delimiter != " "

        def is_clean(line: Line) -> bool:
            unsure = (index for index, kind in line.kinds.items() if kind is Kind.TEXT or kind is Kind.RESULT)
            texts = (line.cell(index)[:200] for index in unsure if delimiter in (",", "\t", "|"))
            has_cells = line.could_be_result or (is_sign and len(line.kinds) > 1)
            return has_cells and max(line.kinds) < (width or len(line.cells)) and not any(map(_is_two_cells, texts))

        rows = [line for line in block.data if line.numbers]
        is_even = 2 * sum(map(is_clean, rows)) > len(rows) and not (delimiter == "\t" and _is_padded(block, rows))
        longest = max((len(line.cells) for line in rows), default=0)
        texts = (line.cell(index)[:200] for line in rows if len(line.cells) < longest for index in line.texts)
        is_thorough = is_even and not any(map(_IS_TWO_NUMBERS, texts))
        is_unsplit = block.data and all(
            len(line.cells) == 1 and _IS_TWO_NUMBERS(line.cell(0)[:200]) for line in block.data
        )
        is_known = block.head.is_recognised and (is_even or (is_sign and not is_unsplit))
        return cls(is_known, is_even, is_even and width > 0, is_thorough, is_sign and width > 1)


def _is_two_cells(text: str) -> bool:
    return bool(_IS_TWO_NUMBERS(text) or re.search(r"\t *-?[0-9]", text))


def _is_padded(block: Block, rows: Sequence[Line]) -> bool:
    """Whether all rows have as many cells filled as the header, but some, or the header, more tabs between them."""
    lines = [*block.header_lines[-1:], *rows]
    return len({len(line.kinds) for line in lines}) == 1 and len({max(line.kinds) for line in lines}) > 1


def _answer(region: Region, regions: Sequence[Region]) -> Mapping[str, object]:
    """The fewest keywords that choose it among these."""
    on_its_sheet = sum(each.sheet is region.sheet for each in regions)
    sheet = {"sheet": region.sheet.title} if on_its_sheet < len(regions) else {}
    return {**sheet, "table": region.number} if on_its_sheet > 1 or not sheet else sheet


def _described(region: Region, regions: Sequence[Region]) -> str:
    is_among_sheets = any(each.sheet is not region.sheet for each in regions)
    return f"{region.area()} on {region.sheet.title!r}" if is_among_sheets else str(region.area())


def _which_of_several(book: Book, choices: Sequence[Region], regions: Sequence[Region]) -> Doubt:
    """The sheet is asked for first if that is all that is needed, or if the tables are too many to name."""
    titles = list(dict.fromkeys(each.sheet.title for each in choices))
    are_many = len(choices) > _MOST_TABLES_NAMED and len(titles) > 1
    if not are_many and any("table" in _answer(each, regions) for each in choices):
        return _which(f"{book.name} has several tables:", choices, regions)
    question = f"{book.name} has tables on several sheets, and needs a --sheet from {', '.join(map(quoted, titles))}"
    return Doubt(question, *({"sheet": title} for title in titles))


def _which(start: str, choices: Sequence[Region], regions: Sequence[Region]) -> Doubt:
    named = choices[:_MOST_TABLES_NAMED]
    listed = ", ".join(f"{_described(each, regions)} ({_first_headers(each)})" for each in named)
    return Doubt(f"{start} {listed}{_more(choices)}", *(_answer(each, regions) for each in named))


def _first_headers(region: Region) -> str:
    headers = [" ".join(header.split()) for header in region.headers if header.strip()]
    return quoted(", ".join(headers)) if headers else "with no header"


def _more(regions: Sequence[Region]) -> str:
    count = len(regions) - _MOST_TABLES_NAMED
    return f" and {count} more, which `roundfmt inspect` lists" if count > 0 else ""


def _of_others(chosen: Region, others: Sequence[Region], regions: Sequence[Region]) -> list[str]:
    named = (
        f"{_described(each, regions)} ({as_flags(_answer(each, regions))})" for each in others[:_MOST_TABLES_NAMED]
    )
    return (
        [f"only {chosen.area()} of {chosen.name} is read, and not {', '.join(named)}{_more(others)}"] if others else []
    )
