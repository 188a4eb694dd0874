from decimal import Decimal
from math import hypot, sqrt

import pint
import pytest

from roundfmt import Formatter, RoundfmtError, quantisation


@pytest.mark.parametrize(
    ("model", "standard", "k", "probability"),
    [
        ("triangular", 1 / sqrt(6), 1.902, "0.95"),
        ("normal", 0.5, 2, "0.9545"),
        ("ideal", 1 / sqrt(12), 1.653, "0.9545"),
    ],
)
def test_models(model, standard, k, probability):
    found = quantisation("0.01", "V", model=model)
    assert float(found.standard_uncertainty) == pytest.approx(0.01 * standard, rel=1e-14)
    assert float(found.k) == pytest.approx(k, abs=5e-4)
    assert (found.probability, found.unit) == (Decimal(probability), "V")


def test_the_default_is_triangular_with_the_exact_k():
    assert float(quantisation(1).expanded_uncertainty) == pytest.approx(0.7764, abs=5e-5)


@pytest.mark.parametrize(("model", "k"), [("triangular", 0.9 * sqrt(6)), ("normal", 2.5758), ("ideal", 0.99 * sqrt(3))])
def test_k_is_computed_for_any_probability(model, k):
    assert float(quantisation(1, model=model, probability="99 %").k) == pytest.approx(k, abs=5e-5)


def test_a_step_is_a_difference():
    assert quantisation("0.1 °C", "°F").step == Decimal("0.18")
    assert quantisation(pint.Quantity(10, "mV")).unit == "mV"


def test_combining_keeps_the_coverage_factor():
    found = quantisation("0.01", "V")
    assert float(found.combine("12 mV", k=2)) == pytest.approx(2 * hypot(0.006, 0.01 / sqrt(6)), rel=1e-14)


def test_a_root_that_ends_is_not_rounded_upward():
    combined = quantisation("0.08", model="normal").combine("0.03")
    assert Formatter(convention="din1333").format(1, combined) == "1.00 ± 0.05"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"step": 0}, "above zero"),
        ({"step": 1, "model": "square"}, "triangular, normal, ideal"),
        ({"step": 1, "probability": 95}, "between 0 and 1"),
        ({"step": 1, "model": "normal", "probability": 1}, "below 1"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(RoundfmtError, match=cause):
        quantisation(**arguments)
