"""Theorem 4: the proofs, the refutation, and the steps of the printed argument.

In the steps of the proof, a maximum over k appears through an upper bound B on its terms: what
holds for every such B holds for the maximum.
"""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Cases, Claim, Have, Instance, Repair, Step, Use
from proofs_check.paper.appendix_a.claims import BY_END
from proofs_check.paper.appendix_a.model import ANY_GRID, GRID_EXAMPLE
from proofs_check.paper.arithmetic.lemmas import scaled
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import TIMES
from proofs_check.paper.theorem4 import claims
from proofs_check.paper.theorem4.claims import LINEAR, MAXIMUM_RATE, RATIO_RATE
from proofs_check.paper.theorem4.lemmas import (
    EXCESS_TERM,
    MAXIMUM_TERM,
    RATIO_TERM,
    each_look,
    excess_growth,
    maximum_growth,
    on_any_grid,
    one_term,
    positive,
    printed_term,
    ratio_growth,
    root,
)
from proofs_check.paper.theorem4.sums import GAP, excess_sum, maximum_sum, ratio_sum
from proofs_check.paper.theorem4.suprema import (
    EXCESS,
    MAXIMUM,
    RATIO,
    of_any_policy,
    two_batch_excess,
    upper,
)

experiments = Experiments("theorem4")

_TRUE_EXCESS = "(T/9^(M - 1))^(1/(2 - 2^(1 - M)))/4 - 1"

_LOOKS = "We let k run to M - 1 wherever t(k + 1) appears."
_LARGEST = f"B is any upper bound on the terms, such as the largest of them. {_LOOKS}"
_B_EXAMPLE = GRID_EXAMPLE | {"B": "10"}
_ALL_POSITIVE = Have(each_look("1 < t(k) <= T"), by=positive)

#: Two batches, with T = n^3 and t(1) = 2 n^2.
_TWO_THIRDS = {"T": "n^3", "M": "2", "t(j)": "if(j <= 0, 0, if(j <= 1, 2*n^2, n^3))"}

_WHOLE_TIMES = Have(
    "forall(j, implies(integer(j) and 0 <= j <= 2, integer(t(j))))",
    proof=[Cases("j <= 0", otherwise=[Cases("j <= 1")])],
)

_step = partial(on_any_grid, where="Proof of Theorem 4", example=_B_EXAMPLE)

_at_one = of_any_policy(
    id="aux.lower-at-one",
    says="At Delta = 1, the first batch alone costs t(1)/4.",
    states=f"t(1)/4 <= {EXCESS} + 1 and t(1)/4 <= {RATIO} and t(1)/4 <= {MAXIMUM}",
    proof=[Use(one_term.at(k="1", Delta="1"), upper.at(Delta="1")), Have("exp(-t(0)/2) == 1")],
)

_at_look = of_any_policy(
    id="aux.lower-at-look",
    says="At Delta = 1/sqrt(t(k)), the term of batch k + 1 bounds each supremum.",
    given=(*ANY_GRID, "1 <= k <= M - 1", "t(k) > 1"),
    integer=["T", "M", "k"],
    states=f"{EXCESS_TERM} <= {EXCESS} and {RATIO_TERM} <= {RATIO} and {MAXIMUM_TERM} <= {MAXIMUM}",
    example=GRID_EXAMPLE | {"policy": "0", "k": "1"},
    proof=[
        Use(one_term.at(k="k + 1", Delta="1/sqrt(t(k))"), upper.at(Delta="1/sqrt(t(k))")),
        Use(scaled.at(x=MAXIMUM_TERM, y="regret(policy, 1/sqrt(t(k)), T, M)", c="1/sqrt(t(k))")),
    ],
)


def _from_terms(term: str, supremum: str, last_step: Claim) -> list[Step]:
    """Proposition A.1, repaired, bounds the supremum by each term; `last_step` gives the rate."""
    return [
        Use(_at_one),
        _ALL_POSITIVE,
        Have(each_look(f"{term} <= {supremum}"), by=[positive, _at_look]),
        Use(last_step.at(B=supremum)),
    ]


