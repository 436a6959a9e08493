"""Section 4.2, before Theorem 2: the two displays for a geometric grid with any ratio a."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Cases, Claim, Have, Instance, Repair, Use
from proofs_check.paper.arithmetic.lemmas import FORMULA, decay, indicator, scaled, within_horizon
from proofs_check.paper.geometric import claims
from proofs_check.paper.geometric.claims import (
    ANY_RATIO,
    EARLY_BOUND,
    LARGE,
    LATE_BOUND,
    POINTS,
    any_ratio,
)
from proofs_check.paper.geometric.lemmas import (
    early_tau,
    even_floor,
    large_enough,
    powers,
    same_power,
)
from proofs_check.paper.lemma_b2.claims import COST
from proofs_check.paper.lemma_b2.proofs import REACHES, go_for_broke, reaches
from proofs_check.paper.model import DEFINE

#: On the grid 4000, 4000^2, 10^8, a gap of 1 is detected at the first look.
_EARLY_EXAMPLE = {
    "T": "10^8",
    "M": "3",
    "a": "4000",
    "t(j)": "if(j < 1, 0, if(j < 2, 4000, if(j < 3, 4000^2, 10^8)))",
    "Delta": "1",
    "tau": "2857",
    "m": "1",
}

_step = partial(any_ratio, where="Section 4.2, before Theorem 2", step_of="geometric.constants")
_early = partial(_step, given=(*ANY_RATIO, "m <= M - 2"), example=_EARLY_EXAMPLE)
_late = partial(_step, given=(*ANY_RATIO, "m == M - 1", LARGE))

_point = Claim(
    id="aux.geometric-point",
    says="The point t(k) is within 2 of a^k, and at least half of it.",
    define=DEFINE[:1],
    given=["a >= 2", POINTS, "1 <= k <= M - 1"],
    integer=["k", "M"],
    states="a^k - 2 < t(k) <= a^k and a^k/2 <= t(k)",
    example={"a": "2", "t(j)": "2^j", "k": "1", "M": "2"},
    proof=[
        Use(powers.at(i="0")),
        Have("t(k) == even_floor(a^k)", by=Instance("j", "k")),
        Use(even_floor.at(x="a^k", p="t(k)")),
    ],
)

exploring = _early(
    id="geometric.constants.exploring",
    says="If m <= M - 2, Proposition 1's bound is at most 9 Delta a^m.",
    states=f"{FORMULA} <= 9*Delta*a^m",
    proof=[Use(_point.at(k="m"), scaled.at(x="t(m)", y="a^m", c="Delta"))],
)

previous_point = _early(
    id="geometric.constants.previous-point",
    says="9 Delta a^m is at most 9 a Delta tau, because the look before comes before tau.",
    states="9*Delta*a^m <= 9*a*Delta*tau",
    witness={
        "T": "10^6",
        "M": "7",
        "a": "2*(10^6/log(10^6))^(1/7)",
        "t(j)": "if(j < 1, 0, if(j < 2, 8, if(j < 3, 96, if(j < 4, 966, if(j < 5, 9572,"
        " if(j < 6, 94692, if(j < 7, 936654, 10^6)))))))",
        "Delta": "0.37797",
        "tau": "9573",
        "m": "5",
    },
    repair=Repair(
        why="The look before is a^(m - 1) rounded down, so a^(m - 1) is only known to be below "
        "tau + 1. The next inequality has room for the 1, and the constant 2304 stands.",
        given=ANY_RATIO,
        states="9*Delta*a^m <= 9*a*Delta*(tau + 1)",
        proof=[
            Have(
                "a^(m - 1) <= tau + 1",
                proof=[
                    Cases(
                        "m >= 2",
                        then=[
                            Use(_point.at(k="m - 1")),
                            Have("t(m - 1) == even_floor(a^(m - 1))", by=Instance("j", "m - 1")),
                            Have("even_floor(a^(m - 1)) <= tau - 1"),
                        ],
                        otherwise=[Use(same_power.at(i="m - 1", k="0", c="1"))],
                    )
                ],
            ),
            Use(scaled.at(x="a^(m - 1)", y="tau + 1", c="a*Delta")),
        ],
    ),
)

_early_room = any_ratio(
    id="aux.geometric-early-room",
    says="If m <= M - 2, then tau is at most about T/2, where (2) holds with 1 to spare.",
    given=(*ANY_RATIO, "m <= M - 2"),
    example=_EARLY_EXAMPLE,
    states=f"9*a*Delta*(tau + 1) <= {EARLY_BOUND}",
    proof=[
        Have(
            "2*(tau - 1) <= T",
            by=[
                _point.at(k="m"),
                _point.at(k="M - 1"),
                powers.at(i="m", k="M - 1"),
                within_horizon.at(k="M - 1"),
            ],
        ),
        Use(early_tau.at(H="T")),
        Use(scaled.at(x="tau + 1", y="256/Delta^2*blog(T*Delta^2/128)", c="a*Delta")),
    ],
)

detection = _early(
    id="geometric.constants.detection",
    says="If m <= M - 2, then 9 a Delta tau is at most 2304 a/Delta times blog(T Delta^2/128).",
    states=f"9*a*Delta*tau <= {EARLY_BOUND}",
    uses=["eq2"],
    proof=[Use(_early_room)],
)

_rounded = any_ratio(
    id="aux.geometric-unrounded",
    says="Proposition 1's bound is at most 9 Delta a^m plus the left side of Lemma B.2.",
    states=f"{FORMULA} <= 9*Delta*a^m + {COST}",
    proof=[
        Use(_point.at(k="m"), _point.at(k="M - 1"), scaled.at(x="t(m)", y="a^m", c="Delta")),
        Use(decay.at(n="a^(M - 1)/32", p="t(M - 1)/16", c="T*Delta")),
        Use(indicator.at(c="T*Delta*exp(-t(M - 1)*Delta^2/16)")),
    ],
)

last_point = _late(
    id="geometric.constants.last-point",
    says="If m = M - 1, then tau passes t(M - 2), and rounding t(M - 1) turns the 16 into 32.",
    states=f"tau > t(M - 2) and {FORMULA} <= 9*Delta*a^(M - 1) + {COST}",
    proof=[
        Have("t(M - 2) == t(m - 1)"),
        Use(same_power.at(i="m", k="M - 1", c="Delta")),
        Use(_rounded),
    ],
)

_both_terms = any_ratio(
    id="aux.geometric-both-terms",
    says="Exploring costs 2304 and going for broke 32, in units of a blog(T Delta^2/32)/Delta.",
    given=(*ANY_RATIO, REACHES),
    states=f"9*Delta*a^m + {COST} <= {LATE_BOUND}",
    proof=[
        Use(previous_point.repaired, early_tau.at(H="4*T"), go_for_broke),
        Use(scaled.at(x="tau + 1", y="256/Delta^2*blog(T*Delta^2/32)", c="a*Delta")),
    ],
)

any_look = any_ratio(
    id="aux.geometric-any-look",
    says="The bound with 2336 holds at every gap once e a^M blog(a) is at least T.",
    given=(*ANY_RATIO, REACHES),
    states=f"{FORMULA} <= {LATE_BOUND}",
    proof=[Use(_rounded, _both_terms)],
)

last_batch = _late(
    id="geometric.constants.last-batch",
    says="If m = M - 1, those two terms are at most 2336 a/Delta times blog(T Delta^2/32).",
    states=f"9*Delta*a^(M - 1) + {COST} <= {LATE_BOUND}",
    uses=["eq2", "lemmaB2"],
    proof=[
        Use(same_power.at(i="m", k="M - 1", c="Delta")),
        Use(large_enough, reaches, _both_terms),
    ],
)

constants = replace(
    claims.constants,
    proof=[
        Cases(
            "m <= M - 2",
            then=[Use(exploring, previous_point.repaired, _early_room)],
            otherwise=[Have("m == M - 1"), Use(last_point, last_batch)],
        )
    ],
)

CLAIMS = (constants, exploring, previous_point, detection, last_point, last_batch)
