"""Close fits on a bounded range: Taylor's bounds for exp and log leave z3 a polynomial problem."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

from flint import arb

from proofs_check.kernel.polynomials import Atom
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import ONE, ZERO, Term, make, substitute
from proofs_check.search import closing
from proofs_check.search.algebra import all_atoms, complexity, to_term, variables
from proofs_check.search.attempt import Attempt, Option, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import rounded
from proofs_check.search.searcher import Searcher

#: Odd, so that the remainder has one sign.
_DEGREES = (3, 5, 7, 9, 13, 17, 23)
#: Only a goal that is this tight somewhere is worth the degree.
_CLOSE = 1e-4


def _bounds(kind: str, t: Term, n: int) -> tuple[Term, Term, Term, Term]:
    """Where they hold, a lower bound, exp(t) or log(1 + t), and an upper bound."""
    if kind == "exp":
        series = make("add", 1, *(t**k / math.factorial(k) for k in range(1, n + 1)))
        rest = t ** (n + 1) * 2 / math.factorial(n + 1)
        return make("<=", t, (n + 1) // 2), series, make("exp", t), series + rest
    series = make("add", *(t**k * (-1) ** (k + 1) / k for k in range(1, n + 1)))
    return make(">=", t, -ONE / 2), series - t ** (n + 1) * 2 / (n + 1), make("log", t + 1), series


def _small(a: Atom, point: Point) -> Term:
    """The t for which the atom is exp(t), or log(1 + t) plus a constant."""
    u = to_term(a.args[0])
    return u if a.kind == "exp" else u / rounded(point(u), 1) - 1


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    context, points = goal.context, engine.points(goal)
    p = context.difference(goal.formula)
    atoms = [a for a in all_atoms(p) if not a.closed and a.kind not in ("var", "sum", "abs")]
    plain = all(a.kind in ("exp", "log") and not complexity(a.args[0])[0] for a in atoms)
    if len(variables(goal.formula)) != 1 or not 0 < len(atoms) <= 2 or not plain:
        return
    ranges = (context.ranges.of(a.args[0]) for a in atoms)
    if not all(r.hi - r.lo < 20 for r in ranges):
        return
    gaps = [abs(arb(q(to_term(p)))) for q in points]
    if sum(gap < _CLOSE for gap in gaps) < 0.7 * len(points):
        return
    small = [(a, _small(a, points[len(points) // 2])) for a in atoms]
    for n in _DEGREES:
        parts = [_bounds(a.kind, t, n) for a, t in small]
        width = make("add", *(upper - lower for _, lower, _, upper in parts))
        valid = all(q.truth(part[0]) for q in points for part in parts)
        if valid and all(not arb(q(width)) * 30 > gap for q, gap in zip(points, gaps, strict=True)):
            yield Option(0, partial(_expand, small, n))
            return


def _expand(small: Sequence[tuple[Atom, Term]], n: int, attempt: Attempt) -> Proof:
    for a, value in small:
        t = attempt.new_variable("t")
        where, lower, middle, upper = _bounds(a.kind, t, n)
        for low, high in ((lower, middle), (middle, upper)):
            general = make("forall", t, make("implies", where, make("<=", low, high)))
            own = attempt.branch(attempt.goal.to_show(general))
            own.keep([])
            own.open(t)
            own.open()
            gap = (high - low) / middle if a.kind == "exp" else high - low
            for side in (-1, 1):
                own.slope(gap, t, ZERO, side, False)
            attempt.have(general, proof=own.finish(easy=True))
            attempt.have(substitute(where, {t: value}))
            attempt.instance(general, value)
    if proof := closing.ask(attempt.goal, [], ["nlsat"], 50 * closing.EFFORT):
        return attempt.steps + proof
    raise Stuck
