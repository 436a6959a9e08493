"""Lemma B.1: its verdicts, its assumptions and its experiments."""

import math
from dataclasses import replace
from itertools import accumulate, product

import pytest

from proofs_check.paper.lemma_b1 import proofs as concentration
from proofs_check.paper.lemma_b1.experiments import coin_crossing
from proofs_check.paper.measuring import Comparison, tightest
from proofs_check.runner.prover import prove

VERDICTS = {
    "lemmaB1.fixed": "refuted",
    "lemmaB1.fixed.repair": "conditional",
    "lemmaB1.fixed.example": "proved",
    "lemmaB1.fixed.definition": "refuted",
    "lemmaB1.fixed.definition.repair": "conditional",
    "lemmaB1.maximal": "refuted",
    "lemmaB1.maximal.repair": "conditional",
    "lemmaB1.maximal.moments": "refuted",
    "lemmaB1.maximal.moments.repair": "conditional",
    "lemmaB1.maximal.optimized": "refuted",
    "lemmaB1.maximal.optimized.repair": "conditional",
    "lemmaB1.maximal.block": "proved",
    "lemmaB1.maximal.term": "proved",
    "lemmaB1.maximal.sum": "proved",
}


def test_verdicts(paper_results):
    assert {id: paper_results[id].verdict for id in VERDICTS} == VERDICTS


def test_the_repaired_lemma_rests_on_textbook_results_alone(paper_results):
    assert set(paper_results["lemmaB1.fixed.repair"].rests_on) == {
        "assume.markov",
        "assume.tower-rule",
    }
    assert set(paper_results["lemmaB1.maximal.repair"].rests_on) == {
        "assume.doob",
        "assume.probability",
        "assume.tower-rule",
        "assume.union-bound",
    }


@pytest.mark.parametrize(
    ("id", "p", "h", "level"),
    [
        ("lemmaB1.fixed", 1 / 2, 2**0.5, lambda t, delta: math.sqrt(2 / t * math.log(1 / delta))),
        ("lemmaB1.maximal", 1e-3, 3, lambda t, delta: 2 * math.sqrt(2 / t * math.log(4 / delta))),
    ],
)
def test_the_one_coin_breaks_the_lemma_in_plain_arithmetic(paper_results, id, p, h, level):
    assert paper_results[id].rests_on == ("assume.one-coin",)
    delta, t = (eval(v.replace("^", "**")) for _, v in sorted(paper_results[id].witness.items()))
    assert all(1 - p + p * math.cosh(h * x / 50) <= math.exp((x / 50) ** 2 / 2) for x in range(999))
    assert level(t, delta) <= h and p / 2**t > delta


@pytest.mark.parametrize("id", [id for id, v in VERDICTS.items() if v == "conditional"])
def test_each_conditional_claim_holds_in_its_experiment(paper_results, id):
    evidence = paper_results[id].evidence
    assert evidence.holds and evidence.slack > 1


def test_the_peeling_sum_has_no_factor_of_two_to_spare():
    halved = replace(
        concentration.peeling_sum,
        states="blocks(K + 1)/tau*delta/4 <= delta/2",
        proof=(),
        witness={"tau": "4", "K": "2", "delta": "1"},
    )
    assert prove(halved).verdict == "refuted"


@pytest.mark.parametrize("barrier", [lambda s: 2, lambda s: 1.2 * math.sqrt(s), lambda s: s + 1])
def test_crossing_chances_agree_with_a_count_of_paths(barrier):
    crossing = sum(
        any(total >= barrier(s) for s, total in enumerate(accumulate(steps), start=1))
        for steps in product((-1, 1), repeat=10)
    )
    assert coin_crossing(10, barrier) == crossing / 2**10


def test_an_experiment_fails_when_one_bound_does():
    evidence = tightest("Trial", [Comparison(1, 3, "loose"), Comparison(2, 1, "broken")])
    assert (evidence.holds, evidence.slack) == (False, 0.5)
    assert "broken" in evidence.summary
