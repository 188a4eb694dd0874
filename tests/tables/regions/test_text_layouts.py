"""Text as instruments, scripts and papers write it."""

import io

import pytest

from roundfmt import RoundfmtError, read_table

LAYOUTS = {
    "single blanks": ("name value U\nA 1.5 0.1\nB 22.5 0.2", "name|value|U", "A|1.5|0.1", "B|22.5|0.2"),
    "blanks within cells": (
        "rod name   mean value   U\nrod A      1.5          0.1\nrod 2     22.5          0.2",
        "rod name|mean value|U",
        "rod A|1.5|0.1",
        "rod 2|22.5|0.2",
    ),
    "a name of two words": ("name value U\nrod A 1.5 0.1\nB 22.5 0.2", "name|value|U", "rod A|1.5|0.1", "B|22.5|0.2"),
    "padded on the right": ("# a   Gain\n0   10.3\n20  9.4\n100 9.9", "a|Gain", "0|10.3", "20|9.4", "100|9.9"),
    "quoted": ('"rod name" value U\n"rod 1" 1.5 0.1', "rod name|value|U", "rod 1|1.5|0.1"),
    "units in the header": ("t (s) value [V] U / mV\n1 1.5 0.1", "t (s)|value [V]|U / mV", "1|1.5|0.1"),
    "units in the cells": ("name value U\nA 1.5 V 0.1 mV", "name|value|U", "A|1.5 V|0.1 mV"),
    "a result in a cell": ("t result\n1 1.23 ± 0.04\n2 1.5\\pm0.2", "t|result", "1|1.23 ± 0.04", "2|1.5±0.2"),
    "a sign between two columns": ("t value U\n1 1.23 +/- 0.04", "t|value|U", "1|1.23|0.04"),
    "decimal commas": ("1,5 0,1\n2,5 0,2", "|", "1,5|0,1", "2,5|0,2"),
    "an empty cell": (
        "t   value  U     drift\n1   1.5    0.1   7\n2   2.5          8",
        "t|value|U|drift",
        "1|1.5|0.1|7",
        "2|2.5||8",
    ),
    "an empty cell that has no place": (
        "t value U drift\n1 1.5 0.1 7\n2 2.5 8",
        "t|value|U|drift",
        "1|1.5|0.1|7",
        "2 2.5 8|||",
    ),
    "a remark in some rows": (
        "value U note\n1.5 0.1\n2.5 0.2 too warm\n3.5 0.3 ok",
        "value|U|note",
        "1.5|0.1|",
        "2.5|0.2|too warm",
        "3.5|0.3|ok",
    ),
    "an index with no name": (
        "   value     U\n0    1.5  0.10\n1   22.5  0.25",
        "|value|U",
        "0|1.5|0.10",
        "1|22.5|0.25",
    ),
    "more names than columns": ("#x1 dx1 3rd d3rd\n1 2 3\n4 5 6", "||", "1|2|3", "4|5|6"),
    "dashes under the names": (
        "名前  value  U    note\n----  -----  ---  --------\na|b     1.5       k = 2, 3\n日本   22.5  0.2",
        "名前|value|U|note",
        "a|b|1.5||k = 2, 3",
        "日本|22.5|0.2|",
    ),
    "Markdown's escapes": (
        "name | value | U\n--- | ---: | ---\na\\|b\\_1 | &lt; 1.5 | 0.1\n**c** | 2 | 0.2",
        "name|value|U",
        "a|b_1|< 1.5|0.1",
        "c|2|0.2",
    ),
    "siunitx's shared power": (
        "t & result \\\\\n\\ensuremath{1} & \\qty[a=b]{1.2 +- 0.1e-3}{\\volt} \\\\",
        "t|result",
        "1|(1.2 +- 0.1)e-3 V",
    ),
    "accents and degrees": (
        "$\\bar{x}$ & $t$, $^oC$ \\\\\n1 & 2 \\\\\n$0.\\overline{3}$ & 2 \\\\",
        "x̄|t, °C",
        "1|2",
        "0.\\overline3|2",
    ),
    "braces": ("# t \\ln{N + 1}\n1 1.5", "t|\\ln{N + 1}", "1|1.5"),
    "a frame above references": (
        "| name | P | B |\n| A | 1.5 | 0.1 |\n\n1 Sample, 2003, 5\n2 Sample, 2004, 6",
        "|name|P|B|",
        "|A|1.5|0.1|",
    ),
    "comments": ("# made by a script\n# t gain\n1 1.5 # warm\n# a pause\n2 2.5", "t|gain", "1|1.5", "2|2.5"),
    "per cent signs": ("% made by a script\n% t gain\n1 1.5", "t|gain", "1|1.5"),
    "a hash for a name": ("#  value  U\n1  1.5    0.1", "#|value|U", "1|1.5|0.1"),
    "blanks above tabs": ("# x depth\n# cm mm\n\n3\t\t0.5\n25\t\t1.5", "x (cm)|depth (mm)", "3|0.5", "25|1.5"),
    "bars between groups": ("R | a b | mean\nR1 | 1.5 2.5 | 2.0", "R|a|b|mean", "R1|1.5|2.5|2.0"),
    "bars in the header alone": ("# t | gain in a.u.| u(gain)\n1 1.5 0.1", "t|gain in a.u.|u(gain)", "1|1.5|0.1"),
    "tabs after commas": ("name,\tvalue,\tU\nA,\t1,\t0.1", "name|value|U", "A|1|0.1"),
    "a title in double brackets": ("[[Fit results]]\nvalue U\n1.5 0.1", "value|U", "1.5|0.1"),
    "tabs and blanks mixed": ("1.5\t0.1\t7\n2.5  0.2\t8\n3.5\t0.3\t9", "||", "1.5|0.1|7", "2.5|0.2|8", "3.5|0.3|9"),
    "one bar": ("id|  mass  dose\n10|  1.5   2e-5", "id|mass|dose", "10|1.5|2e-5"),
    "rules": ("=====  ===\nvalue  U\n-----  ---\n1.5    0.1\n=====  ===", "value|U", "1.5|0.1"),
    "Markdown": ("| value | U |\n|:--|--:|\n| **1.5** | 0.1 |", "|value|U|", "|1.5|0.1|"),
    "a frame": (
        "+---+---+\n| value | U |\n| (V) | (V) |\n+---+---+\n| 1.5 | 0.1 |\n+---+---+",
        "|value (V)|U (V)|",
        "|1.5|0.1|",
    ),
    "ampersands": ("# t,gain\n1 & 1.5\n2 & 2.5", "t|gain", "1|1.5", "2|2.5"),
    "LaTeX": (
        r"""
        \begin{table}[h]
          \caption{Sample data}
          \begin{tabular}{l S[table-format=1.1] r}
            \toprule
            Run & {$\Delta t \:/\: \si{\micro\second}$} & \textbf{Share} (\%) \\ \midrule
            A \& B & 1{,}5 & $1.2 \pm 0.3$ \\[2pt] % checked
            C & $2.5 \times 10^{-3}$
              & $1.2^{+0.3}_{-0.1}$ \\
            D & $\sqrt{2}$ & \SI{3}{\milli\volt} \\
            \hline
          \end{tabular}
        \end{table}
        """,
        "Run|Δt / µs|Share (%)",
        "A & B|1,5|1.2 ± 0.3",
        "C|2.5 × 10⁻³|1.2 +0.3 -0.1",
        r"D|\sqrt2|3 mV",
    ),
    "LaTeX with fractions and stacked names": (
        r"""
        \begin{tabular}{ccc}
          \makecell{mean \\ speed} $\big(\frac{m}{s}\big)$ & \rule{0pt}{2ex}\tiny t & $\frac{a + b}{2}$ \\
          $1\frac{1}{2}$ & \unit[3]{ms} & 4 \\
          1 & 2 & 3 \\
        \end{tabular}
        """,
        "mean speed (m/s)|t|(a + b)/2",
        r"1\frac12|3 ms|4",
        "1|2|3",
    ),
    "LaTeX with groups": (
        "& \\multicolumn{2}{c}{Up} & \\multicolumn{2}{c}{Down} \\\\\nt & x & y & x & y \\\\\n1 & 2 & 3 & 4 & 5 \\\\",
        "t|Up x|Up y|Down x|Down y",
        "1|2|3|4|5",
    ),
}


