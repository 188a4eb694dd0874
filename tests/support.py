"""What several test modules share."""

import csv
import os
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
ROUNDFMT = (sys.executable, "-m", "roundfmt")
LEFTOVERS = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
# Markup in every format that we write.
AWKWARD = r"<b>A&B</b> #x $y$ \input{z} {{ 7*7 }} 50% _c_"


def figures(name):
    with (ROOT / "tests" / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def digits(*numbers):
    """Equal only if the numbers end at the same places too."""
    return [Decimal(number).as_tuple() for number in numbers]


def rounded(result):
    return digits(result.value, result.uncertainty)


def program(*names):
    """The first of these programs that is installed. Without one the test is skipped, except in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        (pytest.fail if os.environ.get("ROUNDFMT_TEST_ALL") else pytest.skip)(f"{names[0]} is not installed")
    return found


def output_of(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, encoding="utf-8", errors="replace", **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def install(requirement, folder):
    """Installs a package, without its dependencies, and returns the folder to import it from."""
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check")
    output_of(sys.executable, "-m", "pip", "install", *offline, "--target", folder / "site", requirement)
    return folder / "site"


def _decimals(mantissas):
    return st.builds(lambda mantissa, exponent: Decimal(f"{mantissa}e{exponent}"), mantissas, st.integers(-12, 6))


# Strings of these digits are mostly ties, carries and near misses of both.
_EDGY = st.text("0123445567999", min_size=1, max_size=7).map(int)
VALUES = _decimals(st.one_of(_EDGY, _EDGY.map(lambda n: -n), st.integers(-(10**20), 10**20)))
UNCERTAINTIES = _decimals(st.one_of(_EDGY.filter(bool), st.integers(1, 10**6), st.integers(940, 1000)))
