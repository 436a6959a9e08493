"""Proofs of the `forall` premises of laws, where the general search would have to guess."""

from __future__ import annotations

from functools import partial

from proofs_check.kernel.terms import ONE, Term, make, substitute
from proofs_check.search.attempt import Attempt
from proofs_check.search.closing import Proof
from proofs_check.search.growth import Plan
from proofs_check.search.ranges.spans import Span


def opened(attempt: Attempt, *names: Term) -> list[Term]:
    """Open the goal's `forall`s, under these names while they last, and its implication."""
    found, left = [], list(names)
    while attempt.goal.formula.op in ("forall", "implies"):
        named = attempt.goal.formula.op == "forall" and left
        if (x := attempt.open(left.pop(0) if named else None)) is not None:
            found.append(x)
    return found


def by_plan(plan: Plan, names: tuple[Term, ...], attempt: Attempt) -> Proof:
    """Where the last of the variables is past the plan's threshold."""
    opened(attempt, *names)
    _past(attempt, names[-1], plan)
    return attempt.finish()


def near_end(plan: Plan, span: Span, m: Term, attempt: Attempt) -> Proof:
    """Near an integral's lower end, by a plan for large m = 1/(k - lo)."""
    opened(attempt, span.k)
    value = ONE / (span.k - span.lo)
    attempt.step("let", attempt.goal.given(make("==", m, value)), values={m: value})
    attempt.have(make(">=", m, plan.threshold))
    attempt.derive(make(">", m, 0))
    claim = substitute(attempt.goal.formula, {span.k: span.lo + ONE / m})
    own = attempt.branch(attempt.goal.to_show(claim))
    own.keep([h for h in own.goal.context.hyps if span.k not in h.free])
    plan.play(own)
    attempt.have(claim, proof=own.finish())
    attempt.rewrite({m: value})
    return attempt.finish()


def _past(attempt: Attempt, x: Term, plan: Plan) -> None:
    attempt.derive(make(">=", x, plan.threshold))
    plan.play(attempt)


def _slide(attempt: Attempt, f: Term, x: Term, anchor: Term, side: int) -> Proof:
    attempt.slope(f, x, anchor, side, False)
    attempt.derive(attempt.goal.formula)
    return attempt.finish(easy=True)


def monotone_cell(span: Span, side: int, shift: int, attempt: Attempt) -> Proof:
    """That f on the cell beside k, to the right if `shift`, lies on this side of f(k)."""
    k, x = opened(attempt)
    return _slide(attempt, span.at(x) * side, x, k, 1 if shift else -1)


def below_peak(attempt: Attempt, span: Span, peak: Term, point: Term) -> None:
    """Have that the body at `point`, which is at least lo - 1, is at most that at its peak."""
    own = attempt.branch(attempt.goal.to_show(make("<=", span.at(point), span.at(peak))))
    formula = own.goal.formula
    own.lean()
    (y,) = own.let("x", point)
    own.derive(make(">=", y, span.lo - 1))
    slide = own.branch(own.goal.to_show(make("<=", span.at(y), span.at(peak))))
    slide.keep(
        [
            h
            for h in slide.goal.context.hyps
            if h.op != "==" and h.free <= slide.goal.formula.free | span.lo.free
        ]
    )
    left, right = (partial(_slide, f=-span.at(y), x=y, anchor=peak, side=side) for side in (-1, 1))
    own.have(slide.goal.formula, proof=slide.cases(make("<=", y, peak), left, right, tested=False))
    own.rewrite({y: point})
    attempt.have(formula, proof=own.finish(easy=True))


def capped(span: Span, peak: Term, attempt: Attempt, point: Term | None = None) -> Proof:
    """That the body at min(point, peak) is at most that at the peak; the point is k if left out."""
    at = point or opened(attempt)[0]

    def before(branch: Attempt) -> Proof:
        below_peak(branch, span, peak, at)
        return branch.finish(easy=True)

    return attempt.cases(make("<=", at, peak), before, tested=False)


def unimodal_cell(span: Span, peak: Term, attempt: Attempt) -> Proof:
    """That f(k) <= f(x) + g(k) - g(k - 1) for x in (k - 1, k), with g(k) = f(min(k, peak))."""
    k, x = opened(attempt)
    rising = partial(_slide, f=span.at(x), x=x, anchor=k - 1, side=1)
    falling = partial(_slide, f=span.at(x), x=x, anchor=k, side=-1)

    def around(branch: Attempt) -> Proof:
        for end in (k, k - 1):
            below_peak(branch, span, peak, end)
        return branch.cases(make("<=", x, peak), rising, falling, tested=False)

    def beyond(branch: Attempt) -> Proof:
        return branch.cases(make(">=", k - 1, peak), falling, around, tested=False)

    return attempt.cases(make("<=", k, peak), rising, beyond, tested=False)
