"""A cell as a number with its unit, which the cell, its header, a unit column or the user may give."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..._errors import Doubt, RoundfmtError
from ..._numbers.exact import EXACT, to_decimal
from ..._numbers.numerals import within_limits
from ..._sheets.cells import NOT_CALCULATED, Numeric
from ..._units.compounds import added_up, compound_terms
from ..._units.shares import could_be_either
from ..._units.system import UnitSystem
from ..._units.unit import Unit
from ..regions.dittos import is_ditto
from ..regions.region import CellError
from ..words.column import FOOTNOTE_MARK, Column
from .decimal_sign import NumberReader

# In place of the unit of an uncertainty.
LAST_DIGITS = "last digits"  # the 5 beside 0.512634 is 0.000005
SAME_POWER = "same power"  # the power of ten in 1.20 ± 2.71·10⁻² is that of both numbers
_NOTHING = frozenset({"", "-", "--", "–", "—", "n/a", "N/A", "NA", "nan", "NaN"})
_NO_UNIT = _NOTHING | {"None", "none", "unitless", "Unitless", "dimensionless"}
_STARTS_AS_A_NUMBER = re.compile(r"\W*[0-9]|np\.float").match
_NUMBER = "[-+−]?[0-9]+(?:[.,][0-9]+)?"
_IS_REMARK = re.compile(
    rf"[~≈<≤] ?{_NUMBER}|{_NUMBER} ?(?:[-–—/]|\.\.\.|…) ?{_NUMBER}"  # a guess, a bound, a range, two readings
    rf"|.*[0-9)] ?{FOOTNOTE_MARK}+|{_NUMBER}(?:\?| [(\[]?[^\W\d_]{{3}}.*)"  # a number with a reservation
    r"|(?=.*[^\W\d_]{2}|.*[^\W\d_]\.[^\W\d_])(?:\S+ ){3}.*"  # a sentence
    r"|[-+−]?[0-9][0-9., ]*(?:\.\.\.|…) ?(?:[eE][-+]?[0-9]+)?"  # digits that go on
    r"|[0-9]{1,2}:[0-9]{2}.*|[0-9]{4}-[0-9]{2}-[0-9]{2}.*|10\.[0-9]{4,}/\S+"  # a time, a date, a DOI
).fullmatch


# What SCPI instruments send for an overload and for no value, and netCDF's filler. Others use the greatest float.
_CODES = {Decimal("9.9e37"), Decimal("9.91e37"), Decimal("9.96921e36")}
is_placeholder = re.compile(r"\s*-(?:1|9+)(?:[.,](?:0*|9+))?\s*").fullmatch  # for an uncertainty that is not known
_GREATEST_FLOATS = Decimal("1e308"), Decimal("1.8e308")
# A prefix may stand alone after a number, as in 4.7k, where the header has one of these units.
_ELECTRICAL = ("Ω", "F", "H", "Hz", "V", "A", "W")
_DEGREES = ("°C", "°F")  # of which a cell may have only the °
# One number, or an array of one, as NumPy prints it.
_IS_WRAPPED = re.compile(r"(?:np\.float[0-9]+\(|\[ ?)(-?[0-9]+(?:\.[0-9]*|(?=e))(?:e[-+][0-9]+)?) ?[)\]]").fullmatch
_IS_IN_BRACKETS = re.compile(r"\([0-9]*[.,][0-9]+\)").fullmatch  # (5) may count the last digits
_IS_IN_INCHES = re.compile(r'\s*(?:([0-9]{1,3})[- ])?([0-9]?[13579])/(2|4|8|16|32|64) ?(in|["″])?\s*').fullmatch
_COMMENT = re.compile(r"(?<=[0-9])[ \t]+# .*")
_ENDS_IN_PREFIX = re.compile(r"[0-9] ?[pnuµμmkKMG]$").search


class ErrorCode(RoundfmtError):
    """A number that stands for no reading."""


class Incomplete(RoundfmtError):
    """What leaves a row without its result and is no damage: a bare number among whole results, or an unused row."""


class Quantity(NamedTuple):
    """A number with its digits as they were given."""

    number: Decimal
    unit: Unit | None


@dataclass(frozen=True, eq=False)
class Field:
    """A column of numbers. A row in which `unit` and `unit_column` disagree is refused."""

    column: Column
    unit: Unit | None = None
    unit_column: Column | None = None
    power: int = 0  # of ten, which goes with `unit`
    is_stated: bool = False  # whether the user gave `unit` for this very column


def scaled_like(field: Field, other: Field | None) -> Field:
    """A column with no unit takes another's row by row, and so must take its power of ten too."""
    if other and other.power and not (field.unit or field.unit_column or field.power):
        return Field(field.column, other.unit, None, other.power)
    return field


def settles(stated: Unit, written: Unit) -> bool:
    """Whether the user's unit says what a % or ppm in the table means, as "% rel" and %rh do."""
    return written.is_proportion and (stated.startswith(f"{written} ") or could_be_either(written, stated))


def is_nothing(cell: str) -> bool:
    return cell.strip() in _NOTHING


def is_meant_as_number(cell: str) -> bool:
    """Whether the cell is a number, a damaged one or a formula for one, and not a word such as "open"."""
    return bool(_STARTS_AS_A_NUMBER(cell)) or cell == NOT_CALCULATED


