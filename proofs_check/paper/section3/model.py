"""The probabilities of Section 3, and the steps of modelling that are taken on trust.

Each quantity is a supremum over all pairs of standardised sub-Gaussian arms with gap Delta. The
test at an even time t is a function of each arm's first t/2 rewards, so it has an outcome
whether or not the policy is still exploring then.
"""

import bounds
from proofs_check.claims import Assumption
from proofs_check.paper.lemma_b1.model import CROSS, LEVEL, TAIL
from proofs_check.paper.model import GRID, REGRET, TIMES
from proofs_check.readers.formulas import text

#: B_s, in the claim's T.
RADIUS = f"radius(s) = {text(bounds.radius())}"

#: The chance that an arm's empirical mean is off by B_s or more, in one given direction, after
#: some number s <= n of pulls.
OUTSIDE = "quantity P_outside(n, T)"

#: The chance that the test at time n does not name the better arm.
MISS = "quantity P_miss(n, Delta, T)"

#: The chance that the test names the worse arm at some even time up to n.
WRONG = "quantity P_wrong(n, Delta, T)"

#: The chance that going for broke at time n picks the worse arm, however ties are broken.
BROKE = "quantity P_broke(n, Delta)"

#: The two inclusions of events in Lemma 1's proof. The better arm's empirical mean is off by x,
#: and the worse arm's by y.
MISS_NEEDS_ERROR = (
    "implies(Delta + x - radius(n/2) <= y + radius(n/2), x <= -radius(n/2) or y >= radius(n/2))"
)
WRONG_NEEDS_ERROR = "implies(y - B > Delta + x + B, x <= -B or y >= B)"

centred_rewards = Assumption(
    id="assume.centred-rewards",
    where="Section 3.1",
    says=(
        "An arm's centred rewards, with either sign, are a sub-Gaussian martingale difference "
        "sequence; and a mean that reaches B_s also reaches any lower level."
    ),
    define=[LEVEL, CROSS, RADIUS, OUTSIDE],
    given=[
        "0 <= n <= T",
        "c >= T > 0",
        "forall(s, implies(1 <= s <= n, level(s, c) <= radius(s)))",
    ],
    integer=["n", "T"],
    states="P_outside(n, T) <= P_cross(n, c)",
)

miss_union = Assumption(
    id="assume.union-bound-miss",
    where="Lemma 1 (i), proof",
    says=(
        "The union bound over the two arms: if the test can miss the better arm only when one of "
        "the means is off by its radius, its chance is at most the sum of those two."
    ),
    define=[RADIUS, OUTSIDE, MISS],
    given=["2 <= n <= T", "integer(n/2)", "Delta > 0", f"forall(x, forall(y, {MISS_NEEDS_ERROR}))"],
    integer=["n", "T"],
    states="P_miss(n, Delta, T) <= 2*P_outside(n/2, T)",
)

wrong_union = Assumption(
    id="assume.union-bound-wrong",
    where="Lemma 1 (ii), proof",
    says=(
        "The union bound over the two arms: if a test can name the worse arm only when one of the "
        "means is off by its radius, the chance that any does is at most the sum of those two."
    ),
    define=[OUTSIDE, WRONG],
    given=[
        "0 <= n <= T",
        "T >= 2",
        "integer(n/2)",
        "Delta > 0",
        f"forall(B, forall(x, forall(y, {WRONG_NEEDS_ERROR})))",
    ],
    integer=["n", "T"],
    states="P_wrong(n, Delta, T) <= 2*P_outside(n/2, T)",
)

pooled_rewards = Assumption(
    id="assume.pooled-rewards",
    where="Section 3.2",
    says=(
        "The worse arm's n/2 centred rewards and the negatives of the better arm's are n "
        "independent sub-Gaussian steps. The worse arm leads, or ties, when their mean is at "
        "least Delta/2."
    ),
    define=[TAIL, BROKE],
    given=["n >= 2", "integer(n/2)", "Delta > 0"],
    integer=["n"],
    states="P_broke(n, Delta) <= P_tail(n, Delta/2)",
)

regret_split = Assumption(
    id="assume.regret-split",
    where="Figure 1, and (5) with A in place of its second B",
    says=(
        "If no test before look k names the worse arm, and the decision at look k names the "
        "better, the policy pulls the worse arm at most t(k)/2 times. Otherwise it does so at "
        "most T times. This is (5), mended, so it stands close to Proposition 1: what is checked "
        "is the bound on each chance, and their sum."
    ),
    define=[TIMES, REGRET, MISS, WRONG, BROKE],
    given=[*GRID, "Delta > 0", "1 <= k <= M - 1"],
    integer=["T", "M", "k"],
    states=(
        "R(Delta, T, M) <= Delta*t(k)/2 + T*Delta*(P_wrong(t(k - 1), Delta, T) "
        "+ if(k < M - 1, P_miss(t(k), Delta, T), P_broke(t(k), Delta)))"
    ),
)
