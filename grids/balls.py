"""The unrounded points of the minimax and geometric grids, as Arb balls at its current precision.

Each function yields lazily: (6) is undefined from 2T on, so the caller decides when to stop.
"""

from collections.abc import Iterator

from flint import arb, fmpq

from grids import certified

# A root of degree 2^M - 1 costs about 5M products; past this M one exponential is cheaper.
_LARGEST_ROOTED_M = 10


def minimax_points(T: int, M: int) -> Iterator[arb]:
    """u_1, …, u_{M-1} of recurrence (6), from Theorem 3's a.

    With n = 2^M - 1, that a is ((2T)^p · L^q)^(1/n), where p = 2^(M-1), q = 2^(M-2) - 1 and
    L = 15·log(2T)/n. Carrying log u beside u leaves M - 1 logarithms as the only dear steps.
    """
    n, p, q = 2**M - 1, 2 ** (M - 1), 2 ** (M - 2) - 1
    double = +arb(2 * T)
    log_double = double.log()
    inner = 15 * log_double / n
    log_a = log_double * fmpq(p, n) + inner.log() * fmpq(q, n)
    a = certified.root(double**p * inner**q, n) if M <= _LARGEST_ROOTED_M else log_a.exp()
    u, log_u = a, log_a
    yield u
    for m in range(2, M):
        log_ratio = log_double - log_u
        u = a * (u / log_ratio).sqrt()
        yield u
        if m < M - 1:
            log_u = log_a + (log_u - log_ratio.log()) / 2


def geometric_points(T: int, M: int) -> Iterator[arb]:
    """a, a², …, a^(M-1) for Theorem 2's a = 2(T/log T)^(1/M)."""
    horizon = +arb(T)
    a = 2 * certified.root(horizon / horizon.log(), M)
    power = a
    for _ in range(1, M):
        yield power
        power = power * a
