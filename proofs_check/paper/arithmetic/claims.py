"""Section 4 as far as Theorem 1, as printed."""

from functools import partial

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.arithmetic.lemmas import AT_ZERO, FORMULA, at_any_gap
from proofs_check.paper.model import DEFINE, EXAMPLE, INTEGERS, SETTING
from proofs_check.readers.formulas import text

POINTS = "forall(j, implies(integer(j) and 0 <= j <= M, t(j) == j*T/M))"

GIVEN = (*SETTING, "K >= 1", "T == 2*K*M", POINTS)
_INTEGERS = (*INTEGERS, "K")
GRID_EXAMPLE = EXAMPLE | {"K": "25"}
RATE = at_any_gap(bounds.theorem1())

on_grid = partial(Claim, define=DEFINE, given=GIVEN, integer=_INTEGERS, example=GRID_EXAMPLE)


known_gap = Claim(
    id="section4.known-gap",
    where="Section 4",
    says="For a known gap, two batches with t(1) near tau give a bound of the optimal order.",
    reading="t(1) is tau or the next even number, and lies below T, as it does for a fixed gap "
    "once T is large. For smaller gaps the rate fails: see section4.benchmark.",
    define=DEFINE,
    given=(*SETTING, "Delta > 0", "M == 2", "tau <= t(M - 1) <= tau + 1"),
    integer=INTEGERS,
    states=f"{FORMULA} <~ log(T*Delta^2)/Delta",
    uses=["proposition1", "eq2"],
)

benchmark = Claim(
    id="section4.benchmark",
    where="Section 4, the benchmark R*",
    says="The best regret is of the order of R*(Delta) = log(T Delta^2)/Delta.",
    reading="The left side is the order of the best regret, from Section 2.3. The excess regret "
    "and the competitive ratio compare with R* at every gap up to 1.",
    given=["T >= 2", "0 < Delta <= 1"],
    integer=["T"],
    states="min(T*Delta, blog(T*Delta^2)/Delta) <~ log(T*Delta^2)/Delta",
)

first_batch = on_grid(
    id="arithmetic.first-batch",
    where="Section 4.1",
    says="On the arithmetic grid, Proposition 1's bound is at least Delta T/M.",
    states=f"{FORMULA} >= Delta*t(1) == Delta*T/M",
)

theorem1 = on_grid(
    id="theorem1",
    where="Theorem 1",
    says="On the arithmetic grid, regret is of order at most blog(T Delta^2)/Delta + T Delta/M, "
    "and at most T Delta.",
    reading=f"T = 2KM, as Section 4.1 assumes. {AT_ZERO}",
    states=f"R(Delta, T, M) <~ {RATE}",
    uses=["proposition1", "eq2"],
)

many_batches = Claim(
    id="arithmetic.optimal-rate",
    where="Section 4.1, after Theorem 1",
    says="With M = T, Theorem 1's rate is the optimal one.",
    reading="No grid has T batches, and T = 2KM allows at most T/2. We read the sentence as one "
    "about the formula, and take every M from T/2 to T, so that it covers the finest grid too.",
    given=["T >= 2", "T/2 <= M <= T", "0 < Delta <= 1"],
    integer=["T", "M"],
    states=f"{text(bounds.theorem1().bound)} <~ min(blog(T*Delta^2)/Delta, T*Delta)",
    uses=["theorem1"],
)
