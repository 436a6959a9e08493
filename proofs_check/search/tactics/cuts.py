"""Cutting a variable's range, so that each piece yields to a slope or to bisection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

from flint import arb

from proofs_check.kernel.calculus import derivative
from proofs_check.kernel.polynomials import Poly, monomial
from proofs_check.kernel.rules import Goal, bound_on
from proofs_check.kernel.terms import ONE, ZERO, Term, make, substitute
from proofs_check.search.algebra import (
    excess,
    reduced,
    roots,
    tidy,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option
from proofs_check.search.numbers import is_finite
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Domain, rounded
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.slopes import HALF, bounds_on, fits, forms


def _at(x: Term, cut: Term, cost: int = 0) -> Option:
    return Option(cost, partial(Attempt.cases, condition=make(">=", x, cut)))


def _separates(points: Sequence[Point], x: Term, cut: Term) -> bool:
    return {p.sign(x - cut) for p in points} >= {-1, 1}


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    context, points = goal.context, engine.points(goal)
    p = excess(context, goal.formula)
    f, names = to_term(p), variables(to_term(p))
    for x in names:
        if variable_atom(x) in context.integers and (cut := _real_failure(engine, goal, x)):
            yield _at(x, cut)
            return
    for x in names:
        critical = [tidy(context, r) for r in roots(context.normal(derivative(f, x)), x)]
        for cut in dict.fromkeys([ZERO, ONE, HALF, *critical, *(y for y in names if y is not x)]):
            there = substitute(f, {x: cut})
            touches = all(q.is_tie(there, ZERO) or not is_finite(q(there)) for q in points[:12])
            if touches and _separates(points, x, cut):
                yield _at(x, cut, int(len(names) > 1))
    if len(variables(goal.formula, *context.hyps)) == 1 == len(names):
        yield from _along_a_line(goal, names[0], f, points)
    plain = reduced(context, p)
    for x in names:
        # A logarithm can be isolated only where its coefficient has one sign.
        for a in (a for a in plain.atoms if a.kind in ("log", "exp") and not a.closed):
            holding = Poly((m, c) for m, c in plain.terms.items() if (a, 1) in m)
            coefficient = to_term(holding * monomial({a: -1}))
            if _separates(points, coefficient, ZERO):
                yield Option(1, partial(Attempt.cases, condition=make(">", coefficient, 0)))
        for cut in (ONE, ZERO):
            if len(names) > 1 and _separates(points, x, cut):
                yield _at(x, cut, 2)


def _real_failure(engine: Searcher, goal: Goal, n: Term) -> Term | None:
    """An integer just above a real value at which the goal fails."""
    relaxed = goal.keeping([h for h in goal.context.hyps if h is not make("integer", n)])
    failing = [p for p in engine.points(relaxed) if p.truth(goal.formula) is False]
    cuts = [rounded(p(make("ceil", n)), 12) for p in failing if abs(arb(p(n))) < 10**9]
    usable = [c for c in cuts if not any(goal.context.holds(make(op, n, c)) for op in (">=", "<"))]
    return max(usable, key=lambda c: c.head, default=None)


def _along_a_line(goal: Goal, x: Term, f: Term, points: Sequence[Point]) -> Iterator[Option]:
    """Cut off the neighbourhood of an end that is infinite, singular, or a point of equality."""
    line = Domain(goal.context, [x]).line(Point({}), x)
    bounds = bounds_on(goal, x, points)
    hyps = (*goal.context.hyps, *bounds)
    candidates = forms(goal, x, line, bounds)
    for side in (1, -1):
        inward = line[::-side]
        stated = [b[0] for h in hyps if (b := bound_on(x, h, side))]
        end = next((b for b in stated if all(line[0].sign(b - c) != side for c in stated)), None)
        there = None if end is None else substitute(f, {x: end})
        if len(line) < 4 or (there is not None and line[0].sign(there) == 1):
            continue
        offered = 0
        for form in candidates or forms(goal, x, inward[:8], bounds):
            slopes = [s for p in inward if (s := p.sign(form.slope))]
            if not slopes:
                continue
            run = list(takewhile(lambda p: p.sign(form.slope) != -slopes[0], inward))  # noqa: B023
            outward = slopes[0] == side
            if len(run) < len(line) and (outward or (end is not None and fits(form, x, end, run))):
                cut = _inside(run, x, inward[len(run)])
                if cut is not None and _separates(line, x, cut) and offered < 2:
                    yield _at(x, cut, offered)
                    offered += 1
        if not offered:
            cut = line[len(line) // 2].values[x]
            cut = ONE if _separates(line, x, ONE) else rounded(line[0](cut), 2)
            if _separates(line, x, cut):
                yield _at(x, cut, 1)


def _inside(run: Sequence[Point], x: Term, beyond: Point) -> Term | None:
    """A short number in the run, a little way from where it stops."""
    if len(run) < 3:
        return None
    value, edge = run[-min(3, len(run) - 1)](x), beyond(x)
    for digits in range(1, 40):
        cut = rounded(value, digits)
        if abs(arb(beyond(cut) - value)) < abs(arb(edge - value)) / 2:
            return cut
    return None
