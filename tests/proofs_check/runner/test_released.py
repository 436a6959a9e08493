"""The whole `check --json` of the first release still rechecks."""

import json
import lzma
from pathlib import Path

from proofs_check import Report, recheck

RELEASED = Path(__file__).parent.parent / "saved" / "check-0.1.0.json.xz"


def test_the_results_of_the_first_release_are_valid():
    saved = json.loads(lzma.decompress(RELEASED.read_bytes()))
    certified = [r for c in saved["claims"] for r in (c, c["repair"]) if r and r["certificate"]]
    outcome = recheck(saved)
    assert outcome.problems == ()
    assert outcome.checked == len(certified) > 100


def test_of_the_released_proofs_over_the_whole_line_just_the_wrong_ones_fall():
    found = recheck(Path(__file__).parents[1] / "saved" / "faulty" / "whole-line-0.1.0.json")
    assert found.checked == 10
    # These two have no value at 0.
    assert [problem.partition(":")[0] for problem in found.problems] == ["claim-6", "claim-7"]


def test_a_report_is_still_made_from_its_files_alone():
    assert Report((Path("index.html"),)).files == (Path("index.html"),)
