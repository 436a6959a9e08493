"""Section 3: the test, the go-for-broke step, and the regret of the policy."""

from proofs_check.claims import Claim, Repair
from proofs_check.paper.model import (
    DEFINE,
    DETECTABLE,
    EXAMPLE,
    INTEGERS,
    SETTING,
    TAU,
)

tau_at_least_2 = Claim(
    id="tau.at-least-2",
    where="Section 3.3, before (2)",
    says="The time tau(Delta) is at least 2.",
    define=[DETECTABLE],
    given=["T >= 2", "0 <= Delta <= 1", *TAU],
    integer=["T", "tau"],
    states="tau >= 2",
)

eq2 = Claim(
    id="eq2",
    where="Section 3.3, (2)",
    says="The time tau(Delta) is at most 256/Delta^2 times blog(T Delta^2/128).",
    define=[DETECTABLE],
    given=["T >= 2", "0 < Delta < 1", *TAU],
    integer=["T", "tau"],
    states="tau <= 256/Delta^2*blog(T*Delta^2/128)",
    witness={"T": "430", "Delta": "9/10", "tau": "317"},
    repair=Repair(
        why="Rounding up to a whole number of pulls adds less than 1.",
        given=["T >= 2", "0 < Delta <= 1", *TAU],
        states="tau < 256/Delta^2*blog(T*Delta^2/128) + 1",
    ),
)

proposition1 = Claim(
    id="proposition1",
    where="Proposition 1, (4)",
    says="Regret is at most 9 Delta t(m), plus the cost of going for broke when m = M - 1.",
    define=DEFINE,
    given=SETTING,
    integer=INTEGERS,
    states=(
        "R(Delta, T, M) <= 9*Delta*t(m) + T*Delta*exp(-t(M - 1)*Delta^2/16)*if(m < M - 1, 0, 1)"
    ),
    example=EXAMPLE,
)

CLAIMS = (tau_at_least_2, eq2, proposition1)
