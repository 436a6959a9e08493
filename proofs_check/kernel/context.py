"""Hypotheses, and the signs and ranges that follow from them at a glance."""

from __future__ import annotations

from functools import lru_cache, reduce

from flint import arb
from gmpy2 import mpq

from proofs_check.kernel.intervals import (
    INCREASING,
    NONNEGATIVE,
    REALS,
    Interval,
    ball,
    of_signs,
    precision,
)
from proofs_check.kernel.normal import UNIT, Normaliser
from proofs_check.kernel.polynomials import Atom, Monomial, Poly, factor, monomial, unwrap, wrap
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


def _times(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


@lru_cache(maxsize=1 << 17)
def _less(p: Poly, q: Poly, c: Rational) -> Poly:
    return p - q.scaled(c)


def signs_of_power(signs: Signs, e: Rational) -> Signs:
    signs = signs - {0} if e < 0 else signs
    return signs - {-1} if e.denominator != 1 else frozenset(s ** (2 - int(e % 2)) for s in signs)


class Ranges:
    """Encloses polynomials, from bounds on atoms and, if given, a context's signs."""

    def __init__(self, bounds: dict[Atom, Interval], context: Context | None = None) -> None:
        self.bounds, self.context = bounds, context
        self._atoms: dict[Atom, Interval] = {}
        self._polys: dict[Poly, Interval] = {Poly(): Interval(arb(0), arb(0))}
        self._monomials: dict[Monomial, Interval] = {(): Interval(arb(1), arb(1))}

    def of(self, p: Poly) -> Interval:
        if p not in self._polys:
            parts = (self.monomial(m).scaled(c) for m, c in p.ordered())
            self._polys[p] = reduce(Interval.plus, parts)
        return self._polys[p]

    def monomial(self, m: Monomial) -> Interval:
        if m not in self._monomials:
            self._monomials[m] = reduce(Interval.times, (self.atom(a).power(e) for a, e in m))
        return self._monomials[m]

    def atom(self, a: Atom) -> Interval:
        if a not in self._atoms:
            self._atoms[a] = self._atom(a).meet(self.bounds.get(a, REALS))
        return self._atoms[a]

    def _signed(self, p: Poly) -> Interval:
        return of_signs(self.context.sign(p)) if self.context else REALS

    def _atom(self, a: Atom) -> Interval:
        if a.kind in ("prime", "pi"):
            return Interval.around(ball(a.head) if a.kind == "prime" else arb.pi())
        if a.kind not in ("sum", "log", "abs", "max", "if", *INCREASING):
            return REALS
        args = [self.of(p).meet(self._signed(p)) for p in a.args]
        x = args[0]
        if a.kind == "log":
            return x.log().meet(self._signed(a.args[0] - UNIT))
        if a.kind in ("max", "if"):
            return x.max(args[1]) if a.kind == "max" else args[1].hull(args[2])
        return x if a.kind == "sum" else Interval(*getattr(x, a.kind)())


class Context(Normaliser):
    """A list of hypotheses. It does not change once `assume` has returned it."""

    def __init__(self) -> None:
        super().__init__()
        self.root = self
        self.hyps: tuple[Term, ...] = ()
        self.facts: dict[Poly, Signs] = {}
        self.bounds: dict[Atom, Interval] = {}
        self.absurd = False
        self._pending: list[Term] = []
        self._heritage: dict[Term, Poly] = {}
        self._children: dict[tuple[Term, ...], Context] = {}
        self._facts_with: dict[Monomial, tuple[Poly, ...]] = {}
        self._signs: dict[tuple[Poly, bool], Signs] = {}
        self.rough = Ranges(self.bounds)
        self._forget()

    def _forget(self) -> None:
        """Drop every answer that a new fact could sharpen."""
        self.provisional = {}
        self._signs = {key: signs for key, signs in self._signs.items() if len(signs) == 1}
        self.ranges = Ranges(self.bounds, self)

    def assume(self, *formulas: Term) -> Context:
        new = tuple(h for h in conjuncts(make("and", *formulas)) if h not in self.hyps)
        if new and new not in self._children:
            child = Context()
            child.root, child.hyps, child.absurd = self.root, self.hyps + new, self.absurd
            child.facts, child.integers = dict(self.facts), set(self.integers)
            # Only forms made while learning are passed on: what a context knows must not depend
            # on what its parent happened to be asked, or a recheck could differ.
            child.meanings, child.settled = dict(self.meanings), dict(self._heritage)
            child.bounds.update(self.bounds)
            child._facts_with = dict(self._facts_with)
            unsure = child._learn_all(new)
            names = make("and", *new).free
            again = [h for h in self._pending if h.free & names or not h.free or not names]
            again += unsure if len(new) > 1 else []
            resting = [h for h in (*self._pending, *unsure) if h not in again]
            child._pending = resting + child._learn_all(tuple(again))
            child._heritage = dict(child.settled)
            self._children[new] = child
        return self._children[new] if new else self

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
            if h.op == "or" and self._holds(options[0]):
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
        if self.facts.get(p, ANY_SIGN) <= signs or (len(p.terms) == 1 and self.sign(p) <= signs):
            return
        self.absurd |= not signs & self.sign(p)
        learned, (c, powers) = [(p, signs)], factor(p)
        if c:
            # The same fact with the factors of known sign divided out.
            side, unknown = 1 if c > 0 else -1, {}
            for a, e in powers.items():
                own = signs_of_power(self.sign(unwrap(a)), e)
                if own in ({1}, {-1}):
                    side *= min(own)
                elif e.denominator != 1 or e % 2:
                    unknown[a] = 1
                elif 0 in signs:
                    unknown[a] = 2
                if 0 not in signs:
                    learned.append((unwrap(a), RELATIONS["!="]))
            self.doubts += len(unknown) > 1
            learned.append((monomial(unknown, side), signs))
        for q, allowed in list(learned):
            if len(allowed) == 1 and self.is_integer(q):
                learned.append((q - UNIT.scaled(min(allowed)), allowed | {0}))
        for q, allowed in dict.fromkeys(learned):
            for m in q.terms if q not in self.facts else ():
                self._facts_with[m] = (*self._facts_with.get(m, ()), q)
            self.facts[q] = self.facts.get(q, ANY_SIGN) & allowed
            self._propagate(q, self.facts[q])
        self._forget()

    def _propagate(self, p: Poly, signs: Signs) -> bool:
        """Bound each atom that stands alone in a short fact; say whether a bound moved."""
        moved = False
        for m, c in p.terms.items() if len(p.terms) <= 5 else ():
            if len(m) != 1 or m[0][0].closed:
                continue
            (a, e), rest = m[0], self.rough.of(_less(p, Poly([(m, c)]), 1)).neg()
            bound = of_signs(signs).plus(rest) if len(p.terms) > 1 else of_signs(signs)
            bound = bound.scaled(1 / c)
            if e != 1:
                if not self.rough.atom(a).lo >= 0:
                    continue
                bound = bound.meet(NONNEGATIVE).power(1 / mpq(e))
            moved |= self._tighten(a, bound)
        return moved

    def _tighten(self, a: Atom, bound: Interval) -> bool:
        old = self.rough.atom(a)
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
        if (value := p.value) is not None:
            return frozenset({(value > 0) - (value < 0)})
        signs = self.ranges.of(p).signs
        related = (
            (q, c / q.terms[m])
            for m, c in p.terms.items()
            if m
            for q in self._facts_with.get(m, ())
        )
        for q, c in dict.fromkeys(related) if len(signs) > 1 else ():
            if len(signs) > 1 and len(q.terms) <= len(p.terms) + 1:
                # p is c times the fact q, plus a rest whose range may settle the sign.
                rest = _less(p, q, c)
                scaled = self.facts[q] if c > 0 else frozenset(-s for s in self.facts[q])
                signs &= of_signs(scaled).plus(self.rough.of(rest)).signs if rest.terms else scaled
        if len(signs) > 1 and not factored:
            c, powers = factor(p)
            parts = (signs_of_power(self.sign(unwrap(a), True), e) for a, e in powers.items())
            signs &= reduce(_times, parts, frozenset({(c > 0) - (c < 0)}))
        for bits in LADDER if len(signs) > 1 and factored and p.closed else ():
            if len(signs) > 1:
                with precision(bits):
                    signs &= Ranges({}).of(p).signs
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
