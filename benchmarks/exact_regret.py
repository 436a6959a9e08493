"""Exact regret on four looks, against gsdesign's recursion at r = 80."""

import math

import gsdesign
import numpy as np

from benchmarks.measure import Row, command_usage, cpu_seconds, growth
from policies import ExploreThenCommit, Gaussian, exact_regret, regret_curve
from policies.quadrature import panels

TIMES = (2000, 4000, 6000, 8000, 10000)
GAP = 0.1
CALLS = 50


def by_gsdesign(policy: ExploreThenCommit, r: int = 80) -> float:
    """At each look, one update for the lower tail, and one for the region that goes on."""
    theta, before, state, pulls, reached = GAP / 2, 0, None, 0.0, 1.0

    def region(time: int, low: float, high: float):  # type: ignore[no-untyped-def]
        if state is None:
            return gsdesign.h1(r, theta, time, low, high)
        return gsdesign.hupdate(r, theta, time, low, high, theta, before, state)

    for time, z in zip(TIMES, policy.z, strict=False):
        wrong = region(time, -math.inf, -z)[2].sum()
        pulls += reached * (time - before) / 2 + wrong * (policy.T - time)
        if z:
            state = region(time, -z, z)
            before, reached = time, state[2].sum()
    return GAP * pulls


def reference(policy: ExploreThenCommit) -> float:
    """The same recursion on the density, with Gauss-Legendre panels far finer than needed."""
    x, mass, before, pulls = np.zeros(1), np.ones(1), 0, 0.0
    for time, z in zip(TIMES, policy.z, strict=False):
        bound, spread = z * math.sqrt(time), math.sqrt(time - before)
        means = x + GAP / 2 * (time - before)
        wrong = mass @ [math.erfc((bound + mean) / spread / math.sqrt(2)) / 2 for mean in means]
        pulls += mass.sum() * (time - before) / 2 + wrong * (policy.T - time)
        x, weights = panels(np.linspace(-bound, bound, 41), 20)
        kernel = np.exp(-0.5 * ((x[:, None] - means) / spread) ** 2) / spread
        mass, before = kernel @ mass * weights / math.sqrt(2 * math.pi), time
    return GAP * pulls


def compare(name: str, policy: ExploreThenCommit) -> list[Row]:
    arms, truth = Gaussian(GAP), reference(policy)
    ours, peer = cpu_seconds(
        lambda: [exact_regret(policy, arms) for _ in range(CALLS)],
        lambda: [by_gsdesign(policy) for _ in range(CALLS)],
    )
    values = exact_regret(policy, arms).value, by_gsdesign(policy)
    errors = [max(abs(value / truth - 1), 2**-53) for value in values]
    return [
        Row(f"{name}, against gsdesign", CALLS / ours, CALLS / peer, "calls/s", at_least=20),
        Row(f"{name}: relative error", errors[0], errors[1], "", at_most=1),
    ]


def run() -> list[Row]:
    policy, gaps = ExploreThenCommit(TIMES), np.geomspace(0.001, 1, 1000)
    together, apart = cpu_seconds(
        lambda: regret_curve(policy, gaps),
        lambda: [exact_regret(policy, Gaussian(gap)) for gap in gaps],
    )
    looks = (command_usage(f"regret arithmetic -T 1e6 -M {M} --gap 0.03") for M in (11, 101))
    line = "regret arithmetic -M 5 --gap 0.005 --arms poisson -T"
    return [
        *compare("Four looks, the paper's test", policy),
        *compare("Four looks, Pocock's thresholds", ExploreThenCommit(TIMES, [2.361] * 3)),
        Row("1000 gaps in one call, against one by one", together, apart),
        *growth("100 looks, against 10", *looks),
        *growth(
            "Poisson at T = 10^7, against 10^6", *map(command_usage, (f"{line} 1e6", f"{line} 1e7"))
        ),
    ]
