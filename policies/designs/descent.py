"""A local optimum of the real-valued design problem, by SLSQP."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

import numpy as np

from policies.designs.relaxed import CLOSEST, Point, Problem
from policies.shared import Floats

_MOST_STEPS = 150
_PATIENCE = 30
"""The trials without a gain after which the slopes are taken to be noise."""


def descend(
    problem: Problem, times: Sequence[float], limits: Sequence[float], *, fixed: int = 0
) -> Point:
    """A local optimum from this start. The first `fixed` times do not move."""
    if problem.pinned and not fixed:
        times, fixed = [problem.stride, *times[1:]], 1
    held, free = list(times[:fixed]), len(times) - fixed
    if not free and not limits:
        return problem.point(times)
    return _Descent(problem, held, free).run(problem.spread(times, fixed)[fixed:], limits)


class _Stalled(Exception):
    pass


class _Descent:
    """One run of SLSQP, on the logs of the free times, the limits, and the level of the value."""

    def __init__(self, problem: Problem, held: list[float], free: int) -> None:
        self._problem, self._held, self._free = problem, held, free
        self._seen: tuple[bytes, Floats, Floats] | None = None
        self._best: Point | None = None
        self._idle = 0

    def run(self, times: Sequence[float], limits: Sequence[float]) -> Point:
        from scipy.optimize import minimize

        problem = self._problem
        start = np.array([*map(math.log, times), *np.clip(limits, *problem.limit_bounds), 0.0])
        start[-1] = level = math.log(problem.value(*self._measure(start)))
        earliest = min(problem.after(self._held[-1] if self._held else 0), problem.latest)
        bounds = [(math.log(earliest), math.log(problem.latest))] * self._free
        bounds += [problem.limit_bounds] * len(limits) + [(level - 100, level + 10)]
        constraints = [{"type": "ineq", "fun": self._heights, "jac": self._slopes}]
        if self._free > 1:
            constraints.append({"type": "ineq", "fun": self._spacing, "jac": self._spacing_slopes})
        downhill = np.eye(len(start))[-1]
        with suppress(_Stalled):
            minimize(
                lambda x: x[-1],
                start,
                jac=lambda _: downhill.copy(),
                method="SLSQP",
                bounds=bounds,
                constraints=constraints,
                options={"maxiter": _MOST_STEPS, "ftol": 1e-8},
            )
        assert self._best is not None
        return self._best

    def _design(self, x: Floats) -> tuple[list[float], list[float]]:
        times = list(self._held)
        for time in np.exp(x[: self._free]).tolist():
            # A trial step may break the constraints, but the integration needs increasing times.
            times.append(max(time, times[-1] * math.sqrt(CLOSEST)) if times else time)
        return times, x[self._free : -1].tolist()

    def _measure(self, x: Floats) -> tuple[Floats, Floats]:
        if self._seen is None or self._seen[0] != x[:-1].tobytes():
            times, limits = self._design(x)
            self._seen = x[:-1].tobytes(), *self._problem.measure(times, limits)
            value = self._problem.value(*self._seen[1:])
            fits = self._free < 2 or self._spacing(x).min() > -1e-6
            self._idle += 1
            if self._best is None or (fits and value < self._best.value):
                if self._best and self._best.value - value > 1e-8 * value:
                    self._idle = 0
                self._best = Point(tuple(times), tuple(limits), value)
            if self._idle > _PATIENCE:
                raise _Stalled
        return self._seen[1:]

    def _heights(self, x: Floats) -> Floats:
        return self._problem.heights(*self._measure(x), x[-1])[0]

    def _slopes(self, x: Floats) -> Floats:
        gaps, regrets = self._measure(x)
        _, rise, by_regret = self._problem.heights(gaps, regrets, x[-1])
        slopes = self._problem.slopes(*self._design(x), len(self._held), gaps)
        return np.column_stack([by_regret @ slopes, rise])

    def _spacing(self, x: Floats) -> Floats:
        logs = pairwise(x[: self._free].tolist())
        return np.array([b - math.log(self._problem.after(math.exp(a))) for a, b in logs])

    def _spacing_slopes(self, x: Floats) -> Floats:
        times = np.exp(x[: self._free - 1])
        share = times / (times + float(self._problem.stride))
        pull = np.where(share > 1 / CLOSEST, 1.0, share)
        rows = self._free - 1
        return np.asarray(np.eye(rows, len(x), 1) - pull[:, None] * np.eye(rows, len(x)))
