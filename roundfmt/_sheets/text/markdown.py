"""The rows of a Markdown table, with its markup turned into the text that it shows."""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from ..sheet import NumberedRow
from .latex import as_printed

# The line between the header and the rows, which tells Markdown from other text that is parted by bars.
is_markdown_rule = re.compile(r"(?=.*--)\s*\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?\s*)?\s*").fullmatch

_CELL = re.compile(r"((?:\\.|[^|])*)(?:\||$)")
_EMPHASIS = re.compile(r"^(\*\*|__|`)(.+)\1\s*$")
_HAS_MATHS = re.compile(r"(?<!\\)\$[^$]{0,300}?(?:\\[a-zA-Z,]|[_^]\{)[^$]{0,300}\$").search
_LINK = re.compile(r"(?<!\\)\[([^\[\]]{1,200})\]\((?:#|https?:)[^\s()]*\)")
_MARKUP = re.compile(r"\\([!-/:-@[-`{-~])|<sup>(\+[^<]+)</sup><sub>([^<]+)</sub>|&#?\w+;|<br ?/?>")


def markdown_rows(lines: Iterator[str]) -> Iterator[NumberedRow]:
    rule = ""
    for number, (line, following) in enumerate(pairwise(chain(lines, [""])), 1):
        rule = following if "--" in following and is_markdown_rule(following) else rule * ("|" in line)
        cells = _CELL.findall(_opening_like(rule, line.strip()) + "|")[:-1]
        yield number, [_as_shown(without_emphasis(_LINK.sub(r"\1", cell).strip())) for cell in cells]


def has_markdown_table(lines: Sequence[str]) -> bool:
    """Whether these are one, or prose with one in it. Dashes with bars may also rule off groups of aligned columns."""
    rules = [(at, above, line) for at, (above, line) in enumerate(pairwise(lines)) if is_markdown_rule(line)]
    return any(not at or (line.lstrip()[0] == "|" and above.count("|") == line.count("|")) for at, above, line in rules)


def _as_shown(cell: str) -> str:
    return as_printed(cell) if _HAS_MATHS(cell) else _MARKUP.sub(_shown, cell)


def _opening_like(rule: str, line: str) -> str:
    """Each line may have a leading bar or lack it. In a line that is a cell short, the bar ends an empty one."""
    has_bar = line.startswith("|")
    if not rule or has_bar == rule.lstrip().startswith("|"):
        return line
    if not has_bar:
        return f"|{line}"
    return line if line.strip("|").count("|") < rule.strip().strip("|").count("|") else line[1:]


def without_emphasis(cell: str) -> str:
    return _EMPHASIS.sub(r"\2", cell)


def _shown(markup: re.Match[str]) -> str:
    if markup[2]:
        return f" {markup[2]} {markup[3]}"
    return markup[1] or ("\n" if markup[0].startswith("<") else html.unescape(markup[0]))
