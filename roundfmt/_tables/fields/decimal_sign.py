"""Reading a table's numbers, where 1,234 or 1.234 may be a little over one, or over a thousand."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property

from ..._errors import Doubt, RoundfmtError
from ..._numbers.numerals import plain, simple_pattern, split_numeral
from ..._numbers.reading import only_reading, readings
from ..._sheets.cells import Numeric
from ..regions.region import Region
from ..words.column import Column

_NAMES = {".": "point", ",": "comma"}
_LONGEST_SIMPLE = 37  # short of 9.9E37 written out
COULD_GROUP = "-?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])"
# Most cells: a short numeral with a decimal sign that is known; or, failing that, one that could not group thousands.
# 9.9E37 is none, as it is an instrument's code.
_SIMPLE = {sign: re.compile(simple_pattern(sign) + r"(?<![eE+]37)") for sign in _NAMES}
_PLAINLY = {sign: re.compile(f"(?!{COULD_GROUP}){simple.pattern}") for sign, simple in _SIMPLE.items()}


class NumberReader:
    def __init__(self, region: Region, columns: Iterable[Column], sign: str | None, *, locale_has_comma: bool) -> None:
        self._region = region
        self._indices = [column.index for column in columns]
        self._given_sign = sign
        self._locale_has_comma = locale_has_comma
        # The sign that is known to be the decimal one throughout, or else the likelier.
        self.sign = sign or ("," if region.sheet.delimiter == ";" else ".")
        self.inferred: str | None = None  # the sign, once a cell that allows two readings has been given one
        self._matches = (_SIMPLE if sign else _PLAINLY)[self.sign].fullmatch

    def simple(self, cell: str) -> Decimal | None:
        """The number, if the cell is just digits and a decimal sign of which there is no doubt."""
        if not isinstance(cell, Numeric):
            return Decimal(cell.replace(",", ".")) if self._matches(cell) else None
        is_bare = not cell.suffix and cell[-1].isdecimal()
        return cell.number if is_bare and len(cell) < _LONGEST_SIMPLE and "E" not in cell else None

    def read(self, text: str, column: Column) -> Decimal:
        if (number := self.simple(text)) is not None:
            return number
        with_point, with_comma = readings(text, "it")
        if self._given_sign:
            number = with_comma if self._given_sign == "," else with_point
            if number is None and (with_point, with_comma) != (None, None):
                if column.index not in self._columns_of_other_sign:
                    raise RoundfmtError(f"it is not a number with a decimal {_NAMES[self._given_sign]}")
                return only_reading(with_point, with_comma, "it")
            return only_reading(number, None, "it")
        if with_point is None or with_comma is None or not re.search("[.,]", text):
            return only_reading(with_point, with_comma, "it")
        sign = self._settle("," if "," in text else ".", column)
        if sign is None:
            raise Doubt(f"it could be {with_point:f} or {with_comma:f}", {"decimal": "point"}, {"decimal": "comma"})
        self.inferred = sign
        return with_comma if sign == "," else with_point

    def detach(self) -> None:
        """Learns now what it may need of the table, so that cells can still be read once the file is closed."""
        _ = self._columns_of_other_sign if self._given_sign else self._shown

    def _settle(self, written: str, column: Column) -> str | None:
        """The decimal sign of a cell that has just this one sign, before three digits."""
        other = "," if written == "." else "."
        if self._shown[other]:
            # That it groups thousands is believed only on the word of the cell's own column.
            return other if column.index in self._shown[other] and not self._shown[written] else None
        delimiter = self._region.sheet.delimiter
        if written == ".":
            is_usual = delimiter != ";" and not (delimiter == "\t" and self._locale_has_comma)
        else:
            is_usual = delimiter != "," and self._locale_has_comma
        if not self._shown[written] and not is_usual:
            return None
        self.sign, self._matches = written, _SIMPLE[written].fullmatch
        return written

    def _rows(self) -> Iterable[list[str]]:
        return (cells for _, cells in self._region.rows())

    @cached_property
    def _columns_of_other_sign(self) -> set[int]:
        """Where the given sign holds for some columns, those that have the other one beyond doubt in every cell."""
        given = self._given_sign or ""
        other = "," if given == "." else "."
        clear = self._shown[other] if self._shown[given] else set()
        for cells in self._rows() if clear else ():
            clear = {
                at for at in clear if given not in cells[at] and (other not in cells[at] or _sign_shown(cells[at]))
            }
        return clear

    @cached_property
    def _shown(self) -> dict[str, set[int]]:
        """For each sign, the columns in which some cell shows that it is the decimal one."""
        shown: dict[str, set[int]] = {".": set(), ",": set()}
        for cells in self._rows():
            for index in self._indices:
                cell = cells[index]
                # A sign that this column has already shown can tell nothing new, unless it stands twice.
                is_news = (
                    "." in cell and (index not in shown["."] or cell.count(".") > 1),
                    "," in cell and (index not in shown[","] or cell.count(",") > 1),
                )
                if any(is_news) and type(cell) is str and (sign := _sign_shown(cell)):
                    shown[sign].add(index)
        return shown


class FirstRowsReader(NumberReader):
    """Goes by the first rows, so that it takes no reading of the whole table."""

    def _rows(self) -> Iterable[list[str]]:
        return (cells for cells in self._region.first_rows if len(cells) >= len(self._region.headers))


class RoughNumberReader(FirstRowsReader):
    """Never asks, which will do for weighing what a column is."""

    def _settle(self, written: str, column: Column) -> str:
        return super()._settle(written, column) or written


def _sign_shown(cell: str) -> str | None:
    if re.fullmatch(COULD_GROUP, cell):
        return None
    try:
        with_point, with_comma = readings(split_numeral(plain(cell).lstrip("±<>≤≥= "))[0], "it")
    except RoundfmtError:
        return None
    if (with_point is None) == (with_comma is None):
        return None
    return "," if with_point is None else "."
