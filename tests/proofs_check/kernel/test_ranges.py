"""Sums, products, integrals and the named functions, against mpmath."""

import math
import operator
import random
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.boxes import Box
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.laws import LAWS, SCOPE, law
from proofs_check.kernel.lemmas import Lemma, Rejected
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import INF, make, negate, num, substitute, var
from tests.proofs_check.kernel.drawing import examples, rationals
from tests.proofs_check.kernel.reference import At, inside, number, real, same

rough = mp.clone()
rough.dps = 12
CLOSE = 1e-7
OPERATIONS = {
    "add": lambda *a: sum(a),
    "mul": lambda *a: math.prod(a),
    "neg": operator.neg,
    "inv": lambda x: 1 / x if x else 0.0,
    "pow": operator.pow,
    "log": lambda x: math.log(x) if x > 0 else 0.0,
    "exp": lambda x: math.exp(min(x, 700)),
    "abs": abs,
    "factorial": rough.factorial,
    "sqrt": math.sqrt,
    "pi": lambda: math.pi,
    "Phi": lambda x: math.erfc(-x / math.sqrt(2)) / 2,
    "and": lambda *a: all(a),
    "or": lambda *a: any(a),
    "integer": lambda x: x == int(x),
    "==": lambda x, y: abs(x - y) <= CLOSE * (1 + abs(x)),
    "!=": operator.ne,
    "<=": lambda x, y: x <= y + 1e-11,
    ">=": lambda x, y: x >= y - 1e-11,
    "<": operator.lt,
    ">": operator.gt,
}
#: Where a `forall` is tried: every integer that a short range holds, and some reals.
TRIED = [*range(-4, 9), -2.7, -1.3, -0.6, -0.1, 0.001, 0.1, 0.2, 0.7, 1.4, 2.6, 3.8, 14]


def value(term, at):
    """In floats. A total that does not converge is 7, about which no law may say anything."""
    op, args = term.op, term.args
    if op in ("num", "var"):
        return float(term.head) if op == "num" else at[term]
    if op == "forall":
        return all(value(args[1], at | {args[0]: x}) for x in TRIED)
    if op == "implies":
        return not value(args[0], at) or value(args[1], at)
    if op in OPERATIONS:
        return OPERATIONS[op](*(value(a, at) for a in args))
    return total(term, tuple((x, at[x]) for x in sorted(term.free, key=lambda x: x.head)))


@cache
def total(term, pairs):
    (k, lo, hi, body), at = term.args, dict(pairs)
    a, b = value(lo, at), math.inf if hi is INF else value(hi, at)

    def f(x):
        return value(body, at | {k: float(x)})

    # Each function here decays exponentially, or not at all.
    rest = 1 if term.op == "product" else 0
    converges = b < math.inf or abs(f(a + 300) - rest) < 1e-20
    if term.op in ("summable", "integrable") or not converges:
        return float(converges) if term.op.endswith("able") else 7.0
    if term.op == "integral":
        ends = [a, b] if b < math.inf else [a, a + 8, a + 200]
        return float(rough.quad(f, ends, method="gauss-legendre")) if a < b else 0.0
    terms = map(f, range(math.ceil(a), math.floor(min(b, a + 200)) + 1))
    return math.prod(terms) if term.op == "product" else math.fsum(terms)


FUNCTIONS = ["exp(-k)", "exp(-k/2)", "k*exp(-k)", "-exp(-k)", "1 + exp(-k)", "1", "k", "0"]
NUMBERS = ["0", "1", "1", "2", "3", "-1", "1/2", "5/2"]


def drawn(name, rng):
    """Values for a law, often such that its premises hold."""
    texts = {x: rng.choice(NUMBERS) for x in "abcdk"} | {"N(k)": "10^9"}
    texts |= {f"{f}(k)": rng.choice(FUNCTIONS) for f in "fg"}
    texts["h(k)"] = "({c})*({f(k)}) + ({d})*({g(k)})".format_map(texts)
    if name == "antiderivative":
        pairs = [("exp(-k)", "-exp(-k)"), ("k", "k^2/2"), ("exp(-k^2/2)", "(2*pi)^(1/2)*Phi(k)")]
        texts["f(k)"], texts["g(k)"] = rng.choice([*pairs, ("k", "k^2")])
    return {parse(x, SCOPE): parse(text) for x, text in texts.items()}


