"""The probabilistic vocabulary of Appendix A and Section 5, and what is assumed of it.

A variable can only be a number, so laws, events and policies go by numerical labels. A claim
that holds for every label holds for every one of them.
"""

from proofs_check.claims import Assumption
from proofs_check.paper.model import GRID, INCREASING, REGRET, TIMES

#: The label A names two laws with a finite divergence, and an event. P1(A) and P2(A) are its
#: probabilities; KL(A) and TV(A) are the divergence and the total variation between the laws.
TESTING = ("quantity P1(A)", "quantity P2(A)", "quantity KL(A)", "quantity TV(A)")

#: Section 2.2's grids. Unlike Figure 1's, their times may be odd.
ANY_GRID = (
    "2 <= M <= T",
    "t(0) == 0",
    "t(1) > 1",
    "t(M) == T",
    INCREASING,
    "forall(j, implies(integer(j) and 0 <= j <= M, integer(t(j))))",
)
GRID_EXAMPLE = {"T": "20", "M": "2", "t(j)": "10*j"}

#: The regret of an M-batch policy on the grid t(j): its supremum over all pairs of standardised
#: sub-Gaussian arms with gap Delta. The label 0 is Figure 1's policy, where the grid allows it.
POLICY = (TIMES, "quantity regret(policy, Delta, T, M)")
ANY_POLICY = (
    "The variable policy labels any M-batch policy on the grid, and its regret is the worst over "
    "the sub-Gaussian arms with the gap."
)
REGRET_AT_GAP = "regret(policy, Delta, T, M)"

#: Appendix A's two setups. A(s) labels their laws for what the policy has seen before round s,
#: and the event that it then pulls arm 2. lost(i, s) is its regret over s rounds in setup i.
ROUNDS = (
    *POLICY,
    *TESTING,
    "quantity pulls_arm_2(policy, s, Delta, T, M)",
    "quantity regret_so_far(i, policy, s, Delta, T, M)",
    "A(s) = pulls_arm_2(policy, s, Delta, T, M)",
    "lost(i, s) = regret_so_far(i, policy, s, Delta, T, M)",
)

#: Round s lies in batch J.
IN_BATCH = (*ANY_GRID, "Delta > 0", "1 <= J <= M", "t(J - 1) < s <= t(J)")
ROUND_INTEGERS = ("T", "M", "J", "s")

_NORMAL = "quantity KL_normal(x, y)"
_SEEN = "quantity seen_of_arm_1(policy, s, Delta, T, M)"
DIVERGENCE = (*ROUNDS, _NORMAL, _SEEN)

probabilities = Assumption(
    id="assume.total-variation",
    where="Tsybakov (2009), Chapter 2",
    says="Probabilities lie between 0 and 1, and two laws differ on an event by at most their "
    "total variation.",
    define=TESTING,
    states="0 <= P1(A) <= 1 and 0 <= P2(A) <= 1 and abs(P1(A) - P2(A)) <= TV(A)",
)

bretagnolle_huber = Assumption(
    id="assume.bretagnolle-huber",
    where="Bretagnolle and Huber (1979)",
    says="The Bretagnolle-Huber inequality: total variation is at most sqrt(1 - exp(-KL)). "
    "Lemma A.1, which the paper cites, is one line of algebra from it.",
    define=TESTING,
    states="KL(A) >= 0 and TV(A) <= sqrt(1 - exp(-KL(A)))",
)

gaussian_divergence = Assumption(
    id="assume.gaussian-divergence",
    where="Appendix A",
    says="The divergence between N(x, 1) and N(y, 1) is (x - y)^2/2.",
    define=[_NORMAL],
    states="KL_normal(x, y) == (x - y)^2/2",
)

chain_rule = Assumption(
    id="assume.divergence-chain-rule",
    where="Appendix A",
    says="The chain rule for divergence: in batch J the policy has seen t(J - 1) rewards, and "
    "each arm adds its own divergence times the expected number of its rewards. It takes the "
    "place of the paper's product of marginals (propositionA1.product).",
    define=(*DIVERGENCE, "n = seen_of_arm_1(policy, s, Delta, T, M)"),
    given=IN_BATCH,
    integer=ROUND_INTEGERS,
    states="KL(A(s)) == n*KL_normal(Delta, 0) + (t(J - 1) - n)*KL_normal(0, Delta)",
)

by_round = Assumption(
    id="assume.regret-by-round",
    where="Appendix A",
    says="In either setup, a round adds Delta times the chance of pulling the worse arm.",
    define=ROUNDS,
    given=IN_BATCH,
    integer=ROUND_INTEGERS,
    states="lost(1, s) == lost(1, s - 1) + Delta*P1(A(s))"
    " and lost(2, s) == lost(2, s - 1) + Delta*(1 - P2(A(s)))",
)

two_setups = Assumption(
    id="assume.two-setups",
    where="Appendix A",
    says="Both Gaussian setups have gap Delta. Their regret starts at 0, and ends at no more "
    "than the worst for that gap.",
    define=ROUNDS,
    given=(*ANY_GRID, "Delta > 0"),
    integer=("T", "M"),
    states="lost(1, 0) == 0 and lost(2, 0) == 0"
    f" and max(lost(1, T), lost(2, T)) <= {REGRET_AT_GAP}",
)

figure1 = Assumption(
    id="assume.figure1-is-batched",
    where="Section 3.3",
    says="Figure 1's policy is an M-batch policy. It has the label 0.",
    define=(*POLICY, REGRET),
    given=(*GRID, "Delta > 0"),
    integer=("T", "M"),
    states="regret(0, Delta, T, M) <= R(Delta, T, M)",
)
