"""Section 4.3 against exact regret, at horizons where Theorem 3 applies."""

import math
from functools import cache

import bounds
import grids
import policies
from proofs_check.claims import Evidence

#: For each M, a horizon within 1% of the first that has 2^M <= log(2T)/6, and a far later one.
#: M = 7 starts beyond the range of a float.
HORIZONS = {
    2: (133 * 10**8, 10**30),
    3: (351 * 10**18, 10**60),
    4: (247 * 10**39, 10**100),
    5: (122 * 10**81, 10**150),
    6: (295 * 10**164, 10**200),
}

#: Pairs (T, M) with M = floor(log2(log(2T)/6)): each M at its first horizon, and near its last.
MOST_BATCHES = (
    *((first, M) for M, (first, _) in HORIZONS.items()),
    *((first // 2, M - 1) for M, (first, _) in HORIZONS.items() if M > 2),
)

_RUNS = 2000


def worst_regret_against_rate(constant: float) -> Evidence:
    """Theorem 3 with this constant."""
    rate = bounds.theorem3().bound
    cases = [(T, M) for M, horizons in HORIZONS.items() for T in horizons]
    ratio = max(_worst(T, M) / float(bounds.evaluate(rate, T=T, M=M)) for T, M in cases)
    over_a = max(
        _worst(T, M) / float(bounds.evaluate(bounds.minimax_a(), T=T, M=M)) for T, M in cases
    )
    return Evidence(
        ratio <= constant,
        f"On {len(cases)} minimax grids with M from 2 to 6, exact Gaussian regret at its worst "
        f"gap is at most {ratio:.3g} times the rate, and {over_a:.3g} times a.",
        constant / ratio,
    )


def worst_regret_against_root(constant: float) -> Evidence:
    """Regret against `constant` times sqrt(T), with as many batches as Theorem 3 allows."""
    ratio = max(_worst(T, M) / math.sqrt(T) for T, M in MOST_BATCHES)
    return Evidence(
        ratio <= constant,
        f"On {len(MOST_BATCHES)} minimax grids with as many batches as Theorem 3 allows, exact "
        f"Gaussian regret at its worst gap is at most {ratio:.0f} times sqrt(T).",
        constant / ratio,
    )


def regret_at_early_looks(constant: float) -> Evidence:
    """Regret against `constant` times Delta t(m), at gaps that have m <= M - 2."""
    ratios = []
    for M, (T, _) in HORIZONS.items():
        policy = _policy(T, M)
        for time in policy.grid.times[:-2]:
            # The least gap whose first look is this one, with a margin for rounding, and a wider.
            least = 16.001 * math.sqrt(math.log(2 * T / time) / time)
            for gap in (least, 10 * least):
                regret = policies.exact_regret(policy, policies.Gaussian(gap=gap))
                ratios.append((regret.value + regret.error) / (gap * time))
    return Evidence(
        max(ratios) <= constant,
        f"At {len(ratios)} gaps on minimax grids with M from 3 to 6, exact Gaussian regret is at "
        f"most {max(ratios):.3g} times Delta t(m).",
        constant / max(ratios),
    )


def switches_against_log(constant: float = 1) -> Evidence:
    """The most switches in any run, against `constant` times log2(log T)."""
    ratio = max(_most_switches(T, M) / math.log2(math.log(T)) for T, M in MOST_BATCHES)
    return Evidence(
        ratio <= constant,
        f"In {_RUNS} runs on each of {len(MOST_BATCHES)} minimax grids, no run switched arms "
        f"more than {ratio:.3g} times log2(log T).",
        constant / ratio,
    )


def switches_and_regret(constant: float) -> Evidence:
    """Few switches, and regret of at most `constant` times sqrt(T), from the same policy."""
    parts = (switches_against_log(), worst_regret_against_root(constant))
    return Evidence(
        all(part.holds for part in parts),
        " ".join(part.summary for part in parts),
        min(part.slack for part in parts if part.slack is not None),
    )


def _most_switches(T: int, M: int) -> int:
    # At this gap the policy explores to the end, and either arm may lead there.
    arms = policies.Gaussian(gap=1 / math.sqrt(T))
    runs = policies.simulate(_policy(T, M), arms, runs=_RUNS, seed=0)
    assert runs.most_switches is not None  # the low-switch order counts them
    return runs.most_switches


def _policy(T: int, M: int) -> policies.ExploreThenCommit:
    return policies.ExploreThenCommit(grids.minimax(T, M), order="low-switch")


@cache
def _worst(T: int, M: int) -> float:
    worst = policies.functional(_policy(T, M), "maximum")
    return worst.value + worst.error