@pytest.mark.parametrize(
    "name", [n for n in LAWS if not n.endswith(("basel", "exponential", "limit", "bounded"))]
)
def test_each_law_holds_wherever_its_premises_do(name):
    rng, met = random.Random(name), 0
    for _ in range(400):
        instance = law(name, drawn(name, rng))
        if met < 12 and value(instance.premises, {}):
            met += 1
            assert value(instance.conclusion, {})
    assert met >= 5


@pytest.mark.parametrize("kind", ["series", "improper", "integral"])
@pytest.mark.parametrize("name", ["bounded", "limit"])
def test_a_total_is_the_limit_of_its_parts_and_no_other_number(kind, name):
    exact = {"series": "1/(1 - exp(-2))", "improper": "1/2", "integral": "(1 - exp(-2))/2"}[kind]
    texts = {"a": "0", "b": "1", "k": "1/2" if kind == "integral" else "1", "f(k)": "exp(-2*k)"}
    for error in ("0", "-1/4", "1/4"):
        texts |= {"c": f"{exact} + {error}", "N(k)": "1/k"}
        instance = law(f"{kind}_{name}", {parse(x, SCOPE): parse(v) for x, v in texts.items()})
        true = error == "0" or (name, error) == ("bounded", "1/4")
        assert value(instance.premises, {}) == value(instance.conclusion, {}) == true


@pytest.mark.parametrize("name", ["basel", "exponential"])
@pytest.mark.parametrize("c", [-3, 0, 1, 2])
def test_a_known_series_has_its_value(name, c):
    series, claimed = law(name, {var("c"): num(c)}).conclusion.args[1].args
    k, lo, _, body = series.args
    found = rough.nsum(lambda j: value(body, {k: j}), [value(lo, {}), rough.inf])
    assert abs(found - value(claimed, {})) < CLOSE


NAMED = {
    "log2(x)": lambda x, y: real.log(x, 2) if x > 0 else None,
    "log10(x)": lambda x, y: real.log10(x) if x > 0 else None,
    "log(x, y)": lambda x, y: real.log(x, y) if x > 0 and 0 < y != 1 else None,
    **{f"{f}(x)": lambda x, y, f=f: getattr(real, f)(x) for f in ("sinh", "cosh", "tanh")},
    **{f"{f}(x/2)": lambda x, y, f=f: getattr(real, f)(x / 2) for f in ("erf", "erfc")},
    "Phi(x)": lambda x, y: real.ncdf(x),
    "lambertw(x/3)": lambda x, y: real.lambertw(x / 3) if x / 3 > -1 / real.e else None,
    "x!": lambda x, y: real.factorial(x) if x >= 0 and real.isint(x) else None,
    "binomial(x, y)": lambda x, y: (
        math.comb(int(x), int(y)) if all(v >= 0 and real.isint(v) for v in (x, y)) else None
    ),
    "kl(x, y)": lambda x, y: (
        sum(p * real.log(p / q) for p, q in ((x, y), (1 - x, 1 - y)) if p)
        if 0 <= x <= 1 and 0 < y < 1
        else None
    ),
}


@examples(8)
@given(st.sampled_from(list(NAMED)), rationals, rationals)
def test_a_named_function_has_its_domain_and_its_value(text, x, y):
    term = substitute(parse(text), {var("x"): num(x), var("y"): num(y)})
    expected, context = NAMED[text](number(x), number(y)), Context()
    assert context.holds(defined(term) if expected is not None else make("not", defined(term)))
    if expected is not None:
        assert same(At({}).poly(context.normal(term)), expected)
        assert inside(expected, Box({}).enclose(term))


BODIES = {
    "k^2 - x": lambda k, x: k**2 - x,
    "1/(k^2 + 1)": lambda k, x: 1 / (k**2 + 1),
    "abs(k - x)": lambda k, x: abs(k - x),
    "floor(k/2)*x": lambda k, x: k // 2 * x,
    "sum(j, 1, k, j*x)": lambda k, x: sum(j * x for j in range(1, k + 1)),
    "sum(k, k, 2, k)": lambda k, x: sum(range(k, 3)),
    "if(k > x, k, 2)": lambda k, x: k if k > x else 2,
}


@examples(3)
@given(
    st.sampled_from(list(BODIES)), st.integers(-3, 3), st.integers(-4, 6), rationals, st.booleans()
)
def test_a_short_sum_or_product_is_written_out(body, lo, hi, x, adds):
    term = parse(f"{'sum' if adds else 'product'}(k, {lo}, {hi}, {body})")
    term, exact = substitute(term, {var("x"): num(x)}), Fraction(str(x))
    terms = [BODIES[body](k if "sum" in body else Fraction(k), exact) for k in range(lo, hi + 1)]
    expected = Fraction(sum(terms) if adds else math.prod(terms))
    assert Context().normal(term).value == expected
    assert inside(number(expected), Box({}).enclose(term))


