"""Whole files that a careless reader would get wrong."""

import tomllib
from pathlib import Path

import pytest

from proofs_check import InputError, prove_file

HERE = Path(__file__).parent
CASES = tomllib.loads((HERE / "misreads.toml").read_text())["case"]
ROWS = [
    [part.strip() for part in row.split("|", 2)]
    for row in (HERE / "spellings.txt").read_text().splitlines()
    if row and not row.startswith("#")
]


def outcome(path):
    """The verdicts, and the refusals."""
    try:
        suite = prove_file(path, timeout=60)
    except InputError as error:
        return set(), [str(error)]
    return {result.verdict for result in suite.results}, [error.text for error in suite.errors]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_a_file_comes_out_as_its_author_means_it(tmp_path, case):
    for name, text in case["files"].items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    verdicts, refusals = outcome(next(tmp_path.glob("main.*")))
    if case["is"] == "true":
        assert not verdicts & {"refuted", "ill-posed"}
    else:
        assert (verdicts == {"proved"} and not refusals) == (case["is"] == "ordinary")


@pytest.mark.parametrize(("expected", "keys", "display"), ROWS)
def test_other_spellings(tmp_path, expected, keys, display):
    lines = [line.strip() for line in keys.split(";;") if line]
    mark = "".join(f"% {line}\n" for line in ["check"] * ("check" not in lines) + lines)
    if not display.startswith((r"\[", "$$", r"\begin")):
        display = rf"\begin{{align}} {display} \end{{align}}"
    (tmp_path / "a.tex").write_text(mark + display)
    verdicts, refusals = outcome(tmp_path / "a.tex")
    if expected in ("proved", "refuted", "open"):
        assert not refusals
        worst = {"proved": "proved", "refuted": "refuted", "open": "undecided"}[expected]
        assert worst in verdicts and verdicts <= {"proved", worst}
    else:
        assert expected in " ".join(refusals)
