"""Figure 1's explore-then-commit policy, and what can happen at each of its looks."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import NamedTuple, Self

from flint import arb

from grids import Grid, InputError, certified
from grids.parsing import Number, is_list, parse_real
from grids.text import elided, html_table, quoted, short
from policies.shared import MAX_BATCHES, check_horizon, choice, noise_scale, refuse_decimal_comma

ORDERS = ("shuffled", "low-switch")

_NEVER = ("inf", "infinity", "∞")


class Look(NamedTuple):
    """The chances, at one decision time, of still exploring and of committing to each arm."""

    time: int
    threshold: float
    reached: float
    better: float
    worse: float

    @property
    def stops(self) -> float:
        """The chance of committing here, to either arm."""
        return min(1.0, self.better + self.worse)


@dataclass(frozen=True, init=False)
class ExploreThenCommit:
    """Pull both arms equally until a test picks one; before the last batch, take the leader.

    At look k of the first M − 2 the policy commits if the arms' reward sums differ by more than
    z_k·√t_k. The paper's test, the default, has z_k = 4·√log(2T/t_k). `thresholds` gives other
    z_k, where `inf` never commits. They are in the rewards' units, and so z-scores only if σ = 1;
    `scaled` takes z-scores. Before the last batch a fair coin breaks a tie.

    `order` is "shuffled" (Figure 1) or "low-switch" (Section 4.3). It does not change regret.

    >>> [round(z, 3) for z in ExploreThenCommit([442, 4792, 10000]).z]
    [7.81, 0.0]
    """

    grid: Grid
    thresholds: tuple[float, ...] | None
    order: str
    z: tuple[float, ...] = field(repr=False, compare=False)
    """The threshold at each of the M − 1 looks. The last is 0: it goes for broke."""
    sigma: float | None = field(default=None, repr=False, compare=False)
    """The standard deviation that `scaled` was given."""

    def __init__(
        self,
        grid: Grid | str | Iterable[Number],
        thresholds: str | Iterable[Number] | None = None,
        *,
        order: str = "shuffled",
    ) -> None:
        grid = grid if isinstance(grid, Grid) else Grid(grid)
        check_horizon(grid.T)
        if grid.M > MAX_BATCHES:
            raise InputError(f"M = {grid.M} is too many batches here; use at most {MAX_BATCHES}")
        object.__setattr__(self, "grid", grid)
        given = None if thresholds is None else _thresholds(thresholds, grid.M)
        object.__setattr__(self, "thresholds", given)
        object.__setattr__(self, "order", choice(order, "order", ORDERS))
        tests = given or (paper_threshold(grid.T, time) for time in grid.times[:-2])
        object.__setattr__(self, "z", (*tests, 0.0))

    @classmethod
    def scaled(
        cls,
        grid: Grid | str | Iterable[Number],
        sigma: Number,
        z: str | Iterable[Number] | None = None,
        *,
        order: str = "shuffled",
    ) -> Self:
        """The policy that commits past `z` standard errors, on rewards of deviation `sigma`.

        By default `z` is the paper's test. Any arms give their own `sigma` as `deviation`.

        >>> ExploreThenCommit.scaled([100, 400, 2000], 24, z=[1.96]).thresholds
        (47.04,)
        """
        policy, unit = cls(grid, order=order), noise_scale(sigma)
        if z is not None or unit != 1:
            scores = policy.z[:-1] if z is None else _thresholds(z, policy.grid.M, "z")
            exact = [unit * Fraction(repr(c)) if c < math.inf else c for c in scores]
            policy = cls(policy.grid, exact, order=order)
        object.__setattr__(policy, "sigma", float(unit))
        return policy

    @property
    def T(self) -> int:
        """The horizon."""
        return self.grid.T

    def squared_threshold(self, look: int) -> arb:
        """z² at a look (counted from 0) where it is finite, at Arb's current precision."""
        if self.thresholds is None and look < self.grid.M - 2:
            return 16 * (arb(2 * self.T) / self.grid.times[look]).log()
        exact = Fraction(repr(self.z[look])) ** 2
        return arb(exact.numerator) / exact.denominator

    def margins(self, *, whole: bool = False) -> list[float]:
        """z_k·√t_k at each look: the largest difference of sums at which the policy goes on.

        With `whole`, each is rounded down exactly, for rewards that are whole numbers.
        """
        margins = [z * math.sqrt(t) for z, t in zip(self.z, self.grid.times, strict=False)]
        if not whole:
            return margins
        return [self._whole_margin(k, margin) for k, margin in enumerate(margins)]

    def z_scores(self, sigma: float) -> list[float | None]:
        """The thresholds in standard errors, at this deviation. None if it is 0 or infinite."""
        return [z / sigma if 0 < sigma < math.inf else None for z in self.z]

    def deciding_leads(self) -> list[int | None]:
        """The least difference of whole counts that decides each look. None if none does."""
        return [int(m) + 1 if m < math.inf else None for m in self.margins(whole=True)]

    def _whole_margin(self, look: int, margin: float) -> float:
        if margin > 2**53:
            return margin
        if abs(margin - round(margin)) > 1e-13 * margin or not margin:
            return math.floor(margin)
        time = self.grid.times[look]
        if self.thresholds is not None:
            return math.isqrt(math.floor(Fraction(repr(self.thresholds[look])) ** 2 * time))
        return certified.refine(partial(self._paper_floor, look), 64)

    def _paper_floor(self, look: int) -> int | None:
        return certified.floor((self.squared_threshold(look) * self.grid.times[look]).sqrt())

    def worse_pulls(self) -> tuple[list[float], list[float]]:
        """The pulls of the worse arm after committing at each look to the better, and the worse."""
        T, times = self.grid.T, self.grid.times[:-1]
        return [time / 2 for time in times], [(2 * T - time) / 2 for time in times]

    def looks(self, better: list[float], worse: list[float]) -> tuple[Look, ...]:
        """The looks, from the chance of each commitment."""
        looks, reached, times, z = [], 0.0, self.grid.times, self.z
        # Summed from the end, so that a tiny chance of going on is never a difference.
        for k in range(len(z) - 1, -1, -1):
            right, wrong = better[k], worse[k]
            reached += right + wrong
            if reached > 1.0 or not k:
                reached, right, wrong = 1.0, min(1.0, right), min(1.0, wrong)
            looks.append(Look(times[k], z[k], reached, right, wrong))
        return tuple(looks[::-1])


