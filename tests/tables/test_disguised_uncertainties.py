"""Columns that are named like the uncertainty, and are not quite that. A | ends a line. All data are made up."""

import io

import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, inspect_table, read_table


def first(table, **reading):
    return str(read_table(io.StringIO(table.replace("|", "\n")), **reading)[0].result)


@pytest.mark.parametrize(
    ("table", "cause", "by_answer"),
    [
        ("x,sigma_x^2|2,0.25", "computed from", ["None", "2.00 ± 0.25"]),
        ("x,err/x|2,0.25", "computed from", ["2.00 ± 0.50", "2.00 ± 0.25"]),
        ("x (m),x_err*100|2,25", "computed from", ["(2.00 ± 0.25) m", "(0 ± 2500) m", "(2 ± 25) m"]),
        ("value,uncertainty (x10)|2,2.5", "computed from", ["2.00 ± 0.25", "2 ± 25", "2.0 ± 2.5"]),
        (
            "value,err_lo,err_hi|2,1.5,2.5|4,3.5,4.5",
            "ends of an interval",
            ["2.00 +0.50 -0.50", "None", "2.0 +2.5 -1.5"],
        ),
        (
            "value,uncertainty,uncertainty type|2,0.25,rel",
            "is relative",
            ["2.0000 ± 0.0050", "2.00 ± 0.50", "2.00 ± 0.25"],
        ),
        ("value,uncertainty,uncertainty type|2,0.25,rel|2,0.25,abs", "is relative", ["2.00 ± 0.25"]),
    ],
)
def test_it_is_asked_about_and_each_answer_works(table, cause, by_answer):
    with pytest.raises(RoundfmtError, match=cause) as refusal:
        first(table)
    assert [first(table, **answer) for answer in refusal.value.answers] == by_answer


@pytest.mark.parametrize(
    "table",
    [
        "x^2,sigma_x^2|2,0.25",
        "value,uncertainty|2,0.25|-999,0.25|-800,0.25",
        "Uncertainties at 95 % confidence|value,U|2,0.25",
        "Uncertainty of the relative humidity|value,U|2,0.25",
        "Measured in Bern|value,U|2,0.25",
        "remark,value,uncertainty|-,2,0.25",
        "1/t,error 1/t|2,0.25",
        "Messwert / Value,Unsicherheit / Uncertainty|2,0.25",
        "value,uncertainty,uncertainty type|2,0.25,R",
    ],
)
def test_what_only_looks_so_is_read(table):
    assert first(table) == "2.00 ± 0.25"


def test_a_random_error_is_a_component():
    assert first("value,random error,systematic error|2,0.25,0.5") == "2.00 ± 0.25 (stat) ± 0.50 (syst)"


def test_a_variance_is_not_offered_as_the_uncertainty():
    with pytest.raises(RoundfmtError, match=r"; give --uncertainty none$"):
        first("value,variance|2,0.25")


@pytest.mark.parametrize(
    ("table", "mention"),
    [
        ("value,uncertainty,exponent|2,0.25,-3", "does not scale"),
        ("value,uncertainty,|2,0.25,×10⁻¹⁹", "does not scale"),
        ("# errors in percent|value,error|2,0.25", "a note says 'errors in percent'; give --uncertainty-unit %"),
        ("The uncertainties are relative||value,U|2,0.25", "is taken as absolute"),
        ("All values in mV|value,U|2,0.25", "no unit, though a note says 'All values in mV'; give --unit mV"),
        ("Unit:,mV||value,U|2,0.25", "give --unit mV"),
        ("op,value,uncertainty|=,2,0.25|<,0.05,0.01", "signs in 'op' only pass through"),
        ("sign,value,uncertainty|+,2,0.25|-,3,0.25", "signs in 'sign' only pass through"),
        ("value,uncertainty,kind|2,0.25,relative", "seems to say that 'uncertainty' is relative"),
    ],
)
def test_a_column_that_may_change_the_meaning_is_mentioned(table, mention):
    with pytest.warns(RoundfmtWarning, match=mention):
        assert first(table) == "2.00 ± 0.25"


@pytest.mark.parametrize(
    ("table", "reading", "expected"),
    [
        ("Nominal (bar),Reading (bar),U (%FS)|5,5.01,0.05", {"full_scale": "1 MPa"}, "(0.0100 ± 0.0050) bar"),
        ("Range,Value (bar),U (% of span)|-1 … 19 bar,5.01,0.05", {}, "(5.010 ± 0.010) bar"),
        ("Messbereich (N);Messwert (N);U (% v.E.)|2000;501,2;0,05", {}, "(501.2 ± 1.0) N"),
        ("Error (% FS),U (% FS)|0.1,0.05", {"full_scale": "10 bar"}, "(0.100 ± 0.050) % FS"),
    ],
)
def test_an_uncertainty_as_a_share_of_the_range(table, reading, expected):
    assert first(table, **reading) == expected


def test_an_audit_finds_no_fault_in_digits_that_the_range_has_added(run, save):
    audit = run("check", save("gauge.csv", "Range,Value (bar),U (%FS)\n16 bar,5.0210,0.050\n"))
    assert (audit.status, "cannot be judged by an uncertainty in %FS" in audit.err) == (2, True)


def test_a_share_of_the_range_needs_the_range():
    with pytest.raises(RoundfmtError, match="give --full-scale"):
        first("Value (bar),U (%FS)|5.01,0.05")


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("10^3 x,u(x)|34.5,0.00025", "34.50 ± 0.25"),
        ("x,10⁴ u(x)|0.0345,2.5", "0.03450 ± 0.00025"),
        ("100 w,u(w)|3,0.0025", "3.00 ± 0.25"),
    ],
)
def test_a_factor_before_one_of_the_two_symbols_is_asked_about(table, expected):
    text = table.replace("|", "\n")
    (question,) = inspect_table(io.StringIO(text)).questions
    assert "different factors" in question.text
    assert str(read_table(io.StringIO(text), **question.answers[0])[0].result) == expected


@pytest.mark.parametrize("name", ["u_r(x)", "U_r(x)", "100 ur(x)"])
def test_the_subscript_r_says_that_it_is_relative(name):
    with pytest.raises(RoundfmtError, match=r"relative uncertainty .* needs its unit"):
        read_table(io.StringIO(f"x,{name}\n50,0.5"))
    assert str(read_table(io.StringIO(f"x,{name}\n50,0.5"), uncertainty_unit="%")[0].result) == "50.00 ± 0.25"


def test_a_small_delta_in_a_russian_table_may_be_a_share():
    with pytest.warns(RoundfmtWarning, match="'δR' has no unit, and is taken as an amount"):
        read_table(io.StringIO("R (Ом);δR\n12,5;0,02"))
