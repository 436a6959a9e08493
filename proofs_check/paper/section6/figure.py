"""Figure 2, rerun as seeded simulations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import TYPE_CHECKING

import grids

# `policies` is imported late, since the claims quote these settings and need no numpy.
if TYPE_CHECKING:
    from policies import Arms

GAP = 0.1
BATCHES = 5
DISTRIBUTIONS = ("gaussian", "student", "bernoulli", "poisson")
GRIDS = ("arithmetic", "geometric", "minimax")
POLICIES = (*GRIDS, "ucb2")

#: The horizons that Section 6 names, and those of the redrawn figure.
NAMED_HORIZONS = (10_000, 20_000, 30_000, 40_000)
HORIZONS = (1_000, 2_500, 5_000, *NAMED_HORIZONS, 70_000, 100_000)


@dataclass(frozen=True)
class Options:
    """What Section 6 leaves open, and the size and seed of the simulation."""

    #: UCB2's α. This value gives the 50 or so batches that the paper reports.
    alpha: float = 0.35
    #: The variance of Gaussian rewards, and the squared scale of Student's.
    variance: float = 1
    #: Student's degrees of freedom: the whole number at which the paper's third pattern shows.
    df: float = 2
    runs: int = 2000
    #: Student's rewards are drawn one by one, so they get the paper's own 100 runs.
    student_runs: int = 100
    seed: int = 0

    def __post_init__(self) -> None:
        if not 0 < self.variance < math.inf:
            raise grids.InputError(f"variance = {self.variance} is out of range; use more than 0")

    def arms(self, distribution: str) -> Arms:
        """The pair of arms, with means 0.6 and 0.5."""
        from policies import Bernoulli, Gaussian, Poisson, Student

        scale = math.sqrt(self.variance)
        if distribution == "gaussian":
            return Gaussian(GAP, sigma=scale)
        if distribution == "student":
            return Student(GAP, df=self.df, sigma=scale)
        return {"bernoulli": Bernoulli, "poisson": Poisson}[distribution](GAP)


DEFAULTS = Options()


@dataclass(frozen=True)
class Point:
    """The mean regret R_T of one policy over the runs, and the mean number of batches used."""

    distribution: str
    policy: str
    T: int
    regret: float
    standard_error: float
    batches: float


@cache
def point(distribution: str, policy: str, T: int, options: Options) -> Point:
    """One point of Figure 2. Each has a random stream of its own."""
    from policies import UCB2, ExploreThenCommit, simulate

    player = (
        UCB2(T, alpha=options.alpha)
        if policy == "ucb2"
        else ExploreThenCommit(grids.paper_grid(policy, T, BATCHES))
    )
    cell = len(POLICIES) * DISTRIBUTIONS.index(distribution) + POLICIES.index(policy)
    found = simulate(
        player,
        options.arms(distribution),
        runs=options.student_runs if distribution == "student" else options.runs,
        seed=(options.seed << 64) + (T << 8) + cell,
    )
    return Point(distribution, policy, T, found.mean, found.standard_error, found.batches)


def figure2(options: Options = DEFAULTS, horizons: tuple[int, ...] = HORIZONS) -> tuple[Point, ...]:
    """Figure 2's data, by distribution, then policy, then horizon. Points are cached."""
    return tuple(point(*cell, options) for cell in product(DISTRIBUTIONS, POLICIES, horizons))
