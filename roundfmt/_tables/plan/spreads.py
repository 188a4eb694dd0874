"""What an uncertainty is: absolute or relative, standard or expanded."""

from collections.abc import Sequence
from decimal import Decimal

from ..._errors import Doubt, RoundfmtError, as_flags
from ..._numbers.reading import read_coverage_factor, read_probability
from ..._units.shares import is_relative
from ..._units.unit import Unit
from ..fields.field import Field
from ..request import UNCERTAINTY_ROLES, Request, naming
from ..words.column import Column
from ..words.partners import is_standard
from .casting import Casting
from .pairs import part_of
from .plan import Coverage, Spread
from .units import header_in

_SIDES = {"upper_uncertainty": "plus", "lower_uncertainty": "minus"}


def spreads_of(casting: Casting, fields: Sequence[Field], of: Field, *, bare_is_share: bool) -> tuple[Spread, ...]:
    """`of` has the unit beside which % or ppm is a share or an amount."""
    parts = [_part(casting, field.column, is_alone=len(fields) == 1) for field in fields]
    for field, (name, side) in zip(fields, parts, strict=True):
        if parts.count((name, side)) > 1 or (side and sum(each == name for each, _ in parts) != 2):
            raise RoundfmtError(f"{field.column} is one side of an uncertainty, which needs one upper and one lower")
    return tuple(_spread(casting, field, *part, of, bare_is_share) for field, part in zip(fields, parts, strict=True))


def coverage_of(
    request: Request, columns: Sequence[Column], factors: dict[str, Field], *, is_governed: bool
) -> Coverage:
    """What the user says is about this result only if it `is_governed`."""
    k, probability = stated_in_headers(columns)
    kind = "expanded" if any("expanded" in column.meaning.qualifiers for column in columns) else None
    if k == 1 or all(map(is_standard, columns)):
        kind = "standard"
    if not is_governed:
        return Coverage(kind, k, probability, factors.get("k"), factors.get("probability"))
    if kind == "standard" and (request.expand is not None or request.k is not None or "k" in factors):
        k, probability = None, None  # they are those of the numbers as they stand
    if request.expand is not None:
        kind = kind if kind == "expanded" else "standard" if request.expand else None
    k = k if request.k is None else read_coverage_factor(request.k, comma=True)
    probability = probability if request.probability is None else read_probability(request.probability)
    return Coverage(kind, k, probability, factors.get("k"), factors.get("probability"), bool(request.expand))


def objection(casting: Casting, coverage: Coverage, role: str, columns: Sequence[Column]) -> str:
    """To a row whose k or P is not the one that is stated for all rows, perhaps by the header of one of `columns`."""
    position = ("k", "probability").index(role)
    stated = (coverage.k, coverage.probability)[position]
    if stated is None:
        return ""
    source = next((f" by the header {each}" for each in columns if stated_in_headers([each])[position] == stated), "")
    cause = f"it differs from the {role} of {stated:f} that is stated for all rows{source}"
    as_text = naming("text", casting.header_of(coverage.fields[role].column))
    return f"{cause}; correct one of them, or give {as_flags(as_text)}"


def stated_in_headers(columns: Sequence[Column]) -> tuple[Decimal | None, Decimal | None]:
    k = next((read_coverage_factor(each.k, comma=True) for each in columns if each.k), None)
    return k, next((read_probability(each.probability) for each in columns if each.probability), None)


def _part(casting: Casting, column: Column, *, is_alone: bool) -> tuple[str | None, str | None]:
    if side := casting.ends.get(column) or _SIDES.get(casting.casts[column].role):
        return None, side
    if is_alone:
        return None, None
    part = part_of(column)
    return part if any(part) else (column.name, None)


def _spread(
    casting: Casting, field: Field, name: str | None, side: str | None, of: Field, bare_is_share: bool
) -> Spread:
    if field.column in casting.ends:
        return Spread(field, name, side, False, {}, is_end=True)
    sample = casting.sample
    beside: dict[Unit | None, set[Unit | None]] = {}
    for spread, value in sample.in_both(field, of).values():
        beside.setdefault(spread.unit, set()).add(value.unit)
    if "relative" not in field.column.meaning.qualifiers:
        return Spread(
            field, name, side, False, {unit: _is_share(casting, field, unit, beside[unit]) for unit in beside}
        )
    is_stated = casting.request.uncertainty_unit is not None or field.column.unit == "1"
    if None in beside and not is_stated and not bare_is_share:
        raise _which_share(casting, field.column)
    return Spread(field, name, side, True, dict.fromkeys(beside, True))


def _which_share(casting: Casting, column: Column) -> Doubt:
    """--uncertainty-unit would make a share of an absolute uncertainty beside it too."""
    spreads = [each for each, cast in casting.casts.items() if cast.role in UNCERTAINTY_ROLES]
    bare = [each for each in spreads if "relative" in each.meaning.qualifiers and not each.unit] or [column]
    answers = (
        {"uncertainty_unit": unit} if bare == spreads else {"headers": [header_in(casting, x, unit) for x in bare]}
        for unit in ("%", "ppm", "1")
    )
    return Doubt(f"in {casting.name}, the relative uncertainty {column} needs its unit", *answers)


def _is_share(casting: Casting, field: Field, unit: Unit | None, beside: set[Unit | None]) -> bool:
    """If it can only be a share in some rows, it is one in all."""
    doubts = []
    for each in sorted(beside, key=str):
        try:
            if is_relative(unit, each):
                return True
        except Doubt as doubt:
            doubts.append(doubt)
    if doubts:
        raise Doubt(f"in {casting.name}, column {field.column}: {doubts[0].question}", *doubts[0].answers)
    return False
