"""Figure 2 and the observations of Section 6, rerun as seeded simulations."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import grids
from policies import UCB2, Bernoulli, ExploreThenCommit, Gaussian, Poisson, Student, simulate
from policies.arms import Arms
from proofs_check.claims import Evidence

GAP = 0.1
BATCHES = 5
DISTRIBUTIONS = ("gaussian", "student", "bernoulli", "poisson")
GRIDS = ("arithmetic", "geometric", "minimax")
POLICIES = (*GRIDS, "ucb2")

#: The horizons that Section 6 names, and those of the redrawn figure.
NAMED_HORIZONS = (10_000, 20_000, 30_000, 40_000)
HORIZONS = (1_000, 2_500, 5_000, *NAMED_HORIZONS, 70_000, 100_000)

#: Horizons at which the arithmetic grid's first look, T/5, comes after τ(0.1).
LONG_HORIZONS = (300_000, 600_000)

#: A difference counts when it exceeds this many standard errors.
SIGNIFICANT = 2


@dataclass(frozen=True)
class Options:
    """What Section 6 leaves open, and the size and seed of the simulation."""

    #: UCB2's α. This value gives the 50 or so batches that the paper reports.
    alpha: float = 0.35
    #: The variance of Gaussian rewards, and the squared scale of Student's.
    variance: float = 1
    #: Student's degrees of freedom: the fewest whole number with a finite variance.
    df: float = 3
    runs: int = 2000
    #: Student's rewards are drawn one by one, so they get the paper's own 100 runs.
    student_runs: int = 100
    seed: int = 0

    def __post_init__(self) -> None:
        if not 0 < self.variance < math.inf:
            raise grids.InputError(f"variance = {self.variance} is out of range; use more than 0")

    def arms(self, distribution: str) -> Arms:
        """The pair of arms, with means 0.6 and 0.5."""
        scale = math.sqrt(self.variance)
        return {
            "gaussian": Gaussian(GAP, sigma=scale),
            "student": Student(GAP, df=self.df, sigma=scale),
            "bernoulli": Bernoulli(GAP),
            "poisson": Poisson(GAP),
        }[distribution]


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


def arithmetic_flat(options: Options = DEFAULTS) -> Evidence:
    """Whether R_T/T varies by at most a tenth over the long horizons, in each distribution."""
    shares = [
        [point(distribution, "arithmetic", T, options).regret / T for T in LONG_HORIZONS]
        for distribution in DISTRIBUTIONS
    ]
    return Evidence(
        holds=all(max(row) <= 1.1 * min(row) for row in shares),
        summary=(
            f"At T = {LONG_HORIZONS[0]:,} and {LONG_HORIZONS[-1]:,}, regret per participant is "
            f"at most {max(map(max, shares)):.4f} in all four distributions. Its least possible "
            f"value, for a right commitment after the first batch, is {GAP / (2 * BATCHES):.4f}."
        ),
    )


def minimax_best(options: Options = DEFAULTS) -> Evidence:
    """Whether the minimax grid beats both other grids in each distribution."""
    wins = {
        other: sum(_beats(d, "minimax", other, options) for d in DISTRIBUTIONS)
        for other in ("arithmetic", "geometric")
    }
    return Evidence(
        holds=all(count == len(DISTRIBUTIONS) for count in wins.values()),
        summary=(
            f"The minimax grid beats the arithmetic grid in {wins['arithmetic']} of the four "
            f"distributions, and the geometric grid in {wins['geometric']}. "
            f"Mean regret on Gaussian arms: {_regrets('gaussian', GRIDS, options)}."
        ),
    )


def beats_ucb2(options: Options = DEFAULTS) -> Evidence:
    """Whether the minimax grid beats UCB2 on Gaussian arms."""
    return Evidence(
        holds=_beats("gaussian", "minimax", "ucb2", options),
        summary=f"Mean regret: {_regrets('gaussian', ('minimax', 'ucb2'), options)}.",
    )


def student(options: Options = DEFAULTS) -> Evidence:
    """Whether every grid beats UCB2 on Student's arms, and UCB2 every grid on the others."""

    def winners(choice: Options) -> int:
        return sum(_beats("student", grid, "ucb2", choice) for grid in GRIDS)

    def told(choice: Options) -> str:
        return (
            f"With {choice.df:g} degrees of freedom it is beaten by {winners(choice)} of the three "
            f"grids (mean regret: {_regrets('student', POLICIES, choice)})."
        )

    light = [d for d in DISTRIBUTIONS if d != "student"]
    ucb2_wins = sum(all(_beats(d, "ucb2", grid, options) for grid in GRIDS) for d in light)
    # The outcome turns on the tail, which the paper leaves open, so a heavier one is shown too.
    heavier = [replace(options, df=2)] if options.df > 2 else []
    return Evidence(
        holds=ucb2_wins == len(light) and winners(options) == len(GRIDS),
        summary=f"UCB2 beats every grid in {ucb2_wins} of the three light-tailed distributions. "
        + " ".join(map(told, [options, *heavier])),
    )


def ucb2_batches(options: Options = DEFAULTS) -> Evidence:
    """Whether UCB2 uses 40 to 60 batches on Gaussian arms at each named horizon."""
    counts = [point("gaussian", "ucb2", T, options).batches for T in NAMED_HORIZONS]
    return Evidence(
        holds=all(40 <= count <= 60 for count in counts),
        summary=(
            f"With α = {options.alpha:g}, UCB2 uses on average {counts[0]:.1f} batches at "
            f"T = {NAMED_HORIZONS[0]:,} and {counts[-1]:.1f} at T = {NAMED_HORIZONS[-1]:,}."
        ),
    )


def _pooled(distribution: str, policy: str, options: Options) -> tuple[float, float]:
    """Regret averaged over the named horizons, and its standard error."""
    points = [point(distribution, policy, T, options) for T in NAMED_HORIZONS]
    error = math.hypot(*(p.standard_error for p in points))
    return sum(p.regret for p in points) / len(points), error / len(points)


def _beats(distribution: str, policy: str, other: str, options: Options) -> bool:
    ours, our_error = _pooled(distribution, policy, options)
    theirs, their_error = _pooled(distribution, other, options)
    return theirs - ours > SIGNIFICANT * math.hypot(our_error, their_error)


def _regrets(distribution: str, policies: tuple[str, ...], options: Options) -> str:
    return ", ".join(
        "{} {:.0f} ± {:.1f}".format(
            policy.replace("ucb2", "UCB2"), *_pooled(distribution, policy, options)
        )
        for policy in policies
    )
