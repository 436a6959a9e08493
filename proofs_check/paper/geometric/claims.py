"""Section 4.2: the geometric grid, Theorem 2, and what the paper draws from it."""

import re
from functools import partial

import bounds
from proofs_check.claims import Cases, Claim, Have, Instance, Repair, Use
from proofs_check.paper.arithmetic.lemmas import (
    AT_ZERO,
    FORMULA,
    at_any_gap,
    blog_monotone,
    same_order,
    scaled,
    trivial_bound,
)
from proofs_check.paper.geometric import constants as geometric_constants
from proofs_check.paper.geometric import experiments
from proofs_check.paper.geometric.constants import LATE_BOUND, POINTS, any_look
from proofs_check.paper.geometric.lemmas import (
    bounded_factor,
    crossing,
    large_enough,
    log_ratio,
    passed_horizon,
    same_power,
    two_batch_formula,
    worst_rate,
)
from proofs_check.paper.lemma_b2.claims import reaches
from proofs_check.paper.model import DEFINE, INTEGERS, SETTING, regret_range
from proofs_check.paper.section3.claims import proposition1
from proofs_check.paper.section3.lemmas import grid_look
from proofs_check.readers.formulas import text


def _with_N(formula: str) -> str:
    return re.sub(r"\bM\b", "N", formula)


#: Theorem 2's constant: 2336, times the 2 in a.
CONSTANT = 4672

_A = f"a = {text(bounds.geometric_a())}"
_FEW = ("2 <= M <= T", "M <= log(T/log(T))")
_FACTOR = "(T/log(T))^(1/M)"
_FORMULA = _with_N(FORMULA)
_RATE = text(bounds.theorem2().bound)
_WORST = text(bounds.geometric_worst_case().bound)
_REGRET = "R(Delta, T, N)"

#: The geometric grid for M batches, of which N are left once points at or past T are dropped.
KEPT = (
    *map(_with_N, (*SETTING, POINTS)),
    "N <= M",
    "implies(N < M, T <= even_floor(a^N))",
)
DROPPED = (
    "The paper does not say what becomes of points at or past T (geometric.fits). We read the "
    "trial as ending at T, which drops them and leaves N batches; N = M where the grid fits."
)

_EXAMPLE = {"T": "100", "M": "2", "N": "2", "Delta": "1/2", "tau": "100", "m": "1"} | {
    "t(j)": "if(j <= 0, 0, if(j <= 1, 8, 100))"
}
#: Two batches are more than log(T/log T) at T = 4.
MANY_EXAMPLE = _EXAMPLE | {"T": "4", "t(j)": "2*j", "tau": "4"}

on_grid = partial(
    Claim, define=(*DEFINE, _A), given=(*KEPT, *_FEW), integer=(*INTEGERS, "N"), example=_EXAMPLE
)
_PROPOSITION1 = Use(regret_range.at(M="N"), proposition1.at(M="N"))

fits = Claim(
    id="geometric.fits",
    where="Theorem 2's grid",
    says="Theorem 2's points lie below T when M is at most log(T/log T).",
    reading="The theorem calls these points a grid, and Section 2.2 asks of a grid that "
    "t(M - 1) < T.",
    define=[_A],
    given=_FEW,
    integer=["T", "M"],
    states="even_floor(a^(M - 1)) < T",
    witness={"T": "10^4", "M": "6"},
    repair=Repair(
        why="The factor 2 in a compounds. a^(M - 1) is below T just when 2^(M(M - 1)) is below "
        "T log(T)^(M - 1), which allows about sqrt(log2 T) batches. With more, drop the points "
        "at or past T: Theorem 2 still holds.",
        given=["2 <= M <= T", "2^(M*(M - 1)) < T*log(T)^(M - 1)"],
        example={"T": "10^4", "M": "5"},
        proof=[
            Use(same_order.at(x="2^(M*(M - 1))", y="T*log(T)^(M - 1)")),
            Have("(M - 1)*log(2) < (log(T) + (M - 1)*log(log(T)))/M"),
            Use(same_order.at(x="a^(M - 1)", y="T")),
        ],
    ),
)

