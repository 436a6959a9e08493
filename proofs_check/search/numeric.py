"""Terms evaluated at a point: exactly while they stay rational, then in Arb's balls."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq
from gmpy2 import mpq

from proofs_check.kernel.calculus import MAX_UNFOLDING
from proofs_check.kernel.terms import RELATIONS, Term, core, make, num, substitute

Number: TypeAlias = Any
NAN = arb("nan")
_EXACT_BITS = 4000


class Settings:
    """What `decide` sets for each statement."""

    #: The working precision, raised for long constants.
    bits = 320
    #: Multiplies z3's time limits, so that under a long budget a slow machine loses no proof.
    patience = 1.0


def sign(x: Number) -> int | None:
    """The sign if it is certain."""
    return 1 if x > 0 else -1 if x < 0 else 0 if x == 0 else None


def is_finite(x: Number) -> bool:
    return isinstance(x, fmpq) or bool(x.is_finite())


def middle(x: Number) -> Number:
    """A value that compares exactly."""
    return x if isinstance(x, fmpq) else x.mid()


def as_term(x: Number) -> Term:
    """A rational as it is; anything else as a rational, or a power of ten, close to it."""
    if isinstance(x, fmpq):
        return num(mpq(int(x.p), int(x.q)))
    if x.mid().is_zero() or arb(2) ** -2000 < abs(x.mid()) < arb(2) ** 2000:
        mantissa, exponent = x.mid().man_exp()
        return num(int(mantissa) * mpq(2) ** int(exponent))
    size = num(10) ** as_term((abs(x.mid()).log() / arb(10).log()).mid().floor().mid())
    return size if x.mid() > 0 else -size


def _power(x: Number, y: Number) -> Number:
    if isinstance(y, fmpq) and y.q == 1:
        if y < 0 and sign(x) in (0, None):
            return NAN
        if isinstance(x, fmpq) and abs(y.p) * x.height_bits() <= _EXACT_BITS:
            return x ** int(y.p)
        # Arb's own power of a ball around 0 is not a number.
        small = sign(x) is None and y < 64
        return math.prod([x] * int(y.p), start=fmpq(1)) if small else arb(x) ** y.p
    if x == 1 or (x == 0 and y > 0):
        return fmpq(1 if x == 1 else 0)
    if isinstance(x, fmpq) and isinstance(y, fmpq) and x > 0 and y.q < 64:
        root = fmpq(x.p.root(int(y.q)), x.q.root(int(y.q)))
        if root ** int(y.q) == x:
            return _power(root, fmpq(y.p))
    return arb(x) ** arb(y) if x > 0 else NAN


def _floor(x: Number) -> Number:
    if isinstance(x, fmpq):
        return fmpq(x.floor())
    whole = x.floor().unique_fmpz() if abs(x) < arb(2) ** Settings.bits else None
    return x.floor() if whole is None else fmpq(whole)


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
        args = [self._value(a) for a in term.args]
        x = args[0]
        match op:
            case "add" | "mul":
                if sum(a.height_bits() for a in args if isinstance(a, fmpq)) > 8 * _EXACT_BITS:
                    x = arb(x)
                return sum(args[1:], x) if op == "add" else math.prod(args[1:], start=x)
            case "neg":
                return -x
            case "abs":
                return abs(x)
            case "inv":
                return NAN if x == 0 else 1 / x
            case "pow":
                return _power(x, args[1])
            case "exp":
                return fmpq(1) if x == 0 else arb(x).exp()
            case "log":
                return fmpq(0) if x == 1 else arb(x).log()
            case "floor":
                return _floor(x)
        y = args[1]
        return x if x >= y else y if y >= x else arb(x).max(arb(y))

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
            found = 0 if found is None and ties and self.is_tie(*args) else found
            return None if found is None else found in RELATIONS[op]
        if op == "integer":
            return self._is_integer(args[0])
        if op == "forall":
            return None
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
