"""cvc5 confirms z3's steps, and catches a wrong one."""

import sys

import pytest

from proofs_check import InputError, prove, recheck
from proofs_check.kernel import arithmetic
from proofs_check.runner import second_solver, workers
from proofs_check.runner.second_solver import SecondSolver
from tests.proofs_check.cli.running import run, run_json


@pytest.fixture(scope="module")
def saved():
    return prove("log(1 + x) <= x", given=["x > -1"], timeout=300).to_json()


def test_the_command_counts_the_steps(tmp_path):
    path = tmp_path / "saved.json"
    path.write_text(run("prove 'log(1+x) <= x' --given 'x > -1' --json").out)
    counts = run_json(f"recheck {path} --second-solver")["second_solver"]
    assert counts == {"confirmed": 1, "open": 0, "contradicted": 0}
    assert "1 confirmed, 0 open, 0 contradicted" in run(f"recheck {path} --second-solver").out
    assert run_json(f"recheck {path}")["second_solver"] is None


def test_a_wrong_unsat_from_z3_makes_the_file_invalid(saved, monkeypatch):
    monkeypatch.setattr(workers.KERNEL, "call", lambda work, case, seconds: work(case))
    monkeypatch.setattr(arithmetic, "run", lambda *_: "unsat")
    false = {"format": 1, "claims": [saved | {"statement": "log(1 + x) <= x - 1"}]}
    assert recheck(false).valid
    outcome = recheck(false, second_solver=True)
    assert outcome.second_solver == SecondSolver(confirmed=0, open=0, contradicted=1)
    assert outcome.problems == ("statement: cvc5 contradicts a step of z3",)
    assert not outcome.valid


def test_a_step_left_open_is_counted_and_is_no_contradiction(saved, monkeypatch):
    def stopped(*_, seconds):
        raise workers.Stopped

    monkeypatch.setattr(second_solver._CREW, "call", stopped)
    outcome = recheck({"format": 1, "claims": [saved]}, second_solver=True)
    assert (outcome.valid, outcome.second_solver) == (True, SecondSolver(0, 1, 0))


def test_a_problem_that_cvc5_cannot_read_is_open():
    assert second_solver.opinion("(assert false)\n(assert unknown)\n(check-sat)") == "open"


def test_without_cvc5_the_message_names_the_extra(saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "cvc5", None)
    with pytest.raises(InputError, match=r"\.\[second-solver\]"):
        recheck({"format": 1, "claims": [saved]}, second_solver=True)
