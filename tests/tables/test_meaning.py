"""What a table's columns are taken for. A | stands for the end of a line. All data are made up."""

import io
import re
import shlex
import warnings

import pytest

from roundfmt import RoundfmtError, RoundfmtWarning, TableError, read_table


def source(table):
    return io.StringIO(table.replace("|", "\n"))


def texts(table, **reading):
    return [result and str(result) for row in read_table(source(table), **reading) for result in row.results]


X, Y = "1.235 ± 0.012", "5.68 ± 0.34"


@pytest.mark.parametrize(
    "header",
    [
        "x,dx,y,dy",
        "x,Δx,y,δy",
        "x,σ_x,y,σy",
        "m,u(m),s,u(s)",
        "x,x_err,y,yerr",
        "x,e_x,y,sigma_y",
        "Mass,Mass error,Length,Length uncertainty",
        "Masse,Fehler Masse,Länge,Unsicherheit der Länge",
        "Spannung U,ΔU,Strom I,Fehler I",
        "d,dd,D,dD",
        "x_mean,x_std,y_mean,y_std",
        "Mass,error,Length,error",
        "Mass,±,Length,±",
        "value_A,uncertainty_A,value_B,uncertainty_B",
        "value,uncertainty,T,u(T)",
        r"$x$,$\sigma_x$,$y$,$\Delta y$",
    ],
)
def test_several_results_in_a_row(header):
    assert texts(f"{header}|1.2345,0.012,5.678,0.34") == [X, Y]


