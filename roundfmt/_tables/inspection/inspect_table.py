"""Finding out all that can be said of a file, even of one that cannot be read as it stands."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Unpack

from ..._errors import Doubt, RoundfmtError, TableError
from ..._formatting.formatter import Formatter, parts_of
from ..._formatting.kept import shared_formatter
from ..._sheets.opening import Book, Source
from ..opening import book_of, chosen_region, plan_of, regions_of
from ..plan.plan import Plan
from ..points.limits import LimitReader
from ..points.reader import PointReader
from ..regions.region import CellError, Region
from ..request import ReadingKeywords, Request
from .describing import columns_of, keywords_of, results_of
from .records import Inspection, Question, TableFound

_MOST_TABLES = 100
_MOST_PROBLEMS = 5


def inspect_table(source: Source, formatter: Formatter | None = None, **reading: Unpack[ReadingKeywords]) -> Inspection:
    """The tables of a file, what each column is taken for and why, and the open questions with their answers."""
    formatter, request = formatter or shared_formatter({}), Request.of(reading)
    try:
        with book_of(source, request) as book:
            return _inspect(book, request, formatter)
    except Doubt as doubt:
        return Inspection((), (Question.of(doubt),))


def _inspect(book: Book, request: Request, formatter: Formatter) -> Inspection:
    regions = regions_of(book, request, parts_of(formatter))
    try:
        chosen = chosen_region(book, regions, request)
    except RoundfmtError as error:
        tables = [_table(book, region, request, formatter) for region in regions[:_MOST_TABLES]]
        return Inspection(tuple(tables), (_question(error),))
    # What the user has said of columns is about the chosen table alone.
    bare = replace(request, columns=(), pairs=(), headers=())
    own = replace(_table(book, chosen, request, formatter), is_chosen=True)
    others = [each for each in regions if (each.sheet.title, each.number) != (own.sheet, own.number)][:_MOST_TABLES]
    titles = [sheet.title for sheet in book.sheets]
    tables = [own, *(_table(book, region, bare, formatter) for region in others)]
    tables.sort(key=lambda table: (titles.index(table.sheet) if table.sheet in titles else 0, table.number))
    return Inspection(tuple(tables), own.questions)


def _table(book: Book, region: Region, request: Request, formatter: Formatter) -> TableFound:
    plan = plan_of(region, request, parts_of(formatter))
    questions = [Question.of(query.doubt, blocks=query.blocks, topic=query.topic) for query in plan.queries]
    keywords = keywords_of(plan)
    if book.text and not book.text.encoding.startswith("utf"):
        keywords["encoding"] = book.text.encoding
    if plan.outcomes and not any(query.topic == "resolution" and query.blocks for query in plan.queries):
        reader = PointReader(plan, formatter)
        questions += _of_rows(plan, reader)
        if reader.numbers.inferred:
            keywords["decimal"] = "comma" if reader.numbers.inferred == "," else "point"
    found = tuple(columns_of(plan)), tuple(results_of(plan)), tuple(region.remarks), tuple(questions)
    return TableFound(region.sheet.title, region.number, str(region.area()), False, *found, keywords)


def _of_rows(plan: Plan, reader: PointReader) -> list[Question]:
    """The first row with each kind of trouble."""
    found: dict[object, Question] = {}
    try:
        for topic, number, error in _troubles(plan, reader):
            reason = error.reason if isinstance(error, CellError) else error
            question = _question(reason, topic)
            text = f"{plan.region.row_name(number)}, {str(error).removesuffix(str(reason))}{question.text}"
            found.setdefault(question.flags or question.text, replace(question, text=text))
            if len(found) == _MOST_PROBLEMS:
                break
    except TableError as error:  # of the shape of its rows
        found[None] = _question(error.problems[0])
    except RoundfmtError as error:
        found[None] = _question(error)
    return list(found.values())


def _troubles(plan: Plan, reader: PointReader) -> Iterator[tuple[str, int, RoundfmtError]]:
    limits = {plan.outcomes.index(outcome): LimitReader(reader, outcome) for outcome in plan.judged}

    def trouble(number: int, cells: list[str]) -> list[tuple[str, int, RoundfmtError]]:
        topic = "result"
        try:
            point = reader.point(number, cells)
            topic = "verdict"
            for position, each in limits.items():
                if measured := point.measured[position]:
                    each.limits(point, measured)
        except RoundfmtError as error:
            return [(topic, number, error)]
        return []

    return chain.from_iterable(plan.region.each(trouble))


def _question(error: object, topic: str = "result") -> Question:
    return Question.of(error if isinstance(error, Doubt) else Doubt(str(error)), topic=topic)
