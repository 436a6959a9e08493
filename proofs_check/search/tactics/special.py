"""Lambert's function by its inverse, and factorials by Stirling's formula."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from proofs_check.kernel.polynomials import Atom
from proofs_check.kernel.rules import Goal, equations
from proofs_check.kernel.terms import ONE, Term, conjuncts, make, substitute, subterms, var
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    comparisons,
    solve,
    stirling,
    tidy,
    to_term,
    variable_atom,
    variables,
)
from proofs_check.search.attempt import Attempt, Option, Stuck, shelved
from proofs_check.search.closing import Proof
from proofs_check.search.sampling import rounded
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.logic import one_by_one


def _atoms(goal: Goal, kind: str) -> list[Atom]:
    found = all_atoms(*map(goal.context.difference, comparisons([goal.formula])))
    return [a for a in found if a.kind == kind and not a.closed]


def forced(engine: Searcher, goal: Goal) -> Iterator[Option]:
    yield from _binomials(engine, goal)
    yield from (Option(1, partial(_invert, a)) for a in _atoms(goal, "lambertw")[-1:])


def _named(attempt: Attempt, ops: tuple[str, ...], names: dict[Term, Term]) -> dict[Term, Term]:
    """For each written term that holds one of the atoms, its form in their names."""
    goal = attempt.goal
    written = [t for t in subterms(goal.formula, *goal.context.hyps) if t.op in ops]
    plain = {t: tidy(goal.context, t) for t in written}
    return {t: new for t, form in plain.items() if (new := substitute(form, names)) is not form}


def _invert(a: Atom, attempt: Attempt) -> Proof:
    """Put w for W(u), and so w*exp(w) for u."""
    own, u, context = atom_term(a), to_term(a.args[0]), attempt.goal.context
    attempt.have(make(">=", u, -make("exp", -1)))
    attempt.derive(
        make("and", make("==", own * make("exp", own), u), make(">=", own, -1)), ("lambertw", u)
    )
    lo, hi, _ = context.ranges[a]
    for end, op, side in ((lo, ">=", -1), (hi, "<=", 1)):
        if end.is_finite():
            near = rounded(end, 2)
            edge = near * make("exp", near)
            with attempt.maybe():
                attempt.have(make(op, u, edge), easy=True)
                attempt.have(make(op, own, near), proof=_at_edge(attempt, op, a, near))
                continue
            attempt.may_have(make(op, own, rounded(end + side * abs(end) / 10**4, 6)), easy=True)
    attempt.may_have(make(">", own, 0), easy=True)
    (w,) = attempt.let("w", own)
    attempt.rewrite(_named(attempt, ("lambertw",), {own: w}))
    for x in variables(u):
        for root in list(solve(a.args[0], x, w * make("exp", w)))[:1]:
            with attempt.maybe():
                attempt.rewrite({x: root})
                attempt.drop_trivial()
                return attempt.finish()
    return attempt.finish()


def _at_edge(attempt: Attempt, op: str, a: Atom, near: Term) -> Proof:
    """That W(u) is on this side of `near`, as u is of near*exp(near)."""
    own = atom_term(a)
    branch = attempt.branch(attempt.goal.to_show(make(op, own, near)))
    (w,) = branch.let("w", own)
    branch.rewrite(_named(branch, ("lambertw",), {own: w}))
    branch.derive(make(op, w * make("exp", w), near * make("exp", near)))
    branch.keep([h for h in branch.goal.context.hyps if h.free == {w}])
    return branch.finish()


def resembles_stirling(goal: Goal) -> bool:
    """Whether a goal in one variable has pi, a logarithm, or a power such as n^n."""
    atoms = all_atoms(*map(goal.context.difference, comparisons([goal.formula])))
    alike = any(a.kind == "pi" or (a.kind == "log" and not a.closed) for a in atoms)
    return alike and goal.formula.op != "==" and len(variables(goal.formula)) == 1


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    if goal.formula.op in ("<", "<=", ">", ">=") and (atoms := _atoms(goal, "factorial")):
        formula = partial(_stirling, atoms)
        yield Option(0, formula)
        # Its error terms may be too coarse for the first few values.
        for n in variables(*map(atom_term, atoms))[:1]:
            lo = goal.context.ranges[variable_atom(n)].lo
            for count in (1, 12) if abs(lo) < 1000 and goal.formula.free == {n} else ():
                first = rounded(lo.ceil(), 12)
                later, early = make(">=", n, first + count), partial(one_by_one, n, first)
                yield Option(
                    0, partial(Attempt.cases, condition=later, then=formula, otherwise=early)
                )


def _binomials(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """The library's bounds on a binomial coefficient, where sample points say that one will do."""
    for t in (t for t in subterms(goal.formula) if t.op == "binomial" and t.free):
        for id in ("binomial-upper", "binomial-entropy", "binomial-lower"):
            values = dict(zip("nk", t.args, strict=True))
            lemma = shelved(id).at({var(x): value for x, value in values.items()})
            bound = conjuncts(lemma.conclusion)[-1].args[1]
            stronger = goal.to_show(substitute(goal.formula, {t: bound}))
            if goal.context.holds(lemma.premises) and not engine.is_false(stronger):
                yield Option(1, partial(_by_lemma, id, values, t, stronger.formula))


def _by_lemma(id: str, values: dict[str, Term], t: Term, stronger: Term, attempt: Attempt) -> Proof:
    attempt.have(stronger)
    attempt.apply(id, values)
    (y,) = attempt.let("y", t)
    attempt.derive(make(">=", y, 0))
    attempt.rewrite({t: y})
    return attempt.finish()


def _stirling(atoms: list[Atom], attempt: Attempt) -> Proof:
    """Put Stirling's form for each factorial, with a new variable for its error term."""
    for n in (to_term(a.args[0]) for a in atoms):
        if not attempt.may_have(make(">=", n, 1), easy=True):
            return attempt.cases(make(">=", n, 1), otherwise=partial(_vanishing, n))
    for a in atoms:
        own, n = atom_term(a), to_term(a.args[0])
        main = stirling(n)
        error = make("log", own) - main
        (r,) = attempt.let("r", error)
        within = make("and", make(">", r, ONE / (n * 12 + 1)), make("<", r, ONE / (n * 12)))
        attempt.derive(within, ("stirling", n))
        changes = _named(attempt, ("factorial", "binomial"), {own: make("exp", main + r)})
        equal = attempt.branch(attempt.goal.to_show(make("and", *equations(changes))))
        equal.rewrite({r: error})
        attempt.rewrite(changes, equal.finish(easy=True))
        context = attempt.goal.context
        attempt.keep([h for h in context.hyps if h.op != "==" or context.difference(h).terms])
    if _atoms(attempt.goal, "factorial"):
        raise Stuck
    return attempt.finish()


def _vanishing(n: Term, attempt: Attempt) -> Proof:
    attempt.derive(make("==", n, 0))
    return attempt.finish()
