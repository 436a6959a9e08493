"""Simulation, against numpy written out pull by pull and batch by batch."""

import csv
import math
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import grids
from benchmarks.measure import Row, command_usage, cpu_seconds
from policies import UCB2, Bernoulli, ExploreThenCommit, Gaussian, Poisson, Student, simulate
from policies.shared import Floats
from proofs_check import read_trial

GAP = 0.02
POLICY = ExploreThenCommit(grids.arithmetic(10**5, 5))
RUNS, SLOW_RUNS = 10**6, 100


def _by_numpy(runs: int, difference: Callable[[int], Floats]) -> float:
    """The mean regret, from a way to draw the difference of the arms' sums over n pulls each."""
    lead, pulls, going = np.zeros(runs), np.zeros(runs), np.ones(runs, dtype=bool)
    for time, size, z in zip(POLICY.grid.times, POLICY.grid.sizes, POLICY.z, strict=False):
        lead += difference(size // 2)
        stops = going & (np.abs(lead) > z * math.sqrt(time))
        pulls += stops * (time / 2 + (POLICY.T - time) * (lead < 0))
        going &= ~stops
    return GAP * float(pulls.mean())


def pull_by_pull() -> float:
    rng = np.random.default_rng(0)

    def sums(mean: float, pulls: int) -> Floats:
        return np.asarray(rng.normal(mean, 1, (SLOW_RUNS, pulls)).sum(axis=1))

    return _by_numpy(SLOW_RUNS, lambda pulls: sums(0.5 + GAP, pulls) - sums(0.5, pulls))


def batch_by_batch() -> float:
    rng = np.random.default_rng(0)
    return _by_numpy(RUNS, lambda pulls: rng.normal(GAP * pulls, math.sqrt(2 * pulls), RUNS))


def figure2() -> None:
    """Four policies and four families, with 100 runs at each of eight horizons."""
    for T in (1000, 2500, 5000, 10_000, 25_000, 50_000, 100_000, 250_000):
        batched = [ExploreThenCommit(grids.paper_grid(kind, T, 5)) for kind in grids.KINDS]
        for family in (Gaussian, Bernoulli, Poisson, Student):
            simulate(UCB2(T), family(0.1), runs=100)
            for policy in batched:
                simulate(policy, family(0.1), runs=100)


def on_data() -> list[Row]:
    """A million rows, with outcomes that are nearly all distinct: the slowest kind."""
    rng = np.random.default_rng(0)
    rows = zip(rng.choice(["drug", "placebo"], 10**6), rng.normal(50, 10, 10**6), strict=True)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "trial.csv")
        path.write_text("arm,score\n" + "".join(f"{arm},{value:.6f}\n" for arm, value in rows))

        def bare() -> object:
            with path.open(newline="") as file:
                return [(row["arm"], float(row["score"])) for row in csv.DictReader(file)]

        reading = cpu_seconds(partial(read_trial, path), bare, repeats=2)
        whole = command_usage(f"simulate 200,1000,10000 --z 2 --data {path}", repeats=2)
    return [
        Row("Reading 10^6 rows, against `csv.DictReader` and `float`", *reading),
        Row("`simulate --data` on 10^6 rows, against 5 s", whole.seconds, 5, at_most=1),
    ]


def run() -> list[Row]:
    huge = ExploreThenCommit(grids.arithmetic(10**300, 5))
    ours, slow, bare, at_huge = cpu_seconds(
        lambda: simulate(POLICY, Gaussian(GAP), runs=RUNS),
        pull_by_pull,
        batch_by_batch,
        lambda: simulate(huge, Gaussian(GAP * 10**-147.5), runs=RUNS),
    )
    line = f"simulate arithmetic -T 1e5 -M 5 --gap {GAP} --runs"
    tenfold = command_usage(f"{line} 1e8", repeats=1)
    longer = (partial(simulate, POLICY, Gaussian(GAP), runs=runs) for runs in (10**8, 10**7))
    rate, case = RUNS / ours, "T = 10^5, M = 5"
    return [
        Row(f"{case}, against pull-by-pull numpy", rate, SLOW_RUNS / slow, "runs/s", at_least=5000),
        Row(f"{case}, against numpy on batch sums", rate, RUNS / bare, "runs/s", at_least=0.8),
        Row("10^6 runs at T = 10^300, against T = 10^5", at_huge, ours),
        Row("Memory at 10^8 runs, against 300 MB", tenfold.megabytes, 300, "MB", at_most=1),
        Row("10^8 runs, against 10^7", *cpu_seconds(*longer, repeats=1)),
        Row("Figure 2's experiments, against 5 s", *cpu_seconds(figure2, repeats=2), 5, at_most=1),
        *on_data(),
    ]
