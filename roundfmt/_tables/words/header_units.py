"""The unit that a header states beside its name, with its power of ten."""

import re

from ..._numbers.numerals import FROM_SUPERSCRIPT
from ..._units.system import UnitSystem
from .glossary import entries, spelling
from .names import DIFFERENCES, UNCERTAINTIES, meaning_of
from .slashes import parted_at_slash
from .spellings import respelt
from .symbols import ends_in_function, is_argument, is_no_unit_of

_LONGEST_UNKNOWN = 12  # of the units that we do not know
_ENDS_IN_BRACKETS = re.compile(r".*[)\]]").fullmatch
_ENDS_IN_CONTENT = re.compile(r"(.*\S)[ _]((?i:wt|vol|mol)\.?%)").fullmatch
PER_CENT = re.compile(
    r"(?<![0-9])(?<![0-9] )%|(?<![^\W_])(?:per ?cent|perc|pct|p[eo]rcentuale?|prozentual\w*)(?![^\W_])", re.IGNORECASE
)
# As in "Mass (g) mean". In "f(T) fit" and "Fe (III) content" they hold no unit.
_BRACKETS_WITHIN = re.compile(
    r"([^()\[\]]+?)(?: \(| ?\[)([^()\[\]]+)[)\]](?:[ _,]+|(?: [-–—]|:) )((?:[^\W\d_]|@)[^()\[\]/]+)"
).fullmatch
_JOINED = re.compile(r"\s*/\s*|\s+(?:in|IN|In|en|в)\s+|\s*,\s*")
_IS_RATE = re.compile(
    r"((?:(?:[dδΔ∆σu]|delta|sigma|err)[ _]?)?(?:[Nn]|(?i:counts|cts|events|impulse?|imp))(?:[ _0-9][^/]*)?)/ ?(s|min|h)"
).fullmatch
_POWER = (
    r"(?:10(?:\^|\*\*)[({]?([-+−]?[0-9]{1,2})[)}]?|10([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})"
    r"|(?:1|(?<![^\W_])(?=.[-+−]))[eE]([-+−]?0?[0-9]{1,2})|10([-−][0-9]{1,2}))"
)
_POWER_BEFORE = re.compile(rf"[×xх*·]? ?{_POWER}(?![0-9]) ?[×*·]? ?(.*)")
_POWER_AFTER = re.compile(rf"(.*?) ?[×xх*·] ?{_POWER}")
_FACTOR_BEFORE = re.compile(
    rf"(?P<factor>1(?P<zeros>00+)|{_POWER}) ?[ ×*·] ?(?P<symbol>(?:[^\W\d]{{1,3}}|[uU]rel|\w+_\w+)(?:\(.+\))?[0-9]?)"
).fullmatch
# What stands in brackets after a name without being a unit. A note leaves the name's meaning as it is.
_NOTE = (
    r"(?:median|calc|theo|obs|meas|fit|sim|pred|literat|berech|gemess|расч|теор|эксп|изм)[^\d/()]*|lit\.?"
    r"|(?:[a-z]+[- ])?[a-z]{3,}ed|final|initial|left|right|links|rechts|const"
    r"|iqr|(?:arc)?(?:sin|cos|tan)|[0-9]{2,3}/[0-9]{2,3}"  # a function, or the masses of a ratio
    r"|[^()]*\b(?:et al|etc|e\.g|https?)\b.*|[^()]+, (?:19|20)[0-9]{2}"  # a source
    r"|(?!.*\b(?:per|pro|since)\b)[^\W\d_]{4,}(?:,? [^\W\d_]+){3,}"  # a phrase
    r"|[1-9][0-9]+(?:[.,][0-9])? ?°[CF]"  # a condition; but 20 mV may be the unit, as that of a division
    r"|[^()]*[=<>][^()]*|(?!deg|grad|град)[^\W\d_]{3,}(?: [0-9]+|(?-i: [A-D]))"  # n = 5, run 1, rod A
)
NOTE_AT_END = re.compile(rf" ?[(\[](?:{_NOTE})[)\]]$", re.IGNORECASE)
_REMARKS = re.compile(
    r"(?:abs|rel|exp|std|standard|corr|korr|mean|avg|average|raw|max|total|before|after|as |vor|nach|mittel|erw"
    r"|int$|intern|ext$|extern|prop$|propag|stat|sys|upper|lower|plus|minus|up$|down$"
    rf"|сист$|стат$|случ$|отн|абс|сред|до |после)[^\d/]*|[-+−0-9.,\s]+%?|±|[uU]|(?:[x×*]|1 ?/) ?10+|{_NOTE}",
    re.IGNORECASE,
)
_KINDS_IN_BRACKETS = ("uncertainty", "error_or_uncertainty", "scatter")
is_voltage = re.compile("[a-zA-Zµкм]*[VvВ]_?(?:pp|p|rms|eff|ss|[AD]C)?").fullmatch
# The unit that follows it would be wrong without it, and it may as well be a factor of the name.
has_lone_power = re.compile(rf"(?<![^ _])(?<![×·*] ){_POWER}(?![^ _])").search
_IS_ARBITRARY = re.compile(r"a\. ?u\.|arb\. ?u(?:\.|nits?)|w\. ?E\.|(?:отн|усл)\. ?ед\.").fullmatch


