"""Hypotheses, and the signs and ranges that follow from them at a glance."""

from __future__ import annotations

from collections.abc import Container
from functools import cache, lru_cache

from flint import arb
from gmpy2 import mpq

from proofs_check.kernel.intervals import NONNEGATIVE, Interval, of_signs, precision
from proofs_check.kernel.normal import Normaliser
from proofs_check.kernel.polynomials import (
    UNIT,
    Atom,
    Monomial,
    Poly,
    factor,
    less,
    monomial,
    unwrap,
    without,
    wrap,
)
from proofs_check.kernel.ranges import Ranges
from proofs_check.kernel.terms import (
    ANY_SIGN,
    RELATIONS,
    Abbreviation,
    Rational,
    Signs,
    Term,
    conjuncts,
    make,
    negate,
)

#: The precisions, in bits, at which the sign of a constant is sought.
LADDER = (1024, 8192, 65536)


def _sign_of(c: Rational) -> Signs:
    return RELATIONS[">" if c > 0 else "<" if c < 0 else "=="]


@cache
def _times(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


@lru_cache(maxsize=1 << 16)
def _plus(signs: Signs, values: Interval) -> Signs:
    return of_signs(signs).plus(values).signs


@lru_cache(maxsize=1 << 17)
def _by_multiple(p: Poly, q: Poly, m: Monomial) -> tuple[Signs, Poly]:
    """The sign of c, and p - c*q, for the c that cancels the monomial m."""
    c = p.terms[m] / q.terms[m]
    return _sign_of(c), less(p, q, c)


def signs_of_power(signs: Signs, e: Rational) -> Signs:
    """The signs of x^e where it is defined, from those of x."""
    signs = signs - {0} if e < 0 else signs
    if e.denominator != 1:
        return signs - {-1}
    return signs if e % 2 else frozenset(map(abs, signs))


class Context(Normaliser):
    """A list of hypotheses. It does not change once `assume` has returned it.

    With `heeded`, signs draw only on the hypotheses at those places in the list, which is quicker.
    """

    def __init__(self, heeded: Container[int] | None = None) -> None:
        super().__init__()
        self.root, self._heeded = self, heeded
        self.hyps: tuple[Term, ...] = ()
        #: What the hypotheses say: signs of polynomials, bounds on atoms, or a contradiction.
        self.facts: dict[Poly, Signs] = {}
        self.bounds: dict[Atom, Interval] = {}
        self.absurd = False
        #: The hypotheses that may say more once more is known.
        self._pending: list[Term] = []
        self._heritage: dict[Term, Poly] = {}
        self._children: dict[tuple[Term, ...], Context] = {}
        self._facts_with: dict[Monomial, tuple[Poly, ...]] = {}
        self._signs: dict[tuple[Poly, bool], Signs] = {}
        #: From the bounds alone, while `ranges` uses signs as well.
        self.rough = Ranges(self.bounds)
        self._forget()

    def _forget(self) -> None:
        """Drop every answer that a new fact could sharpen."""
        self.provisional = {}
        for key in [key for key, signs in self._signs.items() if len(signs) != 1]:
            del self._signs[key]
        self.ranges = Ranges(self.bounds, self.sign)

    def assume(self, *formulas: Term) -> Context:
        new = tuple(h for h in conjuncts(make("and", *formulas)) if h not in self.hyps)
        if new and new not in self._children:
            self._children[new] = self._child(new)
        return self._children[new] if new else self

    def _child(self, new: tuple[Term, ...]) -> Context:
        child = Context(self._heeded)
        child.root, child.hyps, child.absurd = self.root, self.hyps + new, self.absurd
        child.facts, child._facts_with = dict(self.facts), dict(self._facts_with)
        child.integers, child.meanings = set(self.integers), dict(self.meanings)
        child.bounds.update(self.bounds)
        # Only forms made while learning are passed on: what a context knows must not depend on
        # what its parent happened to be asked, or a recheck could differ.
        child.settled = dict(self._heritage)
        if self._heeded is not None:
            new = tuple(h for i, h in enumerate(new, len(self.hyps)) if i in self._heeded)
        unsure = child._learn_all(new)
        # Take a second look at each pending hypothesis on which the new ones may bear.
        names = make("and", *new).free
        again = [h for h in self._pending if new and (h.free & names or not h.free or not names)]
        again += unsure if len(new) > 1 else []
        resting = [h for h in (*self._pending, *unsure) if h not in again]
        child._pending = resting + child._learn_all(tuple(again))
        child._heritage = dict(child.settled)
        return child

    def _learn_all(self, hyps: tuple[Term, ...]) -> list[Term]:
        """Learn each hypothesis, and return those that may say more later."""
        unsure, known = [], dict(self.bounds)
        for h in hyps:
            before = self.doubts
            self._learn(h)
            if self.doubts != before:
                unsure.append(h)
        for _ in range(2 if self.bounds != known else 0):
            if not sum(self._propagate(p, signs) for p, signs in self.facts.items()):
                break
            self._forget()
        return unsure

    def _learn(self, h: Term) -> None:
        if h.op in RELATIONS:
            self._record(self.difference(h), RELATIONS[h.op])
        elif h.op == "and":
            for part in h.args:
                self._learn(part)
        elif h.op in ("or", "implies"):
            options = h.args if h.op == "or" else (negate(h.args[0]), h.args[1])
            if h.op == "or" and options and self._holds(options[0]):
                return
            left = [o for o in options if not self._holds(negate(o))]
            self.absurd |= not left
            if len(left) == 1:
                self._learn(left[0])
            elif not any(map(self._holds, left)):
                self.doubts += 1
        elif h.op == "integer" and (a := wrap(self.normal(h.args[0]))).kind != "sum":
            self.integers.add(a)
            self.provisional = {}
        elif h.op == "forall":
            self._learn_meaning(h)

    def _learn_meaning(self, h: Term) -> None:
        bound = []
        while h.op == "forall":
            bound.append(h.args[0])
            h = h.args[1]
        if h.op == "==" and h.args[0].op == "call" and h.args[1].is_explicit:
            call, distinct = h.args[0], len(set(bound)) == len(bound)
            if call.head.kind == "free" and call.args == tuple(bound) and distinct:
                self.meanings[call.head] = Abbreviation(call.args, h.args[1])
                self._forget()

    def _record(self, p: Poly, signs: Signs) -> None:
        """Learn that p has one of these signs."""
        if self.facts.get(p, ANY_SIGN) <= signs or (len(p.terms) == 1 and self.sign(p) <= signs):
            return
        self.absurd |= not signs & self.sign(p)
        learned = [(p, signs), *self._of_factors(p, signs)]
        for q, allowed in list(learned):
            if len(allowed) == 1 and self.is_integer(q):
                # An integer above 0 is at least 1, and one below 0 is at most -1.
                learned.append((less(q, UNIT, min(allowed)), allowed | {0}))
        for q, allowed in dict.fromkeys(learned):
            if q not in self.facts:
                self._facts_with |= {m: (*self._facts_with.get(m, ()), q) for m in q.terms}
            self.facts[q] = self.facts.get(q, ANY_SIGN) & allowed
            self._propagate(q, self.facts[q])
        self._forget()

    def _of_factors(self, p: Poly, signs: Signs) -> list[tuple[Poly, Signs]]:
        """The same fact with the factors of known sign divided out; and if p is not 0, none is."""
        c, powers = factor(p)
        if not c:
            return []
        side, unknown = 1 if c > 0 else -1, {}
        for a, e in powers.items():
            own = signs_of_power(self.sign(unwrap(a)), e)
            if own in ({1}, {-1}):
                side *= min(own)
            elif e.denominator != 1 or e % 2:
                unknown[a] = 1
            elif 0 in signs:
                unknown[a] = 2
        self.doubts += len(unknown) > 1
        nonzero = [(unwrap(a), RELATIONS["!="]) for a in powers if 0 not in signs]
        return [*nonzero, (monomial(unknown, side), signs)]

    def _propagate(self, p: Poly, signs: Signs) -> bool:
        """Bound each atom that stands alone in a short fact; say whether a bound moved."""
        moved = False
        for m, c in p.terms.items() if len(p.terms) <= 5 else ():
            if len(m) != 1 or m[0][0].closed:
                continue
            # p is c*a^e plus a rest, so a^e is (p - rest)/c.
            ((a, e),), bound = m, of_signs(signs)
            if len(p.terms) > 1:
                bound = bound.plus(self.rough.of(without(p, m)).neg())
            if e == 1:
                moved |= self._tighten(a, bound.scaled(1 / c))
            elif self.rough[a].lo >= 0:
                moved |= self._tighten(a, bound.scaled(1 / c).meet(NONNEGATIVE).power(1 / mpq(e)))
        return moved

    def _tighten(self, a: Atom, bound: Interval) -> bool:
        old = self.rough[a]
        new = old.meet(bound)
        if not (new.lo > old.lo or new.hi < old.hi or new.avoids_zero > old.avoids_zero):
            return False
        self.absurd |= bool(new.lo > new.hi)
        self.bounds[a] = new
        self.rough = Ranges(self.bounds)
        if a.kind in ("log", "exp") and (inner := wrap(a.args[0])).kind != "sum":
            self._tighten(inner, new.exp() if a.kind == "log" else new.log())
        return True

    def sign(self, p: Poly, factored: bool = False) -> Signs:
        if (signs := self._signs.get((p, factored))) is None:
            signs = self._signs[p, factored] = self._sign(p, factored)
        return signs

    def _sign(self, p: Poly, factored: bool) -> Signs:
        """Each method in turn rules out some signs, until only one is left."""
        if (value := p.value) is not None:
            return _sign_of(value)
        signs = self.ranges.of(p).signs
        if len(signs) > 1:
            signs = self._by_facts(p, signs)
        if len(signs) > 1 and not factored:
            c, powers = factor(p)
            product = _sign_of(c)
            for a, e in powers.items():
                product = _times(product, signs_of_power(self.sign(unwrap(a), True), e))
            signs &= product
        for bits in LADDER if factored and p.closed else ():
            if len(signs) > 1:
                with precision(bits):
                    signs &= Ranges({}).of(p).signs
        return signs

    def _by_facts(self, p: Poly, signs: Signs) -> Signs:
        """p is c times a fact q with which it shares a monomial, plus a rest that has a range."""
        for m in p.terms:
            for q in self._facts_with.get(m, ()) if m else ():
                if len(signs) > 1 and len(q.terms) <= len(p.terms) + 1:
                    sign_of_c, rest = _by_multiple(p, q, m)
                    known = _times(self.facts[q], sign_of_c)
                    signs &= _plus(known, self.rough.of(rest)) if rest.terms else known
        return signs

    def floors(self, p: Poly) -> range:
        enclosure = self.ranges.of(p)
        for bits in LADDER if p.closed else ():
            if not enclosure.hi - enclosure.lo < 1:
                with precision(bits):
                    enclosure = Ranges({}).of(p)
        if not (enclosure.hi - enclosure.lo < 2 and abs(enclosure.hi) < arb(2) ** LADDER[-1]):
            return range(0)
        with precision(2 * LADDER[-1]):
            lo, hi = (int(end.floor().unique_fmpz()) for end in enclosure[:2])
        return range(lo, hi + 1)

    def holds(self, formula: Term) -> bool:
        """Whether the formula plainly follows. False means only that it is not plain."""
        return self.absurd or self._holds(formula)

    def _holds(self, formula: Term) -> bool:
        op, args = formula.op, formula.args
        if op in RELATIONS:
            return self.sign(self.difference(formula)) <= RELATIONS[op]
        if op in ("and", "or"):
            return (all if op == "and" else any)(map(self._holds, args))
        if op == "implies":
            return self._holds(negate(args[0])) or self._holds(args[1])
        if op == "integer" and self._holds(as_equation(formula)):
            return True
        if op == "not" and args[0].op != "forall":
            inner = as_equation(args[0]) if args[0].op == "integer" else args[0]
            if self._holds(negate(inner)):
                return True
        return formula in self.hyps and op in ("forall", "not")


def as_equation(integer: Term) -> Term:
    return make("==", integer.args[0], make("floor", integer.args[0]))
