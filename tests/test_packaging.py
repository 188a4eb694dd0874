"""Real installations, each into a folder of its own. The dependencies are those of the test environment."""

import os
import shutil
import sys
import zipfile

import pytest

from support import LEFTOVERS, ROOT, ROUNDFMT, install, output_of, program

SAMPLE = ROOT / "examples" / "thermometer"


def with_installed(requirement, folder):
    """What runs a command in the folder, with that package installed."""
    environment = os.environ | {"PYTHONPATH": str(install(requirement, folder))}
    return lambda *command: output_of(*command, cwd=folder, env=environment)


def check_the_demo(requirement, folder):
    run = with_installed(requirement, folder)
    for package in "roundfmt", "roundfmt_plugins", "roundfmt_templates":
        assert run(sys.executable, "-c", f"import {package}; print({package}.__file__)").startswith(str(folder))
    demo = (*ROUNDFMT, "certificate", SAMPLE / "results.xlsx", "--job", SAMPLE / "job.toml")
    demo += ("--profile", SAMPLE / "lab.toml")
    run(*demo, "-o", "certificate.pdf")
    assert (folder / "certificate.pdf").read_bytes().startswith(b"%PDF")
    assert "Kalibrierschein" in run(*demo, "--locale", "de")


def test_a_wheel_runs_the_demo_outside_the_checkout(tmp_path):
    source = shutil.copytree(ROOT, tmp_path / "source", ignore=LEFTOVERS)
    output_of(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, source)  # by way of the sdist
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    folders = {"roundfmt": "roundfmt", "plugins": "roundfmt_plugins", "templates": "roundfmt_templates"}
    assert names == {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for folder, package in folders.items()
        for path in (source / folder).rglob("*.*")
    }
    check_the_demo(wheel, tmp_path)


def test_an_installation_from_git_runs_the_demo(tmp_path):
    program("git")
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    check_the_demo(f"git+{ROOT.as_uri()}", tmp_path)


@pytest.fixture(scope="module")
def with_sample_lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    run = with_installed(shutil.copytree(ROOT / "examples" / "lab-plugin", folder / "source", ignore=LEFTOVERS), folder)
    return lambda arguments: run(*ROUNDFMT, *arguments.split()).strip()


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("20.00449 0.0111 °C", "(20.004 ± 0.011) °C"),  # installing it changes nothing
        ("20.00449 0.0111 °C --convention sample-lab", "(20.004 ± 0.012) °C"),
        ("20.00449 0.0111 °C --convention sample-lab --option digits=1", "(20.00 ± 0.02) °C"),
        ("20.00449 0.0011 °C --plugin sample-cmc", "(20.004 ± 0.015) °C"),
        ("20.00449 0.0211 °C --plugin sample-cmc", "(20.004 ± 0.021) °C"),
        ("20.00449 0.0149 °C --plugin sample-cmc --convention gum --option digits=1", "(20.004 ± 0.015) °C"),
        ("1.0000044 5 V --uncertainty-unit µV --plugin sample-cmc --convention gost", "(1.000004 ± 0.000025) V"),
    ],
)
def test_the_sample_lab_s_package(with_sample_lab, arguments, text):
    assert with_sample_lab(f"format {arguments}") == text


def test_the_sample_lab_s_convention_is_listed(with_sample_lab):
    assert "sample-lab: Sample quality manual" in with_sample_lab("conventions")


def test_the_cmc_is_not_waived_for_a_unit_that_it_lacks(run):
    status, _, err = run("format", 1, 1, "µV", "--plugin", ROOT / "examples/lab-plugin/sample_lab/cmc.py")
    assert (status, err) == (2, "roundfmt: cmc.py: there is no CMC in 'µV', only in V, mV, K, °C\n")
