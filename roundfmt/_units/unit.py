"""A unit as it was typed: its factors in the user's order, and the signs between them."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from .._numbers.numerals import TO_SUPERSCRIPT
from .symbols import NO_PREFIX, PROPORTIONS, Prefix, Symbol


class Factor(NamedTuple):
    typed: str
    symbol: Symbol | None = None  # None if the table of symbols lacks it
    prefix: Prefix = NO_PREFIX
    power: int = 1  # as written
    divides: bool = False

    @property
    def exponent(self) -> int:
        return -self.power if self.divides else self.power

    def written(self, languages: Iterable[str] = ()) -> str:
        """The prefix and symbol in the first of the languages that has its own, without the power."""
        if self.symbol is None:
            return self.typed
        for language in languages:
            if local := self.symbol.local.get(language):
                return self.prefix.russian + local
        return self.prefix.international + self.symbol.international


class Unit(str):
    """As a string, the unit in international symbols; or as typed, if one of its symbols is not known."""

    typed: str
    parts: tuple[Factor | str, ...]  # empty if the text has no structure that we can be sure of

    def __new__(cls, typed: str, parts: tuple[Factor | str, ...] = ()) -> Self:
        known = bool(parts) and all(isinstance(part, str) or part.symbol for part in parts)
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
        return bool(self.parts) and all(factor.symbol for factor in self.factors)

    @property
    def is_proportion(self) -> bool:
        """Whether this is %, ppm or the like."""
        return self in PROPORTIONS

    @property
    def is_quotient_of_like_units(self) -> bool:
        """Whether this is a proportion written as µV/V or mm/m."""
        factors = self.factors
        return (
            self.is_known
            and len(factors) == 2
            and factors[0].symbol == factors[1].symbol
            and factors[0].exponent == -factors[1].exponent
        )

    def with_prefix(self, prefix: Prefix) -> "Unit":
        """This unit with another prefix on its first factor."""
        first = self.factors[0]
        index = self.parts.index(first)
        parts = (*self.parts[:index], first._replace(prefix=prefix), *self.parts[index + 1 :])
        return Unit(f"{prefix.name}:{self.typed}", parts)


def _international(part: Factor | str) -> str:
    if isinstance(part, str):
        return part
    return part.written() + ("" if part.power == 1 else str(part.power).translate(TO_SUPERSCRIPT))
