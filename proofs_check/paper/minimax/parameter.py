"""Theorem 3's parameter a: its logarithm, and its size.

With x = log(2T)/(2^M - 1) and ell = 15x, the logarithm of a is 2^(M-1) x + alpha log(ell).
The hypothesis of Theorem 3, and that of Lemma B.4, each give x >= 6.
"""

import bounds
from proofs_check.claims import Claim, Have, Use
from proofs_check.paper.notation import FEW_BATCHES, MINIMAX, MINIMAX_A
from proofs_check.readers.formulas import text

ELL = "ell = log((2*T)^(15/(2^M - 1)))"
DEFINE = (*MINIMAX, ELL, "x = log(2*T)/(2^M - 1)")
INTEGERS = ("T", "M")

#: The hypotheses of Theorem 3, and the wider ones of Lemma B.4.
THEOREM = ("2 <= M <= T", FEW_BATCHES)
LEMMA = ("2 <= M <= T", "2^M <= log(4*T)/6")

#: The largest M that Theorem 3 allows.
MOST_BATCHES = ("2 <= M <= T", "M == floor(log(log(2*T)/6)/log(2))")

#: A point that meets all three.
EXAMPLE = {"T": "10^11", "M": "2"}

#: The formula for a, and Theorem 3's choice of it as a hypothesis on a variable a. Claims about
#: the grid take that form, which keeps the long formula out of every term of the recurrence.
A = MINIMAX_A.removeprefix("a = ")
CHOICE = f"a == {A}"

#: A point that meets CHOICE as well.
CHOSEN_POINT = {**EXAMPLE, "a": "(2*10^11)^(2/3)"}

RATE = text(bounds.theorem3().bound)

logarithm_of = Claim(
    id="aux.minimax-log-monotone",
    says="Positive numbers compare as their logarithms do.",
    given=["y > 0", "z > 0"],
    example={"y": "1", "z": "1"},
    states="(y <= z or log(y) > log(z)) and (y > z or log(y) <= log(z))",
)

same_logarithm = Claim(
    id="aux.minimax-same-logarithm",
    says="Equal numbers have equal multiples of their logarithms.",
    given=["z > 0", "y == z"],
    example={"y": "1", "z": "1", "c": "1"},
    states="y > 0 and log(y) == log(z) and c*log(y) == c*log(z)",
    proof=[Have("log(y) == log(z)")],
)

alpha_range = Claim(
    id="aux.minimax-alpha",
    says="From M = 2 on, 2^M is at least 4 and alpha lies in [0, 1/4).",
    define=DEFINE,
    given=["M >= 2"],
    example={"M": "2"},
    states="2^M >= 4 and 0 <= alpha(M) < 1/4",
    proof=[Have("2^M >= 4")],
)


wide_scale = Claim(
    id="aux.minimax-scale",
    says="Lemma B.4's hypothesis gives x >= 6.",
    define=DEFINE,
    given=LEMMA,
    example=EXAMPLE,
    states="x >= 6",
    proof=[Use(alpha_range)],
)

small_log = Claim(
    id="aux.minimax-small-log",
    says="From x = 6 on, a quarter of log(15x) is at most x/5.",
    given=["x >= 6", "0 <= g <= 1/4"],
    states="0 <= g*log(15*x) <= x/5",
    proof=[Have("0 <= log(15*x) <= 4*x/5")],
)

_large_in_logs = Claim(
    id="aux.minimax-large-in-logs",
    says="The size of log(a), with n for 2^M and g for alpha.",
    given=["n >= 4", "x >= 6", "0 <= g <= 1/4"],
    example={"n": "4", "x": "6", "g": "0"},
    states="0 <= g*log(15*x) and log(15*x) <= x and n*x >= 24 and (1 - g)*log(15*x)/n >= 0",
    proof=[Have("0 <= log(15*x) <= x")],
)

large = Claim(
    id="aux.minimax-large-a",
    says="The parameter a is large, and its square exceeds 2T by a factor of ell or more.",
    define=DEFINE,
    given=LEMMA,
    example=EXAMPLE,
    states="ell >= 90 and log(a) >= 12 and log(2*T) + log(ell) <= 2*log(a) "
    "and 2^(1 - M)*log(a/ell) <= ell/15",
    proof=[Use(alpha_range, wide_scale, _large_in_logs.at(n="2^M", x="x", g="alpha(M)"))],
)

