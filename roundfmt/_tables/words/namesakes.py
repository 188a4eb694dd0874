"""An uncertainty whose header repeats that of its value. What is part of that name says nothing of the uncertainty."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from .column import Column
from .glossary import words_of
from .header_units import PER_CENT
from .names import UNCERTAINTIES, Meaning, meaning_of

_WORD = r"(?P<word>[^\W\d_]{2,})"
_ENDS = re.compile(rf"(?P<stem>.+)[ _]{_WORD}"), re.compile(rf"{_WORD}(?: of)?[ _](?P<stem>.+)")


def with_namesakes(columns: list[Column]) -> list[Column]:
    """T_high_err beside T_high is no upper side, and "% yield SD" beside "% yield" is no share."""
    if any(each.unit == "%" and each.meaning.kind in UNCERTAINTIES for each in columns):
        columns = [replace(each, unit="%") if _is_in_per_cent(each) else each for each in columns]
    values = [column for column in columns if column.header and column.meaning.kind not in UNCERTAINTIES]
    by_header, by_name = {each.header: each for each in values}, {each.name: each for each in values}

    def reread(column: Column) -> Column:
        for value, own in _named_after(column.header, by_header):
            if column.unit != value.unit:
                return replace(column, meaning=own, unit=value.unit)
        for _, own in _named_after(column.name, by_name):
            if column.meaning.qualifiers - own.qualifiers:
                return replace(column, meaning=own)
        return column

    def read_by_namesake(column: Column) -> Column:
        """By itself, a name such as "207Pb/235U error" is too long or too like a formula to mean anything."""
        owns = (own for _, own in _named_after(column.name, by_name) if own.kind not in ("letter_u", "sigma"))
        return replace(column, meaning=own) if not column.meaning.kind and (own := next(owns, None)) else column

    return [reread(each) if each.meaning.kind in UNCERTAINTIES else read_by_namesake(each) for each in columns]


def _is_in_per_cent(column: Column) -> bool:
    return not (column.unit or column.meaning.kind) and bool(PER_CENT.match(column.header))


def _named_after(text: str, values: Mapping[str, Column]) -> Iterator[tuple[Column, Meaning]]:
    for match in filter(None, (end.fullmatch(text) for end in _ENDS)):
        value, own = values.get(match["stem"]), meaning_of(match["word"])
        if value and own.plain_kind in UNCERTAINTIES:
            yield value, Meaning(own.kind, own.qualifiers | {"namesake"}, " ".join(words_of(value.name)))
