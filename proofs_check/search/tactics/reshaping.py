"""Other shapes of the same inequality: factors, logarithms, term against term."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from flint import arb
from gmpy2 import mpq

from proofs_check.kernel.polynomials import NIL, Poly
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import RELATIONS, Term, make, negate
from proofs_check.search import closing
from proofs_check.search.algebra import (
    all_atoms,
    at_least_zero,
    complexity,
    excess,
    is_strict,
    open_factors,
    reduced,
    sides,
    summands,
    tidy,
    to_term,
)
from proofs_check.search.attempt import Attempt, Option, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.numeric import Point
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.substitutions import fewer_variables


def _from(formulas: Sequence[Term], attempt: Attempt) -> Proof:
    """Prove each formula apart from the others, and then the goal from them all."""
    start = attempt.goal
    if any(attempt.engine.is_false(start.to_show(f)) for f in formulas):
        raise Stuck
    for formula in formulas:
        own = attempt.branch(attempt.goal.to_show(formula))
        own.keep(start.context.hyps)
        attempt.have(formula, proof=own.finish())
    return attempt.finish(easy=True)


def first(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """The reshapings that are better tried before any derivative."""
    context, points = goal.context, engine.points(goal)
    p = excess(context, goal.formula)
    _, rest = open_factors(context, p)
    if len(rest) > 1:
        yield from _by_factors(goal, rest, points)
    yield from _logarithms(goal, p, points)
    yield from fewer_variables(goal, p)
    yield from _term_against_term(goal, p, points)


def _by_factors(
    goal: Goal, factors: Sequence[tuple[Poly, object]], points: Sequence[Point]
) -> Iterator[Option]:
    wanted = []
    for q, e in sorted(factors, key=lambda pair: complexity(pair[0])):
        term, signs = to_term(q), {p.sign(to_term(q)) for p in points}
        if mpq(e) % 2 == 0 and not is_strict(goal.formula):
            continue
        if signs >= {-1, 1}:
            yield Option(0, partial(Attempt.cases, condition=make(">", term, 0)))
            return
        formula = at_least_zero(-term if -1 in signs else term, is_strict(goal.formula))
        if goal.context.holds(formula):
            continue
        wanted.append(formula)
    if wanted:
        yield Option(0, partial(_from, wanted))


def _logarithms(goal: Goal, p: Poly, points: Sequence[Point]) -> Iterator[Option]:
    """Compare logarithms, if that frees a variable exponent or turns a product into a sum."""
    context = goal.context
    plain = reduced(context, p)
    written = [context.normal(side) for side in goal.formula.args]
    pairs = [tuple(written[:: -1 if goal.formula.op in ("<", "<=") else 1]), sides(plain)]
    for power in (a for a in plain.atoms if a.kind == "exp" and not a.closed):
        part = Poly((m, c) for m, c in plain.terms.items() if power in dict(m))
        pairs += [(part, part - plain), (plain - part, -part)]
    ranked = {}
    for large, small in dict.fromkeys(pairs):
        a, b = to_term(large), to_term(small)
        if not large.terms or not small.terms or any(q.sign(a) == -1 for q in points):
            continue
        signed = context.assume(make(">", a, 0), make(">", b, 0))
        logs = signed.normal(make("log", a) - make("log", b))
        if signed.absurd or not any(q.sign(b) == 1 for q in points):
            continue
        before, after = _awkwardness(plain), _awkwardness(logs)
        buried = any(
            a.kind == "log"
            and a not in all_atoms(plain)
            and complexity(a.args[0])[0]
            and len(a.args[0].terms) > 1
            for a in logs.atoms
        )
        if buried and after[0] >= before[0]:
            continue
        doubtful = buried or after == before or any(q.sign(b) == -1 for q in points)
        if after < before or (after == before and before[0]):
            ranked[logs] = (
                after,
                complexity(logs),
                Option(int(doubtful), partial(_take_logs, a, b)),
            )
    for *_, option in sorted(ranked.values(), key=lambda r: r[:2])[:2]:
        yield option


def _awkwardness(p: Poly) -> tuple[int, int]:
    """How many exponentials p has, and how many roots of anything but a variable's polynomial."""
    exponentials = sum(a.kind == "exp" and not a.closed for a in all_atoms(p))
    powers = {(a, e) for m in p.terms for a, e in m if not a.closed}
    logs = any(a.kind == "log" for a, _ in powers)
    awkward = sum(e.denominator > 1 or (a.kind == "log" and e > 1) for a, e in powers if logs)
    return exponentials, awkward + sum(e.denominator > 3 for _, e in powers)


