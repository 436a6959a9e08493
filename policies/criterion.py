"""Which functional of regret is meant, and over which gaps."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grids import InputError, parse_gap
from grids.parsing import Number, is_list
from grids.text import quoted
from policies.arms import Arms, Counts
from policies.exact import unit
from policies.priors.prior import Prior
from policies.priors.reading import PriorLike, Range, parse_prior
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
    high_given: bool
    default_prior: bool

    @property
    def default_high(self) -> bool:
        """Whether the largest gap is neither the user's nor the prior's."""
        return not self.high_given and (self.prior is None or self.prior.flat)

    @property
    def sigma(self) -> float:
        """The unit of R*: σ for Gaussian arms, and otherwise the paper's 1."""
        return unit(self.arms)

    @property
    def faint(self) -> float:
        """The gap that all T pulls can just about detect."""
        faint = self.arms.deviation / math.sqrt(self.T)
        return max(faint, 1 / self.T) if isinstance(self.arms, Counts) else faint

    @property
    def start(self) -> float:
        """The smallest gap that a supremum needs.

        Below it the arms cannot be told apart, so regret and all its functionals only rise.
        """
        faint = min(self.faint, self.sigma / math.sqrt(self.T))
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

    def allowance_slope(self, gaps: Floats, surplus: float) -> Floats:
        """The derivative of log `allowed` in log `surplus`."""
        if self.objective == "excess":
            return surplus / np.maximum(self.allowed(gaps, surplus), 1e-300)
        return np.ones(len(gaps))

    def scan(self, step: float) -> Floats:
        """Gaps from `start` to `high`, at most `step` apart in logarithm, and the kink."""
        count = 1 + math.ceil((math.log(self.high) - math.log(self.start)) / step)
        gaps = np.append(np.geomspace(self.start, self.high, count), [self.kink, self.high])
        return np.unique(gaps.clip(self.start, self.high))


def criterion(
    objective: str | None,
    T: int,
    arms: Arms,
    gaps: tuple[Number | None, Number | None] | None,
    prior: PriorLike | None,
    constant: Number | None,
) -> Criterion:
    """The checked criterion. A prior or a constant implies its objective.

    By default the gaps are all those of the prior, or else run from 0 to 1 if the arms allow.
    """
    if objective is None:
        objective = "bayes" if prior is not None else "maximum" if constant is None else "excess"
    objective = choice(_ALIASES.get(str(objective).lower(), objective), "objective", OBJECTIVES)
    ends = (None, None) if gaps is None else tuple(gaps) if is_list(gaps) else ()
    if len(ends) != 2:
        raise InputError(f"gaps = {quoted(gaps)} is not a range; give two ends, as in (0.05, 0.5)")
    least, most = ends
    low = parse_gap(0) if least is None else arms.with_gap(least).gap
    high = min(parse_gap(1), arms.largest_gap) if most is None else arms.with_gap(most).gap
    if not arms.largest_gap:
        raise InputError(f"base = {decimal(arms.base)} leaves no room for a gap; use a smaller one")
    if prior is not None and objective != "bayes":
        raise InputError(f"the objective {objective} takes no prior; use the objective bayes")
    if constant is not None and objective != "excess":
        raise InputError(f"the objective {objective} takes no constant; use the objective excess")
    if most is None and prior is None and low > high:
        raise InputError(
            f"the gaps from {decimal(low)} to {decimal(high)} are no range; "
            f"give the largest gap too, since its default is {decimal(high)}"
        )
    if most is not None and (low > high or not high):
        raise InputError(
            f"the gaps from {decimal(low)} to {decimal(high)} are no range; "
            "the largest must be above 0, and not below the smallest"
        )
    asked, weights = Range(float(low), float(high), most is not None, float(arms.largest_gap)), None
    if objective == "bayes":
        weights = parse_prior("uniform" if prior is None else prior, asked)
    top = weights.high if weights else asked.high
    if top < (faintest := 1e-50 * unit(arms) / math.sqrt(T)):
        raise InputError(
            f"the largest gap, {top:g}, is lost in the noise; use at least {faintest:.1g}"
        )
    factor = float(real_between(1 if constant is None else constant, "constant", "0"))
    unstated = objective == "bayes" and prior is None
    return Criterion(objective, T, arms, asked.low, top, factor, weights, asked.given, unstated)
