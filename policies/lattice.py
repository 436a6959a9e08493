"""The chance of each commitment on Bernoulli and Poisson arms, by convolution.

Every sum has positive terms only, so that tiny chances keep their relative accuracy.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grids import InputError
from grids.text import short
from policies.arms import Bernoulli, Counts
from policies.explore import ExploreThenCommit
from policies.shared import DEPTH, Floats, Progress

MAX_VARIANCE = 10**8
"""The limit on the variance of the difference of the sums, which sets the length of its law."""

_QUICK_PRODUCTS = 10**10
_LARGE_DEPTH = 16.0
_ROUGH_DEPTH = 9.0


class _Law(NamedTuple):
    """The chances of the whole numbers from `start` on."""

    start: int
    chances: Floats

    def between(self, low: float, high: float) -> "_Law":
        first = int(min(max(low - self.start, 0), len(self.chances)))
        last = int(max(min(high + 1 - self.start, len(self.chances)), first))
        return _Law(self.start + first, self.chances[first:last])

    def mirrored(self) -> "_Law":
        return _Law(1 - self.start - len(self.chances), self.chances[::-1])

    def above(self, floor: float) -> "_Law":
        kept = np.flatnonzero(self.chances > floor)
        low, high = (int(kept[0]), int(kept[-1])) if len(kept) else (0, -1)
        return self.between(self.start + low, self.start + high)

    @property
    def end(self) -> int:
        return self.start + len(self.chances) - 1


def pair_variance(arms: Counts) -> float:
    """The variance of one reward of the better arm minus one of the worse."""
    means = (arms.base + arms.gap, arms.base)
    return float(sum(mean * (1 - mean) if isinstance(arms, Bernoulli) else mean for mean in means))


def check_size(policy: ExploreThenCommit, arms: Counts) -> None:
    """Refuse a law too long to convolve."""
    most = int(2 * MAX_VARIANCE / max(pair_variance(arms), 1e-4))
    if not arms.gap:  # so that equal arms can be set beside any others of their kind
        most *= 2
    if policy.grid.times[-2] > most:
        raise InputError(
            f"the last look, at {short(policy.grid.times[-2])}, is past the {most} pulls that "
            f"convolution can follow on these arms; simulate instead, or use Gaussian arms"
        )


def neglected(policy: ExploreThenCommit, arms: Counts) -> float:
    """A bound on the chance that `commitments` leaves out in the far tails."""
    return math.exp(math.log(1e6 * policy.grid.M) - _depth(policy, arms) ** 2 / 2)


def commitments(
    policy: ExploreThenCommit,
    arms: Counts,
    *,
    rough: bool = False,
    progress: Progress | None = None,
) -> tuple[list[float], list[float]]:
    """The chances of the better and of the worse arm at each look.

    `rough` is for searches: it convolves by FFT, and its errors are absolute, near 1e-16.
    """
    check_size(policy, arms)
    depth = _depth(policy, arms)
    if rough:
        depth = min(depth, math.sqrt(_ROUGH_DEPTH**2 + 2 * math.log(policy.T)))
    floor = math.exp(-(depth**2) / 2)
    step_law = cache(partial(_step_law, arms, depth=depth))
    # The FFT's noise would be multiplied by T.
    convolve = _by_fft if rough and policy.T <= 10**9 else np.convolve
    looks = policy.grid.M - 1
    better, worse = [0.0] * looks, [0.0] * looks
    law = _Law(0, np.ones(1))
    for k, margin in enumerate(policy.margins(whole=True)):
        step = step_law(policy.grid.sizes[k] // 2).above(floor)
        better[k] = _passes(law, step, margin)
        worse[k] = _passes(law.mirrored(), step.mirrored(), margin)
        law = _moved(law, step, margin, convolve).above(floor)
        if progress:
            progress(k + 1, looks)
        if not len(law.chances):
            return better, worse
    tie = float(law.chances.sum())
    better[-1] += tie / 2
    worse[-1] += tie / 2
    return better, worse


def _depth(policy: ExploreThenCommit, arms: Counts) -> float:
    """As far into the tails as floats go, unless that is slow: then to chances of 1e-55/T."""
    unit, margins = DEPTH * math.sqrt(pair_variance(arms) / 2), policy.margins()
    products = sum(
        min(margin, unit * math.sqrt(time)) * min(margin + following, unit * math.sqrt(size))
        for (margin, following), time, size in zip(
            pairwise(margins[:-1]), policy.grid.times, policy.grid.sizes[1:], strict=False
        )
    )
    if 4 * products <= _QUICK_PRODUCTS:
        return DEPTH
    return min(DEPTH, math.sqrt(_LARGE_DEPTH**2 + 2 * math.log(policy.T)))


def _passes(law: _Law, step: _Law, margin: float) -> float:
    """The chance that the sum of the two exceeds `margin`."""
    if margin >= law.end + step.end:
        return 0.0
    at_least = np.append(np.cumsum(step.chances[::-1])[::-1], 0.0)
    needed = int(margin) + 1 - law.start - step.start - np.arange(len(law.chances))
    return float(law.chances @ at_least[np.clip(needed, 0, len(step.chances))])


def _moved(
    law: _Law, step: _Law, margin: float, convolve: Callable[[Floats, Floats], Floats]
) -> _Law:
    """The law of the sum of the two, where it is at most `margin` in size."""
    step = step.between(-margin - law.end, margin - law.start)
    if not len(step.chances):
        return step
    if margin == 0:
        return _Law(0, np.array([law.between(-step.end, -step.start).chances @ step.chances[::-1]]))
    total = _Law(law.start + step.start, convolve(law.chances, step.chances))
    return total.between(-margin, margin)


def _by_fft(first: Floats, second: Floats) -> Floats:
    if min(len(first), len(second)) < 200:
        return np.convolve(first, second)
    length = len(first) + len(second) - 1
    size = 1 << length.bit_length()
    return np.fft.irfft(np.fft.rfft(first, size) * np.fft.rfft(second, size), size)[:length]


def _step_law(arms: Counts, pairs: int, depth: float) -> _Law:
    """The law of the difference of the arms' sums over `pairs` pulls each.

    Its generating function gives p(d−1)·(A − a(d−1)) = b·d·p(d) + (C + c(d+1))·p(d+1). Run down
    from far in the tail, this adds positive terms and forgets its start (Miller's algorithm).
    Below zero, p(−d) = p(d)·(C/A)^d.
    """
    high, low = arms.base + arms.gap, arms.base
    if isinstance(arms, Bernoulli):
        up, down = high * (1 - low), low * (1 - high)
        a, b, c, most = float(up), float(1 - up - down), float(down), float(pairs)
    else:
        up, down = high, low
        a, b, c, most = 0.0, 1.0, 0.0, math.inf
    if up < 1e-305 or b < 1e-305:
        return _Law(int(pairs * round(up)), np.ones(1))
    mean, spread = float(pairs * arms.gap), math.sqrt(pairs * pair_variance(arms))
    # Bernstein's inequality, with room for the recurrence to settle.
    reach = (depth + 2) * spread + depth**2 / 3
    top, bottom = int(min(most, mean + reach)), int(max(0, mean - reach))
    d = np.arange(top, bottom, -1, dtype=float)
    falling = a * (pairs - d + 1) if a else np.full(len(d), float(pairs * up))
    rising = c * (pairs + d + 1) if a else np.full(len(d), float(pairs * down))
    backward, ratio = [], 0.0
    for fall, stay, rise in zip(falling.tolist(), (b * d).tolist(), rising.tolist(), strict=True):
        ratio = fall / (stay + rise * ratio)
        backward.append(ratio)
    ratios = np.array(backward[::-1])  # p(d)/p(d−1), which falls as d grows
    mode = int(np.count_nonzero(ratios > 1))
    below = np.cumprod(1 / ratios[:mode][::-1])[::-1]
    chances = np.concatenate([below, [1.0], np.cumprod(ratios[mode:])])
    if bottom == 0 and down:
        tilt = float(down / up) ** np.arange(1, len(chances))
        chances, bottom = np.append((chances[1:] * tilt)[::-1], chances), -top
    return _Law(bottom, chances / chances.sum())
