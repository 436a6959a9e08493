"""The orders of the minimax grid for every M, and the range of alpha."""

from dataclasses import replace

import pytest

import bounds
from proofs_check.paper import notation
from proofs_check.paper.exponents import proofs as exponents
from proofs_check.paper.exponents.lemmas import ceiling
from proofs_check.runner.prover import prove


@pytest.mark.parametrize("id", ["minimax.exponents", "minimax.alpha-range"])
def test_verdicts(paper_results, id):
    assert paper_results[id].verdict == "proved"


def test_the_order_is_two_sided_with_a_constant_in_m_alone(paper_results):
    result = paper_results["minimax.exponents"]
    assert result.statement.count("<~") == 2
    assert (result.fixed, result.constant, result.rests_on) == (("M",), "8^M", ())


def test_alpha_is_negative_with_one_batch():
    result = prove(replace(exponents.alpha_range, given=["M >= 1"]), timeout=60)
    assert (result.verdict, result.witness) == ("refuted", {"M": "1"})


def test_a_changed_exponent_is_refuted():
    changed = replace(
        exponents.exponents,
        states=exponents.exponents.states.replace("S(m - 2)/2", "S(m - 2)/4"),
        proof=(),
        witness={"T": "10^n", "M": 3, "m": 2},
        growth="n^(1/4)/100",
    )
    assert prove(changed, timeout=60).verdict == "refuted"


def test_the_induction_reads_the_encoded_recurrence():
    doubled = notation.recurrence(2 * bounds.recurrence())
    changed = replace(
        ceiling,
        define=[doubled if line == notation.U else line for line in ceiling.define],
        proof=(),
        witness={"a": 1, "b": "e", "w": 1, "k": 2},
    )
    assert prove(changed, timeout=60).verdict == "refuted"
