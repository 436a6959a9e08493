"""Lemma B.4: its verdicts, and that its statements are those of `bounds`."""

from dataclasses import replace

import pytest

import bounds
from proofs_check import prove
from proofs_check.claims import Cases, Claim, Have
from proofs_check.paper.lemma_b4 import proofs as lemma_b4
from proofs_check.readers.formulas import text

REFUTED = [
    "lemmaB4.lower.factor-16",
    "lemmaB4.lower.exponent",
    "lemmaB4.upper.left-side",
    "lemmaB4.upper.hypothesis",
]
PARTS = [(lemma_b4.lower, bounds.lemmaB4_lower()), (lemma_b4.upper, bounds.lemmaB4_upper())]


def test_the_lemma_stands_and_four_steps_need_their_repairs(paper_results):
    ids = [claim.id for claim in lemma_b4.CLAIMS] + [f"{id}.repair" for id in REFUTED]
    expected = dict.fromkeys(ids, "proved") | dict.fromkeys(REFUTED, "refuted")
    assert {id: paper_results[id].verdict for id in ids} == expected


@pytest.mark.parametrize("id", REFUTED)
def test_each_witness_meets_the_lemmas_own_hypotheses(paper_results, id):
    witness = paper_results[id].witness
    T = witness["T"].replace("2*10^20", "2e20")
    assert all(bounds.holds(h, T=T, M=witness["M"]) for h in bounds.lemmaB4_lower().hypotheses)


@pytest.mark.parametrize(("claim", "printed"), PARTS)
def test_both_sides_are_the_formulas_in_bounds(claim, printed):
    left, right = claim.states.split(f" {printed.relation} ")
    same = Claim(
        id="same",
        define=claim.define,
        given=[*claim.given, "log(2*T/a^S(M - 5)) > 0"],
        states=f"{left} == {text(printed.quantity)} and {right} == {text(printed.bound)}",
        example=claim.example,
        proof=[Have("2^M >= 4"), Cases("M >= 5", otherwise=[Cases("M >= 3")])],
    )
    assert prove(same, timeout=60).verdict == "proved"


def test_the_upper_bound_needs_its_hypothesis():
    wider = replace(lemma_b4.upper, given=["2 <= M <= T"], witness={"T": "10^4", "M": "5"})
    assert prove(wider, timeout=60).verdict == "refuted"
