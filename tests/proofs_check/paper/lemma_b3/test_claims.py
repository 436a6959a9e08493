"""Lemma B.3 and the steps of its proof."""

from dataclasses import replace

import pytest

import bounds
from proofs_check.claims import Claim
from proofs_check.paper import notation
from proofs_check.paper.lemma_b3 import proofs as lemma_b3
from proofs_check.paper.lemma_b3.claims import EARLY, LATE
from proofs_check.readers.formulas import plain
from proofs_check.runner.prover import prove

HOLDING = [
    "ratio",
    "ratio-range",
    "next-term",
    "room",
    "log-bound",
    "five-z.repair",
    "product",
    "early-conclusion",
    "late-next-term",
    "late-log-bound",
    "late-conclusion",
]
VERDICTS = {"lemmaB3": "proved", "lemmaB3.five-z": "refuted"} | {
    f"lemmaB3.{name}": "proved" for name in HOLDING
}


def planted(claim, witness, **changes):
    return prove(replace(claim, proof=(), witness=witness, **changes), timeout=60).verdict


def test_verdicts(paper_results):
    assert {id: paper_results[id].verdict for id in VERDICTS} == VERDICTS
    assert {claim.id for claim in lemma_b3.CLAIMS} <= VERDICTS.keys()


@pytest.mark.parametrize(
    ("ours", "quoted"),
    [(EARLY, bounds.lemmaB3_early()), (LATE, bounds.lemmaB3_late())],
    ids=["early", "late"],
)
def test_the_bounds_are_those_of_the_bounds_package(ours, quoted):
    same = Claim(
        "same",
        f"{ours} == {plain(quoted.bound)}",
        define=[notation.S],
        given=["a >= 1", "b > a^2"],
    )
    assert prove(same, timeout=60).verdict == "proved"


def test_the_false_step_fails_end_to_end():
    """Not only the middle term of the display passes 5 z_{k-1}: log(b/u_k) itself does."""
    claim = lemma_b3.five_z
    states = "log(b/u(k, a, b)) <= 5*z(k - 1)"
    changes = {"states": states, "define": lemma_b3.lemma.define, "repair": None}
    assert planted(claim, claim.witness, **changes) == "refuted"


def test_a_changed_exponent_is_refuted():
    states = lemma_b3.lemma.states.replace("S(k - 2)/2", "S(k - 2)/4")
    witness = {"M": 5, "k": 2, "a": 1, "b": "exp(10^6)"}
    assert planted(lemma_b3.lemma, witness, states=states) == "refuted"


def test_a_changed_recurrence_is_refuted():
    smaller = notation.recurrence(bounds.recurrence() / 16)
    define = [smaller if line == notation.U else line for line in lemma_b3.lemma.define]
    witness = {"M": 5, "k": 2, "a": 1, "b": 15}
    assert planted(lemma_b3.lemma, witness, define=define) == "refuted"


def test_the_first_bound_does_not_reach_the_last_term():
    witness = {"M": 3, "k": 3, "a": "exp(10^30)", "b": "15*exp(15*10^29)"}
    assert planted(lemma_b3.lemma, witness, states=f"u(k, a, b) >= {EARLY}") == "refuted"
