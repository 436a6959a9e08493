"""The last step of the integration: from the nodes of each look to the chances for many gaps."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr

from policies.shared import Floats

ROOT_TWO_PI = math.sqrt(2 * math.pi)

_ROWS_AT_ONCE = 2**11
_TERMS_AT_ONCE = 2**13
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

    def __call__(self, drifts: Floats) -> Floats:
        """One row for each of a few θ."""
        theta = drifts[:, None]
        distances = np.abs(self._nodes - theta * self._clocks[0])
        terms = _terms(np.minimum(distances, 40.0), self._leads + theta * self._clocks[1])
        terms *= self._masses
        return np.add.reduceat(terms, self._starts, axis=1)

    def within(self, depth: float, drifts: Floats) -> Floats:
        """One row for each of any number of θ, leaving out terms past `depth` in a tail.

        A node counts for one interval of θ only, so most terms are never formed.
        """
        if 0 < len(drifts) * len(self._nodes) < _TERMS_AT_ONCE // 2:
            return self(drifts)  # too few to be worth choosing among
        if len(drifts) > _ROWS_AT_ONCE:
            blocks = np.array_split(drifts, -(-len(drifts) // _ROWS_AT_ONCE))
            return np.concatenate([self.within(depth, block) for block in blocks])
        roots, steps = self._clocks
        with np.errstate(divide="ignore"):  # the start is at time 0
            low = np.maximum((self._nodes - depth) / roots, (-depth - self._leads) / steps)
            high = (self._nodes + depth) / roots
        order = drifts.argsort()
        thetas = drifts[order]
        firsts = thetas.searchsorted(low)
        counts = np.maximum(thetas.searchsorted(high) - firsts, 0)
        ends = counts.cumsum()

        looks = len(self._starts)
        look_of = np.arange(looks).repeat(np.diff([*self._starts, len(counts)]))
        columns = np.array([self._nodes, self._leads, self._masses, roots, steps])
        cuts = ends.searchsorted(np.arange(_TERMS_AT_ONCE, ends[-1], _TERMS_AT_ONCE)).tolist()
        sums = np.zeros(len(thetas) * looks)
        for part in map(slice, [0, *cuts], [*cuts, len(counts)]):
            repeats = counts[part]
            rows = (firsts[part] + repeats - repeats.cumsum()).repeat(repeats)
            rows += np.arange(len(rows))
            node, lead, mass, root, step = (row.repeat(repeats) for row in columns[:, part])
            theta = thetas[rows]
            terms = mass * _terms(node - theta * root, lead + theta * step)
            sums += np.bincount(rows * looks + look_of[part].repeat(repeats), terms, len(sums))
        return sums.reshape(-1, looks)[order.argsort()]


def _terms(distances: Floats, leads: Floats) -> Floats:
    terms: Floats = ndtr(leads)
    if leads.min(initial=0.0) < _SUBNORMAL:
        tiny = leads < _SUBNORMAL
        terms[tiny] = np.exp(log_ndtr(np.maximum(leads[tiny], -40.0)))
    terms *= np.exp(-0.5 * distances * distances)
    return terms
