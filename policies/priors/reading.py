"""From text, weights or a distribution of scipy to a prior on a range of gaps."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from grids import InputError
from grids.parsing import Number
from grids.text import elided, quoted
from policies.priors.laws import Folded, adopted, described
from policies.priors.prior import Cut, Prior
from policies.shared import choice, real_between, refuse_decimal_comma

PriorLike = str | Mapping[Number, Number] | Any
"""Text such as `uniform`, `beta:2,5` or `0.1=3,0.5=1`; weights by gap; or a scipy distribution."""

_PARAMETERS = {
    "uniform": (),
    "loguniform": (),
    "exponential": ("MEAN",),
    "halfnormal": ("SD",),
    "normal": ("MEAN", "SD"),
    "folded": ("MEAN", "SD"),
    "beta": ("A", "B"),
}
_SIGNED = {("normal", "MEAN"), ("folded", "MEAN")}
_FORMS = ", ".join(f"{name}:{','.join(p)}".rstrip(":") for name, p in _PARAMETERS.items())
_NEGLIGIBLE = 1e-18
"""A prior without end is followed until this share of it is left."""


class Range(NamedTuple):
    """The gaps asked for. Unless it was `given`, `high` serves only priors that have no scale."""

    low: float
    high: float
    given: bool
    largest: float
    """The largest gap that the arms can have."""

    @property
    def limit(self) -> float:
        return self.high if self.given else self.largest


def parse_prior(prior: PriorLike, gaps: Range) -> Prior:
    """The whole prior, but for what the range or the arms rule out."""
    if isinstance(prior, Mapping):
        return _atoms(list(prior.items()), gaps)
    if isinstance(prior, str):
        return _named(prior, gaps) if prior.strip()[:1].isalpha() else _listed(prior, gaps)
    if (law := adopted(prior)) is None:
        raise InputError(
            f"prior = {quoted(prior)} is not a prior; give a name ({_FORMS}), weights such as "
            "{0.1: 3, 0.5: 1}, or one continuous distribution of scipy.stats with its parameters"
        )
    return _continuous(law, described(prior), gaps)


def _continuous(law: Any, name: str, gaps: Range, *, flat: bool = False) -> Prior:
    low, high = gaps.low, gaps.limit
    kept = float(max(law.cdf(high) - law.cdf(low), law.sf(low) - law.sf(high)))
    if not kept > 1e-200:
        raise InputError(
            f"the prior, {name}, has no mass on the gaps from {low:g} to {high:g}; "
            "change the prior or the range of gaps"
        )
    negative = float(law.cdf(0.0))
    cut = Cut(negative, float(law.cdf(low)) - negative, float(law.sf(high)))
    if not gaps.given:
        high = float(np.nanmin([high, law.support()[1], law.isf(_NEGLIGIBLE * kept)]))
    return Prior(low, high, name, distribution=law, cut=cut, flat=flat)


def _listed(text: str, gaps: Range) -> Prior:
    refuse_decimal_comma(text, "prior", "0=1,1=1", zero=True)
    entries = [entry.partition("=") for entry in text.split(",")]
    return _atoms([(gap, weight if sign else 1) for gap, sign, weight in entries], gaps)


def _atoms(entries: list[tuple[Number, Number]], gaps: Range) -> Prior:
    def size(value: Number, name: str) -> float:
        return float(real_between(value, name, "0") and real_between(value, name, "1e-300"))

    pairs = sorted((size(gap, "prior gap"), size(weight, "weight")) for gap, weight in entries)
    for gap, _ in pairs:
        if not gaps.low <= gap <= gaps.limit:
            raise InputError(
                f"the prior's gap {gap:g} is outside the range {gaps.low:g} to {gaps.limit:g}; "
                "change the prior or the range of gaps"
            )
    if not any(gap and weight for gap, weight in pairs):
        raise InputError("the prior has no weight on a positive gap; give one, as in 0.1=3,0.5=1")
    sizes, weights = np.array(pairs).T
    weights = weights / weights.sum()
    shown = [f"{weight:.3g} on gap {gap:g}" for gap, weight in zip(sizes, weights, strict=True)]
    high = gaps.high if gaps.given else float(sizes.max())
    name = f"weight {', '.join(elided(shown, most=8))}"
    return Prior(gaps.low, high, name, atoms=(sizes[sizes > 0], weights[sizes > 0]))


def _named(text: str, gaps: Range) -> Prior:
    from scipy import stats

    call = re.fullmatch(r"([^:(]*)\((.*)\)\s*", text)
    word, rest = call.groups() if call else text.partition(":")[::2]
    name = choice(word.replace("-", ""), "prior", _PARAMETERS)
    labels, given = _PARAMETERS[name], rest.split(",") if rest.strip() else []
    refuse_decimal_comma(rest, "the prior's parameters", "0,5", zero=0 < len(labels) < len(given))
    if len(given) != len(labels):
        raise InputError(f"prior = {quoted(text)} has the wrong parameters; the forms are {_FORMS}")
    values = []
    for value, label in zip(given, labels, strict=True):
        least = "-1000000" if (name, label) in _SIGNED else "1e-300"
        values.append(float(real_between(value, f"the prior's {label}", least)))
    low, high = gaps.low, gaps.high
    if not labels and low >= high:
        raise InputError(
            f"a {name} prior needs a range of gaps; give a largest gap above {low:g}, "
            f"or for one gap write the prior {low:g}"
        )
    if name == "loguniform" and not low:
        raise InputError("a loguniform prior needs a smallest gap above 0; give one")
    makers: dict[str, Callable[[], Any]] = {
        "uniform": lambda: stats.uniform(low, high - low),
        "loguniform": lambda: stats.loguniform(low, high),
        "exponential": lambda: stats.expon(scale=values[0]),
        "halfnormal": lambda: stats.halfnorm(scale=values[0]),
        "normal": lambda: stats.norm(*values),
        "folded": lambda: Folded(*values),
        "beta": lambda: stats.beta(*values),
    }
    shown = (f"{k.replace('MEAN', 'mean')} {v:g}" for k, v in zip(labels, values, strict=True))
    title = "folded normal" if name == "folded" else name
    title += f" with {' and '.join(shown)}" if labels else ""
    return _continuous(makers[name](), title, gaps, flat=not labels)
