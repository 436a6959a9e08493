"""Recurrence (6) for any a and b, in logarithms.

One step is log u' = log a + (log u - log log(b/u))/2. Bounds on log(b/u) that hold at every
step therefore give bounds on log u_k, with the sums S_k as weights.
"""

import sympy

import bounds
from proofs_check.claims import Cases, Claim, Have, Induct, Instance, Use
from proofs_check.paper.lemma_b3 import sums
from proofs_check.paper.minimax.parameter import logarithm_of
from proofs_check.paper.notation import S, U, step_defined
from proofs_check.readers.formulas import plain

#: (6) at x.
STEP = plain(bounds.recurrence(sympy.Symbol("x"), T=bounds.b / 2))

step_above = Claim(
    id="aux.recurrence-step-above",
    says="One step of (6), where log(b/x) is at least w.",
    given=["a > 0", "b > 0", "x > 0", "w > 0", "log(b) - log(x) >= w", f"y == {STEP}"],
    states="y > 0 and log(y) <= log(a) + (log(x) - log(w))/2",
    example={"a": 1, "b": "e", "x": 1, "y": 1, "w": 1},
    proof=[
        Have("y > 0"),
        Have(f"log(y) == log({STEP})"),
        Have("log(log(b) - log(x)) >= log(w)"),
    ],
)

step_below = Claim(
    id="aux.recurrence-step-below",
    says="One step of (6), where log(b/x) is at most w.",
    given=["a > 0", "b > 0", "x > 0", "0 < log(b) - log(x) <= w", f"y == {STEP}"],
    states="y > 0 and log(y) >= log(a) + (log(x) - log(w))/2",
    example={"a": 1, "b": "e", "x": 1, "y": 1, "w": 1},
    proof=[
        Have("y > 0"),
        Have(f"log(y) == log({STEP})"),
        Have("log(log(b) - log(x)) <= log(w)"),
    ],
)


_step_exists = Claim(
    id="aux.recurrence-step-exists",
    says="A step of (6) is defined between 0 and b.",
    given=["0 < x < b"],
    states=f"log(b/x) > 0 and {step_defined('x')}",
    example={"x": 1, "b": 2},
)

next_term = Claim(
    id="aux.recurrence-next-term",
    says="After a term between 0 and b, the next one is defined.",
    define=[U],
    integer=["k"],
    given=["a > 0", "k >= 2", "0 < u(k - 1, a, b) < b"],
    states="u(k, a, b) > 0",
    example={"a": 1, "b": 2, "k": 2},
    proof=[
        Have(
            "forall(j, implies(integer(j) and j > 1 and j <= k, "
            f"{step_defined('u(j - 1, a, b)')}))",
            proof=[
                Cases(
                    "j <= k - 1",
                    then=[Use(Instance("j", "j"))],
                    otherwise=[
                        Have("u(j - 1, a, b) == u(k - 1, a, b)"),
                        Use(_step_exists.at(x="u(j - 1, a, b)")),
                    ],
                )
            ],
        ),
        Use(_step_exists.at(x="u(k - 1, a, b)")),
    ],
)

ceiling = Claim(
    id="aux.recurrence-ceiling",
    says="While log(b/a^S_k) stays above w >= 1, so does log(b/u_k), which bounds u_k above.",
    define=[sums.CLOSED, U],
    integer=["k"],
    given=["a >= 1", "b > 0", "w >= 1", "k >= 1", "log(b) - s(k - 2)*log(a) >= w"],
    states="u(k, a, b) > 0 and log(u(k, a, b)) <= s(k - 1)*log(a) - s(k - 2)/2*log(w)",
    example={"a": 1, "b": 3, "w": 1, "k": 1},
    proof=[
        Induct(
            "k",
            1,
            step=[
                Use(sums.scaled.at(k="k - 3", x="-log(w)", d=0)),
                Have("log(b) - log(u(k - 1, a, b)) >= w"),
                Use(next_term),
                Use(step_above.at(x="u(k - 1, a, b)", y="u(k, a, b)")),
            ],
        )
    ],
)

floor = Claim(
    id="aux.recurrence-floor",
    says="If a^2 >= 2 log b, the terms stay above 2, so log(b/u_k) <= log b bounds them below.",
    define=[sums.CLOSED, U],
    integer=["k"],
    given=[
        "a >= 2",
        "b > 1",
        "k >= 1",
        "log(b) - s(k - 2)*log(a) >= 1",
        "2*log(a) >= log(2*log(b))",
    ],
    states="u(k, a, b) >= 2 and log(u(k, a, b)) >= s(k - 1)*log(a) - s(k - 2)/2*log(log(b))",
    example={"a": 2, "b": 3, "k": 1},
    proof=[
        Induct(
            "k",
            1,
            step=[
                Use(ceiling.at(w=1, k="k - 1"), ceiling.at(w=1)),
                Use(step_below.at(x="u(k - 1, a, b)", y="u(k, a, b)", w="log(b)")),
                Use(logarithm_of.at(y=2, z="u(k - 1, a, b)"), logarithm_of.at(y=2, z="u(k, a, b)")),
            ],
        )
    ],
)

_from_logs = Claim(
    id="aux.exponents-from-logs",
    says="Numbers whose logarithms are within c are within a factor exp(c).",
    given=["x > 0", "y > 0", "-c <= log(x) - log(y) <= c"],
    states="x <= exp(c)*y and y <= exp(c)*x",
)

sandwich = Claim(
    id="aux.recurrence-sandwich",
    says="An error d in log a and in log log(b/u) is an error of at most 3d in log u_k.",
    define=[S, sums.CLOSED, U],
    integer=["k"],
    given=[
        *floor.given,
        "w >= 1",
        "log(b) - s(k - 2)*log(a) >= w",
        "r - d <= log(a) <= r + d",
        "v - d <= log(w)",
        "log(log(b)) <= v + d",
        "y > 0",
        "log(y) == S(k - 1)*r - S(k - 2)/2*v",
    ],
    states="u(k, a, b) >= 2 and u(k, a, b) <= exp(3*d)*y and y <= exp(3*d)*u(k, a, b)",
    example={"a": 10, "b": 100, "k": 1, "w": 1, "r": 2, "v": 1, "d": 2, "y": "exp(2)"},
    proof=[
        Use(ceiling, floor),
        Use(sums.scaled.at(k="k - 1", x="log(a) - r"), sums.scaled.at(k="k - 1", x="r - log(a)")),
        Use(sums.scaled.at(k="k - 2", x="v - log(w)")),
        Use(sums.scaled.at(k="k - 2", x="log(log(b)) - v")),
        Use(sums.closed.at(k="k - 2", x="v"), _from_logs.at(x="u(k, a, b)", c="3*d")),
    ],
)
