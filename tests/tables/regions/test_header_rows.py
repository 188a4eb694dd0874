"""Headers of every shape become one text for each column."""

import io

import pytest

from roundfmt import RoundfmtError, read_table


def headers(region):
    return [header.strip() for header in region.headers]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Pressure,Gain\n[bar],[mV]\n1,2", ["Pressure (bar)", "Gain (mV)"]),
        ("Level,Gain\nV,mV\n\n1,2", ["Level (V)", "Gain (mV)"]),
        ("point,value,uncertainty\nunit,K,mK\nP1,1,2", ["point", "value (K)", "uncertainty (mK)"]),
        ("value,U,,Factor\n[V],[mV],,Coverage\n1,2,,", ["value (V)", "U (mV)", "", "Factor"]),
        ("value,U,count\nV,mV,ticks\n1,2,3", ["value (V)", "U (mV)", "count (ticks)"]),
        ("no,value,U\n,-,%\n1,2,3", ["no", "value", "U (%)"]),
        ("value,U\n,k=2\nV,mV\n1,2", ["value (V)", "U (k=2) (mV)"]),
        ("value,U\n10^-3 V,10^-6 V\n1,2", ["value (10^-3 V)", "U (10^-6 V)"]),
        ("point,value,U\nkind,bias,other\nunit,K,K\nP1,1,2", ["point", "value (K)", "U (K)"]),
        ("Messwert,Messunsicherheit\nValue,Uncertainty\n1,2", ["Messwert", "Messunsicherheit"]),
        (",Up,,Down,\nload,value,U,value,U\n1,2,3,4,5", ["load", "Up value", "Up U", "Down value", "Down U"]),
        ("nominal,Readings,,U\n,first,second,\n1,2,3,4", ["nominal", "Readings first", "Readings second", "U"]),
        ("Pb,±,Pb,±,fit\n238U,(%),235U,(Ma),coef.\n1,2,3,4,5", ["Pb 238U", "± (%)", "Pb 235U", "± (Ma)", "fit coef."]),
        ("name,value,U\n(a),(g),(f)\nA,1,2", ["name", "value", "U"]),
        ("m,l,t\n(g),(m),(h)\n1,2,3", ["m (g)", "l (m)", "t (h)"]),
        ("in Hz,,peak to peak,\nf,df,n,n\n1,2,3,4", ["f (Hz)", "df (Hz)", "n", "n"]),
        ("R,σR,P\nby the bridge,from its data sheet,computed\n1,2,3", ["R", "σR", "P"]),
        ("R,σR,P,σP\nbridge,data sheet,computed,relative\n1,2,3,4", ["R", "σR", "P", "σP relative"]),
        ('"C = 3, nF",,"C = 6, nF",\np,q,p,q\n1,2,3,4', [f"C = {c}, nF {name}" for c in "36" for name in "pq"]),
        ("id,a,b,p,q\nA,x,x_err,5.4,1\n1,y,z,6.1,2", ["id", "a", "b", "p", "q"]),
        ("Operator,A. Sample\nfoo,bar\n1,2", ["foo", "bar"]),
        ("value,U,2026\n1,2,3", ["value", "U", "2026"]),
        ("foo,bar,2026\n1,2,3", ["foo", "bar", "2026"]),
        ("# made by a script\n# t,gain\n# s,mV\n1,2", ["t (s)", "gain (mV)"]),
        ('# the "big" rod, "A" side\n#x[mm],d[mm]\n1,2', ["x[mm]", "d[mm]"]),
        ("# Columns: t, gain\n1 2", ["t", "gain"]),
        (
            "Pb,±,Th,±,error\n238U,(%),235U,(%),corr.\n1,2,3,4,5",
            ["Pb 238U", "± (%)", "Th 235U", "± (%)", "error corr."],
        ),
        ("1,2\n3,4", ["", ""]),
        ("name,value,U\nstr,float64,float64\nA,1,2", ["name", "value", "U"]),
        (
            "|id  |t     |dt    |\n|char|double|double|\n|    |s     |ms    |\n|null|null  |null  |\n A    1.5    0.2",
            ["id", "t (s)", "dt (ms)"],
        ),
        ("Report\n2026,foo,bar\n1,2,3", ["2026", "foo", "bar"]),
        ("Operator,A. Sample\nm,s,T\n1,2,3", ["m", "s", "T"]),
        ("Temperature,23\nlab,foo,method,bar\nA,1,fast,2", ["lab", "foo", "method", "bar"]),
        ("Runs\n1,2,3,4\nw,x,y,z\n5,6,7,8", ["w", "x", "y", "z"]),
        ("24.8,0.2,foo,bar\n33.2,0.2,1,2", ["", "", "", ""]),
        ("A,1,2\nB,3,4", ["", "", ""]),
        ("Code,Weight,Tag,Tag\n1,4.7,value,U\n2,2.1,u,u", ["Code", "Weight", "Tag", "Tag"]),
    ],
)
def test_the_header_is_found_and_joined(content, expected, found):
    assert found(content, headers) == [expected]


