"""Signs, floors and roots that Arb certifies, at a precision that grows until it decides."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from flint import arb, ctx

Answer = TypeVar("Answer")

GUARD_BITS = 64
_MAX_GUARD_BITS = 2**24
_PRECISION_LOCK = threading.RLock()


class Undecided(ArithmeticError):
    """The balls are too wide to settle the question."""


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at `bits`, then restore the caller's precision. Threads share it, so they queue."""
    with _PRECISION_LOCK:
        before = ctx.prec
        ctx.prec = bits
        try:
            yield
        finally:
            ctx.prec = before


def refine(
    attempt: Callable[[], Answer | None], bits: int = 0, *, max_guard: int = _MAX_GUARD_BITS
) -> Answer:
    """Run `attempt` with ever more guard bits above `bits`, until it returns an answer.

    No precision settles an exact tie, so the caller must settle those in integers first.
    """
    guard = GUARD_BITS
    while True:
        with precision(bits + guard):
            answer = attempt()
        if answer is not None:
            return answer
        if guard >= max_guard:
            raise Undecided(f"Arb could not decide at {bits + guard} bits")
        guard = max(2 * guard, bits // 8)


def is_positive(value: Callable[[], arb]) -> bool:
    """The sign of a number that is not zero, given as a function that encloses it."""

    def attempt() -> bool | None:
        ball = value()
        # On a ball that holds zero both comparisons are false: neither negates the other.
        return True if ball > 0 else False if ball < 0 else None

    return refine(attempt)


def floor(ball: arb) -> int | None:
    """The floor that all points of the ball share, or None."""
    shared = ball.floor().unique_fmpz() if ball.is_finite() else None
    return None if shared is None else int(shared)


def magnitude(ball: arb) -> int:
    """A number of bits that holds the integer part of every point of a finite ball."""
    mantissa, exponent = ball.abs_upper().man_exp()
    return max(0, int(mantissa.bit_length() + exponent))


def root(x: arb, n: int) -> arb:
    """The n-th root of a positive ball, for n below 2^32.

    Newton's iteration needs only products, and at high precision is several times as fast as
    Arb's own root. Its last step is an enclosure, whatever the guess r: with e = x/r^n - 1 and
    |e| < 1/2, Taylor's theorem gives |(1 + e)^(1/n) - 1 - e/n| ≤ e².
    """
    if ctx.prec <= 2000:
        return x.root(n)
    with precision(ctx.prec // 2 + GUARD_BITS):
        guess = root(+x, n).mid()
    excess = x / guess**n - 1
    size = excess.abs_upper()
    if size < 0.5:
        return guess + guess * (excess / n + arb(0, size * size))
    return x.root(n)
