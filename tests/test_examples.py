"""The examples compile, and pass as a user would run them."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_check import prove, prove_file, read_paper
from tests.proofs_check.report.tools import tool

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(EXAMPLES, tmp_path / "examples")


def test_the_note_compiles_to_two_pages(folder):
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "ucb.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    assert re.search(r"Output written on ucb.pdf \(2 pages", log), log[-2000:]


def test_the_note_trusts_hoeffding_alone(folder):
    suite = prove_file(folder / "ucb.tex", timeout=120)
    assert suite.passed, str(suite)
    assert [note.id for note in suite.trusted] == ["hoeffding.1"]
    assert suite.results["regret"].rests_on == ("hoeffding.1",)
    assert not any(result.warnings for result in suite.results)


def test_a_slip_in_the_note_is_found_at_its_line(folder):
    source = (folder / "ucb.tex").read_text()
    slip = r"&\le \sqrt{7 T \log T}"
    source = source.replace(slip.replace("7", "8"), slip)
    (folder / "ucb.tex").write_text(source)
    result = prove(read_paper(folder / "ucb.tex").everything["worst-gap.2"], timeout=120)
    assert (result.verdict, result.line) == (
        "refuted",
        source[: source.index(slip)].count("\n") + 1,
    )


def test_the_claims_file_and_the_test_module_pass(folder):
    command = [sys.executable, "-m", "pytest", "-q", "-o", "claims_timeout=120"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert "12 passed" in done.stdout, done.stdout
