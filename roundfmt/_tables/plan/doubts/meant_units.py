"""Units that are taken as they are written, though another may be meant."""

import re
from collections.abc import Iterator

from ...._errors import Doubt
from ...request import naming
from ...words.column import Column
from ...words.glossary import entries, glossary, spelling
from ...words.mistypings import could_be_degrees, names_quantity
from ...words.names import UNCERTAINTIES
from ..casting import Casting
from ..plan import Outcome, Plan, Query, warning
from ..units import unit_answer

_IS_WORD_OR_AMOUNT = re.compile(
    r"(?=.*[aeiouаеиоуы])[^\W\d_][^\W\d_A-Z]{2,}(?: [^\W\d_]+)*|[0-9.,]+ ?[^\W\d_]+"
).fullmatch
_IS_SCALING = re.compile(r"[-+]?[0-9]{1,2}|10+|0[.,]0*1|1(?:[eE]|0\^)[-+]?[0-9]+|[pnuµμmkMG]").fullmatch
_IS_POWER = re.compile(r"[×x*·] ?10(?:\^?[-−][0-9]+|\^[0-9]+|[⁻⁰¹²³⁴-⁹]+)|E[-+][0-9]{2}").fullmatch  # under any name
_FACTOR = re.compile(r"[×x*] ?1(0{3,})\)?$").search
_LEAST_DEGREES = 5  # charges and capacitances are seldom so large


def meant_units(plan: Plan, casting: Casting) -> Iterator[Query]:
    for outcome in plan.outcomes:
        yield from _of_weak_unit(plan, outcome, casting)
        yield from _of_bare_degrees(plan, outcome, casting)
        yield from _of_factor(plan, outcome, casting)
        yield from _of_level(plan, outcome, casting)
    yield from _of_scaling_columns(plan, casting)
    yield from _of_stated_shares(plan, casting)


def _of_weak_unit(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """An unknown word or an amount in round brackets, which no other header has, may only qualify the name."""
    value = outcome.value
    unit = value and plan.request.unit is None and value.unit
    if not (value and unit and _IS_WORD_OR_AMOUNT(unit)) or unit.is_known:
        return
    is_shared = any(each.unit == unit for each in plan.columns if each is not value.column)
    if value.column.header.endswith(f"({unit})") and not is_shared:
        question = f"in {plan.region.name}, what stands in brackets in {value.column} is taken as its unit"
        is_alone = len(plan.outcomes) == 1
        keeping = [{"unit": unit.typed}] if is_alone else []
        yield warning("result", question, *keeping, unit_answer(casting, value.column, "unit", "", is_alone=is_alone))


def _of_bare_degrees(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    sample, field = casting.sample, plan.given.get("indication") or outcome.value
    unit = sample.unit_of(field) if field else None
    if not (field and (degrees := could_be_degrees(unit))) or plan.request.unit is not None:
        return
    column, sizes = field.column, [abs(each.number) for each in sample.quantities(field) if each]
    is_electrical = column.name[:2].rstrip("_ 0123") in ("Q", "q", "C") or names_quantity(column.name, "electrical")
    if max(sizes, default=0) >= _LEAST_DEGREES and not is_electrical:
        question = f"in {plan.region.name}, the {unit} of {column} is taken as a unit of electricity, not as {degrees}"
        answer = unit_answer(casting, column, "unit", degrees, is_alone=len(plan.outcomes) == 1)
        yield warning("result", question, *[answer] * bool(column.unit))


def _of_factor(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """The numbers under "(x1000)" may have been multiplied by that, or may need it."""
    if (value := outcome.value) and (factor := _FACTOR(value.column.name)):
        name, unit = value.column.name[: factor.start()].rstrip(" ("), value.column.unit or ""
        headers = (f"{name} ({f'10^{sign}{len(factor[1])} {unit}'.strip()})" for sign in ("", "-"))
        answers = ({"headers": [(casting.header_of(value.column), each)]} for each in headers)
        yield warning("result", f"in {plan.region.name}, the factor in {value.column} is not applied", *answers)


def _of_level(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    """5 % of a power is 0.21 dB at any level, and 5 % of an amplitude 0.42 dB."""
    field = outcome.value or plan.given.get("indication")
    unit = casting.sample.unit_of(field) if field else None
    for spread in outcome.spreads if unit and unit.startswith("dB") else ():
        if any(spread.shares.values()) and plan.request.uncertainty_unit is None:
            taken = f"in {plan.region.name}, {spread.field.column} is taken as a share of the number in {unit}"
            yield warning("result", f"{taken}, not of the power or the amplitude; if that is meant, state it in dB")


def _of_scaling_columns(plan: Plan, casting: Casting) -> Iterator[Query]:
    for column in casting.free(None):
        texts = {text.strip() for text in casting.sample.texts(column)} - {"1"}
        if texts and all(map(_IS_SCALING if spelling(column.name) in entries("scaling") else _IS_POWER, texts)):
            question = f"in {plan.region.name}, {column} only passes through, and does not scale the results"
            yield warning("result", question, naming("text", casting.header_of(column)), columns=(column,))


def _of_stated_shares(plan: Plan, casting: Casting) -> Iterator[Query]:
    """A column such as "x_sd_type" may say that an uncertainty which looks absolute is relative."""
    values = {
        spread.field.column: outcome.value.column
        for outcome in plan.outcomes
        for spread in outcome.spreads
        if outcome.value and not any(spread.shares.values()) and not spread.field.is_stated
    }
    notes = [*filter(casting.sample.is_words, casting.free(None, "other", *UNCERTAINTIES, of_something=True))]
    by_name = {spelling(each.name): each for each in notes}
    own = {spread: note for spread in values if (note := by_name.get(f"{spelling(spread.name)}type"))}
    if doubt := _noted_as_relative(own, values, casting):
        yield Query("result", doubt)
    elif len(plan.outcomes) == 1:
        # Any other column may as well speak of a relative pressure or method, and so stops nothing.
        doubts = (_noted_as_relative({spread: note}, values, casting) for spread in values for note in notes)
        if doubt := next(filter(None, doubts), None):
            yield Query("result", doubt, blocks=False)


def _noted_as_relative(notes: dict[Column, Column], values: dict[Column, Column], casting: Casting) -> Doubt | None:
    """Both go by the uncertainty. A header can make it relative only if all its rows are."""
    header = casting.header_of
    rows = {each: [_says_relative(text, each) for text in casting.sample.texts(note)] for each, note in notes.items()}
    shares = [each for each in notes if any(rows[each])]
    if not shares:
        return None
    units = ("%", "1") if all(all(rows[each]) for each in shares) else ()
    as_shares = (
        {"headers": [(header(each), f"relative uncertainty of {values[each].name} ({unit})") for each in shares]}
        for unit in units
    )
    question = f"in {casting.name}, {notes[shares[0]]} seems to say that {shares[0]} is relative"
    return Doubt(question, *as_shares, naming("text", [header(notes[each]) for each in shares]))


def _says_relative(cell: str, spread: Column) -> bool:
    """Beside a plain "uncertainty", R may be its rectangular distribution."""
    is_short = cell.strip() == "%" or (cell.strip() == "R" and bool(spread.meaning.subject))
    return is_short or glossary("qualifiers").get(spelling(cell[:50])) == "relative"
