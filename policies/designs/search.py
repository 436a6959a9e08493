"""The whole search: real-valued optima, whole numbers, and the exact value of each candidate."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

import grids
from grids import InputError
from grids.limits import MAX_DESIGN_BATCHES, MAX_DESIGN_HORIZON
from grids.parsing import Number, parse_batches, parse_count
from grids.text import short
from policies.arms import Arms, Counts, Gaussian, Poisson, check_arms
from policies.criterion import Criterion, criterion
from policies.designs import rounding, starts
from policies.designs.counts import CountProblem, WholeRule
from policies.designs.later import later
from policies.designs.lower import lower_bound
from policies.designs.relaxed import Point, Problem
from policies.designs.result import Design, Rival
from policies.exact import arms_at
from policies.explore import ExploreThenCommit, paper_threshold
from policies.functionals import Functional, evaluate, explained
from policies.lattice import MAX_VARIANCE, pair_variance
from policies.priors.reading import PriorLike
from policies.setting import setting_of
from policies.shared import Progress

MAX_COUNTS_HORIZON = 10**9

_CLOSE = 0.01


def design(
    T: Number,
    M: Number,
    objective: str | None = None,
    *,
    tune_test: bool = False,
    gaps: tuple[Number | None, Number | None] | None = None,
    sigma: Number = 1,
    arms: Arms | None = None,
    min_batch: Number = 1,
    prior: PriorLike | None = None,
    constant: Number | None = None,
    progress: Progress | None = None,
) -> Design:
    """The explore-then-commit policy with at most M batches that minimises a functional of regret.

    `objective`, `arms`, `gaps`, `prior` and `constant` are as in `functional`. By default the arms
    are Gaussian with standard deviation `sigma`. The test is the paper's, scaled by `sigma`, unless
    `tune_test` frees the thresholds; on Bernoulli and Poisson arms they are always free. No batch
    is smaller than `min_batch`. Nothing in the search is random.

    >>> design(10**4, 3).times
    (318, 436, 10000)
    """
    horizon, batches = grids.parse_horizon(T), parse_batches(M)
    arms = _checked(arms, sigma, horizon, batches)
    goal = criterion(objective, horizon, arms, gaps, prior, constant)
    smallest = parse_count(min_batch, "min_batch", most=MAX_DESIGN_HORIZON)
    counted = isinstance(arms, Counts)
    problem = (CountProblem if counted else Problem)(goal, tune_test or counted, smallest)
    if not problem.room(1):
        raise InputError(
            f"T = {horizon} has no room for two batches of at least {smallest}, the first even; "
            f"use T of at least {problem.stride + smallest}"
            + (" or a smaller batch" if smallest > 1 else "")
        )
    looks = max(k for k in range(1, batches) if problem.room(k))
    report = partial(_report, progress, 2 * looks)

    found = _candidates(problem, looks, report)
    paper = {}
    # Against whole margins, the paper's test has no chance: its grids are then only for comparing.
    for size, kind in product(range(batches if counted else 2, batches + 1), grids.KINDS):
        with suppress(InputError):  # a formula may leave no point below T
            policy = _policy(problem, grids.paper_grid(kind, horizon, size).times[:-1], None)
            result = found.get(policy) or evaluate(policy, goal)
            if size == batches:
                paper[kind] = Rival(policy, result.value)
            if problem.fits(policy.grid.times[:-1]):
                found[policy] = result

    policy = min(found, key=lambda candidate: (found[candidate].value, candidate.grid.M))
    best, smaller_gaps = found[policy], None
    near = best.value + _CLOSE * abs(best.value)
    enough = min(p.grid.M for p, result in found.items() if result.value <= near)
    fixed = _ties_with_first_batch(best, problem, smallest)
    if fixed and looks > 1 and (choice := _best_of_ties(problem, smallest, looks, report)):
        policy, best, enough, smaller_gaps = choice
    report(2 * looks)
    # The first look is rounded to an even time, which may leave the largest gap a little slack.
    slack = 0.01 + 2 / policy.grid.times[0]
    return Design(
        policy=policy,
        functional=explained(best, policy, goal, slack=slack),
        lower_bound=lower_bound(goal, batches, smallest),
        enough_batches=enough,
        paper=paper,
        gaps=(goal.low, goal.high),
        sigma=arms.deviation,
        arms=arms,
        tuned=problem.tune,
        min_batch=smallest,
        fixed_by_first_batch=fixed,
        smaller_gaps=smaller_gaps,
    )


def _checked(arms: Arms | None, sigma: Number, T: int, M: int) -> Arms:
    if T > MAX_DESIGN_HORIZON:
        raise InputError(f"T = {short(T)} is too large to design for; use at most 10^18")
    if M > MAX_DESIGN_BATCHES:
        raise InputError(f"M = {M} is too many to design for; use at most {MAX_DESIGN_BATCHES}")
    if arms is None:
        return Gaussian(0, sigma=sigma)
    check_arms(arms)
    if sigma != 1:
        raise InputError("the arms have their own standard deviation; leave sigma out")
    if not isinstance(arms, Gaussian | Counts):
        raise InputError(
            f"{type(arms).__name__} arms have no exact regret; design for Gaussian arms with "
            "their standard deviation, and simulate the result"
        )
    if isinstance(arms, Counts) and T > MAX_COUNTS_HORIZON:
        raise InputError(
            f"T = {short(T)} is too large to design for {type(arms).__name__} arms; use at most "
            f"10^9, or Gaussian arms with sigma {arms.deviation:.4g}"
        )
    return arms.with_gap(0)


def _report(progress: Progress | None, total: int, done: int) -> None:
    if progress:
        progress(done, total)


def _relaxed(problem: Problem, looks: int, report: Callable[[int], None]) -> list[Point]:
    """The real-valued optimum for each number of looks."""
    points = [starts.first(problem)]
    while len(points) < looks:
        report(len(points))
        points.append(starts.following(problem, points[-1]))
    return points


def _candidates(
    problem: Problem, looks: int, report: Callable[[int], None]
) -> dict[ExploreThenCommit, Functional]:
    """Each result for fewer batches is a candidate too, so that one batch more never does harm.

    Rounding is skipped only where the real-valued optimum is already out of the running.
    """
    goal, found = problem.goal, dict[ExploreThenCommit, Functional]()
    for done, point in enumerate(reversed(_relaxed(problem, looks, report)), start=looks):
        best = min((result.value for result in found.values()), default=math.inf)
        # The larger of the two ways to measure 1%, which differ for the excess.
        if point.value + goal.floor <= best + _CLOSE * max(abs(best), best - goal.floor):
            policy = _whole(problem, point, partial(report, done))
            found[policy] = evaluate(policy, goal)
    return found


def _ties_with_first_batch(found: Functional, problem: Problem, smallest: int) -> bool:
    """Whether the value is just what the smallest first batch costs at the largest gap."""
    goal, edge = problem.goal, np.array([problem.goal.high])
    tie = 1e-4 if smallest > 2 else 1e-9
    cost = edge * (problem.stride / 2 * (1 + tie))
    return goal.prior is None and found.value <= float(goal.score(edge, cost)[0])


def _best_of_ties(
    problem: Problem, smallest: int, looks: int, report: Callable[[int], None]
) -> tuple[ExploreThenCommit, Functional, int, Functional | None] | None:
    """The design, its value, the batches that are enough, and its worst at smaller gaps."""
    goal = problem.goal
    second = type(problem)(later(goal, problem.stride), problem.tune, smallest, pinned=True)
    points = _relaxed(second, looks, lambda _: report(2 * looks - 1))
    least = min(points).value
    point = next(each for each in points if each.value <= least * (1 + 1e-4))
    policy = _whole(second, point, partial(report, 2 * looks - 1))
    result = evaluate(policy, goal)
    if not _ties_with_first_batch(result, problem, smallest):
        return None
    enough = next(len(each.times) + 1 for each in points if each.value <= least * (1 + _CLOSE))
    # Up to about this gap, the first batch costs less than the value that was minimised.
    high, within = float(f"{0.9 * least / (problem.stride / 2):.2g}"), None
    if goal.start < high < goal.high:
        narrow: Criterion = replace(goal, objective="maximum", high=high, high_given=True)
        within = replace(evaluate(policy, narrow), setting=setting_of(narrow))
    return policy, result, enough, within


def _whole(problem: Problem, point: Point, tick: Callable[[], None]) -> ExploreThenCommit:
    if isinstance(problem, CountProblem):
        arms = arms_at(problem.goal.arms, problem.goal.high)
        if isinstance(arms, Poisson) and point.times[-1] / 2 * pair_variance(arms) > MAX_VARIANCE:
            raise InputError(
                "the counts would pass the 10^8 whose exact law can be followed; design for "
                f"Gaussian arms with sigma {arms.deviation:.4g}, which are as good at that size"
            )
        return WholeRule(problem, point, tick).policy()
    whole = rounding.even(problem, point, tick)
    return _policy(problem, [int(time) for time in whole.times], whole.limits)


def _policy(
    problem: Problem, times: Sequence[int], limits: Sequence[float] | None
) -> ExploreThenCommit:
    """The policy in the rewards' units. Without `limits` or tuning, it has the paper's test."""
    sigma, digits = problem.goal.arms.deviation or 1, 6
    if limits is None or not problem.tune:
        if sigma == 1:
            return ExploreThenCommit([*times, problem.T])
        limits, digits = [paper_threshold(problem.T, time) for time in times[:-1]], 8
    # Rounded before the value is computed, so that the printed policy is the measured one.
    return ExploreThenCommit([*times, problem.T], [f"{sigma * c:.{digits}g}" for c in limits])
