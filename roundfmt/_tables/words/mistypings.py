"""Units that are typed as the symbol of another: C for °C, S for s, and Latin letters for the Cyrillic ones like them.

As they stand they would be converted, translated and put into a DCC as the coulomb, the siemens or the henry.
"""

import re
from dataclasses import replace

from .column import Column
from .glossary import entries, folded, words_of

# What each is meant as, beside the name of a quantity.
_MEANT = {
    "temperature": {"C": "°C", "С": "°C", "oC": "°C", "F": "°F", "k": "K"},
    "time": {"S": "s", "mS": "ms", "uS": "µs", "µS": "µs", "nS": "ns", "c": "s", "H": "h"},
    "length": {"M": "m"},
    "wavelength": {"A": "Å", "А": "Å"},
    "mass": {"G": "g"},
    "force": {"H": "N"},
    "voltage": {"B": "V"},
}
_MISTYPED = {unit for meant in _MEANT.values() for unit in meant}
_SYMBOLS = {"temperature": "TТtθϑ", "time": "TТtτ", "wavelength": "λ", "mass": "m", "force": "FP", "voltage": "UVE"}
_SYMBOL = re.compile(r"[<⟨]?(?:(?:[dδΔσue]|[dD]elta|sigma)[ _(]*)*([^\W\d_])(?![A-Za-z]|(?<=[А-я])[а-я])").match


def with_meant_units(columns: list[Column]) -> list[Column]:
    """A column that is named only by its role, as "Reading (C)" is, goes by the others."""
    meant = {column: unit for column in columns if column.unit in _MISTYPED and (unit := _meant(column))}
    by_typed = {column.unit: unit for column, unit in meant.items()}
    meant |= {each: by_typed[each.unit] for each in columns if each.kind and each.unit in by_typed}
    return [replace(column, unit=meant[column]) if column in meant else column for column in columns]


def in_degrees(columns: list[Column], asked: object) -> list[Column]:
    """With the °C or °F that the user gives in place of a bare C or F."""
    return [
        replace(each, unit=str(asked)) if asked and could_be_degrees(each.unit) == asked else each for each in columns
    ]


def could_be_degrees(unit: str | None) -> str | None:
    """The unit of temperature that may be meant."""
    return _MEANT["temperature"][unit] if unit in ("C", "F") else None


def names_quantity(name: str, quantity: str) -> bool:
    return any(folded(word).startswith(stem) for word in words_of(name) for stem in entries(quantity))


def _meant(column: Column) -> str | None:
    if names_quantity(column.name, "electrical"):
        return None
    is_role = column.kind not in (None, "letter_u", "letter_p")
    name = column.meaning.subject if is_role else column.name
    symbols = {match[1] for each in (name, column.meaning.subject, *name.split()[-1:]) if (match := _SYMBOL(each))}
    for quantity, meant in _MEANT.items():
        if column.unit in meant and (names_quantity(column.name, quantity) or symbols & {*_SYMBOLS.get(quantity, "")}):
            return meant[column.unit]
    return None
