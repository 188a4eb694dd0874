"""Cells that hold a whole result, as papers and hand-kept sheets write it. A | ends a line. All data are made up."""

import io

import pytest

from roundfmt import Formatter, RoundfmtError, RoundfmtWarning, inspect_table, parse, read_table


def source(table):
    return io.StringIO(table.replace("|", "\n"))


def texts(table, **reading):
    return [str(row.result) for row in read_table(source(table), **reading)]


@pytest.mark.parametrize("cell", ["5.351 ± 0,010", "5,351 ± 0.010", "5.351(0,010)", "10,57 ± 0.33"])
@pytest.mark.parametrize("decimal", [None, "point", "comma"])
def test_two_decimal_signs_in_one_cell_make_no_thousands(cell, decimal):
    assert texts(f"g\tx|a\t{cell}", decimal=decimal) == ["10.57 ± 0.33" if "57" in cell else "5.351 ± 0.010"]


def test_where_the_digits_do_not_show_that_the_user_is_asked():
    table = "g\tx|a\t5.351 ± 0,25"
    with pytest.raises(RoundfmtError, match=r"could be 5\.351 or 5351; give --decimal"):
        texts(table)
    assert (texts(table, decimal="point"), texts(table, decimal="comma")) == (["5.35 ± 0.25"], ["5351.00 ± 0.25"])


def test_an_uncertainty_too_large_for_the_smaller_value_settles_it():
    assert texts("g\tx|a\t3,227 ± 12.4") == ["3227 ± 12"]


def test_a_typed_result_with_two_signs_is_refused_and_a_parsed_one_warned_of():
    with pytest.raises(RoundfmtError, match="second decimal sign"):
        Formatter().format("5.351 ± 0,010")
    with pytest.warns(RoundfmtWarning, match="second decimal sign"):
        parse("5,351 ± 0.010")


@pytest.mark.parametrize("header", ["Mean (SD)", "age", "Mean (SE)", "estimate (error)"])
def test_brackets_with_a_decimal_sign_hold_the_uncertainty(header):
    assert texts(f"group,{header}|a,31.2 (9.5)|b,45.3 (2.2)") == ["31.2 ± 9.5", "45.3 ± 2.2"]


@pytest.mark.parametrize(
    "table", ["g,age|a,45.3 (12)|b,31.2 (9.5)", "g,Mean (SD)|a,45.3 (12)", "g,x|a,45.3(12)|b,3.2(1.5)"]
)
def test_a_whole_number_in_them_may_be_an_amount_or_count_the_last_digits(table):
    with pytest.raises(RoundfmtError, match="row 2: the 12 in the brackets"):
        texts(table)
    (question,) = inspect_table(source(table)).questions
    assert [texts(table, **answer)[0] for answer in question.answers] == ["45 ± 12", "45.3 ± 1.2"]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("bond,length (Å)|a,1.234 (15)|b,1.34 (12)", ["(1.234 ± 0.015) Å", "(1.34 ± 0.12) Å"]),
        ("g,x|a,123.45(57)|b,12.3(5.7)", ["123.45 ± 0.57", "12.3 ± 5.7"]),
        ("g,Mean (SD)|a,1.234 (15)", ["1.234 ± 0.015"]),
    ],
)
def test_where_nothing_speaks_for_an_amount_they_count_the_last_digits(table, expected):
    assert texts(table) == expected


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        ("n (%)|31 (10)|45 (12)", "a count and its share"),
        ("cases|31 (9.5)|45 (12.1)", "a count and its share"),
        ("Median (IQR)|31.2 (9.5)|45.3 (2.2)", "may hold the 'IQR'"),
    ],
)
def test_other_figures_in_brackets_are_not_taken_for_uncertainties(column, cause):
    header, *cells = column.split("|")
    table = "|".join([f"{header},x", *(f"{cell},2 ± 0.25" for cell in cells)])
    with pytest.raises(RoundfmtError, match=cause):
        texts(table)
    (question,) = inspect_table(source(table)).questions
    assert texts(table, **question.answers[0]) == ["2.00 ± 0.25"] * 2


def test_a_count_among_means_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="row 3: 'all' may hold a count"):
        texts("what,all|age,31.2 (9.5)|male,45 (12.2)")