@pytest.mark.parametrize(
    ("content", "merged", "expected"),
    [
        ("Results,,\nname,value,U\nA,1,2", ["A1:C1"], ["name", "value", "U"]),
        ("nominal,Voltage (mV),\n,value,U\n1,2,3", ["A1:A2", "B1:C1"], ["nominal", "value (mV)", "U (mV)"]),
        ("value,Uncertainty (mV),\n,U,k\n1,2,2", ["A1:A2", "B1:C1"], ["value", "Uncertainty U (mV)", "k"]),
        ("n,$\\tau$ (ms),\n,value,U\n1,2,3", ["A1:A2", "B1:C1"], ["n", "value (ms)", "U (ms)"]),
        ("Up,,Down,\nvalue,U,value,U\n1,2,3,4", ["A1:B1", "C1:D1"], ["Up value", "Up U", "Down value", "Down U"]),
        (
            "value,Run,,U\n,1,2,\n5,6,7,8",
            ["A1:A2", "B1:C1", "D1:D2"],
            ["value", "Run 1", "Run 2", "U"],
        ),
    ],
)
def test_merged_cells_hold_for_the_columns_below_them(content, merged, expected, found, workbook):
    assert found(workbook(content, merged), headers) == [expected]


@pytest.mark.parametrize(
    ("content", "count", "expected", "first_row"),
    [
        ("Title\nvalue,U\nbias,other\nK,K\n1,2", 3, ["value (K)", "U (K)"], 5),
        ("Gain,Spread\nfitted,wide\n1,2", 2, ["Gain fitted", "Spread wide"], 3),
        ("value,U\nV,mV\n1,2", 1, ["value", "U"], 2),
        ("10,20\n1,2", 1, ["10", "20"], 2),
        ("Title\n\n10,20\n1,2", 1, ["10", "20"], 4),
        ("foo,bar\n1,2", 0, ["", ""], 1),
        ("a,b,value,U\n1,2,3,4\nA,B,1,2", 2, ["a", "b", "value", "U"], 3),
    ],
)
def test_the_user_may_count_the_rows(content, count, expected, first_row, found):
    looks = found(content, lambda region: (headers(region), next(region.rows())[0]), header_rows=count)
    assert looks == [(expected, first_row)]


def test_a_name_that_the_user_gives_holds_in_any_row_of_the_header(read):
    content = "Gain,Spread\nfitted,wide\nV,mV\n1,100"
    for value, uncertainty in ("Gain", "Spread"), ("Gain fitted", "Spread wide"):
        assert read(content, value=value, uncertainty=uncertainty, header_rows=3)[0] == ["(1.00 ± 0.10) V"]


@pytest.mark.parametrize(
    "table",
    [
        ",,Uncertainty,\nrod,Value (V),mV,%\na,8.5,250,2.9",
        ",,Uncertainty,\nrod,Value (V),rel.,abs.\na,8.5,0.029,0.25",
        "rod,Value,Uncertainty\n,V,±mV\na,8.5,250",
        "rod,Value,Uncertainty\n,kV,V\n,x10^-3,x10^-3\na,8.5,250",
        ",Value,,Uncertainty,\nrod,Input (V),Output (V),Input (mV),Output (mV)\na,8.5,3,250,500",
    ],
)
def test_each_row_of_a_header_has_its_say(read, table):
    assert read(table, to="V") == (["(8.50 ± 0.25) V"], "")


def test_a_number_of_sigmas_may_head_a_group(read):
    (row,) = read_table(io.StringIO(",Content,,2 sigma,\nrod,Fe,Cu,Fe,Cu\na,8.5,3,0.25,0.5"))
    assert [*map(str, row.results)] == ["8.50 ± 0.25, k = 2", "3.00 ± 0.50, k = 2"]


def test_a_factor_in_the_header_of_a_value_is_mentioned(read):
    _, said = read("rod,Value,Uncertainty\n,V,V\n,(x1000),\na,8.5,0.25")
    assert "the factor in 'Value (V) (x1000)' is not applied" in said


@pytest.mark.parametrize(
    "table",
    [
        "Value unit,V\nUncertainty unit,mV\n\nrod,Value,Uncertainty\na,8.5,250",
        "rod,Value (V),Uncertainty*\na,8.5,250\n\n* in mV",
    ],
)
def test_the_head_of_a_form_or_a_footnote_may_give_the_uncertainty_its_unit(read, table):
    with pytest.raises(RoundfmtError, match=r"though a note says .*; give --uncertainty-unit mV"):
        read(table)
    assert read(table, unit="V", uncertainty_unit="mV")[0] == ["(8.50 ± 0.25) V"]
