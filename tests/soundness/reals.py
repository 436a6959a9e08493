"""The oracle's numbers: fractions where they are exact, and mpmath's intervals elsewhere."""

import math
from contextlib import contextmanager
from fractions import Fraction

from mpmath import mp
from mpmath.ctx_iv import MPIntervalContext

iv, real = MPIntervalContext(), mp.clone()
iv.prec, real.prec = 320, 350
HUGE = real.mpf(10) ** 70


class Undefined(Exception):
    """The term has no value."""


class Unsure(Exception):
    """The oracle cannot tell."""


@contextmanager
def roughly():
    before = iv.prec, real.prec
    iv.prec, real.prec = 64, 90
    try:
        yield
    finally:
        iv.prec, real.prec = before


def exact(x):
    return isinstance(x, Fraction | int)


def wide(x):
    return iv.mpf(x.numerator) / x.denominator if exact(x) else x


def ends(x):
    return tuple(real.make_mpf(end) for end in wide(x)._mpi_)


def middle(x):
    return sum(ends(x)) / 2


def add(x, y):
    return x + y if exact(x) and exact(y) else wide(x) + wide(y)


def times(x, y):
    if (exact(x) and x == 0) or (exact(y) and y == 0):
        return 0
    return x * y if exact(x) and exact(y) else wide(x) * wide(y)


def less(x, y):
    return add(x, -y)


def signs(x):
    lo, hi = (x, x) if exact(x) else ends(x)
    return {s for s, possible in ((-1, lo < 0), (0, lo <= 0 <= hi), (1, hi > 0)) if possible}


def need(x, *allowed):
    """x, if it has one of the signs."""
    if not signs(x) <= set(allowed):
        raise Unsure if signs(x) & set(allowed) else Undefined
    return x


def floor(x):
    if exact(x):
        return math.floor(x)
    lo, hi = ends(x)
    if not -HUGE < lo <= hi < HUGE or real.floor(lo) != real.floor(hi):
        raise Unsure
    return int(real.floor(lo))


def whole(x):
    """x as an integer, if it is one."""
    need(less(x, floor(x)), 0)
    return floor(x)


def over(x, y):
    need(y, -1, 1)
    return times(x, 1 / Fraction(y) if exact(y) else 1 / y)


def rising(function, x):
    """An increasing function at both ends, with room for mpmath's rounding."""
    if not all(abs(end) < HUGE for end in ends(x)):
        raise Unsure
    lo, hi = (function(end) for end in ends(x))
    room = real.ldexp(1, 8 - iv.prec)
    return iv.mpf([lo - abs(lo) * room, hi + abs(hi) * room])


def exp(x):
    if ends(x)[1] < -HUGE:
        return iv.mpf([0, real.exp(-HUGE)])
    return 1 if signs(x) == {0} else rising(real.exp, x)


def log(x, base=None):
    value = 0 if signs(less(need(x, 1), 1)) == {0} else iv.log(wide(x))
    return value if base is None else over(value, log(base))


def power(x, y):
    if exact(y) and y.denominator == 1:
        if y < 0:
            return over(1, power(x, -y))
        size = abs(x.numerator * x.denominator).bit_length() - 1 if exact(x) else math.inf
        if y == 0 or size <= 0 or size * y < 20_000:
            return x ** int(y) if y else 1
        if y > 10**70:
            raise Unsure
        return wide(x) ** int(y)
    if signs(x) == {0}:
        need(y, 1)
        return 0
    if signs(x) == {-1}:
        return power(x, whole(y))
    if signs(x) != {1}:
        raise Unsure
    if exact(x) and exact(y) and y.denominator == 2:
        root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if root * root == x:
            return power(root, y.numerator)
    return exp(times(y, log(x)))


def largest(*values):
    for x in values:
        if all(x is y or -1 not in signs(less(x, y)) for y in values):
            return x
    return iv.mpf([max(side) for side in zip(*map(ends, values), strict=True)])


def factorial(x):
    n = whole(need(x, 0, 1))
    return math.factorial(n) if n < 2000 else rising(real.factorial, n)


def binomial(n, k):
    n, k = (whole(need(x, 0, 1)) for x in (n, k))
    if min(k, n - k) > 2000:
        raise Unsure
    return math.comb(n, k)


def kl(p, q):
    total = 0
    for a, b in ((p, q), (less(1, p), less(1, q))):
        need(b, 1)
        total = add(total, 0 if signs(a) == {0} else times(a, log(over(a, b))))
    return total


def lambertw(x):
    need(add(x, exp(-1)), 1)
    return 0 if signs(x) == {0} else rising(lambda t: real.lambertw(t).real, x)


def _odd(function):
    return lambda x: 0 if signs(x) == {0} else rising(function, x)


FUNCTIONS = {
    "exp": exp,
    "log": log,
    "ln": log,
    "log2": lambda x: log(x, 2),
    "log10": lambda x: log(x, 10),
    "blog": lambda x: largest(1, log(x)),
    "sqrt": lambda x: power(x, Fraction(1, 2)),
    "abs": abs,
    "floor": floor,
    "ceil": lambda x: -floor(-x),
    "even_floor": lambda x: 2 * floor(over(x, 2)),
    "max": largest,
    "min": lambda *values: -largest(*(-x for x in values)),
    "sinh": _odd(real.sinh),
    "cosh": lambda x: over(add(exp(x), exp(-x)), 2),
    "tanh": _odd(real.tanh),
    "erf": _odd(real.erf),
    "erfc": lambda x: rising(lambda t: real.erfc(-t), -x),
    "Phi": lambda x: Fraction(1, 2) if signs(x) == {0} else rising(real.ncdf, x),
    "factorial": factorial,
    "binomial": binomial,
    "kl": kl,
    "lambertw": lambertw,
}
