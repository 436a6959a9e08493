"""Lemma B.3 in logarithms, where it is an induction that is linear but for one step."""

from proofs_check.claims import Cases, Claim, Have, Induct, Use
from proofs_check.paper.exponents.lemmas import STEP, ceiling, step_below
from proofs_check.paper.lemma_b3 import sums
from proofs_check.paper.lemma_b3.claims import HYPOTHESES, Z
from proofs_check.paper.minimax.parameter import logarithm_of
from proofs_check.paper.notation import S, U

#: y_k is z_k from k = -1 on, and has no cases.
DEFINE = (S, U, Z, sums.CLOSED, "y(k) = log(b) - s(k)*log(a)")

#: The lemma's hypotheses, in logarithms.
IN_LOGS = ("a >= 1", "b >= e", "y(M - 2) >= log(15)")

#: A point that meets them, with k in the range of every step.
EXAMPLE = {"a": 1, "b": 16, "M": 4, "k": 1}

in_logs = Claim(
    id="aux.b3-hypothesis",
    says="The hypothesis of Lemma B.3 says that z_k is at least log 15 up to k = M - 2.",
    define=DEFINE,
    integer=["M", "k"],
    given=[*HYPOTHESES, "-1 <= k <= M - 2"],
    states="y(k) >= y(M - 2) >= log(15)",
    example=EXAMPLE,
    proof=[
        Use(logarithm_of.at(y="15*a^S(M - 2)", z="b"), sums.closed.at(k="M - 2", x="log(a)")),
        Use(sums.increasing.at(j="k", k="M - 2", x="log(a)")),
    ],
)

log_bound = Claim(
    id="aux.b3-three-terms",
    says="Each of the terms that bound log(b/u_k) is at most w.",
    given=["w >= log(15)", "0 < v <= 3*w", "0 <= c <= 1"],
    states="c*log(v) <= log(3) + c*log(w) and c*log(v) <= w",
    proof=[
        Have("log(v) <= log(3) + log(w)"),
        Have("c*(log(v) - log(w)) <= log(3)"),
        Have("c*log(w) <= log(w)"),
        Have("log(3) + log(w) <= w"),
    ],
)

step = Claim(
    id="aux.b3-step",
    says="The step of the induction, for a term x that is at least exp(p)/(15 v^c).",
    given=[
        *log_bound.given,
        "a > 0 and b > 0 and x > 0",
        "log(x) < log(b)",
        "log(b) - p <= w",
        "log(x) >= p - log(15) - c*log(v)",
        f"y == {STEP}",
    ],
    states="log(y) >= log(a) + p/2 - log(15) - (1 + c)/2*log(w)",
    example={"a": 1, "b": "e", "x": 1, "y": 1, "p": 0, "c": 0, "v": 1, "w": 3},
    proof=[Use(log_bound, step_below.at(w="3*w"))],
)

below_b = Claim(
    id="aux.b3-defined",
    says="The sequence is defined up to k = M, and stays below a^S_{k-1}.",
    define=DEFINE,
    integer=["M", "k"],
    given=[*IN_LOGS, "1 <= k <= M"],
    states="u(k, a, b) > 0 and log(u(k, a, b)) <= s(k - 1)*log(a)",
    example=EXAMPLE,
    proof=[Use(sums.increasing.at(j="k - 2", k="M - 2", x="log(a)"), ceiling.at(w=1))],
)

_PREVIOUS = {"x": "u(k - 1, a, b)", "y": "u(k, a, b)", "p": "s(k - 2)*log(a)", "c": "s(k - 3)/2"}

early = Claim(
    id="aux.b3-early",
    says="The first bound of Lemma B.3, in logarithms. It holds up to k = M - 1.",
    define=DEFINE,
    integer=["M", "k"],
    given=[*IN_LOGS, "1 <= k <= M - 1"],
    states="u(k, a, b) > 0 "
    "and log(u(k, a, b)) >= s(k - 1)*log(a) - log(15) - s(k - 2)/2*log(y(k - 2))",
    example=EXAMPLE,
    proof=[
        Induct(
            "k",
            1,
            step=[
                Have(
                    "y(k - 1) >= log(15)", by=sums.increasing.at(j="k - 1", k="M - 2", x="log(a)")
                ),
                Have("y(k - 2) >= log(15)"),
                Have("y(k - 3) > 0"),
                Use(below_b.at(k="k - 1"), below_b, sums.bounded.at(k="k - 3")),
                Use(step.at(**_PREVIOUS, v="y(k - 3)", w="y(k - 2)")),
            ],
        )
    ],
)

z_above = Claim(
    id="aux.b3-decreasing",
    says="z_k decreases, and is the closed form y_k from k = -1 on.",
    define=DEFINE,
    integer=["j", "k"],
    given=["a >= 1", "b > 0", "j <= k", "k >= -1"],
    states="z(j) >= y(k) and z(k) == y(k)",
    proof=[
        Cases("j >= 0", then=[Use(sums.increasing.at(x="log(a)"))], otherwise=[Cases("k >= 0")])
    ],
)

from_logs = Claim(
    id="aux.b3-from-logs",
    says="The bound of Lemma B.3, from its logarithm.",
    given=["x > 0", "a > 0", "w > 0", "log(x) >= p*log(a) - log(15) - c*log(w)"],
    states="x >= a^p/(15*w^c)",
    example={"x": 1, "a": 1, "w": 1, "p": 0, "c": 0},
    proof=[Have("log(x) >= log(a^p/(15*w^c))")],
)

