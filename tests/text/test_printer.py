import pytest
from babel import Locale
from babel.localedata import locale_identifiers

from roundfmt import Formatter, RoundfmtError, format_measurement


@pytest.mark.parametrize(
    ("notation", "english", "russian"),
    [
        ("plus-minus", "(35.258 ± 0.023) m", "(35,258 ± 0,023) м"),
        ("concise", "35.258(23) m", "35,258(23) м"),
        ("separate", "35.258 m ± 0.023 m", "35,258 м ± 0,023 м"),
        ("interval", "[35.235, 35.281] m", "[35,235; 35,281] м"),
        ("relative", "35.258 m ± 0.066 %", "35,258 м ± 0,066 %"),  # 0.0232 / 35.2576; from 0.023 it would be 0.065
    ],
)
def test_notations(notation, english, russian):
    assert format_measurement(35.2576, 0.0232, "m", notation=notation) == english
    assert format_measurement(35.2576, 0.0232, "m", notation=notation, locale="ru") == russian
    assert format_measurement("1.50", 0, "m", notation=notation) == "1.50 m"


def test_the_concise_bracket_counts_in_the_last_printed_place():
    assert format_measurement(322375, 876, notation="concise") == "322380(880)"


def test_a_relative_uncertainty_of_a_per_cent_cannot_be_taken_for_an_absolute_one():
    assert format_measurement(50, 0.6, "%", notation="relative") == "50.00(1 ± 0.012) %"


def test_zero_has_no_relative_uncertainty():
    with pytest.raises(RoundfmtError, match="zero has no relative"):
        format_measurement(0, 1, notation="relative")


@pytest.mark.parametrize(
    ("exponent", "text"),
    [
        ("auto", "(0.0006486 ± 0.0000059) V"),
        ("none", "(0.0006486 ± 0.0000059) V"),
        ("scientific", "(6.486 ± 0.059) × 10⁻⁴ V"),
        ("engineering", "(648.6 ± 5.9) × 10⁻⁶ V"),
        ("last-digit", "(6486 ± 59) × 10⁻⁷ V"),
        ("prefix", "(648.6 ± 5.9) µV"),
        (-3, "(0.6486 ± 0.0059) × 10⁻³ V"),
        ("-3", "(0.6486 ± 0.0059) × 10⁻³ V"),
    ],
)
def test_exponents(exponent, text):
    assert format_measurement("0.00064857", "0.00000585", "V", exponent=exponent) == text


@pytest.mark.parametrize(
    ("value", "uncertainty", "text"),
    [
        ("1234567", "12000", "1235000 ± 12000"),
        ("1234567", "120000", "(1.23 ± 0.12) × 10⁶"),
        ("0.00000123", "0.00000012", "0.00000123 ± 0.00000012"),
        ("0.000000123", "0.000000012", "(1.23 ± 0.12) × 10⁻⁷"),
        ("0.000000123", "0.0000012", "0.0000001 ± 0.0000012"),
        ("0", "1.2e-9", "(0.0 ± 1.2) × 10⁻⁹"),
    ],
)
def test_auto_is_positional_within_its_bounds(value, uncertainty, text):
    assert format_measurement(value, uncertainty) == text


@pytest.mark.parametrize(
    ("value", "uncertainty", "unit", "text"),
    [
        ("0.0012345", "0.0000012", "kg", "(1.2345 ± 0.0012) g"),
        ("999.996", "0.12", "mV", "(1.00000 ± 0.00012) V"),
        ("0.000012", "0.0000012", "m²", "(12.0 ± 1.2) mm²"),
        ("12000", "120", "N·m", "(12.00 ± 0.12) kN·m"),
        ("0.012", "0.0012", "°C", "(12.0 ± 1.2) × 10⁻³ °C"),
    ],
)
def test_a_prefix_scales_both_numbers(value, uncertainty, unit, text):
    assert format_measurement(value, uncertainty, unit, exponent="prefix") == text


@pytest.mark.parametrize(
    ("value", "settings", "text"),
    [
        ("1234567.12345", {"grouping": "si"}, "1\u202f234\u202f567.123\u202f45"),
        ("1234.1234", {"grouping": "si"}, "1234.1234"),
        ("1234567.5", {"grouping": "locale"}, "1,234,567.5"),
        ("-1234567.5", {"grouping": "locale", "locale": "de-DE"}, "-1.234.567,5"),
        ("1234567.5", {"grouping": "locale", "locale": "hi"}, "12,34,567.5"),
        ("-1.5", {"locale": "sv"}, "−1,5"),
    ],
)
def test_grouping_and_signs(value, settings, text):
    assert format_measurement(value, 0, **settings) == text


def test_swiss_groups():
    assert format_measurement("1234567.5", 0, grouping="locale", locale="de_CH").replace("’", "'") == "1'234'567.5"


def test_name_k_and_probability_are_printed_and_multiply_nothing():
    details = {"name": "H", "k": 2, "probability": 0.95}
    assert format_measurement(35.2576, 0.0232, "m", **details) == "H = (35.258 ± 0.023) m, k = 2, P = 0.95"
    assert format_measurement(35.2576, 0.0232, "m", locale="ru", **details) == "H = (35,258 ± 0,023) м; k = 2; P = 0,95"


def test_every_locale_has_its_own_signs():
    for name in locale_identifiers():
        signs = Locale.parse(name).number_symbols["latn"]
        expected = "{minusSign}1234{decimal}50 ± 0{decimal}25".format_map(signs)
        assert Formatter(locale=name).format("-1234.5", "0.25") == expected
