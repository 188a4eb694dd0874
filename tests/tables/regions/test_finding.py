"""Where tables begin and end, and what is said of the rest."""

import pytest

from roundfmt import RoundfmtError

ONE, TWO = "1.00 ± 0.10", "2.00 ± 0.20"
TABLE = "name,value,uncertainty\nA,1,0.1\nB,2,0.2\n"

LAYOUTS = {
    "alone": (TABLE, ["A1:C3"]),
    "with a margin": (",,,\n,,value,U\n,,1,0.1\n", ["C2:D3"]),
    "below the head of a form": (f"Report\nOperator,A. Sample\nTemperature,23,Humidity,45\n\n{TABLE}", ["A5:C7"]),
    "stacked with titles": (f"Before\n{TABLE}\nAfter\n{TABLE}", ["A2:C4", "A7:C9"]),
    "stacked with no gap": (TABLE * 2, ["A1:C3", "A4:C6"]),
    "stacked, names unknown": ("p,q\n1,2\n3,4\n\nSecond run\nfoo,bar,baz\n1,2,3\n", ["A1:B3", "A6:C7"]),
    "parameters above": ("J,Jay\n0.007,0.001\nfoo,bar,baz\n1,2,3\n4,5,6\n", ["A1:B2", "A3:C5"]),
    "side by side": ("value,U,,value,U\n1,0.1,,2,0.2\n", ["A1:B2", "D1:E2"]),
    "side by side, names unknown": ("x,y,,foo,bar\n1,2,,3,4\n5,6,,,\n", ["A1:B3", "D1:E2"]),
    "side by side at two heights": (",,,value,U\nvalue,U,,2,0.2\n1,0.1,,3,0.3\n", ["A2:B3", "D1:E3"]),
    "two above a wide one": (
        "value,U,,value,U\n1,0.1,,2,0.2\n\nname,nominal,value,U,k\nA,1,1,0.1,2\n",
        ["A1:B2", "D1:E2", "A4:E5"],
    ),
    "four": ("value,U,,value,U\n1,0.1,,2,0.2\n\n" * 2, ["A1:B2", "D1:E2", "A4:B5", "D4:E5"]),
    "an empty column within": ("nominal,indication,,deviation,U\n1,1.1,,0.1,0.01\n", ["A1:E2"]),
    "limits that some rows lack": ("value,U,,lower limit,upper limit\n1,0.1,,0,2\n2,0.2,,,\n", ["A1:E3"]),
    "notes beside": ("value,U,,\n1,0.1,,Warm\n2,0.2,,\n,,,Dry\n,,,Calm\n", ["A1:B3"]),
    "empty rows within": ("value,U\n\n1,0.1\n\n\n2,0.2\n", ["A1:B6"]),
    "a sub-heading within": ("name,value,U\nA,1,0.1\n\nSecond range\nB,2,0.2\n", ["A1:C5"]),
    "words for numbers within": ("name,value,U\nA,1,0.1\n\nB,n.d.,n.a.\nC,2,0.2\nD,lost,none\nE,2,0.2\n", ["A1:C7"]),
    "the unused rows of a form": ("no,value,U\n1,1,0.1\n2,,\n3,,\n", ["A1:C4"]),
    "a last row that lacks a number": (f"{TABLE}\nC,3,\n", ["A1:C5"]),
    "a total that is not set apart": (f"{TABLE}Total,3,0.3\n", ["A1:C4"]),
    "a block of means": ("Rod,Spread\n1,0.1\n2,0.2\n\n,,Mean,Uncertainty\n,,1.5,0.5\n", ["A1:B3", "C5:D6"]),
    "labelled numbers beside": ("p,q,,f,638.5\n1,2,,,108.7\n3,4,,,\n5,6,,,\n", ["A1:B4"]),
    "in a fence": (f"```csv\n{TABLE}```\n", ["A2:C4"]),
    "a second row of words": ("value,U\n1,0.1\nlost,twice\n2,0.2\n", ["A1:B4"]),
    "a unit beyond a gap": ("p,q,,unit,foo,bar\n1,2,,V,3,4\n5,6,,V,,\n", ["A1:F3"]),
    "a year among the names beyond a gap": ("unit,2026,,value,U\nV,28.9,,1,0.1\n", ["A1:E2"]),
    "a long one beside two short ones, below a wide one": (
        "a,b,c,d,e\n1,2,3,4,5\n\nx,dx,,y,dy\n1,0.1,,1,0.1\n2,0.1,,,\n3,0.1,,z,dz\n4,0.1,,1,0.1\n",
        ["A1:E2", "A4:B8", "D4:E5", "D7:E8"],
    ),
    "a title above a rule": (f"{TABLE}\nAfter\n---,---,---\n{TABLE}", ["A1:C3", "A7:C9"]),
    "no header": ("Run 5\n1,0.1\n2,0.2\n", ["A2:B3"]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_table_is_found_with_its_range(layout, found, workbook):
    content, areas = LAYOUTS[layout]
    assert found(content) == found(workbook(content)) == areas


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_tables_keywords_choose_it_again(layout, found):
    content, areas = LAYOUTS[layout]
    for area, keywords in zip(areas, found(content, lambda region: dict(region.keywords)), strict=True):
        assert keywords.pop("delimiter") == ","
        assert found(content, **keywords)[keywords["table"] - 1] == area


@pytest.mark.parametrize(
    ("rest", "mention"),
    [
        ("\nRemark: measured after warm-up\n", "row 5 ('Remark: measured after warm-up') is left out"),
        ("\nTemperature:,23\nSigned,A. Sample\n", "rows 5 to 6"),
        ("\nMean,1.5,0.5\nStd. dev.,0.7\nn,2\n", "rows 5 to 7"),
        ("\nИтого:,3,0.3\n", "--range A1:C5 takes it in"),
        ("---,---,---\nTotal,3,0.3\n", "row 5"),
        ("# C,3,0.3\n", "row 4"),
        ("\n,,,,foo,bar\n,,,,1,2\n", "not E5:F6 (--table 2)"),
    ],
)
def test_what_is_left_out_is_mentioned(rest, mention, read):
    results, warnings = read(TABLE + rest)
    assert results == [ONE, TWO]
    assert mention in warnings


def test_a_mean_between_two_groups_is_left_out(read):
    results, warnings = read("name,value,U\nA,1,0.1\n\nMean,9,0.9\n\nB,2,0.2\n")
    assert results == [ONE, TWO]
    assert "row 4" in warnings


def test_a_total_that_is_not_set_apart_is_read_and_mentioned(read):
    results, warnings = read(f"{TABLE}Total,3,0.3\n")
    assert results == [ONE, TWO, "3.00 ± 0.30"]
    assert "row 4 ('Total 3 0.3') is read as a result; --range A1:C3 leaves it out" in warnings


def test_rows_that_follow_a_gap_without_a_label_are_read_and_mentioned(read):
    results, warnings = read(f"{TABLE}\n,3,0.3\n,4,0.4\n")
    assert len(results) == 4
    assert "rows 5 to 6 (from '3 0.3') are read as results; --range A1:C3 leaves them out" in warnings


def test_a_question_names_the_tables_of_every_sheet(read, workbook):
    with pytest.raises(RoundfmtError, match="--sheet Raw or --sheet Means --table 1 or --sheet Means --table 2"):
        read(workbook(Raw="x,x_err\n5,0.5", Means=TABLE * 2))
    with pytest.raises(RoundfmtError, match=r"give --sheet Raw or --sheet Means$"):
        read(workbook(Raw="x,x_err\n5,0.5", Means=TABLE * 20))


def test_titles_and_empty_rows_need_no_mention(read):
    assert read(f"Report\nOperator,A. Sample\n# by a script\n\n{TABLE}\n\n") == ([ONE, TWO], "")


def test_notes_beside_a_table_are_mentioned(read):
    results, warnings = read(LAYOUTS["notes beside"][0])
    assert results == [ONE, TWO]
    assert "column D of rows 2, 4 to 5" in warnings


def test_a_sheet_of_raw_data_gives_way_to_one_of_results(read, workbook):
    results, warnings = read(workbook(Raw="x,x_err\n5,0.5", Results=TABLE))
    assert results == [ONE, TWO]
    assert "--sheet Raw" in warnings


def test_names_that_are_known_by_chance_do_not_turn_a_table(found):
    content = "".join(f"{name},1,0.1\n" for name in ["value", "U", *(f"rod {n}x" for n in range(40))])
    assert found(content, lambda region: region.doubt) == [None]


def test_labels_that_recur_do_not_turn_a_table(found):
    assert found("group,p,q\n" + "m,1,2\nerr_m,3,4\n" * 20, lambda region: region.doubt) == [None]


def test_a_stray_cell_in_the_last_column_does_no_harm(read, workbook):
    assert read(workbook(f"value,U\nV,V{',' * 16_382}a note\n1,0.1"))[0] == [f"({ONE}) V"]


def test_a_name_may_begin_with_a_hash(read):
    assert read("#,value,U\n#1,1,0.1\n#B,2,0.2\n") == ([ONE, TWO], "")


def test_columns_count_from_the_edge_for_a_lone_table_and_else_within_the_table(read):
    assert read(",,p,q\n,,1,0.1\n", value="3", uncertainty="4")[0] == [ONE]
    assert read("p,q,,p,q\n1,0.1,,2,0.2\n", table=2, value="1", uncertainty="2")[0] == [TWO]
    assert read(",,p,q\n,,1,0.1\n", range="C1:D2", value="1", uncertainty="2")[0] == [ONE]


def test_columns_that_are_named_may_lie_on_both_sides_of_a_gap(read):
    assert read("p,q,x,,p,q,y\n5,5,1,,5,5,0.1\n", value="x", uncertainty="y")[0] == [ONE]


def test_numbers_count_across_tables_side_by_side_until_one_is_chosen(read):
    assert read(LAYOUTS["side by side"][0], value="4", uncertainty="5")[0] == [TWO]


@pytest.mark.parametrize("cells", ["A7:C9", "6:9", "$a$7:$c$9", "After", "Data!A7:C99"])
def test_a_range_chooses_a_table(cells, read, workbook):
    content = f"Before\nvalue,U\n9,0.9\n8,0.8\n\nAfter\n{TABLE}"
    assert read(workbook(content, names={"After": "Data!$A$7:$C$9"}), range=cells) == ([ONE, TWO], "")


def test_a_range_passes_over_a_header_that_is_repeated(read):
    results, warnings = read(TABLE * 2, range="1:6")
    assert results == [ONE, TWO] * 2
    assert "row 4" in warnings


def test_a_table_is_turned(read, found, workbook):
    content = "Fits\n\nname,unit,fit A,fit B\nvalue,V,1,2\nuncertainty,V,0.1,0.2\n\nA note\n"
    for file in content, workbook(content):
        assert read(file, transpose=True)[0] == [f"({ONE}) V", f"({TWO}) V"]
        assert found(file, lambda region: (str(region.area()), region.cell_name(3, 1)), transpose=True) == [
            ("A3:D5", "C4")
        ]


def test_a_bad_cell_of_a_turned_table_is_named_by_its_column(read):
    with pytest.raises(RoundfmtError, match="column C"):
        read("value,1,x\nuncertainty,0.1,0.2\n", transpose=True)


@pytest.mark.parametrize(
    ("hidden", "rows", "mention"),
    [
        ("skip", [["name", "", "value", "U"], ["B", "", "2", "0.2"]], "row 2 and column B are left out; --hidden keep"),
        (
            "keep",
            [["name", "cost", "value", "U"], ["A", "5", "1", "0.1"], ["B", "6", "2", "0.2"]],
            "row 2 and column B are read; --hidden skip",
        ),
    ],
)
def test_what_is_hidden_is_mentioned_whether_skipped_or_kept(hidden, rows, mention, found, workbook):
    file = workbook("name,cost,value,U\nA,5,1,0.1\nB,6,2,0.2\n", hidden=[2, "B"])

    def look(region):
        return [region.headers, *(cells for _, cells in region.rows())], region.first_rows, region.remarks

    ((given, first_rows, (remark,)),) = found(file, look, hidden=hidden)
    assert (given, first_rows) == (rows, rows[1:])
    assert mention in remark


def test_what_is_hidden_turns_with_the_table(read, workbook):
    file = workbook("value,1,9,2\nU,0.1,0.9,0.2\n", hidden=["C"])
    results, warnings = read(file, transpose=True, hidden="skip")
    assert results == [ONE, TWO]
    assert "column C" in warnings


def test_what_follows_a_long_table_is_still_found(found):
    content = "value,U\n" + "1,0.1\n" * 50_000 + "\nMean,0.1\n\nvalue,U\n2,0.2\n"
    assert found(content) == ["A1:B50001", "A50005:B50006"]


def test_a_very_long_table_is_read_to_its_end_without_being_searched(found):
    assert found("value,U\n" + "1,0.1\n" * 250_005) == ["A1:B250006"]


def test_a_long_table_that_is_too_ragged_to_outline_is_read_to_its_end(found):
    content = "name,value,U\n" + "A,1,0.1\nB,,\n" * 20_000 + "# the end\nC,2,0.2\n"
    assert found(content, lambda region: (str(region.area()), sum(1 for _ in region.rows()))) == [("A1:C40003", 40_001)]


def test_a_first_row_without_its_uncertainty_is_one_of_the_table(read):
    assert read("what;size\nturns;3\nwidth;8.5 ± 0.25", incomplete="keep") == (["None", "8.50 ± 0.25"], "")


def test_rows_with_a_sign_between_their_numbers_are_no_head_of_a_form(read):
    assert read("Rf,8.5,+-,0.25\nR,4.5,+-,0.25,x,2")[0] == ["8.50 ± 0.25", "4.50 ± 0.25"]


def test_a_row_of_numbers_above_a_table_without_a_header_is_mentioned(read):
    results, said = read("turns;3\nwidth;8.5 ± 0.25")
    assert (results, "row 1 ('turns 3') is left out" in said) == (["8.50 ± 0.25"], True)
