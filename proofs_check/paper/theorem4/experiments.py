"""Theorem 4 against the exact regret of good policies."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

import bounds
import grids
from policies import ExploreThenCommit, functional
from policies.shared import Floats
from proofs_check.claims import Evidence
from proofs_check.paper.appendix_a.experiments import (
    GAPS,
    batch_sums,
    least_room,
    named,
    regret_curves,
)
from proofs_check.paper.measuring import Comparison

#: What each line of Theorem 4 maximises, from the gaps and the regrets.
_LOSSES: dict[str, tuple[str, Callable[[Floats, Floats], Floats]]] = {
    "excess": ("excess regret", lambda gaps, regrets: regrets - 1 / gaps),
    "ratio": ("regret times the gap", lambda gaps, regrets: gaps * regrets),
    "maximum": ("regret", lambda gaps, regrets: regrets),
}


def _supremum(line: str, bound: Callable[[ExploreThenCommit], float]) -> Evidence:
    """One of Theorem 4's suprema, against a lower bound where that is positive."""
    what, loss = _LOSSES[line]
    return least_room(
        f"The largest exact Gaussian {what} over {GAPS} gaps",
        (
            Comparison(float(loss(gaps, regrets).max()), bound(policy), named(policy))
            for policy, gaps, regrets in regret_curves()
        ),
    )


def quoted_sum(line: str, *, repaired: bool) -> Evidence:
    """A supremum, against the largest of Proposition A.1's sums at the gaps 1/sqrt(t(k))."""

    def bound(policy: ExploreThenCommit) -> float:
        times = policy.grid.times
        gaps = np.array(times, dtype=float) ** -0.5
        sums = batch_sums(times, gaps, repaired=repaired)
        if line == "excess":  # the proof takes 1/Δ from every term
            sums -= (len(times) - 1) / gaps
        return float(_LOSSES[line][1](gaps, sums).max())

    return _supremum(line, bound)


def _share(theorem: bounds.Statement, policy: ExploreThenCommit) -> float:
    """The theorem's rate, times the constant that its proof gives."""
    rate = bounds.evaluate(theorem.bound, T=policy.T, M=policy.grid.M)
    return float(rate) / (4 * math.sqrt(math.e))


def excess() -> Evidence:
    """The repaired first line of Theorem 4."""

    def bound(policy: ExploreThenCommit) -> float:
        M = policy.grid.M
        return math.pow(policy.T / 9 ** (M - 1), 1 / (2 - 2 ** (1 - M))) / 4 - 1

    return _supremum("excess", bound)


def ratio() -> Evidence:
    """The second line of Theorem 4."""
    return _supremum("ratio", partial(_share, bounds.theorem4_ratio()))


def maximum() -> Evidence:
    """The third line of Theorem 4."""
    return _supremum("maximum", partial(_share, bounds.theorem4_maximum()))


def linear_excess() -> Evidence:
    """The first line of Theorem 4 as printed: its constant would have to shrink with T."""
    shares = []
    for T in (10**3, 10**6, 10**9):
        policy = ExploreThenCommit(grids.minimax(T, 2))
        shares.append(functional(policy, "maximum").value / (T / 2))
    return Evidence(
        shares[-1] > shares[0] / 10,
        "On the minimax grid with two batches, the worst exact Gaussian regret, which bounds the "
        f"excess, is {shares[0]:.2g}, {shares[1]:.2g} and {shares[2]:.2g} times T/M at T = 10^3, "
        "10^6 and 10^9.",
        shares[-1],
    )
