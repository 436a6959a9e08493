"""Section 2.5: the bounds for the two policies, and the count of switches, as announced."""

from functools import partial

from proofs_check.claims import Cases, Claim, Have, Repair, Use
from proofs_check.paper.appendix_a.model import ANY_GRID
from proofs_check.paper.arithmetic.lemmas import scaled
from proofs_check.paper.geometric import claims as geometric
from proofs_check.paper.geometric import experiments
from proofs_check.paper.geometric.lemmas import log_ratio
from proofs_check.paper.minimax import theorem3
from proofs_check.paper.minimax.parameter import RATE
from proofs_check.paper.minimax.theorem3 import ORDERED_REGRET, SWITCHES
from proofs_check.paper.model import regret_range
from proofs_check.paper.section2.lemmas import vanishing
from proofs_check.paper.section3.claims import proposition1
from proofs_check.paper.section3.lemmas import grid_look
from proofs_check.paper.theorem4 import claims as theorem4
from proofs_check.paper.theorem4.suprema import SUPREMA

adaptive_rate = geometric.on_grid(
    id="section2.adaptive-rate",
    where="Section 2.5, first bound",
    says="The first policy has regret of order at most (T/log T)^(1/M) blog(T Delta^2)/Delta.",
    reading=f"It is the policy of Theorem 2, here with no limit on M. {geometric.DROPPED}",
    given=(*geometric.KEPT, "Delta > 0"),
    states="R(Delta, T, N) <~ (T/log(T))^(1/M)*blog(T*Delta^2)/Delta",
    uses=["theorem2"],
    constant=geometric.CONSTANT,
    proof=[Use(regret_range.at(M="N"), proposition1.at(M="N"), geometric.any_batches)],
    experiment=partial(experiments.any_batches, geometric.CONSTANT),
)

minimax_rate = Claim(
    id="section2.minimax-rate",
    where="Section 2.5, second bound",
    says="The second policy has regret of order at most T^(1/(2 - 2^(1 - M))) times a power of "
    "log(T^(1/(2^M - 1))).",
    reading="No limit is put on M, and the next sentence lets it grow with T, so the constant "
    "cannot depend on M. The label pi2 is that of the policy, whichever it is. The witness has "
    "M = T - 1, which leaves the policy no choice of grid.",
    define=(*SUPREMA, "quantity pi2(T, M)"),
    given=ANY_GRID,
    integer=["T", "M"],
    states=f"maximum(pi2(T, M), T, M) <~ {RATE}",
    uses=["theorem3"],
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

_LOG = "log(T/log(T))"
_CONSTANT = f"{geometric.CONSTANT}*exp(2)"

switches = geometric.on_grid(
    id="section2.switches",
    where="Section 2.5, on switches",
    says="A policy with of order log(T/log T) switches has the optimal adaptive rate.",
    reading="It is the policy of Theorem 2, with M = log(T/log T) rounded up and the arms pulled "
    f"in halves, as in Section 4.3. {geometric.DROPPED}",
    define=(*geometric.truncated.define, SWITCHES, ORDERED_REGRET),
    given=(*geometric.KEPT, "Delta > 0", f"{_LOG} <= M <= {_LOG} + 1"),
    states=f"switches(N, T, N) <~ {_LOG} and R_halves(Delta, T, N) <~ {geometric.OPTIMAL}",
    uses=["geometric.optimal-rate"],
    constant=_CONSTANT,
    example=geometric.MANY_EXAMPLE,
    proof=[
        Use(grid_look.at(M="N", k="1")),
        Have("T >= 3"),
        Use(log_ratio, theorem3.switches_so_far.at(M="N", k="N"), theorem3.order_is_free.at(M="N")),
        Have(f"0 <= switches(N, T, N) <= 2*{_LOG}"),
        Use(scaled.at(x="2", y=_CONSTANT, c=_LOG), geometric.optimal_rate.at(c="1/2")),
    ],
    experiment=partial(experiments.few_switches, geometric.CONSTANT),
)

CLAIMS = (adaptive_rate, minimax_rate, switches)
