"""The lemmas of the appendices, as printed."""

from sympy import E, Expr, exp, log, sqrt

from bounds.functions import blog, u_at
from bounds.recurrences import S, minimax_a
from bounds.statement import Probability, Statement, ascending, formula
from bounds.symbols import KL, Delta, M, T, a, b, delta, k, n, t

_MARTINGALE = "Z is a sub-Gaussian martingale difference sequence, with running mean Z̄."
_RECURRENCE = "u_1 = a and u_{k+1} = a·sqrt(u_k/log(b/u_k))."


@formula
def lemmaA1(KL: Expr = KL) -> Statement:
    """Lemma A.1: the two errors of a test between laws at divergence KL."""
    errors = Probability("P_1(A) + P_2(A^c)")
    setting = "P_1 is absolutely continuous with respect to P_2, and A is any event."
    return Statement("Lemma A.1", errors, ">=", exp(-KL) / 2, ascending(0, KL), setting)


@formula
def fixed_threshold(t: Expr = t, delta: Expr = delta) -> Expr:
    """The level in the first part of Lemma B.1."""
    return sqrt(2 / t * log(1 / delta))


@formula
def maximal_threshold(t: Expr = t, delta: Expr = delta, n: Expr = n) -> Expr:
    """ε_t, the level in the second part of Lemma B.1, with n for its τ."""
    return 2 * sqrt(2 / t * log(4 / delta * n / t))


@formula
def lemmaB1_fixed(t: Expr = t, delta: Expr = delta) -> Statement:
    """Lemma B.1: the mean at time t reaches `fixed_threshold`."""
    event = Probability(r"P(\bar Z_t \ge \sqrt{(2/t) \log(1/\delta)})")
    given = (*ascending(0, delta, strict=True), *ascending(1, t))
    return Statement("Lemma B.1 (fixed time)", event, "<=", delta, given, _MARTINGALE)


@formula
def lemmaB1_maximal(n: Expr = n, delta: Expr = delta) -> Statement:
    """Lemma B.1, with n for its τ: the mean reaches `maximal_threshold` at some t ≤ n."""
    event = Probability(r"P(\exists t \le n : \bar Z_t \ge 2 \sqrt{(2/t) \log(4n/(\delta t))})")
    given = (*ascending(0, delta, strict=True), *ascending(1, n))
    return Statement("Lemma B.1 (maximal)", event, "<=", delta, given, _MARTINGALE)


@formula
def lemmaB2(Delta: Expr = Delta, a: Expr = a, T: Expr = T, M: Expr = M) -> Statement:
    """Lemma B.2: the cost of going for broke on the geometric grid."""
    cost = T * Delta * exp(-(a ** (M - 1)) * Delta**2 / 32)
    given = (
        *ascending(1, T),
        *ascending(1, M, log(T)),
        *ascending((M * T / log(T)) ** (1 / M), a),
        *ascending(0, Delta, strict=True),
    )
    return Statement("Lemma B.2", cost, "<=", 32 * a * blog(T * Delta**2 / 32) / Delta, given)


@formula
def lemmaB3_early(k: Expr = k, a: Expr = a, b: Expr = b, M: Expr = M) -> Statement:
    """Lemma B.3, for k from 1 to M - 3."""
    return _lemmaB3("early", S(k - 2), ascending(1, k, M - 3), k, a, b, M)


@formula
def lemmaB3_late(k: Expr = k, a: Expr = a, b: Expr = b, M: Expr = M) -> Statement:
    """Lemma B.3, for k from M - 2 to M. The sequence starts at k = 1."""
    return _lemmaB3("late", S(M - 5), (*ascending(1, k), *ascending(M - 2, k, M)), k, a, b, M)


@formula
def lemmaB4_lower(T: Expr = T, M: Expr = M) -> Statement:
    """Lemma B.4's first inequality: Theorem 3's a is large enough."""
    a = minimax_a(T, M)
    bound = sqrt(15 / (16 * E)) * T * log(2 * T / a ** S(M - 5)) ** (S(M - 3) / 4)
    return Statement("Lemma B.4 (lower)", a ** S(M - 1), ">=", bound, _lemmaB4_batches(T, M))


@formula
def lemmaB4_upper(T: Expr = T, M: Expr = M) -> Statement:
    """Lemma B.4's second inequality: Theorem 3's a is small enough."""
    quantity = 15 * minimax_a(T, M) ** S(M - 2)
    return Statement("Lemma B.4 (upper)", quantity, "<=", 2 * T, _lemmaB4_batches(T, M))


def _lemmaB3(
    part: str, inner: Expr, indices: tuple[Expr, ...], k: Expr, a: Expr, b: Expr, M: Expr
) -> Statement:
    bound = a ** S(k - 1) / (15 * log(b / a**inner) ** (S(k - 2) / 2))
    given = (*ascending(1, a), *ascending(E, b), *ascending(15 * a ** S(M - 2), b), *indices)
    return Statement(f"Lemma B.3 ({part} terms)", u_at(k), ">=", bound, given, _RECURRENCE)


def _lemmaB4_batches(T: Expr, M: Expr) -> tuple[Expr, ...]:
    return (*ascending(2, M, T), *ascending(2**M, log(4 * T) / 6))