def lines(region):
    return ["|".join(map(str.strip, cells)) for cells in (region.headers, *(cells for _, cells in region.rows()))]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_cells_are_those_that_a_person_sees(layout, found):
    content, *expected = LAYOUTS[layout]
    assert found(content, lines) == [expected]


def test_each_table_of_a_file_has_its_own_columns(found):
    content = "value  U\n1.5    0.1\n\nname   value  U\nrod A  2.5    0.2\n"
    assert found(content, lines) == [["value|U", "1.5|0.1"], ["name|value|U", "rod A|2.5|0.2"]]


def test_a_title_within_a_rule_parts_two_tables(found):
    content = "----- Fit -----\nT  u(T)\n63  9\n----- Peaks -----\nat  width  height\n1   2      3\n"
    assert found(content, lines) == [["T|u(T)", "63|9"], ["at|width|height", "1|2|3"]]


def test_the_tables_of_a_latex_document_are_told_from_its_prose(found):
    table = "\\begin{tabular}{cc}\n%s \\\\\n1 & 2 \\\\\n\\end{tabular}\n"
    prose = "We took 3 & then 4.\n\\begin{align}\n1 &= 1\n\\end{align}\n"
    assert found(table % "p & q" + prose + table % "foo & bar", lines) == [["p|q", "1|2"], ["foo|bar", "1|2"]]


