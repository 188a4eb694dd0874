"""The rows of a LaTeX table, with its markup turned into the text that it prints."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from ..._numbers.numerals import TO_SUPERSCRIPT
from ..sheet import LONGEST_CELL, RULE, TABLE_END, NumberedRow
from .latex_columns import GROUP, declared_joints, with_joints, with_whole_declarations

_OPTION = r"(?:\[[^\[\]]*\])?"
_TABLES = "(?:tabular|array|longtable|tblr)"
# What lays a table out, and prints no cell.
_LAYOUT = re.compile(
    rf"\\begin\{{{_TABLES}[xy*]?\}}(?:\s*{_OPTION}\s*{GROUP})+|\\rule{_OPTION}{GROUP}{GROUP}"
    rf"|\\(?:begin|end|label|cline|hhline|cmidrule|rowcolor|cellcolor|noalign|[hv]space|[hv]?phantom)(?:\([lr]+\))?{_OPTION}"
    rf"{GROUP}{_OPTION}"
    rf"|\\(?:hline|(?:top|mid|bottom)rule|addlinespace|centering|end(?:first|last)?(?:head|foot))\b{_OPTION}"
)
_TABLE_START, _TABLE_END = (re.compile(rf"\\{end}\{{{_TABLES}") for end in ("begin", "end"))
_ROW_END = re.compile(rf"\\\\\*?{_OPTION}|\\tabularnewline")
# A cell of several lines.
_STACK = re.compile(
    rf"\\begin\{{tabular\}}{_OPTION}{GROUP}([^&]{{0,500}}?)\\end\{{tabular\}}|\\(?:makecell|shortstack|thead){_OPTION}({GROUP})"
)
_SPANNING = re.compile(rf"\s*\\multicolumn\s*\{{([0-9]{{1,2}})\}}\s*{GROUP}(.*)")
_OF_SEVERAL_ROWS = re.compile(r"\s*\\multirow\{([1-9][0-9]?)\}")
# Commands that only choose a type face, or print their argument as it is.
_STYLE = re.compile(
    r"\\(?:(?:text|math|sym)(?:rm|bf|md|it|sf|sl|tt|up|normal)?|ensuremath|mathbin|mbox|emph|bm|boldsymbol|caption"
    r"|left|right|[bB]igg?[lr]?|leavevmode|bf|it|rm|bfseries|tiny|small|[lL]arge|(?:footnote|script)size|displaystyle)(?![a-zA-Z])\s*"
    rf"|\\multirow{GROUP}{GROUP}|\\scalebox{GROUP}"
)
# The package units has the number where siunitx has its options.
_WITH_UNIT = re.compile(rf"\\unit\[([^\[\]=]+)\]({GROUP})")
_FRACTION = re.compile(rf"\\(?:[dts]|nice|unit)?frac\s*({GROUP})\s*({GROUP})")
_SIUNITX = re.compile(rf"\\(?:SI|qty|num|si|unit|tablenum)(?![a-zA-Z]){_OPTION}\s*({GROUP})")
# Its short forms, such as \cm. \pm is the sign ±.
_SHORT_UNIT = re.compile(r"\\(?!pm)([pnumcdkMG]?)(m|g|s|A|V|W|J|N|K|F|Hz|Pa|eV|mol|[lL])(?![a-zA-Z])")
_RAISED = str.maketrans("abcdefgh", "ᵃᵇᶜᵈᵉᶠᵍʰ")  # the marks of footnotes
_SIGNS = {"pm": "±", "times": "×", "cdot": "·", "circ": "°", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "mu": "µ"}
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303", "dot": "\u0307"}
# Only over a letter: over a digit, a bar or a dot makes the decimal recur.
_ACCENTED = re.compile(rf"\\({'|'.join(_ACCENTS)})\{{([^\W\d_])\}}")
# The prefixes and units of siunitx.
_UNITS = dict(
    pair.split("=")
    for pair in re.findall(
        r"\S+",
        "femto=f pico=p nano=n micro=µ milli=m centi=c deci=d hecto=h kilo=k mega=M giga=G tera=T per=/ squared=² "
        "cubed=³ metre=m meter=m gram=g kilogram=kg second=s minute=min hour=h ampere=A kelvin=K mole=mol candela=cd "
        "hertz=Hz newton=N pascal=Pa bar=bar joule=J watt=W coulomb=C volt=V farad=F ohm=Ω siemens=S tesla=T henry=H "
        "litre=L liter=L becquerel=Bq electronvolt=eV decibel=dB radian=rad degree=° celsius=°C degreeCelsius=°C "
        "percent=% AA=Å angstrom=Å textcelsius=°C textmu=µ textdegree=° textpm=± textless=< textgreater=> "
        "textbar=| textquotesingle=' "
        'textquotedbl=" textasciigrave=`',
    )
)


def has_table(lines: Iterable[str]) -> bool:
    return any(_TABLE_START.match(line.lstrip()) for line in lines)


def latex_rows(lines: Iterator[str]) -> Iterator[NumberedRow]:
    """Each row is numbered as its last line, or as the next if an earlier row has ended on that one."""
    last = 0
    for number, cells in _rows(with_whole_declarations(lines)):
        last = max(number, last + 1)
        yield last, cells


def _rows(lines: Iterator[str]) -> Iterator[NumberedRow]:
    """A row ends with its line, unless it is within an environment, where only two backslashes end it."""
    begun, is_enclosed, is_document = "", False, False
    joints: dict[int, str] = {}
    merged: dict[int, list[str]] = {}
    for number, line in enumerate(lines, 1):
        if line.lstrip().startswith(("%", "#")):
            mark, text = line.lstrip()[0], _ROW_END.sub("", line).lstrip("%# \t")
            yield number, [cell.strip() for cell in f"{mark} {text}".split("&" if "&" in text else ",")]
            continue
        line = _STACK.sub(lambda stack: _ROW_END.sub(" ", stack[1] or stack[2] or ""), line) if is_enclosed else line
        is_document = is_document or "\\begin{" in line
        joints = joints if is_enclosed else declared_joints(line)
        is_within = is_enclosed or bool(_TABLE_START.search(line))
        is_enclosed = is_within and not _TABLE_END.search(line)
        # In a file that only borrows LaTeX's ampersands, a per cent sign is one.
        code = _LAYOUT.sub("", re.split(r"(?<!\\)%", line)[0] if is_within or "\\" in line else line)
        if is_document and not is_within:
            if "&" in code:
                yield number, [f"% {code.strip()}"]  # which may be a row of a kind of table that we do not know
            continue
        *ended, begun = _ROW_END.split(f"{begun} {code}")
        if not (is_enclosed and ("&" in begun or "\\multirow" in begun) and len(begun) < LONGEST_CELL):
            ended, begun = [*ended, begun], ""
        rows = [with_joints(_cells(row, merged), joints) for row in ended if row.strip()]
        if not rows and line.strip() and is_enclosed == is_within and not _TABLE_START.search(line):
            rows = [[RULE]]
        if is_within and not is_enclosed:
            rows.append([TABLE_END])
            merged.clear()
        yield from ((number, cells) for cells in rows)
    if begun:
        yield number, _cells(begun, merged)


def _cells(row: str, merged: dict[int, list[str]]) -> list[str]:
    """`merged` holds, for each column, a number that spans several rows: once for each row that is yet to come."""
    cells: list[str] = []
    for source in re.split(r"(?<!\\)&", row):
        spanning = _SPANNING.match(source)
        text, above = as_printed(spanning[2] if spanning else source), merged.pop(len(cells), [])
        rows = _OF_SEVERAL_ROWS.match(source) if re.match(r"[-+(]?[0-9]", text) else None
        merged[len(cells)] = [text] * (int(rows[1]) - 1) if rows else [] if text else above[1:]
        cells.append(text or "".join(above[:1]))
        if spanning:
            cells += [""] * (int(spanning[1]) - 1)
    return cells


def as_printed(source: str) -> str:
    """A command that we do not know stays, so that a number that it would change is not read as one."""
    text = _STYLE.sub("", _SIUNITX.sub(_argument, _WITH_UNIT.sub(r"\1 \2", source))).replace("{,}", ",")
    text = _FRACTION.sub(_quotient, text.replace(r"\textsubscript", "_").replace(r"\textsuperscript", "^"))
    text = re.sub(r"\^\{?o\}?(?=\$? ?[CFС]\b)", "°", text.replace(r"\textasciicircum{}", "^"))
    text = _ACCENTED.sub(lambda accented: accented[2] + _ACCENTS[accented[1]], text)
    text = re.sub(r"\\([a-zA-Z]+)( (?=[a-zA-Z\\]))?", lambda command: _symbol(command[1]) or command[0], text)
    text = re.sub(r"(?<!\\)\$|\\[()!]|\^(?=\{?°)", "", text)
    text = re.sub(r"\^\{([+0-9][^{}]*)\}_\{([-−][^{}]*)\}|_\{([-−][^{}]*)\}\^\{([+0-9][^{}]*)\}", _two_sides, text)
    text = re.sub(r"\^(?:\{([-+]?[0-9]+)\}|([0-9]))", lambda up: (up[1] or up[2]).translate(TO_SUPERSCRIPT), text)
    text = re.sub(r"(?<=[0-9)])(?:\^|\\tnote)\{?([a-h])\}?$", lambda mark: mark[1].translate(_RAISED), text.strip())
    text = re.sub(r"\\[,;: ]|~", " ", re.sub(r"(?<!\\)[{}]", "", text))
    text = " ".join(re.sub(r"\\([%&_#$])", r"\1", text).split())
    return re.sub(r"(?<=[(\[/]) (?=\S)(?<! / )| (?=[)\]])", "", text)


def _argument(siunitx: re.Match[str]) -> str:
    """There, a unit may start with "per", and the power of ten after an uncertainty is that of the value too."""
    argument = _SHORT_UNIT.sub(lambda unit: f"{{{unit[1].replace('u', 'µ')}{unit[2]}}}", siunitx[1])
    if re.match(r"\{\s*\\per\b", argument) and not re.search(r"[0-9][\s\\,;~}]*$", siunitx.string[: siunitx.start()]):
        return f"1{argument} "
    return re.sub(r"^\{(.+(?:\+-|\\pm).+?)([eE][-+]?[0-9]+)\}$", r"(\1)\2", argument) + " "


def _quotient(fraction: re.Match[str]) -> str:
    """A fraction of numbers stays as it is: after a whole number, as in 1½, its digits would join those."""
    if all(re.fullmatch(r"\{[0-9.,]+\}", part) for part in fraction.groups()):
        return fraction[0]
    above, below = (as_printed(part) for part in fraction.groups())
    return " " + "/".join(f"({part})" if re.search(".[-+ ·/]", part) else part for part in (above, below))


def _two_sides(sides: re.Match[str]) -> str:
    return f" +{(sides[1] or sides[4]).removeprefix('+')} {sides[2] or sides[3]}"


def _symbol(command: str) -> str | None:
    if known := _SIGNS.get(command.removeprefix("up")) or _UNITS.get(command):
        return known
    letter = re.sub("^(?:var|up(?!silon))+", "", command).replace("ambda", "amda")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if letter[:1].isupper() else 'SMALL'} LETTER {letter}")
    except KeyError:
        return None
