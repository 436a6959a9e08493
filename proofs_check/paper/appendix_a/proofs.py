"""Appendix A: the proofs, the refutation, and the steps of the printed argument."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Claim, Have, Induct, Instance, Repair, Use
from proofs_check.paper.appendix_a import claims
from proofs_check.paper.appendix_a.model import (
    ANY_GRID,
    DIVERGENCE,
    GRID_EXAMPLE,
    IN_BATCH,
    REGRET_AT_GAP,
    ROUND_INTEGERS,
    ROUNDS,
    bretagnolle_huber,
    by_round,
    chain_rule,
    figure1,
    gaussian_divergence,
    probabilities,
    two_setups,
)
from proofs_check.paper.arithmetic.lemmas import same_order, scaled
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import regret_range

experiments = Experiments("appendix_a")

BY_SIZE = (
    "by_size(k, Delta) = if(k <= 0, 0, by_size(k - 1, Delta)"
    " + (t(k) - t(k - 1))/4*exp(-t(k - 1)*Delta^2/2))"
)

_ALIKE = "exp(-t(J - 1)*Delta^2/2)"
_SETUPS = (
    "A(s) is the event that the policy pulls arm 2 in round s. P1 and P2 are its chances in the "
    "two setups, and KL is their divergence before that round."
)
_BOTH = "both(s) = lost(1, s) + lost(2, s)"
_EXAMPLE = GRID_EXAMPLE | {"policy": "0", "Delta": "1/10"}
_ROUND_EXAMPLE = _EXAMPLE | {"J": "1", "s": "1"}

_in_batch = partial(
    Claim, define=ROUNDS, given=IN_BATCH, integer=ROUND_INTEGERS, example=_ROUND_EXAMPLE
)

_root = Claim(
    id="aux.a1-root",
    says="For x from 0 to 1, sqrt(1 - x) is at most 1 - x/2.",
    given=["0 <= x <= 1"],
    states="sqrt(1 - x) <= 1 - x/2",
)

lemmaA1 = replace(
    claims.lemmaA1,
    example={"A": "0"},
    proof=[Use(probabilities, bretagnolle_huber, _root.at(x="exp(-KL(A))"))],
    experiment=experiments.best_test,
)

_mixture = Claim(
    id="aux.a1-mixture",
    says="If both arms add the same, it does not matter how the p rewards are shared.",
    given=["x == z", "y == z"],
    states="n*x + (p - n)*y == p*z",
    example={"x": "1", "y": "1", "z": "1", "n": "1", "p": "2"},
)

divergence = _in_batch(
    id="propositionA1.divergence",
    where="Appendix A, before Proposition A.1",
    step_of="propositionA1",
    says="Whatever arms were pulled, the divergence before batch J is t(J - 1) Delta^2/2.",
    reading=_SETUPS,
    define=DIVERGENCE,
    states="KL(A(s)) == t(J - 1)*Delta^2/2",
    proof=[
        Use(chain_rule),
        Use(gaussian_divergence.at(x="Delta", y="0"), gaussian_divergence.at(x="0", y="Delta")),
        Use(
            _mixture.at(
                x="KL_normal(Delta, 0)",
                y="KL_normal(0, Delta)",
                z="Delta^2/2",
                n="seen_of_arm_1(policy, s, Delta, T, M)",
                p="t(J - 1)",
            )
        ),
    ],
    experiment=experiments.divergence,
)

product = Claim(
    id="propositionA1.product",
    where="Appendix A, before Proposition A.1",
    step_of="propositionA1",
    says="The law of the observations is a product of its marginals.",
    reading="Let the policy pull arm 1 in batch 2 on an event of batch 1 that has chance p, and "
    "arm 2 otherwise. In the first setup, the left side is the mean of that reward times the "
    "event's indicator. A product law would make it the product of their means.",
    given=["0 <= p <= 1", "Delta > 0"],
    states="p*Delta == (p*Delta + (1 - p)*0)*p",
    witness={"p": "1/2", "Delta": "1"},
    repair=Repair(
        why="It is a product of conditional laws, and the chain rule gives the same divergence.",
        define=DIVERGENCE,
        given=IN_BATCH,
        integer=ROUND_INTEGERS,
        states=divergence.states,
        example=_ROUND_EXAMPLE,
        proof=[Use(divergence)],
        experiment=experiments.divergence,
    ),
)

_average = _in_batch(
    id="aux.a1-average",
    says="Over the two setups, a round of batch J costs at least Delta/2 exp(-t(J - 1) Delta^2/2).",
    states=f"Delta*P1(A(s)) + Delta*(1 - P2(A(s))) >= Delta/2*{_ALIKE}",
    proof=[
        Use(divergence, lemmaA1.at(A="A(s)")),
        Use(same_order.at(x="exp(-KL(A(s)))", y=_ALIKE)),
        Use(scaled.at(x=f"{_ALIKE}/2", y="P1(A(s)) + 1 - P2(A(s))", c="Delta")),
    ],
)

_WORSE_SETUP = "max(Delta*P1(A(s)), Delta*(1 - P2(A(s))))"

one_round = _in_batch(
    id="propositionA1.one-round",
    where="Appendix A, the display before Proposition A.1",
    step_of="propositionA1",
    says="In one of the two setups, a round of batch J costs at least exp(-t(J - 1) Delta^2/2)/4.",
    reading=_SETUPS,
    states=f"{_WORSE_SETUP} >= {_ALIKE}/4",
    uses=["lemmaA1"],
    witness=_ROUND_EXAMPLE,
    refutation=[Use(probabilities.at(A="A(s)"))],
    experiment=partial(experiments.one_round, with_gap=False),
    repair=Repair(
        why="The display omits a factor Delta, which Proposition A.1 has again.",
        states=f"{_WORSE_SETUP} >= Delta/4*{_ALIKE}",
        proof=[Use(_average)],
        experiment=partial(experiments.one_round, with_gap=True),
    ),
)

_TWO_ROUNDS = ("x1 >= 0", "y1 >= 0", "x2 >= 0", "y2 >= 0")

worse_setup = Claim(
    id="propositionA1.worse-setup",
    where="Appendix A, before Proposition A.1",
    step_of="propositionA1",
    says="Summing over rounds a bound on the average of two setups gives a bound in one setup.",
    reading="The last display is about the worse setup, which may change from round to round. We "
    "read the sum over t as one of the average, which the appendix has bounded on the way. We "
    "take two rounds, with regrets x1 and x2 in the first setup and y1 and y2 in the second.",
    given=(*_TWO_ROUNDS, "(x1 + y1)/2 >= c1", "(x2 + y2)/2 >= c2"),
    states="max(x1 + x2, y1 + y2) >= c1 + c2",
)

_one_batch = _in_batch(
    id="aux.a1-one-batch",
    says="Over the two setups, each round of batch J so far has added the same least amount.",
    define=(*ROUNDS, _BOTH),
    given=(*IN_BATCH[:-1], "integer(t(J - 1))", "t(J - 1) <= s <= t(J)"),
    states=f"both(s) >= both(t(J - 1)) + (s - t(J - 1))*Delta/2*{_ALIKE}",
    proof=[Induct("s", "t(J - 1)", step=[Use(by_round, _average)])],
)

_first_batches = Claim(
    id="aux.a1-first-batches",
    says="Over the two setups, the first k batches cost at least twice the repaired sum.",
    define=(*ROUNDS, _BOTH, BY_SIZE),
    given=(*ANY_GRID, "Delta > 0", "0 <= k <= M"),
    integer=["T", "M", "k"],
    states="both(t(k)) >= 2*Delta*by_size(k, Delta)",
    example=_EXAMPLE | {"k": "1"},
    proof=[
        Induct(
            "k",
            0,
            base=[Use(two_setups), Have("t(k) == 0"), Have("by_size(k, Delta) == 0")],
            step=[
                Use(Instance("j", "k"), Instance("j", "k - 1")),
                Use(_one_batch.at(J="k", s="t(k)")),
                Have(
                    "Delta*by_size(k, Delta) == Delta*by_size(k - 1, Delta)"
                    " + Delta*(t(k) - t(k - 1))/4*exp(-t(k - 1)*Delta^2/2)"
                ),
            ],
        )
    ],
)

propositionA1 = replace(
    claims.propositionA1,
    example=_EXAMPLE,
    witness=_EXAMPLE | {"T": "100", "M": "10"},
    refutation=[
        Use(figure1.at(T="100", M="10", Delta="1/10")),
        Use(regret_range.at(T="100", M="10", Delta="1/10")),
    ],
    experiment=partial(experiments.batch_sum, repaired=False),
    repair=Repair(
        why="Batch j has t(j) - t(j - 1) rounds, not t(j). As printed, the sum can exceed T Delta, "
        "which no regret does.",
        define=(*ROUNDS, BY_SIZE),
        states=f"{REGRET_AT_GAP} >= Delta*by_size(M, Delta)",
        proof=[
            Use(two_setups, _first_batches.at(k="M")),
            Have("lost(1, t(M)) == lost(1, T) and lost(2, t(M)) == lost(2, T)"),
        ],
        experiment=partial(experiments.batch_sum, repaired=True),
    ),
)

CLAIMS = (lemmaA1, propositionA1, product, divergence, one_round, worse_setup)