def _one_term(line: str, weight: str, term: str) -> Claim:
    return _step(
        id=f"theorem4.{line}.one-term",
        step_of=f"theorem4.{line}",
        says="At the gap 1/sqrt(t(k)), the sum over j is at least its term for j = k + 1.",
        reading=_LOOKS,
        define=[TIMES, BY_END, GAP],
        given=(*ANY_GRID, "1 <= k <= M - 1"),
        integer=["T", "M", "k"],
        states=f"{weight}*by_end(M, gap(k)) >= {term}",
        example=GRID_EXAMPLE | {"k": "1"},
        proof=[
            Use(positive, printed_term.at(k="k + 1", n="M", Delta="gap(k)")),
            Use(scaled.at(x="t(k + 1)/(4*sqrt(e))", y="by_end(M, gap(k))", c=weight)),
        ],
    )


ratio_term = _one_term("ratio", "gap(k)^2", RATIO_TERM)
maximum_term = _one_term("maximum", "gap(k)", MAXIMUM_TERM)

ratio_rate = _step(
    id="theorem4.ratio.rate",
    step_of="theorem4.ratio",
    says="On any grid, t(1)/4 or one of the terms t(k + 1)/(4 sqrt(e) t(k)) is at least of "
    "order T^(1/M).",
    reading="The proof's similar arguments include the gap 1, which gives t(1)/4. " + _LARGEST,
    given=(*ANY_GRID, "t(1)/4 <= B", each_look(f"{RATIO_TERM} <= B")),
    states=f"B >~ {RATIO_RATE}",
    constant="4*sqrt(e)",
    proof=[Have("B > 0"), Use(ratio_growth.at(n="M"), root.at(W="4*sqrt(e)*B", p="M"))],
)

maximum_rate = _step(
    id="theorem4.maximum.rate",
    step_of="theorem4.maximum",
    says="The largest of t(1)/4 and the terms t(k + 1)/(4 sqrt(e t(k))) gives the bound for "
    "maximum risk.",
    reading="These terms alone are all of order sqrt(T) if the first batch is long. As for the "
    f"ratio, we read the proof as including the gap 1, which gives t(1)/4. {_LARGEST}",
    given=(*ANY_GRID, "t(1)/4 <= B", each_look(f"{MAXIMUM_TERM} <= B")),
    states=f"B >~ {MAXIMUM_RATE}",
    constant="4*sqrt(e)",
    proof=[
        Have("B > 0"),
        Have("2 - 2^(1 - M) > 0"),
        Use(maximum_growth.at(n="M"), root.at(W="4*sqrt(e)*B", p="2 - 2^(1 - M)")),
    ],
)


def _each_gap(formula: str) -> str:
    return f"forall(k, implies(integer(k) and 1 <= k <= M, {formula}))"


braces = _step(
    id="theorem4.excess.one-term",
    step_of="theorem4.excess",
    says="The largest of the sums over j, with 1/Delta_k taken from each term, is at least "
    "t(k + 1)/(4 sqrt(e t(k))) - sqrt(t(k)).",
    reading=f"B is any upper bound on the sums, such as the largest of them. {_LOOKS}",
    define=[TIMES, BY_END, GAP],
    given=(*ANY_GRID, _each_gap("gap(k)*by_end(M, gap(k)) - M/gap(k) <= B"), "1 <= i <= M - 1"),
    integer=["T", "M", "i"],
    states="t(i + 1)/(4*sqrt(e*t(i))) - sqrt(t(i)) <= B",
    example=_B_EXAMPLE | {"i": "1"},
    witness=GRID_EXAMPLE | {"i": "1", "B": "-4"},
    repair=Repair(
        why="The braces put 1/Delta_k inside the sum, where it counts M times. It belongs outside.",
        given=(*ANY_GRID, _each_gap("gap(k)*by_end(M, gap(k)) - 1/gap(k) <= B"), "1 <= i <= M - 1"),
        proof=[Use(positive.at(k="i"), maximum_term.at(k="i"), Instance("k", "i"))],
    ),
)

