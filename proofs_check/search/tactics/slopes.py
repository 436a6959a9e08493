"""Monotonicity: slide one variable to an edge or a critical point, along a derivative's sign."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations

from proofs_check.kernel.calculus import defined, derivative, regular
from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import Poly, constant, factor, monomial
from proofs_check.kernel.rules import Goal, bound_on
from proofs_check.kernel.terms import FALSE, ONE, RELATIONS, ZERO, Term, conjuncts, make, substitute
from proofs_check.search.algebra import (
    at_least_zero,
    by_dependence,
    complexity,
    depends,
    excess,
    is_strict,
    is_stuck,
    reduced,
    roots,
    tidy,
    to_term,
    variables,
)
from proofs_check.search.attempt import Attempt, Option
from proofs_check.search.closing import Proof, by_arithmetic
from proofs_check.search.numbers import is_finite
from proofs_check.search.numeric import Point
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics.focusing import numeric_bounds
from proofs_check.search.tactics.simplifying import meet_conditions

HALF = ONE / 2


@dataclass(frozen=True)
class Form:
    """`term` has the sign of the goal's excess wherever `divisor` is positive."""

    term: Term
    divisor: Term
    slope: Term
    #: The slope's normal form, and the complexity of its sign.
    normal_slope: Poly
    difficulty: tuple[int, int]


def bounds_on(goal: Goal, x: Term, points: Sequence[Point]) -> list[Term]:
    """Bounds of the form x <= b or x >= b that the hypotheses seem to imply but do not state."""
    context, found = goal.context, []
    for h in context.hyps:
        stated = bound_on(x, h, 1) or bound_on(x, h, -1)
        if h.op in RELATIONS and h.op != "!=" and x in h.free and not stated:
            for root in roots(context.difference(h), x):
                ops = ("<", ">") if h.op in ("<", ">") else ("<=", ">=")
                bounds = (make(op, x, tidy(context, root)) for op in ops)
                found += [b for b in bounds if all(p.truth(b, ties=True) for p in points[:30])]
    closed = {b.op[0] for b in found if not b.args[1].free}
    return found + [b for b in numeric_bounds(goal, x) if b.op[0] not in closed]


def _interior(goal: Goal, x: Term, bounds: Sequence[Term]) -> Context:
    strict = [
        make("<" if side == 1 else ">", x, b[0])
        for h in (*goal.context.hyps, *bounds)
        for side in (1, -1)
        if (b := bound_on(x, h, side)) and not b[1]
    ]
    return goal.context.assume(*strict)


def forms(goal: Goal, x: Term, points: Sequence[Point], bounds: Sequence[Term]) -> list[Form]:
    """The excess over each divisor that may make its derivative simpler, simplest first."""
    context, inside = goal.context, _interior(goal, x, bounds)
    written = excess(context, goal.formula)
    plain = reduced(context, written)
    if inside.absurd or regular(to_term(written), x, False) is FALSE:
        return []
    divisors = [constant(1)]
    groups = by_dependence(plain, x)
    for a in plain.atoms:
        if a.kind in ("log", "exp", "Phi") and any(a in dict(m) for m in groups):
            for e in {f(dict(m).get(a, 0) for m in plain.terms) for f in (max, min)}:
                terms = [(m, c) for m, c in plain.terms.items() if dict(m).get(a, 0) == e]
                whole = Poly(terms)
                divisors.append(whole if a.kind == "exp" else whole * monomial({a: -e}))
    divisors += [monomial(dict(m)) for m in list(groups)[:8]]
    # A factor without x would change nothing, and might vanish.
    divisors = [
        monomial({a: e for a, e in factor(d)[1].items() if depends(a, x)}) for d in divisors
    ]
    found: dict[Poly, Form] = {}
    for top, divisor in [(written, constant(1)), *((plain, d) for d in dict.fromkeys(divisors))]:
        below = to_term(divisor)
        signs = {p.sign(below) for p in points} - {None, 0}
        if len(signs) != 1 or (divisor.value != 1 and x not in below.free):
            continue
        below = below if signs == {1} else -below
        signed = inside if inside.holds(make(">", below, 0)) else inside.assume(make(">", below, 0))
        quotient = signed.normal(to_term(top) / below)
        key = (
            quotient.scaled(1 / abs(next(iter(quotient.terms.values()))))
            if quotient.terms
            else quotient
        )
        if key in found or regular(term := to_term(quotient), x, False) is FALSE:
            continue
        slope = derivative(term, x)
        normal = signed.normal(slope)
        if not is_stuck(normal) and len(normal.terms) <= 200:
            plainly = len(signed.sign(normal) - {0}) <= 1
            difficulty = (0, 0) if plainly else complexity(reduced(signed, normal))
            found[key] = Form(term, below, slope, normal, difficulty)
    return sorted(found.values(), key=lambda form: form.difficulty)


