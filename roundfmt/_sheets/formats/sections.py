"""A spreadsheet's number format, such as [>=1000]0.000," kV";0.000" V" (ECMA-376, 18.8.31)."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import takewhile

from ..._numbers.exact import EXACT
from .digits import PLACEHOLDERS, Fixed, General, Picture, Scientific, Vulgar

_PIECE = re.compile(r'"[^"]*"?|\\.|\[[^\]]*\]|[_*].|General|E[-+](?=[0#?])|(?<=[0#?])/[0-9#?]+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *([-+]?[0-9]*\.?[0-9]+(?:E[-+]?[0-9]{1,3})?)\]", re.I)
_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# What sections without a condition are for, by how many there are.
_IMPLIED: dict[int, list[str | None]] = {1: [None], 2: [">=", None], 3: [">", "<", None]}
_MINUS = ("-", "−", "–")


@dataclass(frozen=True)
class Section:
    """The part of a format between two semicolons. One with no picture shows only its words."""

    picture: Picture | None
    before: str = ""
    after: str = ""
    shift: int = 0  # the power of ten: 2 for per cent, and -3 for each comma after the digits
    condition: tuple[str, Decimal] | None = None
    is_first: bool = True

    def holds_for(self, number: Decimal) -> bool:
        return self.condition is None or _COMPARISONS[self.condition[0]](number, self.condition[1])

    @cached_property
    def words(self) -> tuple[str, str]:
        """Before and after the digits, without what only marks the number as negative."""
        before, after = self.before, self.after
        if "(" in before and ")" in after and not self.is_first:
            before, after = before.replace("(", "", 1), "".join(after.rsplit(")", 1))
        if not self.is_first or before.strip() in _MINUS:
            before, after = re.sub(r"(?<![+/\w])[-−–]", "", before, count=1), re.sub(r"^-|-\s*$", "", after)
        return before, after

    @cached_property
    def is_text(self) -> bool:
        """Whether it shows words in place of the number, or makes another of it, as 0°00′ and "0.99"00 do."""
        if self.picture is None:
            return bool(re.search(r"[^\W0]", self.before))
        within = self.picture.text(Decimal(111111))
        return bool(re.search("[0-9][.,]?$", self.before) or re.search("[0-9][°:h] ?[0-9]", within))

    @cached_property
    def unit(self) -> str:
        return re.sub(r"^[(\[]([^()]*)[)\]]$|^\)$", r"\1", self.words[1].strip()) if self.picture else ""

    def scaled(self, stored: Decimal) -> Decimal:
        """With the sign that is seen: -0.0;+0.0 is a way to show errors as corrections."""
        sign = self.before.strip() if self.picture else ""
        is_turned = sign in _MINUS if stored > 0 else sign == "+" and not self.is_first
        number = stored.scaleb(self.shift, EXACT) if self.shift else stored
        return number.copy_negate() if is_turned and number else number

    def rounded(self, stored: Decimal) -> Decimal:
        number = self.scaled(stored)
        size = self.picture.rounded(number.copy_abs()) if self.picture else number
        return size.copy_sign(number) if size else size

    def text(self, stored: Decimal) -> str:
        """Where only its colour would say that a number is negative, it gets a minus."""
        if self.picture is None:
            return self.before.strip()
        lacks_sign = self.rounded(stored) < 0 and self.words == (self.before, self.after)
        digits = self.picture.text(self.scaled(stored).copy_abs())
        return f"{'-' * lacks_sign}{self.before}{digits}{self.after}".strip()


@dataclass(frozen=True)
class CellFormat:
    sections: Sequence[Section]
    has_conditions: bool

    def showing(self, stored: Decimal) -> Section:
        for section in self.sections:
            if section.holds_for(stored):
                return section
        return _GENERAL

    def meaning(self, showing: Section) -> Section:
        """The section that gives the unit and the scale. People leave the unit out of those for zero and below."""
        if showing.picture and (showing.unit or showing.is_first or self.has_conditions):
            return showing
        first = next((section for section in self.sections if section.picture), _GENERAL)
        return first if first.unit or not showing.picture else showing


_GENERAL = Section(General())


@lru_cache(maxsize=1024)
def read_format(code: str) -> CellFormat:
    parts: list[list[str]] = [[]]
    for piece in _PIECE.findall(code):
        if piece == ";":
            parts.append([])
        else:
            parts[-1].append(piece)
    # A fourth section, or one with @, is for text. It takes numbers only if it stands alone.
    parts = [part for part in parts[:3] if "@" not in part] or [["General" if p == "@" else p for p in parts[0]]]
    stated = [next(filter(None, map(_CONDITION.fullmatch, part)), None) for part in parts]
    conditions = [
        (given[1], Decimal(given[2])) if given else (implied, Decimal(0)) if implied else None
        for given, implied in zip(stated, _IMPLIED[len(parts)], strict=True)
    ]
    sections = [
        _section(part, condition, is_first=position == 0 and not (condition and condition[0] in ("<", "<=")))
        for position, (part, condition) in enumerate(zip(parts, conditions, strict=True))
    ]
    return CellFormat(sections, any(stated))


def _section(pieces: list[str], condition: tuple[str, Decimal] | None, *, is_first: bool) -> Section:
    digits = [n for n, piece in enumerate(pieces) if re.fullmatch("[0#?]|General|/.+", piece, re.I)]
    if not digits or _is_dash(pieces):
        # A colour or a condition alone leaves the digits to General.
        is_bare = bool(pieces) and all(re.match(r"\[[^$]|\[\$-", piece) for piece in pieces)
        words = _words([piece for piece in pieces if piece != "?"])
        return Section(General() if is_bare else None, words, condition=condition, is_first=is_first)
    start, end = digits[0], digits[-1] + 1
    start -= pieces[start - 1 : start] == ["."]
    end += len(list(takewhile(lambda piece: piece in (".", ","), pieces[end:])))
    outline = "".join(piece if len(piece) == 1 else " " for piece in pieces[start:end])
    thousands = sum(map(len, re.findall(r",+(?=\.|$)", outline)))
    before, after = _words(pieces[:start]), _words(pieces[end:])
    if not after.strip() and any(re.match(r"\[\$[^\W\d]", piece) for piece in pieces[:start]):
        before, after = _words([p for p in pieces[:start] if p[:2] != "[$"]).strip(), f" {before.strip(' -')}"
    shift = 2 * ("%" in pieces) - 3 * thousands
    return Section(_picture(pieces[start:end]), before, after, shift, condition, is_first)


def _is_dash(pieces: list[str]) -> bool:
    """Whether it is the dash that accountants' formats show for zero, with question marks as padding."""
    return '"-"' in pieces and {piece for piece in pieces if piece in PLACEHOLDERS} == {"?"}


