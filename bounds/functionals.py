"""Section 4's functionals, which reduce regret as a function of Δ to one number."""

from sympy import Expr, Function, Integral, Interval, Lambda, log

from bounds.functions import regret, supremum
from bounds.statement import formula
from bounds.symbols import C, Delta, T

_REGRET = regret(Delta)
_DENSITY = Function("pi")(Delta)


def over_gaps(expr: Expr, *, with_zero: bool = True) -> Expr:
    """The supremum over Δ in [0, 1], or in (0, 1]."""
    return supremum(Lambda(Delta, expr), Interval(0, 1, left_open=not with_zero))


@formula
def optimal_rate(Delta: Expr = Delta, T: Expr = T) -> Expr:
    """R*(Δ). As printed it has log and not blog, so it is not positive for TΔ² ≤ 1."""
    return log(T * Delta**2) / Delta


@formula
def excess_regret(R: Expr = _REGRET, C: Expr = C, T: Expr = T) -> Expr:
    """F_xs of a regret R that is a formula in `Delta`."""
    return over_gaps(R - C * optimal_rate(Delta, T))


@formula
def competitive_ratio(R: Expr = _REGRET, T: Expr = T) -> Expr:
    """F_cr."""
    return over_gaps(R / optimal_rate(Delta, T))


@formula
def maximum_regret(R: Expr = _REGRET) -> Expr:
    """F_mx."""
    return over_gaps(R)


@formula
def bayes_regret(R: Expr = _REGRET, density: Expr = _DENSITY) -> Expr:
    """F_by, for a prior on [0, 1] with this density in `Delta`."""
    return Integral(R * density, (Delta, 0, 1))
