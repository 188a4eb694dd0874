"""Headers as hand-kept sheets and papers have them. A | stands for the end of a line. All data are made up."""

import io
import re
import tomllib
from importlib.resources import files

import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, inspect_table, read_table
from roundfmt._tables.words.glossary import glossary, spelling


def texts(table, **reading):
    """The results of the first row."""
    return [str(result) for result in read_table(io.StringIO(table.replace("|", "\n")), **reading)[0].results]


X, Y = "2.00 ± 0.50", "4.00 ± 0.25"


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("a;%err;b;%err", ["2.000 ± 0.010", "4.000 ± 0.010"]),
        ("a;a % error;b;b_err_pct", ["2.000 ± 0.010", "4.000 ± 0.010"]),
        ("a;± (%);b;± (Ma)", ["2.000 ± 0.010", f"({Y}) Ma"]),
        ("a;a ±;b;b ±", [X, Y]),
        ("age_mean;age_2sigma;b;b_1sd", [f"{X}, k = 2", f"{Y}, k = 1"]),
        ("fit values;fit std err;1 - cos t;sigma 1-cos", [X, Y]),
        ("1/T;sigma 1/T;b;db", [X, Y]),
        ("s/divisions;s_err;vol_t;vol_t_err", [X, Y]),
        ("X;XError;Y;YError", [X, Y]),
        ("U;delta U;I;delta I", [X, Y]),
        ("T, K;T, K (error);Q (g) (dry);dQ (dry) (g)", [f"({X}) K", f"({Y}) g"]),
        ("E, V;погр E, V;L, turns;погр L,turns", [f"({X}) V", f"({Y}) turns"]),
        (r"$U_C$, V;$\Delta U_C$, V;$d [\mu m]$;$\Delta d [\mu m]$", [f"({X}) V", f"({Y}) µm"]),
        ("F, HZ;ErrF;a (RAD);σa (Rad)", [f"({X}) Hz", f"({Y}) rad"]),
        ("ln(T);ln(T) (error);cos(g);σcos(g)", [X, Y]),
        ("E, V;U_C, V;b;b_err", [Y]),
        (r"$U(I)$;$\sigma_{U(I)}$;B, marks;\sigma_B", [X, Y]),
        (r"U_c, V;\sigma{U_c}, V;f;\sigma_f", [f"({X}) V", Y]),
        ("Dichte;Gauß-Fehler;Anzahl;Gauß-Fehler", [X, Y]),
        ("U_Th;Th_U;b;b_err", [Y]),
        ("x_1;d_1;b;b_err", [Y]),
        ("Mean;Mean_sigma;Std;Std_sigma", [X, Y]),
        ("Ba;Ba_std;U;U_std", [X, Y]),
        ("Mean;+-;Std;+-", [X, Y]),
        ("frequency;u_freq;width;u_width", [X, Y]),
        ("U;U_error;gamma_dose;gamma_error", [X, Y]),
        ("N/s;dN/s;t/s;dt/s", [f"({X}) 1/s", f"({Y}) s"]),
        ("counts/min;counts_err/min;m/g;dm/g", [f"({X}) 1/min", f"({Y}) g"]),
        ("mg/L;±;mol/g;±", [f"({X}) mg/L", f"({Y}) mol/g"]),
        ("value;unc_2sigma;a;b", [f"{X}, k = 2"]),
        ("massa;erro da massa;tempo;incerteza do tempo", [X, Y]),
        ("Wartość;Niepewność rozszerzona;a;b", [X]),
        ("Naměřená hodnota;Nejistota;a;b", [X]),
        ("Meetwaarde;Onzekerheid;a;b", [X]),
        ("маса;похибка маса;a;b", [X]),
        ("电压/V;电压的不确定度/V;电流;电流误差", [f"({X}) V", Y]),
        ("测量值;相对不确定度(%);a;b", ["2.000 ± 0.010"]),
        ("測定値;拡張不確かさ;a;b", [X]),
        ("측정값;측정불확도;a;b", [X]),
        ("Spannung in Volt;Unsicherheit Spannung in Millivolt;a;b", ["(2.00000 ± 0.00050) V"]),
        ("Masse (Gramm);Fehler der Masse in Prozent;a;b", ["(2.000 ± 0.010) g"]),
        ("rate/muGy/s;rate_err/muGy/s;a;b", [f"({X}) µGy/s"]),
        ("height in a.u.;u(height) in a.u.;a;b", [f"({X}) a.u."]),
        ("t, mksec;dt, mksec;a;b", [f"({X}) mksec"]),
        ("Age (ka)ᵈ;Age error (ka)*;a;b", [f"({X}) ka"]),
        ("R;△R;b;△b", [X, Y]),
        ("Т, с;σT, с;I;dI", [f"({X}) s", Y]),
        ("v^2;u^2;b;b_err", [Y]),
        ("Q;σ_Q, случ;b;b_err", [X, Y]),
        ("t (Grad C);dt (Grad C);b;c", [f"({X}) Grad C"]),
        ("U_E;Erro U_E;U_C;Erro U_C", [X, Y]),
        ("T_gas;T_sd;Si_T;n", [X]),
        ("s_o;s_o';b;b_err", [Y]),
        ("R;R_Σ;b;b_err", [Y]),
        ("m(Δm);±;N̄(x_i,y_i);±", [X, Y]),
        ("N, 10^-1 имп;σN, 10^-2 имп;b;db", ["(0.2000 ± 0.0050) имп", Y]),
        ("U [V];delta U [V];x;delta x", [f"({X}) V", Y]),
        ("m/g;um/g;mg/N;dmg/N", [f"({X}) g", f"({Y}) N"]),
        ("Area;sigma_Area;Peak area;Peak area sigma", [X, Y]),
        ("Δl/l;±;e/m;±", [X, Y]),
        ("Zählrate n_A;±;Temperature t2;±", [X, Y]),
        ("flux_g_m2_yr;±;flux_g_m2;±", [X, f"({Y}) g/m²"]),
        ("Dose uSv/h;±;Drift ppm/K;±", [f"({X}) µSv/h", f"({Y}) ppm/K"]),
        ("Плотность кг/м3;±;Cp J/(kg K);±", [f"({X}) kg/m³", f"({Y}) J/(kg K)"]),
        ("Melting Tm/K;±;Width W/mm;±", [f"({X}) K", f"({Y}) mm"]),
        ("Water mW/g;±;F_g/N;±", [f"({X}) g", f"({Y}) N"]),
        ("C/N;±;Resistivity Ohm cm;±", [X, Y]),
        ("Density g/cm3;σ Density g/cm3;Speed m/s;Speed error m/s", [f"({X}) g/cm³", f"({Y}) m/s"]),
        ("Time t/s;±;Mass m/kg;±", [f"({X}) s", f"({Y}) kg"]),
        ("Flow in L/min;±;Volume V/cm3;±", [f"({X}) L/min", f"({Y}) cm³"]),
        ("dσ/dp(W)(fiducial) [GEV**-1];error;b;error", [f"({X}) GEV⁻¹", Y]),
        ("phot_mag;phot_flux_over_error;b;b_err", [Y]),
        ("Time (t);±;Mass (t);±", [X, f"({Y}) t"]),
        ("ratio (unitless);±;p(run100);±", [X, Y]),
        ("dP;dP;b;b_err", [Y]),
        ("α;α_E;b;b_e", [Y]),
        ("Cs_activity.dry;Cs_uncertainty.dry;Pb.dry;Pb_sd.dry", [X, Y]),
        ("SET Load resistance - R;Load resistance uncertainty;b;db", [X, Y]),
        ("Ne_Corr;1σ_Ne_Corr;b;db", [f"{X}, k = 1", Y]),
        ("1/N;σ_1/N;F_1/N;dF_1/N", [X, f"({Y}) N"]),
        ("c = m/V;Δc;a/c;n", [X]),
        ("Nfree;σfree;mnvel;errvel", [X, Y]),
        ("CO2;CO2.1sig;a;b", [f"{X}, k = 1"]),
        ("t, micro_sec;±;counts per s;±", [X, Y]),
        ("1/(a+b);±;T;±", [X, Y]),
        ("offset_T;±;T;±", [X, Y]),
        ("Position (m);Uncertainty (m);t (s);T (K)", [f"({X}) m"]),
        ("Mass (g) mean;Mass (mg) uncertainty;a;b", ["(2.00000 ± 0.00050) g"]),
        ("E [keV] fit;E [keV] fit error;b;db", [f"({X}) keV", Y]),
        ("value (n = 5);uncertainty;a;b", [X]),
        ("x(theta_min);±;R (rod A);±", [X, Y]),
        ("V_R;sigmaV_R;R;dR", [X, Y]),
        ("first overall (ms);overall error;b;b_err", [f"({X}) ms", Y]),
        ("Temp_avg;Temperature_Error;b;b_err", [X, Y]),
        ("a;a_err;m 134g;sigmam1", [X, Y]),
        ("c_mg_L;c_sd_mg_L;rho_Ohm_m;rho_err", [f"({X}) mg/L", Y]),
        ("T (e-003);dT (e-003);b;db", ["0.00200 ± 0.00050", Y]),
        (r"$m$ (\si{\kg});dm;$l$ (\si{\um\per\s});dl", [f"({X}) kg", f"({Y}) µm/s"]),
        ("E (calc);dE (calc);x (obs);dx", [X, Y]),
        ("a;±1σ (abs);b;±1σ (abs)", [f"{X}, k = 1", f"{Y}, k = 1"]),
        ("Mg content;Mg error 1s;U content;U error 1s", [f"{X}, k = 1", f"{Y}, k = 1"]),
        ("Reflectance across;Uncertainty R_s;Reflectance along;Uncertainty R_p", [X, Y]),
        ("fitted peak energy;uncertainty of energy;a;b", [X]),
        ("a;devstd_a;b;b_desvpad", [X, Y]),
        ("value;uncertainty;valor;incerteza", [X]),
        ("i(A);V(V);di(A);dV(V)", ["(2.0 ± 4.0) A", "(0.50 ± 0.25) V"]),
        ("N, кан.;ΔN, кан.;a;b", [f"({X}) кан."]),
        ("Ref;dRef (SD);a;b", [X]),
        ("Th (ng);±;U (ng);±", [f"({X}) ng", f"({Y}) ng"]),
        ("a;a 1stdev%;b;b_se", ["2.000 ± 0.010, k = 1", Y]),
        (r"$N / \unit{\per\second}$;dN;a;b", [f"({X}) 1/s"]),
        ("a;± (pct);b (m);± (per mil)", ["2.000 ± 0.010", "(4.0000 ± 0.0010) m"]),
        ("a [e];± [f];b [g];± [h]", [X, Y]),
        ("x;u(x);y;u(y);z;u(z)", [X, Y]),
        ("T_i;u(T_i);b;b_err", [X, Y]),
        ("l(m);dl(m);m_1;dm_1", [f"({X}) m", Y]),
        ("Age (Ma);2σ (int);b;2σ (int)", [f"({X}) Ma, k = 2", f"{Y}, k = 2"]),
        ("Th;Th/U;b;b_err", [Y]),
        ("f (Hz);U (Vpp);b;b_err", [Y]),
        ("14C;1  Sigma;13C;1  Sigma", [f"{X}, k = 1", f"{Y}, k = 1"]),
    ],
)
def test_each_value_finds_its_uncertainty(header, expected):
    assert texts(f"{header}|2;0.5;4;0.25") == expected


