"""The first line of each display in Theorem 4's proof, which quotes Proposition A.1's sum."""

from functools import partial

from proofs_check.claims import Claim, Have, Induct, Instance, Repair, Use
from proofs_check.paper.appendix_a.claims import BY_END
from proofs_check.paper.appendix_a.model import ANY_GRID, GRID_EXAMPLE
from proofs_check.paper.appendix_a.proofs import BY_SIZE, propositionA1
from proofs_check.paper.arithmetic.lemmas import peak, same_order, scaled
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import TIMES
from proofs_check.paper.theorem4.lemmas import positive
from proofs_check.paper.theorem4.suprema import (
    EXCESS,
    PAIRS,
    PAIRS_EXAMPLE,
    SUPREMA,
    at_most_horizon,
    of_any_policy,
    pairs_ratio,
    upper,
)

experiments = Experiments("theorem4")

#: The proof's Delta_k.
GAP = "gap(k) = 1/sqrt(t(k))"

_AT_GAP = Use(positive, propositionA1.repaired.at(Delta="gap(k)"), upper.at(Delta="gap(k)"))

_step = partial(
    of_any_policy,
    where="Proof of Theorem 4",
    define=(*SUPREMA, BY_END, BY_SIZE, GAP),
    given=(*ANY_GRID, "1 <= k <= M"),
    integer=["T", "M", "k"],
    example=GRID_EXAMPLE | {"policy": "0", "k": "1"},
    uses=["propositionA1"],
)

_overcount = Claim(
    id="aux.lower-overcount",
    says="Each printed term after the first exceeds the repaired one by at most 1/Delta^2.",
    define=[TIMES, BY_END, BY_SIZE],
    given=(*ANY_GRID, "Delta > 0", "1 <= n <= M"),
    integer=["T", "M", "n"],
    states="by_end(n, Delta) <= by_size(n, Delta) + (n - 1)/Delta^2",
    example=GRID_EXAMPLE | {"Delta": "1", "n": "1"},
    proof=[
        Induct(
            "n",
            1,
            step=[
                Use(positive.at(k="n - 1"), peak.at(x="t(n - 1)", theta="Delta^2/2")),
                Use(scaled.at(x="1/e", y="1", c="1/Delta^2")),
            ],
        )
    ],
)

excess_sum = _step(
    id="theorem4.excess.sum",
    step_of="theorem4.excess",
    says="Excess regret is at least the sum over j of Proposition A.1's terms at the gap "
    "1/sqrt(t(k)), each less 1/Delta_k.",
    reading="The braces take 1/Delta_k from each of the M terms, which makes up for the error "
    "in Proposition A.1.",
    states=f"{EXCESS} >= gap(k)*by_end(M, gap(k)) - M/gap(k)",
    proof=[
        _AT_GAP,
        Use(_overcount.at(n="M", Delta="gap(k)")),
        Use(scaled.at(x="by_end(M, gap(k))", y="by_size(M, gap(k)) + (M - 1)*t(k)", c="gap(k)")),
    ],
    experiment=partial(experiments.quoted_sum, "excess", repaired=False),
)

_quadratic = Claim(
    id="aux.lower-quadratic-sum",
    says="On the grid 2, 4, ..., T, at a gap of at most 1/sqrt(T), the printed sum is quadratic.",
    define=[TIMES, BY_END],
    given=(PAIRS[1], "2*M*Delta^2 <= 1", "0 <= n <= M"),
    integer=["M", "n"],
    states="by_end(n, Delta) >= n^2/(4*sqrt(e))",
    example={"M": "2", "t(j)": PAIRS_EXAMPLE["t(j)"], "Delta": "1/2", "n": "1"},
    proof=[
        Induct(
            "n",
            0,
            step=[
                Have("t(n) == 2*n", by=Instance("j", "n")),
                Have("t(n - 1) <= 2*M", by=Instance("j", "n - 1")),
                Use(scaled.at(x="t(n - 1)", y="2*M", c="Delta^2")),
                Use(same_order.at(x="1/sqrt(e)", y="exp(-t(n - 1)*Delta^2/2)")),
                Use(scaled.at(x="1/sqrt(e)", y="exp(-t(n - 1)*Delta^2/2)", c="t(n)")),
                Use(scaled.at(x="2*n", y="t(n)", c="1/sqrt(e)")),
            ],
        )
    ],
)


def _quoted(line: str, weight: str, ceiling: Claim) -> Claim:
    """The step for the ratio or the maximum. `ceiling` bounds it for Figure 1's policy."""
    supremum = f"{line}(policy, T, M)"
    return _step(
        id=f"theorem4.{line}.sum",
        step_of=f"theorem4.{line}",
        says=f"The {line} is at least what Proposition A.1's sum gives at the gap 1/sqrt(t(k)).",
        states=f"{supremum} >= {weight}*by_end(M, gap(k))",
        witness={"T": "2*10^6", "M": "10^6", "t(j)": "2*j", "k": "10^6", "policy": "0"},
        refutation=[Use(ceiling, _quadratic.at(n="M", Delta="1/sqrt(t(k))"))],
        experiment=partial(experiments.quoted_sum, line, repaired=False),
        repair=Repair(
            why="It inherits the error in Proposition A.1. With the sizes of the batches, the "
            "terms up to j = k + 1 still add up to the one term that the proof keeps.",
            states=f"{supremum} >= {weight}*by_size(M, gap(k))",
            proof=[
                _AT_GAP,
                Use(
                    scaled.at(
                        x="gap(k)*by_size(M, gap(k))", y="regret(policy, gap(k), T, M)", c="gap(k)"
                    )
                ),
            ],
            experiment=partial(experiments.quoted_sum, line, repaired=True),
        ),
    )


ratio_sum = _quoted("ratio", "gap(k)^2", pairs_ratio)
maximum_sum = _quoted("maximum", "gap(k)", at_most_horizon)
