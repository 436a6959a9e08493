"""The design problem on Bernoulli and Poisson arms, whose rule is a whole number at each look."""

import copy
import math
from collections.abc import Callable, Sequence

import numpy as np

from policies.arms import Counts
from policies.designs import rounding, spectral
from policies.designs.descent import descend
from policies.designs.relaxed import Point, Problem, Regrets
from policies.explore import ExploreThenCommit

_WORK = 240
"""The descents of one branch and bound, times the square of the number of looks."""
_FINE = 150
"""From this margin on, the nearest whole number is as good as any."""


class CountProblem(Problem):
    """The first looks have the whole `margins`. The later have limits, in standard errors."""

    margins: tuple[int, ...] = ()

    def curve(
        self, times: Sequence[float], limits: Sequence[float], counts: Sequence[int] | None = None
    ) -> Regrets:
        arms, margins = self.goal.arms, self.all_margins(times, limits)
        assert isinstance(arms, Counts)
        return lambda gaps: gaps * spectral.worse_pulls(arms, self.T, times, margins, gaps)

    def _counts(self, times: Sequence[float], limits: Sequence[float]) -> list[int]:
        return []

    def all_margins(self, times: Sequence[float], limits: Sequence[float]) -> list[float]:
        """The largest lead at which each look but the last goes on."""
        # The 1 keeps a unit where events are so rare that a standard error is next to nothing.
        units = np.sqrt(np.array(times[len(self.margins) : -1]) * self.goal.arms.deviation**2 + 1)
        free = [limit * unit for limit, unit in zip(limits, units.tolist(), strict=False)]
        return [*self.margins, *free][: len(times) - 1]

    def holding(self, margin: int) -> "CountProblem":
        """The problem with one more look's margin fixed."""
        other = copy.copy(self)
        other.margins = (*self.margins, margin)
        return other


class WholeRule:
    """Branch and bound: fix the margins in turn, and let the times and the later ones adapt."""

    def __init__(self, problem: CountProblem, relaxed: Point, tick: Callable[[], None]) -> None:
        self._tick, self._descents = tick, _WORK // len(relaxed.times) ** 2
        self._best: tuple[Point, CountProblem] | None = None
        self._search(problem, relaxed)

    def policy(self) -> ExploreThenCommit:
        """The best found. Each threshold lies midway between two leads, clear of rounding."""
        assert self._best is not None
        point, problem = self._best
        times = [int(time) for time in point.times]
        looks = zip(problem.margins, times, strict=False)
        thresholds = [f"{(margin + 0.5) / math.sqrt(time):.7g}" for margin, time in looks]
        return ExploreThenCommit([*times, problem.T], thresholds)

    def _search(self, problem: CountProblem, node: Point) -> None:
        if not node.limits:
            whole = rounding.even_by_steps(problem, node, self._tick)
            if self._best is None or whole < self._best[0]:
                self._best = whole, problem
            return
        wanted = problem.all_margins(node.times, node.limits)[len(problem.margins)]
        nearest = round(wanted)
        values: dict[int, float] = {}
        waiting: list[tuple[Point, int]] = []

        def consider(margin: int) -> None:
            if margin >= 0 and margin not in values:
                child = descend(problem.holding(margin), node.times, node.limits[1:])
                values[margin] = child.value
                waiting.append((child, margin))
                self._descents -= 1
                self._tick()

        consider(nearest)
        # Between whole margins the value has ridges, which may have stopped the descent early.
        for step in (-1, 1) if wanted < _FINE else ():
            margin = nearest
            while self._descents > 0 and values.get(margin, math.inf) <= min(values.values()):
                margin += step
                consider(margin)
        for child, margin in sorted(waiting):
            if self._best is None or child.value < self._best[0].value * (1 - 1e-6):
                self._search(problem.holding(margin), child)
