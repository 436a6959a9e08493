"""Sympy expressions as statements."""

from fractions import Fraction

import pytest
import sympy
from gmpy2 import mpq

from proofs_check import Claim, InputError, prove
from proofs_check.kernel.syntax import parse
from proofs_check.readers import intake
from proofs_check.readers.formulas import text
from tests.proofs_check.kernel.reference import At

AMPLY = 300
x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "expr",
    [
        -(x**2) - y / 3 + sympy.Rational(-2, 7),
        (-2 * x) ** 3 / (x - y) ** 2,
        x ** (-y) * y ** sympy.Rational(-3, 2) / sympy.sqrt(x),
        (x**y) ** x - x ** (y**x),
        sympy.E * sympy.exp(-x) - sympy.pi / sympy.log(y),
        sympy.floor(-x) * sympy.ceiling(y) + sympy.Abs(x - y),
        sympy.Max(x, y, 1) - sympy.Min(x, 1 / y),
        sympy.Piecewise((1, x > y), (x, x > 1), (y, True)),
    ],
    ids=str,
)
def test_the_text_has_the_expressions_value(expr):
    value = At({"x": mpq(3, 2), "y": mpq(7, 3)}).value(parse(text(expr)))
    exact = expr.subs({x: sympy.Rational(3, 2), y: sympy.Rational(7, 3)})
    assert float(value) == pytest.approx(float(exact), rel=1e-12)


def test_text_stands_as_one_operand():
    assert parse(f"{text(x + 1)}^{text(Fraction(-1, 2))}") is parse("(x + 1)^(-1/2)")


@pytest.mark.parametrize("bare", [True, False, x == y, sympy.true, sympy.S(1) > 2], ids=str)
def test_a_comparison_already_made_is_refused(bare):
    with pytest.raises(InputError, match="bare"):
        prove(bare)
    with pytest.raises(InputError, match="bare"):
        prove("x > 0", given=[bare])


@pytest.mark.parametrize(
    "statement",
    [
        x > 0.1,
        sympy.sin(x) <= 1,
        x < sympy.oo,
        sympy.Eq(x, sympy.I),
        sympy.Symbol("e") > 2,
        sympy.Symbol("x + 1") > x,
        sympy.Piecewise((1, x > 0)) > y,
        sympy.Dummy("x") >= sympy.Dummy("x"),
        sympy.Symbol("x", positive=True) <= x,
    ],
    ids=str,
)
def test_what_text_would_not_mean_the_same_is_refused(statement):
    with pytest.raises(InputError):
        prove(statement)


@pytest.mark.parametrize(
    ("assumptions", "hyps", "integer", "verdict"),
    [
        ({}, (), (), "refuted"),
        ({"positive": True}, ("n > 0",), (), "refuted"),
        ({"nonpositive": True}, ("n <= 0",), (), "proved"),
        ({"integer": True}, (), ("n",), "proved"),
    ],
)
def test_a_symbols_assumptions_become_hypotheses(assumptions, hyps, integer, verdict):
    n = sympy.Symbol("n", **assumptions)
    result = prove(sympy.Ge(n**2, n, evaluate=False), timeout=AMPLY)
    assert (result.given, result.integer, result.verdict) == (hyps, integer, verdict)


@pytest.mark.parametrize("assumption", ["even", "prime", "composite", "zero", "noninteger"])
def test_an_assumption_is_kept_or_refused_but_never_dropped(assumption):
    n = sympy.Symbol("n", **{assumption: True})
    try:
        verdict = prove(sympy.Ne(n, 1, evaluate=False), timeout=AMPLY).verdict
    except InputError:
        verdict = "refused"
    assert verdict in ("proved", "refused")


k, n = sympy.symbols("k n")


@pytest.mark.parametrize(
    ("expr", "given", "reading"),
    [
        (sympy.Sum(1 / k**2, (k, 1, sympy.oo)), [], "sum(k, 1, inf, 1/k^2)"),
        (sympy.Sum(k, (k, 1, n)), ["n >= 0"], "sum(k, 1, n, k)"),
        (sympy.Sum(x, (x, 1, k), (k, 1, n)), ["n >= 1"], "sum(k, 1, n, sum(x, 1, k, x))"),
        (sympy.Sum(k, (k, 5, 2)), [], "if(5 <= 3, sum(k, 5, 2, k), -sum(k, 3, 4, k))"),
        (
            sympy.Product(k, (k, 3, n)),
            [],
            "if(3 <= n + 1, product(k, 3, n, k), 1/product(k, n + 1, 2, k))",
        ),
        (
            sympy.Integral(x, (x, 0, y)),
            [],
            "if(0 <= y, integral(x, 0, y, x), -integral(x, y, 0, x))",
        ),
        (sympy.Sum(sympy.Symbol("k", positive=True), ("k", 1, 3)), None, ""),
        (sympy.erf(x) + sympy.LambertW(x), [], "lambertw(x) + erf(x)"),
        (sympy.binomial(n, k) / sympy.factorial(n), [], "binomial(n, k)/factorial(n)"),
    ],
    ids=str,
)
def test_sums_keep_sympys_meaning_for_limits_in_either_order(expr, given, reading):
    claim = Claim("it", sympy.Le(expr, 0, evaluate=False), given=given)
    if given is None:
        with pytest.raises(InputError, match="two different"):
            intake.entry(claim)
    else:
        assert intake.entry(claim)["statement"] == f"{reading} <= 0"


def test_a_bound_symbols_assumptions_must_follow_from_its_range():
    i = sympy.Symbol("i", positive=True, integer=True)
    entry = intake.entry(Claim("it", sympy.Le(sympy.Sum(i, (i, 1, 3)), 6, evaluate=False)))
    assert (entry["given"], entry["integer"]) == ([], [])
    for wider in (sympy.Sum(i, (i, -1, 3)), sympy.Integral(i, (i, 1, 3))):
        with pytest.raises(InputError, match="may go beyond"):
            text(wider)


@pytest.mark.parametrize(
    "expr",
    [
        sympy.Symbol("A", commutative=False),
        sympy.Symbol("z", complex=True),
        sympy.Symbol("z", real=False),
        sympy.Symbol("z", extended_positive=True),
        sympy.Symbol("z", positive=False),
        sympy.Dummy("z", dummy_index=1),
        sympy.MatrixSymbol("A", 2, 2),
        sympy.Function("erf")(x),
        sympy.LambertW(x, -1),
        sympy.Integral(x, x),
    ],
    ids=str,
)
def test_what_is_no_real_number_is_refused(expr):
    with pytest.raises(InputError):
        text(expr)


@pytest.mark.parametrize(
    ("left", "cause"),
    [(sympy.Symbol("𝒯"), "two different"), (sympy.Function("Sum")(1), "outside the statement")],
    ids=["script letter", "own function"],
)
def test_a_name_is_not_taken_for_its_double(left, cause):
    with pytest.raises(InputError, match=cause):
        text(left <= sympy.Symbol("T"))
