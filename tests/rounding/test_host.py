import decimal
from decimal import Decimal
from types import SimpleNamespace

import pytest

from roundfmt import Formatter, Option, PluginError, RoundfmtError, format_measurement, hookimpl


def plugin(hook, function, **marks):
    return SimpleNamespace(**{hook: hookimpl(**marks)(function)})


def digits(count, **marks):
    return plugin("choose_uncertainty_digits", lambda: count, **marks)


def text(*plugins, **settings):
    return Formatter(plugins=plugins, **settings).format("35.2576", "0.0232", "m")


@pytest.mark.parametrize(
    ("hook", "function", "expected"),
    [
        ("choose_uncertainty_digits", lambda: 1, "(35.26 ± 0.02) m"),
        ("round_uncertainty", lambda digits: Decimal(digits) / 4, "(35.3 ± 0.5) m"),
        ("round_value", lambda uncertainty, measurement: measurement.value - uncertainty, "(35.2346 ± 0.023) m"),
        ("format_result", lambda result, settings: f"{result.value} {settings.convention}", "35.258 dkd"),
        ("round_value", lambda: None, "(35.258 ± 0.023) m"),
        ("round_value", lambda: Decimal("-0.000"), "(0.000 ± 0.023) m"),
    ],
)
def test_a_plugin_overrides_a_single_step(hook, function, expected):
    assert text(plugin(hook, function)) == expected


def test_the_last_listed_is_asked_first_whatever_tryfirst_says():
    assert text(digits(1, tryfirst=True), digits(3, trylast=True)) == "(35.2576 ± 0.0232) m"
    assert text(digits(1), digits(None)) == "(35.26 ± 0.02) m"


def test_formatters_do_not_share_plugins():
    assert text(digits(1)) != text()


def test_a_wrapper_sees_and_may_change_the_answer():
    def doubled():
        return 2 * (yield)

    assert text(plugin("round_uncertainty", doubled, wrapper=True), digits(1)) == "(35.26 ± 0.04) m"


def test_a_wrapper_may_catch_a_refusal():
    def refuse():
        raise RoundfmtError("no")

    def rescue():
        try:
            return (yield)
        except RoundfmtError:
            return 1

    hook = "choose_uncertainty_digits"
    assert text(plugin(hook, refuse), plugin(hook, rescue, wrapper=True)) == "(35.26 ± 0.02) m"


def test_an_exact_value_reaches_only_format_result():
    assert Formatter(plugins=[plugin("round_value", lambda: 1 / 0)]).format("1.2345", 0) == "1.2345"


def test_a_plugin_that_changes_its_decimal_context_changes_nothing_else():
    def meddle():
        decimal.getcontext().prec = 1

    before = decimal.getcontext().prec
    assert text(plugin("round_value", meddle)) == "(35.258 ± 0.023) m"
    assert decimal.getcontext().prec == before


def test_a_plugin_declares_options_of_its_own():
    house = plugin("choose_uncertainty_digits", lambda settings: settings.options["keep"])
    house.OPTIONS = {"keep": Option(1, "digits to keep", choices=(1, 3))}
    assert text(house) == "(35.26 ± 0.02) m"
    assert text(house, options={"keep": "3"}) == "(35.2576 ± 0.0232) m"
    with pytest.raises(RoundfmtError, match="keep: must be 1 or 3, not 2"):
        text(house, options={"keep": 2})


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("@hookimpl\ndef round_valeu(): pass", "unknown hook 'round_valeu' .did you mean 'round_value'"),
        ("def round_value(): pass", "must be marked"),
        ("x = 1", "no function that is marked"),
        ("@hookimpl\ndef round_value(valeu): pass", "does not fit its hook"),
        ("@hookimpl\ndef round_value(): return 1.5", "must return a finite Decimal, not the float 1.5"),
        ("@hookimpl\ndef round_uncertainty(measurement): return 0 * measurement.value", "above zero"),
        ("@hookimpl\ndef choose_uncertainty_digits(): return 0", "an int from 1"),
        ("@hookimpl\ndef choose_uncertainty_digits(): return True", "not the bool"),
        ("@hookimpl\ndef format_result(): return ''", "not empty"),
        ("@hookimpl\ndef round_value(): return 1 / 0", "failed in round_value: ZeroDivisionError"),
        ("@hookimpl(wrapper=True)\ndef round_value(): yield", "must return a finite Decimal"),
        ("@hookimpl(wrapper=True)\ndef round_value(): yield; yield", "exactly once"),
        ("@hookimpl(hookwrapper=True)\ndef round_value(): yield", "wrapper=True"),
        ("@hookimpl\ndef format_result(result): return f'{result}!'", "RecursionError"),
        ("def (", "failed to load: SyntaxError"),
        ("raise SystemExit", "failed to load"),
    ],
)
def test_a_fault_is_reported_under_the_plugin_s_name(save, source, cause):
    path = save("house.py", f"from roundfmt import hookimpl\n{source}")
    with pytest.raises(PluginError, match=f"^plugin 'house.py'.*{cause}"):
        text(path)


RULE = "import roundfmt\n@roundfmt.hookimpl\ndef choose_uncertainty_digits(): return {}"


def test_a_plugin_may_be_a_path_a_module_its_name_or_a_class(save, monkeypatch):
    class Rule:
        @hookimpl
        def choose_uncertainty_digits(self):
            return 1

    path = save("one_digit_rule.py", RULE.format(1))
    monkeypatch.syspath_prepend(path.parent)
    for given in path, "one_digit_rule.py", "one_digit_rule", __import__("one_digit_rule"), Rule, Rule():
        assert text(given) == "(35.26 ± 0.02) m"


def test_format_measurement_tells_plugins_of_one_name_apart(save):
    assert format_measurement(1, 0.123, plugins=[save("rule.py", RULE.format(1))]) == "1.0 ± 0.1"
    assert format_measurement(1, 0.123, plugins=[save("other/rule.py", RULE.format(3))]) == "1.000 ± 0.123"


@pytest.mark.parametrize(
    ("plugins", "cause"), [(["nowhere.py"], "is not in"), (["nobody"], "unknown plugin"), ("a.py", "a list")]
)
def test_a_missing_plugin_is_refused(plugins, cause):
    with pytest.raises(PluginError, match=cause):
        Formatter(plugins=plugins)


def test_a_name_that_is_installed_twice_is_refused(save, monkeypatch):
    save("rival-1.dist-info/METADATA", "Name: rival\nVersion: 1\n")
    entries = save("rival-1.dist-info/entry_points.txt", "[roundfmt.conventions]\ndkd = rival\n")
    monkeypatch.syspath_prepend(entries.parent.parent)
    with pytest.raises(PluginError, match="'dkd' is installed twice"):
        Formatter()
