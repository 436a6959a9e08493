"""The sums S_k of Lemma B.3, which give the exponents of the minimax grid."""

import bounds
from proofs_check.claims import Claim, Induct
from proofs_check.paper.notation import S
from proofs_check.readers.formulas import plain

_sum = bounds.S_sum()
((_index, _start, _),) = _sum.limits
_first, _last = (plain(_sum.function.subs(_index, j)) for j in (_start, bounds.k))

#: S_k as Lemma B.3 first writes it, one term at a time.
SUM = f"total(k) = if(k <= {_start}, {_first}, total(k - 1) + {_last})"

#: The closed form alone. Lemmas whose indices stay at -1 or above use it, and need no cases.
CLOSED = f"s(k) = {plain(bounds.S_closed())}"

closed_form = Claim(
    id="sums.closed-form",
    where="Lemma B.3",
    says="The sum of 2^-j for j from 0 to k is 2 - 2^-k.",
    define=[SUM],
    integer=["k"],
    given=["k >= 0"],
    states=f"total(k) == {plain(bounds.S_closed())}",
    proof=[Induct("k", 0)],
)

recurrence = Claim(
    id="sums.recurrence",
    where="Lemma B.3",
    says="Each sum is 1 plus half of the one before.",
    reading="The proof uses this without stating it. It starts at k = -1, where S_k is 0.",
    ours=True,
    define=[S],
    integer=["k"],
    given=["k >= -1"],
    states="S(k + 1) == 1 + S(k)/2",
)

closed = Claim(
    id="aux.sums-closed",
    says="The closed form holds from k = -1 on.",
    define=[S, CLOSED],
    integer=["k"],
    given=["k >= -1"],
    states="S(k)*x == s(k)*x",
)

bounded = Claim(
    id="aux.sums-bounded",
    says="The sums lie between 0 and 2.",
    define=[S, CLOSED],
    given=["k >= -1"],
    states="0 <= s(k) <= 2 and 0 <= S(k) <= 2",
)

increasing = Claim(
    id="aux.sums-increasing",
    says="The sums increase.",
    define=[CLOSED],
    given=["j <= k", "x >= 0"],
    states="s(j)*x <= s(k)*x",
)

scaled = Claim(
    id="aux.sums-scaled",
    says="A sum at most doubles a bound.",
    define=[CLOSED],
    given=["k >= -1", "x <= d", "d >= 0"],
    states="s(k)*x <= 2*d",
)

CLAIMS = (closed_form, recurrence)
