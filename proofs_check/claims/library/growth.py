"""Lemmas on large values and on limits."""

from __future__ import annotations

from proofs_check.claims.claim import Cases, Claim, Have, Instance, Use
from proofs_check.claims.library.phrases import F, N, every

GROWTH = [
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
            every("k >= a", "f(k) <= c"),
        ],
        define=[F, N],
        proof=[
            Cases(
                "c < 0",
                [Have("-c/2 > 0"), Use(Instance("d", "-c/2"), Instance("k", "max(N(-c/2), a)"))],
            )
        ],
        says="An upper bound on a function whose limit is not negative is not negative.",
    ),
]
