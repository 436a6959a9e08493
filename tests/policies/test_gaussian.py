"""Exact regret on Gaussian arms."""

import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.stats import norm

import grids
from policies import ExploreThenCommit, Gaussian, exact_regret, regret_curve, strategies
from policies.gaussian import fused, plain
from policies.gaussian.exits import Exits
from policies.quadrature import legendre
from policies.shared import DEPTH
from tests.policies import references


def chances(result):
    return [k.better for k in result.looks] + [k.worse for k in result.looks]


@pytest.mark.parametrize(
    ("times", "at_a_tenth", "at_a_half"),
    [
        ("442,4792,10000", 239.74002902, 1192.2089385),
        ("2000,4000,6000,8000,10000", 366.86965547, 500.00008027),
        ("1000,1002,1004,2000,10000", 110.13892472, 288.20983968),
    ],
)
def test_reference_table(times, at_a_tenth, at_a_half):
    policy = ExploreThenCommit(times)
    values = [exact_regret(policy, Gaussian(gap)).value for gap in (0.1, 0.5)]
    assert values == pytest.approx([at_a_tenth, at_a_half], rel=5e-11)
    assert regret_curve(policy, [0.1, "1/2"]) == pytest.approx(values, rel=1e-12)


def level(thresholds):
    """The chance that a two-sided group-sequential test with equal groups rejects a true null."""
    times = [100 * k for k in range(1, len(thresholds) + 3)]
    return 1 - exact_regret(ExploreThenCommit(times, thresholds), Gaussian(0)).looks[-1].reached


@pytest.mark.parametrize(
    ("K", "armitage", "pocock", "obrien_fleming"),
    [
        (2, 0.083, 2.178, 1.977),
        (3, 0.107, 2.289, 2.004),
        (4, 0.126, 2.361, 2.024),
        (5, 0.142, 2.413, 2.040),
        (10, 0.193, 2.555, 2.087),
    ],
)
def test_published_group_sequential_values(K, armitage, pocock, obrien_fleming):
    def constant(shape):
        return brentq(lambda c: level([c * shape(k) for k in range(1, K + 1)]) - 0.05, 1.5, 3)

    assert round(level([1.96] * K), 3) == armitage
    assert round(constant(lambda k: 1), 3) == pocock
    assert round(constant(lambda k: math.sqrt(K / k)), 3) == obrien_fleming


@pytest.mark.parametrize(
    ("times", "thresholds", "gap"),
    [
        ((1000, 1002, 1004, 10**4), None, "0.43"),
        ((10**6, 10**6 + 2, 10**6 + 4, 10**9), (2.5, 2.501), "0.001"),
        ((200, 400, 526, 10**33), None, "1"),  # the worse arm has chance 1e-30, and half the regret
        ((2, 20, 5460, 10**300), (40, 45), "1"),  # and here 1e-298
        ((10**150, 10**225, 10**280, 10**300), None, "15e-74"),
        ((100, 400, 900, 10**6), (1, 9), "0.05"),
        ((10**6, 4 * 10**6, 10**7, 10**9), (500.5, 999), "1"),
    ],
)
def test_against_mpmath(times, thresholds, gap):
    value, expected = references.three_looks(times, thresholds, Fraction(gap))
    result = exact_regret(ExploreThenCommit(times, thresholds), Gaussian(gap))
    assert abs(result.value - value) <= result.error <= 1e-9 * value
    assert chances(result) == pytest.approx(expected, rel=1e-9, abs=1e-305)


@pytest.mark.parametrize(
    ("times", "thresholds", "gap"),
    [
        ([100 * k for k in range(1, 102)], [2.5] * 99, 0.05),
        ([*range(1000, 1200, 2), 10**5], [2 + (k % 7) / 50 for k in range(99)], 0.1),
    ],
)
def test_a_hundred_looks(times, thresholds, gap):
    result = exact_regret(ExploreThenCommit(times, thresholds), Gaussian(gap))
    value = references.many_looks(times, thresholds, gap)
    assert abs(result.value - value) <= result.error <= 1e-9 * value


@pytest.mark.parametrize("paper", [True, False])
def test_looks_two_pulls_apart_at_a_huge_time(paper):
    """By Spitzer's formula, the k-th further look stops density × E[step⁺ of k pairs]/k."""
    start = 10**200
    times = [*range(start, start + 60, 2), 3 * start]
    policy = ExploreThenCommit(times, None if paper else [3] * 29)
    looks = exact_regret(policy, Gaussian("2e-100")).looks
    density = norm.pdf(policy.z[0] - 1) / 1e100
    expected = [density / math.sqrt(math.pi * k) for k in range(1, 29)]
    assert [look.better for look in looks[1:-1]] == pytest.approx(expected, rel=1e-10, abs=0)


