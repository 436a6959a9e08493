"""Section 4.2: its verdicts, and that its hypotheses describe the grids that `grids` builds."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import bounds
import grids
from proofs_check.paper.geometric import experiments as upper_bounds
from proofs_check.paper.geometric import proofs as geometric

CONSTANTS = {
    "theorem2": "4672",
    "theorem2.truncated": "4672",
    "geometric.optimal-rate": "4672*exp(1/c)",
    "geometric.two-batches": "274",
    "geometric.worst-case": "9344",
    "geometric.minimax-rate": "9344*sqrt(e)",
}
REFUTED = ["geometric.fits", "geometric.constants.previous-point"]

horizons = st.integers(2, 15).flatmap(lambda digits: st.integers(24, 10**digits))


def test_verdicts(paper_results):
    ids = [claim.id for claim in geometric.CLAIMS] + [f"{id}.repair" for id in REFUTED]
    expected = dict.fromkeys(ids, "proved") | dict.fromkeys(CONSTANTS, "conditional")
    assert {id: paper_results[id].verdict for id in ids} == expected | dict.fromkeys(
        REFUTED, "refuted"
    )


@pytest.mark.parametrize(("id", "constant"), CONSTANTS.items())
def test_each_rate_has_a_constant_that_exact_regret_respects(paper_results, id, constant):
    assert paper_results[id].constant == constant
    assert paper_results[id].evidence.holds
    assert set(paper_results[id].rests_on) == set(paper_results["proposition1"].rests_on)


def test_the_witness_against_the_rounding_is_theorem_2s_own_grid(paper_results):
    witness = paper_results["geometric.constants.previous-point"].witness
    grid = grids.geometric(witness["T"], witness["M"])
    found = bounds.for_grid(grid, witness["Delta"])
    assert grid.theorem_applies and not grid.dropped
    assert (found.tau, found.m) == (int(witness["tau"]), int(witness["m"]))


@given(horizons, st.integers(2, 30))
def test_points_are_dropped_only_past_the_horizon_and_not_under_the_repair(T, M):
    assume(math.log(T / math.log(T)) >= M)
    dropped = grids.geometric(T, M).dropped
    assert all(point.reason == "at or past T" for point in dropped)
    assert not (dropped and T * math.log(T) ** (M - 1) > 2 ** (M * (M - 1)))


@given(horizons, st.integers(2, 30), st.fractions(0, 1, max_denominator=10**6))
def test_the_constant_covers_proposition_1_as_bounds_computes_it(T, M, gap):
    found = bounds.for_grid(grids.geometric(T, min(M, T)), gap)
    assert found.proposition1 <= geometric.CONSTANT * (found.theorem_rate or 0)


@pytest.mark.parametrize(
    "name", ["theorem2", "optimal_rate", "two_batches", "worst_case", "minimax_rate", "any_batches"]
)
def test_the_experiments_reject_a_constant_that_is_too_small(name):
    assert not getattr(upper_bounds, name)(1).holds
