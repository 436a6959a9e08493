"""A prior on a range of gaps, and means under it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from policies.quadrature import legendre
from policies.shared import Floats

_TAIL = np.geomspace(0.2, 0.2**6, 6, dtype=float)


class Cut(NamedTuple):
    """The mass that a prior lost: on negative gaps, and on others below and above the range."""

    negative: float = 0.0
    below: float = 0.0
    above: float = 0.0


_WHOLE = Cut()


@dataclass(frozen=True)
class Prior:
    """A prior cut to a range of gaps and scaled to mass 1: either `atoms` or a distribution.

    A `flat` one has no scale but that of the range.
    """

    low: float
    high: float
    name: str
    atoms: tuple[Floats, Floats] | None = None
    distribution: Any = None
    cut: Cut = _WHOLE
    flat: bool = False

    def masses(self, edges: Floats) -> Floats:
        """The distribution's mass between each two neighbouring gaps of the range."""
        law = self.distribution
        points = np.concatenate([[self.low], edges, [self.high]])
        below = law.cdf(points)
        masses = np.where(below[1:] < 0.5, np.diff(below), -np.diff(law.sf(points)))
        return np.asarray(masses[1:-1] / masses.sum())

    def rule(self, start: float, step: float) -> tuple[Floats, Floats]:
        """Fixed gaps and masses, good to about six digits.

        The function must be smooth over a factor exp(`step`) in the gap, and below `start`.
        """
        if self.atoms is not None:
            return self.atoms
        edges, side = self._panels(start, step, _TAIL)
        gaps, masses = self._nodes(edges, side, 4)
        return gaps.ravel(), masses.ravel() / masses.sum()

    def integrate(
        self, function: Callable[[Floats], Floats], start: float, tolerance: float
    ) -> tuple[Floats, Floats, float]:
        """Gaps, their shares of a positive function's mean, and an estimate of the sum's error."""
        if self.atoms is not None:
            return self.atoms[0], self.atoms[1] * function(self.atoms[0]), 0.0
        edges, side = self._panels(start, 0.7, _TAIL[:0])
        mass = np.diff(edges).sum()

        def shares_of(edges: Floats, side: Floats) -> tuple[Floats, Floats]:
            gaps, masses = self._nodes(edges, side, 6)
            return gaps, masses / mass * function(gaps.ravel()).reshape(gaps.shape)

        wholes = shares_of(edges, side)[1].sum(axis=1)
        kept: list[tuple[Floats, Floats]] = []
        total = error = 0.0
        while len(side):  # halve each panel until its halves agree with it
            middle = edges.mean(axis=1)
            edges = np.column_stack([edges[:, 0], middle, middle, edges[:, 1]]).reshape(-1, 2)
            side = side.repeat(2)
            gaps, shares = shares_of(edges, side)
            halves = shares.sum(axis=1)
            changes = np.abs(halves[::2] + halves[1::2] - wholes)
            settled = (changes <= tolerance / 10 * (total + halves.sum())) | (len(kept) >= 60)
            done = settled.repeat(2)
            kept.append((gaps[done].ravel(), shares[done].ravel()))
            total, error = total + halves[done].sum(), error + changes[settled].sum()
            edges, side, wholes = edges[~done], side[~done], halves[~done]
        gaps, shares = np.concatenate(kept, axis=1)
        return gaps, shares, float(error)

    def _panels(self, start: float, step: float, tail: Floats) -> tuple[Floats, Floats]:
        """Intervals of chance, each counted from below (side 0) or from above (side 1).

        Integrating over quantiles follows a narrow prior, and a density with a pole. Each half
        counts from its own tail, where the chances are small enough to keep their digits.
        """
        law = self.distribution
        low, high = max(self.low, law.support()[0]), min(self.high, law.support()[1])
        start = max(low, min(start, high / 2))
        middle = min(max(float(law.ppf(0.5)), low), high)
        count = 2 + int((math.log(high) - math.log(start)) / step)
        marks = np.append(np.geomspace(start, high, count), [low, middle])
        rows = []
        halves = law.cdf(marks.clip(low, middle)), law.sf(marks.clip(middle, high))
        for side, chances in enumerate(halves):
            ends = np.unique(np.append(chances, (chances.max() * tail).clip(min=chances.min())))
            rows += [(one, other, side) for one, other in pairwise(ends)]
        table = np.array(rows)
        return table[:, :2], table[:, 2]

    def _nodes(self, edges: Floats, side: Floats, order: int) -> tuple[Floats, Floats]:
        nodes, weights = legendre(order)
        halves = np.diff(edges) / 2
        chances = edges[:, :1] + halves * (1 + nodes)
        law = self.distribution
        gaps = np.where(side[:, None], law.isf(chances), law.ppf(chances))
        return gaps.clip(max(self.low, 1e-300), self.high), halves * weights
