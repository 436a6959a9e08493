"""Lemmas that any proof may cite. The kernel checks each one again before it is used."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from proofs_check.claims.claim import Cases, Citation, Claim, Have, Induct, Instance, Law, Step, Use

_F, _G, _N = (f"free {name}(k)" for name in "fgN")
_FINITE, _FROM_A = "integer(k) and a <= k <= b", "integer(k) and a <= k"
_CELL = "k - 1 + s < x < k + s"
#: Stands for a number such that log(log(it)) passes the value of a series or an integral.
_BEYOND = "ceil(exp(exp(abs({}) + abs(log(log(a))) + 1)) + a)"


def _every(where: str, formula: str) -> str:
    return f"forall(k, implies({where}, {formula}))"


def _from_a(formula: str) -> str:
    return f"forall(m, implies(integer(m) and m >= a, {formula}))"


def _in_cells(where: str, formula: str) -> str:
    return f"forall(k, forall(x, implies({where} and {_CELL}, {formula})))"


def _law(name: str, **values: str) -> Law:
    return Law(name, {f"{x}(k)" if x in "fgh" else x: value for x, value in values.items()})


def _over_a_sum(id: str, says: str, states: str, *given: str, **more: Any) -> Claim:
    """A lemma on a sum from a to b, which may be empty."""
    called = sorted(set(re.findall(r"\b(f|g|h|phi)\(", " ".join((states, *given)))))
    define = [f"free {name}(k)" for name in called]
    given = ("b >= a - 1", *given)
    return Claim(id, states, given=given, integer=["a", "b"], define=define, says=says, **more)


_GROWTH = [
    Claim(
        "outweighs",
        "u*q*r/s + c*r >= 0",
        given=["u > 0", "r > 0", "s > 0", "q >= -s*c/u"],
        says="A share of a term that is q times as large makes up for the smaller one.",
    ),
    Claim(
        "line-beats-log",
        "c*log(x) <= x",
        given=["c > 0", "x > 0", "x >= 2*c*log(2*c)"],
        proof=[Have("log(x/(2*c)) <= x/(2*c) - 1")],
        says="From where on x passes a multiple of its logarithm.",
    ),
    Claim("exp-near-zero", "1 + x <= exp(x) <= 1 + x + x^2", given=["x <= 1"]),
    Claim("log-near-one", "x - x^2 <= log(1 + x) <= x", given=["x >= -1/2"]),
    Claim(
        "limit-bound",
        "c >= 0",
        given=[
            "forall(d, forall(k, implies(d > 0 and k >= N(d), f(k) >= -d)))",
            _every("k >= a", "f(k) <= c"),
        ],
        define=[_F, _N],
        proof=[
            Cases(
                "c < 0",
                [Have("-c/2 > 0"), Use(Instance("d", "-c/2"), Instance("k", "max(N(-c/2), a)"))],
            )
        ],
        says="An upper bound on a function whose limit is not negative is not negative.",
    ),
]
_TELESCOPING = _over_a_sum(
    "telescoping",
    "A sum of differences.",
    "sum(k, a, b, f(k)) == g(b) - g(a - 1)",
    _every(_FINITE, "f(k) == g(k) - g(k - 1)"),
)
_UPPER = _over_a_sum(
    "integral-test-upper",
    "A sum is below an integral if each term is below it on a cell; s = 0 suits a falling f.",
    "sum(k, a, b, f(k)) <= integral(x, a - 1 + s, b + s, f(x)) + g(b) - g(a - 1)",
    _in_cells(_FINITE, "f(k) <= f(x) + g(k) - g(k - 1)"),
    "integrable(x, a - 1 + s, b + s, f(x)) > 0",
)
_LOWER = _over_a_sum(
    "integral-test-lower",
    "A sum is above an integral if each term is above it on a cell; s = 1 suits a falling f.",
    "sum(k, a, b, f(k)) >= integral(x, a - 1 + s, b + s, f(x))",
    _in_cells(_FINITE, "f(k) >= f(x)"),
    "integrable(x, a - 1 + s, b + s, f(x)) > 0",
)
_SQUARES = _over_a_sum(
    "cauchy-schwarz-bound",
    "Cauchy and Schwarz's inequality, for terms that need only be bounded by a product.",
    "sum(k, a, b, f(k))^2 <= sum(k, a, b, g(k))*sum(k, a, b, h(k))",
    _every(_FINITE, "g(k) >= 0"),
    _every(_FINITE, "h(k) >= 0"),
    _every(_FINITE, "f(k)^2 <= g(k)*h(k)"),
)
_SUMS = [
    _TELESCOPING,
    _over_a_sum(
        "telescoping-bound",
        "A sum of terms that are at most differences.",
        "sum(k, a, b, f(k)) <= g(b) - g(a - 1)",
        _every(_FINITE, "f(k) <= g(k) - g(k - 1)"),
    ),
    _over_a_sum(
        "termwise",
        "Sums compare term by term.",
        "sum(k, a, b, f(k)) <= sum(k, a, b, g(k))",
        _every(_FINITE, "f(k) <= g(k)"),
        proof=[Use(_law("sum_monotone"))],
    ),
    _over_a_sum(
        "split-sum",
        "A range in two parts.",
        "sum(k, a, b, f(k)) == sum(k, a, c, f(k)) + sum(k, c + 1, b, f(k))",
        "integer(c)",
        "a - 1 <= c <= b",
        proof=[Use(_law("sum_split"))],
    ),
    _over_a_sum(
        "product-nonnegative",
        "A product of terms that are not negative.",
        "product(k, a, b, f(k)) >= 0",
        _every(_FINITE, "f(k) >= 0"),
    ),
    _over_a_sum(
        "product-as-sum",
        "A product of positive terms is the exponential of a sum.",
        "product(k, a, b, f(k)) == exp(sum(k, a, b, log(f(k))))",
        _every(_FINITE, "f(k) > 0"),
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
        _every(_FINITE, "g(k) >= 0"),
        _every(_FINITE, "phi(f(k)) >= phi(m) + s*(f(k) - m)"),
        proof=[
            Use(
                _law(
                    "sum_linear",
                    f="g(k)",
                    g="g(k)*f(k)",
                    c="phi(m) - s*m",
                    d="s",
                    h="g(k)*(phi(m) + s*(f(k) - m))",
                )
            ),
            Use(_law("sum_monotone", f="g(k)*(phi(m) + s*(f(k) - m))", g="g(k)*phi(f(k))")),
        ],
    ),
    _UPPER,
    _LOWER,
]
_AREA = "integral(x, a - 1 + s, inf, f(x))"
_SERIES = [
    Claim(
        "series-test-upper",
        f"sum(k, a, inf, f(k)) <= {_AREA} + c - g(a - 1)",
        given=[
            _in_cells(_FROM_A, "f(k) <= f(x) + g(k) - g(k - 1)"),
            _every("k > a - 1 + s or k >= a", "f(k) >= 0"),
            _every("k >= a", "g(k) <= c"),
            "integrable(x, a - 1 + s, inf, f(x)) > 0",
        ],
        integer=["a"],
        define=[_F, _G],
        proof=[
            Have(
                _from_a(f"sum(k, a, m, f(k)) <= {_AREA} + c - g(a - 1)"),
                proof=[
                    Use(_law("improper_split", a="a - 1 + s", c="m + s")),
                    Use(_UPPER.at(b="m")),
                    Have("integral(x, m + s, inf, f(x)) >= 0"),
                    Have("g(m) <= c"),
                ],
            ),
            Use(_law("series_bounded", k="a", c=f"{_AREA} + c - g(a - 1)")),
        ],
        says="The integral test: the series converges, and is below the integral.",
    ),
    Claim(
        "series-test-lower",
        f"sum(k, a, inf, f(k)) >= {_AREA}",
        given=[
            _in_cells(_FROM_A, "f(k) >= f(x)"),
            _every("k > a - 1 + s or k >= a", "f(k) >= 0"),
            "forall(m, implies(m > a - 1 + s, integrable(x, a - 1 + s, m, f(x)) > 0))",
            "summable(k, a, inf, f(k)) > 0",
        ],
        integer=["a"],
        define=[_F],
        proof=[
            Have(
                "forall(n, implies(n > a - 1 + s, "
                "integral(x, a - 1 + s, n, f(x)) <= sum(k, a, inf, f(k))))",
                proof=[
                    Have("ceil(n - s) + s >= n"),
                    Use(Instance("m", "ceil(n - s) + s")),
                    Have("integrable(x, a - 1 + s, ceil(n - s) + s, f(x)) > 0"),
                    Use(_law("integral_split", a="a - 1 + s", b="ceil(n - s) + s", c="n")),
                    Use(_law("series_split", c="ceil(n - s)")),
                    Use(_LOWER.at(b="ceil(n - s)")),
                    Have("integral(x, n, ceil(n - s) + s, f(x)) >= 0"),
                    Have("sum(k, ceil(n - s) + 1, inf, f(k)) >= 0"),
                ],
            ),
            Use(_law("improper_bounded", a="a - 1 + s", k="a + s", c="sum(k, a, inf, f(k))")),
        ],
        says="The integral test: the integral converges, and is below the series.",
    ),
]


def _convergence(name: str, term: str, least: str) -> list[Claim]:
    given, says = [f"a >= {least}", "p > 1"], "It converges, and so does whatever is smaller."
    integral = Claim(
        f"{name}-integral", f"integrable(k, a, inf, {term}) > 0", given=given, says=says
    )
    test = Citation(_SERIES[0], {"f(k)": term, "g(k)": "0", "s": "0", "c": "0"})
    steps = [Use(integral.at(a="a - 1")), Use(test)]
    given = ["a >= 3", "p > 1"]
    states = f"summable(k, a, inf, {term}) > 0"
    return [
        integral,
        Claim(f"{name}-series", states, given=given, integer=["a"], proof=steps, says=says),
    ]


def _divergence(op: str, test: str, kind: str) -> Claim:
    total = f"{op}(k, a, inf, 1/(k*log(k)))"
    far = _BEYOND.format(total)
    steps: list[Step] = [
        Have(f"{far} >= a"),
        Use(_law(f"{kind}_split", f="1/(k*log(k))", c=far)),
        Have(_from_a(f"{op}(k, a, m, 1/(k*log(k))) >= log(log(m)) - log(log(a))")),
        Have(_from_a(f"{op}(k, m + {int(op == 'sum')}, inf, 1/(k*log(k))) >= 0")),
        Use(Instance("m", far)),
        Have("forall(y, log(log(ceil(exp(exp(y)) + a))) >= y)"),
        Use(Instance("y", f"abs({total}) + abs(log(log(a))) + 1")),
    ]
    return Claim(
        f"divergent-{'series' if op == 'sum' else op}",
        f"{test}(k, a, inf, 1/(k*log(k))) <= 0",
        given=["a >= 3"],
        integer=["a"],
        proof=[Cases(f"{test}(k, a, inf, 1/(k*log(k))) > 0", steps)],
        says="It diverges, and so does whatever is larger.",
    )


_POLE = "-1/((k - a)*log(k - a))"
_NEAR = f"a + exp(-exp(abs(integral(k, a, b, {_POLE})) + 1)*(-log(b - a)))"
_MODELS = [
    *_convergence("power", "k^(-p)", "1"),
    *_convergence("log", "log(k)^(-p)/k", "2"),
    Claim("power-pole", "integrable(k, a, b, (k - a)^(-p)) > 0", given=["a < b", "p < 1"]),
    _divergence("sum", "summable", "series"),
    _divergence("integral", "integrable", "improper"),
    Claim(
        "divergent-pole",
        f"integrable(k, a, b, {_POLE}) <= 0",
        given=["0 < b - a <= 1/3"],
        proof=[
            Cases(
                f"integrable(k, a, b, {_POLE}) > 0",
                [
                    Have(
                        f"forall(m, implies(a < m <= b, integral(k, a, b, {_POLE}) >= "
                        "log(-log(m - a)) - log(-log(b - a))))",
                        proof=[
                            Use(_law("integral_split", f=_POLE, c="m")),
                            Have(f"integral(k, a, m, {_POLE}) >= 0"),
                            Use(_law("antiderivative", a="m", f=_POLE, g="-log(-log(k - a))")),
                        ],
                    ),
                    Have("forall(y, implies(y >= 1, exp(-y*(-log(b - a))) <= b - a))"),
                    Use(
                        Instance("y", f"exp(abs(integral(k, a, b, {_POLE})) + 1)"),
                        Instance("m", _NEAR),
                    ),
                ],
            )
        ],
        says="It diverges at a, and so does whatever is larger.",
    ),
]
_FALLING = Claim(
    "binomial-upper", "binomial(n, k) <= n^k/k!", given=["0 <= k <= n"], integer=["n", "k"]
)
_DIAGONAL = Claim(
    "binomial-diagonal",
    "binomial(k + d, k) >= (1 + d/k)^k",
    given=["k >= 1", "d >= 0"],
    integer=["k", "d"],
    proof=[
        Induct(
            "k",
            1,
            step=[
                Have("(1 + d/(k - 1))^(k - 1) >= (1 + d/k)^(k - 1)"),
                Have("binomial(k + d, k) == (1 + d/k)*binomial(k - 1 + d, k - 1)"),
            ],
        )
    ],
)
_PASCAL = Claim(
    "pascal",
    "binomial(n, k) == binomial(n - 1, k - 1) + binomial(n - 1, k)",
    given=["1 <= k <= n"],
    integer=["n", "k"],
)
_THEOREM = Claim(
    "binomial-theorem",
    "sum(k, 0, n, binomial(n, k)*x^k) == (1 + x)^n",
    given=["n >= 0", "x > 0"],
    integer=["n"],
    proof=[
        Induct(
            "n",
            0,
            step=[
                Have(
                    "forall(k, implies(integer(k) and 1 <= k <= n, binomial(n, k)*x^k == "
                    "x*(binomial(n - 1, k - 1)*x^(k - 1)) + binomial(n - 1, k)*x^k))",
                    by=_PASCAL,
                ),
                Use(
                    _law(
                        "sum_linear",
                        a="1",
                        b="n",
                        c="x",
                        d="1",
                        h="binomial(n, k)*x^k",
                        f="binomial(n - 1, k - 1)*x^(k - 1)",
                        g="binomial(n - 1, k)*x^k",
                    ),
                    _law("sum_shift", a="1", b="n", c="1", f="binomial(n - 1, k - 1)*x^(k - 1)"),
                    _law("sum_split", a="0", b="n", c="0", f="binomial(n, k)*x^k"),
                    _law("sum_split", a="0", b="n", c="0", f="binomial(n - 1, k)*x^k"),
                    _law("sum_split", a="0", b="n", c="n - 1", f="binomial(n - 1, k)*x^k"),
                ),
                Have(
                    "sum(k, 0, n, binomial(n, k)*x^k) == "
                    "(1 + x)*sum(k, 0, n - 1, binomial(n - 1, k)*x^k)"
                ),
            ],
        )
    ],
)
_BINOMIALS = [
    _FALLING,
    Claim(
        "binomial-entropy",
        "binomial(n, k) <= (e*n/k)^k",
        given=["1 <= k <= n"],
        integer=["n", "k"],
        proof=[Use(_FALLING), Have("k! >= (k/e)^k")],
    ),
    _DIAGONAL,
    Claim(
        "binomial-lower",
        "binomial(n, k) >= (n/k)^k",
        given=["1 <= k <= n"],
        integer=["n", "k"],
        proof=[Use(_DIAGONAL.at(d="n - k"))],
    ),
    _PASCAL,
    _THEOREM,
    Claim(
        "binomial-sum",
        "sum(k, 0, d, binomial(n, k)) <= (e*n/d)^d",
        given=["1 <= d <= n"],
        integer=["n", "d"],
        proof=[
            Use(
                _THEOREM.at(x="d/n"),
                _law("sum_split", a="0", b="n", c="d", f="binomial(n, k)*(d/n)^k"),
            ),
            Have("sum(k, d + 1, n, binomial(n, k)*(d/n)^k) >= 0"),
            Have("(d/n)^d*sum(k, 0, d, binomial(n, k)) <= sum(k, 0, d, binomial(n, k)*(d/n)^k)"),
            Have("(1 + d/n)^n <= exp(d)"),
            Have("(d/n)^d*sum(k, 0, d, binomial(n, k)) <= exp(d)"),
        ],
        says="The count in the lemma of Sauer and Shelah.",
    ),
]
_DENSITY = "exp(-x^2/2)/sqrt(2*pi)"
_CLASSICS = [
    Claim(
        "geometric-sum",
        "(1 - q)*sum(k, 0, n - 1, q^k) == 1 - q^n",
        given=["n >= 0"],
        integer=["n"],
    ),
    Claim(
        "geometric-series",
        "sum(k, 0, inf, q^k) == 1/(1 - q)",
        given=["-1 < q < 1"],
        proof=[
            Have("summable(k, 0, inf, ((1 + abs(q))/2)^k) > 0"),
            Have(_every("integer(k) and k >= 0", "abs(q)^k <= ((1 + abs(q))/2)^k")),
            Use(
                _law("series_dominated", a="0", f="q^k", g="((1 + abs(q))/2)^k"),
                _law("series_split", a="0", c="0", f="q^k"),
                _law("series_linear", a="0", c="q", d="0", f="q^k", g="q^k", h="q^(k + 1)"),
                _law("series_shift", a="1", c="1", f="q^k"),
            ),
            Have("(1 - q)*sum(k, 0, inf, q^k) == 1"),
        ],
    ),
    Claim(
        "harmonic-sum",
        "log(n + 1) <= sum(k, 1, n, 1/k) <= 1 + log(n)",
        given=["n >= 1"],
        integer=["n"],
    ),
    Claim("mills-ratio", f"x/(1 + x^2)*{_DENSITY} <= 1 - Phi(x) <= {_DENSITY}/x", given=["x > 0"]),
]

#: By id, each after those that its proof may use. They are written as text, with their constants,
#: so that the search can read them.
LIBRARY: Mapping[str, Claim] = {
    lemma.id: lemma for lemma in (*_GROWTH, *_SUMS, *_SERIES, *_MODELS, *_BINOMIALS, *_CLASSICS)
}
#: Their certificates, which `make proofs` renews.
PROOFS = Path(__file__).with_name("library.json")


def stated(id: str) -> dict[str, Any]:
    """A lemma's statement as the kernel reads it, for the search to plan with."""
    lemma = LIBRARY[id]
    lists = {key: list(getattr(lemma, key)) for key in ("given", "integer", "fixed", "define")}
    rest = {key: getattr(lemma, key) for key in ("id", "eventually", "constant", "threshold")}
    return {"statement": lemma.states, **lists, **rest}
