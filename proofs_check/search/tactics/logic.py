"""Connectives, quantifiers and induction."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

from proofs_check.kernel.polynomials import Atom
from proofs_check.kernel.rules import Goal, bound_on
from proofs_check.kernel.terms import (
    RELATIONS,
    ZERO,
    Term,
    conjuncts,
    make,
    negate,
    num,
    substitute,
    subterms,
)
from proofs_check.search.algebra import (
    all_atoms,
    comparisons,
    depends,
    has_range,
    roots,
    tidy,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option
from proofs_check.search.closing import SIGN, Proof, by_arithmetic, each_conjunct
from proofs_check.search.sampling import rounded
from proofs_check.search.searcher import Searcher

MAX_INSTANCES = 24
MAX_ENUMERATION = 40


def opening(goal: Goal) -> Option | None:
    """The one thing to do with a conjunction, an implication or a `forall`."""
    if goal.formula.op == "and":
        return Option(0, _each)
    return Option(0, _open) if goal.formula.op in ("implies", "forall") else None


def _each(attempt: Attempt) -> Proof:
    parts, before = attempt.goal.formula.args, attempt.goal.context.hyps

    def apart(goal: Goal) -> Proof:
        """Of the earlier parts, only plain conditions help with a sum. The rest hinder."""
        if goal.context.holds(goal.formula):
            return SIGN
        own = attempt.branch(goal)
        own.keep([h for h in goal.context.hyps if h in before or _is_condition(h)])
        return own.finish()

    prove = apart if any(map(has_range, parts)) else attempt.prove
    return [{"rule": "each", "proofs": each_conjunct(attempt.goal, prove)}]


def _is_condition(h: Term) -> bool:
    return h.op != "forall" and (not has_range(h) or (h.op in RELATIONS and ZERO in h.args))


def _open(attempt: Attempt) -> Proof:
    x = attempt.open()
    if x is None:
        return attempt.finish()
    if attempt.goal.formula.op == "implies":
        attempt.open()
    own, context = variable_atom(x), attempt.goal.context
    lo, hi, _ = context.ranges[own]
    few = own in context.integers and hi - lo <= MAX_ENUMERATION and abs(lo) < 10**9
    if few and attempt.goal.formula.free == {x}:
        return one_by_one(x, rounded(lo.ceil(), 12), attempt)
    generals = [h for h in attempt.goal.context.hyps if h.op == "forall"]
    for general in generals if len(generals) <= 8 else generals[-8:]:
        attempt.engine.instances.add(attempt.instance(general, x))
    if proof := attempt.engine.prove(attempt.goal, min(attempt.budget, 0), attempt.depth + 1):
        return attempt.steps + proof
    # A range one longer than a hypothesis covers, as in an induction: its ends need their own case.
    for h in attempt.goal.context.hyps:
        if (
            any(g.args[1].op == "implies" for g in generals)
            and (top := bound_on(x, h, 1))
            and not top[1]
        ):
            return attempt.cases(make("<", x, top[0]), otherwise=partial(at_value, x, top[0]))
    return attempt.finish()


def one_by_one(n: Term, first: Term, attempt: Attempt) -> Proof:
    if attempt.goal.context.holds(attempt.goal.formula):
        return attempt.finish()
    later, here = partial(one_by_one, n, first + 1), partial(at_value, n, first)
    return attempt.cases(make(">=", n, first + 1), later, here, tested=False)


def at_value(x: Term, value: Term, attempt: Attempt) -> Proof:
    attempt.rewrite({x: value})
    return attempt.finish()


def _triggers(goal: Goal, general: Term, calls: list[Term]) -> Iterator[Term]:
    """The values of a `forall`'s variable that make one of its calls a call in sight."""
    j, body = general.args
    while body.op == "forall":
        body = body.args[1]
    for pattern in (t for t in subterms(body) if t.op == "call" and j in t.free):
        for call in (c for c in calls if c.head == pattern.head):
            for wanted, seen in zip(pattern.args, call.args, strict=True):
                if j in wanted.free and j not in (shift := tidy(goal.context, wanted - j)).free:
                    yield tidy(goal.context, seen - shift)


