"""Pairs of arms. The worse has mean `base`, and the better `base + gap`."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, ClassVar, Self

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from grids import InputError, parse_gap
from grids.parsing import Number
from grids.text import quoted, short
from policies.shared import MAX_MAGNITUDE, Floats, decimal, real_between

Pulls = float | Floats
Which = bool | NDArray[np.bool_]

# numpy accepts or rejects a count by a difference of logarithms of factorials, which loses its
# digits as the count grows: at 10^15 a Poisson variance is 3.5% too large.
LARGEST_COUNT = 10**12
_DRAWS_AT_ONCE = 2**16


@dataclass(frozen=True, init=False, repr=False)
class Arms(ABC):
    """Two reward distributions of one family. Numbers are kept exactly: 0.1 is 1/10."""

    gap: Fraction
    base: Fraction

    draws_each_pull: ClassVar[bool] = False
    """Whether the cost of a sum grows with the number of pulls."""

    def _set(self, gap: Number, base: Number, least_base: str, **others: Fraction) -> None:
        exact = parse_gap(gap)
        if exact:
            real_between(gap, "gap", "1e-300")
        values = {"gap": exact, "base": real_between(base, "base", least_base), **others}
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def _parameters(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __repr__(self) -> str:
        shown = (f"{name}={decimal(value)}" for name, value in self._parameters().items())
        return f"{type(self).__name__}({', '.join(shown)})"

    def with_gap(self, gap: Number) -> Self:
        """The same family and parameters, at another gap."""
        return type(self)(**{**self._parameters(), "gap": gap})

    @property
    def largest_gap(self) -> Fraction:
        """The largest gap that these arms can have."""
        return Fraction(MAX_MAGNITUDE)

    @property
    def sub_gaussian(self) -> bool:
        """Whether the paper's assumption E exp(λ(Y − μ)) ≤ exp(λ²/2) holds for both arms."""
        return False

    @property
    def deviation(self) -> float:
        """The standard deviation of one reward when the arms are equal, which scales a z-score."""
        return 1.0

    def family(self) -> str:
        """The arms in words, but for their gap."""
        return f"{type(self).__name__} arms"

    def draws(self, pulls: int) -> int:
        """The random numbers that a sum of `pulls` rewards takes."""
        return pulls if self.draws_each_pull else 1

    def tidy(self, sums: Floats) -> Floats:
        """Sums of rewards without the rounding errors that would hide a tie."""
        return sums

    def level(self, better: Which) -> Floats:
        """The mean of one pull in `sums`. A family that only shifts leaves `base` out."""
        return np.where(better, float(self.gap), 0.0)

    def check_sampler(self, pulls: int) -> None:  # noqa: B027
        """Refuse a sum of `pulls` rewards of one arm, if it cannot be drawn faithfully."""

    @abstractmethod
    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        """`size` sums, each of `pulls` rewards of the better or the worse arm."""

    def differences(self, rng: Generator, pulls: float, size: int) -> Floats:
        """`size` draws of the better arm's sum minus the worse arm's, over `pulls` pulls each."""
        return self.sums(rng, True, pulls, size) - self.sums(rng, False, pulls, size)


@dataclass(frozen=True, init=False, repr=False)
class Gaussian(Arms):
    """Normal rewards with standard deviation `sigma`."""

    sigma: Fraction

    def __init__(self, gap: Number, *, sigma: Number = 1, base: Number = 0.5) -> None:
        self._set(gap, base, "-1000000", sigma=real_between(sigma, "sigma", "1e-6"))

    @property
    def sub_gaussian(self) -> bool:
        return self.sigma <= 1

    @property
    def deviation(self) -> float:
        return float(self.sigma)

    def family(self) -> str:
        return f"Gaussian arms with σ = {decimal(self.sigma)}"

    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        noise = float(self.sigma) * np.sqrt(pulls) * rng.standard_normal(size)
        return np.asarray(self.level(better) * pulls + noise)

    def differences(self, rng: Generator, pulls: float, size: int) -> Floats:
        draws = rng.standard_normal(size)
        draws *= float(self.sigma) * math.sqrt(2 * pulls)
        draws += float(self.gap) * pulls
        return draws


