"""Facts about any grid, and the calculus of going for broke, that Sections 4 and 5 share."""

import bounds
from proofs_check.claims import Claim, Have, Use
from proofs_check.paper.model import INCREASING, TIMES
from proofs_check.paper.section3.lemmas import ordered
from proofs_check.paper.section3.proofs import proposition1
from proofs_check.readers.formulas import text

#: How a rate with Delta in a denominator is read at Delta = 0.
AT_ZERO = "At Delta = 0 the term with 1/Delta is read as infinite, so that the minimum is 0."


#: The right-hand side of (4).
FORMULA = proposition1.states.removeprefix("R(Delta, T, M) <= ")


def at_any_gap(theorem: bounds.Statement) -> str:
    """The theorem's rate, read at Delta = 0 as AT_ZERO says."""
    return f"if(Delta > 0, {text(theorem.bound)}, 0)"


within_horizon = Claim(
    id="aux.times-within-horizon",
    says="Every time of a grid lies between 0 and T.",
    define=[TIMES],
    given=[INCREASING, "t(0) == 0", "t(M) == T", "0 <= k <= M"],
    integer=["k", "M"],
    states="0 <= t(k) <= T",
    example={"t(j)": "j", "k": "1", "M": "2", "T": "2"},
    proof=[Use(ordered.at(i="0"), ordered.at(i="k", k="M"))],
)

trivial_bound = Claim(
    id="aux.formula-at-most-linear",
    says="Proposition 1's bound is at most 10 T Delta.",
    define=[TIMES],
    given=[INCREASING, "t(0) == 0", "t(M) == T", "1 <= m <= M - 1", "Delta >= 0"],
    integer=["m", "M"],
    states=f"{FORMULA} <= 10*T*Delta",
    example={"t(j)": "j", "m": "1", "M": "2", "T": "2", "Delta": "1"},
    proof=[
        Use(within_horizon.at(k="m"), within_horizon.at(k="M - 1")),
        Have("Delta*t(m) <= Delta*T"),
        Have("exp(-t(M - 1)*Delta^2/16) <= 1"),
        Have("T*Delta*exp(-t(M - 1)*Delta^2/16) <= T*Delta"),
    ],
)

peak = Claim(
    id="aux.damped-peak",
    says="The function x exp(-theta x) is at most 1/(theta e).",
    given=["x > 0", "theta > 0"],
    states="x*exp(-theta*x) <= 1/(theta*e)",
    proof=[Have("theta*x <= exp(theta*x - 1)")],
)

blog_monotone = Claim(
    id="aux.blog-increases",
    says="The function blog is at least 1, and never decreases.",
    given=["0 < x <= y"],
    states="1 <= blog(x) <= blog(y)",
)

scaled = Claim(
    id="aux.scaled",
    says="An inequality may be multiplied by a number that is not negative.",
    given=["x <= y", "c >= 0"],
    states="c*x <= c*y",
)

same_order = Claim(
    id="aux.logarithms-keep-order",
    says="Two positive numbers are in the same order as their logarithms.",
    given=["x > 0", "y > 0"],
    states="x < y and log(x) < log(y) or x == y and log(x) == log(y) or x > y and log(x) > log(y)",
)

decay = Claim(
    id="aux.more-pulls-less-error",
    says="The term c exp(-n Delta^2) does not grow with n.",
    given=["n <= p", "c >= 0"],
    states="c*exp(-p*Delta^2) <= c*exp(-n*Delta^2)",
    proof=[
        Have("n*Delta^2 <= p*Delta^2"),
        Use(same_order.at(x="exp(-p*Delta^2)", y="exp(-n*Delta^2)")),
    ],
)

undetected = Claim(
    id="aux.undetected-gap",
    says="A gap that n pulls do not detect has n Delta^2/256 below log(2T/n).",
    given=["0 < n <= T", "0 <= Delta < 16*sqrt(log(2*T/n)/n)"],
    states="n*Delta^2/256 < log(2*T/n)",
)

indicator = Claim(
    id="aux.indicator-at-most-1",
    says="The indicator in Proposition 1 is at most 1.",
    given=["c >= 0"],
    states="c*if(m == M - 1, 1, 0) <= c",
)
