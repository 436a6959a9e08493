"""Dropping the hypotheses that a goal does not need, while keeping the bounds that they give."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import product

from proofs_check.kernel.rules import Goal, bound_on
from proofs_check.kernel.terms import TRUE, ZERO, Term, make
from proofs_check.search.algebra import variable_atom, variables
from proofs_check.search.attempt import Attempt, Option
from proofs_check.search.closing import Proof
from proofs_check.search.sampling import rounded
from proofs_check.search.searcher import Searcher


def numeric_bounds(goal: Goal, x: Term) -> list[Term]:
    """The bounds on x that the context has worked out and no hypothesis states, rounded."""
    context, found = goal.context, []
    lo, hi, _ = context.ranges[variable_atom(x)]
    for end, side, ops in ((lo, -1, (">", ">=")), (hi, 1, ("<", "<="))):
        stated = [b[0] for h in context.hyps if (b := bound_on(x, h, side)) and not b[0].free]
        slack = abs(end) / 10**9
        near = (abs(context.ranges.of(context.normal(b)).lo - end) <= slack for b in stated)
        strict = make(ops[0], x, 0)
        if end.is_zero() and context.holds(strict) and strict not in context.hyps:
            stated_strictly = any(bound_on(x, h, side) == (ZERO, True) for h in context.hyps)
            found += [] if stated_strictly else [strict]
        elif end.is_finite() and not any(near):
            values = (rounded(end, 12), rounded(end + side * abs(end) / 10**4, 6))
            bounds = (make(op, x, value) for value in values for op in ops)
            found += [next(filter(context.holds, bounds), TRUE)]
    return [b for b in found if b is not TRUE]


def focus(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """Drop the hypotheses on other variables, if sample points say that the goal survives."""
    context, inside = goal.context, goal.formula.free
    plain = [h for h in context.hyps if h.is_explicit and h.op != "forall"]
    outside = [x for x in variables(*context.hyps) if x not in inside]
    if (
        not inside
        or not goal.formula.is_explicit
        or (not outside and len(plain) == len(context.hyps))
    ):
        return
    own = [h for h in plain if h.free and h.free <= inside]
    bounds = [b for x in variables(goal.formula) for b in numeric_bounds(goal, x)]
    through = []
    for x in outside:
        lows, highs = ([b for h in plain if (b := bound_on(x, h, s))] for s in (-1, 1))
        for (lo, open_lo), (hi, open_hi) in product(lows, highs):
            if (lo.free | hi.free) and lo.free | hi.free <= inside:
                through.append(make("<" if open_lo or open_hi else "<=", lo, hi))
    near = inside.union(*(h.free for h in plain if h.free & inside))
    wider = [h for h in plain if h.free and h.free <= near]
    wider_bounds = [b for x in variables(*near) for b in numeric_bounds(goal, x)]
    for kept, added in ((own, bounds), (own, bounds + through), (wider, wider_bounds), (plain, [])):
        smaller = goal.keeping([*kept, *added])
        if (
            len(kept) < len(context.hyps)
            and engine.points(smaller)
            and not engine.is_false(smaller)
        ):
            yield Option(1, partial(_narrow, kept, added))
            return


def _narrow(kept: list[Term], added: list[Term], attempt: Attempt) -> Proof:
    for formula in added:
        attempt.have(formula, easy=True)
    attempt.keep([*kept, *added])
    return attempt.finish()
