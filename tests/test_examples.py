"""The examples compile, and pass as a user would run them."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.proofs_check.report.tools import tool

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(EXAMPLES, tmp_path / "examples")


def test_the_note_compiles_to_two_pages(folder):
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "ucb.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    assert re.search(r"Output written on ucb.pdf \(2 pages", log), log[-2000:]


def test_the_claims_file_and_the_test_module_pass(folder):
    command = [sys.executable, "-m", "pytest", "-q", "-o", "claims_timeout=120"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert "12 passed" in done.stdout, done.stdout
