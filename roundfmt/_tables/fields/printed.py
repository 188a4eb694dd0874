"""A cell that holds a whole result."""

import re
from typing import TYPE_CHECKING

from ..._errors import Doubt
from ..._formatting.parts import Parts
from ..._text.locales import locale_signs
from .decimal_sign import COULD_GROUP
from .field import without_text_mark

if TYPE_CHECKING:
    from ..._text.parsing import Printed


_BRACKETED = re.compile(r"(?<=[0-9]) ?\((?:±|\+/?-) ?([0-9][0-9.,]*(?: ?%)?)\)")
# A slip of the hand, as in 10,57 ± 0.33.
_HAS_BOTH_SIGNS = re.compile(r"\s*[-+−]?[0-9]+([.,])[0-9]+ ?± ?[0-9]+(?!\1)[.,][0-9]+\s*").fullmatch
_COULD_BE_GROUPED = re.compile(f"(?<![0-9]){COULD_GROUP}").search


def _as_result(cell: str) -> str:
    """In tables, 3.15 (±1.01) is written for 3.15 ± 1.01."""
    return _BRACKETED.sub(r" ± \1", without_text_mark(cell), count=1)


class PrintedReader:
    """Its decimal sign is the one that the user gives, or else the locale's."""

    def __init__(self, parts: Parts, decimal: str | None) -> None:
        self._units = parts.units
        self._is_stated = decimal is not None
        self._signs = parts.typesetter.signs
        has_comma = decimal == "," if decimal else self._signs.comma
        if has_comma != self._signs.comma:
            self._signs = locale_signs("de" if has_comma else "en")

    def read(self, cell: str) -> "Printed":
        from ..._text.parsing import read_printed  # slow to load, and most tables have no such cell

        return read_printed(_as_result(cell), self._signs, self._units)

    def read_typed(self, cell: str) -> "Printed":
        """For a result that is yet to be rounded, where 1,234 must not be guessed at."""
        from ..._text.parsing import AmbiguousComma, read_typed

        if _HAS_BOTH_SIGNS(cell) and not _COULD_BE_GROUPED(cell):
            cell = cell.replace(".", ",") if self._signs.comma else cell.replace(",", ".")
        try:
            return self.read(cell) if self._is_stated else read_typed(_as_result(cell), self._signs, self._units)
        except AmbiguousComma:
            raise Doubt("its comma could group thousands", {"decimal": "comma"}, {"decimal": "point"}) from None
