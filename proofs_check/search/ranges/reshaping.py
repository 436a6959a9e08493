"""Equal forms of a total, which bring it nearer to one that is known or to another in the goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations

from proofs_check.kernel.polynomials import Poly, factor, monomial
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import INF, ONE, RANGED, ZERO, Term, make, substitute, subterms
from proofs_check.search.algebra import (
    all_atoms,
    by_dependence,
    depends,
    is_stuck,
    roots,
    term_of,
    tidy,
    to_term,
    variables,
)
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import SIGN, Proof
from proofs_check.search.ranges import exact
from proofs_check.search.ranges.moves import ensure, fold, replace_total, split
from proofs_check.search.ranges.spans import Span, evident, same, same_range, spans_in, totals

_BRANCHES = ("max", "abs", "if")


def _branches(p: Poly, k: Term) -> list[Poly]:
    """The polynomials in k whose signs choose between branches."""
    kinks = (a for a in all_atoms(p) if a.kind in _BRANCHES and depends(a, k))
    return [a.args[0] - a.args[1] if a.kind == "max" else a.args[0] for a in kinks]


def without_branches(attempt: Attempt, span: Span) -> Proof:
    """A body with a maximum, an absolute value or an `if` that its range settles."""
    shape = span.shape(attempt.goal)
    written = _branches(attempt.goal.context.normal(span.body), span.k)
    hidden = any(
        t.op in ("kl", "min", "max", "abs", "if", "blog") and span.k in t.free
        for t in subterms(span.body)
    )
    context = span.context(attempt.goal)
    for q in _branches(shape, span.k) if span.body.is_explicit else ():
        for side in (1, -1):
            formula = make(">=", to_term(q) * side, 0)
            goal = attempt.goal._replace(context=span.context(attempt.goal), formula=formula)
            if not attempt.engine.is_false(goal) and attempt.engine.prove(goal, 0):
                context = context.assume(formula)
                break
    shape = context.normal(span.body)
    left = len(_branches(shape, span.k))
    if span.op == "product" or not hidden or (left and left >= len(written)):
        raise Stuck
    plain = span.having(to_term(shape))
    if not same(attempt.goal.context, plain.total, span.total):
        ensure(attempt, span)
        fold(attempt, [(ONE, span)], plain.body)
        replace_total(attempt, span.total, plain.total)
    else:
        written_as = [t for t in subterms(attempt.goal.formula) if t.op in RANGED]
        attempt.rewrite(
            {t: plain.total for t in written_as if same(attempt.goal.context, t, span.total)}, SIGN
        )
    return attempt.finish()


def at_kink(attempt: Attempt, span: Span) -> Proof:
    """Split the range where the body changes its branch."""
    context = attempt.goal.context
    for root in (r for q in _branches(span.shape(attempt.goal), span.k) for r in roots(q, span.k)):
        if is_stuck(context.normal(root)):
            continue
        c = tidy(context, root if span.is_real else make("floor", root))
        first = span.lo if span.is_real else span.lo - 1
        tests = [make(">", c, first), *([] if span.is_infinite else [make("<", c, span.hi)])]
        if any(evident(attempt, make("not", test)) for test in tests):
            continue
        for test in tests:
            if not evident(attempt, test):
                return attempt.cases(test, tested=False)
        replace_total(attempt, span.total, split(attempt, span, c))
        return attempt.finish()
    raise Stuck


def _factored(attempt: Attempt, span: Span) -> tuple[Term, Term]:
    """The body as a constant times the rest."""
    c, powers = factor(span.shape(attempt.goal))
    varying = {a: e for a, e in powers.items() if depends(a, span.k)}
    constant = to_term(monomial({a: e for a, e in powers.items() if a not in varying}, c))
    return constant, tidy(span.context(attempt.goal), to_term(monomial(varying)))


def by_linearity(attempt: Attempt, span: Span) -> Proof:
    """Take constants out, and sums apart."""
    shape, k, (constant, rest) = span.shape(attempt.goal), span.k, _factored(attempt, span)
    groups = by_dependence(shape, k)
    if span.op == "product" or len(groups) > 6 or k not in rest.free:
        raise Stuck
    if constant.free:
        parts = [(constant, span.having(rest))]
    else:
        parts = [(to_term(d), span.having(term_of(m))) for m, d in groups.items()]
    if len(parts) == 1 and parts[0][0] is ONE:
        raise Stuck
    fold(attempt, parts, span.body)
    replace_total(attempt, span.total, make("add", 0, *(d * part.total for d, part in parts)))
    with attempt.engine.nesting("apart"):
        return attempt.finish()


def by_scaling(attempt: Attempt, span: Span) -> Proof:
    """A linear change of variable that leaves an integral without the other variables."""
    k, context = span.k, attempt.goal.context
    if not span.is_real or not span.total.free or not span.body.is_explicit:
        raise Stuck
    names = [x for x in variables(span.body) if x is not k and context.holds(make(">", x, 0))]
    scales = [x**e for x in names for e in (ONE, -ONE, ONE / 2, -ONE / 2)]
    for d in scales if span.is_infinite else [span.width]:
        unit = Span("integral", k, ZERO, INF if span.is_infinite else ONE, span.at(span.lo + d * k))
        if not context.holds(make(">", d, 0)) or (d is ONE and span.lo is ZERO):
            continue
        _, powers = factor(unit.shape(attempt.goal))
        plain = to_term(monomial({a: e for a, e in powers.items() if depends(a, k)}))
        logs = tidy(unit.context(attempt.goal), unit.body)
        if plain.free <= {k}:
            c = tidy(unit.context(attempt.goal), logs / plain)
            fold(attempt, [(c, unit.having(plain))], unit.body)
            attempt.apply(f"{span.kind}_scale", span.values(c=span.lo, d=d))
            attempt.have(make("==", span.total, c * d * unit.having(plain).total), easy=True)
            replace_total(attempt, span.total, c * d * unit.having(plain).total)
            return attempt.finish()
    raise Stuck


def as_exponential(attempt: Attempt, span: Span) -> Proof:
    """A product of positive terms."""
    if span.op != "product":
        raise Stuck
    attempt.apply("infinite_product" if span.is_infinite else "product-as-sum", span.values())
    logs = replace(span, op="sum", body=make("log", span.body))
    replace_total(attempt, span.total, make("exp", logs.total))
    return attempt.finish()


def aligned(attempt: Attempt, spans: Sequence[Span]) -> Iterator[partial[Proof]]:
    """Moves that bring a total of the goal onto the range of another, or of one in a hypothesis."""
    context = attempt.goal.context
    others = dict.fromkeys([*spans, *spans_in(attempt, *context.hyps)])
    pairs = [(s, t) for s, t in permutations(others, 2) if s in spans or t in spans]
    pairs = [(s, t) for s, t in pairs if s.op == t.op and not same_range(context, s, t)]
    for s, t in sorted(pairs, key=lambda pair: not same(context, *(x.body for x in pair))):
        alike = same(context, s.body, t.body)
        if not alike and not (s in spans and t in spans):
            continue
        equally_long = s.is_infinite == t.is_infinite and (
            s.is_infinite or same(context, s.width, t.width)
        )
        if equally_long and s.op != "product" and not alike and s in spans:
            if not s.is_infinite and same(context, s.at(s.lo + t.hi - s.k), t.body):
                yield partial(_moved, s, t, True)
            elif not s.is_infinite or same(context, s.at(s.k + s.lo - t.lo), t.body):
                yield partial(_moved, s, t, False)
        before = t.lo if s.is_real else t.lo - 1
        if not same(context, s.lo, t.lo):
            if evident(attempt, make("<=", s.lo, t.lo)) and (
                s.is_infinite or evident(attempt, make("<=", before, s.hi))
            ):
                yield partial(_split_at, s, before)
        elif not t.is_infinite and (s.is_infinite or evident(attempt, make("<=", t.hi, s.hi))):
            yield partial(_split_at, s, t.hi)
    for s in spans:
        if s.op != "product" and not s.is_infinite and s.k in s.body.free:
            mirrored = s.at(s.lo + s.hi - s.k)
            if len(tidy(context, mirrored).free) < len(tidy(context, s.body).free):
                yield partial(_moved, s, s, True)


def _split_at(span: Span, c: Term, attempt: Attempt) -> Proof:
    replace_total(attempt, span.total, split(attempt, span, c))
    return attempt.finish()


def _moved(span: Span, onto: Span, reflect: bool, attempt: Attempt) -> Proof:
    c = span.lo + onto.hi if reflect else span.lo - onto.lo
    moved = onto.having(tidy(attempt.goal.context, span.at(c - span.k if reflect else span.k + c)))
    law = "reflect" if reflect else "scale" if span.is_real else "shift"
    if law == "reflect" and span.is_real:
        attempt.apply("integral_reflect", moved.values(c=c))
    elif law == "scale":
        attempt.apply(f"{span.kind}_scale", moved.values(c=-c, d=ONE))
    elif span.is_infinite:
        attempt.apply("series_shift", moved.values(c=-c))
    else:
        attempt.apply(f"sum_{law}", span.values(c=c))
    replace_total(attempt, span.total, moved.total)
    return attempt.finish()


def inner_values(attempt: Attempt, span: Span) -> Proof:
    """A body with sums or integrals that have a closed form, or a factor to take out."""
    inner, values = attempt.branch(Goal(span.context(attempt.goal), attempt.goal.formula)), {}
    for total in (t for t in totals(span.body) if span.k in t.free):
        if (value := exact.guess(inner, Span.of(total, inner))) is not None:
            values[total] = value
        elif total.op != "product":
            constant, rest = _factored(inner, own := Span.of(total, inner))
            values |= {total: constant * own.having(rest).total} if span.k in constant.free else {}
    if not values or span.op == "product":
        raise Stuck
    plain = fold(attempt, [(ONE, span)], tidy(inner.goal.context, substitute(span.body, values)))
    replace_total(attempt, span.total, plain.total)
    return attempt.finish()
