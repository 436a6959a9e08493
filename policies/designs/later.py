"""What the later batches are chosen for, when the first batch alone fixes the worst case.

A first batch of t pulls costs Δ·t/2 whatever follows. If that at the largest gap is the worst
regret, many designs tie. Among them we take the least V such that, at every gap,

    R(Δ)⁴ ≤ V⁴ + (1.01·Δ·t/2)⁴.

This is a smooth form of R(Δ) ≤ max(V, Δ·t/2): the worst regret where the design still matters.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from policies.criterion import Criterion
from policies.shared import Floats

_POWER = 4
_ROOM = 1.01


@dataclass(frozen=True)
class Later(Criterion):
    """The criterion whose value is V, after a first batch of `first` pulls."""

    first: int

    def surplus(self, gaps: Floats, regrets: Floats) -> Floats:
        beyond = np.maximum((regrets / self._sunk(gaps)) ** _POWER - 1, 0) ** (1 / _POWER)
        # The search works in logarithms, so that the value must not reach 0.
        return np.maximum(beyond * self._sunk(gaps), 1e-6 * self.start * self.first)

    def allowed(self, gaps: Floats, surplus: float) -> Floats:
        return np.asarray((surplus**_POWER + self._sunk(gaps) ** _POWER) ** (1 / _POWER))

    def allowance_slope(self, gaps: Floats, surplus: float) -> Floats:
        return np.asarray((surplus / self.allowed(gaps, surplus)) ** _POWER)

    def _sunk(self, gaps: Floats) -> Floats:
        return _ROOM * gaps * (self.first / 2)


def later(goal: Criterion, first: int) -> Later:
    """The criterion for the later batches, on the same arms and gaps."""
    parts = {field.name: getattr(goal, field.name) for field in fields(goal)}
    return replace(Later(**parts, first=first), objective="maximum")
