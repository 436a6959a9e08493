"""Sections 3.1 and 3.2: the chances that the test, or going for broke, errs."""

from dataclasses import replace
from functools import partial

import bounds
from proofs_check.claims import AtMost, Cases, Claim, Have, Repair, Use
from proofs_check.paper.lemma_b1.model import CROSS, LEVEL, TAIL, probability
from proofs_check.paper.lemma_b1.proofs import chernoff, maximal
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import DETECTABLE
from proofs_check.paper.section3 import claims
from proofs_check.paper.section3.claims import EVEN_TIME
from proofs_check.paper.section3.lemmas import detectable_decreases
from proofs_check.paper.section3.model import (
    BROKE,
    MISS_NEEDS_ERROR,
    OUTSIDE,
    RADIUS,
    WRONG,
    WRONG_NEEDS_ERROR,
    centred_rewards,
    miss_union,
    pooled_rewards,
    wrong_union,
)
from proofs_check.readers.formulas import text

experiments = Experiments("section3")

_DETECTED_EXAMPLE = {"T": "10000", "t": "2500", "Delta": "1/2"}

eq1 = replace(
    claims.eq1,
    proof=[
        Have("forall(s, implies(1 <= s <= n, level(s, T) <= radius(s)))"),
        AtMost("P_cross(n, T)", by=centred_rewards.at(c="T")),
        AtMost("4*n/T", by=maximal.repaired.at(tau="n", delta="4*n/T")),
    ],
    experiment=experiments.intervals,
)

partition = Claim(
    id="lemma1.ii.partition",
    step_of="lemma1.ii",
    where="Lemma 1, statement",
    says="Every time at which the gap is not yet detectable precedes every time at which it is.",
    define=[DETECTABLE],
    given=["1 <= s <= T", "1 <= t <= T", "detectable(t) <= Delta < detectable(s)"],
    integer=["s", "t", "T"],
    states="s < t",
    proof=[Cases("t <= s", then=[Use(detectable_decreases.at(r="t", n="s"))])],
    example={**_DETECTED_EXAMPLE, "s": "2"},
)

radii = Claim(
    id="lemma1.i.radii",
    step_of="lemma1.i",
    where="Lemma 1 (i), proof",
    says="Four radii at t/2 pulls are 16 sqrt(log(2T/t)/t), so the third event is empty.",
    define=[RADIUS, DETECTABLE],
    given=["2 <= t <= T"],
    integer=["t", "T"],
    states="4*radius(t/2) == detectable(t)",
)

miss_inclusion = Claim(
    id="lemma1.i.inclusion",
    step_of="lemma1.i",
    where="Lemma 1 (i), proof",
    says="If the test does not name the better arm, one of three events occurs.",
    reading="The better arm's empirical mean is off by x, the worse arm's by y; B is the radius.",
    given=["Delta + x - B <= y + B"],
    states="x <= -B or y >= B or Delta < 2*B + 2*B",
)

lemma1_i = replace(
    claims.lemma1_i,
    proof=[
        Have("Delta > 0", by=detectable_decreases.at(r="t", n="t")),
        Have("4*radius(t/2) <= Delta", by=radii),
        Have(
            f"forall(x, forall(y, {MISS_NEEDS_ERROR.replace('n/2', 't/2')}))",
            by=miss_inclusion.at(B="radius(t/2)"),
        ),
        AtMost("2*P_outside(t/2, T)", by=miss_union.at(n="t")),
        AtMost("2*(2*t/T)", by=eq1.at(n="t/2")),
    ],
    example=_DETECTED_EXAMPLE,
    experiment=experiments.missed_detection,
)

wrong_inclusion = Claim(
    id="lemma1.ii.inclusion",
    step_of="lemma1.ii",
    where="Lemma 1 (ii), proof",
    says="If the test names the worse arm, one of the empirical means is off by its radius.",
    reading=miss_inclusion.reading,
    given=["Delta > 0"],
    states=WRONG_NEEDS_ERROR,
)

pulls = Claim(
    id="lemma1.ii.pulls",
    step_of="lemma1.ii",
    where="Lemma 1 (ii), last display of the proof",
    says="Equation (1), taken at tau = t, gives the bound 2t/T.",
    reading=(
        "The left side is the bound of (1), with n for its tau, and t is the first look at which "
        "the gap is detectable. The displayed bound is true; only the value of tau is misprinted."
    ),
    given=[*EVEN_TIME, "n == t"],
    integer=["n", "t", "T"],
    states=f"{text(bounds.eq1().bound)} <= 2*t/T",
    witness={"n": "2", "t": "2", "T": "10"},
    repair=Repair(
        why="Each arm has had t/2 pulls, so (1) is to be taken at tau = t/2, as in part (i).",
        given=[*EVEN_TIME, "n == t/2"],
    ),
)

never_wrong = Claim(
    id="aux.wrong-by-time",
    says="Some test up to time n names the worse arm with probability at most 4n/T, at any gap.",
    define=[LEVEL, CROSS, RADIUS, OUTSIDE, WRONG],
    given=["0 <= n <= T", "T >= 2", "integer(n/2)", "Delta > 0"],
    integer=["n", "T"],
    states="P_wrong(n, Delta, T) <= 4*n/T",
    proof=[
        Have(f"forall(B, forall(x, forall(y, {WRONG_NEEDS_ERROR})))", by=wrong_inclusion),
        Use(wrong_union),
        Cases(
            "n >= 2",
            then=[Use(eq1.at(n="n/2"))],
            otherwise=[
                Have("n == 0"),
                Use(centred_rewards.at(n="0", c="T"), probability.at(n="0", c="T")),
            ],
        ),
    ],
)

lemma1_ii = replace(
    claims.lemma1_ii,
    proof=[
        Have("Delta > 0", by=detectable_decreases.at(r="t", n="t")),
        Have("s < t", proof=[Cases("s > 0", then=[Use(partition)])]),
        AtMost("4*s/T", by=never_wrong.at(n="s")),
    ],
    example={**_DETECTED_EXAMPLE, "s": "2"},
    experiment=experiments.wrong_detection,
)

lemma2_sharper = Claim(
    id="lemma2.sharper",
    where="Lemma 2, and Section 4.3",
    says="Lemma 2 holds with 8 in place of 16, which is the form that Section 4.3 uses.",
    reading=(
        "We apply Lemma B.1 once, to both arms' rewards "
        "together; applying it to each arm in turn would give 2 exp(-t Delta^2/16)."
    ),
    ours=True,
    define=[TAIL, BROKE],
    given=[*EVEN_TIME, "Delta > 0"],
    integer=["t", "T"],
    states="P_broke(t, Delta) <= exp(-t*Delta^2/8)",
    proof=[
        AtMost("P_tail(t, Delta/2)", by=pooled_rewards.at(n="t")),
        AtMost("exp(-t*(Delta/2)^2/2)", by=chernoff.at(x="Delta/2")),
    ],
    experiment=partial(experiments.going_for_broke, 8),
)

lemma2 = replace(
    claims.lemma2,
    proof=[AtMost("exp(-t*Delta^2/8)", by=lemma2_sharper)],
    experiment=partial(experiments.going_for_broke, 16),
)

CLAIMS = (
    eq1,
    lemma1_i,
    miss_inclusion,
    radii,
    lemma1_ii,
    partition,
    wrong_inclusion,
    pulls,
    lemma2,
    lemma2_sharper,
)
