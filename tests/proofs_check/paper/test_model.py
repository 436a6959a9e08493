"""The hypotheses on tau and m single out the values that `bounds` computes."""

import math

import pytest

import bounds
from proofs_check.paper.model import FIRST_LOOK, TAU


def meets(hypotheses, times, **values):
    T = times[-1]
    scope = {
        "T": T,
        "M": len(times),
        "t": (0, *times).__getitem__,
        "detectable": lambda n: 16 * math.sqrt(math.log(2 * T / n) / n) if n else math.inf,
        "implies": lambda a, b: b or not a,
    }
    return all(eval(hypothesis, scope | values) for hypothesis in hypotheses)


@pytest.mark.parametrize("gap", [0, 0.1, 0.4, 0.9, 1])
@pytest.mark.parametrize("times", [(2, 3), (316, 318, 430), (1000, 1002, 3024, 4000, 10000)])
def test_exactly_one_tau_and_one_m_meet_the_hypotheses(times, gap):
    expected = bounds.for_grid(times, gap)
    taus = [n for n in range(times[-1] + 2) if meets(TAU, times, Delta=gap, tau=n)]
    looks = [m for m in range(len(times) + 1) if meets(FIRST_LOOK, times, tau=expected.tau, m=m)]
    assert (taus, looks) == ([expected.tau], [expected.m])