def test_a_long_table_keeps_its_columns(read):
    content = "name  value  U\n" + "a b   1.0    0.1\n" * 500 + "\nlast  2.0    0.2\n"
    assert read(content) == (["1.00 ± 0.10"] * 500 + ["2.00 ± 0.20"], "")


@pytest.mark.parametrize("first", ["", "# results of today\n", "# name value\n"])
def test_a_list_of_printed_results_is_still_checked_as_one(first, run, save):
    content = f"{first}m = (1.23 ± 0.10) g\n2.345 ± 0.123\n# a pause\n\nvalue = 5.10(12) V\n"
    done = run("check", save("list.txt", content))
    assert (done.status, done.out.count("fault:")) == (1, 1)
    assert "left out" not in done.err


def test_a_line_that_fits_the_header_by_chance_shifts_no_column(read):
    content = "range net err\n1.5 2.5 30.0100.0\n3.5 4.5 31.0 2.0\n5.5 6.5 32.0 3.0\n"
    results, warnings = read(content, pairs=[("3", "4")])
    assert results == ["31.0 ± 2.0", "32.0 ± 3.0"]
    assert "row 2 ('1.5 2.5 30.0100.0') is left out" in warnings


def test_a_title_with_numbers_does_not_settle_the_columns(read):
    title = "Detector A   on 2026-01-02 at 10:00   RT = 418.8\nNo description\nPeaks\n"
    content = f"{title}1 31.0 2.0 5 6 7 8\n2 32.0 3.0 5 6 7 8\n"
    assert read(content, pairs=[("2", "3")])[0] == ["31.0 ± 2.0", "32.0 ± 3.0"]


def test_a_latex_table_ends_with_its_environment(found):
    table = "\\begin{tabular}{cc}\n%s1 & 2 \\\\\n\\end{tabular}\n"
    content = "One, two, three, and so on.\n" * 9 + table % "p & q \\\\\n" + table % ""
    assert found(content, lines) == [["p|q", "1|2"], ["|", "1|2"]]


