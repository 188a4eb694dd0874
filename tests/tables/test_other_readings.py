"""Tables in which something speaks for another reading than the headers do. A | ends a line. All data are made up."""

import decimal
import io
import warnings

import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, inspect_table, read_table


def source(table):
    return io.StringIO(table.replace("|", "\n"))


def first(table, **reading):
    return " and ".join(map(str, read_table(source(table), **reading)[0].results))


@pytest.mark.parametrize(
    ("table", "cause", "by_answer"),
    [
        (
            "nominal,reading,U|1 kΩ,999.75,0.25|10 kΩ,9999.5,0.5",
            "units with different prefixes",
            ["(-0.25 ± 0.25) Ω", "(998.75 ± 0.25) kΩ"],
        ),
        ("applied (V),reading (V),U|1,1.25,0.25|0.1,100.25,0.25", "row 3: .* different prefixes", ["(0.25 ± 0.25) V"]),
        ("nominal (bar),reading (mA),U|0,4.25,0.25", "cannot be compared", ["(4.25 ± 0.25) mA"]),
        ("nominal,+/-,reading|10,0.25,10.5", "could be the tolerance", ["0.50 ± 0.25", ""]),
        (
            "certified value,uncertainty,measured value,SD|10,0.5,10.25,0.25",
            "follows 'certified value'",
            ["10.00 ± 0.50 and 10.25 ± 0.25", "10.25 ± 0.50"],
        ),
        (
            "value (V),U / 10⁻⁶|10,25",
            "could be of V or of the value",
            ["(10.000000 ± 0.000025) V", "(10.00000 ± 0.00025) V"],
        ),
        ("Cu,uncertainty (ppm)|40.5,2", "or its unit too", ["(40.5 ± 2.0) ppm", "40.500000 ± 0.000081"]),
        ("d13C,uncertainty (‰)|-25.25,0.2", "or its unit too", ["(-25.25 ± 0.20) ‰", "-25.2500 ± 0.0051"]),
        ("Uncertainties in mV|value (V),U|2,25", "a note says", ["(2.000 ± 0.025) V", "(2 ± 25) V"]),
        ("x,SD/mean|2,0.25", "computed from", ["2.00 ± 0.50", "2.00 ± 0.25"]),
        ("value,95% CL|20,21|30,32", "an end of an interval", ["", "20 ± 21, P = 0.95"]),
        ("value,error,|1,2.5,0.25|2,3.5,0.25", "one column to the left", ["2.50 ± 0.25", "1.0 ± 2.5"]),
        ("rod value error note|A 1 2.5 0.25|B 2 3.5 0.25", "one column to the left", ["2.50 ± 0.25", "1.0 ± 2.5"]),
        ("value,unit,U,in|2,V,25,mV", "'in' seems to hold the unit", ["(2.000 ± 0.025) V", "(2 ± 25) V"]),
        ("value,U,unit,unit|2,25,V,mV", "seems to hold the unit", ["(2.000 ± 0.025) V", "(2 ± 25) V"]),
        ("value (V),U,unit|2,25,mV", "seems to hold the unit", ["(2.000 ± 0.025) V", "(2 ± 25) V"]),
        ("value (V),uncertainty [-]|2,0.25", "may be a share", ["(2.00 ± 0.50) V", "(2.00 ± 0.25) V"]),
        ("reference,gauge,error|10,10.5,0.5", "deviation or the uncertainty", ["", "10.50 ± 0.50"]),
        ("value,sd|2,", "'sd' is empty in the first rows", ["None", ""]),
        ("Nd,2σ|0.512634,5|0.512711,12", "last digits", ["0.5126340 ± 0.0000050, k = 2", "0.5 ± 5.0, k = 2"]),
        ("x,Nd|1±2,0.512634±5|1±2,0.512711±12", "last digits", ["0.5126340 ± 0.0000050", "0.5 ± 5.0"]),
        ("n,x (V) ± u (mV)|a,2 ± 25", "a unit of its own", ["(2.000 ± 0.025) V"]),
        ("y,mean (g) ± RSD|1 ± 2,20 ± 2.5", "a unit of its own", ["(20.00 ± 0.50) g"]),
        ("value\tU|1.230\t50|2.340\t50|980\t40", "group thousands", ["1230 ± 50", "1 ± 50"]),
        ("value,Urel|2,0.25", "needs its unit", ["2.0000 ± 0.0050", "2.00000000 ± 0.00000050", "2.00 ± 0.50"]),
    ],
)
def test_it_is_asked_about_and_each_answer_works(table, cause, by_answer):
    with pytest.raises(RoundfmtError, match=cause) as refusal:
        first(table)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*different prefixes")
        assert [first(table, **answer) for answer in refusal.value.answers] == by_answer


