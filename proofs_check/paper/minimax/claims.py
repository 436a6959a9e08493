"""Section 4.3 as printed: the minimax grid, Theorem 3, and the count of switches."""

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.minimax.lemmas import AT_GAP, FORMULA
from proofs_check.paper.minimax.parameter import CHOICE, MOST_BATCHES, RATE, THEOREM
from proofs_check.paper.minimax.terms import ON_GRID
from proofs_check.paper.model import DETECTABLE, GRID, INTEGERS, REGRET, TIMES
from proofs_check.paper.notation import U
from proofs_check.readers.formulas import plain

#: The minimax grid of Theorem 3, with a gap.
DEFINE = (TIMES, U, DETECTABLE)
SETTING = (*THEOREM, CHOICE, *ON_GRID, *AT_GAP)
EARLY = (*SETTING, "m <= M - 2")
LOG_FACTOR = plain(bounds.minimax_log_factor())
THEOREM_3_A = "The parameter a is the one that the section goes on to choose, Theorem 3's."


RATE_USES = (
    "minimax.exploration",
    "theorem3.both-cases",
    "lemmaB3",
    "lemmaB4.lower",
    "lemmaB4.upper",
)
_ENOUGH = "M >= log(log(T))/log(2)"
_MOST = (*MOST_BATCHES, CHOICE, *ON_GRID, *AT_GAP)
SWITCHES = "quantity switches(j, T, M)"
ORDERED_REGRET = "quantity R_halves(Delta, T, M)"
SWITCHING = "Section 4.3, last paragraph"


go_for_broke = Claim(
    id="minimax.go-for-broke",
    where="Section 4.3, first paragraph",
    says="The supremum of T Delta exp(-t Delta^2/8) over the gaps is 2T/sqrt(e t).",
    reading="Here t is t(M - 1). The supremum is stated as a bound that Delta = 2/sqrt(t) attains; "
    "that gap is at most 1 once t >= 4.",
    define=["cost(Delta) = T*Delta*exp(-t*Delta^2/8)"],
    given=["T >= 2", "t > 0", "Delta >= 0"],
    states="cost(Delta) <= 2*T/sqrt(e*t) and cost(2/sqrt(t)) == 2*T/sqrt(e*t)",
)

fits = Claim(
    id="minimax.fits",
    where="Section 4.3, (6) and Theorem 3",
    says="Under Theorem 3's hypothesis, every point of the minimax grid exists and lies below T.",
    define=[U],
    given=[*THEOREM, CHOICE, "1 <= m <= M - 1"],
    integer=["T", "M", "m"],
    states="2 <= even_floor(u(m, a, 2*T)) < T",
    uses=["lemmaB4.upper"],
)

valid_grid = Claim(
    id="minimax.is-grid",
    where="Section 4.3, after (6)",
    says="The rounded points are even and increase, so Proposition 1 applies to them.",
    reading="The paper takes this for granted. " + THEOREM_3_A,
    define=[TIMES, U],
    given=[*THEOREM, CHOICE, *ON_GRID],
    integer=["T", "M"],
    states=" and ".join(GRID[3:]),
)

exploration = Claim(
    id="minimax.exploration",
    where="Section 4.3, display after (6)",
    says="When m <= M - 2, Delta t(m) is at most 16a.",
    reading=THEOREM_3_A,
    define=DEFINE,
    given=EARLY,
    integer=INTEGERS,
    states="Delta*t(m) <= 16*a",
)

log_factor = Claim(
    id="minimax.log-factor",
    where="Section 4.3, display before Theorem 3",
    says="With M = floor(log2(log(2T)/6)), the logarithmic factor of a is at most 2.",
    given=MOST_BATCHES,
    integer=["T", "M"],
    states=f"{LOG_FACTOR} <= 2",
)

theorem3 = Claim(
    id="theorem3",
    where="Theorem 3",
    says="On the minimax grid, regret is of order T^(1/S(M - 1)) up to a logarithm, at every gap.",
    reading="The constant is absolute: it depends on neither M nor the gap.",
    define=[*DEFINE, REGRET],
    given=SETTING,
    integer=INTEGERS,
    states=f"R(Delta, T, M) <~ {RATE}",
    uses=["proposition1", "minimax.go-for-broke", *RATE_USES],
)

optimal_rate = Claim(
    id="theorem3.optimal-rate",
    where="Theorem 3, last clause",
    says="From M = log2(log T) on, the formula for the rate is of order sqrt(T).",
    reading="The clause read as a statement about the formula alone.",
    given=["2 <= M <= T", _ENOUGH],
    integer=["T", "M"],
    states=f"{RATE} <~ sqrt(T)",
)

enough_batches = Claim(
    id="minimax.enough-batches",
    where="Section 4.3, before Theorem 3",
    says="With M = floor(log2(log(2T)/6)), which is at most floor(log2(log T)), "
    "Proposition 1's formula is of order sqrt(T).",
    define=DEFINE,
    given=_MOST,
    integer=INTEGERS,
    states=f"M <= floor(log(log(T))/log(2)) and {FORMULA} <~ sqrt(T)",
    uses=["minimax.log-factor", "theorem3.both-cases"],
)

optimal = Claim(
    id="theorem3.optimal",
    where="Theorem 3, last clause",
    says="For M >= log2(log T), regret on the theorem's grid is of order sqrt(T).",
    reading="No such M meets the theorem's hypothesis. As the text before the theorem says, a "
    "policy with that many batches combines some: it runs the grid with M = "
    "floor(log2(log(2T)/6)). For the formula alone, see theorem3.optimal-rate.",
    define=[*DEFINE, REGRET],
    given=_MOST,
    integer=INTEGERS,
    states="R(Delta, T, M) <~ sqrt(T)",
    uses=["theorem3", "minimax.log-factor"],
)

switches = Claim(
    id="minimax.switches",
    where=SWITCHING,
    says="With the arms pulled in halves, the policy has of order log(log T) switches, "
    "and regret of order sqrt(T).",
    reading="The grid has M = floor(log2(log(2T)/6)) batches, the most that Theorem 3 allows.",
    define=[*DEFINE, REGRET, SWITCHES, ORDERED_REGRET],
    given=_MOST,
    integer=INTEGERS,
    states="switches(M, T, M) <~ log(log(T)) and R_halves(Delta, T, M) <~ sqrt(T)",
    uses=["theorem3", "theorem3.optimal", "minimax.log-factor"],
)
