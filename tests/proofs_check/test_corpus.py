"""The prover on whole files of statements whose truth is known."""

from pathlib import Path

import pytest

from proofs_check import prove_file, recheck

FILES = sorted((Path(__file__).parent / "corpus").glob("*.toml"))
#: The others take minutes to search, in all.
QUICK = ("practice", "ill-posed")
SAVED = sorted((Path(__file__).parent / "saved").glob("*.json"))


@pytest.mark.parametrize(
    "path",
    [pytest.param(p, id=p.stem, marks=[pytest.mark.slow] * (p.stem not in QUICK)) for p in FILES],
)
def test_no_verdict_is_wrong_and_nearly_all_are_reached(path):
    suite = prove_file(path, timeout=30)
    missed = {r.id: r.verdict for r in suite.results if r.verdict != suite.expected[r.id]}
    assert set(missed.values()) <= {"undecided"}
    assert len(missed) <= (0 if path.stem.startswith("practice") else len(suite.results) // 20), (
        missed
    )
    assert recheck(suite.results).problems == ()


@pytest.mark.parametrize("path", SAVED, ids=[path.stem for path in SAVED])
def test_files_of_each_released_format_still_check(path):
    outcome = recheck(path)
    assert outcome.problems == ()
    assert outcome.checked >= 39