rate_in_logs = Claim(
    id="aux.minimax-rate-in-logs",
    says="The ratio of a to Theorem 3's rate, in logarithms, with y for log(T) and g for alpha.",
    given=["y >= 15*log(2)", "0 <= g <= 1/4"],
    states="2/3*(1 - g)*log(2) + g*log(15*(y + log(2))/y) <= 3/2*log(2)",
    proof=[
        Have("15*(y + log(2))/y <= 16"),
        Have("log(15*(y + log(2))/y) <= 4*log(2)"),
        Have("g*log(15*(y + log(2))/y) <= 4*g*log(2)"),
    ],
)

_floor_of_ratio = Claim(
    id="aux.minimax-floor-of-ratio",
    says="The floor of y/log(2) places y between two multiples of log(2).",
    given=["M == floor(y/log(2))"],
    example={"M": "0", "y": "0"},
    states="M*log(2) <= y < (M + 1)*log(2)",
    proof=[Have("M <= y/log(2) < M + 1")],
)

batches_range = Claim(
    id="aux.minimax-most-batches",
    says="The largest M that Theorem 3 allows has 2^M within a factor of 2 of log(2T)/6.",
    given=MOST_BATCHES,
    example=EXAMPLE,
    states="2^M <= log(2*T)/6 < 2*2^M",
    proof=[
        Have(
            "M*log(2) <= log(log(2*T)/6) < (M + 1)*log(2)",
            by=_floor_of_ratio.at(y="log(log(2*T)/6)"),
        ),
        Use(logarithm_of.at(y="2^M", z="log(2*T)/6"), logarithm_of.at(y="2*2^M", z="log(2*T)/6")),
    ],
)

scale_below = Claim(
    id="aux.minimax-scale-below",
    says="With the most batches, x is at most 12 (1 + s), where s = 1/(2^M - 1).",
    define=DEFINE,
    given=MOST_BATCHES,
    example=EXAMPLE,
    states="6 <= x <= 12*(1 + 1/(2^M - 1)) and 0 < 1/(2^M - 1) <= 1/3",
    proof=[Use(alpha_range, batches_range)],
)

log_factor_in_logs = Claim(
    id="aux.minimax-log-factor-in-logs",
    says="The logarithm of ell^alpha, with s for 1/(2^M - 1).",
    given=["0 < s <= 1/3", "6 <= x <= 12*(1 + s)"],
    states="(1 - 3*s)/4*log(15*x) <= log(180)/4 and x/2 + (1 - 3*s)/4*log(15*x) <= 8",
    proof=[
        Have("log(x/12) <= x/12 - 1"),
        Have("log(15*x) <= log(180) + s"),
        Have("(1 - 3*s)*log(15*x) <= (1 - 3*s)*(log(180) + s)"),
        Have("(1 - 3*s)*log(15*x) <= (1 - 3*s)*8"),
    ],
)

near_root = Claim(
    id="aux.minimax-a-near-root",
    says="With the most batches, a is at most exp(8) sqrt(2T), and so 4216 sqrt(T).",
    define=DEFINE,
    given=MOST_BATCHES,
    example=EXAMPLE,
    states="a <= 4216*sqrt(T)",
    proof=[
        Use(alpha_range, scale_below, log_factor_in_logs.at(s="1/(2^M - 1)", x="x")),
        Use(logarithm_of.at(y="a", z="4216*sqrt(T)")),
    ],
)

near_rate = Claim(
    id="aux.minimax-a-near-rate",
    says="The parameter a is at most 2.8285 times Theorem 3's rate, the constant being 2 sqrt(2).",
    define=DEFINE,
    given=THEOREM,
    example=EXAMPLE,
    states=f"log(T) > 0 and a <= 2.8285*{RATE}",
    proof=[
        Use(alpha_range, rate_in_logs.at(y="log(T)", g="alpha(M)")),
        Use(logarithm_of.at(y="a", z=f"2.8285*{RATE}")),
    ],
)
