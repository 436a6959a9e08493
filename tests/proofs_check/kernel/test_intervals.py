"""Enclosures hold every value, at closed, open and infinite ends."""

import pytest
from flint import arb, ctx
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.kernel.boxes import Box
from proofs_check.kernel.intervals import INFINITY, Interval, ball, precision
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import RELATIONS, make, num
from tests.proofs_check.kernel.drawing import (
    EXPONENTS,
    X,
    Y,
    examples,
    points,
    smooth_terms,
    terms,
)
from tests.proofs_check.kernel.reference import At, inside

reaches = st.sampled_from([mpq(1, 8), mpq(0), mpq(1), mpq(1, 2), mpq(3), None])


def around(value, below, above, nonzero):
    lo = -INFINITY if below is None else ball(value - below).lower()
    hi = INFINITY if above is None else ball(value + above).upper()
    return Interval(lo, hi, nonzero and value != 0)


@st.composite
def boxes(draw):
    """A point, and a box that holds it."""
    point = draw(points)
    shape = st.tuples(reaches, reaches, st.booleans())
    return point, Box({x: around(point.values[x.head], *draw(shape)) for x in (X, Y)})


@examples(4)
@given(boxes(), terms)
def test_a_box_encloses_the_value_at_each_of_its_points(placed, term):
    point, box = placed
    for outer in (term, term**2, term**3, term * (X - Y), make("inv", term)):
        assert inside(point.value(outer), box.enclose(outer))


def test_each_operation_on_each_kind_of_interval():
    operations = [X * Y, X + Y, X - Y, make("max", X, Y), *(X ** num(e) for e in EXPONENTS)]
    operations += [make(op, X) for op in ("inv", "log", "exp", "abs", "floor")]
    kinds = [
        (value, around(value, below, above, True))
        for value in map(mpq, (-2, 0, 2))
        for below, above in [(0, 0), (2, 0), (0, 2), (0, 5), (5, 0), (None, 0), (0, None)]
    ]
    for x, first in kinds:
        for y, second in kinds:
            box, point = Box({X: first, Y: second}), At({"x": x, "y": y})
            for term in operations[: None if second is first else 4]:
                assert inside(point.value(term), box.enclose(term)), (term.op, first, second)


@examples(5)
@given(boxes(), smooth_terms, st.sampled_from(["0", "1/1000", "-1/1000"]))
def test_slopes_never_show_what_fails_in_the_box(placed, term, shift):
    point, box = placed
    level = num(mpq(float(point.value(term))) + mpq(shift))
    for relation in (make(op, term, level) for op in RELATIONS):
        assert point.truth(relation) or not box.shows_by_slopes(relation)


def test_slopes_show_more_than_plain_enclosures():
    box, relation = Box({X: Interval(arb(0.25), arb(0.75))}), parse("x - x*x < 0.4")
    assert box.shows_by_slopes(relation)
    assert not box.shows(relation)


def test_slopes_do_not_cross_an_excluded_pole():
    assert not Box({X: Interval(arb(-1), arb(3), True)}).shows_by_slopes(parse("1/x + 0*x > -99"))


def test_precision_is_restored_after_an_error():
    before = ctx.prec
    with pytest.raises(KeyError), precision(999):
        raise KeyError
    assert ctx.prec == before
