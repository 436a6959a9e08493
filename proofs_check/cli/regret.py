"""`regret`: the exact regret of explore-then-commit, at one gap or at the worst."""

import math
from typing import Annotated, Any

import typer

import policies
from grids import InputError
from policies import Arms, Characteristics, ExactRegret, ExploreThenCommit, Functional, Look
from policies.criterion import OBJECTIVES
from policies.exact import arms_at
from proofs_check.cli import options, output, trial

_OF_FUNCTIONAL = ("objective", "value", "error", "gap", "regret")

Worst = Annotated[
    bool, typer.Option("--worst", help="Find the gap with the highest regret, or --objective.")
]


def command(
    grid: options.GridArgument,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    gap: options.Gap = None,
    worst: Worst = False,
    family: trial.Family = None,
    base: trial.Base = None,
    sigma: trial.Sigma = None,
    thresholds: trial.Thresholds = None,
    z: trial.Scores = None,
    scaled: trial.Scaled = False,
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
    resolved = options.resolve_grid(grid, horizon, batches)
    policy = trial.make_policy(resolved, arms, thresholds, z, scaled)

    found, chances, gaps = None, None, (min_gap, max_gap)
    with output.progress("regret, step") as advance:
        if gap is None:
            found = policies.functional(
                policy, objective, arms, gaps=gaps, prior=prior, constant=constant, progress=advance
            )
            arms = arms_at(arms, found.gap)
        if found is None or found.objective != "bayes":
            chances = policies.characteristics(policy, arms, progress=advance)
        result = (chances.at_gap or chances.equal) if chances else None
        if path:
            from proofs_check.paper.figures import plots

            mark = (result.gap, result.value) if result else None
            figure = plots.plot_regret(
                {trial.policy_line(policy, z): policy},
                arms,
                objective=objective,
                gaps=gaps,
                prior=prior,
                constant=constant,
                mark=mark,
                progress=advance,
            )
            plots.save(figure, path)

    own_units = arms.gap > 1 if found is None else (min_gap, max_gap, prior) != (None, None, None)
    warnings = [
        *(found.warnings if found else ()),
        *trial.default_warnings(arms, sigma=sigma, base=base, own_units=own_units),
        *trial.comma_warnings(thresholds=thresholds, z=z, prior=prior),
        *policies.cautions(policy, arms),
    ]
    if worst and found and found.objective == "bayes":
        warnings.append("this is a mean over the prior; for --worst, leave the prior out")
    for warning in warnings:
        output.warn(warning)
    setting = [trial.policy_line(policy, z), str(found.setting) if found else trial.arms_line(arms)]
    if as_json:
        stated = trial.setting_fields(arms, "; ".join(setting), found.setting if found else None)
        shown = _fields(policy, arms, chances, found)
        output.print_json({**shown, "setting": stated, "warnings": warnings})
    elif as_csv:
        _print_csv(
            _fields(policy, arms, chances, found), found, "; ".join(setting).replace("σ", "sigma")
        )
    else:
        print(*map(output.wrapped, setting), "", sep="\n")
        _print_text(policy, arms, chances, found)


def _fields(
    policy: ExploreThenCommit, arms: Arms, chances: Characteristics | None, found: Functional | None
) -> dict[str, Any]:
    shown: dict[str, Any] = {"times": output.strings(policy.grid.times)}
    if found:
        shown |= {"objective": found.objective, "value": found.value, "value_error": found.error}
        shown |= {"regret": found.regret, "error": found.error, "gap": found.gap}
    if chances:
        result = chances.at_gap or chances.equal
        error = found.error if found and found.objective == "maximum" else result.error
        shown |= {"regret": result.value, "error": error, "gap": result.gap, "wrong": result.wrong}
        shown |= {"enrolled": result.enrolled, "enrolled_if_equal": chances.equal.enrolled}
        shown["looks"] = trial.look_fields(policy, arms, result.looks, chances.stops_if_equal)
    return shown


def _print_csv(shown: dict[str, Any], found: Functional | None, setting: str) -> None:
    if "looks" in shown:
        columns = [*Look._fields, "z", "stops_if_equal"]
        never = {"threshold": math.inf}
        rows = [
            [shown["gap"], shown["regret"]]
            + [never.get(key) if look[key] is None else look[key] for key in columns]
            + [found and found.objective, found and found.value, setting]
            for look in shown["looks"]
        ]
        output.print_csv(["gap", "regret", *columns, "objective", "value", "setting"], rows)
    else:
        row = [getattr(found, key) for key in _OF_FUNCTIONAL]
        output.print_csv([*_OF_FUNCTIONAL, "setting"], [[*row, setting]])


def _print_text(
    policy: ExploreThenCommit, arms: Arms, chances: Characteristics | None, found: Functional | None
) -> None:
    if found:
        where = f", at gap {found.gap:.6g}" if chances else ""
        print(f"The {OBJECTIVES[found.objective]} is {_with_error(found)}{where}")
    if chances:
        result = chances.at_gap or chances.equal
        if not found or found.objective != "maximum":
            print(f"The regret{' there' if found else ''} is {_with_error(result)}")
        print(f"The chance of ending on the worse arm is {result.wrong:.6g}")
        print(
            f"The expected number enrolled before the choice is {result.enrolled:.7g}, "
            f"or {chances.equal.enrolled:.7g} on equal arms\n"
        )
        trial.print_looks(policy, arms, result.looks, chances.stops_if_equal)
        print(output.wrapped(chances.caveat()))


def _with_error(result: ExactRegret | Functional) -> str:
    error = f" (numerical error {result.error:.0e})" if result.error else ""
    return f"{result.value:.10g}{error}"
