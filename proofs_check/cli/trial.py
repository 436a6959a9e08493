"""What `regret`, `simulate` and `design` share: options for arms and criteria, and the looks."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from grids import InputError
from grids.parsing import Number
from grids.text import elided, whole
from policies import Arms, Bernoulli, ExploreThenCommit, Gaussian, Look, Poisson, Student
from policies.shared import choice, decimal
from proofs_check.cli import output


def option(name: str, metavar: str, text: str) -> Any:
    """An option whose value arrives as text."""
    return typer.Option(name, metavar=metavar, help=text)


Text = str | None
Family = Annotated[str, option("--arms", "A", "gaussian, bernoulli, poisson or student.")]
Base = Annotated[Text, option("--base", "MEAN", "The worse arm's mean. [default: 0.5]")]
Sigma = Annotated[Text, option("--sigma", "S", "The noise's standard deviation. [default: 1]")]
Thresholds = Annotated[
    Text,
    option(
        "--thresholds",
        "Z,...",
        "At look k of the first M − 2, commit when the arms' sums differ by more than "
        "z_k·sqrt(t_k). [default: the paper's test]",
    ),
]
Objective = Annotated[
    Text, option("--objective", "O", "maximum, ratio, excess or bayes. [default: maximum]")
]
MinGap = Annotated[Text, option("--min-gap", "D", "The smallest plausible gap. [default: 0]")]
MaxGap = Annotated[Text, option("--max-gap", "D", "The largest plausible gap. [default: 1]")]
Prior = Annotated[
    Text,
    option(
        "--prior",
        "P",
        "For bayes: uniform, loguniform, exponential:MEAN, halfnormal:SD, normal:MEAN,SD, "
        "beta:A,B, or weighted gaps such as 0.1=3,0.5=1. [default: uniform]",
    ),
]
Constant = Annotated[Text, option("--constant", "C", "For excess: the C of R − C·R*. [default: 1]")]
Plot = Annotated[Text, option("--plot", "FILE", "Draw regret against the gap: .png, .svg or .pdf.")]

_FAMILIES: dict[str, tuple[Callable[..., Arms], set[str]]] = {
    "gaussian": (Gaussian, {"base", "sigma"}),
    "bernoulli": (Bernoulli, {"base"}),
    "poisson": (Poisson, {"base"}),
    "student": (Student, {"base", "sigma", "df"}),
}


def make_arms(family: str, gap: Number, **options: Text) -> Arms:
    """The arms that --arms and their options describe."""
    name = choice("gaussian" if family.lower() == "normal" else family, "--arms", _FAMILIES)
    make, accepted = _FAMILIES[name]
    refuse(f"{name} arms", **{key: value for key, value in options.items() if key not in accepted})
    return make(gap, **{key: value for key, value in options.items() if value is not None})


def refuse(setting: str, **options: object) -> None:
    """Refuse options that would have no effect in this setting."""
    for name, value in options.items():
        if value is not None:
            raise InputError(
                f"--{name.replace('_', '-')} does not apply to {setting}; leave it out"
            )


def implied_objective(objective: Text, prior: Text, constant: Text) -> str:
    """The objective given, or else the one that its own option implies."""
    if objective is not None:
        return objective
    return "bayes" if prior is not None else "excess" if constant is not None else "maximum"


def plot_path(plot: Text) -> Path | None:
    """The checked file for --plot. Only then is matplotlib loaded."""
    if plot is None:
        return None
    from proofs_check.paper.figures import plots

    return plots.check_path(plot)


def policy_line(policy: ExploreThenCommit) -> str:
    """The policy, in one line."""
    times = ", ".join(elided([output.number(time) for time in policy.grid.times]))
    test = "your thresholds" if policy.thresholds else "the paper's test"
    return f"Grid {times}; {test}"


def arms_line(arms: Arms) -> str:
    """The arms, in one line."""
    means = f"{float(arms.base + arms.gap):.10g} and {decimal(arms.base)}"
    line = f"{type(arms).__name__} arms with means {means} (gap {float(arms.gap):.7g})"
    if isinstance(arms, Student):
        return f"{line}, {decimal(arms.df)} degrees of freedom, scale {decimal(arms.sigma)}"
    return f"{line}, σ = {decimal(arms.sigma)}" if isinstance(arms, Gaussian) else line


def look_fields(looks: Sequence[Look]) -> list[dict[str, object]]:
    """The looks for JSON, which has no infinity: a look that never commits has threshold null."""
    return [
        {
            **k._asdict(),
            "time": whole(k.time),
            "threshold": k.threshold if k.threshold < math.inf else None,
        }
        for k in looks
    ]


def print_looks(looks: Sequence[Look]) -> None:
    """The chances at each look."""
    header = ["look", "time", "threshold z", "reached", "commits to better", "commits to worse"]
    rows = [
        [number, k.time, *(f"{x:.6g}" for x in (k.threshold, k.reached, k.better, k.worse))]
        for number, k in enumerate(looks, start=1)
    ]
    output.print_table(header, rows)
