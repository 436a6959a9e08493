"""Theorem 2, and what Section 4.2 draws from it, against exact regret."""

import math
from collections.abc import Iterable
from functools import cache

import numpy as np

import bounds
import grids
from grids.text import short
from policies import ExploreThenCommit, Gaussian, functional, regret_curve, simulate
from policies.shared import Floats
from proofs_check.claims import Evidence
from proofs_check.paper.arithmetic.experiments import at_each_gap, rate_of
from proofs_check.paper.measuring import Comparison, tightest

#: Pairs with M <= log(T/log T). The first two are the least T for their M; at (10^4, 6) and
#: (10^12, 24) points are dropped.
_GEOMETRIC = ((24, 2), (91, 3), (10**4, 2), (10**4, 6), (10**6, 3), (10**12, 4), (10**12, 24))

_HORIZONS = (10**2, 10**4, 10**6, 10**9, 10**12)


def theorem2(constant: float) -> Evidence:
    """Theorem 2 with this constant."""
    return at_each_gap(grids.geometric, _GEOMETRIC, rate_of(bounds.theorem2()), constant)


def any_batches(constant: float) -> Evidence:
    """Theorem 2's rate with this constant, at more batches than the theorem allows."""
    cases = [(T, 2 * math.ceil(math.log(T))) for T in _HORIZONS[:3]]
    return at_each_gap(grids.geometric, cases, rate_of(bounds.theorem2()), constant)


def _optimal(T: int, M: int, gaps: Floats) -> Floats:
    return np.minimum(np.maximum(1, np.log(T * gaps**2)) / gaps, T * gaps)


def optimal_rate(constant: float) -> Evidence:
    """The optimal adaptive rate, with log T batches and e times `constant`."""
    cases = [(T, math.ceil(math.log(T))) for T in _HORIZONS]
    return at_each_gap(grids.geometric, cases, _optimal, math.e * constant)


def few_switches(constant: float) -> Evidence:
    """The same rate with log(T/log T) batches, and no more switches than that in any run."""
    cases = [(T, math.ceil(math.log(T / math.log(T)))) for T in _HORIZONS[:3]]
    regret = at_each_gap(grids.geometric, cases, _optimal, math.e**2 * constant)
    share = 0.0
    for T, M in cases:
        policy = ExploreThenCommit(grids.geometric(T, M), order="low-switch")
        runs = simulate(policy, Gaussian(gap=1 / math.sqrt(T)), runs=1000, seed=0)
        share = max(share, (runs.most_switches or 0) / M)
    summary = f"{regret.summary} In 1000 runs on each, the most switches were {share:.2g} times M."
    return Evidence(regret.holds and 0 < share <= 1, summary, regret.slack)


def two_batches(constant: float) -> Evidence:
    """Regret at gap 1 with two batches, against `constant` times sqrt(T)."""
    return tightest(
        "Exact Gaussian regret at gap 1, on geometric grids with two batches",
        (
            Comparison(
                float(regret_curve(ExploreThenCommit(grids.geometric(T, 2)), [1])[0]),
                constant * math.sqrt(T),
                f"T = {short(T)}",
            )
            for T in (24, *_HORIZONS)
        ),
    )


def worst_case(constant: float) -> Evidence:
    """The supremum after Theorem 2, with this constant."""
    rate = bounds.geometric_worst_case().bound
    return _at_worst_gap(
        (T, M, constant * float(bounds.evaluate(rate, T=T, M=M))) for T, M in _GEOMETRIC
    )


def minimax_rate(constant: float) -> Evidence:
    """Maximum regret with log(T/log T) batches, against `constant` times sqrt(e T)."""
    return _at_worst_gap(
        (T, math.ceil(math.log(T / math.log(T))), constant * math.sqrt(math.e * T))
        for T in _HORIZONS
    )


def _at_worst_gap(cases: Iterable[tuple[int, int, float]]) -> Evidence:
    return tightest(
        "Exact Gaussian regret at its worst gap, on geometric grids",
        (Comparison(_worst(T, M), bound, f"T = {short(T)}, M = {M}") for T, M, bound in cases),
    )


@cache
def _worst(T: int, M: int) -> float:
    worst = functional(ExploreThenCommit(grids.geometric(T, M)), "maximum")
    return worst.value + worst.error
