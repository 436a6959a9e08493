"""Lemma B.4: our proof, and each step of the printed one."""

from dataclasses import replace

from proofs_check.claims import Claim, Have, Repair, Use
from proofs_check.paper.lemma_b4 import claims
from proofs_check.paper.lemma_b4.claims import NEEDED
from proofs_check.paper.lemma_b4.lemmas import (
    INNER,
    WEAK,
    exponent_grows,
    exponential_wins,
    inner_bounds,
    inner_size,
    power,
    powers_at_most_two,
    powers_compare,
    scaled,
    upper_logarithm,
    weak_scale,
)
from proofs_check.paper.minimax.parameter import (
    ELL,
    EXAMPLE,
    INTEGERS,
    LEMMA,
    alpha_range,
    logarithm_of,
)
from proofs_check.paper.notation import MINIMAX_A, S

_NOTATION = (S, MINIMAX_A, ELL)
_PROOF = "Proof of Lemma B.4"
_FROM_THREE = ("3 <= M <= T", WEAK[1])
_LEMMA_FROM_THREE = ("3 <= M <= T", LEMMA[1])
_THREE = {"T": "10^21", "M": "3"}
_LEFT_OF_B5 = "15^S(M - 1)*(2*T)^S(M - 2)*ell^(S(M - 3)*S(M - 2)/4)"
_LAST_LINE = "2250*log((2*T)^(2^(1 - M))) <= (2*T)^(2^(1 - M))"

lower = replace(
    claims.lower,
    example=EXAMPLE,
    proof=[
        Use(alpha_range, weak_scale, inner_bounds, power),
        Use(
            powers_compare.at(
                y="log(2*T/a^S(M - 5))", z="log((2*T)^(15/(2^M - 1)))", s="S(M - 3)/4"
            )
        ),
    ],
)

lower_power = Claim(
    id="lemmaB4.lower.power",
    step_of="lemmaB4.lower",
    where=f"{_PROOF}, first display",
    says="Raising a to the power S(M - 1) leaves 2T times a power of the logarithm.",
    define=_NOTATION,
    given=_FROM_THREE,
    integer=INTEGERS,
    states="a^S(M - 1) == 2*T*ell^(S(M - 3)/4)",
    example=_THREE,
    proof=[Use(power)],
)

lower_sixteen = Claim(
    id="lemmaB4.lower.factor-16",
    step_of="lemmaB4.lower",
    where=f"{_PROOF}, first display",
    says="That is at least 2T (16 ell)^(1/4), where ell is the logarithm, and so at least 2T.",
    define=[S, ELL],
    given=_FROM_THREE,
    integer=INTEGERS,
    states="2*T*ell^(S(M - 3)/4) >= 2*T*(16*15/(2^M - 1)*log(2*T))^(1/4) >= 2*T",
    witness=_THREE,
    repair=Repair(
        why="The chain holds without the factor 16, which the proof does not need.",
        states="2*T*ell^(S(M - 3)/4) >= 2*T*(15/(2^M - 1)*log(2*T))^(1/4) >= 2*T",
        example=_THREE,
        proof=[
            Use(alpha_range, weak_scale),
            Have("S(M - 3) >= 1"),
            Use(exponent_grows.at(z="ell", s="1/4", r="S(M - 3)/4")),
        ],
    ),
)

lower_root = Claim(
    id="lemmaB4.lower.root",
    step_of="lemmaB4.lower",
    where=_PROOF,
    says="So a is at least (2T)^(1/S(M - 1)).",
    define=[S, MINIMAX_A],
    given=_FROM_THREE,
    integer=INTEGERS,
    states="a >= (2*T)^(1/S(M - 1))",
    example=_THREE,
    proof=[
        Use(alpha_range, weak_scale),
        Use(
            exponent_grows.at(
                T="(2*T)^(1/S(M - 1))",
                z=ELL.removeprefix("ell = "),
                s="0",
                r="1/4 - 3/(4*(2^M - 1))",
            )
        ),
    ],
)

lower_exponent = Claim(
    id="lemmaB4.lower.exponent",
    step_of="lemmaB4.lower",
    where=f"{_PROOF}, second display",
    says="The exponent 15/(2^M - 1) inside the logarithm is rewritten as 1 - S(M - 5)/S(M - 1).",
    reading="S(k) is 0 for k < 0, as Lemma B.3 defines it. The two exponents agree from M = 4 "
    "on, and would at M = 3 if the closed form 2 - 2^-k were continued to k = -2.",
    define=_NOTATION,
    given=_FROM_THREE,
    integer=INTEGERS,
    states=f"a^S(M - 1) == 2*T*{INNER}^(S(M - 3)/4)",
    witness=_THREE,
    repair=Repair(
        why="At M = 3 the exponents are 15/7 and 1, so the equality is an inequality, "
        "in the direction that the proof needs.",
        states=f"a^S(M - 1) >= 2*T*{INNER}^(S(M - 3)/4)",
        example=_THREE,
        proof=[
            Use(alpha_range, inner_size, power),
            Use(powers_compare.at(y=INNER, z="ell", s="S(M - 3)/4")),
        ],
    ),
)

