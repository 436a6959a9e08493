"""Guessed antiderivatives and estimated totals, against mpmath."""

import pytest
from mpmath import mp

from proofs_check.claims.printing import show
from proofs_check.kernel.context import Context
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import var
from proofs_check.search.numeric import Point
from proofs_check.search.primitives import primitive

NAMES = {"Phi": mp.ncdf} | {name: getattr(mp, name) for name in ("log", "exp", "sqrt", "pi", "erf")}


def function(text):
    return lambda x: eval(text.replace("^", "**"), NAMES | {"x": mp.mpf(x), "c": mp.mpf(3)})


@pytest.mark.parametrize(
    ("text", "steps", "patient"),
    [
        ("x^c*log(x)^2", False, False),
        ("1/(x*log(x))", False, False),
        ("(2*x + 1)^(1 - c)", False, False),
        ("x^2*exp(-c*x^2)", False, False),
        ("2^x*exp(-2^x)", False, False),
        ("exp(-sqrt(x))", False, False),
        ("Phi(x)", False, False),
        ("1/(x*(x + 2))", False, True),
        ("x^3 + c", True, False),
        ("x/c^x", True, False),
        ("1/(x*(x + 1))", True, True),
    ],
)
def test_a_primitive_gives_the_total(text, steps, patient):
    context = Context().assume(parse("c > 2 and x > 1"))
    whole, f = (
        function(show(primitive(context, parse(text), var("x"), steps, patient))),
        function(text),
    )
    expected = f(3) + f(4) if steps else mp.quad(f, [2, 4])
    assert float(whole(4) - whole(2)) == pytest.approx(float(expected))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sum(k, 1, inf, 1/k^3)", mp.zeta(3)),
        ("sum(k, 1, 10^50, 1/k)", mp.harmonic(10**50)),
        ("sum(k, 1, 10^9, exp(-k/10^5))", 1 / mp.expm1(mp.mpf(10) ** -5)),
        ("product(k, 1, 1000, 1 + 1/k)", 1001),
        ("integral(x, 0, 1, log(x)^2)", 2),
        ("integral(x, 0, inf, min(1, 10^6*exp(-x)))", 1 + mp.log(10**6)),
    ],
)
def test_an_estimate_holds_the_total(text, expected):
    estimate = Point({})(parse(text))
    assert abs(float(estimate.mid()) - expected) <= float(estimate.rad()) < expected / 1000


@pytest.mark.parametrize("text", ["summable(k, 1, inf, 1/k)", "integrable(x, 0, 1, 1/x)"])
def test_divergence_is_suspected(text):
    assert Point({}).truth(parse(f"{text} > 0")) is False
