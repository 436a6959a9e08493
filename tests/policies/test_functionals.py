"""The functionals of Section 4."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import grids
from policies import (
    Bernoulli,
    ExploreThenCommit,
    Gaussian,
    Poisson,
    exact_regret,
    functional,
    regret_curve,
    strategies,
)

POLICY = ExploreThenCommit("442,4792,10000")


@pytest.mark.parametrize(
    ("times", "value", "gap"),
    [
        ("442,4792,10000", 1354.1547, 0.6133),
        ("2000,4000,6000,8000,10000", 1000, 1),
        ("1000,1002,1004,2000,10000", 500, 1),
    ],
)
def test_reference_table(times, value, gap):
    worst = functional(ExploreThenCommit(times))
    assert (round(worst.value, 4), round(worst.gap, 4)) == (value, gap)


@pytest.mark.parametrize(
    ("T", "M", "value"), [(10**4, 5, 733.8), (10**6, 3, 20555.1), (10**6, 5, 8882.6)]
)
def test_worst_regret_of_the_minimax_grid(T, M, value):
    assert round(functional(ExploreThenCommit(grids.minimax(T, M))).value, 1) == value


def scores(objective, policy, gaps, arms=None):
    regrets = regret_curve(policy, gaps, arms)
    optimal = np.maximum(1, np.log(float(policy.T) * gaps**2)) / gaps
    return {"maximum": regrets, "ratio": regrets / optimal, "excess": regrets - optimal}[objective]


def assert_is_the_supremum(objective, policy, gaps, arms=None):
    found = functional(policy, objective, arms)
    (at_its_gap,) = scores(objective, policy, np.array([found.gap]), arms)
    assert found.value == pytest.approx(at_its_gap, rel=1e-10, abs=1e-10)
    nearby = (found.gap * np.exp(np.linspace(-1e-3, 1e-3, 21))).clip(max=gaps[-1])
    assert (
        scores(objective, policy, np.append(gaps, nearby), arms).max() <= found.value + found.error
    )


@given(
    strategies.any_grids(strategies.horizons(most=10**12), most_batches=5),
    st.sampled_from(["maximum", "ratio", "excess"]),
    st.sampled_from([None, 0.5, 2]),
)
def test_no_gap_is_worse_than_the_one_found(grid, objective, threshold):
    policy = ExploreThenCommit(grid, threshold and [threshold] * (grid.M - 2))
    assert_is_the_supremum(objective, policy, np.geomspace(0.01 / math.sqrt(grid.T), 1, 1500))


def test_finds_the_highest_of_several_narrow_peaks():
    policy = ExploreThenCommit(grids.minimax(10**300, 6))
    assert_is_the_supremum("maximum", policy, np.geomspace(1e-151, 1, 20000))


@pytest.mark.parametrize("arms", [Bernoulli(0), Bernoulli(0, base=0.02), Poisson(0)], ids=str)
@pytest.mark.parametrize("objective", ["maximum", "ratio"])
def test_suprema_on_whole_rewards(arms, objective):
    policy = ExploreThenCommit("20,100,300,2000", [1.2, 0.6])
    gaps = np.geomspace(1e-3, float(min(1, arms.largest_gap)), 200)
    assert_is_the_supremum(objective, policy, gaps, arms)


def test_a_range_of_gaps_and_a_constant():
    assert functional(POLICY, gaps=(0.05, 0.3)).gap == 0.3
    assert functional(POLICY, gaps=(0.7, 1)).gap == 0.7
    assert functional(POLICY, gaps=(0.1, 0.1)).value == pytest.approx(239.74002902)
    assert functional(POLICY, "excess", constant=0).value == pytest.approx(1354.1547)


@pytest.mark.parametrize(
    ("prior", "law", "gaps"),
    [
        (None, stats.uniform(), (0, 1)),
        ("loguniform", stats.loguniform(0.001, 2), (0.001, 2)),
        ("beta:0.5,0.7", stats.beta(0.5, 0.7), (0, 1)),
        ("exponential:0.01", stats.expon(scale=0.01), (0, 1)),
        ("half-normal:0.2", stats.halfnorm(scale=0.2), (0.1, 0.5)),
        ("normal:0.3,0.1", stats.norm(0.3, 0.1), (0, 1)),
        (stats.gamma(2, scale=0.1), stats.gamma(2, scale=0.1), (0, 1)),
    ],
)
def test_bayes_risk_against_quadpack(prior, law, gaps):
    def weighted(gap):
        return exact_regret(POLICY, Gaussian(gap)).value * law.pdf(gap)

    total, _ = integrate.quad(weighted, *gaps, epsrel=1e-10, limit=200)
    found = functional(POLICY, "bayes", prior=prior, gaps=gaps)
    assert found.value == pytest.approx(total / (law.cdf(gaps[1]) - law.cdf(gaps[0])), rel=1e-9)
    assert found.error < 1e-8 * found.value


def test_bayes_risk_of_a_narrow_prior_and_of_weighted_gaps():
    narrow = functional(POLICY, "bayes", prior="normal:0.1,1e-8")
    assert (narrow.value, narrow.gap) == pytest.approx((239.74002902, 0.1), rel=1e-9)
    for prior in ("0.1=3,0.5=1,0=4", {0.1: 3, "1/2": 1, 0: 4}):
        expected = (3 * 239.74002902 + 1192.2089385) / 8
        assert functional(POLICY, "bayes", prior=prior).value == pytest.approx(expected, rel=1e-9)
