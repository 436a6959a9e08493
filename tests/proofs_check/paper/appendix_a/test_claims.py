"""Appendix A: its verdicts, its assumptions, and its sums against those of `bounds`."""

import math

import numpy as np
import pytest

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.appendix_a import proofs as appendix_a
from proofs_check.paper.appendix_a.claims import BY_END
from proofs_check.paper.model import TIMES
from proofs_check.paper.theorem4.experiments import batch_sums
from proofs_check.runner.prover import prove


@pytest.mark.parametrize("id", ["lemmaA1", "propositionA1.divergence"])
def test_what_stands(paper_results, id):
    assert paper_results[id].verdict == "conditional"
    assert paper_results[id].evidence.holds


@pytest.mark.parametrize("id", ["propositionA1", "propositionA1.one-round"])
def test_the_experiments_agree_with_each_refutation_and_its_repair(paper_results, id):
    printed = paper_results[id]
    assert (printed.verdict, printed.evidence.holds) == ("refuted", False)
    assert (printed.repair.verdict, printed.repair.evidence.holds) == ("conditional", True)


def test_the_average_of_the_setups_can_be_summed_but_the_worse_cannot(paper_results):
    assert paper_results["propositionA1.worse-setup"].verdict == "proved"
    worse = ["max(x1, y1) >= c1", "max(x2, y2) >= c2", "min(x1, y1, x2, y2) >= 0"]
    assert prove(paper_results["propositionA1.worse-setup"].statement, given=worse).witness


def test_the_law_of_the_observations_is_no_product(paper_results):
    step = paper_results["propositionA1.product"]
    assert (step.verdict, step.repair.verdict) == ("refuted", "conditional")


def test_lemma_a1_rests_on_two_textbook_facts(paper_results):
    expected = {"assume.total-variation", "assume.bretagnolle-huber"}
    assert set(paper_results["lemmaA1"].rests_on) == expected


@pytest.mark.parametrize("shift", [0, 0.1, 1, 3, 8])
def test_the_assumed_inequality_holds_between_normal_laws(shift):
    assert math.erf(shift / math.sqrt(8)) <= math.sqrt(-math.expm1(-(shift**2) / 2))


@pytest.mark.parametrize(("name", "repaired"), [("by_end", False), ("by_size", True)])
def test_the_sums_are_those_of_bounds(name, repaired):
    times = (10, 40, 90, 160)
    found = bounds.for_grid(times, "0.1")
    value = found.propositionA1_repaired if repaired else found.propositionA1
    same = Claim(
        id="sum",
        define=[TIMES, BY_END, appendix_a.BY_SIZE],
        given=["forall(j, t(j) == 10*j^2)"],
        states=f"abs({name}(4, 0.1)/10 - {value}) < 10^-9",
        example={"t(j)": "10*j^2"},
    )
    assert prove(same, timeout=60).verdict == "proved"
    assert batch_sums(times, np.array([0.1]), repaired=repaired) == pytest.approx([float(value)])
