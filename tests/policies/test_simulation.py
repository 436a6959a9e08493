"""The fast simulations, held to pull-by-pull transcriptions.

Each comparison allows five standard errors. With under 200 of them, a fresh seed would raise a
false alarm about once in 10,000 runs of this file.
"""

import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import grids
from grids import InputError
from policies import (
    UCB2,
    Bernoulli,
    ExploreThenCommit,
    Gaussian,
    Poisson,
    Student,
    exact_regret,
    simulate,
    trace,
)
from policies.arms import LARGEST_COUNT
from tests.policies import references

RUNS = 800
FAST_RUNS = 10**5


def agrees(samples, value):
    error = np.std(samples) * math.sqrt(1 / len(samples) + 1 / FAST_RUNS)
    return abs(np.mean(samples) - value) <= 5 * error + 1e-12


def assert_same_law(runs, arms, result):
    regrets = [float(arms.gap) * pulls.count(0) for pulls, _ in runs]
    assert agrees(regrets, result.mean)
    assert agrees([batches for _, batches in runs], result.batches)
    assert agrees([np.count_nonzero(np.diff(pulls)) for pulls, _ in runs], result.switches)
    squares = (np.array(regrets) - result.mean) ** 2
    assert agrees(squares, result.standard_error**2 * result.runs)


@pytest.mark.parametrize(
    ("times", "arms"),
    [
        ((10, 20, 30, 60), Gaussian(3)),
        ((4, 10, 20, 61), Gaussian(1, sigma=4)),
        ((2, 6, 40), Bernoulli(0.2)),
        ((100, 120, 140, 150), Bernoulli(0.7, base=0.2)),
        ((10, 20, 30, 60), Poisson(2, base=9)),
        ((10, 20, 30, 60), Student(1, df=1.5)),
    ],
    ids=str,
)
@pytest.mark.parametrize("order", ["shuffled", "low-switch"])
def test_explore_then_commit_is_figure_1(times, arms, order):
    rng, low_switch = np.random.default_rng(1), order == "low-switch"
    runs = [references.figure1(times, arms, rng, low_switch=low_switch) for _ in range(RUNS)]
    result = simulate(ExploreThenCommit(times, order=order), arms, runs=FAST_RUNS)
    assert_same_law(runs, arms, result)
    if result.wrong > 0.01:
        assert agrees([pulls[-1] == 0 for pulls, _ in runs], result.wrong)


def test_the_transcription_tells_a_wrong_radius_apart():
    def halved(s):
        return math.sqrt(2 * math.log(60 / s) / s)

    rng, times, arms = np.random.default_rng(1), (10, 20, 30, 60), Gaussian(3)
    runs = [references.figure1(times, arms, rng, radius=halved) for _ in range(RUNS)]
    with pytest.raises(AssertionError):
        assert_same_law(runs, arms, simulate(ExploreThenCommit(times), arms, runs=FAST_RUNS))


@pytest.mark.parametrize(
    "arms", [Gaussian(0.5), Bernoulli(0.2), Poisson(0.3), Student(0.5)], ids=str
)
@pytest.mark.parametrize(("T", "alpha"), [(80, 0.35), (37, 0.1), (3, 1), (2, 0.5)])
def test_ucb2_is_its_transcription(arms, T, alpha):
    rng = np.random.default_rng(2)
    runs = [references.ucb2(T, alpha, arms, rng) for _ in range(RUNS)]
    assert_same_law(runs, arms, simulate(UCB2(T, alpha=alpha), arms, runs=FAST_RUNS))


def test_ucb2_epochs_are_exact():
    epochs = UCB2(10**40, alpha=0.1).epochs()
    assert epochs == sorted({math.ceil(Fraction(11, 10) ** r) for r in range(968)})


def test_ucb2_uses_about_fifty_batches_by_default():
    assert 45 < simulate(UCB2(20000), Gaussian(0.1), runs=1000).batches < 55


@pytest.mark.parametrize("order", ["shuffled", "low-switch"])
def test_a_trace_has_the_switches_that_simulation_reports(order):
    policy, arms = ExploreThenCommit("10,20,40,100", [1.5, 1], order=order), Gaussian(0.4)
    traces = [trace(policy, arms, seed=seed) for seed in range(RUNS)]
    switches = [np.count_nonzero(np.diff(pulls)) for pulls in traces]
    result = simulate(policy, arms, runs=FAST_RUNS)
    assert all(pulls[:10].sum() == 5 for pulls in traces)
    assert agrees(switches, result.switches)
    assert agrees([0.4 * np.count_nonzero(~pulls) for pulls in traces], result.mean)
    assert result.most_switches == (max(switches) if order == "low-switch" else None)


def test_a_seed_repeats_a_result():
    for policy in (ExploreThenCommit("10,20,100", [1]), UCB2(100)):
        first, again, other = (simulate(policy, Student(0.1), runs=500, seed=s) for s in (7, 7, 8))
        assert first == again
        assert first.mean != other.mean


def test_gaussian_runs_at_the_largest_horizon():
    policy = ExploreThenCommit(grids.minimax(10**300, 6))
    arms = Gaussian(2 / math.sqrt(policy.grid.times[-2]))
    result = simulate(policy, arms)
    assert 0 < result.standard_error < result.mean / 50
    assert abs(result.mean - exact_regret(policy, arms).value) < 5 * result.standard_error
    other = simulate(UCB2(10**300), Gaussian("1e-150"), runs=50)
    assert 0 < other.standard_error < other.mean < 1e150


def test_student_sums_keep_their_heavy_tails():
    rng, pulls = np.random.default_rng(3), np.tile([1.0, 7.0, 70000.0, 1.0], 25)
    sums = Student(0, df=1.2).sums(rng, True, 1.0, 20000)
    assert stats.kstest(sums, stats.t(1.2).cdf).pvalue > 1e-6
    unequal = Student(0, df=50).sums(rng, True, pulls, len(pulls)) / np.sqrt(pulls * 50 / 48)
    assert stats.kstest(unequal, "norm").pvalue > 1e-6


@pytest.mark.parametrize(("arms", "variance"), [(Bernoulli(0), 0.25), (Poisson(0.5), 1)], ids=str)
def test_samplers_are_faithful_up_to_their_limit_and_refuse_past_it(arms, variance):
    draws = arms.sums(np.random.default_rng(4), True, float(LARGEST_COUNT), 10**6)
    assert draws.var() / LARGEST_COUNT == pytest.approx(variance, rel=5 * math.sqrt(2e-6))
    assert np.mean(draws % 2) == pytest.approx(0.5, abs=0.0025)
    for policy in (ExploreThenCommit([2 * 10**17, 10**18]), UCB2(10**16)):
        with pytest.raises(InputError, match="sampler is faithful"):
            simulate(policy, arms)


def test_progress_reaches_the_last_run():
    seen = []
    simulate(UCB2(10), Gaussian(1), runs=40000, progress=lambda *step: seen.append(step))
    assert len(seen) > 1
    assert seen[-1] == (40000, 40000)
