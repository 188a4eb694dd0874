"""An uncertainty that is stated once for all rows. All data are made up."""

import io

import pytest

from roundfmt import RoundfmtError, inspect_table, read_table


def texts(table, /, **reading):
    return [[*map(str, row.results)] for row in read_table(io.StringIO(table.replace("|", "\n")), **reading)]


@pytest.mark.parametrize(
    "header",
    [
        "Mass ± 0.25 (g)",
        "Mass (g) ±0.25",
        "Mass (±0.25 g)",
        "Mass (g ± 0.25)",
        "Mass [g] (± 0.25)",
        "Mass / g ± 0.25",
        "Mass ±0.25/g",
        "Mass ±0.25 in g",
        "Mass, g (+/- 0.25)",
        "Mass (g) ± 250 mg",
        "Trial 1 +-0.25g",
        "(m ± 0,25) g",
        "(m ± 0.25) / g",
        r"$m \pm 0.25$ [g]",
        "Mass (g) ± 2%",
        "Weight (g) ± .25",
    ],
)
def test_a_header_may_state_it(header):
    assert texts(f"Sample;{header}|A;12.5") == [["(12.50 ± 0.25) g"]]


def test_a_u_in_volts_that_states_it_is_a_voltage():
    assert texts("I (±0.25 A);U (±0.5 V)|2;4") == [["(2.00 ± 0.25) A", "(4.00 ± 0.50) V"]]


@pytest.mark.parametrize("gap", ["", "nan", "broken"])
def test_a_first_row_with_a_gap_is_not_taken_for_the_header(gap):
    table = f"Sample;m ±0.25 g;l ±0.5 m|A;{gap};4|B;13;5|C;14;6"
    assert texts(table, incomplete="keep")[:2] == [["None", "(4.00 ± 0.50) m"], ["(13.00 ± 0.25) g", "(5.00 ± 0.50) m"]]


def test_a_digit_before_the_units_slash_stays_with_the_number():
    assert texts("Sample;L ±0.01/cm|A;12.5") == [["(12.500 ± 0.010) cm"]]


def test_a_power_of_ten_holds_for_it_too():
    assert texts("Sample;(d ± 0.25) 10^-3 m|A;12.5") == [["(0.01250 ± 0.00025) m"]]


@pytest.mark.parametrize(
    "header",
    [
        "Input ±20 V",
        "Drift at 23 ± 1 °C",
        "Length (23 ± 1 °C)",
        "Tolerance ±0.5",
        "Age ±2s",
        "Mean ± 95%",
        "x ± 1 fathom",
    ],
)
def test_a_range_a_condition_a_limit_or_a_coverage_is_none(header):
    with pytest.raises(RoundfmtError, match="no column is known as the"):
        texts(f"Sample;{header}|A;12.5|B;13.5")


def test_a_column_of_uncertainties_wins():
    assert texts("T (±0.5 °C);value;U|23.1;2;0.25") == [["2.00 ± 0.25"]]
    assert texts("value (±0.1);U (±0.1)|2;0.25") == texts("x (±0.1);uncertainty ±0.1|2;0.25") == [["2.00 ± 0.25"]]
    assert texts("t (±0.01 s);uncertainty|2;0.25") == [["(2.00 ± 0.25) s"]]
    assert texts("t (±0.01 s);dt;x (±0.5 m)|2;0.25;7") == [["(2.00 ± 0.25) s", "(7.00 ± 0.50) m"]]


def test_the_user_may_state_it_for_a_computed_error():
    table = "nominal (mm);indication (mm)|10;10.01234|20;19.99"
    assert texts(table, uncertainty="±2.5 µm", k=2) == [
        ["(0.0123 ± 0.0025) mm, k = 2"],
        ["(-0.0100 ± 0.0025) mm, k = 2"],
    ]


def test_it_is_no_column_that_a_number_could_name():
    assert texts("12.34 56.78", pairs=[(1, "±1"), (2, "+/-1")]) == [["12.3 ± 1.0", "56.8 ± 1.0"]]
    with pytest.raises(RoundfmtError, match="from 1 to 2"):
        texts("12.34 56.78", pairs=[(1, "±1"), (2, 3)])


def test_a_column_with_that_very_header_is_meant():
    assert texts("x;±1|2;0.25", pairs=[("x", "±1")]) == [["2.00 ± 0.25"]]


def test_inspect_states_it_as_it_can_be_given_again():
    table = "m ±0.25 g;t (s) ±0.25;v ±0.25 g\n12.5;3;4\n"
    (found,) = inspect_table(io.StringIO(table)).tables
    assert [column.header for column in found.columns] == table.split("\n")[0].split(";")
    assert texts(table, **found.keywords) == [["(12.50 ± 0.25) g", "(3.00 ± 0.25) s", "(4.00 ± 0.25) g"]]


def test_the_written_table_has_a_column_for_it_and_is_read_again(run, save):
    written = run("table", save("m.csv", "Mass ± 0.25 (g),Note\n12.5,dry\n"), "--to", "kg", "--format", "csv").out
    assert written.splitlines() == [
        "Mass (kg),uncertainty (kg),Note,result",
        "0.01250,0.00025,dry,(0.01250 ± 0.00025) kg",
    ]
    assert texts(written) == [["(0.01250 ± 0.00025) kg"]]
