"""Priors on the gap, for the Bayes risk."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from grids import InputError
from grids.parsing import Number
from grids.text import quoted
from policies.quadrature import legendre
from policies.shared import Floats, choice, real_between

PriorLike = str | Mapping[Number, Number] | Any
"""Text such as `uniform`, `beta:2,5` or `0.1=3,0.5=1`; weights by gap; or a scipy distribution."""

_PARAMETERS = {
    "uniform": (),
    "loguniform": (),
    "exponential": ("MEAN",),
    "halfnormal": ("SD",),
    "normal": ("MEAN", "SD"),
    "beta": ("A", "B"),
}
_LEAST = {("normal", "MEAN"): "-1000000"}
_FORMS = ", ".join(f"{name}:{','.join(p)}".rstrip(":") for name, p in _PARAMETERS.items())
_TAIL = np.geomspace(0.2, 0.2**6, 6, dtype=float)


@dataclass(frozen=True)
class Prior:
    """A prior cut to a range of gaps and scaled to mass 1: either `atoms` or a distribution."""

    low: float
    high: float
    atoms: tuple[Floats, Floats] | None = None
    distribution: Any = None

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
        middle = min(max(float(law.median()), low), high)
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


def parse_prior(prior: PriorLike, low: float, high: float) -> Prior:
    """The prior, cut to the gaps from `low` to `high`."""
    if isinstance(prior, str) and not prior.strip()[:1].isalpha():
        entries = [entry.partition("=") for entry in prior.split(",")]
        return _atoms([(gap, weight if sign else 1) for gap, sign, weight in entries], low, high)
    if isinstance(prior, Mapping):
        return _atoms(list(prior.items()), low, high)
    law = _named(prior, low, high) if isinstance(prior, str) else prior
    if not _is_distribution(law):
        raise InputError(
            f"prior = {quoted(prior)} is not a prior; give a name ({_FORMS}), weights such as "
            "{0.1: 3, 0.5: 1}, or a frozen continuous distribution of scipy.stats"
        )
    if not max(law.cdf(high) - law.cdf(low), law.sf(low) - law.sf(high)) > 1e-200:
        raise InputError(
            f"prior = {quoted(prior)} has no mass on the gaps from {low:g} to {high:g}; "
            "change the prior or the range of gaps"
        )
    return Prior(low, high, distribution=law)


def _is_distribution(law: Any) -> bool:
    """Whether this is one continuous distribution, with all its parameters given."""
    if not all(hasattr(law, name) for name in ("pdf", "cdf", "sf", "ppf", "isf", "support")):
        return False
    try:
        return np.ndim(law.cdf(0.5)) == 0
    except TypeError:
        return False


def _atoms(entries: list[tuple[Number, Number]], low: float, high: float) -> Prior:
    def size(value: Number, name: str) -> float:
        return float(real_between(value, name, "0") and real_between(value, name, "1e-300"))

    pairs = sorted((size(gap, "prior gap"), size(weight, "weight")) for gap, weight in entries)
    for gap, _ in pairs:
        if not low <= gap <= high:
            raise InputError(
                f"the prior's gap {gap:g} is outside the range {low:g} to {high:g}; widen the range"
            )
    if not any(gap and weight for gap, weight in pairs):
        raise InputError("the prior has no weight on a positive gap; give one, as in 0.1=3,0.5=1")
    gaps, weights = np.array(pairs).T
    return Prior(low, high, atoms=(gaps[gaps > 0], weights[gaps > 0] / weights.sum()))


def _named(text: str, low: float, high: float) -> Any:
    from scipy import stats

    word, _, rest = text.partition(":")
    name = choice(word.replace("-", ""), "prior", _PARAMETERS)
    given = rest.split(",") if rest.strip() else []
    if len(given) != len(_PARAMETERS[name]):
        raise InputError(f"prior = {quoted(text)} has the wrong parameters; the forms are {_FORMS}")
    values = [
        float(real_between(value, f"the prior's {label}", _LEAST.get((name, label), "1e-300")))
        for value, label in zip(given, _PARAMETERS[name], strict=True)
    ]
    if name in ("uniform", "loguniform") and low == high:
        raise InputError(
            f"a {name} prior needs a range of gaps; for one gap write the prior {low:g}"
        )
    if name == "loguniform" and not low:
        raise InputError("a loguniform prior needs a smallest gap above 0; give one")
    makers: dict[str, Callable[[], Any]] = {
        "uniform": lambda: stats.uniform(low, high - low),
        "loguniform": lambda: stats.loguniform(low, high),
        "exponential": lambda: stats.expon(scale=values[0]),
        "halfnormal": lambda: stats.halfnorm(scale=values[0]),
        "normal": lambda: stats.norm(*values),
        "beta": lambda: stats.beta(*values),
    }
    return makers[name]()
