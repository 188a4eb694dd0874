"""A unit as it was typed: its factors in the user's order, and the signs between them."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from .._numbers.numerals import TO_SUPERSCRIPT
from .symbols import ALONE, NO_PREFIX, PROPORTIONS, Prefix, Symbol

# In a gas, the fractions by volume and by amount of substance are taken as one.
_FRACTIONS = {"gram": "by mass", "liter": "by volume", "mole": "by volume"}


class Factor(NamedTuple):
    typed: str
    symbol: Symbol | None = None  # None if no table of symbols has it
    prefix: Prefix = NO_PREFIX
    power: int = 1  # as written
    divides: bool = False
    is_far_fetched: bool = False

    @property
    def is_ours(self) -> bool:
        """Whether we write it our own way, rather than as it was typed."""
        return self.symbol is not None and not self.symbol.stays_as_typed and not self.is_far_fetched

    @property
    def exponent(self) -> int:
        return -self.power if self.divides else self.power

    def written(self, languages: Iterable[str] = ()) -> str:
        """The prefix and symbol in the first of the languages that has its own, without the power."""
        if self.symbol is None or not self.is_ours:
            return self.typed
        for language in languages:
            if local := self.symbol.local.get(language):
                return self.prefix.russian + local
        return self.prefix.international + self.symbol.international


class Unit(str):
    """As a string, the unit in international symbols; or as typed, if one of its symbols is not ours to write."""

    typed: str
    parts: tuple[Factor | str, ...]  # empty if the text has no structure that we can be sure of

    def __new__(cls, typed: str, parts: tuple[Factor | str, ...] = ()) -> Self:
        known = bool(parts) and all(isinstance(part, str) or part.is_ours for part in parts)
        unit = super().__new__(cls, "".join(map(_international, parts)) if known else typed)
        unit.typed, unit.parts = typed, parts
        return unit

    def __getnewargs__(self) -> tuple[str, tuple[Factor | str, ...]]:  # type: ignore[override]
        return self.typed, self.parts

    @property
    def factors(self) -> list[Factor]:
        return [part for part in self.parts if isinstance(part, Factor)]

    @property
    def is_known(self) -> bool:
        """Whether we can write each of its symbols, in any script and with any prefix."""
        return bool(self.parts) and all(factor.is_ours for factor in self.factors)

    @property
    def is_recognised(self) -> bool:
        """Whether each of its symbols is in one of our tables, as psi is, though we print that as typed."""
        return bool(self.parts) and all(factor.symbol for factor in self.factors)

    @property
    def basis(self) -> str:
        """What the number is reckoned on, such as "gauge" or "by mass"; for most units, nothing."""
        symbols = [factor.symbol for factor in self.factors if factor.symbol]
        if self.is_quotient_of_like_units:
            return _FRACTIONS.get(str(symbols[0].definition), "")
        return next((symbol.basis for symbol in symbols if symbol.basis), "")

    @property
    def is_proportion(self) -> bool:
        """Whether this is %, ppm or the like."""
        return self in PROPORTIONS

    @property
    def is_quotient_of_like_units(self) -> bool:
        """Whether this is a proportion written as µV/V or mm/m."""
        if len(factors := self.factors) != 2 or not (factors[0].symbol and factors[1].symbol):
            return False
        is_like = _size(factors[0].symbol) == _size(factors[1].symbol)
        return is_like and factors[0].exponent == -factors[1].exponent

    def differs_in_prefixes_only(self, other: "Unit") -> bool:
        """Then the two measure the same, and Pint need not be loaded to tell."""
        own, others = ([(each.symbol, each.exponent) for each in unit.factors] for unit in (self, other))
        return self.is_known and own == others

    def is_finer_than(self, other: "Unit") -> bool:
        """As mg is than g."""
        return self.differs_in_prefixes_only(other) and self.factors[0].prefix.power < other.factors[0].prefix.power

    def with_prefix(self, prefix: Prefix) -> "Unit":
        """This unit with another prefix on its first factor."""
        first = self.factors[0]
        index = self.parts.index(first)
        parts = (*self.parts[:index], first._replace(prefix=prefix), *self.parts[index + 1 :])
        return Unit(f"{prefix.name}:{self.typed}", parts)


def _size(symbol: Symbol) -> object:
    return symbol if symbol.definition in (None, ALONE) else symbol.definition


def _international(part: Factor | str) -> str:
    if isinstance(part, str):
        return part
    return part.written() + ("" if part.power == 1 else str(part.power).translate(TO_SUPERSCRIPT))
