"""`--proofs` and `--afresh` at each door."""

import json
import os
import signal
import subprocess
import sys
from contextlib import nullcontext

import pytest

from proofs_check.cli import verdicts
from proofs_check.runner import workers
from proofs_check.testing import assert_proved
from tests.proofs_check.cli.running import refusal, run

CLAIMS = '[[claim]]\nid = "tangent"\nstates = "log(1+x) <= x"\ngiven = ["x > -1"]\n'


@pytest.fixture(autouse=True)
def claims(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "claims.toml").write_text(CLAIMS)


def test_a_stored_proof_needs_no_time_to_search_and_rechecks():
    assert run("prove --file claims.toml --timeout 1e-6").status == 1
    assert run("prove --file claims.toml --timeout 300 --proofs p.json").status == 0
    assert run("prove --file claims.toml --timeout 1e-6 --proofs p.json").status == 0
    assert run("prove 'log(1+x) <= x' --given 'x > -1' --timeout 1e-6 --proofs p.json").status == 0
    assert_proved("log(1+x) <= x", given=["x > -1"], timeout=1e-6, proofs="p.json")
    assert run("recheck p.json").status == 0


def test_the_claims_file_is_not_overwritten(tmp_path):
    assert "not a file of proofs" in refusal("prove --file claims.toml --proofs claims.toml")
    assert (tmp_path / "claims.toml").read_text() == CLAIMS


@pytest.mark.parametrize("command", ["prove", "report out"])
@pytest.mark.parametrize("cause", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_keeps_the_proofs_found_so_far(monkeypatch, command, cause):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    with monkeypatch.context() as patch:
        stop = nullcontext(lambda *_: os.kill(os.getpid(), cause))
        patch.setattr(verdicts, "progress", lambda _: stop)
        outcome = run(f"{command} --file claims.toml --timeout 300 --proofs p.json")
    signal.signal(signal.SIGINT, before)
    assert outcome == (128 + cause, "", "interrupted\n")
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
    assert run("prove --file claims.toml --timeout 1e-6 --proofs p.json").status == 0


def test_a_report_keeps_its_proofs(tmp_path):
    run("report out --file claims.toml --timeout 300 --proofs p.json")
    run("report out --file claims.toml --timeout 1e-6 --proofs p.json")
    (result,) = json.loads((tmp_path / "out/results.json").read_text())["claims"]
    assert result["verdict"] == "proved"


@pytest.mark.slow
def test_pytest_starts_a_file_when_asked_and_then_finds_it(tmp_path):
    def pytest_with(*options):
        words = [word for option in options for word in ("-o", option)]
        command = [sys.executable, "-m", "pytest", "-p", "no:hypothesispytest", *words]
        return subprocess.run(command, capture_output=True, timeout=600).returncode

    assert pytest_with("claims_timeout=300", "claims_proofs={stem}.proofs.json") == 0
    assert pytest_with("claims_timeout=1e-6") == 0
    (tmp_path / "claims.proofs.json").unlink()
    assert pytest_with("claims_timeout=1e-6") == 1
    assert not (tmp_path / "claims.proofs.json").exists()


@pytest.mark.parametrize(("line", "searches"), [("check eq2", 0), ("check eq2 --afresh", 1)])
def test_check_searches_only_when_told_to(monkeypatch, line, searches):
    asked = []
    monkeypatch.setattr(workers.SEARCH, "call", lambda *job, seconds: asked.append(job))
    assert run(f"{line} --json").status == 0
    assert bool(asked) == searches


def test_one_claim_is_checked_without_numpy():
    code = "import sys, proofs_check; proofs_check.check('eq2'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], timeout=600).returncode == 0