def test_of_two_values_with_one_name_it_is_the_one_in_the_same_unit():
    assert texts("D,D (rad),σD,σD (rad)|2,4,0.5,0.25") == [X, f"({Y}) rad"]


def test_an_uncertainty_finds_the_one_value_that_has_its_first_word():
    assert texts("Grundwert U,Spitze U_m,Unsicherheit (Grundwert) dU,Unsicherheit der Spitze dU_m|2,4,0.5,0.25") == [
        X,
        Y,
    ]


@pytest.mark.parametrize(
    "others",
    [("100", "150", "250", "400"), ("0.01", "0.02", "0.04", "0.05"), ("1.25", "1.50", "1.75", "2.00")],
    ids=["too coarse", "too small", "swept"],
)
def test_an_uncertainty_belongs_to_the_column_before_it_if_it_fits_no_other(others):
    rows = zip(others, ("2.03", "3.17", "2.59", "4.41"), strict=True)
    assert texts("a,b,sd,uncertainty|" + "|".join(f"{a},{b},0.2,0.06" for a, b in rows)) == ["2.030 ± 0.060"]


@pytest.mark.parametrize("rows", ["1.27,2.03|1.41,3.17|1.95,2.59", "2.03,100|3.17,150|2.59,250"])
def test_it_is_asked_about_if_it_fits_another(rows):
    with pytest.raises(RoundfmtError, match="no column is known as the value"):
        texts("a,b,uncertainty|" + rows.replace("|", ",0.06|") + ",0.06")