def stands_for_no_number(cell: str) -> bool:
    """Whether a cell that cannot be read was written so on purpose, unlike a damaged number such as 1.2.3 or 1O.5."""
    return not is_meant_as_number(cell) or bool(_IS_REMARK(cell.strip()[:200]))


def without_text_mark(cell: str) -> str:
    """The cell without the apostrophe by which a spreadsheet marks text."""
    return cell.strip().removeprefix("'")


class FieldReader:
    def __init__(self, field: Field, numbers: NumberReader, units: UnitSystem, *, as_displayed: bool = False) -> None:
        self.field = field
        self.index = field.column.index
        self._numbers = numbers
        self._units = units
        self._as_displayed = as_displayed

    def read(self, cells: list[str]) -> Quantity:
        cell = cells[self.index]
        number = None if self._as_displayed and isinstance(cell, Numeric) else self._numbers.simple(cell)
        if number is None:
            return self.read_text(cell, cells)
        field = self.field
        if field.power:
            return self.in_column_unit(number, cells)
        return Quantity(number, self.unit_in(cells) if field.unit_column else field.unit)

    def read_optional(self, cells: list[str]) -> Quantity | None:
        return None if is_nothing(cells[self.index]) else self.read(cells)

    def read_text(self, text: str, cells: list[str]) -> Quantity:
        """The row's cell, or a part of it."""
        try:
            number, unit = self._split(text)
            if (size := number.copy_abs()) in _CODES or _GREATEST_FLOATS[0] <= size < _GREATEST_FLOATS[1]:
                raise ErrorCode("it is an instrument's code for an overload or for no value")
        except RoundfmtError as error:
            raise self.error(cells, error) from None
        own = self.field.unit
        if unit is None or (own and self.field.is_stated and settles(own, unit)) or (unit == "°" and own in _DEGREES):
            return self.in_column_unit(number, cells)
        return Quantity(number, unit)

    def in_column_unit(self, number: Decimal, cells: list[str]) -> Quantity:
        field = self.field
        return Quantity(number.scaleb(field.power, EXACT) if field.power else number, self.unit_in(cells))

    def unit_in(self, cells: list[str]) -> Unit | None:
        """The unit of a bare number in this row."""
        field = self.field
        if field.unit_column is None:
            return field.unit
        text = cells[field.unit_column.index]
        try:
            unit = None if text.strip() in _NO_UNIT else self._units.read(text)
            if unit and not unit.is_known and is_ditto(text):
                raise RoundfmtError("a ditto mark is no unit, and none is known above it")
        except RoundfmtError as error:
            raise CellError(field.unit_column, text, error) from None
        if unit and field.unit and unit != field.unit:
            as_text = {"columns": {"text": field.unit_column.header or field.unit_column.index + 1}}
            raise CellError(
                field.unit_column, text, Doubt(f"the column {field.column} is said to be in {field.unit}", as_text)
            )
        return unit or field.unit

    def error(self, cells: list[str], reason: object) -> CellError:
        return CellError(self.field.column, cells[self.index], reason)

    def _split(self, cell: str) -> tuple[Decimal, Unit | None]:
        if isinstance(cell, Numeric):
            number = within_limits(cell.displayed if self._as_displayed else cell.number, "it")
            suffix = cell.suffix and self._completed(f"1{cell.suffix}").removeprefix("1")
            return number, self._units.unit(suffix)
        if cell == NOT_CALCULATED:
            raise RoundfmtError(
                "the formula was never calculated; open the file in a spreadsheet, recalculate and save it"
            )
        text = _COMMENT.sub("", without_text_mark(cell))
        if not text:
            raise RoundfmtError("it is empty")
        text = wrapped[1] if (wrapped := _IS_WRAPPED(text)) else text
        text, unit = self._units.split(self._completed(text))
        return self._numbers.read(text, self.field.column), unit

    def _completed(self, text: str) -> str:
        """With the header's unit after a bare prefix."""
        is_bare = self.field.unit in _ELECTRICAL and _ENDS_IN_PREFIX(text)
        return text.replace("K", "k") + str(self.field.unit) if is_bare else text


class SumReader(FieldReader):
    """For numbers that are worked with. Where 12° 30′ is only shown, it stays as it is written."""

    def _split(self, cell: str) -> tuple[Decimal, Unit | None]:
        if (inches := _IS_IN_INCHES(cell)) and (inches[4] or self.field.unit == "in"):
            whole, above, below = (int(part or 0) for part in inches.group(1, 2, 3))
            return to_decimal(whole + Fraction(above, below)), self._units.read("in")
        if terms := compound_terms(without_text_mark(cell), self._units):
            return added_up(terms, lambda digits: self._numbers.read(digits, self.field.column), self._units)
        return super()._split(cell)


class HalfWidthReader(SumReader):
    """For an uncertainty or a tolerance, which may be written with its ±."""

    def _split(self, cell: str) -> tuple[Decimal, Unit | None]:
        if type(cell) is str:
            cell = without_text_mark(cell).removeprefix("±").removeprefix("+/-").removeprefix("+-")
            cell = cell[1:-1] if _IS_IN_BRACKETS(cell) else cell
        return super()._split(cell)
