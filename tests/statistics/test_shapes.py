from math import sqrt

import pytest

from roundfmt import Distribution
from support import figures

TABLE_1 = [
    (float(epsilon), float(row["gamma"]), float(delta))
    for row in figures("triangular-table-1.csv")
    for epsilon, delta in row.items()
    if delta and epsilon != "gamma"
]


class Triangle:
    """Has no formula for δ, so that the search is tested too."""

    mean, std = 0, 1 / sqrt(6)

    def cdf(self, x):
        x = max(-1, min(1, x))
        return 0.5 + x - x * abs(x) / 2

    def ppf(self, p):
        return 1 - sqrt(2 - 2 * p)


def test_table_1_is_whole():
    assert len(TABLE_1) == 648
    assert sum(delta == 0 for _, _, delta in TABLE_1) == 7


@pytest.mark.parametrize(("epsilon", "gamma", "delta"), TABLE_1)
def test_table_1(epsilon, gamma, delta):
    if delta == 0:  # the table prints γ* to five decimals
        assert gamma == pytest.approx((1 - epsilon) / (1 + epsilon), abs=1e-5)
        gamma = (1 - epsilon) / (1 + epsilon)
    assert Distribution.of("triangular").largest_shift(epsilon, gamma) == pytest.approx(delta, abs=1e-4)


def test_the_search_finds_table_1_too():
    searched = Distribution.of(Triangle())
    for epsilon, gamma, delta in [cell for cell in TABLE_1 if cell[2]][::16]:
        assert searched.largest_shift(epsilon, gamma) == pytest.approx(delta, abs=1e-4)


@pytest.mark.parametrize(
    ("epsilon", "threshold"), [(0.005, 0.98972), (0.01, 0.97955), (0.02, 0.95951), (0.05, 0.90176), (0.1, 0.81271)]
)
def test_thresholds(epsilon, threshold):
    assert Distribution.of("normal").threshold(epsilon) == pytest.approx(threshold, abs=1e-5)
    assert Distribution.of("uniform").threshold(epsilon) == pytest.approx(1 - epsilon)
    assert Distribution.of("triangular").threshold(epsilon) == pytest.approx((1 - epsilon) / (1 + epsilon))


@pytest.mark.parametrize(("epsilon", "gamma", "delta"), [(0.01, 1, 0.2040), (0.01, 1.02, 0.2864), (0.05, 1, 0.4627)])
def test_normal_delta(epsilon, gamma, delta):
    assert Distribution.of("normal").largest_shift(epsilon, gamma) == pytest.approx(delta, abs=1e-4)


def test_uniform_delta_ends_at_the_threshold():
    uniform = Distribution.of("uniform")
    assert uniform.largest_shift(0.01, 0.99) == pytest.approx(sqrt(3) * 0.01)
    assert uniform.largest_shift(0.05, 1.02) == pytest.approx(sqrt(3) * 0.12)
    assert uniform.largest_shift(0.01, 0.989) == 0


@pytest.mark.parametrize(
    ("name", "sigma", "k", "half_width"),
    [
        ("uniform", 0.5774, 1.645, 0.950),
        ("triangular", 0.4082, 1.902, 0.776),
        ("u-shaped", 0.7071, 1.410, 0.997),
        ("parabolic", 0.4472, 1.814, 0.811),
        ("cubic", 0.3651, 1.892, 0.691),
    ],
)
def test_the_shapes_of_dkd_e_13_1(name, sigma, k, half_width):
    shape = Distribution.of(name)
    assert 1 / shape.coverage_factor(1) == pytest.approx(sigma, abs=5e-5)
    assert shape.coverage_factor(0.95) == pytest.approx(k, abs=5e-4)
    assert shape.coverage_factor(0.95) / shape.coverage_factor(1) == pytest.approx(half_width, abs=5e-4)
