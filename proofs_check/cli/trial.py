"""What `regret`, `simulate` and `design` share: options for arms and criteria, and the looks."""

import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from grids import Grid, InputError
from grids.parsing import Number
from grids.text import elided, whole
from policies import Arms, Bernoulli, ExploreThenCommit, Gaussian, Look, Poisson, Setting, Student
from policies.arms import Counts
from policies.shared import choice, decimal
from proofs_check.cli import options, output


def option(name: str, metavar: str, text: str) -> Any:
    """An option whose value arrives as text."""
    return typer.Option(name, metavar=metavar, help=text)


Text = str | None
Family = Annotated[
    Text,
    option("--arms", "A", "gaussian (the default), bernoulli, poisson, or for simulate student."),
]
Base = Annotated[Text, option("--base", "MEAN", "The lower of the two means. [default: 0.5]")]
Sigma = Annotated[Text, option("--sigma", "S", "The noise's standard deviation. [default: 1]")]
Thresholds = Annotated[
    Text,
    option(
        "--thresholds",
        "Z,...",
        "At look k of the first M − 2, commit when the arms' sums differ by more than "
        "z_k·sqrt(t_k), in the outcomes' units. [default: the paper's test]",
    ),
]
Scores = Annotated[Text, option("--z", "Z,...", "The thresholds in standard errors, such as 1.96.")]
Scaled = Annotated[
    bool,
    typer.Option("--scaled", help="Scale the paper's test by the outcomes' standard deviation."),
]
Objective = Annotated[
    Text, option("--objective", "O", "maximum, ratio, excess or bayes. [default: maximum]")
]
MinGap = Annotated[Text, option("--min-gap", "D", "The smallest plausible gap. [default: 0]")]
MaxGap = Annotated[
    Text, option("--max-gap", "D", "The largest plausible gap. [default: 1, or the whole prior]")
]
Prior = Annotated[
    Text,
    option(
        "--prior",
        "P",
        "For bayes: uniform, loguniform, exponential:MEAN, halfnormal:SD, normal:MEAN,SD "
        "(which drops negative effects), folded:MEAN,SD (the size of a signed effect), "
        "beta:A,B, or weighted gaps such as 0.1=3,0.5=1. [default: uniform]",
    ),
]
Constant = Annotated[Text, option("--constant", "C", "For excess: the C of R − C·R*. [default: 1]")]
Plot = Annotated[Text, option("--plot", "FILE", "Draw the objective by gap: .png, .svg or .pdf.")]

_FAMILIES: dict[str, tuple[Callable[..., Arms], set[str]]] = {
    "gaussian": (Gaussian, {"base", "sigma"}),
    "bernoulli": (Bernoulli, {"base"}),
    "poisson": (Poisson, {"base"}),
    "student": (Student, {"base", "sigma", "df"}),
}


def make_arms(family: Text, gap: Number, **options: Text) -> Arms:
    """The arms that --arms and their options describe."""
    normal = family is None or family.lower() == "normal"
    name = choice("gaussian" if normal else family, "--arms", _FAMILIES)
    make, accepted = _FAMILIES[name]
    refuse(f"{name} arms", **{key: value for key, value in options.items() if key not in accepted})
    return make(gap, **{key: value for key, value in options.items() if value is not None})


def refuse(setting: str, **options: object) -> None:
    """Refuse options that would have no effect in this setting."""
    for name, value in options.items():
        if value is not None and value is not False:
            raise InputError(
                f"--{name.replace('_', '-')} does not apply to {setting}; leave it out"
            )


def make_policy(
    grid: Grid, arms: Arms, thresholds: Text, z: Text, scaled: bool, order: str = "shuffled"
) -> ExploreThenCommit:
    """The policy that --thresholds, --z or --scaled describes."""
    options.at_most_one(thresholds=thresholds is not None, z=z is not None, scaled=scaled)
    if z is None and not scaled:
        return ExploreThenCommit(grid, thresholds, order=order)
    return ExploreThenCommit.scaled(grid, arms.deviation, z, order=order)


def default_warnings(arms: Arms, *, sigma: Text, base: Text, own_units: bool) -> list[str]:
    """Where --sigma or --base was left out and matters. `own_units`: gaps not of the paper's."""
    if isinstance(arms, Counts):
        unset = "the default --base, 0.5, sets the variance; give the lower mean with --base"
        return [unset] if base is None else []
    if sigma is None and base is not None:
        return [
            f"--base changes nothing on {type(arms).__name__} arms, and σ is the default 1; give "
            "--sigma, or for a rate --arms bernoulli"
        ]
    if sigma is None and own_units:
        return ["the default σ = 1 decides the answer; give the outcomes' own with --sigma"]
    return []


