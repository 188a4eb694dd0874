"""The coverage factor and the coverage probability of a row."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from ..._errors import RoundfmtError
from ..._numbers.exact import EXACT
from ..._numbers.reading import read_coverage_factor, read_probability
from .field import FieldReader, Quantity

_NAMED = re.compile(r"\s*[kKpPР] ?= ?([0-9].*)").fullmatch


class FactorReader(NamedTuple):
    """`k` and `probability` are those stated for all rows, with which each row must agree."""

    k: Decimal | None
    probability: Decimal | None
    k_reader: FieldReader | None
    p_reader: FieldReader | None
    objections: Mapping[str, str]  # by role, to a row that does not agree

    def read(self, cells: list[str]) -> tuple[Decimal | None, Decimal | None]:
        k, probability, k_reader, p_reader, objections = self
        return (
            _read(k_reader, cells, k, objections["k"], _factor) if k_reader else k,
            _read(p_reader, cells, probability, objections["probability"], _probability) if p_reader else probability,
        )


def _read(
    reader: FieldReader, cells: list[str], stated: Decimal | None, objection: str, read: Callable[[Quantity], Decimal]
) -> Decimal | None:
    named = _NAMED(cells[reader.index]) if "=" in cells[reader.index] else None
    given = reader.read_text(named[1], cells) if named else reader.read_optional(cells)
    if given is None:
        return stated
    try:
        number = read(given)
    except RoundfmtError as error:
        raise reader.error(cells, error) from None
    if stated is not None and number != stated:
        raise reader.error(cells, objection)
    return number


def _factor(given: Quantity) -> Decimal:
    return read_coverage_factor(_plain(given))


def _probability(given: Quantity) -> Decimal:
    return read_probability(given.number.scaleb(-2, EXACT) if given.unit == "%" else _plain(given))


def _plain(quantity: Quantity) -> Decimal:
    if quantity.unit:
        raise RoundfmtError("it must be a number without a unit")
    return quantity.number
