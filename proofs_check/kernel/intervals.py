"""Intervals with exact, possibly infinite, ends. Arb rounds every end outwards."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import reduce
from itertools import compress
from typing import Any, NamedTuple, TypeAlias

from flint import arb, ctx, fmpq

from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.terms import RELATIONS, Rational, Signs, Term, core

End: TypeAlias = Any
INFINITY, NOUGHT = arb.pos_inf(), arb(0)
BITS = 128
# Arb gives up on exp of numbers much larger than this.
_EXP_LIMIT = arb(2**100)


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
    def signs(self) -> Signs:
        zero = self.lo <= 0 <= self.hi and not self.nonzero
        return frozenset(compress((-1, 0, 1), (self.lo < 0, zero, self.hi > 0)))

    @property
    def avoids_zero(self) -> bool:
        return bool(self.nonzero or self.lo > 0 or self.hi < 0)

    def meet(self, other: Interval) -> Interval:
        lo, hi = max(self.lo, other.lo), min(self.hi, other.hi)
        return Interval(lo, hi, self.nonzero or other.nonzero)

    def hull(self, other: Interval) -> Interval:
        lo, hi = min(self.lo, other.lo), max(self.hi, other.hi)
        return Interval(lo, hi, self.avoids_zero and other.avoids_zero)

    def neg(self) -> Interval:
        return Interval(_down(-self.hi), _up(-self.lo), self.nonzero)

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
        size = self if abs(c) == 1 else self.times(Interval.around(ball(abs(c))))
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


REALS = Interval(-INFINITY, INFINITY)
NONNEGATIVE, POSITIVE = Interval(NOUGHT, INFINITY), Interval(NOUGHT, INFINITY, True)


def of_signs(signs: Signs) -> Interval:
    lo, hi = -INFINITY if -1 in signs else NOUGHT, INFINITY if 1 in signs else NOUGHT
    return Interval(lo, hi, 0 not in signs)


class Box:
    """Encloses terms while each variable stays in its interval."""

    def __init__(self, ranges: Mapping[Term, Interval]) -> None:
        self.ranges, self._known = ranges, dict(ranges)

    def enclose(self, term: Term) -> Interval:
        if term not in self._known:
            self._known[term] = self._enclose(core(term))
        return self._known[term]

    def _enclose(self, term: Term) -> Interval:
        op = term.op
        if op in ("num", "pi"):
            return Interval.around(ball(term.head) if op == "num" else arb.pi())
        if op in ("var", "call", "if"):
            return REALS
        args = [self.enclose(a) for a in term.args]
        if op in ("add", "mul", "max"):
            return reduce(getattr(Interval, {"add": "plus", "mul": "times"}.get(op, op)), args)
        x, positive = args[0], args[0].signs == {1}
        if op == "inv":
            return x.inverse() if x.avoids_zero else REALS
        if op == "log":
            return x.log() if positive else REALS
        if op == "pow" and term.args[1].op == "num":
            r = term.args[1].head
            inside = (r >= 0 or x.avoids_zero) and (r.denominator == 1 or x.lo >= 0)
            return x.power(r) if inside else REALS
        if op == "pow":
            return x.log().times(args[1]).exp() if positive else REALS
        return {"neg": x.neg, "abs": x.abs, "exp": x.exp, "floor": x.floor}[op]()

    def shows(self, formula: Term) -> bool:
        """Whether plain enclosures show that the formula holds throughout."""
        if formula.op in RELATIONS:
            left, right = formula.args
            return self.enclose(left - right).signs <= RELATIONS[formula.op]
        if formula.op in ("and", "or"):
            return (all if formula.op == "and" else any)(map(self.shows, formula.args))
        return False

    def shows_by_slopes(self, relation: Term) -> bool:
        """The same for one comparison, by the mean value theorem from the box's centre."""
        if relation.op not in RELATIONS:
            return False
        f = relation.args[0] - relation.args[1]
        centre, change = dict(self.ranges), Interval(NOUGHT, NOUGHT)
        # Smoothness is asked of the closed box, since a segment may cross an excluded 0.
        closed = Box({y: Interval(r.lo, r.hi) for y, r in self.ranges.items()})
        for x, (lo, hi, _) in self.ranges.items():
            if x in f.free and (hi - lo).is_finite() and closed.shows(regular(f, x, True)):
                middle = min(max(((lo + hi) / 2).mid(), lo), hi)
                centre[x] = Interval(middle, middle)
                offset = Interval(lo, hi).plus(centre[x].neg())
                change = change.plus(closed.enclose(derivative(f, x)).times(offset))
        return Box(centre).enclose(f).plus(change).signs <= RELATIONS[relation.op]
