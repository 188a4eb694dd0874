"""Reading the text of a unit. Nothing here evaluates it, and nothing here asks Pint."""

import re
import unicodedata
from collections.abc import Iterable

from .._errors import RoundfmtError, quoted
from .._numbers.numerals import FROM_SUPERSCRIPT, plain
from .symbols import FALSE_FRIENDS, NO_PREFIX, Prefix, Symbol
from .unit import Factor, Unit

LONGEST_UNIT = 200

# Greek mu for the micro sign, and what gets typed for a degree sign. NFC mends the ohm and kelvin signs.
_LOOK_ALIKES = str.maketrans({"μ": "µ", "º": "°", "˚": "°"})

_NAME = r"(?:[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]|[°%‰℃℉′″'\"])+"
_POWER = r" ?(?:\^|\*\*) ?(?:-?[0-9]{1,2}|\(-?[0-9]{1,2}\))|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}|-?[1-9]"
_SIGN = re.compile(r" ?([/·⋅∙•×*]) ?|([ .])")


class Vocabulary:
    """A set of symbols, and the reading of units that are made of them."""

    def __init__(self, symbols: Iterable[Symbol], overriding: Iterable[Symbol] = ()) -> None:
        found = [(name, prefix, symbol) for symbol in symbols for name, prefix in symbol.spellings()]
        # A whole symbol beats a prefixed one of the same spelling; otherwise the first in the table wins.
        found.sort(key=lambda entry: entry[1] != NO_PREFIX)
        self._names: dict[str, tuple[Symbol, Prefix]] = {
            name: (symbol, prefix) for name, prefix, symbol in reversed(found) if name not in FALSE_FRIENDS
        }
        for symbol in overriding:
            self._names.update({_tidy(name): (symbol, prefix) for name, prefix in symbol.spellings()})
        # Symbols such as `мм рт. ст.` hold signs of their own, and must be tried before the general form.
        whole = [name for name in self._names if "·" not in name and not re.fullmatch(_NAME, name)]
        alternatives = "|".join(map(re.escape, sorted(whole, key=len, reverse=True)))
        self._factor = re.compile(rf"((?:{alternatives})(?!{_NAME})|{_NAME})({_POWER})?")

    def read(self, typed: str) -> Unit | None:
        """The unit that the text names; None for no unit, or for the unit one."""
        if len(typed) > LONGEST_UNIT:
            raise RoundfmtError(f"the unit {quoted(typed)} is too long: the most is {LONGEST_UNIT} characters")
        typed = " ".join(typed.split())
        text = _tidy(typed)
        if text in ("", "1"):
            return None
        if re.fullmatch("[-+0-9., ]*[0-9]", text) or not typed.isprintable():
            raise RoundfmtError(f"{quoted(typed)} is not a unit; write one such as mm, N·m or °C")
        return Unit(typed, tuple(self._parts(text) or ()))

    def _parts(self, text: str) -> list[Factor | str] | None:
        """`a·b/c` or `a·b/(c·d)` as parts. `a/b·c` is None: people mean either reading by it."""
        parts: list[Factor | str] = []
        position, divides, bracketed = 0, False, False
        if reciprocal := re.match("1? ?(?=/)", text):
            parts.append("1")
            position = reciprocal.end()
        while position < len(text):
            if parts:
                sign = _SIGN.match(text, position)
                if not sign or (bracketed if sign[1] == "/" else divides and not bracketed):
                    return None
                parts.append("/" if sign[1] == "/" else " " if sign[2] == " " else "·")
                position, divides = sign.end(), divides or sign[1] == "/"
                if sign[1] == "/" and text.startswith("(", position):
                    parts.append("(")
                    position, bracketed = position + 1, True
            match = self._factor.match(text, position)
            factor = match and self._read_factor(match[1], match[2], divides)
            if not match or not factor:
                return None
            parts.append(factor)
            position = match.end()
            if bracketed and text.startswith(")", position):
                parts.append(")")
                position, bracketed = position + 1, False
        return None if bracketed else parts

    def _read_factor(self, name: str, power_text: str | None, divides: bool) -> Factor | None:
        power = int(power_text.translate(FROM_SUPERSCRIPT).strip(" ^*()")) if power_text else 1
        symbol, prefix = self._names.get(name, (None, NO_PREFIX))
        # HV5 and Pa1 are labels, not powers; Nm³ is a normal cubic metre, not a torque cubed.
        is_label = power_text and power_text.isascii() and power_text.isdigit() and (not symbol or power == 1)
        if is_label or not power or (symbol and symbol.is_compound and power != 1):
            return None
        return Factor(name, symbol, prefix, power, divides)


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", plain(text)).translate(_LOOK_ALIKES)
