"""Sheets whose columns are all named after one quantity. A | stands for the end of a line. All data are made up."""

import io

import pytest

from roundfmt import RoundfmtError, inspect_table, read_table

# Set point, reading, error and uncertainty.
ROWS = "|10,10.052,0.052,0.021|20,20.078,0.078,0.023"
ERROR, READING = "0.052 ± 0.021", "10.052 ± 0.021"


def texts(table, **reading):
    return [str(result) for result in read_table(io.StringIO(table.replace("|", "\n")), **reading)[0].results]


@pytest.mark.parametrize(
    "header",
    [
        "Reference pressure,Gauge pressure,Pressure error,U",
        "Set temperature,Reading,Deviation,Temperature uncertainty",
        "Master mass,Measured mass,Error of mass,Uncertainty",
        "Vorgabe,Messwert,Fehler,Messunsicherheit",
        "Nominal,Gauge pressure,Error,Pressure uncertainty",
        "Reference,Reading,Error (calc),Voltage uncertainty",
    ],
)
def test_the_error_is_the_result(header):
    assert texts(header + ROWS) == [ERROR]


def test_an_uncertainty_is_not_that_of_a_set_point_for_sharing_a_word_with_it():
    assert texts("Set pressure,Reading,Pressure uncertainty|10,10.052,0.021|20,20.078,0.023") == [READING]


def test_it_is_asked_about_if_like_numbers_follow_its_namesake():
    with pytest.raises(RoundfmtError, match="give --value Display or --value 'Input voltage'"):
        texts("Input voltage,Display,Voltage uncertainty|10,10.052,0.021|20,20.078,0.023")


def test_an_error_that_an_uncertainty_follows_is_its_value():
    assert texts("Voltage (V),Voltage error (V),Expanded uncertainty (V)|10,0.052,0.021") == [f"({ERROR}) V"]


def test_an_error_does_not_displace_an_uncertainty_that_is_named_after_the_value():
    table = "Mass,Error,Mass uncertainty|10.052,0.052,0.021"
    with pytest.raises(RoundfmtError, match="give --uncertainty 'Mass uncertainty' or --uncertainty Error"):
        texts(table)
    assert texts(table, value="Mass", uncertainty="Mass uncertainty") == [READING]


@pytest.mark.parametrize(
    "table",
    [
        "theory,value,error|10,10.052,0.052|20,19.922,0.078",
        "theory,value,% error|10,10.052,0.52|20,19.922,0.39",
        "g,g book,g error (%)|9.70,9.81,1.12|9.90,9.81,0.92",
        "a (V),b (V),b error (mV)|10,10.052,52|20,19.922,78",
    ],
)
def test_the_difference_of_two_columns_is_no_uncertainty(table):
    with pytest.raises(RoundfmtError, match="no column is known as the uncertainty"):
        texts(table)


def test_half_the_width_of_an_interval_is_one():
    assert texts("value,error,from,to|10.052,0.021,10.031,10.073|20,0.023,19.977,20.023") == [READING]


@pytest.mark.parametrize("condition", ["T (±0.5 °C)", "Humidity ±3 %"])
def test_a_condition_with_its_uncertainty_is_not_the_result(condition):
    assert texts(f"Reference,Reading,Pressure uncertainty,{condition}|10,10.052,0.021,23.1") == [ERROR]
    with pytest.raises(RoundfmtError, match=r"no column is known as the uncertainty.*--value .* --uncertainty '± "):
        texts(f"Reference,Reading,{condition}|10,10.052,23.1")


@pytest.mark.parametrize(
    "name",
    ["Allowed error", "Max. permitted deviation", "zul. Fehler", "Допустимое отклонение", "Erreur maximale tolérée"],
)
def test_the_error_that_is_allowed_is_a_tolerance(name):
    table = f"Setting (V),Reading (V),{name} (V),U (V)\n10,10.052,0.5,0.021"
    assert texts(table) == [f"({READING}) V"]
    assert inspect_table(io.StringIO(table)).tables[0].columns[2].role == "tolerance"


@pytest.mark.parametrize("name", ["Zero error", "Max error"])
def test_an_error_of_something_else_does_not_displace_a_reading(name):
    with pytest.raises(RoundfmtError, match="could each be the value"):
        texts(f"Setting (V),Reading (V),{name} (V),Uncertainty (V)|10,10.052,0.5,0.021|20,20.078,0.6,0.023")
    assert texts(f"Setting (V),Reading (V),{name} (V),Uncertainty (V)" + ROWS) == [f"({ERROR}) V"]


def test_a_delta_that_is_the_difference_of_two_columns_is_no_uncertainty():
    assert texts("T0,T,ΔT,m,Δm|10,10.052,0.052,2,0.5|20,20.078,0.078,3,0.5") == ["2.00 ± 0.50"]


def test_u_of_a_word_comes_before_the_scatter():
    assert texts("Display (N),Std dev (N),U(force) (N)|10.052,0.5,0.021") == [f"({READING}) N"]
