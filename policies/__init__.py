"""Arms, batched policies, their regret by simulation and without it, and the design of grids."""

from policies.arms import Arms, Bernoulli, Gaussian, Poisson, Student
from policies.exact import ExactRegret, exact_regret, regret_curve
from policies.explore import ExploreThenCommit, Look
from policies.simulation import Simulation, simulate, trace
from policies.ucb2 import UCB2
from policies.functionals import Functional, functional
from policies.designs.result import Design
from policies.designs.search import design