lower_conclusion = Claim(
    id="lemmaB4.lower.conclusion",
    step_of="lemmaB4.lower",
    where=f"{_PROOF}, second display",
    says="That expression is at least the right side of (B.3).",
    define=[S, MINIMAX_A],
    given=_FROM_THREE,
    integer=INTEGERS,
    states=f"2*T*{INNER}^(S(M - 3)/4) >= {NEEDED}",
    example=_THREE,
    proof=[
        Use(alpha_range, weak_scale, inner_bounds),
        Use(powers_compare.at(y="log(2*T/a^S(M - 5))", z=INNER, s="S(M - 3)/4")),
    ],
)

upper = replace(
    claims.upper,
    example=EXAMPLE,
    proof=[Use(alpha_range, upper_logarithm, logarithm_of.at(y="15*a^S(M - 2)", z="2*T"))],
)

upper_reduction = Claim(
    id="lemmaB4.upper.reduction",
    step_of="lemmaB4.upper",
    where=f"{_PROOF}, (B.5)",
    says="Inequality (B.4) follows from (B.5), which is its power S(M - 1).",
    define=_NOTATION,
    given=["3 <= M <= T", f"{_LEFT_OF_B5} <= (2*T)^S(M - 1)"],
    integer=INTEGERS,
    states="15*a^S(M - 2) <= 2*T",
    example=_THREE,
    proof=[
        Use(alpha_range),
        Use(logarithm_of.at(y=_LEFT_OF_B5, z="(2*T)^S(M - 1)")),
        Use(logarithm_of.at(y="15*a^S(M - 2)", z="2*T")),
        Use(scaled.at(y="log(2*T) - log(15*a^S(M - 2))", c="S(M - 1)")),
    ],
)

upper_left_side = Claim(
    id="lemmaB4.upper.left-side",
    step_of="lemmaB4.upper",
    where=f"{_PROOF}, after (B.5)",
    says="The left side of (B.4) is smaller than 15^2 times the logarithm.",
    reading="As printed. The left side of (B.5) is larger still.",
    define=_NOTATION,
    given=_LEMMA_FROM_THREE,
    integer=INTEGERS,
    states="15*a^S(M - 2) <= 15^2*ell",
    witness=_THREE,
    repair=Repair(
        why="The quantity meant is the left side of (B.5) divided by (2T)^S(M - 2).",
        states=f"{_LEFT_OF_B5}/(2*T)^S(M - 2) <= 15^2*ell",
        example=_THREE,
        proof=[
            Use(alpha_range, weak_scale),
            Use(powers_at_most_two.at(z="ell", p="S(M - 1)", q="S(M - 3)", r="S(M - 2)")),
        ],
    ),
)

upper_constant = Claim(
    id="lemmaB4.upper.constant",
    step_of="lemmaB4.upper",
    where=f"{_PROOF}, last display",
    says="The exponent 15/(2^M - 1) is traded for 2^(1 - M) and the constant 2250.",
    define=[ELL],
    given=_LEMMA_FROM_THREE,
    integer=INTEGERS,
    states="15^2*ell <= 2250*log((2*T)^(2^(1 - M)))",
    example=_THREE,
    proof=[Use(alpha_range)],
)

upper_hypothesis = Claim(
    id="lemmaB4.upper.hypothesis",
    step_of="lemmaB4.upper",
    where=f"{_PROOF}, last sentence",
    says="The proof ends by using 2^M <= log(2T)/6, where the lemma assumes 2^M <= log(4T)/6.",
    given=_LEMMA_FROM_THREE,
    integer=INTEGERS,
    states="2^M <= log(2*T)/6",
    witness={"T": "2*10^20", "M": "3"},
    repair=Repair(
        why="The inequality that the proof needs also follows from the lemma's own hypothesis.",
        states=_LAST_LINE,
        example=_THREE,
        proof=[Use(alpha_range, exponential_wins.at(y="2^(1 - M)*log(2*T)"))],
    ),
)

upper_conclusion = Claim(
    id="lemmaB4.upper.conclusion",
    step_of="lemmaB4.upper",
    where=f"{_PROOF}, last sentence",
    says="With 2^M <= log(2T)/6, the last display is at most (2T)^(2^(1 - M)).",
    given=["3 <= M <= T", "2^M <= log(2*T)/6"],
    integer=INTEGERS,
    states=_LAST_LINE,
    example=_THREE,
    proof=[Use(exponential_wins.at(y="2^(1 - M)*log(2*T)"))],
)

CLAIMS = (
    lower,
    lower_power,
    lower_sixteen,
    lower_root,
    lower_exponent,
    lower_conclusion,
    upper,
    upper_reduction,
    upper_left_side,
    upper_constant,
    upper_hypothesis,
    upper_conclusion,
)
