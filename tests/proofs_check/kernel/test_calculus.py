"""Domains and derivatives agree with a separate evaluation."""

import pytest
from gmpy2 import mpq
from hypothesis import assume, given

from proofs_check.kernel.calculus import defined, derivative, regular
from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import negate
from tests.proofs_check.kernel.drawing import X, examples, points, smooth_terms, terms
from tests.proofs_check.kernel.reference import At, number


@examples(6)
@given(points, terms)
def test_defined_holds_exactly_where_the_term_has_a_value(point, term):
    assert point.truth(defined(term)) == point.is_defined(term)


@examples(5)
@given(points, smooth_terms)
def test_the_derivative_is_the_slope_on_both_sides(point, term):
    assume(point.is_defined(term) and point.truth(regular(term, X, True)))
    slope = point.value(derivative(term, X))
    for step in (mpq(1, 10**12), mpq(-1, 10**12)):
        moved = At(point.values | {"x": point.values["x"] + step}, total=False)
        quotient = (moved.value(term) - point.value(term)) / number(step)
        assert abs(quotient - slope) <= 1e-6 * (1 + abs(slope) + abs(point.value(term)))


@pytest.mark.parametrize(
    "text", ["floor(x)", "ceil(x)", "1/x", "log(x)", "x^(-2)", "x^x", "0^x", "if(x < 0, 0, 1)"]
)
def test_a_jump_or_a_pole_is_not_continuous(text):
    assert not At({"x": mpq(0)}).truth(regular(parse(text), X, False))


@pytest.mark.parametrize("text", ["abs(x)", "sqrt(x^2)", "max(x, 0)", "x^(1/3)"])
def test_a_corner_is_not_differentiable(text):
    assert not At({"x": mpq(0)}).truth(regular(parse(text), X, True))


@pytest.mark.parametrize(
    ("first", "step", "call", "has_value"),
    [
        ("2", "1/(u(k-1) - 1)", "u(2)", True),
        ("2", "1/(u(k-1) - 1)", "u(3)", False),
        ("2", "u(k-1) + 1", "u(5/2)", False),
        ("1/(k - 1)", "u(k-1) + 1", "u(3)", False),
        ("1/(k - 3)", "u(k-1) + 1", "u(3)", True),
        ("1/k", "u(k-1) + 1", "u(0)", False),
    ],
)
def test_a_recurrence_needs_the_values_that_it_uses_and_no_others(first, step, call, has_value):
    condition = defined(parse(call, define([f"u(k) = if(k <= 1, {first}, {step})"])))
    assert Context().holds(condition if has_value else negate(condition))


@pytest.mark.parametrize(
    ("text", "has_value"),
    [
        ("x == 0 or 1/x > 2", True),
        ("1/x > 2 or x == 0", False),
        ("x == 1 or 1/x > 2", False),
        ("implies(x > 0, log(x) < x)", True),
        ("implies(x > 0, log(x) < x) or x > 5", True),
        ("x > 5 or implies(x > 0, log(x) < x)", True),
    ],
)
def test_a_guard_on_the_left_protects_what_follows(text, has_value):
    assert At({"x": mpq(0)}).truth(defined(parse(text))) == has_value
