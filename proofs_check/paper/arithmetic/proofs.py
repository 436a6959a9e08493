"""Section 4 as far as Theorem 1: the proofs, and the steps of the printed argument."""

from dataclasses import replace
from functools import partial

import bounds
from proofs_check.claims import Cases, Claim, Have, Instance, Repair, Use
from proofs_check.paper.arithmetic import claims
from proofs_check.paper.arithmetic.claims import GIVEN, GRID_EXAMPLE, RATE, on_grid
from proofs_check.paper.arithmetic.lemmas import (
    AT_ZERO,
    FORMULA,
    blog_monotone,
    decay,
    indicator,
    peak,
    same_order,
    scaled,
    trivial_bound,
    undetected,
)
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.model import regret_range
from proofs_check.paper.section3.proofs import eq2, proposition1
from proofs_check.readers.formulas import text

experiments = Experiments("arithmetic")

#: Theorem 1's constant: 9*256 for exploring, and 12 > 32/e for going for broke.
CONSTANT = 2316


_EQ2 = text(bounds.eq2().bound)

_step = partial(on_grid, where="Section 4.1, before Theorem 1", step_of="theorem1")

_detected = Claim(
    id="aux.detected-go-for-broke",
    says="Going for broke after n pulls that detect the gap costs at most Delta n/2.",
    given=["0 < n <= T", "n <= p", "Delta >= 16*sqrt(log(2*T/n)/n)"],
    states="T*Delta*exp(-p*Delta^2/16) <= Delta*n/2",
    example={"n": "1000", "p": "1000", "T": "1000", "Delta": "1"},
    proof=[
        Have("Delta > 0 and log(2*T/n) > 0"),
        Have("n*Delta^2/256 >= log(2*T/n)"),
        Use(scaled.at(x="n", y="p", c="Delta^2")),
        Use(same_order.at(x="T*Delta*exp(-p*Delta^2/16)", y="Delta*n/2")),
    ],
)

_wide_gap = Claim(
    id="aux.detected-gap-is-wide",
    says="For a gap that at most T pulls detect, blog(T Delta^2) is the plain logarithm.",
    given=["0 < n <= T", "Delta >= 16*sqrt(log(2*T/n)/n)"],
    states="Delta > 0 and blog(T*Delta^2)/Delta == log(T*Delta^2)/Delta",
    example={"n": "1000", "T": "1000", "Delta": "1"},
    proof=[
        Have("Delta > 0 and log(2*T/n) >= 1/2"),
        Have("n*Delta^2/256 >= log(2*T/n)"),
        Use(scaled.at(x="n", y="T", c="Delta^2")),
        Have("log(T*Delta^2) >= 1"),
    ],
)

benchmark = replace(
    claims.benchmark,
    witness={"T": "100", "Delta": "1/10"},
    repair=Repair(
        why="R* is 0 at Delta = 1/sqrt(T) and negative below, which makes both functionals "
        "infinite. It needs blog, as in Section 2.3.",
        states="min(T*Delta, blog(T*Delta^2)/Delta) <~ blog(T*Delta^2)/Delta",
        constant=1,
    ),
)

known_gap = replace(
    claims.known_gap,
    constant=2451,
    example={"T": "860", "M": "2", "t(j)": "430*j", "Delta": "0.909", "tau": "430", "m": "1"},
    proof=[
        Have("t(m) == t(M - 1)", proof=[Have("m == M - 1")]),
        Have("tau < T", by=Instance("j", "M")),
        Use(_wide_gap.at(n="tau")),
        Use(eq2.repaired, _detected.at(n="tau", p="t(M - 1)")),
        Use(indicator.at(c="T*Delta*exp(-t(M - 1)*Delta^2/16)")),
        Use(blog_monotone.at(x="T*Delta^2/128", y="T*Delta^2")),
        Have("1 <= 1/Delta^2"),
        Use(scaled.at(x="1", y="blog(T*Delta^2)", c="1/Delta^2")),
        Use(scaled.at(x="blog(T*Delta^2/128)", y="blog(T*Delta^2)", c="1/Delta^2")),
        Use(scaled.at(x="9*t(m) + tau/2", y="2451*blog(T*Delta^2)/Delta^2", c="Delta")),
        Have("t(m) > 0"),
    ],
)

