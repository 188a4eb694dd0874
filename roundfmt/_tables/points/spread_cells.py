"""The cells of an uncertainty as its numbers: one, two sides, or components."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from ..._errors import Doubt, RoundfmtError
from ..._numbers.exact import EXACT, Exact
from ..._numbers.places import last_place
from ..._records.components import Asymmetric, Component
from ..._text.sides import split_sides
from ..fields.field import FieldReader, Quantity, is_placeholder, without_text_mark
from ..plan.plan import Spread

_LACKS_PLUS = re.compile(r"^(?=[0-9][0-9.]* ?[,/] ?[-−][0-9])")  # as 0.11,-0.15 does
Part = tuple[Spread, FieldReader, Quantity]


def negative_uncertainty() -> Doubt:
    """A formula such as value times share gives one, but so does a column that is no uncertainty."""
    return Doubt("an uncertainty must be zero or positive", {"unsigned": True})


def in_last_digits(count: Decimal, value: Decimal) -> Decimal:
    if last_place(count) < 0:
        raise RoundfmtError(f"{count} is no whole number of last digits")
    return count.scaleb(last_place(value), EXACT)


def read_parts(spread: Spread, reader: FieldReader, cells: list[str], *, is_unsigned: bool) -> list[Part]:
    """One number; or two, from a cell such as +0.21 -0.15."""
    try:
        quantity = reader.read(cells)
    except RoundfmtError:
        sides = None if spread.side else split_sides(_LACKS_PLUS.sub("+", without_text_mark(cells[reader.index])))
        if sides is None:
            raise
        plus, minus = (reader.read_text(side, cells) for side in (sides.plus, sides.minus))
        plus = plus if sides.plus[-1].isdecimal() == sides.minus[-1].isdecimal() else plus._replace(unit=minus.unit)
        return [(replace(spread, side="plus"), reader, plus), (replace(spread, side="minus"), reader, minus)]
    if quantity.number < 0 and not spread.is_end:
        if spread.side != "minus" and (not is_unsigned or is_placeholder(cells[reader.index])):
            raise reader.error(cells, negative_uncertainty())
        quantity = quantity._replace(number=quantity.number.copy_abs())
    return [(spread, reader, quantity)]


def joined_parts(spreads: Sequence[Spread], sizes: Sequence[Exact]) -> tuple[Component[Exact], ...]:
    by_name: dict[str | None, dict[str | None, Exact]] = {}
    for spread, size in zip(spreads, sizes, strict=True):
        by_name.setdefault(spread.component, {})[spread.side] = size
    return tuple(
        Component(name, sides[None] if None in sides else Asymmetric(sides["plus"], sides["minus"]))
        for name, sides in by_name.items()
    )
