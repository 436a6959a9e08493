"""Terms evaluated at a point. It only guides the search, so a long sum is merely estimated."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache

from flint import arb, ctx, fmpq

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.calculus import MAX_UNFOLDING
from proofs_check.kernel.terms import INF, RANGED, RELATIONS, Term, make, num, substitute
from proofs_check.search import estimates
from proofs_check.search.algebra import has_range
from proofs_check.search.numbers import NAN, OPERATIONS, Number, Settings, is_finite, sign

#: Where a `forall` is tried, besides the values of its variables.
_TRIED = [fmpq(k, 2) for k in (2, 0, 4, 6, 1, 3, -2, -1, 8, 10, 16, 60, 2000, -2000)]


@cache
def _constants(bits: int) -> dict[Term, Number]:
    """The values of terms without variables, which all points share."""
    return {}


class Point:
    """Exact values for variables. An undefined or unknown value is NAN."""

    def __init__(self, values: Mapping[Term, Term]) -> None:
        self.values = dict(values)
        self._numbers: dict[Term, Number] = {}

    def moved(self, x: Term, value: Term) -> Point:
        """The point with x at `value`, which may mention the variables."""
        return Point({**self.values, x: substitute(value, self.values) if value.free else value})

    def __call__(self, term: Term) -> Number:
        if term in self._numbers:
            return self._numbers[term]
        before, ctx.prec = ctx.prec, Settings.bits
        try:
            return self._value(term)
        finally:
            ctx.prec = before

    def _value(self, term: Term) -> Number:
        numbers = self._numbers if term.free else _constants(Settings.bits)
        if term not in numbers:
            numbers[term] = self._compute(core(term))
        return numbers[term]

    def _compute(self, term: Term) -> Number:
        op = term.op
        if op == "num":
            return fmpq(int(term.head.numerator), int(term.head.denominator))
        if op in ("var", "pi"):
            known = self.values.get(term)
            return arb.pi() if op == "pi" else NAN if known is None else self._value(known)
        if op == "if":
            taken = self.truth(term.args[0])
            return NAN if taken is None else self._value(term.args[1 if taken else 2])
        if op == "call":
            return self._call(term)
        if op in RANGED:
            total = self._total(term)
            return estimates.with_corners(total, term) if is_finite(total) else NAN
        return OPERATIONS[op](*map(self._value, term.args))

    def at(self, x: Term, value: Number) -> Point:
        """The point with a number for x, which may be a bound variable."""
        point = Point({y: v for y, v in self.values.items() if y is not x})
        point._numbers = {y: v for y, v in self._numbers.items() if y.op == "var"} | {x: value}
        return point

    def function(self, term: Term, x: Term) -> Callable[[Number], Number]:
        """The term as a function of x alone, to be called at the working precision."""
        term = core(term)
        if x not in term.free:
            value = self(term)
            return lambda _: value
        if term is x:
            return lambda v: v
        if term.op == "if" and term.args[0].op in RELATIONS:
            (left, right), allowed = term.args[0].args, RELATIONS[term.args[0].op]
            gap, yes, no = (self.function(t, x) for t in (left - right, *term.args[1:]))
            return lambda v: (
                NAN if (s := sign(gap(v))) is None else (yes if s in allowed else no)(v)
            )
        if term.op not in OPERATIONS:
            return lambda v: self.at(x, v)._value(term)
        apply, (f, *rest) = OPERATIONS[term.op], (self.function(a, x) for a in term.args)
        if len(rest) == 1:
            return lambda v: apply(f(v), rest[0](v))
        return (lambda v: apply(f(v), *[g(v) for g in rest])) if rest else lambda v: apply(f(v))

    def _total(self, term: Term) -> Number:
        k, lo, hi, body = term.args
        ends = self._value(lo), None if hi is INF else self._value(hi)
        if term.op in ("summable", "integrable"):
            op = "sum" if term.op == "summable" else "integral"
            size = self._total(make(op, k, lo, hi, make("abs", body)))
            return fmpq(1) if is_finite(size) else fmpq(0) if size > 0 else NAN
        if term.op == "integral":
            return estimates.integral(self.function(body, k), *ends)
        most = estimates.patience(body, k)
        return estimates.discrete(self.function(body, k), *ends, most, term.op == "product")

    def _call(self, term: Term) -> Number:
        function, k = term.head, self._value(term.args[0])
        if function.kind != "recurrence" or not isinstance(k, fmpq) or k.q != 1:
            return NAN
        if k - function.start > MAX_UNFOLDING:
            return NAN
        for j in range(function.start, int(k.p)):
            self._value(make("call", j, *term.args[1:], head=function))
        return self._value(function.at((num(int(k.p)), *term.args[1:]))[bool(k > function.start)])

    def sign(self, term: Term) -> int | None:
        return sign(self(term))

    def is_tie(self, left: Term, right: Term) -> bool:
        """Whether the two agree to nearly all of the working precision."""
        gap = self(left - right)
        if isinstance(gap, fmpq) or not gap.contains(0) or not gap.is_finite():
            return bool(gap == 0)
        return bool(gap.rad() < arb(2) ** (-Settings.bits * 3 // 4) * (1 + abs(arb(self(left)))))

    def truth(self, formula: Term, ties: bool = False) -> bool | None:
        """True or False where certain, else None. With `ties`, a near tie counts as equality."""
        op, args = formula.op, formula.args
        if op in RELATIONS:
            same = self.values.get(args[0], args[0]) is self.values.get(args[1], args[1])
            found = 0 if same and is_finite(self(args[0])) else self.sign(args[0] - args[1])
            if found and op in ("==", "!=") and has_range(formula):
                # An equation is the sharpest test of an estimate's guessed error.
                gap = arb(self(args[0] - args[1]))
                found = found if abs(gap.mid()) > 1000 * gap.rad() else None
            found = 0 if found is None and ties and self.is_tie(*args) else found
            return None if found is None else found in RELATIONS[op]
        if op == "integer":
            return self._is_integer(args[0])
        if op == "forall":
            return self._everywhere(formula, ties)
        if op == "not":
            inner = self.truth(args[0], ties)
            return None if inner is None else not inner
        parts = (make("not", args[0]), args[1]) if op == "implies" else args
        answer: bool | None = op == "and"
        for part in parts:
            truth = self.truth(part, ties)
            if truth is (op != "and"):
                return truth
            answer = None if truth is None else answer
        return answer

    def _everywhere(self, formula: Term, lenient: bool) -> bool | None:
        """False at one of a few values; with `lenient`, true if it holds at them all."""
        x, body = formula.args
        if not body.is_explicit:
            return None
        values = [*_TRIED, *(self(y) for y in sorted(formula.free, key=lambda y: y.head))]
        truths = {self.at(x, value).truth(body, lenient) for value in values}
        return False if False in truths else True if lenient and truths == {True} else None

    def _is_integer(self, term: Term) -> bool | None:
        x, written = self(term), self.values.get(term, term)
        if isinstance(x, fmpq):
            return bool(x.q == 1)
        if written.op in ("floor", "ceil"):
            return True
        if written.op in ("pow", "neg", "add", "mul"):
            plain = written.op != "pow" or self(written.args[1]) >= 0
            if plain and all(map(self._is_integer, written.args)):
                return True
        return False if x.is_finite() and not x.contains_integer() else None
