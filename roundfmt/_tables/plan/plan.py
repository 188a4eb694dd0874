"""The Plan: all that is decided about a table, as data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ..._errors import Doubt
from ..._units.unit import Unit
from ..fields.factors import FactorReader
from ..fields.field import Field, FieldReader
from ..regions.region import Region
from ..request import Request
from ..words.column import Column


class Kind(NamedTuple):
    """What a result is."""

    name: str
    sign: int  # by which it is indication − reference; 0 if it is no difference
    is_relative: bool = False  # to the reference

    @property
    def role(self) -> str:
        return self.name.removeprefix("relative ")

    @property
    def keyword(self) -> str:
        """The value of --error that computes it."""
        return {"error": "absolute", "relative error": "relative"}.get(self.name, self.name.replace(" ", "-"))


VALUE = Kind("value", 0)
KINDS = {
    kind.name: kind
    for kind in (
        VALUE,
        Kind("error", 1),
        Kind("correction", -1),
        Kind("relative error", 1, is_relative=True),
        Kind("relative correction", -1, is_relative=True),
    )
}


@dataclass(frozen=True)
class Spread:
    """One column of an uncertainty: all of it, one side, one component, or a side of a component."""

    field: Field
    component: str | None
    side: str | None  # plus or minus
    is_relative: bool  # by its header
    # Whether a number in each unit is a share of what was measured. A column has one meaning in all its rows.
    shares: Mapping[str | None, bool]
    is_end: bool = False  # whether it holds where its side ends, and not how far that is from the value


@dataclass(frozen=True)
class Coverage:
    kind: str | None = None  # standard or expanded, as the table has it; None if it does not say
    k: Decimal | None = None  # for all rows
    probability: Decimal | None = None
    k_field: Field | None = None
    probability_field: Field | None = None
    expands: bool = False  # whether the table's numbers are to be multiplied by k
    objections: Mapping[str, str] = field(default_factory=dict)  # by role, to a row with another k or P

    @property
    def result_kind(self) -> str | None:
        return "expanded" if self.expands else self.kind

    @property
    def fields(self) -> dict[str, Field]:
        found = {"k": self.k_field, "probability": self.probability_field}
        return {role: each for role, each in found.items() if each}

    def reader(self, reader_of: Callable[[Field], FieldReader]) -> FactorReader:
        k, p = (reader_of(each) if each else None for each in (self.k_field, self.probability_field))
        return FactorReader(self.k, self.probability, k, p, self.objections)


@dataclass(frozen=True, eq=False)
class Outcome:
    """One of the results that each row holds."""

    kind: Kind
    value: Field | None  # None if it is computed from the indication and the reference
    spreads: tuple[Spread, ...]  # none if each cell of the value holds a whole result
    coverage: Coverage
    # Whether the row's reference, indication, resolution and limits are about this result.
    is_compared: bool
    is_main: bool  # whether it was found by the roles of its columns, and not as a pair
    converts: bool = False
    target: Unit | None = None
    printed: Column | None = None  # which has the same result as text
    # Whether its headers say what kind it is, and so would tell the next reader.
    is_evident: bool = True
    has_groups: bool = False  # whether the letters in its whole results are marks, and no units
    is_bare_ratio: bool = False  # whether it is relative, with no % or the like after it

    @property
    def column(self) -> Column | None:
        """That of its value."""
        return self.value.column if self.value else None

    @property
    def fields(self) -> list[Field]:
        return [*filter(None, [self.value]), *(spread.field for spread in self.spreads)]

    @property
    def columns(self) -> list[Column]:
        return [field.column for field in self.fields]


class Cast(NamedTuple):
    role: str
    reason: str
    # What a document in standard wording calls it, where the role does not say: measured, reference, own.
    label: str | None = None
    languages: frozenset[str] = frozenset()  # in which its header is a usual name

    @property
    def is_named(self) -> bool:
        """Whether the user gave the column this role by itself."""
        return self.reason.startswith("--") and self.reason != "--pair"


class Query(NamedTuple):
    """A doubt. It concerns only the work that uses its topic: result, coverage, resolution or verdict."""

    topic: str
    doubt: Doubt
    blocks: bool = True  # or else it is a warning
    columns: tuple[Column, ...] = ()  # which have no role until it is answered


def warning(topic: str, question: str, *answers: Mapping[str, object], columns: tuple[Column, ...] = ()) -> Query:
    return Query(topic, Doubt(question, *answers), blocks=False, columns=columns)


@dataclass(frozen=True)
class Plan:
    """Without outcomes, the table is only shown; or a query says what is in the way."""

    region: Region
    request: Request
    columns: tuple[Column, ...]
    casts: Mapping[Column, Cast]
    outcomes: tuple[Outcome, ...] = ()
    given: Mapping[str, Field] = field(default_factory=dict)  # by role
    printed: tuple[Column, ...] = ()  # the columns of whole results that an audit is to judge
    numeric: frozenset[Column] = frozenset()  # those that hold numbers rather than labels
    queries: tuple[Query, ...] = ()

    @property
    def basis(self) -> str | None:
        """The role that an error is taken against: the true value wins over a set point."""
        return next((role for role in ("reference", "nominal") if role in self.given), None)

    @property
    def judged(self) -> tuple[Outcome, ...]:
        """The results that the limits are about."""
        return self.outcomes if len(self.outcomes) == 1 else tuple(each for each in self.outcomes if each.is_compared)

    @property
    def number_columns(self) -> list[Column]:
        """Those whose numbers are read."""
        fields = [*self.given.values()]
        for outcome in self.outcomes:
            fields += [*outcome.fields, *outcome.coverage.fields.values()]
        return list(dict.fromkeys(field.column for field in fields)) or [*self.numeric]

    @property
    def unit_in_wholes(self) -> str | None:
        """That of the uncertainties within cells. Beside columns of uncertainties, the user's is about those."""
        return None if any(each.spreads for each in self.outcomes) else self.request.uncertainty_unit

    def giving_wholes(self, unit: str) -> dict[str, object]:
        """The keywords that make it this one."""
        wholes = [(each.column.index + 1,) * 2 for each in self.outcomes if each.column and not each.spreads]
        return {**({"pairs": wholes} if len(wholes) < len(self.outcomes) else {}), "uncertainty_unit": unit}

    def column_of(self, role: str) -> Column | None:
        return next((column for column, cast in self.casts.items() if cast.role == role), None)

    def role_of(self, column: Column) -> str | None:
        return self.casts[column].role if column in self.casts else None

    def filled_columns(self) -> list[Column]:
        empty = self.region.empty_columns()
        return [column for column in self.columns if column.index not in empty and not column.is_added]
