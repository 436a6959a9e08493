"""Totals that have a closed form. Each function has the equation, and returns its right side."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from proofs_check.kernel.calculus import derivative
from proofs_check.kernel.polynomials import NIL
from proofs_check.kernel.terms import INF, ONE, ZERO, Term, make, num, substitute, subterms
from proofs_check.search import growth
from proofs_check.search.algebra import (
    atom_term,
    by_dependence,
    depends,
    exponent_of,
    has_range,
    is_stuck,
    tidy,
    to_term,
    variable_atom,
)
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.primitives import primitive
from proofs_check.search.ranges.moves import cut, ensure, fold, halves, split
from proofs_check.search.ranges.pointwise import by_plan
from proofs_check.search.ranges.spans import Span, outer_context, same


def antiderivative(attempt: Attempt, span: Span) -> Term | None:
    """For a sum, the F with F(k) - F(k - 1) as its term."""
    if span.op == "product" or (has_range(span.body) and span.k in span.body.free and span.is_real):
        return None
    for w in () if span.is_real else [exponent_of(m) for m in span.shape(attempt.goal).terms]:
        # The closed form divides by the ratio of two terms less 1, whose sign must be known.
        rate = to_term(by_dependence(w, span.k).get(((variable_atom(span.k), 1),), NIL))
        for op in (op for op in "<>" if attempt.goal.context.holds(make(op, rate, 0))):
            with attempt.maybe():
                ratio = make(op, make("exp", rate), 1)
                if not attempt.goal.context.holds(ratio):
                    attempt.derive(ratio, ("exp_monotone", rate, ZERO))
    context = span.context(attempt.goal)
    for k, whole in attempt.engine.primitives:
        whole = substitute(whole, {k: span.k})
        before = substitute(whole, {span.k: span.k - 1})
        if same(context, span.body, derivative(whole, span.k) if span.is_real else whole - before):
            return whole
    return primitive(
        context, span.body, span.k, not span.is_real, attempt.engine.under_way["sympy"] > 0
    )


def between_ends(span: Span, whole: Term) -> Term:
    start = span.lo if span.is_real else span.lo - 1
    return substitute(whole, {span.k: span.hi}) - substitute(whole, {span.k: start})


def guess(attempt: Attempt, span: Span) -> Term | None:
    """The closed form, without a proof."""
    with suppress(Stuck):
        if span.is_infinite:
            return limit_of_parts(attempt, span)[0]
        if (whole := antiderivative(attempt, span)) is not None:
            return between_ends(span, whole)
    return None


def value(attempt: Attempt, span: Span) -> Term:
    # A known series less a sum of unknown length is harder to bound than the series was.
    if not span.lo.free or attempt.goal.formula.op == "==":
        with attempt.maybe():
            return known_series(attempt, span)
    with attempt.maybe():
        return _binomial_theorem(attempt, span)
    whole = antiderivative(attempt, span)
    if whole is None:
        return _after_first_terms(attempt, span)
    if not span.is_infinite:
        found = between_ends(span, whole)
        with attempt.maybe():
            ensure(attempt, span)
            attempt.apply("antiderivative" if span.is_real else "telescoping", span.values(g=whole))
            return (
                found
                if is_stuck(attempt.goal.context.normal(found))
                else tidy(attempt.goal.context, found)
            )
        if not span.is_real:
            return _after_first_terms(attempt, span)
    at_start = attempt.goal.context.normal(substitute(whole, {span.k: span.lo}))
    if span.kind == "improper" and is_stuck(at_start):
        return split(attempt, span, span.lo + 1)
    return _as_limit(attempt, span)


def _after_first_terms(attempt: Attempt, span: Span) -> Term:
    """A sum whose later terms have a closed form, as when they vanish."""
    for count in (1, 2) if span.op == "sum" else ():
        last = span.lo + (count - 1)
        rest = halves(span, last)[1]
        simpler = rest.shape(attempt.goal) != span.shape(attempt.goal)
        if simpler and antiderivative(attempt, rest) is not None:
            return split(attempt, span, last)
    raise Stuck


def limit_of_parts(attempt: Attempt, span: Span) -> tuple[Term, Term, Term, Term]:
    """The limit; the closed form of the part up to m; that variable; and what is known of it."""
    whole, m = antiderivative(attempt, span), attempt.new_variable("_m", span.k)
    if whole is None:
        raise Stuck
    if span.is_infinite:
        ends = m, span.lo if span.is_real else span.lo - 1
        far = make(">", m, span.lo) if span.is_real else substitute(span.inside, {span.k: m})
    else:
        ends, far = (span.hi, span.lo + ONE / m), make(">", m, 0)
    part = substitute(whole, {span.k: ends[0]}) - substitute(whole, {span.k: ends[1]})
    context = outer_context(attempt, far)
    found = growth.limit(attempt.engine, context, m, part)
    if found is None or is_stuck(context.normal(found)):
        raise Stuck
    return found, part, m, far


def _as_limit(attempt: Attempt, span: Span) -> Term:
    found, part, m, far = limit_of_parts(attempt, span)
    d = attempt.new_variable("_d", m, span.k)
    context = outer_context(attempt, far, make(">", d, 0))
    close = make("and", make("<=", -d, part - found), make("<=", part - found, d))
    if (plan := growth.plan(attempt.engine, context, m, close)) is None:
        raise Stuck
    ensure(attempt, span)
    values = span.values(k=span.somewhere, c=found) | {f"N({d.head})": plan.threshold}
    attempt.apply(f"{span.kind}_limit", values, partial(by_plan, plan, (d, m)))
    return found


def known_series(attempt: Attempt, span: Span) -> Term:
    """A multiple of a tail of Euler's series, the exponential one or a geometric one."""
    if span.kind != "series" or not span.body.is_explicit:
        raise Stuck
    context, k, shape = span.context(attempt.goal), span.k, span.shape(attempt.goal)
    varying = [a for a in shape.atoms if depends(a, k)]
    factorial = next((a for a in varying if a.kind == "factorial"), None)
    if factorial is None and [a.kind for a in varying] in (["var"], ["sum"]):
        index, law, values = atom_term(varying[0]), "basel", {}
        model, start, total = ONE / k**2, ONE, make("pi") ** 2 / 6
    elif factorial is None and [a.kind for a in varying] == ["pow"]:
        x, index = map(to_term, varying[0].args)
        law, values = "geometric-series", {"q": x}
        model, start, total = x**k, ZERO, ONE / (ONE - x)
    elif factorial is not None:
        index, rest = to_term(factorial.args[0]), tidy(context, span.body * atom_term(factorial))
        powers = [to_term(a.args[0]) for a in varying if a.kind == "pow"]
        x = powers[0] if powers else tidy(context, substitute(rest, {k: k + 1}) / rest)
        law, values = "exponential", {"c": x}
        model, start, total = x**k / make("factorial", k), ZERO, make("exp", x)
    else:
        raise Stuck
    shift = tidy(context, index - k)
    own = substitute(model, {k: k + shift})
    whole = span.body * atom_term(factorial) if factorial else span.body
    c = _without_power(attempt, span, whole) if is_stuck(shape) else tidy(context, span.body / own)
    if k in shift.free | c.free | total.free or not context.holds(make("integer", shift)):
        raise Stuck
    attempt.apply(law, values)
    full, first = Span("sum", k, start, INF, model), span.lo + shift
    head = ZERO
    if not context.holds(make("==", first, start)):
        left, right = cut(attempt, full, first - 1)
        attempt.derive(right.exists)
        head = left.total
    if shift is not ZERO:
        attempt.apply("series_shift", span.having(own).values(c=-shift))
    if not context.holds(make("==", c, 1)) or context.normal(own) != attempt.goal.context.normal(
        span.body
    ):
        fold(attempt, [(c, span.having(own))], span.body)
    attempt.derive(make("==", span.having(own).total, total - head))
    attempt.have(make("==", span.total, c * (total - head)), easy=True)
    return c * (total - head)