lemma_applies = Claim(
    id="theorem2.lemma-applies",
    where="Section 4.2, before Theorem 2",
    step_of="theorem2",
    says="Theorem 2's a and M meet the hypotheses of Lemma B.2.",
    define=[_A],
    given=_FEW,
    integer=["T", "M"],
    states="M <= log(T) and a >= 2 and a >= (M*T/log(T))^(1/M)",
    example={"T": "100", "M": "2"},
    proof=[Use(log_ratio, large_enough.at(a="a"))],
)

any_batches = on_grid(
    id="aux.geometric-rate",
    says="Theorem 2's rate bounds Proposition 1's formula, however many batches there are.",
    given=(*KEPT, "Delta > 0"),
    states=f"{_FORMULA} <= {CONSTANT}*{_RATE}",
    proof=[
        Use(large_enough.at(a="a")),
        Have(
            "T <= e*a^N*blog(a)",
            proof=[
                Cases(
                    "N < M",
                    then=[Use(passed_horizon.at(a="a"))],
                    otherwise=[
                        Use(reaches.at(a="a"), same_power.at(a="a", i="N", k="M", c="e*blog(a)"))
                    ],
                )
            ],
        ),
        Have(f"{_FORMULA} <= {LATE_BOUND}", by=any_look.at(a="a", M="N")),
        Use(blog_monotone.at(x="T*Delta^2/32", y="T*Delta^2")),
        Use(scaled.at(x="blog(T*Delta^2/32)", y="blog(T*Delta^2)", c="a/Delta")),
        Use(trivial_bound.at(M="N")),
    ],
)

rate = on_grid(
    id="theorem2.rate",
    where="Section 4.2, before Theorem 2",
    step_of="theorem2",
    says=f"On the geometric grid, Proposition 1's bound is at most {CONSTANT} times the rate.",
    reading=f"{DROPPED} {AT_ZERO}",
    states=f"{_FORMULA} <= {CONSTANT}*{at_any_gap(bounds.theorem2())}",
    proof=[Cases("Delta > 0", then=[Use(any_batches)], otherwise=[Have("Delta == 0")])],
)

truncated = on_grid(
    id="theorem2.truncated",
    where="Theorem 2, where its points pass T",
    says="Theorem 2's bound holds as well once the points at or past T are dropped.",
    reading=f"N batches are left. {AT_ZERO}",
    ours=True,
    states=f"{_REGRET} <~ {at_any_gap(bounds.theorem2())}",
    constant=CONSTANT,
    proof=[_PROPOSITION1, Use(rate)],
    experiment=partial(experiments.theorem2, CONSTANT),
)

theorem2 = Claim(
    id="theorem2",
    where="Theorem 2",
    says="On the geometric grid, regret is of order at most (T/log T)^(1/M) blog(T Delta^2)/Delta, "
    "and at most T Delta.",
    reading="The theorem speaks of Figure 1's policy, so we take it where its points are a grid. "
    f"They are not always (geometric.fits); for the rest, see theorem2.truncated. {AT_ZERO}",
    define=(*DEFINE, _A),
    given=(*SETTING, POINTS, *_FEW),
    integer=INTEGERS,
    states=f"R(Delta, T, M) <~ {at_any_gap(bounds.theorem2())}",
    constant=CONSTANT,
    example={name: value for name, value in _EXAMPLE.items() if name != "N"},
    uses=["proposition1", "geometric.constants", "geometric.fits", "lemmaB2"],
    proof=[Use(truncated.at(N="M"))],
    experiment=truncated.experiment,
)

OPTIMAL = "min(blog(T*Delta^2)/Delta, T*Delta)"

optimal_rate = on_grid(
    id="geometric.optimal-rate",
    where="Section 4.2, after Theorem 2",
    says="With M of the order of log T, the geometric grid has the optimal adaptive rate.",
    reading=f"M is at least c log T, for any fixed c > 0, and Delta is positive. {DROPPED}",
    given=(*KEPT, "Delta > 0", "c > 0", "M >= c*log(T)"),
    fixed=["c"],
    states=f"{_REGRET} <~ {OPTIMAL}",
    constant=f"{CONSTANT}*exp(1/c)",
    example=_EXAMPLE | {"c": "1/4"},
    uses=["theorem2"],
    proof=[
        _PROPOSITION1,
        Use(any_batches, grid_look.at(M="N", k="1")),
        Have("T >= 3"),
        Use(log_ratio),
        Have(
            "log(T/log(T))/M <= 1/c",
            by=[
                scaled.at(x="log(T/log(T))", y="log(T)", c="1/M"),
                scaled.at(x="c*log(T)", y="M", c="1/(c*M)"),
            ],
        ),
        Use(bounded_factor.at(L="log(T/log(T))/M", H="1/c")),
    ],
    experiment=partial(experiments.optimal_rate, CONSTANT),
)

