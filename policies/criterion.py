"""Which functional of regret is meant, and over which gaps."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grids import InputError, parse_gap
from grids.parsing import Number, is_list
from grids.text import quoted
from policies import lattice
from policies.arms import Arms, Counts
from policies.exact import unit
from policies.priors import Prior, PriorLike, parse_prior
from policies.shared import Floats, choice, decimal, real_between

OBJECTIVES = {
    "maximum": "worst regret",
    "ratio": "competitive ratio",
    "excess": "excess regret",
    "bayes": "Bayes risk",
}
_ALIASES = {"max": "maximum", "worst": "maximum", "competitive-ratio": "ratio"}


@dataclass(frozen=True)
class Criterion:
    """A functional of Section 4 for one horizon and family of arms."""

    objective: str
    T: int
    arms: Arms
    low: float
    high: float
    constant: float
    prior: Prior | None

    @property
    def sigma(self) -> float:
        """The unit of R*: σ for Gaussian arms, and otherwise the paper's 1."""
        return unit(self.arms)

    @property
    def start(self) -> float:
        """The smallest gap that a supremum needs.

        Below it the arms cannot be told apart, so regret and all its functionals only rise.
        """
        faint = self.sigma / math.sqrt(self.T)
        if isinstance(self.arms, Counts):
            variance = lattice.pair_variance(self.arms.with_gap(0))
            faint = min(faint, max(math.sqrt(variance / self.T), 1 / self.T))
        return max(self.low, min(self.high, faint) / 8)

    @property
    def kink(self) -> float:
        """The gap at which blog leaves its floor."""
        return self.sigma * math.sqrt(math.e / self.T)

    def optimal(self, gaps: Floats) -> Floats:
        """R*(Δ) = σ²·blog(TΔ²/σ²)/Δ. Section 4 writes log, which is not positive for TΔ² ≤ 1."""
        logs = math.log(self.T) + 2 * np.log(gaps / self.sigma)
        return np.asarray(self.sigma**2 * np.maximum(logs, 1) / gaps)

    def score(self, gaps: Floats, regrets: Floats) -> Floats:
        """What the functional takes the supremum or the mean of."""
        if self.objective == "ratio":
            return regrets / self.optimal(gaps)
        if self.objective == "excess":
            return regrets - self.constant * self.optimal(gaps)
        return regrets

    @cached_property
    def floor(self) -> float:
        """The functional of zero regret, which no policy can be below."""
        corners = np.clip([self.start, self.kink, self.high], self.start, self.high)
        return float(self.score(corners, np.zeros(3)).max())

    def surplus(self, gaps: Floats, regrets: Floats) -> Floats:
        """The score less the floor, without losing a small regret beside a large R*."""
        if self.objective == "excess":
            return regrets - self.allowed(gaps, 0)
        return self.score(gaps, regrets)

    def allowed(self, gaps: Floats, surplus: float) -> Floats:
        """The regret that has this surplus."""
        if self.objective == "ratio":
            return surplus * self.optimal(gaps)
        if self.objective == "excess":
            return surplus + np.maximum(self.constant * self.optimal(gaps) + self.floor, 0)
        return np.full(len(gaps), surplus)

    def scan(self, step: float) -> Floats:
        """Gaps from `start` to `high`, at most `step` apart in logarithm, and the kink."""
        count = 1 + math.ceil((math.log(self.high) - math.log(self.start)) / step)
        gaps = np.append(np.geomspace(self.start, self.high, count), [self.kink, self.high])
        return np.unique(gaps.clip(self.start, self.high))


def criterion(
    objective: str,
    T: int,
    arms: Arms,
    gaps: tuple[Number | None, Number | None] | None,
    prior: PriorLike | None,
    constant: Number | None,
) -> Criterion:
    """The checked criterion. The gaps run from 0 to 1, or as far as the arms allow."""
    objective = choice(_ALIASES.get(str(objective).lower(), objective), "objective", OBJECTIVES)
    ends = (None, None) if gaps is None else tuple(gaps) if is_list(gaps) else ()
    if len(ends) != 2:
        raise InputError(f"gaps = {quoted(gaps)} is not a range; give two ends, as in (0.05, 0.5)")
    least, most = ends
    low = parse_gap(0) if least is None else arms.with_gap(least).gap
    high = min(parse_gap(1), arms.largest_gap) if most is None else arms.with_gap(most).gap
    if not arms.largest_gap:
        raise InputError(f"base = {decimal(arms.base)} leaves no room for a gap; use a smaller one")
    if most is None and low > high:
        raise InputError(
            f"the gaps from {decimal(low)} to {decimal(high)} are no range; "
            f"give the largest gap too, since its default is {decimal(high)}"
        )
    if low > high or not high:
        raise InputError(
            f"the gaps from {decimal(low)} to {decimal(high)} are no range; "
            "the largest must be above 0, and not below the smallest"
        )
    if high < (faintest := 1e-50 * unit(arms) / math.sqrt(T)):
        raise InputError(
            f"the largest gap, {decimal(high)}, is lost in the noise; use at least {faintest:.1g}"
        )
    if prior is not None and objective != "bayes":
        raise InputError(f"the objective {objective} takes no prior; use the objective bayes")
    if constant is not None and objective != "excess":
        raise InputError(f"the objective {objective} takes no constant; use the objective excess")
    weights = None
    if objective == "bayes":
        weights = parse_prior("uniform" if prior is None else prior, float(low), float(high))
    factor = real_between(1 if constant is None else constant, "constant", "0")
    return Criterion(objective, T, arms, float(low), float(high), float(factor), weights)