gap_one = _step(
    id="theorem4.excess.gap-one",
    step_of="theorem4.excess",
    says="Taking Delta = 1 in Proposition A.1 bounds the excess regret below by t(1)/4.",
    reading="We check whether it follows from the proposition as printed, not whether it is true. "
    "A direct count, of t(1)/2 pulls of the worse arm, would give it once t(1) is at least 4.",
    uses=["propositionA1"],
    define=[TIMES, BY_END],
    states="by_end(M, 1) - 1 >= t(1)/4",
    example=GRID_EXAMPLE,
    witness=GRID_EXAMPLE,
    repair=Repair(
        why="The term 1/Delta takes away 1.",
        states="by_end(M, 1) - 1 >= t(1)/4 - 1",
        proof=[Use(printed_term.at(k="1", n="M", Delta="1")), Have("exp(-t(0)/2) == 1")],
    ),
)

excess_rate = _step(
    id="theorem4.excess.rate",
    step_of="theorem4.excess",
    says="The terms are least with equal batches, so t(1)/4 or one of them is at least of order "
    "T/M.",
    reading=f"{_LARGEST} The constant may depend on M.",
    given=(*ANY_GRID, "t(1)/4 <= B", each_look(f"{EXCESS_TERM} <= B")),
    fixed=["M"],
    states=f"B >~ {LINEAR}",
    witness=_TWO_THIRDS | {"B": "n^2"},
    growth="n/4",
    refutation=[_WHOLE_TIMES],
    repair=Repair(
        why="The policy chooses its grid, and equal batches are not the best choice: with "
        "t(1) = 2 T^(2/3) and M = 2, no term exceeds T^(2/3).",
        given=(*ANY_GRID, "t(1)/4 - 1 <= B", each_look(f"{EXCESS_TERM} <= B")),
        fixed=[],
        states=f"B >= {_TRUE_EXCESS}",
        proof=[
            Have("B + 1 > 0"),
            Have("2 - 2^(1 - M) > 0"),
            Use(excess_growth.at(n="M")),
            Use(root.at(T="T/9^(M - 1)", W="4*(B + 1)", p="2 - 2^(1 - M)")),
        ],
    ),
)

excess = replace(
    claims.excess,
    witness=_TWO_THIRDS | {"policy": "0"},
    growth="n/50",
    refutation=[_WHOLE_TIMES, Use(two_batch_excess.at(T="n^3", M="2"))],
    experiment=experiments.linear_excess,
    repair=Repair(
        why="Excess regret is at most maximum regret, which is of order T^(2/3) with two batches. "
        "For a fixed M the rate is that of the third line, and Theorem 3 attains it up to a "
        "logarithm.",
        fixed=[],
        states=f"{EXCESS} >= {_TRUE_EXCESS}",
        proof=_from_terms(EXCESS_TERM, EXCESS, excess_rate.repaired),
        experiment=experiments.excess,
    ),
)

optimal_excess = replace(
    claims.optimal_excess,
    witness={
        "T": "n^6",
        "M": "2",
        "t(j)": "if(j <= 0, 0, if(j <= 1, 2*n^4, n^6))",
        "policy": "0",
    },
    growth="n/50",
    refutation=[_WHOLE_TIMES, Use(two_batch_excess.at(T="n^6", M="2"))],
    repair=Repair(
        why="The remark falls with Theorem 4's first line. For a fixed M, the optimal rate of "
        "excess regret is the minimax grid's.",
        fixed=[],
        states=excess.repaired.states,
        proof=[Use(excess.repaired)],
        experiment=experiments.excess,
    ),
)

ratio = replace(
    claims.ratio,
    constant="4*sqrt(e)",
    proof=_from_terms(RATIO_TERM, RATIO, ratio_rate),
    experiment=experiments.ratio,
)

maximum = replace(
    claims.maximum,
    constant="4*sqrt(e)",
    proof=_from_terms(MAXIMUM_TERM, MAXIMUM, maximum_rate),
    experiment=experiments.maximum,
)

CLAIMS = (
    excess,
    excess_sum,
    braces,
    gap_one,
    excess_rate,
    ratio,
    ratio_sum,
    ratio_term,
    ratio_rate,
    maximum,
    maximum_sum,
    maximum_term,
    maximum_rate,
)
