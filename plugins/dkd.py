"""Two significant digits in the uncertainty and the value to the same place, both half-up."""

from decimal import Decimal

from roundfmt import Measurement, hookimpl, last_place, round_to_digits, round_to_place

STANDARD = "DKD-L 13-3"


@hookimpl
def choose_uncertainty_digits() -> int:
    """DKD-L 13-3, 4.1: the uncertainty keeps two significant digits."""
    return 2


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int) -> Decimal:
    """DKD-L 13-3, 4.2: to the nearest, a tie away from zero (ISO 80000-1, annex B, rule B)."""
    return round_to_digits(measurement.uncertainty, digits)


@hookimpl
def round_value(measurement: Measurement, uncertainty: Decimal) -> Decimal:
    """DKD-L 13-3, 4.1 and 4.2: the value ends at the last place of the rounded uncertainty, by rule B."""
    return round_to_place(measurement.value, last_place(uncertainty))
