"""Theorems 1 to 4 and Proposition A.1, as printed, with the repaired Proposition A.1."""

from collections.abc import Callable

from sympy import Expr, Sum, exp, log

from bounds.functionals import maximum_regret, over_gaps
from bounds.functions import blog, grid_time, minimum, regret
from bounds.policy import Times
from bounds.recurrences import S_closed, alpha
from bounds.statement import Statement, ascending, equal, formula, power
from bounds.symbols import Delta, K, M, T, j

_ON_GRID = "Both arms are standardized sub-Gaussian. The policy is Figure 1's, on the {} grid."
_ANY_POLICY = "For any M-batch policy, some pair of Gaussian arms has this much regret."


@formula
def theorem1(Delta: Expr = Delta, T: Expr = T, M: Expr = M, K: Expr = K) -> Statement:
    """Theorem 1, for the arithmetic grid."""
    rate = minimum(blog(T * Delta**2) / Delta + T * Delta / M, T * Delta)
    given = (*ascending(2, M, T), *ascending(1, K), equal(T, 2 * K * M), *ascending(0, Delta, 1))
    return Statement("Theorem 1", regret(Delta), "<~", rate, given, _ON_GRID.format("arithmetic"))


@formula
def theorem2(Delta: Expr = Delta, T: Expr = T, M: Expr = M) -> Statement:
    """Theorem 2, for the geometric grid."""
    rate = minimum((T / log(T)) ** (1 / M) * blog(T * Delta**2) / Delta, T * Delta)
    given = (*_theorem2_batches(T, M), *ascending(0, Delta, 1))
    return Statement("Theorem 2", regret(Delta), "<~", rate, given, _ON_GRID.format("geometric"))


@formula
def geometric_worst_case(T: Expr = T, M: Expr = M) -> Statement:
    """The supremum that follows Theorem 2."""
    rate = T ** ((M + 1) / (2 * M)) * log((T / log(T)) ** (1 / M)) ** ((M - 1) / (2 * M))
    given, setting = _theorem2_batches(T, M), _ON_GRID.format("geometric")
    return Statement("After Theorem 2", maximum_regret(), "<~", rate, given, setting)


@formula
def theorem3(T: Expr = T, M: Expr = M) -> Statement:
    """Theorem 3, for the minimax grid."""
    rate = power(T, 1 / S_closed(M - 1)) * log(T ** (1 / (2**M - 1))) ** alpha(M)
    given = (*ascending(2, M, T), *ascending(2**M, log(2 * T) / 6))
    return Statement("Theorem 3", maximum_regret(), "<~", rate, given, _ON_GRID.format("minimax"))


@formula
def theorem4_excess(T: Expr = T, M: Expr = M) -> Statement:
    """Theorem 4's first line, with its Δ_xs read as Δ, as in its proof."""
    return _theorem4("excess", regret(Delta) - 1 / Delta, T / M, T, M)


@formula
def theorem4_ratio(T: Expr = T, M: Expr = M) -> Statement:
    """Theorem 4's second line."""
    return _theorem4("ratio", Delta * regret(Delta), T ** (1 / M), T, M)


@formula
def theorem4_maximum(T: Expr = T, M: Expr = M) -> Statement:
    """Theorem 4's third line."""
    return _theorem4("maximum", regret(Delta), power(T, 1 / S_closed(M - 1)), T, M)


@formula
def propositionA1(Delta: Expr = Delta, M: Expr = M, times: Times = grid_time) -> Statement:
    """Proposition A.1 as printed, which weights the j-th batch by t_j."""
    return _lower_bound("Proposition A.1", times, Delta, M, times)


@formula
def propositionA1_repaired(Delta: Expr = Delta, M: Expr = M, times: Times = grid_time) -> Statement:
    """Proposition A.1 with the j-th batch weighted by its size, t_j - t_{j-1}."""
    name = "Proposition A.1, repaired"
    return _lower_bound(name, lambda j: times(j) - times(j - 1), Delta, M, times)


def _theorem2_batches(T: Expr, M: Expr) -> tuple[Expr, ...]:
    return (*ascending(2, M, T), *ascending(M, log(T / log(T))))


def _theorem4(line: str, loss: Expr, rate: Expr, T: Expr, M: Expr) -> Statement:
    worst = over_gaps(loss, with_zero=False)
    return Statement(f"Theorem 4 ({line})", worst, ">~", rate, ascending(2, M, T), _ANY_POLICY)


def _lower_bound(
    name: str, weight: Callable[[Expr], Expr], Delta: Expr, M: Expr, times: Times
) -> Statement:
    bound = Delta * Sum(weight(j) / 4 * exp(-times(j - 1) * Delta**2 / 2), (j, 1, M))
    given = (*ascending(2, M), *ascending(0, Delta, strict=True))
    return Statement(name, regret(Delta), ">=", bound, given, _ANY_POLICY)
