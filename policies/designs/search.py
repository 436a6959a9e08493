"""The whole search: real-valued optima, even times, and the exact value of each candidate."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import product

import grids
from grids import InputError
from grids.limits import MAX_DESIGN_BATCHES, MAX_DESIGN_HORIZON
from grids.parsing import Number, parse_batches, parse_count
from grids.text import short
from policies.arms import Gaussian
from policies.criterion import criterion
from policies.designs import rounding, starts
from policies.designs.lower import lower_bound
from policies.designs.relaxed import Problem
from policies.designs.result import Design, Rival
from policies.explore import ExploreThenCommit, paper_threshold
from policies.functionals import Functional, evaluate
from policies.priors import PriorLike
from policies.shared import Progress

_CLOSE = 0.01


def design(
    T: Number,
    M: Number,
    objective: str = "maximum",
    *,
    tune_test: bool = False,
    gaps: tuple[Number | None, Number | None] | None = None,
    sigma: Number = 1,
    min_batch: Number = 1,
    prior: PriorLike | None = None,
    constant: Number | None = None,
    progress: Progress | None = None,
) -> Design:
    """The explore-then-commit policy with at most M batches that minimises a functional of regret.

    `objective`, `gaps`, `prior` and `constant` are as in `functional`. The arms are Gaussian with
    standard deviation `sigma`. The test is the paper's, scaled by `sigma`, unless `tune_test`
    frees the thresholds. No batch is smaller than `min_batch`. Nothing in the search is random.

    >>> design(10**4, 3).times
    (318, 436, 10000)
    """
    horizon, batches = grids.parse_horizon(T), parse_batches(M)
    if horizon > MAX_DESIGN_HORIZON:
        raise InputError(f"T = {short(horizon)} is too large to design for; use at most 10^18")
    if batches > MAX_DESIGN_BATCHES:
        raise InputError(
            f"M = {batches} is too many to design for; use at most {MAX_DESIGN_BATCHES}"
        )
    goal = criterion(objective, horizon, Gaussian(0, sigma=sigma), gaps, prior, constant)
    smallest = parse_count(min_batch, "min_batch", most=MAX_DESIGN_HORIZON)
    problem = Problem(goal, tune_test, smallest)
    if not problem.room(1):
        raise InputError(
            f"T = {horizon} has no room for two batches of at least {smallest}, the first even; "
            f"use T of at least {problem.stride + smallest}"
            + (" or a smaller batch" if smallest > 1 else "")
        )
    looks = max(k for k in range(1, batches) if problem.room(k))
    report = progress or (lambda done, total: None)

    relaxed = [starts.first(problem)]
    while len(relaxed) < looks:
        report(len(relaxed), 2 * looks)
        relaxed.append(starts.following(problem, relaxed[-1]))

    # Each result for fewer batches is a candidate too, so that one batch more never does harm.
    # Rounding is skipped only where the real-valued optimum is already out of the running.
    found: dict[ExploreThenCommit, Functional] = {}
    for done, point in enumerate(reversed(relaxed), start=looks):
        best = min((result.value for result in found.values()), default=math.inf)
        # The larger of the two ways to measure 1%, which differ for the excess.
        if point.value + goal.floor <= best + _CLOSE * max(abs(best), best - goal.floor):
            whole = rounding.even(problem, point, partial(report, done, 2 * looks))
            policy = _policy(problem, [int(time) for time in whole.times], whole.limits)
            found[policy] = evaluate(policy, goal)

    paper = {}
    for size, kind in product(range(2, batches + 1), grids.KINDS):
        with suppress(InputError):  # a formula may leave no point below T
            policy = _policy(problem, grids.paper_grid(kind, horizon, size).times[:-1], None)
            result = found.get(policy) or evaluate(policy, goal)
            if size == batches:
                paper[kind] = Rival(policy, result.value)
            if problem.fits(policy.grid.times[:-1]):
                found[policy] = result
    report(2 * looks, 2 * looks)

    policy = min(found, key=lambda candidate: found[candidate].value)
    near = found[policy].value + _CLOSE * abs(found[policy].value)
    return Design(
        policy=policy,
        functional=found[policy],
        lower_bound=lower_bound(goal, batches),
        enough_batches=min(p.grid.M for p, result in found.items() if result.value <= near),
        paper=paper,
        gaps=(goal.low, goal.high),
        sigma=goal.sigma,
    )


def _policy(
    problem: Problem, times: Sequence[int], limits: Sequence[float] | None
) -> ExploreThenCommit:
    """The policy in the rewards' units. Without `limits` or tuning, it has the paper's test."""
    sigma, digits = problem.goal.sigma, 6
    if limits is None or not problem.tune:
        if sigma == 1:
            return ExploreThenCommit([*times, problem.T])
        limits, digits = [paper_threshold(problem.T, time) for time in times[:-1]], 8
    # Rounded before the value is computed, so that the printed policy is the measured one.
    return ExploreThenCommit([*times, problem.T], [f"{sigma * c:.{digits}g}" for c in limits])
