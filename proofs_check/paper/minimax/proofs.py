"""Section 4.3 up to Theorem 3: the proofs, and the steps of the printed argument."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Claim, Have, Repair, Use
from proofs_check.paper.lemma_b3.lemmas import in_logs, z_above
from proofs_check.paper.lemma_b3.proofs import lemma as lemma_b3
from proofs_check.paper.lemma_b4.claims import NEEDED
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.minimax import claims
from proofs_check.paper.minimax.claims import DEFINE, EARLY, LOG_FACTOR, SETTING, THEOREM_3_A
from proofs_check.paper.minimax.lemmas import (
    FORMULA,
    exploration_cost,
    formula_cost,
    is_grid,
    next_time,
)
from proofs_check.paper.minimax.parameter import (
    CHOSEN_POINT,
    EXAMPLE,
    log_factor_in_logs,
    logarithm_of,
    scale_below,
)
from proofs_check.paper.minimax.points import (
    AT_ZERO_GAP,
    JUST_UNDETECTED,
    NARROW_GAP,
    ON_TWO_BATCHES,
    WIDE_GAP,
)
from proofs_check.paper.minimax.steps import condition_in_logs, peak, undetected
from proofs_check.paper.minimax.terms import CHOSEN, F, admissible, terms
from proofs_check.paper.model import DETECTABLE, GAP, INTEGERS, REGRET, TAU
from proofs_check.paper.notation import S, U
from proofs_check.paper.section3.proofs import proposition1

experiments = Experiments("minimax")

_TERMS_EXIST = (Use(admissible, terms.at(k="3", **CHOSEN)),)

go_for_broke = replace(
    claims.go_for_broke,
    example={"T": "8", "t": "4", "Delta": "1"},
    proof=[Use(peak.at(c="8"))],
)

go_for_broke_exponent = Claim(
    id="minimax.go-for-broke.exponent",
    where="Section 4.3, first paragraph",
    says="The supremum taken with /8 would also bound the go-for-broke term of Proposition 1.",
    reading="The paper does not say so, and what it prints is true: Lemma 2 also holds with /8 "
    "(lemma2.sharper). This shows why the section later needs a factor sqrt(2).",
    ours=True,
    given=["2 <= t < T", GAP],
    integer=["t", "T"],
    states="T*Delta*exp(-t*Delta^2/16) <= 2*T/sqrt(e*t)",
    witness={"T": "100", "t": "32", "Delta": "1/2"},
    repair=Repair(
        why="With /16 the supremum is sqrt(2) times larger, and the section uses that value later.",
        states="T*Delta*exp(-t*Delta^2/16) <= 2*sqrt(2)*T/sqrt(e*t)",
        example={"T": "100", "t": "32", "Delta": "1/2"},
        proof=[Use(peak.at(c="16"))],
    ),
)

fits = replace(
    claims.fits,
    example={**CHOSEN_POINT, "m": "1"},
    proof=[Use(admissible, terms.at(k="m", **CHOSEN))],
)

valid_grid = replace(
    claims.valid_grid,
    example=ON_TWO_BATCHES,
    proof=[Use(admissible, is_grid.at(**CHOSEN))],
)

early_regret = Claim(
    id="theorem3.early-look",
    step_of="theorem3",
    where="Section 4.3, after (6)",
    says="When m <= M - 2, Proposition 1 bounds regret by 9 Delta t(m).",
    define=[*DEFINE, REGRET],
    given=EARLY,
    integer=INTEGERS,
    states="R(Delta, T, M) <= 9*Delta*t(m)",
    example=WIDE_GAP,
    uses=["proposition1"],
    experiment=partial(experiments.regret_at_early_looks, 9),
    proof=[Use(valid_grid, proposition1)],
)

exploration = replace(
    claims.exploration,
    witness=JUST_UNDETECTED,
    refutation=_TERMS_EXIST,
    repair=Repair(
        why="Rounding t(m - 1) down adds at most 33. The bound then holds for m = M - 1 too.",
        given=SETTING,
        states="Delta*t(m) <= 16*a + 33",
        example=AT_ZERO_GAP,
        proof=[Use(admissible, exploration_cost.at(**CHOSEN))],
    ),
)

exploration_inverse = Claim(
    id="minimax.exploration.inverse",
    step_of="minimax.exploration",
    where="Section 4.3, display after (6)",
    says="The gap that n pulls detect is 16a/f(n), so Delta f(tau - 1) is at most 16a.",
    define=[F, DETECTABLE],
    given=["a > 0", GAP, *TAU, "tau >= 2"],
    integer=["T", "tau"],
    states="detectable(tau) == 16*a/f(tau) and Delta*f(tau - 1) <= 16*a",
    example={"a": "1", "T": "100", "Delta": "0", "tau": "100"},
    uses=["tau.at-least-2"],
    proof=[Use(undetected.at(n="tau - 1")), Have("log(2*T/tau) > 0")],
)

exploration_rounding = Claim(
    id="minimax.exploration.rounding",
    step_of="minimax.exploration",
    where="Section 4.3, display after (6)",
    says="When m <= M - 2, Delta t(m) is at most Delta f(tau - 1).",
    reading=THEOREM_3_A,
    define=[*DEFINE, F],
    given=EARLY,
    integer=INTEGERS,
    states="Delta*t(m) <= Delta*f(tau - 1)",
    witness=JUST_UNDETECTED,
    refutation=_TERMS_EXIST,
    repair=Repair(
        why="The time t(m) comes from u(m - 1), which can exceed t(m - 1) by almost 2. "
        "So tau + 1 is needed in place of tau - 1.",
        states="Delta*t(m) <= Delta*f(tau + 1)",
        example=WIDE_GAP,
        proof=[Use(admissible, next_time.at(**CHOSEN))],
    ),
)

broke_condition = Claim(
    id="theorem3.go-for-broke",
    step_of="theorem3",
    where="Section 4.3, after the display of 16a",
    says="If a is at least 2 sqrt(2) T/(16 sqrt(e t)), the go-for-broke term is at most 16a.",
    reading="Here t is t(M - 1).",
    given=["T >= 2", "t > 0", GAP, "a >= 2*sqrt(2)*T/(16*sqrt(e*t))"],
    states="T*Delta*exp(-t*Delta^2/16) <= 16*a",
    example={"T": "8", "t": "4", "Delta": "1", "a": "4"},
    proof=[Use(peak.at(c="16")), Have("T*Delta*exp(-t*Delta^2/16) <= 2*sqrt(2)*T/sqrt(e*t)")],
)

both_cases = Claim(
    id="theorem3.both-cases",
    step_of="theorem3",
    where="Section 4.3, after the display of 16a",
    says="So in both cases Proposition 1 bounds regret by 16a.",
    reading="This is about Proposition 1's formula, the only bound on regret that the argument "
    "has. It leaves open whether regret itself is at most 16a.",
    define=DEFINE,
    given=SETTING,
    integer=INTEGERS,
    states=f"{FORMULA} <= 16*a",
    uses=["proposition1", "minimax.exploration"],
    witness=NARROW_GAP,
    repair=Repair(
        why="Proposition 1's factor 9 makes 144a; rounding and going for broke add less than 2a.",
        states=f"{FORMULA} <= 146*a",
        example=AT_ZERO_GAP,
        proof=[Use(admissible, formula_cost.at(**CHOSEN))],
    ),
)

last_point = Claim(
    id="theorem3.last-point",
    step_of="theorem3",
    where="Section 4.3, display after Lemma B.3 is cited",
    says="The last point of the grid is at least half of Lemma B.3's bound on u(M - 1).",
    reading="As in Lemma B.3, a is at least 1. The last point is at least 2, as on any grid.",
    define=[S, U],
    given=["2 <= M <= T", "a >= 1", "15*a^S(M - 2) <= 2*T", "even_floor(u(M - 1, a, 2*T)) >= 2"],
    integer=["T", "M"],
    states="even_floor(u(M - 1, a, 2*T)) >= u(M - 1, a, 2*T)/2 "
    ">= a^S(M - 2)/(30*log(2*T/a^S(M - 5))^(S(M - 3)/2))",
    example={"T": "100", "M": "2", "a": "10"},
    uses=["lemmaB3"],
    proof=[
        Use(in_logs.at(k="M - 2", b="2*T"), z_above.at(j="M - 5", k="M - 2", b="2*T")),
        Use(lemma_b3.at(k="M - 1", b="2*T")),
    ],
)

condition = Claim(
    id="theorem3.condition",
    step_of="theorem3",
    where="Section 4.3, the two conditions on a",
    says="With that bound on the last point t, the first condition on a gives the one asked for.",
    define=[S],
    given=[
        "M >= 2",
        "T >= 2",
        "a > 0",
        "log(2*T/a^S(M - 5)) > 0",
        "t >= a^S(M - 2)/(30*log(2*T/a^S(M - 5))^(S(M - 3)/2))",
        f"a^S(M - 1) >= {NEEDED}",
    ],
    integer=["M"],
    states="a >= 2*sqrt(2)*T/(16*sqrt(e*t))",
    example={"M": "2", "T": "8", "a": "4", "t": "4"},
    proof=[Use(condition_in_logs.at(s="S(M - 2)", r="S(M - 3)", z="log(2*T/a^S(M - 5))"))],
)

log_factor = replace(
    claims.log_factor,
    witness={"T": "10^50", "M": "4"},
    repair=Repair(
        why="The factor is bounded, which is all that the argument needs, but by 180^(1/4) < 3.67.",
        states=f"{LOG_FACTOR} <= 180^(1/4)",
        example=EXAMPLE,
        proof=[
            Use(scale_below, log_factor_in_logs.at(s="1/(2^M - 1)", x="log(2*T)/(2^M - 1)")),
            Use(logarithm_of.at(y=LOG_FACTOR, z="180^(1/4)")),
        ],
    ),
)

CLAIMS = (
    go_for_broke,
    go_for_broke_exponent,
    fits,
    valid_grid,
    early_regret,
    exploration,
    exploration_inverse,
    exploration_rounding,
    broke_condition,
    both_cases,
    last_point,
    condition,
    log_factor,
)
