"""The proof of those orders, from recurrence (6) and Theorem 3's a."""

from dataclasses import replace

from proofs_check.claims import Claim, Have, Use
from proofs_check.paper.exponents import claims
from proofs_check.paper.exponents.claims import HYPOTHESES, INDICES, ORDER, POINT
from proofs_check.paper.exponents.lemmas import ceiling, sandwich
from proofs_check.paper.lemma_b3 import sums
from proofs_check.paper.notation import MINIMAX

_EXAMPLE = {"T": "10^11", "M": 2}
_LOG_A = "log(T)/S(M - 1) + alpha(M)*log(log(T))"

alpha_range = claims.alpha_range

# In the next lemmas N stands for 2^M, L for log(2T), p for alpha and A for log a.
_SCALAR = ("N >= 4", "L >= 6*N", "0 <= p <= 1/4")
_A = "(L*N/(2*(N - 1)) + p*log(15*L/(N - 1)))"

_small = Claim(
    id="aux.exponents-small",
    says="The logarithmic part of log a is small.",
    given=["x >= 6", "0 <= p <= 1/4", "0 <= c <= 2"],
    states="p*log(15*x) >= 0 and c*p*log(15*x) <= 2*x",
    proof=[Have("0 <= log(15*x) <= x"), Have("0 <= c*p <= 2")],
)

_room = Claim(
    id="aux.exponents-room",
    says="log a is at least L/2, and S_{M-3} times it falls short of L by at least L/N.",
    given=_SCALAR,
    states=f"{_A} >= L/2 and L - (2 - 8/N)*{_A} >= L/N",
    example={"N": 4, "L": 24, "p": 0},
    proof=[
        Use(_small.at(x="L/(N - 1)", c="2 - 8/N")),
        Have("L*N/(2*(N - 1)) >= L/2"),
        Have("L - (2 - 8/N)*L*N/(2*(N - 1)) == 3*L/(N - 1)"),
        Have("L/(N - 1) >= L/N"),
    ],
)

_leading = Claim(
    id="aux.exponents-leading",
    says="Putting log T for log(2T) in log a, and dropping the constants, costs at most log N.",
    given=["N >= 4", "0 <= p <= 1/4", "1 <= q <= 2"],
    states="-log(N) <= log(2)*N/(2*(N - 1)) + p*log(15*q/(N - 1)) <= log(N)",
    proof=[
        Have("0 <= log(2)*N/(2*(N - 1)) <= 1/2"),
        Have("-log(N) <= log(15*q/(N - 1)) <= 3"),
        Have("-log(N) <= p*log(15*q/(N - 1)) <= 3/4"),
    ],
)

_large = Claim(
    id="aux.exponents-large",
    says="A number whose logarithm is at least L/2 is large beside L.",
    given=["L >= 24", "a > 0", "log(a) >= L/2"],
    states="a >= 2 and 2*log(a) >= log(2*L)",
    example={"L": 24, "a": "exp(12)"},
    proof=[Have("log(2*L) <= L")],
)

_parameter = Claim(
    id="aux.exponents-parameter",
    says="What the recurrence needs of Theorem 3's a.",
    define=[*MINIMAX, sums.CLOSED],
    integer=["T", "M"],
    given=HYPOTHESES,
    states=(
        "log(T) >= 2^M and a >= 2 and 2*log(a) >= log(2*log(2*T)) "
        "and log(2*T) - s(M - 3)*log(a) >= log(T)/2^M "
        f"and -M*log(2) <= log(a) - ({_LOG_A}) <= M*log(2)"
    ),
    example=_EXAMPLE,
    proof=[
        Use(alpha_range),
        Have("2^M >= 4"),
        Have("log(T) >= 2^M"),
        Use(_room.at(N="2^M", L="log(2*T)", p="alpha(M)")),
        Use(_leading.at(N="2^M", q="log(2*T)/log(T)", p="alpha(M)")),
        Have("log(a) >= log(2*T)/2"),
        Use(_large.at(a="a", L="log(2*T)")),
    ],
)

_doubled = Claim(
    id="aux.exponents-doubled",
    says="Doubling T at most doubles its logarithm.",
    given=["T >= 2"],
    states="log(log(2*T)) <= log(log(T)) + log(2)",
    proof=[Have("log(2*T) <= 2*log(T)")],
)

_within = Claim(
    id="aux.exponents-within",
    says="Each term is at least 2, and within a factor 8^M of its order.",
    define=[*MINIMAX, sums.CLOSED],
    integer=["T", "M", "m"],
    given=INDICES,
    states=f"{POINT} >= 2 and {POINT} <= 8^M*{ORDER} and {ORDER} <= 8^M*{POINT}",
    example=_EXAMPLE | {"m": 1},
    proof=[
        Use(_parameter, sums.increasing.at(j="m - 2", k="M - 3", x="log(a)")),
        Have("log(T)/2^M >= 1"),
        Have("log(log(2*T)) <= log(log(T)) + M*log(2)", by=_doubled),
        Use(
            sandwich.at(
                k="m",
                a="a",
                b="2*T",
                y=ORDER,
                w="log(T)/2^M",
                r=_LOG_A,
                v="log(log(T))",
                d="M*log(2)",
            )
        ),
    ],
)

exponents = replace(
    claims.exponents,
    constant="8^M",
    example=_EXAMPLE | {"m": 1},
    proof=[Use(_within)],
)

inside = Claim(
    id="aux.exponents-inside",
    says="Each term but the last lies between 0 and 2T, so the next is defined.",
    define=[*MINIMAX, sums.CLOSED],
    integer=["T", "M", "m"],
    given=[*HYPOTHESES, "1 <= m <= M - 2"],
    states=f"{POINT} > 0 and log(2*T/{POINT}) > 0",
    example={"T": "10^21", "M": 3, "m": 1},
    proof=[
        Use(_parameter, sums.increasing.at(j="m - 1", k="M - 3", x="log(a)")),
        Use(sums.increasing.at(j="m - 2", k="m - 1", x="log(a)")),
        Have("log(T)/2^M >= 1"),
        Use(ceiling.at(k="m", a="a", b="2*T", w=1)),
    ],
)

_rounding = Claim(
    id="aux.exponents-rounding",
    says="Rounding down to an even number costs at most a factor of 2, from 2 on.",
    given=["x >= 2", "c > 0", "x <= c*y", "y <= c*x"],
    states="2 <= even_floor(x) <= 2*c*y and 0 < y <= 2*c*even_floor(x)",
    example={"x": 2, "y": 2, "c": 1},
    proof=[Have("x/2 <= even_floor(x) <= x")],
)

times = Claim(
    id="aux.exponents-rounded",
    says="The grid's times have the orders of the terms that they round.",
    define=MINIMAX,
    integer=["T", "M", "m"],
    fixed=["M"],
    given=INDICES,
    states=f"even_floor({POINT}) <~ {ORDER} <~ even_floor({POINT})",
    constant="2*8^M",
    example=_EXAMPLE | {"m": 1},
    proof=[Use(_within, _rounding.at(x=POINT, y=ORDER, c="8^M"))],
)

CLAIMS = (alpha_range, exponents)
