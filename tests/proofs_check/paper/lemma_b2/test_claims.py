"""Lemma B.2: its verdicts, and how they respond to a changed statement."""

from dataclasses import replace

import pytest

import bounds
from proofs_check.paper.lemma_b2 import proofs as lemma_b2
from proofs_check.runner.prover import prove


def test_the_lemma_and_all_its_steps_but_one_are_proved(paper_results):
    verdicts = {claim.id: paper_results[claim.id].verdict for claim in lemma_b2.CLAIMS}
    assert verdicts.pop("lemmaB2.intervals-meet") == "refuted"
    assert set(verdicts.values()) == {"proved"}
    assert paper_results["lemmaB2.intervals-meet.repair"].verdict == "proved"


def test_the_witness_against_that_step_meets_the_printed_hypotheses():
    printed = bounds.lemmaB2(a=bounds.geometric_a())
    assert all(bounds.holds(h, T=10**4, M=6, Delta=1) for h in printed.hypotheses)


@pytest.mark.parametrize(
    "change",
    [
        {"states": f"{lemma_b2.COST} <= {lemma_b2.ALLOWANCE}/4"},
        {"given": ["T >= 1", "1 <= M <= log(T)", "a >= (M*T/log(T))^(1/M)/2", "Delta > 0"]},
    ],
    ids=["a quarter of the constant", "half of a"],
)
def test_a_stronger_lemma_is_refuted(change):
    witness = {"T": "10^6", "M": "2", "a": "381" if "states" in change else "191", "Delta": "0.3"}
    changed = replace(lemma_b2.lemmaB2, proof=(), witness=witness, **change)
    assert prove(changed, timeout=60).verdict == "refuted"
