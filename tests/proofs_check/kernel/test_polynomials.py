"""Arithmetic, identity and factors of polynomials, against sympy."""

import copy

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.kernel.polynomials import NIL, UNIT, Poly, atom, factor, monomial, total, unwrap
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
