"""The regret of explore-then-commit, without sampling."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import fsum, log, sqrt
from typing import TypeVar

import numpy as np

from grids import InputError
from grids.parsing import Number, is_list
from grids.text import quoted
from policies import lattice
from policies.arms import Arms, Counts, Gaussian, check_arms
from policies.explore import ExploreThenCommit, Look, check_explores, enrolled, looks_html
from policies.gaussian.walk import Walk
from policies.shared import DEPTH, EPSILON, MAX_MAGNITUDE, Floats, Progress

Family = TypeVar("Family", bound=Arms)

_SMALLEST_CHANCE = 1e-319
"""Allows for the terms that underflow."""


@dataclass(frozen=True)
class ExactRegret:
    """Expected regret, an estimate of its absolute error, and the chances at each look."""

    value: float
    error: float
    gap: float
    looks: tuple[Look, ...]

    @property
    def wrong(self) -> float:
        """The chance of ending on the worse arm."""
        return fsum(look.worse for look in self.looks)

    @property
    def enrolled(self) -> float:
        """The expected number of pulls before the commitment."""
        return enrolled(self.looks)

    def _repr_html_(self) -> str:
        caption = f"Regret {self.value:.10g} ± {self.error:.1g} at gap {self.gap:.6g}"
        return looks_html(caption, self.looks)


def exact_regret(
    policy: ExploreThenCommit, arms: Arms, *, progress: Progress | None = None
) -> ExactRegret:
    """The regret on Gaussian arms by recursive integration, or Bernoulli or Poisson by convolution.

    >>> policy = ExploreThenCommit([442, 4792, 10000])
    >>> round(exact_regret(policy, Gaussian(gap=0.1)).value, 8)
    239.74002902
    """
    gap = float(check_exact(policy, arms).gap)
    if isinstance(arms, Gaussian):
        sigma = float(arms.sigma)
        drift = gap / (2 * sigma)
        chances, errors = Walk(policy, sigma, progress).at(drift)
        # A threshold and the walk's mean are each rounded before their difference is taken.
        highest = max(policy.z) / sigma
        if highest > DEPTH:  # only those count that lie where the walk is
            looks = zip((z / sigma for z in policy.z), policy.grid.times, strict=False)
            highest = max((c for c, t in looks if abs(c - drift * sqrt(t)) < DEPTH), default=0)
        sensitivity = 2 * highest + 20
        error = policy.T * _SMALLEST_CHANCE
    else:
        assert isinstance(arms, Counts)
        better, worse = lattice.commitments(policy, arms, progress=progress)
        chances, errors = better + worse, [0.0] * (2 * len(better))
        # Each ratio of neighbouring chances is rounded, and a tail lies many of them away.
        sensitivity = 2 * sqrt(policy.grid.times[-2] / 2 * lattice.pair_variance(arms))
        error = policy.T * max(lattice.neglected(policy, arms), _SMALLEST_CHANCE)
    if_better, if_worse = policy.worse_pulls()
    value, rounding = 0.0, 0.0
    for chance, missed, pulls in zip(chances, errors, if_better + if_worse, strict=True):
        depth = 1.0 + sqrt(-2.0 * log(chance)) if 0.0 < chance < 1.0 else 1.0
        value += (share := pulls * chance)
        rounding += share * EPSILON * (sensitivity + depth) * depth
        error += pulls * missed
    half = len(if_better)
    error += 2 * rounding + 16 * (half + 1) * EPSILON * value
    return ExactRegret(gap * value, gap * error, gap, policy.looks(chances[:half], chances[half:]))


def regret_curve(
    policy: ExploreThenCommit,
    gaps: Iterable[Number],
    arms: Arms | None = None,
    *,
    progress: Progress | None = None,
) -> Floats:
    """The exact regret at each of `gaps`, for the family of `arms` (by default, Gaussian).

    On Gaussian arms the integration is shared, and a further gap costs microseconds.
    """
    arms = check_exact(policy, Gaussian(0) if arms is None else arms)
    if not is_list(gaps):
        raise InputError(f"gaps = {quoted(gaps)} is not a list; give one such as [0.1, 0.2]")
    if isinstance(gaps, np.ndarray) and gaps.dtype == float:
        values = gaps
        for gap in gaps[~((gaps >= 1e-300) & (gaps <= MAX_MAGNITUDE))]:
            arms.with_gap(gap)  # raises the usual message, unless the gap is 0
    else:
        values = np.array([float(arms.with_gap(gap).gap) for gap in gaps])
    return values * worse_pulls(policy, arms, progress=progress)(values)


def worse_pulls(
    policy: ExploreThenCommit,
    arms: Arms,
    *,
    rough: bool = False,
    progress: Progress | None = None,
) -> Callable[[Floats], Floats]:
    """The expected pulls of the worse arm, as a function of an array of gaps."""
    if_better, if_worse = map(np.array, policy.worse_pulls())
    if not isinstance(arms, Counts):
        walk = Walk(policy, unit(arms), progress)
        return lambda gaps: walk.over(gaps / (2 * unit(arms))) @ np.append(if_better, if_worse)

    def convolved(gaps: Floats) -> Floats:
        counts = np.zeros(len(gaps))
        for index, gap in enumerate(gaps.tolist()):
            better, worse = lattice.commitments(policy, arms_at(arms, gap), rough=rough)
            counts[index] = if_better @ better + if_worse @ worse
            if progress:
                progress(index + 1, len(gaps))
        return counts

    return convolved


def arms_at(arms: Family, gap: float) -> Family:
    """The arms at a float gap, which may be the largest gap rounded up."""
    return arms.with_gap(arms.largest_gap if gap == float(arms.largest_gap) else gap)


def check_exact(policy: object, arms: Arms) -> Arms:
    """Refuse a policy or arms whose regret only simulation can give."""
    check_explores(policy)
    if not isinstance(arms, (Gaussian, Counts)):
        check_arms(arms)
        raise InputError(f"{type(arms).__name__} arms have no exact regret; simulate them instead")
    return arms


def unit(arms: Arms) -> float:
    """The scale of the noise: σ for Gaussian arms, and otherwise the paper's 1."""
    return float(arms.sigma) if isinstance(arms, Gaussian) else 1.0
