"""Theorem 3 and the paragraph on switches: verdicts, constants and experiments."""

import math

import pytest

import bounds
import grids
from proofs_check.paper.minimax import experiments, theorem3

VERDICTS = {
    "theorem3": ("conditional", "413"),
    "theorem3.rate": ("proved", "413"),
    "theorem3.optimal-rate": ("proved", "e"),
    "minimax.enough-batches": ("proved", "620000"),
    "theorem3.optimal": ("conditional", "620000"),
    "theorem3.horizons": ("proved", None),
    "minimax.switches": ("conditional", "620000"),
    "minimax.switches.count": ("conditional", None),
}


def test_verdicts_and_constants(paper_results):
    assert {claim.id for claim in theorem3.CLAIMS} <= VERDICTS.keys()
    found = {id: (paper_results[id].verdict, paper_results[id].constant) for id in VERDICTS}
    assert found == VERDICTS


def test_the_theorem_assumes_no_more_than_proposition_1(paper_results):
    assumed = set(paper_results["proposition1"].rests_on)
    assert set(paper_results["theorem3"].rests_on) == assumed
    assert set(paper_results["minimax.switches"].rests_on) - assumed == {
        "assume.one-switch-a-batch",
        "assume.order-within-batch",
    }


@pytest.mark.parametrize("id", [id for id, (v, _) in VERDICTS.items() if v == "conditional"])
def test_each_probabilistic_claim_has_slack(paper_results, id):
    evidence = paper_results[id].evidence
    assert evidence.holds and evidence.slack > 1


@pytest.mark.parametrize(
    ("experiment", "constant"),
    [
        (experiments.worst_regret_against_rate, 10),
        (experiments.worst_regret_against_root, 9000),
        (experiments.switches_against_log, 0.5),
        (experiments.switches_and_regret, 9000),
    ],
)
def test_the_experiments_reject_a_constant_that_is_too_small(experiment, constant):
    evidence = experiment(constant)
    assert not evidence.holds and evidence.slack < 1


@pytest.mark.parametrize(("M", "horizons"), experiments.HORIZONS.items())
def test_the_horizons_start_where_the_theorem_does(M, horizons):
    assert all(grids.minimax(T, M).theorem_applies for T in horizons)
    assert not grids.minimax(horizons[0] * 99 // 100, M).theorem_applies


@pytest.mark.parametrize(("T", "M"), experiments.MOST_BATCHES)
def test_the_grids_for_the_optimal_rate_have_the_most_batches(T, M):
    assert math.floor(math.log2(math.log(2 * T) / 6)) == M


def test_proposition_1_comes_within_a_tenth_of_the_constant():
    grid = grids.minimax(experiments.HORIZONS[6][0], 6)
    gap = bounds.evaluate(bounds.detectable_gap(bounds.t), t=grid.times[0], T=grid.T)
    found = bounds.for_grid(grid, gap * 999 / 1000)
    assert 0.9 * 413 < found.proposition1 / found.theorem_rate <= 413
