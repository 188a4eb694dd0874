"""roundfmt and its peers on the same numbers, in one run. Only the ratios mean anything on another machine."""

import io
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from pathlib import Path

import pint
import sciform
import sigfig
from uncertainties import ufloat

import roundfmt
from timing import Pair, in_turns, pairs, report, write_csv

COUNT = 1000


def bare_decimal(value: float, uncertainty: float) -> str:
    """The least that two digits half-up can cost: no unit, no locale, no carry and no checks."""
    exact = Decimal(repr(uncertainty))
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - 1), ROUND_HALF_UP)
    return f"{Decimal(repr(value)).quantize(rounded, ROUND_HALF_UP):f} ± {rounded:f}"


def over(numbers: list[Pair], write: Callable[[float, float], object]) -> Callable[[], None]:
    def run() -> None:
        for value, uncertainty in numbers:
            write(value, uncertainty)

    return run


def strings_and_rows(folder: Path) -> None:
    numbers, table = pairs(COUNT), write_csv(folder / "table.csv", 10 * COUNT)
    dkd, gost, epsilon = (roundfmt.Formatter(convention=name, locale="ru") for name in ("dkd", "gost", "epsilon"))
    measurement: Callable[..., object] = pint.UnitRegistry().Measurement
    scientific = sciform.Formatter(round_mode="sig_fig", ndigits=2)
    writers: dict[str, Callable[[float, float], object]] = {
        "uncertainties": lambda x, u: f"{ufloat(x, u):.2uP}",
        "dkd": lambda x, u: dkd.format(x, u, "m"),
        "gost": lambda x, u: gost.format(x, u, "m"),
        "epsilon": lambda x, u: epsilon.format(x, u, "m"),
        "format_measurement": lambda x, u: roundfmt.format_measurement(x, u, "m", convention="dkd", locale="ru"),
        "a bare Decimal routine": bare_decimal,
        "Pint's Measurement": lambda x, u: f"{measurement(x, u, 'm'):.2uP}",
        "sigfig": lambda x, u: sigfig.round(x, uncertainty=u, cutoff=99),
        "sciform": scientific,
    }
    work: dict[str, Callable[[], object]] = {name: over(numbers, write) for name, write in writers.items()}
    work["table"] = lambda: roundfmt.write_table(table, io.BytesIO(), dkd, format="csv")
    with warnings.catch_warnings(action="ignore"):
        times = in_turns(work, rounds=15)
    print(f"uncertainties takes {1e6 * times['uncertainties'] / COUNT:.1f} µs a string here")
    for name in "dkd", "gost":
        report(
            f"a reused Formatter, {name}, with a unit, in Russian",
            times[name] / times["uncertainties"],
            "uncertainties",
        )
    for name in "a bare Decimal routine", "Pint's Measurement", "sigfig", "sciform":
        report(name, times[name] / times["uncertainties"], "uncertainties")
    report("format_measurement, called again", times["format_measurement"] / times["dkd"], "a reused Formatter")
    report("epsilon, normal distribution", times["epsilon"] / times["dkd"], "dkd")
    report("a row from CSV to CSV", times["table"] / 10 / times["dkd"], "a reused Formatter")


def processes() -> None:
    def python(*arguments: str) -> Callable[[], object]:
        return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)

    command = ("-m", "roundfmt", "format", "35.2576", "0.0232", "m")
    work = {
        "pint": python("-c", "import pint; pint.UnitRegistry()"),
        "roundfmt format with a unit, whole process": python(*command),
        "the same with a conversion": python(*command, "--to", "ft"),
    }
    times = in_turns(work, rounds=7)
    for name in list(work)[1:]:
        report(name, times[name] / times["pint"], "loading Pint's registry")


def documents(folder: Path) -> None:
    def pdf(rows: int) -> Callable[[], object]:
        # A process each, as Typst remembers the layout of what it has seen before.
        table = write_csv(folder / f"{rows}.csv", rows)
        command = [sys.executable, "-m", "roundfmt", "certificate", table, "-o", folder / "report.pdf"]
        return partial(subprocess.run, command, check=True)

    times = in_turns({"100": pdf(100), "1000": pdf(1000)}, rounds=3)
    report("a PDF of 1,000 rows, whole process", times["1000"] / times["100"], "one of 100 rows")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        strings_and_rows(Path(name))
        processes()
        documents(Path(name))
