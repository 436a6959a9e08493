"""Moves that make a goal plainer: side conditions, equations, branches and floors."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.calculus import own_condition
from proofs_check.kernel.polynomials import Atom, factor, unwrap
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import RELATIONS, TRUE, Term, make, substitute, subterms
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    by_dependence,
    comparisons,
    is_stuck,
    roots,
    tidy,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option, Stuck
from proofs_check.search.closing import EFFORT, Proof, ask, by_arithmetic
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.focusing import focus

#: The operations that give rise to each kind of atom that a variable may stand in for.
_WRITTEN = {
    "call": ("call",),
    "floor": ("floor", "ceil", "even_floor"),
    "factorial": ("factorial", "binomial"),
}


def _unmet(goal: Goal, *terms: Term) -> Iterator[Term]:
    """What the normal form is waiting to know, innermost first."""
    for t in map(core, subterms(*terms)):
        condition = own_condition(t)
        if condition.op == "or":
            exponent = goal.context.normal(t.args[1]).value
            natural = exponent is not None and exponent.denominator == 1 and exponent >= 0
            condition = TRUE if natural else make(">", t.args[0], 0)
        if condition is not TRUE and is_stuck(goal.context.normal(t)):
            yield condition


def meet_conditions(attempt: Attempt, *terms: Term) -> bool:
    """Prove what can be proved of the terms' side conditions, and say whether there was any."""
    tried: set[Term] = set()
    before, budget, engine = attempt.goal, attempt.budget, attempt.engine
    attempt.budget, engine.nested = min(budget, 1), engine.nested + 1
    try:
        while wanted := next((c for c in _unmet(attempt.goal, *terms) if c not in tried), None):
            tried.add(wanted)
            if wanted is not attempt.goal.formula and not attempt.goal.context.holds(wanted):
                strict = {"!=": (">", "<"), ">=": (">",)}.get(wanted.op, ())
                if not any(attempt.may_have(make(op, *wanted.args), easy=True) for op in strict):
                    attempt.may_have(wanted)
    finally:
        attempt.budget, engine.nested = budget, engine.nested - 1
    return attempt.goal != before


def side_conditions(engine: Searcher, goal: Goal) -> Option | None:
    # A side condition's own proof leaves those of the hypotheses alone, or they would chase
    # each other in every order.
    hyps = () if engine.nested else (h for h in goal.context.hyps if h.op in RELATIONS)
    terms = (goal.formula, *hyps)

    def play(attempt: Attempt) -> Proof:
        if not meet_conditions(attempt, *terms):
            raise Stuck
        return attempt.finish()

    return Option(0, play) if any(_unmet(goal, *terms)) else None