INTEGRALS = {
    "exp(-x^2)": lambda x: real.sqrt(real.pi) * real.erf(x) / 2,
    "sqrt(x)": lambda x: 2 * x**1.5 / 3 if x >= 0 else None,
    "1/x": lambda x: real.log(x) if x > 0 else None,
    "log(x)": lambda x: x * real.log(x) - x if x > 0 else None,
    "abs(x - 1)": lambda x: (x - 1) * abs(x - 1) / 2,
    "max(x, 1)": lambda x: x if x <= 1 else (x**2 + 1) / 2,
    "x^(-2)": lambda x: -1 / x if x > 0 else None,
    "Phi(x)": lambda x: x * real.ncdf(x) + real.npdf(x),
    "2^x": lambda x: 2**x / real.log(2),
}


@examples(1)
@given(st.sampled_from(list(INTEGRALS)), rationals, rationals)
def test_an_enclosure_holds_the_integral_and_is_infinite_where_there_is_none(body, a, b):
    a, b = min(a, b), max(a, b, min(a, b) + 1, 1)
    ends = [INTEGRALS[body](number(x)) for x in (a, b)]
    enclosure = Box({}).enclose(parse(f"integral(x, {a}, {b}, {body})"))
    if None in ends:
        assert not Box({}).shows(parse(f"integrable(x, {a}, {b}, {body}) > 0"))
    else:
        assert inside(ends[1] - ends[0], enclosure)
        assert enclosure.hi - enclosure.lo < 1e-6


@pytest.mark.parametrize("op", ["sum", "integral", "product"])
@pytest.mark.parametrize("hi", ["inf", "1"])
def test_a_range_from_minus_infinity_is_reflected(op, hi):
    term = parse(f"{op}(k, -inf, {hi}, exp(-(k - 1/2)^2) + {int(op == 'product')})")
    k, _, end, body = term.args
    finite = make(op, k, -12, 12 if end is INF else end, body)
    assert abs(value(core(term), {}) - value(finite, {})) < CLOSE


@given(st.integers(-2, 2), st.sampled_from(["integral", "integrable"]))
def test_the_whole_line_needs_a_value_at_each_of_its_points(hole, op):
    needs = defined(parse(f"{op}(k, -inf, inf, exp(-abs(k))/(k - ({hole})))"))
    ranges = [part.args for part in needs.args if part.op == "forall"]
    failing = [
        k
        for k in range(4)
        for x, body in ranges
        if Context().holds(negate(substitute(body, {x: num(k)})))
    ]
    assert set(failing) == {abs(hole)}


@pytest.mark.parametrize(
    ("left", "right", "equal"),
    [
        ("sum(k, 1, n, k*x)", "sum(j, 1, n, x*j)", True),
        ("sum(k, 1, n, k*x)", "sum(x, 1, n, x*x)", False),
        ("sum(k, 1, n, k)", "product(k, 1, n, k)", False),
        ("sum(k, 1, n, k)", "sum(k, 1, inf, k)", False),
        ("sum(k, 1, n, sum(j, 1, n, j*k^2))", "sum(j, 1, n, sum(k, 1, n, k*j^2))", True),
        ("sum(k, 1, n, sum(j, 1, k, j))", "sum(k, 1, n, sum(j, 1, k, k))", False),
    ],
)
def test_only_the_name_of_a_bound_variable_is_forgotten(left, right, equal):
    assert Context().holds(parse(f"{left} == {right}")) == equal


def test_a_function_is_put_into_a_lemma_without_capture():
    scope = define(["free f(j)"])
    lemma = Lemma(parse("true"), parse("sum(k, 1, n, f(k)) == x", scope))
    at = {"f(j)": "j*k + f(j)", "x": "f(k)", "n": "k"}
    instance = lemma.at({parse(x, scope): parse(v, scope) for x, v in at.items()})
    assert instance.conclusion is parse("sum(k_1, 1, k, k_1*k + f(k_1)) == f(k)", scope)


@pytest.mark.parametrize("other", ["quantity u(k)", "u(k) = if(k <= 0, f(0), u(k-1))"])
def test_a_function_that_another_may_depend_on_takes_no_value(other):
    scope = define(["free f(j)", other])
    with pytest.raises(Rejected, match="ties"):
        Lemma(parse("true"), parse("u(0) == f(0)", scope)).at({parse("f(j)", scope): num(1)})
