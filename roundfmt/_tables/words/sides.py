"""Two columns side by side whose names differ only in what marks the upper side of an uncertainty and the lower."""

import re
from dataclasses import replace
from itertools import pairwise

from .column import Column
from .glossary import folded_words
from .names import BASES, SIDES, UNCERTAINTIES, Meaning, hints_at_uncertainty, meaning_of
from .partners import partners

# By themselves, most of these say something else: "Error up" is the deviation of a run, and "min" the least of several.
_MARKS = {
    **dict.fromkeys(("+", "up", "hi", "high", "upper", "plus", "p", "u"), "plus"),
    **dict.fromkeys(("-", "down", "dn", "lo", "low", "lower", "minus", "m", "l", "min"), "minus"),
}
_WORDS = "|".join(filter(str.isalpha, _MARKS))
_MARKED = (
    re.compile(r"([dδΔ]_?\w+) ?([-+])()").fullmatch,
    re.compile(rf"(?i)(.+?)(?:[ _]|(?<=err))({_WORDS})()").fullmatch,
    re.compile(rf"(?i)(.+?)[ _]({_WORDS})([ _]\w+)").fullmatch,
    re.compile(r"(?i)()([-+]|plus|minus)()").fullmatch,
)


def with_sides(columns: list[Column]) -> list[Column]:
    return _with_labelled_sides(_with_marked_sides(columns))


def _with_marked_sides(columns: list[Column]) -> list[Column]:
    """Such as dx+ and dx-, or flux_err_up and flux_err_down, beside the column that they are named after."""
    meanings: dict[Column, Meaning] = {}
    for pair in pairwise(columns):
        (stem, mark), (other_stem, other_mark) = map(_split, pair)
        if not (mark and other_mark) or stem != other_stem or _MARKS[mark] == _MARKS[other_mark]:
            continue
        sides = dict(zip(pair, (_MARKS[mark], _MARKS[other_mark]), strict=True))
        is_known = all(side in each.meaning.qualifiers for each, side in sides.items())
        if not is_known and (whole := _whole(pair, stem, mark, columns)):
            meanings |= {each: whole._replace(qualifiers=whole.qualifiers | {side}) for each, side in sides.items()}
    return [replace(each, meaning=meanings[each]) if each in meanings else each for each in columns]


def _whole(pair: tuple[Column, Column], stem: str, mark: str, columns: list[Column]) -> Meaning | None:
    """What the two mean together, unless a quantity has their mark too, as "Indication up" and p have."""
    values = [each for each in columns if each not in pair and not hints_at_uncertainty(each.name)]
    quantities = (each for each in values if not re.match(r"[dδΔ]_?\w(?![^\W_])", each.name))
    if any(mark in (_split(each)[1], *folded_words(each.name)[-1:]) for each in quantities):
        return None
    own = meaning_of(stem) if stem else Meaning("uncertainty")
    if own.kind in UNCERTAINTIES and not own.subject:
        is_open = (len(mark) == 1 and mark.isalpha()) or any(each.meaning.kind in BASES for each in values)
        return None if is_open else own
    whole = replace(pair[0], name=stem, meaning=own)
    value = next((value for value, spread, _ in partners([*values, whole]) if spread is whole), None)
    if not value or value.name not in stem:
        return None
    return Meaning(whole.meaning.kind or "uncertainty", whole.meaning.qualifiers | {"namesake"}, value.name)


def _split(column: Column) -> tuple[str, str]:
    """Its name without the mark, and the mark."""
    match = next(filter(None, (marked(column.name) for marked in _MARKED)), None)
    return (match[1] + match[3], match[2].lower()) if match else ("", "")


def _with_labelled_sides(columns: list[Column]) -> list[Column]:
    """Beside "stat +" and "stat -", as HEPData writes them, "lumi +" and "lumi -" are another component."""
    sides = {
        column: (plus.name[:-2], side)
        for plus, minus in pairwise(columns)
        if plus.name.endswith(" +") and minus.name == f"{plus.name[:-1]}-"
        for column, side in zip((plus, minus), SIDES, strict=True)
    }
    labels = [label for label, _ in sides.values()]
    if not any(each.kind == "scatter" for each in sides) or len(set(labels)) < len(labels) // 2:
        return columns

    def labelled(column: Column) -> Column:
        label, side = sides[column]
        return replace(column, meaning=Meaning("scatter", frozenset({"labelled", side}), label, has_symbol=True))

    return [labelled(each) if each in sides and not each.kind else each for each in columns]
