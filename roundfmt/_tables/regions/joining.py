"""The rows of a header as one text for each column, in the form "Name (unit)"."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..._sheets.area import Area
from ..words.lexicon import Lexicon
from ..words.names import UNCERTAINTIES
from .lines import Line

_COVERAGE = re.compile(r"[kP] ?=.*|9[59](?:[.,][0-9]+)? ?%|[1-3] ?σ")
_COULD_NAME_GROUP = re.compile(r"[^\W\d]|Mg").fullmatch
_IS_STATED_UNIT = re.compile(r"(?:in|в) .+|[(\[].+[)\]]").fullmatch


class _Parts(NamedTuple):
    """What the rows of a header say of one column."""

    names: list[str]  # from the top down
    main: str
    brackets: list[str]


def is_units_row(line: Line, names: Line, numeric: set[int], words: Lexicon) -> bool:
    """Whether the row gives the units of the numbers below it. Over other columns, it may hold labels."""
    own = [index for index in line.kinds if not _is_blank(line.cell(index)) and line.cell(index) != names.cell(index)]
    if not all(
        _is_factor(line.cell(n)) or _is_coverage(line.cell(n), names.cell(n), words) for n in line.numbers & {*own}
    ):
        return False
    cells = [line.cell(index) for index in own if index in numeric or not numeric]
    if not cells:
        return bool(line.kinds) and not own
    units = sum(_is_unit(cell, words) for cell in cells)
    is_heading = len(line.kinds) == 1 and own[0] == min(names.kinds, default=0) and line.is_comment
    are_enough = units == len(cells) or (2 * units >= len(cells) and units > 1) or _brackets_its_units(line)
    return not is_heading and are_enough


def is_units_above(line: Line, names: Line, numeric: set[int], words: Lexicon) -> bool:
    """Whether a row has only units or the like over the numbers, and is no line of a form, such as "Humidity, %"."""
    cells = [_bare(line.cell(index)) for index in line.kinds if index in numeric]
    if not all(_is_relative(cell, words) or (cell and _is_unit(cell, words)) for cell in cells):
        return False
    labels = words.columns([line.cell(index) for index in line.kinds if index not in numeric])
    is_labelled = not (len(numeric) == len(cells) > 1 or all(label.kind == "unit" for label in labels))
    is_title = is_labelled or line.kinds.keys() == {min(names.kinds, default=0)}
    return not is_title and not all(map(_COULD_NAME_GROUP, cells))


def _is_coverage(cell: str, name: str, words: Lexicon) -> bool:
    """Under any other name than that of an uncertainty, 95 % is a reading."""
    return bool(_COVERAGE.fullmatch(cell)) and words.columns([name])[0].meaning.kind in UNCERTAINTIES


def _is_relative(cell: str, words: Lexicon) -> bool:
    return " " not in cell and _says_relative(cell, words)


def _brackets_its_units(line: Line) -> bool:
    return sum(bool(re.fullmatch(r"[(\[][^()\[\]]+[)\]]", line.cell(index))) for index in line.texts) > 1


def joined_headers(
    rows: Sequence[Line], main: Line, numeric: set[int], merges: Mapping[int, Sequence[Area]], words: Lexicon
) -> list[str]:
    """The fullest names that can be understood. A group's name is added where it tells two columns apart."""
    if len(rows) == 1:
        return list(main.cells)
    columns = _parts(rows, main, numeric, merges, words)
    wholes: dict[str, set[str]] = {}

    def namesakes(parts: _Parts) -> set[str]:
        return wholes.setdefault(words.columns([_known_name(parts, main_first=True, words=words)])[0].name, set())

    for parts in columns:
        namesakes(parts).add(" ".join(parts.names))

    def header(parts: _Parts, *, is_short: bool) -> str:
        name = _known_name(parts, main_first=is_short, words=words)
        if len(namesakes(parts)) > 1:
            name = " ".join(parts.names)
        return " ".join([name, *(f"({each})" for each in parts.brackets)]).strip()

    def merit(headers: list[str]) -> tuple[bool, int]:
        return words.names_results(headers), len(words.result_columns(headers))

    # The other rows may only describe the columns, at such length that their names are lost.
    full, short = ([header(parts, is_short=is_short) for parts in columns] for is_short in (False, True))
    return short if words.names_results(short) and merit(short) > merit(full) else full


def _known_name(parts: _Parts, *, main_first: bool, words: Lexicon) -> str:
    if len(parts.names) < 2:
        return "".join(parts.names)
    whole, lowest = " ".join(parts.names), "".join(parts.names[-1:])
    if words.is_name(lowest) and not words.result_columns([lowest]) and len(lowest) == 1:
        return lowest  # k below "Uncertainty" is not a symbol for that
    if words.columns([whole])[0].kind == "other" or words.columns([lowest])[0].kind == "label":
        return whole  # "error" above "corr." is no error, and "Lab" above "code" is not what "Lab error" is of
    known = [name for name in (whole, parts.main, *reversed(parts.names)) if name and words.is_name(name)]
    name = parts.main if main_first and parts.main else next(iter(known), whole)
    return whole if any(_says_relative(each, words) for each in parts.names if each not in name) else name


