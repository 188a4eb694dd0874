"""Two digits in the uncertainty unless you choose otherwise, with a choice of tie rule and direction."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Decimal

from roundfmt import Measurement, Option, Settings, hookimpl, last_place, round_to_digits, round_to_place

STANDARD = "JCGM 100:2008 (GUM)"

_TIES = {"half-up": ROUND_HALF_UP, "half-even": ROUND_HALF_EVEN}

OPTIONS = {
    "digits": Option(2, "significant digits in the uncertainty", choices=range(1, 16)),
    "ties": Option("half-up", "half-even is rule A of ISO 80000-1, and GB/T 8170", choices=tuple(_TIES)),
    "direction": Option("nearest", "how the uncertainty is rounded", choices=("nearest", "up")),
}


@hookimpl
def choose_uncertainty_digits(settings: Settings) -> int:
    """JCGM 100, 7.2.6: two significant digits usually suffice."""
    return int(settings.options["digits"])


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int, settings: Settings) -> Decimal:
    """JCGM 100, 7.2.6: the uncertainty goes to the nearest digit, or upward if so chosen."""
    rounding = ROUND_UP if settings.options["direction"] == "up" else _TIES[settings.options["ties"]]
    return round_to_digits(measurement.uncertainty, digits, rounding)


@hookimpl
def round_value(measurement: Measurement, uncertainty: Decimal, settings: Settings) -> Decimal:
    """JCGM 100, 7.2.6: the value is rounded to the last place of its uncertainty."""
    return round_to_place(measurement.value, last_place(uncertainty), _TIES[settings.options["ties"]])
