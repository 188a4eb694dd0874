"""Astronomical catalogues as the CDS and the AAS journals keep them: a list of the bytes of each column, then rows."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..sheet import NumberedRow

_ENTRY = re.compile(r" *([0-9]{1,4})(?: ?- *([0-9]{1,4}))? +[AIFE][0-9.]+ +(\S+) +(\S+)").match
_IS_RULE = re.compile(r"-{20,}\s*").fullmatch


class Entry(NamedTuple):
    place: slice
    unit: str
    label: str


def entries_of(lines: Sequence[str]) -> list[Entry]:
    """Empty unless these first lines describe one table, which follows them."""
    starts = [number for number, line in enumerate(lines) if line.startswith("Byte-by-byte Description")]
    if len(starts) != 1 or lines[-1].startswith("(End)"):
        return []
    matches = filter(None, map(_ENTRY, lines[starts[0] : _last_rule(lines)]))
    return [Entry(slice(int(each[1]) - 1, int(each[2] or each[1])), each[3], each[4]) for each in matches]


def catalogue_rows(lines: Iterator[str], first_lines: Sequence[str]) -> Iterator[NumberedRow]:
    """The header takes the place of the last rule."""
    entries, rules = entries_of(first_lines), sum(bool(_IS_RULE(line)) for line in first_lines)
    labels = {entry.label for entry in entries}
    for number, line in enumerate(lines, 1):
        if not rules:
            yield number, [line[entry.place].strip() for entry in entries]
        elif not (rules := rules - bool(_IS_RULE(line))):
            yield number, [_header(entry, labels) for entry in entries]


def _last_rule(lines: Sequence[str]) -> int:
    return max((number for number, line in enumerate(lines) if _IS_RULE(line)), default=0)


def _header(entry: Entry, labels: set[str]) -> str:
    """e_X is the uncertainty of X; beside E_X, its lower side. A unit in brackets is that of a logarithm's argument."""
    name, of = entry.label, entry.label[2:]
    if {f"e_{of}", f"E_{of}"} <= labels and name[:2] in ("e_", "E_"):
        name = f"{'lower' if name[0] == 'e' else 'upper'} error of {of}"
    return name if entry.unit == "---" or entry.unit.startswith("[") else f"{name} ({entry.unit})"
