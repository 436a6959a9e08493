"""Bounds that may stand in for a total: numbers, integrals, and totals of simpler terms."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from flint import arb

from proofs_check.kernel.boxes import Box
from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.intervals import BITS, Interval
from proofs_check.kernel.terms import FALSE, INF, ONE, ZERO, Term, conjuncts, make, num, substitute
from proofs_check.search import growth
from proofs_check.search.algebra import roots, tidy, to_term
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.numbers import is_finite
from proofs_check.search.numeric import Point
from proofs_check.search.ranges import exact
from proofs_check.search.ranges.moves import compare, halves, sign_of, split
from proofs_check.search.ranges.pointwise import (
    by_plan,
    capped,
    monotone_cell,
    near_end,
    unimodal_cell,
)
from proofs_check.search.ranges.spans import Span, evident, fails_pointwise, outer_context, points
from proofs_check.search.ranges.termwise import simpler_bodies
from proofs_check.search.sampling import rounded

#: The longest sum that is added up term by term.
MAX_TERMS = 6000


@dataclass(frozen=True)
class Bound:
    """`establish` has hypotheses from which the bound follows linearly."""

    value: Term
    establish: Callable[[Attempt], object]


def candidates(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """Upper bounds for side 1, and lower ones for -1, the cheapest first. Some may be false."""
    if (number := enclosure(span, side)) is not None:
        yield number
        return
    if span.op == "sum":
        yield from integral_tests(attempt, span, side, (0, 1))
    yield from _whole_range(attempt, span, side)
    if span.op == "sum":
        yield from integral_tests(attempt, span, side, (2, 3, 4, 8, 16, 30, 300))
        yield from _unimodal(attempt, span, side)
    if attempt.engine.under_way["bound"] <= 2 + attempt.budget:
        yield from _tails(attempt, span, side)
        yield from _termwise(attempt, span, side)
    if span.op == "sum":
        yield from integral_tests(attempt, span, side, (MAX_TERMS,))


@lru_cache(maxsize=256)
def _enclosed(total: Term) -> Interval:
    return Box({}).enclose(total)


def binomials(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """The library's bound on the start of a row of binomial coefficients."""
    with suppress(Stuck):
        n, c, x = exact.binomial_row(attempt, span)
        if side > 0 and span.lo is ZERO and c is ONE and x is ONE:
            sauer = partial(Attempt.apply, name="binomial-sum", values={"n": n, "d": span.hi})
            yield Bound((make("e") * n / span.hi) ** span.hi, sauer)


def enclosure(span: Span, side: int) -> Bound | None:
    """By Arb, for a finite range without variables."""
    total = span.total
    if total.free or span.is_infinite or not total.is_explicit:
        return None
    if not span.is_real and not Point({})(span.width) <= 4 * MAX_TERMS:
        return None
    if span.is_real and not all(is_finite(Point({})(span.at(x))) for x in (span.lo, span.hi)):
        return None
    lo, hi, _ = _enclosed(total)
    if not hi - lo < (1 + abs(lo)) / 100:
        return None
    value = rounded((hi if side > 0 else lo) + side * (abs(hi) + abs(lo)) / 10**17, 19)
    formula = make("<=", *(total, value)[::side])
    proof = [{"rule": "bisect", "bits": BITS, "cuts": [[]]}]
    return Bound(value, partial(Attempt.have, formula=formula, proof=proof))


def _is_smooth(span: Span) -> bool:
    return FALSE not in conjuncts(regular(span.body, span.k, True))


def _peeled(attempt: Attempt, span: Span, head: int, foot: int) -> tuple[Span, Term] | None:
    """The sum without its first and last terms, and the total of those."""
    room = span.is_infinite or evident(attempt, make(">=", span.width, head + foot))
    if not room or (head > 8 and span.body.free | span.lo.free != {span.k}):
        return None
    first, rest = halves(span, span.lo + (head - 1))
    ends = (first.total if head else ZERO) + (span.at(span.hi) if foot else ZERO)
    return rest.over(rest.lo, span.hi - 1 if foot else span.hi), ends


def _peel(attempt: Attempt, span: Span, head: int, foot: int) -> None:
    if head:
        split(attempt, span, span.lo + (head - 1))
    if foot:
        split(attempt, span.over(span.lo + head, span.hi), span.hi - 1)


def _area(span: Span, shift: int) -> Span:
    hi = INF if span.is_infinite else span.hi + shift
    return replace(span, op="integral", lo=span.lo + (shift - 1), hi=hi)


def integral_tests(
    attempt: Attempt, span: Span, side: int, heads: tuple[int, ...]
) -> Iterator[Bound]:
    def establish(head: int, foot: int, middle: Span, shift: int, attempt: Attempt) -> None:
        _peel(attempt, span, head, foot)
        kind = "series" if span.is_infinite else "integral"
        values = middle.values(s=num(shift), **({"g": ZERO} if side > 0 else {}))
        values |= {"c": ZERO} if span.is_infinite and side > 0 else {}
        lemma = f"{kind}-test-{'upper' if side > 0 else 'lower'}"
        attempt.apply(lemma, values, partial(monotone_cell, span, side, shift))

    slope = derivative(span.body, span.k)
    for head in heads if span.op == "sum" and _is_smooth(span) else ():
        for foot in (0,) if span.is_infinite else (0, 1):
            if (found := _peeled(attempt, span, head, foot)) is None:
                continue
            middle, ends = found
            for shift in (0, 1):
                area = _area(middle, shift)
                # The cell to the left of k lies above f(k) where f falls.
                direction = make(">=", slope * (side * (2 * shift - 1)), 0)
                if not fails_pointwise(attempt, area, direction):
                    yield Bound(ends + area.total, partial(establish, head, foot, middle, shift))