first_batch = replace(
    claims.first_batch,
    proof=[
        Have("t(1) == T/M", by=Instance("j", "1")),
        Have("t(m) == m*T/M", by=Instance("j", "m")),
        Have("T/M <= t(m)", by=scaled.at(x="1", y="m", c="T/M")),
        Use(scaled.at(x="t(1)", y="t(m)", c="Delta")),
        Have("T*Delta*exp(-t(M - 1)*Delta^2/16) >= 0"),
        Have("Delta*t(1) == Delta*T/M"),
    ],
)

_one_batch_later = on_grid(
    id="aux.arithmetic-look",
    says="The look t(m) comes at most one batch after tau - 1.",
    states="t(m) <= tau - 1 + T/M and 2*K*(m - 1) <= tau - 1",
    proof=[
        Have("t(m) == m*T/M", by=Instance("j", "m")),
        Have("t(m - 1) == (m - 1)*T/M", by=Instance("j", "m - 1")),
        Have("T/M == 2*K"),
        Use(scaled.at(x="2*K", y="T/M", c="m - 1")),
        Have("2*K*(m - 1) <= tau - 1"),
        Use(scaled.at(x="T/M", y="2*K", c="m - 1")),
    ],
)

next_look = _step(
    id="theorem1.next-look",
    says="The look t(m) comes at most one batch after tau.",
    states="t(m) <= tau + T/M",
    proof=[Use(_one_batch_later)],
)

rounding = _step(
    id="theorem1.rounding",
    says="By (2), tau + T/M is at most 256/Delta^2 blog(T Delta^2/128) + T/M.",
    given=(*GIVEN, "Delta > 0"),
    states=f"tau + T/M <= {_EQ2} + T/M",
    uses=["eq2"],
    witness={
        "T": "430",
        "M": "5",
        "K": "43",
        "t(j)": "86*j",
        "Delta": "9/10",
        "tau": "317",
        "m": "4",
    },
    repair=Repair(
        why="The two ends of the display are in the right order: t(m - 1) is at most tau - 1, "
        "which makes up for the rounding in (2).",
        states=f"t(m) <= {_EQ2} + T/M",
        proof=[Use(_one_batch_later, eq2.repaired)],
    ),
)

_late_gap = Claim(
    id="aux.late-gap",
    says="A gap that T/3 pulls do not detect has T Delta^2 at most 768 log 6.",
    given=["T > 0", "n >= T/3", "n*Delta^2/256 < log(2*T/n)", "Delta > 0"],
    states="T*Delta <= 768*log(6)/Delta",
    proof=[
        Have("log(2*T/n) <= log(6)", proof=[Have("2*T/n <= 6")]),
        Use(scaled.at(x="T/3", y="n", c="Delta^2")),
        Have("T*Delta^2 <= 768*log(6)"),
    ],
)

small_gap = _step(
    id="theorem1.small-gap",
    says="If m = M - 1, then Delta is of the order of 1/sqrt(T), so T Delta is of order 1/Delta.",
    reading="The constant may depend on M.",
    given=(*GIVEN, "Delta > 0", "m == M - 1"),
    fixed=["M"],
    states="T*Delta <~ 1/Delta",
    witness={
        "T": "4*n^2",
        "M": "2",
        "K": "n^2",
        "t(j)": "2*n^2*j",
        "Delta": "16*sqrt(log(8*n)/n)",
        "tau": "n",
        "m": "1",
    },
    growth="n",
    repair=Repair(
        why="It holds from three batches on. With two, m = M - 1 whatever the gap; Theorem 1 "
        "stands, since the cost of going for broke is at most 12/Delta in either case.",
        given=(*GIVEN, "Delta > 0", "m == M - 1", "M >= 3"),
        fixed=[],
        constant="768*log(6)",
        example=GRID_EXAMPLE | {"T": "150", "M": "3", "tau": "150", "m": "2"},
        proof=[
            Use(_one_batch_later),
            Have("T/3 <= tau - 1", by=scaled.at(x="M/3", y="m - 1", c="2*K")),
            Have("tau > 1"),
            Use(undetected.at(n="tau - 1"), _late_gap.at(n="tau - 1")),
        ],
    ),
)

