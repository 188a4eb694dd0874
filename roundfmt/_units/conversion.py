"""Exact conversion between units. Pint says what each single symbol is worth; the rest is fractions."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

from .._errors import RoundfmtError, quoted
from .._numbers.exact import EXACT, Exact, scaled, simplest
from .symbols import FALSE_FRIENDS, PREFIXES
from .unit import Factor, Unit

_PINT_LOCK = Lock()


class Conversion(NamedTuple):
    factor: Exact
    offset: Fraction

    def __call__(self, number: Exact) -> Exact:
        if self.offset:
            return simplest(Fraction(number) * Fraction(self.factor) + self.offset)
        return scaled(number, self.factor)


class Size(NamedTuple):
    """What one of a unit is in Pint's root units."""

    scale: Fraction
    roots: dict[str, Fraction]
    zero: Fraction | None = Fraction(0)  # where its scale starts; None for a temperature difference
    turns: int = 0


class Converter:
    def __init__(self, read: Callable[[str], Unit | None]) -> None:
        self._read = read

    def between(self, source: Unit | None, target: Unit | None, *, difference: bool) -> Conversion:
        """How to restate a number of `source` in `target`. A difference ignores where their scales start."""
        try:
            start, end = self.size(source), self.size(target)
            if start.roots != end.roots:
                start, end = self._counting_turns(start), self._counting_turns(end)
            if start.roots != end.roots:
                raise RoundfmtError("they measure different things")
            if not difference and start.zero and end.zero is None:
                raise RoundfmtError("the one is a temperature, the other a temperature difference")
        except RoundfmtError as error:
            raise RoundfmtError(f"cannot convert {_named(source)} to {_named(target)}: {error}") from None
        factor = simplest(start.scale / end.scale)
        offset = 0 if difference or start.zero is None or end.zero is None else start.zero - end.zero
        return Conversion(factor if isinstance(factor, Fraction) else factor.normalize(EXACT), offset / end.scale)

    def size(self, unit: Unit | None, defining: tuple[str, ...] = ()) -> Size:
        if unit is None:
            return Size(Fraction(1), {})
        if not unit.parts:
            raise RoundfmtError(f"{quoted(unit)} can only be printed; write a unit such as J/(kg·K) to convert it")
        scale, roots, turns = Fraction(1), Counter[str](), 0
        for factor in unit.factors:
            size = self._size_of_symbol(factor, defining)
            scale *= (size.scale * Fraction(10) ** factor.prefix.power) ** factor.exponent
            roots.update({root: power * factor.exponent for root, power in size.roots.items()})
            turns += size.turns * factor.exponent
        # Within a compound such as °C/min, a temperature is a difference.
        zero = size.zero if len(unit.factors) == 1 and factor.exponent == 1 else Fraction(0)
        return Size(scale, {root: Fraction(power) for root, power in roots.items() if power}, zero, turns)

    def _size_of_symbol(self, factor: Factor, defining: tuple[str, ...]) -> Size:
        definition = factor.symbol.definition if factor.symbol else _pint_name(factor.typed)
        if definition is None:
            raise RoundfmtError(f"{quoted(factor.typed)} has no definition; a profile's [units] can give it one")
        if isinstance(definition, str):
            return _pint_size(definition)
        if factor.typed in defining:
            raise RoundfmtError(f"{quoted(factor.typed)} is defined in terms of itself")
        number, unit = definition
        size = self.size(self._read(unit), (*defining, factor.typed))
        return size._replace(scale=size.scale * Fraction(number), zero=None if size.zero != 0 else size.zero)

    @staticmethod
    def _counting_turns(size: Size) -> Size:
        """The size with each revolution as a plain 1, by which 60/min is 60 rpm. Hz and rad/s stay apart."""
        if not size.turns:
            return size
        roots = size.roots | {"radian": size.roots.get("radian", Fraction(0)) - size.turns}
        scale = size.scale / _pint_size("turn").scale ** size.turns
        return Size(scale, {root: power for root, power in roots.items() if power})


def _named(unit: Unit | None) -> str:
    return quoted(unit.typed) if unit else "a plain number"


@cache
def _registry() -> Any:
    import pint

    # With Fractions 20 °C is 68 °F; with Decimals it is 68.000…03.
    return pint.UnitRegistry(non_int_type=Fraction)


def _pint_name(name: str) -> str | None:
    """Pint's name for a symbol that our table lacks, if the symbol can be read in just one likely way."""
    if name in FALSE_FRIENDS or not name.isidentifier():
        return None
    with _PINT_LOCK:
        readings = _registry().parse_unit_name(name)
    likely = {prefix.name for prefix in PREFIXES if -12 <= prefix.power <= 9}
    whole = [unit for prefix, unit, _ in readings if not prefix]
    found = whole or [prefix + unit for prefix, unit, _ in readings if prefix in likely]
    return str(found[0]) if len(found) == 1 else None


def _pint_size(expression: str) -> Size:
    with _PINT_LOCK:
        registry = _registry()
        try:
            if expression.isidentifier():
                zero, one = (registry.Quantity(Fraction(n), expression).to_root_units() for n in (0, 1))
            else:
                zero, one = (n * registry(expression).to_root_units() for n in (0, 1))
            scale = one.magnitude - zero.magnitude
        except (TypeError, AttributeError):  # a logarithmic unit, where NumPy meets a Fraction
            scale = None
    if not isinstance(scale, int | Fraction):
        raise RoundfmtError(f"{expression} has no exact factor")
    # Pint gives the becquerel a root unit of its own, which is a plain number.
    roots = {root: Fraction(power) for root, power in one.unit_items() if root != "count"}
    start = None if expression.startswith("delta_") else Fraction(zero.magnitude)
    return Size(Fraction(scale), roots, start, turns=int(expression.startswith(("turn", "revolution"))))
