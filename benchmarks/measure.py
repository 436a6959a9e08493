"""What every benchmark shares: the row it reports, and the ways it measures."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Row:
    """One comparison: `ours / peer`, both in `unit`, held to `at_most` or `at_least` if given."""

    what: str
    ours: float
    peer: float
    unit: str = "s"
    at_most: float | None = None
    at_least: float | None = None

    @property
    def ratio(self) -> float:
        return self.ours / self.peer

    @property
    def met(self) -> bool | None:
        """Whether the target is met; None where there is none."""
        if self.at_most is not None:
            return self.ratio <= self.at_most
        return None if self.at_least is None else self.ratio >= self.at_least


class Usage(NamedTuple):
    """What one process used: CPU time, and peak resident memory."""

    seconds: float
    megabytes: float


def cpu_seconds(*works: Callable[[], object], repeats: int = 5) -> list[float]:
    """The best CPU time of each work. They take turns, so that noise falls on all alike."""
    best = [float("inf")] * len(works)
    for _ in range(repeats):
        for index, work in enumerate(works):
            start = time.process_time()
            work()
            best[index] = min(best[index], time.process_time() - start)
    return best


# Linux counts the parent's memory at the fork towards a child's peak, so a bare Python, and not
# the benchmark with all that it has imported, must be the parent.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


def python_usage(arguments: Sequence[str], *, repeats: int = 3) -> Usage:
    """The least usage of a fresh `python ARGUMENTS`, such as `["-c", code]`."""
    launch = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, *arguments]
    environment = {**os.environ, "OMP_NUM_THREADS": "1"}
    units_per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    runs = []
    for _ in range(repeats):
        done = subprocess.run(launch, capture_output=True, text=True, env=environment, check=False)
        if done.returncode:
            raise RuntimeError(f"python {' '.join(arguments)} failed:\n{done.stderr}")
        seconds, peak = map(float, done.stdout.split())
        runs.append(Usage(seconds, peak / units_per_megabyte))
    return Usage(min(run.seconds for run in runs), min(run.megabytes for run in runs))


def wall_seconds(line: str, tree: Path = ROOT, *, repeats: int = 1) -> float:
    """The least wall time of `batched-bounds LINE`, as the source in `tree` has it."""
    command = [sys.executable, "-m", "proofs_check", *line.split()]
    environment = {**os.environ, "PYTHONPATH": str(tree)}
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, cwd=tree, env=environment, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode:
            told = (done.stdout + done.stderr).decode(errors="replace")[-2000:]
            raise RuntimeError(f"batched-bounds {line} failed:\n{told}")
    return min(times)


def command_usage(line: str, *, repeats: int = 3) -> Usage:
    """The usage of `batched-bounds LINE`, start-up included. Spaces separate the arguments."""
    return python_usage(["-m", "proofs_check", *line.split()], repeats=repeats)
