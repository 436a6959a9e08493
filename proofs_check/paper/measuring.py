"""Seeded or exact experiments that hold the paper's claims against measured values.

An experiment proves nothing. It shows how much room a bound leaves, and would expose a false
assumption.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from proofs_check.claims import Evidence


class Experiments:
    """The functions of a part's `experiments.py`, which loads only when one of them is called.

    It brings numpy and scipy, and a check of claims without experiments need not wait for those.
    """

    def __init__(self, part: str) -> None:
        self._module = f"{__package__}.{part}.experiments"

    def __getattr__(self, name: str) -> Callable[..., Evidence]:
        if name.startswith("_"):
            raise AttributeError(name)
        return _Experiment(self._module, name)


@dataclass(frozen=True)
class _Experiment:
    module: str
    name: str

    def __call__(self, *args: Any, **options: Any) -> Evidence:
        found: Evidence = getattr(import_module(self.module), self.name)(*args, **options)
        return found


class Comparison(NamedTuple):
    """A measured value, the upper bound claimed for it, and the case in words."""

    measured: float
    bound: float
    case: str


def tightest(what: str, comparisons: Iterable[Comparison], *, digits: int = 4) -> Evidence:
    """Whether every bound holds, with the case that leaves the least room."""
    cases = list(comparisons)
    closest = min((c for c in cases if c.measured > 0), key=lambda c: c.bound / c.measured)
    holds = all(c.measured <= c.bound for c in cases)
    return Evidence(
        holds=holds,
        summary=(
            f"{what}, in {len(cases)} cases. The {'closest' if holds else 'worst'} is "
            f"{closest.case}: {closest.measured:.{digits}g} against a bound of "
            f"{closest.bound:.{digits}g}."
        ),
        slack=closest.bound / closest.measured,
    )
