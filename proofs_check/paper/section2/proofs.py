"""Section 2.5: the proofs from the later theorems, and the refutation of the second bound."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Cases, Claim, Have, Repair, Use
from proofs_check.paper.arithmetic.lemmas import same_order, scaled
from proofs_check.paper.geometric import proofs as geometric
from proofs_check.paper.geometric.lemmas import log_ratio
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.minimax import theorem3
from proofs_check.paper.minimax.parameter import RATE
from proofs_check.paper.model import regret_range
from proofs_check.paper.section2 import claims
from proofs_check.paper.section2.claims import LOG
from proofs_check.paper.section2.lemmas import log_log_in_logs, vanishing
from proofs_check.paper.section3.lemmas import grid_look
from proofs_check.paper.section3.proofs import proposition1
from proofs_check.paper.theorem4 import proofs as theorem4

experiments = Experiments("geometric")

adaptive_rate = replace(
    claims.adaptive_rate,
    constant=geometric.CONSTANT,
    proof=[Use(regret_range.at(M="N"), proposition1.at(M="N"), geometric.any_batches)],
    experiment=partial(experiments.any_batches, geometric.CONSTANT),
)

minimax_rate = replace(
    claims.minimax_rate,
    witness={"T": "n + 1", "M": "n", "t(j)": "if(j <= 0, 0, j + 1)"},
    growth="n",
    refutation=[
        Have(
            "forall(j, implies(integer(j) and 0 <= j <= n, integer(t(j))))", proof=[Cases("j <= 0")]
        ),
        Use(theorem4.maximum.at(policy="pi2(n + 1, n)", T="n + 1", M="n")),
        Use(vanishing.at(B="maximum(pi2(n + 1, n), n + 1, n)")),
    ],
    repair=Repair(
        why="The logarithm tends to 0 as M grows, which takes the bound below Theorem 4's lower "
        "bound. It holds under the hypothesis of Theorem 3.",
        define=theorem3.theorem3.define,
        given=theorem3.theorem3.given,
        integer=theorem3.theorem3.integer,
        states=theorem3.theorem3.states,
        constant=theorem3.theorem3.constant,
        example=theorem3.theorem3.example,
        proof=[Use(theorem3.theorem3)],
        experiment=theorem3.theorem3.experiment,
    ),
)

log_log_batches = Claim(
    id="section2.log-log-batches",
    where="Section 2.5, second bound",
    says="With about 2 log2(log T) batches, the bound is already of smaller order than sqrt(T).",
    ours=True,
    given=["3 <= M <= T", "2^M >= 1 + log(T)^2"],
    integer=["T", "M"],
    states=f"{RATE} <~ sqrt(T)/log(T)^(1/7)",
    constant="e",
    example={"T": "10", "M": "3"},
    proof=[
        Have("2^M >= 8 and log(T) >= 1"),
        Use(log_log_in_logs.at(L="log(T)", p="2^M - 1", g="1/4 - 3/(4*(2^M - 1))")),
        Use(same_order.at(x=RATE, y="e*sqrt(T)/log(T)^(1/7)")),
    ],
)

_CONSTANT = f"{geometric.CONSTANT}*exp(2)"

switches = replace(
    claims.switches,
    constant=_CONSTANT,
    example=geometric.MANY_EXAMPLE,
    proof=[
        Use(grid_look.at(M="N", k="1")),
        Have("T >= 3"),
        Use(log_ratio, theorem3.switches_so_far.at(M="N", k="N"), theorem3.order_is_free.at(M="N")),
        Have(f"0 <= switches(N, T, N) <= 2*{LOG}"),
        Use(scaled.at(x="2", y=_CONSTANT, c=LOG), geometric.optimal_rate.at(c="1/2")),
    ],
    experiment=partial(experiments.few_switches, geometric.CONSTANT),
)

CLAIMS = (adaptive_rate, minimax_rate, log_log_batches, switches)
