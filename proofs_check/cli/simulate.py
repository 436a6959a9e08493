"""`simulate`: the regret of explore-then-commit or UCB2, from random runs."""

from typing import Annotated

import typer

import policies
from grids.text import whole
from policies import UCB2, Arms, ExploreThenCommit, Simulation
from policies.shared import choice, decimal
from proofs_check.cli import options, output, trial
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
Seed = Annotated[str, option("--seed", "S", "The same seed repeats a result.")]

_FEW_RUNS = 10


def command(
    grid: Policy,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    gap: options.Gap = None,
    family: trial.Family = "gaussian",
    base: trial.Base = None,
    sigma: trial.Sigma = None,
    df: Freedom = None,
    thresholds: trial.Thresholds = None,
    order: Order = None,
    alpha: Alpha = None,
    runs: Runs = None,
    seed: Seed = "0",
    as_json: options.Json = False,
) -> None:
    """Estimate regret, wrong commitments, batches and switches by simulation.

    Example: batched-bounds simulate minimax -T 1e4 -M 3 --gap 0.1 --arms student
    """
    size = options.required(gap, "--gap", "0.1")
    arms = trial.make_arms(family, size, base=base, sigma=sigma, df=df)
    policy: UCB2 | ExploreThenCommit
    if grid.strip().lower().startswith("ucb"):
        choice(grid, "policy", ["ucb2"])
        trial.refuse("ucb2", batches=batches, thresholds=thresholds, order=order)
        T = options.required(horizon, "-T", "10000")
        policy = UCB2(T) if alpha is None else UCB2(T, alpha=alpha)
    else:
        trial.refuse("a grid", alpha=alpha)
        resolved = options.resolve_grid(grid, horizon, batches)
        order = "shuffled" if order is None else order
        policy = ExploreThenCommit(resolved, thresholds, order=order)
    with output.progress("run") as advance:
        result = policies.simulate(policy, arms, runs=runs, seed=seed, progress=advance)
    if as_json:
        output.print_json(_fields(policy, result))
    else:
        _print_text(policy, arms, result)


def _fields(policy: UCB2 | ExploreThenCommit, result: Simulation) -> dict[str, object]:
    shown = dict(vars(result))
    return {
        "horizon": whole(policy.T),
        "times": None if isinstance(policy, UCB2) else output.strings(policy.grid.times),
        "regret": shown.pop("mean"),
        **shown,
        "wrong": result.wrong,
        "looks": trial.look_fields(result.looks),
    }


def _print_text(policy: UCB2 | ExploreThenCommit, arms: Arms, result: Simulation) -> None:
    if isinstance(policy, UCB2):
        print(f"UCB2 with α = {decimal(policy.alpha)}; T = {output.number(policy.T)}")
    else:
        print(f"{trial.policy_line(policy)}; {policy.order} order")
    print(trial.arms_line(arms), end="\n\n")
    most = "" if result.most_switches is None else f" (at most {result.most_switches})"
    rows = [
        ("Regret", f"{result.mean:.7g} (standard error {result.standard_error:.2g})"),
        ("Runs", f"{result.runs}, from seed {result.seed}"),
        ("Mean batches", f"{result.batches:.5g}"),
        ("Mean switches", f"{result.switches:.5g}{most}"),
    ]
    if result.wrong is not None:
        rows.append(("Ended on the worse arm", f"{result.wrong:.6g} of the runs"))
    output.print_table([], rows, align="<<")
    if result.looks:
        print()
        trial.print_looks(result.looks)
    if result.wrong is not None and arms.gap and result.wrong * result.runs < _FEW_RUNS:
        mend = "" if arms.draws_each_pull else " `regret` gives the exact value."
        print(f"\nWrong commitments were too rare for the standard error to reflect them.{mend}")