#: Lemma B.3's bound on u_k, with w for the logarithm.
_BOUND = "a^S(k - 1)/(15*w^(S(k - 2)/2))"
_WIDE = (*IN_LOGS, "1 <= k <= M - 1", "w >= y(k - 2)")

_times = Claim(
    id="aux.b3-larger-log",
    says="A multiple of the logarithm increases.",
    given=["c >= 0", "0 < v <= w"],
    states="c*log(v) <= c*log(w)",
    proof=[Have("log(v) <= log(w)")],
)

widened = Claim(
    id="aux.b3-widened",
    says="The first bound in logarithms, with any w >= z_{k-2} in place of z_{k-2}.",
    define=DEFINE,
    integer=["M", "k"],
    given=_WIDE,
    states="w >= log(15) and u(k, a, b) > 0 and log(u(k, a, b)) < log(b) "
    "and log(u(k, a, b)) >= s(k - 1)*log(a) - log(15) - S(k - 2)/2*log(w)",
    example=EXAMPLE | {"w": 3},
    proof=[
        Use(sums.increasing.at(j="k - 1", k="M - 2", x="log(a)")),
        Have("y(k - 2) >= log(15)"),
        Use(early, below_b, sums.bounded.at(k="k - 2"), _times.at(c="s(k - 2)/2", v="y(k - 2)")),
        Use(sums.closed.at(k="k - 2", x="log(w)")),
    ],
)

late = Claim(
    id="aux.b3-late",
    says="One more step reaches k = M, with any w >= z_{k-3} for the logarithm.",
    define=DEFINE,
    integer=["M", "k"],
    given=[*IN_LOGS, "2 <= k <= M", "w >= y(k - 3)"],
    states=f"u(k, a, b) >= {_BOUND}",
    example=EXAMPLE | {"k": 2, "w": 3},
    proof=[
        Use(widened.at(k="k - 1"), below_b, sums.closed.at(k="k - 3", x="log(w)")),
        Use(sums.bounded.at(k="k - 3"), step.at(**_PREVIOUS, v="w")),
        Use(from_logs.at(x="u(k, a, b)", p="S(k - 1)", c="S(k - 2)/2")),
    ],
)

_inserted = Claim(
    id="aux.b3-inserted",
    says="A lower bound on x may replace it in the numerator of (6).",
    given=["a > 0", "b > 0", "x > 0", "log(x) < log(b)", "0 < p <= x", f"y == {STEP}"],
    states="y >= a*sqrt(p/log(b/x))",
    example={"a": 1, "b": "e", "x": 1, "y": 1, "p": 1},
    proof=[Have("sqrt(p) <= sqrt(x)")],
)

following = Claim(
    id="aux.b3-following",
    says="The bound on u_k, put into (6).",
    define=DEFINE,
    integer=["M", "k"],
    given=_WIDE,
    states="u(k + 1, a, b) == a*sqrt(u(k, a, b)/log(b/u(k, a, b))) "
    "and u(k + 1, a, b) >= a*sqrt(a^S(k - 1)/(15*w^(S(k - 2)/2)*log(b/u(k, a, b))))",
    example=EXAMPLE | {"w": 3},
    proof=[
        Use(widened, from_logs.at(x="u(k, a, b)", p="S(k - 1)", c="S(k - 2)/2")),
        Use(below_b.at(k="k + 1")),
        Use(_inserted.at(x="u(k, a, b)", y="u(k + 1, a, b)", p=_BOUND)),
    ],
)

product = Claim(
    id="aux.b3-product",
    says="The factors 3 and 5 give 15.",
    given=[*log_bound.given, "0 < x <= 5*w"],
    states="v^c*x <= 15*w^c*w",
    example={"x": 1, "v": 1, "w": 3, "c": 0},
    proof=[
        Use(log_bound),
        Have("log(x) <= log(5*w)"),
        Have("log(v^c*x) <= log(15*w^c*w)"),
    ],
)

first = Claim(
    id="aux.b3-first",
    says="At k = 1 the bound is a/15, whatever the logarithm.",
    define=DEFINE,
    integer=["k"],
    given=["a > 0", "w > 0", "k == 1"],
    states=f"u(k, a, b) >= {_BOUND}",
    proof=[Induct("k", 1)],
)

power = Claim(
    id="aux.b3-power",
    says="The recurrence of the sums, in an exponent.",
    define=[S],
    integer=["k"],
    given=["w > 0", "k >= 1"],
    states="w^(S(k - 2)/2)*w == w^S(k - 1)",
    proof=[Induct("k", 1)],
)

early_constant = Claim(
    id="aux.b3-early-constant",
    says="The root of 15 times 15 restores the constant 15.",
    define=[S],
    integer=["k"],
    given=["a > 0", "w > 0", "k >= 1"],
    states="a*sqrt(a^S(k - 1)/(15*15*w^S(k - 1))) == a^S(k)/(15*w^(S(k - 1)/2))",
)

late_constant = Claim(
    id="aux.b3-late-constant",
    says="The root of 45 is less than 15.",
    define=[S],
    integer=["k"],
    given=["a > 0", "w > 0", "k >= 1"],
    states="a*sqrt(a^S(k - 1)/(15*w^(S(k - 2)/2)*3*w)) >= a^S(k)/(15*w^(S(k - 1)/2))",
    proof=[Induct("k", 1)],
)
