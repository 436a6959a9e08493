"""Single moves on a sum or an integral, each by one or two of the kernel's laws.

A move on a series or an integral asks the search to show that it converges.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.rules import equations
from proofs_check.kernel.terms import (
    INF,
    ONE,
    RANGED,
    RELATIONS,
    ZERO,
    Term,
    make,
    substitute,
    subterms,
)
from proofs_check.search import closing
from proofs_check.search.algebra import atom_term, has_range, to_term
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import SIGN, Proof
from proofs_check.search.ranges.spans import TESTS, Span, fails_pointwise, is_opaque, same, totals


def ensure(attempt: Attempt, span: Span) -> None:
    if not attempt.goal.context.holds(span.exists):
        attempt.have(span.exists)


def halves(span: Span, c: Term) -> tuple[Span, Span]:
    return span.over(span.lo, c), span.over(c if span.is_real else c + 1, span.hi)


def cut(attempt: Attempt, span: Span, c: Term) -> tuple[Span, Span]:
    """The law that ties the span to its parts up to c and beyond it."""
    attempt.apply(f"{span.kind}_split", span.values(c=c))
    return halves(span, c)


def split(attempt: Attempt, span: Span, c: Term) -> Term:
    """Have that the total equals that of its two parts, and return the latter."""
    ensure(attempt, span)
    left, right = cut(attempt, span, c)
    joined = left.total * right.total if span.op == "product" else left.total + right.total
    for formula in (left.exists, right.exists, make("==", span.total, joined)):
        if not attempt.goal.context.holds(formula):
            attempt.derive(formula)
    return joined


def fold(attempt: Attempt, parts: Sequence[tuple[Term, Span]], body: Term | None = None) -> Span:
    """Have that a linear combination over one range is a single total, of `body` if given."""
    for _, span in parts:
        ensure(attempt, span)
    (c, whole), *rest = parts
    rest = rest or [(ZERO, whole)]
    for i, (d, span) in enumerate(rest, 1):
        other = span.at(whole.k)
        h = (
            body
            if body is not None and i == len(rest)
            else c * whole.body + (d * other if d is not ZERO else 0)
        )
        attempt.apply(f"{whole.kind}_linear", whole.values(g=other, h=h, c=c, d=d))
        c, whole = ONE, whole.having(h)
    return whole


def compare(
    attempt: Attempt,
    span: Span,
    body: Term,
    side: int,
    prove: Callable[[Attempt], Proof] | None = None,
) -> Span:
    """Have that the total of `body` is at least (side 1) or at most (side -1) the span's."""
    other = span.having(body)
    small, large = (span, other)[::side]
    ensure(attempt, span)
    ensure(attempt, other)
    attempt.apply(f"{span.kind}_monotone", small.values(g=large.body), prove)
    return other


def sign_of(attempt: Attempt, span: Span, ops: Sequence[str] = (">", ">=", "<=")) -> bool:
    """Have the total's sign, if its terms have one; say whether anything was learned."""
    before, known = attempt.goal, attempt.goal.context.sign(attempt.goal.context.normal(span.total))
    for op in (op for op in ops if not known <= RELATIONS[op] and known & RELATIONS[op] - {0}):
        if attempt.goal == before and not fails_pointwise(attempt, span, make(op, span.body, 0)):
            with attempt.maybe():
                if span.op == "product":
                    lemma = {">": "product-as-sum", ">=": "product-nonnegative"}.get(op, "")
                    attempt.apply("infinite_product" if span.is_infinite else lemma, span.values())
                    attempt.derive(make(op, span.total, 0))
                elif op == ">":
                    ensure(attempt, span)
                    attempt.apply(f"{span.kind}_positive", span.values(k=span.somewhere))
                else:
                    compare(attempt, span, ZERO, -1 if op == ">=" else 1)
    return attempt.goal != before


def replace_total(attempt: Attempt, total: Term, value: Term) -> None:
    """Rewrite a total, by an equation that follows linearly, however its variable is named."""
    goal, context = attempt.goal, attempt.goal.context
    written = totals(goal.formula, *context.hyps)
    changes = {t: value for t in written if context.normal(t) == context.normal(total)}
    equal = goal.to_show(make("==", total, value))
    if not context.holds(equal.formula):
        attempt.have(equal.formula, True, closing.linear(equal))
    attempt.rewrite(changes, SIGN)
    idle = attempt.goal.context.root.holds
    attempt.keep([h for h in attempt.goal.context.hyps if not (has_range(h) and idle(h))])


def with_value(attempt: Attempt, span: Span, value: Term) -> Term:
    """The goal's formula with `value` for the span's total."""
    context, formula = attempt.goal.context, attempt.goal.formula
    own = context.normal(span.total)
    return substitute(formula, {t: value for t in totals(formula) if context.normal(t) == own})


def written_out(attempt: Attempt) -> bool:
    """Rewrite the totals that the normal form sees through, and say whether there was any."""
    context = attempt.goal.context
    changes = {}
    for t in (t for t in subterms(attempt.goal.formula, *context.hyps) if t.op in RANGED):
        if t.functions & context.meanings.keys():
            changes[t] = substitute(t, {}, context.meanings)
        elif t.args[1] is -INF:
            changes[t] = core(t)
        elif not is_opaque(p := context.normal(t)):
            changes[t] = to_term(p)
    for t in subterms(attempt.goal.formula) if not changes else ():
        if t.op in ("abs", "max", "min", "if") and has_range(t):
            p = context.normal(t)
            if not any(a.kind in ("abs", "max", "if") for a in p.atoms):
                named = {atom_term(a): s for s in totals(t) for a in context.normal(s).atoms}
                changes[t] = substitute(to_term(p), named)
    changes = {
        old: new for old, new in changes.items() if new is not old and same(context, old, new)
    }
    if changes:
        attempt.rewrite(changes, SIGN)
    return bool(changes)


def name_totals(attempt: Attempt, wanted: Callable[[Term], bool] = has_range) -> None:
    """Put a variable for each wanted total, keeping what the hypotheses say of it."""

    def plain(h: Term) -> bool:
        tested = any(t.op in TESTS and wanted(t) for t in subterms(h))
        return not tested and not any(t.op == "forall" and has_range(t) for t in subterms(h))

    while written_out(attempt):
        pass
    attempt.keep(list(filter(plain, attempt.goal.context.hyps)))
    context = attempt.goal.context
    written = list(filter(wanted, totals(attempt.goal.formula, *context.hyps)))
    firsts = {context.normal(t): t for t in reversed(written)}
    if not all(map(is_opaque, firsts)):
        raise Stuck
    names = dict(zip(firsts, attempt.let("y", *firsts.values()), strict=True))
    changes = {t: names[context.normal(t)] for t in written}
    attempt.rewrite(
        changes, SIGN if attempt.goal.context.holds(make("and", *equations(changes))) else None
    )
    hyps = attempt.goal.context.hyps
    attempt.keep([h for h in hyps if h.op != "==" or h.args[0] is not h.args[1]])
    if any(t.op in RANGED and wanted(t) for t in subterms(attempt.goal.formula)):
        raise Stuck
