"""Appendix A and Theorem 4 against the best tests, and against the exact regret of good policies.

Explore-then-commit treats the arms alike, so its regret is the same in Appendix A's two setups.
"""

import math
from collections.abc import Callable, Iterable
from functools import cache
from itertools import product

import numpy as np

import bounds
import grids
from grids.text import short
from policies import ExploreThenCommit, functional, regret_curve
from policies.shared import Floats
from proofs_check.claims import Evidence
from proofs_check.experiments import Comparison

#: Theorem 4's constant.
_SHARE = 1 / (4 * math.sqrt(math.e))

#: Times and thresholds. The paper's test (None) is cautious; the others commit sooner and lose
#: less, which is the harder case for a lower bound.
_POLICIES = (
    ((2, 3), None),
    (tuple(range(10, 101, 10)), None),
    (tuple(range(10, 101, 10)), (1,) * 8),
    ((100, 10**4), None),
    ((442, 4792, 10**4), None),
    ((20, 422, 10**4), (2,)),
    ((100, 1200, 10**4), (2,)),
    ((6, 40, 250, 1600, 10**4), (2.5, 2.5, 2)),
    ((4000, 10**6), None),
    ((1400, 60000, 10**6), (2.5,)),
    ((10**6, 10**10), None),
)


def _least_room(what: str, comparisons: Iterable[Comparison]) -> Evidence:
    """Whether every lower bound holds, with the case that leaves the least room."""
    cases = [c for c in comparisons if c.bound > 0]
    closest = min(cases, key=lambda c: c.measured / c.bound)
    return Evidence(
        holds=closest.measured >= closest.bound,
        summary=(
            f"{what}, in {len(cases)} cases. The {'closest' if closest.measured >= closest.bound else 'worst'} "
            f"is {closest.case}: {closest.measured:.4g} against a lower bound of {closest.bound:.4g}."
        ),
        slack=closest.measured / closest.bound,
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
    return _least_room(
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
        claimed / measured,
    )


def one_round(*, with_gap: bool) -> Evidence:
    """The regret of one round under the best test, against the display with or without its Δ."""
    return _least_room(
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
def _curves() -> list[tuple[ExploreThenCommit, Floats, Floats]]:
    """Each policy, with gaps and its exact regret at them."""
    curves = []
    for times, thresholds in _POLICIES:
        policy, gaps = (
            ExploreThenCommit(times, thresholds),
            np.geomspace(0.1 / times[-1] ** 0.5, 1, 61),
        )
        curves.append((policy, gaps, regret_curve(policy, gaps)))
    return curves


def _named(policy: ExploreThenCommit) -> str:
    return f"T = {short(policy.T)}, M = {policy.grid.M}, t(1) = {short(policy.grid.times[0])}"


def batch_sum(*, repaired: bool) -> Evidence:
    """Proposition A.1, as printed or repaired."""
    comparisons = []
    for policy, gaps, regrets in _curves():
        for gap, regret in zip(gaps[::6].tolist(), regrets[::6].tolist(), strict=True):
            found = bounds.for_grid(policy.grid, gap, digits=8)
            bound = found.propositionA1_repaired if repaired else found.propositionA1
            comparisons.append(Comparison(regret, float(bound), f"{_named(policy)}, Δ = {gap:.3g}"))
    return _least_room("Exact Gaussian regret", comparisons)


def _supremum(
    what: str, loss: Callable[[Floats, Floats], Floats], theorem: bounds.Statement, roots: int = 0
) -> Evidence:
    """The largest `loss`, against the theorem's rate over 4 sqrt(e), less `roots` times sqrt(T)."""

    def bound(policy: ExploreThenCommit) -> float:
        rate = bounds.evaluate(theorem.bound, T=policy.T, M=policy.grid.M)
        return _SHARE * float(rate) - roots * math.sqrt(policy.T)

    return _least_room(
        f"The largest exact Gaussian {what} over 61 gaps",
        (
            Comparison(float(loss(gaps, regrets).max()), bound(policy), _named(policy))
            for policy, gaps, regrets in _curves()
        ),
    )


def excess() -> Evidence:
    """The repaired first line of Theorem 4, where its bound is positive."""
    return _supremum("excess regret", lambda x, r: r - 1 / x, bounds.theorem4_maximum(), roots=1)


def ratio() -> Evidence:
    """The second line of Theorem 4."""
    return _supremum("regret times the gap", lambda x, r: x * r, bounds.theorem4_ratio())


def maximum() -> Evidence:
    """The third line of Theorem 4."""
    return _supremum("regret", lambda x, r: r, bounds.theorem4_maximum())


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
