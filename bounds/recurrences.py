"""The formulas of the three grids: Sections 4.1 to 4.3."""

from sympy import Expr, Lt, Piecewise, Rational, Sum, log, sqrt

from bounds.functions import even_floor
from bounds.statement import formula, power
from bounds.symbols import M, T, a, j, k, m, u


@formula
def S_sum(k: Expr = k) -> Expr:
    """S_k as the sum of 2^-j, for k ≥ 0."""
    return Sum(2**-j, (j, 0, k))


@formula
def S_closed(k: Expr = k) -> Expr:
    """S_k in closed form, 2 - 2^-k. It is the paper's S_k for k ≥ -1."""
    return 2 - 2**-k


@formula
def S(k: Expr = k) -> Expr:
    """S_k for every integer k: Lemma B.3 sets it to 0 for k < 0."""
    return Piecewise((0, Lt(k, 0)), (S_closed(k), True))


@formula
def alpha(M: Expr = M) -> Expr:
    """α_M, the exponent of the logarithm in Theorem 3."""
    return Rational(1, 4) - Rational(3, 4) / (2**M - 1)


@formula
def recurrence(u: Expr = u, a: Expr = a, T: Expr = T) -> Expr:
    """(6): u_{j+1} = f(u_j), from u_1 = a. The minimax grid is t_m = ⌊u_m⌋₂."""
    return a * sqrt(u / log(2 * T / u))


@formula
def minimax_log_factor(T: Expr = T, M: Expr = M) -> Expr:
    """The logarithmic factor of Theorem 3's a."""
    return log(power(2 * T, 15 / (2**M - 1))) ** alpha(M)


@formula
def minimax_a(T: Expr = T, M: Expr = M) -> Expr:
    """Theorem 3's a."""
    return power(2 * T, 1 / S_closed(M - 1)) * minimax_log_factor(T, M)


@formula
def geometric_a(T: Expr = T, M: Expr = M) -> Expr:
    """Theorem 2's a."""
    return 2 * (T / log(T)) ** (1 / M)


@formula
def geometric_time(m: Expr = m, T: Expr = T, M: Expr = M) -> Expr:
    """t_m = ⌊a^m⌋₂ of the geometric grid."""
    return even_floor(geometric_a(T, M) ** m)


@formula
def arithmetic_time(m: Expr = m, T: Expr = T, M: Expr = M) -> Expr:
    """t_m = ⌊mT/M⌋₂ of the arithmetic grid. The paper takes T = 2KM, and needs no floor."""
    return even_floor(m * T / M)