def _picture(pieces: list[str]) -> Picture:
    for position, piece in enumerate(pieces):
        if piece.lower() == "general":
            return General()
        if re.fullmatch("E[-+]", piece, re.I):
            return Scientific(_fixed(pieces[:position]), piece, pieces[position:].count("0") or 1)
        if re.fullmatch("/.+", piece):
            return Vulgar(any(each not in PLACEHOLDERS and each != "," for each in pieces[:position]), piece[1:])
    return _fixed(pieces)


def _fixed(pieces: list[str]) -> Fixed:
    """What only groups the digits is left out. A blank among zeros alone belongs to a serial number."""
    grouping = "'’.," if {"#", "?", "."}.isdisjoint(pieces) else "'’., \u00a0\u2009\u202f"
    kept = [
        piece if piece in PLACEHOLDERS or piece == "." else f'"{_words([piece])}"'
        for piece in pieces
        if piece == "." or _words([piece]).strip(grouping)
    ]
    point = kept.index(".") if "." in kept else len(kept)
    return Fixed(kept[:point], [piece for piece in kept[point:] if piece != "."])


def _words(pieces: list[str]) -> str:
    """What the pieces show. Colours, conditions and padding show nothing."""

    def shown(piece: str) -> str:
        if piece.startswith("[$"):
            return re.sub(r"-(?:[0-9A-F]{3,}|[a-z]{1,3}(?:-\w+)+|(?<=^-).*)$", "", piece[2:-1], flags=re.I)
        if piece[0] in "[_*" and len(piece) > 1:
            return ""
        return piece.strip('"') if piece[0] == '"' else piece[-1] if piece[0] == "\\" else piece

    return "".join(map(shown, pieces))
