"""Points that meet a context's hypotheses, spread over edges, the middle and the far ends."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from itertools import chain, pairwise

from flint import arb, fmpq
from gmpy2 import mpq

from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import precision
from proofs_check.kernel.terms import Term, make, num, substitute
from proofs_check.search.algebra import comparisons, lambert_roots, roots, variable_atom, variables
from proofs_check.search.numbers import Number, Settings, as_term, is_finite, middle, sign
from proofs_check.search.numeric import Point

_NEAR = [mpq(1, 10**k) for k in (1, 1, 2, 2, 3, 5, 9, 20)]
_PLAIN = [mpq(k) for k in ("1/4", "1/2", "1", "1", "3/2", "2", "2", "3", "5", "8", "20", "100")]
_FAR = (3, 3, 4, 6, 9, 15, 40, 100, 400, 3000, 10**5, 10**12, 10**40)


def rounded(x: Number, digits: int) -> Term:
    """x to so many significant decimal digits."""
    with precision(Settings.bits):
        size = abs(arb(x).mid())
        if not arb(2) ** -2000 < size < arb(2) ** 2000:
            return as_term(x)
        unit = mpq(10) ** (int(float(size.log()) // 2.302585092994046) + 1 - digits)
        return num(round(as_term(x).head / unit) * unit)


def rounded_up(x: Number, digits: int = 2) -> Term:
    """A short whole number that is at least x."""
    with precision(Settings.bits):
        if not arb(x) < arb(10) ** 30:
            power = (arb(x).log() / arb(10).log()).upper()
            return num(10) ** rounded_up(power, digits) if power.is_finite() else num(1)
        if isinstance(x, fmpq) and x.q == 1 and x < 10**digits:
            return as_term(x)
        exact = as_term(x if isinstance(x, fmpq) else x.upper())
        whole = math.ceil(exact.head) if exact.op == "num" else 1
        unit = 10 ** max(len(str(abs(whole))) - digits, 0)
        return num(-(-whole // unit) * unit)


def in_order(point: Point, terms: Sequence[Term]) -> list[Term]:
    """The terms that have a value, by value, with one term for each value."""
    finite = sorted((t for t in dict.fromkeys(terms) if is_finite(point(t))), key=lambda t: t.size)
    finite.sort(key=cmp_to_key(lambda a, b: point.sign(a - b) or 0))
    return finite[:1] + [b for a, b in pairwise(finite) if point.sign(b - a) == 1]


class Domain:
    """Draws values one variable at a time, between the roots of the hypotheses."""

    def __init__(self, context: Context, names: Sequence[Term]) -> None:
        self.context, self.names = context, list(names)
        self.hyps = {x: [h for h in context.hyps if x in h.free] for x in names}
        self.edges = {x: self._edges(x) for x in names}

    def is_integer(self, x: Term) -> bool:
        return variable_atom(x) in self.context.integers

    def _edges(self, x: Term) -> list[Term]:
        relations = [r for r in comparisons(self.hyps[x]) if x in r.free]
        found = [root for r in relations for root in roots(self.context.difference(r), x)]
        equations = (self.context.difference(r) for r in relations if r.op == "==")
        found += [root for p in equations for root in lambert_roots(p, x)]
        ends = self.context.ranges[variable_atom(x)][:2]
        known = [Point({})(r) for r in found if not r.free]
        for end in (end for end in ends if end.is_finite()):
            if not any(self._is_end(k, end) for k in known):
                found.append(rounded(end, 12))
        return list(dict.fromkeys(found))

    def marks(self, point: Point, x: Term) -> list[Term]:
        """Where a hypothesis may change as x moves and the other variables stay."""
        known = set(point.values) - {x}
        usable = (substitute(e, point.values) for e in self.edges[x] if e.free <= known)
        marks = in_order(point, [self._exact(point, e) for e in usable])
        return marks or [num(0)]

    @staticmethod
    def _exact(point: Point, term: Term) -> Term:
        value = point(term)
        return as_term(value) if isinstance(value, fmpq) else term

    def admits(self, point: Point, x: Term) -> bool:
        """Whether the hypotheses on x hold, as far as their variables have values."""
        value, (lo, hi, _) = point(x), self.context.ranges[variable_atom(x)]
        if not is_finite(value) or value < lo or value > hi:
            return False
        ready = (h for h in self.hyps[x] if h.free <= point.values.keys())
        return all(point.truth(h, ties=True) for h in ready)

    def whole(self, point: Point, x: Term, value: Term, up: bool) -> Term:
        if not self.is_integer(x) or point.truth(make("integer", value)):
            return value
        return self._exact(point, make("ceil" if up else "floor", value))

    def _between(self, point: Point, a: Term, b: Term, share: object) -> Term:
        with precision(Settings.bits):
            lo, hi = point(a), point(b)
            return self._simple(lo + (hi - lo) * point(num(share)), lo, hi)

    def _simple(self, x: Number, *neighbours: Number) -> Term:
        """A short number about as far from its neighbours as x is."""
        if not is_finite(x):
            return num(0)
        if isinstance(x, fmpq) and x.height_bits() < 24:
            return as_term(x)
        gap = min(abs(arb(x - n)).mid() for n in neighbours)
        if sign(middle(x)) == 0 or gap.is_zero():
            return as_term(x)
        digits = float((abs(arb(x)).mid() / gap).log()) / 2.3
        return rounded(x, 3 + min(max(int(digits), 0), 80))

    @staticmethod
    def _is_end(value: Number, end: Number) -> bool:
        return bool(end.is_finite() and abs(end - value) <= abs(end) / 10**9)

    def draw(self, point: Point, x: Term, marks: Sequence[Term], rng: random.Random) -> Term:
        lo, hi, _ = self.context.ranges[variable_atom(x)]
        first, last = (self._is_end(point(marks[i]), end) for i, end in ((0, lo), (-1, hi)))
        slot, mode = rng.randint(first, max(len(marks) - last, first)), rng.random()
        if mode < 0.14:
            return self.whole(point, x, rng.choice(marks), rng.random() < 0.5)
        if mode < 0.24:
            return num(rng.choice((0, 1, 1, 2, -1, 3, mpq(1, 2))))
        if 0 < slot < len(marks):
            near = rng.choice(_NEAR)
            share = mpq(rng.randrange(1, 100), 100) if mode < 0.7 else rng.choice((near, 1 - near))
            a, b = marks[slot - 1], marks[slot]
            value = self._between(point, a, b, share)
            if mode < 0.45 and point(a) > 0 and point(b) > 20 * point(a):
                value = rounded(point(a * (b / a) ** num(share)), 4)
        else:
            edge, side = (marks[0], -1) if slot == 0 else (marks[-1], 1)
            if mode < 0.4:
                step = num(rng.choice(_NEAR))
            elif mode < 0.82:
                step = num(rng.choice(_PLAIN) * mpq(rng.randrange(7, 14), 10))
            else:
                step = num(10) ** rng.choice(_FAR)
            scale = make("max", 1, make("abs", edge)) if rng.random() < 0.7 else num(1)
            value = self._simple(point(edge + step * scale * side), point(edge))
        return self.whole(point, x, value, slot > 0)

    def points(self, rng: random.Random, tries: int) -> Iterator[Point]:
        """Orders of the variables that have led to a point are tried again more often."""
        good: list[list[Term]] = []
        for count in range(tries):
            if count == 20 and not good:
                return
            point = Point({})
            order = rng.sample(self.names, len(self.names))
            order = rng.choice(good) if good and rng.random() < 0.6 else order
            for x in order:
                marks = self.marks(point, x)
                drawn = (self.draw(point, x, marks, rng) for _ in range(8))
                trials = (point.moved(x, value) for value in chain(drawn, marks))
                found = next((p for p in trials if self.admits(p, x)), None)
                if found is None:
                    break
                point = found
            else:
                good.append(order)
                yield point

    def line(self, point: Point, x: Term) -> list[Point]:
        """The admitted points of a dense ladder in x through `point`, in order."""
        marks = self.marks(point, x)
        steps = [num(mpq(k, 4) * mpq(4) ** j) for j in range(-2, 4) for k in (4, 6, 8, 12)]
        steps += [num(s) for s in _NEAR[2:]] + [num(10) ** k for k in _FAR]
        values = [*marks, *(num(k) for k in range(-3, 13))]
        for edge, side in ((marks[0], -1), (marks[-1], 1)):
            scale = make("max", 1, make("abs", edge) / 4)
            values += [self._simple(point(edge + s * scale * side), point(edge)) for s in steps]
        shares = [mpq(k, 24) for k in range(1, 24)] + [s for n in _NEAR[2:] for s in (n, 1 - n)]
        for a, b in pairwise(marks):
            values += [self._between(point, a, b, share) for share in shares]
            if point(a) > 0 and point(b) > 50 * point(a):
                values += [rounded(point(a * (b / a) ** num(s)), 4) for s in shares[:23]]
        values = [self.whole(point, x, v, up) for v in values for up in (False, True)]
        moved = (point.moved(x, v) for v in dict.fromkeys(values))
        admitted = {p.values[x]: p for p in moved if self.admits(p, x)}
        return [admitted[v] for v in in_order(point, list(admitted))]


class Sampler:
    """Remembers sample points, and hands a context those of its parent that still fit."""

    def __init__(self, size: int = 40) -> None:
        self.size = size
        self._known: dict[tuple[tuple[Term, ...], tuple[Term, ...]], list[Point]] = {}

    def points(self, context: Context, *terms: Term) -> list[Point]:
        hyps = context.hyps
        names = tuple(variables(*hyps, *terms))
        if (hyps, names) not in self._known:
            self._known[hyps, names] = self._draw(context, names)
        return self._known[hyps, names]

    def _draw(self, context: Context, names: tuple[Term, ...]) -> list[Point]:
        hyps = context.hyps
        if not all(h.is_explicit and h.op != "forall" for h in hyps):
            return []
        if not names:
            return [Point({})] if Point({}).truth(make("and", *hyps), ties=True) else []
        kept: list[Point] = []
        for cut in range(len(hyps) - 1, -1, -1):
            if (hyps[:cut], names) in self._known:
                added = make("and", *hyps[cut:])
                kept = [p for p in self._known[hyps[:cut], names] if p.truth(added, ties=True)]
                break
        if len(kept) >= self.size * 3 // 4:
            return kept
        domain, rng = Domain(context, names), random.Random(0)
        if len(names) == 1 and self.size >= 20:
            return domain.line(Point({}), names[0])
        for point in domain.points(rng, 3 * self.size):
            kept.append(point)
            if len(kept) >= self.size:
                break
        return kept
