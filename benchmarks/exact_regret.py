"""Exact regret on several grids, against gsdesign's recursion at r = 80."""

import math
from functools import partial
from operator import truediv
from timeit import timeit

import gsdesign
import numpy as np
from scipy.special import ndtr

from benchmarks.measure import Row, cpu_seconds
from grids import arithmetic
from policies import ExploreThenCommit, Gaussian, Poisson, exact_regret, regret_curve
from policies.quadrature import panels

#: Ours and the peer's in one turn, so that the turns last about as long.
CALLS = (400, 20, 20)
CASES = {
    "The paper's test, T = 10^4": (ExploreThenCommit(arithmetic(10**4, 5)), 0.1),
    "The paper's test, T = 10^5": (ExploreThenCommit(arithmetic(10**5, 5)), 0.05),
    "The paper's test, ten looks": (ExploreThenCommit(arithmetic(110_000, 11)), 0.03),
    "O'Brien and Fleming's": (ExploreThenCommit(arithmetic(10**4, 5), [4.048, 2.862, 2.337]), 0.1),
    "Pocock's": (ExploreThenCommit(arithmetic(10**4, 5), [2.361] * 3), 0.1),
}


def by_gsdesign(policy: ExploreThenCommit, gap: float, *, bare: bool, r: int = 80) -> float:
    """At each look, one update for the region that goes on, and one for the lower tail.

    If `bare`, the tail is a sum of normal chances instead, which is the least work possible.
    """
    theta, before, state, pulls = gap / 2, 0, None, 0.0
    nodes, masses = np.zeros(1), np.ones(1)

    def region(time: int, low: float, high: float):  # type: ignore[no-untyped-def]
        if state is None:
            return gsdesign.h1(r, theta, time, low, high)
        return gsdesign.hupdate(r, theta, time, low, high, theta, before, state)

    for time, z in zip(policy.grid.times, policy.z, strict=False):
        if bare:
            edge = -z * math.sqrt(time) - theta * (time - before)
            wrong = masses @ ndtr((edge - nodes * math.sqrt(before)) / math.sqrt(time - before))
        else:
            wrong = region(time, -math.inf, -z)[2].sum()
        pulls += masses.sum() * (time - before) / 2 + wrong * (policy.T - time)
        if z:
            nodes, _, masses = state = region(time, -z, z)
            before = time
    return gap * pulls


def reference(policy: ExploreThenCommit, gap: float) -> float:
    """The same recursion on the density, with Gauss-Legendre panels far finer than needed."""
    x, mass, before, pulls = np.zeros(1), np.ones(1), 0, 0.0
    for time, z in zip(policy.grid.times, policy.z, strict=False):
        bound, spread = z * math.sqrt(time), math.sqrt(time - before)
        means = x + gap / 2 * (time - before)
        wrong = mass @ [math.erfc((bound + mean) / spread / math.sqrt(2)) / 2 for mean in means]
        pulls += mass.sum() * (time - before) / 2 + wrong * (policy.T - time)
        x, weights = panels(np.linspace(-bound, bound, 41), 20)
        kernel = np.exp(-0.5 * ((x[:, None] - means) / spread) ** 2) / spread
        mass, before = kernel @ mass * weights / math.sqrt(2 * math.pi), time
    return gap * pulls


def compare(name: str, policy: ExploreThenCommit, gap: float) -> tuple[list[Row], list[float]]:
    """The rows for speed, and the relative errors of ours and of gsdesign's."""
    works = (
        partial(exact_regret, policy, Gaussian(gap)),
        partial(by_gsdesign, policy, gap, bare=False),
        partial(by_gsdesign, policy, gap, bare=True),
    )
    turns = (partial(timeit, work, number=n) for work, n in zip(works, CALLS, strict=True))
    ours, whole, bare = map(truediv, CALLS, cpu_seconds(*turns, repeats=15))
    rows = [
        Row(f"{name}, against gsdesign", ours, whole, "calls/s", at_least=20),
        Row(f"{name}, against its bare recursion", ours, bare, "calls/s", at_least=20),
    ]
    values, truth = (works[0]().value, works[2]()), reference(policy, gap)
    return rows, [max(abs(value / truth - 1), 2**-53) for value in values]


def run() -> list[Row]:
    # Once a large array has been freed, glibc keeps such blocks for reuse. Until then the peer
    # would spend most of its time on page faults, which would flatter us several times over.
    np.ones(3 * 10**6)
    speeds, errors = zip(*(compare(name, *case) for name, case in CASES.items()), strict=True)
    policy, gaps = CASES["The paper's test, T = 10^4"][0], np.geomspace(0.001, 1, 1000)
    curve = cpu_seconds(
        lambda: regret_curve(policy, gaps),
        lambda: [exact_regret(policy, Gaussian(gap)) for gap in gaps],
    )
    many = (ExploreThenCommit(arithmetic(10**6, M), [3] * (M - 2)) for M in (1001, 101))
    looks = cpu_seconds(*(partial(exact_regret, each, Gaussian(0.003)) for each in many), repeats=2)
    large = (ExploreThenCommit(arithmetic(T, 5)) for T in (10**8, 10**7))
    counts = cpu_seconds(
        *(partial(exact_regret, each, Poisson(0.001)) for each in large), repeats=2
    )
    return [
        *(row for rows in speeds for row in rows),
        Row(
            "The largest relative error, against gsdesign's", *np.max(errors, axis=0), "", at_most=1
        ),
        Row("1000 gaps in one call, against one by one", *curve),
        Row("1000 looks, against 100", *looks),
        Row("Poisson arms at T = 10^8, against 10^7", *counts),
    ]
