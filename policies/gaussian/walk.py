"""One policy's walk: picks the looks that matter and the integration that suits them."""

import math
from collections.abc import Sequence

import numpy as np

from grids import certified
from policies.explore import ExploreThenCommit
from policies.gaussian import fused, graded, plain
from policies.gaussian.exits import Exits
from policies.shared import DEPTH, Floats, Progress

_WIDEST = 130.0
"""Thresholds up to here get one mesh for all gaps. The paper's reach 106, at T = 10^300."""
_DIGITS, _MARGIN = 14, 1e-12
_ORDER, _SECOND_ORDER = 24, 20


class Walk:
    """The chances of each commitment, for any θ."""

    def __init__(
        self, policy: ExploreThenCommit, sigma: float, progress: Progress | None = None
    ) -> None:
        self._policy, self._sigma, self._progress = policy, sigma, progress
        self._z = z = policy.z if sigma == 1 else [z / sigma for z in policy.z]
        self._live: Sequence[int] = range(z.index(0.0) + 1)
        self._narrow = max(z) <= _WIDEST
        if not self._narrow:
            self._live = [k for k in self._live if z[k] < math.inf]
            self._narrow = max([z[k] for k in self._live]) <= _WIDEST
        self._shared: Exits | None = None

    def over(self, drifts: Floats) -> Floats:
        """A row for each θ: the chance of the better arm at each look, then of the worse."""
        if not self._narrow:
            rows = [self.at(drift)[0] for drift in drifts.tolist()]
            return np.reshape(rows, (len(drifts), 2 * len(self._z)))
        if self._shared is None:
            self._shared = self._plain(self._live) or self._graded(self._live, _ORDER)
        chances = np.zeros((len(drifts), 2, len(self._z)))
        both = self._shared.within(DEPTH, np.column_stack([drifts, -drifts]).ravel())
        chances[:, :, list(self._live)] = both.reshape(len(drifts), 2, len(self._live))
        return chances.reshape(len(drifts), 2 * len(self._z))

    def at(self, drift: float) -> tuple[list[float], list[float]]:
        """The row for one θ, and an estimate of each entry's error from the quadrature."""
        looks = self._live if self._narrow else self._within_reach(drift)
        times, limits = self._rule(looks)
        # The rule is sized for the deepest tail expected, and sized again if one proves deeper.
        expected = 3 + max([limits[k] + drift * math.sqrt(t) for k, t in enumerate(times)])
        widths = plain.widths(times, limits)
        for depth in (expected, DEPTH) if expected < DEPTH else (DEPTH,):
            most = plain.node_count(max(widths), _DIGITS, depth) if widths else 0
            if most > plain.MAX_NODES:
                break
            small = 0 < most <= fused.MAX_NODES and len(looks) <= fused.MAX_LOOKS
            if small and depth < fused.MAX_DEPTH:
                chances = fused.chances(times, limits, most, drift)
            else:
                counts = [plain.node_count(width, _DIGITS, depth) for width in widths]
                chances = _both(Exits(times, limits[0], plain.stages(times, limits, counts)), drift)
            if depth == DEPTH or min(chances) > math.exp(-(depth**2) / 2):
                # The rule's own bound with a margin, and whatever the chances fail to add up to.
                relative = _MARGIN + abs(math.fsum(chances) - 1)
                chances = self._row(chances, looks)
                return chances, [relative * chance for chance in chances]
        chances, second = (
            self._row(
                _both(self._graded(looks, order, None if self._narrow else drift), drift), looks
            )
            for order in (_ORDER, _SECOND_ORDER)
        )
        return chances, [abs(one - other) for one, other in zip(chances, second, strict=True)]

    def _rule(self, looks: Sequence[int]) -> tuple[Sequence[int], Sequence[float]]:
        times = self._policy.grid.times
        if len(looks) == len(self._z):
            return times[:-1], self._z
        return [times[k] for k in looks], [self._z[k] for k in looks]

    def _row(self, chances: list[float], looks: Sequence[int]) -> list[float]:
        """The chances at these looks, with zeros for the others."""
        if len(looks) == len(self._z):
            return chances
        row = [0.0] * (2 * len(self._z))
        for k, better, worse in zip(looks, chances, chances[len(looks) :], strict=False):
            row[k], row[k + len(self._z)] = better, worse
        return row

    def _within_reach(self, drift: float) -> list[int]:
        """The looks at which this walk can stop, up to the first that it cannot get past."""
        looks = []
        for k in self._live:
            room = self._z[k] - drift * math.sqrt(self._policy.grid.times[k])
            if room < DEPTH:
                looks.append(k)
            if room < -DEPTH:
                break
        return looks

    def _plain(self, looks: Sequence[int]) -> Exits | None:
        times, limits = self._rule(looks)
        counts = plain.node_counts(times, limits, _DIGITS, DEPTH)
        if max(counts, default=0) > plain.MAX_NODES:
            return None
        return Exits(times, limits[0], plain.stages(times, limits, counts))

    def _graded(self, looks: Sequence[int], order: int, drift: float | None = None) -> Exits:
        times = [self._policy.grid.times[k] for k in looks]
        with certified.precision(times[-1].bit_length() + 128):
            limits = [self._policy.squared_threshold(k).sqrt() / self._sigma for k in looks]
            stages = graded.stages(times, limits, order, drift, self._progress)
        return Exits(times, self._z[looks[0]], stages)


def _both(exits: Exits, drift: float) -> list[float]:
    """The chance of the better arm at each look, then of the worse."""
    return [float(chance) for chance in exits(np.array([drift, -drift])).flat]
