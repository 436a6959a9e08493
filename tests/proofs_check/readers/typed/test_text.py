"""Statements as people type them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_check import Claim, InputError, prove
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.readers import intake
from tests.proofs_check.typeset.formulas import DEFINE, FORMULAS


def read(text, **keys):
    return intake.entry(Claim("it", text, **keys))["statement"]


@pytest.mark.parametrize(
    ("typed", "reading"),
    [
        ("2x + |x| + √x + ⌈x⌉ = y", "2*x + abs(x) + sqrt(x) + ceil(x) == y"),
        ("x in [0,1]", "0 <= x <= 1"),
        ("x, y ∈ (0,1]", "0 < x <= 1 and 0 < y <= 1"),
        ("x in (0, inf) or n in {1,...,T}", "0 < x or integer(n) and 1 <= n and n <= T"),
        ("x, y > 0", "x > 0 and y > 0"),
        ("x > 0, y > 0", "x > 0 and y > 0"),
        ("log T + log^2(T) < log log T / T", "log(T) + log(T)^2 < log(log(T))/T"),
        ("max{x,y} > e^{-x} + log_2 x", "max(x, y) > e^(-x) + log(x, 2)"),
        ("x^2 + y^2 >= 2xy^2", "x^2 + y^2 >= 2*x*y^2"),
        ("x(1-x) <= (x+1)(x-1) + 3x² + 2 pi x", "x*(1 - x) <= (x + 1)*(x - 1) + 3*x^2 + 2*pi*x"),
        ("||x| - |y|| <= |x_{1} - y|", "abs(abs(x) - abs(y)) <= abs(x_1 - y)"),
        ("sum(k, 1, n, 2k) = n(n+1) + n!", "sum(k, 1, n, 2*k) == n*(n + 1) + factorial(n)"),
    ],
)
def test_what_has_one_meaning_is_read(typed, reading):
    assert read(typed) == reading


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1/2x < 1", "1/(2*x) or (1/2)*x"),
        ("log T Delta < 1", "log(T*Delta) or log(T)*Delta"),
        ("√2x < 1", "sqrt(2*x) or sqrt(2)*x"),
        ("e^2x < 1", "e^(2*x) or e^2*x"),
        ("0 < x, y < 1", "both x and y"),
        ("x < 1,500", "write numbers as 1000"),
        ("max(0,5, x) >= 5", "decimal comma"),
        ("max{x, 0,5} >= 5", "decimal comma"),
        ("f(x) < 1", "or a function"),
        ("sin(x) < 2x", "unknown function 'sin'"),
        ("2 sin x < 1", "a word or a factor"),
        ("x_{n+1} < 1", "a subscript holds one name"),
        ("sum(i, 1, n, x_i) < 1", "define free x(i)"),
        ("x > 0 ∧ y > 0", "two statements"),
        ("[n/2] = n/2", "a rounding"),
        ("[x] < 2x", "a rounding"),
        ("2x²^3 < 1", "raised exponent"),
        ("R = O(sqrt(T))", "<~"),
        ("log(T) < T for T large enough", "--eventually"),
        ("x^2 >= 0 for all x", "--given"),
        ("x₁ <= x_1", "two variables"),
        ("ε <= ϵ", "one name"),
        ("2𝒯 <= T", "one name"),
        ("Α <= A", "greek capital letter alpha"),
        ("е^x > 0", "cyrillic"),
        ("Δ_1 <= Delta_1", "two variables"),
    ],
)
def test_what_has_two_is_refused(typed, cause):
    with pytest.raises(InputError) as caught:
        read(typed)
    assert cause in str(caught.value)


def test_definitions_may_be_typed_too():
    entry = intake.entry(Claim("it", "2f(x) > 0", define=["f(y) := 2|y|"]))
    assert (entry["statement"], entry["define"]) == ("2*f(x) > 0", ["f(y) = 2*abs(y)"])


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("xy", "x*y"),
        ("KT", "K*T"),
        ("logT", "log(T)"),
        ("inf", "infinity"),
        ("E", "the constant e"),
    ],
)
def test_a_name_that_looks_like_more_keeps_its_meaning_with_a_warning(name, meant):
    claim = Claim("it", f"x*y*T <= {name}")
    assert intake.entry(claim)["statement"] == claim.states
    assert intake.warnings(claim) == (
        f"{name} is read as a variable of its own, and not as {meant}",
    )


def test_a_hypothesis_on_a_constant_gets_a_warning():
    (warning,) = intake.warnings(Claim("it", "pi*x <= x", given=["pi in [0, 1]", "x > 0"]))
    assert "pi is the constant" in warning


def test_ordinary_names_get_no_warning():
    assert not intake.warnings(Claim("it", "eta*t*a + mu*m*u + x1 + x2 + x + eps <= Delta + t_1"))


def test_a_warning_is_shown():
    result = prove("2*x*y <= x^2 + xy + y^2", timeout=60)
    assert result.verdict == "refuted"
    assert f"warning: {result.to_json()['warnings'][0]}" in str(result)


@settings(max_examples=200)
@given(FORMULAS)
def test_plain_text_keeps_its_meaning_beside_a_loose_spelling(text):
    reading = read(f"{text} = 0", define=DEFINE)
    assert parse(reading, define(DEFINE)) is parse(f"{text} == 0", define(DEFINE))


PARTS = "x y 2 ( ) [ ] { } ^ | + - / * = < , ! √ ⌊ ⌋ log max sum in and not ... ² _ inf R"


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*PARTS.split(), " "]), max_size=10))
def test_anything_is_read_or_refused(parts):
    try:
        assert parse(read("".join(parts)), formula=True)
    except InputError as error:
        assert "\n" not in str(error)
