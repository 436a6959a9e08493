"""`regret`: the exact regret of explore-then-commit, at one gap or at the worst."""

from dataclasses import astuple, fields
from typing import Annotated

import typer

import policies
from grids import InputError
from policies import Arms, ExactRegret, ExploreThenCommit, Functional, Look
from policies.criterion import OBJECTIVES
from policies.exact import arms_at
from proofs_check.cli import options, output, trial

Worst = Annotated[
    bool, typer.Option("--worst", help="Find the gap with the highest regret, or --objective.")
]


def command(
    grid: options.GridArgument,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    gap: options.Gap = None,
    worst: Worst = False,
    family: trial.Family = "gaussian",
    base: trial.Base = None,
    sigma: trial.Sigma = None,
    thresholds: trial.Thresholds = None,
    objective: trial.Objective = None,
    min_gap: trial.MinGap = None,
    max_gap: trial.MaxGap = None,
    prior: trial.Prior = None,
    constant: trial.Constant = None,
    plot: trial.Plot = None,
    as_json: options.Json = False,
    as_csv: options.Csv = False,
) -> None:
    """Compute the regret of explore-then-commit, and the chances at each look, without sampling.

    Example: batched-bounds regret minimax -T 1e4 -M 3 --worst
    """
    options.at_most_one(json=as_json, csv=as_csv)
    options.at_most_one(gap=gap is not None, worst=worst)
    if gap is not None:
        trial.refuse("one --gap", objective=objective, prior=prior, constant=constant)
        if plot is None:
            trial.refuse("one --gap without --plot", min_gap=min_gap, max_gap=max_gap)
    elif not worst and (objective, prior, constant) == (None, None, None):
        raise InputError("the gap is missing; add one, as in --gap 0.1, or ask for --worst")
    arms = trial.make_arms(family, "0" if gap is None else gap, base=base, sigma=sigma)
    path = trial.plot_path(plot)
    policy = ExploreThenCommit(options.resolve_grid(grid, horizon, batches), thresholds)

    found, result, gaps = None, None, (min_gap, max_gap)
    with output.progress("regret, step") as advance:
        if gap is None:
            name = trial.implied_objective(objective, prior, constant)
            found = policies.functional(
                policy, name, arms, gaps=gaps, prior=prior, constant=constant, progress=advance
            )
            arms = arms_at(arms, found.gap)
        if found is None or found.objective != "bayes":
            result = policies.exact_regret(policy, arms, progress=advance)
        if path:
            from proofs_check.paper.figures import plots

            mark = (result.gap, result.value) if result else None
            figure = plots.regret_against_gap(
                {"Exact regret": policy}, arms, gaps=gaps, mark=mark, progress=advance
            )
            plots.save(figure, path)

    if as_json:
        output.print_json(_fields(policy, result, found))
    elif as_csv:
        _print_csv(result, found)
    else:
        _print_text(policy, arms, result, found)


def _fields(
    policy: ExploreThenCommit, result: ExactRegret | None, found: Functional | None
) -> dict[str, object]:
    shown: dict[str, object] = {"times": output.strings(policy.grid.times)}
    if found:
        shown |= {"objective": found.objective, "value": found.value, "value_error": found.error}
        shown |= {"regret": found.regret, "error": found.error, "gap": found.gap}
    if result:
        error = found.error if found and found.objective == "maximum" else result.error
        shown |= {"regret": result.value, "error": error, "gap": result.gap}
        shown |= {"wrong": result.wrong, "looks": trial.look_fields(result.looks)}
    return shown


def _print_csv(result: ExactRegret | None, found: Functional | None) -> None:
    if result:
        header = ["gap", "regret", *Look._fields]
        output.print_csv(header, [(result.gap, result.value, *k) for k in result.looks])
    elif found:
        output.print_csv([field.name for field in fields(Functional)], [astuple(found)])


def _print_text(
    policy: ExploreThenCommit, arms: Arms, result: ExactRegret | None, found: Functional | None
) -> None:
    print(trial.policy_line(policy))
    print(trial.arms_line(arms) if result else f"{type(arms).__name__} arms", end="\n\n")
    if found:
        where = f", at gap {found.gap:.6g}" if result else ""
        print(f"The {OBJECTIVES[found.objective]} is {_with_error(found)}{where}")
    if result:
        if not found or found.objective != "maximum":
            print(f"The regret{' there' if found else ''} is {_with_error(result)}")
        print(f"The chance of ending on the worse arm is {result.wrong:.6g}\n")
        trial.print_looks(result.looks)


def _with_error(result: ExactRegret | Functional) -> str:
    error = f" (numerical error {result.error:.0e})" if result.error else ""
    return f"{result.value:.10g}{error}"
