"""The lemmas behind Section 4.2."""

from proofs_check.claims import Cases, Claim, Have, Use
from proofs_check.paper.arithmetic.lemmas import same_order, scaled, undetected
from proofs_check.paper.model import DETECTABLE, TAU
from proofs_check.paper.section3.proofs import tau_at_least_2

_room = Claim(
    id="aux.geometric-room",
    says="If w is at most log(r) and r is at least 4, then blog(w r) exceeds w by 1/128.",
    given=["w > 0", "r >= 4", "w <= log(r)"],
    states="w + 1/128 <= blog(w*r)",
    proof=[
        Have("log(r) >= 1.38"),
        Cases(
            "w <= 0.99",
            otherwise=[
                Cases("w <= 1.3", then=[Have("log(w) >= -0.02")], otherwise=[Have("log(w) >= 0.2")])
            ],
        ),
    ],
)

_two_pulls = Claim(
    id="aux.geometric-two-pulls",
    says="A time n <= H/2 that does not detect the gap is 2 or more below the bound of (2) at H.",
    given=["0 < Delta <= 1", "0 < n <= H/2", "0 < T <= H", "n*Delta^2/256 < log(2*T/n)"],
    states="n + 2 <= 256/Delta^2*blog(H*Delta^2/128)",
    example={"Delta": "1", "n": "1", "H": "2", "T": "2"},
    proof=[
        Have("log(T) <= log(H)"),
        Use(_room.at(w="n*Delta^2/256", r="2*H/n")),
        Use(scaled.at(x="n*Delta^2/256 + 1/128", y="blog(H*Delta^2/128)", c="256/Delta^2")),
        Have("1 <= 1/Delta^2"),
    ],
)

early_tau = Claim(
    id="aux.geometric-tau",
    says="With a horizon H of at least 2(tau - 1) in place of T, (2) holds with 1 to spare.",
    define=[DETECTABLE],
    given=["T >= 2", "0 < Delta <= 1", *TAU, "T <= H", "2*(tau - 1) <= H"],
    integer=["T", "tau"],
    states="tau + 1 <= 256/Delta^2*blog(H*Delta^2/128)",
    example={"T": "100", "Delta": "1/2", "tau": "100", "H": "400"},
    proof=[Use(tau_at_least_2, undetected.at(n="tau - 1"), _two_pulls.at(n="tau - 1"))],
)

even_floor = Claim(
    id="aux.geometric-rounding",
    says="Rounding down to an even number loses less than 2, and from 2 on at most half.",
    given=["x >= 0", "p == even_floor(x)"],
    states="x - 2 < p <= x and implies(x >= 2, x/2 <= p)",
    example={"x": "3", "p": "2"},
)

powers = Claim(
    id="aux.geometric-powers",
    says="With a >= 2, a higher power of a is at least twice a lower one.",
    given=["a >= 2", "i + 1 <= k"],
    states="2*a^i <= a^k",
    proof=[
        Have("log(2) <= log(a)"),
        Use(scaled.at(x="i + 1", y="k", c="log(a)")),
    ],
)

same_power = Claim(
    id="aux.geometric-same-power",
    says="Equal exponents give equal powers.",
    given=["a > 0", "i == k"],
    states="c*a^i == c*a^k",
    example={"a": "1", "i": "1", "k": "1", "c": "1"},
)

large_enough = Claim(
    id="aux.geometric-a-large",
    says="Theorem 2's a is at least 2, and is as large as Lemma B.2 asks.",
    given=["T >= 2", "M >= 1", "a >= 2*(T/log(T))^(1/M)"],
    states="a >= 2 and a >= (M*T/log(T))^(1/M)",
    example={"T": "100", "M": "2", "a": "10"},
    proof=[
        Have("T/log(T) >= 1"),
        Have("log(T/log(T)) >= 0"),
        Use(scaled.at(x="0", y="log(T/log(T))", c="1/M")),
        Have("(T/log(T))^(1/M) >= 1"),
        Have("log(M) <= M/2"),
        Use(scaled.at(x="log(M)", y="M/2", c="1/M")),
        Use(same_order.at(x="(M*T/log(T))^(1/M)", y="2*(T/log(T))^(1/M)")),
    ],
)

_slow_log = Claim(
    id="aux.geometric-slow-log",
    says="For L >= 1 and r >= 4, log(r L) + L is at most 2 L sqrt(r).",
    given=["L >= 1", "r >= 4"],
    states="1 <= log(r*L) + L <= 2*L*sqrt(r)",
    proof=[
        Have("0 <= log(L) <= L - 1"),
        Have("1 <= log(r) <= 2*sqrt(r) - 1"),
        Use(scaled.at(x="1", y="L", c="log(r) - 1")),
        Use(scaled.at(x="log(r)", y="2*sqrt(r) - 1", c="L")),
    ],
)

