"""What differs in meaning differs in print."""

from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.typeset import latex, mathml, plain
from proofs_check.typeset.notation import Notation
from tests.proofs_check.typeset.formulas import DEFINE, FORMULAS, VALUES, value

PARTS = ["x", "t", "1", "j", "_", "_", "hat", "prime", "plus", "mu", "phi", "varphi"]
NAMES = st.builds(
    lambda first, rest: first + "".join(rest),
    st.sampled_from(["x", "t_", "mu"]),
    st.lists(st.sampled_from(PARTS), max_size=5),
)


def printed(text):
    row = Notation(DEFINE)(text)
    return (
        latex.formula(row),
        mathml.formula(row),
        plain.formula(Notation(DEFINE, plain=True)(text)),
    )


@settings(max_examples=100)
@given(st.sets(NAMES, max_size=20))
def test_no_two_names_or_terms_of_a_sequence_are_printed_alike(names):
    texts = {*names, *VALUES, "t(j)", "t(1)", "t(j + 1)", "t_j_plus_1", "x*y"}
    for forms in zip(*map(printed, texts), strict=True):
        assert len(set(forms)) == len(texts)


def test_a_variable_under_a_sum_is_not_printed_as_a_sequence():
    assert r"\textup{x\_i}" in printed("sum(i, 1, n, x_i)")[0]


@given(st.lists(FORMULAS, max_size=8))
def test_formulas_that_are_printed_alike_have_one_value(texts):
    found = [(printed(text), value(parse(text, define(DEFINE)))) for text in texts]
    for (one, a), (other, b) in combinations(found, 2):
        assume(a is not None and b is not None)
        assert a == pytest.approx(b) or all(map(str.__ne__, one, other))


@pytest.mark.parametrize(
    ("text", "in_latex", "in_text"),
    [
        ("sum(k, 1, inf, 1/k^2)", r"\sum_{k=1}^{\infty }\,\frac{1}{k^{2}}", "sum(k, 1, ∞, 1/k²)"),
        ("integral(x, 0, 1, x)", r"\int_{0}^{1}\,x\,\textup{d}x", "integral(x, 0, 1, x)"),
        ("factorial(n - 1)", "(n-1)!", "(n − 1)!"),
        ("binomial(n, k)", r"\binom{n}{k}", "binomial(n, k)"),
        ("log(x, b)", r"\textup{log}_{b}(x)", "log(x, b)"),
        ("Phi(x)", r"\Phi (x)", "Φ(x)"),
    ],
)
def test_the_functions_of_regret_proofs(text, in_latex, in_text):
    tex, markup, line = printed(text)
    assert (tex, line) == (rf"$\displaystyle {in_latex}$", in_text)
    assert ElementTree.fromstring(markup).tag == "math"