def paper_threshold(T: float, time: float) -> float:
    """The paper's test on the z scale: the means must differ by twice the radius B_{t/2}."""
    return 4 * math.sqrt(math.log(2 * T / time))


def enrolled(looks: Iterable[Look]) -> float:
    """The expected number of pulls before the commitment."""
    return math.fsum(look.time * look.stops for look in looks)


def check_explores(policy: object) -> None:
    """Refuse any other policy."""
    if not isinstance(policy, ExploreThenCommit):
        raise InputError(
            f"policy = {quoted(policy)} has no exact regret; pass ExploreThenCommit(grid)"
        )


def looks_html(caption: str, looks: Iterable[Look]) -> str:
    """The looks as a table for a notebook."""
    rows = [
        [short(k.time), *(f"{x:.6g}" for x in (k.threshold, k.reached, k.better, k.worse))]
        for k in looks
    ]
    header = ["time", "threshold", "reached", "commits to better", "commits to worse"]
    return html_table(caption, header, rows)


def _thresholds(
    given: str | Iterable[Number], M: int, name: str = "thresholds"
) -> tuple[float, ...]:
    if isinstance(given, str):
        refuse_decimal_comma(given, name, "0.0,5.0", zero=True)
        given = given.strip("[]() ").split(",") if given.strip("[]() ") else []
    if not is_list(given):
        raise InputError(f"{name} = {quoted(given)} is not a list; give one such as [2.5, 2]")
    entries = list(given)
    if len(entries) != M - 2:
        shown = ",".join(elided([str(entry)[:20] for entry in entries], most=6))
        raise InputError(
            f"{name} = {quoted(shown)} gives {len(entries)} for {M} batches; give {M - 2}, "
            "one for each look but the last, which always takes the leader"
            + (", and write decimals with a point" if "." not in shown and "," in shown else "")
        )
    return tuple(map(_threshold, entries))


def _threshold(value: Number) -> float:
    if value == math.inf or (isinstance(value, str) and value.strip().lower() in _NEVER):
        return math.inf
    z = parse_real(value, "threshold")
    if z < 0:
        raise InputError(f"threshold = {quoted(value)} is negative; use 0 or more, or inf")
    return float(z) if z <= sys.float_info.max else math.inf
