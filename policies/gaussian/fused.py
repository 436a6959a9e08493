"""The recursion for one θ and a few looks, where the time goes on numpy's calls and not on sums.

All looks get the same rule, with nodes ±c·u for u in (0, 1). Every exponent is then a quadratic in
the u, so that one product with a fixed basis gives those of all looks at once.
"""

from collections.abc import Sequence
from functools import cache
from math import erfc, sqrt

import numpy as np
from scipy.special import ndtr

from policies.gaussian.exits import ROOT_TWO_PI
from policies.quadrature import legendre
from policies.shared import Floats

MAX_NODES = 96
"""This also keeps the quadratics' terms below 1000, so that little is lost when they cancel."""
MAX_LOOKS = 12
MAX_DEPTH = 30.0

_ROOT_HALF = sqrt(0.5)


@cache
def _bases(count: int) -> tuple[Floats, Floats, list[Floats], Floats]:
    """The bases for the leads, the bells and the kernels, and a 1 for each u.

    Leads and bells have four blocks: the better arm at u and at −u, then the worse at −u and at u.
    Kernels have two bases: the pairs of nodes of equal sign, and of opposite sign.
    """
    u, weights = (values[count // 2 :] for values in legendre(count))
    one, zero, logs = np.ones(len(u)), np.zeros(len(u)), np.log(weights)
    leads = np.hstack([[arm * one, -one, arm * side * u] for arm in (1, -1) for side in (1, -1)])
    bells = np.hstack([[-one / 2, side * u, -u * u / 2, logs] for side in (1, -1, 1, -1)])
    x, y, logs = u.repeat(len(u)), np.tile(u, len(u)), np.tile(logs, len(u))
    kernels = [np.array([-x * x / 2, side * x * y, -y * y / 2, logs]) for side in (1, -1)]
    return np.vstack([leads, np.tile(zero, 4)]), bells, kernels, one


def chances(times: Sequence[int], limits: Sequence[float], count: int, drift: float) -> list[float]:
    """The chance of the better arm at each look, then of the worse, with `count` nodes a look."""
    lead_basis, bell_basis, (same_signs, opposite_signs), survival = _bases(count)
    stages, half = len(times) - 1, count // 2
    root, c = sqrt(times[0]), limits[0]
    better = [erfc((c - drift * root) * _ROOT_HALF) / 2]
    worse = [erfc((c + drift * root) * _ROOT_HALF) / 2]
    leads: list[float] = []
    bells: list[float] = []
    links: list[float] = []
    scales, scale = [], 1 / ROOT_TWO_PI
    for k in range(1, len(times)):
        step, after, following = sqrt(times[k] - times[k - 1]), sqrt(times[k]), limits[k]
        mean, near, far = drift * root, following * root / step, c * after / step
        leads += (drift * step, following * after / step, c * root / step, 0.0)
        bells += (mean * mean, c * mean, c * c, 1.0)
        links += (near * near, near * far, far * far, 1.0)
        scales.append(scale * c)
        scale, root, c = scale * far / ROOT_TWO_PI, after, following

    rows = np.fromiter(leads + bells + links, float, 12 * stages).reshape(-1, 4)
    terms = ndtr(rows[:stages].dot(lead_basis))
    terms *= np.exp(rows[stages : 2 * stages].dot(bell_basis))
    terms = terms.reshape(stages, 4, half)
    linking = rows[2 * stages : -1]
    kernels = np.exp(linking.dot(same_signs))
    kernels += np.exp(linking.dot(opposite_signs))
    kernels = kernels.reshape(stages - 1, half, half)
    for k, scale in enumerate(scales):
        if k:
            survival = kernels[k - 1].dot(survival)
        first, second, third, fourth = terms[k].dot(survival).tolist()
        better.append(scale * (first + second))
        worse.append(scale * (third + fourth))
    return better + worse
