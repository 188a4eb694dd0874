"""What the search for a table may ask about the words in a row."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ..._numbers.numerals import plain, split_numeral
from ..._sheets.cells import Numeric
from ..._units.compounds import compound_terms
from ..._units.system import UnitSystem
from .column import SIGMAS, Column
from .constants import read_constant
from .glossary import entries, spelling
from .headers import read_headers
from .names import UNCERTAINTIES
from .partners import paired_columns, partners
from .spellings import respelt

_VALUES = {"value", "measured", "actual", "indication", "series", "error", "correction", "result"}
_BASES = {"reference"}  # the value of a measure, if there is no other
_EITHER = {"error_or_uncertainty", "letter_u"}
# The roles that a user can name, as the kinds that they count for.
_AS_KIND = {"upper_uncertainty": "uncertainty", "lower_uncertainty": "uncertainty"}


class Lexicon:
    """`named` are the columns that the user has named, each with its role."""

    def __init__(self, units: UnitSystem, named: Sequence[tuple[str, str]] = ()) -> None:
        self._units = units
        self._named = [(_AS_KIND.get(role, role), header) for role, header in named if not header.isdecimal()]

    def columns(self, cells: Sequence[str]) -> list[Column]:
        return read_headers(cells, self._units)

    def names_results(self, cells: Sequence[str]) -> bool:
        """Whether, as a header, the row has all the names that the user gave, and a value with its uncertainty."""
        columns = self.columns(cells)
        found = [(role, matching(columns, header)) for role, header in self._named]
        lacking = [header for (_, header), (_, matches) in zip(self._named, found, strict=True) if not matches]
        if not all(read_constant(header, self._units) for header in lacking):
            return False
        named: list[tuple[str | None, Column]] = [(role, column) for role, matches in found for column in matches]
        kinds = [*named, *((column.kind, column) for column in columns)]
        values = {column for kind, column in kinds if kind in _VALUES | _EITHER | _BASES}
        uncertainties = {column for kind, column in kinds if kind in UNCERTAINTIES}
        if values and (lacking or (uncertainties and len(values | uncertainties) > 1)):
            return True
        return any(role == "result" for role, _ in named) or bool(partners(columns))

    def result_columns(self, cells: Sequence[str]) -> list[int]:
        """The positions at which, as a header, the row names a value or an uncertainty."""
        columns = self.columns(cells)
        paired = paired_columns(partners(columns))
        return [column.index for column in columns if column in paired or column.kind in (*_VALUES, *UNCERTAINTIES)]

    def is_name(self, cell: str) -> bool:
        """Whether the cell is a column's name that we know."""
        return self.columns([cell])[0].kind is not None

    def is_part(self, name: str, cell: str) -> bool:
        """Whether the first is an uncertainty, and the second only its kind, its side or its unit."""
        whole, joined = self.columns([name])[0], self.columns([f"{cell} uncertainty"])[0]
        return whole.kind == "uncertainty" and bool((joined.kind and joined.meaning.qualifiers) or self.is_unit(cell))

    def is_unit(self, text: str) -> bool:
        return self._units.knows(respelt(text, self._units) if len(text) > 3 else text)

    def is_number(self, cell: str) -> bool:
        if isinstance(cell, Numeric):
            return True
        text = plain(cell[:200]).lstrip("±")
        number, rest = split_numeral(text)
        if compound_terms(text, self._units):
            return True
        if text.startswith("1/"):  # 1/T heads a column
            return False
        return bool(number) and (not rest or (self._units.knows(rest) and not re.match(SIGMAS, " ".join(text.split()))))


@lru_cache(maxsize=256)
def is_summary(label: str) -> bool:
    """Whether it labels a row as a mean, a total or the like."""
    name = spelling(label[:50])
    return any(name.removeprefix(each) in entries("summary") for each in ("", *entries("before_summary")))


def verdict_in(cell: str) -> str | None:
    """'pass' or 'fail', if that is what the cell says."""
    word = spelling(cell[:50])
    return next((verdict for verdict in ("pass", "fail") if word in entries(verdict)), None)


def matching(columns: Sequence[Column], wanted: str) -> list[Column]:
    """The columns with that header, with or without its unit. The closest matches hide the others."""
    exact, loose = " ".join(wanted.split()), spelling(wanted)
    tests: list[Callable[[Column], bool]] = [
        lambda column: column.header == exact,
        lambda column: column.name == exact,
        lambda column: column.header.casefold() == exact.casefold(),
        lambda column: bool(loose) and loose in (spelling(column.header), spelling(column.name)),
    ]
    columns = [column for column in columns if not column.is_added or column.header == exact]
    return next(filter(None, ([column for column in columns if test(column)] for test in tests)), [])
