import math
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from proofs_check.kernel.syntax import parse
from proofs_check.typeset import latex, mathml, plain
from proofs_check.typeset.boxes import Atom, Bracket, Fence, Root, Script, Stack, pieces, width
from proofs_check.typeset.notation import Notation
from proofs_check.typeset.symbols import in_ascii, prose

DEFINE = ["free t(j)", "S(k) = if(k < 0, 0, 2 - 2^(-k))", "a = 2*S(M)", "b = 7"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("0 < Delta <= 1", "0 < Δ ≤ 1"),
        ("a <= b and b >= c", "a ≤ b and b ≥ c"),
        ("x/(y*z) - (x - y) != -x^2", "x/(y·z) − (x − y) ≠ −x²"),
        ("(x^y)^z <~ x^(y^z)", "(x^y)^z ≲ x^(y^z)"),
        ("x <= 1.25 + y*1e50", "x ≤ 1.25 + y·10^50"),
        ("even_floor(a) <= ceil(abs(t(m - 1)))", "⌊a⌋₂ ≤ ⌈|t(m − 1)|⌉"),
        ("x*if(m < M, 0, 1) >= 0", "x·1{m ≥ M} ≥ 0"),
        ("(x < 1 or y < 1) and not x == y", "(x < 1 or y < 1) and not (x = y)"),
        ("implies(implies(x > 1, y > 1), z > 1)", "if (if x > 1 then y > 1) then z > 1"),
        (
            "forall(j, implies(integer(j) and 1 <= j <= M, integer(t(j)/2)))",
            "t(j)/2 ∈ ℤ for every integer j with 1 ≤ j ≤ M",
        ),
    ],
)
def test_plain_text(text, shown):
    assert plain.formula(Notation(DEFINE, plain=True)(text)) == shown


def test_only_the_definitions_in_use_are_shown():
    rows = Notation(DEFINE, plain=True).definitions(["a <= t(1)"])
    assert [plain.formula(row) for row in rows] == [
        "S(k) = 0 if k < 0, else 2 − 2^(−k)",
        "a = 2·S(M)",
    ]


def test_a_lemmas_variable_may_have_the_name_of_a_function():
    assert plain.formula(Notation(DEFINE, plain=True).equation("t", "t(m)")) == "t = t(m)"


@pytest.mark.parametrize(
    ("body", "shown"),
    [
        ("0, f(k - 1) + k^2", "the sum of j² for j = 3 to k"),
        ("1, f(k - 1) + k^2", "1 if k ≤ 2, else f(k − 1) + k²"),
        ("0, f(k - 1) + f(k - 1)^2", "0 if k ≤ 2, else f(k − 1) + f(k − 1)²"),
    ],
)
def test_only_a_sum_is_shown_as_a_sum(body, shown):
    (row,) = Notation([f"f(k) = if(k <= 2, {body})"], plain=True).definitions(["f(5)"])
    assert plain.formula(row) == f"f(k) = {shown}"


def test_latex_follows_the_paper():
    row = Notation(DEFINE)("t(m - 1)/Delta <= log(T)^(1/S(M))")
    assert latex.formula(row).replace(r"\allowbreak ", "") == (
        r"$\displaystyle \frac{t_{m-1}}{\Delta }\le \textup{log}^{1/S_{M}}(T)$"
    )


def test_prose():
    assert prose("tau(Delta) <= 2 in tau.at-least-2, at a gap Delta.") == (
        "τ(Δ) ≤ 2 in tau.at-least-2, at a gap Δ."
    )
    assert mathml.sentence("t_m < T^(2/3) & <b>") == (
        "t<sub>m</sub> &lt; T<sup>2/3</sup> &amp; &lt;b&gt;"
    )
    assert mathml.sentence("T^(2^(1 - M))") == "T<sup>2<sup>1−M</sup></sup>"
    assert latex.sentence("5% of even_floor ± é 中") == r"5\% of even\_floor $\pm$ \'{e} [U+4E2D]"
    assert in_ascii("⌊Δ²⌋ ≤ −2·τ") == "floor(Delta^2) <= -2*tau"


def read_back(row):
    """What a reader takes the boxes to mean, as text in the statement language."""
    text, boxes = "", list(row)
    while boxes:
        match boxes.pop(0):
            case Atom(_, sign):
                text += sign
            case Fence(_, body, _):
                text += f"({read_back(body)})"
            case Stack(above, below):
                text += f"(({read_back(above)})/({read_back(below)}))"
            case Root(body):
                text += f"sqrt({read_back(body)})"
            case Script(Atom("name", "log"), _, upper):
                text += f"log{read_back([boxes.pop(0)])}^({read_back(upper)})"
            case Script(base, _, upper):
                text += f"{read_back([base])}^({read_back(upper)})"
    return text


def value(term):
    if not term.args:
        return float(term.head) if term.op == "num" else {"x": 1.37, "y": 0.61}[term.head]
    args = [value(a) for a in term.args]
    special = {
        "add": math.fsum,
        "mul": math.prod,
        "neg": lambda a: -a[0],
        "inv": lambda a: 1 / a[0],
    }
    return special[term.op](args) if term.op in special else getattr(math, term.op)(*args)


def combined(parts):
    shapes = "{}+{} {}-{} {}*{} {}/{} ({})*({}) ({})/({}) ({})-({}) ({})^({}) -({})*{} {}*log({})"
    shapes = st.sampled_from([*shapes.split(), "sqrt({})/{}", "log({})^({})", "1/{}*{}"])
    return st.builds(str.format, shapes, parts, parts)


EXPRESSIONS = st.recursive(st.sampled_from(["x", "y", "2", "3", "(1/3)", "0.5", "(-2)"]), combined)


@settings(max_examples=400)
@given(EXPRESSIONS, st.booleans())
def test_what_is_shown_has_the_value_of_what_was_written(text, on_one_line):
    try:
        expected = value(parse(text))
    except (ValueError, ArithmeticError):
        assume(False)
    row = Notation(plain=on_one_line)(text)
    shown = plain.formula(row) if on_one_line else read_back(row)
    assert value(parse(shown)) == pytest.approx(expected, rel=1e-6, abs=1e-9)


@given(EXPRESSIONS)
def test_mathml_is_well_formed(text):
    markup = mathml.formula(Notation()(text)).replace("<wbr>", "")
    for element in ElementTree.fromstring(f"<p>{markup}</p>").iter():
        if element.tag in ("mfrac", "msup", "msub"):
            assert len(element) == 2


def test_a_long_formula_can_break_inside_its_brackets():
    parts = list(pieces(Notation()(f"y <= min({' + '.join(['exp(x)'] * 9)}, 1)^2")))
    assert max(map(width, parts)) < 25
    assert parts[-1][-1] == Script(Bracket(")", False, 0), upper=(Atom("number", "2"),))
