"""What the name of a column suggests.

A `kind` is a role, or one of these, which the table as a whole must settle:

    measured               the value; but beside a nominal value, the indication (DKD-L 13-3, 5.1)
    actual                 the indication; but beside another, the true value
    likely_nominal,        such as a test point or a load: that role, if the indication lies near it
    likely_reference
    series                 one of several runs of indications, such as up and down
    error_or_uncertainty   "error" and its like
    letter_u               an uncertainty, a voltage or a mean
    sigma                  a standard uncertainty, a stress or a conductivity
    scatter                a standard deviation or standard error, which need not be the uncertainty
    letter_p               a probability, a pressure or a power
    limit                  a tolerance, or the most that is allowed
    label                  a running number, a date or the like
    constant               no header, but an uncertainty that is stated once for all rows
    other                  known, and no part of a result
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from .glossary import entries, folded, glossary, misspelt_name, words_of

UNCERTAINTIES = ("uncertainty", "sigma", "letter_u", "error_or_uncertainty", "scatter")
DIFFERENCES = ("error", "error_or_uncertainty", "correction")
BASES = ("nominal", "reference", "likely_nominal", "likely_reference")
VALUES = ("value", "measured", "result")
READINGS = ("indication", "series", "measured", "actual")
SIDES = ("plus", "minus")
COMPONENTS = ("stat", "syst")
PLUS_MINUS = ("±", "+/-", "+-")

_ERRORS = ("error", "error_or_uncertainty")
_QUALIFIED = (*UNCERTAINTIES, "error", "correction", "tolerance")
# Of two names in one header, this one leads: "Reference uncertainty" is an uncertainty, "Mass unit" a unit.
_LEADING = ("other", "unit", "uncertainty", "sigma", "scatter", "tolerance", "error_or_uncertainty", "correction")
_NEVER_OF_SOMETHING = (
    "label",
    "k",
    "letter_p",
    "name",
    "full_scale",
    "probability",
    "limit",
    "lower_limit",
    "upper_limit",
)
_USUAL_SYMBOLS = {"U": "uncertainty", "u": "uncertainty", "k": "k", "P": "probability"}
# Symbols that say what kind of uncertainty they are.
_SYMBOLS = {"uc": "standard", "stdunc": "standard", "u95": "expanded", "u99": "expanded"}
# CV is none of these, as it may be a conventional or a calorific value.
_SHORT = {"RSD": "relative sd", "rsd": "relative sd", "Urel": "relative U", "urel": "relative u"}
is_delta = re.compile("[Δ∆δ]|[dD]elta").match
_SUM = "Σ"  # which only folds to σ
_HAS_SIGN = re.compile(r"[σ±]|[1-3]s[de]?\b|^[Ss]igma|% C[IL]\b").search
# Th/U is no uncertainty of Th, and σ/x not that of x in its unit.
_HAS_LETTER_IN_QUOTIENT = re.compile(r"(?<![^\W\d])(?:[Uuσ]|sigma)/|/[0-9]*(?:[Uuσ]|sigma)(?![^\W\d])").search


class Meaning(NamedTuple):
    kind: str | None = None
    qualifiers: frozenset[str] = frozenset()
    subject: str = ""  # what it is of: the X of "X error"
    has_symbol: bool = False  # whether that may be only its own symbol, as in "Value x" but not in "p value"

    @property
    def plain_kind(self) -> str | None:
        """The kind, unless it is of something."""
        return self.kind if not self.subject or self.has_symbol else None


@lru_cache(maxsize=4096)
def meaning_of(name: str) -> Meaning:
    if name.strip() in (*PLUS_MINUS, "±Δ", "± Δ", "±δ", "± δ"):
        return Meaning("uncertainty")
    stem, sign, spread = name.rpartition("±")
    if sign and (stem := " ".join(words_of(stem))):
        if not spread.strip() and not meaning_of(stem).kind:
            return Meaning("uncertainty", subject=stem)
        if meaning_of(spread).plain_kind in UNCERTAINTIES:  # "Mean ± SD" heads whole results
            return meaning_of(stem)
    if match := re.fullmatch(r"([-+−])\s*(\w.*)|(.*\w)\s*\(?([-+−])\)?", name):
        unsigned = meaning_of(match[2] or match[3])
        unsigned = Meaning("uncertainty") if match[3] in ("delta", "Delta", "Δ", "δ") else unsigned
        side = {"plus" if "+" in (match[1], match[4]) else "minus"} if unsigned.kind in UNCERTAINTIES else set()
        return unsigned._replace(qualifiers=unsigned.qualifiers | side)
    words = words_of(name)
    if whole := _named(words):
        return whole
    unrestricted = [word for word in words if not _says_permitted(word)]
    if 0 < len(unrestricted) < len(words) and meaning_of(" ".join(unrestricted)).kind in _ERRORS:
        return Meaning("tolerance")
    if len(words) > 8 or _HAS_LETTER_IN_QUOTIENT(name):
        return Meaning()
    splits = [(words[:n], words[n:], True) for n in range(len(words) - 1, 0, -1)]
    splits += [(words[n:], words[:n], False) for n in range(1, len(words))]
    found = [
        of_rest
        for own, rest, follows in sorted(splits, key=lambda split: -len(split[0]))
        if (meaning := _named(own)) and (of_rest := _of(meaning, own, rest, follows=follows))
    ]
    return min(found, key=_precedence, default=Meaning())


def hints_at_uncertainty(name: str) -> bool:
    """Whether any word or sign in it is that of one, even if the whole has no meaning for us."""
    kinds = {glossary("names").get(folded(word)) for word in words_of(name) if word != _SUM}
    return bool(_HAS_SIGN(name) or kinds & {"uncertainty", "error_or_uncertainty", "sigma"})


def says_relative(word: str) -> bool:
    """Also if it is only a part of the word, as in "relerr" and "Relativfehler"."""
    spelt = folded(word)
    return _qualifier(spelt) == "relative" or any(map(spelt.startswith, entries("share")))


def _says_permitted(word: str) -> bool:
    return any(folded(word).startswith(stem) for stem in entries("permitted"))


def _named(words: list[str]) -> Meaning | None:
    """The meaning of words that are one name, with or without qualifiers."""
    names, spelt = glossary("names"), [folded(part) for word in words for part in _SHORT.get(word, word).split()]
    if _SUM in words:
        return None
    if kind := names.get("".join(spelt)):
        return Meaning(kind)
    qualifiers = {qualifier for word in spelt if (qualifier := _qualifier(word))}
    if spelt[1:] and _qualifier(spelt[0]) == "relative" and names.get("".join(spelt[1:])) == "scatter":
        return Meaning("scatter", frozenset({"relative"}))  # the std of "rel std dev" is part of the name
    rest = "".join(word for word in spelt if not _qualifier(word))
    if rest in _SYMBOLS:
        return Meaning("uncertainty", frozenset({*qualifiers, _SYMBOLS[rest]}))
    is_one_word = sum(not _qualifier(word) for word in spelt) == 1
    kind = names.get(rest) or (misspelt_name(rest) if is_one_word else None)
    if not rest:
        kind = "scatter" if qualifiers & set(COMPONENTS) else None
    if kind == "letter_u" and qualifiers - {"absolute"}:
        kind = "uncertainty"
    elif kind in _ERRORS and qualifiers & {"standard", "expanded"}:
        kind = "scatter"
    elif kind in ("error", "correction") and qualifiers - {"relative", "absolute"}:
        return None  # an upper deviation is a limit
    return Meaning(kind, frozenset(qualifiers)) if kind in _QUALIFIED else None


@lru_cache(maxsize=4096)
def _qualifier(word: str) -> str | None:
    found = glossary("qualifiers").get(word)
    return found or next((meaning for stem, meaning in _stems() if word.startswith(stem)), None)


@cache
def _stems() -> list[tuple[str, str]]:
    return [(entry[:-1], meaning) for entry, meaning in glossary("qualifiers").items() if entry.endswith("*")]


def _of(meaning: Meaning, own: list[str], rest: list[str], *, follows: bool) -> Meaning | None:
    """The meaning of a name with the `rest` of the header, which follows it or stands before it."""
    part = _qualifier(folded(rest[-1])) if follows and len(rest) > 1 and meaning.kind in UNCERTAINTIES else None
    if part and part in (*SIDES, *COMPONENTS):  # as in σ_x_stat
        meaning, rest = meaning._replace(qualifiers=meaning.qualifiers | {part}), rest[:-1]
    subject = _without_links(rest)
    is_short = len(subject) <= 2 and subject.isalpha() and meaning.kind != "letter_u" and own[-1] not in _SHORT
    has_symbol = is_short and (follows or _USUAL_SYMBOLS.get(subject) == meaning.kind)
    if has_symbol and len(rest) == 1 and len(own[-1]) > 2:
        is_possible = True
    elif meaning.kind == "correction" and not follows and len(rest) > 1:
        is_possible = folded(rest[-1]) not in entries("with")
    elif own == ["mu"]:  # in small letters, it is the Greek one
        is_possible = False
    elif meaning.kind == "other":
        is_possible = len(own) > 1 or len(own[0]) > 5
    else:
        is_possible = meaning.kind not in _NEVER_OF_SOMETHING
    return meaning._replace(subject=subject, has_symbol=has_symbol) if is_possible else None


def _precedence(meaning: Meaning) -> int:
    if meaning.kind in _LEADING:
        return _LEADING.index(meaning.kind)
    return len(_LEADING) + (meaning.kind in ("letter_u", "value", "series"))


def _without_links(words: list[str]) -> str:
    """A lone letter before another is a symbol, as in V_R."""
    while len(words) > 1 and folded(words[0]) in entries("links") and (len(words[0]) > 1 or len(words[1]) > 2):
        words = words[1:]
    return " ".join(words)
