"""Astropy's ECSV: delimited text whose opening comments give the unit of each column."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ..sheet import NumberedRow

_COLUMN = re.compile(r"^# - ", re.MULTILINE)
_KEY = r"""(?:^\{?|[,\n] *|\n# +)%s: +(?:'([^']*)'|"([^"]*)"|([^,}\n]*))"""


def declared_units(lines: Sequence[str]) -> dict[str, str]:
    """By the names of the columns. Empty unless these are the first lines of such a file."""
    if not lines or not lines[0].startswith("# %ECSV"):
        return {}
    comments = "".join(takewhile(lambda line: line.startswith("#") and not line.startswith("# meta:"), lines))
    units = {_entry(column, "name"): _entry(column, "unit") for column in _COLUMN.split(comments)[1:]}
    return {name: unit for name, unit in units.items() if unit}


def with_units(rows: Iterator[NumberedRow], units: dict[str, str]) -> Iterator[NumberedRow]:
    """The first row that is no comment is the header."""
    for number, cells in rows:
        if not cells[0].startswith("#"):
            yield number, [f"{name} ({units[name]})" if name in units else name for name in cells]
            break
        yield number, cells
    yield from rows


def _entry(column: str, key: str) -> str:
    match = re.search(_KEY % key, column)
    return "".join(match.groups("")).strip() if match else ""