@pytest.mark.parametrize(
    "content",
    [
        '"value" "U"\n"1" 1.5 0.1\n"2" 2.5 0.2\n"3" 3.5 0.3\n',
        "value\tU\n1\t1.5\t0.1\n2\t2.5\t0.2\n3\t3.5\t0.3\n",
        "value,U\nrod A,1.5,0.1\nrod B,2.5,0.2\nrod C,3.5,0.3\n",
    ],
)
def test_the_names_of_the_rows_may_lack_a_header_and_its_delimiter(content, read):
    assert read(content)[0] == ["1.50 ± 0.10", "2.50 ± 0.20", "3.50 ± 0.30"]


def test_a_column_that_is_taken_to_count_the_rows_is_mentioned(read):
    content = "value\tU\n1\t0.1\t7\n2\t0.2\t8\n3\t0.3\t9\n"
    assert "taken to count the rows; --range A1:B4 leaves out the last column instead" in read(content)[1]
    assert read(content, range="A1:B4") == (["1.00 ± 0.10", "2.00 ± 0.20", "3.00 ± 0.30"], "")
    assert read(content, header_rows=1) == read(content)


@pytest.mark.parametrize("note", ["Ratios:", "All lengths were taken after the warm-up,,"])
def test_a_note_right_below_the_last_row_is_no_row(note, read):
    results, warnings = read(f"name,value,U\nA,1.5,0.1\n{note}\n")
    assert results == ["1.50 ± 0.10"]
    assert "row 3" in warnings


def test_a_long_name_among_long_names_is_a_row(read):
    content = "name,value,U\nLead in the water of the well,1.5,0.1\nTin in the water of the river,,\n"
    assert read(content, incomplete="keep")[0] == ["1.50 ± 0.10", "None"]


LEGEND = "Bytes  Format  Label\n1- 4   F4.1    t\n6- 9   F4.1    x\nThe notes follow.\n"


def test_a_legend_with_numbers_does_not_settle_the_columns_of_the_table_below_it(read):
    content = LEGEND + "\nData\n1 a 31.0 2.0 5 6\n2 b 32.0 3.0 5 6\n"
    assert read(content, pairs=[(3, 4)])[0] == ["31.0 ± 2.0", "32.0 ± 3.0"]


def test_a_range_of_lines_is_cut_into_cells_by_itself(read):
    content = "t x\n" + "1 2\n" * 5 + "1 31.0 2.0 5\n2 32.0 3.0 5\n"
    assert read(content, range="7:8", pairs=[(2, 3)])[0] == ["31.0 ± 2.0", "32.0 ± 3.0"]


def test_the_rules_of_a_turned_table_are_no_columns(found):
    content = "\\begin{tabular}{ccc}\nname & A & B \\\\\n\\hline\nvalue & 1 & 2 \\\\\n\\end{tabular}\n"
    assert found(content, lines, transpose=True) == [["name||value", "A||1", "B||2"]]


def test_equations_beside_a_table_are_notes(read):
    content = "x;dx;;R = 5\n1;0.1;;U = 2.0 ± 0.1\n2;0.2;;a = 3 ± 1\n"
    assert read(content)[0] == ["1.00 ± 0.10", "2.00 ± 0.20"]


def test_a_catalogue_is_cut_at_the_bytes_that_it_lists(read):
    rule = "-" * 40
    content = f"""
        Title: Sample stars
        Byte-by-byte Description of file: sample.txt
        {rule}
           Bytes Format Units   Label  Explanations
        {rule}
           1-  7 A7     ---     Name   Of the star, as in 2 lists
           9- 12 F4.1   km/s    RV     ? Radial velocity
          13- 16 F4.2   km/s  e_RV     ? Its lower error
          18- 21 F4.2   km/s  E_RV     ? Its upper error
              23 I1     ---     N      Nights
        {rule}
        Note (1): 2 of 3 are made up.
        {rule}
        Star A  12.50.25 0.50 3
        Star 12               4
    """
    assert read(content, incomplete="keep") == (["(12.50 +0.50 -0.25) km/s", "None"], "")


def test_a_title_with_a_comma_is_no_header(found):
    assert found("River sediment, lot 4\nsolid\nAl,6.1,0.09\nCa,2.6,0.04\n") == ["A3:C4"]