@pytest.mark.parametrize(
    ("table", "reading", "expected"),
    [
        ("a,b,c,d|1.2345,0.012,5.678,0.34", {"pairs": [("a", "b"), (3, 4)]}, [X, Y]),
        ("a,b,u|1.2345,5.678,0.34", {"pairs": [("a", "u"), ("b", "u")]}, ["1.23 ± 0.34", Y]),
        ("x,dx,y,dy|1.2345,0.012,5.678,0.34", {"value": "y"}, [Y]),
        ("x,dx,y,dy|1.2345,0.012,5.678,0.34", {"uncertainty": "dy"}, [Y]),
        ("Mass,,,Length,,|1.2345,±,0.012,5.678,±,0.34", {}, [X, Y]),
        ("note,a,b|n,1.2345 ± 0.012,5.678(340)", {}, [X, Y]),
        ("x (m),dx (m),t (s),dt (s)|1,0.1,2,0.2", {"to": "ms"}, ["(1.00 ± 0.10) m", "(2000 ± 200) ms"]),
        # A name is no proof.
        ("t,dt,x,dx|0,0.1,1.2345,0.012|0.1,0.1,1.2345,0.012|0.2,0.1,1.2345,0.012", {}, [X] * 3),
        ("T,ΔT,x,dx|20,-3,1.2345,0.012", {}, [X]),
        ("l (m),dl (s),x,dx|20,3,1.2345,0.012", {}, [X]),
        ("p,Δp,u(Δp)|101325,1.2345,0.012", {}, [X]),
        ("x,mu,dx|1.2345,0.42,0.012", {"value": "x"}, [X]),
        ("mu,sigma|1.2345,0.012", {}, [X]),
        ("U in V;Ua in V;dUa in V|5.02;1.2345;0.012", {"value": "Ua"}, [f"({X}) V"]),
        ("x,dx,value,uncertainty|5.678,0.34,1.2345,0.012", {}, [X]),
        ("value,uncertainty,reference uncertainty|1.2345,0.012,0.34", {}, [X]),
        ("No,T (K),Mass (g),Uncertainty (mg)|1,293,1.2345,12|2,294,1.2345,12", {}, [f"({X}) g"] * 2),
        ("Resolution (V),Resolution (mV),value,uncertainty|1,20,1.2345,0.012", {}, [X]),
        ("MU,MUERR,MUERR_SYS|1.2345,0.012,0.003", {}, [X]),
        ("angle,n|68.5,1.2345 ± 0.012|66.7,0.00 ± 0.00", {}, [X, "0.00"]),
        # A column that is only perhaps a part of a result displaces none that plainly is.
        ("Reading,U,Temp error,Bias,Media|1.2345,0.012,0.3,0.3,air", {}, [X]),
        ("value,uncertainty,p value|1.2345,0.012,0.04", {}, [X]),
        ("term,estimate,std.error,p.value|a,1.2345,0.012,0.04", {"uncertainty": "std.error"}, [X]),
        ("Nominal,Indication,U,En value|1,2.2345,0.012,0.4", {}, [X]),
        ("Nominal,Indication,U,T reference,T deviation,T unit|1,2.2345,0.012,23,0.4,°C", {}, [X]),
        ("T reference,T correction,U|20.0,1.2345,0.012", {}, [X]),
        ("Reference pressure,Indicated pressure,Pressure error,U|20,21.2,1.2345,0.012", {}, [X]),
        (
            "Reference,As found,As found error,As left,As left error,U|1,3,2,2.2,1.2345,0.012",
            {"indication": "As left"},
            [X],
        ),
        (
            "Reference,Reading up,Reading down,Error up,Error down,U|1,3,2.2,2,1.2345,0.012",
            {"value": "Error down"},
            [X],
        ),
        ("Reference,Reading up,Reading down,Error up,Error down,U|1,3,2.2,2,1.2345,0.012", {"indication": 3}, [X]),
        ("Load (kg),value,U|1.1,1.2345,0.012", {}, [X]),
        ("Nominal,Actual,Result,uncertainty|1,1.2,1.2345,0.012", {}, [X]),
        ("unit,Result,u,t (s)|V,1.2345,0.012,0.5", {}, [f"({X}) V"]),
        ("T ref,T measured,U expanded uncertainty|20,21.2345,0.012", {}, [X]),
        ("Value x,Uncertainty U,T uncertainty|1.2345,0.012,0.4", {}, [X]),
        ("Nominal,Indication,U,DUT|10,11.2345,0.012,4711", {}, [X]),
        ("Measured value,Uncertainty,Correction|1.2345,0.012,0.4", {}, [X]),
        ("Reading (V),U (V),Correction (V)|1.2345,0.012,0.4", {}, [f"({X}) V"]),
        ("Measured value,Correction,Uncertainty|20,1.2345,0.012", {}, [X]),
        ("value,error bar|1.2345,0.012", {}, [X]),
        ("value,uncertainty|１．２３４５,０．０１２", {}, [X]),
        ("Reference,Result,Up,U|1,1.2345,1.1,0.012", {}, [X]),
        ("Номинал, Ом;Действительное значение, Ом;Неопределённость, Ом|1;1,2345;0,012", {}, [f"({X}) Ω"]),
        # Sides, components and bounds
        ("value,err_lo,err_hi|4.712,0.145,0.213", {}, ["4.71 +0.21 -0.15"]),
        ("x,x_err+,x_err-|4.712,0.213,-0.145", {}, ["4.71 +0.21 -0.15"]),
        ("value,uncertainty|4.712,+0.213 -0.145", {}, ["4.71 +0.21 -0.15"]),
        (
            "a,b,c|4.712,0.213,0.145",
            {"value": "a", "columns": {"upper_uncertainty": "b", "lower_uncertainty": "c"}},
            ["4.71 +0.21 -0.15"],
        ),
        ("value,stat,syst|27.4321,0.14,2.1", {}, ["27.43 ± 0.14 (stat) ± 2.10 (syst)"]),
        ("value,A,B|27.4321,0.14,2.1", {"uncertainty": "A + B"}, ["27.43 ± 0.14 (A) ± 2.10 (B)"]),
        ("value,uncertainty,unit|< 0.10,,mg/L", {"to": "µg/L"}, ["< 100 µg/L"]),
    ],
)
def test_which_columns_hold_the_results(table, reading, expected):
    assert texts(table, **reading) == expected


@pytest.mark.parametrize(
    "table",
    [
        "grandeur;valeur;incertitude;unité|a;1,2345;0,012;V",
        "magnitud;valor;incertidumbre;unidad|a;1,2345;0,012;V",
        "grandezza;valore;incertezza;unità|a;1,2345;0,012;V",
        "value_V,uncertainty_mV|1.2345,12",
        "Value V,U mV|1.2345,12",
        "voltage_V,voltage_err_mV|1.2345,12",
        "Value,,Uncertainty,|1.2345,V,12,mV",
        "Value,Uncertainty,|1.2345,0.012,V",
        "E / 10^-3 V,dE / 10^-3 V|1234.5,12",
        "E [1e-3 V],dE|1234.5,12",
        "E (10⁻³ V),dE (V)|1234.5,0.012",
        "E (V)|1.2345 ± 0.012",
        "KW,KW_err,KW_Unit|1.2345,0.012,V",
        "Unit of gain,Gain,Gain uncertainty,Time unit|V,1.2345,0.012,s",
    ],
)
def test_names_and_units_in_their_many_forms(table):
    (row,) = read_table(source(table))
    assert (f"{row.result.value:f}", f"{row.result.uncertainty:f}", row.result.unit) == ("1.235", "0.012", "V")