def test_a_computed_error_that_is_off_by_a_prefix_is_mentioned_even_if_it_is_asked_for():
    with pytest.warns(RoundfmtWarning, match="different prefixes; give --header"):
        first("nominal,reading,U|1 kΩ,999.75,0.25", error="correction")


@pytest.mark.parametrize(
    ("table", "mention", "as_it_stands", "by_answer"),
    [
        (
            "reference,reading,U|0,100.25,0.25|50,119.5,0.25",
            "though they lie far apart",
            "100.25 ± 0.25",
            ["100.25 ± 0.25"] * 2,
        ),
        (
            "nominal,reading,U|10,10.5,0.25|-10,10.5,0.25|5,5,0.25",
            "row 3: .* far apart",
            "0.50 ± 0.25",
            ["0.50 ± 0.25"],
        ),
        (
            "reading,dilution,concentration,U|1.25,10,12.5,0.25",
            "though 'U' follows 'concentration'",
            "1.25 ± 0.25",
            ["12.50 ± 0.25", "1.25 ± 0.25"],
        ),
        (
            "nominal,reading,reading after adjustment,U|10,10.5,10.25,0.25",
            "follows 'reading after adjustment'",
            "0.50 ± 0.25",
            ["0.25 ± 0.25", "0.50 ± 0.25"],
        ),
        (
            "reference,uncertainty,reading|10,0.25,10.5",
            "may not be the uncertainty of the result",
            "0.50 ± 0.25",
            ["10.00 ± 0.25", "0.50 ± 0.25"],
        ),
        ("value,error,total error|2,0.25,0.5", "in spite of 'total error'", "2.00 ± 0.25", ["2.00 ± 0.50"]),
        ("x,dx,dx_sys|2,0.25,0.5", "in spite of 'dx_sys'", "2.00 ± 0.25", ["2.00 ± 0.25 (dx) ± 0.50 (syst)"]),
        ("All values x 10^-3|value,U|2,0.25", "a note says", "2.00 ± 0.25", ["0.00200 ± 0.00025"]),
        (
            "value,U|10 V,25·10⁻⁶",
            "may be a share",
            "(10.000000 ± 0.000025) V",
            ["(10.00000 ± 0.00025) V", "(10.000000 ± 0.000025) V"],
        ),
        ("value,target uncertainty|2,0.25", "that of another", "2.00 ± 0.25", ["2.00 ± 0.25"]),
        ("value (V),temperature uncertainty|2,0.25", "that of another", "(2.00 ± 0.25) V", ["(2.00 ± 0.25) V"]),
        (
            "value,syst. error,fit error|2,0.25,0.5",
            "in spite of",
            "2.00 ± 0.25",
            ["2.00 ± 0.25 (syst) ± 0.50 (fit error)"],
        ),
        ("value (Ω),U|4.7k,5", "is taken in kΩ where", "(4.7 ± 5.0) kΩ", ["(4.7000 ± 0.0050) kΩ"]),
        ("value (g),U (Mg)|1,2|2,2|3,2", "so large", "(0.0 ± 2.0) × 10⁶ g", ["(0.0 ± 2.0) × 10⁶ g"]),
        ("x,dx|1234,0.002|2345,0.002|3456,0.002", "may be a share", "1234.0000 ± 0.0020", ["1234.0000 ± 0.0020"]),
    ],
)
def test_it_is_mentioned_and_each_answer_ends_that(table, mention, as_it_stands, by_answer):
    with pytest.warns(RoundfmtWarning, match=mention):
        assert first(table) == as_it_stands
    (question,) = inspect_table(source(table)).tables[0].questions
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(is not|take no account)")
        answers = [each for each in question.answers if "columns" not in each]
        assert [first(table, **answer) for answer in answers] == by_answer


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("value,temperature,U|2,20.5,0.25", "2.00 ± 0.25"),
        ("value,min,max,U|2,1.5,2.5,0.25", "2.00 ± 0.25"),
        ("value,energy (keV),U|2,661.5,0.25", "2.00 ± 0.25"),
        ("value,count,U|2,12,0.25", "2.00 ± 0.25"),
        ("nominal,U,reading|10,0.25,10.5", "0.50 ± 0.25"),
        ("reference,reading,U|0.0001,0.1,0.25|10,10.5,0.25", "0.10 ± 0.25"),
        ("ratio,uncertainty (ppm)|1.0000012,0.5", "1.00000120 ± 0.00000050"),
        ("d18O (‰ VSMOW),uncertainty (‰)|-5.25,0.25", "(-5.25 ± 0.25) ‰ VSMOW"),
        ("% yield,% yield SD|45.5,1.5", "(45.5 ± 1.5) %"),
        ("Percent recovery,Uncertainty (%)|45.5,1.5", "(45.5 ± 1.5) %"),
        ("C_wt%,C_wt%_err|45.5,1.5", "(45.5 ± 1.5) wt%"),
        ("C,C % err|50,1.5", "50.00 ± 0.75"),
        ("T_high,T_high_err,T_low,T_low_err|9,0.25,2,0.5", "9.00 ± 0.25 and 2.00 ± 0.50"),
        ("mass_frac,mass_frac_err|0.5,0.025", "0.500 ± 0.025"),
        ("a[m^2s^-1],a_err[m^2s^-1]|2,0.25", "(2.00 ± 0.25) m²s⁻¹"),
        ("n_cells_ml,n_cells_ml_err|2,0.25", "(2.00 ± 0.25) cells/ml"),
        ("rate.1_d,rate_err.1_d|2,0.25", "2.00 ± 0.25"),
        ("angle (arctan),angle error|2,0.25", "2.00 ± 0.25"),
        ("REFave,REFstd,T3ave,T3std|2,0.25,3,0.5", "2.00 ± 0.25 and 3.00 ± 0.50"),
        ("id,eps15N,esp15N_se,x,x_se|a,2,0.25,3,0.5", "2.00 ± 0.25 and 3.00 ± 0.50"),
        ("x,x_staterr,x_syserr|2,0.25,0.5", "2.00 ± 0.25 (stat) ± 0.50 (syst)"),
        ("x,+2σ,-2σ,y,+2σ,-2σ|2,0.25,0.5,3,0.5,0.75", "2.00 +0.25 -0.50, k = 2 and 3.00 +0.50 -0.75, k = 2"),
        (",V,mV|name,value,U|a,2,25", "a = (2.000 ± 0.025) V"),
        ("# units: V, mV|value,U|2,25", "(2.000 ± 0.025) V"),
        (",%|value (V),U|2,25", "(2.00 ± 0.50) V"),
        (",x10^-3|value,uncertainty|2,25", "2.000 ± 0.025"),
        (",k=2|value (V),U (mV)|2,25", "(2.000 ± 0.025) V, k = 2"),
        ("value,U|mV,95%|2,0.25", "(2.00 ± 0.25) mV, P = 0.95"),
        ("A,,B,|value,U,value,U|2,0.25,3,0.5", "2.00 ± 0.25 and 3.00 ± 0.50"),
        ("Humidity,45,%|name,value,U|a,2,0.25", "a = 2.00 ± 0.25"),
        (
            "Run 1,,Run 2,|value (V),uncertainty,value (mV),uncertainty|2,0.25,3,0.5",
            "(2.00 ± 0.25) V and (3.00 ± 0.50) mV",
        ),
        ("value,U,k|2,0.25,k = 2", "2.00 ± 0.25, k = 2"),
        ("value,SE,uncertainty|2,(0.1),(0.25)", "2.00 ± 0.25"),
        ("nominal,reading,U|1 V @ 1 kHz,1000.5 mV,0.25", "(0.50 ± 0.25) mV"),
        ("nominal,reading (V),U|1 V 50 Hz,1.5,0.25", "(0.50 ± 0.25) V"),
        ("n value +- error|1 2 +- 0.25|2 3 +- 0.5", "2.00 ± 0.25"),
        ('value,U|="2.00",="0.25"', "2.00 ± 0.25"),
        ("value,U,|2,0.25,0.01|3,0.25,0.01", "2.00 ± 0.25"),
        ("# columns: x value error|# units: s V mV|1 2 25", "(2.000 ± 0.025) V"),
        ("value,U,LOD,unit|2,0.25,0.1,g", "(2.00 ± 0.25) g"),
        ("value,U,grade|2,0.25,A", "2.00 ± 0.25"),
        ("V_B/V_A,gain V_th=90 mV|2 ± 0.25,3 ± 0.5", "2.00 ± 0.25 and 3.00 ± 0.50"),
        ("ab_mean.ug_mg,ab_sd.ug_mg|2,0.25", "(2.00 ± 0.25) µg/mg"),
        ("growth_rate_hr,uncertainty|2,0.25", "2.00 ± 0.25"),
        (
            'Abbe (Δx),"n (10³, m⁻³)",b (10⁻¹[mol])|2 ± 0.25,3 ± 0.5,4 ± 1',
            "2.00 ± 0.25 and (3000 ± 500) m⁻³ and (0.40 ± 0.10) mol",
        ),
        ("a/b = Wurzel(Ua/Ub),s_a/b,a/b|2,0.25,3", "2.00 ± 0.25"),
        ("Результат;±δ, %|20;2,5", "20.00 ± 0.50"),
        ("Valore;Errore percentuale|20;2,5", "20.00 ± 0.50"),
        ("Messwert;syst. Fehler;zuf. Fehler|2;0,25;0,5", "2.00 ± 0.25 (syst) ± 0.50 (stat)"),
        ("value,U|2,0.25   # a doublet", "2.00 ± 0.25"),
        ("Lab,age,age SD,Lab error|code,years,years,factor|177453,480,25,1", "480 ± 25"),
        ("n,x (kg)|a,1.234 ± 5 g", "(1.2340 ± 0.0050) kg"),
        ("n,x (kg)|a,850 ± 5 g", "(850.0 ± 5.0) g"),
        ("n,Age (Ma) ± 2σ|a,2 ± 0.25", "(2.00 ± 0.25) Ma, k = 2"),
        ("n,Age (2σ)|a,2 ± 0.25", "2.00 ± 0.25, k = 2"),
        ("Age,Age (2σ)|2,0.25", "2.00 ± 0.25, k = 2"),
        ("x|1,25(25)|2,25(25)", "1.25 ± 0.25"),
        ("Na,Nd|2 ± 0.25,3 ± 0.5", "2.00 ± 0.25 and 3.00 ± 0.50"),
        ("T (K),T 95% CI (K)|2,0.25", "(2.00 ± 0.25) K, P = 0.95"),
        ("value,U|2,+-0.25", "2.00 ± 0.25"),
        ("CV,CV error|2,0.25", "2.00 ± 0.25"),
        ("Cu,Cu RSD (%)|20,2.5", "20.00 ± 0.50"),
        ("Humidity,,%|name,value,U|a,2,0.25", "a = 2.00 ± 0.25"),
        ("Operator,mm|name,value,U|a,2,0.25", "a = 2.00 ± 0.25"),
        (",Mg,Mg|name,value,U|a,2,0.25", "a = 2.00 ± 0.25"),
        ("Unit,mV|name,value,U|a,2,0.25", "a = (2.00 ± 0.25) mV"),
        ("T,1/T,value,U|300,0.0033,2,0.25", "2.00 ± 0.25"),
        ("time (mS),time error (mS)|2,0.25", "(2.00 ± 0.25) ms"),
    ],
)
def test_what_any_person_would_read_in_one_way_is_read_so(table, expected):
    assert first(table) == expected


