"""At most two digits in the uncertainty; half-up, but upward where it would shrink by more than 5 %."""

from decimal import ROUND_UP, Decimal
from fractions import Fraction

from roundfmt import Measurement, Option, Settings, hookimpl, last_place, round_to_digits, round_to_place

STANDARD = "EA-4/02"

OPTIONS = {"digits": Option(2, "significant digits in the uncertainty", choices=(1, 2))}


@hookimpl
def choose_uncertainty_digits(settings: Settings) -> int:
    """EA-4/02, 6.3: the uncertainty has at most two significant digits."""
    return int(settings.options["digits"])


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int) -> Decimal:
    """EA-4/02, 6.3: half-up, but upward where that would take more than 5 % off the uncertainty."""
    nearest = round_to_digits(measurement.uncertainty, digits)
    if Fraction(nearest) < Fraction(95, 100) * Fraction(measurement.uncertainty):
        return round_to_digits(measurement.uncertainty, digits, ROUND_UP)
    return nearest


@hookimpl
def round_value(measurement: Measurement, uncertainty: Decimal) -> Decimal:
    """EA-4/02, 6.3: the value ends at the last place of the uncertainty; half-up."""
    return round_to_place(measurement.value, last_place(uncertainty))
