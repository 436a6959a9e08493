"""Gauss-Legendre rules whose weights keep their relative accuracy at the ends.

Tiny probabilities come from the last few nodes, where the weights of numpy and scipy are off by
up to 1e-9 (at 600 nodes).
"""

from functools import cache

import numpy as np

from policies.shared import Floats


@cache
def legendre(n: int) -> tuple[Floats, Floats]:
    """The n increasing nodes on [−1, 1] and their weights, for even n."""
    # Newton's method in the angle, on P_n(cos θ) = Σ a_k·a_{n−k}·cos((n − 2k)θ).
    k = np.arange(n + 1)
    a = np.cumprod(np.append(1.0, 1 - 0.5 / k[1:]))
    frequency = (n - 2 * k)[: n // 2]
    coefficient = 2 * (a * a[::-1])[: n // 2]
    angle = np.pi * (k[: n // 2] + 0.75) / (n + 0.5)
    angle += 1 / (8 * (n + 0.5) ** 2 * np.tan(angle))
    for _ in range(4):
        phase = np.outer(angle, frequency)
        slope = np.sin(phase) @ (coefficient * frequency)
        angle += (np.cos(phase) @ coefficient + a[n // 2] ** 2) / slope
    nodes, weights = np.cos(angle), 2 / slope**2
    return np.append(-nodes, nodes[::-1]), np.append(weights, weights[::-1])


def panels(edges: Floats, order: int) -> tuple[Floats, Floats]:
    """The nodes and weights of a rule of `order` points between each two neighbouring edges."""
    nodes, weights = legendre(order)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()
