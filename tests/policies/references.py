"""Independent computations that the package is held to. None shares code with it."""

import math
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

import mpmath
import numpy as np
from scipy import stats


def paper_z(T, t):
    """The test as printed: the means must differ by two radii B_s, with s = t/2."""
    s = mpmath.mpf(t) / 2
    return 2 * (2 * mpmath.sqrt(2 * mpmath.log(T / s) / s)) * s / mpmath.sqrt(t)


def regret_of(times, gap, better, worse):
    T = times[-1]
    looks = zip(times[:-1], better, worse, strict=True)
    return gap * sum(b * (t // 2) + w * (T - t // 2) for t, b, w in looks)


def three_looks(times, thresholds, gap):
    """Gaussian regret and chances for four batches, by one mpmath integral each.

    Given the walk at the middle look, the first and the last are independent normals.
    """
    t1, t2, t3, T = times
    lost = math.log10(max(1, gap * math.isqrt(t2), t2 // min(t2 - t1, t3 - t2)))
    with mpmath.workdps(20 + int(lost)):
        z1, z2 = map(mpmath.mpf, thresholds or (paper_z(T, t1), paper_z(T, t2)))
        gap = mpmath.mpf(gap.numerator) / gap.denominator
        b1, b2, root = z1 * mpmath.sqrt(t1), z2 * mpmath.sqrt(t2), mpmath.sqrt(t2)
        bridge, ahead = mpmath.sqrt(mpmath.mpf(t1) * (t2 - t1) / t2), mpmath.sqrt(t3 - t2)

        def cdf(x):
            return mpmath.ncdf(max(-1000, min(1000, x)))

        def chances(drift):
            def alive(x):
                centre = abs(x) * t1 / t2
                inside = cdf((b1 - centre) / bridge) - cdf((-b1 - centre) / bridge)
                return mpmath.npdf(x, drift * t2, root) * inside

            def integral(f, low, high):
                low, high = max(low, drift * t2 - 45 * root), min(high, drift * t2 + 45 * root)
                if low >= high:
                    return 0
                scale = min(root, ahead, bridge * t2 / t1)
                centres = [low, high, drift * t2, 0, b1 * t2 / t1, -b1 * t2 / t1]
                reach = [scale * 2**k / 16 for k in range(int(mpmath.log(root / scale, 2)) + 11)]
                cuts = {c + side * r for c in centres for r in [0, *reach] for side in (-1, 1)}
                cuts = sorted(x for x in cuts if low <= x <= high)
                peak = max(map(f, cuts))  # mpmath's tolerance is absolute
                pieces = [(a, b) for a, b in pairwise(cuts) if max(f(a), f(b)) > peak * 1e-25]
                return peak * sum(
                    (b - a) * mpmath.quad(
                        lambda u, a=a, b=b: f(a + (b - a) * u) / peak,
                        [0, 1],
                        method="gauss-legendre",
                        maxdegree=4,
                    )
                    for a, b in pieces
                )  # fmt: skip

            return [
                cdf(drift * mpmath.sqrt(t1) - z1),
                integral(alive, b2, mpmath.inf),
                integral(lambda x: alive(x) * cdf((x + drift * (t3 - t2)) / ahead), -b2, b2),
            ]

        better, worse = chances(gap / 2), chances(-gap / 2)
        return float(regret_of(times, gap, better, worse)), [float(p) for p in better + worse]


def many_looks(times, thresholds, gap):
    """Gaussian regret by the textbook recursion on the density, with a fine uniform mesh."""
    unit, weights = np.polynomial.legendre.leggauss(12)
    width = 2 * math.sqrt(min(b - a for a, b in pairwise((0, *times[:-1]))))
    x, mass, better, worse = np.zeros(1), np.ones(1), [], []
    for (before, t), z in zip(pairwise((0, *times[:-1])), (*thresholds, 0), strict=True):
        step = stats.norm(x + gap / 2 * (t - before), math.sqrt(t - before))
        bound = z * math.sqrt(t)
        better.append(mass @ step.sf(bound))
        worse.append(mass @ step.cdf(-bound))
        edges = np.linspace(-bound, bound, 2 + int(2 * bound / width))
        half = (edges[1] - edges[0]) / 2
        x = (edges[:-1, None] + half * (1 + unit)).ravel()
        mass = step.pdf(x[:, None]) @ mass * np.tile(half * weights, len(edges) - 1)
    return regret_of(times, gap, better, worse)


def enumerated(times, thresholds, step):
    """The chances at each look, one pair of pulls at a time. `step` is a pair's difference."""
    T, law, better, worse = times[-1], {0: 1}, [], []
    for k, (before, t) in enumerate(pairwise((0, *times[:-1]))):
        for _ in range((t - before) // 2):
            moved = defaultdict(int)
            for d, p in law.items():
                for change, q in step.items():
                    moved[d + change] += p * q
            law = moved
        if k == len(times) - 2:
            square = 0
        else:
            square = (Fraction(thresholds[k]) if thresholds else float(paper_z(T, t))) ** 2 * t
        better.append(sum(p for d, p in law.items() if d > 0 and d * d > square))
        worse.append(sum(p for d, p in law.items() if d < 0 and d * d > square))
        law = {d: p for d, p in law.items() if d * d <= square}
    better[-1] += Fraction(1, 2) * law.get(0, 0)
    worse[-1] += Fraction(1, 2) * law.get(0, 0)
    return better, worse


def reward(arms, rng, better):
    """One reward, straight from numpy."""
    mean, name = float(arms.base) + float(arms.gap) * better, type(arms).__name__
    if name == "Bernoulli":
        return float(rng.random() < mean)
    if name == "Poisson":
        return float(rng.poisson(mean))
    noise = rng.standard_normal() if name == "Gaussian" else rng.standard_t(float(arms.df))
    return mean + float(arms.sigma) * noise


def figure1(times, arms, rng, *, low_switch=False, radius=None):
    """One run of Figure 1, pull by pull. Arm 1 is the better. Returns the pulls and the batches."""
    T, M = times[-1], len(times)
    radius = radius or (lambda s: 2 * math.sqrt(2 * math.log(T / s) / s))
    pulls, rewards, committed, used = [], ([], []), None, M

    def mean(arm):
        return sum(rewards[arm]) / len(rewards[arm])

    for m, (start, end) in enumerate(pairwise((0, *times)), start=1):
        if committed is None and 1 < m < M:
            for i in (0, 1):
                if mean(i) - radius(start // 2) > mean(1 - i) + radius(start // 2):
                    committed, used = i, m
        if committed is None and m == M:
            committed = int(rng.integers(2) if mean(0) == mean(1) else mean(1) > mean(0))
        if committed is not None:
            pulls += [committed] * (end - start)
            continue
        first = pulls[-1] if pulls else int(rng.integers(2))
        batch = [first] * ((end - start) // 2) + [1 - first] * ((end - start) // 2)
        for arm in batch if low_switch else rng.permutation(batch).tolist():
            pulls.append(arm)
            rewards[arm].append(reward(arms, rng, arm))
    return pulls, used


def ucb2(T, alpha, arms, rng):
    """One run of UCB2, pull by pull, empty epochs included. Returns the pulls and the batches."""

    def tau(r):
        return math.ceil((1 + alpha) ** r)

    def index(j):
        count = tau(r[j])
        bonus = (1 + alpha) * math.log(math.e * len(pulls) / count) / (2 * count)
        return sums[j] / count + math.sqrt(bonus), rng.random()

    pulls, r, batches = rng.permutation(2).tolist(), [0, 0], 1
    sums = [reward(arms, rng, j) for j in (0, 1)]
    while len(pulls) < T:
        j = max((0, 1), key=index)
        length = min(tau(r[j] + 1) - tau(r[j]), T - len(pulls))
        pulls += [j] * length
        sums[j] += sum(reward(arms, rng, j) for _ in range(length))
        r[j] += 1
        batches += length > 0
    return pulls, batches
