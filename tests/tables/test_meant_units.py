"""What a header's unit is meant as. A | stands for the end of a line. All data are made up."""

import io
from decimal import Decimal

import pytest

from roundfmt import Formatter, RoundfmtError, RoundfmtWarning, inspect_table, read_table


def results(table, /, formatter=None, **reading):
    return read_table(io.StringIO(table.replace("|", "\n")), formatter, **reading)[0].results


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Temperature (C);uncertainty (C)", "°C"),
        ("T_1, C;dT_1, C", "°C"),
        ("Temp_F;error", "°F"),
        ("Q (C);dQ (C)", "C"),
        ("Charge at temperature (C);uncertainty", "C"),
        ("Time (S);uncertainty", "s"),
        ("t, c;dt, c", "s"),
        ("G (S);dG (S)", "S"),
        ("F, H;dF, H", "N"),
        ("L (H);dL (H)", "H"),
        ("Fit (H);uncertainty", "H"),
        ("U, B;dU, B", "V"),
        ("λ, A;dλ, A", "Å"),
        ("Peak height (A);uncertainty", "A"),
        ("x, cм;dx, см", "cm"),
        ("Value Angstrom;uncertainty", "Å"),
        ("age (mean, ms);uncertainty", "ms"),
        ("mV;error", "mV"),
        ("mb/sr;Error (mb/sr)", "mb/sr"),
        ("Sig,mb;dSig,mb", "mb"),
        ("T_K;sigma_T_K", "K"),
        ("Gain 10 kHz;uncertainty", None),
        ("gain_at_3_V;uncertainty", None),
        ("P_m;Error_P_m", None),
        ("mean_cd;unc_cd", None),
        ("U_ср;dU_ср", None),
        ("Output (V3);uncertainty", None),
        ("x(t);uncertainty", None),
        ("A0 (decay-corrected);uncertainty", None),
        ("volume (Sample et al., 1982);uncertainty", None),
        ("B;dB", None),
        ("gain (taken from another sheet);uncertainty", None),
        ("rate (grams per square metre);uncertainty (grams per square metre)", "grams per square metre"),
        ("10^12 cells/L;uncertainty", None),
        ("L 1e43 erg s-1;uncertainty", None),
        ("ratio (238U);uncertainty", None),
        ("Counts atoms/g;uncertainty", "atoms/g"),
    ],
)
def test_the_unit_of_a_header(header, unit):
    (result,) = results(f"{header}|2.0;0.5")
    assert result.unit == unit


def test_degrees_are_converted_and_translated_as_degrees():
    assert str(results("T (C);dT (C)|20.0;0.5", to="K")[0]) == "(293.15 ± 0.50) K"
    assert "Кл" not in Formatter(locale="ru").format(results("T (C);dT (C)|20.0;0.5")[0])


def test_a_bare_c_without_a_telling_name_is_mentioned_until_the_unit_is_given():
    table = "Nominal (C);Reading (C);U (C)|20;20.25;0.5"
    with pytest.warns(RoundfmtWarning, match="not as °C; give --unit '°C'"):
        assert results(table)[0].unit == "C"
    assert str(results(table, unit="°C")[0]) == "(0.25 ± 0.50) °C"


def test_a_group_that_is_named_by_a_frequency_gives_no_unit():
    assert [each.unit for each in results(";at 500 MHz;;at 800 MHz;|no;R1;err;R1;err|1;2.0;0.5;3.0;0.5")] == [
        None,
        None,
    ]


def test_a_power_of_ten_that_the_uncertainty_may_lack_is_asked_about():
    table = "k, 10⁻³ m;Δk, m|2.0;0.5"
    with pytest.raises(RoundfmtError, match="may lack their 10") as refusal:
        results(table)
    texts = [str(results(table, **answer)[0]) for answer in refusal.value.answers]
    assert texts == ["(0.00200 ± 0.00050) m", "(0.00 ± 0.50) m"]


@pytest.mark.parametrize("table", ["Power (dBm);U (%)|10;5", "Nominal (dB);Reading (dB);U (%)|10;10.25;5"])
def test_a_share_of_a_level_is_mentioned(table):
    with pytest.warns(RoundfmtWarning, match="share of the number in dBm?, not of the power"):
        results(table)


@pytest.mark.parametrize(("cells", "expected"), [("12m;1m", "(12.0 ± 1.0) mΩ"), ("4.7K;100", "(4.70 ± 0.10) kΩ")])
def test_a_bare_prefix_is_no_metre_and_no_kelvin(cells, expected):
    assert str(results(f"R (Ω);dR (Ω)|{cells}")[0]) == expected


RANGES = "Point;Value;U (k=2)|;mV;µV|1;10.25;50|;V;mV|2;1.25;5"


@pytest.mark.parametrize("header_rows", [None, 1])
def test_a_row_of_other_units_starts_another_table(header_rows):
    with pytest.raises(RoundfmtError, match="--table 1 or --table 2"):
        results(RANGES, incomplete="keep")
    assert str(results(RANGES, table=2, header_rows=header_rows)[0]) == "(1.2500 ± 0.0050) V, k = 2"


