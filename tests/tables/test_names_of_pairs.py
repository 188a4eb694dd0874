"""Pairs as programs and instruments name them. A | ends a line. All data are made up."""

import io

import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, inspect_table, read_table

ONE, OTHER, TWO_SIDES = "8.00 ± 0.25", "4.00 ± 0.50", "8.00 +0.25 -0.50"


def first(table, **reading):
    return " and ".join(map(str, read_table(io.StringIO(table.replace("|", "\n")), **reading)[0].results))


@pytest.mark.parametrize(
    "header",
    [
        "207Pb/235U,207Pb/235U error,206Pb/238U,206Pb/238U error",
        "mass,Error (mass),Length,u(Length)",
        "1000*k,err(1000*k),density,uncertainty(density)",
        "10³ x,10³ u(x),100 w,100 u(w)",
        "C14Age,C14Error,deltaC13,deltaC13Error",
        "Frecuencia,EF,Voltaje,EV",
        "Fe,Fe +/-,Cu,Cu +/-",
        "Average,SEM,Average,Sem",
        "Ave Temp,StdDev,Signal,Std Dev",
        "Masse,dM,F,dF",
        "time,delta_t,count,delta_count",
        "voltmeter reading,volt_unc,ammeter reading,amp_unc",
        "p actual,p std,zero,zero std",
        "d13C_m,d13C_m_err,d18O,d18O_err",
    ],
)
def test_each_value_is_followed_by_its_uncertainty(header):
    assert first(f"{header}|8,0.25,4,0.5") == f"{ONE} and {OTHER}"


def test_bare_signs_may_head_the_readings_at_two_polarities():
    with pytest.raises(RoundfmtError, match="could be a reading"):
        first("I,+,-|8,7.5,7.4")


@pytest.mark.parametrize(
    "header",
    [
        "p,m,err_p,err_m",
        "up,low,err_up,err_low",
        "Raw.Average Fe,Raw.Average Ca,Raw.STD Fe,Raw.STD Ca",
        "y_1,x_1,yerr_1,xerr_1",
    ],
)
def test_the_uncertainties_follow_all_values(header):
    assert first(f"{header}|8,4,0.25,0.5") == f"{ONE} and {OTHER}"


@pytest.mark.parametrize(
    ("header", "k"),
    [
        ("Final Pb206/U238_mean,Final Pb206/U238_2SE(prop)", 2),
        ("Cu Concentration,Cu Error1s", 1),
        ("age,2_sd", 2),
        ("d34S,2s**", 2),
    ],
)
def test_the_name_may_state_the_coverage_factor(header, k):
    assert first(f"{header}|8,0.25") == f"{ONE}, k = {k}"


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Mean(Voc (V)),Std Dev(Voc (V))", "V"),
        ("period (s) - the mean of ten swings,period uncertainty (s)", "s"),
        (r"$\Delta l_1/l$ [-],$\sigma_{\Delta l_1/l}$ [-]", None),
    ],
)
def test_the_unit_may_stand_within_the_name(header, unit):
    assert first(f"{header}|8,0.25") == (f"({ONE}) {unit}" if unit else ONE)


@pytest.mark.parametrize(
    "header",
    [
        "x,dx+,dx-",
        "C_ell,ERR_UP,ERR_DOWN",
        "median,plus,minus",
        "flux,flux_err_up,flux_err_down",
        "x,x_errhi,x_errlo",
        "x,xerr_high,xerr_low",
        "E,E_plus_unc,E_min_unc",
    ],
)
def test_two_names_differ_only_in_their_sides(header):
    assert first(f"{header}|8,0.25,0.5") == TWO_SIDES


def test_up_and_down_are_no_sides_beside_a_reading_that_has_them():
    assert first("p,p up,p down,p uncertainty up,p uncertainty down|6,8,4,0.25,0.5") == f"{ONE} and {OTHER}"


def test_a_namesake_in_a_unit_that_does_not_fit_is_named_as_the_cause():
    with pytest.raises(RoundfmtError, match=r"since the unit of 'flux_err \(s\)' does not fit .*; give --header"):
        first("flux (V),flux_err (s)|8,0.25")
    assert first("flux (V),flux_err (s)|8,0.25", headers=[("flux_err (s)", "flux_err (V)")]) == f"({ONE}) V"


@pytest.mark.parametrize("name", ["uncertainity", "uncertanty", "Messunsicherheiten", "Expanded uncertianty"])
def test_a_long_name_may_be_misspelt(name):
    assert first(f"value,{name}|8,0.25") == ONE


@pytest.mark.parametrize("name", ["certainty", "Sicherheit", "uncertified"])
def test_another_word_is_no_misspelling(name):
    with pytest.raises(RoundfmtError, match="no column is known as the uncertainty"):
        first(f"value,{name}|8,0.25")


@pytest.mark.parametrize(
    "header", ["Värde,Osäkerhet", "Verdi,Usikkerhet", "Arvo,Virhe", "Érték,Hiba", "Değer,Belirsizlik", "Τιμή,Σφάλμα"]
)
def test_further_languages(header):
    assert first(f"{header}|8,0.25") == ONE


@pytest.mark.parametrize("header", ["Referensvärde,Mätvärde,Osäkerhet", "Referans değer,Okunan değer,Belirsizlik"])
def test_their_errors_are_computed(header):
    assert first(f"{header}|100,108,0.25") == ONE


@pytest.mark.parametrize(
    "table",
    [
        "lot size,ratio,err|103,8.00,0.25|120,8.12,0.25|95,8.31,0.35",
        "latitude,ratio,err|51.25,8.00,0.25|49.75,8.12,0.25|53.15,8.31,0.35",
    ],
)
def test_a_column_with_other_decimals_or_a_place_is_no_rival(table):
    assert first(table) == ONE


