"""Lemma B.3: our proof, and each step of the printed one."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Cases, Claim, Have, Repair, Use
from proofs_check.paper.lemma_b3 import claims, sums
from proofs_check.paper.lemma_b3 import lemmas as aux
from proofs_check.paper.lemma_b3.claims import FROM_ONE, HYPOTHESES, Z
from proofs_check.paper.lemma_b3.lemmas import EXAMPLE
from proofs_check.paper.minimax.parameter import logarithm_of
from proofs_check.paper.notation import S

_WHERE = "Proof of Lemma B.3"
_LOG_U = "log(b/u(k, a, b))"
_IN_LOGS = Use(aux.in_logs.at(k="M - 2"))
_AT_PREVIOUS = aux.z_above.at(j="k - 2", k="k - 2")
_BOUNDED = sums.bounded.at(k="k - 2")
_AT_CURRENT = aux.z_above.at(j="k - 1", k="k - 1")
_AT_LAST = aux.z_above.at(j="M - 5", k="k - 2")


def _three_terms(index: str) -> str:
    return f"log(b/a^S(k - 1)) + log(15) + S(k - 2)/2*log(z({index}))"


lemma = replace(
    claims.lemma,
    example=EXAMPLE,
    proof=[
        _IN_LOGS,
        Cases(
            "k <= M - 3",
            then=[
                Use(_AT_PREVIOUS, aux.widened.at(w="z(k - 2)")),
                Use(aux.from_logs.at(x="u(k, a, b)", p="S(k - 1)", c="S(k - 2)/2", w="z(k - 2)")),
            ],
            otherwise=[
                Cases(
                    "k >= 2",
                    then=[Use(aux.z_above.at(j="M - 5", k="k - 3"), aux.late.at(w="z(M - 5)"))],
                    otherwise=[Use(aux.first.at(w="z(M - 5)"))],
                )
            ],
        ),
    ],
)

_step = partial(
    Claim, step_of=lemma.id, where=_WHERE, define=lemma.define, integer=["M", "k"], example=EXAMPLE
)

ratio = _step(
    id="lemmaB3.ratio",
    says="z_k is at most 3 z_{k+1} exactly when a^S_{k+2} is at most b.",
    reading="No range is printed for k. It is read from -1 on, where S_k has its closed form.",
    define=[S, Z],
    integer=["k"],
    given=["a >= 1", "b >= e", "k >= -1"],
    states="implies(z(k) <= 3*z(k + 1), a^S(k + 2) <= b) "
    "and implies(a^S(k + 2) <= b, z(k) <= 3*z(k + 1))",
    example={"a": 1, "b": 3, "k": 0},
    proof=[
        Use(sums.closed.at(x="log(a)")),
        Have("3*z(k + 1) - z(k) == 2*(log(b) - log(a^S(k + 2)))"),
        Use(logarithm_of.at(y="a^S(k + 2)", z="b")),
    ],
)

ratio_range = _step(
    id="lemmaB3.ratio-range",
    says="If a^S_{M-2} is at most b, then z_k is at most 3 z_{k+1} for k from 0 to M - 4.",
    define=[S, Z],
    given=["a >= 1", "b >= e", "a^S(M - 2) <= b", "0 <= k <= M - 4"],
    states="z(k) <= 3*z(k + 1)",
    example=EXAMPLE | {"k": 0},
    proof=[
        Have("M >= 4"),
        Use(
            logarithm_of.at(y="a^S(M - 2)", z="b"),
            sums.increasing.at(j="k + 2", k="M - 2", x="log(a)"),
        ),
    ],
)

next_term = _step(
    id="lemmaB3.next-term",
    where=f"{_WHERE}, first display",
    says="The first bound on u_k, put into the recurrence, bounds u_{k+1}.",
    reading="k runs from 1 to M - 3, the range of the first bound.",
    given=[*HYPOTHESES, "1 <= k <= M - 3"],
    states=f"u(k + 1, a, b) >= a*sqrt(a^S(k - 1)/(15*z(k - 2)^(S(k - 2)/2)*{_LOG_U}))",
    proof=[_IN_LOGS, Use(_AT_PREVIOUS, aux.following.at(w="z(k - 2)"))],
)

room = _step(
    id="lemmaB3.room",
    says="b/a^S_{k-1} is at least 15 for k from 0 to M - 1.",
    define=[S],
    given=[*HYPOTHESES, "0 <= k <= M - 1"],
    states="b/a^S(k - 1) >= 15",
    proof=[
        Use(aux.in_logs.at(k="k - 1"), sums.closed.at(k="k - 1", x="log(a)")),
        Use(logarithm_of.at(y=15, z="b/a^S(k - 1)")),
    ],
)

log_bound = _step(
    id="lemmaB3.log-bound",
    where=f"{_WHERE}, second display, first inequality",
    says="The first bound on u_k bounds log(b/u_k) by three terms, for k up to M - 1.",
    reading=FROM_ONE,
    given=[*HYPOTHESES, "1 <= k <= M - 1"],
    states=f"{_LOG_U} <= {_three_terms('k - 2')}",
    proof=[_IN_LOGS, Use(_AT_PREVIOUS, aux.widened.at(w="z(k - 2)"))],
)

five_z = _step(
    id="lemmaB3.five-z",
    where=f"{_WHERE}, second display, second inequality",
    says="The three terms add up to at most 5 z_{k-1}, for all k from 0 to M - 1.",
    define=[S, Z],
    given=[*HYPOTHESES, "0 <= k <= M - 1"],
    states=f"{_three_terms('k - 2')} <= 5*z(k - 1)",
    witness={"M": 3, "k": 2, "a": "exp(10^10)", "b": "15*exp(15*10^9)"},
    repair=Repair(
        why="It holds for k up to M - 2, and the proof needs it only up to M - 4. At k = M - 1, "
        "z_{k-1} may be as small as log 15 while z_{k-2} grows with a.",
        given=[*HYPOTHESES, "0 <= k <= M - 2"],
        proof=[
            Use(aux.in_logs.at(k="k - 1"), aux.in_logs.at(k="k")),
            Cases(
                "k >= 1",
                then=[
                    Use(_AT_PREVIOUS),
                    Use(_BOUNDED, aux.log_bound.at(c="S(k - 2)/2", v="z(k - 2)", w="z(k - 1)")),
                ],
                otherwise=[Use(sums.closed.at(k="k - 1", x="log(a)"))],
            ),
        ],
    ),
)

product = _step(
    id="lemmaB3.product",
    where=f"{_WHERE}, third display",
    says="The denominator of the first display is at most 15 times 15 z_{k-1}^S_{k-1}.",
    reading="k runs from 1 to M - 3, the range that the proof is concerned with here.",
    given=[*HYPOTHESES, "1 <= k <= M - 3"],
    states=f"z(k - 2)^(S(k - 2)/2)*{_LOG_U} <= 15*z(k - 1)^(S(k - 2)/2)*z(k - 1) "
    "== 15*z(k - 1)^S(k - 1)",
    proof=[
        Use(aux.in_logs.at(k="k"), aux.in_logs.at(k="k - 1"), _AT_PREVIOUS),
        Have("0 < z(k - 2) <= 3*z(k - 1)"),
        Use(aux.widened.at(w="z(k - 2)"), five_z.repaired),
        Use(_BOUNDED, aux.product.at(c="S(k - 2)/2", v="z(k - 2)", w="z(k - 1)", x=_LOG_U)),
        Use(aux.power.at(w="z(k - 1)")),
    ],
)

early_conclusion = _step(
    id="lemmaB3.early-conclusion",
    says="Putting the third display into the first gives the first bound at k + 1.",
    define=[S, Z],
    given=[*HYPOTHESES, "1 <= k <= M - 3"],
    states="a*sqrt(a^S(k - 1)/(15*15*z(k - 1)^S(k - 1))) == a^S(k)/(15*z(k - 1)^(S(k - 1)/2))",
    proof=[Use(aux.in_logs.at(k="k - 1"), _AT_CURRENT, aux.early_constant.at(w="z(k - 1)"))],
)

_LATE_RANGE = (*HYPOTHESES, "k >= 1", "M - 3 <= k <= M - 1")
_LATE_READING = f"The induction steps from k to k + 1 for k from M - 3 to M - 1. {FROM_ONE}"

late_next_term = _step(
    id="lemmaB3.late-next-term",
    where=f"{_WHERE}, fourth display",
    says="The second bound on u_k, put into the recurrence, bounds u_{k+1}.",
    reading=_LATE_READING,
    given=_LATE_RANGE,
    states=f"u(k + 1, a, b) >= a*sqrt(a^S(k - 1)/(15*z(M - 5)^(S(k - 2)/2)*{_LOG_U}))",
    proof=[_IN_LOGS, Use(_AT_LAST, aux.following.at(w="z(M - 5)"))],
)

late_log_bound = _step(
    id="lemmaB3.late-log-bound",
    where=f"{_WHERE}, last display",
    says="log(b/u_k) is at most 3 z_{M-5} for k from M - 3 to M - 1.",
    reading=FROM_ONE,
    given=_LATE_RANGE,
    states=f"{_LOG_U} <= {_three_terms('M - 5')} <= 3*z(M - 5)",
    proof=[
        _IN_LOGS,
        Use(_AT_LAST, aux.widened.at(w="z(M - 5)")),
        Use(_BOUNDED, aux.log_bound.at(c="S(k - 2)/2", v="z(M - 5)", w="z(M - 5)")),
    ],
)

late_conclusion = _step(
    id="lemmaB3.late-conclusion",
    says="Putting the last display into the fourth gives the second bound at k + 1.",
    reading=f"The proof leaves this step to the reader. {_LATE_READING}",
    define=[S, Z],
    given=_LATE_RANGE,
    states="a*sqrt(a^S(k - 1)/(15*z(M - 5)^(S(k - 2)/2)*3*z(M - 5))) "
    ">= a^S(k)/(15*z(M - 5)^(S(k - 1)/2))",
    proof=[Use(aux.in_logs.at(k="k - 2"), _AT_LAST, aux.late_constant.at(w="z(M - 5)"))],
)

CLAIMS = (
    lemma,
    ratio,
    ratio_range,
    next_term,
    room,
    log_bound,
    five_z,
    product,
    early_conclusion,
    late_next_term,
    late_log_bound,
    late_conclusion,
)
