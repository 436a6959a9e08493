"""The calculus behind Section 4.3, one step of the grid at a time, in plain variables."""

from proofs_check.claims import Cases, Claim, Have, Use
from proofs_check.paper.minimax.parameter import logarithm_of
from proofs_check.paper.minimax.terms import F, doubling, in_range, step_logarithm
from proofs_check.paper.model import DETECTABLE

peak = Claim(
    id="aux.minimax-peak",
    says="The largest value of Delta exp(-t Delta^2/c).",
    given=["Delta >= 0", "t > 0", "c > 0"],
    example={"Delta": "0", "t": "1", "c": "1"},
    states="Delta*exp(-t*Delta^2/c) <= sqrt(c/(2*e*t))",
    proof=[
        Cases(
            "Delta > 0",
            then=[
                Have("log(2*t*Delta^2/c) <= 2*t*Delta^2/c - 1"),
                Have("log(Delta*exp(-t*Delta^2/c)) <= log(sqrt(c/(2*e*t)))"),
            ],
        )
    ],
)

increasing = Claim(
    id="aux.minimax-f-increases",
    says="The function f of (6) increases below 2T.",
    define=[F],
    given=["a > 0", "0 < v <= w < 2*T"],
    example={"a": "1", "v": "1", "w": "1", "T": "1"},
    states="log(2*T/w) > 0 and log(2*T/v) > 0 and f(v) <= f(w)",
    proof=[
        Have("log(2*T/w) > 0"),
        Use(logarithm_of.at(y="v", z="w"), logarithm_of.at(y="log(2*T/w)", z="log(2*T/v)")),
        Use(logarithm_of.at(y="f(v)", z="f(w)")),
    ],
)

_log_ratio = Claim(
    id="aux.minimax-log-ratio",
    says="From 1 on, the logarithm grows no faster than its argument.",
    given=["1 <= y <= z"],
    example={"y": "1", "z": "1"},
    states="log(z) - log(y) <= z - y",
    proof=[Have("log(z/y) <= z/y - 1"), Have("(z - y)/y <= z - y")],
)

_relative_growth = Claim(
    id="aux.minimax-f-relative",
    says="Up to 4T/15, f grows no faster than its argument.",
    define=[F],
    given=["a > 0", "0 < v <= w", "15*w <= 4*T"],
    example={"a": "1", "v": "1", "w": "1", "T": "10"},
    states="f(w) <= f(v)*w/v",
    proof=[
        Use(in_range, in_range.at(v="w"), logarithm_of.at(y="v", z="w")),
        Use(_log_ratio.at(y="log(2*T/w)", z="log(2*T/v)")),
        Use(logarithm_of.at(y="f(w)", z="f(v)*w/v")),
    ],
)

undetected = Claim(
    id="aux.minimax-undetected",
    says="A gap that n pulls do not detect has Delta f(n) <= 16a.",
    define=[F, DETECTABLE],
    given=["a > 0", "0 < n < 2*T", "Delta <= detectable(n)"],
    example={"a": "1", "n": "1", "T": "1", "Delta": "0"},
    states="log(2*T/n) > 0 and Delta*f(n) <= 16*a",
    proof=[Have("log(2*T/n) > 0")],
)

_rounded_look = Claim(
    id="aux.minimax-rounded-look",
    says="Rounding the previous time down by less than 2 costs at most 33 in Delta t(m).",
    given=[
        "a >= 1000",
        "Delta >= 0",
        "v >= a - 2",
        "0 <= early <= late",
        "Delta*late <= 16*a",
        "time <= early*(v + 2)/v",
    ],
    example={"a": "1000", "Delta": "0", "v": "1000", "early": "0", "late": "0", "time": "0"},
    states="Delta*time <= 16*a + 33",
    proof=[
        Have("Delta*early <= 16*a"),
        Have("Delta*time <= Delta*early*(v + 2)/v"),
        Have("Delta*early*(v + 2)/v <= 16*a*(v + 2)/v"),
        Have("32*a/v <= 33"),
    ],
)

