"""Section 4.2 as printed: the geometric grid, Theorem 2, and what the paper draws from it."""

import re
from functools import partial

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.arithmetic.lemmas import AT_ZERO, FORMULA, at_any_gap
from proofs_check.paper.model import DEFINE, EXAMPLE, INTEGERS, SETTING
from proofs_check.readers.formulas import text

POINTS = "forall(j, implies(integer(j) and 1 <= j <= M - 1, t(j) == even_floor(a^j)))"
LATE_BOUND = "2336*a/Delta*blog(T*Delta^2/32)"

EARLY_BOUND = "2304*a/Delta*blog(T*Delta^2/128)"
ANY_RATIO = (*SETTING, "Delta > 0", "a >= 2", POINTS)
LARGE = "a >= 2*(T/log(T))^(1/M)"
_LATE_EXAMPLE = EXAMPLE | {"a": "50"}

any_ratio = partial(Claim, define=DEFINE, given=ANY_RATIO, integer=INTEGERS, example=_LATE_EXAMPLE)


def with_N(formula: str) -> str:
    return re.sub(r"\bM\b", "N", formula)


A = f"a = {text(bounds.geometric_a())}"
FEW = ("2 <= M <= T", "M <= log(T/log(T))")
WORST = text(bounds.geometric_worst_case().bound)
REGRET = "R(Delta, T, N)"

#: The geometric grid for M batches, of which N are left once points at or past T are dropped.
KEPT = (
    *map(with_N, (*SETTING, POINTS)),
    "N <= M",
    "implies(N < M, T <= even_floor(a^N))",
)
DROPPED = (
    "The paper does not say what becomes of points at or past T (geometric.fits). We read the "
    "trial as ending at T, which drops them and leaves N batches; N = M where the grid fits."
)

KEPT_EXAMPLE = {"T": "100", "M": "2", "N": "2", "Delta": "1/2", "tau": "100", "m": "1"} | {
    "t(j)": "if(j <= 0, 0, if(j <= 1, 8, 100))"
}

on_grid = partial(
    Claim, define=(*DEFINE, A), given=(*KEPT, *FEW), integer=(*INTEGERS, "N"), example=KEPT_EXAMPLE
)

OPTIMAL = "min(blog(T*Delta^2)/Delta, T*Delta)"


constants = any_ratio(
    id="geometric.constants",
    where="Section 4.2, before Theorem 2",
    says="On a geometric grid, Proposition 1's bound is at most 2304 a blog(T Delta^2/128)/Delta "
    "if m <= M - 2, and 2336 a blog(T Delta^2/32)/Delta if m = M - 1.",
    reading="The paper writes the regret on the left, and bounds it by (4); we check the bound on "
    "(4). The points form a grid, so they lie below T.",
    given=(*ANY_RATIO, f"implies(m == M - 1, {LARGE})"),
    states=f"{FORMULA} <= if(m <= M - 2, {EARLY_BOUND}, {LATE_BOUND})",
    uses=["eq2", "lemmaB2"],
)

fits = Claim(
    id="geometric.fits",
    where="Theorem 2's grid",
    says="Theorem 2's points lie below T when M is at most log(T/log T).",
    reading="The theorem calls these points a grid, and Section 2.2 asks of a grid that "
    "t(M - 1) < T.",
    define=[A],
    given=FEW,
    integer=["T", "M"],
    states="even_floor(a^(M - 1)) < T",
)

theorem2 = Claim(
    id="theorem2",
    where="Theorem 2",
    says="On the geometric grid, regret is of order at most (T/log T)^(1/M) blog(T Delta^2)/Delta, "
    "and at most T Delta.",
    reading="The theorem speaks of Figure 1's policy, so we take it where its points are a grid. "
    f"They are not always (geometric.fits); for the rest, see theorem2.truncated. {AT_ZERO}",
    define=(*DEFINE, A),
    given=(*SETTING, POINTS, *FEW),
    integer=INTEGERS,
    states=f"R(Delta, T, M) <~ {at_any_gap(bounds.theorem2())}",
    uses=["proposition1", "geometric.constants", "geometric.fits", "lemmaB2"],
)

optimal_rate = on_grid(
    id="geometric.optimal-rate",
    where="Section 4.2, after Theorem 2",
    says="With M of the order of log T, the geometric grid has the optimal adaptive rate.",
    reading=f"M is at least c log T, for any fixed c > 0, and Delta is positive. {DROPPED}",
    given=(*KEPT, "Delta > 0", "c > 0", "M >= c*log(T)"),
    fixed=["c"],
    states=f"{REGRET} <~ {OPTIMAL}",
    uses=["theorem2"],
)

two_batches = on_grid(
    id="geometric.two-batches",
    where="Section 4.2, after Theorem 2",
    says="With M = 2 and Delta = 1, the geometric grid has regret of order at most sqrt(T).",
    reading="A claim about the policy. Theorem 2's rate is sqrt(T log T) there, so we go back to "
    "Proposition 1.",
    given=(*KEPT, *FEW, "M == 2", "Delta == 1"),
    states=f"{REGRET} <~ sqrt(T)",
    uses=["theorem2"],
)

worst_case = on_grid(
    id="geometric.worst-case",
    where="Section 4.2, after Theorem 2",
    says="On the geometric grid, the worst regret is of order at most T^((M + 1)/(2M)), times a "
    "power of a logarithm.",
    reading=f"The supremum is over Theorem 2's gaps, from 0 to 1. {DROPPED}",
    states=f"{REGRET} <~ {WORST}",
    uses=["theorem2"],
)

minimax_rate = on_grid(
    id="geometric.minimax-rate",
    where="Section 4.2, after Theorem 2",
    says="With M at least log(T/log T), the geometric grid has the minimax rate sqrt(T).",
    reading="Theorem 2 assumes the opposite inequality, but its bound holds without it. " + DROPPED,
    given=(*KEPT, "M >= log(T/log(T))"),
    states=f"{REGRET} <~ sqrt(T)",
    uses=["geometric.worst-case"],
)
