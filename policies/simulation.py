"""Regret by simulation. Each batch's sum is drawn in one step, where its law allows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from grids import InputError
from grids.parsing import Number, parse_count
from grids.text import html_table, quoted, short
from policies import ucb2
from policies.arms import Arms, Counts, check_arms
from policies.explore import ExploreThenCommit, Look, enrolled, looks_html
from policies.observed import Observed
from policies.shared import MAX_RUNS, Progress
from policies.ucb2 import UCB2

MAX_DRAWS = 10**11
MAX_TRACE = 10**7

_RUNS_AT_ONCE = 2**14
_DRAWS_BETWEEN_REPORTS = 2**24
_DEFAULT_DRAWS = 10**8


@dataclass(frozen=True)
class Simulation:
    """The mean over the runs of the gap times the pulls of the worse arm, and what they used.

    `batches` is the mean number of batches, where all that follows a commitment is one, and
    `switches` the mean number of changes of arm. UCB2 never commits, so it has no `looks`.
    `most_switches` is None for the shuffled order, whose switches are averaged and not drawn.
    """

    mean: float
    standard_error: float
    runs: int
    seed: int
    batches: float
    switches: float
    most_switches: int | None
    looks: tuple[Look, ...]

    @property
    def wrong(self) -> float | None:
        """The share of runs that committed to the worse arm; None for UCB2."""
        return math.fsum(look.worse for look in self.looks) if self.looks else None

    @property
    def enrolled(self) -> float | None:
        """The mean number of pulls before the commitment; None for UCB2."""
        return enrolled(self.looks) if self.looks else None

    def _repr_html_(self) -> str:
        caption = (
            f"Regret {self.mean:.6g} ± {self.standard_error:.2g} in {self.runs} runs, "
            f"with {self.batches:.4g} batches and {self.switches:.4g} switches"
        )
        return looks_html(caption, self.looks) if self.looks else html_table(caption, [], [])


def simulate(
    policy: ExploreThenCommit | UCB2,
    arms: Arms,
    *,
    runs: Number | None = None,
    seed: Number = 0,
    progress: Progress | None = None,
) -> Simulation:
    """Run the policy `runs` times. The same seed repeats the result.

    The default is 100,000 runs, or a lower power of ten (100 at least) where runs are dear.
    """
    check_arms(arms)
    if isinstance(policy, UCB2):
        epochs = policy.epochs()
        lengths = [b - a for a, b in pairwise([0, *epochs[:-1]])]
        arms.check_sampler(max(lengths))
        draws = min(policy.T, 2 * sum(map(arms.draws, lengths)))
        draws = policy.T if arms.draws_each_pull else max(draws, 10 * len(epochs))
        return _simulate_ucb2(policy, epochs, arms, Plan(draws, runs, seed, progress))
    if not isinstance(policy, ExploreThenCommit):
        raise InputError(
            f"policy = {quoted(policy)} is not a policy; pass ExploreThenCommit(grid) or UCB2(T)"
        )
    arms.check_sampler(max(policy.grid.sizes[:-1]) // 2)
    draws = max(sum(map(arms.draws, policy.grid.sizes[:-1])), policy.grid.M)
    return _simulate_explore(policy, arms, Plan(draws, runs, seed, progress))


class Plan:
    """The checked runs and seed of an experiment that takes `draws` random numbers a run."""

    def __init__(
        self, draws: int, runs: Number | None, seed: Number, progress: Progress | None
    ) -> None:
        if runs is None:
            runs = next((n for n in (10**5, 10**4, 10**3) if n * draws <= _DEFAULT_DRAWS), 100)
        self.runs = parse_count(runs, "runs", least=2, most=MAX_RUNS)
        self.seed = parse_count(seed, "seed", least=0, most=2**128)
        if self.runs * draws > MAX_DRAWS:
            most = MAX_DRAWS // draws
            raise InputError(
                f"{self.runs} runs of {short(draws)} draws each are past the limit of 10^11 draws; "
                + (f"use at most {most} runs" if most >= 2 else "use a smaller T or Gaussian arms")
            )
        self.rng = np.random.default_rng(self.seed)
        self._at_once = max(1, min(_RUNS_AT_ONCE, _DRAWS_BETWEEN_REPORTS // draws))
        self._progress = progress

    def chunks(self) -> Iterator[int]:
        """Numbers of runs that add up to `runs`, each small enough to stay in the cache."""
        for done in range(0, self.runs, self._at_once):
            size = min(self._at_once, self.runs - done)
            yield size
            if self._progress:
                self._progress(done + size, self.runs)


def trace(policy: ExploreThenCommit, arms: Arms, *, seed: Number = 0) -> NDArray[np.bool_]:
    """One run, pull by pull in the policy's `order`: True where it pulls the better arm."""
    check_arms(arms)
    if not isinstance(policy, ExploreThenCommit) or policy.T > MAX_TRACE:
        raise InputError(f"a trace needs an ExploreThenCommit policy with T at most {MAX_TRACE}")
    rng = Plan(1, None, seed, None).rng
    margins = _margins(policy, arms)
    arm, look = np.argwhere(_commitments(policy, margins, arms, rng, 1))[0]
    pulls = np.full(policy.T, arm == 0)
    last = rng.random() < 0.5
    for start, end in pairwise((0, *policy.grid.times[: look + 1])):
        pulls[start:end] = np.repeat([last, not last], (end - start) // 2)
        last = not last
        if policy.order == "shuffled":
            rng.shuffle(pulls[start:end])
    return pulls


def _margins(policy: ExploreThenCommit, arms: Arms) -> list[float]:
    if isinstance(arms, Observed):  # a lead that equals its margin must not pass by rounding
        return [margin * (1 + 1e-14) for margin in policy.margins()]
    return policy.margins(whole=isinstance(arms, Counts))


def _commitments(
    policy: ExploreThenCommit, margins: list[float], arms: Arms, rng: Generator, size: int
) -> NDArray[np.int64]:
    """How many of `size` runs commit at each look: to the better arm (row 0), and the worse."""
    counts = np.zeros((2, len(margins)), dtype=np.int64)
    leads = np.zeros(size)
    for look, (pulls, margin) in enumerate(zip(policy.grid.sizes, margins, strict=False)):
        leads += arms.differences(rng, float(pulls // 2), len(leads))
        leads = arms.tidy(leads)
        ahead, behind = leads > margin, leads < -margin
        counts[:, look] = np.count_nonzero(ahead), np.count_nonzero(behind)
        if counts[0, look] + counts[1, look] == len(leads):
            return counts
        if counts[0, look] or counts[1, look]:
            leads = leads.compress(ahead == behind)
    heads = rng.binomial(len(leads), 0.5)
    counts[:, -1] += heads, len(leads) - heads
    return counts


def _simulate_explore(policy: ExploreThenCommit, arms: Arms, plan: Plan) -> Simulation:
    margins = _margins(policy, arms)
    counts = np.zeros((2, len(margins)), dtype=np.int64)
    for size in plan.chunks():
        counts += _commitments(policy, margins, arms, plan.rng, size)
    shares, pulls = counts / plan.runs, np.array(policy.worse_pulls())
    mean = float((shares * pulls).sum())
    deviation = math.hypot(*(np.sqrt(shares) * (pulls - mean)).ravel())

    stopped, explored = counts.sum(axis=0), np.arange(1, len(margins) + 1)
    most = None
    if policy.order == "low-switch":
        # One switch in each batch explored, and one more unless the commitment is to the arm
        # pulled last, which a fair coin decided at the start.
        extra = plan.rng.binomial(stopped, 0.5)
        switches = float(stopped @ explored + extra.sum()) / plan.runs
        most = int((explored + (extra > 0))[stopped > 0].max())
    else:
        # A shuffle of n pulls of each arm has n switches on average, and half of one at its end.
        switches = float(stopped / plan.runs @ (pulls[0] + explored / 2))
    gap = float(arms.gap)
    return Simulation(
        mean=gap * mean,
        standard_error=gap * deviation / math.sqrt(plan.runs - 1),
        runs=plan.runs,
        seed=plan.seed,
        batches=float(stopped @ (explored + 1)) / plan.runs,
        switches=switches,
        most_switches=most,
        looks=policy.looks(*shares.tolist()),
    )


def _simulate_ucb2(policy: UCB2, epochs: list[int], arms: Arms, plan: Plan) -> Simulation:
    count = most = 0
    mean = spread = batches = switches = 0.0
    for size in plan.chunks():
        runs = ucb2.play(policy, epochs, arms, plan.rng, size)
        # Squares of counts near 10^300 would overflow, so norms are kept and joined by hypot.
        unit = float(runs.worse_pulls.max())
        scaled = runs.worse_pulls / unit
        shift = float(scaled.mean()) * unit - mean
        within = float(scaled.std()) * unit * math.sqrt(size)
        spread = math.hypot(spread, within, shift * math.sqrt(count * size / (count + size)))
        count += size
        mean += shift * (size / count)
        batches += float(runs.batches.sum())
        switches += float(runs.switches.sum())
        most = max(most, int(runs.switches.max()))
    gap = float(arms.gap)
    error = spread / math.sqrt(count * (count - 1)) * gap
    return Simulation(
        gap * mean, error, count, plan.seed, batches / count, switches / count, most, ()
    )
