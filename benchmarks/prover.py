"""The prover on the tests' statements: how long each takes, and how many are decided."""

import statistics
import time
from pathlib import Path

from benchmarks.measure import Row, growth, python_usage
from proofs_check import prove
from proofs_check.readers.claims_file import read_claims

CORPUS = Path(__file__).parent.parent / "tests" / "proofs_check" / "corpus"
# The search is called directly, so that its time and memory are this process's own.
_CHAIN = """
from proofs_check import Claim
from proofs_check.readers import intake
from proofs_check.search.decide import propose
n = {links}
given = ["x0 > 0", *(f"x{{i}} < x{{i + 1}}" for i in range(n))]
claim = Claim("chain", f"log(1 + x0) < x{{n}}", given=given)
found = propose(intake.entry(claim), intake.hints(claim), {{}}, [], 600)
assert found["certificate"]["kind"] == "proof"
"""


def _timed(*paths: Path) -> tuple[list[float], int, int]:
    """Each statement's wall time, how many came out as expected, and how many were wrong."""
    seconds, right, wrong = [], 0, 0
    for entry in (entry for path in paths for entry in read_claims(path)):
        start = time.perf_counter()
        verdict = prove(entry.claim).verdict
        seconds.append(time.perf_counter() - start)
        right += verdict == entry.expect
        wrong += verdict not in (entry.expect, "undecided")
    return seconds, right, wrong


def run() -> list[Row]:
    practice = CORPUS / "practice.toml"
    seconds, right, _ = _timed(practice)
    others, others_right, wrong = _timed(*sorted(set(CORPUS.glob("*.toml")) - {practice}))
    median, sympy = statistics.median(seconds), python_usage(["-c", "import sympy"]).seconds
    chains = (python_usage(["-c", _CHAIN.format(links=n)], repeats=1) for n in (3, 30))
    return [
        Row("Practice statements as expected, of all", right, len(seconds), "", at_least=1),
        Row("Their median time, against the limit", median, 0.5, at_most=1),
        Row("The same, against `import sympy`", median, sympy),
        Row("Other statements as expected, of all", others_right, len(others), "", at_least=0.85),
        Row("Wrong verdicts, of all", wrong, len(others), "", at_most=0),
        Row("Their median time, against the limit", statistics.median(others), 0.5),
        *growth("A chain of 30 hypotheses against 3", *chains),
    ]
