"""Words in the header of an uncertainty that were given no meaning, and may be its unit or make it a share."""

import re
from collections.abc import Iterator

from ...._errors import Doubt, quoted
from ...._units.unit import Unit
from ...fields.field import Field
from ...words.column import Column
from ...words.glossary import entries, folded, folded_words, words_of
from ...words.names import says_relative
from ...words.spellings import respelt
from ...words.suffixes import is_unit_by_chance
from ..casting import Casting
from ..plan import Plan, Query, Spread
from ..sample import Sample

_WORD = re.compile(r"(?i)(?:(?<=uncertainty)|(?<=error)|(?<![^\W_]))(?=([^\W\d_]+))")  # also the mV of errormV


def loose_words(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes:
        value = outcome.value or plan.given["indication"]
        for spread in outcome.spreads:
            if not (spread.is_relative or spread.field.is_stated or casting.sample.unit_of(spread.field)):
                yield from _of_spread(plan, value, spread, casting)


def _of_spread(plan: Plan, value: Field, spread: Spread, casting: Casting) -> Iterator[Query]:
    sample, column = casting.sample, spread.field.column
    shared = {folded(word) for word in _words(value.column)}
    own = [*filter(None, [sample.unit_of(value)])] or [unit for _, unit in _units(_words(value.column), sample)]
    loose = [word for word in _words(column) if folded(word) not in shared]
    name, of = f"uncertainty of {value.column.name}", own[0] if own else None
    as_it_is = {"headers": [(casting.header_of(column), _header(name, column, of))]}
    for word, unit in _units(loose, sample):
        if unit != of and (unit.is_proportion or (of and sample.is_alike(unit, of))):
            headers = [(casting.header_of(column), _header(name, column, unit))]
            if of and not sample.unit_of(value):
                headers += [(casting.header_of(value.column), _header(value.column.name, value.column, of))]
            question = f"in {plan.region.name}, the {quoted(word)} in {column} may be its unit"
            yield Query("result", Doubt(question, {"headers": headers}, as_it_is))
            return
    others = {word for each in plan.columns if each is not column for word in folded_words(each.name)}
    marks = [word for word in loose if says_relative(word) and folded(word) not in others]
    if marks and not entries("conditions") & {*map(folded, loose)}:  # as in "relative humidity"
        shares = ({"headers": [(casting.header_of(column), f"relative {name} ({unit})")]} for unit in ("%", "1"))
        question = f"in {plan.region.name}, the {quoted(marks[0])} in {column} may make it a share of its value"
        yield Query("result", Doubt(question, *shares, as_it_is))


def _words(column: Column) -> list[str]:
    return [*dict.fromkeys([*_WORD.findall(column.name), *words_of(column.name)])]


def _units(words: list[str], sample: Sample) -> Iterator[tuple[str, Unit]]:
    for word in (each for each in words if len(each) > 1 and not is_unit_by_chance(each)):
        symbol = respelt(word, sample.units) if len(word) > 3 else word
        if sample.units.knows(symbol) and (unit := sample.units.read(symbol)):
            yield word, unit


def _header(name: str, column: Column, unit: Unit | None) -> str:
    within = column.in_brackets(unit.typed if unit else "")
    return f"{name} ({within})" if within else name
