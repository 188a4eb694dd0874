"""Reading a printed result back, with its digits as they were written."""

import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .._errors import RoundfmtError, RoundfmtWarning, quoted
from .._numbers import numerals
from .._numbers.exact import EXACT
from .._numbers.places import last_place
from .._numbers.reading import read_coverage_factor, read_probability
from .._records.components import is_plain, leading_part, parts_in
from .._records.result import Result
from .._units.system import UnitSystem, built_in_units
from .._units.unit import Unit
from .framing import Frame, unframed
from .locales import LocaleSigns, locale_signs
from .meaning import numbers_of
from .scanning import Figure, Statement, Unread, scan
from .unmarking import unmarked

LONGEST_RESULT = 10_000

_PLUS_OR_MINUS = re.compile(r"Â?±|\+ ?/ ?-|\+ ?-|\+/_")  # Â± is UTF-8 that was taken for Latin-1
_BARE_POWER = re.compile(r"± ?(?=10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹^])")
TWO_SIGNS = "the sign in the value may group thousands, or be a second decimal sign; use one sign, and no grouping"
_MARKUP = re.compile(r"[\\${&#]|</|^ureal")


class Printed(NamedTuple):
    """A result, and the way in which it was written."""

    result: Result
    notation: str
    value_power: int
    uncertainty_power: int
    shares_power: bool
    # Why it may have been meant otherwise, and how to write it without doubt.
    doubt: str | None = None
    # The % of 45.3 ± 1.2 %. It is read as relative, though it may be the unit of both numbers.
    share_unit: Unit | None = None


def parse(text: str, locale: str = "en") -> Result:
    """The Result that text in any of the notations stands for. Nothing is rounded, and nothing is left unread."""
    printed = read_printed(text, locale_signs(locale), built_in_units())
    if printed.doubt:
        warnings.warn(f"in {quoted(text)}, {printed.doubt}", RoundfmtWarning, stacklevel=2)
    return printed.result


class AmbiguousComma(RoundfmtError):
    """A comma that could be a decimal sign, or could group thousands."""


def read_printed(text: str, signs: LocaleSigns, units: UnitSystem) -> Printed:
    """The locale's decimal sign is tried first. The other is taken only if the whole result needs it."""
    return next(_readings(text, ",." if signs.comma else ".,", signs, units))


def read_typed(text: str, signs: LocaleSigns, units: UnitSystem) -> Printed:
    """A result that is typed as an argument. Its decimal sign is found as that of a single number is."""
    has_comma = isinstance(text, str) and re.search("[0-9],[0-9]", text)
    first, *others = _readings(text, ",." if signs.comma and has_comma else ".,", signs, units)
    if has_comma and not signs.comma and others and others[0].result != first.result:
        raise AmbiguousComma(
            f"{quoted(text)} is ambiguous: write it with a decimal point and without commas, "
            "or choose a locale that has a decimal comma"
        )
    return first


def _readings(text: str, decimal_signs: str, signs: LocaleSigns, units: UnitSystem) -> Iterator[Printed]:
    """What the text stands for with each decimal sign that fits it. There is at least one, or an error."""
    if not isinstance(text, str) or len(text) > LONGEST_RESULT:
        raise RoundfmtError(f"a result must be text of at most {LONGEST_RESULT} characters, not {quoted(text)}")
    for spelling in _spellings(text, signs):
        frame, unread = unframed(spelling), []
        for sign in decimal_signs:
            try:
                statement = _statement(frame, sign, signs)
            except Unread as error:
                unread.append(error.rest)
            else:
                yield _printed(frame, statement, sign, units)
        if len(unread) < len(decimal_signs):
            return
    rest = min(unread, key=len)
    cause = "it ends too early" if not rest else "" if rest == spelling else f"{quoted(rest)} cannot be read"
    raise RoundfmtError(
        f"{quoted(text)} is not a result{cause and ': '}{cause}; "
        "write one such as (35.258 ± 0.023) m, 35.258(23) m or [35.235, 35.281] m"
    )


def _spellings(text: str, signs: LocaleSigns) -> Iterator[str]:
    """The text as it stands, so that a name keeps all its signs; and then without its markup."""

    def tidy(text: str) -> str:
        text = _BARE_POWER.sub("± 1 × ", _PLUS_OR_MINUS.sub("±", " ".join(numerals.plain(text).split())))
        return text if signs.decimal in ".," else text.replace(signs.decimal, ".")

    yield tidy(text)
    if _MARKUP.search(text):
        yield tidy(unmarked(numerals.plain(text)))


def _statement(frame: Frame, sign: str, signs: LocaleSigns) -> Statement:
    statement = scan(frame.numbers, sign, signs)
    if "uncertainty" not in frame.remarks:
        return statement
    if statement.terms:
        raise Unread(frame.remarks["uncertainty"])
    return scan(f"{frame.numbers} ± {frame.remarks['uncertainty']}", sign, signs)


def _printed(frame: Frame, statement: Statement, sign: str, units: UnitSystem) -> Printed:
    numbers, remarks = numbers_of(statement, sign, units), frame.remarks
    components, shares = numbers.components, numbers.shares
    uncertainty = leading_part(components) if components else Decimal(0)
    is_one = not uncertainty or is_plain(components)
    result = Result(
        numbers.value,
        uncertainty,
        numbers.unit,
        frame.name,
        read_coverage_factor(remarks["k"], comma=sign == ",") if "k" in remarks else None,
        read_probability(remarks["probability"]) if "probability" in remarks else None,
        leading_part(shares) if shares else None,
        components=() if is_one else components,
        relative_components=() if not shares or is_plain(shares) else shares,
        bound=frame.bound,
    )
    notation = "relative" if shares else statement.notation
    if notation == "concise" and any(sign in part.digits for part in parts_in(statement.terms)):
        notation = "concise-decimal"
    # An uncertainty that is stated by itself is free to have its own unit or power.
    powers = numbers.value_power, numbers.uncertainty_power, numbers.shares_power or "uncertainty" in remarks
    doubt = numbers.doubt or (TWO_SIGNS if _could_have_slipped(statement.value, result, sign) else None)
    return Printed(result, notation, *powers, doubt, numbers.share_unit if shares else None)


def _could_have_slipped(value: Figure | None, result: Result, sign: str) -> bool:
    """Whether the value would be a thousand times smaller with one decimal sign for both, as in 5.351 ± 0,010."""
    is_grouped = value and sign not in value.digits and re.fullmatch("[-+]?[0-9]+[.,][0-9]+", value.digits)
    if not is_grouped or result.relative_uncertainty is not None:
        return False
    is_finer = last_place(result.uncertainty) < last_place(result.value)
    return is_finer and 0 < result.uncertainty.scaleb(3, EXACT) < result.value.copy_abs()
