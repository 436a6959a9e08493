"""The design of grids for Bernoulli and Poisson arms."""

import math
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from policies import Bernoulli, ExploreThenCommit, Poisson, design, functional, regret_curve
from policies.designs import spectral
from policies.designs.lower import error_chances


def with_margins(times, margins):
    return ExploreThenCommit(
        times, [(m + 0.5) / math.sqrt(t) for m, t in zip(margins, times[:-2], strict=False)]
    )


@given(
    st.sampled_from([Bernoulli, Poisson]),
    st.sampled_from([0, 1e-4, 0.02, 0.5, 0.9]),
    st.lists(st.integers(1, 3000), min_size=2, max_size=5),
    st.lists(st.integers(0, 150), min_size=3, max_size=3),
)
def test_the_search_sees_the_regret_that_convolution_gives(family, base, pairs, margins):
    arms, times = family(0, base=base), (2 * np.cumsum(pairs)).tolist()
    margins, gaps = margins[: len(times) - 2], np.array([1e-4, 0.01, 0.04, round(1 - base, 4)])
    pulls = spectral.worse_pulls(arms, times[-1], times[:-1], margins, gaps)
    exact = regret_curve(with_margins(times, margins), gaps, arms)
    assert gaps * pulls == pytest.approx(exact, rel=1e-8)


def test_a_low_rate_beats_the_gaussian_stand_ins():
    arms = Bernoulli(0, base=0.02)
    found = design(2 * 10**6, 3, arms=arms)
    stand_ins = (design(2 * 10**6, 3, sigma=sigma, tune_test=True) for sigma in (0.5, 0.14))
    assert [round(functional(each.policy, arms=arms).value) for each in stand_ins] == [1393, 443]
    assert found.lower_bound < found.value < 393
    stated = with_margins(found.times, [found.count_differences[0] - 1])
    assert functional(stated, arms=arms).value == found.value
    assert f"successes differ by {found.count_differences[0]} or more" in found.protocol()[0]


@pytest.mark.parametrize("arms", [Bernoulli(0, base=0.1), Poisson(0, base=2)], ids=str)
def test_exhaustive_search_agrees(arms):
    T, gaps = 30, np.linspace(0, float(min(1, arms.largest_gap)), 31)[1:]

    def worst(case):
        return (gaps * spectral.worse_pulls(arms, T, case[0], [case[1]], gaps)).max()

    times, margin = min(product(combinations(range(2, T, 2), 2), range(5)), key=worst)
    found = design(T, 3, arms=arms)
    assert (found.times, found.count_differences) == ((*times, T), (margin + 1, 1))


@pytest.mark.parametrize(("low", "high"), [(0.02, 0.1), (0.4, 0.6), (0, 0.3), (0.5, 1)])
def test_no_way_of_pulling_errs_less_than_the_lower_bound_allows(low, high):
    def least_error(pulls, one, other):
        """From the chance of the past under each labelling, with the best arm at every pull."""
        if not pulls:
            return min(one, other) / 2
        return min(
            least_error(pulls - 1, one * p, other * q)
            + least_error(pulls - 1, one * (1 - p), other * (1 - q))
            for p, q in ((low, high), (high, low))
        )

    bounds = error_chances(Bernoulli(0, base=low), np.arange(7.0), np.array([high - low]))[0]
    best = np.array([least_error(pulls, 1, 1) for pulls in range(7)])
    assert np.all(bounds <= best + 1e-15)
    assert np.all(bounds > best / 3)