def test_a_column_with_like_decimals_is_one():
    with pytest.raises(RoundfmtError, match="no column is known as the value"):
        first("gain,ratio,err|51.25,8.00,0.25|49.75,8.12,0.25|53.15,8.31,0.35")


def test_a_small_mu_is_no_uncertainty_of_another_column():
    assert first("mu set,mu,delta_mu,mu-mu set|8.5,8,0.25,0.5") == ONE


def test_the_names_of_rock_units_are_no_units():
    assert first("unit,age,uncertainty|Grey Mountain Tuff,8,0.25|breccia,4,0.5|Osiris,4,0.5") == ONE


def test_a_row_above_the_names_with_an_unknown_unit_is_mentioned():
    with pytest.warns(RoundfmtWarning, match=r"row 1 \('ticks mV'\) is not taken as a row of units"):
        first(",ticks,mV|name,value,uncertainty|a,8,0.25")


@pytest.mark.parametrize(
    "table",
    [
        "NO3_mean,NO3_max,NO3_min,NO3_sd,NO2_mean,NO2_max,NO2_min,NO2_sd|8,8.5,7.5,0.25,4,4.5,3.5,0.5",
        "Mean,N,SD,Mean,N,SD|8,5,0.25,4,6,0.5",
        "Mg,n,SD,Ca,n,SD|8,5,0.25,4,6,0.5",
        "Mean,a,b,SD,Mean,a,b,SD|8,8.5,7.5,0.25,4,4.5,3.5,0.5",
        "a,b,SD,Mean,a,b,SD,Mean|8.5,7.5,0.25,8,4.5,3.5,0.5,4",
        "dose,SD,Mean,SD,Mean|20,0.25,8,0.5,4",
        "Fe conc,Fe LOD,Fe err,Cu conc,Cu LOD,Cu err|8,2,0.25,4,3,0.5",
        "Activity,MDA,Error,Activity,MDA,Error|8,2,0.25,4,3,0.5",
        "Pb,flag,err,Cd,flag,err|8,2,0.25,4,3,0.5",
        "x,abs error,rel error,y,abs error,rel error|8,0.25,0.031,4,0.5,0.125",
        "Mean,RSD %,SD,Mean,RSD %,SD|8,3.1,0.25,4,12.5,0.5",
    ],
)
def test_other_figures_may_stand_between_a_value_and_its_uncertainty(table):
    assert first(table) == f"{ONE} and {OTHER}"


@pytest.mark.parametrize(
    "table",
    [
        "T,Km,SD,Vmax,SD|20,8,0.25,4,0.5",
        "T,N,err,M,err|20.5,8,0.25,4,0.5",
        "mean,variance,err,skew,err|20.5,8,0.25,4,0.5",
        "A,SD,B,SD,Mean|8,0.25,4,0.5,6",
        "h,dl,ddl,P,dP|3,8,0.25,4,0.5",
        "Se,SD,U,SD|8,0.25,4,0.5",
        "Th,±,K,±|8,0.25,4,0.5",
        "y1,err1,y2,err2|8,0.25,4,0.5",
        "Temperature,T error,Pressure,P error|8,0.25,4,0.5",
    ],
)
def test_what_only_sounds_like_such_a_figure_keeps_its_own(table):
    assert first(table) == f"{ONE} and {OTHER}"


@pytest.mark.parametrize(
    "table",
    [
        "x_obs,x_calc,x_err|8,8.5,0.25",
        "Measured,Expected,Error,y,Error|8,8.5,0.25,4,0.5",
        "B,B theo,±,H,±|8,8.5,0.25,4,0.5",
        "V,Range,Error,I,Range,Error|8,20,0.25,4,20,0.5",
        "V,V/div,err,t,s/div,err|8,2,0.25,4,1,0.5",
        "V,Time,err,I,Time,err|8,20,0.25,4,20,0.5",
        "Pb (ppm),Pb (cps),Pb_err|8,60,0.25",
    ],
)
def test_two_columns_with_a_claim_are_asked_about(table):
    with pytest.raises(RoundfmtError, match="could be the uncertainty of"):
        first(table)
    answer = inspect_table(io.StringIO(table.replace("|", "\n"))).questions[0].answers[0]
    assert ONE in first(table, **answer)


def test_a_like_column_before_the_value_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="of 'left' or of 'right', and is taken as that of the second"):
        assert first("left,right,Error,y,Error|8.5,8,0.25,4,0.5") == f"{ONE} and {OTHER}"


def test_a_lone_mean_further_left_is_no_proof():
    with pytest.warns(RoundfmtWarning) as caught:
        first("t_min,t_max,average,d18O,sd|14,19,16.5,21.85,0.25")
    assert any("though 'sd' follows 'd18O'" in str(each.message) for each in caught)


def test_the_refusal_of_uncertainties_after_all_values_offers_their_order():
    with pytest.raises(RoundfmtError, match="or --pair Control 3 --pair Treated 4"):
        first("Control,Treated,SD,SD|8,4,0.25,0.5")


def test_a_bare_uncertainty_is_weighed_with_the_power_of_its_value():
    assert first("Re / 10^-3,dRe|8,0.25|9,0.25|7,0.25") == "0.00800 ± 0.00025"


def test_a_unit_column_that_contradicts_a_header_may_be_text():
    table = "Unit,age (a),uncertainty|220m,8,0.25"
    with pytest.raises(RoundfmtError, match="said to be in a; give --column text=Unit"):
        first(table)
    assert first(table, columns={"text": "Unit"}) == f"({ONE}) a"
