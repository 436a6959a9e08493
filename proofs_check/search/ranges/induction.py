"""Induction on the variable in the upper limit of a range."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from functools import partial

from proofs_check.kernel.rules import bound_on
from proofs_check.kernel.terms import RELATIONS, Term, make, substitute
from proofs_check.search.algebra import (
    at_least_zero,
    excess,
    has_range,
    roots,
    term_of,
    tidy,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.ranges.moves import name_totals, replace_total, sign_of, split, written_out
from proofs_check.search.ranges.spans import Span, evident, same, seems_false, spans_in, totals
from proofs_check.search.sampling import rounded
from proofs_check.search.tactics import logic


def counters(attempt: Attempt, spans: Sequence[Span]) -> Iterator[tuple[Term, Term]]:
    """Each integer variable of an upper limit, with a least value."""
    context = attempt.goal.context
    for n in variables(*(span.hi for span in spans)):
        if variable_atom(n) not in context.integers:
            continue
        lo = context.ranges[variable_atom(n)].lo
        stated = [b[0] + int(b[1]) for h in context.hyps if (b := bound_on(n, h, -1))]
        empty = [r for s in spans if not s.is_infinite for r in roots(context.normal(s.width), n)]
        starts = [t for t in (*stated, *empty) if t.free and context.holds(make("integer", t))]
        starts = [tidy(context, t) for t in starts if evident(attempt, make(">=", n, t))]
        starts += [rounded(lo.ceil(), 12)] if abs(lo) < 10**9 else []
        yield from ((n, start) for start in starts[:1])


def by_induction(attempt: Attempt, spans: Sequence[Span]) -> Proof:
    if attempt.engine.under_way["induction"] > 1:
        raise Stuck
    for n, start in counters(attempt, spans):
        ties = [h for h in attempt.engine.given if n in h.free and h.op in RELATIONS and totals(h)]
        pinned = any(h.op == "==" or attempt.budget < 1 for h in ties)
        if pinned or any(n in span.body.free for span in spans):
            continue
        scales = [span.op for span in spans] == ["product"] and spans[0].total.is_explicit
        change = _change(n, attempt.goal.formula, scales)
        later = attempt.branch(attempt.goal.given(make(">=", n, start + 1)))
        if (
            change is not None
            and (scales or _is_linear(attempt, spans))
            and seems_false(later, change)
        ):
            continue
        own = attempt.branch(attempt.goal)
        # What was derived about the totals would have to be derived again for n - 1.
        given, hyps = attempt.engine.given, attempt.goal.context.hyps
        own.keep([h for h in hyps if h in given or not totals(h) or n not in h.free])
        # An explicit sum has other ways, for which a hard step must leave time.
        brief = (
            attempt.engine.share(0.2)
            if attempt.goal.formula.is_explicit and not attempt.budget
            else nullcontext()
        )
        with brief, attempt.engine.nesting("induction"), attempt.maybe():
            base = partial(logic.at_value, n, start)
            return logic.induction(n, start, own, base, partial(_step, n))
    raise Stuck


def _is_linear(attempt: Attempt, spans: Sequence[Span]) -> bool:
    """Whether the goal is a rational combination of sums and integrals, plus terms without any."""
    p = attempt.goal.context.difference(attempt.goal.formula)
    plain = (
        len(m) == 1 and m[0][0].kind == "ranged" and m[0][1] == 1
        for m in p.terms
        if has_range(term_of(m))
    )
    return all(plain) and all(span.op != "product" for span in spans)


def _change(n: Term, formula: Term, scales: bool) -> Term | None:
    """That the goal's margin, or the ratio of its sides, does not shrink from n - 1 to n."""
    if formula.op in ("==", "!="):
        return None
    left, right = formula.args if formula.op in (">", ">=") else formula.args[::-1]
    margin = make("log", left / right) if scales else left - right
    return make(">=", margin, substitute(margin, {n: n - 1}))


def _step(n: Term, attempt: Attempt) -> Proof:
    original, earlier = attempt.goal.formula, substitute(attempt.goal.formula, {n: n - 1})
    if earlier not in attempt.goal.context.hyps:
        raise Stuck
    ends = [span.hi for span in spans_in(attempt, original) if n in span.hi.free]
    done: set[Term] = set()
    for _ in range(12):
        context = attempt.goal.context
        spans = [s for s in spans_in(attempt, attempt.goal.formula) if s.total not in done]
        span = next((s for s in spans if any(same(context, s.hi, end) for end in ends)), None)
        if span is None:
            break
        previous = substitute(span.hi, {n: n - 1})
        done.add(span.total)
        if not same(context, span.lo, previous if span.is_real else previous + 1):
            replace_total(attempt, span.total, split(attempt, span, previous))
            written_out(attempt)
    spans = spans_in(attempt, attempt.goal.formula)
    context = attempt.goal.context
    if original.op not in ("==", "!="):
        gain = to_term(excess(context, attempt.goal.formula) - excess(context, earlier))
        old = {context.normal(span.total) for span in spans_in(attempt, earlier)}
        if len(old & {context.normal(s.total) for s in spans_in(attempt, gain)}) < len(old):
            with attempt.maybe():
                own = attempt.branch(attempt.goal.to_show(at_least_zero(gain, False)))
                own.keep([h for h in context.hyps if h is not earlier])
                attempt.have(own.goal.formula, proof=own.finish())
                attempt.derive(attempt.goal.formula)
                return attempt.finish(easy=True)
    for span in spans:
        sign_of(attempt, span)
    name_totals(attempt)
    return attempt.finish()
