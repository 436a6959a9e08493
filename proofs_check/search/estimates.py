"""Numerical values of sums, products and integrals, with a guess at their error."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TypeAlias

from flint import arb, fmpq

from proofs_check.kernel.terms import RANGED, Term, subterms
from proofs_check.search.numbers import NAN, Number, is_finite

Curve: TypeAlias = Callable[[Number], Number]
#: So many terms at each end of a long sum are added one by one.
_ENDS = 20
SMOOTH = 3 * _ENDS
_TOLERANCE = arb(10) ** -7
_REFINEMENTS = 16
#: The value of what seems to diverge.
INFINITE = arb.pos_inf()


@lru_cache(maxsize=1 << 12)
def patience(body: Term, k: Term) -> int:
    """How many terms may be added one by one: more if an integral cannot stand in for them."""
    if k not in body.free:
        return SMOOTH
    if body.op in RANGED or body.op == "call":
        return 2 * SMOOTH
    alternates = body.op == "pow" and body.args[0].op == "num" and body.args[0].head < 0
    rough = alternates or body.op in ("floor", "ceil", "even_floor", "binomial", "if")
    inner = [patience(a, k) for a in body.args]
    return 2 * SMOOTH if 2 * SMOOTH in inner else max([600 if rough else SMOOTH, *inner])


@cache
def _nodes(count: int) -> list[tuple[Number, Number]]:
    pairs = (arb.legendre_p_root(count, i, weight=True) for i in range(count))
    return [(x.mid(), w.mid()) for x, w in pairs]


def _panel(g: Curve, lo: float, hi: float) -> tuple[Number, Number]:
    """Gauss's rule with five points, and its distance from the rule with three."""
    half, centre = arb((hi - lo) / 2), arb((hi + lo) / 2)
    fine, coarse = (half * sum(w * g(centre + half * x) for x, w in _nodes(n)) for n in (5, 3))
    # What is lost in rounding is in the radius, and no finer rule would find it.
    return fine, arb(0) if fine.overlaps(coarse) else abs(fine - coarse).upper()


def _from_end(f: Curve, end: Number, side: int, width: Number | None, bottom: int) -> Number:
    """The integral from exp(bottom) beyond `end` up to `width` beyond it, on a log scale."""

    def g(u: Number) -> Number:
        step = u.exp()
        return f(end + step * side) * step

    top = 2.0**20 if width is None else float(arb(width).log().mid())
    if not abs(top) < 2.0**20 + 1 or (width is not None and top > 8000):
        return NAN
    start = min(0.0, top) if bottom < 0 else float(bottom)
    panels: list[tuple[Number, Number, float, float]] = []
    slack = arb(0)
    for direction, stop in ((1, top), (-1, start + bottom if bottom < 0 else start)):
        at, size, last, open_end = start, 1.5, arb(0), width is None or direction < 0
        while at != stop:
            to = min(at + size, stop) if direction > 0 else max(at - size, stop)
            to = stop if open_end and abs(stop - to) < 1.6 * size else to
            value, error = _panel(g, min(at, to), max(at, to))
            if not value.is_finite():
                return INFINITE if open_end and direction > 0 and last > 10**9 else NAN
            panels.append((-error, value.mid(), min(at, to), max(at, to)))
            part, whole = abs(value).upper(), abs(sum(p[1] for p in panels))
            slack += value.rad()
            if (part < last / 4 or value.contains(0)) and part < whole * _TOLERANCE / 1000:
                break
            if to == stop and open_end and part > 0:
                if not part < last * 0.9:
                    return INFINITE
                slack += 10 * part
            at, size, last = to, size * 1.6, part
    return _refined(g, panels) + arb(0, slack.upper())


