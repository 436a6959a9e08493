"""The integral test, and the series and integrals that others are compared with."""

from __future__ import annotations

from proofs_check.claims.claim import Cases, Citation, Claim, Have, Instance, Step, Use
from proofs_check.claims.library.phrases import FROM_A, F, G, every, in_cells, law
from proofs_check.claims.library.sums import LOWER, UPPER

#: Stands for a number such that log(log(it)) passes the value of a series or an integral.
_BEYOND = "ceil(exp(exp(abs({}) + abs(log(log(a))) + 1)) + a)"


def _from_a(formula: str) -> str:
    return f"forall(m, implies(integer(m) and m >= a, {formula}))"


_AREA = "integral(x, a - 1 + s, inf, f(x))"


SERIES = [
    Claim(
        "series-test-upper",
        f"sum(k, a, inf, f(k)) <= {_AREA} + c - g(a - 1)",
        given=[
            in_cells(FROM_A, "f(k) <= f(x) + g(k) - g(k - 1)"),
            every("k > a - 1 + s or k >= a", "f(k) >= 0"),
            every("k >= a", "g(k) <= c"),
            "integrable(x, a - 1 + s, inf, f(x)) > 0",
        ],
        integer=["a"],
        define=[F, G],
        proof=[
            Have(
                _from_a(f"sum(k, a, m, f(k)) <= {_AREA} + c - g(a - 1)"),
                proof=[
                    Use(law("improper_split", a="a - 1 + s", c="m + s")),
                    Use(UPPER.at(b="m")),
                    Have("integral(x, m + s, inf, f(x)) >= 0"),
                    Have("g(m) <= c"),
                ],
            ),
            Use(law("series_bounded", k="a", c=f"{_AREA} + c - g(a - 1)")),
        ],
        says="The integral test: the series converges, and is below the integral.",
    ),
    Claim(
        "series-test-lower",
        f"sum(k, a, inf, f(k)) >= {_AREA}",
        given=[
            in_cells(FROM_A, "f(k) >= f(x)"),
            every("k > a - 1 + s or k >= a", "f(k) >= 0"),
            "forall(m, implies(m > a - 1 + s, integrable(x, a - 1 + s, m, f(x)) > 0))",
            "summable(k, a, inf, f(k)) > 0",
        ],
        integer=["a"],
        define=[F],
        proof=[
            Have(
                "forall(n, implies(n > a - 1 + s, "
                "integral(x, a - 1 + s, n, f(x)) <= sum(k, a, inf, f(k))))",
                proof=[
                    Have("ceil(n - s) + s >= n"),
                    Use(Instance("m", "ceil(n - s) + s")),
                    Have("integrable(x, a - 1 + s, ceil(n - s) + s, f(x)) > 0"),
                    Use(law("integral_split", a="a - 1 + s", b="ceil(n - s) + s", c="n")),
                    Use(law("series_split", c="ceil(n - s)")),
                    Use(LOWER.at(b="ceil(n - s)")),
                    Have("integral(x, n, ceil(n - s) + s, f(x)) >= 0"),
                    Have("sum(k, ceil(n - s) + 1, inf, f(k)) >= 0"),
                ],
            ),
            Use(law("improper_bounded", a="a - 1 + s", k="a + s", c="sum(k, a, inf, f(k))")),
        ],
        says="The integral test: the integral converges, and is below the series.",
    ),
]


def _convergence(name: str, term: str, least: str) -> list[Claim]:
    given, says = [f"a >= {least}", "p > 1"], "It converges, and so does whatever is smaller."
    integral = Claim(
        f"{name}-integral", f"integrable(k, a, inf, {term}) > 0", given=given, says=says
    )
    test = Citation(SERIES[0], {"f(k)": term, "g(k)": "0", "s": "0", "c": "0"})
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
        Use(law(f"{kind}_split", f="1/(k*log(k))", c=far)),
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


MODELS = [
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
                            Use(law("integral_split", f=_POLE, c="m")),
                            Have(f"integral(k, a, m, {_POLE}) >= 0"),
                            Use(law("antiderivative", a="m", f=_POLE, g="-log(-log(k - a))")),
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
