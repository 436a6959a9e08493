"""The sums S_k."""

from dataclasses import replace

import pytest

from proofs_check.paper.lemma_b3 import sums
from proofs_check.runner.prover import prove


@pytest.mark.parametrize("id", ["sums.closed-form", "sums.recurrence"])
def test_verdicts(paper_results, id):
    assert paper_results[id].verdict == "proved"


def test_a_changed_exponent_is_refuted():
    changed = replace(sums.closed_form, states="total(k) == 2 - 2^(-k - 1)", proof=())
    assert prove(changed, timeout=60).verdict == "refuted"


def test_a_changed_summand_is_refuted():
    changed = replace(sums.closed_form, define=[sums.SUM.replace("2^", "3^")])
    result = prove(changed, timeout=60)
    assert result.verdict == "refuted" and int(result.witness["k"]) >= 1


def test_the_recurrence_does_not_reach_below_minus_one():
    result = prove(replace(sums.recurrence, given=["k >= -2"]), timeout=60)
    assert (result.verdict, result.witness) == ("refuted", {"k": "-2"})
