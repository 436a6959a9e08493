"""A value that no policy with M batches can beat, whatever its grid and however it pulls.

It follows from Proposition A.1, with batch sizes in place of the printed times: for σ = 1,

    R(Δ) ≥ (Δ/4) · Σ_j (t_j − t_{j−1}) · exp(−t_{j−1}·Δ²/2),

for one of the two labellings of Gaussian arms, and also on average over the two.
"""

import math

import numpy as np

from policies.criterion import Criterion

_TIMES = 1500


def lower_bound(goal: Criterion, M: int) -> float:
    """The bound for this criterion."""
    return _for_mean(goal, M) if goal.prior else _for_supremum(goal, M)


def _for_supremum(goal: Criterion, M: int) -> float:
    """The sum's first j terms are at least (Δ/4)·t_j·exp(−t_{j−1}Δ²/2). So a policy of a given
    value has each time capped by the one before, and the last cap must reach T."""
    gaps = goal.scan(0.01)
    rates = (gaps / goal.sigma) ** 2 / 2

    def reaches(surplus: float) -> bool:
        caps = np.log(4 * goal.allowed(gaps, surplus) / gaps)
        time = 0.0
        for _ in range(M):
            cap = math.exp(min(float((caps + time * rates).min()), math.log(2 * goal.T)))
            time = float(math.floor(cap * (1 + 1e-12)))
        return time >= goal.T

    high = math.log(goal.surplus(gaps, gaps * float(goal.T)).max())
    low = high - math.log(goal.T) - 30
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if reaches(math.exp(middle)) else (middle, high)
    return goal.floor + (0.0 if reaches(math.exp(low)) else math.exp(low))


def _for_mean(goal: Criterion, M: int) -> float:
    """The least mean of the sum, by dynamic programming over cells of time.

    Each step is charged from the end of its first cell to the start of its last, which errs low.
    """
    assert goal.prior is not None
    gaps, masses = goal.prior.rule(goal.start, 0.5)
    ends = np.append(0.0, np.geomspace(1.0, float(goal.T), _TIMES))
    starts = np.append(0.0, ends[:-1])
    prices = np.exp(-np.outer(ends, (gaps / goal.sigma) ** 2 / 2)) @ (masses * gaps / 4)
    steps = np.maximum(starts - ends[:, None], 0) * prices[:, None]
    costs = steps[0]
    for _ in range(M - 2):
        costs = (costs[:, None] + steps).min(axis=0)
    return float((costs + (ends[-1] - ends) * prices).min())
