"""Enclosures of polynomials, from bounds on their atoms."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce

from flint import arb

from proofs_check.kernel.intervals import INCREASING, REALS, Interval, ball, enclosing, of_signs
from proofs_check.kernel.polynomials import UNIT, Atom, Monomial, Poly, less
from proofs_check.kernel.terms import ANY_SIGN, Signs


class Ranges:
    """`sign` may tell more about an atom's arguments. Each answer is worked out once."""

    def __init__(
        self, bounds: Mapping[Atom, Interval], sign: Callable[[Poly], Signs] = lambda _: ANY_SIGN
    ) -> None:
        self._bounds, self._sign = bounds, sign
        self._atoms: dict[Atom, Interval] = {}
        self._monomials: dict[Monomial, Interval] = {(): enclosing(1)}
        self._polys: dict[Poly, Interval] = {}

    def of(self, p: Poly) -> Interval:
        if (found := self._polys.get(p)) is None:
            parts = [self.monomial(m).scaled(c) for m, c in p.ordered()]
            found = self._polys[p] = reduce(Interval.plus, parts) if parts else enclosing(0)
        return found

    def monomial(self, m: Monomial) -> Interval:
        if (found := self._monomials.get(m)) is None:
            powers = [self.atom(a).power(e) for a, e in m]
            found = self._monomials[m] = reduce(Interval.times, powers)
        return found

    def atom(self, a: Atom) -> Interval:
        if (found := self._atoms.get(a)) is None:
            found = self._atoms[a] = self._by_kind(a).meet(self._bounds.get(a, REALS))
        return found

    def _by_kind(self, a: Atom) -> Interval:
        if a.kind in ("prime", "pi"):
            return Interval.around(ball(a.head) if a.kind == "prime" else arb.pi())
        if a.kind not in ("sum", "log", "abs", "max", "if", *INCREASING):
            return REALS
        x, *others = [self.of(p).meet(of_signs(self._sign(p))) for p in a.args]
        if a.kind == "log":
            return x.log().meet(of_signs(self._sign(less(a.args[0], UNIT, 1))))
        if a.kind in ("max", "if"):
            return x.max(*others) if a.kind == "max" else Interval.hull(*others)
        return x if a.kind == "sum" else Interval(*getattr(x, a.kind)())
