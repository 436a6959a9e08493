"""Why the bound for the second policy fails when the batches are many."""

from proofs_check.claims import Claim, Have, Use
from proofs_check.paper.arithmetic.lemmas import same_order, scaled

_FACTOR = "log((n + 1)^(1/(2^n - 1)))^(1/4 - 3/(4*(2^n - 1)))"
_POWER = "(n + 1)^(1/(2 - 2^(1 - n)))"

_in_logs = Claim(
    id="aux.outline-in-logs",
    says="The logarithm of the factor, with p for 2^n - 1 and g for its exponent.",
    given=["n >= 1000", "log(p) >= n/2", "g >= 1/5"],
    states="g*(log(log(n + 1)) - log(p)) < -log(7*n)",
    example={"n": "1000", "p": "2^1000", "g": "1"},
    proof=[
        Have("log(log(n + 1)) <= n/10"),
        Use(scaled.at(x="1/5", y="g", c="log(p) - log(log(n + 1))")),
        Have("log(7*n) <= n/20"),
    ],
)

_small_factor = Claim(
    id="aux.outline-small-factor",
    says="With M = n and T = n + 1, the logarithmic factor is below 1/(7n).",
    given=["n >= 1000"],
    states=f"0 < {_FACTOR} < 1/(7*n)",
    proof=[
        Have("2^n >= 16"),
        Have("log(2^n - 1) >= n/2", by=same_order.at(x="2^n/2", y="2^n - 1")),
        Use(_in_logs.at(p="2^n - 1", g="1/4 - 3/(4*(2^n - 1))")),
        Use(same_order.at(x=_FACTOR, y="1/(7*n)")),
    ],
)

vanishing = Claim(
    id="aux.outline-vanishing",
    says="A regret B that meets Theorem 4 is then more than n times the announced bound.",
    given=["n >= 1000", f"{_POWER} <= 4*sqrt(e)*B"],
    states=f"2^n >= 16 and 2^(1 - n) <= 1 and B > n*{_POWER}*{_FACTOR}",
    example={"n": "1000", "B": "1000"},
    proof=[
        Have("2^n >= 16 and 2^(1 - n) <= 1"),
        Use(_small_factor, scaled.at(x=_FACTOR, y="1/(7*n)", c=f"n*{_POWER}")),
        Have(f"{_POWER} < 7*B", proof=[Have("B > 0"), Have("4*sqrt(e) < 7")]),
    ],
)

log_log_in_logs = Claim(
    id="aux.outline-log-log",
    says="The logarithm of the bound over sqrt(T), with L for log T and p for 2^M - 1.",
    given=["L >= 1", "p >= L^2", "g >= 1/7"],
    states="L/(2*p) + g*(log(L) - log(p)) <= 1 - log(L)/7",
    example={"L": "1", "p": "1", "g": "1"},
    proof=[
        Have("L/(2*p) <= 1"),
        Have("log(p) >= 2*log(L)", by=same_order.at(x="L^2", y="p")),
        Use(scaled.at(x="1/7", y="g", c="log(p) - log(L)")),
    ],
)
