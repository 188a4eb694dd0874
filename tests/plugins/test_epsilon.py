"""The promise of ε-proper rounding, checked from its definition with SciPy's distributions."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import roundfmt
from support import digits, rounded


class Cubic:
    """The density 1 − 3x² + 2|x|³."""

    def cdf(self, x):
        x = np.clip(x, -1, 1)
        return 0.5 + x - x**3 + np.sign(x) * x**4 / 2

    def ppf(self, p):
        grid = np.linspace(-1, 1, 400_001)
        return np.interp(p, self.cdf(grid), grid)

    def mean(self):
        return 0.0

    def std(self):
        return (2 / 15) ** 0.5


NAMED = {
    "normal": stats.norm(),
    "uniform": stats.uniform(),
    "triangular": stats.triang(0.5),
    "u-shaped": stats.arcsine(),
    "parabolic": stats.beta(2, 2),
    "cubic": Cubic(),
}
SUPPLIED = {"student": stats.t(5, loc=3, scale=2), "laplace": stats.laplace(), "trapezoid": stats.trapezoid(0.3, 0.7)}
LEVELS = np.concatenate([np.linspace(0, 1, 4001)[:-1], 1 - np.logspace(-4, -12, 60)])


def loss_under(shape):
    """The most that an interval loses, over all confidence levels, when stretched by γ and shifted."""
    half_widths = shape.ppf((1 + LEVELS) / 2) - shape.mean()

    def loss(gamma, shift):
        middle = shape.mean() + shift * shape.std()
        return max(LEVELS - (shape.cdf(middle + gamma * half_widths) - shape.cdf(middle - gamma * half_widths)))

    return loss


def proper(**options):
    return roundfmt.Formatter(convention="epsilon", options=options)


@pytest.mark.parametrize("epsilon", [0.005, 0.05, 0.2])
@pytest.mark.parametrize("name", [*NAMED, *SUPPLIED])
def test_the_promise_holds_and_one_place_coarser_would_break_it(name, epsilon):
    formatter = proper(epsilon=epsilon, distribution=SUPPLIED.get(name, name))
    loss = loss_under((NAMED | SUPPLIED)[name])

    @settings(max_examples=8 if name in SUPPLIED else 25)
    @given(st.integers(-(10**9), 10**9), st.integers(10**4, 10**5), st.integers(-6, 3), st.sampled_from([None, 2]))
    def check(mantissa, spread, exponent, k):
        value, uncertainty = Decimal(mantissa).scaleb(exponent), Decimal(spread).scaleb(exponent)
        result = formatter.round(value, uncertainty, k=k)
        gamma, sigma = float(result.uncertainty / uncertainty), float(uncertainty) / (k or 1)
        half_a_place = 10.0 ** result.value.as_tuple().exponent / 2 / sigma
        assert abs(float(result.value - value)) / sigma <= half_a_place * (1 + 1e-12)
        assert max(loss(gamma, share * half_a_place) for share in (0, 0.5, 1)) <= epsilon + 1e-7
        assert max(loss(gamma, share * half_a_place) for share in (2, 5, 10)) > epsilon - 1e-5

    check()


@pytest.mark.parametrize("name", NAMED)
@pytest.mark.parametrize(("epsilon", "gamma"), [(0.01, 0.995), (0.01, 1), (0.05, 0.98), (0.05, 1.04), (0.2, 1.2)])
def test_delta_is_the_shift_that_loses_just_epsilon(name, epsilon, gamma):
    distribution, loss = roundfmt.Distribution.of(name), loss_under(NAMED[name])
    if gamma < distribution.threshold(epsilon):
        assert loss(gamma, 0) > epsilon
    else:
        assert loss(gamma, distribution.largest_shift(epsilon, gamma)) == pytest.approx(epsilon, abs=2e-4)


@pytest.mark.parametrize(("epsilon", "m", "text"), [(0.01, -1, "[99.5, 156.5]"), (0.05, 0, "[101.5, 158.5]")])
def test_example_3(epsilon, m, text):
    formatter = proper(epsilon=epsilon, distribution="triangular")
    explanation = formatter.explain("127.835", "15.287")
    assert explanation.figures["m"] == m
    assert explanation.figures["gamma"] == pytest.approx(0.98123, abs=5e-6)
    assert explanation.figures["delta"] == pytest.approx({0.01: 0.0561, 0.05: 0.4931}[epsilon], abs=1e-4)
    assert str(formatter.interval(explanation.result, 0.95)) == f"{text}, P = 0.95"


def test_the_interval_of_an_expanded_uncertainty_starts_from_sigma():
    formatter = proper()
    interval = formatter.interval(formatter.round("100", "20", k=2), "99 %")
    assert digits(interval.low, interval.high) == digits("74.2", "125.8")  # 2.5758 · 10


def test_a_gamma_below_the_threshold_takes_another_digit():
    assert proper().round("127.835", "10.4").uncertainty == Decimal("10.4")  # 10 / 10.4 = 0.96 < 0.97955


def test_a_delta_of_zero_takes_another_digit():
    # 99 / 101 is γ* itself.
    assert proper(distribution="triangular").round(5, "1.0202020202020202020202").uncertainty == Decimal("1.02")


def test_no_uniform_result_exists_just_below_the_threshold():
    assert proper(distribution="uniform").round(5, "10.15").uncertainty == Decimal("10.2")


def test_fixed_digits_that_break_the_promise_are_refused_with_both_gammas():
    with pytest.raises(roundfmt.RoundfmtError, match=r"γ = 0\.96154 .* γ\* = 0\.97955"):
        proper(digits=2).round("127.835", "10.4")


def test_each_number_keeps_its_own_place_except_in_the_concise_notation():
    formatter = proper(distribution="triangular", epsilon=0.05)
    assert rounded(formatter.round("127.835", "15.287")) == digits("13e1", "15")
    assert formatter.format("127.835", "15.287") == "130 ± 15"
    # γ = 0.98039 leaves δ = 0.024, so m = −2.
    assert proper(distribution="triangular").format("127.835", "11.22") == "127.8 ± 11"
    assert proper(distribution="triangular").replace(notation="concise").format("127.835", "11.22") == "127.8(110)"


@pytest.mark.parametrize("epsilon", [0, 0.25, -1, "much", 1e-20])
def test_epsilon_must_be_a_small_probability(epsilon):
    with pytest.raises(roundfmt.RoundfmtError, match="epsilon"):
        proper(epsilon=epsilon).round(1, 0.123)


@pytest.mark.parametrize(
    ("distribution", "cause"),
    [(stats.expon(), "symmetric"), (stats.cauchy(), "finite"), (object(), "cdf, ppf"), ("gauss", "choose from normal")],
)
def test_an_unfit_distribution_is_refused(distribution, cause):
    with pytest.raises(roundfmt.RoundfmtError, match=cause):
        proper(distribution=distribution)
