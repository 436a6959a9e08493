"""Section 6: what the paper observes in Figure 2."""

from proofs_check.claims import Observation
from proofs_check.paper.section6 import experiments
from proofs_check.paper.section6.experiments import SIGNIFICANT, WIDE_HORIZONS
from proofs_check.paper.section6.figure import DEFAULTS

_SETTING = (
    "The policy is Figure 1's as printed, with M = 5 and means 0.6 and 0.5; grid points at or "
    "past T are dropped, which leaves the minimax grid four batches at each horizon tried. A "
    f"point is the mean of {DEFAULTS.runs} runs ({DEFAULTS.student_runs} for Student's rewards). "
    "Figure 2's image is not in our source, so we never saw its ranges."
)
_ANY_HORIZON = (
    f"The paper names no range of T, so we try {WIDE_HORIZONS[0]:,} to {WIDE_HORIZONS[-1]:,}, with "
    "Bernoulli and Poisson rewards and with Gaussian ones of variance 0.25, 0.5 and 1."
)
_FLAT = (
    "Average regret is read as regret per participant, R_T/T, as the paper's explanation requires, "
    "and relatively constant as within a quarter."
)
_LOWER = f"lower by more than {SIGNIFICANT} standard errors"
_BEATS = (
    "One policy beats another when its regret, averaged over T = 10,000, 20,000, 30,000 and "
    f"40,000, is {_LOWER}."
)

arithmetic_flat = Observation(
    id="section6.arithmetic-flat",
    where="Section 6, first pattern",
    says="On the arithmetic grid, average regret is relatively constant once T is large enough.",
    reading=f"{_FLAT} {_ANY_HORIZON} {_SETTING}",
    experiment=experiments.arithmetic_flat,
)

minimax_flat = Observation(
    id="section6.minimax-flat",
    where="Section 6, second pattern",
    says="On the minimax grid, average regret is relatively constant too, for smaller values of T.",
    reading=(
        f"{_FLAT} We ask it of each fourfold range of T that starts before the arithmetic grid's "
        f"regret has settled. {_ANY_HORIZON} {_SETTING}"
    ),
    experiment=experiments.minimax_flat,
)

minimax_best = Observation(
    id="section6.minimax-best",
    where="Section 6, second pattern",
    says="With few batches, the minimax grid has lower regret than the other two grids.",
    reading=f"{_ANY_HORIZON} Its regret must be {_LOWER} for each. {_SETTING}",
    experiment=experiments.minimax_best,
)

beats_ucb2 = Observation(
    id="section6.beats-ucb2",
    where="Section 6, Gaussian example",
    says="With Gaussian rewards and T from 10,000 to 40,000, the minimax grid beats UCB2.",
    reading=(
        "The paper gives neither UCB2's α nor the variance, which Section 2.2 limits to 1. Any "
        f"one pair that we try would do. {_BEATS} {_SETTING}"
    ),
    experiment=experiments.beats_ucb2,
)

student = Observation(
    id="section6.student",
    where="Section 6, third pattern",
    says=(
        "UCB2 generally has lower regret than the batched policies, except with Student's "
        "rewards, where the batched policies perform significantly better."
    ),
    reading=(
        "We ask this of each of the three grids. The paper gives no degrees of freedom, so any one "
        f"value would do. We take α = {DEFAULTS.alpha:g} and a scale of 1. {_BEATS} {_SETTING}"
    ),
    experiment=experiments.student,
)

ucb2_batches = Observation(
    id="section6.ucb2-batches",
    where="Section 6, Gaussian example",
    says="With Gaussian rewards and T from 10,000 to 40,000, UCB2 uses roughly 50 batches.",
    reading=(
        "A batch is an epoch of at least one pull, and roughly 50 means 40 to 60 on average. The "
        f"paper does not give UCB2's α, so any one value would do. The variance is 1. {_SETTING}"
    ),
    experiment=experiments.ucb2_batches,
)

CLAIMS = (arithmetic_flat, minimax_flat, minimax_best, beats_ucb2, student, ucb2_batches)
