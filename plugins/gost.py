"""Two digits in an uncertainty that starts with 1 to 3, otherwise one; half-up.

The rules are numbered as in the manual's page on this convention.
"""

from decimal import Decimal

from roundfmt import (
    Measurement,
    Option,
    Settings,
    first_digits,
    hookimpl,
    last_place,
    round_to_digits,
    round_to_place,
)

STANDARD = "GOST R 8.736-2011"

OPTIONS = {
    "two_digits_up_to": Option(3, "the largest first digit that keeps two digits", choices=range(1, 10)),
    "half_step": Option(False, "in place of one digit keep two, the second being 0 or 5"),
    "half_step_value": Option(True, "with half_step, move the value in the same steps of 5"),
}


@hookimpl
def choose_uncertainty_digits(measurement: Measurement, settings: Settings) -> int:
    """GOST R 8.736, rule 3: a small first digit (1 to 3 by default) keeps two digits; a larger one keeps
    one, or two of which the second is 0 or 5."""
    return 2 if settings.options["half_step"] or _starts_small(measurement, settings) else 1


@hookimpl
def round_uncertainty(measurement: Measurement, digits: int, settings: Settings) -> Decimal:
    """GOST R 8.736, rules 3, 5 and 7: half-up; a carry keeps the place, but never leaves three digits."""
    step = 5 if digits == 2 and _in_half_steps(measurement, settings) else 1
    return round_to_digits(measurement.uncertainty, digits, step=step, after_carry=2)


@hookimpl
def round_value(measurement: Measurement, uncertainty: Decimal, settings: Settings) -> Decimal:
    """GOST R 8.736, rules 4, 5 and 7: the value ends at the last place of the uncertainty; half-up."""
    place = last_place(uncertainty)
    moves_in_fives = (
        _in_half_steps(measurement, settings)
        and settings.options["half_step_value"]
        # After a carry, as from 0.98 to 1.0, the place that held the 0 or 5 is gone.
        and place == measurement.uncertainty.adjusted() - 1
    )
    return round_to_place(measurement.value, place, step=5 if moves_in_fives else 1)


def _starts_small(measurement: Measurement, settings: Settings) -> bool:
    limit: int = settings.options["two_digits_up_to"]
    return first_digits(measurement.uncertainty) <= limit


def _in_half_steps(measurement: Measurement, settings: Settings) -> bool:
    return bool(settings.options["half_step"]) and not _starts_small(measurement, settings)
