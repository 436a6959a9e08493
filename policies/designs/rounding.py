"""From a real-valued design to even times."""

import math
from collections.abc import Callable, Iterator

from policies.designs.descent import descend
from policies.designs.relaxed import Point, Problem

_FINE = 2 * 10**5
"""From this time on, rounding changes the value by about a part in 10^5 at most."""
_WORK = 1500
"""The descents of one branch and bound, times the square of the number of looks."""
_IDLE = 1e-4
_MOST_SWEEPS = 40


def even(problem: Problem, relaxed: Point, tick: Callable[[], None]) -> Point:
    """The best even times near a real-valued optimum, with their own thresholds if tuned."""
    branching = _Branching(problem, len(relaxed.times), tick)
    if problem.tune:
        return branching.search(relaxed, problem.pinned)
    # Where the test hardly ever fires, only the last look counts: no bound tells the rest apart.
    alone = problem.point(relaxed.times[-1:]).value
    # A Bayes risk is smooth, so that with many looks plain rounding loses next to nothing.
    smooth = problem.goal.prior is not None and len(relaxed.times) > 3
    if smooth or alone - relaxed.value < _IDLE * alone:
        return _polish(problem, min(_from_the_end(problem, relaxed)), tick)
    return _polish(problem, branching.search(relaxed, problem.pinned), tick)


def even_by_steps(problem: Problem, relaxed: Point, tick: Callable[[], None]) -> Point:
    """Like `even`, where only the times are free and a descent is dear."""
    if len(relaxed.times) > 3:
        return _polish(problem, min(_from_the_end(problem, relaxed)), tick)
    branching = _Branching(problem, len(relaxed.times), tick)
    return _polish(problem, branching.search(relaxed, problem.pinned), tick)


def _from_the_end(problem: Problem, relaxed: Point) -> Iterator[Point]:
    """The last time rounded each way, with the others kept clear of it."""
    below = 2 * math.floor(relaxed.times[-1] / 2)
    for last in (below, below + 2):
        times = [min(max(last, len(relaxed.times) * problem.stride), problem.latest)]
        for k in reversed(range(len(relaxed.times) - 1)):
            time = 2 * math.floor(min(relaxed.times[k] + 1, problem.before(times[0])) / 2)
            times.insert(0, max(time, (k + 1) * problem.stride))
        yield problem.point([problem.stride, *times[1:]] if problem.pinned else times)


class _Branching:
    """Branch and bound: fix the times in turn, and let the later ones and the thresholds adapt."""

    def __init__(self, problem: Problem, looks: int, tick: Callable[[], None]) -> None:
        self._problem, self._tick = problem, tick
        self._descents = (_WORK if problem.tune else _WORK // 3) // looks**2
        self._best: Point | None = None

    def search(self, node: Point, fixed: int) -> Point:
        if fixed == len(node.times):
            if self._best is None or node.value < self._best.value:
                self._best = node
        elif node.times[fixed] > _FINE:
            times = [int(time) for time in node.times[:fixed]]
            for time in node.times[fixed:]:
                times.append(self._allowed(times, 2 * round(time / 2), len(node.times)))
            self.search(descend(self._problem, times, node.limits, fixed=len(times)), len(times))
        else:
            self._branch(node, fixed)
        assert self._best is not None
        return self._best

    def _branch(self, node: Point, fixed: int) -> None:
        held = [int(time) for time in node.times[:fixed]]
        tried: set[int] = set()
        waiting: list[Point] = []

        def consider(wanted: int) -> None:
            time = self._allowed(held, wanted, len(node.times))
            if time not in tried:
                tried.add(time)
                times = [*held, time, *node.times[fixed + 1 :]]
                waiting.append(descend(self._problem, times, node.limits, fixed=fixed + 1))
                self._descents -= 1
                self._tick()

        below = 2 * math.floor(node.times[fixed] / 2)
        consider(below)
        consider(below + 2)
        while waiting:
            waiting.sort()
            child = waiting.pop(0)
            if not self._promises(child):
                return
            self.search(child, fixed + 1)
            if self._promises(child):  # then so may the next time out
                time = int(child.times[fixed])
                consider(time - 2 if time <= below else time + 2)

    def _promises(self, node: Point) -> bool:
        if self._best is None:
            return True
        gain = 1 - node.value / self._best.value
        # The larger the times, the less a better rounding can give, and the more there are.
        return self._descents > 0 and gain > (1e-7 if node.times[-1] < 2000 else 2e-5)

    def _allowed(self, held: list[int], time: int, looks: int) -> int:
        problem = self._problem
        earliest = 2 * math.ceil(problem.after(held[-1] if held else 0) / 2)
        return min(max(time, earliest), problem.latest - (looks - len(held) - 1) * problem.stride)


def _polish(problem: Problem, best: Point, tick: Callable[[], None]) -> Point:
    """Move runs of neighbouring times while that helps. It reaches what flat slopes hide."""
    for _ in range(_MOST_SWEEPS):
        start = best
        gaps, _ = problem.measure(best.times, ())
        for times in _neighbours([int(time) for time in best.times]):
            if not problem.fits(times) or problem.spread(times) != times:
                continue
            # A few gaps, where the best design peaks, are enough to turn most neighbours down.
            goal = best.value * (1 - 1e-10)
            if problem.value(gaps, problem.curve(times, ())(gaps)) < goal:
                best = min(best, problem.point(times))
        tick()
        if start.value - best.value <= (1e-10 if best.times[-1] < 2000 else 1e-6) * best.value:
            break
    return best


def _neighbours(times: list[int]) -> Iterator[list[int]]:
    for first, time in enumerate(times):
        if time > _FINE:
            return
        for end in range(first + 1, len(times) + 1):
            for shift in (-2, 2, -4, 4, -10, 10) if end == first + 1 else (-2, 2):
                yield [*times[:first], *(t + shift for t in times[first:end]), *times[end:]]
