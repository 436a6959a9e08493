"""A sympy formula as a function of exact values, so that no large number ever enters sympy."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy
from flint import fmpq

from bounds import values
from bounds.values import Undefined, Value
from grids import Grid, InputError
from grids.text import quoted

Scope = Mapping[str, Value]
"""Values by the name of their symbol, so that a user's own Symbol("T") is the paper's T."""

MAX_TERMS = 10**6

_SIGNS = {"<": {-1}, "<=": {-1, 0}, "==": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}


def look(grid: Grid, tau: int) -> int:
    """(3): the first of the M - 1 decision times that is at or after τ, or else the last."""
    return min(bisect_left(grid.times, tau) + 1, grid.M - 1)


def number(expr: sympy.Basic, grid: Grid | None = None) -> Callable[[Scope], Value]:
    """The function that evaluates `expr` at Arb's current precision. `grid` gives t_j and m(Δ)."""
    name = type(expr).__name__
    if expr.is_Symbol:
        return _variable(expr.name)
    if expr.is_Rational or expr.is_Float:
        ratio = sympy.Rational(expr)
        constant = fmpq(int(ratio.p), int(ratio.q))
        return lambda scope: constant
    if isinstance(expr, sympy.Piecewise):
        return _piecewise([(condition(c, grid), number(e, grid)) for e, c in expr.args])
    if isinstance(expr, sympy.Sum):
        return _sum(expr, grid)
    known = _on_grid(name, grid) or values.OPERATIONS.get(name)
    if known is None or known[1] not in (None, len(expr.args)):
        raise InputError(
            f"{name} has no certified value; build the formula from arithmetic, log, exp, blog, "
            "floors, minimum, maximum, sums and Piecewise"
        )
    operation, arguments = known[0], [number(argument, grid) for argument in expr.args]
    return lambda scope: operation(*[argument(scope) for argument in arguments])


def condition(expr: sympy.Basic, grid: Grid | None = None) -> Callable[[Scope], bool]:
    """Like `number`, for relations and their And, Or and Not."""
    if expr is sympy.true or expr is sympy.false:
        return lambda scope: bool(expr)
    if expr.is_Relational:
        left, right = number(expr.lhs, grid), number(expr.rhs, grid)
        return lambda scope: values.sign(left(scope) - right(scope)) in _SIGNS[expr.rel_op]
    if not isinstance(expr, sympy.And | sympy.Or | sympy.Not):
        raise InputError(f"{quoted(expr)} is not a condition; give a relation such as Delta <= 1")
    parts = [condition(part, grid) for part in expr.args]
    if isinstance(expr, sympy.Not):
        return lambda scope: not parts[0](scope)
    combine = all if isinstance(expr, sympy.And) else any
    return lambda scope: combine(part(scope) for part in parts)


def _variable(name: str) -> Callable[[Scope], Value]:
    def value(scope: Scope) -> Value:
        if name not in scope:
            raise InputError(f"{name} has no value; give it one, as in {name}=2")
        return scope[name]

    return value


def _piecewise(cases: Sequence[tuple[Any, Any]]) -> Callable[[Scope], Value]:
    def value(scope: Scope) -> Value:
        for applies, branch in cases:
            if applies(scope):
                return branch(scope)
        raise Undefined("has no case for these values")

    return value


def _sum(expr: sympy.Sum, grid: Grid | None) -> Callable[[Scope], Value]:
    *inner, (index, *limits) = expr.limits
    term = number(sympy.Sum(expr.function, *inner) if inner else expr.function, grid)
    ends = [number(limit, grid) for limit in limits]

    def value(scope: Scope) -> Value:
        first, last = (values.integer(end(scope)) for end in ends)
        if abs(last - first) > MAX_TERMS:
            raise InputError(f"a sum has more than {MAX_TERMS} terms; give it in closed form")
        # As in sympy, a sum whose limits are reversed is minus the sum between them.
        side, indices = (
            (1, range(first, last + 1)) if first <= last else (-1, range(last + 1, first))
        )
        return side * sum((term({**scope, index.name: fmpq(i)}) for i in indices), fmpq(0))

    return value


def _on_grid(name: str, grid: Grid | None) -> tuple[Callable[..., Value], int | None] | None:
    if name not in ("grid_time", "m_of"):
        return None
    if grid is None:
        raise InputError("the formula reads a grid's times; pass grid=grids.Grid(times)")
    times = (0, *grid.times)

    def grid_time(index: Value) -> Value:
        position = values.integer(index)
        if not 0 <= position < len(times):
            raise Undefined(f"reads t_{quoted(position)} of a grid of {len(times) - 1} times")
        return fmpq(times[position])

    def m_of(gap: Value) -> Value:
        return fmpq(look(grid, values.integer(values.tau(gap, fmpq(grid.T)))))

    return (grid_time if name == "grid_time" else m_of), 1
