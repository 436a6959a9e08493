"""UCB2, of Auer, Cesa-Bianchi and Fischer (2002): the peer in the paper's Section 6."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from grids import InputError, parse_horizon
from grids.parsing import Number
from grids.text import quoted, short
from policies.arms import Arms
from policies.shared import Floats, check_horizon, decimal, noise_scale, real_between

_MAX_EPOCHS = 10**5


@dataclass(frozen=True, init=False, repr=False)
class UCB2:
    """Play the arm with the highest upper bound, in epochs that grow by the factor 1 + `alpha`.

    The paper does not give its α. The default uses about 50 batches at T = 10,000 to 40,000, as
    the paper reports. `sigma` multiplies the bonus, for rewards of that standard deviation.
    """

    T: int
    alpha: Fraction
    sigma: float | None

    def __init__(self, T: Number, *, alpha: Number = 0.35, sigma: Number | None = None) -> None:
        horizon, rate = parse_horizon(T), real_between(alpha, "alpha", "1e-4", 1)
        check_horizon(horizon)
        if math.log(horizon) > _MAX_EPOCHS * math.log1p(rate):
            raise InputError(
                f"alpha = {quoted(alpha)} needs over {_MAX_EPOCHS} epochs to reach "
                f"T = {short(horizon)}; use a larger alpha"
            )
        object.__setattr__(self, "T", horizon)
        object.__setattr__(self, "alpha", rate)
        object.__setattr__(self, "sigma", None if sigma is None else float(noise_scale(sigma)))

    def __repr__(self) -> str:
        scale = "" if self.sigma is None else f", sigma={self.sigma}"
        return f"UCB2(T={short(self.T)}, alpha={decimal(self.alpha)}{scale})"

    def epochs(self) -> list[int]:
        """The distinct values of τ(r) = ⌈(1 + α)^r⌉, up to the first that is T or more.

        An epoch of no pulls changes no index, so leaving it out changes nothing.
        """
        guard = self.T.bit_length() + 128
        growth, power, ends = 1 + self.alpha, 1 << guard, [1]
        while ends[-1] < self.T:
            power = power * growth.numerator // growth.denominator
            if (end := -(-power >> guard)) > ends[-1]:
                ends.append(end)
        return ends


class Runs(NamedTuple):
    """What each run used."""

    worse_pulls: Floats
    batches: Floats
    switches: Floats


def play(policy: UCB2, epochs: list[int], arms: Arms, rng: Generator, size: int) -> Runs:
    """`size` runs, an epoch at a time. Row 0 is the worse arm, and row 1 the better."""
    ends = np.array(epochs, dtype=float)
    lengths = np.array([b - a for a, b in pairwise(epochs)], dtype=float)
    left = np.array([policy.T - end for end in epochs], dtype=float)
    weights, offsets = float(1 + policy.alpha) / (2 * ends), 1 - np.log(ends)

    # The opening pull of each arm is one batch, with one switch, in either order.
    done = Runs(np.ones(size), np.ones(size), np.ones(size))
    if policy.T == 2:
        return done
    sums = np.array([arms.sums(rng, better, 1.0, size) for better in (False, True)])
    rank = np.zeros((2, size), dtype=np.intp)
    last = rng.random(size) < 0.5
    switches, runs, batch = np.ones(size), np.arange(size), 1
    while len(runs):
        batch += 1
        counts = ends[rank]
        means = arms.tidy(sums) / counts
        bonuses = np.sqrt(weights[rank] * (np.log(counts[0] + counts[1]) + offsets[rank]))
        lead = (means[1] - means[0]) + (policy.sigma or 1) * (bonuses[1] - bonuses[0])
        better, tied = lead > 0, np.flatnonzero(lead == 0)
        better[tied] = rng.random(len(tied)) < 0.5
        switches += better != last
        last = better
        chosen, other = np.where(better, rank[::-1], rank)
        final = ends[other] >= left[chosen + 1]
        if final.any():  # nothing learnt in the last batch is used, so it is not drawn
            ended = runs[final]
            done.worse_pulls[ended] = np.where(better, ends[other], left[other])[final]
            done.batches[ended], done.switches[ended] = batch, switches[final]
            runs, sums, rank, last, switches, chosen = (
                values.compress(~final, axis=-1)
                for values in (runs, sums, rank, last, switches, chosen)
            )
        if len(runs):
            played = np.array([~last, last])
            sums += played * arms.sums(rng, last, lengths[chosen], len(runs))
            rank += played
    return done