@pytest.mark.parametrize("header", ["log_x,x_err", "x,uncertainty factor", "value,uncertainty ratio", "1,L,s1"])
def test_what_is_not_the_uncertainty_of_the_value_is_not_taken(header):
    with pytest.raises(RoundfmtError, match="no column is known as the uncertainty"):
        first(f"{header}|2{',1.5' * header.count(',')}")


def test_a_group_of_uncertainties_goes_by_the_names_below_it():
    groups = "Measured at the meter,,Uncertainties from the manual,|Voltage (V),Current (A),Voltage (V),Current (A)"
    assert first(f"{groups}|2,3,0.25,0.5") == "(2.00 ± 0.25) V and (3.00 ± 0.50) A"


@pytest.mark.parametrize(
    ("table", "mention", "by_answer"),
    [
        ("frequency,unit,value,U|1.5,kHz,20,0.25", "though it follows", ["20.00 ± 0.25", "(20.00 ± 0.25) kHz"]),
        ("value,Dim.,U|2,mV,0.25", "is not taken as the unit", ["(2.00 ± 0.25) mV", "2.00 ± 0.25"]),
        ("k,value,U|1,2,0.25|2,3,0.25|3,4,0.25", "seems to be an index", ["2.00 ± 0.25", "2.00 ± 0.25, k = 1"]),
    ],
)
def test_a_column_that_may_have_another_role_is_mentioned(table, mention, by_answer):
    (question,) = inspect_table(source(table)).tables[0].questions
    assert mention in question.text
    assert [first(table, **answer) for answer in question.answers] == by_answer