def test_a_table_of_whole_results_is_as_likely_as_one_with_a_pair_of_names(read):
    wholes, plain, pair = "U,f\n57,1.5 ± 0.1\n60,2.5 ± 0.2\n\n", "p,q,r\n1,2,3\n4,5,6\n\n", "x,dx\n1,0.1\n"
    assert read(plain + wholes)[0] == ["1.50 ± 0.10", "2.50 ± 0.20"]
    with pytest.raises(ValueError, match="several tables"):
        read(wholes + pair)


def test_tabs_that_only_align_part_no_empty_cells(read):
    content = "N2\t\t1,5 +- 0,1\n1 ml CO2\t2,5 +- 0,2\nN2\t\t3,5 +- 0,3\n"
    assert read(content) == (["1.50 ± 0.10", "2.50 ± 0.20", "3.50 ± 0.30"], "")
    assert read("a\tvalue\tU\tb\n1\t2\t0.1\n\t2\t0.2\t4\n")[0] == ["2.00 ± 0.10", "2.00 ± 0.20"]


@pytest.mark.parametrize("cell", [r"$8.0\pm0.2^{a}$", r"8.0 $\pm$ 0.2\tnote{b}", "(95 C.I. of 22.2 to 25.6)"])
def test_a_footnote_or_a_sentence_leaves_a_row_incomplete(cell, read):
    assert read(f"n & value \\\\\n1 & $1.5 \\pm 0.1$ \\\\\n2 & {cell} \\\\\n", incomplete="keep")[0] == [
        "1.50 ± 0.10",
        "None",
    ]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Results\n\n| p | q |\n|:---|---:|\n| 1 | 2 |\n", ["|p|q|", "|1|2|"]),
        ("# z, p, q\n#\n1  2  3\n", ["z|p|q", "1|2|3"]),
        ("The columns are | x | x_err | n\n1 2 3\n4 5 6\n", ["||", "1|2|3", "4|5|6"]),
    ],
    ids=["a rule is no header", "an empty comment", "bars in the header alone"],
)
def test_what_stands_about_a_header_does_not_spoil_the_rows(content, expected, found):
    assert [[line.replace(" ", "") for line in table] for table in found(content, lines)] == [expected]


def test_a_narrow_block_below_a_wide_table_is_none_of_its_rows(read):
    content = "a,da,b,db,c,dc,e,de\n" + "1,0.1," * 3 + "1,0.1\n\n7,0.5\n"
    assert read(content) == (
        ["1.00 ± 0.10"],
        "in the input, row 4 ('7 0.5') is left out, as no part of the table; --range A1:H4 takes it in",
    )


LMFIT = """
    [[Fit Statistics]]
        # data points      = 32
        chi-square         = 0.001
    [[Variables]]
        height:  2.00001 +/- 0.50001 (25.00%) (init = 3)
        shift:   0 (fixed)
        width:  -4.00001 +/- 0.25001 (6.25%) == '2*height'
    [[Correlations]]
        C(height, width) = -0.900
    """
GNUPLOT = """
    iter  chisq  a  b
       0  1.25   1  1
    Final set of parameters    Asymptotic Standard Error
    =======================    ==========================
    a       = 2.00001          +/- 0.5      (25%)
    b       = -4.00001         +/- 0.25     (6.25%)
    """


@pytest.mark.parametrize("report", [LMFIT, GNUPLOT, "Linear fit\nA (intercept) = 2 +/- 0.5\nB (slope) = -4 +/- 0.25"])
def test_the_parameters_of_a_fit_report(report, read):
    assert read(report)[0] == ["2.00 ± 0.50", "-4.00 ± 0.25"]


def test_a_fixed_parameter_is_mentioned(read):
    assert "shift" in read(LMFIT)[1]


def test_each_fit_of_a_log_is_a_table(read):
    assert read(GNUPLOT + GNUPLOT.replace("2.00001", "7.00001"), table=2)[0] == ["7.00 ± 0.50", "-4.00 ± 0.25"]


