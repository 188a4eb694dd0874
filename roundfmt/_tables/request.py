"""What a user can say about how a table is to be read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self, TypedDict

from .._errors import RoundfmtError, one_of, quoted
from .._statistics.quantisation import MODELS
from .regions.region import Place

RESULT_ROLES = ("value", "error", "correction")
UNCERTAINTY_ROLES = ("uncertainty", "upper_uncertainty", "lower_uncertainty")
# Numbers that are shown as they were given (DKD-L 13-3, 5.1).
GIVEN_ROLES = ("nominal", "reference", "indication", "resolution")
LIMIT_ROLES = ("lower_limit", "upper_limit", "tolerance")
ROLES = (
    *RESULT_ROLES,
    *UNCERTAINTY_ROLES,
    *GIVEN_ROLES,
    *LIMIT_ROLES,
    *("full_scale", "name", "unit", "uncertainty_unit", "k", "probability", "result", "text"),
)
# The roles that have a keyword of their own.
COLUMN_KEYWORDS = ("value", "uncertainty", "nominal", "indication")
# Those that take a list of pairs, each with an example.
PAIR_KEYWORDS = {"pairs": '[["x", "dx"], ["y", "dy"]]', "headers": '[[2, "x (mm)"]]'}
# In place of a column, for a table that is only to be shown, as that of a balance's repeatability is.
NO_UNCERTAINTY = "none"
# Between the columns of one uncertainty: its parts, and the two ends of an interval about the value.
PLUS, TO = " + ", " .. "
_JOINS = re.compile(f"{re.escape(PLUS)}|{re.escape(TO)}").search

CHOICES: dict[str, Sequence[str]] = {
    "error": ("absolute", "relative", "correction", "relative-correction"),
    "quantisation": tuple(MODELS),
    "limits_of": ("result", "indication"),
    "incomplete": ("refuse", "keep", "skip"),
    "hidden": ("skip", "keep"),
}
SWITCHES = ("expand", "unsigned", "transpose")
_TEXTS = ("encoding", "delimiter", "range", "skip_rows", "tolerance", "full_scale")
_DECIMAL_SIGNS = {".": ".", "point": ".", ",": ",", "comma": ","}

Header = str | int  # or the column's number


class ReadingKeywords(TypedDict, total=False):
    value: Header | None
    uncertainty: Header | None
    nominal: Header | None
    indication: Header | None
    columns: Mapping[str, Header | Sequence[Header]] | None
    pairs: Sequence[Sequence[Header]] | None
    headers: Sequence[Sequence[Header]] | None
    unit: str | None
    uncertainty_unit: str | None
    to: str | None
    k: object
    probability: object
    expand: bool | None
    error: str | None
    quantisation: str | None
    limits_of: str | None
    tolerance: str | None
    full_scale: str | None
    incomplete: str | None
    unsigned: bool | None
    sheet: str | int | None
    table: int | None
    range: str | None
    header_rows: int | None
    skip_rows: str | int | None
    transpose: bool | None
    hidden: str | None
    encoding: str | None
    delimiter: str | None
    decimal: str | None


@dataclass(frozen=True)
class Request:
    columns: Sequence[tuple[str, str]] = ()  # roles and headers
    pairs: Sequence[tuple[str, str]] = ()
    has_results: bool = True
    headers: Sequence[tuple[str, str]] = ()  # columns, each with the header to read it by
    unit: str | None = None
    uncertainty_unit: str | None = None
    to: str | None = None
    k: object = None
    probability: object = None
    expand: bool | None = None
    error: str | None = None
    quantisation: str | None = None
    limits_of: str | None = None
    tolerance: str | None = None
    full_scale: str | None = None
    incomplete: str = "refuse"
    unsigned: bool = False
    sheet: str | int | None = None
    table: int | None = None
    range: str | None = None
    header_rows: int | None = None
    skip_rows: str | None = None
    transpose: bool = False
    hidden: str = "keep"
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> Self:
        given = {one_of("keyword", key, KEYWORDS): value for key, value in keywords.items() if value is not None}
        has_results = given.get("uncertainty") != NO_UNCERTAINTY
        if not has_results:
            del given["uncertainty"]
        own = {role: given.pop(role) for role in COLUMN_KEYWORDS if role in given}
        columns, pairs = _columns(given.pop("columns", {}), own), _pairs("pairs", given.pop("pairs", ()))
        return cls(columns, pairs, has_results, **{key: _checked(key, value) for key, value in given.items()})

    @property
    def place(self) -> Place:
        columns = [*(header for _, header in self.named), *(column for column, _ in self.headers)]
        return Place(self.table, self.range, self.header_rows, self.transpose, self.hidden, columns, self.skip_rows)

    @property
    def named(self) -> list[tuple[str, str]]:
        """Each header that the user has given, with its role."""
        paired = [each for pair in self.pairs for each in zip(("value", "uncertainty"), pair, strict=True)]
        return [(role, header) for role, header in (*self.columns, *paired) if not _JOINS(header)]

    def names(self, *roles: str) -> bool:
        """Whether the user has named a column for one of these roles."""
        return any(role in roles for role, _ in self.columns)


KEYWORDS = (*COLUMN_KEYWORDS, *(each.name for each in fields(Request) if each.name != "has_results"))


def naming(role: str, header: object) -> dict[str, object]:
    """The keywords that give a column its role."""
    return {role: header} if role in COLUMN_KEYWORDS else {"columns": {role: header}}


def _columns(columns: object, own: Mapping[str, object]) -> list[tuple[str, str]]:
    if not isinstance(columns, Mapping):
        raise RoundfmtError(f"columns must be a table of roles and headers, not {quoted(columns)}")
    named = []
    for role, headers in {**columns, **own}.items():
        several = headers if isinstance(headers, list | tuple) else [headers]
        if len(several) > 1 and role != "text":
            raise RoundfmtError(f"only one column can be the {role}; --pair names several results in a row")
        named += [(one_of("column role", role, ROLES), str(header)) for header in several]
    return named


def _pairs(key: str, pairs: object) -> list[tuple[str, str]]:
    if not isinstance(pairs, list | tuple) or not all(isinstance(x, list | tuple) and len(x) == 2 for x in pairs):
        raise RoundfmtError(f"{key} must be a list such as {PAIR_KEYWORDS[key]}, not {quoted(pairs)}")
    return [(str(first), str(second)) for first, second in pairs]


def _checked(key: str, value: Any) -> Any:
    if key in CHOICES:
        return one_of(f"value of {key}", value, CHOICES[key])
    if key in PAIR_KEYWORDS:
        return _pairs(key, value)
    if key == "decimal":
        return _DECIMAL_SIGNS[one_of("decimal sign", value, _DECIMAL_SIGNS)]
    if key in SWITCHES and not isinstance(value, bool):
        raise RoundfmtError(f"{key} must be true or false, not {quoted(value)}")
    return str(value) if key in _TEXTS else value
