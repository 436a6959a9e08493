"""Bounds on a total that are read off the goal itself: its shares, slopes and potentials."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.polynomials import Poly
from proofs_check.kernel.terms import FALSE, RELATIONS, Term, conjuncts, make, substitute, subterms
from proofs_check.search.algebra import depends, roots, tidy, to_term, variables
from proofs_check.search.attempt import Attempt
from proofs_check.search.primitives import primitive
from proofs_check.search.ranges.bounds import Bound
from proofs_check.search.ranges.moves import compare, fold
from proofs_check.search.ranges.spans import (
    Span,
    coefficient,
    fails_pointwise,
    same,
    same_range,
    spans_in,
    totals,
)


def _claimed(attempt: Attempt, span: Span, relation: Term) -> Term | None:
    """What a relation that is linear in the total compares it with."""
    context = attempt.goal.context
    p = context.difference(relation)
    c = coefficient(context, p, span)
    if c is None or span.op == "product" or not context.holds(make("!=", c, 0)):
        return None
    return tidy(context, span.total - to_term(p) / c)


def _termwise(attempt: Attempt, span: Span, body: Term, side: int) -> Iterator[Bound]:
    if not fails_pointwise(attempt, span, make(">=", (body - span.body) * side, 0)):
        yield Bound(span.having(body).total, partial(compare, span=span, body=body, side=side))


def shares(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """Each term takes a share of the bound: an equal one, or that of a total in a hypothesis."""
    context, bound = attempt.goal.context, _claimed(attempt, span, attempt.goal.formula)
    if bound is None:
        return
    if not span.is_infinite:
        share = tidy(context.assume(make(">", span.width, 0)), bound / span.width)
        yield from _termwise(attempt, span, share, side)
    for h in (h for h in context.hyps if h.op in RELATIONS and not span.body.is_explicit):
        found = spans_in(attempt, h)
        size = _claimed(attempt, found[0], h) if len(found) == 1 else None
        if (
            size is not None
            and same_range(context, span, found[0])
            and context.holds(make("!=", size, 0))
        ):
            weigh = partial(_weighed, span, found[0], bound / size, side)
            if any(_termwise(attempt, span, bound / size * found[0].at(span.k), side)):
                yield Bound(bound / size * found[0].total, weigh)


def _weighed(span: Span, weights: Span, c: Term, side: int, attempt: Attempt) -> None:
    compare(attempt, span, fold(attempt, [(c, weights)]).body, side)


def slopes(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """The term is at most the rate at which the bound changes with a limit.

    For the upper limit of a sum, that is what induction finds.
    """
    context, bound = attempt.goal.context, _claimed(attempt, span, attempt.goal.formula)
    ends = [(span.lo, -1)] + ([(span.hi, 1)] if span.is_real and not span.is_infinite else [])
    if bound is None:
        return
    for end, way in ends:
        for x in (x for x in variables(end) if x in bound.free and x not in span.body.free):
            at = span.k if span.is_real else span.k + 1
            for root in roots(context.normal(end - at), x)[:1]:
                whole = substitute(bound, {x: root}) * way
                before = substitute(whole, {span.k: span.k - 1})
                if not span.is_real or FALSE not in conjuncts(regular(whole, span.k, True)):
                    attempt.engine.primitives.append((span.k, whole))
                    rate = derivative(whole, span.k) if span.is_real else whole - before
                    yield from _termwise(attempt, span, rate, side)


def potentials(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """Stronger bounds on a sum over free sequences, which induction can carry."""
    if span.kind != "sum" or attempt.engine.under_way["potential"]:
        return
    for value in (*_with_last_call(attempt, span), *_by_partial_sums(attempt, span)):
        yield Bound(value, partial(_stronger, make("<=", *(span.total, value)[::side])))


def _stronger(formula: Term, attempt: Attempt) -> None:
    with attempt.engine.nesting("potential"):
        attempt.have(formula)


def _with_last_call(attempt: Attempt, span: Span) -> Iterator[Term]:
    """As in summation by parts, the latest value of a sequence stays beside the bound."""
    shape, bound = span.shape(attempt.goal), _claimed(attempt, span, attempt.goal.formula)
    calls = [a for a in shape.atoms if a.kind == "call" and depends(a, span.k)]
    for a in calls:
        follows = any(b.head == a.head and (a.args[0] - b.args[0]).value == 1 for b in calls)
        if follows and bound is not None:
            last = Poly((m, c) for m, c in shape.terms.items() if a in dict(m))
            yield bound + substitute(to_term(last), {span.k: span.hi})


def _by_partial_sums(attempt: Attempt, span: Span) -> Iterator[Term]:
    """A sum of a(k)*f(a(1) + ... + a(k)) is near the integral of f."""
    context, y = span.context(attempt.goal), attempt.new_variable("_y", span.k)
    for total in (
        t for t in totals(span.body) if t.op == "sum" and same(context, t.args[2], span.k)
    ):
        step = substitute(total.args[3], {total.args[0]: span.k})
        known = context.assume(make(">", y, 0), make(">", step, 0))
        curve = tidy(known, substitute(span.body, {total: y}) / step)
        if span.k not in curve.free and (whole := primitive(known, curve, y, False, False)):
            ends = (substitute(total, {span.k: end}) for end in (span.hi, span.lo - 1))
            top, bottom = (substitute(whole, {y: end}) for end in ends)
            yield top - tidy(attempt.goal.context, bottom)


def single_terms(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """A sum is at least its term at an index that the rest of the goal names."""
    calls = [t for t in subterms(attempt.goal.formula) if t.op == "call"]
    for index in dict.fromkeys(a for t in calls if t.head in span.body.functions for a in t.args):
        if side < 0 and span.kind == "sum":
            yield Bound(
                span.at(index), partial(Attempt.apply, name="one-term", values=span.values(c=index))
            )