def test_conditions_above_a_table_make_no_fit_report(read):
    assert read("T = 23 +/- 1\np = 990 +/- 2\n\nx dx\n2 0.5\n4 0.25\n")[0] == ["2.00 ± 0.50", "4.00 ± 0.25"]


@pytest.mark.parametrize(
    ("columns", "span", "row"),
    [
        (r"{l r@{$\pm$}l}", 2, "2.0 & 0.5"),
        ("{\n l % the name\n S[table-format=1.1]\n @{${}\\pm{}$} S[table-format=1.1]\n}", 2, "2.0 & 0.5"),
        (r"{*{2}{c}@{\,$\pm$\,}p{1cm}}", 2, "2.0 & 0.5"),
        (r"{l r@{.}l@{$\pm$}r@{.}l}", 4, "2 & 0 & 0 & 5"),
    ],
)
def test_signs_that_latex_prints_between_columns(columns, span, row, read):
    rows = f"Rod & \\multicolumn{{{span}}}{{c}}{{$l$ / mm}} \\\\\nA & {row} \\\\"
    table = f"\\begin{{tabular}}{columns}\n{rows}\n\\end{{tabular}}\n"
    assert read(table.encode())[0] == ["(2.00 ± 0.50) mm"]


@pytest.mark.parametrize("content", [b"x,dx\n\0\n2,0.5\n", b"x,dx\0\r\n2,0.5\0\r\n", b"x,dx\n2,0.5\n" + b"\0" * 20])
def test_nul_with_which_a_logger_pads_is_passed_over(content, read):
    assert read(content)[0] == ["2.00 ± 0.50"]


def test_a_row_that_breaks_off_into_nul_is_refused(read):
    with pytest.raises(RoundfmtError, match="row 3"):
        read(b"value,uncertainty\n2,0.5\n4,0.2\0\0\0")


def test_a_latex_cell_over_several_rows_may_have_a_line_of_its_own(found):
    table = (
        "\\begin{tabular}{ccc}\nT & a & b \\\\\n\\multirow{2}{*}{297}\n & 1 & 2 \\\\\n & 3 & 4 \\\\\n\\end{tabular}\n"
    )
    assert found(table, lambda region: [region.headers, region.first_rows[0]]) == [[["T", "a", "b"], ["297", "1", "2"]]]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("mark", ["#", "# ", "%", "!", "//"])
@pytest.mark.parametrize("before", [1, 500])
def test_a_row_that_is_commented_out_is_left_out_and_mentioned(mark, delimiter, before, read):
    table = "n;x;dx\n" + "1;2;0.5\n" * before + f"{mark}2;9;0.5\n3;4;0.25\n"
    results, warned = read(table.replace(";", delimiter))
    assert results == ["2.00 ± 0.50"] * before + ["4.00 ± 0.25"]
    assert f"row {before + 2} " in warned


def test_rows_that_are_all_numbered_with_a_hash_are_read(read):
    assert read("n,x,dx\n#1,2,0.5\n#2,4,0.25\n") == (["2.00 ± 0.50", "4.00 ± 0.25"], "")


@pytest.mark.parametrize("mark", ["!", "//"])
def test_a_header_behind_another_mark(mark, read):
    assert read(f"{mark} x dx\n2 0.5\n")[0] == ["2.00 ± 0.50"]


@pytest.mark.parametrize(
    ("header", "rule", "row"),
    [
        ("no | x (mm) | y (g) |", "|---|---|---|", "| 1 | 2.00 ± 0.25 | 7 |"),
        ("| no | x (mm) | y (g) |", "|---|---|---|", "1 | 2.00 ± 0.25 | 7"),
        ("| no | x (mm) | y (g) |", "---|---|---", "1 | 2.00 ± 0.25 | 7"),
        ("   | x (mm) | y (g)", "---|---|---", "1 | 2.00 ± 0.25 | 7"),
    ],
)
def test_each_line_of_markdown_may_lack_its_leading_bar(header, rule, row):
    assert str(read_table(io.StringIO(f"{header}\n{rule}\n{row}\n"))[0].result) == "(2.00 ± 0.25) mm"


