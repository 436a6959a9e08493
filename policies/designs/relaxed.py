"""The design problem with real-valued times: its value and slopes, fast and to nine digits."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from policies.criterion import Criterion
from policies.explore import paper_threshold
from policies.gaussian import plain
from policies.gaussian.exits import Exits
from policies.shared import Floats

CLOSEST = 1.004
"""The least ratio of two times. Closer looks gain nothing, and are slow to integrate."""

_DIGITS = 10
_KERNELS_KEPT = 20
_NUDGE = 1e-6
_SCANS_IN_CELL = 4
_LOWEST_THRESHOLD = 1e-3

Regrets = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Point:
    """The looks, the thresholds over σ if they are tuned, and the functional less its floor."""

    times: tuple[float, ...]
    limits: tuple[float, ...]
    value: float

    def __lt__(self, other: "Point") -> bool:
        return self.value < other.value


class Problem:
    """One criterion, with or without tuned thresholds, and a smallest batch.

    If `pinned`, the first batch is the smallest.
    """

    def __init__(self, goal: Criterion, tune: bool, smallest: int, *, pinned: bool = False) -> None:
        self.goal, self.tune, self.T, self.pinned = goal, tune, goal.T, pinned
        self.stride = smallest + smallest % 2
        self.latest = (goal.T - smallest) // 2 * 2
        # Moving one look changes only the kernels on either side of it.
        self._kernels = lru_cache(_KERNELS_KEPT)(plain.kernel)
        # Chances matter down to about 1/T, since regret multiplies them by T.
        self._depth = math.sqrt(2 * math.log(goal.T))
        typical = self._depth * 0.7 if tune else paper_threshold(goal.T, math.sqrt(goal.T))
        step = 1 / (3 + min(typical, goal.high / goal.faint / 2))
        # Regret peaks no lower than about 1.5σ/√T, and has no sharp feature below four times that.
        faint = goal.faint
        self._rule = goal.prior.rule(2 * faint, 3 * step) if goal.prior else None
        coarse, fine = goal.scan(0.2), goal.scan(step)
        lowest = min(faint / 2, goal.high)
        self._scan = np.append(
            coarse[(coarse >= lowest) & (coarse < 6 * faint)], fine[fine >= 6 * faint]
        )
        starts = range(0, max(1, len(self._scan) - 1), _SCANS_IN_CELL)
        self._cells = np.add.outer(starts, range(_SCANS_IN_CELL + 1)).clip(max=len(self._scan) - 1)

    def room(self, looks: int) -> bool:
        """Whether so many looks fit."""
        return looks * self.stride <= self.latest

    def after(self, time: float) -> float:
        """The earliest look that may follow one at `time`."""
        return max(time + self.stride, time * CLOSEST)

    def before(self, time: float) -> float:
        """The latest look that may precede one at `time`."""
        return min(time - self.stride, time / CLOSEST)

    def spread(self, times: Sequence[float], fixed: int = 0) -> list[float]:
        """The times, with all but the first `fixed` moved apart and below the horizon."""
        moved = list(times)
        for k in range(fixed, len(moved)):
            moved[k] = max(moved[k], self.after(moved[k - 1] if k else 0))
        for k in reversed(range(fixed, len(moved))):
            moved[k] = min(moved[k], self.before(moved[k + 1]) if moved[k + 1 :] else self.latest)
        return moved

    def fits(self, times: Sequence[int]) -> bool:
        """Whether even times leave every batch large enough."""
        sizes = (b - a for a, b in zip((0, *times), times, strict=False))
        if self.pinned and times[0] != self.stride:
            return False
        return times[-1] <= self.latest and min(sizes) >= self.stride

    def point(self, times: Sequence[float], limits: Sequence[float] = ()) -> Point:
        """The design with its value."""
        gaps, regrets = self.measure(times, limits)
        return Point(tuple(times), tuple(limits), self.value(gaps, regrets))

    def value(self, gaps: Floats, regrets: Floats) -> float:
        """The functional less its floor, from the regrets at the gaps that `measure` chose."""
        if self._rule:
            return float(self._rule[1] @ regrets)
        return float(self.goal.surplus(gaps, regrets).max())

    def measure(self, times: Sequence[float], limits: Sequence[float]) -> tuple[Floats, Floats]:
        """The gaps that decide the functional, and the regrets there.

        For a supremum they are the highest point in each of a fixed row of cells. Unlike the
        supremum itself, each cell's height is a smooth function of the design.
        """
        curve = self.curve(times, limits)
        if self._rule:
            return self._rule[0], curve(self._rule[0])
        regrets = curve(self._scan)
        scores = self.goal.surplus(self._scan, regrets)
        tops = self._cells[np.arange(len(self._cells)), scores[self._cells].argmax(axis=1)]
        gaps, regrets = self._scan[tops], regrets[tops]
        padded = np.concatenate([[-np.inf], scores, [-np.inf]])
        cells = np.flatnonzero((scores[tops] >= padded[tops]) & (scores[tops] >= padded[tops + 2]))
        logs = np.log(self._scan)
        low = logs[np.maximum(tops[cells] - 1, self._cells[cells, 0])]
        high = logs[np.minimum(tops[cells] + 1, self._cells[cells, -1])]
        centres, widths = (low + high) / 2, (high - low) / 2
        for _ in range(2):  # a parabola through three gaps, then through three closer ones
            trial = np.exp(centres + np.outer([-1, 0, 1], widths)).ravel()
            left, middle, right = self.goal.surplus(trial, curve(trial)).reshape(3, -1)
            bend = np.maximum(2 * middle - left - right, np.abs(right - left) / 20 + 1e-300)
            centres = (centres + widths * (right - left) / (2 * bend)).clip(low, high)
            widths = widths / 16
        peaks = np.exp(centres)
        heights = curve(peaks)
        higher = self.goal.surplus(peaks, heights) > scores[tops[cells]]
        gaps[cells[higher]], regrets[cells[higher]] = peaks[higher], heights[higher]
        return gaps, regrets

    def curve(
        self, times: Sequence[float], limits: Sequence[float], counts: Sequence[int] | None = None
    ) -> Regrets:
        """Regret as a function of the gap."""
        limits = self._all_limits(times, limits)
        stages = plain.stages(times, limits, counts or self._counts(times, limits), self._kernels)
        exits = Exits(times, limits[0], stages)
        halves = np.array(times, dtype=float) / 2
        pulls = np.append(halves, float(self.T) - halves)

        def regrets(gaps: Floats) -> Floats:
            drifts = np.outer(gaps / (2 * self.goal.sigma), [1, -1]).ravel()
            chances = exits.within(math.hypot(self._depth, 6.5), drifts)
            return np.asarray(gaps * (chances.reshape(len(gaps), len(pulls)) @ pulls))

        return regrets

    def _all_limits(self, times: Sequence[float], limits: Sequence[float]) -> list[float]:
        if not self.tune:
            limits = [paper_threshold(self.T, time) for time in times[:-1]]
        return [*limits[: len(times) - 1], 0.0]

    def _counts(self, times: Sequence[float], limits: Sequence[float]) -> list[int]:
        return plain.node_counts(times, self._all_limits(times, limits), _DIGITS, self._depth + 1)

    def slopes(self, times: list[float], limits: list[float], fixed: int, gaps: Floats) -> Floats:
        """The derivatives of regret at `gaps`, in the log of each free time and in each limit."""
        counts = self._counts(times, limits)
        base = self.curve(times, limits, counts)(gaps)
        columns = []
        for k in range(fixed, len(times) + len(limits)):
            moved = times + limits
            moved[k] += _NUDGE * (moved[k] if k < len(times) else 1)
            columns.append(self.curve(moved[: len(times)], moved[len(times) :], counts)(gaps))
        return np.asarray((np.array(columns) - base).T / _NUDGE)

    def heights(self, gaps: Floats, regrets: Floats, level: float) -> tuple[Floats, Floats, Floats]:
        """log(allowed/regret) for the surplus exp(level), which must not be negative.

        Also its derivatives: in the level, and (as a matrix) in the regrets.
        """
        rest = math.exp(level)
        if self._rule:
            risk = self._rule[1] @ regrets
            return np.log([rest / risk]), np.ones(1), -self._rule[1][None] / risk
        allowed = np.maximum(self.goal.allowed(gaps, rest), 1e-300)
        return (
            np.log(allowed / regrets),
            self.goal.allowance_slope(gaps, rest),
            np.diag(-1 / regrets),
        )

    @property
    def limit_bounds(self) -> tuple[float, float]:
        """The range of a tuned threshold."""
        return _LOWEST_THRESHOLD, self._depth + 5
