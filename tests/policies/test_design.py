"""The design of grids."""

import math
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from scipy.integrate import simpson
from scipy.optimize import minimize_scalar
from scipy.special import ndtr

import grids
import policies
from policies import ExploreThenCommit, Gaussian, functional, regret_curve
from policies.criterion import criterion
from policies.designs.lower import lower_bound

design = cache(policies.design)


@pytest.mark.parametrize(
    ("T", "M", "untuned", "tuned"),
    [
        (10**4, 3, 172.1, 106.1),
        (10**4, 5, 165.5, 85.6),
        (10**6, 3, 2409.0, 1404.0),
        (10**6, 5, 1785.7, 905.4),
    ],
)
@pytest.mark.parametrize("tune", [False, True])
def test_reaches_the_reference_table(T, M, untuned, tuned, tune):
    found = design(T, M, tune_test=tune)
    assert round(found.value, 1) <= (tuned if tune else untuned)
    assert (found.grid.T, found.grid.M, found.thresholds is None) == (T, M, not tune)
    rebuilt = ExploreThenCommit(found.times, found.thresholds)
    dense = regret_curve(rebuilt, np.geomspace(1e-4, 1, 5000)).max()
    assert found.value * (1 - 1e-5) < dense <= found.value * (1 + 1e-10)
    assert set(found.paper) == set(grids.KINDS)
    assert found.lower_bound < found.value < min(r.value for r in found.paper.values())
    assert found.value < found.paper["minimax"].value / 3


def every_grid(T, M, smallest=1):
    for looks in range(1, M):
        for times in combinations(range(2, T, 2), looks):
            grid = grids.Grid([*times, T])
            if min(grid.sizes) >= smallest:
                yield grid


@pytest.mark.parametrize(
    ("T", "M", "objective", "sigma", "smallest"),
    [
        (201, 2, "maximum", 1, 1),
        (50, 3, "maximum", 1, 1),
        (41, 3, "maximum", 0.1, 1),
        (40, 3, "ratio", 0.2, 1),
        (40, 3, "excess", 0.2, 1),
        (30, 3, "bayes", 0.1, 1),
        (36, 4, "maximum", 0.15, 5),
    ],
)
def test_exhaustive_search_agrees(T, M, objective, sigma, smallest):
    def value(grid):
        policy = ExploreThenCommit(grid, [sigma * z for z in ExploreThenCommit(grid).z[:-1]])
        return functional(policy, objective, Gaussian(0, sigma=sigma)).value

    found = design(T, M, objective, sigma=sigma, min_batch=smallest)
    assert min(found.grid.sizes) >= smallest
    assert found.value == pytest.approx(min(map(value, every_grid(T, M, smallest))), rel=1e-7)


def test_exhaustive_search_agrees_on_thresholds_too():
    gaps = np.linspace(0.2, 1, 81)

    def value(grid):
        def worst(z):
            return regret_curve(ExploreThenCommit(grid, [z] * (grid.M - 2)), gaps).max()

        return minimize_scalar(worst, bounds=(0, 3), options={"xatol": 1e-6}).fun

    best = min(every_grid(26, 3), key=value)
    found = design(26, 3, tune_test=True)
    assert found.grid == best
    assert found.value == pytest.approx(value(best), rel=1e-4)


@pytest.mark.parametrize(("T", "tune"), [(7, True), (60, False), (60, True), (10**12, True)])
def test_one_more_batch_never_does_harm(T, tune):
    designs = [design(T, M, tune_test=tune) for M in range(2, 6)]
    values = [found.value for found in designs]
    assert values == sorted(values, reverse=True)
    assert all(found.value <= rival.value for found in designs for rival in found.paper.values())
    enough = designs[-1].enough_batches
    assert [value <= 1.01 * values[-1] for value in values].index(True) == enough - 2


def test_is_the_same_on_every_run():
    assert policies.design(3000, 4, tune_test=True) == policies.design(3000, 4, tune_test=True)


@pytest.mark.parametrize("tune", [False, True])
def test_sigma_rescales_the_design(tune):
    unit, half = (
        design(10**4, 3, tune_test=tune),
        design(10**4, 3, tune_test=tune, sigma=0.5, gaps=(0, 0.5)),
    )
    assert half.times == unit.times
    assert half.value == pytest.approx(unit.value / 2, rel=1e-5)
    assert half.thresholds == pytest.approx([unit.policy.z[0] / 2], rel=1e-4)


def test_each_objective_wins_on_its_own_terms():
    objectives = ["maximum", "ratio", "excess", "bayes"]
    designs = [design(5000, 3, objective, tune_test=True) for objective in objectives]
    for objective, own in zip(objectives, designs, strict=True):
        values = [functional(found.policy, objective).value for found in designs]
        assert own.lower_bound < own.value == min(values)
        assert values.count(own.value) == 1


