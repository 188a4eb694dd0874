"""One header: its column's name, and the unit, power of ten, k or P that it may state."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..._sheets.cells import Numeric
from ..._sheets.text.latex import as_printed
from ..._units.system import UnitSystem
from .constants import Constant, split_constant
from .header_units import NOTE_AT_END, is_voltage, split_factor, split_header
from .names import UNCERTAINTIES, Meaning, meaning_of

LONGEST_HEADER = 300
_STATED = re.compile(
    r"[(\[,;]?\s*(?:\b(?:bei|for|at|при)\s+)?(?<!\w)(?:(k)|[PР])\s*(?:=|(?<=k):)\s*([0-9]+(?:[.,][0-9]+)?(?:\s?%)?)\s*[)\]]?",
    re.IGNORECASE,
)
# As geochemists write it, 2s is two standard deviations; 2 s is a time.
SIGMAS = r"([1-3])(?:(?:[ _]?-?| ?[x×*] ?)(?:σ|(?i:sigma|s\.?[de]\b\.?))|s\b)"
_CONFIDENCE = r"(?: (?:C\.?[IL]\.?|V[BN]|(?i:(?:level of )?conf(?:idence|\.)(?: level| interval)?)))?"
# Beside the name of an uncertainty, 2σ is a coverage factor and 95 % a probability.
_IMPLIED = re.compile(
    rf"[(\[,;]?\s*(?:(?<![\w.,^])(?<!\^-){SIGMAS}"
    rf"|[~≈]?(?<![0-9.,^])(?<!\^-)(?<!\bU)((?:68|9[059])(?:[.,][0-9]+)?) ?%{_CONFIDENCE})\s*[)\]]?"
)
_ENDS_IN_SIGMAS = re.compile(
    r"(?i)(.*[^\W_])(?:[_ .]|(?<=error))([1-3]) ?(?:σ|sig(?:ma|\.)?|s[de]|std(?:ev)?|(?<=error.)s)"
    r"(?: ?\((?:int|prop)\))?"  # internal or propagated
).fullmatch
_STARTS_WITH_SIGMAS = re.compile(r"^([1-3] ?(?:σ|sigma|s[de]))[_ ](.+)", re.IGNORECASE)
_ENDS_IN_COVERAGE = re.compile(r"σ\)$|% CI(?: \([^()]+\))?$").search  # as "Age (2σ)" and "Age 95% CI" do
_RELATIVE_TO = re.compile(r"\b([uU])_?r(?=\((?![mkµ]?V\)))")  # the GUM's u_r(x), unlike the voltage U_r(V)
_IS_SET_APART = re.compile(
    r"([^{}<>$\\]*[^\W_])(?: \{(\S+)\}| <(\S+)>|\.\.([^.\s]+)\."
    r"|(?:: |(?<=[^\W\d]{4}) [-–] | ± ?)([^\W\d]\S+|g)| \(([^()\s]+))"
).fullmatch
_IS_OF_WORD = re.compile(r"[Uu] ?\([^\W\d_]{4,}\)").fullmatch  # U(force)
_IS_MERE_REMARK = re.compile(r"|CI|(?:± ?)?\(?(?:abs|int|ext|prop)\.?\)?").fullmatch  # beside 2σ
_HAS_LATEX = re.compile(r"\$.+\$|\\[a-zA-Z]{2}").search
_IS_DECIMAL = re.compile(r"-?[0-9]+[.,][0-9]+(?:[eE][-+]?[0-9]+)?").fullmatch
FOOTNOTE_MARK = "[*†‡ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐᵖʳˢᵗᵘᵛʷˣʸᶻ]"
_MARK_AT_END = re.compile(
    rf"(?<=[)\]])(?:{FOOTNOTE_MARK}|')+$|(?<=^[1-3][sσ]){FOOTNOTE_MARK}+$|(?<=[^\W\d]{{3}}){FOOTNOTE_MARK}+$"
)
_FOOTNOTE = re.compile(r"(?: \(| ?\[)([a-z])[)\]]\s*$")
_UNIT_AND_UNCERTAINTY = re.compile(r"(.+[(\[][^()\[\]±]*[^\s()\[\]±]) ?± ?([^()\[\]]+)([)\]])").fullmatch
_IS_FRACTION = re.compile(r"(.+?) ?[(\[]1[)\]]").fullmatch
_LIMITS = ("tolerance", "limit", "full_scale", "resolution")  # after which a number with ± is no uncertainty
_LOOK_ALIKES = str.maketrans("（）［］△", "()[]Δ")


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    header: str
    name: str  # the header without its unit
    meaning: Meaning = field(default_factory=Meaning)
    unit: str | None = None
    power: int = 0  # of ten, which stands with the unit
    k: str | None = None
    probability: str | None = None
    constant: Constant | None = None  # the uncertainty of all its rows

    @property
    def kind(self) -> str | None:
        return self.meaning.plain_kind

    @property
    def is_added(self) -> bool:
        """Whether it is none of the table's own, and only repeats a constant."""
        return self.meaning.kind == "constant"

    def in_brackets(self, unit: str) -> str:
        """What a header that is written anew has after its name: this unit, and the k and P that it stated."""
        stated = (f"{key} = {figure}" for key, figure in (("k", self.k), ("P", self.probability)) if figure)
        return ", ".join(filter(None, [unit, *stated]))

    def __str__(self) -> str:
        return repr(self.header) if self.header else f"number {self.index + 1}"


