"""A value that no policy with M batches can beat, on any grid that is fixed in advance.

A pull of batch j is chosen from t_{j−1} rewards, and so is a test between the two labellings of
the arms. If no such test errs with a mean chance below p(t, Δ), then on average over the two
labellings, and so for one of them,

    R(Δ) ≥ Δ · Σ_j (t_j − t_{j−1}) · p(t_{j−1}, Δ).

A supremum over gaps is at least any weighted mean. So each choice of weights gives a bound for
every grid: the least mean of that sum, which dynamic programming finds. The weights that balance
the best grid for the supremum give the highest.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy.special import ndtr

from policies.arms import Arms, Bernoulli, Counts
from policies.criterion import Criterion
from policies.designs.descent import descend
from policies.designs.relaxed import Point, Problem, Regrets
from policies.shared import Floats

_TIMES = 600
_SAFETY = 5e-6
"""Covers the error of the last descent, and of a prior's quadrature."""


def error_chances(arms: Arms, times: Floats, gaps: Floats) -> Floats:
    """p(t, Δ), with a row for each gap.

    On Gaussian arms it is exact: every pull tells as much about the labelling. On others it is
    Le Cam's bound from the Hellinger affinity, to which every pull contributes the same factor.
    """
    if not isinstance(arms, Counts):
        return np.asarray(ndtr(-np.outer(gaps / (2 * arms.deviation), np.sqrt(times))))
    base = float(arms.base)
    distances = (gaps / (np.sqrt(base + gaps) + math.sqrt(base))) ** 2 / 2
    if isinstance(arms, Bernoulli):
        distances += (
            gaps / (np.sqrt(np.maximum(1 - base - gaps, 0)) + math.sqrt(1 - base))
        ) ** 2 / 2
        distances = -np.log1p(-np.minimum(distances, 1 - 1e-16))
    exponents = -2 * np.outer(distances, times)
    return np.asarray(np.exp(exponents) / (2 + 2 * np.sqrt(-np.expm1(exponents))))


class _Ideal(Problem):
    """The sum in place of regret, on batches of any real size from `smallest` on."""

    def __init__(
        self, goal: Criterion, smallest: int, weights: tuple[Floats, Floats] | None = None
    ) -> None:
        super().__init__(goal, False, smallest)
        self.stride, self.latest, self._rule = smallest, goal.T - smallest, weights

    def curve(
        self, times: Sequence[float], limits: Sequence[float], counts: Sequence[int] | None = None
    ) -> Regrets:
        ends = np.array([0, *times, self.T], dtype=float)
        return lambda gaps: gaps * (error_chances(self.goal.arms, ends[:-1], gaps) @ np.diff(ends))


def lower_bound(goal: Criterion, M: int, smallest: int = 1) -> float:
    """The bound for this criterion, when no batch is smaller than `smallest`."""
    looks = min(M, goal.T // smallest) - 1
    if goal.prior:
        weights = goal.prior.rule(goal.start, 0.25)
        return _least_mean(goal, smallest, looks, weights, ()).value * (1 - _SAFETY)
    problem, best = _Ideal(goal, smallest), 0.0
    # Section 4.3's exponents, between the scales of the largest and of the faintest gap.
    shares = (2 - 0.5 ** np.arange(looks)) / (2 - 0.5**looks)
    times = (goal.T * min(0.5, (goal.faint / goal.high) ** 2) ** (1 - shares)).tolist()
    for _ in range(4):
        peak = descend(problem, times, [])
        gaps, shares = _balance(problem, peak)
        rest = -goal.surplus(gaps, 0 * gaps)  # the surplus is linear in regret
        rates = 1 / goal.optimal(gaps) if goal.objective == "ratio" else np.ones(len(gaps))
        least = _least_mean(goal, smallest, looks, (gaps, shares * rates), peak.times)
        best = max(best, least.value * (1 - _SAFETY) - float(shares @ rest))
        if best > (1 - 1e-3) * peak.value:
            break
        times = list(least.times)
    return goal.floor + best


def _balance(problem: _Ideal, peak: Point) -> tuple[Floats, Floats]:
    """The highest gaps, and weights under which no allowed move of the times lowers their mean."""
    from scipy.optimize import nnls

    goal, times = problem.goal, list(peak.times)
    gaps, regrets = problem.measure(times, ())
    top = regrets >= goal.allowed(gaps, peak.value) * (1 - 1e-5)
    gaps, regrets = gaps[top], regrets[top]
    slopes = problem.slopes(times, [], 0, gaps) / regrets[:, None]
    sizes = np.diff([0, *times, goal.T])
    growth = (np.eye(len(sizes), len(times)) - np.eye(len(sizes), len(times), -1)) * times
    blocked = growth[sizes <= problem.stride * (1 + 1e-5)]
    blocked /= np.abs(blocked).max(axis=1, keepdims=True)
    total = np.append(np.ones(len(gaps)), np.zeros(len(blocked)))
    system = np.vstack([np.vstack([slopes, -blocked]).T, total])
    shares = nnls(system, np.eye(len(system))[-1], maxiter=10**4)[0][: len(gaps)]
    if goal.objective != "ratio":
        shares = shares / regrets
    return gaps[shares > 0], shares[shares > 0] / shares.sum()


def _least_mean(
    goal: Criterion,
    smallest: int,
    looks: int,
    weights: tuple[Floats, Floats],
    likely: Sequence[float],
) -> Point:
    """The grid with the least weighted sum: the best on a mesh of times, then moved off it."""
    (gaps, masses), T = weights, float(goal.T)
    steps = float(smallest) * np.arange(1, looks + 1)
    mesh = np.geomspace(float(smallest), T - smallest, _TIMES)
    even = np.linspace(float(smallest), T - smallest, _TIMES // 4)
    times = np.unique(np.concatenate([[0.0], mesh, even, steps, T - steps, likely]))
    prices = (masses * gaps) @ error_chances(goal.arms, times, gaps)
    sizes = times - times[:, None]
    costs = np.where(sizes >= smallest * (1 - 1e-6), sizes * prices[:, None], math.inf)
    so_far, paths, starts = costs[0], np.arange(len(times))[:, None], []
    for _ in range(looks):
        starts.append(times[paths[(so_far + (T - times) * prices).argmin()]].tolist())
        totals = so_far[:, None] + costs
        so_far = totals.min(axis=0)
        paths = np.column_stack([paths[totals.argmin(axis=0)], np.arange(len(times))])
    problem = _Ideal(goal, smallest, weights)
    # One look more never does harm, unless its batch cannot be small.
    return min(descend(problem, start, []) for start in starts[-1 if smallest == 1 else 0 :])
