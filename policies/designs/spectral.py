"""Regret on Bernoulli and Poisson arms for many gaps at once, at a cost that does not grow with T.

A batch multiplies the characteristic function of the lead by a known factor, which vanishes past
a few dozen frequencies. A look cuts the lead to an interval of whole numbers, over which a Gauss
rule for sums is exact. Errors are absolute, near 1e-15, so this serves the search only.

A search needs values between whole numbers. There, a batch has one more pair of pulls, and a
margin one more count, with the chance that is its fractional part.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.linalg import eigh_tridiagonal

from policies.arms import Bernoulli, Counts
from policies.shared import Floats


def worse_pulls(
    arms: Counts, T: int, times: Sequence[float], margins: Sequence[float], gaps: Floats
) -> Floats:
    """The expected pulls of the worse arm. Each look but the last goes on within its margin."""
    depth = math.hypot(math.sqrt(2 * math.log(T)), 7)
    pairs = np.diff([0.0, *times]) / 2
    variances = _variance(arms, float(arms.base)) + _variance(arms, float(arms.base) + gaps)
    pulls, live = np.zeros(len(gaps)), np.arange(len(gaps))
    leads, masses, before = np.zeros(1), np.ones((len(gaps), 1)), 0.0
    # The last look's coin for a tie is a margin of −1/2.
    for k, margin in enumerate([*margins, -0.5]):
        pulls[live] += pairs[k] * masses.sum(axis=1)
        means = pairs[k] * gaps[live]
        reach = depth**2 / 6 + depth * np.sqrt(depth**2 / 36 + (pairs[k] + 1) * variances[live])
        reach += before + 2  # by Bernstein's inequality, the lead stays this close to `means`
        margin = min(margin, float((means + reach).max()))
        near = means - reach <= margin  # at the other gaps, every run commits to the better arm
        live, masses, means, reach = live[near], masses[near], means[near], reach[near]
        if not len(live):
            break
        whole = math.floor(margin)
        lowest = min(math.floor((means - reach).min()), -whole - 1)
        period = (max(math.ceil((means + reach).max()), whole + 1) - lowest + 1) | 1
        least = float(variances[live].min())
        band = _band(pairs[k], least, depth)
        count = min(period // 2, math.ceil(band * period / (2 * math.pi)))
        angles = 2 * math.pi / period * np.arange(count + 1)
        spectrum = masses @ np.exp(1j * np.outer(leads, angles))
        spectrum *= _batch(arms, gaps[live], pairs[k], angles) / period
        spectrum[:, 1:] *= 2  # for the negative frequencies

        edge = -whole - 1
        below = _run(angles, lowest, edge) - (margin - whole) * np.exp(-1j * angles * edge)
        pulls[live] += (T - times[k]) * np.maximum((spectrum @ below).real, 0)
        if k < len(margins):
            nodes = (band + _band(pairs[k + 1], least, depth)) * whole / 2 + 16
            leads, weights = _rule_for_sums(whole, math.ceil(nodes))
            leads = np.append(leads, [edge, -edge])
            weights = np.append(weights, [margin - whole] * 2)
            masses = (spectrum @ np.exp(-1j * np.outer(angles, leads))).real * weights
            before = margin
    return pulls


def _variance(arms: Counts, means: Any) -> Any:
    return np.maximum(means * (1 - means), 0) if isinstance(arms, Bernoulli) else means


def _band(pairs: float, variance: float, depth: float) -> float:
    """The last frequency that counts: the factor is below exp(−pairs·variance·(1 − cos ω))."""
    return 2 * math.asin(min(1.0, depth / 2 / math.sqrt(math.floor(pairs) * variance + 1e-300)))


def _batch(arms: Counts, gaps: Floats, pairs: float, angles: Floats) -> Any:
    """The characteristic function of a batch's change in the lead, with a row for each gap."""
    low, high = float(arms.base), float(arms.base) + gaps[:, None]
    fall, turn = 2 * np.sin(angles / 2) ** 2, gaps[:, None] * np.sin(angles)
    if not isinstance(arms, Bernoulli):
        return np.exp(pairs * (1j * turn - (high + low) * fall))
    # One pair's factor is 1 + shift + i·turn. Its power needs the logarithm to full precision.
    shift = -(high + low - 2 * high * low) * fall
    size = np.log1p(np.maximum(shift * (2 + shift) + turn * turn, -1 + 1e-16)) / 2
    whole = math.floor(pairs)
    power = np.exp(whole * (size + 1j * np.arctan2(turn, 1 + shift)))
    return power * (1 + (pairs - whole) * (shift + 1j * turn))


def _run(angles: Floats, first: int, last: int) -> Any:
    """The sum of exp(−iωy) over the whole numbers y from `first` to `last`."""
    count = last - first + 1
    sizes = count * np.sinc(angles * count / (2 * math.pi)) / np.sinc(angles / (2 * math.pi))
    return sizes * np.exp(-0.5j * angles * (first + last))


@lru_cache(256)
def _rule_for_sums(half: int, nodes: int) -> tuple[Floats, Floats]:
    """The Gauss rule for a sum over −`half`, …, `half`, from the discrete Chebyshev polynomials."""
    count = 2 * half + 1
    if count <= nodes:
        return np.arange(-half, half + 1.0), np.ones(count)
    k = np.arange(1.0, nodes)
    couplings = k * np.sqrt((count**2 - k**2) / (16 * k**2 - 4))
    points, vectors = eigh_tridiagonal(np.zeros(nodes), couplings)
    return points, count * vectors[0] ** 2
