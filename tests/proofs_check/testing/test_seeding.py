"""A seeded search draws the same cases whatever else the program has imported."""

import subprocess
import sys

BEFORE_AND_AFTER = """
import sympy
from hypothesis import strategies as st
from proofs_check.testing import assert_regret_bound, cases

def drawn():
    seen = []
    numbers = st.tuples(*[st.integers(0, 9000)] * 50)
    noted = st.builds(lambda case, drawn: seen.append(drawn) or case, cases(), numbers)
    assert_regret_bound(sympy.Rational(1, 10**9), lower=True, cases=noted, examples=20)
    return seen

before = drawn()
import numbers_of_mine
print(len(before) >= 20, drawn() == before)
"""


def test_an_import_does_not_change_the_cases(tmp_path):
    (tmp_path / "numbers_of_mine.py").write_text(f"MINE = {list(range(101, 9000, 37))}")
    command = [sys.executable, "-c", BEFORE_AND_AFTER]
    run = subprocess.run(command, capture_output=True, text=True, timeout=600, cwd=tmp_path)
    assert run.stdout == "True True\n", run.stderr
