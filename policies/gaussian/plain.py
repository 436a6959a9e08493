"""The recursion with one Gauss-Legendre rule for each look: fast, unless looks are very close."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from policies.gaussian.exits import ROOT_TWO_PI, Stage
from policies.quadrature import legendre
from policies.shared import Floats

MAX_NODES = 768


def node_counts(
    times: Sequence[float], limits: Sequence[float], digits: float, depth: float
) -> list[int]:
    """The nodes that give each look about `digits` digits, for tails down to `depth`.

    On an interval W times the integrand's finest scale, n nodes integrate a bell with error
    exp(−8n²/W²), and a tail that falls at the rate `depth` with error exp(−4n²/(depth·W)).
    """
    exponent = digits * math.log(10)
    counts, incoming = [], 0.0
    for (time, following), limit in zip(pairwise(times), limits, strict=False):
        outgoing = following / (following - time)
        width = min(1e6, 2 * limit * math.sqrt(incoming + outgoing))
        count = math.sqrt(exponent * width * (width / 8 + depth / 4)) + digits / 3
        # Few distinct sizes, so that the rules come from the cache.
        stride = max(4, 1 << max(0, int(count).bit_length() - 5))
        counts.append(stride * math.ceil(count / stride))
        incoming = outgoing - 1
    return counts


def stages(times: Sequence[float], limits: Sequence[float], counts: Sequence[int]) -> list[Stage]:
    """The stage of each look but the last."""
    done: list[Stage] = []
    survival: Floats | float = 1.0
    rho = s = 1.0
    for k, count in enumerate(counts):
        unit_nodes, unit_weights = legendre(count)
        nodes = limits[k] * unit_nodes
        if done:
            kernel = (nodes[: count // 2, None] * (rho / s)) - done[-1].nodes / s
            np.square(kernel, out=kernel)
            kernel *= -0.5
            half = np.exp(kernel, out=kernel) @ done[-1].masses / s
            survival = np.concatenate([half, half[::-1]])
        rho = math.sqrt(times[k] / times[k + 1])
        s = math.sqrt((times[k + 1] - times[k]) / times[k + 1])
        masses = unit_weights * (limits[k] / ROOT_TWO_PI) * survival
        done.append(Stage(nodes, masses, nodes * (rho / s) - limits[k + 1] / s))
    return done
