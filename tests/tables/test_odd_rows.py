"""Rows and cells that are unlike the rest of their table. A | ends a line. All data are made up."""

import io
import re

import openpyxl
import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, check, read_table

USUAL = "a,1.01,0.01|b,1.02,0.02|c,0.98,0.01"


def texts(table, **reading):
    source = io.StringIO(table.replace("|", "\n")) if isinstance(table, str) else table
    return [str(row.result) for row in read_table(source, **reading)]


@pytest.fixture
def workbook(tmp_path):
    def workbook(rows, **formats):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cell, code in formats.items():
            book.active[cell].number_format = code
        book.save(tmp_path / "sheet.xlsx")
        return tmp_path / "sheet.xlsx"

    return workbook


@pytest.mark.parametrize(
    ("table", "mention", "left"),
    [
        (f"name,value,U|{USUAL}|d,45413,0.01", "row 5: 'value' is far larger", 3),
        ("value;U|1,01;0,1|1.234;0,1|0,98;0,1|1,02;0,15", "row 3: 'value' is far larger", 3),
        (f"name,value,U,note|{USUAL}|d,1,52,0.01", "row 5: the uncertainty of 'value' is far larger", 3),
        ("value,U|2,0.25|-999.0,0.25", "row 3: the number in 'value' .* a code for none", 1),
        ("value,U|" + "2,0.25|" * 300 + "-9999,0.25", "row 302: .* a code for none", 300),
        (f"name,value,U|{USUAL}|d,0,0|e,0,0|f,0,0", "row 5, row 6, row 7: the 0 in 'value'", 3),
        ("value,U|1.602×10⁻¹⁹,0.001|2,0.25", "row 2: of 'value' and 'U', only one has the power", 1),
        ("value,U|1.602,0.001e-19|1.2345,1.2345e-09", "row 2: of 'value' and 'U', only one has the power", 1),
        ("name,value,U|,1e-3,1e-6|a,25,0.25", "row 2: the power of ten in 'value' .* does not scale", 1),
        ("value;U|5,35;0,010|3.227;0,010", "row 3: the sign in 'value' is taken to group thousands", 1),
        ("g,x|a,1.20e-3 ± 0.05|b,2e-3 ± 1e-4", "row 2: in 'x', only the value has the power", 1),
        ("g,x|a,1.21(2)|b,1.32(2)|c,1.43(3)|d,1.2 (2020)", "row 5: the uncertainty in 'x' is far larger", 3),
        ("no,x1,x2,mean,U|1,10,10.02,10.01,0.01|2,,,0,0.01", "row 3: the 0 in 'mean'", 1),
    ],
)
def test_a_stray_row_is_mentioned_with_the_flag_that_leaves_it_out(table, mention, left):
    with pytest.warns(RoundfmtWarning, match=mention) as caught:
        texts(table)
    rows = re.search(r"--skip-rows (\S+)", str(caught[0].message))[1]
    with pytest.warns(RoundfmtWarning, match="left out by --skip-rows"):
        assert len(texts(table, skip_rows=rows)) == left


@pytest.mark.parametrize(
    "last",
    [
        "d,1002.5,10",
        "d,0.0001,0.01",
        "d,0,0.01",
        "d,1.03,0.5",
        "d,299792458.1,0.01",
        "d,1.0033,0.01",
        "total d,3.01,0.01",
    ],
)
def test_another_range_or_a_zero_is_no_stray(last):
    assert len(texts(f"name,value,U|{USUAL}|{last}")) == 4


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        (f"name,value,U|{USUAL}|,1.0033,0.013", "row 5"),
        (f"name,value,U|{USUAL}|,3.01,0.04", "row 5"),
        ("value,U|1.01,0.01|1.02,0.02|0.98,0.01||1.0033,0.013", "row 6"),
        (f"name,value,U|{USUAL}|SD,0.02,0.005|N,3,3", "rows 5 to 6"),
        ("x,value,U|1,1.01,0.01|2,1.02,0.02|3,0.98,0.01||slope,1.5,0.1|offset,0.2,0.1", "rows 6 to 7"),
        ("x,y,dy,T|1,1.01,0.01,20|2,1.02,0.02,20|3,0.98,0.01,20||1.5,0.1,0.02|2.5,0.1,0.02", "rows 6 to 7"),
        ("x,value,U|1,1.01,0.01|2,1.02,0.02|3,0.98,0.01|Temperature:,21.5,0.5", "row 5"),
    ],
)
def test_last_rows_that_may_be_no_results_are_mentioned(table, rows):
    with pytest.warns(RoundfmtWarning, match=f"{rows} .* read as") as caught:
        texts(table)
    assert len(texts(table, range=re.search(r"--range (\S+)", str(caught[0].message))[1])) == 3