look = Claim(
    id="aux.minimax-look",
    says="If a time v does not detect the gap, a time up to f(v + 2) has Delta t <= 16a + 33.",
    define=[F, DETECTABLE],
    given=[
        "a >= 1000",
        "Delta >= 0",
        "a - 2 <= v <= n < T",
        "15*v <= 2*T",
        "Delta <= detectable(n)",
        "time <= f(v + 2)",
    ],
    example={"a": "1000", "Delta": "0", "v": "1000", "n": "1000", "T": "10^4", "time": "0"},
    states="Delta*time <= 16*a + 33",
    proof=[
        Use(undetected, increasing.at(w="n")),
        Use(in_range.at(v="v + 2")),
        Use(_relative_growth.at(w="v + 2")),
        Use(_rounded_look.at(early="f(v)", late="f(n)")),
    ],
)


rounded = Claim(
    id="aux.minimax-rounded",
    says="A rounded term is a whole number.",
    given=["s == even_floor(v)"],
    example={"v": "2", "s": "2"},
    states="integer(s)",
)

rounded_step = Claim(
    id="aux.minimax-rounded-step",
    says="A step of (6) at least doubles, and is at most f at 2 more than the rounded term.",
    define=[F],
    given=[
        "a >= 1000",
        "ell >= 90",
        "log(2*T) + log(ell) <= 2*log(a)",
        "a <= v <= s + 2",
        "15*s <= 15*v <= 2*T",
        "w == f(v)",
    ],
    example={
        "a": "2^24",
        "ell": "90",
        "T": "2^35",
        "v": "2^24",
        "s": "2^24",
        "w": "2^36/sqrt(log(2^12))",
    },
    states="2*v <= w <= f(s + 2)",
    proof=[
        Use(in_range, step_logarithm.at(z="log(2*T/v)"), doubling.at(z="log(2*T/v)")),
        Use(increasing.at(w="s + 2")),
    ],
)

broke_cost = Claim(
    id="aux.minimax-broke-cost",
    says="After at least 2T^2/a^2 pulls, going for broke costs at most 5a/4.",
    given=["a > 0", "T > 0", "Delta >= 0", "t >= 2*T^2/a^2"],
    example={"a": "1", "T": "1", "Delta": "0", "t": "2"},
    states="T*Delta*exp(-t*Delta^2/16) <= 5*a/4",
    proof=[
        Use(peak.at(c="16"), logarithm_of.at(y="2*T^2/a^2", z="t")),
        Use(logarithm_of.at(y="sqrt(16/(2*e*t))", z="5*a/(4*T)")),
        Have("Delta*exp(-t*Delta^2/16) <= 5*a/(4*T)"),
    ],
)

condition_in_logs = Claim(
    id="aux.minimax-condition",
    says="The condition on a, with s for S(M - 2), r for S(M - 3) and z for the logarithm.",
    given=[
        "a > 0",
        "T > 0",
        "z > 0",
        "t >= a^s/(30*z^(r/2))",
        "a^(1 + s/2) >= sqrt(15/(16*e))*T*z^(r/4)",
    ],
    example={"a": "1", "T": "1", "z": "1", "t": "1", "s": "0", "r": "0"},
    states="t > 0 and a >= 2*sqrt(2)*T/(16*sqrt(e*t))",
    proof=[
        Use(logarithm_of.at(y="a^s/(30*z^(r/2))", z="t")),
        Use(logarithm_of.at(y="sqrt(15/(16*e))*T*z^(r/4)", z="a^(1 + s/2)")),
        Use(logarithm_of.at(y="2*sqrt(2)*T/(16*sqrt(e*t))", z="a")),
    ],
)


past_tau = Claim(
    id="aux.minimax-past-tau",
    says="Past a time that detects a gap of at most 1, f is at least a.",
    define=[F, DETECTABLE],
    given=["a > 0", "tau > 0", "15*(tau + 1) <= 4*T", "detectable(tau) <= 1"],
    example={"a": "1", "tau": "10^4", "T": "10^5"},
    states="f(tau + 1) >= a",
    proof=[
        Use(in_range.at(v="tau"), in_range.at(v="tau + 1"), increasing.at(v="tau", w="tau + 1")),
        Use(logarithm_of.at(y="detectable(tau)", z="1"), logarithm_of.at(y="a", z="f(tau)")),
    ],
)