def meanings(engine: Searcher, goal: Goal) -> Option | None:
    """Write out the free functions that a witness gives, so that points can be drawn."""
    known = goal.context.meanings
    calls = [
        t for t in subterms(goal.formula, *goal.context.hyps) if t.op == "call" and t.head in known
    ]

    def play(attempt: Attempt) -> Proof:
        attempt.rewrite({call: substitute(call, {}, known) for call in calls}, SIGN)
        attempt.keep([h for h in attempt.goal.context.hyps if h.op != "forall"])
        return attempt.finish()

    return Option(0, play) if calls else None


def instances(engine: Searcher, goal: Goal) -> Option | None:
    hyps = goal.context.hyps
    generals = [h for h in hyps if h.op == "forall" and h.functions - goal.context.meanings.keys()]
    derived = {part for instance in engine.instances for part in conjuncts(instance)}
    ground = [goal.formula, *(h for h in reversed(hyps) if h not in derived)]
    calls = [t for t in subterms(*ground) if t.op == "call"] if generals else []
    wanted = dict.fromkeys(
        (g, at) for c in calls for g in generals for at in _triggers(goal, g, [c])
    )
    new = []
    for general, at in list(wanted)[:MAX_INSTANCES]:
        special = substitute(general.args[1], {general.args[0]: at})
        vacuous = special.op == "implies" and goal.context.holds(negate(special.args[0]))
        if not vacuous and not all(part in hyps for part in conjuncts(special)):
            new.append((general, at))

    def play(attempt: Attempt) -> Proof:
        for general, at in new:
            engine.instances.add(attempt.instance(general, at))
        return attempt.finish()

    return Option(0, play) if new else None


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    formula, context = goal.formula, goal.context
    # An equation between recurrences is an easier hypothesis of induction than its halves.
    recurs = formula.op == "==" and any(f.kind == "recurrence" for f in formula.functions)
    yield from _integer_options(engine, goal) if recurs and not has_range(formula) else ()
    if formula.op == "==":
        yield Option(0, partial(_from, [make(op, *formula.args) for op in ("<=", ">=")]))
    elif formula.op == "!=":
        for op in ("<", ">"):
            yield Option(0, partial(_from, [make(op, *formula.args)]))
    elif formula.op == "or" and formula.args:
        for part in formula.args:
            if not engine.is_false(goal.to_show(part)):
                yield Option(0, partial(_from, [part]))
        yield Option(0, partial(_either, formula))
    elif formula.op == "not" and formula.args[0].op == "forall":
        yield Option(0, lambda attempt: attempt.cases(formula.args[0]))
        yield from _counterexamples(engine, goal, formula.args[0])
    for h in context.hyps:
        parts = (
            h.args if h.op == "or" else (negate(h.args[0]), h.args[1]) if h.op == "implies" else ()
        )
        open_parts = [p for p in parts if not context.holds(negate(p))]
        if len(open_parts) > 1 and not any(map(context.holds, parts)) and h.free & formula.free:
            yield Option(1, partial(Attempt.cases, condition=open_parts[0]))
    yield from () if recurs or has_range(formula) else _integer_options(engine, goal)


def _counterexamples(engine: Searcher, goal: Goal, general: Term) -> Iterator[Option]:
    """Deny a `forall` at a value where it seems to fail."""

    j, body = general.args
    plain = goal.context.root.assume(*(h for h in goal.context.hyps if h.op != "forall"))
    edges = [r for c in comparisons([body]) for r in roots(plain.difference(c), j)]
    guesses = [
        *edges,
        *(num(k) for k in (1, 0, 2, 3, -1)),
        *(e + d for e in edges for d in (1, -1)),
    ]
    guesses += [(a + b) / 2 for a, b in combinations(edges, 2)]
    for at in list(dict.fromkeys(guesses))[:30]:
        special = substitute(body, {j: at}, goal.context.meanings)
        found = engine.sampler.points(plain, special)[:5]
        if found and all(p.truth(special, ties=True) is False for p in found):
            yield Option(0, partial(_denied, general, at))
            return


