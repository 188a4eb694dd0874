"""What a title, a comment or a note beside a table says of its numbers. It may be about something else."""

import re
from collections.abc import Iterator

from ..._units.system import UnitSystem
from .glossary import folded_words, glossary, words_of
from .header_units import split_power
from .names import VALUES, meaning_of

_SHARE = re.compile(r"(?i)(?<![0-9])(?<![0-9] )(?:%|per ?cent|prozent|процент)")
_ENDS_IN_UNIT = re.compile(
    r"(?P<of>.*?)(?: (?:in|в|en|[x×]) [(\[]?| ?(?P<is>[:=]) [(\[]?| [(\[])(?P<unit>[^\s()\[\]]+?)[)\].]*"
).fullmatch


def calls_uncertainties_relative(note: str) -> bool:
    """As "errors in %" and "Uncertainties are relative" do, unlike "Uncertainty of the relative humidity"."""
    words = folded_words(note)
    kinds = [glossary("names").get(word) for word in words]
    for at in (at for at, kind in enumerate(kinds) if kind in ("uncertainty", "error_or_uncertainty")):
        near = (*words[max(at - 1, 0) : at], *words[at + 1 :][-1:])
        if _SHARE.search(note) or "relative" in map(glossary("qualifiers").get, near):
            return True
    return False


def units_in(note: str, units: UnitSystem) -> Iterator[tuple[str, str]]:
    """Those of "All values in mV", "Unit: mV" or "error (µV)", each after the keyword that would give it."""
    for match in filter(None, map(_ENDS_IN_UNIT, re.split(r"[,;] ", note))):
        unit = match["unit"]
        kinds = {meaning_of(word).kind for word in words_of(match["of"])}
        if units.knows(unit) or split_power(unit)[0]:
            if kinds & {"uncertainty", "error_or_uncertainty"}:
                yield "uncertainty_unit", unit
            if kinds & ({"unit"} if match["is"] else {*VALUES}):
                yield "unit", unit
