"""That a series or an integral does not converge absolutely, by one that is known not to."""

from __future__ import annotations

from functools import partial

from proofs_check.kernel.terms import ONE, ZERO, make, substitute
from proofs_check.search import growth
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.ranges.convergence import (
    far_enough,
    is_singular,
    near_enough,
    unsigned,
)
from proofs_check.search.ranges.moves import cut
from proofs_check.search.ranges.pointwise import by_plan, near_end
from proofs_check.search.ranges.spans import Span, outer_context


def refute(attempt: Attempt, span: Span) -> Proof:
    """That it does not converge: else a part of it would dominate one that is known not to."""

    def absurd(branch: Attempt) -> Proof:
        for way in (_diverges_in_size, _diverges_far_out, _diverges_at_an_end):
            with branch.maybe():
                way(branch, span)
                branch.derive(branch.goal.formula)
                return branch.finish(easy=True)
        raise Stuck

    return attempt.cases(span.exists, absurd, tested=False)


def _diverges_in_size(attempt: Attempt, span: Span) -> None:
    size = span.having(unsigned(attempt, span))
    attempt.apply(f"{span.kind}_dominated", size.values(g=span.body))
    _diverges_far_out(attempt, size)


def _diverges_far_out(attempt: Attempt, span: Span) -> None:
    x, model = span.k, ONE / (span.k * make("log", span.k))
    wanted = make("<=", make("abs", model), make("abs", span.body))
    context = outer_context(attempt, span.inside)
    if not span.is_infinite or (plan := growth.plan(attempt.engine, context, x, wanted)) is None:
        raise Stuck
    tail = cut(attempt, span, far_enough(attempt, span, plan))[1]
    attempt.derive(tail.exists)
    values = tail.having(model).values(g=span.body)
    attempt.apply(f"{span.kind}_dominated", values, partial(by_plan, plan, (x,)))
    attempt.apply(f"divergent-{'integral' if span.is_real else 'series'}", {"a": tail.lo})


def _diverges_at_an_end(attempt: Attempt, span: Span) -> None:
    if not span.is_real:
        raise Stuck
    if not span.is_infinite and not is_singular(attempt, span, span.lo):
        mirrored = Span("integral", span.k, ZERO, span.hi - span.lo, span.at(span.hi - span.k))
        attempt.apply("integral_reflect", mirrored.values(c=span.hi))
        span = mirrored
    m, near = attempt.new_variable("_m", span.k), span.k - span.lo
    context, model = outer_context(attempt, make(">", m, 0)), -ONE / (near * make("log", near))
    there = {span.k: span.lo + ONE / m}
    wanted = make("<=", *(make("abs", substitute(f, there)) for f in (model, span.body)))
    if (plan := growth.plan(attempt.engine, context, m, wanted)) is None:
        raise Stuck
    head = cut(attempt, span, near_enough(attempt, span, plan))[0]
    attempt.derive(head.exists)
    values = head.having(model).values(g=span.body)
    attempt.apply("integral_dominated", values, partial(near_end, plan, head, m))
    attempt.apply("divergent-pole", {"a": head.lo, "b": head.hi})
