import csv
import html
import io
import json
import re

import openpyxl
import pytest
from markdown_it import MarkdownIt

from roundfmt import Formatter, RoundfmtError, read_table, write_table
from support import AWKWARD, output_of, program

TABLE = "serial,value,U,unit\n007,-1.2349,0.0996,V\n=1+1,120,2.5,mV\n"


def written(content, kind, formatter=None, **reading):
    output = io.BytesIO()
    write_table(io.StringIO(content), output, formatter, format=kind, **reading)
    return output.getvalue() if kind == "xlsx" else output.getvalue().decode()


def test_text_lines_up_the_decimal_signs():
    assert written(TABLE, "text").splitlines() == [
        "serial   value     U  unit  result",
        "------  ------  ----  ----  ----------------",
        "007      -1.23  0.10  V     (-1.23 ± 0.10) V",
        "=1+1    120.0   2.5   mV    (120.0 ± 2.5) mV",
    ]


def test_csv_follows_the_locale():
    assert written(TABLE, "csv", Formatter(locale="ru")).splitlines()[1] == "007;-1,23;0,10;В;(-1,23 ± 0,10) В"


@pytest.mark.parametrize("text", ["=1+1", "+49 30", "-x", "@a", " =1"])
def test_text_that_a_spreadsheet_would_run_stays_text(text):
    content = f'note,value,U\n"{text}",-1,0.1'
    assert list(csv.reader(io.StringIO(written(content, "csv"))))[1] == [f"'{text}", "-1.00", "0.10", "'-1.00 ± 0.10"]
    note, value, *_ = openpyxl.load_workbook(io.BytesIO(written(content, "xlsx"))).active[2]
    assert (note.value, note.data_type, value.value, value.data_type) == (text, "s", -1, "n")


def test_xlsx_numbers_show_their_zeros_and_are_text_past_15_digits():
    sheet = openpyxl.load_workbook(io.BytesIO(written(TABLE + "x,123456789012345678.9,0.25,V", "xlsx"))).active
    assert [(cell.value, cell.number_format) for cell in sheet[2][:3]] == [("007", "@"), (-1.23, "0.00"), (0.1, "0.00")]
    assert sheet["B4"].value == "123456789012345678.90"


def test_json_lines():
    first = json.loads(written(TABLE, "jsonl").splitlines()[0])
    expected = {"row": 2, "serial": "007", "value": "-1.23", "uncertainty": "0.10", "unit": "V"}
    assert first.items() >= (expected | {"text": "(-1.23 ± 0.10) V"}).items()


def test_headers_follow_a_conversion_and_a_computed_error_gets_a_column():
    content = "Nominal (V),Indication (V),U (µV)\n1.0,1.0054321,124.99"
    assert written(content, "tsv", to="mV").splitlines() == [
        "Nominal (V)\tIndication (V)\terror (mV)\tU (mV)\tresult",
        "1.0\t1.0054321\t5.43\t0.12\t(5.43 ± 0.12) mV",
    ]


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "jsonl"])
@pytest.mark.parametrize("locale", ["en", "ru"])
def test_what_is_written_reads_back(save, ending, locale):
    write_table(save("a.csv", TABLE), f"b.{ending}", Formatter(locale=locale))
    assert [str(row.result) for row in read_table(f"b.{ending}")] == ["(-1.23 ± 0.10) V", "(120.0 ± 2.5) mV"]


def test_markdown_keeps_a_user_s_text():
    page = MarkdownIt().enable("table").render(written(f"note,value,U\n{AWKWARD} a|b,1,0.1", "markdown"))
    assert html.unescape(re.findall("<td>([^<]*)</td>", page)[0]) == f"{AWKWARD} a|b"


def test_latex_compiles(tmp_path):
    table = written(f"note_1,value,U,unit\n[{AWKWARD}],1,0.1,µV\n*,2,0.1,%", "latex")
    (tmp_path / "a.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}", "utf-8")
    output_of(program("xelatex"), "-halt-on-error", "-interaction=nonstopmode", "a.tex", cwd=tmp_path)
    assert AWKWARD in output_of(program("pdftotext"), "-layout", tmp_path / "a.pdf", "-")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "jsonl", "txt"])
def test_a_failed_run_leaves_the_output_as_it_was(save, tmp_path, ending):
    output = save(f"out.{ending}", "before")
    with pytest.raises(RoundfmtError, match="row 4"):
        write_table(save("a.csv", TABLE + "x,y,z,V\n"), output)
    assert output.read_text() == "before"
    assert len(list(tmp_path.iterdir())) == 2


def test_an_interrupted_run_does_too(save, tmp_path):
    def interrupt(done):
        raise KeyboardInterrupt

    output = save("out.csv", "before")
    with pytest.raises(KeyboardInterrupt):
        write_table(save("a.csv", "value,U\n" + "1,0.1\n" * 2000), output, progress=interrupt)
    assert output.read_text() == "before"
    assert len(list(tmp_path.iterdir())) == 2


def test_the_input_is_never_overwritten(save, tmp_path):
    source = save("a.csv", TABLE)
    (tmp_path / "link.csv").symlink_to(source)
    for output in "a.csv", "link.csv":
        with pytest.raises(RoundfmtError, match="also an input"):
            write_table(source, output)
    assert source.read_text() == TABLE


@pytest.mark.parametrize(("output", "cause"), [("a.doc", "file ending"), ("missing/a.csv", "cannot write")])
def test_an_output_that_cannot_be_written(save, output, cause):
    with pytest.raises(RoundfmtError, match=cause):
        write_table(save("a.csv", TABLE), output)
