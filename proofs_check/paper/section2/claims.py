"""Section 2.5 as printed: the bounds for the two policies, and the count of switches."""

from proofs_check.claims import Claim
from proofs_check.paper.appendix_a.model import ANY_GRID
from proofs_check.paper.geometric import claims as geometric
from proofs_check.paper.minimax.claims import ORDERED_REGRET, SWITCHES
from proofs_check.paper.minimax.parameter import RATE
from proofs_check.paper.theorem4.suprema import SUPREMA

LOG = "log(T/log(T))"


adaptive_rate = geometric.on_grid(
    id="section2.adaptive-rate",
    where="Section 2.5, first bound",
    says="The first policy has regret of order at most (T/log T)^(1/M) blog(T Delta^2)/Delta.",
    reading=f"It is the policy of Theorem 2, here with no limit on M. {geometric.DROPPED}",
    given=(*geometric.KEPT, "Delta > 0"),
    states="R(Delta, T, N) <~ (T/log(T))^(1/M)*blog(T*Delta^2)/Delta",
    uses=["theorem2"],
)

minimax_rate = Claim(
    id="section2.minimax-rate",
    where="Section 2.5, second bound",
    says="The second policy has regret of order at most T^(1/(2 - 2^(1 - M))) times a power of "
    "log(T^(1/(2^M - 1))).",
    reading="No limit is put on M, and the next sentence lets it grow with T, so the constant "
    "cannot depend on M. The power of the logarithm is Theorem 3's. The label pi2 is that of the "
    "policy, whichever it is. The witness has M = T - 1, which leaves the policy no choice of "
    "grid; of order log(log T) batches would do (section2.log-log-batches).",
    define=(*SUPREMA, "quantity pi2(T, M)"),
    given=ANY_GRID,
    integer=["T", "M"],
    states=f"maximum(pi2(T, M), T, M) <~ {RATE}",
    uses=["theorem3"],
)

switches = geometric.on_grid(
    id="section2.switches",
    where="Section 2.5, on switches",
    says="A policy with of order log(T/log T) switches has the optimal adaptive rate.",
    reading="It is the policy of Theorem 2, with M = log(T/log T) rounded up and the arms pulled "
    f"in halves, as in Section 4.3. {geometric.DROPPED}",
    define=(*geometric.optimal_rate.define, SWITCHES, ORDERED_REGRET),
    given=(*geometric.KEPT, "Delta > 0", f"{LOG} <= M <= {LOG} + 1"),
    states=f"switches(N, T, N) <~ {LOG} and R_halves(Delta, T, N) <~ {geometric.OPTIMAL}",
    uses=["geometric.optimal-rate"],
)