crossing = Claim(
    id="aux.geometric-crossing",
    says="For b >= e, the smaller of b blog(T Delta^2)/Delta and T Delta is at most "
    "2 sqrt(T b log b).",
    given=["T > 0", "Delta > 0", "L >= 1"],
    states="min(exp(L)*blog(T*Delta^2)/Delta, T*Delta) <= 2*sqrt(T*exp(L)*L)",
    proof=[
        Cases(
            "T*Delta^2/(L*exp(L)) >= 4",
            then=[
                Use(_slow_log.at(r="T*Delta^2/(L*exp(L))")),
                Have("blog(T*Delta^2) <= 2*L*sqrt(T*Delta^2/(L*exp(L)))"),
                Use(
                    scaled.at(
                        x="blog(T*Delta^2)", y="2*L*sqrt(T*Delta^2/(L*exp(L)))", c="exp(L)/Delta"
                    )
                ),
            ],
            otherwise=[Have("T*Delta <= 2*sqrt(T*exp(L)*L)")],
        )
    ],
)

log_ratio = Claim(
    id="aux.geometric-log-ratio",
    says="For T >= 3, log(T/log T) lies between 1 and log T, and is at least half of log T.",
    given=["T >= 3"],
    states="1 <= log(T/log(T)) <= log(T) <= 2*log(T/log(T))",
    proof=[
        Have("log(T) >= 1"),
        Have("0 <= log(log(T)) <= log(T) - 1"),
        Have("log(log(T)) <= log(T)/2"),
    ],
)

passed_horizon = Claim(
    id="aux.geometric-passed-horizon",
    says="If the point a^N has passed T, then so has e a^N blog(a).",
    given=["a >= 2", "T <= even_floor(a^N)"],
    states="T <= e*a^N*blog(a)",
    example={"a": "2", "N": "1", "T": "2"},
    proof=[Have("1 <= e*blog(a)"), Use(scaled.at(x="1", y="e*blog(a)", c="a^N"))],
)

bounded_factor = Claim(
    id="aux.geometric-bounded-factor",
    says="A factor exp(L) with L at most H costs at most exp(H) in the rate.",
    given=["T > 0", "Delta > 0", "L <= H", "H >= 0"],
    states="min(exp(L)*blog(T*Delta^2)/Delta, T*Delta)"
    " <= exp(H)*min(blog(T*Delta^2)/Delta, T*Delta)",
    proof=[
        Use(scaled.at(x="exp(L)", y="exp(H)", c="blog(T*Delta^2)/Delta")),
        Use(scaled.at(x="1", y="exp(H)", c="T*Delta")),
        Cases("blog(T*Delta^2)/Delta <= T*Delta"),
    ],
)

worst_rate = Claim(
    id="aux.geometric-worst-rate",
    says="The printed supremum is at least sqrt(T b log b), for b = (T/log T)^(1/M).",
    define=["L = log(T/log(T))/M"],
    given=["T >= 3", "M >= 1", "L >= 1"],
    states="sqrt(T*exp(L)*L) <= T^((M + 1)/(2*M))*L^((M - 1)/(2*M))",
    example={"T": "100", "M": "2"},
    proof=[
        Use(log_ratio),
        Have("L <= log(T)", by=scaled.at(x="1", y="M", c="L")),
        Use(same_order.at(x="L", y="log(T)")),
        Use(scaled.at(x="log(L)", y="log(log(T))", c="1/M")),
        Use(same_order.at(x="sqrt(T*exp(L)*L)", y="T^((M + 1)/(2*M))*L^((M - 1)/(2*M))")),
    ],
)

_square_decay = Claim(
    id="aux.geometric-square-decay",
    says="For z > 0, exp(-z) is at most 1/z^2.",
    given=["z > 0"],
    states="exp(-z) <= 1/z^2",
    proof=[Have("log(z) <= z/2"), Use(same_order.at(x="exp(-z)", y="1/z^2"))],
)

_root_bound = Claim(
    id="aux.geometric-root-bound",
    says="With a = 2 sqrt(T/log T), 9a + T exp(-a/32) is at most 274 sqrt(T).",
    define=["a = 2*sqrt(T/log(T))"],
    given=["T >= 3"],
    states="9*a + T*exp(-a/32) <= 274*sqrt(T)",
    proof=[
        Use(_square_decay.at(z="a/32"), scaled.at(x="exp(-a/32)", y="1024/a^2", c="T")),
        Have("log(T) <= sqrt(T)"),
        Have("a <= 2*sqrt(T)", proof=[Have("log(T) >= 1")]),
    ],
)

two_batch_formula = Claim(
    id="aux.geometric-two-batches",
    says="With M = 2 and Delta = 1, Proposition 1's bound is at most 274 sqrt(T).",
    define=["a = 2*(T/log(T))^(1/M)"],
    given=["T >= 3", "M == 2", "Delta == 1", "p == even_floor(a)", "q == p"],
    states="9*Delta*p + T*Delta*exp(-q*Delta^2/16) <= 274*sqrt(T)",
    example={"T": "100", "M": "2", "Delta": "1", "p": "8", "q": "8"},
    proof=[
        Use(same_power.at(a="T/log(T)", i="1/M", k="1/2", c="1"), large_enough.at(a="a")),
        Use(even_floor.at(x="a"), _root_bound),
        Use(scaled.at(x="Delta", y="1", c="p")),
        Use(scaled.at(x="1", y="Delta^2", c="q")),
        Use(same_order.at(x="T*Delta*exp(-q*Delta^2/16)", y="T*exp(-sqrt(T/log(T))/16)")),
    ],
)