@pytest.mark.parametrize(
    ("table", "reading", "expected"),
    [
        # A difference of 0.07 K is one of 0.126 °F.
        ("Reference (°C),Correction (°C),U (°C)|100,0.07,0.06", {"to": "°F"}, "(0.13 ± 0.11) °F"),
        ("Indication (°C),Correction (°C),U (mK)|0.05,-0.0488,12.4", {}, "(-0.049 ± 0.012) °C"),
        ("Reference (°C),Indication (°C),U (mK)|50.0031,49.93,15.1", {"error": "correction"}, "(0.073 ± 0.015) °C"),
        ("Reference (V),Indication (V),U (ppm)|10,10.004,12", {"error": "relative-correction"}, "(-400 ± 12) ppm"),
        ("Reference (V),Indication (V),Correction (V),U (V)|10,10.004,-0.004,0.012", {}, "(-0.004 ± 0.012) V"),
        ("Nominal (°C),True value (°C),Reading (°C),U (mK)|50,50.21,50.02,15", {}, "(-0.190 ± 0.015) °C"),
        ("Sollwert;Istwert;Anzeige;U|50;50,21;50,02;0,015", {}, "-0.190 ± 0.015"),
        ("Sollwert;Istwert;U|50;50,21;0,015", {}, "0.210 ± 0.015"),
        ("Set value (bar),Reference pressure (bar),Reading (bar),U|2,2.01,2.02,0.015", {}, "(0.010 ± 0.015) bar"),
        ("Load (kg),Indication (kg),U (g)|2,2.002,1.5", {}, "(0.0020 ± 0.0015) kg"),
        ("Load (N),Measured value (mm),U (mm)|2,2.002,0.015", {}, "(2.002 ± 0.015) mm"),
        ("Nominal (g),Conventional mass (g),U (mg)|100,100.0012,1.5", {}, "(100.0012 ± 0.0015) g"),
        ("Nominal (°C),Indication (°C),Mean (°C),U (°C)|100,100.1,100.07,0.06", {"to": "K"}, "(373.220 ± 0.060) K"),
        ("Nominal (°C),Indication (°C),x (°C),U|100,100.1,0.1,0.06", {"value": "x", "to": "K"}, "(0.100 ± 0.060) K"),
        ("Reference (V),Mean (V),Error (V),U (V),k|2,2.002,0.002,0.015,2", {}, "(0.002 ± 0.015) V, k = 2"),
        ("value,Standard uncertainty,k|1.2345,0.006,2", {"expand": True}, f"{X}, k = 2"),
        ("value,Standard uncertainty,k|1.2345,0.012,2", {"expand": False}, f"{X}, k = 2"),
        ("value,u,k,U|1.2345,0.006,2,0.012", {}, f"{X}, k = 2"),
        ("value,uncertainty (2σ)|1.2345,0.012", {}, f"{X}, k = 2"),
        ("value,U95|1.2345,0.012", {}, f"{X}, P = 0.95"),
        ("value,U95,P|1.2345,0.012,0.99", {"columns": {"text": "P"}}, f"{X}, P = 0.95"),
        *(
            (f"Sample,d18O,{name}|a,1.2345,0.012", {}, f"{X}, k = 2")
            for name in ("±2s", "2s", "2SE", "2 s.d.", "2σ abs")
        ),
        *((f"Ratio,{name}|1.2345,0.97", {}, f"{X}, k = 1") for name in ("1s%", "1σ %", "± 1s (%)")),
        ("value (%),U (%)|45.67,1.2", {}, "(45.7 ± 1.2) %"),
        ("value (mg/kg),U (%)|50,12", {}, "(50.0 ± 6.0) mg/kg"),
        ("value (%rh),U (%)|50,12", {"uncertainty_unit": "% rel"}, "(50.0 ± 6.0) %rh"),
        ("value (%rh),U|50,1.2 %", {"uncertainty_unit": "%rh"}, "(50.0 ± 1.2) %rh"),
    ],
)
def test_what_a_result_is(table, reading, expected):
    assert texts(table, **reading) == [expected]


