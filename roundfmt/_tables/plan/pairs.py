"""Values and uncertainties that show by themselves that they belong together."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..words.column import Column
from ..words.glossary import words_of
from ..words.names import (
    BASES,
    COMPONENTS,
    DIFFERENCES,
    READINGS,
    SIDES,
    UNCERTAINTIES,
    hints_at_uncertainty,
    meaning_of,
)
from ..words.partners import Partner, paired_columns, partners
from .plausibility import is_plausible, is_voltage_u
from .sample import Sample
from .side_figures import past_side_figures

NO_VALUES = (*UNCERTAINTIES, "k", "probability", "label")
_COULD_BE_SIGNED = (None, "error_or_uncertainty")
_IS_U_OF = re.compile(r"u\(\w+\)").fullmatch
_INCREMENT = re.compile("^(?:[dD]elta|[dδΔ∆Ee])[_ ]?(.)$")
_IS_SIGMA_OF = re.compile(r"(?:σ|[Ss]igma)[_ ]?\w").match


class Pair(NamedTuple):
    value: Column | None  # None if it is to be computed
    uncertainties: tuple[Column, ...]  # none if the value's cells hold whole results
    reason: str
    is_main: bool = False  # whether it was named by its role, and not as one of several
    printed: Column | None = None


def plausible_partners(sample: Sample) -> list[Partner]:
    """Those by name and by place that their numbers and units do not speak against."""
    by_name = partners(sample.columns)
    named = {partner.uncertainty for partner in by_name}
    found = [*by_name, *(partner for partner in _by_place(sample, named) if partner.uncertainty not in named)]
    found += _by_likeness(sample, paired_columns(found))
    found += _by_turns(sample, found)
    found += _by_symbol(sample, found)
    found = [each._replace(value=past_side_figures(each.value, each.uncertainty, sample)) for each in found]
    found = [partner for partner in found if is_plausible(partner, sample)]
    # The systematic part of an error is not the uncertainty of that error.
    spreads = {partner.uncertainty: partner.is_certain for partner in sorted(found, key=lambda each: each.is_certain)}
    found = [x for x in found if not (x.value in spreads and (spreads[x.value] or part_of(x.uncertainty)[0]))]
    values = {partner.value for partner in found}
    has_certain = {partner.value for partner in found if partner.is_certain}
    found = [
        partner
        for partner in found
        if partner.is_certain or not (partner.uncertainty in values or partner.value in has_certain)
    ]
    return found + _by_constant(sample, paired_columns(found))


def as_one_uncertainty(columns: Sequence[Column]) -> bool:
    """Whether these are one column, or the sides and components of one uncertainty."""
    parts = [part_of(column) for column in columns]
    wholes = [(name, side) for name, side in parts if side is None]
    halves = {(name, side) for name, side in parts if side}
    is_complete = all((name, other) in halves for name, _ in halves for other in SIDES)
    names = [name for name, _ in wholes] + [name for name, side in halves if side == "plus"]
    is_named = len(names) == 1 or None not in names
    return len(set(parts)) == len(parts) and is_complete and len(set(names)) == len(names) and is_named


def part_of(column: Column) -> tuple[str | None, str | None]:
    """The component and the side that its name gives."""
    component, side = (
        next((each for each in choices if each in column.meaning.qualifiers), None) for choices in (COMPONENTS, SIDES)
    )
    return column.meaning.subject if "labelled" in column.meaning.qualifiers else component, side


def _by_place(sample: Sample, named: set[Column]) -> list[Partner]:
    """Each of several columns "error" or ±0.1 after its value; and two numbers with a column of ± between them."""
    columns = [column for column in sample.columns if not sample.is_unit_column(column)]
    # Before a ±, U is uranium or a voltage.
    letters = {column for column, sign in pairwise(columns) if column.kind == "letter_u" and sign.name == "±"}
    generic = [
        each for each in columns if each.kind in UNCERTAINTIES and not each.meaning.subject and each not in letters
    ]
    of_something = (each for each in columns if each.meaning.subject and each not in named)
    generic += [column for column in of_something if column.meaning.kind in ("uncertainty", "error_or_uncertainty")]
    names = [*map(_family, generic)]
    repeated = [column for column, name in zip(generic, names, strict=True) if names.count(name) > 1]
    after = {column: before for before, column in pairwise(columns)}

    def could_be_value(column: Column) -> bool:
        is_lone_scatter = column.kind == "scatter" and names.count(_family(column)) == 1
        return column.kind not in NO_VALUES or column in letters or is_lone_scatter

    def owner(spread: Column) -> Column | None:
        """The second side or component stands after the first, and so may the same as a share."""
        before = after.get(spread)
        return owner(before) if before and before in repeated and _are_of_one(before, spread) else before

    found = [Partner(value, each, True) for each in repeated if (value := owner(each)) and could_be_value(value)]
    found = found if len(found) == len(repeated) else []
    for column, sign in after.items():
        if sign in after and sample.holds_signs(sign):
            found.append(Partner(after[sign], column, True))
    signed = [each for each in after if each.meaning.kind in _COULD_BE_SIGNED and sample.has_plus_minus(each)]
    # A lone one with a header goes by its role.
    if len(signed) > 1 or (signed and (not signed[0].header or any(map(sample.holds_results, columns)))):
        found += [Partner(after[each], each, True) for each in signed if after[each] not in signed]
    return found


def _are_of_one(first: Column, second: Column) -> bool:
    shares = ["relative" in each.meaning.qualifiers or each.unit == "%" for each in (first, second)]
    return (any(part_of(first)) and any(part_of(second))) or bool(sum(shares) == 1 and first.kind and second.kind)


def _family(spread: Column) -> str:
    """What is the same in SEM and Sem, and in StdDev and Std."""
    name = re.sub("[ ._]", "", spread.name.casefold()) if len(spread.name) > 1 else spread.name
    return "sd" if re.fullmatch("st(?:d|an|andard)?(?:dev.*)?", name) else name


def _by_symbol(sample: Sample, others: Sequence[Partner]) -> list[Partner]:
    """dM or "M error" after "Mass", and "dU (V)" after "Spannung (V)", if other pairs stand so too."""

    def is_of(value: Column, spread: Column) -> bool:
        is_spelt = spread.meaning.kind in ("uncertainty", "error_or_uncertainty", "scatter")
        symbol = spread.meaning.subject if is_spelt else "".join(_INCREMENT.findall(spread.name))
        is_word = len(value.name) > 2 and value.kind is None and value.meaning.kind not in NO_VALUES
        is_initial = value.name.isalpha() and symbol.lower() == value.name[0].lower()
        fits = is_initial or (value.unit and value.unit == spread.unit and spread.name[:1] not in "Ee")  # Eg is a gap
        return bool(len(symbol) == 1 and is_word and fits and sample.is_small_beside(spread, value))

    taken = paired_columns(others)
    found = [Partner(*each, False) for each in pairwise(sample.columns) if not taken & {*each} and is_of(*each)]
    is_custom = all(spread.index == value.index + 1 for value, spread, _ in others)
    return found if is_custom and len([*others, *found]) > 1 else []


def _by_likeness(sample: Sample, taken: set[Column]) -> list[Partner]:
    """An uncertainty of something that no column is called, right after a value whose name begins alike."""
    has_own = any(column.kind in ("uncertainty", "letter_u", "sigma") for column in {*sample.columns} - taken)
    kinds = ("uncertainty", "sigma", *(() if has_own else ("scatter", "error_or_uncertainty")))
    free = [(value, spread) for value, spread in pairwise(sample.columns) if not taken & {value, spread}]

    def endings(value: Column, spread: Column) -> tuple[str, ...] | None:
        """What the two names have after their common first word."""
        own, other = words_of(value.name), words_of(spread.name)
        return (" ".join(own[1:]), " ".join(other[1:])) if own[:1] == other[:1] and own[1:] and other[1:] else None

    alike = {
        (value, spread)
        for value, spread in free
        if spread.meaning.kind in kinds
        and value.meaning.kind in (None, "value", "measured", "actual")
        and sample.texts(value)
        if spread.meaning.subject and words_of(spread.meaning.subject)[:1] == words_of(value.name)[:1]
        if not meaning_of(f"{words_of(value.name)[-1]} error").qualifiers & {*SIDES}  # as x_high is an end of x
    }
    # Beside "Mg content" and "Mg error", "U content" and "U error" are such a pair too.
    patterns = {endings(*pair) for pair in alike} - {None}
    return [Partner(*pair, True) for pair in free if pair in alike or (patterns and endings(*pair) in patterns)]


def _by_turns(sample: Sample, others: Sequence[Partner]) -> list[Partner]:
    """Uncertainties of things that no column is called, if each follows numbers that have no other role.

    There must be several, or other pairs that all stand so.
    Beside those, a σ of something is one too, and so is a name like theirs.
    """
    taken = paired_columns(others)
    is_custom = bool(others) and all(spread.index == value.index + 1 for value, spread, _ in others)

    def fits(value: Column, spread: Column) -> bool:
        """After two columns of numbers, it could be that of both."""
        before = sample.columns[value.index - 1]
        is_alone = not value.index or before in (*taken, *spreads) or not sample.holds_numbers(before)
        return is_alone and sample.unit(value) == sample.unit(spread) and sample.is_small_beside(spread, value)

    free = [each for each in sample.columns if each not in taken]
    named = [each for each in free if each.meaning.kind == "uncertainty" or _IS_U_OF(each.name)]
    kinds = {spread.meaning.kind for _, spread, _ in others} & {"scatter", "error_or_uncertainty"}
    alike = (each for each in free if _IS_SIGMA_OF(each.name) or (each.meaning.subject and each.meaning.kind in kinds))
    spreads = [*named, *(each for each in alike if is_custom and each not in named)]
    found = [
        Partner(value, spread, False)
        for value, spread in pairwise(sample.columns)
        if spread in spreads
        and (spread.meaning.subject or spread.kind is None)
        and (value.meaning.kind is None or (value.kind is None and value.meaning.kind == "indication"))
        and not (value in taken or hints_at_uncertainty(value.name))
        if sample.holds_numbers(value) and (len(sample.rows) < 2 or not sample.counts_rows(value))
        if (spread in named and len(named) > 1) or (is_custom and value not in spreads and fits(value, spread))
    ]
    return found if len(found) == len(spreads) else []


def _by_constant(sample: Sample, taken: set[Column]) -> list[Partner]:
    """Columns whose headers state their uncertainty. Beside a result of another kind, they are only its conditions."""
    if not any(column.constant for column in sample.columns):
        return []
    others = [each for each in sample.columns if not (each.constant or is_voltage_u(each)) and sample.texts(each)]
    kinds = {each.meaning.kind for each in others if each not in taken or each.meaning.kind not in UNCERTAINTIES}
    if kinds & {*UNCERTAINTIES, *BASES, *READINGS, *DIFFERENCES, "value"}:
        return []
    # With no other unit, the % of "Humidity ±3 %" may be the value's own.
    stating = ((value, spread) for value, spread in stating_columns(sample) if value.unit or spread.unit != "%")
    return [Partner(value, spread, True) for value, spread in stating if value not in taken]


def stating_columns(sample: Sample) -> list[tuple[Column, Column]]:
    """Each with its constant. One that exceeds most values is a range, as in "Input ±10 V"."""
    added = {column.header: column for column in sample.columns if column.is_added}
    pairs = ((column, added[str(column.constant)]) for column in sample.columns if column.constant)
    return [pair for pair in pairs if sample.holds_numbers(pair[0]) and not sample.spans(pair[1], pair[0])]
