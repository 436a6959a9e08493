import re
from concurrent.futures import ThreadPoolExecutor

import mpmath
import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st

import grids
from grids import Dropped, InputError, certified
from grids.text import short


@pytest.mark.parametrize(
    ("T", "M", "minimax", "geometric"),
    [
        (500, 2, [100], [16]),
        (10**4, 3, [442, 4792], [20, 422]),
        (10**4, 5, [236, 1724, 6270], [8, 64, 530, 4292]),
        (10**9, 5, [107110, 11178058, 157238864, 842224428], [68, 4736, 325998, 22436412]),
        (
            10**30,
            4,
            [33828593939006722, 1104901525878644573277404, 9367642258386333648328572028],
            [21937934, 481273024053638, 10558136669833019482968],
        ),
    ],
)
def test_reference_grids(T, M, minimax, geometric):
    assert grids.minimax(T, M).times == (*minimax, T)
    assert grids.geometric(T, M).times == (*geometric, T)


def test_a_point_of_96773_digits():
    assert short(grids.minimax("1e100000", 5).times[3]) == "4343059235…8623523568 (96773 digits)"


@given(st.integers(2, 10**200))
def test_minimax_ties_and_their_neighbours(n):
    T = 4 * n**3  # a = (2T)^(2/3) = 4n² exactly
    assert grids.minimax(T, 2).times[0] == 4 * n**2
    assert grids.minimax(T - 1, 2).times[0] == 4 * n**2 - 2
    assert grids.minimax(T + 1, 2).times[0] == 4 * n**2


@pytest.mark.parametrize("kind", ["minimax", "geometric"])
def test_near_ties_need_more_precision(kind):
    """At the T where t_1 steps up, u_1 is within 10^-80 of an even integer on both sides."""

    def first(T):
        return grids.paper_grid(kind, T, 3).times[0]

    low, high = 10**200, 2 * 10**200
    start = first(low)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if first(middle) == start else (low, middle)
    below, above = (grids.real_grid(kind, T, 3, digits=300).a for T in (low, high))
    assert below < start + 2 < above
    assert above - below < 1e-80
    assert first(high) == start + 2


def test_arithmetic_ties_and_roundings():
    assert grids.arithmetic(10**4, 5).times == (2000, 4000, 6000, 8000, 10000)
    assert grids.arithmetic(101, 4).times == (24, 50, 74, 101)
    assert grids.arithmetic(6 * 10**400, 3).times[0] == 2 * 10**400
    assert grids.arithmetic(6 * 10**400 - 1, 3).times[0] == 2 * 10**400 - 2


def test_what_is_dropped_is_listed():
    grid = grids.minimax(10**4, 5)
    assert (grid.M, grid.requested_batches) == (4, 5)
    assert grid.dropped == (Dropped(4, 17376, "at or past T"),)
    assert grids.arithmetic(4, 4).dropped == (Dropped(1, 0, "zero"), Dropped(3, 2, "repeated"))


def test_the_recurrence_stops_at_the_first_point_past_the_horizon():
    # u_3 = 122.8, so u_4 is neither computed nor listed.
    assert grids.minimax(100, 5).dropped == (Dropped(3, 122, "at or past T"),)


def test_a_falling_recurrence_still_gives_a_grid():
    points = grids.real_grid("minimax", 10**4, 26).points
    assert points[1] < points[0]
    assert grids.minimax(10**4, 26).times == (2, 4, 10**4)


@pytest.mark.parametrize("kind", grids.KINDS)
def test_every_tiny_case_is_a_grid_or_names_an_M_that_works(kind):
    for T in range(3, 40):
        for M in range(2, T + 1):
            try:
                grid = grids.paper_grid(kind, T, M)
            except InputError as error:
                grid = grids.paper_grid(kind, T, re.search(r"M = (\d+) works", str(error))[1])
            assert grid.T == T


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("minimax", 10**4, 60), "M = 3 works"),
        (("geometric", 2, 2), "T must be at least 3"),
        (("minimax", 5, 6), "M must be at most 5"),
        (("minimax", 100, 1), "at least 2"),
        (("arithmetic", 10**9, 10**6), "at most 100000"),
        (("minimax", "1e1000000", 51), "M must be at most 50"),
        (("minmax", 100, 3), "did you mean minimax"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        grids.paper_grid(*arguments)


@pytest.mark.parametrize("M", [2, 3, 4, 5, 8])
def test_theorem3_starts_to_apply_at_the_exact_horizon(M):
    with mpmath.workdps(1000):
        first = int(mpmath.ceil(mpmath.exp(6 * 2**M) / 2))
    assert grids.minimax(first, M).theorem_applies
    assert not grids.minimax(first - 1, M).theorem_applies


def test_the_other_hypotheses():
    assert [grids.geometric(10**4, M).theorem_applies for M in (6, 7)] == [True, False]
    assert [grids.arithmetic(100, M).theorem_applies for M in (5, 4)] == [True, False]


def test_progress_counts_the_points():
    seen = []
    grids.minimax(10**30, 4, progress=lambda *counts: seen.append(counts))
    assert seen == [(0, 3), (1, 3), (2, 3), (3, 3)]


def test_the_callers_precision_neither_matters_nor_changes():
    def work(digits):
        return grids.minimax(10**digits, 4), grids.real_grid("minimax", 10**digits, 4).points

    sizes = [30, 3000, 100, 2000] * 3
    expected = [work(digits) for digits in sizes]
    with ctx.workprec(10), mpmath.workprec(10), ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, sizes)) == expected
        assert (ctx.prec, mpmath.mp.prec) == (10, 10)


@given(st.integers(1, 10**50), st.integers(2, 1023), st.integers(2001, 9000))
def test_newtons_root_is_a_tight_enclosure(x, n, bits):
    with certified.precision(bits):
        root = certified.root(arb(x).exp(), n) if x < 100 else certified.root(arb(x), n)
    with certified.precision(2 * bits):
        assert root.contains((arb(x).exp() if x < 100 else arb(x)).root(n))
    assert root.rel_accuracy_bits() > bits - 20


def test_a_tie_is_never_decided():
    with pytest.raises(certified.Undecided):
        certified.refine(lambda: certified.floor((arb(1000).log() / 3).exp()), max_guard=1000)
    assert certified.floor(arb.nan()) is None
