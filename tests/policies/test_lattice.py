"""Exact regret on Bernoulli and Poisson arms."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import grids
from grids import InputError
from policies import Bernoulli, ExploreThenCommit, Poisson, exact_regret, regret_curve, strategies
from tests.policies import references


@pytest.mark.parametrize(
    ("times", "value"),
    [
        ("442,4792,10000", 239.60000000),
        ("2000,4000,6000,8000,10000", 384.85006840),
        ("1000,1002,1004,2000,10000", 100.00264571),
    ],
)
def test_reference_table(times, value):
    policy = ExploreThenCommit(times)
    assert exact_regret(policy, Bernoulli(0.1)).value == pytest.approx(value, rel=5e-11)
    assert regret_curve(policy, [0.1], Bernoulli(0)) == pytest.approx([value], rel=5e-11)


def assert_matches(policy, arms, thresholds, step):
    better, worse = references.enumerated(policy.grid.times, thresholds, step)
    value = float(references.regret_of(policy.grid.times, arms.gap, better, worse))
    result = exact_regret(policy, arms)
    assert abs(result.value - value) <= result.error <= 1e-9 * value
    found = [k.better for k in result.looks] + [k.worse for k in result.looks]
    assert found == pytest.approx([float(p) for p in better + worse], rel=1e-11, abs=1e-300)


def bernoulli_step(high, low):
    up, down = high * (1 - low), low * (1 - high)
    return {1: up, 0: 1 - up - down, -1: down}


@given(
    strategies.any_grids(strategies.horizons(most=120)),
    st.lists(st.integers(0, 10), min_size=2, max_size=2),
    st.none() | st.lists(st.sampled_from(["0", "0.3", "0.5", "1", "2"]), min_size=4, max_size=4),
)
def test_bernoulli_against_exact_fractions(grid, tenths, thresholds):
    low, high = (Fraction(n, 10) for n in sorted(tenths))
    thresholds = thresholds and thresholds[: grid.M - 2]
    policy, arms = ExploreThenCommit(grid, thresholds), Bernoulli(high - low, base=low)
    assert_matches(policy, arms, thresholds, bernoulli_step(high, low))


def test_a_difference_equal_to_the_threshold_does_not_commit():
    # In floats 0.29 · 100 is below 29, and 0.7 · 10 is not above 7.
    assert ExploreThenCommit("100,10000,10002,20000", [0.7, 0.29]).margins(whole=True) == [7, 29, 0]


def test_a_tiny_chance_of_the_worse_arm_still_counts():
    policy, arms = ExploreThenCommit([40, 130, 10**33], [5]), Bernoulli(0.8, base=0.1)
    assert 1e-33 < exact_regret(policy, arms).wrong < 1e-26
    assert_matches(policy, arms, [5], bernoulli_step(Fraction(9, 10), Fraction(1, 10)))


@pytest.mark.parametrize(("gap", "base"), [(0.1, 0.5), (2, 3), (0.3, 0)])
def test_poisson_against_enumeration(gap, base):
    counts = np.arange(70)
    law = np.convolve(stats.poisson.pmf(counts, base + gap), stats.poisson.pmf(counts, base)[::-1])
    step = {d - 69: p for d, p in enumerate(law)}
    policy = ExploreThenCommit("4,10,16,100", [1.5, 1])
    assert_matches(policy, Poisson(gap, base=base), [1.5, 1], step)


@pytest.mark.parametrize("gap", [0.001, 0.007])
@pytest.mark.parametrize("family", [Bernoulli, Poisson])
def test_one_late_look_against_scipy(family, gap):
    n, T = 5 * 10**6, 10**32
    laws = [
        stats.binom(n, p) if family is Bernoulli else stats.poisson(n * p) for p in (0.5, 0.5 + gap)
    ]
    counts = np.arange(n // 2 - 40000, n // 2 + 80000)
    # scipy's Poisson pmf loses digits at this size, so each law is rebuilt from its ratios.
    chances = []
    for law, p in zip(laws, (0.5, 0.5 + gap), strict=True):
        k = counts[1:].astype(np.longdouble)
        ratios = (n - k + 1) / k * p / (1 - p) if family is Bernoulli else n * p / k
        logs = np.append(0, np.cumsum(np.log(ratios)))
        chances.append(np.exp(logs - logs.max()) / np.exp(logs - logs.max()).sum())
        assert chances[-1].max() == pytest.approx(law.pmf(counts).max(), rel=1e-7)
    wrong = float(chances[0] @ (np.cumsum(chances[1]) - chances[1] / 2))
    result = exact_regret(ExploreThenCommit([2 * n, T]), family(gap))
    assert result.wrong == pytest.approx(wrong, rel=1e-9, abs=0)
    assert result.error < 1e-9 * result.value


def test_ten_million_pulls():
    result = exact_regret(ExploreThenCommit(grids.arithmetic(10**7, 5)), Poisson(0.005))
    assert math.fsum(k.better + k.worse for k in result.looks) == pytest.approx(1, abs=1e-12)
    assert all(k.better > 1e-3 for k in result.looks[1:])
    assert result.error < 1e-9 * result.value


def test_refuses_a_law_too_long_to_convolve():
    with pytest.raises(InputError, match="simulate instead"):
        exact_regret(ExploreThenCommit([10**12, 10**13]), Bernoulli(0.1))
