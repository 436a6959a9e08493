import os
import subprocess
import sys

import pytest

from proofs_check.runner.prover import prove
from proofs_check.testing import assert_proved, assert_verdict

FILE = """
[[claim]]
id = "holds"
states = "x <= abs(x)"

[[claim]]
id = "fails"
states = "(x - 7)^2 > 0"
"""


def test_one_line_assertions():
    assert assert_proved("n <= n^2", integer=["n"]).verdict == "proved"
    assert assert_verdict(prove("x <= x^2"), "refuted").witness
    with pytest.raises(AssertionError, match=r"(?s)expected proved, but refuted.*x = 7"):
        assert_proved("(x - 7)^2 > 0")


def run_pytest(folder, *arguments):
    command = [sys.executable, "-m", "pytest", "-v", "-p", "proofs_check.pytest_plugin"]
    environment = {**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = subprocess.run(
        [*command, *arguments], cwd=folder, env=environment, capture_output=True, text=True
    )
    return done.stdout


def test_pytest_gives_one_test_a_claim(tmp_path):
    for name in ("my-claims.toml", "other.toml"):
        (tmp_path / name).write_text(FILE)
    (tmp_path / "test_it.py").write_text(
        "from proofs_check.testing import claim_tests\ntest_other = claim_tests('other.toml')\n"
    )
    out = run_pytest(tmp_path)
    assert "my-claims.toml::holds PASSED" in out
    assert "test_it.py::test_other[fails] FAILED" in out
    assert "2 failed, 2 passed" in out
    assert out.count("witness x = 7") >= 2


def test_a_named_file_is_collected_and_a_fault_in_it_is_one_line(tmp_path):
    (tmp_path / "other.toml").write_text(FILE.replace("states", "state"))
    out = run_pytest(tmp_path, "other.toml")
    assert "did you mean 'states'?" in out
    assert "Traceback" not in out


def test_the_plugin_loads_no_prover():
    script = "import sys, proofs_check.pytest_plugin; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "pytest" in loaded.split()
    assert not {"z3", "sympy", "numpy", "flint"} & set(loaded.split())


def test_a_marked_source_gives_one_test_a_relation(tmp_path):
    source = "% check: c\n% trust: 1\n\\[ \\Pr(A) \\le x \\le |x| \\\\\n < |x| \\le \\sin x \\]"
    for name in ("named.tex", "listed.tex", "other.tex"):
        (tmp_path / name).write_text(source)
    out = run_pytest(tmp_path, "-o", "claims_files=listed.tex", "-o", "claims_timeout=120")
    outcomes = ("1 SKIPPED", "2 PASSED", "3 FAILED", "4 FAILED")
    assert all(f"listed.tex::c.{outcome}" in out for outcome in outcomes)
    assert "listed.tex:4: expected proved, but refuted" in out
    assert "other.tex" not in out
    assert "4 tests collected" in run_pytest(tmp_path, "named.tex", "--collect-only")
