"""What a result was computed under, and warnings where that may not be what was meant."""

import math
from dataclasses import dataclass, field

from policies.arms import Arms, Counts, check_arms
from policies.criterion import Criterion
from policies.explore import ExploreThenCommit
from policies.ucb2 import UCB2

_WORTH_A_WARNING = 1e-4
"""The share of a prior whose loss is warned of. A smaller one is only stated."""
_LOOKS_LIKE_Z = (0.5, 10)


@dataclass(frozen=True)
class Setting:
    """The arms, the range of gaps and the prior of a functional. `str` gives them in words.

    `prior_cut` is the prior's mass outside the gaps; the rest was scaled up to 1. `constant` is
    the excess regret's. `max_gap_given` is False where a default or the prior ended the range.
    """

    arms: Arms
    gaps: tuple[float, float]
    max_gap_given: bool
    prior: str | None
    prior_cut: float
    constant: float | None
    text: str
    criterion: Criterion = field(compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


def setting_of(goal: Criterion) -> Setting:
    """The setting of a criterion."""
    prior, gaps = goal.prior, f"gaps from {goal.low:g} to {goal.high:g}"
    cut = sum(prior.cut) if prior else 0.0
    if goal.default_high:
        gaps += " (the default --max-gap)"
    elif prior and not goal.high_given and prior.atoms is None and prior.cut.above < 1e-15:
        gaps = f"all the prior's gaps from {goal.low:g} up"
    parts = [goal.arms.family(), gaps]
    if prior:
        lost = f", less the {percent(cut)} of its mass outside those gaps" if cut > 1e-15 else ""
        parts.append(f"prior: {prior.name}{lost}")
    constant = goal.constant if goal.objective == "excess" else None
    if constant is not None:
        parts.append(f"C = {constant:g}")
    if goal.objective in ("ratio", "excess") and isinstance(goal.arms, Counts):
        parts.append("R* as in the paper, with σ = 1")
    name = prior.name if prior else None
    ends, text = (goal.low, goal.high), "; ".join(parts)
    return Setting(goal.arms, ends, goal.high_given, name, cut, constant, text, goal)


def criterion_warnings(goal: Criterion, *, at_edge: bool) -> tuple[str, ...]:
    """Where a default or a cut decides a functional. `at_edge`: the largest gap sets its value."""
    found = []
    mend = "give the largest plausible gap with --max-gap"
    if goal.default_high and goal.prior:
        found.append(
            f"the prior is {goal.prior.name} up to the default largest gap, {goal.high:g}, which "
            f"decides the answer; {mend}, or a --prior with a scale of its own"
        )
    elif goal.default_high and at_edge:
        found.append(f"the default largest gap, {goal.high:g}, decides the answer; {mend}")
    elif goal.default_high and goal.arms.deviation > 1:
        found.append(
            f"gaps above the default of {goal.high:g} were left out, which is only "
            f"{goal.high / goal.arms.deviation:.3g} standard deviations; {mend}"
        )
    elif goal.default_prior:
        found.append("the default prior, uniform, decides the answer; give yours with --prior")
    if goal.prior:
        negative, below, above = goal.prior.cut
        if negative > _WORTH_A_WARNING:
            found.append(
                f"{percent(negative)} of the prior is on negative gaps, and was dropped; for an "
                "effect that may favour either arm, use the prior folded:MEAN,SD"
            )
        if below > _WORTH_A_WARNING:
            found.append(f"{percent(below)} of the prior is below {goal.low:g}, and was dropped")
        # Regret grows with the gap, so that a far tail counts for more than its mass.
        if above > _WORTH_A_WARNING**2:
            why = "" if goal.high_given else ", the largest gap that these arms can have"
            found.append(
                f"{percent(above)} of the prior is above {goal.high:g}{why}, and was dropped"
            )
    return tuple(found)


def cautions(policy: ExploreThenCommit | UCB2, arms: Arms) -> tuple[str, ...]:
    """Warnings that the policy's test does not have the scale of these arms' noise."""
    check_arms(arms)
    noise = arms.deviation
    if policy.sigma is not None or not 0 < noise < math.inf or abs(noise - 1) < 0.01:
        return ()
    name = "UCB2's bonus" if isinstance(policy, UCB2) else "the paper's test"
    if isinstance(policy, UCB2) or (policy.thresholds is None and policy.grid.M > 2):
        return (
            f"{name} was run unscaled, as for σ = 1, but the outcomes' standard deviation is "
            f"{noise:.4g}; --scaled multiplies it by that",
        )
    for threshold in policy.thresholds or ():
        if _LOOKS_LIKE_Z[0] <= threshold <= _LOOKS_LIKE_Z[1] or 0 < threshold < noise / 5:
            return (
                f"thresholds are in the outcomes' units, so {threshold:g} is "
                f"{threshold / noise:.3g} standard errors; if you mean z-scores, use --z",
            )
    return ()


def percent(share: float) -> str:
    """A share to three digits, or as many more as keep it from reading as the whole."""
    digits = next((n for n in range(3, 9) if f"{100 * share:.{n}g}" != "100"), 3)
    return f"{100 * share:.{digits}g}%"