@pytest.mark.parametrize(
    ("header", "unused"), [("error", "-30"), ("correction", "30"), ("error (mm)", "-30000"), ("error (%)", "-100")]
)
def test_the_error_of_an_empty_indication_is_an_unused_row(header, unused):
    table = f"nominal (m),reading (m),{header},U|10,10,0,0.25|30,,{unused},0.25"
    with pytest.raises(RoundfmtError, match=r"row 3, .* the empty indication; give --incomplete keep"):
        texts(table)
    assert texts(table, incomplete="keep")[1] == "None"


def test_an_error_needs_no_indication_beside_it():
    assert texts("nominal,reading,error,U|30,,0.5,0.25|0,,0,0.25|10,11,1,0.25")[:2] == ["0.50 ± 0.25", "0.00 ± 0.25"]


@pytest.mark.parametrize("title", ["Range in V", "Current (mA)", "[V]"])
def test_a_title_with_another_unit_is_not_passed_over(title):
    with pytest.raises(RoundfmtError, match="the rows below it seem to be in this unit"):
        texts(f"value (mV),U (mV)|2,0.25|{title},|3,0.25", incomplete="skip")


def test_the_cause_is_that_of_the_cell_which_is_named():
    with pytest.raises(RoundfmtError, match="column 'U', cell '': it is empty"):
        texts("nominal,reading,U|1,1.5,0.25|Second day,,|2,2.5,0.25")


@pytest.mark.parametrize(
    ("table", "answer", "second"),
    [
        ("value,U|1.25 V,12 mV|2.25 V,13", {"uncertainty_unit": "mV"}, "(2.250 ± 0.013) V"),
        ("value (V),U|1.25,0.5 %|2.5,0.4", {"uncertainty_unit": "%"}, "(2.500 ± 0.010) V"),
        ("value,U|1.25 mV,0.25|2.25,0.25", {"unit": "mV"}, "(2.25 ± 0.25) mV"),
    ],
)
def test_a_unit_that_is_typed_only_once_is_mentioned(table, answer, second):
    with pytest.warns(RoundfmtWarning, match=f"row 3: .* has no unit.* {next(iter(answer.values()))}$"):
        texts(table)
    assert texts(table, **answer)[1] == second


@pytest.mark.parametrize(
    ("table", "mention"),
    [
        ("value (V),U|1.25,0.25|1.2l,0.25", "row 3: the 'l' in .* in place of V"),
        ("value (mg/L),U|1.25 J,0.25", "the 'J' in .* in place of mg/L"),
    ],
)
def test_a_letter_that_passes_for_a_unit_is_mentioned(table, mention):
    with pytest.warns(RoundfmtWarning, match=mention):
        texts(table)


@pytest.mark.parametrize(
    ("value", "uncertainty", "expected"),
    [
        ("100 g + 0.12 mg", "0.05 mg", "(100000.120 ± 0.050) mg"),
        ("1 kg -0.21 mg", "0.25 mg", "(999999.79 ± 0.25) mg"),
        ("1\u00a0g – 0.25\u00a0mg", "0.25 mg", "(999.75 ± 0.25) mg"),
        ("12°30’", "0.5°", "(750 ± 30)′"),
        ("1 g − 0.25 mg", "0.25 mg", "(999.75 ± 0.25) mg"),
        ("12°30'", "0.5°", "(750 ± 30)′"),
        ("-0° 30' 15''", "2.5″", "(-1815.0 ± 2.5)″"),
        ("2 min 5.25 s", "0.25 s", "(125.25 ± 0.25) s"),
        ("np.float64(1.5)", "np.float64(2.5e-01)", "1.50 ± 0.25"),
    ],
)
def test_an_amount_in_several_units_is_added_up(value, uncertainty, expected):
    assert texts(f"size,uncertainty|{value},{uncertainty}") == [expected]


@pytest.mark.parametrize("value", ["1 g - 5 g", "1 mg - 5 g", "5' 3\"", "1 g + 5 mm", "3 m 4 s"])
def test_a_range_or_two_amounts_are_not(value):
    with pytest.raises(RoundfmtError, match="row 2"):
        texts(f"value,uncertainty|{value},1 %")