_half_horizon = Claim(
    id="aux.arithmetic-go-for-broke",
    says="Going for broke after at least T/2 pulls costs at most 12/Delta.",
    given=["T > 0", "Delta > 0", "p >= T/2"],
    states="T*Delta*exp(-p*Delta^2/16) <= 12/Delta",
    proof=[
        Use(decay.at(n="T/32", p="p/16", c="T*Delta"), peak.at(x="T*Delta^2", theta="1/32")),
        Have("T*Delta^2*exp(-T*Delta^2/32) <= 12"),
        Use(scaled.at(x="T*Delta^2*exp(-T*Delta^2/32)", y="12", c="1/Delta")),
    ],
)

_sum = Claim(
    id="aux.arithmetic-sum",
    says="Exploring until p and going for broke cost at most 2316 times Theorem 1's first term.",
    given=["T > 0", "M > 0", "Delta > 0", f"p <= {_EQ2} + T/M"],
    states=f"9*Delta*p + 12/Delta <= {CONSTANT}*(blog(T*Delta^2)/Delta + T*Delta/M)",
    proof=[
        Use(blog_monotone.at(x="T*Delta^2/128", y="T*Delta^2")),
        Use(scaled.at(x="p", y=f"{_EQ2} + T/M", c="Delta")),
        Use(scaled.at(x="blog(T*Delta^2/128)", y="blog(T*Delta^2)", c="1/Delta")),
        Use(scaled.at(x="1", y="blog(T*Delta^2)", c="1/Delta")),
    ],
)

rate = _step(
    id="theorem1.rate",
    says=f"On the arithmetic grid, Proposition 1's bound is at most {CONSTANT} times the rate.",
    reading=AT_ZERO,
    states=f"{FORMULA} <= {CONSTANT}*{RATE}",
    proof=[
        Cases(
            "Delta > 0",
            then=[
                Have("t(M - 1) == (M - 1)*T/M", by=Instance("j", "M - 1")),
                Have("t(M - 1) >= T/2", proof=[Have("T/M <= T/2")]),
                Have(
                    f"{FORMULA} <= {CONSTANT}*(blog(T*Delta^2)/Delta + T*Delta/M)",
                    by=[
                        indicator.at(c="T*Delta*exp(-t(M - 1)*Delta^2/16)"),
                        rounding.repaired,
                        _half_horizon.at(p="t(M - 1)"),
                        _sum.at(p="t(m)"),
                    ],
                ),
                Use(trivial_bound),
            ],
            otherwise=[Have("Delta == 0")],
        )
    ],
)

theorem1 = replace(
    claims.theorem1,
    constant=CONSTANT,
    proof=[Use(regret_range, proposition1, rate)],
    experiment=partial(experiments.theorem1, CONSTANT),
)

many_batches = replace(
    claims.many_batches,
    constant=3,
    proof=[
        Have("T/M <= 2"),
        Have("Delta <= 1/Delta"),
        Use(scaled.at(x="T/M", y="2", c="Delta")),
        Use(scaled.at(x="1", y="blog(T*Delta^2)", c="1/Delta")),
    ],
)

CLAIMS = (
    known_gap,
    benchmark,
    first_batch,
    theorem1,
    next_look,
    rounding,
    small_gap,
    rate,
    many_batches,
)
