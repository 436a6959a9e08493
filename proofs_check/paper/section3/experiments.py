"""Section 3's bounds against exact probabilities and exact regret."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import bounds
import grids
from policies import Bernoulli, ExploreThenCommit, Gaussian, Look, exact_regret
from policies.arms import Arms
from proofs_check.claims import Evidence
from proofs_check.paper.lemma_b1.experiments import coin_crossing
from proofs_check.paper.measuring import Comparison, tightest

#: Horizons and gaps at which 4·τ(Δ)/T is below 1, so that Lemma 1 says something.
_DETECTED = ((10**4, 1.0), (10**4, 0.5), (10**5, 0.5), (10**5, 0.15), (10**6, 0.1), (10**6, 0.05))

_GRIDS = (
    (2, 10**4),
    (100, 500),
    (442, 4792, 10**4),
    (8, 64, 530, 4292, 10**4),
    (2000, 4000, 6000, 8000, 10**4),
    (1000, 1002, 1004, 2000, 10**4),
    (2, 4, 6, 10**6),
    (2000, 20000, 200000, 10**6),
)
_GAPS = (0.001, 0.01, 0.03, 0.1, 0.2, 0.5, 0.75, 1.0)


def _looks(times: Sequence[int], arms: Arms) -> tuple[Look, ...]:
    return exact_regret(ExploreThenCommit(times), arms).looks


def _one_test(t: int, T: int, gap: float) -> tuple[float, float]:
    """The chances that the test at time t names the worse arm, and that it names neither."""
    test, following = _looks((t, t + 2, T), Gaussian(gap))
    return test.worse, following.reached


def _first_even_detection(T: int, gap: float) -> int:
    tau = int(bounds.evaluate(bounds.tau(bounds.Delta, bounds.T), Delta=gap, T=T))
    return tau + tau % 2


def intervals() -> Evidence:
    """Equation (1), for rewards of ±1."""

    def barrier(T: int, s: int) -> float:
        return 2 * math.sqrt(2 * s * math.log(T / s))

    return tightest(
        "The exact chance of leaving the interval, for rewards of ±1",
        (
            Comparison(coin_crossing(n, partial(barrier, T)), 4 * n / T, f"τ = {n}, T = {T}")
            for n, T in ((n, n * k) for n, k in product((25, 100, 1000), (5, 10, 100)))
        ),
    )


def missed_detection() -> Evidence:
    """Lemma 1 (i), at the first even time at which the gap is detectable."""

    def compare(T: int, gap: float) -> Comparison:
        t = _first_even_detection(T, gap)
        return Comparison(sum(_one_test(t, T, gap)), 4 * t / T, f"T = {T}, Δ = {gap:g}, t = {t}")

    return tightest("Exact chances on Gaussian arms", (compare(*case) for case in _DETECTED))


def wrong_detection() -> Evidence:
    """Lemma 1 (ii), with looks at 2, 4, 8, … before the gap is detectable."""

    def compare(T: int, gap: float) -> Comparison:
        t = _first_even_detection(T, gap)
        looks = (2**k for k in range(1, (t - 1).bit_length()))
        chance = math.fsum(_one_test(s, T, gap)[0] for s in looks)
        return Comparison(chance, 4 * t / T, f"T = {T}, Δ = {gap:g}, t = {t}")

    return tightest(
        "The sum of the exact chances at the looks 2, 4, 8, …, on Gaussian arms",
        (compare(*case) for case in _DETECTED),
    )


def wrong_before_last_look() -> Evidence:
    """The chance of a wrong verdict before t_{M−1}, at gaps too small to be detected by then."""
    return tightest(
        "The sum of the exact chances at the looks, on Gaussian arms",
        (
            Comparison(
                math.fsum(_one_test(t, times[-1], gap)[0] for t in times[:-2]),
                4 * times[-2] / times[-1],
                _case(times, gap),
            )
            for times, gap in product(_GRIDS, _GAPS[:2])
            if len(times) > 2 and 4 * times[-2] < times[-1]  # a bound of 1 or more cannot fail
        ),
    )


def going_for_broke(divisor: int) -> Evidence:
    """Lemma 2, with exp(−tΔ²/divisor) as the bound."""
    return tightest(
        "The exact chance of error on Gaussian and Bernoulli arms",
        (
            Comparison(
                _looks((t, t + 1), family(gap))[0].worse,
                math.exp(-t * gap**2 / divisor),
                f"{family.__name__} arms, t = {t}, Δ = {gap:g}",
            )
            for family, t, gap in product((Gaussian, Bernoulli), (2, 50, 1000), (0.01, 0.1, 0.4))
        ),
    )


def regret_bound() -> Evidence:
    """Proposition 1."""

    def comparisons() -> Iterator[Comparison]:
        for times, gap in product(_GRIDS, _GAPS):
            policy, bound = (
                ExploreThenCommit(times),
                float(bounds.for_grid(times, gap).proposition1),
            )
            coins = [Bernoulli(gap)] if gap <= 0.5 and policy.T <= 10**4 else []
            for arms in (Gaussian(gap), *coins):
                case = f"{type(arms).__name__} arms, {_case(times, gap)}"
                yield Comparison(exact_regret(policy, arms).value, bound, case)

    return tightest("Exact regret on Gaussian and Bernoulli arms", comparisons())


def decomposition(*, as_printed: bool) -> Evidence:
    """Inequality (5) where m(Δ) = 2, with B_1 ∩ C_2 as printed or with A_1 ∩ C_2."""

    def compare(times: Sequence[int], gap: float) -> Comparison:
        grid = grids.Grid(times)
        exact = exact_regret(ExploreThenCommit(grid), Gaussian(gap))
        first, second, third = exact.looks
        # B_1 ∩ C_2 lies in B_1, so the printed bound is at most the one used here.
        late = first.worse if as_printed else second.worse + third.reached
        bound = gap * (second.time / 2 + grid.T * (first.worse + late))
        return Comparison(exact.value, bound, _case(times, gap))

    cases = (((2, 8000, 9000, 10**4), 0.172), ((100, 700, 900, 1000), 0.62))
    return tightest("Exact regret on Gaussian arms", (compare(*c) for c in cases), digits=8)


def _case(times: Sequence[int], gap: float) -> str:
    return f"grid {', '.join(map(str, times))}, Δ = {gap:g}"
