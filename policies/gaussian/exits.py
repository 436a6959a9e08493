"""The last step of the integration: from the nodes of each look to the chances for many gaps."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr

from policies.shared import Floats

ROOT_TWO_PI = math.sqrt(2 * math.pi)

_TERMS_AT_ONCE = 2**15
# scipy's Φ gives up near 1e-308, but at T = 10^300 the floats below that still count.
_SUBNORMAL = -37.0


class Stage(NamedTuple):
    """The nodes y at one look, from which the walk may leave at the next."""

    nodes: Floats
    masses: Floats
    """Quadrature weight times g(y), over √2π."""
    leads: Floats
    """(ρy − c)/s for the next look's threshold c."""


class Exits:
    """The chance of committing to the better arm at each look, as a function of θ."""

    def __init__(self, times: Sequence[float], first: float, stages: Sequence[Stage]) -> None:
        """`first` is the first look's threshold, and `stages` belong to all looks but the last."""
        # The start is a stage too: one node, at time 0.
        starts, sizes, roots, steps, before = [0], [1], [], [], times[0] * 0
        for stage in stages:
            starts.append(starts[-1] + sizes[-1])
            sizes.append(len(stage.nodes))
        for time in times:
            roots.append(math.sqrt(before))
            steps.append(math.sqrt(time - before))
            before = time
        self._starts = starts
        self._clocks = np.array((roots, steps)).repeat(sizes, axis=1)
        self._nodes, self._masses, self._leads = map(
            np.concatenate, zip(((0.0,), (1.0,), (-first,)), *stages, strict=True)
        )

    def __call__(self, drifts: Floats, *, depth: float = math.inf) -> Floats:
        """One row for each θ. Nodes more than `depth` from the walk's mean are left out."""
        rows = max(1, _TERMS_AT_ONCE // len(self._nodes))
        if len(drifts) > rows:
            blocks = range(0, len(drifts), rows)
            return np.concatenate([self(drifts[i : i + rows], depth=depth) for i in blocks])
        theta = drifts[:, None]
        distances = np.abs(self._nodes - theta * self._clocks[0])
        leads = self._leads + theta * self._clocks[1]
        if depth < math.inf:
            near = (distances < depth) & (leads > -depth)
            terms = np.zeros_like(leads)
            terms[near] = _terms(distances[near], leads[near])
        else:
            terms = _terms(np.minimum(distances, 40.0), leads)
        terms *= self._masses
        return np.add.reduceat(terms, self._starts, axis=1)


def _terms(distances: Floats, leads: Floats) -> Floats:
    terms: Floats = ndtr(leads)
    if leads.min(initial=0.0) < _SUBNORMAL:
        tiny = leads < _SUBNORMAL
        terms[tiny] = np.exp(log_ndtr(np.maximum(leads[tiny], -40.0)))
    terms *= np.exp(-0.5 * distances * distances)
    return terms
