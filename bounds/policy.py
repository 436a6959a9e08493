"""Section 3, as printed: the test, its errors, and the regret of explore-then-commit."""

from collections.abc import Callable

from sympy import Eq, Expr, Lt, Piecewise, Sum, exp, log, sqrt

from bounds.functions import blog, even_floor, grid_time, m_of, regret, tau
from bounds.statement import Probability, Statement, ascending, equal, formula
from bounds.symbols import Delta, M, T, j, n, s, t

Times = Callable[[Expr], Expr]
"""The function j ↦ t_j."""

_ARMS = "Both arms are standardized sub-Gaussian."
_EQUAL_PULLS = f"{_ARMS} Each has been pulled t/2 times by time t."


@formula
def radius(s: Expr = s, T: Expr = T) -> Expr:
    """B_s, the half-width of the confidence interval after s ≥ 1 pulls of an arm."""
    return 2 * sqrt(2 * log(T / s) / s)


@formula
def detectable_gap(t: Expr = t, T: Expr = T) -> Expr:
    """16·sqrt(log(2T/t)/t). ϑ(Δ) is the least integer t at which Δ is at least this."""
    return 16 * sqrt(log(2 * T / t) / t)


@formula
def eq1(n: Expr = n, T: Expr = T) -> Statement:
    """(1), with n for its τ: the mean leaves its interval, on a given side, within n pulls."""
    missed = Probability(r"P(\exists s \le n : \mu > \hat\mu_s + B_s)")
    setting = f"{_ARMS} The same bound holds for the lower end of the interval."
    return Statement("(1)", missed, "<=", 4 * n / T, ascending(1, n, T), setting)


@formula
def lemma1_i(t: Expr = t, Delta: Expr = Delta, T: Expr = T) -> Statement:
    """Lemma 1 (i), with t for its t̄: the test does not name the better arm at t."""
    return _lemma1("i", r"P(\varphi_t \neq \star)", t, Delta, T)


@formula
def lemma1_ii(t: Expr = t, Delta: Expr = Delta, T: Expr = T) -> Statement:
    """Lemma 1 (ii), with t for its t̄: the test names the worse arm at a look before t."""
    return _lemma1("ii", r"P(\exists s \in \mathcal S_- : \varphi_s = \dagger)", t, Delta, T)


def _lemma1(part: str, event: str, t: Expr, Delta: Expr, T: Expr) -> Statement:
    given = (*_even_time(t, T), *ascending(detectable_gap(t, T), Delta))
    setting = f"{_EQUAL_PULLS} t is the first look at which the gap is detectable."
    return Statement(f"Lemma 1 ({part})", Probability(event), "<=", 4 * t / T, given, setting)


@formula
def lemma2(t: Expr = t, Delta: Expr = Delta, T: Expr = T) -> Statement:
    """Lemma 2: going for broke at time t picks the worse arm."""
    given = (*_even_time(t, T), *ascending(0, Delta, strict=True))
    wrong = Probability(r"P(\psi_t \neq \star)")
    return Statement("Lemma 2", wrong, "<=", exp(-t * Delta**2 / 16), given, _EQUAL_PULLS)


@formula
def eq2(Delta: Expr = Delta, T: Expr = T) -> Statement:
    """(2), the bound on τ(Δ)."""
    bound = 256 / Delta**2 * blog(T * Delta**2 / 128)
    given = (*ascending(2, T), *ascending(0, Delta, 1, strict=True))
    return Statement("(2)", tau(Delta, T), "<=", bound, given)


@formula
def eq3(Delta: Expr = Delta, T: Expr = T, M: Expr = M, times: Times = grid_time) -> Expr:
    """m(Δ) of (3), as a count: one more than the number of t_1, …, t_{M-2} before τ(Δ)."""
    before = Piecewise((1, Lt(times(j), tau(Delta, T), evaluate=False)), (0, True))
    return 1 + Sum(before, (j, 1, M - 2))


@formula
def proposition1(
    Delta: Expr = Delta,
    T: Expr = T,
    M: Expr = M,
    m: Expr | Times = m_of,
    times: Times = grid_time,
) -> Statement:
    """Proposition 1, or (4). `m` is m(Δ): a function of Δ, or its value."""
    look = m if isinstance(m, Expr) else m(Delta)
    goes_for_broke = Piecewise((1, Eq(look, M - 1)), (0, True))
    error = exp(-times(M - 1) * Delta**2 / 16)
    bound = 9 * Delta * times(look) + T * Delta * error * goes_for_broke
    given = (*ascending(2, M, T), *ascending(0, Delta, 1))
    setting = f"{_ARMS} The policy is Figure 1's, on any grid."
    return Statement("Proposition 1", regret(Delta), "<=", bound, given, setting)


def _even_time(t: Expr, T: Expr) -> tuple[Expr, ...]:
    return (*ascending(1, t, T), equal(even_floor(t), t))
