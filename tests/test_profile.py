import pytest

from roundfmt import Formatter, RoundfmtError

PROFILE = """
# Лаборатория измерений
format_version = 1
convention = "gost"
locale = "ru"
notation = "separate"

[options]
half_step = true

[units.div]
definition = "0.1 mm"
symbols = { ru = "деление" }
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_profile_as_editors_save_it(save, encoding, line_end):
    formatter = Formatter.from_profile(save("lab.toml", PROFILE.replace("\n", line_end).encode(encoding)))
    assert formatter.format("3.52576", "0.0461", "mm", to="div") == "35,25 деление ± 0,45 деление"


def test_settings_override_the_file_and_options_add_to_it(save):
    formatter = Formatter.from_profile(save("lab.toml", PROFILE), locale="en", options={"half_step_value": False})
    assert formatter.format("3488.467", "0.6683") == "3488.47 ± 0.65"
    assert Formatter.from_profile("lab.toml", convention="dkd").format("3488.467", "0.6683") == "3488,47 ± 0,67"


@pytest.mark.parametrize("path", ["rules/one.py", r"rules\one.py"])
def test_a_plugin_s_path_starts_from_the_profile(save, path):
    save("lab/rules/one.py", "import roundfmt\n@roundfmt.hookimpl\ndef choose_uncertainty_digits(): return 1")
    save("lab/lab.toml", f"plugins = ['{path}']")
    assert Formatter.from_profile("lab/lab.toml").format(1, 0.12) == "1.0 ± 0.1"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('convension = "gost"', "did you mean 'convention'"),
        ('convention = "gost"\n[options]\nhalfstep = true', "did you mean 'half_step'"),
        ('[laboratory]\nadress = "x"', "did you mean 'address'"),
        ("locale = de", "not valid TOML.*line 1"),
        ('plugins = "a.py"', "must be a list"),
        ("convention = 5", "unknown convention 5"),
        ("notation = ['concise']", "unknown notation"),
        ("format_version = 2", "this roundfmt reads 1"),
    ],
)
def test_a_bad_profile_is_refused_by_name(save, content, cause):
    with pytest.raises(RoundfmtError, match=cause) as caught:
        Formatter.from_profile(save("lab.toml", content))
    assert "lab.toml" in str(caught.value)


def test_a_missing_profile(tmp_path):
    with pytest.raises(RoundfmtError, match="cannot read the profile"):
        Formatter.from_profile(tmp_path / "lab.toml")
