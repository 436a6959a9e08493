"""From the terms of recurrence (6) to the grid, and from the grid to Proposition 1's formula.

Here a and ell are plain variables that meet ADMISSIBLE.
"""

from proofs_check.claims import Cases, Claim, Have, Instance, Use
from proofs_check.paper.minimax.parameter import logarithm_of
from proofs_check.paper.minimax.steps import (
    broke_cost,
    increasing,
    look,
    past_tau,
    rounded,
    rounded_step,
)
from proofs_check.paper.minimax.terms import ADMISSIBLE, ON_GRID, POINT, F, in_range, terms
from proofs_check.paper.model import DETECTABLE, FIRST_LOOK, GAP, GRID, INTEGERS, TAU, TIMES
from proofs_check.paper.notation import U

#: Proposition 1's cost of going for broke, and its whole formula.
BROKE = "T*Delta*exp(-t(M - 1)*Delta^2/16)"
FORMULA = f"9*Delta*t(m) + {BROKE}*if(m < M - 1, 0, 1)"

#: A gap, with its tau and its m.
AT_GAP = (GAP, *TAU, *FIRST_LOOK)

_GRID = (*ADMISSIBLE, *ON_GRID)
_AT_POINT = {**POINT, "t(j)": "if(j < 1, 0, if(j < 2, 2^24, 2^35))"}
_AT_GAP = {**_AT_POINT, "Delta": "0", "tau": "2^35", "m": "1"}
_THREE_BATCHES = {
    "T": "2^83",
    "M": "3",
    "a": "2^49",
    "ell": "2^7",
    "t(j)": "if(j < 1, 0, if(j < 2, 2^49, if(j < 3, even_floor(2^73*sqrt(2/log(2^35))), 2^83)))",
}
_EARLIER = "u(k - 1, a, 2*T)"

point = Claim(
    id="aux.minimax-point",
    says="Each time of the grid is even, and lies between a - 2 and 2T/15.",
    define=[TIMES, U],
    given=[*_GRID, "1 <= k <= M - 1"],
    integer=["k"],
    example={**_AT_POINT, "k": "1"},
    states="t(k) >= a - 2 and 15*t(k) <= 2*T and integer(t(k)/2) and integer(t(k))",
    proof=[Use(terms, Instance("j", "k"), rounded.at(v="u(k, a, 2*T)", s="t(k)"))],
)

neighbours = Claim(
    id="aux.minimax-neighbours",
    says="Each time exceeds the one before, and is at most f at 2 more than it.",
    define=[TIMES, U, F],
    given=[*_GRID, "2 <= k <= M - 1"],
    integer=["k"],
    example={**_THREE_BATCHES, "k": "2"},
    states="t(k - 1) < t(k) <= f(t(k - 1) + 2)",
    proof=[
        Use(terms.at(k="k - 1"), Instance("j", "k - 1"), Instance("j", "k")),
        Use(in_range.at(v=_EARLIER), in_range.at(v="t(k - 1) + 2")),
        Use(rounded_step.at(v=_EARLIER, w="u(k, a, 2*T)", s="t(k - 1)")),
    ],
)

is_grid = Claim(
    id="aux.minimax-is-grid",
    says="The times are even and increase to T, as Figure 1 asks.",
    define=[TIMES, U],
    given=["2 <= M <= T", *_GRID],
    integer=["M"],
    example=_AT_POINT,
    states=" and ".join(GRID),
    proof=[
        Have(
            "forall(k, implies(integer(k) and 1 <= k <= M, t(k - 1) < t(k)))",
            proof=[
                Cases(
                    "k <= 1",
                    then=[Use(point)],
                    otherwise=[
                        Cases(
                            "k <= M - 1",
                            then=[Use(neighbours)],
                            otherwise=[Use(point.at(k="k - 1"))],
                        )
                    ],
                )
            ],
        ),
        Have("forall(k, implies(integer(k) and 1 <= k <= M - 1, integer(t(k)/2)))", by=point),
    ],
)

last_term = Claim(
    id="aux.minimax-last-term",
    says="The last term of (6) is at least 4T^2/a^2, and rounding loses at most half of it.",
    define=[TIMES, U],
    given=["M >= 2", *_GRID],
    integer=["M"],
    example=_AT_POINT,
    states="u(M - 1, a, 2*T) >= 4*T^2/a^2 and t(M - 1) >= u(M - 1, a, 2*T)/2",
    proof=[
        Use(terms.at(k="M - 1"), Instance("j", "M - 1")),
        Use(logarithm_of.at(y="4*T^2/a^2", z="u(M - 1, a, 2*T)")),
    ],
)

exploration_cost = Claim(
    id="aux.minimax-exploration-cost",
    says="At every gap, Delta t(m) is at most 16a + 33.",
    define=[TIMES, U, DETECTABLE],
    given=[*_GRID, *AT_GAP],
    integer=INTEGERS,
    example=_AT_GAP,
    states="Delta*t(m) <= 16*a + 33",
    proof=[
        Cases(
            "m >= 2",
            then=[
                Use(point.at(k="m - 1"), in_range.at(v="t(m - 1) + 2"), neighbours.at(k="m")),
                Have("t(m - 1) <= tau - 1"),
                Use(look.at(v="t(m - 1)", n="tau - 1", time="t(m)")),
            ],
            otherwise=[Use(Instance("j", "m")), Have("0 <= t(m) <= a"), Have("Delta*t(m) <= t(m)")],
        )
    ],
)

formula_cost = Claim(
    id="aux.minimax-formula-cost",
    says="At every gap, Proposition 1's formula lies between 0 and 146a.",
    define=[TIMES, U, DETECTABLE],
    given=[*_GRID, *AT_GAP],
    integer=INTEGERS,
    example=_AT_GAP,
    states=f"0 <= {FORMULA} <= 146*a",
    proof=[
        Use(point.at(k="m"), exploration_cost, last_term, broke_cost.at(t="t(M - 1)")),
        Cases("m < M - 1"),
    ],
)

next_time = Claim(
    id="aux.minimax-next-time",
    says="The first time that detects a gap is at most f(tau + 1).",
    define=[TIMES, U, DETECTABLE, F],
    given=[*_GRID, *AT_GAP, "m <= M - 2"],
    integer=INTEGERS,
    example={**_THREE_BATCHES, "Delta": "1", "tau": "12491", "m": "1"},
    states="Delta*t(m) <= Delta*f(tau + 1)",
    proof=[
        Use(point.at(k="m"), in_range.at(v="tau + 1")),
        Have(
            "t(m) <= f(tau + 1)",
            proof=[
                Cases(
                    "m >= 2",
                    then=[
                        Use(
                            point.at(k="m - 1"), in_range.at(v="t(m - 1) + 2"), neighbours.at(k="m")
                        ),
                        Have("t(m - 1) <= tau - 1"),
                        Use(increasing.at(v="t(m - 1) + 2", w="tau + 1")),
                    ],
                    otherwise=[Use(Instance("j", "m"), past_tau)],
                )
            ],
        ),
    ],
)
