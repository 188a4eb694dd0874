"""Limits as data sheets give them: 0.005 % of reading + 3 digits, or 6.5–9.5. Nothing is evaluated as code."""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from itertools import cycle
from typing import NamedTuple

from ..._errors import RoundfmtError, quoted
from ..._numbers.exact import EXACT
from ..._numbers.numerals import plain, split_numeral
from ..._units.system import UnitSystem
from ..._units.unit import Unit
from ..words.glossary import entries, folded, spelling, words_of
from .field import LAST_DIGITS, Quantity

_LONGEST = 300
_BASES = ("reading", "full_scale", "span")
_SHARE = re.compile(r"(%|‰|pp[mb]|[^\s/]+/[^\s/]+)\s*(.*)")
_FACTOR = re.compile(r"[×·*]\s*(.*)")
_READING = re.compile(r"[A-Z]_?(?:изм\.?|[xх])")  # as in 0,0005·Uизм; a bare U could be the uncertainty
# Data sheets also join their terms with ±, as in ±0.05 % rdg ±3 dgt.
_EITHER_SIGN = r"±|\+/?-"
_PLUS = re.compile(rf"{_EITHER_SIGN}|(?<![0-9][eE])\+")
# As in 0.05 % + 3, which to one maker is 3 digits and to another 3 V.
_BARE_COUNT = re.compile(rf"(?:%|‰|pp[mb]).*(?:{_PLUS.pattern})\s*[0-9]+[\s)\]]*$")

# Two ends: 6.5–9.5, -1 … +9 bar, 0 to 10.
_TO = r"\.{2,3}|…|\s(?:to|bis|до|à|a)\s|÷"
_INTERVAL = re.compile(
    rf"(?:(?:from|von|от|de)\s+)?(.*?[0-9][^0-9]*?)\s*(?:{_TO}|(?<![eE])[-–—])\s*([-+−]?[0-9].*)", re.IGNORECASE
)
# 7.0 ± 0.5 mm, but no share and no digits.
_ABOUT = re.compile(
    rf"([-+]?[0-9][0-9.,]*(?: ?[^\s0-9%‰±+]+)?) ?(?:{_EITHER_SIGN}) ?([0-9][0-9.,]*(?: ?[^\s0-9%‰±+]+)?)"
)


class Term(NamedTuple):
    number: Decimal
    unit: Unit | None
    basis: str | None  # what it is a share of: reading, full_scale or span; or digits, which it counts


class Formula(NamedTuple):
    """The greatest of its sums holds."""

    sums: tuple[tuple[Term, ...], ...]

    @property
    def is_amount(self) -> bool:
        """Whether there is nothing to work out."""
        return [term.basis for terms in self.sums for term in terms] == [None]


def read_formula(text: str, ending: str, read_number: Callable[[str], Decimal], units: UnitSystem) -> Formula:
    """`ending` goes with bare numbers: a header's "% FS", or its "% of reading + % of range"."""
    if len(text) > _LONGEST:
        raise RoundfmtError(f"a tolerance may have at most {_LONGEST} characters")
    endings = [each.strip() for each in _PLUS.split(_bare(ending))]
    sums = []
    for alternative in _alternatives(plain(text)):
        terms = [split_numeral(_bare(term)) for term in _PLUS.split(_bare(alternative))]
        meanings = _completed([words for _, words in terms], endings, units)
        sums.append(
            tuple(_term(digits, words, read_number, units) for (digits, _), words in zip(terms, meanings, strict=True))
        )
        if len(terms) > 1 and _could_be_dimension(sums[-1], _bare(alternative)):
            raise RoundfmtError("it could be a sum, or a value with its tolerance; give one amount, or two ends")
    return Formula(tuple(sums))


def as_term(unit: Unit | None, units: UnitSystem) -> Term | None:
    """One of a unit such as % FS or digits."""
    with suppress(RoundfmtError):
        return _term("1", unit.typed, Decimal, units) if unit else None
    return None


def share_of_scale(unit: Unit | None, units: UnitSystem) -> Term | None:
    """One of a unit such as % FS or % of span."""
    term = as_term(unit, units)
    return term if term and term.basis in ("full_scale", "span") else None


def borrows_unit(unit: Unit | None, units: UnitSystem) -> bool:
    """Whether an uncertainty in it fits a value in any unit, as one in % FS or in last digits does."""
    return unit == LAST_DIGITS or bool(share_of_scale(unit, units))


def ends_in_bare_count(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_BARE_COUNT.search(text))


def runs_to(text: str) -> bool:
    """Whether it has two ends for sure, as -5 … +5 has. A dash could also be the sign of a side."""
    return bool(re.search(_TO, text))


