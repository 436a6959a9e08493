"""Bounds on the terms of recurrence (6), and on the grid that rounds them.

Here a and ell are plain variables that meet ADMISSIBLE. `admissible` shows that Theorem 3's do.
"""

import bounds
from proofs_check.claims import Cases, Claim, Have, Induct, Instance, Use
from proofs_check.paper.lemma_b4.lemmas import upper_logarithm
from proofs_check.paper.minimax.parameter import (
    CHOICE,
    CHOSEN_POINT,
    ELL,
    THEOREM,
    A,
    alpha_range,
    large,
    logarithm_of,
    same_logarithm,
)
from proofs_check.paper.notation import U, step_defined
from proofs_check.readers.formulas import plain

#: The function f of (6), in the claim's a and T.
F = f"f(n) = {plain(bounds.recurrence(bounds.n))}"

#: The times t(j) are the minimax grid. That they increase and stay below T is not assumed.
ON_GRID = (
    "t(0) == 0",
    "t(M) == T",
    "forall(j, implies(integer(j) and 1 <= j <= M - 1, t(j) == even_floor(u(j, a, 2*T))))",
)

#: All that the bounds ask of a and ell. The last two are (B.4) and the definition of a.
ADMISSIBLE = (
    "T >= 2",
    "a >= 1000",
    "ell >= 90",
    "log(2*T) + log(ell) <= 2*log(a)",
    "2^(1 - M)*log(a/ell) <= ell/15",
    "log(15) + (2 - 2^(2 - M))*log(a) <= log(2*T)",
    "(2 - 2^(1 - M))*log(a) == log(2*T) + (1/2 - 2^(1 - M))*log(ell)",
)
POINT = {"T": "2^35", "M": "2", "a": "2^24", "ell": "200"}

#: Theorem 3's value of ell, for citations.
CHOSEN = {"ell": ELL.removeprefix("ell = ")}


def _bounded(v: str, k: str) -> str:
    """The bounds on the term v of index k. At k = M - 1 the last says v >= 4T^2/a^2."""
    return (
        f"{v} >= a and 15*{v} <= 2*T and log({v}) <= (2 - 2^(1 - ({k})))*log(a) and "
        f"log(a^2/(ell*{v})) <= 2^(1 - ({k}))*log(a/ell) + (M - ({k}) - 1)*log(2)"
    )


def steps_defined(k: str) -> str:
    """Every step of the recurrence up to index k has a value."""
    step = step_defined("u(j - 1, a, 2*T)", "(2*T)")
    return f"forall(j, implies(integer(j) and j > 1 and j <= {k}, {step}))"


admissible = Claim(
    id="aux.minimax-admissible",
    says="Theorem 3's a has all the properties that the bounds on the recurrence ask for.",
    define=[ELL],
    given=[*THEOREM, CHOICE],
    example=CHOSEN_POINT,
    states=" and ".join(ADMISSIBLE),
    proof=[
        Use(alpha_range, large, upper_logarithm, same_logarithm.at(y="a", z=A, c="2^(-M)")),
        Use(logarithm_of.at(y="1000", z="a")),
    ],
)

in_range = Claim(
    id="aux.minimax-step-defined",
    says="Up to 4T/15, a step of (6) is defined and its logarithm is at least 1.",
    given=["v > 0", "15*v <= 4*T"],
    example={"v": "1", "T": "10"},
    states=f"log(2*T/v) >= 1 and log(log(2*T/v)) >= 0 and {step_defined('v', '(2*T)')}",
    proof=[Have("2*T/v >= 15/2")],
)

step_logarithm = Claim(
    id="aux.minimax-step-logarithm",
    says="A step of (6), in logarithms.",
    given=["a > 0", "v > 0", "z > 0", "w == a*sqrt(v/z)"],
    example={"a": "1", "v": "1", "z": "1", "w": "1"},
    states="w > 0 and log(w) == log(a) + log(v)/2 - log(z)/2",
)

