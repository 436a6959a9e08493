"""Arms that draw their rewards from the outcomes of a real trial."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Self

import numpy as np
from numpy.random import Generator

from grids import InputError
from grids.parsing import Number, is_list
from grids.text import quoted, short
from policies.arms import LARGEST_COUNT, Arms, Pulls, Which
from policies.shared import Floats

LARGEST_OUTCOME = 1e15

_DRAWS_AT_ONCE = 2**18
_DRAWS_IN_A_COUNT = 10
"""Drawing how often one value occurs costs about as much as drawing this many outcomes."""
_MOST_DECIMALS = 6


class _Sample(NamedTuple):
    outcomes: Floats
    values: Floats
    shares: Floats

    def sums(self, rng: Generator, pulls: int, size: int) -> Floats:
        counted = pulls > _DRAWS_IN_A_COUNT * len(self.values)
        step = max(1, _DRAWS_AT_ONCE // (len(self.values) if counted else pulls))
        sums = np.empty(size)
        for start in range(0, size, step):
            part = sums[start : start + step]
            if counted:
                part[:] = rng.multinomial(pulls, self.shares, len(part)) @ self.values
            else:
                rows = rng.integers(len(self.outcomes), size=(len(part), pulls))
                part[:] = self.outcomes.take(rows).sum(axis=1)
        return sums


@dataclass(frozen=True, init=False, repr=False)
class Observed(Arms):
    """Each reward is one of that arm's observed outcomes, drawn with replacement.

    The observed means are the true ones of these arms. `better` is 0 if the first arm has the
    better mean, and otherwise 1. With `lower_is_better`, a reward is minus the outcome.

    >>> arms = Observed([0, 1, 1, 1], [0, 0, 1, 1], lower_is_better=True)
    >>> arms.means, arms.better, float(arms.gap)
    ((0.75, 0.5), 1, 0.25)
    """

    sizes: tuple[int, int]
    means: tuple[float, float]
    deviations: tuple[float, float]
    lower_is_better: bool
    better: int

    def __init__(
        self, first: Iterable[float], second: Iterable[float], *, lower_is_better: bool = False
    ) -> None:
        both = [_checked(first), _checked(second)]
        decimals = _decimals(np.concatenate(both))
        means = [_mean(outcomes, decimals) for outcomes in both]
        sign = -1 if lower_is_better else 1
        better = int(sign * means[1] > sign * means[0])
        # Only differences count, and they keep more digits about an outcome than about zero.
        rewards = [sign * (both[k] - both[0].min()) for k in (1 - better, better)]
        self._samples: list[_Sample]
        self._decimals: int | None
        vars(self).update(
            gap=abs(means[0] - means[1]),
            base=sign * means[1 - better],
            sizes=tuple(map(len, both)),
            means=tuple(map(float, means)),
            deviations=tuple(float(outcomes.std()) for outcomes in both),
            lower_is_better=lower_is_better,
            better=better,
            _samples=list(map(_sample, rewards)),
            _decimals=decimals,
        )

    def __repr__(self) -> str:
        return f"Observed(sizes={self.sizes}, means={self.means}, better={self.better})"

    def with_gap(self, gap: Number) -> Self:
        raise InputError("observed arms have the gap of their data; for another, use Gaussian arms")

    @property
    def deviation(self) -> float:
        return math.hypot(*self.deviations) / math.sqrt(2)

    @property
    def binary(self) -> bool:
        """Whether the outcomes are 0 or 1, so that Bernoulli arms are the same."""
        rewards = np.concatenate([sample.values for sample in self._samples])
        within = 0 <= min(self.means) <= max(self.means) <= 1
        return self._decimals == 0 and float(np.ptp(rewards)) == 1 and within

    @property
    def gap_error(self) -> float:
        """The standard error of the observed gap, as an estimate of the population's."""
        pairs = zip(self.deviations, self.sizes, strict=True)
        return math.sqrt(sum(deviation**2 / max(size - 1, 1) for deviation, size in pairs))

    def family(self) -> str:
        side = "lower" if self.lower_is_better else "higher"
        return (
            f"Observed arms with pooled standard deviation {self.deviation:.4g}, {side} is better"
        )

    def draws(self, pulls: int) -> int:
        return min(pulls, _DRAWS_IN_A_COUNT * max(len(each.values) for each in self._samples))

    def check_sampler(self, pulls: int) -> None:
        if pulls > LARGEST_COUNT:
            raise InputError(
                f"a batch of {short(pulls)} pulls of one arm is past the 10^12 that can be drawn "
                "faithfully from data; use a smaller T, or Gaussian arms"
            )

    def tidy(self, sums: Floats) -> Floats:
        return sums if self._decimals is None else sums.round(self._decimals)

    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        kinds = np.broadcast_to(2 * np.asarray(pulls, np.int64) + better, size)
        sums = np.empty(size)
        for kind in np.unique(kinds).tolist():
            runs = np.flatnonzero(kinds == kind)
            sums[runs] = self._samples[kind % 2].sums(rng, kind // 2, len(runs))
        return sums


def _checked(outcomes: Iterable[float]) -> Floats:
    try:
        listed = outcomes if isinstance(outcomes, np.ndarray) else list(outcomes)
        values = np.array(listed if is_list(outcomes) else [], dtype=float)
    except (TypeError, ValueError, OverflowError):
        values = np.zeros(0)
    if values.ndim != 1 or not len(values):
        raise InputError(f"{quoted(outcomes)} is no list of outcomes; give one such as [0, 1, 1]")
    if len(unfit := values[~(np.abs(values) <= LARGEST_OUTCOME)]):
        raise InputError(
            f"the outcome {unfit[0]:g} is missing or past 10^15; leave it out, or change the unit"
        )
    return values


def _decimals(outcomes: Floats) -> int | None:
    """The decimal places that the outcomes were recorded to, if few."""
    places = range(_MOST_DECIMALS + 1)
    return next((n for n in places if np.array_equal(outcomes.round(n), outcomes)), None)


def _mean(outcomes: Floats, decimals: int | None) -> Fraction:
    if decimals is None:
        return Fraction(math.fsum(outcomes.tolist())) / len(outcomes)
    total = math.fsum(np.rint(outcomes * 10**decimals).tolist())
    return Fraction(total) / (len(outcomes) * int(10**decimals))


def _sample(rewards: Floats) -> _Sample:
    values, counts = np.unique(rewards, return_counts=True)
    # Sorted, so that a seed gives the same result whatever the order of the rows.
    return _Sample(np.sort(rewards), values, counts / len(rewards))
