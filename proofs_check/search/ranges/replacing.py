"""Puts a bound in place of a total, wherever sample points say that the goal survives it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain

from proofs_check.kernel.calculus import derivative
from proofs_check.kernel.terms import RELATIONS, Term, make, substitute
from proofs_check.search import closing
from proofs_check.search.algebra import excess, has_range, is_strict, tidy, to_term
from proofs_check.search.attempt import Attempt
from proofs_check.search.closing import Proof
from proofs_check.search.numbers import is_finite
from proofs_check.search.ranges import bounds, convergence, convexity, exact, guesses
from proofs_check.search.ranges.bounds import Bound
from proofs_check.search.ranges.moves import compare, name_totals, sign_of, with_value
from proofs_check.search.ranges.spans import (
    TESTS,
    Span,
    points,
    same,
    seems_false,
    spans_in,
    totals,
)

Move = Callable[[Attempt], Proof]


def sides_needed(attempt: Attempt, span: Span) -> list[int]:
    """[1] if an upper bound on the total is what the goal needs, [-1] if a lower, or both."""
    context, y = attempt.goal.context, attempt.new_variable("_y")
    signs = [make(op, y, 0) for op in RELATIONS if context.holds(make(op, span.total, 0))]
    inner = context.assume(*signs)
    p = excess(inner, with_value(attempt, span, y))
    slope = inner.sign(inner.normal(derivative(to_term(p), y)))
    return [side for side in (1, -1) if -side in slope]


def all_candidates(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    if span.op == "product":
        yield from filter(None, [bounds.enclosure(span, side)])
    elif not span.body.is_explicit:
        yield from guesses.single_terms(attempt, span, side)
        yield from guesses.potentials(attempt, span, side)
        yield from convexity.candidates(attempt, span, side)
        for body in convergence.bounds_in_hypotheses(attempt, span):
            yield Bound(span.having(body).total, partial(compare, span=span, body=body, side=side))
    elif attempt.goal.formula.is_explicit:
        yield from guesses.slopes(attempt, span, side) if span.is_real else ()
        yield from bounds.candidates(attempt, span, side)
        yield from () if span.is_real else guesses.slopes(attempt, span, side)


def replacements(
    attempt: Attempt, spans: Sequence[Span], source: Callable[[Attempt, Span, int], Iterator[Bound]]
) -> Iterator[Move]:
    """Those that leave nothing to do come first."""
    if attempt.engine.under_way["bound"] > 5:
        return
    later: list[Move] = []
    allowed = 3 + 3 * attempt.budget
    for span, side in ((s, way) for s in spans for way in sides_needed(attempt, s)):
        for bound in source(attempt, span, side):
            final = _is_final(attempt, spans, bound)
            if (final or len(later) < allowed) and _survives(attempt, span, bound):
                move = partial(_replaced, span, side, bound)
                if final:
                    yield move
                    allowed -= 1
                else:
                    later.append(move)
            if allowed <= 0:
                return
    yield from later[:allowed]


def _survives(attempt: Attempt, span: Span, bound: Bound) -> bool:
    formula = with_value(attempt, span, bound.value)
    found = points(attempt, formula, span.total)[:8]
    lost = [p for p in found if not is_finite(p(bound.value)) and is_finite(p(span.total))]
    return 4 * len(lost) <= len(found) and not seems_false(attempt, formula)


def _is_final(attempt: Attempt, spans: Sequence[Span], bound: Bound) -> bool:
    """Whether each total in the bound is a number, has a closed form or meets one of the goal."""
    context = attempt.goal.context
    return all(
        not new.total.free
        or not new.body.is_explicit
        or any(
            old.op == new.op and same(context, old.at(new.k), new.body)
            for old in spans
            if len(spans) > 1
        )
        or exact.guess(attempt.branch(attempt.goal), new) is not None
        for new in spans_in(attempt, bound.value)
    )


def _replaced(span: Span, side: int, bound: Bound, attempt: Attempt) -> Proof:
    before, formula = attempt.goal.context.hyps, with_value(attempt, span, bound.value)
    bound.establish(attempt)
    strictly = make("<", *(span.total, bound.value)[::side])
    sharp = is_strict(formula) and closing.linear(attempt.goal.to_show(strictly)) is not None
    link = strictly if sharp else make("<=", *strictly.args)
    attempt.derive(link)
    facts = [
        h
        for h in attempt.goal.context.hyps
        if h.op in ("<", ">") and any(a.op in TESTS for a in h.args)
    ]
    attempt.keep([*before, *facts, link])
    formula = make(formula.op + "=", *formula.args) if sharp else formula
    own = attempt.branch(attempt.goal.to_show(formula))
    own.keep([*before, *facts])
    with attempt.engine.nesting("bound"):
        attempt.have(formula, proof=own.finish())
    if proof := closing.linear(attempt.goal):
        return attempt.steps + proof
    for other in spans_in(attempt, bound.value):
        sign_of(attempt, other)
    name_totals(attempt)
    return attempt.finish()


def closed_forms(attempt: Attempt) -> Iterator[Term]:
    """Guesses at stronger forms of the goal, with a closed form in place of its one total."""
    spans = spans_in(attempt, attempt.goal.formula)
    if len(spans) != 1 or attempt.goal.formula.op not in RELATIONS:
        return
    sign_of(attempt, spans[0])
    sides = sides_needed(attempt, spans[0])
    tests = (b.value for s in sides for b in bounds.integral_tests(attempt, spans[0], s, (1, 0)))
    for value in chain([spans[0].total], tests):
        values = {t: exact.guess(attempt, Span.of(t, attempt)) for t in totals(value)}
        known = {t: guess for t, guess in values.items() if guess is not None}
        closed = tidy(attempt.goal.context, substitute(value, known))
        if not has_range(closed):
            yield with_value(attempt, spans[0], closed)
