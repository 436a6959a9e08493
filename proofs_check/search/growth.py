"""What holds for all large x: a threshold in the other variables, and the steps that prove it.

Every function is bounded by a sum of basic monomials, which are built from x, its iterated
logarithms and exponentials that grow. The leading one then outweighs each of the others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial

from flint import arb

from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import (
    NIL,
    Atom,
    Monomial,
    Poly,
    alone,
    constant,
    merged,
    unwrap,
)
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import ONE, ZERO, Rational, Term, conjuncts, make, num, subterms
from proofs_check.search.algebra import (
    all_atoms,
    at_least_zero,
    atom_term,
    by_dependence,
    depends,
    is_strict,
    stirling,
    term_of,
    tidy,
    to_term,
    with_powers,
)
from proofs_check.search.attempt import Attempt, Stuck, shelved
from proofs_check.search.facts import Fact
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import rounded_up
from proofs_check.search.searcher import Searcher

MAX_STEPS = 160
_BRANCHING = ("inv", "pow", "unsafe_log", "abs", "max", "if")


@dataclass(frozen=True)
class Plan:
    threshold: Term
    steps: tuple[Callable[[Attempt], None], ...]

    def play(self, attempt: Attempt) -> None:
        """Have what was planned, where the variable is known to be past the threshold."""
        for step in self.steps:
            step(attempt)


def plan(engine: Searcher, context: Context, x: Term, formula: Term) -> Plan | None:
    """For inequalities, joined by `and`."""
    for sharp in (False, True):
        planner = Planner(engine, context, x, sharp)
        with suppress(Stuck):
            for part in conjuncts(formula):
                planner.relation(part)
            return Plan(planner.threshold(), tuple(planner.steps))
    return None


def limit(engine: Searcher, context: Context, x: Term, term: Term) -> Term | None:
    """The finite limit of the term as x grows, if it plainly has one."""
    for sharp in (False, True):
        planner = Planner(engine, context, x, sharp)
        with suppress(Stuck):
            p = planner.resolved(term)
            low, high = (by_dependence(planner.bound(p, side), x) for side in (-1, 1))
            value = low.pop((), NIL)
            if high.pop((), NIL) == value and all(planner.trend(m) < 0 for m in (*low, *high)):
                return to_term(value)
    return None


def leading_term(engine: Searcher, context: Context, x: Term, term: Term) -> Term | None:
    """The leading term of an upper bound."""
    planner = Planner(engine, context, x, sharp=True)
    with suppress(Stuck):
        m, c = planner.leading(planner.bound(planner.resolved(term), 1))
        return to_term(c) * term_of(m)
    return None


def _ratio(m: Monomial, n: Monomial) -> Monomial:
    return tuple(sorted(merged(m, ((a, -e) for a, e in n)).items()))


def _is_log_factorial(a: Atom) -> bool:
    inner = a.args[0].atoms if a.kind == "log" else []
    return len(inner) == 1 and inner[0].kind == "factorial" and a.args[0] == alone(inner[0])


def _depth(a: Atom) -> int | None:
    """How many logarithms of a variable it is."""
    inner = a.args[0].atoms if a.kind == "log" else []
    if len(inner) != 1 or a.args[0] != alone(inner[0]):
        return 0 if a.kind == "var" else None
    depth = _depth(inner[0])
    return None if depth is None else depth + 1


class Planner:
    """Assumes each step as it plans it, so that the normal form knows what the proof will."""

    def __init__(self, engine: Searcher, context: Context, x: Term, sharp: bool) -> None:
        self.engine, self.base, self.context, self.x = engine, context, context, x
        #: Whether bounds are good to the second order, or only up to a constant factor.
        self.sharp = sharp
        self.needs: list[Term] = []
        self.steps: list[Callable[[Attempt], None]] = []
        self._calls = 0

    def threshold(self) -> Term:
        closed = [Point({})(t) for t in self.needs if not t.free]
        if not all(arb(value).is_finite() for value in closed):
            raise Stuck
        found = [rounded_up(max(closed, key=lambda v: arb(v).upper()))] if closed else []
        for t in dict.fromkeys(t for t in self.needs if t.free):
            if not any(self.base.holds(make("<=", t, other)) for other in found):
                found = [other for other in found if not self.base.holds(make("<=", other, t))]
                found.append(t)
        found = [with_powers(self.base, t) for t in found]
        return make("max", *found) if len(found) > 1 else found[0] if found else ONE

    def _step(self, formula: Term, step: Callable[[Attempt], None]) -> None:
        self.engine.tick()
        if len(self.steps) > MAX_STEPS:
            raise Stuck
        self.steps.append(step)
        self.context = self.context.assume(formula)

    def show(self, formula: Term, *facts: Fact) -> None:
        self._step(formula, lambda attempt: attempt.derive(formula, *facts))

    def cite(self, id: str, **values: Term) -> None:
        instance = shelved(id).at({make("var", head=x): value for x, value in values.items()})
        self._step(instance.conclusion, partial(Attempt.apply, name=id, values=values))

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Forget what the block plans."""
        context, needs, steps = self.context, list(self.needs), list(self.steps)
        try:
            yield
        finally:
            self.context, self.needs, self.steps = context, needs, steps

    def sign(self, c: Poly, wanted: tuple[int, ...] = (1, -1)) -> int:
        """The strict sign of a coefficient."""
        for side in wanted:
            if self.context.sign(c) == {side}:
                return side
        for side in wanted:
            formula = at_least_zero(to_term(c.scaled(side)), True)
            if side in self.context.sign(c) and self.engine.prove(Goal(self.base, formula), 0):
                self._step(formula, partial(Attempt.have, formula=formula))
                return side
        raise Stuck

    def is_basic(self, a: Atom) -> bool:
        return self._exponent_trend(a) > 0 if a.kind == "exp" else _depth(a) is not None

    def _exponent_trend(self, a: Atom) -> int:
        """1 or -1 if the exponent is basic and grows or decays, and 0 if it is not basic."""
        (m,) = by_dependence(a.args[0], self.x)
        return self.trend(m) if all(self.is_basic(b) for b, _ in m) else 0

    def trend(self, m: Monomial) -> int:
        """1 if a basic monomial grows without bound, and -1 if it tends to 0."""
        if any(a.kind == "exp" for a, _ in m):
            return self.sign(self.leading(self.resolved(make("log", term_of(m))))[1])
        return 1 if min(m, key=lambda power: _depth(power[0]) or 0)[1] > 0 else -1

    def leading(self, p: Poly) -> tuple[Monomial, Poly]:
        groups = by_dependence(p, self.x)
        if not groups or not all(self.is_basic(a) for m in groups for a, _ in m):
            raise Stuck
        best, *others = groups
        for m in others:
            best = m if self.trend(_ratio(m, best)) > 0 else best
        return best, groups[best]

    def resolved(self, term: Term) -> Poly:
        """The normal form, once each branch is settled and each atom is positive."""
        if not self.context.holds(make(">", self.x, 0)):
            self.need(ONE)
        for _ in range(20):
            p = self.context.normal(term)
            varying = [a for a in reversed(all_atoms(p)) if depends(a, self.x)]
            unsigned = (a for a in varying if self.context.sign(unwrap(a)) not in ({1}, {-1}))
            doubtful = (a for a in unsigned if not _is_log_factorial(a))
            a = next((a for a in varying if a.kind in _BRANCHING), None) or next(doubtful, None)
            if a is None:
                return p
            if a.kind in ("log", "floor"):
                inner = to_term(a.args[0])
                side = 1 if a.kind == "log" else self.side(inner)
                self.positive(inner * side - 2)
                self.show(make(">", atom_term(a) * side, 0), ("log_monotone", inner, ONE))
            elif a.kind in (*_BRANCHING, "sum"):
                self.settle(to_term(a.args[0] - a.args[1] if a.kind == "max" else a.args[0]))
            else:
                break
        raise Stuck

    def settle(self, term: Term) -> None:
        if self.x not in term.free:
            self.sign(self.context.normal(term))
            return
        self.positive(term * self.side(term), True)

    def side(self, term: Term) -> int:
        """The sign that the term would have in the end, if it has one."""
        with self.aside(), suppress(Stuck):
            return self.sign(self.leading(self.bound(self.resolved(term), -1))[1])
        return -1

    def need(self, threshold: Term) -> None:
        self.needs.append(tidy(self.context, threshold))
        self.show(make(">=", self.x, self.needs[-1]))

    def relation(self, formula: Term) -> None:
        if formula.op not in ("<", "<=", ">", ">=", "!="):
            raise Stuck
        left, right = formula.args if formula.op in (">", ">=") else formula.args[::-1]
        if formula.op == "!=":
            self.settle(left - right)
        else:
            self.positive(left - right, is_strict(formula))
        self.show(formula)

    def positive(self, term: Term, strict: bool = False) -> None:
        """Plan for term >= 0, or > 0."""
        goal, self._calls = at_least_zero(term, strict), self._calls + 1
        if self._calls > 2 * MAX_STEPS:
            raise Stuck
        if self.context.holds(goal):
            return
        groups = by_dependence(self.context.normal(term), self.x)
        slope = groups.get(next(iter(self.context.normal(self.x).terms)), NIL).value
        if slope is not None and slope > 0 and len(groups.keys() - {()}) == 1:
            self.need(self.x - term / num(slope) + int(strict))
            return
        p = self.resolved(term)
        if self.context.holds(goal):
            return
        lower = self.bound(p, -1)
        facts: list[Fact] = []
        if lower.terms or strict:
            top, weight = self.leading(lower)
            self.sign(weight, (1,))
            groups = by_dependence(lower, self.x)
            rivals = [m for m, c in groups.items() if -1 in self.context.sign(c)]
            shares = num(len(rivals) + strict)
            for m in rivals:
                ratio, u, c = _ratio(top, m), to_term(weight), to_term(groups[m])
                self.large(ratio, -shares * c / u)
                self.cite("outweighs", u=u, c=c, s=shares, q=term_of(ratio), r=term_of(m))
            facts = [("product", to_term(c), term_of(m)) for m, c in groups.items() if m]
            self.show(make(">", to_term(weight) * term_of(top), 0))
        self.show(goal, *facts)

    def large(self, m: Monomial, size: Term) -> None:
        """Plan for a growing monomial to be at least `size`."""
        term, kinds = term_of(m), {e: a for a, e in m}
        goal, size = make(">=", term, size), tidy(self.context, size)
        if self.context.holds(goal):
            return
        above = size if self.context.holds(make(">", size, 0)) else make("max", size, 1)
        if term is self.x:
            self.need(size)
        elif len(m) == 1 and m[0][1] == 1 and m[0][0].kind == "log":
            inner, far = to_term(m[0][0].args[0]), make("exp", size)
            self.positive(inner - far)
            self.show(goal, ("log_monotone", inner, far))
        elif len(m) == 2 and set(kinds) == {1, -1} and all(a.kind != "exp" for a, _ in m):
            high, low = atom_term(kinds[1]), atom_term(kinds[-1])
            self.positive(high - above * 2 * make("log", above * 2))
            self.cite("line-beats-log", c=above, x=high)
            between = (t.args[0] for t in subterms(low) if t.op == "log")
            facts: list[Fact] = [("log_tangent", t) for t in between]
            self.show(make("<=", low, make("log", high)), *facts)
            self.show(make("<=", above * low, high), ("product", above, make("log", high) - low))
            self.show(goal, ("product", term - above, low))
        else:
            self.positive(make("log", term) - make("log", above))
            self.show(goal, ("log_monotone", term, above))

    def bound(self, p: Poly, side: int) -> Poly:
        """A sum of basic monomials that is at least p (side 1) or at most p (side -1)."""
        total, facts = NIL, []
        for m, c in by_dependence(p, self.x).items():
            hard = next(((a, e) for a, e in m if not self.is_basic(a)), None)
            if hard is None:
                total += c * self.context.normal(term_of(m))
                continue
            a, e = hard
            e = 1 if a.kind in ("log", "floor") and e.denominator == 1 and e > 0 else e
            others = term_of(_ratio(m, ((a, e),)))
            way = self.sign(c) * (-1 if self.context.holds(make("<", others, 0)) else 1)
            rest = to_term(c) * others
            near = self._power(a, e, side * way)
            facts.append(("product", (near - term_of(((a, e),))) * (side * way), rest * way))
            total += self.context.normal(rest * near)
        if not facts:
            return p
        if len(total.terms) > 60:
            raise Stuck
        self.show(at_least_zero((to_term(total) - to_term(p)) * side, False), *facts)
        return self.bound(self.resolved(to_term(total)), side)

    def _power(self, a: Atom, e: Rational, side: int) -> Term:
        """A simpler bound on a power of an atom that is not basic."""
        power = term_of(((a, e),))
        if a.kind not in ("exp", "sum", "log", "floor", "factorial", "Phi"):
            raise Stuck
        if a.kind == "exp" and self._exponent_trend(a) < 0:
            v = to_term(a.args[0].scaled(e))
            if not self.sharp:
                near = ONE if self.context.holds(make("<=", v * side, 0)) else num(2) ** side
                self.positive((make("log", near) - v) * side)
                gap = at_least_zero((near - power) * side, False)
                self.show(gap, ("exp_monotone", v, make("log", near)))
                return near
            self.positive(ONE - v)
            self.cite("exp-near-zero", x=v)
            return v + 1 + (v**2 if side > 0 else ZERO)
        if e == 1 and a.kind in ("floor", "Phi", "log"):
            rules: Mapping[str, Callable[[Poly, int], Term]] = {
                "floor": lambda u, side: to_term(u - constant(int(side < 0))),
                "Phi": self._tail,
                "log": self._logarithm,
            }
            near = rules[a.kind](a.args[0], side)
            self.show(at_least_zero((near - power) * side, False))
            return near
        w = self.resolved(make("log", power))
        near = to_term(self.bound(w, side))
        fact = ("exp_monotone", to_term(w), near)
        self.show(at_least_zero((make("exp", near) - power) * side, False), fact)
        return make("exp", near)

    def _tail(self, p: Poly, side: int) -> Term:
        u = to_term(p)
        self.settle(u)
        left = self.context.holds(make("<", u, 0))
        far, tail = -u if left else u, make("exp", -(u**2) / 2)
        self.show(make("<=", make("Phi", -far), tail), ("Phi_tail", far))
        return (tail if side > 0 else ZERO) if left else (ONE if side > 0 else ONE - tail)

    def _logarithm(self, p: Poly, side: int) -> Term:
        s, atoms = to_term(p), p.atoms
        if atoms[0].kind == "factorial" and p == alone(atoms[0]):
            n = to_term(atoms[0].args[0])
            self.positive(n - 1)
            near = stirling(n)
            near += ZERO if side < 0 else ONE / (n * 12) if self.sharp else ONE
            self.show(at_least_zero((near - make("log", s)) * side, False), ("stirling", n))
            return near
        if (simpler := self.bound(p, side)) != p:
            near = to_term(simpler)
            self.positive(near, True)
            gap = (make("log", near) - make("log", s)) * side
            self.show(at_least_zero(gap, False), ("log_monotone", s, near))
            return make("log", near)
        top, weight = self.leading(p)
        self.sign(weight, (1,))
        main = to_term(weight) * term_of(top)
        if not self.sharp:
            near = (
                main
                if self.context.holds(make(">=", (main - s) * side, 0))
                else main * num(2) ** side
            )
            self.positive((near - s) * side)
            gap = (make("log", near) - make("log", s)) * side
            self.show(at_least_zero(gap, False), ("log_monotone", s, near))
            return make("log", near)
        t = tidy(self.context, (s - main) / main)
        self.positive(t + ONE / 2)
        self.cite("log-near-one", x=t)
        return make("log", main) + (t if side > 0 else t - t**2)
