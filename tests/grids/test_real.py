import pickle
from decimal import Decimal

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grids
from grids import InputError, real_grid

horizons = st.integers(100, 10**6) | st.integers(100, 10**30) | st.integers(10**600, 10**900)


@given(st.sampled_from(grids.KINDS), horizons, st.integers(2, 14))
def test_mpmath_agrees_with_the_exact_path(kind, T, M):
    exact, real = grids.paper_grid(kind, T, M), real_grid(kind, T, M, digits=len(str(T)) + 30)
    with mpmath.workdps(real.digits):
        floors = [2 * int(mpmath.floor(u / 2 + mpmath.mpf(10) ** -20)) for u in real.points]
    assert sorted(floors) == sorted([*exact.times[:-1], *(p.time for p in exact.dropped)])
    assert real.overshoots == (floors[-1] >= T)
    assert real.theorem_applies == exact.theorem_applies


@given(st.sampled_from(grids.KINDS), st.integers(7, 300), st.integers(2, 9), st.integers(1, 40))
def test_every_digit_at_a_tower_survives_more_precision(kind, size, M, digits):
    rough, fine = (real_grid(kind, f"10^10^{size}", M, digits=d) for d in (digits, 400))
    with mpmath.workdps(500):
        for x, y in zip(rough.points, fine.points, strict=True):
            assert abs(x / y - 1) < mpmath.mpf(10) ** -(digits + 3)


def test_a_tower_against_its_closed_form():
    grid = real_grid("minimax", "10^(10^30)", 2, digits=12)
    # (2·10^(10^30))^(2/3) = 400^(1/3) · 10^((2·10^30 − 2)/3)
    assert grid.decimal(grid.a) == "7.36806299728e+" + "6" * 30
    assert grid.theorem_applies


def test_many_digits():
    grid = real_grid("minimax", 5, 2, digits=5000)
    text = grid.decimal(grid.a)
    assert len(text) == 5001
    with mpmath.workdps(5020):
        numerator, denominator = Decimal(text).as_integer_ratio()
        assert abs(mpmath.mpf(numerator) / denominator - mpmath.cbrt(100)) < mpmath.mpf("1e-4999")


def test_an_exact_tie_prints_as_such():
    grid = real_grid("minimax", 500, 2, digits=6)
    assert grid.decimal(grid.a) == "100.000"


@pytest.mark.parametrize(
    ("T", "applies"), [("3*10^10^9", True), ("10^10^9", False), ("10^10^9+2", True)]
)
def test_theorem1_at_a_tower(T, applies):
    assert real_grid("arithmetic", T, 3).theorem_applies is applies


def test_theorem3_at_a_tower():
    # log2(10^30 · log(10) / 6) = 98.3
    verdicts = [real_grid("minimax", "10^10^30", M, digits=5).theorem_applies for M in (98, 99)]
    assert verdicts == [True, False]


@pytest.mark.parametrize(
    ("T", "digits", "cause"),
    [
        ("10^10^10^10", 5, "too large"),
        ("10^10^1001", 5, "too large"),
        ("9^9^9^9", 5, "too large"),
        ("10^10^30-10^10^30+5", 5, "cancel"),
        ("10^10^30/3", 5, "division"),
        ("-10^10^30", 5, "too small"),
        (100, 0, "digits = 0"),
        (100, 10**7, "at most 1000000"),
    ],
)
def test_refusals(T, digits, cause):
    with pytest.raises(InputError, match=cause):
        real_grid("minimax", T, 3, digits=digits)


def test_results_display_and_pickle():
    grid = real_grid("geometric", 10**5000, 3, digits=5000)
    assert len(repr(grid)) < 300
    assert "10^5000" in grid._repr_html_()
    assert pickle.loads(pickle.dumps(grid)) == grid
