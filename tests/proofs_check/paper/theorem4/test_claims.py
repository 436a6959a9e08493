"""Theorem 4: its verdicts and its experiments."""

from dataclasses import replace

import pytest

from proofs_check.claims.results import with_repairs
from proofs_check.paper.theorem4 import proofs as lower_bounds
from proofs_check.runner.prover import prove

#: Each claim's verdict, and its repair's.
VERDICTS = {
    "theorem4.excess": ("refuted", "conditional"),
    "theorem4.excess.sum": ("conditional", None),
    "theorem4.excess.one-term": ("refuted", "proved"),
    "theorem4.excess.gap-one": ("refuted", "proved"),
    "theorem4.excess.rate": ("refuted", "proved"),
    "theorem4.ratio": ("conditional", None),
    "theorem4.ratio.sum": ("refuted", "conditional"),
    "theorem4.ratio.one-term": ("proved", None),
    "theorem4.ratio.rate": ("proved", None),
    "theorem4.maximum": ("conditional", None),
    "theorem4.maximum.sum": ("refuted", "conditional"),
    "theorem4.maximum.one-term": ("proved", None),
    "theorem4.maximum.rate": ("proved", None),
}


def test_verdicts(paper_results):
    results = [paper_results[claim.id] for claim in lower_bounds.CLAIMS]
    assert {r.id: (r.verdict, getattr(r.repair, "verdict", None)) for r in results} == VERDICTS


@pytest.mark.parametrize("id", [id for id, pair in VERDICTS.items() if "conditional" in pair])
def test_exact_regret_agrees_with_each_probabilistic_verdict(paper_results, id):
    for result in with_repairs([paper_results[id]]):
        assert result.evidence.holds == (result.verdict == "conditional")


@pytest.mark.parametrize("id", ["theorem4.ratio", "theorem4.maximum"])
def test_the_surviving_lines_hold_with_one_constant_for_every_m(paper_results, id):
    assert (paper_results[id].constant, paper_results[id].fixed) == ("4*sqrt(e)", ())


def test_the_first_line_fails_even_with_a_constant_that_depends_on_m(paper_results):
    result = paper_results["theorem4.excess"]
    assert (result.fixed, result.witness["M"]) == (("M",), "2")


def test_the_remark_on_the_arithmetic_grid_falls_with_it(paper_results):
    result = paper_results["arithmetic.optimal-excess"]
    assert (result.verdict, result.repair.verdict) == ("refuted", "conditional")


@pytest.mark.parametrize("M", [2, 3, 4])
def test_the_repaired_first_line_is_not_empty_at_the_size_of_a_trial(paper_results, M):
    bound = paper_results["theorem4.excess.repair"].statement.split(">=")[1]
    assert prove(f"{bound} > 0", given=["T == 10^4", f"M == {M}"]).verdict == "proved"


def test_a_larger_exponent_for_the_ratio_is_refuted():
    family = {"T": "n^6", "M": "2", "t(j)": "if(j <= 0, 0, if(j <= 1, n^3, n^6))", "B": "n^3"}
    stronger = replace(
        lower_bounds.ratio_rate, states="B >~ T^(2/(M + 1))", proof=(), witness=family, growth="n/2"
    )
    assert prove(stronger, timeout=60).verdict == "refuted"
