"""Columns whose names say that they are the uncertainty of another: X with dX, u(X), σ_X or "X error"."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .column import LONGEST_HEADER, Column
from .glossary import entries, folded, folded_words, glossary, spelling, words_of
from .header_units import NOTE_AT_END, split_factor
from .names import BASES, UNCERTAINTIES, VALUES, meaning_of

# These may as well make the name of a quantity of its own: a step dt, a difference Δp.
_WEAK = re.compile(r"(?:[dD]elta|DELTA|[dDδΔ∆u]|[es](?!['′″]))[_ ]?\(?(.+?)\)?")
_WEAK_ENDING = re.compile(r"(.+)_e")  # T_e may be that of the electrons
_STRONG = re.compile(
    r"(?:(?-i:σ)|sig(?:ma)?|err|unc)[_ ]?(?! ?/)(.+)|(.+?)(?:err(?:or)?|unc|_sig|(?-i:(?<=[A-Z0-9])std))", re.IGNORECASE
)
# What follows these is no symbol for the column: ε_B is not called B, nor U_Th Th.
_IS_OPERATOR = re.compile(r"[UdεδΔσ]|(?i:delta|sigma|eps(?:ilon)?|log|ln|lg)").fullmatch
_UNKNOWN_UNIT = re.compile(r" ?/ ?[^\W\d]{4,}$|, [^\W\d_]+$")
_ENDS_IN_OPERAND = re.compile(r"[/^]\s*\w{1,2}$").search  # Δc/c is not called c, nor v^2 2
_LONE_CYRILLIC = re.compile("(?<![а-яёА-ЯЁ])[АВЕКМНОРСТХ](?![а-яёА-ЯЁ])")
_LATIN = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_PRIMES = ("'", "′", "*")
_SPELT_OUT = ("uncertainty", "error_or_uncertainty", "scatter")


class Partner(NamedTuple):
    value: Column
    uncertainty: Column
    is_certain: bool  # whether its name can hardly mean anything else


def partners(columns: Sequence[Column]) -> list[Partner]:
    columns = [column for column in columns if 0 < len(column.name) <= LONGEST_HEADER and not column.is_added]
    by_name: dict[tuple[int, str], list[Column]] = {}
    for column in columns:
        for key in _keys(column):
            by_name.setdefault(key, []).append(column)
    by_index = {column.index: column for column in columns}
    found = []
    for column in columns:
        for subject, is_certain in _subjects(column):
            name = "".join(words_of(subject))
            keys = (0, name), (1, name), (2, folded(name) if is_certain or len(name) > 2 else "")
            groups = [[each for each in by_name.get(key, ()) if not _are_twins(each, column)] for key in keys]
            # Right after T_gas, T_sd is not that of Si_T.
            before = by_index.get(column.index - 1)
            if any(groups[1:]) and is_certain and before and words_of(before.name)[:1] == [name]:
                groups.insert(1, [before] if before.meaning.kind not in UNCERTAINTIES else [])
            values = next(filter(None, groups), [])
            if values:
                value = min(values, key=lambda each: _distance(each, column))
                # Far from R_V, U_V is a voltage; and far from a column 1, s1 is a distance.
                is_voltage = column.name[:2] == "U_" and value not in groups[0]
                is_numbered = value.name.isdecimal() and not is_certain
                is_stray = (is_voltage or is_numbered) and value.index + 1 != column.index
                if not (is_stray or _has_siblings(value, column, name, columns)):
                    found.append(Partner(value, column, is_certain))
                break
    found += _by_analogy(columns, found)
    found += _by_abbreviation(_unpaired(columns, found))
    found += _by_word(_unpaired(columns, found), slice(1))
    found += _by_word(_unpaired(columns, found), slice(-1, None))
    found += _by_inner_word(_unpaired(columns, found))
    found += _by_number(_unpaired(columns, found))
    return found + _by_ending(_unpaired(columns, found))


def _are_twins(one: Column, other: Column) -> bool:
    """As s_o and s_o' are, neither of which is the uncertainty of the other."""
    return one.name.rstrip("".join(_PRIMES)) == other.name.rstrip("".join(_PRIMES))


def paired_columns(found: Sequence[Partner]) -> set[Column]:
    return {column for partner in found for column in (partner.value, partner.uncertainty)}


def is_named_in_part(value: Column, spread: Column) -> bool:
    """Whether the uncertainty's name lacks some of the value's."""
    return spelling(value.name) not in spelling(spread.name)


def _unpaired(columns: Sequence[Column], found: Sequence[Partner]) -> list[Column]:
    taken = paired_columns(found)
    return [column for column in columns if column not in taken]


