"""Candidates for a point at which a formula fails. The kernel has the last word on each."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product

from flint import arb, fmpq
from gmpy2 import mpq

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import precision
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import FALSE, RANGED, ZERO, Term, make, num, substitute, subterms
from proofs_check.search import models
from proofs_check.search.algebra import comparisons, has_range, roots, tidy
from proofs_check.search.closing import EFFORT
from proofs_check.search.numbers import Number, Settings, as_term, is_finite, middle
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Domain, rounded
from proofs_check.search.searcher import Searcher

_SIMPLE = [
    num(mpq(k)) for k in ("0", "1", "2", "-1", "3", "1/2", "3/2", "4", "5", "10", "-2", "100")
]
#: Powers of ten by which to step off an edge, finer than any sample point does.
_HAIRS = (-60, -400, -(10**4), -(10**7))


def landmarks(context: Context, relations: Sequence[Term], x: Term) -> list[Term]:
    """Roots in x, critical points, and where a maximum changes its branch."""
    found: list[Term] = []
    for relation in (r for r in relations if x in r.free):
        left, right = relation.args
        found += roots(context.difference(relation), x)
        for f in (left - right, make("log", left / right)):
            shape = tidy(context, f)
            if regular(shape, x, False) is not FALSE:
                found += roots(context.normal(derivative(shape, x)), x)
    for t in subterms(*relations):
        branches = core(t).args if t.op == "blog" else t.args if t.op in ("min", "max") else ()
        for a, b in combinations(branches if x in t.free else (), 2):
            found += roots(context.normal(a - b), x)
    return list(dict.fromkeys(found))


def length(point: Point) -> int:
    """How unwieldy the values are, written out or multiplied out."""
    text = sum(t.size + len(str(t.head)) for v in point.values.values() for t in subterms(v))
    sizes = (abs(abs(arb(point(x))).log()) for x in point.values)
    return text + sum(int(float(min(s.mid(), arb(500)))) for s in sizes if s.is_finite()) // 3


class Hunt:
    """Looks for a point that meets the goal's hypotheses and breaks its formula."""

    def __init__(self, engine: Searcher, goal: Goal, names: Sequence[Term]) -> None:
        self.engine, self.goal, self.names = engine, goal, list(names)
        self.domain = Domain(goal.context, names)
        self.hyps = make("and", *goal.context.hyps)
        self.relations = comparisons([goal.formula])[-4:]
        self.starts = engine.sampler.points(goal.context, *names)

    def breaks(self, point: Point) -> bool:
        return point.truth(self.goal.formula, True) is False and bool(point.truth(self.hyps, True))

    def candidates(self, level: int, plain: bool = False) -> Iterator[Point]:
        """Level 0 is quick, and later ones look harder. `plain` skips the costly refinements."""
        # z3 is slow to find that several equations in many variables leave no counterexample.
        first = EFFORT // 2 if sum(h.op == "==" for h in self.goal.context.hyps) > 2 else 5 * EFFORT
        searches: list[tuple[Callable[[], Iterable[Point]], ...]] = [
            (lambda: self.starts, self._special, lambda: self._z3(first)),
            (self._descents, lambda: self._z3(5 * EFFORT) if first < EFFORT else (), self._more),
            (self._hypothesis, lambda: self._descents(12)),
        ]
        for search in searches[level]:
            found = []
            for point in search():
                self.engine.tick()
                if not level and self.is_extreme(point):
                    continue
                # What looks like a tie among unwieldy values is only a loss of precision.
                clear = self.breaks(point) and point.truth(self.goal.formula) is False
                if clear or (self.breaks(point) and length(point) < 40 * len(self.names) + 1):
                    found.append(point)
                    if len(found) == (8 if plain else 30):
                        break
            found.sort(key=lambda p: (p.truth(self.goal.formula) is None, length(p)))
            yield from found[:2] if plain else map(self._simplest, found[:2])
        if level == 0 and not plain:
            yield from self._towers()

    def is_extreme(self, point: Point) -> bool:
        """Whether a variable, but for the length of a sum, is such that estimates may mislead."""
        totals = [t for t in subterms(self.goal.formula) if t.op in RANGED]
        lengths = {x for t in totals if t.op != "integral" for x in t.args[2].free}
        sizes = (abs(arb(point(x))) for x in self.names if totals and x not in lengths)
        return not all(size.is_zero() or 1e-4 < size < 1e7 for size in sizes)

    def _special(self) -> Iterator[Point]:
        special = {
            x: [
                *landmarks(self.goal.context, self.relations, x),
                *self.names,
                *_SIMPLE[:6],
                make("e"),
            ]
            for x in self.names
        }
        starts = sorted(self.starts, key=length)[: 1 if len(self.names) == 1 else 8]
        for start in starts[: max(1, 16 // max(len(self.names), 1))]:
            for x in self.names:
                for value in special[x]:
                    point = start.moved(x, value)
                    if not is_finite(point(x)):
                        continue
                    yield point
                    here = point.values[x]
                    if value not in _SIMPLE and (
                        self.domain.is_integer(x) or value not in self.names
                    ):
                        for near in (
                            make("floor", here),
                            make("floor", here) + 1,
                            here * 2,
                            here / 2,
                        ):
                            yield point.moved(x, near)
        for start, x in product(starts[:1], self.names):
            for edge, power in product(self.domain.marks(start, x)[:3], _HAIRS):
                yield from (start.moved(x, edge + num(10) ** power * side) for side in (1, -1))
        for value in _SIMPLE[:7]:
            yield Point(dict.fromkeys(self.names, value))

    def _z3(self, effort: int) -> Iterator[Point]:
        for values in models.suggestions(self.goal, effort):
            yield Point({x: values.get(x, ZERO) for x in self.names})

    def _more(self) -> Iterator[Point]:
        return self.domain.points(random.Random(1), 400 if len(self.names) > 1 else 100)

    def _hypothesis(self) -> Iterator[Point]:
        whole = [self.domain.is_integer(x) for x in self.names]

        def point(values: Sequence[Fraction]) -> Point:
            return Point({x: num(mpq(v)) for x, v in zip(self.names, values, strict=True)})

        def breaks(values: Sequence[Fraction]) -> bool:
            return not self.engine.is_late and self.breaks(point(values))

        slow = has_range(make("and", self.hyps, self.goal.formula))
        if not slow and (found := models.hunt(whole, breaks)):
            yield point(found)

    def _towers(self) -> Iterator[Point]:
        """Values too large for any arithmetic, which nested logarithms bring back to earth."""
        logs = [t for t in subterms(self.goal.formula) if t.op in ("log", "blog")]
        depth = max((sum(s.op in ("log", "blog") for s in subterms(t)) for t in logs), default=0)
        empty = self.goal.context.root
        for x, start in ((x, s) for x in self.names for s in self.starts[:1] if depth > 1):
            for base in (5, 30, 1000, 10**6):
                value = num(base)
                for _ in range(min(depth, 6)):
                    value = make("exp", value)
                values = start.moved(x, value).values
                failing = make("and", self.hyps, make("not", self.goal.formula))
                if empty.holds(substitute(failing, values)):
                    yield Point(values)
                    break

    def _margin(self, point: Point, relative: bool) -> Number | None:
        """How far the formula's last comparison is from failing."""
        self.engine.tick()
        if not self.relations or not point.truth(self.hyps, True):
            return None
        margins = []
        for relation in (
            self.relations[-2:] if self.goal.formula.op == "and" else self.relations[-1:]
        ):
            a, b = relation.args if relation.op in (">", ">=") else relation.args[::-1]
            gap = make("abs", a - b) if relation.op == "!=" else a - b
            gap = -make("abs", gap) if relation.op == "==" else gap
            value = point(gap / (make("abs", a) + make("abs", b)) if relative else gap)
            if not is_finite(value) or point.sign(gap) is None:
                return None
            margins.append(arb(middle(value)).mid())
        return min(margins)

    def _descents(self, count: int = 3) -> Iterator[Point]:
        """Minimise the margin one variable at a time, from the most promising starts."""
        for relative in (True, False):
            with precision(Settings.bits):
                scored = [
                    (m, i)
                    for i, p in enumerate(self.starts)
                    if (m := self._margin(p, relative)) is not None
                ]
            spread = [i for _, i in sorted(scored)[: 1 if len(self.names) == 1 else count]]
            for point in (
                self.starts[i] for i in spread + [i for _, i in scored[: len(spread) - 1]]
            ):
                for x in self.names * (1 if len(self.names) == 1 else 2):
                    with precision(Settings.bits):
                        found = self._line_minima(point, x, relative)
                    yield from found
                    point = found[0] if found else point
                yield from self._identified(point)

    def _line_minima(self, point: Point, x: Term, relative: bool) -> list[Point]:
        line = [
            (m, p)
            for p in self.domain.line(point, x)
            if (m := self._margin(p, relative)) is not None
        ]
        dips = [
            i
            for i, (m, _) in enumerate(line)
            if all(m <= line[j][0] for j in (i - 1, i + 1) if 0 <= j < len(line))
        ]
        found = []
        for i in sorted(dips, key=lambda i: line[i][0])[:3]:
            self.engine.tick()
            around = line[max(i - 1, 0)][1], line[min(i + 1, len(line) - 1)][1]
            interior = 0 < i < len(line) - 1
            found.append(self._refine(line[i], *around, x, relative) if interior else line[i])
        return [p for _, p in sorted(found, key=lambda pair: pair[0])]

    def _refine(
        self, best: tuple[Number, Point], left: Point, right: Point, x: Term, relative: bool
    ) -> tuple[Number, Point]:
        """Golden-section search between two neighbours of the best point."""
        lo, hi = arb(left(x)).mid(), arb(right(x)).mid()
        for _ in range(Settings.bits // (3 if len(self.names) == 1 else 8)):
            at = arb(best[1](x)).mid()
            upward = hi - at > at - lo
            trial = (at + ((hi if upward else lo) - at) * fmpq(382, 1000)).mid()
            if lo > 0 and hi > 100 * lo:
                upward = hi * lo > at * at
                trial = (at * (hi if upward else lo)).sqrt().mid()
            if best[0] < 0 or not trial.is_finite():
                break
            point = best[1].moved(x, self.domain.whole(best[1], x, as_term(trial), upward))
            margin = self._margin(point, relative)
            if margin is not None and margin < best[0]:
                best, (lo, hi) = (margin, point), ((at, hi) if upward else (lo, at))
            else:
                lo, hi = (lo, trial) if upward else (trial, hi)
        return best

    def _identified(self, point: Point) -> Iterator[Point]:
        """A minimum of 0 is met exactly or not at all: guess the closed form of its place."""
        for x in self.names:
            for value in _closed_forms(point, x):
                yield point.moved(x, value)
        yield Point({x: next(_closed_forms(point, x), point.values[x]) for x in self.names})

    def _simplest(self, point: Point) -> Point:
        """The witness with each value as short as it can be made."""
        certain = point.truth(self.goal.formula) is False
        for x in self.names * 2:
            shorter = islice(_shorter(point, x, self.goal.context.root), 150)
            for trial in (point.moved(x, value) for value in shorter):
                if trial.values[x] is point.values[x]:
                    break
                # A tie that is not exact survives no rounding.
                exact = trial.truth(self.goal.formula) is False
                if self.breaks(trial) and (
                    exact or (not certain and length(trial) <= length(point))
                ):
                    point = trial
                    break
        return point


def _fraction(x: Number, denominator: int) -> Term | None:
    exact = as_term(x) if is_finite(x) else make("e")
    if exact.op != "num":
        return None
    close = Fraction(int(exact.head.numerator), int(exact.head.denominator))
    return num(mpq(close.limit_denominator(denominator)))


def _closed_forms(point: Point, x: Term) -> Iterator[Term]:
    for inner, outer in (
        (x, None),
        (x**2, "sqrt"),
        (make("log", x), "exp"),
        (make("exp", x), "log"),
    ):
        if (guess := _fraction(point(inner), 100)) and abs(arb(point(inner - guess))) < 1e-9:
            value = guess if outer is None else make(outer, guess)
            yield -value if outer == "sqrt" and point.sign(x) == -1 else value


def _shorter(point: Point, x: Term, empty: Context) -> Iterator[Term]:
    value = point(x)
    yield from _SIMPLE
    size = arb(point(make("log", make("abs", x)) / make("log", 10)))
    if size.is_finite() and abs(size) > 5:
        side, up = num(point.sign(x) or 1), 1 if size > 0 else -1
        yield from (side * num(10) ** (up * k) for k in (3, 4, 6, 9, 12, 20, 30, 50, 100))
        for digits in range(1, 9):
            yield side * num(10) ** rounded((size + size / 10**digits).floor(), digits)
            yield side * num(10) ** rounded(size.floor(), digits)
    for digits in range(1, 61) if abs(size) < 200 else ():
        yield rounded(value, digits)
        if digits < 4 and (fraction := _fraction(value, 4**digits)):
            yield fraction
    yield tidy(empty, point.values[x])