def test_the_decimal_context_of_the_caller_changes_no_reading():
    with decimal.localcontext(prec=2, traps=[decimal.Inexact, decimal.Rounded]):
        assert first("n,x,uncertainty|1,1001.25,0.25|2,1102.5,0.25|3,1305.75,0.25") == "1001.25 ± 0.25"


def test_fewer_units_than_names_are_mentioned():
    with pytest.warns(RoundfmtWarning, match=r"row 2 .* does not show which unit is whose"):
        first("n value error|[V] [mV]|1 2 0.25")


def test_an_end_of_a_range_is_not_taken_for_the_value():
    with pytest.warns(RoundfmtWarning, match="no value is found for 'pHmc_1SD'"):
        assert first("x,x_2SD,pH,pH_High,pHmc_1SD|2,0.25,8.1,8.2,0.02") == "2.00 ± 0.25, k = 2"


def test_a_share_beside_whole_results_is_not_their_uncertainty():
    with pytest.warns(RoundfmtWarning, match="no value is found for 'error %'"):
        assert first("value,error %|2.00 ± 0.25,12.5") == "2.00 ± 0.25"


@pytest.mark.parametrize("cell", ["~1.25 ± 0.25", "<1.25 ± 0.25", "1.25 ± 0.25²"])
def test_a_whole_result_with_a_reservation_is_neither_a_header_nor_read(cell):
    with pytest.raises(RoundfmtError, match="row 2"):
        first(f"x|{cell}|2 ± 0.25")


def test_a_comma_in_a_whole_result_is_asked_about_with_its_flag():
    with pytest.raises(RoundfmtError, match="give --decimal comma or --decimal point"):
        first("x|1,234(5)")
    assert [first("x|1,234(5)", decimal=sign) for sign in ("comma", "point")] == ["1.2340 ± 0.0050", "1234.0 ± 5.0"]


def test_the_places_in_our_own_json_are_no_results():
    row = '{"value": "2.00", "value_place": -2, "uncertainty_place": -2, "text": "2.00 +0.25 -0.50"}'
    assert first(row) == "2.00 +0.25 -0.50"


def test_a_first_row_of_99_per_cent_is_no_probability():
    assert first("sample,value,U|a,99 %,|b,98 %,0.25 %", incomplete="keep") == "None"


def test_a_pair_whose_numbers_cannot_be_read_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="nothing is rounded by 'x_err'"):
        assert first("x,x_err,y,y_err|2,1/16,3,0.5") == "3.00 ± 0.50"
