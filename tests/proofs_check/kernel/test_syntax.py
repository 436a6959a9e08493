"""The parser reads what people type, points at what it cannot read, and never crashes."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from grids import InputError
from proofs_check.claims.printing import show
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import check_spellings, parse
from proofs_check.kernel.tokens import ParseError
from tests.proofs_check.kernel.drawing import examples

MUST_FAIL = [
    ("", 1, "the text ends"),
    ("x <", 4, "the text ends"),
    ("x + 1", 1, "comparison"),
    ("x = 1", 3, "=="),
    ("x =< 1", 3, "=="),
    ("2x < 1", 2, "write *"),
    ("(x)(y) < 1", 4, "write *"),
    ("x(1 + y) < 1", 1, "unknown function"),
    ("sin(x) < 1", 1, "unknown function"),
    ("|x| < 1", 1, "abs(x)"),
    ("√x < 1", 1, "sqrt(x)"),
    ("[x] < 1", 1, "round brackets"),
    ("(x < 1", 7, "')'"),
    ("x < 1)", 6, "operator"),
    ("x < 1,000", 6, "1000"),
    ("max(1,000, x) > 0", 7, "leading zero"),
    ("x < 1.2.3", 8, "operator"),
    ("x < 1e999999", 5, "exponent"),
    ("log x < 1", 1, "log(...)"),
    ("log() < 1", 5, "a value"),
    ("1 < log(x, 2, 3)", 5, "another base"),
    ("min(x) < 1", 1, "min takes"),
    ("if(x, 1, 2) < 1", 1, "comparison"),
    ("forall(2, x < 1)", 1, "variable"),
    ("(x < 1) + 1 < 2", 1, "a number"),
    ("x < 1 and y", 11, "comparison"),
    ("x ^^ 2 < 1", 4, "a value"),
    ("n!! > 1", 3, "operator"),
    ("x < 1; y < 1", 6, "operator"),
    ("x.real < 1", 2, "operator"),
    ("__import__('os') < 1", 12, "a value"),
    ("x < \x00", 5, "a value"),
]


@pytest.mark.parametrize(("text", "column", "hint"), MUST_FAIL)
def test_a_parse_error_points_at_its_column(text, column, hint):
    with pytest.raises(ParseError) as caught:
        parse(text, formula=True)
    assert caught.value.column == column
    assert hint in caught.value.problem


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("-x^2", "-(x^2)"),
        ("x^y^z", "x^(y^z)"),
        ("x**-y*z", "(x^(-y))*z"),
        ("0.1 + 2.5E-1 + 1_000", "20007/20"),
        ("1e23", "100000000000000000000000"),
        ("a < b <= c", "a < b and b <= c"),
        ("not a < b and c < d or a < d", "((not (a < b)) and c < d) or a < d"),
        ("2·x − y² ≤ Δ⁻¹", "2*x - y^2 <= Δ^(-1)"),
        ("a ≳ ln(π)", "log(pi) <~ a"),
    ],
)
def test_spellings_and_precedence(typed, meant):
    assert parse(typed) is parse(meant)


def test_names_that_sympy_or_python_reserve_are_variables():
    names = ["N", "S", "E", "I", "gamma", "lambda"]
    assert {x.head for x in parse(" + ".join(names)).free} == set(names)


@pytest.mark.parametrize(("text", "meant"), [("eˣ", "e^x"), ("xⁿ", "x^n"), ("⅓", "1/3")])
def test_a_raised_letter_or_a_fraction_is_never_read_as_a_name(text, meant):
    try:
        term = parse(text)
    except ParseError:
        return
    assert term is parse(meant)


@pytest.mark.parametrize(
    "definitions",
    [
        ["f(x)"],
        ["free t"],
        ["f(x, x) = x"],
        ["a = 1", "a = 2"],
        ["e = 3"],
        ["log(x) = x"],
        ["f(x) = x < 1"],
        ["u(k) = u(k) + 1"],
        ["u(k) = if(k <= 1, 1, u(k+1))"],
        ["u(k) = if(k <= 1, u(k-1), 1)"],
        ["u(k) = if(k <= 1/2, 1, u(k-1))"],
        ["u(k) = if(k <= 1, a, u(k-1))"],
        ["u(k, a) = if(k <= 1, a, u(k-1, 2*a))"],
    ],
)
def test_bad_definitions_are_refused(definitions):
    with pytest.raises(InputError):
        define(definitions)


WORDS = "x y 1 0 2.5 1e3 e ( ) ( ) , + - * / ^ < <= == <~ ² ⁻¹ and or not log( min( if( forall( ="
texts = st.one_of(
    st.lists(st.sampled_from([*WORDS.split(), " "]), max_size=12).map("".join),
    st.text(max_size=6),
)


@examples(10)
@given(texts)
@example("①")
def test_any_text_is_read_or_refused_in_one_line(text):
    try:
        term = parse(text)
    except ParseError as error:
        assert 1 <= error.column <= len(text) + 1
        assert len(str(error).splitlines()) == 1
    else:
        assert parse(show(term)) is term


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("2³⁻¹", "2^(3 - 1)"),
        ("x⁻¹²", "x^(-12)"),
        ("2^n!", "2^factorial(n)"),
        ("-n!^2", "-(factorial(n)^2)"),
        ("n!=3", "n != 3"),
        ("n!==6", "factorial(n) == 6"),
        ("Sum(k, -∞, +inf, KL(p, k))", "sum(k, -inf, inf, kl(p, k))"),
        ("Φ(x) + sum + Phi", "Phi(x) + (sum) + (Phi)"),
    ],
)
def test_text_is_read_as_it_looks(text, plain):
    assert parse(text) is parse(plain)


@pytest.mark.parametrize(
    "text", ["x²^3", "x² ³", "n²!", "x⁻", "x²⁻", "phi(x)", "sum(e, 1, 2, e)", "sum(k, 1, n)", "∞"]
)
def test_text_with_no_one_reading_is_refused(text):
    with pytest.raises(ParseError):
        parse(text)


@pytest.mark.parametrize(
    "text", ["𝒯 <= T", "ε < ϵ", "ℓ < l", "xᵢ < xi", "pᵢ > 3", "ϖ > 3", "𝐞 > 2"]
)
def test_names_that_look_different_are_not_merged(text):
    with pytest.raises(InputError, match="would be one name"):
        check_spellings([text])


def test_another_encoding_of_a_letter_is_that_letter():
    text = "𝑇 + T + µ + μ + x₁ + x1 + 𝜋 + ℯ + 𝒮"
    check_spellings([text])
    assert parse(text) is parse("T + T + μ + μ + x1 + x1 + pi + e + S")


@pytest.mark.parametrize("texts", [["a = b", "b = 2"], ["x = x + 1"], ["f(x) = g", "free g(j)"]])
def test_a_name_is_defined_before_it_is_used(texts):
    with pytest.raises(InputError, match="before it is defined"):
        define(texts)


def test_an_own_definition_of_a_new_name_comes_first():
    scope = define(["kl(a, b) = a - b", "sum(a, b) = a + b"])
    assert parse("kl(x, sum(1, y))", scope) is parse("x - (1 + y)")


@given(st.permutations(range(4)))
def test_a_text_is_read_by_its_own_definitions_whatever_was_read_before(order):
    meanings = [[], ["a = 2"], ["a = 3", "b = 2"], ["b = 5", "a = b + 1", "unused = 7"]]
    written = ["a + b", "2 + b", "5", "11"]
    for i in order:
        assert parse("a + b", define(meanings[i])) is parse(written[i])


@given(st.integers(1, 12), st.permutations(range(15)), st.sampled_from(["({})", "-{}", "exp({})"]))
def test_the_limit_on_nesting_holds_whatever_limit_the_text_met_before(depth, limits, level):
    text = "x"
    for _ in range(depth):
        text = level.format(text)
    for limit in limits:
        if limit >= depth:
            assert parse(text, nesting=limit) is parse(text)
        else:
            with pytest.raises(ParseError, match="nested too deeply"):
                parse(text, nesting=limit)
