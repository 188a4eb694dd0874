"""A row of headers, each of which is read in the light of the others."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ..._units.system import UnitSystem
from .column import Column, has_footnotes, meaning_of_header, read_header
from .glossary import folded, glossary, languages_of, spelling, words_of
from .header_units import is_quotient, is_voltage, last_word_as_unit
from .names import DIFFERENCES, UNCERTAINTIES, Meaning, meaning_of

_FIRST_LANGUAGES = {"en", "de", "ru"}
_OF_SEVERAL_RUNS = ("indication", "measured", "actual", "value", *DIFFERENCES)
# How a name that must be one word spells a unit; and the endings that are units only by chance.
_SUFFIXES = {"pct": "%", "perc": "%", "percent": "%"}
_NO_SUFFIXES = ("min", "in", "as", "at", "am", "fs", "dat", "cal", "rel", "var")


def read_headers(cells: Sequence[str], units: UnitSystem) -> list[Column]:
    has_marks = has_footnotes(cells)
    columns = [read_header(index, cell, units, has_mark=has_marks) for index, cell in enumerate(cells)]
    names = {column.name for column in columns}
    stated = {column.unit for column in columns if column.unit} | _shared_endings(columns)
    columns = [_in_unit_of_another(_of_another(column, names), stated) for column in columns]
    return _without_foreign_names(_with_siblings(_with_unknown_units(_with_suffixes(columns, units))))


def _of_another(column: Column, names: set[str]) -> Column:
    """In u(m) beside a column m or m_1, the brackets hold no unit."""
    subject = column.unit
    is_stem = (
        column.name in ("u", "σ")
        and not is_voltage(subject or "")
        and any(name.startswith(f"{subject}_") for name in names)
    )
    is_own = column.name.lstrip("dΔδ") == subject  # as in V(V) and dV(V)
    name = f"{column.name}({subject})"
    if (subject in names or is_stem) and not is_own and name in column.header and len(column.name) <= 5:
        return replace(column, name=name, meaning=meaning_of(name), unit=None)
    return column


def _with_unknown_units(columns: list[Column]) -> list[Column]:
    """Beside "Depth in m", "Uncertainty of depth in fathoms" must not be taken for one that has no unit of its own."""
    with_units = [spelling(each.name) for each in columns if each.unit]
    if not with_units:
        return columns
    words = {folded(word) for each in columns if each.meaning.kind not in UNCERTAINTIES for word in words_of(each.name)}

    def with_unit(column: Column) -> Column:
        name, unit = (not column.unit and last_word_as_unit(column.name)) or ("", "")
        meaning = meaning_of(name)
        is_of_one = meaning.kind in UNCERTAINTIES and any(
            word in each for word in map(folded, words_of(meaning.subject)[:1]) for each in with_units
        )
        return (
            replace(column, name=name, meaning=meaning, unit=unit)
            if is_of_one and spelling(unit) not in words
            else column
        )

    return [*map(with_unit, columns)]


def _without_foreign_names(columns: list[Column]) -> list[Column]:
    """A table that names its result in English, German or Russian keeps its meaning, whatever languages we learn."""
    languages = {column: languages_of(column.name) for column in columns if column.kind}
    kinds = {column.kind for column, own in languages.items() if own & _FIRST_LANGUAGES}
    if not (kinds & {"value", "measured", "indication"} and "uncertainty" in kinds):
        return columns
    foreign = {column for column, own in languages.items() if own and not own & _FIRST_LANGUAGES}
    return [replace(column, meaning=Meaning()) if column in foreign else column for column in columns]


def _with_siblings(columns: list[Column]) -> list[Column]:
    """The "up" of "Indication up" passes for a symbol. "Indication down" beside it then has the same claim."""

    def family(column: Column) -> tuple[str, str | None]:
        return spelling(column.name).removesuffix(spelling(column.meaning.subject)), column.unit

    families = {family(each) for each in columns if each.meaning.has_symbol and each.kind in _OF_SEVERAL_RUNS}
    return [
        replace(each, meaning=each.meaning._replace(has_symbol=True))
        if families and each.meaning.subject and family(each) in families
        else each
        for each in columns
    ]


def _shared_endings(columns: Sequence[Column]) -> set[str]:
    """The "turns" of "L, turns" beside "dL, turns"."""
    parts = [column.name.rpartition(", ") for column in columns]
    return {
        unit
        for (name, _, unit), (following, _, same) in pairwise(parts)
        if name and unit == same and following in (f"d{name}", f"Δ{name}", f"δ{name}", f"d({name})")
    }


def _in_unit_of_another(column: Column, units: set[str]) -> Column:
    """A unit that we do not know is believed in "L, turns" if it is in "Error of L, turns"."""
    name, _, unit = (part.strip() for part in column.name.rpartition(","))
    return replace(column, name=name, meaning=meaning_of_header(name), unit=unit) if name and unit in units else column


def _with_suffixes(columns: list[Column], units: UnitSystem) -> list[Column]:
    """The columns with the units that end their names, as in value_g. The A of value_A beside value_B is none."""
    endings = {
        column: match.groups()
        for column in columns
        if not column.unit and spelling(column.name) not in glossary("names")  # as "error bar" is
        if (match := re.fullmatch(r"(.*?[^\W_])([_ ])([^_ ]+(?:_per_[^_ ]+)?)", column.name))
    }
    symbols = {
        column: unit
        for column, (_, _, ending) in endings.items()
        if ending not in _NO_SUFFIXES and units.knows(unit := _SUFFIXES.get(ending, ending.replace("_per_", "/")))
    }
    for column, (stem, _, ending) in endings.items():
        start, _, above = stem.rpartition("_")
        if (
            column in symbols
            and start
            and above not in _NO_SUFFIXES
            and units.knows(above)
            and (len(above) > 1 or above in "gm")
        ):
            # Of mg_L or m_s, the last part alone is not the unit. Ohm_m and Pa_s are no quotients.
            del symbols[column]
            if is_quotient(f"{above}/{ending}"):
                endings[column], symbols[column] = (start, "_", f"{above}_{ending}"), f"{above}/{ending}"
    if not symbols:
        return columns
    labels = [(stem, end) for column, (stem, _, end) in endings.items() if column not in symbols and len(end) <= 3]
    labelled = {stem for stem, end in labels if len(end) == 1}
    listed = {stem for stem, count in Counter(stem for stem, _ in labels).items() if count > 2}
    names = {spelling(column.name) for column in columns}

    def is_unit(column: Column) -> bool:
        (stem, joint, ending), symbol = endings[column], symbols[column]
        is_named = meaning_of(stem).kind is not None
        goes_on = any(each.name.startswith(column.name + joint) for each in columns)  # as vol_t does in vol_t_err
        if (
            stem in listed
            or (is_named and spelling(ending) in names)
            or (len(ending) == 1 and (stem in labelled or goes_on))
        ):
            return False
        others = (each.unit or symbols.get(each) or "" for each in columns if each is not column)
        if len(symbol) > 1 or not symbol.isalpha():
            return len(stem) > 1 or is_named or any(other.endswith(symbol[-1]) for other in others)
        is_word = len("".join(words_of(stem))) > 2 and not re.search(r" d?[A-Z]$", stem)  # unlike "Peak U_m"
        return is_word and (joint == "_" or any(other.endswith(symbol) and other != symbol for other in others))

    def shortened(column: Column) -> Column:
        stem = endings[column][0]
        return replace(column, name=stem, meaning=meaning_of_header(stem), unit=symbols[column])

    return [shortened(column) if column in symbols and is_unit(column) else column for column in columns]
