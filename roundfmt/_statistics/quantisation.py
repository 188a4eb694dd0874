"""The uncertainty that a display's last digit contributes, after DKD-E 13-1."""

from dataclasses import dataclass
from decimal import ROUND_05UP, Decimal
from fractions import Fraction
from math import isfinite
from typing import NamedTuple

from .._errors import RoundfmtError, one_of
from .._numbers.exact import FLOAT_DIGITS, PRECISE, Exact, context, to_decimal
from .._numbers.reading import read_coverage_factor, read_number, read_probability
from .._units.system import built_in_units
from .distribution import Distribution


class _Model(NamedTuple):
    divisor: int  # the variance is the squared step over this
    distribution: str
    probability: Decimal
    clause: str


MODELS = {
    "triangular": _Model(6, "triangular", Decimal("0.95"), "2.3.4"),
    "normal": _Model(4, "normal", Decimal("0.9545"), "2.3.4 and 2.5"),
    "ideal": _Model(12, "uniform", Decimal("0.9545"), "2.4"),
}

# Roots are kept to more digits than any convention keeps, and so that they cannot look like a tie.
_ROOT_DIGITS = 30


@dataclass(frozen=True)
class Quantisation:
    """The contribution of one display step, unrounded."""

    step: Decimal
    unit: str | None
    model: str
    probability: Decimal
    standard_uncertainty: Decimal
    k: Decimal
    expanded_uncertainty: Decimal

    @property
    def clause(self) -> str:
        return f"DKD-E 13-1, {MODELS[self.model].clause}"

    def combine(self, uncertainty: object, *, k: object = 1) -> Decimal:
        """An uncertainty with this contribution added in quadrature, for the same coverage factor `k`.

        The uncertainty is in the unit of the step, unless it has a unit of its own.
        """
        units = built_in_units()
        bare, own_unit = units.split(uncertainty)
        number = read_number(bare, "the uncertainty", calculated=True)
        if number < 0:
            raise RoundfmtError(f"the uncertainty must be zero or positive, not {to_decimal(number):.15g}")
        if own_unit:
            number = units.convert(number, own_unit, units.unit(self.unit), difference=True)
        return in_quadrature(number, read_coverage_factor(k), self.step, self.model)

    def as_dict(self) -> dict[str, object]:
        numbers = ("step", "probability", "standard_uncertainty", "k", "expanded_uncertainty")
        described = {"unit": self.unit and str(self.unit), "model": self.model, "clause": self.clause}
        return {**{name: f"{getattr(self, name):f}" for name in numbers}, **described}


def quantisation(
    step: object, unit: object = None, *, model: str = "triangular", probability: object = None
) -> Quantisation:
    """The standard and expanded uncertainty that a display step contributes."""
    chosen = MODELS[one_of("quantisation model", model, MODELS)]
    units = built_in_units()
    bare, own_unit = units.split(step)
    target = units.unit(unit) or own_unit
    size = read_step(units.convert(read_number(bare, "the step"), own_unit or target, target, difference=True))
    level = chosen.probability if probability is None else read_probability(probability)
    if model == "normal" and level == chosen.probability:
        k = Decimal(2)  # 95.45 % is the usual name of the probability that belongs to k = 2
    else:
        factor = Distribution.of(chosen.distribution).coverage_factor(float(level))
        if not isfinite(factor):
            raise RoundfmtError("the normal model has no coverage factor for a probability of 1; give one below 1")
        k = FLOAT_DIGITS.create_decimal_from_float(factor)
    standard = in_quadrature(Decimal(0), Decimal(1), size, model)
    return Quantisation(to_decimal(size), target, model, level, standard, k, FLOAT_DIGITS.multiply(k, standard))


def read_step(step: Exact) -> Exact:
    if step <= 0:
        raise RoundfmtError(f"the step must be above zero, not {to_decimal(step):.15g}")
    return step


def in_quadrature(uncertainty: Exact, k: Decimal, step: Exact, model: str) -> Decimal:
    """√(U² + (k·u)²), where u is the standard uncertainty of the step."""
    square = Fraction(uncertainty) ** 2 + (Fraction(k) * Fraction(step)) ** 2 / MODELS[model].divisor
    root = PRECISE.sqrt(PRECISE.divide(square.numerator, square.denominator))
    if Fraction(root) ** 2 == square:
        return to_decimal(Fraction(root))
    return context(_ROOT_DIGITS, ROUND_05UP).plus(root)
