"""Values of terms and polynomials by mpmath, written apart from the kernel.

Values are kept moderate and computed to 300 digits, so that a tie can be told from a near miss.
"""

import operator

from hypothesis import reject
from mpmath import mp

real = mp.clone()
real.dps = 300
TIE, SMALLEST = real.mpf(10) ** -180, real.mpf(10) ** -40
COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


class Undefined(Exception):
    """A subterm has no value at the point."""


def number(c):
    return real.mpf(int(c.numerator)) / int(c.denominator)


def snapped(x):
    return real.nint(x) if abs(x - real.nint(x)) < TIE else x


def moderate(x):
    if x and not SMALLEST < abs(x) < 1 / SMALLEST:
        reject()
    return snapped(x)


class At:
    """A point. If `total`, an operation outside its domain gets an arbitrary value."""

    def __init__(self, values, total=True):
        self.values, self.total = values, total

    def arbitrary(self, *args):
        if not self.total:
            raise Undefined
        return real.sin(1 + sum(args)) * 3

    def off(self, value):
        """What the kernel takes a function to be outside its domain."""
        if not self.total:
            raise Undefined
        return real.mpf(value)

    def factorial(self, x):
        if x > 30:
            reject()
        return real.factorial(x) if x >= 0 and real.isint(x) else self.off(real.fac(max(0, int(x))))

    def inv(self, x):
        return 1 / x if x else self.arbitrary()

    def log(self, x):
        return real.log(x) if x > 0 else self.arbitrary(x, 1)

    def pow(self, x, y):
        if abs(y) > 1000:
            reject()
        if y == int(y):
            return x ** int(y) if y >= 0 else self.inv(x) ** int(-y)
        return x**y if x > 0 or (x == 0 and y > 0) else self.arbitrary(x, y, 2)

    def apply(self, op, args):
        operations = {
            "add": lambda *a: snapped(real.fsum(a)),
            "mul": lambda *a: real.fprod(a),
            "neg": operator.neg,
            "e": lambda: +real.e,
            "pi": lambda: +real.pi,
            "sqrt": lambda x: self.pow(x, real.mpf(0.5)),
            "blog": lambda x: max(real.one, self.log(x)),
            "even_floor": lambda x: 2 * real.floor(x / 2),
            "unsafe_log": self.log,
            "sum": operator.pos,
            "Phi": lambda x: real.ncdf(x) if abs(x) < 12 else reject(),
            "lambertw": lambda x: real.lambertw(x).real if x > -1 / real.e else self.off(-1),
            "factorial": self.factorial,
            **{name: getattr(self, name) for name in ("inv", "log", "pow")},
            **{name: getattr(real, name) for name in ("exp", "floor", "ceil")},
            **{f.__name__: f for f in (abs, min, max)},
        }
        return moderate(operations[op](*args))

    def value(self, term):
        if term.op in ("num", "var"):
            return number(term.head if term.op == "num" else self.values[term.head])
        if term.op == "if":
            return self.value(term.args[1 if self.truth(term.args[0]) else 2])
        return self.apply(term.op, [self.value(a) for a in term.args])

    def sign(self, term):
        return int(real.sign(self.value(term)))

    def truth(self, formula):
        op, args = formula.op, formula.args
        if op in COMPARE:
            return COMPARE[op](snapped(self.value(args[0]) - self.value(args[1])), 0)
        if op == "integer":
            return real.isint(self.value(args[0]))
        if op == "implies":
            return not self.truth(args[0]) or self.truth(args[1])
        truths = [self.truth(a) for a in args]
        return not truths[0] if op == "not" else {"and": all, "or": any}[op](truths)

    def is_defined(self, term):
        try:
            At(self.values, total=False).value(term)
        except Undefined:
            return False
        return True

    def atom(self, a):
        if a.kind in ("prime", "var"):
            return number(a.head if a.kind == "prime" else self.values[a.head])
        args = [self.poly(p) for p in a.args]
        if a.kind == "log":
            assert args[0] > 0, "a log atom's argument is not positive"
        return args[1 if args[0] > 0 else 2] if a.kind == "if" else self.apply(a.kind, args)

    def poly(self, p):
        """Raises Undefined if an atom carries an exponent that its sign does not allow."""
        strict = At({}, total=False)
        parts = [
            number(c) * real.fprod(moderate(strict.pow(self.atom(a), number(e))) for a, e in m)
            for m, c in p.terms.items()
        ]
        return self.apply("add", [moderate(part) for part in parts])


def same(x, y):
    return abs(x - y) < TIE


def inside(x, interval):
    def end(e):
        if not e.is_finite():
            return real.inf if e > 0 else -real.inf
        mantissa, exponent = e.mid().man_exp()
        return real.ldexp(int(mantissa), int(exponent))

    within = end(interval.lo) - TIE <= x <= end(interval.hi) + TIE
    return within and not (interval.nonzero and x == 0)
