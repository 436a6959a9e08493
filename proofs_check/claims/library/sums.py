"""Lemmas on finite sums and products of free sequences."""

from __future__ import annotations

import re
from typing import Any

from proofs_check.claims.claim import Citation, Claim, Have, Use
from proofs_check.claims.library.phrases import FINITE, every, in_cells, law


def _over_a_sum(id: str, says: str, states: str, *given: str, **more: Any) -> Claim:
    """A lemma on a sum from a to b, which may be empty."""
    called = sorted(set(re.findall(r"\b(f|g|h|phi)\(", " ".join((states, *given)))))
    define = [f"free {name}(k)" for name in called]
    given = ("b >= a - 1", *given)
    return Claim(id, states, given=given, integer=["a", "b"], define=define, says=says, **more)


_TELESCOPING = _over_a_sum(
    "telescoping",
    "A sum of differences.",
    "sum(k, a, b, f(k)) == g(b) - g(a - 1)",
    every(FINITE, "f(k) == g(k) - g(k - 1)"),
)


UPPER = _over_a_sum(
    "integral-test-upper",
    "A sum is below an integral if each term is below it on a cell; s = 0 suits a falling f.",
    "sum(k, a, b, f(k)) <= integral(x, a - 1 + s, b + s, f(x)) + g(b) - g(a - 1)",
    in_cells(FINITE, "f(k) <= f(x) + g(k) - g(k - 1)"),
    "integrable(x, a - 1 + s, b + s, f(x)) > 0",
)


LOWER = _over_a_sum(
    "integral-test-lower",
    "A sum is above an integral if each term is above it on a cell; s = 1 suits a falling f.",
    "sum(k, a, b, f(k)) >= integral(x, a - 1 + s, b + s, f(x))",
    in_cells(FINITE, "f(k) >= f(x)"),
    "integrable(x, a - 1 + s, b + s, f(x)) > 0",
)


_SQUARES = _over_a_sum(
    "cauchy-schwarz-bound",
    "Cauchy and Schwarz's inequality, for terms that need only be bounded by a product.",
    "sum(k, a, b, f(k))^2 <= sum(k, a, b, g(k))*sum(k, a, b, h(k))",
    every(FINITE, "g(k) >= 0"),
    every(FINITE, "h(k) >= 0"),
    every(FINITE, "f(k)^2 <= g(k)*h(k)"),
)


SUMS = [
    _TELESCOPING,
    _over_a_sum(
        "telescoping-bound",
        "A sum of terms that are at most differences.",
        "sum(k, a, b, f(k)) <= g(b) - g(a - 1)",
        every(FINITE, "f(k) <= g(k) - g(k - 1)"),
    ),
    _over_a_sum(
        "termwise",
        "Sums compare term by term.",
        "sum(k, a, b, f(k)) <= sum(k, a, b, g(k))",
        every(FINITE, "f(k) <= g(k)"),
        proof=[Use(law("sum_monotone"))],
    ),
    _over_a_sum(
        "split-sum",
        "A range in two parts.",
        "sum(k, a, b, f(k)) == sum(k, a, c, f(k)) + sum(k, c + 1, b, f(k))",
        "integer(c)",
        "a - 1 <= c <= b",
        proof=[Use(law("sum_split"))],
    ),
    _over_a_sum(
        "one-term",
        "A sum of terms that are not negative is at least each of them.",
        "sum(k, a, b, f(k)) >= f(c)",
        "integer(c)",
        "a <= c <= b",
        every(FINITE, "f(k) >= 0"),
        proof=[
            Use(law("sum_split"), law("sum_split", b="c", c="c - 1")),
            Have("sum(k, a, c - 1, f(k)) >= 0"),
            Have("sum(k, c + 1, b, f(k)) >= 0"),
        ],
    ),
    _over_a_sum(
        "product-nonnegative",
        "A product of terms that are not negative.",
        "product(k, a, b, f(k)) >= 0",
        every(FINITE, "f(k) >= 0"),
    ),
    _over_a_sum(
        "product-as-sum",
        "A product of positive terms is the exponential of a sum.",
        "product(k, a, b, f(k)) == exp(sum(k, a, b, log(f(k))))",
        every(FINITE, "f(k) > 0"),
    ),
    _SQUARES,
    _over_a_sum(
        "cauchy-schwarz",
        "Cauchy and Schwarz's inequality.",
        "sum(k, a, b, f(k)*g(k))^2 <= sum(k, a, b, f(k)^2)*sum(k, a, b, g(k)^2)",
        proof=[Use(Citation(_SQUARES, {"f(k)": "f(k)*g(k)", "g(k)": "f(k)^2", "h(k)": "g(k)^2"}))],
    ),
    _over_a_sum(
        "jensen",
        "Jensen's inequality with weights g, for a phi that lies above a line through the mean m.",
        "sum(k, a, b, g(k)*phi(f(k))) >= phi(m)*sum(k, a, b, g(k))",
        "sum(k, a, b, g(k)*f(k)) == m*sum(k, a, b, g(k))",
        every(FINITE, "g(k) >= 0"),
        every(FINITE, "phi(f(k)) >= phi(m) + s*(f(k) - m)"),
        proof=[
            Use(
                law(
                    "sum_linear",
                    f="g(k)",
                    g="g(k)*f(k)",
                    c="phi(m) - s*m",
                    d="s",
                    h="g(k)*(phi(m) + s*(f(k) - m))",
                )
            ),
            Use(law("sum_monotone", f="g(k)*(phi(m) + s*(f(k) - m))", g="g(k)*phi(f(k))")),
        ],
    ),
    UPPER,
    LOWER,
]