def test_a_bare_prefix_goes_with_the_electrical_unit_in_the_header():
    assert texts("R (Ω),dR (Ω)|2k,500") == texts("R (Ω),dR (Ω)|2.0 k,0.5 k") == [f"({X}) kΩ"]
    assert texts("C (F),dC (F)|2u,0.5u") == [f"({X}) µF"]
    with pytest.raises(RoundfmtError, match="'2k': it is not a number"):
        texts("value (m),U (m)|2k,0.5")


@pytest.mark.parametrize("cell", ["Baldock Granite", "None", "unitless"])
def test_not_all_that_stands_under_unit_is_one(cell):
    assert texts(f"age,age_uncertainty,unit|2,0.5,{cell}") == [X]


def test_a_column_of_keys_is_no_unit():
    assert texts("value,uncertainty,unit_id,unit|2,0.5,7,Bq") == [f"({X}) Bq"]


def test_a_unit_that_ends_one_name_ends_its_short_namesake_too():
    assert texts("TG_K,TG_RMS_K,Uc_TG_K|2,4,0.5") == [f"({X}) K"]


def test_an_error_beside_whole_results_passes_through():
    with pytest.warns(RoundfmtWarning, match="no value is found for 'Error %'"):
        assert texts("Run,J,Error %|1,2 ± 0.5,10") == [X]


