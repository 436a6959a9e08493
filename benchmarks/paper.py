"""Whole commands from a cold start, on every core, against the first release in the same run."""

import subprocess
import tempfile
from pathlib import Path

from benchmarks.measure import ROOT, Row, wall_seconds

#: It searched for every proof on every run.
FIRST_RELEASE = "85de488"


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
        if archive.returncode:
            raise RuntimeError(f"the peer is commit {FIRST_RELEASE}; run this in a full git clone")
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        peer = Path(folder)
        for tree in (ROOT, peer):  # so that Python has compiled both
            wall_seconds("check eq2 --json", tree)
        # Each peer runs between the runs that it is set against, so that noise falls on all alike.
        single = wall_seconds("check eq2")
        one = wall_seconds("check eq2", peer)
        single, stored = min(single, wall_seconds("check eq2")), wall_seconds("check")
        whole = wall_seconds("check", peer)
    stored, afresh = min(stored, wall_seconds("check")), wall_seconds("check --afresh")
    recheck = wall_seconds("recheck proofs_check/paper/proofs.json")
    return [
        Row("`check`, against the first release", stored, whole, at_most=0.25),
        Row("`check eq2`, against the first release", single, one, at_most=0.15),
        Row("`check --afresh`, against the first release's `check`", afresh, whole, at_most=1),
        Row(
            "`recheck` of the shipped proofs, against `check --afresh`",
            recheck,
            afresh,
            at_most=0.333,
        ),
    ]
