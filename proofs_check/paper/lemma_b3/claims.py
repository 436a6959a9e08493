"""Lemma B.3 as printed: a lower bound on the terms of recurrence (6)."""

from proofs_check.claims import Claim
from proofs_check.paper.notation import S, U

#: The hypotheses on a, b and M.
HYPOTHESES = ("a >= 1", "b >= e", "15*a^S(M - 2) <= b")
#: The z_k of the paper's proof.
Z = "z(k) = log(b/a^S(k))"

#: The lemma's bounds on u_k: for k up to M - 3, and from M - 2 to M.
EARLY = "a^S(k - 1)/(15*log(b/a^S(k - 2))^(S(k - 2)/2))"
LATE = "a^S(k - 1)/(15*log(b/a^S(M - 5))^(S(k - 2)/2))"
FROM_ONE = "The sequence starts at u_1, so k is at least 1."


lemma = Claim(
    id="lemmaB3",
    where="Lemma B.3",
    says="The terms of recurrence (6) are at least a^S_{k-1}, over 15 and a power of a logarithm.",
    reading=FROM_ONE,
    uses=["sums.closed-form", "sums.recurrence"],
    define=[S, U, Z],
    integer=["M", "k"],
    given=[*HYPOTHESES, "1 <= k <= M"],
    states=f"implies(k <= M - 3, u(k, a, b) >= {EARLY}) "
    f"and implies(k >= M - 2, u(k, a, b) >= {LATE})",
)
