"""The order of every point of the minimax grid, and Section 2.5's range for alpha."""

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.notation import ALPHA, MINIMAX
from proofs_check.readers.formulas import plain

#: The hypotheses of Theorem 3.
HYPOTHESES = tuple(plain(h) for h in bounds.theorem3().hypotheses)

POINT = "u(m, a, 2*T)"
ORDER = "T^(S(m - 1)/S(M - 1))*log(T)^(alpha(M)*S(m - 1) - S(m - 2)/2)"

INDICES = (*HYPOTHESES, "1 <= m <= M - 1")


alpha_range = Claim(
    id="minimax.alpha-range",
    where="Section 2.5",
    says="The power of the logarithm in the minimax rate lies in [0, 1/4).",
    reading="α_M is the exponent in Theorem 3, and M is at least 2, as in Section 2.2.",
    define=[ALPHA],
    integer=["M"],
    given=["M >= 2"],
    states="0 <= alpha(M) < 1/4",
)

exponents = Claim(
    id="minimax.exponents",
    where="Section 4.3, (6)",
    says="For every M and m, the m-th term of (6) is of exactly this order in T.",
    reading="The paper prints these orders only up to M = 5, in Table 1. "
    "The hypotheses are those of Theorem 3, and the constant depends on M alone.",
    ours=True,
    define=MINIMAX,
    integer=["T", "M", "m"],
    fixed=["M"],
    given=INDICES,
    states=f"{POINT} <~ {ORDER} <~ {POINT}",
)