def _unimodal(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """A sum of terms that rise and then fall is at most the integral plus the largest value."""

    def establish(head: int, middle: Span, peak: Term, attempt: Attempt) -> None:
        _peel(attempt, span, head, 0)
        top, rising = span.at(peak), span.at(make("min", span.k, peak))
        values = middle.values(g=rising, s=ZERO, **({"c": top} if span.is_infinite else {}))
        cell, top_of = partial(unimodal_cell, middle, peak), partial(capped, middle, peak)
        kind = "series" if span.is_infinite else "integral"
        attempt.apply(f"{kind}-test-upper", values, cell, None, top_of)
        attempt.have(make(">=", substitute(rising, {span.k: middle.lo - 1}), 0))
        if not span.is_infinite:
            last = make("<=", substitute(rising, {span.k: span.hi}), top)
            attempt.have(last, proof=top_of(attempt.branch(attempt.goal.to_show(last)), span.hi))

    context = span.context(attempt.goal)
    if side < 0 or not _is_smooth(span):
        return
    for root in roots(context.normal(derivative(span.body, span.k)), span.k)[:3]:
        peak = tidy(context, root)
        top = tidy(context, span.at(peak))
        if fails_pointwise(attempt, span, make("<=", span.body, top)):
            continue
        for head in (0, 1):
            if (found := _peeled(attempt, span, head, 0)) is not None:
                middle, ends = found
                yield Bound(
                    ends + _area(middle, 0).total + top, partial(establish, head, middle, peak)
                )


def _whole_range(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """With terms of one sign, a longer range bounds it on one side and a shorter on the other."""

    def establish(whole: Span, c: Term, attempt: Attempt) -> None:
        split(attempt, whole, c)
        sign_of(attempt, halves(whole, c)[1])

    endless = span.over(span.lo, INF)
    if not span.is_infinite and not fails_pointwise(
        attempt, endless, make(">=", span.body * side, 0)
    ):
        yield Bound(endless.total, partial(establish, endless, span.hi))
    if not fails_pointwise(attempt, span, make("<=", span.body * side, 0)):
        for count in (1, 2, 8, 30, 300, MAX_TERMS) if span.body.free <= {span.k} else (1, 2, 8):
            c = span.lo + (count - int(not span.is_real))
            if span.is_infinite or evident(attempt, make("<", c, span.hi)):
                yield Bound(halves(span, c)[0].total, partial(establish, span, c))


def _tails(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    """For a total without variables: its bulk by Arb, and a simple bound near an open end."""
    if span.total.free or not (span.is_infinite or span.is_real):
        return
    engine, k, size = attempt.engine, span.k, abs(arb(Point({})(span.total))).upper()
    if not size.is_finite():
        return
    if span.is_real and not is_finite(Point({})(span.at(span.lo))):
        m = attempt.new_variable("_m", k)
        context, f = outer_context(attempt, make(">", m, 0)), span.at(span.lo + ONE / m)
        for power in (ONE / 4, ONE / 2, ONE * 3 / 4, ONE * 9 / 10):
            if plan := growth.plan(engine, context, m, make(">=", (m**power * side - f) * side, 0)):
                for bits in (12, 30):
                    c = tidy(context, span.lo + ONE / make("max", plan.threshold, 2**bits))
                    model, prove = (k - span.lo) ** -power * side, partial(near_end, plan, span, m)
                    yield _on_part(span, c, 0, model, side, prove)
                break
        return
    context = outer_context(attempt, span.inside)
    main = growth.leading_term(engine, context, k, span.body * side) if span.is_infinite else None
    models = [rounded(size / 10**digits, 1) / k**2 * side for digits in (2, 6, 14)]
    models += [(main + make("abs", main) / d) * side for d in (4, 100)] if main is not None else []
    for model in models if span.is_infinite else ():
        if plan := growth.plan(engine, context, k, make(">=", (model - span.body) * side, 0)):
            far = context.assume(make(">=", k, plan.threshold), make(">=", k, 3))
            for least in (20, 300, MAX_TERMS):
                c = tidy(context, make("ceil", make("max", plan.threshold, span.lo + least, 3)))
                if span.is_real or context.holds(make("<=", c - span.lo, 4 * MAX_TERMS)):
                    yield _on_part(span, c, 1, tidy(far, model), side, partial(by_plan, plan, (k,)))


def _on_part(
    span: Span, c: Term, which: int, model: Term, side: int, prove: Callable[[Attempt], Proof]
) -> Bound:
    part, other = halves(span, c)[which], halves(span, c)[1 - which]

    def establish(attempt: Attempt) -> None:
        split(attempt, span, c)
        compare(attempt, part, model, side, prove)

    return Bound(other.total + part.having(model).total, establish)


def _termwise(attempt: Attempt, span: Span, side: int) -> Iterator[Bound]:
    context, shape = span.context(attempt.goal), span.shape(attempt.goal)
    seen = {shape}
    for body in simpler_bodies(attempt, span, side):
        if (p := context.normal(body)) not in seen:
            seen.add(p)
            valued = all(
                is_finite(q(body)) for q in points(attempt, body, span.k, given=span.inside)[:4]
            )
            if valued and not fails_pointwise(
                attempt, span, make(">=", (body - span.body) * side, 0)
            ):
                yield Bound(
                    span.having(to_term(p)).total,
                    partial(compare, span=span, body=to_term(p), side=side),
                )
