"""A sum, product or integral in a goal, and what can be seen of it without a proof."""

from __future__ import annotations

from dataclasses import dataclass, replace

from flint import arb

from proofs_check.kernel.calculus import converges, inside
from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import Poly
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import (
    INF,
    RANGED,
    Term,
    body_at,
    conjuncts,
    make,
    substitute,
    subterms,
    var,
)
from proofs_check.search import closing
from proofs_check.search.algebra import all_atoms, has_range, to_term, variables
from proofs_check.search.attempt import Attempt
from proofs_check.search.numeric import Point

TESTS = {"summable": "sum", "integrable": "integral"}
_POINTS = 26


@dataclass(frozen=True)
class Span:
    """`k` is free in no part of the goal, so that it can stand in pointwise goals as it is."""

    op: str
    k: Term
    lo: Term
    hi: Term
    body: Term

    @staticmethod
    def of(term: Term, attempt: Attempt) -> Span:
        k = attempt.new_variable("s", term)
        return Span(TESTS.get(term.op, term.op), k, term.args[1], term.args[2], body_at(term, k))

    @property
    def total(self) -> Term:
        return make(self.op, self.k, self.lo, self.hi, self.body)

    @property
    def exists(self) -> Term:
        return converges(self.total)

    @property
    def inside(self) -> Term:
        return inside(self.total, self.k)

    @property
    def is_real(self) -> bool:
        return self.op == "integral"

    @property
    def is_infinite(self) -> bool:
        return self.hi is INF

    @property
    def kind(self) -> str:
        """How the laws' names begin."""
        endless = {"sum": "series", "integral": "improper", "product": "infinite_product"}
        return endless[self.op] if self.is_infinite else self.op

    @property
    def width(self) -> Term:
        return self.hi - self.lo + int(not self.is_real)

    @property
    def somewhere(self) -> Term:
        """A point of the range, unless it is empty."""
        if not self.is_real:
            return self.lo
        return self.lo + 1 if self.is_infinite else (self.lo + self.hi) / 2

    def at(self, x: Term) -> Term:
        return substitute(self.body, {self.k: x})

    def over(self, lo: Term, hi: Term) -> Span:
        return replace(self, lo=lo, hi=hi)

    def having(self, body: Term) -> Span:
        return replace(self, body=body)

    def values(self, **more: Term) -> dict[str, Term]:
        """For a law or a lemma on the range from a to b. The functions f, g and h are of k."""
        named = {
            "a": self.lo,
            **({} if self.is_infinite else {"b": self.hi}),
            "f": self.body,
        } | more
        return {f"{x}({self.k.head})" if x in "fgh" else x: value for x, value in named.items()}

    def context(self, goal: Goal) -> Context:
        """What is known at a k of the range."""
        hyps = [h for h in goal.context.hyps if not has_range(h)]
        plain = plain_hypotheses(goal)
        generals = (h for h in hyps if h.op == "forall" and not h.is_explicit)
        special = [substitute(h.args[1], {h.args[0]: self.k}) for h in generals]
        usable = [] if self.body.is_explicit else special
        return goal.context.root.assume(*plain, self.inside, *usable)

    def shape(self, goal: Goal) -> Poly:
        return self.context(goal).normal(self.body)


def totals(*formulas: Term) -> list[Term]:
    return [t for t in subterms(*formulas) if t.op in RANGED and t.op not in TESTS]


def spans_in(attempt: Attempt, *formulas: Term) -> list[Span]:
    found = {attempt.goal.context.normal(t): t for t in totals(*formulas)}
    return [Span.of(t, attempt) for p, t in found.items() if is_opaque(p)]


def is_opaque(p: Poly) -> bool:
    """Whether it is the normal form of a total that could not be written out."""
    return list(p.terms.values()) == [1] and [a.kind for a in p.atoms] == ["ranged"]


def same(context: Context, a: Term, b: Term) -> bool:
    return a is b or (a is not INF and b is not INF and context.holds(make("==", a, b)))


def same_range(context: Context, s: Span, t: Span) -> bool:
    return s.op == t.op and same(context, s.lo, t.lo) and same(context, s.hi, t.hi)


