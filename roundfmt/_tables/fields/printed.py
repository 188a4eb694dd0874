"""A cell that holds a whole result."""

import re
from typing import TYPE_CHECKING
from unicodedata import normalize

from ..._errors import Doubt
from ..._formatting.parts import Parts
from ..._numbers.numerals import POWER
from ..._numbers.places import last_place
from ..._text.locales import locale_signs
from .decimal_sign import COULD_GROUP
from .field import without_text_mark

if TYPE_CHECKING:
    from ..._text.parsing import Printed


_BRACKETED = re.compile(r"(?<=[0-9]) ?\((?:±|\+/?-) ?([0-9][0-9.,]*(?: ?%)?)\)")
_BRACKETED_NUMBER = re.compile(r"(?<=[0-9]) ?\(([0-9][0-9.,]*)\)(?! ?\()")
# A slip of the hand, as in 10,57 ± 0.33.
_HAS_BOTH_SIGNS = re.compile(r"\s*[-+−]?[0-9]+([.,])[0-9]+ ?± ?[0-9]+(?!\1)[.,][0-9]+\s*").fullmatch
_COULD_BE_GROUPED = re.compile(f"(?<![0-9]){COULD_GROUP}").search
_GROUP = re.compile(r"(?<=[0-9)]) ?((?=[^\W\d])(?:a?b?c?d?e?f?|ᵃ?ᵇ?ᶜ?ᵈ?ᵉ?ᶠ?|A?B?C?D?))(?= ?±|$)")
_BEFORE_POWER = re.compile(rf"[-+−]?(?<![0-9.,])[0-9][0-9.,]* ?(?:±|\+/?-) ?[0-9][0-9.,]*(?={POWER})")
_SIGN = re.compile("(?<=[0-9])[.,](?=[0-9])")
_EITHER_SIGN = {"decimal": "comma"}, {"decimal": "point"}


def with_bracketed_amount(cell: str) -> str:
    """45.3 (12) as 45.3 ± 12, where its brackets are known not to count last digits."""
    return _BRACKETED_NUMBER.sub(r" ± \1", cell, count=1)


def with_shared_power(cell: str) -> str:
    return _BEFORE_POWER.sub(r"(\g<0>)", cell, count=1)


def group_of(cell: str) -> str:
    """The letters by which papers mark the means that a test tells apart, as in 1.23 ± 0.12 ab and 1.23ᵃ ± 0.12."""
    match = _GROUP.search(cell[:100].strip())
    return normalize("NFKC", match[1]).lower() if match else ""


def without_group(cell: str) -> str:
    return _GROUP.sub("", cell.strip(), count=1)


def _as_result(cell: str) -> str:
    """In tables, 3.15 (±1.01) is written for 3.15 ± 1.01."""
    return _BRACKETED.sub(r" ± \1", without_text_mark(cell), count=1)


class PrintedReader:
    """Its decimal sign is the one that the user gives, or else the locale's."""

    def __init__(self, parts: Parts, decimal: str | None) -> None:
        self._units = parts.units
        self._stated = decimal
        self._signs = parts.typesetter.signs
        has_comma = decimal == "," if decimal else self._signs.comma
        if has_comma != self._signs.comma:
            self._signs = locale_signs("de" if has_comma else "en")

    def read(self, cell: str) -> "Printed":
        from ..._text.parsing import read_printed  # slow to load, and most tables have no such cell

        return read_printed(_as_result(cell), self._signs, self._units)

    def read_typed(self, cell: str) -> "Printed":
        """For a result that is yet to be rounded, where 1,234 must not be guessed at."""
        from ..._text.parsing import TWO_SIGNS, AmbiguousComma, read_typed

        cell = self.without_slip(cell)
        try:
            printed = self.read(cell) if self._stated else read_typed(_as_result(cell), self._signs, self._units)
        except AmbiguousComma:
            raise Doubt("its comma could group thousands", *_EITHER_SIGN) from None
        if printed.doubt != TWO_SIGNS:
            return printed
        mended = self.read(self._with_one_sign(cell))
        ends_level = last_place(mended.result.value) == last_place(mended.result.uncertainty)
        if ends_level or self._stated == _SIGN.findall(cell)[0]:
            return mended
        if not self._stated:
            raise Doubt(f"its value could be {mended.result.value:f} or {printed.result.value:f}", *_EITHER_SIGN)
        return printed._replace(doubt=None)

    def without_slip(self, cell: str) -> str:
        return self._with_one_sign(cell) if _HAS_BOTH_SIGNS(cell) and not _COULD_BE_GROUPED(cell) else cell

    def _with_one_sign(self, cell: str) -> str:
        return _SIGN.sub("," if self._signs.comma else ".", cell)