@given(
    strategies.any_grids(strategies.horizons(most=10**9)),
    st.lists(st.floats(0, 8), min_size=4, max_size=4),
    st.floats(0, 12),
)
def test_the_two_integrations_agree(grid, thresholds, drift):
    policy = ExploreThenCommit(grid, thresholds[: grid.M - 2])
    arms = Gaussian(round(2 * drift / math.sqrt(grid.times[-2]), 9))
    first = exact_regret(policy, arms)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain, "MAX_NODES", 0)
        second = exact_regret(policy, arms)
    assert abs(first.value - second.value) <= first.error + second.error <= 1e-9 * first.value
    assert chances(first) == pytest.approx(chances(second), rel=1e-9, abs=1e-250)
    assert sum(chances(first)) == pytest.approx(1, abs=1e-12)


@given(
    st.lists(st.integers(200, 1000), min_size=3, max_size=8),
    st.lists(st.floats(0.1, 6), min_size=6, max_size=6),
    st.floats(0, 0.4),
)
def test_fusing_the_looks_changes_nothing(pairs, thresholds, gap):
    policy = ExploreThenCommit(2 * np.cumsum(pairs), thresholds[: len(pairs) - 2])
    arms = Gaussian(round(gap, 6))
    first = exact_regret(policy, arms)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fused, "MAX_NODES", 0)
        second = exact_regret(policy, arms)
    assert chances(first) == pytest.approx(chances(second), rel=1e-12, abs=1e-300)


@pytest.mark.parametrize("never", ["inf", 1e3, 1e300])
def test_a_threshold_out_of_reach_is_no_look(never):
    with_look = ExploreThenCommit("100,200,300,1000", [never, 2])
    without = exact_regret(ExploreThenCommit("200,300,1000", [2]), Gaussian(0.2)).value
    assert exact_regret(with_look, Gaussian(0.2)).value == pytest.approx(without, rel=1e-12)
    assert regret_curve(with_look, [0, 0.2]) == pytest.approx([0, without], rel=1e-12)


def test_a_zero_threshold_goes_for_broke():
    result = exact_regret(ExploreThenCommit("100,200,1000", [0]), Gaussian(0.2))
    assert result.value == pytest.approx(0.2 * (50 + 900 * norm.cdf(-1)), rel=1e-13)
    assert result.looks[1].reached == 0


@pytest.mark.parametrize("sigma", [0.01, 0.5, 3])
def test_sigma_rescales_gap_thresholds_and_regret(sigma):
    unit = exact_regret(ExploreThenCommit("100,300,302,1000", [2, 1]), Gaussian(0.2))
    policy = ExploreThenCommit("100,300,302,1000", [2 * sigma, sigma])
    scaled = exact_regret(policy, Gaussian(0.2 * sigma, sigma=sigma))
    assert scaled.value == pytest.approx(sigma * unit.value, rel=1e-11)


def test_extreme_gaps_at_the_largest_horizon():
    policy = ExploreThenCommit(grids.minimax(10**300, 6))
    values = regret_curve(policy, ["1e-300", 1, 10**6])
    first = policy.grid.times[0]
    assert values == pytest.approx([0.5, first / 2, first * 5e5], rel=1e-11)


def test_legendre_weights_are_accurate_at_the_ends():
    nodes, weights = legendre(600)
    with mpmath.workdps(40):
        root = mpmath.findroot(lambda x: mpmath.legendre(600, x), (nodes[0], nodes[0] + 1e-14))
        weight = 2 * (1 - root**2) / (600 * mpmath.legendre(599, root)) ** 2
    assert weights[0] == pytest.approx(float(weight), rel=1e-13, abs=0)
    assert np.all(np.diff(nodes) > 0)


@given(
    st.lists(st.tuples(st.integers(100, 20_000), st.floats(0.1, 12)), min_size=2, max_size=6),
    st.floats(0, 8),
    st.sampled_from([6, 10, 13]),
)
def test_a_rule_has_the_digits_that_it_was_sized_for(looks, reach, digits):
    times = np.cumsum([size for size, _ in looks]).tolist()
    limits, drift = [*(z for _, z in looks[:-1]), 0.0], reach / math.sqrt(times[-1])
    counts = plain.node_counts(times, limits, digits, DEPTH)
    assume(max(counts) <= 400)
    sized, finer = (
        Exits(times, limits[0], plain.stages(times, limits, rule))(np.array([drift, -drift]))
        for rule in (counts, [2 * count for count in counts])
    )
    assert sized == pytest.approx(finer, rel=10.0 ** (1 - digits), abs=1e-290)