doubling = Claim(
    id="aux.minimax-step-doubles",
    says="When a^2 is at least ell times 2T, a step of (6) at least doubles.",
    given=[
        "ell >= 90",
        "v > 0",
        "w > 0",
        "z > 0",
        "log(w) >= log(v) + (z + log(ell) - log(z))/2",
    ],
    example={"ell": "90", "v": "1", "w": "100", "z": "1"},
    states="w >= 2*v",
    proof=[Have("log(z) <= z"), Use(logarithm_of.at(y="2*v", z="w"))],
)

_logarithm_small = Claim(
    id="aux.minimax-logarithm-small",
    says="The bound on z = log(2T/u) that the next step needs, with p for 2^(M - k).",
    given=["p >= 2", "ell >= 90", "y <= ell/15", "0 < z <= p*y + log(p/2)"],
    example={"p": "2", "ell": "90", "y": "1", "z": "1"},
    states="log(z) <= log(p*ell/8)",
    proof=[
        Have("log(p/2) <= p/2 - 1"),
        Have("p*y <= p*ell/15"),
        Have("90*p <= p*ell"),
        Use(logarithm_of.at(y="z", z="p*ell/8")),
    ],
)

_exponent_grows = Claim(
    id="aux.minimax-exponent-grows",
    says="Up to k = M - 1, the exponent S(k - 1) is at most S(M - 2).",
    given=["y >= 0", "k <= M - 1"],
    example={"y": "0", "k": "1", "M": "2"},
    states="2^(M - k) >= 2 and 2^(2 - M)*y <= 2^(1 - k)*y",
)

_first = Claim(
    id="aux.minimax-first-term",
    says="The first term of (6) meets the bounds.",
    given=[*ADMISSIBLE, "M >= 2"],
    example=POINT,
    states=_bounded("a", "1"),
    proof=[Use(_exponent_grows.at(y="log(a)", k="1"), logarithm_of.at(y="15*a", z="2*T"))],
)

_next = Claim(
    id="aux.minimax-next-term",
    says="If a term v of (6) meets the bounds, so does the next term w.",
    define=[F],
    given=[*ADMISSIBLE, "k <= M - 1", _bounded("v", "k - 1"), "w == f(v)"],
    example={
        "T": "2^83",
        "M": "3",
        "a": "2^49",
        "ell": "2^7",
        "k": "2",
        "v": "2^49",
        "w": "2^49*sqrt(2^49/log(2^35))",
    },
    states=_bounded("w", "k"),
    proof=[
        Use(in_range, step_logarithm.at(z="log(2*T/v)"), doubling.at(z="log(2*T/v)")),
        Use(_exponent_grows.at(y="log(a)"), logarithm_of.at(y="15*w", z="2*T")),
        Use(_logarithm_small.at(p="2^(M - k + 1)", y="2^(1 - M)*log(a/ell)", z="log(2*T/v)")),
    ],
)

_EARLIER = "u(k - 1, a, 2*T)"

terms = Claim(
    id="aux.minimax-terms",
    says="Up to index M - 1 the terms of (6) are defined, and bounded on both sides.",
    define=[U],
    given=[*ADMISSIBLE, "1 <= k <= M - 1"],
    integer=["k"],
    example={**POINT, "k": "1"},
    states=f"{steps_defined('k')} and {_bounded('u(k, a, 2*T)', 'k')}",
    proof=[
        Induct(
            "k",
            1,
            base=[Use(_first)],
            step=[
                Use(in_range.at(v=_EARLIER), _next.at(v=_EARLIER, w="u(k, a, 2*T)")),
                Have(
                    steps_defined("k"),
                    proof=[
                        Cases(
                            "j <= k - 1",
                            then=[Use(Instance("j", "j"))],
                            otherwise=[Use(in_range.at(v="u(j - 1, a, 2*T)"))],
                        )
                    ],
                ),
            ],
        ),
    ],
)
