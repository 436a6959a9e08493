"""Section 3.3: the proofs on tau(Delta) and Proposition 1, and the printed steps."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import AtMost, Cases, Claim, Have, Instance, Repair, Use
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import (
    DEFINE,
    DETECTABLE,
    EXAMPLE,
    INTEGERS,
    SETTING,
    TAU,
    TIMES,
    regret_range,
)
from proofs_check.paper.section3 import claims
from proofs_check.paper.section3 import errors as section3_errors
from proofs_check.paper.section3.claims import EQ2
from proofs_check.paper.section3.errors import lemma1_i, lemma1_ii, lemma2, never_wrong
from proofs_check.paper.section3.lemmas import (
    detectable_decreases,
    grid_look,
    ordered,
    tau_is_least,
    undetected_is_early,
)
from proofs_check.paper.section3.model import BROKE, MISS, WRONG, regret_split

experiments = Experiments("section3")

_PROOF = "Proposition 1, proof"
_TAU_EXAMPLE = {"T": "100", "Delta": "1/2", "tau": "100"}

#: A point of SETTING at which the gap is detected before the last look.
_EARLY = {"T": "10000", "M": "4", "t(j)": "2500*j", "Delta": "2/5", "tau": "3024", "m": "2"}

tau_at_least_2 = replace(
    claims.tau_at_least_2,
    proof=[Cases("tau <= 1", then=[Have("tau == 1"), Have("detectable(1) > 1")])],
    example=_TAU_EXAMPLE,
)

eq2 = replace(
    claims.eq2,
    witness={"T": "430", "Delta": "9/10", "tau": "317"},
    repair=Repair(
        why="Rounding up to a whole number of pulls adds less than 1.",
        given=["T >= 2", "0 < Delta <= 1", *TAU],
        states=f"tau < {EQ2} + 1",
        proof=[Use(tau_at_least_2), Use(undetected_is_early.at(n="tau - 1"))],
        example=_TAU_EXAMPLE,
    ),
)

cases = Claim(
    id="proposition1.cases",
    step_of="proposition1",
    where=_PROOF,
    says="The two cases of the proof, t(m) < M - 1 and t(m) = M - 1, cover every grid.",
    define=[TIMES, DETECTABLE],
    given=SETTING,
    integer=INTEGERS,
    states="t(m) < M - 1 or t(m) == M - 1",
    witness=EXAMPLE,
    repair=Repair(
        why="A misprint: it is the index m, not the time t(m), that is compared with M - 1.",
        states="m < M - 1 or m == M - 1",
        example=EXAMPLE,
    ),
)

_RUN = ("1 <= k <= M - 1", "abs(phi(k)) == 1")
_WORSE_PULLS = "if(phi(k) > 0, t(k)/2, T - t(k)/2)"
_RUN_GIVEN = (
    *SETTING,
    "m < M - 1",
    *_RUN,
    "forall(i, implies(integer(i) and 1 <= i < k, phi(i) == 0))",
    "not (k < m and phi(k) == -1)",
)

eq5 = Claim(
    id="proposition1.eq5",
    step_of="proposition1",
    where=f"{_PROOF}, (5)",
    says=(
        "Outside the two events in (5), a run of the policy pulls the worse arm at most t(m)/2 "
        "times."
    ),
    reading=(
        "This is the inequality of which (5) is the expectation. The decision phi(j) at look j "
        "is 1 for the better arm, -1 for the worse and 0 for neither, and the run commits at look "
        "k. The second event, as printed, asks that the test before look m name the worse arm, so "
        "a run that is still undecided after look m lies in neither event."
    ),
    define=[TIMES, DETECTABLE, "free phi(j)"],
    given=[*_RUN_GIVEN, "not (phi(m - 1) == -1 and phi(m) != 1)"],
    integer=[*INTEGERS, "k"],
    states=f"{_WORSE_PULLS} <= t(m)/2",
    witness={**_EARLY, "k": "3", "phi(j)": "if(j < 3, 0, 1)"},
    experiment=partial(experiments.decomposition, as_printed=True),
    repair=Repair(
        why=(
            "The second event should be A(m - 1) and C(m), in place of B(m - 1) and C(m): no test "
            "decides before look m, and that one does not name the better arm."
        ),
        given=[*_RUN_GIVEN, "not (k >= m and phi(m) != 1)"],
        proof=[
            Have("k <= m", by=Instance("i", "m")),
            Have("phi(k) == 1"),
            Use(ordered.at(i="k", k="m")),
        ],
        example={**_EARLY, "k": "2", "phi(j)": "if(j < 2, 0, 1)"},
        experiment=partial(experiments.decomposition, as_printed=False),
    ),
)

bracket = Claim(
    id="proposition1.bracket",
    step_of="proposition1",
    where=_PROOF,
    says="When m < M - 1, the gap is detectable at look m and not at the look before.",
    reading="For m = 1 there is no look before, and the second bound is read as infinite.",
    define=[TIMES, DETECTABLE],
    given=[*SETTING, "m < M - 1"],
    integer=INTEGERS,
    states="detectable(t(m)) <= Delta and implies(t(m - 1) > 0, Delta < detectable(t(m - 1)))",
    proof=[
        Use(grid_look.at(k="m")),
        Have("detectable(t(m)) <= Delta", by=detectable_decreases.at(r="tau", n="t(m)")),
        Cases("t(m - 1) > 0", then=[Use(tau_is_least.at(r="t(m - 1)"))]),
    ],
    example=_EARLY,
)

nine = Claim(
    id="proposition1.nine",
    step_of="proposition1",
    where=_PROOF,
    says="Exploring costs 1/2 and each kind of error 4, in units of Delta t(m): at most 9 in all.",
    reading="Here n is t(m), and p and q are the chances of the two events in (5).",
    given=["Delta >= 0", "0 < n <= T", "p <= 4*n/T", "q <= 4*n/T"],
    states="n*Delta/2 + T*Delta*(p + q) <= 9*Delta*n",
)

last_case = Claim(
    id="proposition1.last-case",
    step_of="proposition1",
    where=f"{_PROOF}, last paragraph",
    says="When m = M - 1, the same arguments bound the chance of an early wrong decision.",
    reading=(
        "The gap may then be detectable at no look, so Lemma 1 (ii) does not apply as stated. We "
        "read the same arguments as those of its proof, which does not use that hypothesis."
    ),
    uses=["lemma1.ii", "lemma2"],
    define=[TIMES, DETECTABLE, WRONG],
    given=[*SETTING, "m == M - 1", "Delta > 0"],
    integer=INTEGERS,
    states="P_wrong(t(m - 1), Delta, T) <= 4*t(m)/T",
    proof=[Use(grid_look.at(k="m")), AtMost("4*t(m - 1)/T", by=never_wrong.at(n="t(m - 1)"))],
    example=EXAMPLE,
    experiment=experiments.wrong_before_last_look,
)

_WRONG, _MISS = "P_wrong(t(m - 1), Delta, T)", "P_miss(t(m), Delta, T)"
_ERROR = "exp(-t(m)*Delta^2/16)"

early_regret = Claim(
    id="aux.regret-detected",
    says="Proposition 1 when the gap is detectable before the last look.",
    define=[*DEFINE, MISS, WRONG, BROKE],
    given=[*SETTING, "Delta > 0", "m < M - 1"],
    integer=INTEGERS,
    states="R(Delta, T, M) <= 9*Delta*t(m)",
    proof=[
        Use(grid_look.at(k="m"), bracket),
        Use(lemma1_i.at(t="t(m)"), lemma1_ii.at(s="t(m - 1)", t="t(m)")),
        AtMost(f"t(m)*Delta/2 + T*Delta*({_WRONG} + {_MISS})", by=regret_split.at(k="m")),
        AtMost("9*Delta*t(m)", by=nine.at(n="t(m)", p=_WRONG, q=_MISS)),
    ],
    example=_EARLY,
)

late_regret = Claim(
    id="aux.regret-broke",
    says="Proposition 1 when m = M - 1.",
    define=[*DEFINE, MISS, WRONG, BROKE],
    given=[*SETTING, "Delta > 0", "m == M - 1"],
    integer=INTEGERS,
    states=f"R(Delta, T, M) <= 9*Delta*t(m) + T*Delta*{_ERROR}",
    proof=[
        Use(grid_look.at(k="m"), last_case),
        AtMost(
            f"t(m)*Delta/2 + T*Delta*{_WRONG} + T*Delta*P_broke(t(m), Delta)",
            by=regret_split.at(k="m"),
        ),
        AtMost(
            "9*Delta*t(m) + T*Delta*P_broke(t(m), Delta)", by=nine.at(n="t(m)", p=_WRONG, q="0")
        ),
        AtMost(f"9*Delta*t(m) + T*Delta*{_ERROR}", by=lemma2.at(t="t(m)")),
    ],
    example=EXAMPLE,
)


proposition1 = replace(
    claims.proposition1,
    proof=[
        Cases(
            "Delta > 0",
            then=[Cases("m < M - 1", then=[Use(early_regret)], otherwise=[Use(late_regret)])],
            otherwise=[Have("Delta == 0"), Use(regret_range)],
        )
    ],
    example=EXAMPLE,
    experiment=experiments.regret_bound,
)

CLAIMS = (
    *section3_errors.CLAIMS,
    tau_at_least_2,
    eq2,
    proposition1,
    cases,
    eq5,
    bracket,
    nine,
    last_case,
)
