"""Arms, batched policies, their regret by simulation and without it, and the design of grids.

`policies.frequencies` measures the errors that the paper's lemmas bound, and
`policies.strategies` draws cases for property tests.
"""

from policies.arms import Arms, Bernoulli, Gaussian, Poisson, Student
from policies.characteristics import Characteristics, characteristics
from policies.designs.result import Design
from policies.designs.search import design
from policies.exact import ExactRegret, exact_regret, regret_curve
from policies.explore import ExploreThenCommit, Look
from policies.functionals import Functional, functional
from policies.observed import Observed
from policies.setting import Setting, cautions
from policies.simulation import Simulation, simulate, trace
from policies.ucb2 import UCB2

__all__ = [
    "UCB2",
    "Arms",
    "Bernoulli",
    "Characteristics",
    "Design",
    "ExactRegret",
    "ExploreThenCommit",
    "Functional",
    "Gaussian",
    "Look",
    "Observed",
    "Poisson",
    "Setting",
    "Simulation",
    "Student",
    "cautions",
    "characteristics",
    "design",
    "exact_regret",
    "functional",
    "regret_curve",
    "simulate",
    "trace",
]
