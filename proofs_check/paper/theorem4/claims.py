"""Theorem 4 as printed, and Section 4.1's remark that rests on it."""

import bounds
from proofs_check.paper.appendix_a.model import ANY_POLICY
from proofs_check.paper.theorem4.suprema import EXCESS, MAXIMUM, RATIO, of_any_policy
from proofs_check.readers.formulas import text

LINEAR = text(bounds.theorem4_excess().bound)
RATIO_RATE = text(bounds.theorem4_ratio().bound)
MAXIMUM_RATE = text(bounds.theorem4_maximum().bound)


optimal_excess = of_any_policy(
    id="arithmetic.optimal-excess",
    where="Section 4.1, last paragraph",
    says="Theorem 1's bound, of order T/M, is optimal for excess regret up to logarithmic factors.",
    reading="We allow a factor T^(1/6), which is more than any power of log T. The constant may "
    f"depend on M. {ANY_POLICY}",
    fixed=["M"],
    states=f"T^(1/6)*{EXCESS} >~ {LINEAR}",
    uses=["theorem4.excess"],
)

excess = of_any_policy(
    id="theorem4.excess",
    where="Theorem 4, first line",
    says="Any M-batch policy has excess regret, the supremum of regret less 1/Delta, of order at "
    "least T/M.",
    reading="Delta_xs is read as Delta, as in the proof. The constant may depend on M. "
    + ANY_POLICY,
    fixed=["M"],
    states=f"{EXCESS} >~ {LINEAR}",
    uses=["propositionA1"],
)

ratio = of_any_policy(
    id="theorem4.ratio",
    where="Theorem 4, second line",
    says="For any M-batch policy, the supremum of Delta times regret is of order at least T^(1/M).",
    reading=ANY_POLICY,
    states=f"{RATIO} >~ {RATIO_RATE}",
    uses=["propositionA1"],
)

maximum = of_any_policy(
    id="theorem4.maximum",
    where="Theorem 4, third line",
    says="Any M-batch policy has maximum regret of order at least T^(1/(2 - 2^(1 - M))).",
    reading=ANY_POLICY,
    states=f"{MAXIMUM} >~ {MAXIMUM_RATE}",
    uses=["propositionA1"],
)
