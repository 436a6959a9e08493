"""The recursion with one Gauss-Legendre rule for each look: fast, unless looks are very close."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from policies.gaussian.exits import ROOT_TWO_PI, Stage
from policies.quadrature import legendre
from policies.shared import Floats

MAX_NODES = 768

_LOG_TEN = math.log(10)
_UNDERFLOW = -746.0
"""exp of anything less is 0 in floats."""

Rule = tuple[float, int]
"""A look's threshold, and its number of nodes."""


def widths(times: Sequence[float], limits: Sequence[float]) -> list[float]:
    """The interval on which each look but the last goes on, over the integrand's finest scale."""
    found, incoming = [], 0.0
    for k in range(len(times) - 1):
        outgoing = times[k + 1] / (times[k + 1] - times[k])
        found.append(2 * limits[k] * math.sqrt(incoming + outgoing))
        incoming = outgoing - 1
    return found


def node_count(width: float, digits: float, depth: float) -> int:
    """The nodes that give a look about `digits` digits, for tails down to `depth`.

    On an interval of width W, n nodes integrate a bell with error exp(−8n²/W²), and a tail that
    falls at the rate `depth` with error exp(−4n²/(depth·W)). The harder of the two decides.
    """
    width = width if width < 1e6 else 1e6
    harder = width / 8 if width > 2 * depth else depth / 4
    count = math.sqrt(digits * _LOG_TEN * width * harder) + digits / 3
    # Few distinct sizes, so that the rules come from the cache.
    stride = 2 if count < 64 else 1 << (int(count).bit_length() - 5)
    return stride * math.ceil(count / stride)


def node_counts(
    times: Sequence[float], limits: Sequence[float], digits: float, depth: float
) -> list[int]:
    return [node_count(width, digits, depth) for width in widths(times, limits)]


def kernel(before: Rule, after: Rule, rho: float, s: float) -> Floats:
    """exp(−(ρx − y)²/2s²), for each node y of one look and each negative node x of the next."""
    ys, xs = (limit * legendre(count)[0] for limit, count in (before, after))
    exponents = rho * xs[: len(xs) // 2, None] - ys
    exponents *= exponents
    exponents *= -0.5 / (s * s)
    if exponents[0, -1] > _UNDERFLOW:  # the least of them
        return np.exp(exponents, exponents)
    # exp is several times slower where it underflows, as most entries do when looks are close.
    return np.exp(exponents, np.zeros_like(exponents), where=exponents > _UNDERFLOW)


def stages(
    times: Sequence[float],
    limits: Sequence[float],
    counts: Sequence[int],
    kernels: Callable[[Rule, Rule, float, float], Floats] = kernel,
) -> list[Stage]:
    """The stage of each look but the last. `kernels` may be a cached `kernel`."""
    done: list[Stage] = []
    rho = s = 1.0
    for k, count in enumerate(counts):
        unit_nodes, unit_weights = legendre(count)
        nodes, masses = limits[k] * unit_nodes, (limits[k] / (s * ROOT_TWO_PI)) * unit_weights
        if done:  # g is even, so half of the kernel's rows are enough
            rows = kernels((limits[k - 1], counts[k - 1]), (limits[k], count), rho, s)
            half = rows.dot(done[-1].masses)
            masses *= np.concatenate((half, half[::-1]))
        rho = math.sqrt(times[k] / times[k + 1])
        s = math.sqrt((times[k + 1] - times[k]) / times[k + 1])
        done.append(Stage(nodes, masses, nodes * (rho / s) - limits[k + 1] / s))
    return done
