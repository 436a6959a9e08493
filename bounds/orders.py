"""Leading terms as T grows: the calculus that turns a formula into T^p · log(T)^q."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import sympy
from flint import fmpq

from bounds import interpreter, symbols, values
from bounds.evaluation import as_formula, exact_scope, settle
from bounds.interpreter import Scope
from bounds.recurrences import minimax_a, recurrence
from grids import InputError
from grids.certified import Undecided
from grids.parsing import Number, parse_count
from grids.text import quoted, whole

MAX_BATCHES = 1000


@dataclass(frozen=True, order=True)
class Order:
    """Of order T^`T` · log(T)^`log`. The order that grows faster compares as greater."""

    T: Fraction
    log: Fraction

    def __str__(self) -> str:
        powers = (("T", self.T), ("log(T)", self.log))
        factors = [x if p == 1 else f"{x}^({whole(p)})" for x, p in powers if p]
        return " ".join(factors) or "1"

    def latex(self) -> str:
        """In Table 1's notation, where l_T is log T."""
        powers = (("T", self.T), ("l_T", self.log))
        return " ".join(f"{x}^{{{whole(p)}}}" for x, p in powers if p) or "1"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


_CONSTANT = Order(Fraction(0), Fraction(0))
_LOGARITHM = Order(Fraction(0), Fraction(1))
_HORIZON = Order(Fraction(1), Fraction(0))


def leading_order(formula: sympy.Expr, /, **known: Order | Number) -> Order:
    """The order of a formula that is positive for large T. Other symbols take an order or a value.

    A formula with no such order (log log T), or whose leading terms may cancel, is refused.

    >>> str(leading_order(minimax_a(), M=3))
    'T^(4/7) log(T)^(1/7)'
    """
    growing = {name: x for name, x in known.items() if isinstance(x, Order)}
    if "T" in known:
        raise InputError("T is given a value, but it is what grows; leave it out")
    fixed = exact_scope({name: x for name, x in known.items() if not isinstance(x, Order)})
    try:
        return _Calculus({"T": _HORIZON, **growing}, fixed).positive(as_formula(formula))
    except (values.Undefined, Undecided):
        raise _no_order(formula, "has a constant that is undefined or too near zero") from None


def minimax_orders(
    M: Number, *, a: sympy.Expr | None = None, step: sympy.Expr | None = None
) -> tuple[Order, ...]:
    """The orders of u_1, …, u_{M-1}: Theorem 3's a, pushed through recurrence (6).

    `a` (in T and M) and `step` (in u, a and T) replace the paper's formulas.
    """
    batches = parse_count(M, "M", least=2, most=MAX_BATCHES)
    orders = [leading_order(minimax_a() if a is None else a, M=batches)]
    step = recurrence() if step is None else step
    for _ in range(2, batches):
        known = {symbols.u.name: orders[-1], symbols.a.name: orders[0]}
        orders.append(leading_order(step, M=batches, **known))
    return tuple(orders)


@dataclass(frozen=True)
class _Calculus:
    growing: Mapping[str, Order]
    fixed: Scope

    def positive(self, expr: sympy.Expr) -> Order:
        sign, order = self.signed(expr)
        if sign <= 0:
            raise _no_order(expr, "is not positive for large T")
        return order

    def signed(self, expr: sympy.Expr) -> tuple[int, Order]:
        """The sign of `expr` for large T, and the order of its absolute value."""
        if self.is_constant(expr):
            value = interpreter.number(expr)
            return settle(lambda: values.sign(value(self.fixed)), expr, self.fixed), _CONSTANT
        if expr.is_Symbol:
            return 1, self.growing[expr.name]
        if expr.is_Mul:
            return self.product(expr)
        if expr.is_Add:
            return self.total(expr)
        if expr.is_Pow:
            base, power = self.positive(expr.base), self.exponent(expr.exp)
            return 1, Order(base.T * power, base.log * power)
        return self.function(expr)

    def product(self, expr: sympy.Expr) -> tuple[int, Order]:
        sign, order = 1, _CONSTANT
        for factor_sign, factor in map(self.signed, expr.args):
            sign, order = sign * factor_sign, Order(order.T + factor.T, order.log + factor.log)
        return sign, order

    def total(self, expr: sympy.Expr) -> tuple[int, Order]:
        terms = [(sign, order) for sign, order in map(self.signed, expr.args) if sign]
        leading = max((order for _, order in terms), default=_CONSTANT)
        signs = {sign for sign, order in terms if order == leading} or {0}
        if len(signs) > 1:
            raise _no_order(expr, "has leading terms that may cancel")
        return signs.pop(), leading

    def function(self, expr: sympy.Expr) -> tuple[int, Order]:
        name = type(expr).__name__
        if name not in ("log", "blog", "even_floor", "floor", "minimum", "maximum", "Min", "Max"):
            raise _no_order(expr, "is not built from powers and logarithms")
        orders = [self.positive(argument) for argument in expr.args]
        if name in ("minimum", "Min", "maximum", "Max"):
            return 1, min(orders) if name in ("minimum", "Min") else max(orders)
        (inner,) = orders
        if name == "blog" and inner <= _CONSTANT:
            return 1, _CONSTANT
        if name in ("log", "blog") and inner.T:
            return (1 if inner.T > 0 else -1), _LOGARITHM
        if name in ("even_floor", "floor") and inner > _CONSTANT:
            return 1, inner
        raise _no_order(expr, "has an argument that grows too slowly")

    def exponent(self, expr: sympy.Expr) -> Fraction:
        if self.is_constant(expr):
            value = interpreter.number(expr)
            power = settle(lambda: value(self.fixed), expr, self.fixed)
            if isinstance(power, fmpq):
                return Fraction(int(power.p), int(power.q))
        raise _no_order(expr, "is an exponent, but not a fixed fraction")

    def is_constant(self, expr: sympy.Expr) -> bool:
        return not any(symbol.name in self.growing for symbol in expr.free_symbols)


def _no_order(expr: sympy.Expr, why: str) -> InputError:
    return InputError(f"{quoted(expr)} {why}; only orders T^p·log(T)^q can be found")
