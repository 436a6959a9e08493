"""Seeded or exact experiments that hold the paper's claims against measured values.

An experiment proves nothing. It shows how much room a bound leaves, and would expose a false
assumption.
"""

from collections.abc import Iterable
from typing import NamedTuple

from proofs_check.claims import Evidence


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
