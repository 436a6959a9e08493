"""Appendix A against the best tests, and against the exact regret of good policies.

Explore-then-commit treats the arms alike, so its regret is the same in Appendix A's two setups.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product

import numpy as np

import bounds
from grids.text import short
from policies import ExploreThenCommit, regret_curve
from policies.shared import Floats
from proofs_check.claims import Evidence
from proofs_check.paper.measuring import Comparison

GAPS = 61


#: Times and thresholds. The paper's test (None) is cautious; the others commit sooner and lose
#: less, which is the harder case for a lower bound.
_POLICIES = (
    ((2, 3), None),
    (tuple(range(10, 101, 10)), None),
    (tuple(range(10, 101, 10)), (1,) * 8),
    (tuple(range(2, 241, 2)), (2,) * 118),
    ((100, 10**4), None),
    ((442, 4792, 10**4), None),
    ((20, 422, 10**4), (2,)),
    ((100, 1200, 10**4), (2,)),
    ((6, 40, 250, 1600, 10**4), (2.5, 2.5, 2)),
    ((4000, 10**6), None),
    ((1400, 60000, 10**6), (2.5,)),
    ((10**6, 10**10), None),
    ((10**8, 10**12), None),
    ((10**9, 10**13, 10**16), (4,)),
)


def least_room(what: str, comparisons: Iterable[Comparison]) -> Evidence:
    """Whether every lower bound holds, with the case that leaves the least room."""
    cases = [c for c in comparisons if c.bound > 0]
    closest = min(cases, key=lambda c: c.measured / c.bound)
    holds = closest.measured >= closest.bound
    return Evidence(
        holds,
        f"{what}, in {len(cases)} cases. The {'closest' if holds else 'worst'} is {closest.case}: "
        f"{closest.measured:.4g} against a lower bound of {closest.bound:.4g}.",
        closest.measured / closest.bound,
    )


def _best_errors(shift: float) -> float:
    """The least sum of the two errors in telling N(0, 1) from N(shift, 1)."""
    return math.erfc(shift / math.sqrt(8))


def best_test() -> Evidence:
    """Lemma A.1 at the likelihood-ratio test, which has the least sum of errors."""

    def case(errors: float, KL: float, laws: str) -> Comparison:
        return Comparison(errors, float(bounds.evaluate(bounds.lemmaA1().bound, KL=KL)), laws)

    def coins(p: float, q: float) -> Comparison:
        KL = p * math.log(p / q) + (1 - p) * math.log((1 - p) / (1 - q))
        return case(1 - abs(p - q), KL, f"coins with chances {p} and {q}")

    shifts = (0, 0.25, 0.5, 1, 2, 4)
    normals = (case(_best_errors(x), x * x / 2, f"normal laws {x} apart") for x in shifts)
    pairs = product((0.001, 0.1, 0.3, 0.5), (0.2, 0.4, 0.6, 0.9, 0.999))
    return least_room(
        "The exact errors of the best test", (*normals, *(coins(p, q) for p, q in pairs))
    )


def divergence() -> Evidence:
    """The mean log-likelihood ratio of the two setups, under a policy that follows the leader."""
    runs, rounds, gap = 20_000, 40, 0.5
    generator = np.random.default_rng(0)
    lead, ratio = np.zeros(runs), np.zeros(runs)
    for _ in range(rounds):
        first = lead >= 0
        mean, other_mean = gap * first, gap * ~first
        reward = mean + generator.standard_normal(runs)
        ratio += ((reward - other_mean) ** 2 - (reward - mean) ** 2) / 2
        lead += np.where(first, reward, -reward)
    claimed, error = rounds * gap**2 / 2, float(ratio.std()) / math.sqrt(runs)
    measured = float(ratio.mean())
    return Evidence(
        abs(measured - claimed) <= 4 * error,
        f"In {runs} runs of {rounds} rounds at gap {gap}, a policy that follows the leader has a "
        f"mean log-likelihood ratio of {measured:.3f} ± {error:.3f}, against {claimed:g}.",
    )


def one_round(*, with_gap: bool) -> Evidence:
    """The regret of one round under the best test, against the display with or without its Δ."""
    return least_room(
        "The exact regret of one round under the best test",
        (
            Comparison(
                gap * _best_errors(gap * math.sqrt(seen)) / 2,
                (gap if with_gap else 1) * math.exp(-seen * gap**2 / 2) / 4,
                f"Δ = {gap} after {seen} rewards",
            )
            for gap, seen in product((0.1, 0.5, 1), (0, 2, 10, 30, 100))
        ),
    )


@cache
def regret_curves() -> list[tuple[ExploreThenCommit, Floats, Floats]]:
    """Each policy, with gaps and its exact regret at them."""
    curves = []
    for times, thresholds in _POLICIES:
        policy, gaps = (
            ExploreThenCommit(times, thresholds),
            np.geomspace(0.1 / times[-1] ** 0.5, 1, GAPS),
        )
        curves.append((policy, gaps, regret_curve(policy, gaps)))
    return curves


def named(policy: ExploreThenCommit) -> str:
    return f"T = {short(policy.T)}, M = {policy.grid.M}, t(1) = {short(policy.grid.times[0])}"


def batch_sums(times: Sequence[int], gaps: Floats, *, repaired: bool) -> Floats:
    """Proposition A.1's bound at each gap, as printed or repaired."""
    ends = np.array(times, dtype=float)
    starts = np.append(0, ends[:-1])
    weights = ends - starts if repaired else ends
    sums: Floats = gaps * (np.exp(-np.outer(gaps**2, starts) / 2) @ weights) / 4
    return sums


def batch_sum(*, repaired: bool) -> Evidence:
    """Proposition A.1, as printed or repaired."""
    comparisons = []
    for policy, gaps, regrets in regret_curves():
        sums, name = batch_sums(policy.grid.times, gaps, repaired=repaired), named(policy)
        comparisons += [
            Comparison(regret, bound, f"{name}, Δ = {gap:.3g}")
            for gap, regret, bound in np.stack([gaps, regrets, sums], axis=1).tolist()
        ]
    return least_room("Exact Gaussian regret", comparisons)
