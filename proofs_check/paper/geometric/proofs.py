"""Theorem 2 and the remarks after it: the proofs, and the steps of the printed argument."""

from dataclasses import replace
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
from proofs_check.paper.geometric import claims
from proofs_check.paper.geometric import constants as geometric_constants
from proofs_check.paper.geometric.claims import (
    DROPPED,
    FEW,
    KEPT,
    KEPT_EXAMPLE,
    LATE_BOUND,
    REGRET,
    WORST,
    A,
    on_grid,
    with_N,
)
from proofs_check.paper.geometric.constants import any_look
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
from proofs_check.paper.lemma_b2.proofs import reaches
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import regret_range
from proofs_check.paper.section3.lemmas import grid_look
from proofs_check.paper.section3.proofs import proposition1
from proofs_check.readers.formulas import text

experiments = Experiments("geometric")

#: Theorem 2's constant: 2336, times the 2 in a.
CONSTANT = 4672

_FACTOR = "(T/log(T))^(1/M)"
_FORMULA = with_N(FORMULA)
_RATE = text(bounds.theorem2().bound)


#: Two batches are more than log(T/log T) at T = 4.
MANY_EXAMPLE = KEPT_EXAMPLE | {"T": "4", "t(j)": "2*j", "tau": "4"}

_PROPOSITION1 = Use(regret_range.at(M="N"), proposition1.at(M="N"))

fits = replace(
    claims.fits,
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
    define=[A],
    given=FEW,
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
    states=f"{REGRET} <~ {at_any_gap(bounds.theorem2())}",
    constant=CONSTANT,
    proof=[_PROPOSITION1, Use(rate)],
    experiment=partial(experiments.theorem2, CONSTANT),
)

theorem2 = replace(
    claims.theorem2,
    constant=CONSTANT,
    example={name: value for name, value in KEPT_EXAMPLE.items() if name != "N"},
    proof=[Use(truncated.at(N="M"))],
    experiment=truncated.experiment,
)


optimal_rate = replace(
    claims.optimal_rate,
    constant=f"{CONSTANT}*exp(1/c)",
    example=KEPT_EXAMPLE | {"c": "1/4"},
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

two_batches = replace(
    claims.two_batches,
    constant=274,
    example=KEPT_EXAMPLE | {"Delta": "1"},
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
    given=(*FEW, "Delta > 0"),
    integer=["T", "M"],
    states=f"{_RATE} <= 2*{WORST}",
    example={"T": "100", "M": "2", "Delta": "1"},
    proof=[
        Have("log(T/log(T))/M >= 1"),
        Use(crossing.at(L="log(T/log(T))/M"), log_ratio, worst_rate),
    ],
)

worst_case = replace(
    claims.worst_case,
    constant=2 * CONSTANT,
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

minimax_rate = replace(
    claims.minimax_rate,
    constant=f"{2 * CONSTANT}*sqrt(e)",
    example=MANY_EXAMPLE,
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
