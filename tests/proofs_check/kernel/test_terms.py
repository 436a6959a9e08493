"""Substitution, negation and printing keep a term's meaning."""

from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.claims.printing import definitions, show
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make, negate, num, substitute, var
from tests.proofs_check.kernel.drawing import X, Y, examples, formulas, points, terms
from tests.proofs_check.kernel.reference import At, same


@examples(6)
@given(st.one_of(terms, formulas, formulas.map(lambda f: make("forall", X, f))))
def test_printing_then_parsing_is_the_identity(term):
    assert parse(show(term)) is term


def test_numbers_past_pythons_digit_limit_print_and_parse():
    huge = num(mpq(10**5000 + 1, 3))
    assert parse(show(huge)) is huge


def test_printed_definitions_define_the_same_functions():
    scope = define(["free t(j)", "quantity R(a, b)", "u(k, a) = if(k <= 0, a, t(k)*u(k-1, a))"])
    assert define(definitions(reversed(scope.values()))) == scope


@given(points, formulas)
def test_negation_flips_the_truth(point, formula):
    assert point.truth(negate(formula)) != point.truth(formula)


@examples(4)
@given(points, terms)
def test_substitution_is_simultaneous(point, term):
    swapped = At({"x": point.values["y"], "y": point.values["x"]})
    assert same(point.value(substitute(term, {X: Y, Y: X})), swapped.value(term))


def test_a_bound_variable_is_neither_replaced_nor_captured():
    general = parse("forall(x, forall(x_1, x + x_1 < y))")
    assert substitute(general, {X: num(1), parse("x + x_1"): num(2)}) is general
    moved = substitute(general, {Y: parse("x + x_1 + x_2")})
    assert moved.free == {X, var("x_1"), var("x_2")}
    outer, inner = moved.args[0], moved.args[1].args[0]
    assert outer is not inner
    assert moved.args[1].args[1].args[0] is outer + inner
