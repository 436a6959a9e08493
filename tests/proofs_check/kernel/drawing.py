"""Random terms, points, and hypotheses that hold at a point."""

from gmpy2 import mpq
from hypothesis import settings
from hypothesis import strategies as st

from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import RELATIONS, make, negate, num, substitute, var
from tests.proofs_check.kernel.reference import At

X, Y = var("x"), var("y")
VALUES = [mpq(v) for v in "1 2 0 -1 1/2 3 -2 -1/2 3/2 4 1/3 5/2 -3 9/4 -7/3 10".split()]  # noqa: SIM905
EXPONENTS = [mpq(v) for v in ("2", "-1", "1/2", "3", "-2", "-1/2", "1/3", "3/2", "0", "4", "2/3")]
UNARY = ("neg", "inv", "log", "exp", "sqrt", "abs", "floor", "ceil", "blog", "even_floor")
UNARY += ("Phi", "lambertw", "factorial")
#: Shapes that invite the rewrites which need a guard.
SHAPES = [
    parse(text)
    for text in (
        *("a/a", "exp(log(a))", "log(exp(a))", "sqrt(a^2)", "sqrt(a)^2", "log(a^2)", "log(a*b)"),
        *("sqrt(a*b)", "(a^2 - b^2)/(a - b)", "(a^b)^2", "abs(a*b)/a", "log(a/b)", "(a + b)^2"),
        *("exp(b*log(a))", "floor(a + b)", "floor(a/2)", "1/(1/a)", "(a^3)^(1/3)", "a*b - a"),
    )
]


def examples(times):
    """The profile's number of examples, scaled for a cheap or a costly property."""
    return settings(max_examples=max(1, int(settings().max_examples * times)))


rationals = st.sampled_from(VALUES)
relations = st.sampled_from(list(RELATIONS))
points = st.builds(lambda x, y: At({"x": x, "y": y}), rationals, rationals)
leaves = st.one_of(
    st.sampled_from([X, Y, X, Y, X - 1, X - 2, X + Y, X - Y, make("e"), make("pi")]),
    rationals.map(num),
)


def _grown(parts):
    def shaped(shape, a, b):
        return substitute(shape, {var("a"): a, var("b"): b})

    return st.one_of(
        leaves,
        st.builds(make, st.sampled_from(["add", "mul"]), parts, parts),
        st.builds(make, st.sampled_from(UNARY), parts),
        st.builds(lambda a, e: a ** num(e), parts, st.sampled_from(EXPONENTS)),
        st.builds(shaped, st.sampled_from(SHAPES), parts, leaves),
        st.builds(make, st.sampled_from(["pow", "min", "max"]), parts, leaves),
        st.builds(make, st.just("if"), st.builds(make, relations, leaves, leaves), parts, leaves),
    )


small_terms = _grown(leaves)
terms = _grown(_grown(small_terms))
smooth_terms = st.recursive(
    st.sampled_from([X, X, Y, X - 1, X * Y, num(2)]),
    lambda parts: st.one_of(
        st.builds(make, st.sampled_from(["add", "mul", "pow"]), parts, parts),
        st.builds(make, st.sampled_from([*UNARY[:7], "Phi", "lambertw"]), parts),
        st.builds(lambda a, e: a ** num(e), parts, st.sampled_from(EXPONENTS)),
    ),
    max_leaves=4,
)
comparisons = st.one_of(
    st.builds(make, relations, st.sampled_from([X, Y]), rationals.map(num)),
    st.builds(make, relations, small_terms, leaves),
)
_atomic = st.one_of(comparisons, comparisons, st.builds(make, st.just("integer"), leaves))
formulas = st.one_of(
    _atomic,
    comparisons,
    st.builds(make, st.sampled_from(["and", "or", "implies"]), _atomic, _atomic),
    st.builds(make, st.just("not"), _atomic),
)


def true_at(point, formula):
    return formula if point.truth(formula) else negate(formula)


@st.composite
def situations(draw):
    """A point, and hypotheses that it meets."""
    point = draw(points)
    drawn = draw(st.lists(formulas, max_size=3))
    for x in (X, Y):
        edge = draw(st.sampled_from([None, 0, point.values[x.head], point.values[x.head] - 1]))
        drawn += [] if edge is None else [make(draw(relations), x, num(edge))]
    return point, [true_at(point, f) for f in draw(st.permutations(drawn))]
