"""Tables that give the ends of an interval in place of an uncertainty. A | ends a line. All data are made up."""

import io

import pytest

from roundfmt import RoundfmtError, inspect_table, read_table

ENDS = "lower .. upper"


def source(table):
    return io.StringIO(table.replace("|", "\n"))


def first(table, **reading):
    return " and ".join(map(str, read_table(source(table), **reading)[0].results))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("value,lower,upper|1.25,1.1,1.5", "1.25 +0.25 -0.15"),
        ("value,lower,upper|-1.25,-1.5,-1.1", "-1.25 +0.15 -0.25"),
        ("value (V),lower (V),upper (mV)|1.25,1.1,1500", "(1.25 +0.25 -0.15) V"),
        ("value (°C),lower (K),upper (K)|20,293,293.5", "(20.00 +0.35 -0.15) °C"),
        ("value (%),lower (%),upper (%)|20,19,23.5", "(20.0 +3.5 -1.0) %"),
        ("reference (°C),indication (°C),lower (K),upper (K)|20,20.5,0.25,0.85", "(0.50 +0.35 -0.25) °C"),
    ],
)
def test_the_sides_are_the_distances_to_the_ends(table, expected):
    assert first(table, uncertainty=ENDS) == expected


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("g,value,lower,upper|a,1.25,1.1,1.5|b,2.25,2,2.5", "1.25 +0.25 -0.15"),
        ("estimate,upper error,lower error|1.25,1.5,1.1|2.25,2.5,2", "1.25 +0.25 -0.15"),
        ("ci_low,mean,ci_high,y,y_lo,y_hi|1.1,1.25,1.5,5,4,7|2,2.25,2.5,6,5,7", "1.25 +0.25 -0.15 and 5.0 +2.0 -1.0"),
    ],
)
def test_the_refusal_offers_them(table, expected):
    with pytest.raises(RoundfmtError, match=r"give --pair \S+ '[^']+ \.\. "):
        first(table)
    assert first(table, **inspect_table(source(table)).questions[0].answers[0]) == expected


def test_a_value_outside_its_interval_is_refused():
    with pytest.raises(RoundfmtError, match=r"row 2, column 'lower', .* does not lie within its interval"):
        first("value,lower,upper|1.25,1.3,1.5", uncertainty=ENDS)


def test_the_written_headers_say_what_the_numbers_now_are(save, run):
    table = save("ends.csv", "value,lower,upper\n1.25,1.1,1.5\n2.25,,2.5\n")
    assert run("table", table, "--uncertainty", ENDS, "--incomplete", "keep", "--format", "csv").out.splitlines() == [
        "value,lower uncertainty,upper uncertainty,result",
        "1.25,0.15,0.25,1.25 +0.25 -0.15",
        "2.25,,≤ 2.5,",
    ]


def test_the_entry_of_a_job_states_them(save, run):
    table = save("ends.csv", "value,lower,upper\n1.25,1.1,1.5\n")
    assert f'uncertainty = "{ENDS}"' in run("inspect", table, "--uncertainty", ENDS, "--toml").out
