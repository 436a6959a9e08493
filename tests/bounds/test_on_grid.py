from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bounds
import grids
from bounds import evaluate, for_grid


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ("442,4792,10000", "4362.8366271"),
        ("2000,4000,6000,8000,10000", "7206.7379470"),
        ("1000,1002,1004,2000,10000", "2086.5047969"),
    ],
)
def test_proposition1(times, expected):
    assert for_grid(times, "0.1", digits=11).proposition1 == Decimal(expected)


def test_m_at_the_edges_of_its_definition():
    # τ(1/2) = 2242 at T = 10^4.
    grids_and_looks = {"2242,3000": 1, "2240,3000": 2, "2,2242,3000": 2, "2,4,6": 3, "2": 1}
    for times, look in grids_and_looks.items():
        assert for_grid(f"{times},10000", "1/2").m == look


def test_the_known_errors_show():
    rounded = for_grid([2, 430], "9/10")
    assert (rounded.tau, round(rounded.eq2, 2), rounded.eq2_holds) == (
        317,
        Decimal("316.38"),
        False,
    )
    assert for_grid([2, 10**4], "1/2").eq2_holds is True
    tenths = for_grid(range(10, 101, 10), "1/10", digits=4)
    assert (tenths.propositionA1, tenths.trivial) == (Decimal("10.26"), 10)
    assert tenths.propositionA1_repaired == Decimal("2.017")


@given(st.sets(st.integers(1, 10**4), min_size=2, max_size=6), st.integers(1, 100))
def test_against_the_definitions(halves, percent):
    grid, gap = grids.Grid(sorted(2 * half for half in halves)), Fraction(percent, 100)
    result, t, D = for_grid(grid, gap), (0, *grid.times), mpmath.mpf(percent) / 100
    looks = [m for m in range(1, grid.M) if t[m] >= result.tau]
    assert (
        result.m == min(looks, default=grid.M - 1) == evaluate(bounds.eq3(), grid=grid, Delta=gap)
    )
    broke = grid.T * D * mpmath.exp(-t[-2] * D**2 / 16) * (result.m == grid.M - 1)
    assert float(result.proposition1) == pytest.approx(9 * D * t[result.m] + broke, rel=1e-12)
    assert result.proposition1 == evaluate(bounds.proposition1().bound, grid=grid, Delta=gap)
    terms = [(t[j] - t[j - 1]) / 4 * mpmath.exp(-t[j - 1] * D**2 / 2) for j in range(1, len(t))]
    assert float(result.propositionA1_repaired) == pytest.approx(D * sum(terms), rel=1e-12)


def test_a_horizon_of_5000_digits():
    grid = grids.minimax("1e5000", 4)
    result = for_grid(grid, "1e-2400", digits=30)
    with mpmath.workdps(5000):
        D = mpmath.mpf(10) ** -2400
        before, at = (
            D**2 * t - 256 * mpmath.log(mpmath.mpf(2 * grid.T) / t)
            for t in (result.tau - 1, result.tau)
        )
        assert before < 0 < at
        expected = 9 * D * grid.times[2] + grid.T * D * mpmath.exp(-grid.times[2] * D**2 / 16)
        assert abs(mpmath.mpf(str(result.proposition1)) / expected - 1) < 1e-29
    assert result.m == 3
    assert len(repr(result)) < 1000
    assert "(4806 digits)" in result._repr_html_()


def test_a_zero_gap():
    result = for_grid(grids.geometric(1000, 3), 0)
    assert (result.tau, result.m, result.proposition1) == (1000, 2, 0)
    assert result.eq2 is result.theorem_rate is None


def test_the_theorems_rate_uses_the_batches_asked_for():
    rate = for_grid(grids.minimax(10**4, 5), 1).theorem_rate
    assert rate == evaluate(bounds.theorem3().bound, T=10**4, M=5)


def test_a_gap_above_one_is_refused():
    with pytest.raises(grids.InputError, match="above 1"):
        for_grid([2, 4], "1.5")
