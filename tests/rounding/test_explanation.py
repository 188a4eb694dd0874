import json
from decimal import Decimal

import numpy as np
import pytest
from scipy.stats import norm

import roundfmt
from roundfmt import Formatter, hookimpl


def test_each_step_names_its_plugin_its_clause_and_its_numbers():
    explanation = Formatter(convention="gost").explain("35.2576", "0.461", "m")
    assert [(step.hook, step.plugin, step.before, step.after) for step in explanation.steps] == [
        ("choose_uncertainty_digits", "gost", "0.461", "1"),
        ("round_uncertainty", "gost", "0.461", "0.5"),
        ("round_value", "gost", "35.2576", "35.3"),
        ("format_result", "defaults", "35.3 ± 0.5", "(35.3 ± 0.5) m"),
    ]
    assert explanation.steps[0].clause.startswith("GOST R 8.736, rule 3")
    assert explanation.uncertainty_change_percent == pytest.approx(100 * (500 / 461 - 1))
    assert "by +8.46 %" in str(explanation)


@pytest.mark.parametrize("convention", roundfmt.conventions())
@pytest.mark.parametrize("k", [1, 2])
def test_the_loss_of_coverage_is_that_of_the_definition(convention, k):
    explanation = Formatter(convention=convention).explain("1.2449", "0.4449", k=k)
    gamma = float(explanation.result.uncertainty) / 0.4449
    shift = (float(explanation.result.value) - 1.2449) / (0.4449 / k)
    q = np.linspace(0, 8, 20_001)
    loss = max(2 * norm.cdf(q) - 1 - norm.cdf(shift + gamma * q) + norm.cdf(shift - gamma * q))
    assert explanation.coverage_loss == pytest.approx(loss, abs=1e-7)


def test_a_wrapper_is_listed_only_where_it_changes_the_answer():
    class Floor:
        @hookimpl(wrapper=True)
        def round_uncertainty(self):
            """Never below 0.50."""
            return max((yield), Decimal("0.50"))

    def steps(uncertainty):
        return [(s.plugin, s.before, s.after) for s in Formatter(plugins=[Floor]).explain(1, uncertainty).steps[1:-2]]

    assert steps("0.123") == [("dkd", "0.123", "0.12"), ("Floor", "0.12", "0.50")]
    assert steps("0.777") == [("dkd", "0.777", "0.78")]


def test_json_has_the_figures_of_epsilon():
    data = json.loads(Formatter(convention="epsilon").explain("127.835", "15.287").to_json())
    assert (data["value"], data["uncertainty"], data["unrounded_value"]) == ("128", "15", "127.835")
    assert data["figures"].keys() == {"gamma", "gamma_star", "delta", "m"}
    assert data["figures"]["gamma_star"] == pytest.approx(0.97955, abs=1e-5)


def test_an_exact_value_is_explained_too():
    assert "exact, and is not rounded" in str(Formatter().explain(1, 0))


def test_compare_gives_every_convention_and_keeps_the_options_with_their_own():
    outcomes = Formatter(convention="epsilon", options={"digits": 1}).compare("0.827", "0.119")
    assert isinstance(outcomes.pop("epsilon"), roundfmt.RoundfmtError)
    assert {name: str(result) for name, result in outcomes.items()} == dict.fromkeys(
        ["din1333", "dkd", "ea", "gost", "gum", "pdg"], "0.83 ± 0.12"
    )
