"""The probabilities of Lemma B.1, and what is taken on trust about them.

Each quantity is a supremum over all martingale difference sequences Z that have
E[exp(alpha Z_s) | Z_1, …, Z_{s-1}] <= exp(alpha^2/2) for every alpha > 0. The paper's definition
does not condition on the past; the quantities of PRINTED range over that wider class.
"""

from proofs_check.claims import Assumption

#: E exp(alpha (Z_1 + … + Z_n)).
MOMENT = "quantity Moment(n, alpha)"

#: The chance that the mean of Z_1, …, Z_n is at least x.
TAIL = "quantity P_tail(n, x)"

#: The chance that Z_1 + … + Z_s is at least eta for some s <= n.
PEAK = "quantity P_peak(n, eta)"

#: The paper's epsilon_s, with c for 4 tau/delta.
LEVEL = "level(s, c) = 2*sqrt(2/s*log(c/s))"

#: The chance that the mean of Z_1, …, Z_s is at least level(s, c) for some s <= n. At a time
#: s > c the level is not a real number, and is not reached.
CROSS = "quantity P_cross(n, c)"

#: The last three chances, for sequences that meet only the printed definition.
PRINTED = ("quantity Q_tail(n, x)", "quantity Q_peak(n, eta)", "quantity Q_cross(n, c)")

#: E exp(x Z) for a step Z that is a fair sign times h with chance p, and is otherwise 0.
MIXTURE = "mixture(x, p, h) = 1 - p + p*(exp(h*x) + exp(-h*x))/2"

one_coin = Assumption(
    id="assume.one-coin",
    where="Appendix B, definition",
    says=(
        "Toss one coin: with chance p the steps are independent fair signs times h, and otherwise "
        "all are 0. These are martingale differences, and the first n all equal h with chance "
        "p/2^n. If one step meets the printed bound, the sequence is among those of the lemma."
    ),
    define=[*PRINTED, LEVEL, MIXTURE],
    given=["n >= 1", "0 < p <= 1", "h > 0", "forall(x, mixture(x, p, h) <= exp(x^2/2))"],
    integer=["n"],
    states=(
        "implies(y <= h, Q_tail(n, y) >= p/2^n) and implies(y <= n*h, Q_peak(n, y) >= p/2^n) "
        "and implies(y >= n, implies(level(n, y) <= h, Q_cross(n, y) >= p/2^n))"
    ),
)

tower = Assumption(
    id="assume.tower-rule",
    where="Appendix B, with the definition conditioned on the past",
    says=(
        "Given the past, each sub-Gaussian step multiplies the moment generating function of "
        "the sum by at most exp(alpha^2/2). That of the empty sum is 1."
    ),
    define=[MOMENT],
    given=["n >= 0", "alpha >= 0"],
    integer=["n"],
    states=(
        "Moment(0, alpha) == 1 and "
        "implies(n >= 1, Moment(n, alpha) <= exp(alpha^2/2)*Moment(n - 1, alpha))"
    ),
)

markov = Assumption(
    id="assume.markov",
    where="Lemma B.1, proof",
    says="Markov's inequality, for the exponential of a sum.",
    define=[MOMENT, TAIL],
    given=["n >= 1", "alpha >= 0"],
    integer=["n"],
    states="P_tail(n, x) <= Moment(n, alpha)*exp(-alpha*n*x)",
)

doob = Assumption(
    id="assume.doob",
    where="Lemma B.1, proof",
    says="Doob's maximal inequality, for the exponential of a martingale.",
    define=[MOMENT, PEAK],
    given=["n >= 1", "alpha > 0"],
    integer=["n"],
    states="P_peak(n, eta) <= Moment(n, alpha)*exp(-alpha*eta)",
)

union_bound = Assumption(
    id="assume.union-bound",
    where="Lemma B.1, proof",
    says=(
        "The union bound: a mean that reaches its level by time n does so by time r, or else at "
        "a later time s <= N, when the sum is at least s times that level."
    ),
    define=[PEAK, LEVEL, CROSS],
    given=[
        "r >= 0",
        "0 <= n <= N <= c",
        "forall(s, implies(r + 1 <= s <= N, eta <= s*level(s, c)))",
    ],
    integer=["r", "n", "N"],
    states="P_cross(n, c) <= P_cross(r, c) + P_peak(N, eta)",
)

probability = Assumption(
    id="assume.probability",
    where="Lemma B.1",
    says="A probability is at most 1, and no level is reached before time 1.",
    define=[CROSS],
    given=["n >= 0", "c > 0"],
    integer=["n"],
    states="P_cross(n, c) <= 1 and P_cross(0, c) == 0",
)
