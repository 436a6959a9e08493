"""How often the errors happen that (1), Lemma 1, Lemma 2 and Lemma B.1 bound, by simulation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.special import betainccinv, betaincinv

from grids import InputError
from grids.parsing import Number, parse_count
from policies.arms import Arms, Counts, check_arms
from policies.explore import ExploreThenCommit, check_explores
from policies.shared import MAX_HORIZON, Progress
from policies.simulation import Plan

__all__ = ["Frequency", "LookErrors", "crossing", "look_errors"]


@dataclass(frozen=True)
class Frequency:
    """An event happened in `hits` of `runs` independent runs."""

    hits: int
    runs: int

    @property
    def value(self) -> float:
        """The share of the runs."""
        return self.hits / self.runs

    def interval(self, alpha: float) -> tuple[float, float]:
        """Clopper and Pearson's limits. Each is on the wrong side with chance at most `alpha`.

        >>> round(Frequency(0, 1000).interval(0.05)[1], 4)
        0.003
        """
        if not 0 < alpha < 1:
            raise InputError(f"alpha = {alpha} is not a chance; use a number between 0 and 1")
        misses = self.runs - self.hits
        low = betaincinv(self.hits, misses + 1, alpha) if self.hits else 0.0
        return float(low), float(betainccinv(self.hits + 1, misses, alpha)) if misses else 1.0


class LookErrors(NamedTuple):
    """The errors of a policy's tests, each made whatever the earlier ones said."""

    missed: tuple[Frequency, ...]
    """At each look, the test does not name the better arm: Lemma 1 (i). At the last look, which
    goes for broke, this is Lemma 2, with every tie counted as an error."""
    misled: tuple[Frequency, ...]
    """At each look, this test or an earlier one has named the worse arm: Lemma 1 (ii)."""


def crossing(
    arms: Arms,
    levels: Mapping[int, float],
    *,
    below: bool = False,
    runs: Number | None = None,
    seed: Number = 0,
    progress: Progress | None = None,
) -> Frequency:
    """How often the better arm's mean over s pulls is `levels[s]` or more above its true mean,
    for some s; or as far below it, with `below`. These are the events of (1) and Lemma B.1."""
    check_arms(arms)
    if not levels:
        raise InputError("there are no levels; give one for each count of pulls, as in {10: 0.5}")
    counts = sorted(parse_count(s, "pulls", most=MAX_HORIZON) for s in levels)
    steps = [b - a for a, b in pairwise((0, *counts))]
    arms.check_sampler(max(steps))
    plan = Plan(counts[-1] if arms.draws_each_pull else len(counts), runs, seed, progress)
    # A mean far above the noise would swallow it in rounding, and where it only shifts it can go.
    arms = arms if isinstance(arms, Counts) else arms.with_gap(0)
    mean, sign, hits = float(arms.level(True)), -1 if below else 1, 0
    for size in plan.chunks():
        sums, crossed = np.zeros(size), np.zeros(size, dtype=bool)
        for count, step in zip(counts, steps, strict=True):
            sums += arms.sums(plan.rng, True, float(step), size)
            crossed |= sign * (sums - count * mean) >= count * levels[count]
        hits += int(crossed.sum())
    return Frequency(hits, plan.runs)


def look_errors(
    policy: ExploreThenCommit,
    arms: Arms,
    *,
    runs: Number | None = None,
    seed: Number = 0,
    progress: Progress | None = None,
) -> LookErrors:
    """The errors of the policy's tests when both arms are pulled up to its last look."""
    check_explores(policy)
    check_arms(arms)
    grid = policy.grid
    arms.check_sampler(max(grid.sizes[:-1]) // 2)
    plan = Plan(grid.times[-2] if arms.draws_each_pull else grid.M, runs, seed, progress)
    margins = policy.margins(whole=isinstance(arms, Counts))
    missed, misled = [0] * len(margins), [0] * len(margins)
    for size in plan.chunks():
        leads, wrong = np.zeros(size), np.zeros(size, dtype=bool)
        for look, margin in enumerate(margins):
            leads += arms.differences(plan.rng, float(grid.sizes[look] // 2), size)
            wrong |= leads < -margin
            missed[look] += int(np.count_nonzero(leads <= margin))
            misled[look] += int(np.count_nonzero(wrong))

    def frequencies(hits: Iterable[int]) -> tuple[Frequency, ...]:
        return tuple(Frequency(count, plan.runs) for count in hits)

    return LookErrors(frequencies(missed), frequencies(misled))
