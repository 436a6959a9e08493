import io
import json
import sys

import pytest

from proofs_check.cli import main
from tests.proofs_check import small_paper
from tests.proofs_check.cli.running import refusal, run, run_json


@pytest.fixture(autouse=True)
def _small_paper():
    with small_paper.installed():
        yield


def test_the_errors_come_first_and_the_status_is_0():
    outcome = run("check")
    assert outcome.status == 0
    assert outcome.out.splitlines()[1:8] == [
        "Needs a statement mended:",
        "  Equation (1): a floor loses something. [rounding]",
        "False as printed:",
        "  Proof of Theorem 2: A square is larger. [chance.slip]",
        "Not reproduced in our simulations:",
        "  Section 6: One policy wins. [seen]",
        "",
    ]
    counts = "5 statements: 2 proved, 1 conditional, 1 not reproduced, 1 refuted; 1 proof step: 1"
    assert counts in " ".join(outcome.out.split())


def test_our_own_statement_and_a_former_id_still_answer():
    assert "ours, not the paper's" in run("check aside").out
    assert run("check survivor.repair").out.startswith("survivor: proved")


def test_a_refuted_claim_in_full():
    out = " ".join(run("check ROUNDING").out.split())
    for part in (
        "rounding: refuted Section 1, (1).",
        "Claimed u ≤ ⌊u⌋ Given u ≥ 1 Witness u = 3/2",
        "In our judgement it needs a statement mended.",
        "Repaired u ≤ 2·⌊u⌋",
        "The repaired statement is proved.",
        "The left side ≤ 2·⌊u⌋, by aux.half with x = u.",
        "Still standing (proved): survivor. Still standing (conditional): chance.",
    ):
        assert part in out


def test_a_conditional_claim_shows_its_assumptions_and_its_slack():
    out = run("check chance").out
    for part in ("assume.tail: A tail bound.", "By cases on n ≥ 2.", "2.5", "chance.slip"):
        assert part in out


def test_a_console_without_unicode_gets_ascii(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
    assert main(["check", "survivor"]) == 0
    assert b"T <= 3*floor(T)" in sys.stdout.buffer.getvalue()


def test_the_list_has_every_claim():
    ids = [line.split()[1] for line in run("check --list").out.splitlines()]
    assert ids == ["rounding", "chance.slip", "seen", "alone", "survivor", "chance", "aside"]


def test_json_rechecks_and_serves_for_against(tmp_path):
    data, path = run_json("check"), tmp_path / "saved.json"
    assert data["claims"][1]["used_by"] == ["survivor", "chance"]
    assert [c["rank"] for c in data["claims"][:2]] == [None, "statement"]
    assert [c["id"] for c in data["claims"] if c["ours"]] == ["aside"]
    path.write_text(json.dumps(data))
    assert run(f"recheck {path}").status == 0
    assert run_json(f"check --against {path}")["against"] == {"same": True, "changes": []}
    data["claims"][1]["verdict"] = "proved"
    path.write_text(json.dumps(data))
    changed = run(f"check --against {path}")
    assert changed.status == 1
    assert "rounding: was proved, is now refuted" in changed.out
    assert run(f"check survivor --against {path}").status == 0


def test_bad_input(tmp_path):
    assert "did you mean rounding" in refusal("check roundin")
    assert "no file" in refusal(f"check --against {tmp_path}/absent.json")


def test_report(tmp_path):
    files = run_json(f"report {tmp_path}/new/folder")["files"]
    assert sorted(files) == sorted(map(str, (tmp_path / "new/folder").iterdir()))
    assert "is a file" in refusal(f"report {files[0]}")


def test_the_timeout_reaches_the_search():
    assert run("check --timeout 60").out == run("check").out
    assert "timeout" in refusal("check --timeout -1")
