"""Small facts about a grid and about tau(Delta), which Section 3 uses without comment."""

from proofs_check.claims import Cases, Claim, Have, Induct, Instance, Use
from proofs_check.paper.model import DETECTABLE, GRID, INCREASING, TAU, TIMES

_GRID_EXAMPLE = {"T": "100", "M": "2", "t(j)": "50*j"}

detectable_decreases = Claim(
    id="aux.detectable-decreases",
    says="A later test detects a smaller gap.",
    define=[DETECTABLE],
    given=["0 < r <= n <= T"],
    states="0 < detectable(n) <= detectable(r)",
    proof=[Have("0 < log(2*T/n) <= log(2*T/r)"), Have("0 < log(2*T/n)/n <= log(2*T/r)/r")],
)

tau_is_least = Claim(
    id="aux.tau-is-least",
    says="The gap is not detectable at any time before tau.",
    define=[DETECTABLE],
    given=[*TAU, "1 <= r < tau"],
    integer=["T", "tau", "r"],
    states="Delta < detectable(r)",
    proof=[Use(detectable_decreases.at(n="tau - 1"))],
    example={"T": "100", "Delta": "1/2", "tau": "100", "r": "1"},
)

ordered = Claim(
    id="aux.times-ordered",
    says="A later index has a later time.",
    define=[TIMES],
    given=[INCREASING, "0 <= i <= k <= M"],
    integer=["i", "k", "M"],
    states="t(i) <= t(k)",
    example={"t(j)": "j", "i": "0", "k": "1", "M": "2"},
    proof=[Induct("k", "i", step=[Use(Instance("j", "k"))])],
)

even_time = Claim(
    id="aux.even-time",
    says="An even number is an integer, and at least 2 if it is positive.",
    given=["n == 2*h"],
    integer=["h"],
    states="integer(n) and implies(n > 0, n >= 2)",
)

grid_look = Claim(
    id="aux.grid-look",
    says="A look and the one before it are even times from 0 to T.",
    define=[TIMES],
    given=[*GRID, "1 <= k <= M - 1"],
    integer=["T", "M", "k"],
    states=(
        "0 <= t(k - 1) < t(k) < T and t(k) >= 2 and integer(t(k)/2) and integer(t(k - 1)/2) "
        "and integer(t(k)) and integer(t(k - 1))"
    ),
    proof=[
        Use(ordered.at(i="0", k="k - 1"), ordered.at(i="k + 1", k="M")),
        Use(Instance("j", "k"), Instance("j", "k + 1"), Instance("j", "k - 1")),
        Have("integer(t(k - 1)/2)"),
        Use(even_time.at(n="t(k)", h="t(k)/2"), even_time.at(n="t(k - 1)", h="t(k - 1)/2")),
    ],
    example={**_GRID_EXAMPLE, "k": "1"},
)

undetected_is_early = Claim(
    id="aux.undetected-is-early",
    says="A time at which the gap is not yet detectable lies below the right side of (2).",
    define=[DETECTABLE],
    given=["0 < n <= T", "0 < Delta < detectable(n)"],
    states="n < 256/Delta^2*blog(T*Delta^2/128)",
    proof=[
        Have("Delta^2*n < 256*log(2*T/n)"),
        Cases(
            "Delta^2*n < 256",
            then=[Have("Delta^2*n < 256*blog(T*Delta^2/128)")],
            otherwise=[
                Have("2*T/n <= T*Delta^2/128"),
                Have("log(2*T/n) <= log(T*Delta^2/128)"),
                Have("Delta^2*n < 256*blog(T*Delta^2/128)"),
            ],
        ),
    ],
)