def test_each_labelled_pair_of_sides_is_a_component():
    table = 'yield,stat +,stat -,"sys,beam +","sys,beam -",lumi +,lumi -|2,0.5,-0.25,10%,-20%,0.11,-0.12'
    assert texts(table) == ["2.00 +0.50 -0.25 (stat) +0.20 -0.40 (sys,beam) +0.11 -0.12 (lumi)"]


def test_a_width_with_its_own_uncertainty_is_a_result():
    assert texts("Mean,Sigma|2 +- 0.5,4 +- 0.25") == [X, Y]


def test_a_component_may_be_named_after_what_it_is_of():
    assert texts("x,sigma_x_stat,sigma_x_syst|2,0.5,0.25") == ["2.00 ± 0.50 (stat) ± 0.25 (syst)"]


def test_the_columns_after_an_uncertainty_are_no_rivals_unless_they_are_like_its_value():
    assert texts("age,error,depth|210,30,83.5|250,20,116|335,25,135") == ["210 ± 30"]
    with pytest.raises(RoundfmtError, match="no column is known as the value"):
        texts("before,error,after|210,30,215|250,20,252|335,25,331")


def test_among_symbols_a_k_may_be_a_quantity():
    assert texts("T,dT,K|2,0.5,1.0015") == texts("k,T,dT|1,2,0.5|2,3,0.5|3,4,0.5|4,6,0.5") == [X]
    assert texts("T,dT,k|2,0.5,5e-9") == [X]
    assert texts("T,dT,K|2,0.5,2") == texts("T,dT,k|2,0.5,2") == [f"{X}, k = 2"]


def test_an_array_of_one_number_is_that_number():
    assert texts("a,err_a|2,[5.0e-01]") == [X]


def test_an_empty_column_is_not_the_value_of_a_like_uncertainty():
    with pytest.warns(RoundfmtWarning, match="no value is found for 'error_pk2'"):
        assert texts("a,a_err,pk2_centre,pk2_gamma,error_pk2|2,0.5,4,,0.25") == [X]


def test_a_sum_is_no_uncertainty_of_what_is_added_and_taken_off():
    with pytest.warns(RoundfmtWarning, match="no value is found for 'Δm'"):
        assert texts("x,Δx,m,Δm|2,0.5,99,151|2,0.5,98,250|2,0.5,-99,348|2,0.5,-98,249") == [X]


def test_a_value_with_its_correction_is_a_value():
    (table,) = inspect_table(io.StringIO("gain with correction,u(gain with correction)\n2,0.5")).tables
    assert table.columns[0].role == "value"


def test_a_link_in_a_header_is_no_unit():
    rows = read_table(io.StringIO("| gain [1](#source) | uncertainty |\n|---|---|\n| 2 | 0.5 |\n"), value=2)
    assert str(rows[0].result) == X


def test_a_column_without_a_header_is_no_rival_of_a_namesake():
    assert texts(",errvel,time,vel|70,0.5,3,2") == [X]


def test_an_uncertainty_may_stand_in_brackets_with_its_sign():
    assert texts("site,T,S|A,2(±0.5),4 (+/- 0.25)") == [X, Y]


def test_a_prime_makes_another_quantity():
    assert texts("R,R',ΔR|2,4,0.5") == texts("R',R,ΔR'|2,4,0.5") == [X]


def test_one_of_many_abbreviations_is_no_unit():
    names = ("Red shale", "rs"), ("Marine shale", "ms"), ("Black shale", "bs"), ("Clay stone", "cst")
    header = ",".join(f"{name},Uncertainty_{short}" for name, short in names)
    assert texts(f"{header}|2,0.5,4,0.25,2,0.5,4,0.25") == [X, Y, X, Y]


@pytest.mark.parametrize(
    "cell", ["~3", "34-32", "2.25 NOT USED", "3 (est)", "43.2ᶠ", "2.5*", "3?", "01:20:38", "2026-01-02", "10.1000/xyz"]
)
def test_a_remark_in_place_of_a_number_leaves_its_row_incomplete(cell):
    table = f"value (m),U (m)|{cell},0.1|2,0.5"
    with pytest.raises(RoundfmtError, match="give --incomplete keep or --incomplete skip"):
        texts(table)
    assert texts(table, incomplete="keep") == ["None"]


