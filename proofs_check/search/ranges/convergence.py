"""Whether a series or an integral converges absolutely."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from proofs_check.kernel.calculus import defined, derivative
from proofs_check.kernel.context import Context
from proofs_check.kernel.terms import ONE, ZERO, Term, make, negate, num, substitute, subterms
from proofs_check.search import growth
from proofs_check.search.algebra import (
    atom_term,
    comparisons,
    depends,
    is_stuck,
    tidy,
    to_term,
)
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.growth import Plan
from proofs_check.search.ranges import exact
from proofs_check.search.ranges.moves import cut, ensure
from proofs_check.search.ranges.pointwise import by_plan, near_end
from proofs_check.search.ranges.spans import (
    TESTS,
    Span,
    evident,
    fails_pointwise,
    outer_context,
    points,
    same,
    totals,
)
from proofs_check.search.sampling import rounded_up

Way = Callable[[Attempt, Span], None]


def prove(attempt: Attempt, span: Span) -> Proof:
    attempt.keep([h for h in attempt.goal.context.hyps if not totals(h)])
    if span.is_real and not span.is_infinite and not evident(attempt, make("<", span.lo, span.hi)):
        with attempt.maybe():
            _continuous(attempt, span)
            return attempt.finish(easy=True)
        return attempt.cases(make("<", span.lo, span.hi), tested=False)
    ways: list[Way] = [_within_known]
    if span.is_real and not span.is_infinite:
        ways += [_continuous, _bounded, _singular_end, _monotone_limit]
    else:
        ways += [_known_series, _regular_start, _dominated_tail, _monotone_limit]
    for way in (*ways, _dominated_by_size, _dominated_by_hypothesis):
        with attempt.maybe():
            way(attempt, span)
            attempt.derive(span.exists)
            return attempt.finish(easy=True)
    raise Stuck


def _within_known(attempt: Attempt, span: Span) -> None:
    context = attempt.goal.context
    for test in (t for t in subterms(*context.hyps) if TESTS.get(t.op) == span.op):
        known = Span.of(test, attempt)
        if not context.holds(make(">", test, 0)) or not same(context, known.at(span.k), span.body):
            continue
        whole = span.over(known.lo, known.hi)
        if not span.is_real and whole.is_infinite:
            early = evident(attempt, make("<=", whole.lo, span.lo))
            cut(attempt, *((whole, span.lo - 1) if early else (span, whole.lo - 1)))
            return
        fits = whole.is_infinite or (
            not span.is_infinite and evident(attempt, make("<=", span.hi, whole.hi))
        )
        if span.is_real and fits and evident(attempt, make("<=", whole.lo, span.lo)):
            rest = whole if same(context, whole.lo, span.lo) else cut(attempt, whole, span.lo)[1]
            if not same(context, whole.hi, span.hi):
                cut(attempt, rest, span.hi)
            return
    raise Stuck


def _continuous(attempt: Attempt, span: Span) -> None:
    if any(is_singular(attempt, span, end) for end in (span.lo, span.hi)):
        raise Stuck
    attempt.apply("continuous", span.values())


def _bounded(attempt: Attempt, span: Span) -> None:
    size = span.context(attempt.goal).ranges.of(span.shape(attempt.goal)).abs().hi
    if not size.is_finite() or span.k not in span.body.free:
        raise Stuck
    _dominate(attempt, span, rounded_up(size))


def _dominate(
    attempt: Attempt, span: Span, model: Term, prove: Callable[[Attempt], Proof] | None = None
) -> None:
    ensure(attempt, span.having(model))
    attempt.apply(f"{span.kind}_dominated", span.values(g=model), prove)


def unsigned(attempt: Attempt, span: Span) -> Term:
    """The body without the signs of powers such as (-1)^k."""
    shape = span.shape(attempt.goal)
    powers = [a for a in shape.atoms if a.kind == "pow" and depends(a, span.k)]
    sizes = {atom_term(a): make("abs", to_term(a.args[0])) ** to_term(a.args[1]) for a in powers}
    size = span.having(substitute(to_term(shape), sizes))
    if not powers or is_stuck(size.shape(attempt.goal)):
        raise Stuck
    return size.body


def _dominated_by_size(attempt: Attempt, span: Span) -> None:
    _dominate(attempt, span, unsigned(attempt, span))


def _dominated_by_hypothesis(attempt: Attempt, span: Span) -> None:
    for model in bounds_in_hypotheses(attempt, span) if not span.body.is_explicit else ():
        with attempt.maybe():
            _dominate(attempt, span, model)
            return
    raise Stuck


def bounds_in_hypotheses(attempt: Attempt, span: Span) -> Iterator[Term]:
    """The body, with a call replaced by a simpler bound that a hypothesis gives it."""
    for relation in comparisons(span.context(attempt.goal).hyps):
        for call, bound in (relation.args, relation.args[::-1]):
            if (
                call.op == "call"
                and span.k in call.free
                and (bound.is_explicit or span.k not in bound.free)
                and bound is not ZERO
            ):
                yield substitute(span.body, {call: bound})


def _known_series(attempt: Attempt, span: Span) -> None:
    exact.known_series(attempt, span)


def is_singular(attempt: Attempt, span: Span, end: Term) -> bool:
    """Whether the body seems to be undefined there."""
    context, valued = attempt.goal.context, defined(span.at(end))
    if context.holds(valued) or context.holds(negate(valued)):
        return not context.holds(valued)
    return any(p.truth(valued, ties=True) is False for p in points(attempt, valued))


def _regular_start(attempt: Attempt, span: Span) -> None:
    if not span.is_real or not is_singular(attempt, span, span.lo):
        raise Stuck
    for part in cut(attempt, span, span.lo + 1):
        ensure(attempt, part)


def _monotone_limit(attempt: Attempt, span: Span) -> None:
    """Terms that are not negative, whose parts have a closed form with a limit."""
    if fails_pointwise(attempt, span, make(">=", span.body, 0)):
        raise Stuck
    if not span.is_infinite and is_singular(attempt, span, span.hi):
        raise Stuck
    value = exact.limit_of_parts(attempt, span)[0]
    attempt.apply(f"{span.kind}_bounded", span.values(k=span.somewhere, c=value))


def _exponent(attempt: Attempt, context: Context, x: Term, f: Term) -> tuple[Term, Term] | None:
    """p and q such that f behaves like x^p*log(x)^q for large x."""
    main = growth.leading_term(attempt.engine, context, x, make("abs", f))
    if main is None:
        return None
    rate = derivative(main, x) / main * x
    p = growth.limit(attempt.engine, context, x, rate)
    q = p and growth.limit(attempt.engine, context, x, (rate - p) * make("log", x))
    return None if p is None or q is None else (p, q)


def _models(attempt: Attempt, context: Context, x: Term, f: Term) -> Iterator[tuple[Term, Term]]:
    """p and q such that 1/(x^p*log(x)^q) converges, and may dominate f for large x."""
    yield num(2), ZERO
    if found := _exponent(attempt, context, x, f):
        p, q = found
        if evident(attempt, make("<", p, -1)):
            yield tidy(context, (ONE - p) / 2), ZERO
        elif context.holds(make("==", p, -1)) and evident(attempt, make("<", q, -1)):
            yield ONE, tidy(context, (ONE - q) / 2)


def _dominated_tail(attempt: Attempt, span: Span) -> None:
    x = span.k
    context = outer_context(attempt, span.inside)
    for p, q in _models(attempt, context, x, span.body) if span.body.is_explicit else ():
        model = x**-p if q is ZERO else make("log", x) ** -q / x
        wanted = make("<=", make("abs", span.body), make("abs", model))
        if (plan := growth.plan(attempt.engine, context, x, wanted)) is None:
            continue
        c = far_enough(attempt, span, plan)
        head, tail = cut(attempt, span, c)
        ensure(attempt, head)
        lemma = f"{'power' if q is ZERO else 'log'}-{'integral' if span.is_real else 'series'}"
        attempt.apply(lemma, {"a": tail.lo, "p": p if q is ZERO else q})
        attempt.apply(f"{span.kind}_dominated", tail.values(g=model), partial(by_plan, plan, (x,)))
        return
    raise Stuck


def far_enough(attempt: Attempt, span: Span, plan: Plan) -> Term:
    """An integer in the range, from which on the plan holds."""
    c = tidy(attempt.goal.context, make("ceil", make("max", plan.threshold, span.lo, 3)))
    if c.free:
        (c,) = attempt.let("c", c)
        attempt.derive(make("integer", c))
        for least in (plan.threshold, span.lo, num(3)):
            attempt.derive(make(">=", c, least))
        attempt.keep([h for h in attempt.goal.context.hyps if h.op != "==" or h.args[0] is not c])
    return c


def near_enough(attempt: Attempt, span: Span, plan: Plan) -> Term:
    """A point of the range, up to which the plan holds for 1/(k - lo)."""
    edges = [span.lo + ONE / plan.threshold, span.lo + ONE / 3]
    edges += [] if span.is_infinite else [span.hi]
    attempt.have(make(">", plan.threshold, 0))
    (c,) = attempt.let("c", make("min", *edges))
    for formula in (make(">", c, span.lo), *(make("<=", c, edge) for edge in edges)):
        attempt.derive(formula)
    attempt.keep([h for h in attempt.goal.context.hyps if h.op != "==" or h.args[0] is not c])
    return c


def _singular_end(attempt: Attempt, span: Span) -> None:
    x, lo, hi = span.k, span.lo, span.hi
    left, right = (is_singular(attempt, span, end) for end in (lo, hi))
    if left and right:
        for part in cut(attempt, span, (lo + hi) / 2):
            ensure(attempt, part)
    elif right:
        attempt.apply("integral_reflect", span.values(c=hi))
    elif left:
        m = attempt.new_variable("_m", x)
        context, f = outer_context(attempt, make(">", m, 0)), span.at(lo + ONE / m)
        found = _exponent(attempt, context, m, f)
        steep = found is not None and not evident(attempt, make("<", found[0], ONE / 2))
        power = tidy(context, (found[0] + 1) / 2) if found and steep else ONE / 2
        wanted = make("<=", make("abs", f), make("abs", m**power))
        if (plan := growth.plan(attempt.engine, context, m, wanted)) is None:
            raise Stuck
        head, rest = cut(attempt, span, near_enough(attempt, span, plan))
        ensure(attempt, rest)
        attempt.apply("power-pole", {"a": lo, "b": head.hi, "p": power})
        values = head.values(g=(x - lo) ** -power)
        attempt.apply("integral_dominated", values, partial(near_end, plan, head, m))
    else:
        raise Stuck
