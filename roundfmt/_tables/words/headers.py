"""A row of headers, each of which is read in the light of the others."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest

from ..._units.system import UnitSystem
from .column import Column, has_footnotes, meaning_of_header, read_header
from .glossary import entries, folded_words, languages_of, spelling
from .header_units import is_voltage, last_word_as_unit
from .mistypings import with_meant_units
from .names import DIFFERENCES, UNCERTAINTIES, Meaning, meaning_of
from .namesakes import with_namesakes
from .sides import with_sides
from .suffixes import with_suffixes

_FIRST_LANGUAGES = {"en", "de", "ru"}
_OF_SEVERAL_RUNS = ("indication", "measured", "actual", "value", *DIFFERENCES)
_COUNT = re.compile(r"(?<=[^\d\s])\.[0-9]{1,2}$|(?<=[)\]σ%±])[0-9]{1,2}$")
_ENDING = re.compile(r"(.+)(?:, |,(?=[a-z]{2}$))(.+)")
_IS_PLURAL = re.compile(r"[A-Za-z]+[^su]s|\S+[/%]\S*").fullmatch
_IS_ONLY_UNIT = re.compile(r"[kµμ]V|mV|[kMG]?Hz|[nµμcmk]m|kg|°[CF]|[hkM]Pa|mbar|[kM]?eV|[kM]Ω|[µμ][sAg]|dBm").fullmatch


def read_headers(cells: Sequence[str], units: UnitSystem) -> list[Column]:
    has_marks = has_footnotes(cells)
    columns = [read_header(index, cell, units, has_mark=has_marks) for index, cell in enumerate(cells)]
    columns = _with_lone_units(_without_counts(columns), units)
    names = {column.name for column in columns if column.unit != column.name}
    stated = {column.unit for column in columns if column.unit} | _shared_endings(columns)
    columns = [_in_unit_of_another(_of_another(column, names, cells, units), stated) for column in columns]
    columns = with_namesakes(with_meant_units(_with_unknown_units(with_suffixes(columns, units))))
    columns = _with_elements(columns)
    return _without_foreign_names(with_sides(_beside_theory(_with_siblings(columns))))


def _without_counts(columns: list[Column]) -> list[Column]:
    """pandas tells like headers apart as "err" and "err.1", and Excel as "Age (ka)" and "Age (ka)2"."""
    first: dict[str, Column] = {}
    for column in columns:
        first.setdefault(column.header, column)
    originals = (first.get(_COUNT.sub("", each.header), each) for each in columns)
    return [
        replace(original, index=each.index, header=each.header) if original.index < each.index else each
        for each, original in zip(columns, originals, strict=True)
    ]


def _with_lone_units(columns: list[Column], units: UnitSystem) -> list[Column]:
    """A header may be no more than a unit: one that can be nothing else, or that of the uncertainty after it."""

    def with_unit(column: Column, following: Column | None) -> Column:
        header = column.header
        is_spread = following and following.meaning.kind in UNCERTAINTIES and not column.meaning.kind
        is_shared = is_spread and following and len(header) > 1 and " " not in header and following.unit == header
        could_be_unit = units.knows(header) or _IS_PLURAL(header)  # unlike "mass" before "err(mass)"
        if following and is_spread and not column.unit and header.endswith(f" ({following.unit})"):
            return replace(column, name=header.rpartition(" (")[0], unit=following.unit)  # so it is no symbol
        if (is_shared and could_be_unit) or (_IS_ONLY_UNIT(header) and units.knows(header)):
            return replace(column, name=header, meaning=Meaning(), unit=header)
        return column

    return [with_unit(*each) for each in zip_longest(columns, columns[1:])]


def _of_another(column: Column, names: set[str], headers: Sequence[str], units: UnitSystem) -> Column:
    """In u(m) beside a column m or m_1, and in "Error (mass)" beside "mass", the brackets hold no unit."""
    subject = column.unit or ""
    is_stem = (
        column.name in ("u", "σ") and not is_voltage(subject) and any(name.startswith(f"{subject}_") for name in names)
    )
    is_own = column.name.lstrip("dΔδ") == subject  # as in V(V) and dV(V)
    name = f"{column.name}({subject})"
    is_bracketed = name in column.header or (column.header == f"{column.name}[{subject}]" and subject in headers)
    is_symbol = (subject in names or is_stem) and not is_own and is_bracketed and len(column.name) <= 5
    if is_symbol or (
        subject in names and len(subject) > 3 and column.kind in UNCERTAINTIES and not units.knows(subject)
    ):
        return replace(column, name=name, meaning=meaning_of(name), unit=None)
    return column


def _with_unknown_units(columns: list[Column]) -> list[Column]:
    """Beside "Depth in m", "Uncertainty of depth in fathoms" must not be taken for one that has no unit of its own."""
    with_units = [spelling(each.name) for each in columns if each.unit]
    if not with_units:
        return columns
    words = {word for each in columns if each.meaning.kind not in UNCERTAINTIES for word in folded_words(each.name)}

    def with_unit(column: Column) -> Column:
        name, unit = (not column.unit and last_word_as_unit(column.name)) or ("", "")
        meaning = meaning_of(name)
        is_of_one = meaning.kind in UNCERTAINTIES and any(
            word in each for word in folded_words(meaning.subject)[:1] for each in with_units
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


def _with_elements(columns: list[Column]) -> list[Column]:
    """In "Th, 1σ, U, 1σ" and "As, SD, Se, SD", U and Se are measured, and so is K."""
    names = [column.name for column in columns]
    elements = [
        column
        for column, following in pairwise(columns)
        if column.name in ("U", "Se", "K") and names.count(column.name) == 1
        if following.kind in UNCERTAINTIES and names.count(following.name) > 1
    ]
    return [replace(column, meaning=Meaning()) if column in elements else column for column in columns]


def _beside_theory(columns: list[Column]) -> list[Column]:
    """Beside U_theo, U_exp is from the experiment."""
    if not any("exp" in column.name.lower() for column in columns):
        return columns
    words = {column: folded_words(column.name) for column in columns}
    stems = [own[:-1] for own in words.values() if own[1:] and own[-1] in entries("theory")]
    return [
        replace(each, meaning=Meaning()) if own[-1:] == ["exp"] and len(own) == 2 and own[:-1] in stems else each
        for each, own in words.items()
    ]


def _shared_endings(columns: Sequence[Column]) -> set[str]:
    """The "turns" of "L, turns" beside "dL, turns"."""
    parts = [_ENDING.fullmatch("" if column.unit else column.name) for column in columns]
    return {
        own[2]
        for own, following in pairwise(parts)
        if own and following and own[2] == following[2]
        if following[1] in (f"d{own[1]}", f"Δ{own[1]}", f"δ{own[1]}", f"d({own[1]})")
    }


def _in_unit_of_another(column: Column, units: set[str]) -> Column:
    """A unit that we do not know is believed in "L, turns" if it is in "Error of L, turns"."""
    name, _, unit = (part.strip() for part in column.name.rpartition(","))
    return replace(column, name=name, meaning=meaning_of_header(name), unit=unit) if name and unit in units else column