@pytest.mark.parametrize("row", ["1.2.3,0.1", "1O.5,0.1", "3 bar,0.1.2", "3 bar,0.1 m", "2,-0.1"])
def test_a_damaged_number_is_refused_even_so(row):
    with pytest.raises(RoundfmtError, match="row 2"):
        texts(f"value,U|{row}|200,50", incomplete="keep")


@pytest.mark.parametrize(("cell", "cause"), [("12.5 ± 0.4ʰ", "the mark of a footnote"), ("", "it is empty")])
def test_what_keeps_a_whole_result_from_being_read_is_named(cell, cause):
    with pytest.raises(RoundfmtError, match=f"{cause}; give --incomplete keep"):
        texts(f"rock,Age (ka)|A,2 ± 0.5|B,{cell}|C,4 ± 0.25")


def test_a_share_of_a_value_is_not_that_value():
    assert texts("Field B,ε_B,σ_B|2,0.25,0.5") == [X]


def test_a_header_may_name_both_parts_of_a_whole_result():
    assert texts("Group,Mean ± SD|A,2 ± 0.5") == texts("n,a ± SE|7,2 ± 0.5") == [X]


def test_a_header_may_state_the_coverage_with_the_unit():
    assert texts("Rock,Age (Ma ± 1σ)|A,2 ± 0.5") == [f"({X}) Ma, k = 1"]


def test_an_error_correlation_is_no_result():
    assert texts("U (ppm),a,±,error corr.,b,±|350,2,0.5,0.8,4,0.25") == [X, Y]


@pytest.mark.parametrize(
    ("table", "cause", "answer", "expected"),
    [
        ("N,sigma N 10^-2|2,50", r"--uncertainty-unit '10\^-2'", {"uncertainty_unit": "10^-2"}, X),
        ("F,F_err (mN)|2,0.5", "its value 'F' has no unit; give --unit mN", {"unit": "mN"}, f"({X}) mN"),
        ("a,gain error,error Q|2,7,0.5", "known as the value", {"value": "a", "uncertainty": "3"}, X),
        (
            "F,F_err (mN),t (s),t_err|2,0.5,4,0.25",
            "give --header F 'F .mN.'",
            {"value": "F", "uncertainty": "F_err (mN)", "unit": "mN"},
            f"({X}) mN",
        ),
        ("U_a,I_a,M|560,2,0.5|610,3,0.5|640,4,0.5", "known as the uncertainty", {"pairs": [("2", "3")]}, X),
        (
            "depth in m,uncertainty of depth in cubits|2,500",
            "cannot convert 'cubits' to 'm'.* give --uncertainty-unit m$",
            {"uncertainty_unit": "mm"},
            f"({X}) m",
        ),
        ("value (m/s),U (m)|2,0.5", "give --uncertainty-unit m/s", {"uncertainty_unit": "m/s"}, f"({X}) m/s"),
        (
            "Length,dL,Pressure,dp|2,0.5,4,0.25",
            "give --pair Length dL --pair Pressure dp",
            {"value": 1, "uncertainty": 2},
            X,
        ),
        ("a,error,b,c,err|2,0.5,7,4,0.25", "--pair a error --pair c err", {"pairs": [("a", "error")]}, X),
        ("gain at 1 V,gain at 2 V,u(gain)|2,4,0.5", "known as the", {"pairs": [("1", "3")]}, X),
        ("m,m frac err|2,0.25", "relative uncertainty .* needs its unit", {"uncertainty_unit": "1"}, X),
        ("value,uncertainty squared,d|2,0.25,0.5", "known as the uncertainty", {"uncertainty": "d"}, X),
        ("rate_gas,n,rate_error,rate_AC|2,7,0.5,4", "known as the", {"pairs": [(1, 3)]}, X),
        ("Mesure,h (J),Incertitude (J)|1,2,0.5", "give --value 'h .J.' or --unit J", {"value": "h"}, f"({X}) J"),
        ("2,0.5,4,0.25|20,0.5,40,0.25", "give --pair 1 2 --pair 3 4 or --value", {"pairs": [(1, 2)]}, X),
        ("2,4,0.5,0.25|20,40,0.5,0.25", "give --pair 1 3 --pair 2 4 or --value", {"pairs": [(1, 3)]}, X),
        ("T (s),U (s),Deviation (%)|2,0.5,3", "give --value 'T .s.' or", {"value": "T"}, f"({X}) s"),
        ("value,U|2,0.5|3,-1|4,-999.0", "give --incomplete keep", {"incomplete": "keep"}, X),
        ("CaO wt%,CaO err%|2,25", "--uncertainty-unit '% rel'", {"uncertainty_unit": "% rel"}, f"({X}) wt%"),
        ("source volt,voltmeter reading,volt_unc|7,2,0.5", "no column is known", {"pairs": [(2, 3)]}, X),
        (
            "Delay (ms),Tig error (ms),n,Tig (ms)|20,0.5,1,2",
            "of 'Delay .ms.' or of 'Tig",
            {"pairs": [(4, 2)]},
            f"({X}) ms",
        ),
        ("Ca/Si,Grade - Ca/Si,Error - Ca/Si|2,76,0.5", "of 'Grade - Ca/Si' or of 'Ca/Si'", {"pairs": [(1, 3)]}, X),
        ("Height,Error_12,Place_12|20,0.5,2", "of 'Height' or of 'Place_12'", {"pairs": [(3, 2)]}, X),
        ("U in V,digits U,digits mA|7,0.5,2", "no column is known as the", {"pairs": [(3, 2)]}, f"({X}) mA"),
        (",formula,std|2,FeNi,0.5", "no column is known as the value", {"pairs": [(1, 3)]}, X),
        (
            "length,period,xerr,yerr|20,40,0.5,0.25",
            "give --pair length xerr --pair period yerr or",
            {"pairs": [(1, 3)]},
            "20.00 ± 0.50",
        ),
        ("p,dP,sigP|2,232,0.5", "of 'dP' or of 'p'", {"pairs": [(1, 3)]}, X),
        ("Si_T,Heat,T_sd|2,1200,0.5", "could be the uncertainty of 'Heat' or of 'Si_T'", {"pairs": [(1, 3)]}, X),
        ("Ui,Uc|2,0.5", "'Uc' could be a quantity of its own", {"uncertainty": "Uc"}, X),
        (
            "a_gas,b_gas,a_sd,b_sd,a_rock,b_rock|2,4,0.5,0.25,3,5",
            "--pair a_gas a_sd --pair b_gas b_sd",
            {"pairs": [(1, 3)]},
            X,
        ),
        ("2,0.25,4,0.25,6,0.5", "give --pair 1 2 --pair 3 4 --pair 5 6 or", {"pairs": [(1, 6)]}, X),
        (
            "value,U|2,0.5|+9.90000000E+37,0.5|9.91e37,1|-1.1e308,1",
            "(?s)3 bad rows.*code for an overload",
            {"incomplete": "keep"},
            X,
        ),
        ("a,,error,b,,error|2,,0.5,4,,0.25", "could each be", {"pairs": [("1", "3")]}, X),
    ],
)
def test_what_is_in_doubt_is_asked(table, cause, answer, expected):
    with pytest.raises(RoundfmtError, match=cause):
        texts(table)
    assert texts(table, **answer) == [expected]


