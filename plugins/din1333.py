"""Two digits in an uncertainty that starts with 1 or 2, otherwise one; the uncertainty goes upward."""

from decimal import ROUND_UP, Decimal

from roundfmt import Measurement, first_digits, hookimpl, last_place, round_to_digits, round_to_place

STANDARD = "DIN 1333"


@hookimpl
def choose_uncertainty_digits(measurement: Measurement) -> int:
    """DIN 1333, 6.1: a first digit of 1 or 2 keeps two digits, any other keeps one."""
    return 2 if first_digits(measurement.uncertainty) <= 2 else 1


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int) -> Decimal:
    """DIN 1333, 6.1: the uncertainty is rounded upward; a carry keeps the place."""
    return round_to_digits(measurement.uncertainty, digits, ROUND_UP, after_carry=digits + 1)


@hookimpl
def round_value(measurement: Measurement, uncertainty: Decimal) -> Decimal:
    """DIN 1333, 6.1: the value is rounded half-up at the same place."""
    return round_to_place(measurement.value, last_place(uncertainty))
