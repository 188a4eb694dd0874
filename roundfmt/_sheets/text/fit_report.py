"""What lmfit, gnuplot and their like print after a fit: a line for each parameter, among lines of other things."""

import re
from collections.abc import Iterator, Sequence

from ..sheet import TABLE_END, NumberedRow

_LONGEST_LINE = 300
_NUMBER = r"[-+]?(?:[0-9]++(?:[.,][0-9]++)?|[.][0-9]++)(?:[eE][-+]?[0-9]+)?"
_PARAMETER = re.compile(
    rf"\s*([^\W\d][^=:;\t]{{0,80}}?)\s*[=:]\s*({_NUMBER})\s*(?:±|\+/?-)\s*({_NUMBER})( [^\s(=][^(=]*)?(?:\s+([(=].*))?"
).fullmatch
_IS_HEADING = re.compile(r"\s*(?:\[\[Variables\]\]|Final set of parameters)").match
_IS_ROW = re.compile(rf"[^=:]*?(?<![\w.]){_NUMBER}[\s,;|&]+{_NUMBER}|.*?(?: +{_NUMBER}){{3}}$").match


def is_fit_report(lines: Sequence[str]) -> bool:
    """Above rows of numbers, such lines are only the conditions of a table."""
    others = [text for line in lines if not _PARAMETER(text := line[:_LONGEST_LINE].rstrip())]
    count = len(lines) - len(others)
    if count and any(map(_IS_HEADING, lines)):
        return True
    return count > 1 and not any(map(_IS_ROW, others))


def parameter_rows(lines: Iterator[str]) -> Iterator[NumberedRow]:
    """Names, results and remarks. The other lines are comments, and each heading starts another table."""
    for number, line in enumerate(lines, 1):
        text = line[:_LONGEST_LINE].rstrip()
        if match := _PARAMETER(text):
            name, value, uncertainty, unit, remark = match.groups("")
            yield number, [name, f"{value} ± {uncertainty}{unit.rstrip()}", remark]
        elif text:
            yield number, [TABLE_END if _IS_HEADING(text) else f"# {text.strip()}"]
