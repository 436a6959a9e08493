"""The normal form, factors and signs agree with a separate evaluation."""

import itertools

import pytest
from flint import arb
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import precision
from proofs_check.kernel.polynomials import cancelled, factor, monomial
from proofs_check.kernel.ranges import Ranges
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import RELATIONS, make
from tests.proofs_check.kernel.drawing import (
    SHAPES,
    examples,
    formulas,
    situations,
    small_terms,
    terms,
)
from tests.proofs_check.kernel.reference import At, inside, real, same


def assert_faithful(context, term, point):
    p, value = context.normal(term), point.value(term)
    assert same(point.poly(p), value)
    assert same(point.poly(cancelled(p)), value)
    c, powers = factor(p)
    assert same(point.poly(monomial(powers, c)), value)
    assert int(real.sign(value)) in context.sign(p)
    assert inside(value, context.ranges.of(p))


@examples(8)
@given(situations(), terms)
def test_forms_signs_and_ranges_are_right_where_the_hypotheses_hold(situation, term):
    point, hyps = situation
    assert_faithful(Context().assume(*hyps), term, point)


@pytest.mark.parametrize("op", RELATIONS)
def test_each_rewrite_waits_for_its_sign(op):
    hyps = [parse(f"a {op} 0"), parse("b <= 3")]
    context = Context().assume(*hyps)
    for a, b in itertools.product(map(mpq, ("-3/2", "-1", "0", "2")), repeat=2):
        point = At({"a": a, "b": b})
        for shape in SHAPES if point.truth(hyps[0]) else ():
            assert_faithful(context, shape, point)


@examples(6)
@given(situations(), formulas, small_terms, st.none() | st.sets(st.integers(0, 5)))
def test_what_plainly_follows_is_true(situation, formula, term, heeded):
    point, hyps = situation
    context = Context(heeded)
    for h in hyps:
        context = context.assume(h)
    assert not context.absurd
    for f in (formula, make("integer", term), *(make(op, term, 1) for op in RELATIONS)):
        assert not context.holds(make("not", f) if point.truth(f) else f)
    for p, signs in context.facts.items():
        assert int(real.sign(point.poly(p))) in signs
    for a, bound in context.bounds.items():
        assert inside(point.atom(a), bound)


@pytest.mark.parametrize(
    ("identity", "needs"),
    [
        ("x/x == 1", "x != 0"),
        ("exp(log(x)) == x", "x > 0"),
        ("sqrt(x^2) == x", "x >= 0"),
        ("log(x*y) == log(x) + log(y)", "x > 0 and y > 0"),
        ("floor(x + y) == x + floor(y)", "integer(x)"),
        ("x^y*x == x^(y + 1)", "x > 0"),
        ("x >= 1", "integer(x) and x > 0"),
    ],
)
def test_a_rewrite_is_made_with_its_condition_and_not_without(identity, needs):
    assert Context().assume(parse(needs)).holds(parse(identity))
    assert not Context().holds(parse(identity))


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("sqrt(x - 1)", "sqrt(x - 2)"),
        ("exp(1/x)", "exp(1/x^2)"),
        ("log(x + 1)", f"log(x + {2**61})"),
    ],
)
def test_atoms_that_python_hashes_alike_still_commute(a, b):
    context = Context().assume(parse("x > 2"))
    assert context.normal(parse(f"{a}*{b}")) == context.normal(parse(f"{b}*{a}"))
    assert_faithful(context, parse(f"{a}*{b} + {b}*{a} - 1"), At({"x": mpq(7, 2)}))


@pytest.mark.parametrize("text", ["false", "x > 0 and false", "implies(1 > 0, false)"])
def test_a_false_hypothesis_is_absurd(text):
    assert Context().assume(parse(text)).absurd


def test_signs_draw_only_on_the_heeded_hypotheses_and_the_list_keeps_them_all():
    hyps = tuple(map(parse, ("x > 1", "y > 1", "z > 1")))
    context = Context([0, 2]).assume(*hyps[:2]).assume(hyps[2])
    assert [context.holds(parse(f"{x} > 0")) for x in "xyz"] == [True, False, True]
    assert context.hyps == hyps


@examples(2)
@given(st.lists(situations(), min_size=2, max_size=4), terms)
def test_no_context_is_given_the_ranges_of_another(cases, term):
    for point, hyps in cases:
        assert_faithful(Context().assume(*hyps), term, point)


@given(st.permutations([64, 128, 1024]), st.sampled_from(["log(2) + pi/3", "exp(1/3)*sqrt(5)"]))
def test_an_enclosure_is_as_narrow_as_its_own_precision_allows(order, text):
    p = Context().normal(parse(text))
    for bits in order:
        with precision(bits):
            lo, hi, _ = Ranges({}).of(p)
            assert arb(2) ** (-bits - 8) < hi - lo < arb(2) ** (8 - bits)
