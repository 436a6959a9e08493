"""The paper's bounds, held to exact regret and to simulated frequencies.

False alarms. Exact regret is compared beyond its numerical error, so those tests have none. A
frequency fails only if its Clopper-Pearson limit at ALPHA is on the wrong side. Even the thorough
profile makes under 10^5 comparisons here, so a true bound fails with chance below 10^-6 a run.

Power. The bounds are loose, so each property draws only cases where its bound is below the trivial
one, and the same property, on the same cases, must reject every planted error.
"""

import math
from fractions import Fraction
from functools import partial

import pytest
import sympy
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

import bounds
from bounds import Delta, T, delta, n, s, t
from grids import Grid
from policies import (
    Bernoulli,
    ExploreThenCommit,
    Gaussian,
    Poisson,
    exact_regret,
    simulate,
    strategies,
)
from policies.frequencies import Frequency, crossing, look_errors

ALPHA = 1e-11
RUNS = 4000

seeds = st.integers(0, 2**32)
any_arms = strategies.gaps(100).flatmap(strategies.sub_gaussian_arms)
chances = st.integers(1, 90).map(lambda percent: Fraction(percent, 100))


def value(formula, **values):
    return float(bounds.evaluate(formula, **values))


def assert_at_most(frequency, bound):
    assert bound < 1, "the case is trivial"
    assert frequency.interval(ALPHA)[0] <= bound, "violated"


def scaled_test(factor):
    """Figure 1's policy with its confidence radius multiplied by `factor`."""
    return lambda grid: ExploreThenCommit(
        grid, [factor * z for z in ExploreThenCommit(grid).z[:-1]]
    )


