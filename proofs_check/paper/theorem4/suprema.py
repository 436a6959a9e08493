"""Theorem 4's three suprema, and the upper bounds on them that Figure 1's policy gives."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Assumption, Cases, Claim, Have, Induct, Instance, Use
from proofs_check.paper.appendix_a.model import (
    ANY_GRID,
    GRID_EXAMPLE,
    POLICY,
    REGRET_AT_GAP,
    figure1,
)
from proofs_check.paper.arithmetic import proofs as arithmetic
from proofs_check.paper.arithmetic.claims import POINTS
from proofs_check.paper.arithmetic.lemmas import blog_monotone, scaled
from proofs_check.paper.model import DEFINE, EXAMPLE, GRID, TAU, regret_range
from proofs_check.paper.section3.proofs import proposition1

SUPREMA = (*POLICY, *(f"quantity {f}(policy, T, M)" for f in ("excess", "ratio", "maximum")))
EXCESS, RATIO, MAXIMUM = (f"{f}(policy, T, M)" for f in ("excess", "ratio", "maximum"))

#: The grid 2, 4, ..., T, which is the arithmetic grid with K = 1.
PAIRS = (
    "T == 2*M",
    "forall(j, implies(integer(j) and 0 <= j <= M, t(j) == 2*j))",
    POINTS,
)
PAIRS_EXAMPLE = {"T": "100", "M": "50", "t(j)": "2*j"}

of_any_policy = partial(
    Claim,
    define=SUPREMA,
    given=ANY_GRID,
    integer=["T", "M"],
    example=GRID_EXAMPLE | {"policy": "0"},
)

upper = Assumption(
    id="assume.suprema-are-bounds",
    where="Theorem 4",
    says="The names excess, ratio and maximum stand for Theorem 4's suprema, so each bounds its "
    "expression at every gap.",
    define=SUPREMA,
    given=(*ANY_GRID, "0 < Delta <= 1"),
    integer=["T", "M"],
    states=f"{REGRET_AT_GAP} - 1/Delta <= {EXCESS} and Delta*{REGRET_AT_GAP} <= {RATIO}"
    f" and {REGRET_AT_GAP} <= {MAXIMUM}",
)


def _each_gap(formula: str) -> str:
    return f"forall(Delta, implies(0 < Delta <= 1, {formula}))"


def _least(name: str, expression: str) -> Assumption:
    return Assumption(
        id=f"assume.{name}-is-least",
        where="Theorem 4",
        says=f"The name {name} stands for a supremum: it is at most any bound on its expression.",
        define=SUPREMA,
        given=(*ANY_GRID, _each_gap(f"{expression} <= B")),
        integer=["T", "M"],
        states=f"{name}(policy, T, M) <= B",
    )


_least_excess = _least("excess", f"{REGRET_AT_GAP} - 1/Delta")
_least_ratio = _least("ratio", f"Delta*{REGRET_AT_GAP}")
_least_maximum = _least("maximum", REGRET_AT_GAP)


def _without_tau(lemma: Claim) -> Claim:
    """A lemma whose hypotheses end with TAU, in a form that holds at tau = T for every gap."""
    too_early = "tau < T and Delta < detectable(tau)"
    first = Cases("Delta < detectable(tau - 1)", then=[Use(lemma)])
    return replace(
        lemma,
        id=f"{lemma.id}-any-time",
        says="That bound holds, or else the gap is still undetected at a given time before T.",
        given=(*lemma.given[: -len(TAU)], "1 <= tau <= T"),
        states=f"{lemma.states} or {too_early}",
        proof=[
            Induct(
                "tau",
                1,
                base=[Cases(too_early, otherwise=[Use(lemma)])],
                step=[Cases(too_early, otherwise=[first])],
            )
        ],
    )


_of_figure1 = partial(Claim, define=(*DEFINE, POLICY[1]), integer=["T", "M", "tau"])
_GAP_EXAMPLE = {name: EXAMPLE[name] for name in ("Delta", "tau")}

_two_batch_peak = Claim(
    id="aux.lower-two-batch-peak",
    says="With one look, at p, Proposition 1's bound is at most 9p + 2T/sqrt(p).",
    given=["T > 0", "p > 0", "0 < Delta <= 1"],
    states="9*Delta*p + T*Delta*exp(-p*Delta^2/16) <= 9*p + 2*T/sqrt(p)",
    proof=[
        Have("1 + p*Delta^2/16 <= exp(p*Delta^2/16)"),
        Have("Delta*sqrt(p)/2 <= 1 + p*Delta^2/16"),
        Use(
            scaled.at(
                x="Delta*sqrt(p)/2", y="exp(p*Delta^2/16)", c="2*T/sqrt(p)*exp(-p*Delta^2/16)"
            )
        ),
        Use(scaled.at(x="Delta", y="1", c="p")),
    ],
)

_TWO_BATCH_BOUND = "9*t(M - 1) + 2*T/sqrt(t(M - 1))"

_two_batches = _of_figure1(
    id="aux.lower-two-batches",
    says="With two batches, Figure 1's policy has regret at most 9 t(1) + 2T/sqrt(t(1)).",
    given=(*GRID, "M == 2", "0 < Delta <= 1", "t(M - 1) > 0", *TAU),
    states=f"regret(0, Delta, T, M) <= {_TWO_BATCH_BOUND}",
    example={"T": "100", "M": "2", "t(j)": "50*j"} | _GAP_EXAMPLE,
    proof=[
        Have("t(M - 1 - 1) == 0"),
        Use(proposition1.at(m="M - 1"), figure1, _two_batch_peak.at(p="t(M - 1)")),
    ],
)

two_batch_excess = of_any_policy(
    id="aux.lower-two-batch-excess",
    says="With two batches, Figure 1's policy has excess regret at most 9 t(1) + 2T/sqrt(t(1)).",
    given=(*ANY_GRID, GRID[-1], "M == 2", "t(M - 1) > 0"),
    states=f"excess(0, T, M) <= {_TWO_BATCH_BOUND}",
    example=GRID_EXAMPLE,
    proof=[
        Have(
            _each_gap(f"regret(0, Delta, T, M) - 1/Delta <= {_TWO_BATCH_BOUND}"),
            by=_without_tau(_two_batches).at(tau="T"),
        ),
        Use(_least_excess.at(policy="0", B=_TWO_BATCH_BOUND)),
    ],
)

_PAIRS_BOUND = f"{arithmetic.CONSTANT}*(blog(T) + 2)"

_times_gap = Claim(
    id="aux.lower-rate-times-gap",
    says="With T = 2M, Delta times Theorem 1's rate is at most blog(T) + 2.",
    given=[
        "M > 0",
        "T/M == 2",
        "0 < Delta <= 1",
        f"r <= {arithmetic.CONSTANT}*(blog(T*Delta^2)/Delta + T*Delta/M)",
    ],
    states=f"Delta*r <= {_PAIRS_BOUND}",
    example={"M": "1", "T": "2", "Delta": "1", "r": "0"},
    proof=[
        Have("T > 0"),
        Use(scaled.at(x="Delta^2", y="1", c="T"), blog_monotone.at(x="T*Delta^2", y="T")),
        Use(scaled.at(x="Delta^2", y="1", c="T/M")),
        Use(
            scaled.at(
                x="r", y=f"{arithmetic.CONSTANT}*(blog(T*Delta^2)/Delta + T*Delta/M)", c="Delta"
            )
        ),
    ],
)

_pairs = _of_figure1(
    id="aux.lower-pairs",
    says="On the grid 2, 4, ..., T, Delta times the regret of Figure 1's policy is of order log T.",
    given=(*GRID, *PAIRS, "0 < Delta <= 1", *TAU),
    states=f"Delta*regret(0, Delta, T, M) <= {_PAIRS_BOUND}",
    example=PAIRS_EXAMPLE | _GAP_EXAMPLE,
    proof=[
        Have("T/M == 2"),
        Have(
            f"R(Delta, T, M) <= {arithmetic.CONSTANT}*(blog(T*Delta^2)/Delta + T*Delta/M)",
            proof=[
                Cases(
                    "tau <= T - 2",
                    then=[
                        Use(Instance("j", "ceil(tau/2)"), Instance("j", "ceil(tau/2) - 1")),
                        Use(arithmetic.theorem1.at(K="1", m="ceil(tau/2)")),
                    ],
                    otherwise=[
                        Use(Instance("j", "M - 2"), arithmetic.theorem1.at(K="1", m="M - 1"))
                    ],
                )
            ],
        ),
        Use(figure1, _times_gap.at(r="regret(0, Delta, T, M)")),
    ],
)

pairs_ratio = of_any_policy(
    id="aux.lower-pairs-ratio",
    says="On the grid 2, 4, ..., T, Figure 1's policy has a ratio of order log T.",
    given=(*ANY_GRID, GRID[-1], *PAIRS),
    states=f"ratio(0, T, M) <= {_PAIRS_BOUND}",
    example=PAIRS_EXAMPLE,
    proof=[
        Have(
            _each_gap(f"Delta*regret(0, Delta, T, M) <= {_PAIRS_BOUND}"),
            by=_without_tau(_pairs).at(tau="T"),
        ),
        Use(_least_ratio.at(policy="0", B=_PAIRS_BOUND)),
    ],
)

at_most_horizon = of_any_policy(
    id="aux.lower-maximum-at-most-horizon",
    says="The maximum regret of Figure 1's policy is at most T.",
    given=(*ANY_GRID, GRID[-1]),
    states="maximum(0, T, M) <= T",
    example=GRID_EXAMPLE,
    proof=[
        Have(
            _each_gap("regret(0, Delta, T, M) <= T"),
            by=[figure1, regret_range, scaled.at(x="Delta", y="1", c="T")],
        ),
        Use(_least_maximum.at(policy="0", B="T")),
    ],
)
