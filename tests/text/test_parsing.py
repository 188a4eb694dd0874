from decimal import Decimal

import pytest
from babel.localedata import locale_identifiers
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from roundfmt import Formatter, RoundfmtError, parse
from support import UNCERTAINTIES, VALUES, digits, rounded

FORMATTERS = st.builds(
    Formatter,
    convention=st.sampled_from(["dkd", "gost", "epsilon"]),
    locale=st.sampled_from(["en", "de", "ru", "fr", "de_CH", "hi", "sv", "ar", "he", "fa"]),
    notation=st.sampled_from(["plus-minus", "concise", "separate", "interval", "relative"]),
    exponent=st.sampled_from(["auto", "none", "scientific", "engineering", "last-digit", -3]),
    grouping=st.sampled_from(["none", "si", "locale"]),
)
UNITS = st.sampled_from([None, "m", "N·m", "m/s²", "°C", "°", "%", "1/min", "mmHg", "%rh", "HV 10", "J/(kg·K)"])


@settings(max_examples=400)
@given(
    FORMATTERS, VALUES, UNCERTAINTIES, UNITS, st.sampled_from([{}, {"name": "U 1", "k": "2.0", "probability": 0.95}])
)
def test_what_we_print_is_read_back(formatter, value, uncertainty, unit, details):
    is_relative = formatter.settings.notation == "relative"
    assume(value or not is_relative)
    result = formatter.round(value, uncertainty, unit, **details)
    read = parse(str(result), locale=formatter.settings.locale)
    spread = "relative_uncertainty" if is_relative else "uncertainty"
    for field in "value", spread, "unit", "name", "k", "probability":
        assert getattr(read, field) == getattr(result, field)
    if formatter.settings.exponent == "last-digit" and formatter.settings.convention != "epsilon" and not is_relative:
        assert rounded(read) == rounded(result)


def test_every_locale_is_read_back():
    for name in locale_identifiers():
        text = Formatter(locale=name, grouping="locale").format("-1234567.5", "1234.5", "m")
        assert rounded(parse(text, name)) == digits("-1234600", "1200")


@pytest.mark.parametrize(
    ("text", "locale", "value", "uncertainty", "unit"),
    [
        ("(35,2580 ± 0,02) м", "ru", "35.2580", "0.02", "m"),
        ("35.258(23) m", "en", "35.258", "0.023", "m"),
        ("127.8(1.5)", "en", "127.8", "1.5", None),
        ("(649 ± 6)·10⁻³", "ru", "0.649", "0.006", None),
        ("1.20 +/- 0.05 V", "en", "1.20", "0.05", "V"),
        ("1.2000 V ± 1.5 mV", "en", "1.2000", "0.0015", "V"),
        ("[99.5, 156.5]", "en", "128.0", "28.5", None),
        ("1,234 ± 0,012", "en", "1.234", "0.012", None),
        ("1,234 ± 12", "en", "1234", "12", None),
        ("1.50 m", "en", "1.50", "0", "m"),
    ],
)
def test_the_digits_stay_as_written(text, locale, value, uncertainty, unit):
    result = parse(text, locale=locale)
    assert (rounded(result), result.unit) == (digits(value, uncertainty), unit)


def test_a_relative_uncertainty_is_kept_beside_the_absolute_one():
    result = parse("200.0 V ± 0.50 %")
    assert (result.uncertainty, result.relative_uncertainty) == (1, Decimal("0.005"))


@pytest.mark.parametrize(
    "text",
    ["", "m", "(1 ± 2", "1 ± ", "1 ± -2", "[2, 1]", "1 m ± 2 s", "1 ± 2 ± 3", "1" * 20_000, None],
    ids=lambda text: str(text)[:12],
)
def test_what_is_no_result_is_refused(text):
    with pytest.raises(RoundfmtError):
        parse(text)