@st.composite
def detectable(draw):
    """A grid and sub-Gaussian arms, with a look soon after τ(Δ) and long before T."""
    horizon, gap = draw(strategies.horizons(10**5, 10**7)), draw(strategies.gaps(9))
    tau = int(bounds.evaluate(bounds.tau(Delta, T), Delta=gap, T=horizon))
    assume(20 * tau < horizon)
    first = tau + tau % 2 + 2 * draw(st.integers(0, tau // 4))
    early = draw(strategies.any_grids(st.just(tau - 1))).times[:-1]
    late = 2 * draw(st.integers(first // 2 + 1, (horizon - 1) // 2))
    return Grid([*early, first, late, horizon]), draw(strategies.sub_gaussian_arms(gap))


@st.composite
def going_for_broke(draw):
    """An even time, and sub-Gaussian arms whose gap is a few standard errors at that time."""
    time = 2 * draw(strategies.horizons(8, 10**6))
    gap = Fraction(draw(st.integers(5, 40)), 10 * math.isqrt(time))
    return time, draw(strategies.sub_gaussian_arms(gap))


def proposition1(data, bound=None, policy=ExploreThenCommit):
    grid, arms = data.draw(detectable())
    if data.draw(st.booleans()):  # the other branch of (4), where the last look is m(Δ)
        grid = Grid([*grid.times[:-2], grid.T])
    limit = value(bound or bounds.proposition1().bound, grid=grid, Delta=arms.gap)
    assume(limit < grid.T * arms.gap)
    regret = exact_regret(policy(grid), arms)
    assert regret.value - regret.error <= limit, "violated"


def propositionA1(data, statement=bounds.propositionA1_repaired, sigma=1):
    horizons = strategies.horizons(most=data.draw(st.sampled_from([10**3, 10**9, 10**300])))
    grids = strategies.any_grids(horizons) | strategies.paper_grids(T=horizons, most_batches=12)
    cases = strategies.cases(grids, arms=partial(Gaussian, sigma=sigma))
    policy, arms = data.draw(cases)
    if data.draw(st.booleans()):  # the bound is tightest where the arms are hardly told apart
        arms = arms.with_gap(Fraction(data.draw(st.integers(1, 20)), 10 * math.isqrt(policy.T)))
    limit = value(statement().bound, grid=policy.grid, Delta=arms.gap)
    regret = exact_regret(policy, arms)
    assert regret.value + regret.error >= limit > 0, "violated"


def eq1(data, shrink=1):
    pulls = data.draw(st.integers(1, 100))
    horizon = pulls * data.draw(st.integers(5, 40))
    radius = sympy.lambdify(s, bounds.radius(s, horizon) / shrink)
    levels = {count: radius(count) for count in range(1, pulls + 1)}
    below = data.draw(st.booleans())
    frequency = crossing(data.draw(any_arms), levels, below=below, runs=RUNS, seed=data.draw(seeds))
    assert_at_most(frequency, value(bounds.eq1().bound, n=pulls, T=horizon))


def lemma1(data, part, policy=ExploreThenCommit):
    grid, arms = data.draw(detectable())
    statement, look = part(), grid.M - 3
    at = {"t": grid.times[look], "Delta": arms.gap, "T": grid.T}
    assert all(bounds.holds(hypothesis, **at) for hypothesis in statement.hypotheses)
    errors = look_errors(policy(grid), arms, runs=RUNS, seed=data.draw(seeds))
    frequency = errors.missed[look] if part is bounds.lemma1_i else errors.misled[look - 1]
    assert_at_most(frequency, value(statement.bound, **at))


def lemma2(data, bound=None):
    time, arms = data.draw(going_for_broke())
    policy = ExploreThenCommit([time, time + 1])
    (frequency,) = look_errors(policy, arms, runs=RUNS, seed=data.draw(seeds)).missed
    assert_at_most(frequency, value(bound or bounds.lemma2().bound, t=time, Delta=arms.gap))


def lemmaB1_fixed(data, shrink=1):
    time, chance = data.draw(strategies.horizons()) - 2, data.draw(chances)
    levels = {time: value(bounds.fixed_threshold(), t=time, delta=chance) / shrink}
    frequency = crossing(data.draw(any_arms), levels, runs=RUNS, seed=data.draw(seeds))
    assert_at_most(frequency, value(bounds.lemmaB1_fixed().bound, delta=chance))


def lemmaB1_maximal(data, level=None):
    last, chance = data.draw(st.integers(1, 200)), data.draw(chances)
    at = sympy.lambdify((t, delta, n), level or bounds.maximal_threshold())
    levels = {time: at(time, float(chance), last) for time in range(1, last + 1)}
    frequency = crossing(data.draw(any_arms), levels, runs=RUNS, seed=data.draw(seeds))
    assert_at_most(frequency, value(bounds.lemmaB1_maximal().bound, delta=chance))


def simulation_is_exact(data, simulated=lambda policy: policy):
    grid = data.draw(strategies.any_grids())
    own = st.lists(st.floats(0, 3), min_size=grid.M - 2, max_size=grid.M - 2)
    policy = ExploreThenCommit(grid, data.draw(st.none() | own))
    # Near one of the looks the walk is a few deviations out, so that several outcomes are likely.
    root = math.isqrt(data.draw(st.sampled_from(grid.times[:-1])))
    gap = min(Fraction(data.draw(st.integers(1, 16)), 2 * root), Fraction(1, 2))
    arms = data.draw(st.sampled_from([Gaussian, Bernoulli, Poisson]))(gap)
    exact = exact_regret(policy, arms)
    result = simulate(simulated(policy), arms, runs=RUNS, seed=data.draw(seeds))
    low = high = 0.0
    for truth, seen in zip(exact.looks, result.looks, strict=True):
        outcomes = (truth.better, seen.better, truth.time / 2), (truth.worse, seen.worse, None)
        for chance, share, pulls in outcomes:
            least, most = Frequency(round(share * RUNS), RUNS).interval(ALPHA)
            assert least - 1e-12 <= chance <= most + 1e-12, "violated"
            loss = float(gap) * (pulls or grid.T - truth.time / 2)
            low, high = low + loss * least, high + loss * most
    assert low <= min(result.mean, exact.value)
    assert high * (1 + 1e-12) >= max(result.mean, exact.value)


PROPERTIES = {
    "Proposition 1": proposition1,
    "Proposition A.1, repaired": propositionA1,
    "(1)": eq1,
    "Lemma 1 (i)": partial(lemma1, part=bounds.lemma1_i),
    "Lemma 1 (ii)": partial(lemma1, part=bounds.lemma1_ii),
    "Lemma 2": lemma2,
    "Lemma 2 with 8 for 16": partial(lemma2, bound=sympy.exp(-t * Delta**2 / 8)),
    "Lemma B.1, fixed time": lemmaB1_fixed,
    "Lemma B.1, maximal": lemmaB1_maximal,
    "simulation agrees with the exact value": simulation_is_exact,
}

PLANTED = {
    "Proposition 1 over 20": partial(proposition1, bound=bounds.proposition1().bound / 20),
    "Proposition 1 for a policy with no radius": partial(proposition1, policy=scaled_test(0)),
    "Proposition A.1 as printed": partial(propositionA1, statement=bounds.propositionA1),
    "Proposition A.1 with a tenth of the noise": partial(propositionA1, sigma=0.1),
    "(1) with a quarter of the radius": partial(eq1, shrink=4),
    "Lemma 1 (i) with thrice the radius": partial(
        lemma1, part=bounds.lemma1_i, policy=scaled_test(3)
    ),
    "Lemma 1 (ii) with no radius": partial(lemma1, part=bounds.lemma1_ii, policy=scaled_test(0)),
    "Lemma 2 with 2 for 16": partial(lemma2, bound=sympy.exp(-t * Delta**2 / 2)),
    "Lemma B.1 at half the level": partial(lemmaB1_fixed, shrink=2),
    "Lemma B.1's maximal level over 4": partial(
        lemmaB1_maximal, level=bounds.maximal_threshold() / 4
    ),
    "simulation of thresholds 20% too low": partial(
        simulation_is_exact,
        simulated=lambda policy: ExploreThenCommit(policy.grid, [0.8 * z for z in policy.z[:-1]]),
    ),
}


@pytest.mark.parametrize("name", PROPERTIES)
@given(data=st.data())
def test_holds(name, data):
    PROPERTIES[name](data)


@pytest.mark.parametrize("name", PLANTED)
def test_rejects_a_planted_error(name):
    @settings(
        max_examples=max(200, settings().max_examples),
        phases=[Phase.generate],
        report_multiple_bugs=False,
    )
    @given(st.data())
    def search(data):
        PLANTED[name](data)

    with pytest.raises(AssertionError, match=r"^violated"):
        search()


def test_the_limits_of_a_frequency_are_exact():
    low, high = Frequency(3, 10).interval(0.025)
    assert (low, high) == pytest.approx((0.0667395, 0.6524529), abs=1e-7)
    assert Frequency(10, 10).interval(0.1) == pytest.approx((0.1**0.1, 1))


def test_frequencies_match_known_chances():
    def assert_covers(frequency, chance):
        low, high = frequency.interval(ALPHA)
        assert low < chance < high < low + 0.03

    assert_covers(crossing(Gaussian(1), {10**40: 1e-20}), 0.158655)
    assert_covers(crossing(Bernoulli(0.25), {1: 0.5, 2: 0.2}, below=True), 7 / 16)
    errors = look_errors(ExploreThenCommit("2,4,9", [0.5]), Bernoulli(0))
    assert_covers(errors.missed[0], 3 / 4)
    assert_covers(errors.missed[1], 11 / 16)
    assert_covers(errors.misled[1], 1 / 4 + 1 / 8)
