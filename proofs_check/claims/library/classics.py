"""Binomial coefficients, geometric and harmonic sums, and the Gaussian tail."""

from __future__ import annotations

from proofs_check.claims.claim import Claim, Have, Induct, Use
from proofs_check.claims.library.phrases import every, law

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
                    law(
                        "sum_linear",
                        a="1",
                        b="n",
                        c="x",
                        d="1",
                        h="binomial(n, k)*x^k",
                        f="binomial(n - 1, k - 1)*x^(k - 1)",
                        g="binomial(n - 1, k)*x^k",
                    ),
                    law("sum_shift", a="1", b="n", c="1", f="binomial(n - 1, k - 1)*x^(k - 1)"),
                    law("sum_split", a="0", b="n", c="0", f="binomial(n, k)*x^k"),
                    law("sum_split", a="0", b="n", c="0", f="binomial(n - 1, k)*x^k"),
                    law("sum_split", a="0", b="n", c="n - 1", f="binomial(n - 1, k)*x^k"),
                ),
                Have(
                    "sum(k, 0, n, binomial(n, k)*x^k) == "
                    "(1 + x)*sum(k, 0, n - 1, binomial(n - 1, k)*x^k)"
                ),
            ],
        )
    ],
)


BINOMIALS = [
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
                law("sum_split", a="0", b="n", c="d", f="binomial(n, k)*(d/n)^k"),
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


CLASSICS = [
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
            Have(every("integer(k) and k >= 0", "abs(q)^k <= ((1 + abs(q))/2)^k")),
            Use(
                law("series_dominated", a="0", f="q^k", g="((1 + abs(q))/2)^k"),
                law("series_split", a="0", c="0", f="q^k"),
                law("series_linear", a="0", c="q", d="0", f="q^k", g="q^k", h="q^(k + 1)"),
                law("series_shift", a="1", c="1", f="q^k"),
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
