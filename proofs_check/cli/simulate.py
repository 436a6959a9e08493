"""`simulate`: the regret of explore-then-commit or UCB2, from random runs."""

from typing import Annotated, Any

import typer

import policies
from grids import InputError
from grids.text import whole
from policies import UCB2, Arms, ExploreThenCommit, Gaussian, Simulation
from policies.arms import Counts
from policies.shared import choice, decimal
from proofs_check.cli import data, options, output, trial
from proofs_check.cli.trial import Text, option

_POLICY_HELP = "ucb2 (with -T); minimax, geometric or arithmetic (with -T and -M); or times."

Policy = Annotated[str, typer.Argument(metavar="GRID|ucb2", help=_POLICY_HELP)]
Freedom = Annotated[Text, option("--df", "N", "Student's degrees of freedom. [default: 3]")]
Alpha = Annotated[Text, option("--alpha", "A", "UCB2's growth of epochs. [default: 0.35]")]
Order = Annotated[
    Text,
    option("--order", "O", "Pulls within a batch: shuffled or low-switch. [default: shuffled]"),
]
Runs = Annotated[
    Text, option("--runs", "N", "The number of runs. [default: 100000, or fewer if they are slow]")
]
Scaled = Annotated[
    bool,
    typer.Option("--scaled", help="Scale the paper's test, or UCB2's bonus, by the outcomes' SD."),
]
Seed = Annotated[str, option("--seed", "S", "The same seed repeats a result.")]

_FEW_RUNS = 10


def command(
    grid: Policy,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    gap: options.Gap = None,
    family: trial.Family = None,
    base: trial.Base = None,
    sigma: trial.Sigma = None,
    df: Freedom = None,
    thresholds: trial.Thresholds = None,
    z: trial.Scores = None,
    scaled: Scaled = False,
    order: Order = None,
    alpha: Alpha = None,
    runs: Runs = None,
    seed: Seed = "0",
    paths: data.Files = None,
    arm_column: data.ArmColumn = None,
    outcome_column: data.OutcomeColumn = None,
    compare: data.Compare = None,
    lower_is_better: data.Lower = False,
    success: data.Success = None,
    missing: data.Missing = None,
    decimal_mark: data.Decimal = None,
    encoding: data.Encoding = None,
    as_json: options.Json = False,
) -> None:
    """Estimate regret, wrong commitments, batches and switches by simulation.

    Example: batched-bounds simulate minimax -T 1e4 -M 3 --gap 0.1 --arms student

    On real outcomes: batched-bounds simulate 100,200,600 --z 1.5 --data trial.csv
    """
    reading: dict[str, Any] = {
        "arm_column": arm_column,
        "outcome_column": outcome_column,
        "compare": compare,
        "lower_is_better": lower_is_better,
        "success": success or None,
        "missing": missing or None,
        "decimal": decimal_mark,
        "encoding": encoding,
    }
    read = None
    if not paths:
        trial.refuse("a simulation without --data", **reading)
        if gap is None:
            raise InputError(
                "--gap is missing; add it, as in --gap 0.1, or give outcomes with --data"
            )
        arms = trial.make_arms(family, gap, base=base, sigma=sigma, df=df)
        warnings = trial.default_warnings(arms, sigma=sigma, base=base, own_units=arms.gap > 1)
    else:
        from policies.trials.data import read_trial

        trial.refuse("--data", gap=gap, arms=family, base=base, sigma=sigma, df=df)
        read = read_trial(
            paths, **{key: value for key, value in reading.items() if value is not None}
        )
        arms, warnings = read.arms, list(read.warnings)

    policy: UCB2 | ExploreThenCommit
    if grid.strip().lower().startswith("ucb"):
        choice(grid, "policy", ["ucb2"])
        trial.refuse("ucb2", batches=batches, thresholds=thresholds, z=z, order=order)
        T, unit = options.required(horizon, "-T", "10000"), arms.deviation if scaled else None
        policy = UCB2(T, sigma=unit) if alpha is None else UCB2(T, alpha=alpha, sigma=unit)
        scale = f", scaled by {unit:.4g}" if scaled else ""
        line = f"UCB2 with α = {decimal(policy.alpha)}{scale}; T = {output.number(policy.T)}"
    else:
        trial.refuse("a grid", alpha=alpha)
        resolved = options.resolve_grid(grid, horizon, batches)
        order = "shuffled" if order is None else order
        policy = trial.make_policy(resolved, arms, thresholds, z, scaled, order)
        line = f"{trial.policy_line(policy, z)}; {policy.order} order"
    with output.progress("run") as advance:
        result = policies.simulate(policy, arms, runs=runs, seed=seed, progress=advance)

    warnings += trial.comma_warnings(thresholds=thresholds, z=z)
    warnings += policies.cautions(policy, arms)
    for warning in warnings:
        output.warn(warning)
    if as_json:
        setting = trial.setting_fields(arms, f"{line}; {trial.arms_line(arms)}")
        account = data.fields(read) if read else None
        stated = {"setting": setting, "data": account, "warnings": warnings}
        output.print_json({**_fields(policy, arms, result), **stated})
        return
    if read:
        data.show(read)
    print(line, trial.arms_line(arms), "", sep="\n")
    _print_text(policy, arms, result)
    if read and result.looks and (hint := data.exact_hint(read)):
        print(output.wrapped(hint))


def _fields(policy: UCB2 | ExploreThenCommit, arms: Arms, result: Simulation) -> dict[str, object]:
    shown = dict(vars(result))
    return {
        "horizon": whole(policy.T),
        "times": None if isinstance(policy, UCB2) else output.strings(policy.grid.times),
        "regret": shown.pop("mean"),
        **shown,
        "gap": float(arms.gap),
        "wrong": result.wrong,
        "enrolled": result.enrolled,
        "looks": [] if isinstance(policy, UCB2) else trial.look_fields(policy, arms, result.looks),
    }


def _print_text(policy: UCB2 | ExploreThenCommit, arms: Arms, result: Simulation) -> None:
    most = "" if result.most_switches is None else f" (at most {result.most_switches})"
    rows = [
        ("Regret", f"{result.mean:.7g} (standard error {result.standard_error:.2g})"),
        ("Runs", f"{result.runs}, from seed {result.seed}"),
        ("Mean batches", f"{result.batches:.5g}"),
        ("Mean switches", f"{result.switches:.5g}{most}"),
    ]
    if result.wrong is not None:
        rows.append(("Ended on the worse arm", f"{result.wrong:.6g} of the runs"))
        rows.append(("Enrolled before the choice", f"{result.enrolled:.7g} on average"))
    output.print_table([], rows, align="<<")
    if isinstance(policy, ExploreThenCommit):
        print()
        trial.print_looks(policy, arms, result.looks)
    if result.wrong is not None and arms.gap and result.wrong * result.runs < _FEW_RUNS:
        mend = " `regret` gives the exact value." if isinstance(arms, Gaussian | Counts) else ""
        print(f"\nWrong commitments were too rare for the standard error to reflect them.{mend}")