def test_a_column_has_one_meaning_in_all_its_rows():
    assert texts("Result,Unit,U (%)|0.81,%,10|50,mg/L,8") == ["(0.810 ± 0.081) %", "(50.0 ± 4.0) mg/L"]


DOUBTS = [
    ("a,b|1,0.1", "no column is known as the uncertainty"),
    ("x,y,error|1.5,1.2,0.1|2.5,1.2,0.1", "no column is known as the value"),
    ("U,error|1,0.1", "could each be the uncertainty"),
    ("name,mean,sd,sem|a,1,0.1,0.04", "could each be the uncertainty"),
    ("value,upper error|1,0.1", "one side"),
    ("Reference (bar),Up (bar),Down (bar),U (bar)|2,2.02,2.03,0.016", "could each be the indication"),
    ("Reference,Indication up,Indication down,U|10,10.02,10.2,0.012", "could each be the indication"),
    ("Referenz;Anzeige auf;Anzeige ab;U|10;10,02;10,2;0,012", "could each be the indication"),
    ("Reference,Error up,Error down,U|10,0.02,0.2,0.012", "could each be the value"),
    ("Reference,Reading up,Reading down,Error up,Error down,U|1,3,2,2,1,0.012", "could each be the value"),
    ("Nominal (°C),Diff (°C),U (°C)|20,0.02,0.016", "a value, an error or a correction"),
    ("Reference (V),Indication (V),Correction (V),U (V)|10,10.004,0.1,0.001", "the standard's own"),
    ("value,Standard uncertainty,k|1,0.1,2", "row 2, 'Standard uncertainty' is a standard uncertainty, but k is 2"),
    ("value,u(value),P|1,0.1,0.95", "does not cover"),
    ("value (µmol/mol),U (ppm)|400,2", "relative or absolute"),
    ("value (%rh),U|40,2 %", "relative or absolute"),
    ("value,relative uncertainty|1,0.1", "needs its unit"),
    ("Q×10^9 (C),dQ|4.5,0.03", "multiplied by that power"),
    ("VALUE (MV),UNCERTAINTY|1,0.1", "in capitals"),
    ("Q×10^9 (C),dQ,t,dt|4.5,0.03,2,0.1", "multiplied by that power"),
    ("value (kJ),uncertainty (j),t,t_err|4.5,0.03,2,0.1", "Name its true unit"),
    ("E,dE (kJ),t,dt|4.5,0.03,2,0.1", "has no unit"),
    ("value,uncertainty|1,0.1|2,", "row 3, column 'uncertainty', cell '': it is empty"),
    ("value;uncertainty|1,234;1", "could be 1234 or 1.234"),
]


@pytest.mark.parametrize(("table", "cause"), DOUBTS)
def test_a_doubt_names_its_cause_and_each_of_its_flags_works(run, save, table, cause):
    path = save("a.csv", table.replace("|", "\n"))
    status, _, message = run("table", path)
    assert status == 2
    assert cause in message
    for answer in re.split(" or (?=--)", message.strip().rpartition("; give ")[2]):
        assert run("table", path, *shlex.split(answer)).status == 0, answer


