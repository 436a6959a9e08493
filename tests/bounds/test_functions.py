import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import E, Rational, lambdify, log

from bounds import Delta, T, blog, even_floor, maximum, minimum, tau, u

JUST_POSITIVE = log(1 + Rational(1, 10**10))  # sympy holds that this is not above 0


def test_numbers_are_compared_by_arb():
    assert maximum(JUST_POSITIVE, 0) == JUST_POSITIVE
    assert minimum(JUST_POSITIVE, 0, 5) == 0
    assert even_floor(2 * log(2**31 - 1, 2)) == 60  # sympy's floor of the logarithm is 31
    assert blog(E + Rational(1, 10**40)) == log(E + Rational(1, 10**40))
    assert blog(E - Rational(1, 10**40)) == 1


def test_plain_values():
    assert [blog(0), blog(2), blog(E), blog(100)] == [1, 1, 1, log(100)]
    assert [even_floor(x) for x in (7, 8, -1, 7.9, 10**50 + 1)] == [6, 8, -2, 6, 10**50]
    assert [minimum(3, sympy.oo), maximum(3, sympy.oo)] == [3, sympy.oo]


def test_what_cannot_be_decided_stays_as_written():
    two = log(4) / log(2)
    tie = minimum(log(6), log(2) + log(3))
    for call in (even_floor(two), tie, blog(-1), blog(u), minimum(u, u + 1), tau(Delta, T)):
        assert isinstance(call, even_floor | minimum | blog | tau)
    assert abs(tie.evalf(30) - log(6).evalf(30)) < 1e-28


def test_evalf():
    assert blog(u).evalf(subs={u: 100}) == pytest.approx(math.log(100))
    assert int(even_floor(u).evalf(40, subs={u: 10**30 + 3})) == 10**30 + 2
    assert int(even_floor((2 * T) ** Rational(2, 3)).evalf(subs={T: 500})) == 100


FORMULA = minimum(blog(T * Delta**2) / Delta, T * Delta) + even_floor(T * Delta) + tau(Delta, T)
AT_HALF = 2 * math.log(2500) + 5000 + 2242


@pytest.mark.parametrize("module", ["math", "numpy", "scipy", "mpmath", "sympy"])
def test_lambdify(module):
    assert float(lambdify((Delta, T), FORMULA, module)(0.5, 10**4)) == pytest.approx(AT_HALF)


def test_lambdify_on_arrays():
    values = lambdify((Delta, T), FORMULA)(np.array([0.5, 2**-10]), 10**4)
    assert values == pytest.approx([AT_HALF, 10**4 / 2**10 + 8 + 10**4])
    assert lambdify(u, blog(u))(np.array([0.0, 2.0])).tolist() == [1, 1]
    assert lambdify(u, maximum(u, 1))(np.array([0.0, 2.0])).tolist() == [1, 2]


def test_lambdify_keeps_big_and_precise_numbers():
    assert lambdify(u, even_floor(u))(10**400 + 1) == 10**400
    assert lambdify(u, blog(u))(10**400) == pytest.approx(400 * math.log(10))
    with mpmath.workdps(50):
        assert lambdify(u, blog(u), "mpmath")(mpmath.mpf(7)) == mpmath.log(7)


@pytest.mark.parametrize(
    ("gap", "horizon", "expected"),
    [("1/10", 10**4, 10**4), ("1/2", 10**4, 2242), ("9/10", 430, 317), ("0", 50, 50), ("1", 2, 2)],
)
def test_tau(gap, horizon, expected):
    assert tau(Rational(gap), horizon) == expected


@given(st.integers(1, 1000), st.integers(3, 60), st.integers(2, 10**6), st.integers(0, 150))
def test_tau_is_the_least_integer_of_its_definition(top, scale, mantissa, exponent):
    gap, horizon = Fraction(top, 10**scale), mantissa * 10**exponent
    found = int(tau(gap, horizon))

    def detects(t):
        with mpmath.workdps(400):
            level = 16 * mpmath.sqrt(mpmath.log(mpmath.mpf(2 * horizon) / t) / t)
            return mpmath.mpf(gap.numerator) / gap.denominator >= level

    assert not detects(found - 1)
    assert found == horizon or detects(found)


def test_latex():
    assert sympy.latex(blog(u) ** 2) == r"{\overline{\log}\left(u\right)}^{2}"
    assert sympy.latex(even_floor(u)) == r"\left\lfloor u\right\rfloor_2"
