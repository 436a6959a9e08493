"""The vocabulary of Section 3: a grid, the policy's regret on it, tau(Delta) and m(Delta).

The grid is a free sequence t(j), with t(0) = 0 and t(M) = T. A claim about one particular
grid adds a hypothesis that fixes t(j) for 1 <= j <= M - 1.

tau(Delta) and m(Delta) are the integer variables `tau` and `m`, carried with the hypotheses
TAU and FIRST_LOOK. Exactly one pair of integers meets these for each gap and each grid, so a
claim that carries them is no narrower than one that does not. Unlike a recurrence that searches
for the first index, they can be checked at a horizon of any size.

A claim that cites Proposition 1 takes `define=DEFINE`, `given=SETTING` and `integer=INTEGERS`,
and adds its own to each.
"""

from proofs_check.claims import Assumption

#: The times of the grid.
TIMES = "free t(j)"

#: The regret of Figure 1's policy on the grid t(j): its supremum over all pairs of standardised
#: sub-Gaussian arms with gap Delta, and over all ways to break ties. It does not name its grid,
#: so no citation may put another sequence in place of t; a test holds the claims to that.
REGRET = "quantity R(Delta, T, M)"

#: The smallest gap that the test is expected to detect after n pulls, in the claim's T.
DETECTABLE = "detectable(n) = 16*sqrt(log(2*T/n)/n)"

DEFINE = (TIMES, REGRET, DETECTABLE)

INCREASING = "forall(j, implies(integer(j) and 1 <= j <= M, t(j - 1) < t(j)))"
#: Figure 1's input: M batches, none empty, all but the last of even length.
GRID = (
    "2 <= M <= T",
    "t(0) == 0",
    "t(M) == T",
    INCREASING,
    "forall(j, implies(integer(j) and 1 <= j <= M - 1, integer(t(j)/2)))",
)

#: The gaps of Proposition 1.
GAP = "0 <= Delta <= 1"

#: tau is the smaller of T and the first n with Delta >= detectable(n). As detectable(n)
#: decreases, it is enough to look one step back.
TAU = (
    "1 <= tau <= T",
    "implies(tau < T, Delta >= detectable(tau))",
    "implies(tau > 1, Delta < detectable(tau - 1))",
)

#: Equation (3): m is the first index with t(m) >= tau, or M - 1 if there is none before it.
FIRST_LOOK = (
    "1 <= m <= M - 1",
    "t(m - 1) < tau",
    "implies(m < M - 1, tau <= t(m))",
)

SETTING = (*GRID, GAP, *TAU, *FIRST_LOOK)
INTEGERS = ("T", "M", "tau", "m")

#: A point that meets SETTING.
EXAMPLE = {"T": "100", "M": "2", "t(j)": "50*j", "Delta": "1/2", "tau": "100", "m": "1"}

regret_range = Assumption(
    id="assume.regret-range",
    where="Section 2.2",
    says="Regret is the gap times the expected number of pulls of the worse arm, from 0 to T.",
    define=(TIMES, REGRET),
    given=(*GRID, "Delta >= 0"),
    integer=("T", "M"),
    states="0 <= R(Delta, T, M) <= T*Delta",
)