def comma_warnings(**lists: Text) -> list[str]:
    """Where a list that was read as whole numbers looks like decimals with commas."""
    patterns = {"prior": r"\d+,\d+(=\d+)?(,\d+,\d+(=\d+)?)*"}
    return [
        f"--{name} {text} was read as a list of whole numbers; write decimals with a point"
        for name, text in lists.items()
        if text and re.fullmatch(patterns.get(name, r"(\d+,)*\d,\d{2,}(,\d+)*"), text.strip())
    ]


def setting_fields(arms: Arms, text: str, setting: Setting | None = None) -> dict[str, object]:
    """What a result was computed under, for JSON."""
    # Of Student arms, `sigma` is the scale that was given. Of all others it is the deviation.
    sigma = float(arms.sigma) if isinstance(arms, Student) else arms.deviation
    return {
        "arms": type(arms).__name__.lower(),
        "base": float(arms.base),
        "sigma": sigma,
        "df": float(arms.df) if isinstance(arms, Student) else None,
        **{key: getattr(setting, key, None) for key in ("gaps", "prior", "prior_cut", "constant")},
        "text": text,
    }


def plot_path(plot: Text) -> Path | None:
    """The checked file for --plot. Only then is matplotlib loaded."""
    if plot is None:
        return None
    from proofs_check.paper.figures import plots

    return plots.check_path(plot)


def policy_line(policy: ExploreThenCommit, z: Text = None) -> str:
    """The policy, in one line."""
    times = ", ".join(elided([output.number(time) for time in policy.grid.times]))
    test = "your thresholds" if policy.thresholds else "the paper's test"
    if policy.sigma is not None:
        test = "your z-scores" if z else f"the paper's test scaled by {policy.sigma:.4g}"
    return f"Grid {times}; {test}"


def arms_line(arms: Arms) -> str:
    """The arms, in one line."""
    means = f"{float(arms.base + arms.gap):.10g} and {decimal(arms.base)}"
    line = f"{type(arms).__name__} arms with means {means} (gap {float(arms.gap):.7g})"
    if isinstance(arms, Student):
        return f"{line}, {decimal(arms.df)} degrees of freedom, scale {decimal(arms.sigma)}"
    if isinstance(arms, Gaussian):
        return f"{line}, σ = {decimal(arms.sigma)}"
    if isinstance(arms, Counts):
        return f"{line}, σ = {arms.deviation:.4g} at {decimal(arms.base)}"
    return arms.family()


def look_fields(
    policy: ExploreThenCommit, arms: Arms, looks: Sequence[Look], equal: Sequence[float] = ()
) -> list[dict[str, object]]:
    """The looks for JSON, which has no infinity: a look that never commits has threshold null."""
    rows: list[dict[str, object]] = []
    for look, z in zip(looks, policy.z_scores(arms.deviation), strict=True):
        rule = {"threshold": look.threshold, "z": z}
        finite = {key: None if value == math.inf else value for key, value in rule.items()}
        rows.append({**look._asdict(), "time": whole(look.time), **finite})
    leads = policy.deciding_leads() if isinstance(arms, Counts) else []
    for key, values in (("stops_if_equal", equal), ("count_difference", leads)):
        for row, value in zip(rows, values, strict=False):
            row[key] = value
    return rows


def print_looks(
    policy: ExploreThenCommit, arms: Arms, looks: Sequence[Look], equal: Sequence[float] = ()
) -> None:
    """The rule and the chances at each look. `equal` has those of stopping on equal arms."""
    columns: dict[str, Sequence[float | None]] = {
        "threshold": policy.z,
        "z": policy.z_scores(arms.deviation),
        "lead": policy.deciding_leads() if isinstance(arms, Counts) else (),
        "reached": [look.reached for look in looks],
        "picks better": [look.better for look in looks],
        "picks worse": [look.worse for look in looks],
        "stops if equal": equal,
    }
    shown = {name: values for name, values in columns.items() if values}
    rows = [
        [number, look.time, *(f"{x:.6g}" if isinstance(x, float) else x for x in values)]
        for number, (look, *values) in enumerate(zip(looks, *shown.values(), strict=True), start=1)
    ]
    output.print_table(["look", "time", *shown], rows)
    if len(looks) > 1:
        lead = " A look decides when the counts differ by its lead." if "lead" in shown else ""
        print(output.wrapped(f"Thresholds are in the outcomes' units, z in standard errors.{lead}"))
