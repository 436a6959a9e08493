"""A failure cannot be mistaken for a success, as by `assert prove("1 > 2")`."""

from dataclasses import replace
from typing import get_args

import pytest

from proofs_check import Result, Results, Suite, compare, prove, recheck
from proofs_check.claims.notes import Note
from proofs_check.claims.results import Verdict


def result(verdict, id="a", **fields):
    return Result(id=id, verdict=verdict, statement="x > 0", **fields)


@pytest.mark.parametrize("verdict", get_args(Verdict))
def test_only_what_is_proved_is_true(verdict):
    sound = verdict in ("proved", "conditional")
    assert bool(result(verdict)) is sound
    assert bool(Results((result("proved", "b"), result(verdict)))) is sound
    assert bool(Results((result("proved", repair=result(verdict, "a.repair")),))) is sound


def test_a_repair_or_an_empty_run_is_no_success():
    assert not result("refuted", repair=result("proved", "a.repair"))
    assert not Results(())


def test_a_suite_is_true_if_all_came_out_as_expected():
    suite = Suite(Results((result("refuted"),)), {"a": "refuted"})
    assert suite
    assert not replace(suite, expected={"a": "proved"})
    assert not replace(suite, errors=(Note("a.tex", 1, "cannot read"),))


def test_a_comparison_and_a_recheck_are_true_if_they_found_nothing():
    refuted = prove("1 > 2", timeout=120)
    true, forged = Results((refuted,)), Results((replace(refuted, verdict="proved"),))
    assert compare(true, true) and not compare(true, forged)
    assert recheck(true) and not recheck(forged)


def test_a_repair_that_fails_is_still_shown():
    failed = result("refuted", repair=result("undecided", "a.repair"))
    assert failed.to_json()["repair"]["verdict"] == "undecided"
    assert "repair undecided" in str(failed)
    assert Results((failed,))["a.repair"] is failed.repair