def read_interval(text: str, read: Callable[[str], Quantity]) -> tuple[Quantity, Quantity] | None:
    """Two ends, or their middle and half their distance. A unit after the second alone is that of both."""
    if len(text) <= _LONGEST and (about := _ABOUT.fullmatch(text)):
        middle, half = map(read, about.groups())
        if middle.unit in (None, half.unit):
            least, most = EXACT.subtract(middle.number, half.number), EXACT.add(middle.number, half.number)
            return Quantity(least, half.unit), Quantity(most, half.unit)
    is_sum = re.search(r".[+±]", text) and not runs_to(text)
    match = None if is_sum or len(text) > _LONGEST else _INTERVAL.fullmatch(text)
    if not match:
        return None
    low, high = map(read, match.groups())
    return (low._replace(unit=high.unit) if match[1].rstrip()[-1].isdecimal() else low), high


def _alternatives(text: str) -> list[str]:
    """Those of `max(a; b)`, and of `a or b, whichever is greater`."""
    if both := re.fullmatch(r"(?:±\s*)?max\s*\((.*)\)", text, re.IGNORECASE):
        return re.split(r";|,\s", both[1])
    for start in (match.start() for match in re.finditer(r"[\s,;(]+", text)):
        if spelling(text[start:]) in entries("greater"):
            words = text[:start].split()
            cuts = [position for position, word in enumerate(words) if folded(word) in entries("or")]
            return [
                " ".join(words[first + 1 : last]) for first, last in zip([-1, *cuts], [*cuts, len(words)], strict=True)
            ]
    return [text]


def _could_be_dimension(terms: tuple[Term, ...], text: str) -> bool:
    """As a drawing has it: 7 +0.2, or 7 ± 2 %. The sum of a data sheet has a share or digits, and before any ±."""
    if re.search(_EITHER_SIGN, text):
        return terms[0].basis is None
    return not any(term.basis or _is_share(term.unit) for term in terms)


def _is_share(unit: Unit | None) -> bool:
    return bool(unit and (unit.is_proportion or unit.is_quotient_of_like_units))


def _completed(own: list[str], endings: list[str], units: UnitSystem) -> list[str]:
    """The words of each term of a sum. The endings say what a bare number is, and what a bare per cent is of."""
    if len(endings) not in (1, len(own)):
        if all(own):
            return own
        raise RoundfmtError(f"it has {len(own)} terms, but its header has {len(endings)}")
    completed = []
    for words, ending in zip(own, cycle(endings)):
        share, stated = _share(words, units), _share(ending, units)
        completed.append(f"{words} {stated[1]}".strip() if share and stated and not share[1] else words or ending)
    takers = sum(words != whole for words, whole in zip(own, completed, strict=True))
    if takers > len(endings) and _share(endings[0], units):
        raise RoundfmtError(
            f"{takers} of its terms cannot all be in {endings[0]}; "
            "say what each is, as in --tolerance '% of reading + digits'"
        )
    return completed


def _share(words: str, units: UnitSystem) -> tuple[Unit, str] | None:
    """The unit of a share, and the words after it."""
    match = _SHARE.fullmatch(words)
    unit = units.read(match[1]) if match else None
    return (unit, match[2]) if match and unit and _is_share(unit) else None


def _bare(text: str) -> str:
    text = re.sub(rf"^\s*(?:{_EITHER_SIGN})", "", text).strip()
    return _bare(text[1:-1]) if re.fullmatch(r"[(\[][^()]*[)\]]", text) else text


def _term(digits: str, words: str, read_number: Callable[[str], Decimal], units: UnitSystem) -> Term:
    if not digits:
        raise RoundfmtError(
            f"{quoted(words)} does not start with a number; write a sum such as 0.1 % of reading + 2 digits"
        )
    number = read_number(digits)
    if number < 0:
        raise RoundfmtError("a tolerance cannot be negative")
    if spelling(words) in entries("digits"):
        return Term(number, None, "digits")
    share, factor = _share(words, units), _FACTOR.fullmatch(words)
    unit, whole = share or (None, factor[1] if factor else "")
    names = words_of(whole)
    while len(names) > 1 and folded(names[0]) in entries("links") and not _basis(names):
        names = names[1:]
    if basis := _basis(names) or ("reading" if _READING.fullmatch(whole) else None):
        return Term(number, unit, basis)
    if words and not units.knows(words) and (factor or _SHARE.fullmatch(words) or " " in words):
        raise RoundfmtError(
            f"{quoted(words)} is neither a unit, nor digits, nor a share of reading, range or full scale"
        )
    return Term(number, units.read(words), None)


def _basis(words: list[str]) -> str | None:
    return next((basis for basis in _BASES if spelling("".join(words)) in entries(basis)), None)
