"""Intervals with exact, possibly infinite, ends. Arb rounds every end outwards."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import compress
from typing import Any, NamedTuple, TypeAlias

from flint import arb, ctx, fmpq

from proofs_check.kernel.terms import Rational, Signs

End: TypeAlias = Any
INFINITY, NOUGHT = arb.pos_inf(), arb(0)
BITS = 128
# Arb gives up on exp of numbers much larger than this.
_EXP_LIMIT, _PHI_LIMIT = arb(2**100), arb(2**40)
# Just above -1/e, where Arb still encloses Lambert's function.
_NEAR_BRANCH = arb(-0.367879)


@contextmanager
def precision(bits: int) -> Iterator[None]:
    before, ctx.prec = ctx.prec, bits
    try:
        yield
    finally:
        ctx.prec = before


def ball(value: Rational) -> End:
    return arb(fmpq(int(value.numerator), int(value.denominator)))


def _down(x: End) -> End:
    return x.lower() if x.is_finite() else -INFINITY


def _up(x: End) -> End:
    return x.upper() if x.is_finite() else INFINITY


def _corner(a: End, b: End, rounded: Callable[[End], End]) -> End:
    if a.is_finite() and b.is_finite():
        return rounded(a * b)
    if a.is_zero() or b.is_zero():
        return NOUGHT
    return INFINITY if (a > 0) == (b > 0) else -INFINITY


class Interval(NamedTuple):
    """The reals from lo to hi, less 0 if `nonzero`. Exact ends compare exactly.

    `inverse`, `power` and `log` enclose the values at those points where they are defined.
    """

    lo: End
    hi: End
    nonzero: bool = False

    @staticmethod
    def around(x: End) -> Interval:
        return Interval(_down(x), _up(x))

    @property
    @lru_cache(maxsize=1 << 16)  # noqa: B019
    def signs(self) -> Signs:
        zero = self.lo <= 0 <= self.hi and not self.nonzero
        return frozenset(compress((-1, 0, 1), (self.lo < 0, zero, self.hi > 0)))

    @property
    def avoids_zero(self) -> bool:
        return bool(self.nonzero or self.lo > 0 or self.hi < 0)

    @lru_cache(maxsize=1 << 16)  # noqa: B019
    def meet(self, other: Interval) -> Interval:
        lo, hi = max(self.lo, other.lo), min(self.hi, other.hi)
        return Interval(lo, hi, self.nonzero or other.nonzero)

    def hull(self, other: Interval) -> Interval:
        lo, hi = min(self.lo, other.lo), max(self.hi, other.hi)
        return Interval(lo, hi, self.avoids_zero and other.avoids_zero)

    def neg(self) -> Interval:
        return Interval(self.hi.neg(exact=True), self.lo.neg(exact=True), self.nonzero)

    def plus(self, other: Interval) -> Interval:
        aligned = (self.lo >= 0 and other.lo >= 0) or (self.hi <= 0 and other.hi <= 0)
        nonzero = aligned and (self.nonzero or other.nonzero)
        return Interval(_down(self.lo + other.lo), _up(self.hi + other.hi), nonzero)

    def times(self, other: Interval) -> Interval:
        nonzero = self.avoids_zero and other.avoids_zero
        if self.lo >= 0 and other.lo >= 0:
            lo, hi = _corner(self.lo, other.lo, _down), _corner(self.hi, other.hi, _up)
            return Interval(lo, hi, nonzero)
        if other.lo > 0:
            lo = _corner(self.lo, other.lo if self.lo >= 0 else other.hi, _down)
            return Interval(
                lo, _corner(self.hi, other.hi if self.hi >= 0 else other.lo, _up), nonzero
            )
        corners = [(a, b) for a in self[:2] for b in other[:2]]
        lo = min(_corner(a, b, _down) for a, b in corners)
        return Interval(lo, max(_corner(a, b, _up) for a, b in corners), nonzero)

    def scaled(self, c: Rational) -> Interval:
        size = self if abs(c) == 1 else self.times(enclosing(abs(c)))
        return size if c > 0 else size.neg()

    def inverse(self) -> Interval:
        if self.lo >= 0:
            return Interval(_down(1 / self.hi), _up(1 / self.lo), True).meet(POSITIVE)
        return self.neg().inverse().neg() if self.hi <= 0 else Interval(-INFINITY, INFINITY, True)

    def abs(self) -> Interval:
        mirror = self.neg()
        return Interval(max(self.lo, mirror.lo, NOUGHT), max(self.hi, mirror.hi), self.nonzero)

    def max(self, other: Interval) -> Interval:
        return Interval(max(self.lo, other.lo), max(self.hi, other.hi), self.hull(other).nonzero)

    def power(self, r: Rational) -> Interval:
        if r <= 0:
            return self.power(-r).inverse() if r else Interval(arb(1), arb(1))
        if r == 1:
            return self
        if r.denominator == 1 and self.lo < 0:
            size = self.abs().power(r)
            if r % 2 == 0 or self.hi <= 0:
                return size if r % 2 == 0 else size.neg()
            below, above = self.neg().meet(NONNEGATIVE), self.meet(NONNEGATIVE)
            return below.power(r).neg().hull(above.power(r))
        lo, hi = (x ** ball(r) if x > 0 else NOUGHT for x in self[:2])
        return Interval(max(_down(lo), NOUGHT), _up(hi), self.avoids_zero)

    def exp(self) -> Interval:
        lo, hi = min(self.lo, _EXP_LIMIT).exp(), max(self.hi, -_EXP_LIMIT).exp()
        return Interval(max(_down(lo), NOUGHT), _up(hi), True)

    def log(self) -> Interval:
        return Interval(_down(self.lo.log()), _up(self.hi.log()))

    def floor(self) -> Interval:
        return Interval(_down(self.lo.floor()), _up(self.hi.floor()))

    def Phi(self) -> Interval:
        ends = min(self.lo, _PHI_LIMIT), max(self.hi, -_PHI_LIMIT)
        lo, hi = ((-x / arb(2).sqrt()).erfc() / 2 for x in ends)
        return Interval(max(_down(lo), NOUGHT), min(_up(hi), arb(1)), True)

    def lambertw(self) -> Interval:
        """Below -1/e it is taken to be -1."""
        lo, hi = self.lo.lambertw(), max(self.hi, _NEAR_BRANCH).lambertw()
        return Interval(max(_down(lo), arb(-1)), _up(hi), self.avoids_zero)

    def factorial(self) -> Interval:
        """Off its domain it is taken to be that of max(0, floor(x))."""
        ends = min(self.lo, _EXP_LIMIT), self.hi
        lo, hi = ((max(x, NOUGHT).floor() + 1).gamma() for x in ends)
        return Interval(max(_down(lo), arb(1)), _up(hi))


# A cache is to know an interval by its identity, which is far quicker than by its ends.
Interval.__hash__ = object.__hash__  # type: ignore[method-assign]
#: The increasing functions that have a value everywhere; each is a method of Interval.
INCREASING = ("exp", "floor", "Phi", "lambertw", "factorial")
REALS = Interval(-INFINITY, INFINITY)
NONNEGATIVE, POSITIVE = Interval(NOUGHT, INFINITY), Interval(NOUGHT, INFINITY, True)


@lru_cache(maxsize=1 << 12)
def _around(c: Rational, bits: int) -> Interval:
    """`bits` is the working precision, which keeps the cached answers apart."""
    return Interval.around(ball(c))


def enclosing(c: Rational) -> Interval:
    return _around(c, ctx.prec)


@cache
def of_signs(signs: Signs) -> Interval:
    lo, hi = -INFINITY if -1 in signs else NOUGHT, INFINITY if 1 in signs else NOUGHT
    return Interval(lo, hi, 0 not in signs)
