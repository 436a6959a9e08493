"""Table 1's rows as claims: the verdict follows the printed cells and the recurrence."""

from dataclasses import replace
from fractions import Fraction

import pytest
from sympy import log, sqrt

from bounds import T, a, u
from proofs_check.paper.table1.claims import row
from proofs_check.paper.table1.printed import PRINTED_TABLE
from proofs_check.runner.prover import prove

VERDICTS = {
    "table1.m2": "proved",
    "table1.m3": "refuted",
    "table1.m3.repair": "proved",
    "table1.m4": "proved",
    "table1.m5": "proved",
}


def verdict(claim):
    """Without the proof, whose lemmas a refutation does not need."""
    return prove(replace(claim, proof=(), repair=None), timeout=120).verdict


def test_verdicts(paper_results):
    assert {id: paper_results[id].verdict for id in VERDICTS} == VERDICTS


def test_the_repair_changes_one_exponent(paper_results):
    result = paper_results["table1.m3"]
    assert result.witness == {"T": "10^n"}
    assert result.repair.statement == result.statement.replace("(-1/7)", "(-2/7)")
    assert [paper_results[f"table1.m{M}"].repair for M in (2, 4, 5)] == [None] * 3


@pytest.mark.parametrize(
    ("cell", "exponents"),
    [((2, 1), ("2/3", "1/100")), ((2, 1), ("3/5", "0")), ((4, 3), ("14/15", "-3/5"))],
)
def test_a_changed_exponent_is_refuted(cell, exponents):
    table = PRINTED_TABLE | {cell: tuple(map(Fraction, exponents))}
    assert verdict(row(cell[0], table)) == "refuted"


@pytest.mark.parametrize("step", [a * sqrt(u), a * sqrt(u) / log(2 * T / u)], ids=str)
def test_a_changed_recurrence_is_refuted(step):
    assert verdict(row(4, step=step)) == "refuted"


def test_a_recurrence_with_no_order_still_gives_a_claim():
    claim = row(4, step=a * sqrt(u) * log(log(T)))
    assert claim.states == row(4).states and claim.repair is None
