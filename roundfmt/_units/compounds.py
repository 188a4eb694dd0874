"""An amount in several units: 12° 30′, 2 min 5 s, or 100 g + 0.12 mg as certificates of weights have it."""

import re
from collections.abc import Callable
from decimal import Decimal

from .._numbers.exact import EXACT, to_decimal
from .._numbers.numerals import plain
from .system import UnitSystem
from .unit import Unit

_TERM = r"([-+]?) ?([0-9]+(?:[.,][0-9]+)?) ?([°′″'’\"”]|[^\W\d_]{1,3}) ?"
_IS_COMPOUND = re.compile(f"(?:{_TERM}){{2,3}}").fullmatch
# Without a sign between them. 5′ 3″ is not among them, as it may be in feet.
_SUBDIVIDED = re.compile("° ′( ″)?|h min( s)?|min s|ft in").fullmatch
_PRIMES = str.maketrans("'’\"”", "′′″″")


def compound_terms(text: str, units: UnitSystem) -> list[tuple[int, str, Unit]]:
    """Each with its sign and its digits; none, if the text is no such amount."""
    text = plain(text).replace("''", "″").replace("º", "°")
    terms = re.findall(_TERM, text) if _IS_COMPOUND(text) else []
    symbols = [symbol.translate(_PRIMES) for _, _, symbol in terms]
    read = [unit for symbol in symbols if units.knows(symbol) or symbol == "in" if (unit := units.read(symbol))]
    if not terms or len(read) < len(terms):
        return []
    signs = [-1 if sign == "-" else 1 for sign, _, _ in terms]
    if _SUBDIVIDED(" ".join(symbols)) and not any(sign for sign, _, _ in terms[1:]):
        signs = signs[:1] * len(terms)
    elif not (len(terms) == 2 and terms[1][0] and read[1].is_finer_than(read[0])):  # 1 g - 5 g is a range
        return []
    return [*zip(signs, (digits for _, digits, _ in terms), read, strict=True)]


def added_up(
    terms: list[tuple[int, str, Unit]], read: Callable[[str], Decimal], units: UnitSystem
) -> tuple[Decimal, Unit]:
    """In the last of its units, in which the sum is exact and keeps its zeros."""
    total, last = Decimal(0), terms[-1][2]
    for sign, digits, unit in terms:
        total = EXACT.fma(sign, to_decimal(units.convert(read(digits), unit, last, difference=True)), total)
    return total, last