def _denied(general: Term, at: Term, attempt: Attempt) -> Proof:
    attempt.have(negate(substitute(general.args[1], {general.args[0]: at})))

    def absurd(branch: Attempt) -> Proof:
        branch.instance(general, at)
        branch.derive(branch.goal.formula)
        return branch.finish(easy=True)

    return attempt.cases(general, absurd, tested=False)


def _from(formulas: list[Term], attempt: Attempt) -> Proof:
    for formula in formulas:
        attempt.have(formula)
    return attempt.finish(easy=True)


def _either(formula: Term, attempt: Attempt) -> Proof:
    rest = make("or", *formula.args[1:])
    return attempt.cases(formula.args[0], otherwise=partial(_from, [rest]))


def _is_recursive(goal: Goal, a: Atom) -> bool:
    """Whether anything may tie its value at one integer to that at the one before."""
    if a.kind != "call" or a.head.kind != "free":
        return a.kind in ("call", "pow", "factorial")
    bodies = (h.args[1] for h in goal.context.hyps if h.op == "forall")
    return any(b.op == "forall" or sum(t.op == "call" for t in subterms(b)) > 1 for b in bodies)


def _integer_options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    context = goal.context
    atoms = all_atoms(*map(context.difference, comparisons([goal.formula])))
    for n in variables(goal.formula):
        own = variable_atom(n)
        lo, hi, _ = context.ranges[own]
        if own not in context.integers or not abs(lo) < 10**9:
            continue
        start = rounded(lo.ceil(), 12)
        few = hi - lo <= MAX_ENUMERATION
        peel = partial(Attempt.cases, condition=make(">=", n, start + 1))
        peel = partial(peel, otherwise=partial(at_value, n, start))
        recursive = any(_is_recursive(goal, a) and depends(a, n) for a in atoms)
        if few and (recursive or hi - lo <= 3 or not goal.formula.is_explicit):
            yield Option(0, peel)
        elif recursive or any(a.kind == "exp" and depends(a, n) for a in atoms):
            # A goal about one term of a sum seldom needs an induction of its own.
            termwise = engine.under_way["range"] and not goal.formula.is_explicit
            yield Option(0 if recursive and not termwise else 2, partial(_induction, n, start))
        if not recursive:
            yield Option(1 if few else 2, peel)


def _induction(n: Term, start: Term, attempt: Attempt) -> Proof:
    attempt.budget -= 1
    return induction(n, start, attempt, partial(at_value, n, start), Attempt.finish)


def induction(
    n: Term,
    start: Term,
    attempt: Attempt,
    base: Callable[[Attempt], Proof],
    step: Callable[[Attempt], Proof],
) -> Proof:
    """Split at `start`; above it, hand `step` the goal at n - 1 where its hypotheses hold."""
    earlier = attempt.induct(n, start)

    def above(branch: Attempt) -> Proof:
        if earlier.op == "implies" and branch.may_have(earlier.args[0]):
            index = branch.goal.context.hyps.index(earlier)
            premise = branch.goal.to_show(earlier.args[1])
            branch.have(earlier.args[1], proof=modus_ponens(premise, index))
        return step(branch)

    return attempt.cases(make(">=", n, start + 1), above, base, tested=False)


def modus_ponens(goal: Goal, index: int) -> Proof:
    """The conclusion of the implication at `index`, whose condition is among the hypotheses."""
    hyps = goal.context.hyps
    used = [index, *(hyps.index(part) for part in conjuncts(hyps[index].args[0]))]
    return by_arithmetic(used)