@pytest.mark.parametrize(
    ("table", "mention"),
    [
        ("r,r_err|0.2,1.5|0.3,1.2|0.1,2", "may be in per cent or in another unit; give --pair r r_err"),
        ("h,Δh|181,86|179,84|171,76", "may be a quantity of its own"),
        ("h 1,h 2,σh,v,σv|8,13,0.5,4,0.25", "no value is found for 'σh'"),
        ("x1,x2,x_err,v,v_err|8,13,0.5,4,0.25", "no value is found for 'x_err'"),
        ("f,g,u_res,w,u_w|8,13,0.5,4,0.25", "no value is found for 'u_res'"),
        ("Gewicht,dM,F,dF|8,0.1,4,0.25", "no value is found for 'dM'; give --pair Gewicht dM --pair F dF"),
        ("x,x_err,n,Peak_Area,Peak_Sigma|8,0.1,3,4,0.25", "no value is found for 'Peak_Sigma'"),
        ("S,ΔS,Δd|8,0.1,4", "no value is found for 'Δd'"),
        ("value,uncertainty of the reference|8,0.1", "may be only one contribution"),
        ("x,σ/x,w,w_err|8,0.1,4,0.25", "no value is found for 'σ/x'"),
        ("a,b,c_sd,w,w_sd|8,7,0.1,4,0.25", "no value is found for 'c_sd'"),
        ("a,total error of the fit,w|8,0.1,4 ± 0.25", "no value is found for 'total error of the fit'"),
        ("Mean,Mean_sigma,sigma|8,0.5,4", "though 'Mean_sigma' seems to belong to it; give --uncertainty Mean_sigma"),
        ("S,ΔS,w,σ_v|8,0.1,4,2", "no value is found for 'σ_v'; give --pair S 'ΔS' --pair w 'σ_v'"),
        ("value,error +,error -,sys +,sys -|2,0.5,-0.5,0.3,-0.3", "'sys \\+' is not added to the uncertainty"),
        ("a,a_err,b,b_err|2,0.5,4,-0.25", "nothing is rounded by 'b_err'"),
        ("value,uncertainty,T,T_err|2,0.5,4,0.25|3,0.5,,", "nothing is rounded by 'T_err'"),
        ("a,a_err,b,b_err" + "|2,0.5,," * 60 + "|2,0.5,4,0.25", "nothing is rounded by 'b_err'"),
    ],
)
def test_a_pairing_that_may_be_wrong_is_mentioned_until_it_is_named(table, mention):
    with pytest.warns(RoundfmtWarning, match=mention):
        texts(table)
    assert texts(table, pairs=[("1", "2")])


