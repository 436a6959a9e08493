"""`design`: the grid, and optionally the thresholds, with the least regret."""

import textwrap
from pathlib import Path
from typing import Annotated

import typer

import policies
from grids.parsing import parse_batches
from grids.text import elided
from policies import Design, Gaussian
from policies.criterion import OBJECTIVES
from policies.designs.result import CAVEAT, COLUMNS
from proofs_check.cli import PROGRAM, options, output, trial

Tune = Annotated[bool, typer.Option("--tune-test", help="Optimise the commit thresholds too.")]
MinBatch = Annotated[str, trial.option("--min-batch", "N", "The smallest batch allowed.")]

_WIDTH = 88
_MOST_COIN_PULLS = 10**8


def command(
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    objective: trial.Objective = None,
    tune_test: Tune = False,
    min_gap: trial.MinGap = None,
    max_gap: trial.MaxGap = None,
    sigma: trial.Sigma = None,
    min_batch: MinBatch = "1",
    prior: trial.Prior = None,
    constant: trial.Constant = None,
    plot: trial.Plot = None,
    as_json: options.Json = False,
    as_csv: options.Csv = False,
    as_latex: options.Latex = False,
) -> None:
    """Find the grid of at most M batches that minimises the worst regret, or another objective.

    The result is a numerical optimum for Gaussian arms, not a proved one.

    Example: batched-bounds design -T 1e4 -M 3 --tune-test
    """
    options.at_most_one(json=as_json, csv=as_csv, latex=as_latex)
    T = options.required(horizon, "-T", "10000")
    M = parse_batches(options.required(batches, "-M", "3"))
    path = trial.plot_path(plot)
    with output.progress("design, stage") as advance:
        found = policies.design(
            T,
            M,
            trial.implied_objective(objective, prior, constant),
            tune_test=tune_test,
            gaps=(min_gap, max_gap),
            sigma="1" if sigma is None else sigma,
            min_batch=min_batch,
            prior=prior,
            constant=constant,
            progress=advance,
        )
    if path:
        _plot(found, path)
    if as_json:
        output.print_json(_fields(found))
    elif as_csv:
        output.print_csv(["batch", "time", "size", "threshold", "mean_difference"], found.rows())
    elif as_latex:
        print(found.latex())
    else:
        _print_text(found, M, tune_test, ranged=max_gap is not None)


def _plot(found: Design, path: Path) -> None:
    from proofs_check.paper.figures import plots

    curves = {f"The paper's {kind} grid": rival.policy for kind, rival in found.paper.items()}
    peak = found.functional
    figure = plots.regret_against_gap(
        {"This design": found.policy, **curves},
        Gaussian(0, sigma=found.sigma),
        gaps=found.gaps,
        upper=False,
        mark=None if peak.objective == "bayes" else (peak.gap, peak.regret),
    )
    plots.save(figure, path)


def _fields(found: Design) -> dict[str, object]:
    return {
        "times": output.strings(found.times),
        "sizes": output.strings(found.grid.sizes),
        "thresholds": found.thresholds,
        "mean_differences": found.mean_differences,
        **vars(found.functional),
        "gaps": found.gaps,
        "sigma": found.sigma,
        "lower_bound": found.lower_bound,
        "enough_batches": found.enough_batches,
        "paper": {
            kind: {"times": output.strings(rival.policy.grid.times), "value": rival.value}
            for kind, rival in found.paper.items()
        },
        "protocol": found.protocol(),
        "caveat": CAVEAT,
    }


def _print_text(found: Design, M: int, tuned: bool, *, ranged: bool) -> None:
    name, peak = OBJECTIVES[found.functional.objective], found.functional
    where = "" if peak.objective == "bayes" else f", at gap {peak.gap:.4g}"
    test = "the paper's test" if found.sigma == 1 else "the paper's test scaled by σ"
    print(f"The {name} is {found.value:.7g}{where}")
    print(
        f"T = {found.grid.T}; gaps from {found.gaps[0]:g} to {found.gaps[1]:g}; "
        f"σ = {found.sigma:g}; {'tuned thresholds' if tuned else test}\n{CAVEAT}\n"
    )
    output.print_table(COLUMNS, found.shown_rows())

    print("\nStopping rule")
    for number, step in enumerate(found.protocol(), start=1):
        print(_wrapped(step, f"{number:>3}. "))

    print()
    rows = [("This design", _times(found.times), f"{found.value:.6g}", "")]
    for kind, rival in found.paper.items():
        factor = f"{rival.value / found.value:.3g} ×" if found.value > 0 else ""
        times = _times(rival.policy.grid.times)
        rows.append((f"The paper's {kind} grid", times, f"{rival.value:.6g}", factor))
    rows.append((f"Lower bound, any {M} batches", "", f"{found.lower_bound:.6g}", ""))
    output.print_table(["", "times", name, ""], rows, align="<<>>")

    print()
    for note in _notes(found, M, tuned, ranged):
        print(_wrapped(note))
    print(f"To try it on other arms:\n  {_example(found)}")


def _notes(found: Design, M: int, tuned: bool, ranged: bool) -> list[str]:
    notes = []
    if found.grid.M < M:
        notes.append(f"This uses {found.grid.M} of the {M} batches: more did not fit, or not help.")
    if found.enough_batches < found.grid.M:
        notes.append(f"{found.enough_batches} batches come within 1% of this value.")
    if M > 2 and not tuned:
        notes.append("The paper's test is very cautious; --tune-test usually does much better.")
    if found.sigma > 1 and not ranged:
        notes.append(
            "Gaps above 1 were left out. They are in the outcomes' units, not in units of σ: "
            "give the largest plausible one with --max-gap."
        )
    if found.sigma == 1:
        notes.append("For outcomes of 0 or 1, design with --sigma 0.5.")
    if any(rival.value < found.value for rival in found.paper.values()):
        notes.append("Where the paper's grid does better, it has a batch below --min-batch.")
    return notes


def _example(found: Design) -> str:
    """A command that runs, on arms whose noise and gap suit the design."""
    low, high = found.gaps
    gap = min(max(0.1 * max(1, found.sigma), low), high)
    line = f"{PROGRAM} regret {','.join(output.strings(found.times))}"
    if found.thresholds:
        line += f" --thresholds {','.join(map(repr, found.thresholds))}"
    if found.sigma in (0.5, 1) and gap <= 0.5 and found.times[-2] <= _MOST_COIN_PULLS:
        return f"{line} --arms bernoulli --gap {gap:g}"
    return f"{line} --sigma {found.sigma:g} --gap {gap:g}"


def _times(times: tuple[int, ...]) -> str:
    return ", ".join(elided(output.strings(times), most=8))


def _wrapped(text: str, lead: str = "") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
