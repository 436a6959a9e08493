"""Input that comes from numpy and scipy, and priors at the edge of their range."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import simpson

from grids import InputError
from policies import Bernoulli, ExploreThenCommit, Gaussian, exact_regret, functional, regret_curve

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
    gaps = np.linspace(0, 2, 4001)
    density = np.exp(-(((gaps + 0.1) / 0.2) ** 2) / 2)
    mean = simpson(density * regret_curve(POLICY, gaps)) / simpson(density)
    assert functional(POLICY, "bayes", prior="normal:-0.1,0.2").value == pytest.approx(mean)


@pytest.mark.parametrize(
    ("prior", "message"),
    [
        ("1e-320", "use 1e-300"),
        ("0.1=1e-400", "use 1e-300"),
        (stats.beta, "not a prior"),
        (stats.poisson(1), "not a prior"),
        ("0,1", "write 0.1 for one number"),
        ("0,1=3,0,5=1", "decimal comma"),
        ("normal:0,05", "write 0.05"),
        ("halfnormal:0,5", "write 0.5"),
        ("normal:0,1,0,2", "decimal comma"),
        (stats.norm([0, 1]), "not a prior"),
    ],
)
def test_priors_that_are_refused(prior, message):
    with pytest.raises(InputError, match=message):
        functional(POLICY, "bayes", prior=prior)


@pytest.mark.parametrize(
    ("prior", "risk", "cut"), [("normal:-0.1,0.1", 11.00, 0.8413), ("folded:-0.1,0.1", 18.03, 0)]
)
def test_a_signed_effect_is_dropped_or_folded(prior, risk, cut):
    found = functional(ExploreThenCommit("172,600"), prior=prior)
    assert (round(found.value, 2), round(found.setting.prior_cut, 4)) == (risk, cut)
    assert any("84.1%" in each and "folded:" in each for each in found.warnings) == bool(cut)


@pytest.mark.parametrize(
    ("prior", "same"),
    [
        ("normal(0,0.1)", "halfnormal:0.1"),
        ("folded:0,5", "normal:0,5"),
        ("Folded (3, 0.01)", "normal:3,0.01"),
        ("0.1,0.05", {0.05: 1, 0.1: 1}),
        ("0=1,1=1", "0, 1"),
    ],
)
def test_two_ways_to_write_one_prior(prior, same):
    one, other = (functional(POLICY, prior=each).value for each in (prior, same))
    assert one == pytest.approx(other, rel=1e-9)


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="needs scipy 1.15")
def test_scipys_newer_distributions():
    found = functional(POLICY, prior=stats.Normal(mu=0.2, sigma=0.5))
    assert found.value == pytest.approx(functional(POLICY, prior="normal:0.2,0.5").value, rel=1e-9)
    with pytest.raises(InputError, match="not a prior"):
        functional(POLICY, prior=stats.Normal)


def test_a_prior_is_whole_unless_a_largest_gap_cuts_it():
    policy, arms = ExploreThenCommit("22782,1000000"), Gaussian(0, sigma=103.77)
    whole, cut = (
        functional(policy, arms=arms, prior="halfnormal:6.22254", gaps=(0, high))
        for high in (None, 1)
    )
    assert (round(whole.value), whole.warnings) == (113697, ())
    assert round(cut.value) == 159984
    assert cut.setting.prior_cut == pytest.approx(2 * stats.norm.sf(1 / 6.22254))
    assert cut.warnings == ("87.2% of the prior is above 1, and was dropped",)
    assert functional(POLICY, prior={5: 1}).value == pytest.approx(regret_curve(POLICY, [5])[0])


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"objective": "bayes"}, "uniform up to the default largest gap"),
        ({"objective": "bayes", "gaps": (0, 1)}, "the default prior"),
        ({"prior": "exponential:1", "gaps": (0.1, None)}, "9.52% of the prior is below 0.1"),
        ({"prior": "exponential:0.1", "arms": Bernoulli(0, base=0.9)}, "that these arms can have"),
        ({"prior": stats.halfcauchy()}, "above 1e+06"),
        ({"arms": Gaussian(0, sigma=0.01)}, "the default largest gap, 1, decides"),
        ({"arms": Gaussian(0, sigma=1.1)}, "only 0.909 standard deviations"),
    ],
)
def test_a_default_or_a_cut_that_decides_is_warned_of(options, warning):
    (found,) = functional(ExploreThenCommit("10,1000"), **options).warnings
    assert warning in found