def forced(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """In order. After a failed one of cost 0 nothing else is tried, since it lost nothing."""
    context = goal.context
    yield from _equations(goal)
    own = all_atoms(*map(context.difference, comparisons([goal.formula])))
    others = all_atoms(*map(context.difference, comparisons(context.hyps)))
    yield from focus(engine, goal)
    related = [a for a in others if atom_term(a).free & goal.formula.free]
    for a in reversed(own):
        if a.kind in ("max", "abs", "if"):
            yield from _split(goal, _first_branch(a))
        elif a.kind == "pow":
            yield from _split(goal, make(">", to_term(a.args[0]), 0))
            yield from _split(goal, make(">", to_term(-a.args[0]), 0))
            yield from _split(goal, make(">", to_term(a.args[1]), 0))
    floors = [a for a in own if a.kind == "floor"]
    if len(floors) > 1 or any(context.integers & set(a.args[0].atoms) for a in floors):
        yield from _remainders(goal, floors)
    for kind in ("call", "floor", "factorial"):
        opaque = [a for a in (*own, *others) if a.kind == kind and not a.closed]
        if opaque and (kind == "call" or opaque[0] in own):
            yield Option(1, partial(_generalise, list(dict.fromkeys(opaque))))
    for a in reversed(related):
        if a.kind in ("max", "abs"):
            yield from _split(goal, _first_branch(a))


def _first_branch(a: Atom) -> Term:
    """The condition under which a max, abs or if atom takes its first branch."""
    return make(">", to_term(a.args[0] - a.args[1] if a.kind == "max" else a.args[0]), 0)


def _split(goal: Goal, condition: Term) -> Iterator[Option]:
    if goal.context.sign(goal.context.difference(condition)) > {1}:
        yield Option(0, partial(Attempt.cases, condition=condition))


def _equations(goal: Goal) -> Iterator[Option]:
    """Remove a variable that the hypotheses pin down."""
    context = goal.context
    zeros = [p for p, signs in context.facts.items() if signs == {0} and p.terms]
    zeros += [p for p in context.facts if p.terms and context.sign(p) == {0}]
    vanishing = ([q for a in factor(p)[1] if 0 in context.sign(q := unwrap(a))] for p in zeros)
    for p in dict.fromkeys([*(found[0] for found in vanishing if len(found) == 1), *zeros]):
        for x in sorted(variables(to_term(p)), key=lambda x: x not in goal.formula.free):
            line = ((variable_atom(x), 1),)
            groups = by_dependence(p, x)
            solved = roots(p, x)
            if line in groups and set(groups) <= {line, ()} and 0 not in context.sign(groups[line]):
                value = tidy(context, to_term(-groups.get((), p - p)) / to_term(groups[line]))
                if x not in value.free and (value.is_explicit or not goal.formula.is_explicit):
                    yield Option(0, partial(_replace, x, value))
                    return
            elif len(solved) == 1 and len(to_term(p).free) == 1:
                yield Option(1, partial(_replace, x, solved[0]))
                return
            elif set(groups) == {((line[0][0], 2),), ()} and -1 not in context.sign(
                context.normal(x)
            ):
                square = tidy(context, to_term(-groups[()]) / to_term(groups[((line[0][0], 2),)]))
                yield Option(1, partial(_square_root, x, square))
                return


def _square_root(x: Term, square: Term, attempt: Attempt) -> Proof:
    """For a root that is given implicitly."""
    attempt.have(make(">=", square, 0), easy=True)
    root = make("sqrt", square)
    equal = attempt.branch(attempt.goal.to_show(make("==", x, root)))
    equal.keep([h for h in equal.goal.context.hyps if h.free <= equal.goal.formula.free])
    (y,) = equal.let("y", root)
    equal.have(make("and", make(">=", y, 0), make("==", y**2, square)), easy=True)
    closed = ask(equal.goal, [], ["nlsat"], 10 * EFFORT)
    if closed is None:
        raise Stuck
    attempt.rewrite({x: root}, equal.steps + closed)
    context = attempt.goal.context
    idle = [h for h in context.hyps if h.op == "==" and not context.difference(h).terms]
    attempt.keep([h for h in context.hyps if h not in idle and h is not make(">=", root, 0)])
    return attempt.finish()


def _replace(x: Term, value: Term, attempt: Attempt) -> Proof:
    attempt.rewrite({x: value})
    attempt.drop_trivial()
    return attempt.finish()


def _factorial_steps(attempt: Attempt, atoms: list[Atom], top: Term) -> list[Term]:
    """The arguments at which to unfold top!, to reach the nearest factorial a little below it."""
    context = attempt.goal.context
    gaps = [(context.normal(top) - a.args[0]).value for a in atoms]
    count = min((int(gap) for gap in gaps if gap in (1, 2, 3, 4)), default=0)
    return [top - i for i in range(count) if attempt.may_have(make(">=", top - i, 1), easy=True)]


def _generalise(atoms: list[Atom], attempt: Attempt) -> Proof:
    """Put a new variable for each call, floor or factorial, keeping what is known of it."""
    kind, known = atoms[0].kind, []
    for term in map(atom_term, atoms):
        if kind == "floor":
            u = term.args[0]
            known += [make("integer", term), make("<=", term, u), make("<", u, term + 1)]
        elif kind == "factorial":
            known += [make("integer", term), make(">=", term, 1)]
            for arg in _factorial_steps(attempt, atoms, term.args[0]):
                step = make("==", make("factorial", arg), arg * make("factorial", arg - 1))
                attempt.derive(step, ("factorial_step", arg))
        elif term.head.kind == "recurrence" and term.free & attempt.goal.formula.free:
            attempt.have(axiom("unfold", term), proof=by_arithmetic(axioms=[("unfold", term)]))
    if known:
        attempt.have(make("and", *known), easy=True)
    goal = attempt.goal
    ops = _WRITTEN[kind]
    written = [t for t in subterms(goal.formula, *goal.context.hyps) if t.op in ops]
    inside = (a for t in written for a in goal.context.normal(t).atoms)
    values = list(dict.fromkeys(atom_term(a) for a in inside if a.kind == kind and not a.closed))
    names = dict(zip(values, attempt.let("k" if kind == "floor" else "y", *values), strict=True))
    plain = {t: substitute(tidy(goal.context, t), names) for t in written}
    attempt.rewrite({t: new for t, new in plain.items() if new is not t})
    opaque = {*ops, "forall"}
    hyps = [h for h in attempt.goal.context.hyps if h.op != "==" or h.args[0] is not h.args[1]]
    attempt.keep([h for h in hyps if not any(t.op in opaque and t.free for t in subterms(h))])
    if any(t.op in ops and t.free for t in subterms(attempt.goal.formula)):
        raise Stuck
    return attempt.finish()


def _whole_and_fraction(x: Term, period: int, attempt: Attempt) -> Proof:
    """Write x as a multiple of `period` plus a remainder, so that whole parts leave the floors."""
    whole = make("floor", x / period)
    k, r = attempt.let("k", whole, x - whole * period)
    attempt.have(make("and", make("integer", k), make(">=", r, 0), make("<", r, period)), easy=True)
    if attempt.goal.context.holds(make("integer", x)):
        attempt.have(make("integer", r), easy=True)
    attempt.rewrite({x: k * period + r})
    return attempt.finish()


def _remainders(goal: Goal, floors: list[Atom]) -> Iterator[Option]:
    for x in variables(goal.formula):
        line = ((variable_atom(x), 1),)
        slopes = [a.args[0].terms[line] for a in floors if line in a.args[0].terms]
        lo, hi, _ = goal.context.ranges[line[0][0]]
        period = math.lcm(*(int(c.denominator) for c in slopes))
        if slopes and period <= 24 and not hi - lo <= period + 1:
            yield Option(1, partial(_whole_and_fraction, x, period))
            return
