from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, exp, log, sqrt

import bounds
from bounds import M, Order, T, a, blog, even_floor, leading_order, minimax_orders, minimum, u
from grids import InputError


def order(T, log):
    return Order(Fraction(T), Fraction(log))


@given(st.integers(2, 70))
def test_the_derivation_meets_the_closed_form(M):
    def S(k):
        return 2 - Fraction(2) ** -k

    alpha = Fraction(1, 4) - Fraction(3, 4 * (2**M - 1))
    closed = [Order(S(m - 1) / S(M - 1), alpha * S(m - 1) - S(m - 2) / 2) for m in range(1, M)]
    assert list(minimax_orders(M)) == closed
    assert leading_order(bounds.theorem3().bound, M=M) == closed[0]


def test_planted_errors_change_the_derivation():
    assert minimax_orders(3)[1] == order("6/7", "-2/7")
    assert minimax_orders(3, step=a * sqrt(u))[1] == order("6/7", "3/14")
    assert minimax_orders(3, a=T ** Rational(4, 7))[1] == order("6/7", "-1/2")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (3 * T - 100 * sqrt(T) * log(T) ** 9, order(1, 0)),
        (T / log(T) + T, order(1, 0)),
        (log(T ** Rational(1, 9) + T), order(0, 1)),
        (-log(1 / T), order(0, 1)),
        (blog(1 / T) * T ** (1 / M), order("1/3", 0)),
        (minimum(T, even_floor(T / log(T))), order(1, -1)),
        ((M - 3) * T + 5, order(0, 0)),
        (log(1 + Rational(1, 10**10)) * T, order(1, 0)),
    ],
)
def test_orders(formula, expected):
    assert leading_order(formula, M=3) == expected


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (sqrt(T + 1) - sqrt(T), "may cancel"),
        (log(log(T)), "too slowly"),
        (log(1 + 1 / T), "too slowly"),
        (even_floor(1 / T), "too slowly"),
        (exp(T), "not built from"),
        (T ** sqrt(2), "not a fixed fraction"),
        (T ** log(T), "not a fixed fraction"),
        (1 - T, "not positive"),
        (T / (M - 3), "not positive|undefined"),
        (T * u, "u has no value"),
    ],
)
def test_what_has_no_order_is_refused(formula, cause):
    with pytest.raises(InputError, match=cause):
        leading_order(formula, M=3)
