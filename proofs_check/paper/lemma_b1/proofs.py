"""Lemma B.1: the refutations, the repairs, and each step of the printed proof."""

from dataclasses import replace

from proofs_check.claims import AtMost, Cases, Claim, Equals, Have, Induct, Repair, Use
from proofs_check.paper.lemma_b1 import claims
from proofs_check.paper.lemma_b1.claims import AS_PRINTED, FIXED, MAXIMAL, SPAN, THRESHOLD
from proofs_check.paper.lemma_b1.lemmas import (
    BLOCKS,
    blocks_closed,
    cosh_bound,
    last_block,
    level_decreases,
    rare_steps,
    whole_power,
)
from proofs_check.paper.lemma_b1.model import (
    CROSS,
    LEVEL,
    MIXTURE,
    MOMENT,
    PEAK,
    PRINTED,
    TAIL,
    doob,
    markov,
    one_coin,
    probability,
    tower,
    union_bound,
)
from proofs_check.paper.measuring import Experiments

experiments = Experiments("lemma_b1")

_PROOF = "Lemma B.1, proof"
_CONDITION = (
    "The definition should bound E[exp(lambda Z_{t+1}) | Z_1, …, Z_t]; P is the largest chance "
    "among those sequences. Independent rewards, the paper's only use, meet that definition."
)
_EXAMPLE = (
    "The definition before the lemma bounds E exp(lambda Z_t) without conditioning on the past. "
    "Toss one coin: on heads every Z_t is 0, and on tails they are independent fair signs times "
    "sqrt(2). These are martingale differences, and they meet the printed bound "
    "(lemmaB1.fixed.example)."
)

#: E exp(x Z_t) for a fair sign times sqrt(2).
_SIGNS = "signs(x) = (exp(sqrt(2)*x) + exp(-sqrt(2)*x))/2"

example = Claim(
    id="lemmaB1.fixed.example",
    where="Appendix B, definition",
    says=(
        "A step that is 0 half the time, and otherwise a fair sign times sqrt(2), meets the "
        "printed definition of sub-Gaussian."
    ),
    ours=True,
    define=[_SIGNS],
    states="(1 + signs(x))/2 <= exp(x^2/2)",
    proof=[
        Equals("((exp(sqrt(2)*x/2) + exp(-sqrt(2)*x/2))/2)^2"),
        AtMost("exp(x^2/4)^2", by=cosh_bound.at(x="sqrt(2)*x/2")),
    ],
)

_HALF_THE_TIME = Have("forall(x, mixture(x, 1/2, sqrt(2)) <= exp(x^2/2))", by=example)

moments = Claim(
    id="lemmaB1.maximal.moments",
    step_of="lemmaB1.maximal",
    where=_PROOF,
    says="As Z_t is sub-Gaussian, E exp(alpha (Z_1 + … + Z_t)) is at most exp(alpha^2 t/2).",
    reading=f"{_EXAMPLE} The left side is their moment generating function.",
    define=[_SIGNS],
    given=["t >= 1", "alpha > 0"],
    integer=["t"],
    states="(1 + signs(alpha)^t)/2 <= exp(alpha^2*t/2)",
    witness={"t": "2", "alpha": "1"},
    repair=Repair(
        why="It holds for every sequence once the definition conditions on the past.",
        define=[MOMENT],
        given=["t >= 0", "alpha >= 0"],
        states="Moment(t, alpha) <= exp(alpha^2*t/2)",
        proof=[
            Induct(
                "t",
                0,
                base=[Use(tower.at(n="0"))],
                step=[
                    AtMost("exp(alpha^2/2)*Moment(t - 1, alpha)", by=tower.at(n="t")),
                    AtMost("exp(alpha^2/2)*exp(alpha^2*(t - 1)/2)"),
                ],
            )
        ],
        experiment=experiments.moments,
    ),
)

chernoff = Claim(
    id="aux.chernoff",
    says="Chernoff's bound: Markov's inequality at the best alpha, which is x.",
    define=[MOMENT, TAIL],
    given=["t >= 1", "x >= 0"],
    integer=["t"],
    states="P_tail(t, x) <= exp(-t*x^2/2)",
    proof=[
        AtMost("Moment(t, x)*exp(-t*x^2)", by=markov.at(n="t", alpha="x")),
        AtMost("exp(t*x^2/2)*exp(-t*x^2)", by=moments.repaired.at(alpha="x")),
    ],
)


