"""The prover on the tests' statements: how many it decides, and how quickly."""

import json
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import ROOT, Row, python_usage, wall_seconds
from proofs_check import Result, prove
from proofs_check.readers.files.claims_file import read_claims

CORPUS = ROOT / "tests" / "proofs_check" / "corpus"
STORED = 200


class Trial(NamedTuple):
    result: Result
    expected: str
    seconds: float


def _tried(*paths: Path) -> list[Trial]:
    def timed(entry) -> Trial:  # type: ignore[no-untyped-def]
        start = time.perf_counter()
        return Trial(prove(entry.claim), entry.expect, time.perf_counter() - start)

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(timed, (entry for path in paths for entry in read_claims(path))))


def _right(trials: list[Trial]) -> list[Trial]:
    return [trial for trial in trials if trial.result.verdict == trial.expected]


def _stored(results: list[Result]) -> Row:
    """A first and a second run of one claims file, spread evenly over `results`."""
    lines = []
    for number in range(STORED):
        result = results[number * len(results) // STORED]
        keys = {key: getattr(result, key) for key in ("given", "integer", "fixed", "define")}
        keys |= {"id": f"claim-{number}", "states": result.statement, "expect": result.verdict}
        keys |= {"eventually": result.eventually}
        lines += ["[[claim]]", *(f"{k} = {json.dumps(v)}" for k, v in keys.items() if v)]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "claims.toml").write_text("\n".join(lines), encoding="utf-8")
        line = f"prove --file {folder}/claims.toml --timeout 60 --proofs {folder}/proofs.json"
        first, again = wall_seconds(line), wall_seconds(line, repeats=2)
    what = f"{STORED} unchanged claims with `--proofs`, against their first run"
    return Row(what, again, first, at_most=0.25)


def _chain(links: int) -> float:
    given = ["x0 > 0", *(f"x{i} < x{i + 1}" for i in range(links))]
    start = time.perf_counter()
    if prove(f"log(1 + x0) < x{links}", given=given, timeout=600).verdict != "proved":
        raise RuntimeError(f"a chain of {links} hypotheses was not proved")
    return time.perf_counter() - start


def run() -> list[Row]:
    path = CORPUS / "practice.toml"
    texts = sorted(CORPUS.glob("*lemmas.toml"))
    practice, lemmas = _tried(path), _tried(*texts)
    others = _tried(*sorted(set(CORPUS.glob("*.toml")) - {path, *texts}))
    every = (*practice, *lemmas, *others)
    wrong = sum(t.result.verdict not in (t.expected, "undecided") for t in every)
    median, other = (statistics.median(t.seconds for t in ts) for ts in (practice, others))
    cold = wall_seconds("prove log(1+x)<=x --given x>-1", repeats=3)
    sympy = python_usage(["-c", "import sympy"]).seconds
    unaided = [t.result for t in _right(others) if t.result.certificate and not t.result.rests_on]
    return [
        Row(
            "Practice statements as expected, of all",
            len(_right(practice)),
            len(practice),
            "",
            at_least=1,
        ),
        Row("Their median time, against the limit", median, 0.5, at_most=1),
        Row(
            "Other statements as expected, of all",
            len(_right(others)),
            len(others),
            "",
            at_least=0.85,
        ),
        Row("Their median time, against the limit", other, 0.5),
        Row(
            "Lemmas of texts as expected, of all",
            len(_right(lemmas)),
            len(lemmas),
            "",
            at_least=0.75,
        ),
        Row(
            "Their median time, against a second",
            statistics.median(t.seconds for t in lemmas),
            1,
            at_most=1,
        ),
        Row("Wrong verdicts, of all", wrong, len(every), "", at_most=0),
        Row("One `prove` from a cold start, against `import sympy`", cold, sympy),
        Row("A chain of 100 hypotheses, against 10", _chain(100), _chain(10)),
        _stored(unaided),
    ]
