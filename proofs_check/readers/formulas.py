"""Sympy expressions and plain numbers as text in the statement language."""

from __future__ import annotations

import sys
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from grids import InputError
from proofs_check.claims import Math
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import variable
from proofs_check.kernel.terms import Term, make, num

_OPERATIONS = {
    **{name: name for name in ("log", "exp", "floor", "blog", "even_floor")},
    **{"ceiling": "ceil", "Abs": "abs", "Exp1": "e", "Pi": "pi"},
    **{"Min": "min", "minimum": "min", "Max": "max", "maximum": "max"},
    **{"And": "and", "Or": "or", "Not": "not", "Implies": "implies"},
}
_SIGNS = {
    "zero": "{} == 0",
    "positive": "{} > 0",
    "negative": "{} < 0",
    "nonnegative": "{} >= 0",
    "nonpositive": "{} <= 0",
    "nonzero": "{} != 0",
}
_PARITIES = {"even": "integer({}/2)", "odd": "integer(({} - 1)/2)", "noninteger": "not integer({})"}
_UNSAID = ("prime", "composite", "irrational", "rational", "algebraic", "imaginary", "infinite")


def _is_sympy(value: Math) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def text(value: Math) -> str:
    """The value in brackets, ready to stand inside a longer statement."""
    return f"({plain(value)})"


def plain(value: Math) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or type(value).__name__ in ("BooleanTrue", "BooleanFalse"):
        raise InputError(
            f"the claim holds a bare {value}, because Python or sympy has already compared its "
            "sides; write it as text, such as 'a == b'"
        )
    if isinstance(value, int | Fraction):
        return show(num(mpq(value)))
    if _is_sympy(value):
        return show(_term(value))
    what = repr(value) if isinstance(value, float) else f"a {type(value).__name__}"
    raise InputError(f"cannot read {what} as mathematics; give text, such as '0.1', or sympy")


def _term(expr: Any) -> Term:
    name = type(expr).__name__
    if expr.is_Rational:
        return num(mpq(expr.p, expr.q))
    if expr.is_Symbol:
        return variable(expr.name)
    if name == "Piecewise":
        (value, condition), *rest = expr.args
        if not rest and condition == True:  # noqa: E712 (sympy's true is not Python's)
            return _term(value)
        if rest and condition.is_Relational:
            return make(
                "if", _term(condition), _term(value), _term(expr.func(*rest, evaluate=False))
            )
    if expr.is_Add:
        signed = ((t.could_extract_minus_sign(), t) for t in expr.as_ordered_terms())
        return make("add", *(-_term(-t) if negative else _term(t) for negative, t in signed))
    if expr.is_Mul:
        scale, rest = expr.as_coeff_mul()
        factors = sorted(map(_term, rest), key=lambda t: t.op == "inv")
        product = make("mul", abs(scale.p), *factors, num(mpq(1, scale.q)))
        return -product if scale.p < 0 else product
    if expr.is_Pow:
        base, exponent = map(_term, expr.args)
        if exponent.op != "num":
            return base**exponent
        size = abs(exponent.head)
        power = base if size == 1 else make("sqrt", base) if size * 2 == 1 else base ** num(size)
        return make("inv", power) if exponent.head < 0 else power
    if expr.is_Relational:
        return make(expr.rel_op, *map(_term, expr.args))
    if name in _OPERATIONS and (name != "log" or len(expr.args) == 1):
        return make(_OPERATIONS[name], *map(_term, expr.args))
    mend = "use sympy.Rational or text" if expr.is_Float else "write the claim as text"
    raise InputError(f"{str(expr)[:60]} is outside the statement language; {mend}")


def assumed(*values: Math) -> tuple[list[str], list[str]]:
    """The hypotheses and the integers that sympy's symbols carry: sympy may have used them."""
    symbols = sorted({s for v in values if _is_sympy(v) for s in v.free_symbols}, key=str)
    given = []
    for s in symbols:
        if sum(other.name == s.name for other in symbols) > 1:
            raise InputError(f"two different sympy symbols are named {s.name}; rename one")
        for fact in _UNSAID:
            if getattr(s, f"is_{fact}") and not (
                s.is_integer and fact in ("rational", "algebraic")
            ):
                raise InputError(
                    f"the symbol {s.name} is {fact}, which no statement can say; drop it"
                )
        for facts in (_SIGNS, _PARITIES):
            known = [
                form.format(s.name) for fact, form in facts.items() if getattr(s, f"is_{fact}")
            ]
            given += known[:1]
    return given, [s.name for s in symbols if s.is_integer]
