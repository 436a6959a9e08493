"""Section 6: what the paper observes in Figure 2."""

from proofs_check.claims import Observation
from proofs_check.paper.section6 import experiments
from proofs_check.paper.section6.experiments import DEFAULTS

_SETTING = (
    "The policy is Figure 1's as printed, with M = 5 and means 0.6 and 0.5. The paper gives no "
    "variance, degrees of freedom or α for UCB2: we take variance "
    f"{DEFAULTS.variance:g} for Gaussian rewards, {DEFAULTS.df:g} degrees of freedom and "
    f"α = {DEFAULTS.alpha:g}, with {DEFAULTS.runs} runs a point ({DEFAULTS.student_runs} for "
    "Student's rewards). The authors' simulations may differ in these or in the test's constants, "
    "and the outcome can depend on them."
)
_BEATS = (
    "One policy beats another when its regret, averaged over T = 10,000, 20,000, 30,000 and "
    f"40,000, is lower by more than {experiments.SIGNIFICANT} standard errors. At these horizons "
    "the minimax formula puts its fourth point past T; we drop it, which leaves four batches."
)

arithmetic_flat = Observation(
    id="section6.arithmetic-flat",
    where="Section 6, first pattern",
    says="On the arithmetic grid, average regret is relatively constant once T is large enough.",
    reading=(
        "Average regret is read as regret per participant, R_T/T, as the paper's explanation "
        "requires; R_T itself grows in proportion to T. Large enough means that the first look "
        f"comes after tau(Delta), and relatively constant means within a tenth. {_SETTING}"
    ),
    experiment=experiments.arithmetic_flat,
)

minimax_best = Observation(
    id="section6.minimax-best",
    where="Section 6, second pattern",
    says="With few batches, the minimax grid has lower regret than the other two grids.",
    reading=f"We ask this of each of the four distributions. {_BEATS} {_SETTING}",
    experiment=experiments.minimax_best,
)

beats_ucb2 = Observation(
    id="section6.beats-ucb2",
    where="Section 6, second and third patterns",
    says=(
        "With Gaussian rewards and T from 10,000 to 40,000, the minimax grid with 5 batches "
        "performs better than UCB2."
    ),
    reading=f"{_BEATS} {_SETTING}",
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
        "We ask this of each of the three grids. The outcome depends on the degrees of freedom, "
        "so a second value is reported too; the default is the fewest with a finite variance, "
        f"since the paper appeals to the central limit theorem. {_BEATS} {_SETTING}"
    ),
    experiment=experiments.student,
)

ucb2_batches = Observation(
    id="section6.ucb2-batches",
    where="Section 6, third pattern",
    says="With Gaussian rewards and T from 10,000 to 40,000, UCB2 uses roughly 50 batches.",
    reading=(
        "A batch is an epoch of at least one pull, and roughly 50 means 40 to 60 on average. The "
        "count depends on α, which we chose to match it, so this shows only that one α gives "
        f"such a count throughout the range. {_SETTING}"
    ),
    experiment=experiments.ucb2_batches,
)

CLAIMS = (arithmetic_flat, minimax_best, beats_ucb2, student, ucb2_batches)