def _refined(g: Curve, panels: list[tuple[Number, Number, float, float]]) -> Number:
    heapq.heapify(panels)
    for _ in range(_REFINEMENTS if panels else 0):
        if -panels[0][0] <= abs(sum(p[1] for p in panels)) * _TOLERANCE:
            break
        _, _, lo, hi = heapq.heappop(panels)
        for a, b in ((lo, (lo + hi) / 2), ((lo + hi) / 2, hi)):
            value, error = _panel(g, a, b)
            if not value.is_finite():
                return NAN
            heapq.heappush(panels, (-error, value.mid(), a, b))
    total, error = (sum((p[i] for p in panels), arb(0)) for i in (1, 0))
    size = sum(abs(p[1]) for p in panels)
    # Rules that still disagree may both have missed the bulk of it.
    return NAN if -error > size / 3000 else total + arb(0, (size * _TOLERANCE / 10 - error).upper())


def integral(f: Curve, lo: Number, hi: Number | None) -> Number:
    """From lo to hi, or to infinity for None."""
    if hi is None:
        return _from_end(f, arb(lo), 1, None, -150)
    if not hi > lo:
        return fmpq(0) if hi == lo else NAN
    half = (hi - lo) / 2
    return _from_end(f, arb(lo), 1, half, -150) + _from_end(f, arb(hi), -1, half, -150)


def _is_whole(x: Number) -> bool:
    return x.q == 1 if isinstance(x, fmpq) else bool(x.is_finite() and x.contains_integer())


def discrete(f: Curve, lo: Number, hi: Number | None, most: int, multiply: bool) -> Number:
    """A sum, or with `multiply` a product, over the integers from lo to hi."""
    if not _is_whole(lo) or not (hi is None or _is_whole(hi)):
        return NAN
    count = None if hi is None else hi - lo + 1
    if isinstance(count, fmpq) and count <= most:
        terms = [f(lo + i) for i in range(int(count.p))]
        terms = terms if len(terms) <= 12 else list(map(arb, terms))
        return math.prod(terms, start=fmpq(1)) if multiply else sum(terms, fmpq(0))
    if multiply:
        return arb(discrete(lambda k: arb(f(k)).log(), lo, hi, most, False)).exp()
    if most > SMOOTH or not (count is None or count > SMOOTH):
        return _until_negligible(f, lo, most) if hi is None else NAN
    total = _end_of_sum(f, lo, 1, None if count is None else count / 2)
    return total if count is None else total + _end_of_sum(f, hi, -1, count / 2)


def _end_of_sum(f: Curve, end: Number, side: int, count: Number | None) -> Number:
    """So many terms from one end, by Euler and Maclaurin's formula for the midpoint rule."""
    *head, a, b, c, d = (arb(f(end + i * side)) for i in range(_ENDS + 2))
    third = d - 3 * c + 3 * b - a
    total = sum(head) + a + b + (c - b) / 24 - third * fmpq(17, 5760)
    if not is_finite(total):
        return NAN
    # The log scale starts at exp(2) from its origin, and the integral at _ENDS - 1/2 from the end.
    gap = _ENDS - fmpq(1, 2) - arb(2).exp()
    width = None if count is None else count - fmpq(1, 2) - gap
    rest = _from_end(f, end + gap * side, side, width, 2)
    return (
        rest
        if not rest.is_finite()
        else total + rest + arb(0, (abs(third) / 300 + abs(total) * _TOLERANCE / 100).upper())
    )


def _until_negligible(f: Curve, lo: Number, most: int) -> Number:
    total = recent = arb(0)
    for i in range(most):
        term = arb(f(lo + i))
        total, recent = total + term, recent / 2 + abs(term)
        if not total.is_finite() or (i > 10 and recent < abs(total) * _TOLERANCE / 1000):
            return total + arb(0, (100 * recent + abs(total) * _TOLERANCE / 100).upper())
    return INFINITE if recent * most * math.log(most) > 1 else NAN


def with_corners(total: Number, term: Term) -> Number:
    """An estimate with a wider error, if its integrand has corners that the rules may miss."""
    corners = ("max", "min", "abs", "blog", "if", "floor", "ceil")
    k, body = term.args[0], term.args[3]
    estimated = not isinstance(total, fmpq) and total.rel_accuracy_bits() < 60
    if estimated and any(t.op in corners and k in t.free for t in subterms(body)):
        return total * arb(1, 2.0**-12)
    return total
