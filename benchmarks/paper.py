"""The whole paper from cold, and the kernel's second look at it. Both use every core."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measure import Row


def _wall_seconds(words: list[str], output: Path) -> float:
    with output.open("wb") as file:
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "proofs_check", *words], stdout=file, check=True)
        return time.perf_counter() - start


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "saved.json"
        check = _wall_seconds(["check", "--json"], saved)
        recheck = _wall_seconds(["recheck", str(saved)], Path(folder) / "outcome.txt")
    return [
        Row("`check`, against the limit", check, 60, at_most=1),
        Row("`recheck`, against a third of the limit", recheck, 20, at_most=1),
        Row("`recheck`, against `check`", recheck, check, at_most=0.333),
    ]
