"""For `eventually`: thresholds that may serve, and families along which a formula holds."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from flint import arb

from proofs_check.kernel.calculus import defined
from proofs_check.kernel.context import Context
from proofs_check.kernel.statements import INDEX, Statement, diverges
from proofs_check.kernel.terms import Term, conjuncts, make, num, substitute
from proofs_check.search import growth, orders
from proofs_check.search.algebra import has_range, variable_atom, variables
from proofs_check.search.attempt import Attempt
from proofs_check.search.growth import Plan
from proofs_check.search.numeric import Point
from proofs_check.search.ranges.replacing import closed_forms
from proofs_check.search.sampling import Domain, rounded, rounded_up
from proofs_check.search.searcher import Searcher

_STARTS = [num(k) for k in (1, 3, 16, 100, 1000, 10**6, 10**12, 10**40, 10**200)]
#: A failure beyond this is taken to go on for ever.
_FARTHEST = arb(10) ** 10**6


def candidates(engine: Searcher, statement: Statement, constant: Term | None) -> Iterator[Plan]:
    """A plan without steps leaves the whole proof to the search."""
    formula = make("and", defined(statement.states), statement.with_constant(constant))
    for source in (_planned, _sampled) if statement.fixed else (_sampled, _planned):
        yield from source(engine, statement, formula)


def _planned(engine: Searcher, statement: Statement, formula: Term) -> Iterator[Plan]:
    goal, x = statement.nowhere(), statement.eventually
    assert x is not None
    last = conjuncts(formula)[-1]
    stand_ins = closed_forms(Attempt(engine, goal.given(make(">=", x, 2)).to_show(last), 0, 0))
    for main in stand_ins if has_range(last) else [last]:
        parts = [p for p in (*conjuncts(formula)[:-1], main) if x in p.free and not has_range(p)]
        parts += [make(">=", x, 2)] if has_range(last) else []
        wanted = make("and", *(p for p in parts if p.op in ("<", "<=", ">", ">=", "!=")))
        plan = growth.plan(engine, goal.context, x, wanted)
        if plan is not None and plan.threshold.free <= statement.fixed:
            yield plan
            return


def _sampled(engine: Searcher, statement: Statement, formula: Term) -> Iterator[Plan]:
    """A round number just past the last failure in sight."""
    x, context = statement.eventually, statement.nowhere().context
    assert x is not None
    lo = context.ranges[variable_atom(x)].lo
    threshold = rounded_up(lo) if lo > 1 else num(1)
    for _ in range(6):
        beyond = context.assume(make(">=", x, threshold))
        failing = [p for p in engine.sampler.points(beyond, formula) if p.truth(formula) is False]
        if not failing:
            yield Plan(threshold, ())
            yield Plan(rounded_up(Point({})(threshold * 10 + 6)), ())
            return
        engine.tick()
        worst = max(failing, key=lambda p: arb(p(x)).mid())
        edge = _last_failure(Domain(beyond, variables(formula, *beyond.hyps)), worst, x, formula)
        if edge is None:
            return
        threshold = edge


def _last_failure(domain: Domain, start: Point, x: Term, formula: Term) -> Term | None:
    line = [p for p in domain.line(start, x) if p.truth(formula, ties=True) is not None]
    last = max((i for i, p in enumerate(line) if p.truth(formula) is False), default=None)
    if last is None or last == len(line) - 1:
        return rounded_up(start(x * 2 + 1)) if start(x) < _FARTHEST and last is None else None
    bad, good = (arb(p(x)) for p in line[last : last + 2])
    for _ in range(24):
        middle = (bad * good).sqrt() if bad > 0 else (bad + good) / 2
        point = start.moved(x, domain.whole(start, x, rounded(middle, 8), False))
        if point.truth(formula) is False or not point(x) > bad:
            bad = middle
        else:
            good = arb(point(x))
    threshold = rounded_up(good)
    # Where the two sides just touch, the next round number is easier to prove.
    touching = start.moved(x, threshold).truth(formula) is None
    return rounded_up(start(threshold + 1)) if touching else threshold if good < _FARTHEST else None


def families(
    engine: Searcher, statement: Statement, formula: Term, level: int
) -> Iterator[tuple[dict[Term, Term], Term, Term]]:
    """(values, start, growth) along which the hypotheses and the formula seem to hold."""
    x, context = statement.eventually, statement.nowhere().context
    assert x is not None
    domain = Domain(context, variables(*statement.variables))
    wanted, found = make("and", statement.premises, formula), 0
    drawn = orders.paths(statement, domain, 30 * len(domain.names) * (1 + 3 * level))
    unique = {tuple(f.values()): f for f in drawn}
    for family in sorted(unique.values(), key=lambda f: sum(path.size for path in f.values())):
        engine.tick()
        if (start := _start(family, wanted)) is not None and found < 3:
            found += 1
            pace = family[x] if diverges(family[x]) else INDEX
            yield family, start, pace
            plain = Context().assume(make("integer", INDEX), make(">=", INDEX, start))
            if not has_range(wanted):
                parts = (substitute(p, family) for p in conjuncts(formula))
                broken = make("and", *(p for p in parts if p.op in ("<", "<=", ">", ">=")))
                plan = growth.plan(engine, plain, INDEX, broken)
                if plan is not None and not plain.holds(make("<=", plan.threshold, start)):
                    yield family, plan.threshold, pace


def _start(family: Mapping[Term, Term], formula: Term) -> Term | None:
    far = [orders.along(family, n).truth(formula) for n in orders.FAR]
    if False in far:
        return None
    start = None
    # A late start leaves room to add up the first terms of a sum.
    for candidate in reversed(_STARTS[4 * has_range(formula) :]):
        ns = (
            Point({INDEX: candidate * k + j}) for k, j in ((1, 0), (1, 1), (2, 0), (5, 0), (30, 0))
        )
        truths = [orders.along(family, n).truth(formula, ties=True) for n in ns]
        if False in truths:
            break
        start = candidate if all(truths) else start
    return start