def test_a_pair_that_is_empty_in_every_row_is_not_mentioned():
    assert texts("a,a_err,b,b_err" + "|2,0.5,," * 60) == [X]


def test_an_uncertainty_that_fits_the_digits_of_its_neighbour_alone_is_asked_about():
    table = "Sr,87Sr/86Sr,SrError,b,b_err|300,0.70412,0.00003,4,0.25"
    with pytest.raises(RoundfmtError, match="give --pair 87Sr/86Sr SrError --pair b b_err or --pair Sr SrError"):
        texts(table)
    assert texts(table, pairs=[("87Sr/86Sr", "SrError"), ("b", "b_err")]) == ["0.704120 ± 0.000030", Y]
    assert texts("T,T^2,σT|2.0,4.00,0.5") == [X]


def test_a_lone_word_in_brackets_is_mentioned_until_the_unit_is_given():
    with pytest.warns(RoundfmtWarning, match="is taken as its unit; give --unit warm or --unit ''"):
        texts("gain (warm),u(gain)|2,0.5")
    assert texts("gain (warm),u(gain)|2,0.5", unit="") == [X]
    assert texts("L (turns),dL (turns)|2,0.5") == [f"({X}) turns"]


def test_k_with_an_uncertainty_of_its_own_is_no_coverage_factor():
    assert texts("Th,Th_err,K,K_err|2,0.5,3.5,0.1", value="Th") == [X]


def test_a_k_that_is_too_large_for_a_coverage_factor_is_mentioned():
    with pytest.warns(RoundfmtWarning, match="too large for one; give --column text=K or --column k=K"):
        texts("value,U,K|2,0.5,350")
    assert texts("value,U,K|2,0.5,350", columns={"text": "K"}) == [X]


def test_a_column_that_describes_the_uncertainty_is_no_rival_of_it():
    assert texts("Value,Uncertainty,Uncertainty type|2,0.5,95%CL") == [X]


def test_no_name_has_two_meanings_among_the_languages():
    for section in "names", "qualifiers":
        for file in (files("roundfmt._tables.words") / "languages").iterdir():
            for meaning, entries in tomllib.loads(file.read_text("utf-8"))[section].items():
                for entry in entries.split(","):
                    assert glossary(section)[spelling(entry) + "*" * entry.endswith("*")] == meaning, entry


OWN_FACTORS = "L,Uncertainty,Coverage factor,R,Uncertainty,Coverage factor|2,0.5,2,4,0.25,2.1|2,0.5,2,4,0.25,2.2"


def test_each_result_may_have_a_coverage_factor_of_its_own():
    assert texts(OWN_FACTORS) == [f"{X}, k = 2", f"{Y}, k = 2.1"]
    assert texts("a,da,k,b,db|2,0.5,2,4,0.25") == [f"{X}, k = 2", Y]
    assert texts("a,da,k,b,db|2,0.5,2,4,0.25", columns={"k": "k"}) == [f"{X}, k = 2", f"{Y}, k = 2"]
    assert texts("a,da,b,db,k|2,0.5,4,0.25,2") == [f"{X}, k = 2", f"{Y}, k = 2"]
    assert texts("T,T_err,k,value,U|4,0.25,2,2,0.5") == [f"{X}, k = 2", Y]
    assert texts(OWN_FACTORS, pairs=[(4, 5)]) == [f"{Y}, k = 2.1"]


def test_each_row_is_written_with_the_factors_that_it_has(run, save):
    table = OWN_FACTORS + "|2,0.5,2.3,4,0.25,2.2"
    written = run("table", save("table.csv", table.replace("|", "\n")), "--format", "csv").out
    assert re.findall(r"k = ([0-9.]+)", written) == ["2", "2.1", "2", "2.2", "2.3", "2.2"]


