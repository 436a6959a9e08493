"""Section 4.3: its verdicts, and that its witnesses and bounds fit the grids of `grids`."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bounds
import grids
from proofs_check.paper.minimax import proofs as minimax
from proofs_check.paper.minimax.experiments import HORIZONS, regret_at_early_looks

REFUTED = [
    "minimax.go-for-broke.exponent",
    "minimax.exploration",
    "minimax.exploration.rounding",
    "theorem3.both-cases",
    "minimax.log-factor",
]

covered = st.sampled_from(list(HORIZONS)).flatmap(
    lambda M: st.tuples(st.integers(HORIZONS[M][0], HORIZONS[M][0] ** 2), st.just(M))
)


def _a(T, M):
    return Fraction(bounds.evaluate(bounds.minimax_a(), T=T, M=M, digits=400))


def _exact(witness):
    """The grid and the gap of a witness, whose gap is written n/10^k."""
    numerator, power = witness["Delta"].split("/10^")
    return grids.minimax(witness["T"], witness["M"]), Fraction(int(numerator), 10 ** int(power))


def test_verdicts(paper_results):
    ids = [claim.id for claim in minimax.CLAIMS] + [f"{id}.repair" for id in REFUTED]
    expected = dict.fromkeys(ids, "proved") | dict.fromkeys(REFUTED, "refuted")
    expected["theorem3.early-look"] = "conditional"
    assert {id: paper_results[id].verdict for id in ids} == expected


def test_rounding_breaks_16a_on_theorem_3s_own_grid(paper_results):
    witness = paper_results["minimax.exploration"].witness
    grid, gap = _exact(witness)
    found = bounds.for_grid(grid, gap)
    assert grid.theorem_applies
    assert (found.tau, found.m) == (int(witness["tau"]), int(witness["m"]))
    assert found.m <= grid.M - 2
    assert 0 < gap * grid.times[found.m - 1] - 16 * _a(grid.T, grid.M) < 33


def test_proposition_1_exceeds_16a_on_theorem_3s_own_grid(paper_results):
    grid, gap = _exact(paper_results["theorem3.both-cases"].witness)
    assert grid.theorem_applies
    assert bounds.for_grid(grid, gap).proposition1 > 16 * _a(grid.T, grid.M)


@given(covered)
def test_no_point_is_dropped_and_the_last_is_within_its_bounds(case):
    T, M = case
    grid = grids.minimax(T, M)
    assert not grid.dropped
    assert 2 * T**2 / _a(T, M) ** 2 <= grid.times[-2] <= Fraction(2 * T, 15)


@given(covered, st.integers(0, 4))
def test_the_repairs_hold_at_the_gaps_that_a_look_just_misses(case, look):
    T, M = case
    grid, a = grids.minimax(T, M), _a(T, M)
    time = grid.times[look % (M - 1)]
    edge = bounds.evaluate(bounds.detectable_gap(bounds.t), t=time, T=T, digits=400)
    gap = Fraction(edge) * (1 - Fraction(1, 1000 * time))
    found = bounds.for_grid(grid, gap)
    assert found.tau == time + 1
    assert gap * grid.times[found.m - 1] <= 16 * a + 33
    assert found.proposition1 <= 146 * a


@pytest.mark.parametrize(("constant", "holds"), [(9, True), (0.4, False)])
def test_the_experiment_responds_to_its_constant(constant, holds):
    assert regret_at_early_looks(constant).holds is holds
