"""Each encoded formula against the paper's, typed again in plain floats."""

from decimal import Decimal
from math import e, exp, log, sqrt

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import bounds
import grids
from bounds import evaluate, holds

T, M, D, a, b, k, n, s, t, delta = 10**6, 6, 0.25, 30, 10**5, 3, 40, 9, 14, 0.01
POINT = {"T": T, "M": M, "Delta": D, "a": a, "b": b, "k": k, "n": n, "s": s, "t": t}
POINT |= {"delta": delta, "u": 700, "m": 2, "KL": 3}


def S(k):
    return sum(2**-j for j in range(k + 1))


def blog(x):
    return max(1, log(x))


ALPHA = 1 / 4 - 3 / 4 / (2**M - 1)
A = (2 * T) ** (1 / S(M - 1)) * log((2 * T) ** (15 / (2**M - 1))) ** ALPHA
EXPECTED = {
    "radius": 2 * sqrt(2 * log(T / s) / s),
    "detectable_gap": 16 * sqrt(log(2 * T / t) / t),
    "eq1": 4 * n / T,
    "lemma1_i": 4 * t / T,
    "lemma1_ii": 4 * t / T,
    "lemma2": exp(-t * D**2 / 16),
    "eq2": 256 / D**2 * blog(T * D**2 / 128),
    "optimal_rate": log(T * D**2) / D,
    "alpha": ALPHA,
    "minimax_a": A,
    "recurrence": a * sqrt(700 / log(2 * T / 700)),
    "geometric_a": 2 * (T / log(T)) ** (1 / M),
    "theorem1": min(blog(T * D**2) / D + T * D / M, T * D),
    "theorem2": min((T / log(T)) ** (1 / M) * blog(T * D**2) / D, T * D),
    "geometric_worst_case": T ** (7 / 12) * log((T / log(T)) ** (1 / 6)) ** (5 / 12),
    "theorem3": T ** (1 / (2 - 2 ** (1 - M))) * log(T ** (1 / (2**M - 1))) ** ALPHA,
    "theorem4_excess": T / M,
    "theorem4_ratio": T ** (1 / M),
    "theorem4_maximum": T ** (1 / (2 - 2 ** (1 - M))),
    "lemmaA1": exp(-3) / 2,
    "fixed_threshold": sqrt(2 / t * log(1 / delta)),
    "maximal_threshold": 2 * sqrt(2 / t * log(4 / delta * n / t)),
    "lemmaB2": 32 * a * blog(T * D**2 / 32) / D,
    "lemmaB3_early": a ** S(k - 1) / (15 * log(b / a ** S(k - 2)) ** (S(k - 2) / 2)),
    "lemmaB4_lower": sqrt(15 / (16 * e)) * T * log(2 * T / A ** S(M - 5)) ** (S(M - 3) / 4),
    "lemmaB4_upper": 2 * T,
}
FORMULAS = [name for name in bounds.__all__ if hasattr(getattr(bounds, name), "__wrapped__")]


def value(formula, **changes):
    return pytest.approx(float(evaluate(formula, **POINT | changes)), rel=1e-12)


@pytest.mark.parametrize("name", EXPECTED)
def test_values(name):
    formula = getattr(bounds, name)()
    assert EXPECTED[name] == value(getattr(formula, "bound", formula))


def test_values_of_the_appendix_left_sides():
    assert value(bounds.lemmaB2().quantity, a=2) == T * D * exp(-(2**5) * D**2 / 32)
    assert value(bounds.lemmaB4_lower().quantity) == A ** S(M - 1)
    assert value(bounds.lemmaB4_upper().quantity) == 15 * A ** S(M - 2)
    late = a ** S(4) / (15 * log(b / a ** S(M - 5)) ** (S(3) / 2))
    assert value(bounds.lemmaB3_late().bound, k=5) == late


@pytest.mark.parametrize("name", FORMULAS)
def test_every_formula_prints_and_keeps_its_hypotheses(name):
    formula = getattr(bounds, name)()
    is_statement = isinstance(formula, bounds.Statement)
    latex = formula.latex() if is_statement else sympy.latex(formula)
    assert latex.count("{") == latex.count("}")
    assert "operatorname" not in latex
    if is_statement:
        assert formula.hypotheses
        assert all(hypothesis.is_Relational for hypothesis in formula.hypotheses)


def test_an_events_name_is_printed_as_it_stands():
    assert bounds.lemmaA1().latex().startswith(r"P_1(A) + P_2(A^c) \ge")


def test_statements_print_S_and_indicators_as_the_paper_does():
    late = bounds.lemmaB3_late().latex()
    assert all(f"S_{{{index}}}" in late for index in ("k - 1", "k - 2", "M - 2", "M - 5"))
    assert r"\mathbf{1}" in bounds.proposition1().latex()
    assert "cases" not in late + bounds.proposition1().latex()


def test_the_three_forms_of_S():
    for index in range(8):
        assert bounds.S_sum(index).doit() == bounds.S_closed(index) == bounds.S(index)
        assert float(bounds.S(index)) == S(index)
    assert [bounds.S(-3), bounds.S(-1), bounds.S_closed(-3)] == [0, 0, -6]


def test_python_numbers_stay_exact():
    assert bounds.theorem4_ratio(T=1000, M=3).bound == 10
    assert bounds.lemma2(t=1600, Delta=0.1).bound == sympy.exp(-1)
    assert all(hypothesis.is_Relational for hypothesis in bounds.theorem3(100, 2).hypotheses)


@pytest.mark.parametrize(("digits", "M"), [(10000, 2), (4, 40)])
def test_numbers_that_would_hang_sympy_are_sent_to_evaluate(digits, M):
    with pytest.raises(grids.InputError, match=r"bounds\.evaluate"):
        bounds.minimax_a(10**digits, M)
    real = grids.real_grid("minimax", 10**digits, M, digits=15)
    assert evaluate(bounds.minimax_a(), T=10**digits, M=M) == Decimal(real.decimal(real.a))


@given(
    st.sampled_from(grids.KINDS),
    st.integers(100, 10**6) | st.integers(100, 10**90),
    st.integers(2, 8),
)
def test_the_formulas_give_the_grids_and_their_hypotheses(kind, T, M):
    grid = grids.paper_grid(kind, T, M)
    points = sorted([*grid.times[:-1], *(point.time for point in grid.dropped)])
    terms = [bounds.minimax_a()]
    while len(terms) < len(points):
        terms.append(bounds.recurrence(terms[-1], terms[0]))
    formula, theorem = {
        "minimax": (lambda m: bounds.even_floor(terms[m - 1]), bounds.theorem3),
        "geometric": (bounds.geometric_time, bounds.theorem2),
        "arithmetic": (bounds.arithmetic_time, bounds.theorem1),
    }[kind]
    assert points == [evaluate(formula(m + 1), T=T, M=M, digits=100) for m in range(len(points))]
    at = {"T": T, "M": M, "Delta": 1, "K": T // (2 * M)}
    assert grid.theorem_applies == all(holds(h, **at) for h in theorem().hypotheses)


def test_functionals_bind_the_gap():
    R = bounds.T * bounds.Delta
    for functional in (bounds.maximum_regret, bounds.competitive_ratio, bounds.bayes_regret):
        assert functional(R).free_symbols == {bounds.T}
    loss = bounds.excess_regret(R, C=2).args[0]
    assert value(loss(bounds.Delta)) == T * D - 2 * log(T * D**2) / D
    assert bounds.bayes_regret(R, density=1).doit() == bounds.T / 2