def has_footnotes(cells: Sequence[str]) -> bool:
    """Whether letters in brackets run on as [e], [f], [g] do. Then [g] is no gram."""
    letters = {ord(mark[1]) for cell in cells if (mark := _FOOTNOTE.search(cell[-10:]))}
    return any({letter + 1, letter + 2} <= letters for letter in letters)


def read_header(index: int, cell: str, units: UnitSystem, *, has_mark: bool) -> Column:
    header = " ".join(cell.split())
    if not header or isinstance(cell, Numeric) or len(header) > LONGEST_HEADER or _IS_DECIMAL(header):
        return Column(index, header, header)
    text = (as_printed(header) if _HAS_LATEX(header) else header).translate(_LOOK_ALIKES)
    text = re.sub(r"(?<=\w) ?\+/?- ?(?=[^\W\d]|$)", " ± ", text).strip()
    text = _with_usual_brackets(text, units)
    text = _RELATIVE_TO.sub(r"\1rel", text)
    text = _without_own_uncertainty((_FOOTNOTE if has_mark else _MARK_AT_END).sub("", text))
    rest, constant = split_constant(text, units)
    column = _read(index, header, rest, units)
    if constant and column.meaning.kind in _LIMITS:
        return _read(index, header, text, units)
    if constant and column.kind == "letter_u" and is_voltage(column.unit or ""):
        column = replace(column, meaning=Meaning())
    return column if column.meaning.kind in (*UNCERTAINTIES, "error") else replace(column, constant=constant)


def _read(index: int, header: str, text: str, units: UnitSystem) -> Column:
    column = _without(_STATED, Column(index, header, text), units)
    if _IMPLIED.search(text):
        bare = _without(_IMPLIED, replace(column, name=_without_matches(_STATED, text)), units)
        if not bare.unit and (stem := re.fullmatch(r"(.*[)\]]) ?±", bare.name)):  # as in Age (Ma) ± 2σ
            name, power, unit = split_header(stem[1], units)
            bare = replace(bare, name=f"{name} ±", meaning=meaning_of(f"{name} ±"), unit=unit, power=power)
        is_named = bare.meaning.kind in UNCERTAINTIES or bool(_IS_MERE_REMARK(bare.name))
        column = replace(bare, meaning=bare.meaning._replace(kind="uncertainty")) if is_named else column
        if not is_named and _ENDS_IN_COVERAGE(text) and not meaning_of(f"{bare.name} error").qualifiers:
            column = replace(bare, name=f"{bare.name} ±", meaning=Meaning("uncertainty", subject=bare.name))
        if bare.name in ("+", "-", "−"):  # as in +1σ
            column = replace(bare, name=f"{bare.name}σ", meaning=meaning_of(f"{bare.name}uncertainty"))
    if not column.k and (sigmas := _ENDS_IN_SIGMAS(_STARTS_WITH_SIGMAS.sub(r"\2_\1", column.name))):
        own = meaning_of(sigmas[1])
        is_named = own.plain_kind == "uncertainty" or sigmas[1].lower().endswith("error")
        meaning = Meaning("uncertainty", frozenset({"namesake"}), own.subject if is_named else sigmas[1])
        column = replace(column, name=f"{sigmas[1]} σ", meaning=meaning, k=sigmas[2])
    if level := re.search(r"\bU[ _]?(9[59])\b", header, re.IGNORECASE):
        column = replace(column, probability=column.probability or f"{level[1]} %")
    if column.kind == "letter_u" and (column.k or column.probability or column.name == "MU"):
        return replace(column, meaning=column.meaning._replace(kind="uncertainty"))
    if column.meaning.kind == "letter_u" and _IS_OF_WORD(column.name) and not is_voltage(column.unit or "V"):
        return replace(column, meaning=column.meaning._replace(kind="uncertainty"))
    if column.name in ("U_C", "UC") and is_voltage(column.unit or ""):
        return replace(column, meaning=Meaning())  # the voltage of a capacitor, unlike u_c
    if column.kind in ("k", "unit", "name") and column.unit not in (None, "1", "-"):
        return replace(column, meaning=Meaning())  # k in N/m is a spring constant
    return column


