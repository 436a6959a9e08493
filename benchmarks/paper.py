"""Whole commands from a cold start, on every core, against the first release in the same run."""

import compileall
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.measure import ROOT, Row, wall_seconds

#: It searched for every proof on every run.
FIRST_RELEASE = "85de488"
PACKAGES = ("grids", "bounds", "policies", "proofs_check")


def wall_in_turns(*commands: tuple[str, Path], repeats: int) -> list[float]:
    """The median time of each. They take turns, so that noise falls on all alike.

    The least would favour a short command, which can fit into a quiet moment.
    """
    turns = [[wall_seconds(*command) for command in commands] for _ in range(repeats)]
    return [median(times) for times in zip(*turns, strict=True)]


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
        if archive.returncode:
            raise RuntimeError(f"the peer is commit {FIRST_RELEASE}; run this in a full git clone")
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        peer = Path(folder)
        for package in (tree / name for tree in (ROOT, peer) for name in PACKAGES):
            compileall.compile_dir(package, quiet=1)  # as an installation does
        single, one = wall_in_turns(("check eq2", ROOT), ("check eq2", peer), repeats=7)
        stored, whole, afresh, recheck = wall_in_turns(
            ("check", ROOT),
            ("check", peer),
            ("check --afresh", ROOT),
            ("recheck proofs_check/paper/proofs.json", ROOT),
            repeats=3,
        )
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
