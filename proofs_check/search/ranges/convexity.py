"""Cauchy and Schwarz's inequality, and Jensen's, among the sums over one range."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, permutations

from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.terms import FALSE, ONE, Term, conjuncts, fresh, make, substitute, subterms
from proofs_check.search.algebra import roots, tidy, to_term
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.ranges import exact
from proofs_check.search.ranges.bounds import Bound
from proofs_check.search.ranges.moves import compare, fold, name_totals, replace_total, sign_of
from proofs_check.search.ranges.spans import Span, same, same_range, spans_in


def _neighbours(attempt: Attempt, span: Span) -> list[Span]:
    """The other totals over its range, in the goal and the hypotheses, and that of 1."""
    goal = attempt.goal
    found = [s for s in spans_in(attempt, goal.formula, *goal.context.hyps) if s.body is not ONE]
    others = [s for s in found if same_range(goal.context, s, span)]
    others = [
        span.having(s.at(span.k)) for s in others if not same(goal.context, s.total, span.total)
    ]
    return others[:5] + ([] if span.is_infinite else [span.having(ONE)])


def _counted(attempt: Attempt, span: Span) -> Term:
    """The total, which for the constant 1 is written out."""
    if span.body is not ONE:
        return span.total
    return exact.value(attempt, span)


def _triples(attempt: Attempt, span: Span) -> Iterator[tuple[Span, Span, Span, Term]]:
    """(r, p, q, c) with r^2 = c*p*q for a constant c. The span is one of the three."""
    context, pool = span.context(attempt.goal), _neighbours(attempt, span)
    for p, q in combinations(pool, 2):
        for r, s, t in ((span, p, q), (p, span, q), (q, span, p)):
            known = context.assume(make("!=", s.body, 0), make("!=", t.body, 0))
            c = tidy(known, r.body**2 / (s.body * t.body))
            if span.k not in c.free and not known.absurd:
                yield r, s, t, c


def cauchy_schwarz(attempt: Attempt, spans: Sequence[Span]) -> Proof:
    found = (triple for s in spans if s.kind == "sum" for triple in _triples(attempt, s))
    triples = {(r.body, frozenset((p.body, q.body))): (r, p, q, c) for r, p, q, c in found}
    if not triples:
        raise Stuck
    for triple in list(triples.values())[:3]:
        with attempt.maybe():
            _square(attempt, *triple)
    name_totals(attempt)
    return attempt.finish()


def _square(attempt: Attempt, r: Span, p: Span, q: Span, c: Term = ONE) -> None:
    scaled = p if c is ONE else fold(attempt, [(c, p)])
    attempt.apply("cauchy-schwarz-bound", r.values(g=scaled.body, h=q.body))
    if c is not ONE:
        replace_total(attempt, scaled.total, c * p.total)
    for span in (r, p, q):
        if span.body is ONE:
            replace_total(attempt, span.total, exact.value(attempt, span))
        else:
            sign_of(attempt, span)


def candidates(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """For a total whose terms call a free function."""
    pool = _neighbours(attempt, span)
    for weights, means in permutations(pool, 2):
        if means.body is not ONE and (found := _curve(attempt, span, weights, means)):
            curve, y = found
            count = weights.width if weights.body is ONE else weights.total
            value = substitute(curve, {y: means.total / count}) * count
            yield Bound(value, partial(_tangent, span, weights, means, curve, y, side))
    context = span.context(attempt.goal)
    for p in pool if span.kind == "sum" and side > 0 else ():
        positive = context.assume(make(">", p.body, 0))
        q = span.having(tidy(positive, span.body**2 / p.body))
        if q.body.is_explicit and span.k in q.body.free:
            yield Bound(make("sqrt", p.total) * make("sqrt", q.total), partial(_roots, span, p, q))


def _roots(r: Span, p: Span, q: Span, attempt: Attempt) -> None:
    _square(attempt, r, p, q)
    own = attempt.branch(
        attempt.goal.to_show(make("<=", r.total, make("sqrt", p.total) * make("sqrt", q.total)))
    )
    formula = own.goal.formula
    name_totals(own)
    attempt.have(formula, proof=own.finish())


def _curve(attempt: Attempt, span: Span, weights: Span, means: Span) -> tuple[Term, Term] | None:
    """(c(y), y) such that the span's term is w*c(m/w), for the terms w and m of the others."""
    bodies = (span.body, weights.body, means.body)
    calls = [t for t in subterms(*bodies) if t.op == "call" and span.k in t.free]
    names: dict[Term, Term] = {}
    for call in (*calls, ONE):
        names[call] = fresh("_y", *bodies, *attempt.goal.context.hyps, *names.values())
    y = names.pop(ONE)
    f, w, m = (substitute(body, names) for body in bodies)
    context = span.context(attempt.goal).assume(*(make(">", x, 0) for x in (y, *names.values())))
    for x in names.values():
        for root in roots(context.normal(m - y * w), x)[:1]:
            curve = to_term(context.normal(substitute(f / w, {x: root})))
            own = not curve.free & {span.k, *names.values()}
            bent = y in tidy(context, derivative(curve, y)).free
            if own and bent and FALSE not in conjuncts(regular(curve, y, True)):
                return curve, y
    return None


def _tangent(
    span: Span, weights: Span, means: Span, curve: Term, y: Term, side: int, attempt: Attempt
) -> None:
    """The curve lies on one side of its tangent at the mean."""
    count = _counted(attempt, weights)
    for part in (weights, means):
        sign_of(attempt, part)
    attempt.have(make(">", count, 0), easy=True)
    mean = means.total / count
    (m,) = attempt.let("m", mean)
    if not attempt.may_have(make(">", m, 0), easy=True):
        attempt.may_have(make(">=", m, 0), easy=True)
    height, slope = (substitute(t, {y: m}) for t in (curve, derivative(curve, y)))
    line = (height - slope * m) * weights.body + slope * means.body
    fold(attempt, [(height - slope * m, weights), (slope, means)], line)
    compare(attempt, span, line, side)
    if weights.body is ONE:
        replace_total(attempt, weights.total, count)
    attempt.rewrite({m: mean})
