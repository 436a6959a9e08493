from decimal import Decimal

import pytest
import sympy
from flint import ctx
from sympy import Rational, Sum, exp, log, sqrt

import bounds
from bounds import Delta, M, T, evaluate, holds, k, u
from grids import Grid, InputError


def test_digits_survive_cancellation_and_size():
    assert evaluate(log(T + 1) - log(T), T="1e1000", digits=5) == Decimal("1e-1000")
    assert evaluate(sqrt(T + 1), T="1e100000", digits=5) == Decimal("1e50000")
    assert evaluate(sympy.pi, digits=20) == Decimal("3.1415926535897932385")
    assert evaluate(1 + exp(-T), T="1e1000") == 1


def test_exact_ties_are_settled_in_integers():
    assert evaluate(bounds.even_floor(bounds.minimax_a()), T=500, M=2) == 100
    assert evaluate(sympy.floor(u ** Rational(1, 3)), u=1000) == 10


def test_a_users_own_symbols_and_sympys_functions():
    own = sympy.Symbol("T", positive=True)
    assert evaluate(sympy.Max(own, 3) + sympy.ceiling(log(own)) + abs(u), T=10, u=-2) == 15


def test_the_square_of_a_ball_around_zero():
    assert evaluate(1 + (log(T * M) - log(T) - log(M)) ** 2, T=5, M=7) == 1


def test_sums_follow_sympy():
    for last in (4, 0, -3):
        assert evaluate(Sum(k**2, (k, 1, M)), M=last) == int(Sum(k**2, (k, 1, last)).doit())


def test_relations():
    assert holds(log(1 + u) > 0, u="1e-10") is True
    assert holds(log(1 + u) >= u, u="1e-500") is False
    assert holds(sympy.And(u >= 1, sympy.Or(u < 0, sympy.Ne(u, 2))), u=1) is True
    assert holds(sympy.Eq(log(T * M), log(T) + log(M)), T=5, M=7) is None


@pytest.mark.parametrize(
    ("formula", "values", "cause"),
    [
        (1 / Delta, {"Delta": 0}, "divides by zero"),
        (log(u), {"u": 0}, "logarithm"),
        (sqrt(u), {"u": -1}, "negative"),
        (u * Delta, {"u": 1}, "Delta has no value"),
        (sympy.sin(u), {"u": 1}, "sin has no certified value"),
        (bounds.grid_time(1), {}, "pass grid="),
        (bounds.grid_time(-1), {"grid": Grid([2, 4])}, "reads t_-1"),
        (T, {"grid": Grid([2, 4]), "T": 6}, "not the grid's T"),
        (log(T * M) - log(T) - log(M), {"T": 5, "M": 7}, "too near zero"),
        (exp(-T), {"T": "1e100"}, "Decimal's range"),
        (Sum(k, (k, 1, T)), {"T": "1e100"}, "closed form"),
        ("T + 1", {"T": 5}, "not a sympy formula"),
        (bounds.theorem3(), {}, "not a sympy formula"),
    ],
)
def test_refusals(formula, values, cause):
    before = ctx.prec
    with pytest.raises(InputError, match=cause):
        evaluate(formula, **values)
    assert ctx.prec == before
