"""Input that comes from numpy and scipy, and priors at the edge of their range."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import simpson

from grids import InputError
from policies import ExploreThenCommit, Gaussian, exact_regret, functional, regret_curve

POLICY = ExploreThenCommit([20, 100, 1000])


@pytest.mark.parametrize("value", [np.array(4.0), np.ones((2, 2)), {1: 2}])
def test_what_only_looks_like_a_list_is_refused(value):
    for call in (
        lambda: ExploreThenCommit(value),
        lambda: ExploreThenCommit(POLICY.grid, value),
        lambda: regret_curve(POLICY, value),
        lambda: functional(POLICY, gaps=value),
    ):
        with pytest.raises(InputError, match=r"is not a (list|range)"):
            call()


def test_arrays_serve_as_lists():
    assert functional(POLICY, gaps=np.array([0.1, 0.2])) == functional(POLICY, gaps=(0.1, 0.2))
    assert ExploreThenCommit(POLICY.grid, np.float32([np.inf])).thresholds == (math.inf,)


@pytest.mark.parametrize("times", ["200,400,600,800,1000", "1000,1002,1004,2000,10^40"])
def test_a_long_curve_in_any_order_agrees_with_single_gaps(times):
    policy = ExploreThenCommit(times)
    gaps = np.random.default_rng(0).choice([0, *np.geomspace(1e-4, 10, 999)], 2500)
    singly = [exact_regret(policy, Gaussian(gap)).value for gap in gaps[::100]]
    assert regret_curve(policy, gaps)[::100] == pytest.approx(singly, rel=1e-10)
    assert regret_curve(policy, []).shape == (0,)


def test_a_normal_prior_may_be_centred_below_zero():
    gaps = np.linspace(0, 1, 2001)
    density = np.exp(-(((gaps + 0.1) / 0.2) ** 2) / 2)
    mean = simpson(density * regret_curve(POLICY, gaps)) / simpson(density)
    assert functional(POLICY, "bayes", prior="normal:-0.1,0.2").value == pytest.approx(mean)


@pytest.mark.parametrize(
    ("prior", "message"),
    [
        ("1e-320", "use 1e-300"),
        ("0.1=1e-400", "use 1e-300"),
        (stats.beta, "not a prior"),
        (stats.norm([0, 1]), "not a prior"),
    ],
)
def test_priors_that_are_refused(prior, message):
    with pytest.raises(InputError, match=message):
        functional(POLICY, "bayes", prior=prior)
