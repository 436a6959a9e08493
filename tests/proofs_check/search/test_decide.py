"""What a user is told beside the verdict: thresholds, constants, families and advice."""

import re
import time
from fractions import Fraction

import pytest

from proofs_check import LIBRARY, Claim, prove, recheck
from proofs_check.readers import intake
from proofs_check.search.decide import propose

AMPLY = 300
COUNTS = {"given": ["T >= 1"], "integer": ["T"], "timeout": AMPLY}


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("sum(t, 1, T, 1/t^2) <= 2", "proved"),
        ("sum(t, 1, T, 1/t) <= 100", "refuted"),
        ("sum(t, 0, T, 1/t) >= 0", "ill-posed"),
        ("sum(t, T, inf, 1/t) >= 0", "ill-posed"),
        ("integral(x, 0, T, 1/x) >= 0", "ill-posed"),
        ("integral(x, 0, inf, exp(-T*x)) == 1/T", "proved"),
        ("product(t, 1, T, 1 + 1/t) == T + 1", "proved"),
        ("T! <= e*sqrt(T)*(T/e)^T", "proved"),
    ],
)
def test_each_kind_of_range_is_decided_and_rechecked(statement, verdict):
    result = prove(statement, **COUNTS)
    assert result.verdict == verdict
    assert recheck(result).valid


def test_a_threshold_lies_just_past_the_last_failure():
    last = max(n for n in range(1, 1000) if n**4 > 2**n)
    result = prove("n^4 <= 2^n", integer=["n"], eventually="n", timeout=AMPLY)
    assert last < int(result.threshold) <= last + 2


def test_hypotheses_that_keep_the_variable_bounded_prove_nothing():
    result = prove("T < 0", given=["T <= 10"], eventually="T", timeout=AMPLY)
    assert result.verdict == "ill-posed"
    assert recheck(result).valid


def test_a_family_is_not_indexed_by_a_variable_of_the_statement():
    result = prove("T <~ n", given=["T >= 1", "n >= 1"], timeout=AMPLY)
    index = result.certificate["index"]
    assert index not in ("T", "n")
    assert index in result.witness["T"]
    assert f"every integer {index} >=" in result.detail


@pytest.mark.parametrize(("bound", "verdict"), [("0", "proved"), ("1", "refuted")])
def test_a_free_sequence_needs_no_hint(bound, verdict):
    claim = Claim(
        "c", f"a(1) + a(2) > {bound}", given=["forall(j, a(j) > 0)"], define=["free a(j)"]
    )
    assert prove(claim, timeout=AMPLY).verdict == verdict


def test_nothing_meets_the_hypothesis_false():
    assert prove("x > 0", given=["false"], timeout=AMPLY).verdict == "ill-posed"


def test_an_open_statement_is_told_what_is_open_and_where_it_is_tightest(monkeypatch):
    # In this process and by its own clock, so that a busy machine changes nothing.
    monkeypatch.setattr(time, "monotonic", time.process_time)
    # True by Euler's value of the series, of which the kernel knows nothing.
    claim = Claim("c", "x*sum(k, 1, inf, 1/k^4) <= x*pi^4/90 + (x - 2)^2", given=["1 <= x <= 3"])
    answer = propose(intake.entry(claim), intake.hints(claim), {}, list(LIBRARY), 4)
    assert "certificate" not in answer
    assert "left open: x*sum(k, 1, inf, 1/k^4) <=" in answer["detail"]
    assert "sample points" in answer["detail"]
    tightest = re.search(r"tightest at x = ([\d/]+)", answer["detail"])[1]
    assert abs(Fraction(tightest) - 2) < 0.1


def test_the_manual_lists_the_library(pytestconfig):
    manual = (pytestconfig.rootpath / "docs" / "proving.md").read_text("utf-8")
    assert [id for id in LIBRARY if f"`{id}`" not in manual] == []
