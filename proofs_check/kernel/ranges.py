"""Enclosures of polynomials, from bounds on their atoms.

Most bounds pass unchanged from one context to the next. So each enclosure is a cached function of
the intervals that go into it, and of the working precision, which only keeps the answers apart.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce

from flint import arb, ctx

from proofs_check.kernel.intervals import INCREASING, REALS, Interval, ball, enclosing, of_signs
from proofs_check.kernel.polynomials import UNIT, Atom, Monomial, Poly
from proofs_check.kernel.terms import ANY_SIGN, Rational, Signs

_FUNCTIONS = ("sum", "log", "abs", "max", "if", *INCREASING)


class Ranges(dict[Atom, Interval]):
    """Each atom's range, worked out when first asked. `sign` may tell more of its arguments."""

    def __init__(
        self, bounds: Mapping[Atom, Interval], sign: Callable[[Poly], Signs] = lambda _: ANY_SIGN
    ) -> None:
        self._bounds, self._sign = bounds, sign

    def of(self, p: Poly) -> Interval:
        return _of_polynomial(p, ctx.prec, *map(self.__getitem__, p.atoms))

    def monomial(self, m: Monomial) -> Interval:
        return _of_term(m, 1, ctx.prec, *[self[a] for a, _ in m])

    def __missing__(self, a: Atom) -> Interval:
        found = REALS
        if a.kind in ("prime", "pi", *_FUNCTIONS):
            args = [self.of(p).meet(of_signs(self._sign(p))) for p in a.args]
            found = _of_atom(a, ctx.prec, *args)
        if a.kind == "log":
            found = found.meet(of_signs(self._sign(a.args[0] - UNIT)))
        self[a] = found = found.meet(self._bounds.get(a, REALS))
        return found


@lru_cache(maxsize=1 << 16)
def _of_polynomial(p: Poly, bits: int, *ranges: Interval) -> Interval:
    of = dict(zip(p.atoms, ranges, strict=True))
    parts = [_of_term(m, c, bits, *[of[a] for a, _ in m]) for m, c in p.terms.items()]
    return reduce(Interval.plus, parts) if parts else enclosing(0)


@lru_cache(maxsize=1 << 16)
def _of_term(m: Monomial, c: Rational, bits: int, *ranges: Interval) -> Interval:
    if c != 1:
        return _of_term(m, 1, bits, *ranges).scaled(c)
    powers = [x.power(e) for x, (_, e) in zip(ranges, m, strict=True)]
    return reduce(Interval.times, powers) if powers else enclosing(1)


@lru_cache(maxsize=1 << 14)
def _of_atom(a: Atom, bits: int, *args: Interval) -> Interval:
    if a.kind in ("prime", "pi"):
        return Interval.around(ball(a.head) if a.kind == "prime" else arb.pi())
    x, *others = args
    if a.kind in ("max", "if"):
        return x.max(*others) if a.kind == "max" else Interval.hull(*others)
    return x if a.kind == "sum" else Interval(*getattr(x, a.kind)())
