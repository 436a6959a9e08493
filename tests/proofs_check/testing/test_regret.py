"""The assertion that users hold their own bounds to."""

import pickle

import pytest
import sympy

import bounds
from grids import InputError
from policies import Gaussian, exact_regret
from proofs_check.testing import (
    BoundViolated,
    any_grids,
    assert_regret_bound,
    cases,
    horizons,
    paper_grids,
)

T, M, Delta = sympy.symbols("T M Delta", positive=True)


@pytest.mark.parametrize("statement", [bounds.proposition1, bounds.propositionA1_repaired])
def test_true_statements_pass(statement):
    held = assert_regret_bound(statement(), examples=100)
    assert 0 < held.informative <= held.cases
    assert 0.05 < held.closest < 1


def test_a_false_bound_fails_with_its_smallest_case():
    with pytest.raises(BoundViolated, match=r"above the bound 0\.75 at T = 3, Δ = 1,") as caught:
        assert_regret_bound(T * Delta / 4)
    failure = pickle.loads(pickle.dumps(caught.value))
    assert failure.policy.grid.times == (2, 3)
    assert failure.regret == exact_regret(failure.policy, failure.arms).value


def test_finds_the_error_in_proposition_a1():
    with pytest.raises(BoundViolated, match="below the bound") as caught:
        assert_regret_bound(bounds.propositionA1())
    assert caught.value.policy.T < 40


def test_hypotheses_and_cases_narrow_the_search():
    minimax = cases(paper_grids("minimax", horizons(10**4, 10**9)), arms=Gaussian)
    bound = 2 * T ** sympy.Rational(2, 3)
    assert assert_regret_bound(bound, given=[M <= 2], cases=minimax, examples=60).informative
    with pytest.raises(BoundViolated) as caught:
        assert_regret_bound(bound / 4, given=[T >= 20000], cases=minimax, examples=60)
    assert caught.value.policy.T == 20000


def test_a_bound_that_is_attained_raises_no_false_alarm():
    held = assert_regret_bound(Delta * bounds.grid_time(1) / 2, lower=True, examples=100)
    assert held.closest == pytest.approx(1)


@pytest.mark.parametrize(
    ("options", "message"), [({}, "trivial in all"), ({"given": [Delta > 2]}, "no case drawn")]
)
def test_a_search_that_could_not_fail_is_no_pass(options, message):
    with pytest.raises(AssertionError, match=message):
        assert_regret_bound(2 * T * Delta, examples=20, **options)


@pytest.mark.parametrize(
    ("bound", "message"),
    [
        (T * sympy.Symbol("C"), "no value for C"),
        ("T*Delta", "not a sympy formula"),
        (bounds.theorem3(), "not an explicit bound"),
        (sympy.log(T - 5), "at T = 3"),
    ],
)
def test_refusals(bound, message):
    with pytest.raises(InputError, match=message):
        assert_regret_bound(bound)


def test_a_plain_number_and_a_single_hypothesis_are_taken():
    held = assert_regret_bound(0.001, lower=True, given=Delta >= 0.01, examples=10)
    assert held.cases == held.informative > 0


@pytest.mark.parametrize("drawn", [[], any_grids()])
def test_cases_of_the_wrong_kind_are_refused(drawn):
    with pytest.raises(InputError, match="such as cases"):
        assert_regret_bound(T * Delta, cases=drawn)
