"""The axioms of sums, products and integrals: each has premises, which a proof must show.

They hold for all reals a, b, c, d and all Borel functions f, g, h, N. An integral is Lebesgue's.
A series or an integral that does not converge absolutely stands for some number about which
nothing is known, so a law speaks of a value only beside its convergence. The numbers in brackets
are theorems of Rudin, Real and Complex Analysis (3rd edition), where a sum is an integral too.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from proofs_check.kernel.calculus import derivative, for_all, regular
from proofs_check.kernel.definitions import define
from proofs_check.kernel.lemmas import Lemma, Point, separated
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import fresh, implies, make, substitute, var

SCOPE = define(f"free {name}(k)" for name in "fghN")
#: For each kind of range: the total over it, its convergence, and which k it holds.
_RANGES: Mapping[str, tuple[str, str, str]] = {
    "sum": ("sum(k, a, b, ", "0 < summable(k, a, b, ", "integer(k) and a <= k <= b"),
    "series": ("sum(k, a, inf, ", "0 < summable(k, a, inf, ", "integer(k) and a <= k"),
    "integral": ("integral(k, a, b, ", "0 < integrable(k, a, b, ", "a < k < b"),
    "improper": ("integral(k, a, inf, ", "0 < integrable(k, a, inf, ", "a < k"),
}
#: For an open range: the part of it that grows with m, its convergence, and which m give one.
_PARTS: Mapping[str, tuple[str, str, str]] = {
    "series": ("sum(k, a, m, ", "0 < summable(k, a, m, ", "integer(m) and m >= a"),
    "improper": ("integral(k, a, m, ", "0 < integrable(k, a, m, ", "m > a"),
    "integral": (
        "integral(k, a + 1/m, b, ",
        "0 < integrable(k, a + 1/m, b, ",
        "m > 0 and a + 1/m < b",
    ),
}
_FOR_EVERY_RANGE = {
    # [1.32]
    "linear": (
        "EXISTS(f(k)) and EXISTS(g(k)) and forall(k, implies(INSIDE, h(k) == c*f(k) + d*g(k)))",
        "EXISTS(h(k)) and TOTAL(h(k)) == c*TOTAL(f(k)) + d*TOTAL(g(k))",
    ),
    # [1.24]
    "monotone": (
        "EXISTS(f(k)) and EXISTS(g(k)) and forall(k, implies(INSIDE, f(k) <= g(k)))",
        "TOTAL(f(k)) <= TOTAL(g(k))",
    ),
    "dominated": (
        "EXISTS(g(k)) and forall(k, implies(INSIDE, abs(f(k)) <= abs(g(k))))",
        "EXISTS(f(k))",
    ),
    # [1.39]. The first premise shows one k in the range.
    "positive": (
        "INSIDE and EXISTS(f(k)) and forall(k, implies(INSIDE, f(k) > 0))",
        "TOTAL(f(k)) > 0",
    ),
}
_FOR_OPEN_RANGES = {
    # Monotone convergence [1.26]. The first premise shows that the range is not empty.
    "bounded": (
        "INSIDE and forall(k, implies(INSIDE, f(k) >= 0)) "
        "and forall(m, implies(FAR, PART_EXISTS(f(k)) and PART(f(k)) <= c))",
        "EXISTS(f(k)) and TOTAL(f(k)) <= c",
    ),
    # Dominated convergence [1.34]: the total is the limit of the parts.
    "limit": (
        "INSIDE and EXISTS(f(k)) and forall(d, forall(m, "
        "implies(d > 0 and m >= N(d) and FAR, -d <= PART(f(k)) - c <= d)))",
        "TOTAL(f(k)) == c",
    ),
}
#: Premises and conclusion, by name.
LAWS = {
    # The parts of a range add up [1.29].
    "sum_split": (
        "integer(c) and a - 1 <= c <= b",
        "sum(k, a, b, f(k)) == sum(k, a, c, f(k)) + sum(k, c + 1, b, f(k))",
    ),
    "product_split": (
        "integer(c) and a - 1 <= c <= b",
        "product(k, a, b, f(k)) == product(k, a, c, f(k))*product(k, c + 1, b, f(k))",
    ),
    "series_split": (
        "integer(c) and a - 1 <= c",
        "summable(k, a, inf, f(k)) == summable(k, c + 1, inf, f(k)) "
        "and implies(summable(k, a, inf, f(k)) > 0, "
        "sum(k, a, inf, f(k)) == sum(k, a, c, f(k)) + sum(k, c + 1, inf, f(k)))",
    ),
    "integral_split": (
        "a <= c <= b",
        "implies(integrable(k, a, c, f(k)) > 0 and integrable(k, c, b, f(k)) > 0, "
        "integrable(k, a, b, f(k)) > 0) and implies(integrable(k, a, b, f(k)) > 0, "
        "integrable(k, a, c, f(k)) > 0 and integrable(k, c, b, f(k)) > 0 "
        "and integral(k, a, b, f(k)) == integral(k, a, c, f(k)) + integral(k, c, b, f(k)))",
    ),
    "improper_split": (
        "a <= c",
        "implies(integrable(k, a, c, f(k)) > 0 and integrable(k, c, inf, f(k)) > 0, "
        "integrable(k, a, inf, f(k)) > 0) and implies(integrable(k, a, inf, f(k)) > 0, "
        "integrable(k, a, c, f(k)) > 0 and integrable(k, c, inf, f(k)) > 0 "
        "and integral(k, a, inf, f(k)) == integral(k, a, c, f(k)) + integral(k, c, inf, f(k)))",
    ),
    # The same terms under other indices.
    "sum_shift": ("integer(c)", "sum(k, a, b, f(k)) == sum(k, a - c, b - c, f(k + c))"),
    "sum_reflect": ("integer(c)", "sum(k, a, b, f(k)) == sum(k, c - b, c - a, f(c - k))"),
    "series_shift": (
        "integer(c) and summable(k, a - c, inf, f(k + c)) > 0",
        "summable(k, a, inf, f(k)) > 0 and sum(k, a, inf, f(k)) == sum(k, a - c, inf, f(k + c))",
    ),
    # Lebesgue's measure under a linear map [2.20].
    "integral_scale": (
        "d > 0 and integrable(k, (a - c)/d, (b - c)/d, f(c + d*k)) > 0",
        "integrable(k, a, b, f(k)) > 0 "
        "and integral(k, a, b, f(k)) == d*integral(k, (a - c)/d, (b - c)/d, f(c + d*k))",
    ),
    "improper_scale": (
        "d > 0 and integrable(k, (a - c)/d, inf, f(c + d*k)) > 0",
        "integrable(k, a, inf, f(k)) > 0 "
        "and integral(k, a, inf, f(k)) == d*integral(k, (a - c)/d, inf, f(c + d*k))",
    ),
    "integral_reflect": (
        "integrable(k, c - b, c - a, f(c - k)) > 0",
        "integrable(k, a, b, f(k)) > 0 "
        "and integral(k, a, b, f(k)) == integral(k, c - b, c - a, f(c - k))",
    ),
    # These two have more premises, which `law` computes: that f is continuous on [a, b]; and that
    # g is, with the derivative f between the ends [7.21].
    "continuous": ("true", "integrable(k, a, b, f(k)) > 0"),
    "antiderivative": (
        "a <= b and integrable(k, a, b, f(k)) > 0",
        "integral(k, a, b, f(k)) == g(b) - g(a)",
    ),
    # An infinite product is the exponential of a series [15.4, 15.5].
    "infinite_product": (
        "summable(k, a, inf, f(k) - 1) > 0 and forall(k, implies(integer(k) and a <= k, f(k) > 0))",
        "summable(k, a, inf, log(f(k))) > 0 "
        "and product(k, a, inf, f(k)) == exp(sum(k, a, inf, log(f(k))))",
    ),
    # NIST Digital Library of Mathematical Functions, 4.2.19 and 25.6.1.
    "exponential": ("true", "summable(k, 0, inf, c^k/k!) > 0 and sum(k, 0, inf, c^k/k!) == exp(c)"),
    "basel": ("true", "summable(k, 1, inf, 1/k^2) > 0 and sum(k, 1, inf, 1/k^2) == pi^2/6"),
}


def _filled(text: str, kind: str) -> str:
    words = ("PART(", "PART_EXISTS(", "FAR", "TOTAL(", "EXISTS(", "INSIDE")
    for word, meaning in zip(words, (*_PARTS.get(kind, ("",) * 3), *_RANGES[kind]), strict=True):
        text = text.replace(word, meaning)
    return text


for _kinds, _laws in ((_RANGES, _FOR_EVERY_RANGE), (_PARTS, _FOR_OPEN_RANGES)):
    for _kind in _kinds:
        for _name, (_premises, _conclusion) in _laws.items():
            LAWS[f"{_kind}_{_name}"] = (_filled(_premises, _kind), _filled(_conclusion, _kind))


@cache
def _parsed(name: str) -> Lemma:
    return Lemma(*(parse(text, SCOPE, formula=True) for text in LAWS[name]))


def law(name: str, values: Point) -> Lemma:
    """A law, with values for its variables and its functions."""
    instance = _parsed(name).at(values)
    if name not in ("continuous", "antiderivative"):
        return instance
    x = fresh("x", *values.values(), instance.premises, instance.conclusion)
    variables, meanings = separated(values)
    a, b, f, g = (
        substitute(parse(text, SCOPE), {**variables, var("k"): x}, meanings)
        for text in ("a", "b", "f(k)", "g(k)")
    )
    closed, between = (make("and", make(op, a, x), make(op, x, b)) for op in ("<=", "<"))
    more = [implies(closed, regular(f if name == "continuous" else g, x, False))]
    if name == "antiderivative":
        slope = make("and", regular(g, x, True), make("==", derivative(g, x), f))
        more.append(implies(between, slope))
    premises = make("and", instance.premises, *(for_all(x, part) for part in more))
    return Lemma(premises, instance.conclusion)
