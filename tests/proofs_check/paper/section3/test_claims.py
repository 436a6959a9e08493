"""Section 3: its verdicts, its assumptions and its experiments."""

from dataclasses import replace

import pytest

import bounds
from policies import Bernoulli, ExploreThenCommit, Gaussian, exact_regret
from proofs_check.paper.section3 import experiments
from proofs_check.paper.section3 import proofs as section3
from proofs_check.runner.prover import prove

CONDITIONAL = [
    "eq1",
    "lemma1.i",
    "lemma1.ii",
    "lemma2",
    "lemma2.sharper",
    "proposition1",
    "proposition1.last-case",
]
REFUTED = [
    "lemma1.ii.pulls",
    "eq2",
    "proposition1.cases",
    "proposition1.eq5",
]


def test_verdicts(paper_results):
    ids = [claim.id for claim in section3.CLAIMS] + [f"{id}.repair" for id in REFUTED]
    expected = (
        dict.fromkeys(ids, "proved")
        | dict.fromkeys(CONDITIONAL, "conditional")
        | dict.fromkeys(REFUTED, "refuted")
    )
    assert {id: paper_results[id].verdict for id in ids} == expected


@pytest.mark.parametrize("id", [*CONDITIONAL, "proposition1.eq5.repair"])
def test_each_probabilistic_claim_holds_in_its_experiment(paper_results, id):
    evidence = paper_results[id].evidence
    assert evidence.holds and evidence.slack > 1


def test_exact_regret_exceeds_inequality_5_as_printed():
    assert not experiments.decomposition(as_printed=True).holds


def test_the_experiment_on_lemma_2_rejects_a_constant_that_is_too_small():
    assert not experiments.going_for_broke(4).holds


def test_the_witness_against_eq2_agrees_with_bounds(paper_results):
    witness = paper_results["eq2"].witness
    computed = bounds.for_grid([2, witness["T"]], witness["Delta"])
    assert (computed.tau, computed.eq2_holds) == (int(witness["tau"]), False)


@pytest.mark.parametrize(("constant", "verdict"), [("17/2", "proved"), ("8", "refuted")])
def test_the_nine_is_eight_and_a_half_rounded_up(constant, verdict):
    states = section3.nine.states.replace("9*", f"{constant}*")
    assert prove(replace(section3.nine, states=states)).verdict == verdict


@pytest.mark.parametrize("arms", [Gaussian(0.02), Gaussian(0.2), Gaussian(0.9), Bernoulli(0.3)])
def test_the_assumed_split_of_regret_holds_at_every_look(arms):
    times = (100, 400, 900, 1400, 2000)
    exact = exact_regret(ExploreThenCommit(times), arms)
    for k, look in enumerate(exact.looks):
        # These are the chances along the policy's own run, at most those of the assumption.
        wrong = sum(earlier.worse for earlier in exact.looks[: k + 1])
        undecided = sum(later.reached for later in exact.looks[k + 1 : k + 2])
        bound = exact.gap * (look.time / 2 + times[-1] * (wrong + undecided))
        assert exact.value <= bound + exact.error
