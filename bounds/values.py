"""Arithmetic on values that stay exact rationals while they can, and are Arb balls otherwise.

An operation raises `Undefined` only when it is certainly outside its domain, and `Undecided`
when a ball is too wide to tell.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import TypeAlias

from flint import arb, fmpq

from grids import certified
from grids.certified import Undecided

Value: TypeAlias = fmpq | arb

_MAX_EXACT_BITS = 2**24
_MAX_ROOT_DEGREE = 2**20


class Undefined(Exception):
    """An operation outside its domain. The message completes "the formula …"."""


def sign(x: Value) -> int:
    if x > 0:
        return 1
    if x < 0:
        return -1
    if x == 0:
        return 0
    raise Undecided


def integer(x: Value) -> int:
    """An index or a limit of a sum."""
    if isinstance(x, fmpq) and x.q == 1:
        return int(x.p)
    raise Undefined("has an index that is not a whole number")


def add(*terms: Value) -> Value:
    return sum(terms, fmpq(0))


def multiply(*factors: Value) -> Value:
    product = math.prod(factors, start=fmpq(1))
    return fmpq(0) if product == 0 else product


def power(base: Value, exponent: Value) -> Value:
    if exponent == 0 or base == 1:
        return fmpq(1)
    if isinstance(exponent, fmpq) and exponent.q == 1:
        return _integer_power(base, int(exponent.p))
    side = sign(base)
    if side < 0:
        raise Undefined("takes a root of a negative number")
    if side == 0:
        return _integer_power(base, sign(exponent))
    if isinstance(base, fmpq) and isinstance(exponent, fmpq) and exponent.q <= _MAX_ROOT_DEGREE:
        degree = int(exponent.q)
        root = fmpq(base.p.root(degree), base.q.root(degree))
        if root**degree == base:
            return _integer_power(root, int(exponent.p))
    return exp(exponent * log(base))


def _integer_power(base: Value, exponent: int) -> Value:
    if exponent < 0 and sign(base) == 0:
        raise Undefined("divides by zero")
    if base == 0:
        return fmpq(0)
    if isinstance(base, fmpq) and base.height_bits() * abs(exponent) <= _MAX_EXACT_BITS:
        return base**exponent
    ball = +arb(base)
    if not (ball > 0 or ball < 0):  # Arb's power of a ball around zero is NaN
        return arb(0, _integer_power(ball.abs_upper(), exponent))
    if exponent.bit_length() <= 64:
        return ball**exponent
    return exp(exponent * log(abs(ball))) * (sign(ball) if exponent % 2 else 1)


def exp(x: Value) -> Value:
    if x == 0:
        return fmpq(1)
    ball = arb(x).exp()
    if not ball.is_finite():
        raise Undecided
    return ball


def log(x: Value) -> Value:
    if sign(x) <= 0:
        raise Undefined("takes the logarithm of a number that is not positive")
    return fmpq(0) if x == 1 else arb(x).log()


def blog(x: Value) -> Value:
    return fmpq(1) if x == 0 else maximum(fmpq(1), log(x))


def floor(x: Value) -> fmpq:
    if isinstance(x, fmpq):
        return fmpq(x.floor())
    shared = certified.floor(x) if certified.magnitude(x) <= _MAX_EXACT_BITS else None
    if shared is None:
        raise Undecided
    return fmpq(shared)


def ceiling(x: Value) -> fmpq:
    return -floor(-x)


def even_floor(x: Value) -> fmpq:
    return 2 * floor(x / 2)


def maximum(*values: Value) -> Value:
    def larger(x: Value, y: Value) -> Value:
        return x if x >= y else y if y >= x else arb(x).max(arb(y))

    return reduce(larger, values)


def minimum(*values: Value) -> Value:
    return -maximum(*(-value for value in values))


def tau(gap: Value, horizon: Value) -> Value:
    """τ(Δ) = T ∧ ϑ, where ϑ is the least integer with Δ²ϑ ≥ 256·log(2T/ϑ).

    The two sides cross once, at x·W(2T/x) with x = 256/Δ² and W Lambert's function. For rational
    Δ > 0 and T the crossing is never an integer, as it would make a logarithm rational.
    """
    if sign(gap) < 0 or sign(horizon) <= 0:
        raise Undefined("takes τ of a negative gap, or of a horizon that is not positive")
    if gap == 0:
        return horizon

    def crossing() -> arb:
        scale = 256 / (arb(gap) * arb(gap))
        return scale * (2 * arb(horizon) / scale).lambertw()

    rough = crossing()
    if rough > horizon:
        return horizon
    if not rough.is_finite() or certified.magnitude(rough) > _MAX_EXACT_BITS:
        raise Undecided
    if not (isinstance(gap, fmpq) and isinstance(horizon, fmpq)):
        return minimum(horizon, ceiling(rough))
    below = certified.refine(lambda: certified.floor(crossing()), certified.magnitude(rough))
    return minimum(horizon, fmpq(below + 1))


OPERATIONS: dict[str, tuple[Callable[..., Value], int | None]] = {
    "Add": (add, None),
    "Mul": (multiply, None),
    "Pow": (power, 2),
    "exp": (exp, 1),
    "log": (log, 1),
    "Abs": (abs, 1),
    "floor": (floor, 1),
    "ceiling": (ceiling, 1),
    "Max": (maximum, None),
    "Min": (minimum, None),
    "Exp1": (lambda: arb.const_e(), 0),
    "Pi": (lambda: arb.pi(), 0),
    "blog": (blog, 1),
    "even_floor": (even_floor, 1),
    "maximum": (maximum, None),
    "minimum": (minimum, None),
    "tau": (tau, 2),
}
"""Each operation under the name of its sympy class, with its number of arguments (None: any)."""