def _has_siblings(value: Column, spread: Column, subject: str, columns: Sequence[Column]) -> bool:
    """Whether "mass error" could as well be that of "mass dry" as that of "mass A", which is not right before it."""
    words = folded_words(value.name)
    is_evident = spread.index == value.index + 1 or (spread.meaning.kind == "scatter" and words[-1] in entries("mean"))
    if len(words) < 2 or words[0] != folded(subject) or is_evident:
        return False
    others = (each for each in columns if each not in (value, spread) and each.meaning.kind not in UNCERTAINTIES)
    return any(folded_words(each.name)[:1] == words[:1] for each in others)


def _by_analogy(columns: Sequence[Column], found: Sequence[Partner]) -> list[Partner]:
    """Beside Ba and Ba_std, U_std belongs to U, though each of these has a meaning of its own."""
    patterns = {
        spread.name.partition(value.name)[::2]
        for value, spread, is_certain in found
        if is_certain and value.name in spread.name
    }
    taken = {partner.uncertainty for partner in found}
    by_name = {column.name: column for column in columns if column not in taken}
    values = {before + name + after: value for before, after in patterns for name, value in by_name.items()}
    pairs = ((values[name], column) for name, column in by_name.items() if name in values)
    return [Partner(value, spread, True) for value, spread in pairs if value is not spread]


def _by_abbreviation(free: Sequence[Column]) -> list[Partner]:
    """u_freq belongs to the one column whose name begins so, and "Temperature error" to the one that begins "Temp"."""
    names = {each: spelling(each.name) for each in free if each.kind is None and each.meaning.kind in (None, "value")}

    def is_like(column: Column, subject: str) -> bool:
        first = spelling("".join(words_of(column.name)[:1]))
        is_cut_short = 3 < len(first) < len(subject) - 2 and subject.startswith(first)
        return is_cut_short or (column.meaning.kind is None and names[column].startswith(subject))

    subjects = {column: spelling(column.meaning.subject) for column in free if column.meaning.kind in UNCERTAINTIES}
    return [
        Partner(values[0], spread, False)
        for spread, subject in subjects.items()
        if len(subject) > 3 or (len(subject) == 3 and not subject.isalpha())
        if len(values := [column for column in names if is_like(column, subject)]) == 1
    ]


def _by_word(free: Sequence[Column], which: slice) -> list[Partner]:
    """A column "Uncertainty of the peak voltage dU" belongs to the one that has the word "peak", or else "voltage"."""
    subjects = {each: words_of(each.meaning.subject)[which] for each in free if each.meaning.kind == "uncertainty"}
    names = {each: folded_words(each.name) for each in free if each not in subjects}

    def having(word: str) -> list[Column]:
        """A longer word counts against it: "volt" may be short for "voltmeter"."""
        alike = [column for column, words in names.items() if any(each.startswith(word) for each in words)]
        is_alone = len(alike) == 1 and len(word) > 3 and word in names[alike[0]]
        return alike if is_alone and alike[0].meaning.kind in (None, "value", "measured", "letter_u") else []

    return [
        Partner(value, spread, True)
        for spread, words in subjects.items()
        for word in words
        for value in having(folded(word))
    ]


def _by_inner_word(free: Sequence[Column]) -> list[Partner]:
    """Pb_sd_dry belongs to Pb_dry or Pb_mean_dry; or to Pb_total_dry, if it stands right after that."""
    words = {column: tuple(folded_words(column.name)) for column in free}
    by_words = {_without_mean(own): column for column, own in words.items()} | {own: x for x, own in words.items()}
    found = []
    for before, spread in pairwise(free):
        own, other = words[spread] if spread.meaning.kind != "error" else (), words[before]
        for at in (at for at in range(1, len(own) - 1) if glossary("names").get(own[at]) in _SPELT_OUT):
            rest = own[:at] + own[at + 1 :]
            is_like = spread.index == before.index + 1 and other[:at] + other[at + 1 :] == rest
            value = before if is_like and before.meaning.kind not in UNCERTAINTIES else by_words.get(rest)
            found += [Partner(value, spread, False)] if value else []
    return found


def _by_number(free: Sequence[Column]) -> list[Partner]:
    """err1 belongs to the one column that ends in 1, or to the one of several that stands right before it."""
    # Beside a reference, Error1 is rather a deviation.
    kinds = ("uncertainty", "scatter") if any(each.meaning.kind in BASES for each in free) else _SPELT_OUT
    spreads = [each for each in free if each.meaning.kind in kinds and each.meaning.subject.isdecimal()]
    found = []
    for spread in spreads if len(spreads) > 1 else ():
        ending = re.compile(f"[^0-9]{spread.meaning.subject}$")
        values = [each for each in free if each.meaning.kind not in UNCERTAINTIES and ending.search(each.name)]
        found += [Partner(each, spread, True) for each in values if not values[1:] or each.index + 1 == spread.index]
    return found


