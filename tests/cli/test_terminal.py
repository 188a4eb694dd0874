"""The program as a process: its pipes, its encodings and its terminal."""

import io
import os
import subprocess
import sys

import pytest

from roundfmt._cli.terminal import progress_bar
from support import ROUNDFMT, output_of


def test_a_table_comes_from_stdin():
    table = "value\tU\n1\t0,1\n".encode("utf-16")
    done = subprocess.run([*ROUNDFMT, "table", "--format", "csv"], input=table, capture_output=True)
    assert (done.stdout.decode().splitlines()[1], done.stderr) == ("1.00,0.10,1.00 ± 0.10", b"")


def test_a_closed_pipe_ends_quietly(save):
    command = [*ROUNDFMT, "table", save("a.csv", "value,U\n" + "1,0.1\n" * 20_000), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    "variables",
    [{"PYTHONIOENCODING": "cp1252"}, {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}],
    ids=["cp1252", "ASCII"],
)
def test_output_is_utf_8_whatever_the_locale(variables):
    text = output_of(*ROUNDFMT, "format", 1, 0.1, "мкм", "--locale", "ru", env=os.environ | variables)
    assert text == "(1,00 ± 0,10) мкм\n"


def test_a_progress_bar_shows_on_a_terminal_once_the_run_is_long(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    clock = iter(range(0, 1000, 2))
    monkeypatch.setattr("tqdm.std.time", lambda: next(clock))
    monkeypatch.setattr(sys, "stderr", Terminal())
    with progress_bar() as advance:
        advance(0.4)
    assert "40%" in sys.stderr.getvalue()


def test_the_shell_completes_conventions():
    variables = {
        "_ROUNDFMT_COMPLETE": "bash_complete",
        "COMP_WORDS": "roundfmt format --convention g",
        "COMP_CWORD": "3",
    }
    assert output_of(*ROUNDFMT, env=os.environ | variables).split() == ["plain,gost", "plain,gum"]
