"""Theorem 1 against exact regret."""

import math
from collections.abc import Callable, Iterable

import numpy as np

import bounds
import grids
from grids import Grid
from grids.text import short
from policies import ExploreThenCommit, regret_curve
from policies.shared import Floats
from proofs_check.claims import Evidence
from proofs_check.paper.measuring import Comparison, tightest

#: Pairs (T, M) with T = 2KM, from the smallest.
_ARITHMETIC = ((4, 2), (60, 30), (10**4, 2), (10**4, 5), (10**6, 20), (10**10, 4), (10**10, 25))


Rate = Callable[[int, int, Floats], Floats]


def theorem1(constant: float) -> Evidence:
    """Theorem 1 with this constant."""
    return at_each_gap(grids.arithmetic, _ARITHMETIC, rate_of(bounds.theorem1()), constant)


def rate_of(theorem: bounds.Statement) -> Rate:
    def rate(T: int, M: int, gaps: Floats) -> Floats:
        values = (bounds.evaluate(theorem.bound, T=T, M=M, Delta=gap) for gap in gaps.tolist())
        return np.array([float(value) for value in values])

    return rate


def at_each_gap(
    grid: Callable[[int, int], Grid], cases: Iterable[tuple[int, int]], rate: Rate, constant: float
) -> Evidence:
    comparisons = []
    for T, M in cases:
        gaps = np.geomspace(0.1 / math.sqrt(T), 1, 25)
        regrets = regret_curve(ExploreThenCommit(grid(T, M)), gaps)
        comparisons += [
            Comparison(regret, constant * bound, f"T = {short(T)}, M = {M}, Δ = {gap:.3g}")
            for gap, regret, bound in zip(
                gaps.tolist(), regrets.tolist(), rate(T, M, gaps).tolist(), strict=True
            )
        ]
    return tightest(f"Exact Gaussian regret on {grid.__name__} grids", comparisons)
