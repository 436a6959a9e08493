"""The best real-valued design for each number of looks, each found from the one before."""

import math
from collections.abc import Iterator

import numpy as np

from policies.designs.descent import descend
from policies.designs.relaxed import Point, Problem


def first(problem: Problem) -> Point:
    """The best single look."""
    count = 8 + int(2 * math.log(problem.latest / problem.stride))
    times = np.geomspace(float(problem.stride), float(problem.latest), count).tolist()
    start = min(problem.point([time]) for time in times)
    return descend(problem, start.times, [])


def following(problem: Problem, earlier: Point) -> Point:
    """The best design with one look more."""
    starts = _tuned(problem, earlier) if problem.tune else _untuned(problem, earlier)
    return min(descend(problem, times, limits) for times, limits in starts)


def _stretched(times: tuple[float, ...], early: float, late: float) -> list[float]:
    """One time more, in the same pattern, with the ends moved out by these factors."""
    logs = np.log(np.array(times, dtype=float))
    inner = np.interp(np.linspace(0, 1, len(times) + 1), np.linspace(0, 1, len(times)), logs)
    ends = np.linspace(-math.log(early), math.log(late), len(inner))
    return [float(time) for time in np.exp(inner + ends)]


def _tuned(problem: Problem, earlier: Point) -> Iterator[tuple[list[float], list[float]]]:
    # With its thresholds free, a look is never idle, and all starts have led to one optimum.
    times = problem.spread(_stretched(earlier.times, 1.3, 1.6))
    yield times, [0.4 + 0.6 * math.sqrt(2 * math.log(times[-1] / time)) for time in times[:-1]]
    # A new last look that changes almost nothing: this start is as good as `earlier`.
    yield [*earlier.times, earlier.times[-1] * 1.5], [*earlier.limits, 0.1]


def _untuned(problem: Problem, earlier: Point) -> Iterator[tuple[list[float], list[float]]]:
    # The paper's test is so cautious that an early look may never fire. The value is then flat in
    # that look's time, and descent cannot move it. So every start puts the new look among the rest.
    times = list(earlier.times)
    ratio = (times[-1] / times[0]) ** (1 / (2 * len(times))) * 1.05
    yield _stretched(earlier.times, ratio**0.5, ratio), []
    inserted = [times[0] / ratio, *np.sqrt(np.multiply(times[:-1], times[1:])).tolist()]
    slots = [problem.spread(sorted([*times, time])) for time in inserted]
    yield min(slots, key=problem.point), []
    yield [*times, times[-1] * ratio**2], []
    if len(times) <= 2:  # the look that first fires may have to come later than any so far
        yield [time * 1.5 for time in _stretched(earlier.times, 1.0, 2.0)], []
