"""Chooses among the moves for a goal with a sum, a product or an integral."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import product

from proofs_check.kernel.calculus import derivative
from proofs_check.kernel.rules import bound_on
from proofs_check.kernel.terms import RANGED, RELATIONS, ZERO, Term, make, negate, subterms
from proofs_check.search import closing
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    complexity,
    has_range,
    is_strict,
    is_stuck,
    open_factors,
    tidy,
    to_term,
    variables,
)
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.ranges import (
    bounds,
    convergence,
    convexity,
    divergence,
    exact,
    guesses,
    induction,
    reshaping,
)
from proofs_check.search.ranges.moves import (
    fold,
    name_totals,
    replace_total,
    sign_of,
    with_value,
    written_out,
)
from proofs_check.search.ranges.replacing import Move, all_candidates, replacements, sides_needed
from proofs_check.search.ranges.spans import (
    TESTS,
    Span,
    coefficient,
    evident,
    same_range,
    seems_false,
    spans_in,
    totals,
)
from proofs_check.search.tactics import logic

_FOR_INTEGRALS = (reshaping.at_kink, reshaping.by_scaling)
#: How many first values of a counter may be checked one by one, to leave room for a bound.
_FIRST_VALUES = (1, 3, 7, 16, 30)


def prove(attempt: Attempt) -> Proof:
    with attempt.engine.nesting("range"):
        for move in _moves(attempt):
            attempt.engine.tick()
            with attempt.maybe():
                return attempt.steps + move(attempt.branch(attempt.goal))
    raise Stuck


def _moves(attempt: Attempt) -> Iterator[Move]:
    goal, formula = attempt.goal, attempt.goal.formula
    if not has_range(formula):
        yield _without_totals
    if formula.op in RELATIONS:
        attempt.keep([h for h in goal.context.hyps if h.op != "forall" or not h.is_explicit])
        goal = attempt.goal
    if written_out(attempt):
        yield Attempt.finish
        return
    yield _linearly
    if not has_range(formula):
        yield from _from_hypotheses(attempt)
    elif formula.op not in RELATIONS:
        yield from (option.play for option in logic.options(attempt.engine, goal))
    elif (edge := _at_edge(attempt, stuck=True)) is not None:
        yield edge
    elif (test := next((t for t in formula.args if t.op in TESTS), None)) and ZERO in formula.args:
        converges = not goal.context.assume(make("==", test, 0)).holds(formula)
        decide = convergence.prove if converges else divergence.refute
        yield partial(decide, span=Span.of(test, attempt))
    elif attempt.budget < 0:
        yield _by_names
    elif not seems_false(attempt, formula):
        spans = spans_in(attempt, formula)
        if (first := _first_move(attempt, spans)) is not None:
            yield first
        else:
            yield from _options(attempt, spans)


def _without_totals(attempt: Attempt) -> Proof:
    attempt.lean()
    return attempt.finish()


def _linearly(attempt: Attempt) -> Proof:
    if proof := closing.linear(attempt.goal):
        return proof
    raise Stuck


def _by_names(attempt: Attempt) -> Proof:
    name_totals(attempt)
    return attempt.finish()


def _by_signs_and_names(spans: Sequence[Span], attempt: Attempt) -> Proof:
    for span in spans if attempt.budget >= 0 else ():
        sign_of(attempt, span)
    return _by_names(attempt)


def _from_hypotheses(attempt: Attempt) -> Iterator[Move]:
    """For a goal without totals, whose variables the hypotheses tie to some."""
    goal = attempt.goal
    tied = [h for h in goal.context.hyps if h.op in RELATIONS and spans_in(attempt, h)]
    if tied:
        yield partial(_by_signs_and_names, spans_in(attempt, *tied))
    outermost = attempt.engine.under_way["range"] == 1
    for h in tied if attempt.budget >= 0 and outermost else ():
        yield partial(_deny, h)


def _deny(h: Term, attempt: Attempt) -> Proof:
    """Were the goal false, so would this hypothesis be."""

    def absurd(branch: Attempt) -> Proof:
        own = branch.branch(branch.goal.to_show(negate(h)))
        own.keep([other for other in own.goal.context.hyps if other is not h])
        branch.have(negate(h), proof=own.finish())
        return branch.finish(easy=True)

    return attempt.cases(attempt.goal.formula, otherwise=absurd, tested=False)


def _first_move(attempt: Attempt, spans: Sequence[Span]) -> Move | None:
    """A move that loses nothing, if one is due."""
    context = attempt.goal.context
    for span in spans:
        if not span.is_infinite and not evident(attempt, make(">=", span.width, 0)):
            return partial(Attempt.cases, condition=make(">=", span.width, 0), tested=False)
    p = context.difference(attempt.goal.formula)
    if sum(
        sign_of(attempt, span)
        for span in spans
        if coefficient(attempt.goal.context, p, span) is None
    ):
        return Attempt.finish
    for a in reversed(all_atoms(p)):
        if a.kind in ("abs", "max", "if") and has_range(atom_term(a)):
            test = a.args[0] - a.args[1] if a.kind == "max" else a.args[0]
            return partial(Attempt.cases, condition=make(">", to_term(test), 0), tested=False)
    return None


def _options(attempt: Attempt, spans: Sequence[Span]) -> Iterator[Move]:
    goal, formula = attempt.goal, attempt.goal.formula
    p = goal.context.difference(formula)
    linear = all(coefficient(attempt.goal.context, p, span) is not None for span in spans)
    known = all_atoms(*(goal.context.normal(t) for t in totals(*goal.context.hyps)))
    if not linear or all(goal.context.normal(span.total).atoms[0] in known for span in spans):
        yield _by_names
    for span in spans:
        yield partial(reshaping.without_branches, span=span)
    for span in spans:
        if formula.op == "==" or span.is_real or span.total.free or span.is_infinite:
            yield partial(_evaluated, span)
        yield partial(reshaping.inner_values, span=span)
        yield from (partial(move, span=span) for move in _FOR_INTEGRALS if span.is_real)
    for span in (span for span in spans if not span.body.is_explicit):
        # Only with the limit's variable taken out of the terms can induction start.
        constants = [t for t in totals(span.body) if span.k not in t.free]
        apart = attempt.engine.under_way["apart"] and len(span.shape(goal).terms) > 1
        if apart or span.hi.free & span.body.free or (constants and formula.op == "=="):
            yield partial(reshaping.by_linearity, span=span)
    yield from reshaping.aligned(attempt, spans)
    if linear and len(spans) > 1 and not attempt.engine.under_way["apart"]:
        yield partial(_folded, spans)
    yield from _either_way(attempt, spans)
    yield from (
        move for span in spans if span.kind == "sum" for move in _by_direction(attempt, span)
    )
    if not formula.is_explicit:
        yield partial(convexity.cauchy_schwarz, spans=spans)
        if any(span.body.is_explicit for span in spans):
            yield _by_explicit_totals
    for move in (reshaping.as_exponential, reshaping.at_kink, reshaping.by_linearity):
        yield from (partial(move, span=span) for span in spans)
    for span in spans:
        if attempt.budget > 0 or formula.op == "==" or complexity(span.shape(goal))[0] == 0:
            yield partial(_evaluated, span, patient=True)
    if formula.op in ("==", "!="):
        yield from (option.play for option in logic.options(attempt.engine, goal))
        return
    yield from filter(None, [_at_edge(attempt)])
    if formula.is_explicit and not attempt.engine.under_way["first values"]:
        for n, start in induction.counters(attempt, spans):
            for count in _FIRST_VALUES if not start.free else ():
                yield partial(_past_first_values, n, start, count, spans)


def _either_way(attempt: Attempt, spans: Sequence[Span]) -> Iterator[Move]:
    """The moves that may succeed once the first values of a counter are set aside."""
    inequality = attempt.goal.formula.op not in ("==", "!=")
    if inequality and len(spans) == 1:
        yield partial(_by_signs, spans[0])
        yield from replacements(attempt, spans, bounds.binomials)
        yield from replacements(attempt, spans, guesses.shares)
    yield partial(induction.by_induction, spans=spans)
    if inequality:
        yield from replacements(attempt, spans, all_candidates)


def _evaluated(span: Span, attempt: Attempt, patient: bool = False) -> Proof:
    """If `patient`, for a total whose closed form only sympy may know."""
    if patient and exact.antiderivative(attempt, span) is not None:
        raise Stuck
    with attempt.engine.nesting("sympy") if patient else nullcontext():
        replace_total(attempt, span.total, exact.value(attempt, span))
    return attempt.finish()


def _by_signs(span: Span, attempt: Attempt) -> Proof:
    context = attempt.goal.context
    if len(context.difference(attempt.goal.formula).terms) > 1:
        rest = with_value(attempt, span, ZERO)
        if not evident(attempt, make(rest.op[0] + "=", *rest.args)):
            raise Stuck
    strict = is_strict(attempt.goal.formula)
    sign_of(
        attempt, span, ["<="] if sides_needed(attempt, span) == [1] else [">", ">="][not strict :]
    )
    return attempt.finish(easy=True)


def _by_explicit_totals(attempt: Attempt) -> Proof:
    name_totals(attempt, lambda t: not t.is_explicit)
    if not attempt.goal.formula.is_explicit:
        raise Stuck
    return attempt.finish()


def _folded(spans: Sequence[Span], attempt: Attempt) -> Proof:
    """One total for all those over the same range."""
    context, formula = attempt.goal.context, attempt.goal.formula
    p = context.difference(formula)
    groups = ([t for t in spans if same_range(context, s, t)] for s in spans if s.op != "product")
    group = max(groups, key=len, default=[])
    if len(group) < 2:
        raise Stuck
    parts = [(coefficient(attempt.goal.context, p, span) or ZERO, span) for span in group]
    whole = fold(attempt, parts)
    rest = tidy(context, to_term(p) - make("add", *(c * span.total for c, span in parts)))
    own = attempt.branch(attempt.goal.to_show(make(formula.op, whole.total + rest, 0)))
    own.keep(
        [h for h in own.goal.context.hyps if h in context.hyps or h is whole.exists or h.op != "=="]
    )
    attempt.have(own.goal.formula, proof=own.finish())
    attempt.derive(formula)
    return attempt.finish(easy=True)


def _at_edge(attempt: Attempt, stuck: bool = False) -> Move | None:
    """A parameter's extreme value may need a closed form of its own.

    With `stuck`, only where that value keeps the normal form from reading the terms.
    """
    context = attempt.goal.context
    for span in (Span.of(t, attempt) for t in subterms(attempt.goal.formula) if t.op in RANGED):
        if stuck and not is_stuck(span.shape(attempt.goal)):
            continue
        for x, h, side in product(variables(span.body), context.hyps, (-1, 1)):
            if (b := bound_on(x, h, side)) and not b[0].free:
                inner = make("<" if side == 1 else ">", x, b[0])
                if context.holds(inner) or (not stuck and context.holds(make("integer", x))):
                    continue
                if not stuck or not is_stuck(span.shape(attempt.goal.given(inner))):
                    edge = partial(logic.at_value, x, b[0])
                    return partial(Attempt.cases, condition=inner, otherwise=edge, tested=False)
    return None


def _by_direction(attempt: Attempt, span: Span) -> Iterator[Move]:
    """Cases on a constant whose sign decides whether the terms rise or fall."""
    context = span.context(attempt.goal)
    _, unknown = open_factors(context, context.normal(derivative(span.body, span.k)))
    for q, _ in unknown if len(unknown) == 1 and span.body.is_explicit else ():
        if span.k not in to_term(q).free and context.sign(q) >= {-1, 1}:
            yield partial(Attempt.cases, condition=make(">=", to_term(q), 0), tested=False)


def _past_first_values(
    n: Term, start: Term, count: int, spans: Sequence[Span], attempt: Attempt
) -> Proof:
    def later(branch: Attempt) -> Proof:
        with branch.engine.nesting("first values"):
            for move in _either_way(branch, spans):
                with branch.maybe():
                    return move(branch.branch(branch.goal))
        raise Stuck

    first = partial(logic.one_by_one, n, start)
    return attempt.cases(make(">=", n, start + count), later, first, tested=False)