def _without_power(attempt: Attempt, span: Span, term: Term) -> Term:
    p = span.context(attempt.goal).normal(term)
    return substitute(to_term(p), {atom_term(a): num(1) for a in p.atoms if a.kind == "pow"})


def binomial_row(attempt: Attempt, span: Span) -> tuple[Term, Term, Term]:
    """n, c and x such that the sum's term is c*binomial(n, k)*x^k."""
    k, context = span.k, span.context(attempt.goal)
    for t in (t for t in subterms(span.body) if t.op == "binomial" and t.args[1] is k):
        rest = substitute(span.body, {t: ONE})
        x = tidy(context, substitute(rest, {k: k + 1}) / rest)
        c = tidy(context, rest / x**k)
        if span.kind == "sum" and k not in x.free | c.free | t.args[0].free:
            return t.args[0], c, x
    raise Stuck


def _binomial_theorem(attempt: Attempt, span: Span) -> Term:
    n, c, x = binomial_row(attempt, span)
    context = attempt.goal.context
    if not same(context, span.hi, n) or not context.holds(make(">=", span.lo, 0)) or span.lo.free:
        raise Stuck
    attempt.apply("binomial-theorem", {"n": n, "x": x})
    row = span.having(make("binomial", n, span.k) * x**span.k)
    head = ZERO
    if span.lo is not ZERO:
        head = cut(attempt, row.over(ZERO, n), span.lo - 1)[0].total
    fold(attempt, [(c, row)], span.body)
    found = tidy(attempt.goal.context, c * ((x + 1) ** n - head))
    attempt.have(make("==", span.total, found), easy=True)
    return found
