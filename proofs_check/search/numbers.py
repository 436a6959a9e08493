"""Arithmetic for sample points: exact while values stay rational, then in Arb's balls."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from flint import arb, fmpq
from gmpy2 import mpq

from proofs_check.kernel.terms import Term, num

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


def _add(x: Number, *rest: Number) -> Number:
    for y in rest:
        x = x + y
    return arb(x) if isinstance(x, fmpq) and x.height_bits() > 8 * _EXACT_BITS else x


def _multiply(x: Number, *rest: Number) -> Number:
    for y in rest:
        x = x * y
    return arb(x) if isinstance(x, fmpq) and x.height_bits() > 8 * _EXACT_BITS else x


def _factorial(x: Number) -> Number:
    if isinstance(x, fmpq) and (x.q != 1 or x <= 400):
        return fmpq(math.factorial(int(x.p))) if x.q == 1 and x >= 0 else NAN
    return (arb(x) + 1).gamma()


#: What each core operation does to numbers. An undefined or unknown value is NAN.
OPERATIONS: dict[str, Callable[..., Number]] = {
    "add": _add,
    "mul": _multiply,
    "neg": operator.neg,
    "abs": abs,
    "inv": lambda x: NAN if x == 0 else 1 / x,
    "pow": _power,
    "exp": lambda x: fmpq(1) if x == 0 else arb(x).exp(),
    "log": lambda x: fmpq(0) if x == 1 else arb(x).log(),
    "floor": _floor,
    "max": lambda x, y: x if x >= y else y if y >= x else arb(x).max(arb(y)),
    "Phi": lambda x: fmpq(1, 2) if x == 0 else (-arb(x) / arb(2).sqrt()).erfc() / 2,
    "lambertw": lambda x: fmpq(0) if x == 0 else arb(x).lambertw(),
    "factorial": _factorial,
}