def plain_hypotheses(goal: Goal) -> list[Term]:
    return [h for h in goal.context.hyps if h.op != "forall" and not has_range(h)]


def outer_context(attempt: Attempt, *more: Term) -> Context:
    return attempt.goal.context.root.assume(*plain_hypotheses(attempt.goal), *more)


def evident(attempt: Attempt, formula: Term) -> bool:
    """Whether it follows by signs or by linear arithmetic."""
    goal = attempt.goal.to_show(formula)
    if goal.context.holds(formula) or not formula.free:
        return goal.context.holds(formula)
    plain = goal.keeping(plain_hypotheses(goal))
    return not attempt.engine.is_false(plain) and closing.linear(plain) is not None


def points(attempt: Attempt, *terms: Term, given: Term | None = None) -> list[Point]:
    """A few points for explicit terms, the small values first. They may miss a hypothesis."""
    context = attempt.goal.context
    if not all(t.is_explicit for t in terms):
        return []
    plain = [h for h in plain_hypotheses(attempt.goal) if h.is_explicit]
    plain += () if given is None else conjuncts(given)
    relevant = set(variables(*terms))
    for _ in range(3):
        relevant = relevant.union(*(h.free for h in plain if h.free & relevant))
    lean = context.root.assume(*(h for h in plain if h.free and h.free <= relevant))
    found = attempt.engine.sampler.points(lean, *terms)
    if any(map(has_range, terms)):
        found = [p for p in found if _is_moderate(p)] or found
    step = 1 + (len(found) - 10) // (_POINTS - 10)
    return found if len(found) <= _POINTS else found[:10] + found[10:][::-step][::-1]


def _is_moderate(point: Point) -> bool:
    """Whether totals can be estimated there, quickly and well."""
    sizes = (abs(arb(point(x))) for x in point.values)
    return all(size.is_zero() or 1e-10 < size < 1e41 for size in sizes)


def seems_false(attempt: Attempt, formula: Term) -> bool:
    """Whether it fails at a point where no hypothesis is seen to fail."""
    hyps = [h for h in attempt.goal.context.hyps if has_range(h) and h.op != "forall"]
    found = points(attempt, formula)
    for point in (*found[:3], *found[:2:-1]):
        attempt.engine.tick()
        if point.truth(formula) is False and all(point.truth(h) is not False for h in hyps):
            return True
    return False


def fails_pointwise(attempt: Attempt, span: Span, formula: Term) -> bool:
    """Whether it seems false at some k. A free function's value at k counts as a variable."""
    calls = [t for t in subterms(formula) if t.op == "call" and not t.is_explicit]
    if not calls or has_range(formula):
        found = points(attempt, formula, span.k, given=span.inside)
        return any(point.truth(formula) is False for point in found)
    context = span.context(attempt.goal)
    names = {call: var(f"_v{i}") for i, call in enumerate(calls)}
    about = [h for h in context.hyps if h.functions]
    known = [substitute(h, names) for h in about]
    known = [h.args[1] if h.op == "implies" and context.holds(h.args[0]) else h for h in known]
    formula, plain = substitute(formula, names), make("and", span.inside, *known)
    if any(call.args != (span.k,) for call in calls) or any(h.op == "forall" for h in known):
        return False
    relevant = [h for h in conjuncts(plain) if h.is_explicit or h.free & set(names.values())]
    if not all(h.is_explicit for h in relevant):
        return False
    found = points(attempt, formula, given=make("and", *relevant))
    return any(point.truth(formula) is False for point in found)


def coefficient(context: Context, p: Poly, span: Span) -> Term | None:
    """The factor of the total in p, if p is linear in the totals that stand beside it."""
    (own,) = context.normal(span.total).atoms
    found = Poly(
        (tuple(x for x in m if x != (own, 1)), c) for m, c in p.terms.items() if (own, 1) in m
    )
    rest = p - found * context.normal(span.total)
    return None if has_range(to_term(found)) or own in all_atoms(rest) else to_term(found)