def test_a_column_may_have_another_decimal_sign_than_the_given_one_if_no_cell_of_it_is_in_doubt():
    table = "a;da;b;db|2,000;0,5;4;0.25"
    with pytest.raises(RoundfmtError, match="--decimal comma"):
        texts(table)
    assert texts(table, decimal="comma") == [X, Y]
    with pytest.raises(RoundfmtError, match="not a number with a decimal comma"):
        texts(f"{table}|2,000;0,5;4;1.250", decimal="comma")


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("x,err,y,err.1|2,0.5,4,0.25", [X, Y]),
        ("a (g),± 1σ,a (g)2,± 1σ3|2,0.5,4,0.25", [f"({X}) g, k = 1", f"({Y}) g, k = 1"]),
        ("T_i,u(T),w,u(width)|2,0.5,4,0.25", [X, Y]),
        ("d18O_known,d2H_known,d18O_sd,d2H_sd|2,4,0.5,0.25", [X, Y]),
        ("age,age 1 sig.|2,0.5", [f"{X}, k = 1"]),
        ("value,delta+,delta-|2,0.5,0.25", ["2.00 +0.50 -0.25"]),
        ('value,uncertainty|2,"0.5,-0.25"', ["2.00 +0.50 -0.25"]),
        ("a,napaka,mean|2,±0.5,4 ± 0.25", [X, Y]),
        ("n;a|1;2,0 ± 0.5|2;3,0 ± 0,5", [X]),
        ("speed,uncertainty,relative_error|2,0.5,25.0|4,0.25,6.25", [X]),
        ("estimate,error,error_ppm|2,0.5,250000|4,0.25,62500", [X]),
        ("g (N),uncertainty (N),percent error|4,0.25,1.3", [f"({Y}) N"]),
        ("σ_exp,σ_theo,w,w_err|3.8,3.9,4,0.25", [Y]),
        ("U_V,I,R_V,w,w_err|1,2,1200,4,0.25", [Y]),
        ("e'_1,e''_1,w,w_err|35,5,4,0.25", [Y]),
        ("wavelength,gain,error|1.1,4,0.25|1.5,4.1,0.3|2.7,3.9,0.2|3.1,4.4,0.3|9.0,4.2,0.3", [Y]),
        ("pt,pt LOW,pt HIGH,rate,error|4.5,4,5,4,0.25|5.7,5,6.4,5,0.11|7.1,6.4,7.8,6.3,0.37", [Y]),
        ("width,gain,error|1.5,4,0.25|1.5,4.1,0.3|1.5,3.9,0.2|1.5,4.4,0.3", [Y]),
        ("first,second,Avg,Unc|3.8,4.2,4,0.25|4.9,5.3,5.1,0.3|5.1,5.3,5.2,0.1", [Y]),
        ("Nominal (g),Set,Mass value (g),Uncertainty (g),Load cycles|4,7,4,0.25,30", [f"({Y}) g"]),
        ("v,v_pluserr,v_minuserr|2,0.5,0.25", ["2.00 +0.50 -0.25"]),
        ("hour,level,±,other|2.5,4,0.25,40|5.1,4.5,0.2,41|3.2,4.1,0.3,44", [Y]),
        ("V+,V-,V+Err,V-Err|2,4,0.5,0.25", [X, Y]),
        ("ns,mV,mV|rise,peak,peak error|1,2,0.5", [f"({X}) mV"]),
        ("J,err[J]|2,0.5", [X]),
        ("a/m,b/m|±0.5,±0.25|2,4", [f"({X}) m", f"({Y}) m"]),
        ("Trial,Mass,Length|,(±0.5 g),(±0.25 cm)|1,2,4", [f"({X}) g", f"({Y}) cm"]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*no value is found")
def test_tables_that_a_person_reads_in_one_way(table, expected):
    assert texts(table) == expected


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("g,uncertainty,percent error|4,0.25,1.3", "'g' and 'percent error' could each be the value"),
        ("c,Δc|1500,-20|1540,20|1510,-10|1530,10", "'Δc'.; give --uncertainty none"),
        ("x_pt,sigma_pt|4,0.25", "no column is known as the uncertainty"),
        ("x,dx|,±0.5|4,0.25", "row 2, column 'x'"),
        ("value,uncertainty|3.14...,(exact)", "--incomplete"),
    ],
)
def test_tables_that_are_asked_about(table, cause):
    with pytest.raises(RoundfmtError, match=cause):
        texts(table)


def test_an_uncertainty_that_dwarfs_its_values_is_mentioned_whatever_its_name():
    with pytest.warns(RoundfmtWarning, match="so large that it may be in per cent"):
        texts("value,error|2e-5,0.37|3e-5,0.31|4e-5,0.28")