def test_a_row_of_other_units_within_a_range_is_no_mere_gap():
    with pytest.raises(RoundfmtError, match=r"row 4, .* the rows below it seem to be in this unit"):
        results(RANGES, range="1:5", incomplete="skip")


def test_units_in_a_row_of_descriptions_above_the_symbols():
    assert str(results("Measured time [s];Its error [s]|t1;Dt1|2.0;0.5")[0]) == "(2.00 ± 0.50) s"


@pytest.mark.parametrize(("unit", "expected"), [("%", "20.000 ± 0.020"), ("1", "20.0 ± 2.0")])
@pytest.mark.parametrize("table", ["x;rel err x;y;y_sd|20;0.1;3;0.5", "x;x_sd;y;y_sd;x_sd_type|20;0.1;3;0.5;R"])
def test_the_unit_of_one_relative_uncertainty_leaves_the_others_absolute(table, unit, expected):
    with pytest.raises(RoundfmtError, match="relative") as refusal:
        results(table)
    (answer,) = (each for each in refusal.value.answers if f"({unit})" in str(each))
    assert [*map(str, results(table, **answer))] == [expected, "3.00 ± 0.50"]


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        *((each, None) for each in ("Current (I)", "Period (T)", "Distance (s)", "Slope (m)", "Density (20 °C)")),
        *((each, None) for each in ("c(NaOH)", "m(H2O)", "w(N)", "[Fe/H]", "Cr(VI)", "As(V)", "T - Tm")),
        ("Period (s)", "s"),
        ("Pressure (V)", "V"),
        ("m(Kg)", "kg"),
        ("Va(V)", "V"),
        ("m(Cu) (g)", "g"),
        ("Density (g/mL) (20 °C)", "g/mL"),
        ("Flow (L/min) @ 20°C", "L/min"),
        ("Temp°C", "°C"),
        ("Mass in grams", "g"),
    ],
)
def test_a_symbol_a_substance_or_a_condition_in_brackets_is_no_unit(header, unit):
    assert read_table(io.StringIO(f"{header}\tuncertainty\n2\t0.25"))[0].result.unit == unit


def test_the_symbol_is_a_unit_if_the_uncertainty_has_it_too():
    assert read_table(io.StringIO("Velocity (V),uncertainty (V)\n2,0.25"))[0].result.unit == "V"


@pytest.mark.parametrize("form", ["{}: {}", "{} - {}", "{} {{{}}}", "{} <{}>", "{}..{}.", "{} ({}"])
def test_a_unit_may_be_set_apart_in_other_ways(form):
    header = f"{form.format('Mass', 'kg')}\t{form.format('Uncertainty', 'mg')}"
    assert str(read_table(io.StringIO(f"{header}\n2.5\t250000"))[0].result) == "(2.50 ± 0.25) kg"


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("x (V),mV uncertainty", 250),
        ("x (V),UncertaintymV", 250),
        ("x (V),uncertaintyMillivolts", 250),
        ("x (V),x_mV_err", 250),
        ("x (V),Uncertainty (total mV)", 250),
        ("x (V),UncertaintyPercent", 10),
        ("x (V),niepewność wzgl.", 10),
    ],
)
def test_a_word_that_may_be_the_unit_of_an_uncertainty_is_asked_about(header, cell):
    table = f"{header}\n2.5,{cell}"
    with pytest.raises(RoundfmtError, match=r"may (be its unit|make it a share)"):
        read_table(io.StringIO(table))
    answer = inspect_table(io.StringIO(table)).questions[0].answers[0]
    assert str(read_table(io.StringIO(table), **answer)[0].result) == "(2.50 ± 0.25) V"


@pytest.mark.parametrize(
    "header", ["RH,Relative humidity uncertainty", "w,Mass fraction uncertainty", "Mg (g),Mg error"]
)
def test_a_word_of_what_it_is_of_is_none(header):
    assert read_table(io.StringIO(f"{header},humidity\n2.5,0.25,none"), value=1)[0].result.uncertainty == Decimal(
        "0.25"
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Uncertainty (95 % confidence)", "2.50 ± 0.25, P = 0.95"),
        ("Uncertainty (~95%)", "2.50 ± 0.25, P = 0.95"),
        ("U_95 %", "2.50 ± 0.25, P = 0.95"),
        ("2 x SD", "2.50 ± 0.25, k = 2"),
        ("Uncertainty (k:2)", "2.50 ± 0.25, k = 2"),
    ],
)
def test_other_ways_to_state_the_coverage(name, expected):
    assert str(read_table(io.StringIO(f"value,{name}\n2.5,0.25"))[0].result) == expected


def test_a_relative_standard_deviation_may_be_cut_short():
    with pytest.raises(RoundfmtError, match=r"relative uncertainty .* needs its unit"):
        read_table(io.StringIO("mean,Rel. Std. Dev.\n2.5,10"))


def test_the_symbol_of_an_uncertainty_after_its_sign_is_no_unit():
    assert read_table(io.StringIO("g,m +/- dm\na,2.5 ± 0.25"))[0].result.unit is None
