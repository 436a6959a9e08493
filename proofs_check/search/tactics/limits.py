"""Arguments at infinity: a function that falls to its limit, and a tail that growth settles."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import Term, implies, make, substitute
from proofs_check.search import growth
from proofs_check.search.algebra import (
    all_atoms,
    at_least_zero,
    depends,
    excess,
    is_strict,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.slopes import Form, bounds_on, forms, with_divisor


def _unbounded(goal: Goal, x: Term) -> bool:
    return not goal.context.ranges[variable_atom(x)].hi.is_finite()


def to_infinity(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """For a goal with Phi, whose values are known only by its derivative and its limits."""
    p, points = excess(goal.context, goal.formula), engine.points(goal)
    for x in variables(to_term(p)):
        if not any(a.kind == "Phi" and depends(a, x) for a in all_atoms(p)):
            continue
        if not goal.context.ranges[variable_atom(x)].lo.is_finite():
            negative = goal.context.holds(make("<=", x, 0))
            split = partial(Attempt.cases, condition=make(">", x, 0))
            yield Option(0, partial(_mirrored, x) if negative else split)
            continue
        for form in forms(goal, x, points, bounds_on(goal, x, points))[:4]:
            if all(q.sign(form.slope) != 1 for q in points):
                yield Option(0, partial(_falling, form, x))


def _mirrored(x: Term, attempt: Attempt) -> Proof:
    (w,) = attempt.let("w", -x)
    attempt.rewrite({x: -w})
    attempt.drop_trivial()
    return attempt.finish()


def _falling(form: Form, x: Term, attempt: Attempt) -> Proof:
    """The form only falls beyond x, and comes as near to a limit of at least 0 as one likes."""
    strict = is_strict(attempt.goal.formula)

    def rest(attempt: Attempt) -> Proof:
        m, d = attempt.new_variable("_m"), attempt.new_variable("_d")
        there = substitute(form.term, {x: m})
        context = attempt.goal.context.assume(make(">", d, 0), make(">=", m, x + 1))
        if (plan := growth.plan(attempt.engine, context, m, make(">=", there, -d))) is None:
            raise Stuck

        def falls(anchor: Term, sharply: bool, own: Attempt) -> Proof:
            own.open(m)
            own.open()
            own.slope(-there, m, anchor, 1, sharply)
            own.derive(own.goal.formula)
            return own.finish(easy=True)

        def settles(own: Attempt) -> Proof:
            own.open(d)
            own.open(m)
            own.open()
            own.derive(make(">=", m, x + 1))
            plan.play(own)
            return own.finish(easy=True)

        # A strict goal is shown weakly one step further on.
        start = x + 1 if strict else x
        top = substitute(form.term, {x: start})
        if strict:
            general = make("forall", m, implies(make(">", m, x), make("<", there, form.term)))
            attempt.have(
                general, proof=falls(x, True, attempt.branch(attempt.goal.to_show(general)))
            )
            attempt.instance(general, start)
        values = {f"f({m.head})": there, f"N({d.head})": make("max", plan.threshold, x + 1)}
        attempt.apply(
            "limit-bound", values | {"a": start, "c": top}, settles, partial(falls, start, False)
        )
        attempt.lean()
        attempt.have(at_least_zero(form.term, strict), easy=True)
        return attempt.finish(easy=True)

    return with_divisor(form, attempt, rest)


def far_out(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """In one variable: leave a bounded range, by settling all beyond a threshold."""
    names = variables(goal.formula)
    if len(names) == 1 and _unbounded(goal, names[0]):
        yield Option(1, partial(_beyond, names[0]))


def _beyond(x: Term, attempt: Attempt) -> Proof:
    plan = growth.plan(attempt.engine, attempt.goal.context, x, attempt.goal.formula)
    if plan is None or plan.threshold.free:
        raise Stuck

    def far(branch: Attempt) -> Proof:
        plan.play(branch)
        return branch.finish(easy=True)

    return attempt.cases(make(">=", x, plan.threshold), far)