def anchors(goal: Goal, x: Term, form: Form, bounds: Sequence[Term]) -> list[Term]:
    stated = [
        b[0] for h in (*goal.context.hyps, *bounds) for s in (-1, 1) if (b := bound_on(x, h, s))
    ]
    critical = [tidy(goal.context, root) for root in roots(form.normal_slope, x)]
    guesses = [ZERO, ONE, HALF, *(y for y in variables(goal.formula) if y is not x)]
    return list(dict.fromkeys([*stated, *critical, *guesses]))


def fits(form: Form, x: Term, anchor: Term, points: Sequence[Point]) -> set[int] | None:
    """The sides of the anchor on which points lie, if the form seems to be least at the anchor."""
    start, sides = substitute(form.term, {x: anchor}), set()
    valued = 0
    for p in points:
        side = p.sign(x - anchor)
        if side and p.sign(form.slope) == -side:
            return None
        sides |= {side} if side else set()
    for p in points:
        if p.sign(start) == -1:
            return None
        valued += is_finite(p(start))
    for p in points[:: max(len(points) // 5, 1)]:
        side = p.sign(x - anchor)
        between = (p.moved(x, anchor + (x - anchor) * k / 100) for k in (1, 15, 50))
        if side and any(q.sign(form.slope) == -side for q in between):
            return None
    return sides if valued >= 0.8 * len(points) and sides else None


def options(engine: Searcher, goal: Goal) -> Iterator[Option]:
    points, context = engine.points(goal), goal.context
    here = complexity(reduced(context, excess(context, goal.formula)))
    plans: list[tuple[tuple[int, ...], Option]] = []
    for x in variables(to_term(excess(context, goal.formula))):
        bounds = bounds_on(goal, x, points)
        for form in forms(goal, x, points, bounds)[:5]:
            engine.tick()
            cost = 0 if form.difficulty < here or form.difficulty[0] == 0 else 1
            for anchor in anchors(goal, x, form, bounds):
                if sides := fits(form, x, anchor, points):
                    play = partial(_slide, form, x, anchor, sides, bounds)
                    murky = not context.holds(defined(anchor))
                    rank = (cost + murky, form.difficulty[0], anchor.size > 12, form.difficulty[1])
                    plans.append((rank, Option(cost + murky, play)))
                    break
            else:
                if ends := _concave_ends(goal, form, x, bounds, points):
                    play = partial(_concave, form, x, ends, bounds)
                    plans.append(((cost, form.difficulty[0], 2, 0), Option(cost, play)))
                elif (rivals := _rivals(goal, form, x, bounds, points)) is not None:
                    play = partial(Attempt.cases, condition=rivals)
                    plans.append(((1, form.difficulty[0], 3, 0), Option(1, play)))
    for _, option in sorted(plans, key=lambda plan: plan[0])[:6]:
        yield option


def _rivals(
    goal: Goal, form: Form, x: Term, bounds: Sequence[Term], points: Sequence[Point]
) -> Term | None:
    """A comparison of two anchors, if it is what decides between them."""
    usable = [a for a in anchors(goal, x, form, bounds) if goal.context.holds(defined(a))]
    for a, b in combinations(usable[:4], 2):
        parts = [[p for p in points if p.sign(a - b) == side] for side in (-1, 1)]
        if all(part and (fits(form, x, a, part) or fits(form, x, b, part)) for part in parts):
            return make(">=", a, b)
    return None


def with_divisor(form: Form, attempt: Attempt, rest: Callable[[Attempt], Proof]) -> Proof:
    """Go on where the divisor is positive; where it may vanish, that is a case of its own."""
    positive = make(">", form.divisor, 0)
    if attempt.goal.context.holds(positive) or attempt.may_have(positive):
        return rest(attempt)
    attempt.have(make(">=", form.divisor, 0))
    return attempt.cases(positive, rest)


def _slide(
    form: Form, x: Term, anchor: Term, sides: set[int], bounds: Sequence[Term], attempt: Attempt
) -> Proof:
    strict = is_strict(attempt.goal.formula)
    start = substitute(form.term, {x: anchor})
    touches = any(p.is_tie(start, ZERO) for p in attempt.engine.points(attempt.goal))

    def rest(attempt: Attempt) -> Proof:
        for bound in bounds:
            attempt.may_have(bound, easy=True)
        # The path forgets the hypotheses on x, and with them what they say of the others.
        for y in variables(attempt.goal.formula):
            for bound in numeric_bounds(attempt.goal, y) if y is not x else ():
                attempt.have(bound, easy=True)
        meet_conditions(attempt, anchor)
        one_side = make(">=" if sides == {1} else "<=", x, anchor)
        alone = len(sides) == 1 and attempt.may_have(one_side, easy=True)
        before = attempt.goal
        for side in sorted(sides) if alone else (-1, 1):
            attempt.slope(form.term, x, anchor, side, strict and touches)
        # The value at the anchor is proved without the slopes, which would only be in its way.
        grown = attempt.goal.context.hyps[len(before.context.hyps) :]
        value = attempt.branch(attempt.goal.to_show(at_least_zero(start, strict and not touches)))
        value.keep([h for h in attempt.goal.context.hyps if h not in grown])
        attempt.have(value.goal.formula, proof=value.finish())
        attempt.have(at_least_zero(form.term, strict), easy=True)
        return attempt.finish(easy=True)

    return with_divisor(form, attempt, rest)


def _concave_ends(
    goal: Goal, form: Form, x: Term, bounds: Sequence[Term], points: Sequence[Point]
) -> tuple[Term, Term] | None:
    """The two ends of x's range, if the form seems concave in x and not negative at them."""
    ends = []
    for side in (-1, 1):
        stated = (b[0] for h in (*goal.context.hyps, *bounds) if (b := bound_on(x, h, side)))
        values = ((b, substitute(form.term, {x: b})) for b in stated)
        usable = (b for b, v in values if all(is_finite(p(v)) and p.sign(v) != -1 for p in points))
        ends.append(next(usable, None))
    if ends[0] is None or ends[1] is None:
        return None
    bend = derivative(form.slope, x)
    return None if any(p.sign(bend) == 1 for p in points) else (ends[0], ends[1])


def _concave(
    form: Form, x: Term, ends: tuple[Term, Term], bounds: Sequence[Term], attempt: Attempt
) -> Proof:
    """Inside, the slope at x has a sign, and it keeps that sign on the way to one of the ends."""
    strict = is_strict(attempt.goal.formula)

    def towards(side: int, z: Term, attempt: Attempt) -> Proof:
        end = ends[side < 0]
        attempt.have(make(">=" if side < 0 else "<=", x, z), easy=True)
        attempt.slope(form.term, x, end, side, False)
        return attempt.finish(easy=True)

    def inside(attempt: Attempt) -> Proof:
        about_x = [h for h in attempt.goal.context.hyps if x in h.free]
        (z,) = attempt.let("z", x)
        for h in about_x:
            if bound_on(x, h, 1) or bound_on(x, h, -1):
                attempt.have(substitute(h, {x: z}), proof=_by_equality(attempt, h))
        rising = make(">=", substitute(form.slope, {x: z}), 0)
        return attempt.cases(rising, partial(towards, 1, z), partial(towards, -1, z))

    def rest(attempt: Attempt) -> Proof:
        for bound in bounds:
            attempt.may_have(bound, easy=True)
        for end in ends:
            attempt.have(at_least_zero(substitute(form.term, {x: end}), strict))
        below_top = partial(Attempt.cases, condition=make("<", x, ends[1]), then=inside)
        return attempt.cases(make(">", x, ends[0]), below_top)

    return with_divisor(form, attempt, rest)


def _by_equality(attempt: Attempt, h: Term) -> Proof:
    hyps = attempt.goal.context.hyps
    used = [i for i, other in enumerate(hyps) if other in conjuncts(h) or other.op == "=="]
    return by_arithmetic(used)
