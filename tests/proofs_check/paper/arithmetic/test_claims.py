"""Section 4.1: its verdicts, and Theorem 1's constant on real grids."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bounds
import grids
from proofs_check.paper.arithmetic import experiments as upper_bounds
from proofs_check.paper.arithmetic import proofs as arithmetic
from proofs_check.runner.prover import prove


@pytest.mark.parametrize(
    "id",
    [
        "section4.known-gap",
        "arithmetic.first-batch",
        "theorem1.next-look",
        "theorem1.rate",
        "arithmetic.optimal-rate",
    ],
)
def test_the_analytic_claims_need_no_assumption(paper_results, id):
    assert paper_results[id].verdict == "proved"


@pytest.mark.parametrize("id", ["theorem1.rounding", "theorem1.small-gap"])
def test_two_steps_are_false_and_repaired(paper_results, id):
    assert (paper_results[id].verdict, paper_results[id].repair.verdict) == ("refuted", "proved")


def test_the_benchmark_fails_at_small_gaps_and_serves_as_printed_at_a_known_one(paper_results):
    benchmark = paper_results["section4.benchmark"]
    assert (benchmark.verdict, benchmark.repair.verdict) == ("refuted", "proved")
    assert paper_results["section4.known-gap"].statement.endswith("<~ log(T*Delta^2)/Delta")


def test_theorem_1_assumes_no_more_than_proposition_1(paper_results):
    theorem = paper_results["theorem1"]
    assert (theorem.verdict, theorem.constant) == ("conditional", "2316")
    assert set(theorem.rests_on) == set(paper_results["proposition1"].rests_on)
    assert theorem.evidence.holds


@given(st.integers(1, 10**6), st.integers(2, 12), st.fractions(0, 1, max_denominator=10**4))
def test_the_constant_covers_proposition_1_as_bounds_computes_it(K, M, gap):
    found = bounds.for_grid(grids.arithmetic(2 * K * M, M), gap)
    assert found.proposition1 <= arithmetic.CONSTANT * (found.theorem_rate or 0)


def test_the_experiment_rejects_a_constant_that_is_too_small():
    assert not upper_bounds.theorem1(1).holds


def test_with_few_batches_the_rate_is_not_the_optimal_one():
    few = ["T >= 2", "2 <= M <= T", "0 < Delta <= 1"]
    family = {"T": "n^2", "M": "2", "Delta": "1"}
    claim = replace(arithmetic.many_batches, given=few, proof=(), witness=family, growth="n")
    assert prove(claim, timeout=60).verdict == "refuted"