@pytest.mark.parametrize(
    ("table", "reading"),
    [
        ("E (keV),u (last digits)|1173.228,13|826.10,25", {}),
        ("E (keV),uncertainty|1173.228,13|826.10,25", {"uncertainty_unit": "last digits"}),
        ("line,E (keV)|a,1173.228 ± 13|b,826.10 ± 25", {"uncertainty_unit": "last digits"}),
    ],
)
def test_an_uncertainty_may_count_the_last_digits_of_each_row(table, reading):
    assert texts(table, **reading) == ["(1173.228 ± 0.013) keV", "(826.10 ± 0.25) keV"]


def test_last_digits_are_whole():
    with pytest.raises(RoundfmtError, match="no whole number of last digits"):
        texts("value,uncertainty|1.25,0.5", uncertainty_unit="last digits")


@pytest.mark.parametrize("form", ["1.23 ± 0.12 {}", "1.23 ± 0.12{}", "1.23{} ± 0.12"])
@pytest.mark.parametrize("marks", [("a", "b", "ab", ""), ("ᵃ", "ᵇ", "ᵃᵇ", ""), ("A", "B", "BC", "")])
def test_the_letters_of_groups_are_no_unit(form, marks):
    table = "|".join(["plot,yield (t/ha)", *(f"x,{form.format(mark)}" for mark in marks)])
    with pytest.warns(RoundfmtWarning, match="marks of groups, and left out"):
        assert texts(table) == ["(1.23 ± 0.12) t/ha"] * 4


def test_years_are_no_group():
    assert texts("isotope,half-life|x,12.32 ± 0.25 a|y,8.02 ± 0.25 d") == ["(12.32 ± 0.25) a", "(8.02 ± 0.25) d"]


def test_not_available_is_no_unit():
    assert texts("g,length (m)|a,2 ± 0.25|b,N/A", incomplete="keep") == ["(2.00 ± 0.25) m", "None"]


@pytest.mark.parametrize(
    ("cell", "both", "alone"),
    [("1.20±2.50·10⁻²", "0.012 ± 0.025", "1.200 ± 0.025"), ("345 ± 1 × 10⁻³", "0.3450 ± 0.0010", "345.0000 ± 0.0010")],
)
def test_a_flag_says_whose_a_power_of_ten_is(cell, both, alone):
    table = f"g,x|a,{cell}"
    with pytest.raises(RoundfmtError, match=r"give --uncertainty-unit 'same power' or --uncertainty-unit '10\^0'"):
        texts(table)
    assert [texts(table, uncertainty_unit=unit) for unit in ("same power", "10^0")] == [[both], [alone]]


@pytest.mark.parametrize("cell", ["532.0 ± 2.5 × 10⁻⁹", "5.320 ± 0.025 × 10⁻⁷"])
def test_it_is_that_of_both_if_the_uncertainty_would_vanish(cell):
    assert texts(f"g,x|a,{cell}") == ["(5.320 ± 0.025) × 10⁻⁷"]


def test_a_phrase_that_passes_for_a_unit_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="all of 'kJ/mol with a charged host' in 'x' is taken as its unit"):
        texts("g,x|a,15.9 ± 0.5 kJ/mol with a charged host")


def test_a_list_of_two_numbers_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="taken as the ends of an interval"):
        assert texts("g;size;age;x|a;2;3;[0.5, 1.5]") == ["1.00 ± 0.50"]


@pytest.mark.parametrize("cell", ["2.50 (10)", "2.50 ± 10", "25e-1 ± 10", "2.50 +- 10"])
def test_the_unit_of_the_uncertainty_holds_however_the_cell_is_written(cell):
    assert texts(f"g,x (V)|a,{cell}", uncertainty_unit="%") == ["(2.50 ± 0.25) V"]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("g,x (10^-3 V)|a,45.3 (12)|b,31.2 (9.5)", "(0.045 ± 0.012) V"),
        ("y,dy,x|2,0.25,45.3 (12)|3,0.25,31.2 (9.5)", "45 ± 12"),
    ],
)
def test_the_answer_holds_under_a_power_of_ten_and_beside_other_results(table, expected):
    (question,) = inspect_table(source(table)).questions
    assert texts(table, **question.answers[0])[0] == expected
