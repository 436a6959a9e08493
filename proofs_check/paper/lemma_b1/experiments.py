"""Lemma B.1 against exact probabilities, for normal steps and for steps of ±1."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import numpy as np
from scipy.special import bdtrc, ndtr

import bounds
from proofs_check.claims import Evidence
from proofs_check.paper.measuring import Comparison, tightest

_LEVELS = (0.9, 0.5, 0.1, 0.01, 1e-6)
_LENGTHS = (1, 4, 25, 400)


def coin_crossing(n: int, barrier: Callable[[int], float]) -> float:
    """The chance that a walk with steps of ±1 is at or above `barrier(s)` at some s ≤ n."""
    alive, crossed = np.ones(1), 0.0
    for s in range(1, n + 1):
        alive = np.convolve(alive, (0.5, 0.5))  # by the number of steps up
        least = max(0, math.ceil((barrier(s) + s) / 2))
        crossed += float(alive[least:].sum())
        alive[least:] = 0
    return crossed


def moments() -> Evidence:
    """The moment generating function of a sum, against exp(α²t/2)."""
    return tightest(
        "The exact moment generating function of a sum of steps of ±1",
        (
            Comparison(math.cosh(rate) ** t, math.exp(rate**2 * t / 2), f"t = {t}, α = {rate}")
            for t, rate in product(_LENGTHS, (0.25, 0.5, 1))
        ),
    )


def fixed_time() -> Evidence:
    """The first inequality of Lemma B.1."""

    def comparisons() -> Iterator[Comparison]:
        for t, delta in product(_LENGTHS, _LEVELS):
            level = float(bounds.evaluate(bounds.fixed_threshold(), t=t, delta=delta))
            ups = math.ceil(t * (level + 1) / 2)
            case = f"t = {t}, δ = {delta:g}"
            yield Comparison(float(ndtr(-level * math.sqrt(t))), delta, f"normal steps, {case}")
            chance = float(bdtrc(min(ups - 1, t), t, 0.5))
            yield Comparison(chance, delta, f"steps of ±1, {case}")

    return tightest("Exact tails for normal steps and steps of ±1", comparisons())


def running_maximum() -> Evidence:
    """The chance that the sum ever reaches η, against exp(−η²/(2t))."""

    def compare(t: int, deviations: float) -> Comparison:
        eta = deviations * math.sqrt(t)
        chance = coin_crossing(t, lambda _: eta)
        return Comparison(chance, math.exp(-(eta**2) / (2 * t)), f"t = {t}, η = {eta:g}")

    cases = product(_LENGTHS, (0.2, 0.5, 1, 2, 4))
    return tightest("Exact crossing chances for steps of ±1", (compare(*case) for case in cases))


def maximal() -> Evidence:
    """The second inequality of Lemma B.1."""

    def barrier(n: int, delta: float, s: int) -> float:
        return 2 * math.sqrt(2 * s * math.log(4 * n / (delta * s)))

    return tightest(
        "Exact crossing chances for steps of ±1",
        (
            Comparison(
                coin_crossing(n, partial(barrier, n, delta)), delta, f"τ = {n}, δ = {delta:g}"
            )
            for n, delta in product((25, 100, 1000), _LEVELS)
        ),
    )
