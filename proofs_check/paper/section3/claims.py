"""Section 3 as printed: (1), Lemmas 1 and 2, (2) and Proposition 1."""

from sympy import Symbol

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.lemma_b1.model import CROSS, LEVEL
from proofs_check.paper.model import DEFINE, DETECTABLE, INTEGERS, SETTING, TAU
from proofs_check.paper.section3.model import BROKE, MISS, OUTSIDE, RADIUS, WRONG
from proofs_check.readers.formulas import text

EVEN_TIME = ("2 <= t <= T", "integer(t/2)")
_DETECTED = "Delta >= detectable(t)"

_ENDS = "The paper defines tau(Delta) for 0 < Delta < 1; the same formula serves at 0 and at 1."
EQ2 = text(bounds.eq2().bound)

# The formula is written with a placeholder for each time, which then becomes a value of t(j).
_NAMES = {bounds.m: Symbol("look"), bounds.M - 1: Symbol("last")}
_PRINTED = bounds.proposition1(m=bounds.m, times=_NAMES.__getitem__)
_BOUND = text(_PRINTED.bound).replace("look", "t(m)").replace("last", "t(M - 1)")


eq1 = Claim(
    id="eq1",
    where="Section 3.1, (1)",
    says=(
        "Within n pulls, an arm's mean leaves its interval on a given side with probability at "
        "most 4n/T."
    ),
    reading=(
        "Here n is the paper's tau. The event includes the end of the interval: this contains "
        "the printed event, and is the form that the proof of Lemma 1 uses."
    ),
    uses=["lemmaB1.maximal"],
    define=[LEVEL, CROSS, RADIUS, OUTSIDE],
    given=["1 <= n <= T"],
    integer=["n", "T"],
    states=f"P_outside(n, T) <= {text(bounds.eq1().bound)}",
)

lemma1_i = Claim(
    id="lemma1.i",
    where="Lemma 1 (i)",
    says=(
        "At a time t when the gap is detectable, the test misses the better arm with probability "
        "at most 4t/T."
    ),
    reading="The paper takes the first such time in a set S. As S is arbitrary, so is that time.",
    uses=["eq1"],
    define=[DETECTABLE, RADIUS, OUTSIDE, MISS],
    given=[*EVEN_TIME, _DETECTED],
    integer=["t", "T"],
    states=f"P_miss(t, Delta, T) <= {text(bounds.lemma1_i().bound)}",
)

lemma1_ii = Claim(
    id="lemma1.ii",
    where="Lemma 1 (ii)",
    says=(
        "Before the gap is detectable, some test names the worse arm with probability at most "
        "4t/T, where t is the first look at which it is detectable."
    ),
    reading=(
        "Here s is the last time in S at which the gap is not detectable, or 0 if there is none. "
        "The event covers every even time up to s, and so every choice of S. The lemma presumes "
        "that S holds a time t at which the gap is detectable."
    ),
    uses=["eq1"],
    define=[DETECTABLE, WRONG],
    given=[
        *EVEN_TIME,
        _DETECTED,
        "0 <= s <= T",
        "integer(s/2)",
        "implies(s > 0, Delta < detectable(s))",
    ],
    integer=["s", "t", "T"],
    states=f"P_wrong(s, Delta, T) <= {text(bounds.lemma1_ii().bound)}",
)

lemma2 = Claim(
    id="lemma2",
    where="Lemma 2",
    says="Going for broke at an even time t errs with probability at most exp(-t Delta^2/16).",
    uses=["lemmaB1.fixed"],
    define=[BROKE],
    given=[*EVEN_TIME, "Delta > 0"],
    integer=["t", "T"],
    states=f"P_broke(t, Delta) <= {text(bounds.lemma2().bound)}",
)

tau_at_least_2 = Claim(
    id="tau.at-least-2",
    where="Section 3.3, before (2)",
    says="The time tau(Delta) is at least 2.",
    reading=_ENDS,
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
    states=f"tau <= {EQ2}",
)

proposition1 = Claim(
    id="proposition1",
    where="Proposition 1, (4)",
    says="Regret is at most 9 Delta t(m), plus the cost of going for broke when m = M - 1.",
    reading=f"The grid is Figure 1's, with batches of even length before the last. {_ENDS}",
    uses=["lemma1.i", "lemma1.ii", "lemma2"],
    define=DEFINE,
    given=SETTING,
    integer=INTEGERS,
    states=f"R(Delta, T, M) <= {_BOUND}",
)