@pytest.mark.parametrize(
    ("table", "reading", "cause"),
    [
        ("value,U95|1,0.1", {"probability": 0.99}, "says 0.95"),
        ("value,U95,P|1,0.1,0.99", {}, "by the header 'U95'; correct one of them, or give --column text=P"),
        ("value,U95,P,P|1,0.1,0.99,7", {}, "or give --column text=3"),
        ("value,U 2σ,k|1,0.1,3", {}, "by the header 'U 2σ'; correct one of them, or give --column text=k"),
        ("value,U,k|1,0.1,3", {"k": 2}, "for all rows; correct one of them, or give --column text=k"),
        ("value,Expanded uncertainty,k|1,0.1,2", {"expand": True}, "expanded already"),
        ("value,Standard uncertainty|1,0.1", {"expand": True}, "takes a coverage factor"),
        ("U in V;Ua in V|5.02;2.48", {"value": "Ua"}, "a quantity of its own"),
        ("value (A),U (V)|1,5", {}, "no column is known as the uncertainty"),
        ("value,,uncertainty|1,,0.1", {"value": 2}, "is empty"),
        ("x,dx|1,0.1", {"pairs": ["x", "dx"]}, "pairs must be a list"),
        ("value (10^-3 V),U|1,0.1", {"unit": "V"}, r"is in 10\^-3 V, not in V"),
        ("x,dx|1,0.1", {"expand": "yes"}, "true or false"),
    ],
)
def test_a_plan_that_contradicts_itself_is_refused(table, reading, cause):
    with pytest.raises(RoundfmtError, match=cause):
        texts(table, **reading)


@pytest.mark.parametrize(
    ("table", "reading", "cause"),
    [
        ("value,U|1,0.1", {"k": 1, "probability": 0.95}, "k = 1 hardly goes with a probability of 0.95"),
        ("value,U,k,P|1,0.1,2,0.95|1,0.1,2,0.99", {}, "row 3, k = 2 hardly goes"),
        ("Value,u,k|1,0.1,2", {}, "usually a standard uncertainty"),
        ("Value,u_c,k,U|1,0.0012,2,0.0025|1,0.0012,2,0.0036", {}, "input, row 3: 'U' is not k times 'u_c'"),
        ("mean,std|1,0.1", {}, "scatter of readings"),
        ("Reference,Indication,Error,U|10,10.0123,0.0012,0.5", {}, "row 2: 'Error' is not 'Indication' less"),
        ("Reference,Indication,Error,U|10,10.0123,-0.0123,0.5", {}, "but the opposite; give --column correction=Error"),
        ("Reference,Indication,Error,U|10,10.3,0,0.5", {}, "row 2"),
        ("Reference,Indication,Error,U" + "|1,1.1,0.1,0.1" * 300 + "|1,1.1,0.4,0.1", {}, "row 302:"),
        ("Nominal,True value,Reading,U|50,50.2,50.1,0.1", {"nominal": "Nominal"}, "not against 'True value'"),
    ],
    ids=lambda given: str(given)[:60],
)
def test_what_may_be_wrong_is_warned_of(table, reading, cause):
    with pytest.warns(RoundfmtWarning, match=cause):
        texts(table, **reading)


@pytest.mark.parametrize(
    "row", ["10.0012,10.01,0.012,0.1", "10,10.0054321,0.005,0.1", "10,10.1,0.09999999999999964,0.1", "5,1236,1200,300"]
)
def test_an_error_need_agree_with_its_row_only_as_far_as_the_digits_show(row):
    with warnings.catch_warnings(action="error"):
        assert len(texts(f"Reference,Indication,Error,U|{row}")) == 1


@pytest.mark.parametrize("row", ["0.5,", "0.5,#DIV/0!", ",0.1", "clear,", "n.d.,-", "< LOQ,"])
def test_an_incomplete_row_is_kept_or_skipped_on_request(row):
    table = f"note,value,uncertainty|a,1.2345,0.012|b,{row}"
    assert texts(table, incomplete="keep") == [X, None]
    with pytest.warns(RoundfmtWarning, match="1 incomplete row is left out: row 3"):
        assert texts(table, incomplete="skip") == [X]


@pytest.mark.parametrize("row", ["1.2.3,", "1O.5,0.1", "1,-0.1"])
@pytest.mark.parametrize("incomplete", ["keep", "skip"])
def test_a_damaged_number_does_not_count_as_incomplete(row, incomplete):
    with pytest.raises(TableError, match="row 3"):
        texts(f"note,value,uncertainty|a,1.2345,0.012|b,{row}", incomplete=incomplete)


def test_a_table_with_no_uncertainty_is_shown_on_request():
    (row,) = read_table(source("Load,Reading|100,100.0001"), uncertainty="none")
    assert (row.cells, row.result) == ({"Load": "100", "Reading": "100.0001"}, None)
    with pytest.warns(RoundfmtWarning, match="nothing is rounded"):
        assert texts("Load,Reading|100,100.0001", incomplete="keep") == []
