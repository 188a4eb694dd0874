"""The uncertainty always goes upward."""

from decimal import ROUND_UP, Decimal

from roundfmt import Measurement, Option, Settings, hookimpl, round_to_digits

STANDARD = "Sample quality manual, section 7"

OPTIONS = {"digits": Option(2, "significant digits in the uncertainty", choices=(1, 2))}


@hookimpl
def choose_uncertainty_digits(settings: Settings) -> int:
    """Sample quality manual, 7.1: two digits, or one if the customer asks."""
    return int(settings.options["digits"])


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int) -> Decimal:
    """Sample quality manual, 7.2: the uncertainty is never rounded down."""
    return round_to_digits(measurement.uncertainty, digits, ROUND_UP)
