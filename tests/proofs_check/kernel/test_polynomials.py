"""Arithmetic, identity and factors of polynomials, against sympy."""

import copy

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.polynomials import NIL, UNIT, Poly, atom, factor, monomial, total, unwrap
from proofs_check.kernel.syntax import parse
from tests.proofs_check.kernel.drawing import examples, rationals

ATOMS = [atom("var", head=name) for name in "xyz"]
monomials = st.builds(
    monomial, st.dictionaries(st.sampled_from(ATOMS), st.integers(1, 2), max_size=2), rationals
)
polynomials = st.lists(monomials, max_size=3).map(lambda parts: total(*parts))


def symbolic(p):
    return sympy.Add(
        *(
            sympy.Rational(str(c)) * sympy.Mul(*(sympy.Symbol(a.head) ** e for a, e in m))
            for m, c in p.terms.items()
        )
    )


@examples(2)
@given(polynomials, polynomials, rationals)
def test_arithmetic_agrees(p, q, c):
    a, b = symbolic(p), symbolic(q)
    found = (p + q, p - q, -p, p * q, p.scaled(c), total(p, q, p))
    wanted = (a + b, a - b, -a, a * b, a * sympy.Rational(str(c)), 2 * a + b)
    assert list(map(symbolic, found)) == list(map(sympy.expand, wanted))


@examples(2)
@given(polynomials, polynomials, st.randoms())
def test_two_are_one_object_exactly_if_they_are_equal(p, q, random):
    assert (p is q) == (symbolic(p) == symbolic(q))
    terms = [*p.terms.items(), *q.terms.items(), *(-q).terms.items()]
    random.shuffle(terms)
    assert Poly(terms) is p


@examples(4)
@given(polynomials, st.just(UNIT) | polynomials)
def test_every_factor_is_found(p, q):
    c, powers = factor(p * q)
    lead, wanted = sympy.factor_list(symbolic(p * q))
    assert (c == 0) == (lead == 0)
    found = {sympy.Poly(symbolic(unwrap(a))).monic(): e for a, e in powers.items()}
    assert found == {sympy.Poly(f).monic(): e for f, e in wanted}
    assert monomial(powers, c) is p * q


def test_a_whole_coefficient_still_divides_exactly():
    (c,) = Poly([(((ATOMS[0], 7),), 3)]).terms.values()
    assert str(1 / c) == "1/3"


def test_a_copy_cannot_overwrite_another():
    with pytest.raises(TypeError):
        copy.copy(UNIT)
    assert not NIL.terms


@examples(2)
@given(st.permutations(range(4)), st.sampled_from(["u(n)", "exp(u(n))", "abs(u(n) - x)", "w(n)"]))
def test_recurrences_of_one_name_have_an_order_that_does_not_depend_on_chance(order, text):
    steps = ["2*u(k-1)", "3*u(k-1)", "u(k-1)*2", "u(k-1) + k"]
    scopes = [
        define([f"u(k) = if(k <= 0, 1, {step})", "w(k) = if(k <= 0, 1, w(k-1) + u(k))"])
        for step in steps
    ]
    parts = [Context().normal(parse(text, scope)) for scope in scopes]
    atoms = [part.atoms[0] for part in parts]
    assert len(set(atoms)) == len(steps)
    assert all((a < b) + (b < a) + (a is b) == 1 for a in atoms for b in atoms)
    assert total(*(parts[i] for i in order)).atoms == sorted(atoms[i] for i in order)
