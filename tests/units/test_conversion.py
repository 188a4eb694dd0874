import pytest

from roundfmt import RoundfmtError, format_measurement


@pytest.mark.parametrize(
    ("value", "uncertainty", "unit", "details", "text"),
    [
        ("1.0054321", "124.99", "V", {"uncertainty_unit": "µV"}, "(1.00543 ± 0.00012) V"),
        ("1.0054321 V", "124.99 мкВ", None, {}, "(1.00543 ± 0.00012) V"),
        ("23.4567", "15", "°C", {"uncertainty_unit": "mK"}, "(23.457 ± 0.015) °C"),
        ("20", "0.1", "°C", {"to": "K"}, "(293.15 ± 0.10) K"),
        ("20", "0.1", "°C", {"to": "°F"}, "(68.00 ± 0.18) °F"),
        ("293.15", "0.1", "K", {"uncertainty_unit": "°C"}, "(293.15 ± 0.10) K"),
        ("10", "0.1", "Δ°C", {"to": "K"}, "(10.00 ± 0.10) K"),
        ("10", "0.1", "°C/min", {"to": "K/h"}, "(600.0 ± 6.0) K/h"),
        ("1.2345", "0.0104", "in", {"to": "mm"}, "(31.36 ± 0.26) mm"),
        ("100", "1", "km/h", {"to": "m/s"}, "(27.78 ± 0.28) m/s"),
        ("760", "1", "мм рт. ст.", {"to": "кПа"}, "(101.33 ± 0.13) kPa"),
        ("50", "1", "Nm", {"to": "N·cm"}, "(5000 ± 100) N·cm"),
        ("60", "1", "1/min", {"to": "rpm"}, "(60.0 ± 1.0) rpm"),
        ("1", "0.01", "k\u2126", {"to": "Ом"}, "(1000 ± 10) Ω"),
        ("180", "1", "°", {"to": "rad"}, "(3.142 ± 0.017) rad"),
        ("2", "0.1", "cm³", {"to": "mm³"}, "(2000 ± 100) mm³"),
        ("-200", "0.5", "V", {"uncertainty_unit": "%"}, "(-200.0 ± 1.0) V"),
        ("10", "2.5", "V", {"uncertainty_unit": "ppm"}, "(10.000000 ± 0.000025) V"),
        ("10", "2.5", "V", {"uncertainty_unit": "µV/V"}, "(10.000000 ± 0.000025) V"),
        ("50", "1.2", "%", {"uncertainty_unit": "%"}, "(50.0 ± 1.2) %"),
        ("50", "120", "%", {"uncertainty_unit": "ppm"}, "(50.000 ± 0.012) %"),
        ("-10", "0.25", "dBm", {"uncertainty_unit": "dB"}, "(-10.00 ± 0.25) dBm"),
        ("45.67", "1.2", "%rh", {"uncertainty_unit": "%rh"}, "(45.7 ± 1.2) %rh"),
    ],
)
def test_conversion_comes_before_rounding(value, uncertainty, unit, details, text):
    assert format_measurement(value, uncertainty, unit, **details) == text


def test_conversion_is_exact_so_that_a_tie_stays_one():
    assert format_measurement("20.125", "0.1", "°C", to="°F") == "(68.23 ± 0.18) °F"  # 68.225
    assert format_measurement(20, 0, "°C", to="°F") == "68 °F"


@pytest.mark.parametrize(
    ("unit", "details", "cause"),
    [
        ("m", {"to": "s"}, "cannot convert 'm' to 's'"),
        ("V", {"uncertainty_unit": "mA"}, "different things"),
        (None, {"to": "m"}, "a plain number"),
        ("%rh", {"to": "%"}, "cannot convert"),
        ("%rh", {"uncertainty_unit": "%"}, "relative or absolute"),
        ("HV 10", {"to": "MPa"}, "can only be printed"),
        ("9**9**9", {"to": "m"}, "can only be printed"),
        ("Hz", {"to": "rad/s"}, "different things"),
        ("dBm", {"to": "mW"}, "no definition"),
        ("°C", {"to": "Δ°F"}, "temperature difference"),
    ],
)
def test_units_that_do_not_match_are_refused(unit, details, cause):
    with pytest.raises(RoundfmtError, match=cause):
        format_measurement(1, 1, unit, **details)


def test_a_relative_uncertainty_of_zero_is_refused():
    with pytest.raises(RoundfmtError, match="value of zero"):
        format_measurement(0, 1, "V", uncertainty_unit="%")