fixed = replace(
    claims.fixed,
    witness={"t": "3", "delta": "1/20"},
    refutation=[
        _HALF_THE_TIME,
        Use(one_coin.at(n="3", p="1/2", h="sqrt(2)", y="sqrt(2/3*log(20))")),
    ],
    repair=Repair(
        why=_CONDITION,
        define=[MOMENT, TAIL],
        states=f"P_{FIXED}",
        proof=[
            Cases(
                "delta <= 1",
                then=[Use(chernoff.at(x=THRESHOLD)), Have(f"exp(-t*{THRESHOLD}^2/2) == delta")],
                otherwise=[Use(chernoff.at(x="0"))],
            )
        ],
        experiment=experiments.fixed_time,
    ),
)

definition = Claim(
    id="lemmaB1.fixed.definition",
    step_of="lemmaB1.fixed",
    where=f"{_PROOF}, first sentence",
    says="Chernoff's bound holds for every sequence that meets the printed definition.",
    reading=(
        f"{_EXAMPLE} Their mean at time t is sqrt(2) with probability 2^(-t - 1), which must "
        "then be at most delta whenever the level is at most sqrt(2). The paper applies the "
        "lemma only to independent rewards, which are not affected."
    ),
    given=["t >= 1", "0 < delta <= 1", f"{THRESHOLD} <= sqrt(2)"],
    integer=["t"],
    states="2^(-t - 1) <= delta",
    witness={"t": "3", "delta": "1/20"},
    repair=Repair(
        why="The definition should bound E[exp(lambda Z_{t+1}) | Z_1, …, Z_t].",
        define=[MOMENT, TAIL],
        given=["t >= 1", "0 < delta <= 1"],
        states=f"P_tail(t, {THRESHOLD}) <= delta",
        proof=[Use(fixed.repaired)],
        experiment=experiments.fixed_time,
    ),
)

optimized = Claim(
    id="lemmaB1.maximal.optimized",
    step_of="lemmaB1.maximal",
    where=_PROOF,
    says="The sum reaches eta by time t with probability at most exp(-eta^2/(2t)).",
    reading=AS_PRINTED,
    define=[*PRINTED, MIXTURE],
    given=["t >= 1", "eta > 0"],
    integer=["t"],
    states="Q_peak(t, eta) <= exp(-eta^2/(2*t))",
    witness={"t": "3", "eta": "3*sqrt(2)"},
    refutation=[_HALF_THE_TIME, Use(one_coin.at(n="3", p="1/2", h="sqrt(2)", y="3*sqrt(2)"))],
    repair=Repair(
        why=_CONDITION,
        define=[MOMENT, PEAK],
        states="P_peak(t, eta) <= exp(-eta^2/(2*t))",
        proof=[
            AtMost("Moment(t, eta/t)*exp(-eta^2/t)", by=doob.at(n="t", alpha="eta/t")),
            AtMost("exp(eta^2/(2*t))*exp(-eta^2/t)", by=moments.repaired.at(alpha="eta/t")),
        ],
        experiment=experiments.running_maximum,
    ),
)

_BLOCK = "Here w stands for 2^m, and c for 4 tau/delta, which exceeds 2w when delta < 1."

block_level = Claim(
    id="lemmaB1.maximal.block",
    step_of="lemmaB1.maximal",
    where=f"{_PROOF}, second and third lines of the peeling",
    says="Within a block, a mean at its level makes the sum at least 2^m times the last level.",
    reading=_BLOCK,
    define=[LEVEL],
    given=["1 <= w <= s <= 2*w < c"],
    states="level(2*w, c) <= level(s, c) and w*level(2*w, c) <= s*level(s, c)",
    proof=[Use(level_decreases.at(N="2*w"))],
)