two_batches = on_grid(
    id="geometric.two-batches",
    where="Section 4.2, after Theorem 2",
    says="With M = 2 and Delta = 1, the geometric grid has regret of order at most sqrt(T).",
    reading="A claim about the policy. Theorem 2's rate is sqrt(T log T) there, so we go back to "
    "Proposition 1.",
    given=(*KEPT, *_FEW, "M == 2", "Delta == 1"),
    states=f"{_REGRET} <~ sqrt(T)",
    constant=274,
    example=_EXAMPLE | {"Delta": "1"},
    uses=["theorem2"],
    proof=[
        _PROPOSITION1,
        Have("N == 2 and m == 1"),
        Have("t(m) == even_floor(a)", by=Instance("j", "1"), proof=[Have("t(m) == t(1)")]),
        Have("t(N - 1) == t(m)"),
        Use(two_batch_formula.at(p="t(m)", q="t(N - 1)")),
    ],
    experiment=partial(experiments.two_batches, 274),
)

maximising = Claim(
    id="geometric.worst-case.rate",
    where="Section 4.2, after Theorem 2",
    step_of="geometric.worst-case",
    says="At every gap, Theorem 2's rate is at most twice the printed supremum.",
    given=(*_FEW, "Delta > 0"),
    integer=["T", "M"],
    states=f"{_RATE} <= 2*{_WORST}",
    example={"T": "100", "M": "2", "Delta": "1"},
    proof=[
        Have("log(T/log(T))/M >= 1"),
        Use(crossing.at(L="log(T/log(T))/M"), log_ratio, worst_rate),
    ],
)

worst_case = on_grid(
    id="geometric.worst-case",
    where="Section 4.2, after Theorem 2",
    says="On the geometric grid, the worst regret is of order at most T^((M + 1)/(2M)), times a "
    "power of a logarithm.",
    reading=f"The supremum is over Theorem 2's gaps, from 0 to 1. {DROPPED}",
    states=f"{_REGRET} <~ {_WORST}",
    constant=2 * CONSTANT,
    uses=["theorem2"],
    proof=[
        Have("log(T/log(T))/M >= 1"),
        Cases(
            "Delta > 0",
            then=[Use(truncated, maximising)],
            otherwise=[Have("Delta == 0"), Use(regret_range.at(M="N"))],
        ),
    ],
    experiment=partial(experiments.worst_case, 2 * CONSTANT),
)

minimax_rate = on_grid(
    id="geometric.minimax-rate",
    where="Section 4.2, after Theorem 2",
    says="With M at least log(T/log T), the geometric grid has the minimax rate sqrt(T).",
    reading="Theorem 2 assumes the opposite inequality, but its bound holds without it. " + DROPPED,
    given=(*KEPT, "M >= log(T/log(T))"),
    states=f"{_REGRET} <~ sqrt(T)",
    constant=f"{2 * CONSTANT}*sqrt(e)",
    example=MANY_EXAMPLE,
    uses=["geometric.worst-case"],
    proof=[
        _PROPOSITION1,
        Cases(
            "Delta > 0",
            then=[
                Have("log(T/log(T))/M <= 1"),
                Use(same_order.at(x=_FACTOR, y="e")),
                Use(scaled.at(x=_FACTOR, y="e", c="blog(T*Delta^2)/Delta")),
                Use(any_batches, crossing.at(L="1")),
            ],
            otherwise=[Have("Delta == 0")],
        ),
    ],
    experiment=partial(experiments.minimax_rate, 2 * CONSTANT),
)

CLAIMS = (
    *geometric_constants.CLAIMS,
    fits,
    theorem2,
    lemma_applies,
    rate,
    truncated,
    optimal_rate,
    two_batches,
    worst_case,
    maximising,
    minimax_rate,
)