def split_header(header: str, units: UnitSystem) -> tuple[str, int, str | None]:
    """Its name, its power of ten and its unit."""
    name, written = _name_and_unit(header, units)
    if has_lone_power(name) and header.startswith(f"{name} {written}"):
        return header, 0, None
    power, unit = split_power(written or "")
    return name, power, None if spelling(unit) in entries("no_unit") else respelt(unit, units) or None


def split_power(unit: str) -> tuple[int, str]:
    """A unit such as 10⁻⁹ C as its power of ten and the rest."""
    if before := _POWER_BEFORE.fullmatch(unit):
        *spellings, rest = before.groups()
    elif after := _POWER_AFTER.fullmatch(unit):
        rest, *spellings = after.groups()
    else:
        return 0, unit
    power = int(next(filter(None, spellings)).translate(FROM_SUPERSCRIPT).replace("−", "-"))
    rest = re.sub(r"^, ?|^\[(.*)\]$", r"\1", rest)
    return power, f"1{rest}" if rest.startswith("/") else rest


def split_factor(name: str) -> tuple[int, str]:
    """The power of ten by which a symbol is multiplied, as in "10³ x" and "100 u(x)", and the symbol."""
    if not (match := _FACTOR_BEFORE(name)):
        return 0, name
    return len(match["zeros"]) if match["zeros"] else split_power(match["factor"])[0], match["symbol"]


def last_word_as_unit(name: str) -> tuple[str, str] | None:
    """The name and the unit, if it ends as one does that has a unit."""
    *_, joint = None, *(each for each in _JOINED.finditer(name) if each[0] != "/")
    tail = name[joint.end() :] if joint else ""
    is_word = tail and " " not in tail and not _REMARKS.fullmatch(tail) and not meaning_of(tail).kind
    return (name[: joint.start()], tail) if joint and is_word else None


def _is_unit(text: str, units: UnitSystem) -> bool:
    power, rest = split_power(text)
    is_known = units.knows(rest if len(rest) == 1 else respelt(rest, units))
    return is_known or (bool(power) and len(rest) <= _LONGEST_UNKNOWN) or bool(_IS_ARBITRARY(rest))


def _name_and_unit(header: str, units: UnitSystem) -> tuple[str, str | None]:
    if rate := _IS_RATE(header):
        return rate[1].strip(), f"1/{rate[2]}"
    joints = [(header[: joint.start()], header[joint.end() :], joint[0]) for joint in _JOINED.finditer(header)]
    joints = [joint for joint in joints if joint[0] and joint[1] and not re.search(r"[(\[][^)\]]*$", joint[0])]
    for name, unit, joint in joints:
        parted = parted_at_slash(name, unit) if joint == "/" else (name, unit)
        is_seconds = unit == "c" and "," in joint  # with a Latin letter for the Cyrillic one
        if parted and "," not in unit and (is_seconds or _is_unit(unit, units)):
            return parted
    if bracketed := _in_last_brackets(header, units):
        return bracketed
    within = _BRACKETS_WITHIN(header)
    if within and _is_unit(within[2], units) and not ends_in_function(within[1].rstrip()):
        return f"{within[1].rstrip()} {within[3]}", within[2]
    # A unit that we do not know is believed only after the name of a quantity, and if it is no name itself.
    for name, unit, joint in joints:
        is_short = joint != "/" and len(unit) <= _LONGEST_UNKNOWN and not unit.endswith((" +", " -"))
        if (
            is_short
            and not _REMARKS.fullmatch(unit)
            and meaning_of(name).plain_kind
            and not meaning_of(unit).plain_kind
        ):
            return name, unit
    return _with_per_cent(header)


