"""The observations of Section 6, each tried over a range of what the paper leaves open.

An observation holds if it does somewhere in that range, and its summary says where.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product

from proofs_check.claims import Evidence
from proofs_check.paper.section6.figure import DEFAULTS, GRIDS, NAMED_HORIZONS, Options, point

#: For the observations that name no horizon.
WIDE_HORIZONS = (
    *(2_500, 5_000, *NAMED_HORIZONS, 70_000, 100_000),
    *(150_000, 250_000, 300_000, 400_000, 500_000, 10**6, 4 * 10**6, 10**7),
)
#: Section 2.2 allows a variance up to 1. The last two lie outside the paper's model.
VARIANCES, LARGER_VARIANCES = (0.25, 0.5, 1), (2, 4)
ALPHAS = (0.1, 0.2, 0.35, 0.4, 0.6, 1)
#: With one degree of freedom there is no mean.
DEGREES = (2, 3, 5)
#: Student's rewards are drawn one by one, which is too slow for the long horizons.
LIGHT_TAILED = ("gaussian", "bernoulli", "poisson")

#: A difference counts when it exceeds this many standard errors.
SIGNIFICANT = 2
#: Values are relatively constant when the largest is at most this many times the least.
FLAT = 1.25


def arithmetic_flat(options: Options = DEFAULTS) -> Evidence:
    """From which horizon on R_T/T is relatively constant on the arithmetic grid."""
    start = _flat_from("arithmetic", options)
    if start is None:
        return Evidence(False, "Regret per participant does not settle.")
    last = point("gaussian", "arithmetic", WIDE_HORIZONS[-1], options)
    return Evidence(
        True, f"It holds from T = {start:,} on, where R_T/T settles at {last.regret / last.T:.3f}."
    )


def minimax_flat(options: Options = DEFAULTS) -> Evidence:
    """Over which fourfold ranges of T it is so on the minimax grid, before the arithmetic one."""
    later = _flat_from("arithmetic", options) or math.inf
    starts = [
        T
        for T in WIDE_HORIZONS
        if 4 * T in WIDE_HORIZONS
        and later > T
        and _is_flat("minimax", [n for n in WIDE_HORIZONS if T <= n <= 4 * T], options)
    ]
    if not starts:
        return Evidence(False, "It holds over no fourfold range of T.")
    first, end = min(starts), 4 * max(starts)
    shares = [
        f"{point('gaussian', 'minimax', T, options).regret / T:.2g}"
        for T in (first, end, WIDE_HORIZONS[-1])
    ]
    return Evidence(
        True,
        f"It holds from T = {first:,} to {end:,}, where R_T/T goes from {shares[0]} to "
        f"{shares[1]}. It falls to {shares[2]} by T = {WIDE_HORIZONS[-1]:,}.",
    )


def minimax_best(options: Options = DEFAULTS) -> Evidence:
    """From which horizon on the minimax grid beats both other grids."""

    def wins(T: int) -> bool:
        return all(
            _beats(distribution, "minimax", other, choice, [T])
            for (distribution, choice), other in product(_settings(options), GRIDS[:2])
        )

    start = _from(lambda horizons: all(map(wins, horizons)))
    named = f"On Gaussian arms at T = 40,000, regret is {_regrets(GRIDS, options, [40_000])}."
    if start is None:
        return Evidence(False, f"It fails at T = {WIDE_HORIZONS[-1]:,}. {named}")
    before = "".join(f", and fails at {T:,}" for T in [n for n in WIDE_HORIZONS if n < start][-1:])
    last = f"{WIDE_HORIZONS[-1]:,}, the most that we tried"
    return Evidence(True, f"It holds from T = {start:,} to {last}{before}. {named}")


def beats_ucb2(options: Options = DEFAULTS, variances: Sequence[float] = VARIANCES) -> Evidence:
    """For which variances and values of α the minimax grid beats UCB2 on Gaussian arms."""

    def wins(variance: float, alpha: float) -> bool:
        choice = replace(options, variance=variance, alpha=alpha)
        return _beats("gaussian", "minimax", "ucb2", choice)

    inside = [v for v in variances if any(wins(v, alpha) for alpha in ALPHAS)]
    outside = [v for v in LARGER_VARIANCES if wins(v, options.alpha)]
    summary = (
        f"It holds with variance {_listed(inside)}."
        if inside
        else f"It fails with variance {_listed(variances)}, for each of {len(ALPHAS)} values of α "
        f"from {ALPHAS[0]:g} to {ALPHAS[-1]:g}."
    )
    summary += (
        f" With variance {options.variance:g} and α = {options.alpha:g}, regret averaged over T is "
        f"{_regrets(('minimax', 'ucb2'), options)}."
    )
    if outside and not inside:
        summary += (
            f" It does hold with variance {_listed(outside)} and neither policy rescaled, but "
            "Section 2.2 limits the variance to 1."
        )
    return Evidence(bool(inside), summary)


def student(options: Options = DEFAULTS, degrees: Sequence[float] = DEGREES) -> Evidence:
    """For which tails every grid beats UCB2, which beats every grid on the other rewards."""
    holding = [
        df
        for df in degrees
        if all(_beats("student", grid, "ucb2", replace(options, df=df)) for grid in GRIDS)
    ]
    failing = [df for df in degrees if df not in holding]
    light = all(_beats(d, "ucb2", grid, options) for d, grid in product(LIGHT_TAILED, GRIDS))
    told = [
        f"{verb} with {_listed(found)} degrees of freedom"
        for verb, found in (("holds", holding), ("fails", failing))
        if found
    ]
    return Evidence(
        light and bool(holding),
        f"For Student's rewards it {', and '.join(told)}. For the other three, UCB2 "
        f"{'beats' if light else 'does not beat'} every grid.",
    )


def ucb2_batches(options: Options = DEFAULTS, alphas: Sequence[float] = ALPHAS) -> Evidence:
    """For which α UCB2 uses 40 to 60 batches on Gaussian arms at each named horizon."""

    def fits(alpha: float) -> bool:
        choice = replace(options, alpha=alpha)
        return all(40 <= point("gaussian", "ucb2", T, choice).batches <= 60 for T in NAMED_HORIZONS)

    holding = [alpha for alpha in alphas if fits(alpha)]
    where = f"α = {_listed(holding)}" if holding else "no α"
    return Evidence(bool(holding), f"It holds with {where}, out of {_listed(alphas)}.")


def _settings(options: Options) -> list[tuple[str, Options]]:
    gaussian = [("gaussian", replace(options, variance=variance)) for variance in VARIANCES]
    return [*gaussian, *((distribution, options) for distribution in LIGHT_TAILED[1:])]


def _from(holds: Callable[[Sequence[int]], bool]) -> int | None:
    """The first horizon such that `holds` is true of it and all later ones, two at least."""
    tails = (WIDE_HORIZONS[index:] for index in range(len(WIDE_HORIZONS) - 1))
    return next((tail[0] for tail in tails if holds(tail)), None)


def _flat_from(policy: str, options: Options) -> int | None:
    return _from(lambda horizons: _is_flat(policy, horizons, options))


def _is_flat(policy: str, horizons: Sequence[int], options: Options) -> bool:
    rows = (
        [point(distribution, policy, T, choice).regret / T for T in horizons]
        for distribution, choice in _settings(options)
    )
    return all(max(row) <= FLAT * min(row) for row in rows)


def _pooled(
    distribution: str, policy: str, options: Options, horizons: Sequence[int]
) -> tuple[float, float]:
    """Regret averaged over the horizons, and its standard error."""
    points = [point(distribution, policy, T, options) for T in horizons]
    error = math.hypot(*(p.standard_error for p in points))
    return sum(p.regret for p in points) / len(points), error / len(points)


def _beats(
    distribution: str,
    policy: str,
    other: str,
    options: Options,
    horizons: Sequence[int] = NAMED_HORIZONS,
) -> bool:
    ours, our_error = _pooled(distribution, policy, options, horizons)
    theirs, their_error = _pooled(distribution, other, options, horizons)
    return theirs - ours > SIGNIFICANT * math.hypot(our_error, their_error)


def _regrets(
    policies: Iterable[str], options: Options, horizons: Sequence[int] = NAMED_HORIZONS
) -> str:
    means = {policy: _pooled("gaussian", policy, options, horizons)[0] for policy in policies}
    return ", ".join(f"{mean:.0f} for {p.replace('ucb2', 'UCB2')}" for p, mean in means.items())


def _listed(values: Sequence[float]) -> str:
    *others, last = (f"{value:g}" for value in values)
    return f"{', '.join(others)} and {last}" if others else last
