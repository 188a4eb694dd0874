"""Giving columns their roles: those that the user names, and those that stand beside a result."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from ..._errors import Doubt, RoundfmtError, quoted, suggestion
from ..request import COLUMN_KEYWORDS, LIMIT_ROLES, PLUS, TO, Request, naming
from ..words.column import Column
from ..words.glossary import languages_of
from ..words.lexicon import matching
from ..words.names import DIFFERENCES, READINGS, UNCERTAINTIES, VALUES
from .pairs import plausible_partners
from .plan import Cast
from .sample import Sample

BY_HEADER = "its header"
BY_PARTNER = "their headers"
BY_CELLS = "its cells are whole results"
OF_ONE_COLUMN = "it goes with"  # of a unit or a k that is not for all results
_AFTER_UNCERTAINTY = ("k", "probability", "letter_p", "unit", "uncertainty_unit")
_MOST_ANSWERS = 6
_MOST_LISTED = 30
_USUAL_PROBABILITY = re.compile(r"(?:0[.,]|(?=[0-9]{2}(?![0-9])))(?:68|9)[0-9.,]*\s?%?|1")


class Casting:
    """The roles so far. Where several columns could have one, they are its `rivals` until the role is needed."""

    def __init__(self, name: str, sample: Sample, request: Request) -> None:
        self.name = name
        self.sample = sample
        self.request = request
        self.partners = plausible_partners(sample)
        self.casts: dict[Column, Cast] = {}
        self.ends: dict[Column, str] = {}  # of intervals, each with its side
        self.rivals: dict[str, list[Column]] = {}

    def find(self, wanted: str) -> Column:
        return find_column(self.name, self.sample.columns, wanted)

    def column(self, *roles: str) -> Column | None:
        """The column of the first of these roles that has one."""
        return next((column for role in roles for column, cast in self.casts.items() if cast.role == role), None)

    def has(self, *roles: str) -> bool:
        return bool(self.column(*roles)) or any(role in self.rivals for role in roles)

    def free(self, *kinds: str | None, of_something: bool = False) -> list[Column]:
        """The columns of these kinds that have no role yet. `of_something` includes such as "Reference pressure"."""
        taken = {*self.casts, *(column for columns in self.rivals.values() for column in columns)}
        return [
            column
            for column in self.sample.columns
            if column not in taken and (column.meaning.kind if of_something else column.kind) in kinds
        ]

    def unpaired(self, *kinds: str | None, of_something: bool = False) -> list[Column]:
        """The free columns of these kinds, without those whose names pair them with another."""
        paired = {partner.uncertainty for partner in self.partners}
        paired |= {partner.value for partner in self.partners if partner.value.kind in UNCERTAINTIES}
        return [column for column in self.free(*kinds, of_something=of_something) if column not in paired]

    @property
    def has_comparison(self) -> bool:
        return self.has("nominal", "reference") and self.has("indication")

    def corrections(self) -> list[Column]:
        """Those that could be the result. One that comes after a reading and its uncertainty is only a remark."""
        closing = (
            after.index
            for before, after in pairwise(self.sample.columns)
            if before.kind in ("measured", "indication") and after.kind in UNCERTAINTIES
        )
        end = next(closing, len(self.sample.columns))
        has_later = any(column.kind in UNCERTAINTIES for column in self.sample.columns[end + 1 :])
        return [column for column in self.unpaired("correction") if has_later or column.index < end]

    def give(self, column: Column, role: str, reason: str = BY_HEADER) -> None:
        self.casts[column] = Cast(role, reason, _label(column, role), languages_of(column.name if column.kind else ""))

    def offer(self, role: str, candidates: Sequence[Column], reason: str = BY_HEADER) -> None:
        if candidates and not self.has(role):
            if len(candidates) == 1:
                self.give(candidates[0], role, reason)
            else:
                self.rivals[role] = list(candidates)

    def header_of(self, column: Column) -> str | int:
        return header_or_number(self.sample.columns, column)

    def pair_of(self, value: Column, *spreads: Column) -> tuple[str | int, str | int]:
        """As --pair takes them."""
        return self.header_of(value), as_one_name(self.sample.columns, *spreads or [value], ends=self.ends)

    def rivalry(self, role: str, candidates: Sequence[Column]) -> Doubt:
        names = f"{', '.join(map(str, candidates[:-1][:_MOST_ANSWERS]))} and {candidates[-1]}"
        return self.doubt(f"{names} could each be the {role.replace('_', ' ')}", role, candidates)

    def doubt(self, question: str, role: str, candidates: Sequence[Column]) -> Doubt:
        answers = [naming(role, self.header_of(column)) for column in candidates[:_MOST_ANSWERS]]
        return Doubt(f"in {self.name}, {question}", *answers)

    def take_named(self) -> None:
        for role, header in self.request.columns:
            if role == "uncertainty" and not matching(self.sample.columns, header):
                columns = self.find_each(header)
            else:
                columns = [self.find(header)]
            for column in columns:
                if column in self.casts:
                    raise RoundfmtError(f"the column {column} is named for two roles")
                if not column.header and not self.sample.texts(column) and role != "text":
                    raise RoundfmtError(f"the column {column} of {self.name} is empty; {listed(self.sample.columns)}")
                self.give(column, role, f"--{role}" if role in COLUMN_KEYWORDS else f"--column {role}")

    def find_each(self, headers: str) -> list[Column]:
        """The columns of one uncertainty: `dx`, or several joined as in `stat + syst` and `low .. high`."""
        if matching(self.sample.columns, headers):
            return [self.find(headers)]
        if TO not in headers:
            return [*map(self.find, headers.split(PLUS))]
        low, high = map(self.find, headers.split(TO, 1))
        self.ends |= {low: "minus", high: "plus"}
        return [low, high]

    def take_comparison(self) -> None:
        """The nominal value, the reference and the indication."""

        def numeric(*kinds: str) -> list[Column]:
            return [column for column in self.free(*kinds) if not self.sample.is_words(column)]

        takes_reference = not self.request.names("nominal")  # which then says what the error is taken against
        self.offer("nominal", numeric("nominal"))
        self.offer("reference", numeric("reference") if takes_reference else [])
        readings, basis = numeric("indication"), self.column("reference", "nominal")
        near = [each for each in readings[1:] and readings if basis and self.sample.is_near(basis, each)]
        self.offer("indication", near or readings)  # a column "DUT" beside the readings may hold serial numbers
        if self.has("nominal", "reference") or set(numeric("correction")) & set(self.corrections()):
            self.offer("indication", numeric("measured"), "a measured value beside a reference or a correction")
        if self.has("indication") and takes_reference:
            self.offer("reference", numeric("actual"), "an actual value beside an indication")
        stated = self.free("result") if self.has("nominal", "reference") else self.free("result", "value")
        if not any(map(self.sample.holds_numbers, stated)):
            self.offer("indication", numeric("actual"))
        has_error = numeric("error") or (numeric("error_or_uncertainty") and self.free("uncertainty", "letter_u"))
        if self.has("nominal", "reference") and has_error and not self.has("value"):
            self.offer("indication", numeric("value"), "a value beside its reference and its error")
        self._take_likely_comparison(takes_reference)

    def take_others(self, *, has_main: bool = True) -> None:
        measured = {partner.value for partner in self.partners if partner.is_certain}  # K with K_err is potassium
        factors = [column for column in self.free("k") if column not in measured]
        self.offer("k", [column for column in factors if has_main or self._holds_factors(column)])
        for role in ("uncertainty_unit", "probability", *LIMIT_ROLES, "resolution", "full_scale"):
            self.offer(role, self.free(role))
        probabilities = [column for column in self.free("letter_p") if self._holds_probabilities(column)]
        self.offer("probability", probabilities, "its header and its numbers")
        self.offer("name", self.free("name")[:1])

    def take_own(self, role: str, spreads: Sequence[Column]) -> dict[Column, Column]:
        """The k or the P that follows each of these uncertainties, if there are several, or one among them."""
        only = self.column(role)
        are_equals = all(self.casts[spread].reason in (BY_PARTNER, "--pair") for spread in spreads)
        places = [spread.index for spread in spreads if are_equals]
        is_among = only and not self.casts[only].is_named and places and min(places) < only.index < max(places)
        factors = [only] if only and is_among else self.rivals.get(role, [])

        def owner(factor: Column) -> Column | None:
            before = (each for each in self.sample.columns[: factor.index][::-1] if each.kind not in _AFTER_UNCERTAINTY)
            last = next(before, None)
            return last if last and (last in spreads or last.meaning.kind in UNCERTAINTIES) else None

        own = {spread: factor for factor in factors if (spread := owner(factor))}
        if len(own) < len(factors) or not own.keys() & spreads:
            return {}
        self.rivals.pop(role, None)
        own = {spread: factor for spread, factor in own.items() if spread in spreads}
        for spread, factor in own.items():
            self.give(factor, role, f"{OF_ONE_COLUMN} {spread}")
        return own

    def take_limit(self, *, of_difference: bool) -> None:
        """A "limit" is a tolerance if there is something for it to lie about, and else the most that is allowed."""
        basis = self.column("reference", "nominal")
        limits = [column for column in self.free("limit") if not (basis and self.sample.is_near(basis, column))]
        role = "upper_limit" if limits and not of_difference and not self.has("nominal", "reference") else "tolerance"
        candidates = limits or self.free("tolerance", of_something=True)
        if not self.has(*LIMIT_ROLES) and self.request.tolerance is None:
            self.offer(role, [column for column in candidates if not self.sample.is_words(column)])

    def _take_likely_comparison(self, takes_reference: bool) -> None:
        """Names such as "Load" or "Reference pressure" are believed if their numbers bear them out."""
        sample, reason = self.sample, "its header and its numbers"

        def likely(*kinds: str) -> list[Column]:
            return [each for each in self.free(*kinds, of_something=True) if sample.holds_numbers(each)]

        bases = {"nominal": likely("nominal", "likely_nominal"), "reference": likely("reference", "likely_reference")}
        beside = [*filter(None, [self.column("reference", "nominal")]), *bases["nominal"], *bases["reference"]]
        value = self.column("value") or next(filter(sample.holds_numbers, self.free(*VALUES)), None)
        if value is None:
            readings = likely(*READINGS)
            readings = [each for each in readings if not each.meaning.subject.isdecimal()]  # one of several repeats
            self.offer(
                "indication", [each for each in readings if any(sample.is_near(each, x) for x in beside)], reason
            )
        anchor = self.column("indication") or next(iter(self.rivals.get("indication", ())), value)
        has_difference = self.has("error", "correction") or self.free(*DIFFERENCES, of_something=True)
        for role, candidates in bases.items() if takes_reference else ():
            if anchor:
                # A bare value near a load in kg may as well be a deflection, and must not be given its unit.
                fitting = [each for each in candidates if anchor is not value or sample.unit(anchor) or not each.unit]
                self.offer(role, [each for each in fitting if sample.is_near(anchor, each)], reason)
            elif has_difference or role == "nominal":
                self.offer(role, [each for each in candidates if not sample.counts_rows(each)], reason)

    def _holds_factors(self, column: Column) -> bool:
        """Among quantities that go by their symbols, k may count the rows, and K be any constant."""
        numbers = self.sample.numbers(column)
        if column.name == "K":
            return all(1 <= number <= 3 and number == round(number, 2) for number in numbers)
        return column.name != "k" or not (self.sample.is_swept(column) or any(2 * number < 1 for number in numbers))

    def _holds_probabilities(self, column: Column) -> bool:
        cells = [cell.strip() for cell in self.sample.texts(column)]
        usual = all(map(_USUAL_PROBABILITY.fullmatch, cells))
        is_scaled = column.unit == "%" or all(cell[0] in "01" or cell.endswith("%") for cell in cells)
        return column.unit in (None, "%") and bool(cells) and usual and is_scaled


def find_column(table: str, columns: Sequence[Column], wanted: str) -> Column:
    """The column with that header, with or without its unit; failing those, with that number."""
    found = matching(columns, wanted)
    if len(found) > 1:
        numbers = " or ".join(str(column.index + 1) for column in found)
        raise RoundfmtError(f"{table} has {len(found)} columns {quoted(wanted)}; give the number, {numbers}")
    found = found or [each for each in columns if str(each.index + 1) == wanted.strip() and not each.is_added]
    if not found:
        close = suggestion(wanted, [column.header for column in columns])
        raise RoundfmtError(f"{table} has no column {quoted(wanted)}{close}; {listed(columns)}")
    return found[0]


def header_or_number(columns: Sequence[Column], column: Column) -> str | int:
    """What a user can call the column."""
    is_clear = column.header and matching(columns, column.header) == [column]
    return column.header if is_clear else column.index + 1


def as_one_name(columns: Sequence[Column], *parts: Column, ends: Collection[Column] = ()) -> str | int:
    """What a user can call one column, or several as in `stat + syst` and `low .. high`."""
    names = [header_or_number(columns, column) for column in parts]
    if len(names) > 1 and any("+" in str(name) for name in names):
        names = [column.index + 1 for column in parts]
    return names[0] if len(names) == 1 else (TO if parts[0] in ends else PLUS).join(map(str, names))


def listed(columns: Sequence[Column]) -> str:
    columns = [column for column in columns if not column.is_added]
    headers = [quoted(column.header) for column in columns if column.header]
    if not headers:
        return f"it has no header, so its columns go by number, from 1 to {len(columns)}"
    return f"its columns are {', '.join(headers[:_MOST_LISTED])}{', …' if len(headers) > _MOST_LISTED else ''}"


def _label(column: Column, role: str) -> str | None:
    if role == "nominal" and column.meaning.kind in ("reference", "likely_reference"):
        return "reference"
    if role in ("value", "indication") and column.kind == "measured":
        return "measured"
    if role == "value" and column.kind not in ("value", "result"):
        return "measured" if column.kind in ("indication", "actual") else "own"
    return "own" if role == "name" and column.kind != "name" else None