@dataclass(frozen=True, init=False, repr=False)
class Student(Arms):
    """Rewards that are the mean plus `sigma` times Student's t with `df` degrees of freedom."""

    df: Fraction
    sigma: Fraction

    draws_each_pull: ClassVar[bool] = True

    def __init__(
        self, gap: Number, *, df: Number = 3, sigma: Number = 1, base: Number = 0.5
    ) -> None:
        freedom = real_between(df, "df", "1")
        if freedom == 1:
            raise InputError(
                f"df = {quoted(df)} leaves the rewards without a mean; use more than 1"
            )
        self._set(gap, base, "-1000000", df=freedom, sigma=real_between(sigma, "sigma", "1e-6"))

    @property
    def deviation(self) -> float:
        return float(self.sigma) * math.sqrt(self.df / (self.df - 2)) if self.df > 2 else math.inf

    def family(self) -> str:
        freedom, scale = decimal(self.df), decimal(self.sigma)
        return f"Student arms with {freedom} degrees of freedom and scale {scale}"

    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        # A t variate is a normal one with the random variance df/χ². Every pull draws its own
        # variance; given those, the sum is exactly normal, which halves the cost of a pull.
        counts = np.broadcast_to(pulls, size).astype(np.int64)
        ends = np.cumsum(counts)
        starts = ends - counts
        variance = np.zeros(size)
        for begin in range(0, int(ends[-1]), _DRAWS_AT_ONCE):
            stop = min(begin + _DRAWS_AT_ONCE, int(ends[-1]))
            draws = rng.standard_gamma(float(self.df) / 2, stop - begin)
            np.reciprocal(draws, out=draws)
            runs = slice(np.searchsorted(ends, begin, "right"), np.searchsorted(starts, stop))
            variance[runs] += np.add.reduceat(draws, np.maximum(starts[runs] - begin, 0))
        noise = np.sqrt(variance * float(self.df) / 2) * rng.standard_normal(size)
        return np.asarray(self.level(better) * pulls + float(self.sigma) * noise)


@dataclass(frozen=True, init=False, repr=False)
class Counts(Arms):
    """Arms whose rewards are whole numbers."""

    def family(self) -> str:
        name, base = type(self).__name__, decimal(self.base)
        return (
            f"{name} arms with means {base} and {base} + gap (σ = {self.deviation:.4g} at {base})"
        )

    def level(self, better: Which) -> Floats:
        return np.where(better, float(self.base + self.gap), float(self.base))

    def check_sampler(self, pulls: int) -> None:
        most = int(LARGEST_COUNT / max(Fraction(1), self.base + self.gap))
        if pulls > most:
            raise InputError(
                f"a batch of {short(pulls)} pulls of one arm is past the {most} for which numpy's "
                f"{type(self).__name__} sampler is faithful; use a smaller T, or Gaussian arms"
            )


@dataclass(frozen=True, init=False, repr=False)
class Bernoulli(Counts):
    """Rewards of 0 or 1."""

    def __init__(self, gap: Number, *, base: Number = 0.5) -> None:
        self._set(gap, real_between(base, "base", "0", 1), "0")
        if self.gap > self.largest_gap:
            raise InputError(
                f"gap = {quoted(gap)} puts a Bernoulli mean above 1; with base = "
                f"{decimal(self.base)} use a gap of at most {decimal(self.largest_gap)}"
            )

    @property
    def largest_gap(self) -> Fraction:
        return 1 - self.base

    @property
    def deviation(self) -> float:
        return math.sqrt(self.base * (1 - self.base))

    @property
    def sub_gaussian(self) -> bool:
        return True

    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        return rng.binomial(np.asarray(pulls, np.int64), self.level(better), size).astype(float)


@dataclass(frozen=True, init=False, repr=False)
class Poisson(Counts):
    """Poisson rewards. They are not sub-Gaussian, so the paper's bounds need not hold."""

    def __init__(self, gap: Number, *, base: Number = 0.5) -> None:
        self._set(gap, base, "0")

    @property
    def deviation(self) -> float:
        return math.sqrt(self.base)

    def sums(self, rng: Generator, better: Which, pulls: Pulls, size: int) -> Floats:
        return rng.poisson(self.level(better) * pulls, size).astype(float)


def check_arms(arms: object) -> None:
    """Refuse anything but a pair of arms."""
    if not isinstance(arms, Arms):
        raise InputError(f"arms = {quoted(arms)} is not a pair of arms; pass Gaussian(gap=0.1)")
