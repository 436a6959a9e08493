"""The paper's three grids, with every point the true even floor."""

import math
from collections.abc import Callable, Iterable, Iterator

from flint import arb, fmpz

from grids import balls, certified
from grids.errors import InputError
from grids.grid import Dropped, PaperGrid
from grids.kinds import THEOREMS, few_enough_batches, parse_kind
from grids.limits import MAX_TOTAL_DIGITS
from grids.parsing import Number, parse_batches, parse_horizon
from grids.text import short

Progress = Callable[[int, int], None]
"""Called with the number of points found so far, and the number sought."""


def minimax(T: Number, M: Number, *, progress: Progress | None = None) -> PaperGrid:
    """Theorem 3's grid: the even floors of recurrence (6).

    >>> minimax(10**4, 3).times
    (442, 4792, 10000)
    """
    return paper_grid("minimax", T, M, progress=progress)


def geometric(T: Number, M: Number, *, progress: Progress | None = None) -> PaperGrid:
    """Theorem 2's grid: the even floors of a^m, for a = 2(T/log T)^(1/M)."""
    return paper_grid("geometric", T, M, progress=progress)


def arithmetic(T: Number, M: Number, *, progress: Progress | None = None) -> PaperGrid:
    """Theorem 1's grid: the even floors of mT/M."""
    return paper_grid("arithmetic", T, M, progress=progress)


def paper_grid(kind: str, T: Number, M: Number, *, progress: Progress | None = None) -> PaperGrid:
    """The grid named `kind`.

    The formula stops at its first point at or past T. That point, and any that is 0 or repeated,
    is left out and listed in `dropped`. If no point is left, the error names an M that works.
    """
    kind, horizon, batches = parse_kind(kind), parse_horizon(T), parse_batches(M)
    check_size(horizon, batches, math.ceil(math.log10(horizon) - 1e-6))
    kept, dropped = _sift(_points(kind, horizon, batches, progress), horizon)
    if not kept:
        raise InputError(
            f"the {kind} grid with M = {batches} has no point between 0 and T = {short(horizon)}; "
            + _mend(kind, horizon)
        )
    return PaperGrid(
        (*kept, horizon),
        kind,
        batches,
        tuple(dropped),
        *THEOREMS[kind],
        theorem_applies(kind, horizon, batches),
    )


def theorem_applies(kind: str, T: int, M: int) -> bool:
    """Whether T and M meet the hypothesis of the theorem about this grid."""
    if kind == "arithmetic":
        return T % (2 * M) == 0
    return few_enough_batches(kind, lambda: +arb(T), M)


def check_size(T: int | None, M: int, digits: int) -> None:
    """Refuse more batches than pulls, or than can be worked out to `digits` digits each."""
    if T is not None and M > T:
        raise InputError(f"M = {M} is more batches than there are pulls; M must be at most {T}")
    if M * digits > MAX_TOTAL_DIGITS:
        raise InputError(
            f"M = {M} is too many points of {digits} digits; "
            f"M must be at most {MAX_TOTAL_DIGITS // digits}"
        )


def _points(kind: str, T: int, M: int, progress: Progress | None = None) -> list[int]:
    """t_1, …, t_{M-1}, up to the first at or past T."""
    if kind == "arithmetic":
        return [m * T // (2 * M) * 2 for m in range(1, M)]
    if kind == "geometric":
        return _even_floors(balls.geometric_points, T, M, progress)
    if M == 2:
        # Here a = (2T)^(2/3) can be an integer, which no ball would confirm. Every other a of
        # either grid is transcendental, because it holds a rational power of a logarithm.
        return [int((fmpz(2 * T) ** 2).root(3)) // 2 * 2]
    return _even_floors(balls.minimax_points, T, M, progress)


def _even_floors(
    formula: Callable[[int, int], Iterator[arb]], T: int, M: int, progress: Progress | None
) -> list[int]:
    def attempt() -> list[int] | None:
        points: list[int] = []
        for u in formula(T, M):
            half = certified.floor(u / 2)
            if half is None:
                return None
            points.append(2 * half)
            if progress:
                progress(len(points), M - 1)
            if points[-1] >= T:
                break
        return points

    if progress:
        progress(0, M - 1)
    return certified.refine(attempt, _bits_of_largest(formula(T, M), T))


def _bits_of_largest(points: Iterator[arb], T: int) -> int:
    """A cheap pass for the precision to start from. A poor guess costs time, and nothing else."""
    bits = 0
    with certified.precision(2 * certified.GUARD_BITS):
        horizon = +arb(T)
        for u in points:
            if u.is_finite():
                bits = max(bits, certified.magnitude(u))
            if not u < horizon:
                break
    return bits


def _sift(points: Iterable[int], T: int) -> tuple[list[int], list[Dropped]]:
    kept: set[int] = set()
    dropped = []
    for m, time in enumerate(points, start=1):
        if time >= T:
            dropped.append(Dropped(m, time, "at or past T"))
        elif time == 0 or time in kept:
            dropped.append(Dropped(m, time, "repeated" if time else "zero"))
        else:
            kept.add(time)
    # With very many batches (6) falls instead of rising. The paper's grid is the set of points.
    return sorted(kept), dropped


def _mend(kind: str, T: int) -> str:
    """Name a small M that works: the largest of those that drop the fewest points."""
    sifted = {M: _sift(_points(kind, T, M), T) for M in range(min(T, 5), 1, -1)}
    working = [M for M, (kept, _) in sifted.items() if kept]
    if not working:
        return "no M works, so T must be at least 3"
    return f"M = {min(working, key=lambda M: M - len(sifted[M][0]))} works"
