"""Section 6: the observations, and the data of Figure 2."""

import pytest

import grids
from policies import ExploreThenCommit, exact_regret
from proofs_check.paper.section6 import experiments
from proofs_check.paper.section6 import figure as section6
from proofs_check.paper.section6.figure import DEFAULTS, Options, figure2, point

VERDICTS = {
    "section6.arithmetic-flat": "tested",
    "section6.minimax-flat": "tested",
    "section6.minimax-best": "tested",
    "section6.beats-ucb2": "not-reproduced",
    "section6.student": "tested",
    "section6.ucb2-batches": "tested",
}


def test_verdicts(paper_results):
    assert {id: paper_results[id].verdict for id in VERDICTS} == VERDICTS


def test_the_figure_has_every_policy_in_every_distribution():
    points = figure2(horizons=(1000, 2500))
    assert len({(p.distribution, p.policy, p.T) for p in points}) == 4 * 4 * 2
    assert all(0 < p.regret < section6.GAP * p.T for p in points)


@pytest.mark.parametrize("distribution", ["gaussian", "bernoulli", "poisson"])
@pytest.mark.parametrize("kind", section6.GRIDS)
def test_the_figure_agrees_with_exact_regret(distribution, kind):
    found = point(distribution, kind, 10_000, DEFAULTS)
    policy = ExploreThenCommit(grids.paper_grid(kind, 10_000, 5))
    exact = exact_regret(policy, DEFAULTS.arms(distribution)).value
    # The second term allows for a wrong commitment too rare to appear in the runs.
    assert abs(found.regret - exact) <= 4 * found.standard_error + 0.5


def test_the_seed_decides_the_result():
    cell = ("gaussian", "ucb2", 1000)
    assert point.__wrapped__(*cell, DEFAULTS) == point(*cell, DEFAULTS)
    assert point(*cell, Options(seed=1)).regret != point(*cell, DEFAULTS).regret


def test_the_verdicts_respond_to_the_range_that_is_tried(monkeypatch):
    assert not experiments.student(degrees=[5]).holds
    assert not experiments.ucb2_batches(alphas=[1]).holds
    assert experiments.beats_ucb2(variances=[25]).holds
    monkeypatch.setattr(experiments, "WIDE_HORIZONS", (10_000, 20_000, 40_000))
    assert not experiments.minimax_best().holds
    assert not experiments.arithmetic_flat().holds
    monkeypatch.setattr(experiments, "FLAT", 1.1)
    assert not experiments.minimax_flat().holds


def test_exact_regret_has_the_crossover_that_is_reported(paper_results):
    assert (
        "from T = 400,000 to 10,000,000, the most that we tried, and fails at 300,000"
        in paper_results["section6.minimax-best"].detail
    )

    def best(T):
        def regret(kind):
            policy = ExploreThenCommit(grids.paper_grid(kind, T, 5))
            return exact_regret(policy, DEFAULTS.arms("gaussian")).value

        return min(section6.GRIDS, key=regret)

    assert (best(300_000), best(400_000)) == ("geometric", "minimax")


@pytest.mark.parametrize("bad", [{"variance": -1}, {"df": 1}, {"alpha": 0}, {"runs": 0}])
def test_a_bad_option_is_named(bad):
    with pytest.raises(grids.InputError, match=next(iter(bad))):
        figure2(Options(**bad), (1000,))
