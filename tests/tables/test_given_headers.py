"""Headers that the user gives in place of a table's own. All data are made up."""

import io
import tomllib

import pytest

from roundfmt import RoundfmtError, read_table


def texts(table, /, **reading):
    return [*map(str, read_table(io.StringIO(table), **reading)[0].results)]


def test_they_give_names_and_units_to_a_table_without_a_header():
    headers = [(1, "l (mm)"), (2, "dl (µm)"), (3, "t (s)"), (4, "dt")]
    assert texts("12.3456 25 2 0.5\n", headers=headers) == ["(12.346 ± 0.025) mm", "(2.00 ± 0.50) s"]


def test_they_put_one_unit_of_several_right():
    table = "E (kJ),dE (j),t (s),dt\n4.5,250,2,0.5\n"
    assert texts(table, headers=[("dE", "dE (J)")]) == ["(4.50 ± 0.25) kJ", "(2.00 ± 0.50) s"]


def test_the_other_flags_use_them():
    assert texts("a,b,c\n1,2,0.5\n", headers=[("b", "Gain (dB)")], pairs=[("Gain", "c")]) == ["(2.00 ± 0.50) dB"]


def test_a_column_that_is_not_there_is_refused():
    with pytest.raises(RoundfmtError, match="has no column 'z'; its columns are 'value', 'U'"):
        texts("value,U\n1,0.5\n", headers=[("z", "x")])
    with pytest.raises(RoundfmtError, match="headers must be a list"):
        texts("value,U\n1,0.5\n", headers={"z": "x"})


def test_they_go_from_the_command_line_into_a_job_and_its_document(run, save):
    path = save("a.dat", "12.3456 25\n")
    entry = run("inspect", path, "--header", 1, "Length (mm)", "--header", 2, "U (µm)", "--toml").out
    assert tomllib.loads(entry)["tables"][0]["headers"] == [["1", "Length (mm)"], ["2", "U (µm)"]]
    assert texts(path.read_text(), **tomllib.loads(entry)["tables"][0]) == ["(12.346 ± 0.025) mm"]
    run("certificate", path, "--header", 1, "Length (mm)", "--header", 2, "U (µm)", "-o", "a.md")
    assert "| Length<br>mm |" in (path.parent / "a.md").read_text()