def _without_mean(words: Sequence[str]) -> tuple[str, ...]:
    rest = tuple(word for word in words if folded(word) not in entries("mean"))
    return rest or tuple(words)


def _by_ending(free: Sequence[Column]) -> list[Partner]:
    """σfree belongs to Nfree, and "overall error" to "first overall", if it stands right after that."""

    def is_named_in(value: Column, subject: str) -> bool:
        name, words = spelling(value.name), words_of(subject)
        is_phrase = len(words) > 1 and len(phrase := spelling("".join(words[-2:]))) > 8 and phrase in name
        return is_phrase or (len(spelling(subject)) > 2 and name.endswith(spelling(subject)))

    return [
        Partner(value, spread, False)
        for value, spread in pairwise(free)
        if spread.index == value.index + 1 and value.meaning.kind is None
        for subject, is_certain in _subjects(spread)[:1]
        if is_certain and is_named_in(value, subject)
    ]


def _distance(value: Column, spread: Column) -> tuple[bool, bool, bool, int]:
    """Of several values with one name, it is the nearest before it, and in the same unit if there is one."""
    is_other = value.name.endswith(_PRIMES) != spread.name.rstrip(")").endswith(_PRIMES)
    is_other = is_other or (value.name.endswith(("+", "-")) and value.name not in spread.name)  # of two polarities
    return is_other, value.index > spread.index, value.unit != spread.unit, abs(value.index - spread.index)


def is_standard(column: Column) -> bool:
    """Whether the name is that of a standard uncertainty: in words, as σ, or as the GUM's u(X)."""
    qualifiers = column.meaning.qualifiers
    is_symbol = column.meaning.kind == "sigma" or bool(re.match(r"σ|u ?\(", column.name))
    return "expanded" not in qualifiers and ("standard" in qualifiers or (is_symbol and not column.k))


def _keys(column: Column) -> list[tuple[int, str]]:
    """What another header may call the column, the closest first: its name; its symbol; in any letter case."""
    bare = _bare(column.name)
    words = words_of(bare)
    if not words or (column.meaning.kind in _SPELT_OUT and column.meaning.subject):
        return []
    symbol, sign, _ = bare.partition("=")  # as in c = m/V
    is_named = (
        len(words) > 1 and len(words[-1]) <= 2 and not (sign or _IS_OPERATOR(words[0]) or _ENDS_IN_OPERAND(symbol))
    )
    short = [words[-1]] if is_named else ["".join(words_of(symbol))] if sign else []
    if is_named and len(words) == 2 and len(words[0]) > 3:
        short.append(words[0])
    if column.meaning.kind in VALUES and column.meaning.subject:
        short.append("".join(words_of(column.meaning.subject)))
    short.append(re.sub("(?<=[A-Z0-9])(?:ave|avg|mean)$", "", "".join(words)))
    unnoted = words_of(NOTE_AT_END.sub("", column.name))
    short += ["".join(unnoted), "".join(_without_mean(unnoted))]
    name = "".join(words)
    stem = symbol if sign else _UNKNOWN_UNIT.sub("", column.name)
    return [
        (0, name),
        (0, "".join(words_of(stem))),
        *((1, each) for each in short),
        *((2, folded(each)) for each in (name, *short)),
    ]


def _subjects(column: Column) -> list[tuple[str, bool]]:
    """What the column could be the uncertainty of, and whether its name can hardly mean anything else."""
    name = _bare(column.name)
    meaning = column.meaning if "namesake" in column.meaning.qualifiers else meaning_of(name)
    if "difference" in column.meaning.qualifiers:
        return []
    subjects = []
    if meaning.kind in UNCERTAINTIES and meaning.subject:
        subjects.append((meaning.subject, meaning.kind != "letter_u" or "(" in name))
    if name.startswith("±") and column.kind != "uncertainty":
        subjects.append((name[1:], True))
    if meaning.plain_kind is None or meaning.subject:
        subjects += [(match[1] or match[2], True) for match in [_STRONG.fullmatch(name)] if match]
        if (weak := _WEAK.fullmatch(name)) and not (weak[1].isdecimal() and name[0] in "dD"):  # d_1 is not of x_1
            subjects.append((weak[1], False))
        subjects += [(match[1], False) for match in [_WEAK_ENDING.fullmatch(name)] if match]
    return subjects


def _bare(name: str) -> str:
    """Without LaTeX and a power of ten. A Cyrillic capital that stands alone is the Latin one that it looks like."""
    name = _LONE_CYRILLIC.sub(lambda letter: letter[0].translate(_LATIN), split_factor(name)[1])
    return re.sub(r"\\(?:mathrm|text|textrm|rm)\b|[$\\{}]|(?:[×*·] ?10|\s10(?=[\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹]))\S*$", "", name).strip()