def _with_usual_brackets(text: str, units: UnitSystem) -> str:
    """Around a unit that is set apart as in "Mass {g}", "Error: mg" and R's Mass..g. But "m ± dm" has none."""
    match = _IS_SET_APART(text)
    if match and "±" in text and meaning_of(match[1]).plain_kind not in UNCERTAINTIES:
        return text
    unit = next(filter(None, match.groups()[1:])) if match else ""
    return f"{match[1]} ({unit})" if match and units.knows(unit) and unit not in ("min", "in", "Mg") else text


def _without_own_uncertainty(text: str) -> str:
    """Age (Ma ± 1σ) is in Ma, and has k = 1."""
    match = _UNIT_AND_UNCERTAINTY(text)
    if not match:
        return text
    start, spread, bracket = match.groups()
    if sigmas := re.fullmatch(SIGMAS, spread):
        return f"{start}{bracket} (k = {sigmas[1]})"
    return start + bracket if meaning_of(spread).plain_kind in UNCERTAINTIES else text


def _without(coverage: re.Pattern[str], column: Column, units: UnitSystem) -> Column:
    """The column with the k and P that its name states taken out of that, and the rest read."""
    k, probability = column.k, column.probability
    for first, second in coverage.findall(column.name):
        if coverage is _STATED:
            k, probability = (second, probability) if first else (k, second)
        else:
            k, probability = first or k, f"{second} %" if second else probability
    name, power, unit = split_header(_without_matches(coverage, column.name), units)
    if not unit and (fraction := _IS_FRACTION(name)) and "relative" in meaning_of(fraction[1]).qualifiers:
        name, unit = fraction[1], "1"
    return Column(column.index, column.header, name, meaning_of_header(name), unit, power, k, probability)


def meaning_of_header(name: str) -> Meaning:
    if (factored := meaning_of(split_factor(name)[1])).qualifiers & {"relative"}:
        return factored
    # "Messwert / Measured value" is one name in two languages.
    first, slash, second = name.partition("/")
    if slash and meaning_of(first).plain_kind and meaning_of(first).plain_kind == meaning_of(second).plain_kind:
        return meaning_of(first)
    stem = meaning_of(NOTE_AT_END.sub("", name))
    return stem if stem.plain_kind and not meaning_of(name).plain_kind else meaning_of(name)


def _without_matches(coverage: re.Pattern[str], text: str) -> str:
    def remainder(match: re.Match[str]) -> str:
        """What stays of the brackets around `k = 2`: those that it shares with a unit, as in (mV, k = 2)."""
        first, last = match[0][0], match[0].rstrip()[-1]
        opens, closes = first in "([", last in ")]"
        return first if opens and not closes else last if closes and not opens else " "

    rest = coverage.sub(remainder, text)
    return " ".join(re.sub(r"(?<=[(\[])[\s,;]+|[(\[]\s*[)\]]", "", rest).split()).strip(" ,;")
