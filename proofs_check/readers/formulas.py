"""Sympy expressions and plain numbers as text in the statement language."""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from grids import InputError
from proofs_check.claims import Math
from proofs_check.claims.printing import show
from proofs_check.kernel.context import Context
from proofs_check.kernel.syntax import parse, variable
from proofs_check.kernel.terms import INF, Term, make, num

_OPERATIONS = {
    **{name: name for name in ("log", "exp", "floor", "blog", "even_floor")},
    **{name: name for name in ("erf", "erfc", "factorial", "binomial", "log2", "log10")},
    **{"sinh": "sinh", "cosh": "cosh", "tanh": "tanh", "LambertW": "lambertw"},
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
_RANGES = {"Sum": "sum", "Product": "product", "Integral": "integral"}


def _is_sympy(value: Math) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def text(value: Math) -> str:
    """The value in brackets, ready to stand inside a longer statement."""
    return f"({plain(value)})"


def plain(value: Math, given: Sequence[str] = ()) -> str:
    """`given` are hypotheses, which may show that the limits of a sum are in order."""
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
        _check_symbols(value)
        return show(_Converter(given).term(value))
    what = repr(value) if isinstance(value, float) else f"a {type(value).__name__}"
    raise InputError(f"cannot read {what} as mathematics; give text, such as '0.1', or sympy")


class _Converter:
    def __init__(self, given: Sequence[str], within: Sequence[Term] = ()) -> None:
        self._given, self._within = given, within

    def term(self, expr: Any) -> Term:
        # A user's own function is none of sympy's, whatever its name.
        undefined = isinstance(expr, sys.modules["sympy"].core.function.AppliedUndef)
        name = "" if undefined else type(expr).__name__
        if expr.is_Rational:
            return num(mpq(expr.p, expr.q))
        if expr.is_Symbol:
            return variable(expr.name)
        if name == "Piecewise":
            (value, condition), *rest = expr.args
            if not rest and condition == True:  # noqa: E712 (sympy's true is not Python's)
                return self.term(value)
            if rest and condition.is_Relational:
                return make(
                    "if",
                    self.term(condition),
                    self.term(value),
                    self.term(expr.func(*rest, evaluate=False)),
                )
        if expr.is_Add:
            signed = ((t.could_extract_minus_sign(), t) for t in expr.as_ordered_terms())
            return make(
                "add", *(-self.term(-t) if negative else self.term(t) for negative, t in signed)
            )
        if expr.is_Mul:
            scale, rest = expr.as_coeff_mul()
            factors = sorted(map(self.term, rest), key=lambda t: t.op == "inv")
            product = make("mul", abs(scale.p), *factors, num(mpq(1, scale.q)))
            return -product if scale.p < 0 else product
        if expr.is_Pow:
            base, exponent = map(self.term, expr.args)
            if exponent.op != "num":
                return base**exponent
            size = abs(exponent.head)
            power = (
                base if size == 1 else make("sqrt", base) if size * 2 == 1 else base ** num(size)
            )
            return make("inv", power) if exponent.head < 0 else power
        if expr.is_Relational:
            return make(expr.rel_op, *map(self.term, expr.args))
        if name in _RANGES:
            return self._ranged(_RANGES[name], expr.function, expr.limits)
        if name == "log" and len(expr.args) == 2:
            return make("log_base", *map(self.term, expr.args))
        if name in _OPERATIONS and (name != "LambertW" or len(expr.args) == 1):
            return make(_OPERATIONS[name], *map(self.term, expr.args))
        mend = "use sympy.Rational or text" if expr.is_Float else "write the claim as text"
        raise InputError(f"{str(expr)[:60]} is outside the statement language; {mend}")

    def _shows(self, formula: Term) -> bool:
        """Whether the hypotheses and the enclosing ranges plainly imply it."""
        known = list(self._within)
        for hypothesis in self._given:
            with suppress(InputError):
                known.append(parse(hypothesis, formula=True))
        return Context().assume(*known).holds(formula)

    def _ranged(self, op: str, function: Any, limits: Sequence[Any]) -> Term:
        """Unlike the language, sympy negates or inverts a range that runs backwards."""
        if not limits:
            return self.term(function)
        if len(limits[-1]) != 3:
            raise InputError(f"the {op} over {limits[-1][0]} lacks a limit; give both")
        symbol, first, last = limits[-1]
        k, infinity = self.term(symbol), sys.modules["sympy"].oo
        lo = -INF if first == -infinity else self.term(first)
        hi = INF if last == infinity else self.term(last)
        step = int(op != "integral")
        ends = [make("<=", a, b) for a, b in ((lo, k), (k, hi)) if a is not -INF and b is not INF]
        in_order = len(ends) < 2 or self._shows(make("<=", lo, hi + step))
        # What is known of an outer variable of this name does not hold of the bound one.
        given = [h for h in self._given if symbol.name not in re.findall(r"\w+", h)]
        within = [fact for fact in self._within if k not in fact.free]
        inner = _Converter(given, [*within, *ends * in_order, *[make("integer", k)] * step])
        facts = [*_facts(symbol).values(), *[f"integer({symbol.name})"] * bool(symbol.is_integer)]
        for fact in (fact for fact in facts if not inner._shows(parse(fact))):
            raise InputError(f"the symbol says {fact}, but its {op} may go beyond; use a plain one")
        body = inner._ranged(op, function, limits[:-1])
        forwards = make(op, k, lo, hi, body)
        if in_order:
            return forwards
        backwards = make(op, k, hi + step, lo - step if step else lo, body)
        reverse = make("inv", backwards) if op == "product" else -backwards
        return make("if", make("<=", lo, hi + step), forwards, reverse)


def _facts(symbol: Any) -> dict[str, str]:
    """Its sign and its parity, by sympy's names for them."""
    found = {}
    for facts in (_SIGNS, _PARITIES):
        for fact in [fact for fact in facts if getattr(symbol, f"is_{fact}")][:1]:
            found[fact] = facts[fact].format(symbol.name)
    return found


def _check_symbols(*values: Any) -> None:
    """Refuse the symbols that a real variable of the same name would not stand for."""
    sympy = sys.modules["sympy"]
    seen: dict[str, Any] = {}
    for value in values:
        for s in value.free_symbols:
            if type(s) is not sympy.Symbol:
                raise InputError(f"{s} is a {type(s).__name__}; use a plain sympy.Symbol")
        for s in sorted(value.atoms(sympy.Symbol), key=str):
            name = variable(s.name).head
            if seen.setdefault(name, s) != s:
                raise InputError(f"two different sympy symbols are named {name}; rename one")
    for s in seen.values():
        if not s.is_commutative or ((s.is_complex or s.is_extended_real) and not s.is_real):
            kind = "noncommutative" if not s.is_commutative else "not always a real number"
            raise InputError(f"the symbol {s.name} is {kind}; statements speak of real numbers")
        said = dict.fromkeys([*_facts(s), "real", *["integer"] * bool(s.is_integer)], True)
        implied = sympy.Symbol(s.name, **said).assumptions0
        lost = sorted((not holds, f) for f, holds in s.assumptions0.items() if f not in implied)
        for denied, fact in [*lost, *[(True, "real")] * (s.is_real is False)]:
            what = "not " * denied + fact
            raise InputError(f"the symbol {s.name} is {what}, which no statement can say; drop it")


def assumed(*values: Math) -> tuple[list[str], list[str]]:
    """The hypotheses and the integers that sympy's symbols carry: sympy may have used them."""
    expressions = [value for value in values if _is_sympy(value)]
    if expressions:
        _check_symbols(*expressions)
    symbols = sorted({s for value in expressions for s in value.free_symbols}, key=str)
    given = [fact for s in symbols for fact in _facts(s).values()]
    return given, [s.name for s in symbols if s.is_integer]
