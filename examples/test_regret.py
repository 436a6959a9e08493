"""Keep a bound of your own under test: against simulated regret, exact regret, and the prover.

The bound is the assumption `chernoff` of claims.toml. The prover takes it on trust, so these tests
are what would catch a slip in it. Run them with `pytest`.
"""

import math

import pytest
import sympy

import bounds
from grids import Grid
from policies import ExploreThenCommit, Gaussian, simulate
from proofs_check.testing import assert_proved, assert_regret_bound


def bound(m, gap, T, exp=math.exp):
    """The regret of pulling each of two arms m times, and then committing."""
    return m * gap + (T - 2 * m) * gap * exp(-m * gap**2 / 4)


def least_regret(m, gap, T):
    """The simulated regret, less five standard errors, so that chance fails no true bound."""
    found = simulate(ExploreThenCommit(Grid([2 * m, T])), Gaussian(gap), runs=20_000, seed=1)
    return found.mean - 5 * found.standard_error


@pytest.mark.parametrize("gap", [0.05, 0.2, 1.0])
@pytest.mark.parametrize(("m", "T"), [(5, 100), (100, 10_000)])
def test_simulated_regret_stays_below_the_bound(m, gap, T):
    assert least_regret(m, gap, T) <= bound(m, gap, T)


def test_the_simulation_would_catch_a_wrong_constant():
    assert least_regret(100, 0.2, 10_000) > bound(100, 0.2, 10_000, lambda x: math.exp(4 * x))


def test_no_grid_of_two_batches_breaks_it():
    T, M, gap = sympy.symbols("T M Delta")
    formula = bound(bounds.grid_time(1) / 2, gap, T, sympy.exp)
    assert_regret_bound(formula, given=[sympy.Eq(M, 2)], examples=40)


def test_the_best_m_gives_the_rate_of_two_batches():
    assert_proved("m + T*sqrt(2/(e*m)) <= 2*T^(2/3)", given=["T >= 1", "m = T^(2/3)"], timeout=60)
