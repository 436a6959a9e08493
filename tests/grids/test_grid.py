import dataclasses
import pickle

import numpy as np
import pytest

import grids
from grids import Grid, InputError


@pytest.mark.parametrize(
    "times",
    [[442, 4792, 10000], "442,4792,1e4", "[442, 4792, 10 000]", np.array([442, 4792, 10000])],
)
def test_forms_of_times(times):
    grid = Grid(times)
    assert (grid.times, grid.T, grid.M) == ((442, 4792, 10000), 10000, 3)
    assert grid.sizes == (442, 4350, 5208)
    assert {type(time) for time in grid.times} == {int}


def test_only_the_horizon_may_be_odd():
    assert Grid([2, 5]).T == 5
    with pytest.raises(InputError, match="t_2 = 5 is odd"):
        Grid([2, 5, 8])


@pytest.mark.parametrize(
    ("times", "cause"),
    [
        ([], "too few"),
        ([10], "too few"),
        (range(2, 10**15, 2), "too many"),
        ("100", "commas between"),
        (100, "not a list"),
        ("10,20,", "t_3 = '' is empty"),
        ("1,000,2,000", "ambiguous"),
        ([10, 10], "does not come after"),
        ([20, 10, 30], "does not come after"),
        ([0, 10], "t_1 = 0 is too small"),
        ([2.5, 10], "not a whole number"),
    ],
)
def test_bad_times(times, cause):
    with pytest.raises(InputError, match=cause):
        Grid(times)


def test_a_grid_is_a_frozen_value():
    paper, own = grids.minimax(10**4, 5), Grid([236, 1724, 6270, 10000])
    assert paper == own
    assert len({paper, own}) == 1
    assert own != Grid([236, 10000])
    assert pickle.loads(pickle.dumps(paper)).dropped == paper.dropped
    with pytest.raises(dataclasses.FrozenInstanceError):
        own.times = (2, 4)


def test_huge_and_long_grids_display_briefly():
    overshooting = grids.geometric(10**5000, 700)
    assert overshooting.dropped
    for grid in (Grid([2, 10**5000 + 1]), overshooting):
        assert "(500" in repr(grid)
        assert len(repr(grid)) < 1000
        assert len(grid._repr_html_()) < 5000
    assert len(repr(overshooting.dropped)) < 200
