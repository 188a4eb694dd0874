"""A cell that holds a number."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import Any, Self

from .._numbers.exact import EXACT
from .._numbers.places import last_place
from .formats.digits import Fixed, plain
from .formats.sections import read_format

# The text of a cell whose formula was never calculated, as in a workbook that a script wrote.
NOT_CALCULATED = "=formula with no saved result"
_COULD_HAVE_WORDS = re.compile(r'[;"\\°]').search


class Numeric(str):
    """A cell that the file holds as a number, so that its decimal sign is not in doubt.

    As a string it has the zeros and words that its cell format adds, and also any digits that it hides.
    Without a format, as in JSON, it is just as it was written.
    """

    __slots__ = ("_code", "_stored", "number", "suffix")

    number: Decimal  # scaled as the format scales it: 0.005 as per cent is 0.5
    suffix: str  # what the format puts after it, such as % or a unit
    _stored: Decimal
    _code: str

    def __new__(cls, number: Decimal, cell_format: str = "") -> Self:
        is_plain = _is_unchanged_by(cell_format, number)
        text, meant, suffix = (plain(number), number, "") if is_plain else _meaning(number, cell_format)
        cell = str.__new__(cls, text)
        cell.number, cell.suffix, cell._stored, cell._code = meant, suffix, number, cell_format
        return cell

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._stored, self._code

    @property
    def displayed(self) -> Decimal:
        """The number as the cell format rounds it."""
        if not self._code:
            return self.number
        cell_format = read_format(self._code)
        showing = cell_format.showing(self._stored)
        meaning = cell_format.meaning(showing)
        if showing.picture is None:
            return meaning.rounded(self._stored)
        return showing.rounded(self._stored).scaleb(meaning.shift - showing.shift, EXACT)

    @property
    def shown(self) -> str:
        """The text that the person saw, with a point as its decimal sign and no grouping."""
        return read_format(self._code).showing(self._stored).text(self._stored) if self._code else str(self)

    @property
    def is_unseen(self) -> bool:
        """Whether its format shows nothing, as ;;; does, and as many a form does for a zero."""
        return ";" in self._code and not self.shown

    @property
    def is_in_per_cent(self) -> bool:
        """Whether its format has multiplied it by 100."""
        return self.suffix == "%" and self.number != self._stored

    @classmethod
    def of_float(cls, number: float, cell_format: str) -> str:
        """A spreadsheet's double, to the 15 digits that it keeps. Text, if the format shows such as <0.01 instead."""
        if not math.isfinite(number):
            return str(number)
        digits = Decimal(f"{number or 0:.15g}")
        if _COULD_HAVE_WORDS(cell_format) and (showing := read_format(cell_format).showing(digits)).is_text:
            return showing.text(digits)
        return cls(digits, cell_format or "General")

    @classmethod
    def of_general(cls, number: float) -> str:
        """The same, sooner, for the format that most cells have."""
        text = f"{number or 0:.15g}"
        if "e" in text or "n" in text:  # a power of ten, inf or nan
            return cls.of_float(number, "General")
        cell = str.__new__(cls, text)
        cell.number = cell._stored = Decimal(text)
        cell.suffix, cell._code = "", "General"
        return cell


def _is_unchanged_by(code: str, number: Decimal) -> bool:
    """A short cut for most cells: their format adds no word, and no zero at either end."""
    if code in ("", "General"):
        return True
    decimals = _bare_decimals(code)
    return decimals is not None and last_place(number) <= -decimals


@lru_cache(maxsize=1024)
def _bare_decimals(code: str) -> int | None:
    bare = re.fullmatch(r"(?:#,##)?0\.(0+)", code)
    return len(bare[1]) if bare else None


def _meaning(stored: Decimal, code: str) -> tuple[str, Decimal, str]:
    """The cell as a string, its number and its suffix."""
    cell_format = read_format(code)
    showing = cell_format.showing(stored)
    meaning = cell_format.meaning(showing)
    number = stored.scaleb(meaning.shift, EXACT).copy_sign(showing.scaled(stored))
    picture, size = meaning.picture, number.copy_abs()
    digits = plain(number)
    if picture and (rounded := picture.rounded(size)) == size:
        number = rounded.copy_sign(number)
        is_serial = isinstance(picture, Fixed) and not picture.fraction and number >= 0 and "0" in picture.whole
        digits = picture.text(number) if is_serial else plain(number)
    before, after = meaning.words
    return f"{before.rstrip('+') if number < 0 else before}{digits}{after}".strip(), number, meaning.unit
