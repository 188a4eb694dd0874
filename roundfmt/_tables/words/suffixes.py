"""The unit that ends a name which must be one word, as in value_g."""

import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..._units.system import UnitSystem
from .column import Column, meaning_of_header
from .glossary import glossary, spelling, words_of
from .header_units import has_lone_power
from .names import meaning_of
from .slashes import is_quotient
from .spellings import respelt

is_unit_by_chance = re.compile("min|in|as|at|am|fs|dat|cal|rel|var|cd|ch|ct|Mg|ср|пл|[^m][0-9]").fullmatch
# After these, a symbol is only a part of the unit.
_IS_MODIFIER = re.compile("(?i)per|pro|inv|sq|square|cubic|nano|mi[ck]ro|mu|milli|[cz]enti|kilo|mega").fullmatch
# So that a subscript follows, as in "Peak U_m" and d13C_m.
_ENDS_IN_SYMBOL = re.compile(r"[ _]d?[^\W\d]$|[a-z][A-Z]$|^[dδΔD][0-9]{2}[A-Z]?$").search
# Unless the letter is the usual unit of that symbol.
_ENDS_IN_USUAL = re.compile(r"(?:^|[ _])[dΔσ]?(?:T_[KC]|[tT]_s|[UV]_V|I_A|m_g|F_N|B_T|P_W|E_J|[xyzlLhdr]_m)$").search
# The unit after it is that of a condition, as in "Gain 10 kHz".
_ENDS_IN_AMOUNT = re.compile(r"(?:^|[ @=]|(?<![^ _])(?:at|bei|при)_)[0-9][0-9.,]*$|_[125]0+$|\.1$").search
# V_B/V_A is not in amperes, nor rate_hr in hours.
_IS_INCOMPLETE = re.compile(r"/[^\W\d]_[^\W\d]$|(?i:rate)[ _](?:[shd]|hr|day|yr)$").search


class _Ending(NamedTuple):
    stem: str
    joint: str
    text: str
    symbol: str | None  # if it could be a unit


def with_suffixes(columns: list[Column], units: UnitSystem) -> list[Column]:
    """The columns with the units that end their names. The A of value_A beside value_B is none."""
    endings = {column: ending for column in columns if (ending := _ending(column, units))}
    symbols = {column: ending.symbol for column, ending in endings.items() if ending.symbol}
    if not symbols:
        return columns
    labels = [(each.stem, each.text) for each in endings.values() if not each.symbol and len(each.text) <= 3]
    labelled = {stem for stem, end in labels if len(end) == 1}
    listed = {stem for stem, count in Counter(stem for stem, _ in labels).items() if count > 2}
    names = {spelling(column.name) for column in columns}

    def is_label(column: Column) -> bool:
        stem, joint, text, _ = endings[column]
        goes_on = any(each.name.startswith(column.name + joint) for each in columns)  # as vol_t does in vol_t_err
        is_name = spelling(text) in names and (len(text) == 1 or meaning_of(stem).kind is not None)
        return stem in listed or is_name or (len(text) == 1 and (stem in labelled or goes_on))

    def is_plain(column: Column) -> bool:
        (stem, joint, text, _), symbol = endings[column], symbols[column]
        others = (each.unit or symbols.get(each) or "" for each in columns if each is not column)
        if len(text) > 1 or not symbol.isalpha():
            return len(stem) > 1 or bool(meaning_of(stem).kind) or any(other.endswith(symbol[-1]) for other in others)
        is_symbol = _ENDS_IN_SYMBOL(stem) and not _ENDS_IN_USUAL(column.name)
        if stem.lower() == "delta":  # delta_t is not in tonnes
            return joint == "_" and symbol in others
        is_word = len("".join(words_of(stem))) > 2 and not is_symbol
        return is_word and (joint == "_" or any(other.endswith(symbol) and other != symbol for other in others))

    possible = [column for column in symbols if not is_label(column)]
    plain = {*filter(is_plain, possible)}
    # Beside Uc_TG_K, which is in kelvins, so is TG_K.
    wholes = {"_".join(column.name.split("_")[-2:]) for column in plain}
    taken = {column for column in possible if column in plain or column.name in wholes}

    def shortened(column: Column) -> Column:
        stem = endings[column].stem
        return replace(column, name=stem, meaning=meaning_of_header(stem), unit=symbols[column])

    return [shortened(column) if column in taken else column for column in columns]


def _ending(column: Column, units: UnitSystem) -> _Ending | None:
    match = re.fullmatch(r"(.*?[^\W_])([_ ])([^_ ]+(?:_per_[^_ ]+)?)", column.name)
    if not match or column.unit or spelling(column.name) in glossary("names"):  # as "error bar" is
        return None

    def is_part(word: str) -> bool:
        return not is_unit_by_chance(word) and units.knows(word) and (len(word) > 1 or word in "gm")

    stem, joint, text = match.groups()
    symbol = respelt(text, units) if len(text) > 3 or text == "pct" else text
    symbol = symbol.replace("_per_", "/")
    start, _, above = re.sub(r"\.(?=[^\W\d_]+$)", joint, stem).rpartition(joint)  # R parts a unit off with a point
    is_part_of_other = _IS_MODIFIER(re.split("[_ ]", stem)[-1]) or _ENDS_IN_AMOUNT(stem) or has_lone_power(stem)
    is_part_of_other = is_part_of_other or _IS_INCOMPLETE(column.name)
    if is_unit_by_chance(text) or not units.knows(symbol) or is_part_of_other:
        return _Ending(stem, joint, text, None)
    if start and (is_part(above) or (len(above) > 3 and is_quotient(above, text))):
        # Of mg_L, the last part alone is not the unit. Ohm_m and Pa_s are no quotients.
        is_whole = is_quotient(above, text) and not (joint in start and is_part(start.rpartition(joint)[2]))
        return _Ending(start, joint, f"{above}_{text}", f"{above}/{text}" if is_whole else None)
    return _Ending(stem, joint, text, symbol)