def _in_last_brackets(header: str, units: UnitSystem) -> tuple[str, str | None] | None:
    """The name and the unit, unless the header ends in no brackets, or in a mere remark."""
    name, unit = _last_brackets(header) or (header, "")
    if not unit:
        return None
    if name.endswith("/") and (parted := parted_at_slash(name[:-1], f"({unit})")) and "/(" in parted[1]:
        return parted
    is_unit = _is_unit(unit, units)
    if is_no_unit_of(name, unit, is_known=is_unit):
        return header, None
    inner, last = _last_brackets(unit) or ("", "")
    if inner.endswith(" ") and meaning_of(name).plain_kind and not is_unit and _is_unit(last, units):
        return f"{name.strip()} {inner.strip()}", last  # as in Mean(Voc (V))
    # Of "(mean; years)", one part is a remark.
    remark, _, rest = (part.strip() for part in unit.replace(";", ",").partition(","))
    if rest and not is_unit and _REMARKS.fullmatch(remark) and _is_unit(rest, units):
        return f"{name.strip()} ({remark})", rest
    if not is_unit and is_argument(unit, name):
        return header, None
    if name and is_unit and not split_power(unit)[1] and _ENDS_IN_BRACKETS(name.strip()):
        stem, own = _name_and_unit(name.strip(), units)  # as in "U (V) (x10^-3)"
        return (stem, f"{unit} {own}") if own and not split_power(own)[0] else (name.rstrip(), unit)
    if name and not is_unit:
        # The brackets may only qualify a name that has its unit, as in "Q (m³/s) (dry)" and "T, K (error)".
        stem, own = _name_and_unit(name.strip(), units)
        is_formula = re.search(r"\S\(.*\]$|/.*\[-\]$", header)  # as dσ/dp(W) [1/GEV] is
        if (own and _is_unit(own, units) and not is_formula) or meaning_of(unit).plain_kind in _KINDS_IN_BRACKETS:
            return f"{stem} ({unit})", own
    return (name.rstrip(" ,/"), unit) if is_unit or not _REMARKS.fullmatch(unit) else None


def _with_per_cent(header: str) -> tuple[str, str | None]:
    if header.strip("± ") == "%":  # what is left of 2σ %
        return header.strip("% "), "%"
    if degrees := re.fullmatch(r"(.*[^\W\d])(°[CF])", header):
        return degrees[1], degrees[2]
    if content := _ENDS_IN_CONTENT(header):
        return content[1], content[2]
    if (share := re.fullmatch(r"(.*?\w) ?(%.*)", header)) and (share[2] == "%" or meaning_of(share[1]).plain_kind):
        return (header, None) if share[1][-1].isdecimal() else (share[1], share[2])
    rest = " ".join(PER_CENT.sub(" ", header, count=1).split()).strip("_ ")
    if PER_CENT.search(header) and meaning_of(rest).kind in (*UNCERTAINTIES, *DIFFERENCES):
        return rest, "%"
    return header, None


def _last_brackets(header: str) -> tuple[str, str] | None:
    """The text before the brackets that end the header, and the text within them."""
    depth = 0
    for position in range(len(header) - 1, -1, -1):
        depth += (header[position] in ")]") - (header[position] in "([")
        if depth <= 0:
            within = re.sub("^(?:in|en|в) |^± ?", "", header[position + 1 : -1].strip())
            return (header[:position], within) if within else None
    return None
