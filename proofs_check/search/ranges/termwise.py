"""Simpler terms that may lie above or below those of a total. Sample points choose among them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.kernel.calculus import derivative
from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import Atom, Monomial, Poly
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import INF, ONE, ZERO, Term, make, num, substitute, subterms
from proofs_check.search import growth
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    by_dependence,
    depends,
    roots,
    summands,
    term_of,
    to_term,
)
from proofs_check.search.attempt import Attempt
from proofs_check.search.ranges import exact
from proofs_check.search.ranges.spans import Span, outer_context, totals


def simpler_bodies(attempt: Attempt, span: Span, side: int) -> Iterator[Term]:
    yield from _tangents(span.context(attempt.goal), span)
    yield from _inner_bounds(attempt, span)
    yield from _simpler_terms(attempt, span, span.shape(attempt.goal), side)


def _simpler_terms(attempt: Attempt, span: Span, shape: Poly, side: int) -> Iterator[Term]:
    k, f = span.k, to_term(shape)
    ends = [span.lo] if span.is_infinite else [span.hi, span.lo]
    yield from (span.at(end) for end in ends if not span.is_infinite)
    for a in (a for a in all_atoms(shape) if a.kind not in ("var", "ranged") and depends(a, k)):
        own = atom_term(a)
        for other in (*_simpler_atoms(a), *(substitute(own, {k: end}) for end in ends)):
            yield _with_atom(shape, a, other)
    if any(a.kind in ("exp", "factorial") for a in shape.atoms):
        yield from (_frozen(shape, k, end) for end in ends)
        for end, step in ((span.lo, 1), (span.hi, -1))[: len(ends)] if not span.is_real else ():
            ratios = (ONE / 2, span.at(end + step) / span.at(end))
            yield from (span.at(end) * r ** ((k - end) * step) for r in ratios)
    groups = by_dependence(shape, k)
    yield from (f - to_term(c) * term_of(m) for m, c in groups.items() if len(groups) > 1)
    main = growth.leading_term(attempt.engine, outer_context(attempt, span.inside), k, f)
    if main is not None and not span.context(attempt.goal).holds(make("==", main, f)):
        yield from (main * c for c in (ONE, num(2) ** side, num(4) ** side))
    if not span.is_infinite:
        for root in roots(span.context(attempt.goal).normal(derivative(f, k)), k)[:2]:
            yield span.at(root)


def _simpler_atoms(a: Atom) -> Iterator[Term]:
    u = to_term(a.args[0])
    if a.kind == "floor":
        yield from (u, u - 1)
    elif a.kind == "max":
        yield from (u, to_term(a.args[1]), u + to_term(a.args[1]))
    elif a.kind == "sum":
        yield from (
            to_term(part) * c for c in (ONE, num(2), ONE / 2) for part in summands(a.args[0])
        )
    elif a.kind == "factorial":
        yield num(2) ** (u - 1)
    elif a.kind == "Phi":
        yield make("exp", -(u**2) / 2) / 2


def _frozen(p: Poly, k: Term, end: Term) -> Term:
    """The polynomial with `end` for k, but for the exponents."""

    def product(m: Monomial) -> Term:
        growing = tuple(power for power in m if power[0].kind == "exp")
        rest = term_of(tuple(power for power in m if power not in growing))
        return substitute(rest, {k: end}) * term_of(growing)

    return make("add", 0, *(num(c) * product(m) for m, c in p.terms.items()))


def _with_atom(p: Poly, a: Atom, value: Term) -> Term:
    """The polynomial with `value` for the atom, wherever it stands."""

    def power(b: Atom, e: object) -> Term:
        base = value if b is a else substitute(atom_term(b), {atom_term(a): value})
        return base ** num(e)

    return make(
        "add", 0, *(make("mul", num(c), *(power(*x) for x in m)) for m, c in p.terms.items())
    )


def _tangents(context: Context, span: Span) -> Iterator[Term]:
    """The body with a bound for one logarithm as it is written, such as u for log(1 + u)."""
    for t in subterms(span.body):
        if t.op == "log" and span.k in t.free and len(context.normal(t.args[0]).terms) > 1:
            u = t.args[0]
            yield from (substitute(span.body, {t: bound}) for bound in (u - 1, ONE - ONE / u))


def _inner_bounds(attempt: Attempt, span: Span) -> Iterator[Term]:
    """The body with an inner sum replaced by its integral, with or without one of its end terms."""
    inner = attempt.branch(Goal(span.context(attempt.goal), attempt.goal.formula))
    for total in (t for t in totals(span.body) if t.op == "sum"):
        own = Span.of(total, inner)
        if (whole := exact.antiderivative(inner, replace(own, op="integral"))) is not None:
            start = substitute(whole, {own.k: own.lo})
            area = -start if own.is_infinite else substitute(whole, {own.k: own.hi}) - start
            ends = [own.at(end) for end in (own.lo, own.hi) if end is not INF]
            yield from (substitute(span.body, {total: area + end}) for end in (ZERO, *ends))
