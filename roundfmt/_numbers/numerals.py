"""The grammar of a typed number."""

import re
from decimal import Decimal
from functools import cache

from .._errors import RoundfmtError, quoted
from .places import digit_count

MOST_DIGITS = 1000
LARGEST_EXPONENT = 1000
# Room for the most digits with a separator after every second one, and a power of ten.
LONGEST_NUMERAL = 2 * MOST_DIGITS

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
TO_SUPERSCRIPT = str.maketrans("0123456789-+", SUPERSCRIPTS)
FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPTS, "0123456789-+")

# The spaces, dashes and invisible marks that word processors and locales put into numbers.
_PLAIN = str.maketrans(
    dict.fromkeys("\t\u00a0\u2002\u2003\u2007\u2008\u2009\u200a\u202f", " ")
    | dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u061c\u2060\ufeff")
    | {"’": "'"}
    | dict(zip("０１２３４５６７８９．＋－", "0123456789.+-", strict=True))  # as an East Asian keyboard types them
)

_RAISED = r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|(?:\^|\*\*)(?:[-+]?[0-9]+|\([-+]?[0-9]+\)|\{[-+]?[0-9]+\})"
POWER = "|".join(
    [
        " ?[eEеЕ][-+]?[0-9]+",  # in Latin or Cyrillic; NIST sets it apart
        "(?:D|d(?!-1(?![0-9])))[-+]?[0-9]+",  # Fortran's; but d-1 is "per day"
        rf" ?[·⋅∙×xXх*] ?10(?:{_RAISED}|[-+][0-9]+)",  # copying from a PDF lowers the exponent
        rf"[ .]10(?:{_RAISED})",  # as in French, with a point or nothing for the multiplication sign
    ]
)


def simple_pattern(sign: str) -> str:
    """A regular expression for most numerals: ones that Decimal reads, and too short to pass any limit."""
    return rf"-?[0-9]{{1,30}}(?:[{sign}][0-9]{{1,30}})?(?:[eE][-+]?[0-9][0-9]?)?"


def plain(text: str) -> str:
    """The text with ordinary spaces and hyphens, and no margins."""
    return text.translate(_PLAIN).strip()


def digits_pattern(sign: str, *groupings: str) -> str:
    """A regular expression for the digits of a number that has this decimal sign, or none."""
    other = r"\." if sign == "," else ","
    wholes = [rf"[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+" for group in (" ", "'", other)]
    if sign == ".":
        wholes.append("[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")  # lakhs and crores
    # The last group may have four digits, so that none stands alone. The 1 of 1/min and the 10 of 10⁻³ are no group.
    fraction = rf"{re.escape(sign)}(?:[0-9]{{3}}(?: [0-9]{{3}})* (?!10(?:{_RAISED}))[0-9]{{1,4}}(?![0-9/])|[0-9]+)"
    whole = "|".join([*groupings, *wholes, "[0-9]+"])
    return rf"[-+]? ?(?:(?:{whole})(?:{fraction})?|{fraction})"


@cache  # compiled on first use, as simple numerals do without it
def _numeral(sign: str) -> re.Pattern[str]:
    """Fortran and NumPy end a whole number with its decimal sign."""
    return re.compile(rf"({digits_pattern(sign)})[{sign}]?({POWER})?")


def exponent_of(power: str | None) -> int:
    """The exponent in text that matches POWER."""
    if not power:
        return 0
    digits = re.sub("^ ?[eEеЕdD]|^[^1]*10", "", power)
    return int(digits.translate(FROM_SUPERSCRIPT).strip("^*(){}"))


def assemble(digits: str, sign: str, exponent: int, what: str) -> Decimal:
    """The number with these digits, which match `digits_pattern(sign)`, times a power of ten."""
    whole, _, fraction = digits.partition(sign)
    if abs(exponent) > LARGEST_EXPONENT + MOST_DIGITS:
        raise too_far(what)
    whole, fraction = re.sub("[^-0-9]", "", whole), fraction.replace(" ", "")
    return within_limits(Decimal(f"{whole}.{fraction}e{exponent}"), what)


def reading(text: str, sign: str, what: str) -> Decimal | None:
    """The number that plain text stands for if this is its decimal sign, or None."""
    match = _numeral(sign).fullmatch(text)
    if not match or text.count(sign) > 1 or (text.endswith(",") and "." in text):  # 3.741, is one of a list
        return None
    return assemble(match[1], sign, exponent_of(match[2]), what)


def split_numeral(text: str) -> tuple[str, str]:
    """Plain text as the number that it starts with, which may be empty, and the rest."""
    matches = (_numeral(sign).match(text) for sign in ".,")
    end = max(match.end() if match else 0 for match in matches)
    return text[:end], text[end:].strip()


def within_limits(number: Decimal, what: str) -> Decimal:
    if not number.is_finite():
        raise RoundfmtError(f"{what} must be a finite number, not {quoted(str(number))}")
    if abs(number.adjusted()) > LARGEST_EXPONENT:
        raise too_far(what)
    if digit_count(number) > MOST_DIGITS:
        raise too_long(what)
    return number


def too_long(what: str) -> RoundfmtError:
    return RoundfmtError(f"{what} is too long: a number may have at most {MOST_DIGITS} digits")


def too_far(what: str) -> RoundfmtError:
    return RoundfmtError(f"{what} is out of range: its exponent must lie within ±{LARGEST_EXPONENT}")
