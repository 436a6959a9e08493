"""Changes of variable."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import combinations, permutations

from proofs_check.kernel.calculus import defined
from proofs_check.kernel.polynomials import Poly
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import RELATION_OF, Term, fresh, make, substitute, subterms
from proofs_check.search.algebra import (
    all_atoms,
    at_least_zero,
    atom_term,
    complexity,
    depends,
    excess,
    is_strict,
    reduced,
    solve,
    tidy,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option
from proofs_check.search.closing import Proof
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.simplifying import meet_conditions
from proofs_check.search.tactics.slopes import bounds_on


def _change(x: Term, forward: Term, backward: Term, y: Term, attempt: Attempt) -> Proof:
    """Put y = forward(x) for x = backward(y), and restate the bounds in terms of y."""
    meet_conditions(attempt, forward)
    (new,) = attempt.let(y.head, forward)
    for op in (">", "<", ">=", "<="):
        if attempt.goal.context.holds(make(op, forward, 0)):
            attempt.have(make(op, new, 0), easy=True)
            break
    backward = tidy(attempt.goal.context, substitute(backward, {y: new}))
    equation = attempt.branch(attempt.goal.to_show(make("==", x, backward)))
    equation.rewrite({new: forward})
    attempt.rewrite({x: backward}, equation.finish(easy=True))
    context = attempt.goal.context
    idle = [h for h in context.hyps if h.op == "==" and not context.difference(h).terms]
    attempt.keep([h for h in context.hyps if h not in idle and not context.root.holds(h)])
    for bound in bounds_on(attempt.goal, new, attempt.engine.points(attempt.goal)):
        attempt.may_have(bound, easy=True)
    plain = reduced(attempt.goal.context, excess(attempt.goal.context, attempt.goal.formula))
    attempt.have(at_least_zero(to_term(plain), is_strict(attempt.goal.formula)))
    return attempt.finish(easy=True)


def _spare(goal: Goal) -> Term:
    return fresh("_w", goal.formula, *goal.context.hyps)


def fewer_variables(goal: Goal, p: Poly) -> Iterator[Option]:
    """A new variable in which the goal no longer mentions one of the others."""
    context, names, w = goal.context, variables(to_term(p)), _spare(goal)
    if not 2 <= len(names) <= 4 or complexity(p)[0] == 0:
        return
    inner = [q for a in all_atoms(p) if a.kind in ("log", "exp", "Phi") for q in a.args]
    written = [t.args[0] for t in subterms(goal.formula) if t.op in ("log", "exp", "Phi")]
    mixed = [q for q in (*inner, *map(context.normal, written)) if len(to_term(q).free) > 1]
    guesses = [*mixed, *(context.normal(x / y) for x, y in permutations(names, 2))]
    guesses += [context.normal(x * y) for x, y in combinations(names, 2)]
    guesses += [context.normal(x - y) for x, y in combinations(names, 2)]
    for q in list(dict.fromkeys(guesses))[:14]:
        forward = to_term(q)
        for x in variables(forward)[:2]:
            backward = next(solve(q, x, w), None)
            if backward is None or not context.holds(defined(forward)):
                continue
            signs = context.sign(q)
            known = [make(RELATION_OF[signs], w, 0)] if signs in RELATION_OF else []
            changed = goal.given(*known).rewritten({x: backward})
            if changed.context.absurd or not changed.context.holds(defined(backward)):
                continue
            left = to_term(reduced(changed.context, excess(changed.context, changed.formula)))
            if len(left.free) < len(names):
                yield Option(0, partial(_change, x, forward, backward, w))
                return


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """Changes of one variable: to tame an exponent, or to bring infinity to 0."""
    context, w = goal.context, _spare(goal)
    p = reduced(context, excess(context, goal.formula))
    atoms = all_atoms(p)
    for x in variables(to_term(p)):
        own = variable_atom(x)
        holders = [a for a in atoms if any(own in q.atoms for q in a.args)]
        if len(holders) == 1 and own not in p.atoms and holders[0].kind in ("log", "exp"):
            forward = atom_term(holders[0])
            for backward in list(solve(context.normal(forward), x, w))[:1]:
                yield Option(0, partial(_change, x, forward, backward, w))
        lo, hi, _ = context.ranges[own]
        if hi.is_finite() or x.head.startswith("_w"):
            continue
        sums = (a for a in atoms if a.kind == "log" and len(a.args[0].terms) > 1)
        exponents = (m for a in atoms if a.kind == "exp" for m in a.args[0].terms)
        settles = any(depends(a, x) for a in sums) or any(
            dict(m).get(own, 0) < 0 for m in exponents
        )
        if settles and context.holds(make(">", x, 0)):
            yield Option(0, partial(_change, x, make("inv", x), make("inv", w), w))
        if lo.is_finite() and own not in p.atoms and all(a.kind == "exp" for a in holders):
            yield Option(1, partial(_change, x, make("exp", -x), -make("log", w), w))