block_term = Claim(
    id="lemmaB1.maximal.term",
    step_of="lemmaB1.maximal",
    where=f"{_PROOF}, fifth line of the peeling",
    says="Each block contributes 2^(m + 1)/tau times delta/4.",
    reading=_BLOCK,
    define=[LEVEL],
    given=["w >= 1", "2*w < c"],
    states="exp(-(w*level(2*w, c))^2/(4*w)) == 2*w/c",
    proof=[Have("(w*level(2*w, c))^2/(4*w) == log(c/(2*w))")],
)

_LAST = "floor(log(tau)/log(2))"

peeling_sum = Claim(
    id="lemmaB1.maximal.sum",
    step_of="lemmaB1.maximal",
    where=f"{_PROOF}, last line of the peeling",
    says="The contributions of the blocks m = 0, …, floor(log_2 tau) add up to at most delta.",
    define=[BLOCKS],
    given=["tau >= 1", "delta > 0", f"K == {_LAST}"],
    integer=["tau", "K"],
    states="blocks(K + 1)/tau*delta/4 <= 2^(log(tau)/log(2) + 2)/tau*delta/4 <= delta",
    proof=[
        Use(last_block, blocks_closed.at(k="K + 1")),
        Have("2^(log(tau)/log(2) + 2) == 4*tau"),
        Have("blocks(K + 1) <= 4*tau"),
    ],
)

one_block = Claim(
    id="aux.one-block",
    says="The times from w to 2w add at most 2w/c to the chance of reaching the level.",
    define=[MOMENT, PEAK, LEVEL, CROSS],
    given=["w >= 1", "0 <= n <= 2*w < c"],
    integer=["w", "n"],
    states="P_cross(n, c) <= P_cross(w - 1, c) + 2*w/c",
    proof=[
        Have("level(2*w, c) > 0"),
        Have("forall(s, implies(w <= s <= 2*w, w*level(2*w, c) <= s*level(s, c)))", by=block_level),
        Use(union_bound.at(r="w - 1", N="2*w", eta="w*level(2*w, c)")),
        Have(
            "P_peak(2*w, w*level(2*w, c)) <= 2*w/c",
            by=[optimized.repaired.at(t="2*w", eta="w*level(2*w, c)"), block_term],
        ),
    ],
)

first_blocks = Claim(
    id="aux.first-blocks",
    says="The chance of reaching the level within the first k blocks.",
    define=[CROSS, BLOCKS],
    given=["k >= 0", "2^k < c"],
    integer=["k"],
    states="P_cross(2^k - 1, c) <= blocks(k)/c",
    proof=[
        Induct(
            "k",
            0,
            base=[Use(probability.at(n="0"))],
            step=[
                Use(whole_power.at(k="k - 1"), whole_power),
                Have("P_cross(2^(k - 1) - 1, c) <= blocks(k - 1)/c"),
                Use(one_block.at(w="2^(k - 1)", n="2^k - 1")),
            ],
        )
    ],
)


maximal = replace(
    claims.maximal,
    witness={"tau": "24", "delta": "2^(-35)"},
    refutation=[
        Have("forall(x, mixture(x, 1/1000, 3) <= exp(x^2/2))", by=rare_steps),
        Use(one_coin.at(n="24", p="1/1000", h="3", y="96*2^35")),
    ],
    repair=Repair(
        why=_CONDITION,
        define=[CROSS, BLOCKS],
        states=f"P_{MAXIMAL}",
        proof=[
            Cases(
                "delta >= 1",
                then=[Use(probability.at(n="tau", c=SPAN))],
                otherwise=[
                    Use(last_block.at(K=_LAST), whole_power.at(k=_LAST)),
                    Have(f"4*tau < {SPAN}"),
                    AtMost(
                        f"P_cross(2^{_LAST} - 1, {SPAN}) + 2*2^{_LAST}/({SPAN})",
                        by=one_block.at(w=f"2^{_LAST}", n="tau", c=SPAN),
                    ),
                    AtMost(f"blocks({_LAST} + 1)/tau*delta/4", by=first_blocks.at(k=_LAST, c=SPAN)),
                    AtMost("delta", by=peeling_sum.at(K=_LAST)),
                ],
            )
        ],
        experiment=experiments.maximal,
    ),
)

CLAIMS = (
    fixed,
    example,
    definition,
    maximal,
    moments,
    optimized,
    block_level,
    block_term,
    peeling_sum,
)
