"""The figures that the standards and papers give."""

from decimal import Decimal

import pytest

import roundfmt
from support import digits, figures, rounded


def keywords(text):
    return dict(pair.split("=") for pair in text.split())


@pytest.mark.parametrize("case", figures("worked-examples.csv"), ids=lambda case: f"{case['source']} {case['value']}")
def test_worked_example(case):
    formatter = roundfmt.Formatter(convention=case["convention"], options=keywords(case["options"]))
    result = formatter.round(case["value"], case["uncertainty"])
    assert rounded(result) == digits(case["rounded_value"], case["rounded_uncertainty"])


@pytest.mark.parametrize("case", figures("pitfalls.csv"), ids=lambda case: case["fault"])
def test_pitfall(case):
    numbers = case["value"], case["uncertainty"], case["unit"]
    assert roundfmt.format_measurement(*numbers, **keywords(case["settings"])) == case["text"]


@pytest.mark.parametrize(
    ("convention", "options", "given", "expected"),
    [
        ("dkd", "", "1.2349 0.0996", "1.23 0.10"),
        ("dkd", "", "-1.2345 0.0125", "-1.235 0.013"),
        ("dkd", "", "109.042e-6 24.99527447e-6", "109e-6 25e-6"),
        ("gost", "half_step=true half_step_value=false", "3488.467 0.6683", "3488.47 0.65"),
        ("gost", "half_step=true", "5.234 0.98", "5.2 1.0"),
        ("gost", "half_step=true", "5.234 0.234", "5.23 0.23"),
        ("gost", "two_digits_up_to=2", "5.234 0.34", "5.2 0.3"),
        ("gost", "two_digits_up_to=9", "5.234 0.876", "5.23 0.88"),
        ("gost", "two_digits_up_to=9", "5.234 0.996", "5.2 1.0"),
        ("gum", "", "10.05762 0.027", "10.058 0.027"),
        ("gum", "direction=up", "100.2 10.47", "100 11"),
        ("gum", "direction=up", "100.2 10", "100 10"),
        ("gum", "ties=half-even", "2.665 0.125", "2.66 0.12"),
        ("gum", "ties=half-even", "2.675 0.135", "2.68 0.14"),
        ("gum", "digits=1", "2.675 0.096", "2.7 0.1"),
        ("gum", "digits=3", "2.675 0.096", "2.6750 0.0960"),
        ("ea", "digits=1", "5.55 0.14", "5.6 0.2"),
        ("ea", "digits=1", "5.55 0.104", "5.6 0.1"),
        ("ea", "digits=1", "5.55 0.106", "5.6 0.2"),
        ("ea", "", "5.555 0.1049", "5.56 0.10"),
        ("din1333", "", "8.796 0.113", "8.80 0.12"),
        ("din1333", "", "8.7964 0.0041", "8.796 0.005"),
        ("din1333", "", "874 33.4", "87e1 4e1"),
        ("din1333", "", "8.74 0.91", "8.7 1.0"),
        ("din1333", "", "8.744 0.291", "8.74 0.30"),
        ("pdg", "", "0.827 0.119", "0.83 0.12"),
        ("pdg", "", "0.827 0.367", "0.8 0.4"),
        ("pdg", "", "0.827 0.3549", "0.83 0.35"),
        ("pdg", "", "0.827 0.355", "0.8 0.4"),
        ("pdg", "", "0.827 0.949", "0.8 0.9"),
        ("pdg", "", "0.827 0.950", "0.8 1.0"),
    ],
)
def test_rule(convention, options, given, expected):
    result = roundfmt.Formatter(convention=convention, options=keywords(options)).round(*given.split())
    assert rounded(result) == digits(*expected.split())


@pytest.mark.parametrize(
    ("given", "settings", "text"),
    [
        ("35,2576 0,0232 м", "", "(35,258 ± 0,023) м"),
        ("27190334 5,1214·10³", "exponent=last-digit", "(27190 ± 5)·10³"),
        ("27190334 5121,4", "", "27190000 ± 5000"),
        ("64,857·10⁻² 58,5·10⁻⁴", "exponent=last-digit", "(649 ± 6)·10⁻³"),
        ("0,0000003731 0,000722", "exponent=scientific", "(0 ± 7)·10⁻⁴"),
        ("0,0000002235 0,00000831 м", "exponent=prefix", "(0 ± 8) мкм"),
        ("0,000002235 0,00000831 м", "exponent=prefix", "(2 ± 8) мкм"),
        ("0,000058 0,00000082891", "exponent=scientific", "(5,80 ± 0,08)·10⁻⁵"),
        ("18,46 392,2", "exponent=scientific", "(2 ± 39)·10¹"),
    ],
)
def test_the_lecture_s_way_of_writing(given, settings, text):
    assert roundfmt.format_measurement(*given.split(), convention="gost", locale="ru", **keywords(settings)) == text


@pytest.mark.parametrize(("number", "expected"), [("135.21", "1e2"), ("0.087", "0.09"), ("63.52", "6e1")])
def test_example_1_rounds_to_one_digit(number, expected):
    assert digits(roundfmt.round_to_digits(Decimal(number), 1)) == digits(expected)


@pytest.mark.parametrize(
    ("number", "order", "expected"), [("3278.35876", -3, "3278.36"), ("159.21", 1, "200"), ("1121.85", 3, "0")]
)
def test_example_2_drops_the_digit_of_order_m(number, order, expected):
    assert roundfmt.round_to_place(Decimal(number), order + 1) == Decimal(expected)
