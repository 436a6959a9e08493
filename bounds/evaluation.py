"""Certified values of formulas, and certified truth of relations."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal, InvalidOperation
from typing import TypeVar

import sympy
from flint import arb, fmpq

from bounds import interpreter
from bounds.interpreter import Scope
from bounds.values import Undefined
from grids import Grid, InputError, certified
from grids.certified import Undecided
from grids.parsing import Number, parse_count, parse_horizon, parse_real
from grids.text import quoted

Answer = TypeVar("Answer")

DEFAULT_DIGITS = 15
MAX_DIGITS = 10**4

# Beyond what the size of the input explains, this many guard bits point to an exact tie.
_PATIENCE_BITS = 2**13


def evaluate(
    formula: sympy.Expr,
    /,
    *,
    grid: Grid | None = None,
    digits: Number = DEFAULT_DIGITS,
    **values: Number,
) -> Decimal:
    """The formula's value to `digits` significant digits, within one unit of the last.

    Symbols take their values by name. `grid` supplies T, M, the times t_j and m(Δ).

    >>> from bounds import minimax_a
    >>> evaluate(minimax_a(), T="1e1000", M=3, digits=6)
    Decimal('1.34341E+572')
    """
    places = parse_digits(digits)
    try:
        return decimal_value(formula, _scope(grid, values), places, grid)
    except Undefined as cause:
        raise InputError(f"the formula {cause}; choose values inside its domain") from None
    except Undecided:
        raise InputError(
            "the formula is too near zero or a jump, or too large, for any digit to be certain; "
            "simplify it first"
        ) from None


def holds(relation: sympy.Basic, /, *, grid: Grid | None = None, **values: Number) -> bool | None:
    """Whether a relation is true at these values. None: its sides are too close to tell apart."""
    test = interpreter.condition(as_formula(relation), grid)
    scope = _scope(grid, values)
    try:
        return settle(lambda: test(scope), relation, scope)
    except Undefined as cause:
        raise InputError(f"the relation {cause}; choose values inside its domain") from None
    except Undecided:
        return None


def parse_digits(digits: Number) -> int:
    return parse_count(digits, "digits", most=MAX_DIGITS)


def exact_scope(values: Mapping[str, Number]) -> dict[str, fmpq]:
    """Each value as an exact rational. Text for T is read as a horizon, other text as a gap."""

    def exact(name: str, value: Number) -> fmpq:
        if isinstance(value, str) and name == "T":
            value = parse_horizon(value)
        ratio = value if type(value) is int else parse_real(value, name)
        return fmpq(ratio.numerator, ratio.denominator)

    return {name: exact(name, value) for name, value in values.items()}


def decimal_value(formula: sympy.Expr, scope: Scope, digits: int, grid: Grid | None) -> Decimal:
    """`evaluate`, for values that are already exact. Raises `Undefined` or `Undecided`."""
    value = interpreter.number(as_formula(formula), grid)
    bits = math.ceil(digits * math.log2(10)) + 16

    def attempt() -> str | None:
        ball = arb(value(scope))
        if not ball.is_finite() or ball.rel_accuracy_bits() < bits:
            return None
        return str(ball.mid().str(digits, radius=False))

    text = settle(attempt, formula, scope, bits)
    try:
        return Decimal(text)
    except InvalidOperation:
        raise InputError(
            f"the value {quoted(text)} is beyond a Decimal's range; evaluate its logarithm"
        ) from None


def settle(
    attempt: Callable[[], Answer | None], formula: sympy.Basic, scope: Scope, bits: int = 0
) -> Answer:
    """Refine an attempt at `formula`, for as long as the size of its numbers gives reason to."""

    def patient() -> Answer | None:
        try:
            return attempt()
        except Undecided:
            return None

    heights = [value.height_bits() for value in scope.values() if isinstance(value, fmpq)]
    heights += [max(abs(r.p), r.q).bit_length() for r in formula.atoms(sympy.Rational)]
    return certified.refine(patient, bits, max_guard=_PATIENCE_BITS + 2 * max(heights, default=0))


def as_formula(formula: object) -> sympy.Basic:
    if not isinstance(formula, sympy.Basic):
        raise InputError(
            f"{quoted(formula)} is not a sympy formula; pass one such as bounds.theorem3().bound"
        )
    return formula


def _scope(grid: Grid | None, values: dict[str, Number]) -> Scope:
    if grid is not None and not isinstance(grid, Grid):
        raise InputError(f"grid = {quoted(grid)} is not a Grid; pass grids.Grid(times)")
    scope = exact_scope(values)
    for name, value in ({} if grid is None else {"T": grid.T, "M": grid.M}).items():
        if scope.setdefault(name, fmpq(value)) != value:
            raise InputError(
                f"{name} = {quoted(values[name])} is not the grid's {name}; leave it out"
            )
    return scope