def _says_relative(name: str, words: Lexicon) -> bool:
    """Whether a row of the header makes a share of the column, and so must not be dropped from its name."""
    return any("relative" in words.columns([each])[0].meaning.qualifiers for each in (name, f"{name} uncertainty"))


def _parts(
    rows: Sequence[Line], main: Line, numeric: set[int], merges: Mapping[int, Sequence[Area]], words: Lexicon
) -> list[_Parts]:
    width = max(len(line.cells) for line in rows)
    columns = [_Parts([], "", []) for _ in range(width)]
    above: dict[int, str] = {}  # the units that stand over the names
    for position, line in enumerate(rows):
        is_units = line.number > main.number and is_units_row(line, main, numeric, words)
        is_above = line.number < main.number and is_units_above(line, main, numeric, words)
        lower = [each for each in rows[position + 1 :] if not (is_above or is_units_row(each, line, numeric, words))]
        for index, cell in enumerate(_spread(line, width, merges.get(line.number, ()), lower[:1], numeric)):
            parts = columns[index]
            if _is_blank(cell) or cell in parts.names or _bare(cell) in parts.brackets:
                continue
            if line is main:
                columns[index] = parts._replace(names=[*parts.names, cell], main=cell)
            elif parts.names and _COVERAGE.fullmatch(_bare(cell)):
                parts.brackets.insert(0, _bare(cell))
            elif parts.names and (
                (is_units and index in numeric and _could_be_unit(cell, line))
                or (line.number > main.number and _is_unit(cell, words))
            ):
                parts.brackets.append(_bare(cell))
            elif (is_above and index in numeric and not _is_relative(cell, words)) or (
                line.number < main.number and _IS_STATED_UNIT(cell) and words.is_unit(_bare(cell))
            ):
                above[index] = _bare(cell)
            elif index in numeric or not (is_above or (is_units and parts.names)):  # the row's label, such as "unit"
                parts.names.append(cell)
    for index, unit in above.items():
        if _COVERAGE.fullmatch(unit):
            columns[index].brackets.insert(0, unit)
        elif not columns[index].brackets and not words.columns([columns[index].main])[0].unit:
            columns[index].brackets.append(unit)
    return [_with_unit_last(parts, words) for parts in columns]


def _could_be_unit(cell: str, units: Line) -> bool:
    """A row of units also takes the ends of long names: ²³⁸U below ²⁰⁶Pb, or "corr." among (%) and (Ma)."""
    return cell[0] in "[(" or _is_factor(cell) or (not cell[0].isdigit() and not _brackets_its_units(units))


def _with_unit_last(parts: _Parts, words: Lexicon) -> _Parts:
    """A unit in an upper row holds for the columns below it that have none, and goes to the end of their names."""
    if len(parts.names) < 2:
        return parts
    *upper, lowest = (words.columns([name])[0] for name in parts.names)
    # The unit in "C = 33, nF" is that of a condition, which the columns below it do not share.
    groups = [each for each in reversed(upper) if "=" not in each.name and not words.is_number(each.name)]
    stated = next((each for each in groups if each.unit and words.is_unit(each.unit)), None)
    if not stated or lowest.unit or any(not _COVERAGE.fullmatch(each) for each in parts.brackets):
        return parts
    if lowest.kind and not words.is_name(f"{lowest.header} ({stated.unit})"):
        return parts  # k has no unit
    if stated.header == stated.name or not stated.header.startswith(stated.name):
        # The unit as it is written cannot be cut off.
        return parts if stated.power else parts._replace(brackets=[*parts.brackets, str(stated.unit)])
    unit = _bare(stated.header.removeprefix(stated.name).strip(" ,/"))
    names = [stated.name if name == stated.header else name for name in parts.names]
    return _Parts(names, stated.name if parts.main == stated.header else parts.main, [*parts.brackets, unit])


def _spread(line: Line, width: int, merges: Sequence[Area], lower: Sequence[Line], numeric: set[int]) -> list[str]:
    """The row with a group's name over each of its columns. A text file keeps only the first cell of a merge."""
    cells = [" ".join(line.cell(index).split()) for index in range(width)]
    for merge in merges:
        for index in range(merge.left + 1, min(merge.right + 1, width)):
            cells[index] = cells[merge.left]
    for below in lower if not merges else ():
        for index in range(1, width):
            if not cells[index] and index in below.kinds and index - 1 in below.kinds and index in numeric:
                cells[index] = cells[index - 1]
    return cells


def _is_blank(cell: str) -> bool:
    return not cell.strip().strip("-–—")


def _bare(cell: str) -> str:
    return re.sub(r"^(?:in|в) |^/ ?|^(?:±|\+/-) ?(?=[^\W\d]|%)|^[(\[](.*)[)\]]$", r"\1", cell.strip())


def _is_factor(cell: str) -> bool:
    """Whether what reads as a number is a power of ten before a unit, or a unit such as 1/s."""
    return bool(re.match(r"[×x]? ?10(?:\^|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])|1/[^\W\d]", cell))


def _is_unit(cell: str, words: Lexicon) -> bool:
    return cell[0] in "[(" or _is_factor(cell) or bool(_COVERAGE.fullmatch(cell)) or words.is_unit(_bare(cell))