@pytest.mark.parametrize("mark", ["〃", "dto.", '-"-', "ditto"])
def test_a_ditto_mark_repeats_the_number_or_the_unit_above_it(mark):
    table = f"value\tU\tunit\tnote|1\t0.25\tmV\twarm|2\t{mark}\t{mark}\t{mark}|3\t{mark}\t{mark}\tcold"
    rows = read_table(io.StringIO(table.replace("|", "\n")))
    assert [str(row.result) for row in rows] == [f"({each}.00 ± 0.25) mV" for each in (1, 2, 3)]
    assert rows[1].cells["note"] == mark


def test_a_ditto_mark_below_no_unit_is_not_printed_as_one():
    with pytest.raises(RoundfmtError, match=r"row 2, .* a ditto mark is no unit"):
        texts("value,U,unit|2,0.25,〃")


def test_a_quotation_mark_repeats_a_number_but_no_unit(workbook):
    results = texts(workbook([["value", "U", "unit"], [1, 0.25, "mm"], [2, '"', '"']]))
    assert results[1].startswith("(2.00 ± 0.25)")
    assert "mm" not in results[1]


@pytest.mark.parametrize(("nominal", "reading"), [("1/16", "0.06275"), ("1 1/2", "1.50025"), ("2-3/8 in", "2.37525")])
def test_a_size_in_inches_may_be_a_fraction(nominal, reading):
    assert texts(f"nominal (in),indication (in),U (in)|{nominal},{reading},0.00012") == ["(0.00025 ± 0.00012) in"]


def test_in_other_units_it_may_be_two_readings():
    with pytest.raises(RoundfmtError, match="--incomplete"):
        texts("value (mm),U (mm)|1/2,0.25")


def test_an_amount_in_several_units_that_is_given_stays_as_it_is_written(save, run):
    table = save("angles.csv", "time,nominal,reading,U\n2 min 5 s,12°30′,12°31′10″,5″")
    assert run("table", table, "--format", "csv").out.splitlines()[1].startswith("2 min 5 s,12°30′,12°31′10″,70.0")


def test_an_amount_in_several_units_keeps_its_zeros_for_an_audit():
    assert check(io.StringIO("value,U\n100 g + 0.120 mg,0.050 mg")) == []


def test_beside_several_units_an_uncertainty_must_name_its_own():
    table = "angle,uncertainty|12°30′,0.5"
    with pytest.raises(RoundfmtError, match="is in several units") as refusal:
        texts(table)
    assert [texts(table, **each)[0] for each in refusal.value.answers] == ["(750 ± 30)′", "(750.00 ± 0.50)′"]


def test_a_bare_uncertainty_beside_a_per_cent_format_is_asked_about(workbook):
    sheet = workbook([["value", "uncertainty"], [0.45, 0.012]], A2="0.0%")
    with pytest.raises(RoundfmtError, match="multiplies it by 100") as refusal:
        texts(sheet)
    assert [texts(sheet, **each)[0] for each in refusal.value.answers] == ["(45.0 ± 1.2) %", "(45.000 ± 0.012) %"]
    with pytest.warns(RoundfmtWarning, match="multiplies it by 100"):
        assert texts(workbook([["value", "uncertainty"], [0.45, 0.25]], A2="0.0%")) == ["(45.00 ± 0.25) %"]
    assert texts(workbook([["value", "uncertainty"], [0.45, 1.2]], A2="0.0%")) == ["(45.0 ± 1.2) %"]


@pytest.mark.parametrize(("stored", "code"), [(2.5, ";;;"), (0, "0.00;-0.00;")])
def test_a_number_that_its_format_hides_is_mentioned(workbook, stored, code):
    with pytest.warns(RoundfmtWarning, match="row 3: .* its cell format hides it; --skip-rows 3"):
        texts(workbook([["value", "U"], [1.5, 0.25], [stored, 0.25]], A3=code))


@pytest.mark.parametrize(
    ("header", "stored", "formats", "expected"),
    [
        ("value (°C)", 21.5, {"A2": '0.0"°"'}, "(21.50 ± 0.25) °C"),
        ("value", 21.5, {"B2": r"\(0.00\)"}, "21.50 ± 0.25"),
        ("value", 12, {"A2": '"99."00'}, "99.12 ± 0.25"),
        ("value", 12, {"A2": '"9.9"0'}, "9.91 ± 0.25"),
    ],
)
def test_a_cell_means_what_its_format_shows(workbook, header, stored, formats, expected):
    assert texts(workbook([[header, "U"], [stored, 0.25]], **formats)) == [expected]


def test_a_format_may_show_an_angle(workbook):
    sheet = workbook([["value", "U (°)"], [1230, 0.5]], A2='0"°"00"′"')
    assert texts(sheet) == ["(750 ± 30)′"]
