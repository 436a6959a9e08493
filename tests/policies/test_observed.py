"""Arms that draw from observed outcomes."""

import numpy as np
import pytest

from policies import UCB2, Bernoulli, ExploreThenCommit, Observed, exact_regret, simulate


@pytest.mark.parametrize("pulls", [1, 7, 5000])
def test_sums_have_the_moments_of_the_data(pulls):
    first, second = np.random.default_rng(0).exponential([[1], [2]], (2, 60))
    leads = Observed(first, second).differences(np.random.default_rng(1), pulls, 4000)
    spread = np.sqrt(pulls * (first.var() + second.var()))
    assert abs(leads.mean() - pulls * (second.mean() - first.mean())) < 4 * spread / 4000**0.5
    assert leads.std() == pytest.approx(spread, rel=0.08)


def test_decimal_outcomes_tie_and_meet_a_margin_as_whole_ones_do():
    arms = Observed([0.1] * 6 + [0.2] * 4, [0.1] * 5 + [0.2] * 5)
    found = simulate(ExploreThenCommit("16,24,100", [0.075]), arms)
    exact = exact_regret(ExploreThenCommit("16,24,100", [0.75]), Bernoulli(0.1, base=0.4))
    for drawn, known in zip(found.looks, exact.looks, strict=True):
        assert drawn[2:] == pytest.approx(known[2:], abs=0.005)


@pytest.mark.parametrize("lower", [False, True])
def test_ucb2_on_binary_outcomes_is_ucb2_on_bernoulli_arms(lower):
    arms = Observed([0] * 9 + [1], [0] * 7 + [1] * 3, lower_is_better=lower)
    same = Bernoulli(0.2, base=0.7 if lower else 0.1)
    one, other = (simulate(UCB2(500), each, runs=3000) for each in (arms, same))
    assert arms.better == (0 if lower else 1)
    assert abs(one.mean - other.mean) < 6 * one.standard_error


def test_equal_means_have_no_gap():
    assert Observed([0.1, 0.2], [0.15]).gap == 0
