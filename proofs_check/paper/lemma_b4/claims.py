"""Lemma B.4 as printed: Theorem 3's parameter a is neither too small nor too large."""

from proofs_check.claims import Claim
from proofs_check.paper.minimax.parameter import INTEGERS, LEMMA
from proofs_check.paper.notation import MINIMAX_A, S

#: The right side of (B.3), which is also the condition that Section 4.3 puts on a.
NEEDED = "sqrt(15/(16*e))*T*log(2*T/a^S(M - 5))^(S(M - 3)/4)"


lower = Claim(
    id="lemmaB4.lower",
    where="Lemma B.4, (B.3)",
    says="Theorem 3's a is large enough for the go-for-broke step.",
    define=[S, MINIMAX_A],
    given=LEMMA,
    integer=INTEGERS,
    states=f"a^S(M - 1) >= {NEEDED}",
)

upper = Claim(
    id="lemmaB4.upper",
    where="Lemma B.4, (B.4)",
    says="Theorem 3's a is small enough for Lemma B.3 to apply.",
    define=[S, MINIMAX_A],
    given=LEMMA,
    integer=INTEGERS,
    states="15*a^S(M - 2) <= 2*T",
)
