"""Enclosures of terms while each variable stays in an interval."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import reduce
from typing import Any

from flint import acb, arb

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.intervals import INCREASING, NOUGHT, REALS, Interval, ball
from proofs_check.kernel.terms import INF, RANGED, RELATIONS, Term, negate

MAX_TERMS = 100_000
#: Arb's quadrature stops at this relative error, or after so many values of the integrand.
_QUADRATURE = {"rel_tol": arb(2) ** -60, "abs_tol": arb(2) ** -100, "eval_limit": 3000}


class Box:
    """Encloses terms while each variable stays in its interval."""

    def __init__(self, ranges: Mapping[Term, Interval]) -> None:
        self.ranges, self._known = ranges, dict(ranges)

    def enclose(self, term: Term) -> Interval:
        if term not in self._known:
            self._known[term] = self._enclose(core(term))
        return self._known[term]

    def _enclose(self, term: Term) -> Interval:
        op = term.op
        if op in ("num", "pi"):
            return Interval.around(ball(term.head) if op == "num" else arb.pi())
        if op in ("var", "call"):
            return REALS
        if op == "if":
            condition, yes, no = term.args
            if self.shows(condition) or self.shows(negate(condition)):
                return self.enclose(yes if self.shows(condition) else no)
            return self.enclose(yes).hull(self.enclose(no))
        if op in RANGED:
            return self._ranged(term)
        args = [self.enclose(a) for a in term.args]
        if op in ("add", "mul", "max"):
            return reduce(getattr(Interval, {"add": "plus", "mul": "times"}.get(op, op)), args)
        x, positive = args[0], args[0].signs == {1}
        if op == "inv":
            return x.inverse() if x.avoids_zero else REALS
        if op == "log":
            return x.log() if positive else REALS
        if op == "pow" and term.args[1].op == "num":
            r = term.args[1].head
            inside = (r >= 0 or x.avoids_zero) and (r.denominator == 1 or x.lo >= 0)
            return x.power(r) if inside else REALS
        if op == "pow":
            return x.log().times(args[1]).exp() if positive else REALS
        assert op in ("neg", "abs", *INCREASING)
        return Interval(*getattr(x, op)())

    def shows(self, formula: Term) -> bool:
        """Whether plain enclosures show that the formula holds throughout."""
        if formula.op in RELATIONS:
            left, right = formula.args
            return self.enclose(left - right).signs <= RELATIONS[formula.op]
        if formula.op in ("and", "or"):
            return (all if formula.op == "and" else any)(map(self.shows, formula.args))
        return False

    def shows_by_slopes(self, relation: Term) -> bool:
        """The same for one comparison, by the mean value theorem from the box's centre."""
        if relation.op not in RELATIONS:
            return False
        f = relation.args[0] - relation.args[1]
        centre, change = dict(self.ranges), Interval(NOUGHT, NOUGHT)
        # Smoothness is asked of the closed box, since a segment may cross an excluded 0.
        closed = Box({y: Interval(r.lo, r.hi) for y, r in self.ranges.items()})
        for x, (lo, hi, _) in self.ranges.items():
            if x in f.free and (hi - lo).is_finite() and closed.shows(regular(f, x, True)):
                middle = min(max(((lo + hi) / 2).mid(), lo), hi)
                centre[x] = Interval(middle, middle)
                offset = Interval(lo, hi).plus(centre[x].neg())
                change = change.plus(closed.enclose(derivative(f, x)).times(offset))
        return Box(centre).enclose(f).plus(change).signs <= RELATIONS[relation.op]

    def _with(self, x: Term, values: Interval) -> Box:
        return Box({**self.ranges, x: values})

    def _ranged(self, term: Term) -> Interval:
        k, lo, hi, body = term.args
        if hi is INF or term.op == "summable":
            return REALS
        start, end = self.enclose(lo), self.enclose(hi)
        if term.op in ("integral", "integrable"):
            value = self._integral(k, start, end, body)
            # Arb's answer is finite only where the integrand is bounded.
            bounded = (value.hi - value.lo).is_finite()
            return value if term.op == "integral" else Interval(arb(int(bounded)), arb(1))
        if not all(r.lo == r.hi and r.lo.is_integer() and abs(r.lo) < 2**62 for r in (start, end)):
            return REALS
        indices = range(int(start.lo.unique_fmpz()), int(end.lo.unique_fmpz()) + 1)
        if indices[MAX_TERMS:]:
            return REALS
        parts = (self._with(k, Interval(arb(i), arb(i))).enclose(body) for i in indices)
        join, empty = (Interval.plus, NOUGHT) if term.op == "sum" else (Interval.times, arb(1))
        return reduce(join, parts, Interval(empty, empty))

    def _integral(self, x: Term, start: Interval, end: Interval, body: Term) -> Interval:
        """Arb integrates between the inner ends of the limits, and the two slivers are added."""
        if not (start.hi <= end.lo and (end.hi - start.lo).is_finite()):
            return REALS
        middle = Interval(start.hi, end.lo)

        def integrand(z: Any, analytic: bool) -> Any:
            if analytic:
                return self._continued(body, x, z)
            return _as_ball(self._with(x, Interval.around(z.real).meet(middle)).enclose(body))

        total = Interval.around(acb.integral(integrand, middle.lo, middle.hi, **_QUADRATURE).real)
        for sliver in (start, end):
            width = Interval(NOUGHT, Interval.around(sliver.hi - sliver.lo).hi)
            total = total.plus(width.times(self._with(x, sliver).enclose(body)))
        return total

    def _continued(self, term: Term, x: Term, z: Any) -> Any:
        """The term on a complex ball z of x, or no finite ball unless it is analytic there."""
        term = core(term)
        if x not in term.free or term is x:
            return z if term is x else _as_ball(self.enclose(term))
        if term.op not in ("add", "mul", "neg", "inv", "exp", "log", "pow", "Phi", "abs", "max"):
            return acb("nan")
        args = [self._continued(a, x, z) for a in term.args]
        u = args[0]
        if not all(a.is_finite() for a in args):
            return acb("nan")
        match term.op:
            case "add" | "mul":
                return sum(args) if term.op == "add" else math.prod(args)
            case "neg" | "inv":
                return -u if term.op == "neg" else 1 / u
            case "exp" | "log":
                return u.exp() if term.op == "exp" else u.log(analytic=True)
            case "abs":
                return u.real_abs(analytic=True)
            case "max":
                return u.real_max(args[1], analytic=True)
            case "Phi":
                return (-u / arb(2).sqrt()).erfc() / 2
        if term.args[1].op == "num" and term.args[1].head.denominator == 1:
            return u ** int(term.args[1].head)
        return (args[1] * u.log(analytic=True)).exp()


def _as_ball(interval: Interval) -> Any:
    finite = (interval.hi - interval.lo).is_finite()
    return acb(interval.lo.union(interval.hi)) if finite else acb("nan")
