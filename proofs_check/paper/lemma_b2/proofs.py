"""Lemma B.2: our proof, and each step of the printed one."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Cases, Claim, Have, Repair, Use
from proofs_check.paper.arithmetic.lemmas import blog_monotone, peak, same_order, scaled
from proofs_check.paper.lemma_b2 import claims
from proofs_check.paper.lemma_b2.claims import ALLOWANCE, COST, GIVEN, LARGE

#: What the lemma really needs of a. It also holds where a^M has passed T.
REACHES = "T <= e*a^M*blog(a)"

_EXAMPLE = {"T": "100", "M": "2", "a": "10"}
_B1 = "x*exp(-theta*x) <= a*blog(x)"
_A_STAR = "a_star(theta) = 1/(theta*blog(1/theta))"
_THETA = "theta = a^(M - 1)/T"
_MIDDLE = "M/log(T)*log(T*(log(T)/(M*T))^((M - 1)/M))"
_LAST = "1/log(T)*log(T*(log(T)/M)^(M - 1))"

_step = partial(Claim, where="Proof of Lemma B.2", step_of="lemmaB2")
_in_lemma = partial(_step, given=GIVEN, integer=["T", "M"], example=_EXAMPLE)

_logarithms = Claim(
    id="aux.b2-logarithms",
    says="Lemma B.2's condition on a, as a power and as a logarithm.",
    given=["T > 1", "M >= 1", LARGE],
    states="a > 0 and a^M >= M*T/log(T) and log(a) >= log(T)/M - log(log(T)/M)/M",
    example=_EXAMPLE,
    proof=[
        Have("a > 0"),
        Use(same_order.at(x="(M*T/log(T))^(1/M)", y="a")),
        Use(scaled.at(x="log(M*T/log(T))/M", y="log(a)", c="M")),
        Use(same_order.at(x="a^M", y="M*T/log(T)")),
    ],
)

_log_a = Claim(
    id="aux.b2-log-a",
    says="For y >= 1, y - log(y)/M is at least 1 and at least y/e.",
    given=["y >= 1", "M >= 1"],
    states="y - log(y)/M >= 1 and y - log(y)/M >= y/e",
    proof=[Have("log(y)/M <= log(y)"), Have("log(y) <= y - 1"), Have("log(y) <= y - y/e")],
)

reaches = Claim(
    id="aux.b2-reaches",
    says="Lemma B.2's condition on a makes e a^M blog(a) at least T, whatever M is.",
    given=["T > 1", "M >= 1", LARGE],
    states=f"a > 0 and {REACHES}",
    example=_EXAMPLE,
    proof=[
        Use(_logarithms),
        Have(
            "log(T)/M <= e*blog(a)",
            proof=[
                Cases(
                    "log(T)/M >= 1",
                    then=[Use(_log_a.at(y="log(T)/M")), Have("log(T)/M/e <= blog(a)")],
                    otherwise=[Have("1 <= e*blog(a)")],
                )
            ],
        ),
        Use(scaled.at(x="M*T/log(T)", y="a^M", c="log(T)/M")),
        Use(scaled.at(x="log(T)/M", y="e*blog(a)", c="a^M")),
    ],
)

rewriting = _step(
    id="lemmaB2.rewriting",
    says="With x = T Delta^2/32 and theta = a^(M - 1)/T, the lemma follows from (B.1).",
    define=["x = T*Delta^2/32", _THETA],
    given=["T > 0", "a > 0", "Delta > 0", _B1],
    states=f"{COST} <= {ALLOWANCE}",
    example=_EXAMPLE | {"Delta": "1"},
    proof=[Use(scaled.at(x="x*exp(-theta*x)", y="a*blog(x)", c="32/Delta"))],
)

below_a = _step(
    id="lemmaB2.below-a",
    says="(B.1) holds for every x up to a, and so up to e.",
    given=["theta > 0", "0 < x <= a"],
    states=_B1,
    proof=[
        Have("exp(-theta*x) <= 1"),
        Use(scaled.at(x="exp(-theta*x)", y="1", c="x"), scaled.at(x="1", y="blog(x)", c="a")),
    ],
)

_everywhere = Claim(
    id="aux.b2-everywhere",
    says="(B.1) holds for every x once the peak of its left side is at most a blog(a).",
    given=["theta > 0", "x > 0", "a > 0", "1/(theta*e) <= a*blog(a)"],
    states=_B1,
    proof=[
        Cases(
            "x <= a",
            then=[Use(below_a)],
            otherwise=[
                Use(peak, blog_monotone.at(x="a", y="x")),
                Use(scaled.at(x="blog(a)", y="blog(x)", c="a")),
            ],
        )
    ],
)

go_for_broke = Claim(
    id="aux.b2-go-for-broke",
    says="Lemma B.2's inequality holds whenever e a^M blog(a) is at least T.",
    given=["T > 0", "a > 0", "Delta > 0", REACHES],
    states=f"{COST} <= {ALLOWANCE}",
    example=_EXAMPLE | {"Delta": "1"},
    proof=[
        Use(scaled.at(x="T", y="e*a^M*blog(a)", c="1/(e*a^(M - 1))")),
        Use(_everywhere.at(x="T*Delta^2/32", theta="a^(M - 1)/T"), rewriting),
    ],
)

lemmaB2 = replace(
    claims.lemmaB2,
    example=_EXAMPLE | {"Delta": "1"},
    proof=[Have("T > 1"), Use(reaches, go_for_broke)],
)

at_least_e = _in_lemma(
    id="lemmaB2.a-at-least-e",
    says="M <= log T implies that a is at least e.",
    states="a >= e",
    proof=[
        Have("T > 1"),
        Use(_logarithms, _log_a.at(y="log(T)/M")),
        Use(same_order.at(x="a", y="e")),
    ],
)

tail = _step(
    id="lemmaB2.tail",
    says="The left side of (B.1) is at most 1/(theta e), so (B.1) holds from 1/sqrt(theta) on "
    "when a is at least a*.",
    define=[_A_STAR],
    given=["theta > 0", "x >= 1/sqrt(theta)", "a >= a_star(theta)"],
    states="x*exp(-theta*x) <= 1/(theta*e) <= a*blog(x)",
    proof=[
        Have("x > 0"),
        Have("log(x) >= -log(theta)/2"),
        Have("blog(1/theta) <= 2*blog(x)"),
        Use(peak, scaled.at(x="blog(1/theta)/2", y="blog(x)", c="a_star(theta)")),
        Use(scaled.at(x="a_star(theta)", y="a", c="blog(x)")),
        Have("1/(theta*e) <= 1/(2*theta)"),
    ],
)

slopes = _step(
    id="lemmaB2.slopes",
    says="From e to a, the left side of (B.1) has slope below 1, and the right side at least 1.",
    given=["theta > 0", "e <= x <= a"],
    states="(1 - theta*x)*exp(-theta*x) < 1 <= a/x",
    proof=[Have("exp(-theta*x) < 1"), Have("theta*x*exp(-theta*x) > 0")],
)

_root = Claim(
    id="aux.blog-below-root",
    says="From 1 on, blog(z) is at most sqrt(z).",
    given=["z >= 1"],
    states="blog(z) <= sqrt(z)",
    proof=[Have("log(z) <= sqrt(z)"), Have("1 <= sqrt(z)")],
)

_covered = Claim(
    id="aux.b2-covered",
    says="One of e and a* is at least 1/sqrt(theta).",
    define=[_A_STAR],
    given=["theta > 0"],
    states="max(e, a_star(theta)) >= 1/sqrt(theta)",
    proof=[
        Cases(
            "theta <= 1",
            then=[
                Use(_root.at(z="1/theta")),
                Use(
                    scaled.at(x="blog(1/theta)", y="sqrt(1/theta)", c="1/sqrt(theta)/blog(1/theta)")
                ),
            ],
            otherwise=[Have("1/sqrt(theta) <= 1")],
        )
    ],
)

intervals_meet = _in_lemma(
    id="lemmaB2.intervals-meet",
    says="The three intervals cover every x > 0, as a* is at least 1/sqrt(theta).",
    define=[_A_STAR, _THETA],
    states="a_star(theta) >= 1/sqrt(theta)",
    witness={"T": "10^4", "M": "6", "a": "2*(10^4/log(10^4))^(1/6)"},
    repair=Repair(
        why="It fails only where a^(M - 1) passes T, as it can with Theorem 2's a. There "
        "1/sqrt(theta) is below e, so the intervals still cover every x.",
        states="max(e, a_star(theta)) >= 1/sqrt(theta)",
        proof=[Use(at_least_e, _covered.at(theta="theta"))],
    ),
)

_trade = Claim(
    id="aux.b2-trade",
    says="Raising a gains more in a^M than it loses in the logarithm.",
    given=["s >= 0", "w >= 1", "z <= w + s"],
    states="z <= exp(s)*w",
    proof=[
        Have("1 + s <= exp(s)"),
        Use(scaled.at(x="1 + s", y="exp(s)", c="w"), scaled.at(x="1", y="w", c="s")),
    ],
)

ratio = _in_lemma(
    id="lemmaB2.ratio",
    says="The ratio a/a* is smallest when a^M = MT/log T.",
    define=[_A_STAR, _THETA],
    states=f"a/a_star(theta) == a^M/T*blog(T/a^(M - 1)) >= {_MIDDLE}",
    proof=[
        Have("T > 1"),
        Use(_logarithms),
        Have(
            "log(a^M*log(T)/(M*T)) >= 0",
            by=scaled.at(x="log(T)/M - log(log(T)/M)/M", y="log(a)", c="M"),
        ),
        Have("blog(T/a^(M - 1)) >= log(T/a^(M - 1))"),
        Use(
            _trade.at(
                s="log(a^M*log(T)/(M*T))",
                w="blog(T/a^(M - 1))",
                z="log(T*(log(T)/(M*T))^((M - 1)/M))",
            )
        ),
        Use(
            scaled.at(
                x="log(T*(log(T)/(M*T))^((M - 1)/M))",
                y="a^M*log(T)/(M*T)*blog(T/a^(M - 1))",
                c="M/log(T)",
            )
        ),
    ],
)

at_least_1 = _in_lemma(
    id="lemmaB2.ratio-at-least-1",
    says="That least ratio is at least 1, since log(T)/M is.",
    given=GIVEN[:2],
    example={"T": "100", "M": "2"},
    states=f"{_MIDDLE} == {_LAST} >= 1",
    proof=[
        Have("log(log(T)/M) >= 0", proof=[Have("log(T)/M >= 1")]),
        Use(scaled.at(x="0", y="log(log(T)/M)", c="(M - 1)/log(T)")),
    ],
)

CLAIMS = (
    lemmaB2,
    at_least_e,
    rewriting,
    tail,
    slopes,
    below_a,
    intervals_meet,
    ratio,
    at_least_1,
)