def test_a_number_that_spans_rows_of_latex_holds_for_each():
    rows = r"x & dx \\", r"1.5 & \multirow{2}{*}{0.25} \\", r"2.5 & \\", r"3.5 & \\"
    table = io.StringIO("\n".join([r"\begin{tabular}{cc}", *rows, r"\end{tabular}"]))
    assert [str(row.result) for row in read_table(table, incomplete="keep")] == ["1.50 ± 0.25", "2.50 ± 0.25", "None"]


@pytest.mark.parametrize("delimiter", " ,")
def test_an_ecsv_file_declares_its_units(read, delimiter):
    text = """
    # %ECSV 1.0
    # ---
    # datatype:
    # - {name: id, datatype: string}
    # - {name: flux, unit: mV, datatype: float64, description: 'mean, in one night'}
    # - name: flux_err
    #   unit: uV
    #   datatype: float64
    # meta: !!omap
    # - {name: id, unit: none}
    id;flux;flux_err
    a;8.5;250
    b;9.5;500
    """
    assert read(text.replace(";", delimiter)) == (["(8.50 ± 0.25) mV", "(9.50 ± 0.50) mV"], "")


def test_a_markdown_table_may_stand_in_prose_and_hold_mathematics(read):
    text = r"""
    # Mirrors

    Both were cleaned, and then measured.

    | Mirror | Loss |
    |--|--|
    | $M_1$ | $8.5 \pm 0.25\,\mu$W |
    | $M_2$ | $9.5^{0.25}_{-0.5}\,\mu$W |
    """
    assert read(text) == (["(8.50 ± 0.25) µW", "(9.50 +0.25 -0.50) µW"], "")


def test_a_comma_after_a_number_is_no_decimal_sign(read):
    table = "name value uncertainty\na, 3.745, 0.125\nb, 1.962, 0.125"
    assert read(table, delimiter="space")[0] == ["3.75 ± 0.13", "1.96 ± 0.13"]
    with pytest.raises(RoundfmtError, match="not a number"):
        read("value;uncertainty\n3.745,;0,125")


def test_tabs_and_blanks_may_align_what_commas_part(read):
    assert read("I,\t\tV,\tdI\n8.5,\t  \t1, \t0.25\n9.5,\t\t2,  \t0.5")[0] == ["8.50 ± 0.25", "9.50 ± 0.50"]


@pytest.mark.parametrize(
    "text",
    [
        "# 1: time (s)\n# 2: voltage (V)\n# 3: voltage error (mV)\n1 8.5 250\n2 9.5 500",
        "# Sample data\n# Column 0 = value (V)\n# Column 1 = uncertainty (mV)\n#\n8.5,250\n9.5,500",
        "#  1 NUMBER  Count\n#  2 FLUX   Total  [V]\n#  3 FLUXERR   Its error  [mV]\n 1  8.5  250\n 2  9.5  500",
        "# a (V) \t\t b\n8.5+/-0.25 \t -1+/-0.25\n9.5+/-0.5 \t -2+/-0.25",
        "x (V)\t\tdx (mV)\ty\tn\n8.5\t250\t4\t3\n9.5\t500\t5\t3",
        "# n value V error mV\n1 8.5 250\n2 9.5 500",
        "time value[V] error[mV]\n2026-01-01 12:00 8.5 250\n2026-01-01 13:00 9.5 500",
    ],
)
def test_the_names_find_their_columns(read, text):
    assert read(text) == (["(8.50 ± 0.25) V", "(9.50 ± 0.50) V"], "")


def test_numbered_comments_above_a_header_are_no_legend(read):
    assert read("# 1. Warm up\n# 2. Measure\nvalue error\n8.5 0.25") == (["8.50 ± 0.25"], "")


def test_a_header_that_does_not_fit_its_columns_is_named_as_the_cause():
    with pytest.raises(RoundfmtError, match="the words of 'name value error' could not be parted among its columns"):
        read_table(io.StringIO("name value error\nRod 1 8.5 0.25\nRod 2 9.5 0.5"))