def _take_logs(large: Term, small: Term, attempt: Attempt) -> Proof:
    strict = is_strict(attempt.goal.formula)

    def positive(attempt: Attempt) -> Proof:
        attempt.have(make(">", large, 0))
        difference = tidy(attempt.goal.context, make("log", large) - make("log", small))
        attempt.have(at_least_zero(difference, strict))
        fact = ("log_monotone", large, small)
        if proof := closing.ask(attempt.goal, [fact], ["linear", "smt"], closing.EFFORT):
            return attempt.steps + proof
        raise Stuck

    if attempt.may_have(make(">", small, 0)):
        return positive(attempt)
    return attempt.cases(make(">", small, 0), positive)


def _term_against_term(goal: Goal, p: Poly, points: Sequence[Point]) -> Iterator[Option]:
    """Give each negative term a share of a positive one that seems to dominate it."""
    context = goal.context
    if complexity(p)[0] == 0 and all(e.denominator == 1 for m in p.terms for _, e in m):
        return
    parts = summands(p)
    signs = [{q.sign(to_term(part)) for q in points} - {0, None} for part in parts]
    good = [part for part, s in zip(parts, signs, strict=True) if -1 not in s]
    bad = [-part for part in parts if part not in good]
    if len(parts) < 3 or not good or not bad or len(parts) > 10:
        return
    needs = []
    for small in bad:
        ratios = [(_largest(points, to_term(small) / to_term(large)), large) for large in good]
        needs.append((small, *min(ratios, key=lambda pair: pair[0])))
    wanted = [at_least_zero(to_term(large), False) for large in good]
    for large in good:
        mine = [(small, need) for small, need, chosen in needs if chosen is large]
        total = sum(need for _, need in mine)
        if total > 1:
            return
        spare = (1 - total) / max(len(mine), 1)
        for small, need in mine:
            share = mpq(1) if len(mine) == 1 else mpq(int((need + spare) * 1024), 1024)
            wanted.append(make(">=", to_term(large.scaled(share)), to_term(small)))
    yield Option(0, partial(_from, [w for w in wanted if not context.holds(w)]))


def _largest(points: Sequence[Point], ratio: Term) -> float:
    values = (arb(p(ratio)) for p in points)
    return max((float(min(v.mid(), arb(9))) for v in values if v.is_finite()), default=9.0)


def split_sum(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """Two sums that are each not negative."""
    p = reduced(goal.context, excess(goal.context, goal.formula))
    if len(to_term(p).free) < 2 or len(p.terms) > 8:
        return
    parts, points = summands(p), engine.points(goal)
    for size in (2, 3):
        for chosen in combinations(parts, size):
            some = sum(chosen, NIL)
            halves = [at_least_zero(to_term(q), False) for q in (some, p - some)]
            if size < len(parts) and all(q.truth(h) is not False for h in halves for q in points):
                yield Option(1, partial(_from, halves))
                return


def contradictions(engine: Searcher, goal: Goal) -> Iterator[Option]:
    """With no point in sight, try to deny one hypothesis from the others."""
    hyps = goal.context.hyps
    if not all(h.is_explicit and h.op != "forall" for h in hyps):
        return
    for h in [h for h in reversed(hyps) if h.op in RELATIONS][:6]:
        others = goal.keeping([o for o in hyps if o is not h]).to_show(negate(h))
        if engine.points(others) and not engine.is_false(others):
            yield Option(0, partial(_deny, h))


def _deny(h: Term, attempt: Attempt) -> Proof:
    own = attempt.branch(attempt.goal.to_show(negate(h)))
    own.keep([other for other in attempt.goal.context.hyps if other is not h])
    attempt.have(negate(h), proof=own.finish())
    return attempt.finish(easy=True)
