"""Bad input is refused in one line that names the value, and results show well."""

import dataclasses

import numpy as np
import pytest

from grids import InputError
from policies import (
    UCB2,
    Bernoulli,
    ExploreThenCommit,
    Gaussian,
    Observed,
    Poisson,
    Student,
    design,
    exact_regret,
    functional,
    regret_curve,
    simulate,
    trace,
)
from policies.frequencies import crossing

POLICY = ExploreThenCommit("10,20,100")

REFUSED = {
    "is negative": lambda: Gaussian(-0.1),
    "gap = 'nan'": lambda: Gaussian(float("nan")),
    "gap = '1e-400' is out of range": lambda: Gaussian("1e-400"),
    "sigma = 0 is out of range": lambda: Gaussian(0.1, sigma=0),
    "at most 0.5": lambda: Bernoulli(0.6),
    "base = -1": lambda: Poisson(0.1, base=-1),
    "without a mean": lambda: Student(0.1, df=1),
    "at most 10\\^300": lambda: ExploreThenCommit([2, 10**301]),
    "too many batches": lambda: ExploreThenCommit(range(2, 5000, 2)),
    "gives 2 for 3 batches; give 1": lambda: ExploreThenCommit("10,20,100", [1, 2]),
    "threshold = -1 is negative": lambda: ExploreThenCommit("10,20,100", [-1]),
    "thresholds = 2 is not a list": lambda: ExploreThenCommit("10,20,100", 2),
    "did you mean low-switch": lambda: ExploreThenCommit("10,20,100", order="lowswitch"),
    "alpha = 0 is out of range": lambda: UCB2(100, alpha=0),
    "use a larger alpha": lambda: UCB2(10**300, alpha=0.001),
    "Student arms have no exact": lambda: exact_regret(POLICY, Student(0.1)),
    "has no exact regret": lambda: exact_regret(UCB2(100), Gaussian(0.1)),
    "arms = 0.1 is not a pair": lambda: exact_regret(POLICY, 0.1),
    "is not a policy": lambda: simulate(POLICY.grid, Gaussian(0.1)),
    "runs = 1 is too small": lambda: simulate(POLICY, Gaussian(0.1), runs=1),
    "seed = -1": lambda: simulate(POLICY, Gaussian(0.1), seed=-1),
    "smaller T or Gaussian": lambda: simulate(UCB2(10**30), Student(0.1)),
    "a trace needs": lambda: trace(ExploreThenCommit([2, 10**9]), Gaussian(0.1)),
    "gaps = 0.1 is not a list": lambda: regret_curve(POLICY, 0.1),
    "-1.* is negative": lambda: regret_curve(POLICY, np.array([0.1, -1.0])),
    "did you mean excess": lambda: functional(POLICY, "exces"),
    "are no range": lambda: functional(POLICY, gaps=(0.5, 0.1)),
    "lost in the noise": lambda: design(100, 3, "ratio", gaps=(0, "1e-200")),
    "takes no prior": lambda: functional(POLICY, "maximum", prior="uniform"),
    "takes no constant": lambda: functional(POLICY, "ratio", constant=2),
    "wrong parameters": lambda: functional(POLICY, "bayes", prior="beta:2"),
    "has no mass": lambda: functional(POLICY, "bayes", prior="normal:500,1", gaps=(0, 1)),
    "smallest gap above 0": lambda: functional(POLICY, "bayes", prior="loguniform"),
    "outside the range": lambda: functional(POLICY, "bayes", prior={2: 1}, gaps=(0, 1)),
    "prior = 3 is not a prior": lambda: functional(POLICY, "bayes", prior=3),
    "no levels": lambda: crossing(Gaussian(0), {}),
    "too large to design": lambda: design(10**19, 3),
    "too many to design": lambda: design(10**6, 100),
    "leave sigma out": lambda: design(100, 2, sigma=2, arms=Poisson(0)),
    "and simulate the result": lambda: design(100, 2, arms=Student(0)),
    "Gaussian arms with sigma 0.5": lambda: design(10**10, 2, arms=Bernoulli(0)),
    "counts would pass": lambda: design(10**9, 2, arms=Poisson(0, base=10**4)),
    "no standard error": lambda: ExploreThenCommit.scaled(POLICY.grid, Student(0, df=2).deviation),
    "z = '1,96' gives 2.*with a point": lambda: ExploreThenCommit.scaled(POLICY.grid, 2, "1,96"),
    "write 2.05": lambda: ExploreThenCommit("10,20,30,100", "2,05"),
    "no list of outcomes": lambda: Observed([], [1]),
    "outcome nan is missing": lambda: Observed([1, np.nan], [1]),
    "T of at least 3": lambda: design(2, 2),
    "T of at least 120": lambda: design(100, 3, min_batch=60),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusal(message):
    with pytest.raises(InputError, match=message) as caught:
        REFUSED[message]()
    assert "\n" not in str(caught.value)


def test_results_are_frozen_and_show_in_a_notebook():
    arms = Gaussian(0.5)
    results = exact_regret(POLICY, arms), simulate(POLICY, arms), simulate(UCB2(9), arms)
    for result in (*results, design(100, 2)):
        assert result._repr_html_().startswith("<table><caption>")
        with pytest.raises(dataclasses.FrozenInstanceError):
            result.looks = ()
    assert repr(Student("1/3")) == "Student(gap=1/3, base=0.5, df=3, sigma=1)"
