"""dkd and gost against a second implementation, which has only whole numbers and Fractions."""

from fractions import Fraction
from math import floor

import pytest
from hypothesis import example, given, settings

import roundfmt
from support import UNCERTAINTIES, VALUES

TEN = Fraction(10)


def order(number):
    place = 0
    while number >= TEN ** (place + 1):
        place += 1
    while number < TEN**place:
        place -= 1
    return place


def half_up(number, step):
    return (1 if number > 0 else -1) * floor(abs(number) / step + Fraction(1, 2)) * step


def dkd(value, uncertainty):
    place = order(uncertainty) - 1
    kept = half_up(uncertainty, TEN**place)
    place += kept == TEN ** (place + 2)
    return half_up(value, TEN**place), kept, place


def gost(value, uncertainty, two_digits_up_to=3, half_step=False, half_step_value=True):
    first = order(uncertainty)
    is_small = floor(uncertainty / TEN**first) <= two_digits_up_to
    place = first - 1 if is_small or half_step else first
    step = 5 if half_step and not is_small else 1
    kept = half_up(uncertainty, step * TEN**place)
    if kept == TEN ** (place + 2):
        place, step = place + 1, 1
    return half_up(value, (step if half_step_value else 1) * TEN**place), kept, place


def outcome(formatter, value, uncertainty):
    result = formatter.round(value, uncertainty)
    assert result.value.same_quantum(result.uncertainty)
    return Fraction(result.value), Fraction(result.uncertainty), result.value.as_tuple().exponent


DKD = roundfmt.Formatter()


@settings(max_examples=600)
@given(VALUES, UNCERTAINTIES)
@example("-2.675", "0.125")
@example("9.9951", "0.0995")
def test_dkd(value, uncertainty):
    assert outcome(DKD, value, uncertainty) == dkd(Fraction(value), Fraction(uncertainty))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"two_digits_up_to": 2},
        {"two_digits_up_to": 9},
        {"half_step": True},
        {"half_step": True, "half_step_value": False},
        {"half_step": True, "two_digits_up_to": 1},
    ],
    ids=str,
)
def test_gost(options):
    formatter = roundfmt.Formatter(convention="gost", options=options)

    @settings(max_examples=300)
    @given(VALUES, UNCERTAINTIES)
    @example("1.225", "0.425")
    @example("1.25", "0.975")
    @example("1.25", "0.395")
    def agree(value, uncertainty):
        assert outcome(formatter, value, uncertainty) == gost(Fraction(value), Fraction(uncertainty), **options)

    agree()


@given(VALUES, UNCERTAINTIES)
def test_an_endless_fraction_is_rounded_once(value, uncertainty):
    for nudge in Fraction(1, 3 * 10**80), Fraction(-1, 3 * 10**80):
        numbers = Fraction(value) + nudge, Fraction(uncertainty) + nudge
        assert outcome(DKD, *numbers) == dkd(*numbers)
