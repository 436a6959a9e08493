"""The functionals of Section 4: maximum, competitive ratio, excess and Bayes risk."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from grids.parsing import Number
from grids.text import html_table
from policies import lattice
from policies.arms import Arms, Counts, Gaussian
from policies.criterion import OBJECTIVES, Criterion, criterion
from policies.exact import arms_at, check_exact, exact_regret, worse_pulls
from policies.explore import ExploreThenCommit
from policies.priors.reading import PriorLike
from policies.setting import Setting, criterion_warnings, setting_of
from policies.shared import Floats, Progress

Curve = Callable[[Floats], Floats]

_FIRST_STEP = 0.5
_LATTICE_SLACK = 1.1
"""On Bernoulli and Poisson arms the variance moves with the gap, so the pulls may rise a little."""


@dataclass(frozen=True)
class Functional:
    """A functional's value and estimated error, the gap where it is reached, and the regret there.

    The Bayes risk is reached nowhere. Its `regret` is the risk itself, and its `gap` is the mean
    gap, weighted by share of the risk. `warnings` say where a default or a cut prior decided it.
    """

    objective: str
    value: float
    error: float
    gap: float
    regret: float
    setting: Setting | None = field(default=None, compare=False, repr=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)

    def _repr_html_(self) -> str:
        row = [f"{self.value:.10g}", f"{self.error:.1g}", f"{self.gap:.6g}", f"{self.regret:.10g}"]
        notes = [f"Warning: {warning}" for warning in self.warnings]
        caption = ". ".join([OBJECTIVES[self.objective].capitalize(), str(self.setting), *notes])
        return html_table(caption, ["value", "error", "gap", "regret"], [row])


def functional(
    policy: ExploreThenCommit,
    objective: str | None = None,
    arms: Arms | None = None,
    *,
    gaps: tuple[Number | None, Number | None] | None = None,
    prior: PriorLike | None = None,
    constant: Number | None = None,
    progress: Progress | None = None,
) -> Functional:
    """A functional of exact regret R over the range `gaps`: by default (0, 1], or a whole prior.

    With R*(Δ) = blog(TΔ²)/Δ, the objectives are "maximum" (sup R), "ratio" (sup R/R*), "excess"
    (sup R − `constant`·R*, with 1 by default) and "bayes" (the mean of R under `prior`, uniform
    by default). Unless `prior` or `constant` implies another, the objective is "maximum". `arms`
    gives the family, Gaussian by default; their own gap is not used.

    >>> worst = functional(ExploreThenCommit([442, 4792, 10000]))
    >>> round(worst.value, 4), round(worst.gap, 4)
    (1354.1547, 0.6133)
    """
    arms = check_exact(policy, Gaussian(0) if arms is None else arms)
    goal = criterion(objective, policy.T, arms, gaps, prior, constant)
    return explained(evaluate(policy, goal, progress), policy, goal)


def explained(
    found: Functional, policy: ExploreThenCommit, goal: Criterion, *, slack: float = 1e-3
) -> Functional:
    """`found` with its setting and warnings. Within `slack` of the top, a gap sets the value."""
    at_edge = False
    if goal.default_high and goal.prior is None:
        edge = np.array([goal.high])
        regret = edge * worse_pulls(policy, goal.arms, rough=True)(edge)
        at_edge = bool(goal.score(edge, regret * (1 + slack))[0] >= found.value)
    warnings = criterion_warnings(goal, at_edge=at_edge)
    return replace(found, setting=setting_of(goal), warnings=warnings)


def evaluate(
    policy: ExploreThenCommit, goal: Criterion, progress: Progress | None = None
) -> Functional:
    """The functional that `goal` describes."""
    if isinstance(goal.arms, Counts):
        widest = min(goal.high, max(0.0, 0.5 - float(goal.arms.base)))
        for gap in (widest, goal.high):  # refuse now what would be refused late in the search
            lattice.check_size(policy, arms_at(goal.arms, gap))
    pulls = worse_pulls(policy, goal.arms, rough=True, progress=progress)
    if goal.prior is not None:
        return _bayes(policy, goal, pulls)
    step = feature_width(max(z for z in policy.z if z < math.inf) / goal.sigma, goal)
    gap = _highest_peak(goal, pulls, step)
    exact = exact_regret(policy, arms_at(goal.arms, gap))
    value, high = goal.score(np.full(2, gap), exact.value + np.array([0, exact.error])).tolist()
    # The search leaves the gap slightly off the peak, which costs the square of that.
    error = high - value + 1e-11 * (exact.value if goal.objective == "excess" else value)
    return Functional(goal.objective, value, error, gap, exact.value)


def feature_width(threshold: float, goal: Criterion) -> float:
    """The change in log Δ that moves the walk by a standard deviation, at a threshold."""
    if isinstance(goal.arms, Counts):
        threshold /= math.sqrt(max(lattice.pair_variance(goal.arms.with_gap(0)) / 2, 0.01))
    return 1 / (3 + min(threshold, goal.high / goal.sigma * math.sqrt(goal.T) / 2, 300))


def _highest_peak(goal: Criterion, pulls: Curve, step: float) -> float:
    """Branch and bound over the gaps, then a local search on each peak that is left.

    A larger gap never means more pulls of the worse arm. So between two gaps, regret is at most
    the larger gap times the pulls at the smaller, and most of the range is ruled out at once.
    """
    from scipy.optimize import minimize_scalar

    def score(gaps: Floats, counts: Floats) -> Floats:
        return goal.score(gaps, gaps * counts)

    if goal.start >= goal.high:
        return goal.high
    gaps = goal.scan(_FIRST_STEP)
    counts = pulls(gaps)
    slack = _LATTICE_SLACK if isinstance(goal.arms, Counts) else 1 + 1e-9
    while True:
        scores, most = score(gaps, counts), slack * gaps[1:] * counts[:-1]
        # With the kink among the gaps, R* is least at an end of each interval.
        bounds = np.maximum(goal.score(gaps[:-1], most), goal.score(gaps[1:], most))
        split = np.flatnonzero((bounds > scores.max()) & (np.diff(np.log(gaps)) > step / 4))
        if not len(split):
            break
        middles = np.sqrt(gaps[split]) * np.sqrt(gaps[split + 1])
        gaps = np.insert(gaps, split + 1, middles)
        counts = np.insert(counts, split + 1, pulls(middles))

    best, where = float(scores.max()), float(gaps[scores.argmax()])
    padded = np.concatenate([[-np.inf], scores, [-np.inf]])
    peaks = np.flatnonzero((scores > padded[:-2]) & (scores >= padded[2:]))
    for peak in peaks[np.argsort(-scores[peaks])]:
        left, right = max(peak - 1, 0), min(peak + 1, len(gaps) - 1)
        if bounds[left:right].max() <= best:
            continue
        centre = gaps[peak]
        unit = max(abs(best), 1e-300)

        def loss(shift: float, centre: float = centre, unit: float = unit) -> float:
            gap = np.array([centre * math.exp(shift)]).clip(goal.start, goal.high)
            return -float(score(gap, pulls(gap))[0]) / unit

        ends = (_span(centre, gaps[left]), _span(centre, gaps[right]))
        found = minimize_scalar(loss, bounds=ends, method="bounded", options={"xatol": 1e-7 * step})
        if -found.fun * unit > best + 1e-14 * unit:
            best, where = -found.fun * unit, centre * math.exp(found.x)
    return float(min(max(where, goal.start), goal.high))


def _span(low: float, high: float) -> float:
    return math.log(high) - math.log(low)


def _bayes(policy: ExploreThenCommit, goal: Criterion, pulls: Curve) -> Functional:
    assert goal.prior is not None
    tolerance = 1e-8 if isinstance(goal.arms, Counts) else 1e-10
    gaps, shares, error = goal.prior.integrate(lambda g: g * pulls(g), goal.start, tolerance)
    risk = float(shares.sum())
    gap = float(np.clip(gaps @ (shares / max(risk, 1e-320)), gaps.min(), gaps.max()))
    if isinstance(goal.arms, Counts):  # the FFT's noise
        error += 1e-15 * min(policy.T, 10**9) * gap
    return Functional(goal.objective, risk, error + 1e-11 * risk, gap, risk)
