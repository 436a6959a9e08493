"""Distributions in the form that a prior needs, which is that of scipy's frozen ones."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.special import ndtr

from policies.shared import DEPTH, Floats


@dataclass(frozen=True)
class Folded:
    """The size of a normal effect of either sign.

    scipy's `foldnorm` finds its quantiles one by one, and loses those of the far tail.
    """

    mean: float
    sd: float

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def cdf(self, x: Floats) -> Floats:
        centre = abs(self.mean)
        return np.asarray(ndtr((x - centre) / self.sd) - ndtr((-x - centre) / self.sd))

    def sf(self, x: Floats) -> Floats:
        return np.asarray(ndtr((self.mean - x) / self.sd) + ndtr((-self.mean - x) / self.sd))

    def ppf(self, chances: Floats) -> Floats:
        return self._least(lambda x: self.cdf(x) >= chances)

    def isf(self, chances: Floats) -> Floats:
        return self._least(lambda x: self.sf(x) <= chances)

    def _least(self, passed: Callable[[Floats], Any]) -> Floats:
        low = np.array(max(0.0, abs(self.mean) - DEPTH * self.sd))
        high = np.array(abs(self.mean) + DEPTH * self.sd)
        for _ in range(64):
            middle = (low + high) / 2
            beyond = passed(middle)
            low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
        return high


def adopted(law: Any) -> Any | None:
    """One continuous distribution of scipy.stats, of either interface. None for anything else."""
    try:
        if hasattr(law, "icdf"):
            names = {"sf": law.ccdf, "ppf": law.icdf, "isf": law.iccdf}
            law = SimpleNamespace(pdf=law.pdf, cdf=law.cdf, support=law.support, **names)
        middle = law.ppf(0.5)
        sound = np.ndim(middle) == 0 and np.isfinite([law.pdf(middle), law.sf(law.isf(0.5))]).all()
        return law if sound and law.cdf(law.support()[1]) > 0 else None
    except (AttributeError, TypeError):  # not a distribution, or one without its parameters
        return None


def described(law: Any) -> str:
    """A distribution of scipy.stats as its user wrote it."""
    if not hasattr(law, "dist"):
        return " ".join(str(law).split())
    given = [*map(str, law.args), *(f"{name}={value}" for name, value in law.kwds.items())]
    return f"{law.dist.name}({', '.join(given)})"