def test_a_known_gap_gets_the_classical_sample_size():
    found = design(10**5, 2, gaps=(0.2, 0.2))
    times = np.arange(2, 10**4, 2)
    wrong = np.array([math.erfc(0.1 * math.sqrt(t / 2)) / 2 for t in times])
    assert found.times[0] == times[np.argmin(times / 2 + (10**5 - times) * wrong)]


def test_batches_that_do_not_fit_are_left_out():
    assert design(100, 10, tune_test=True, min_batch=40).grid.M == 2
    assert design(3, 5).times == (2, 3)


@pytest.mark.parametrize(
    ("T", "M", "bound"),
    [(10**4, 2, 185.06), (10**4, 3, 86.96), (10**4, 5, 65.36), (10**6, 3, 1065.3)],
)
def test_the_lower_bound_reaches_the_reference(T, M, bound):
    assert round(design(T, M, tune_test=True).lower_bound, 2 if T == 10**4 else 1) == bound


@pytest.mark.parametrize("objective", ["maximum", "ratio", "excess", "bayes"])
@pytest.mark.parametrize(("smallest", "sigma"), [(1, 1), (13, 0.5), (35, 1)])
def test_the_lower_bound_is_just_below_the_sum_on_every_grid(objective, smallest, sigma):
    T, gaps = 120, np.linspace(0, 1, 201)[1:]
    optimal = sigma**2 * np.maximum(1, np.log(T * (gaps / sigma) ** 2)) / gaps
    inner = [(t, t) for t in range(1, T)] + list(combinations(range(1, T), 2))
    times = np.array([(0, *pair, T) for pair in inner])
    times = times[np.isin(np.diff(times), range(1, smallest)).sum(axis=1) == 0]
    chances = ndtr(-np.outer(np.sqrt(np.arange(T)), gaps) / (2 * sigma))
    sums = gaps * sum(np.diff(times)[:, [j]] * chances[times[:, j]] for j in range(3))
    least = {
        "maximum": sums.max(axis=1),
        "ratio": (sums / optimal).max(axis=1),
        "excess": (sums - optimal).max(axis=1),
        "bayes": simpson(np.pad(sums, [(0, 0), (1, 0)]), dx=1 / 200),
    }[objective].min()
    goal = criterion(objective, T, Gaussian(0, sigma=sigma), None, None, None)
    assert least - 0.05 * abs(least) < lower_bound(goal, 3, smallest) <= least + 1e-4 * abs(least)


def test_the_display_example_of_test_and_roll():
    found = design(10**6, 2, sigma=103.77, prior="halfnormal:6.22254")
    assert (found.functional.objective, found.times[0] // 2) == ("bayes", 11382)
    assert (round(found.value), found.warnings) == (113697, ())
    assert found.value * (1 - 1e-4) < found.lower_bound < found.value


def test_later_batches_are_chosen_well_when_the_first_fixes_the_worst_case():
    found = design(2 * 10**6, 3, sigma=0.14, min_batch=10**5, tune_test=True)
    assert (found.value, found.times[0], found.fixed_by_first_batch) == (50000, 10**5, True)
    assert found.lower_bound == pytest.approx(50000, rel=1e-4)
    small = functional(found.policy, arms=found.arms, gaps=(0, 0.003)).value
    assert small == pytest.approx(found.smaller_gaps.value)
    assert small < 193
    assert found.enough_batches == 3
    assert not design(10**4, 3, tune_test=True).fixed_by_first_batch


def test_batches_that_change_nothing_are_left_out():
    found = design(2 * 10**6, 4, sigma=0.14, min_batch=10**5, gaps=(0.5, 1), tune_test=True)
    assert found.times == (10**5, 2 * 10**6)


def test_the_operating_characteristics_have_closed_forms_at_the_first_look():
    found = design(10**4, 3, tune_test=True, sigma=0.5, gaps=(0, 0.5))
    (first, last, _), z, chances = found.times, found.z[0], found.characteristics(0.1)
    stops = 2 * ndtr(-z)
    assert z == found.thresholds[0] / 0.5
    assert chances.stops_if_equal == pytest.approx([stops, 1 - stops])
    assert chances.equal.enrolled == pytest.approx(first * stops + last * (1 - stops))
    assert chances.at_gap.looks[0].better == pytest.approx(ndtr(0.1 * math.sqrt(first) - z))
    assert chances.right == pytest.approx(1 - chances.at_gap.wrong)
    assert f"first look {100 * stops:.3g}% of the time" in chances.caveat()


def test_the_protocol_states_the_rule_that_was_measured():
    found = design(10**4, 3, tune_test=True)
    first, last = found.protocol()
    t, z = found.times[0], found.thresholds[0]
    assert f"Enrol {t} participants, {t // 2} on each arm" in first
    assert f"more than {z * math.sqrt(t) / (t / 2):.5g}," in first
    assert f"remaining {10**4 - found.times[1]}" in last


def test_a_design_is_hashable_and_shows_in_a_notebook():
    found = design(100, 2)
    assert len({found, policies.design(100, 2)}) == 1
    assert f"{found.value:.10g}" in found.functional._repr_html_()
