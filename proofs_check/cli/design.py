"""`design`: the grid, and optionally the thresholds, with the least regret."""

from typing import Annotated

import typer

import policies
from grids import InputError
from grids.parsing import parse_batches
from grids.text import elided
from policies import Characteristics, Design, Gaussian
from policies.arms import Counts
from policies.criterion import OBJECTIVES
from policies.shared import decimal
from proofs_check.cli import PROGRAM, options, output, trial

Tune = Annotated[bool, typer.Option("--tune-test", help="Optimise the commit thresholds too.")]
MinBatch = Annotated[str, trial.option("--min-batch", "N", "The smallest batch allowed.")]
Gap = Annotated[
    trial.Text,
    trial.option("--gap", "D", "Give the chances at this gap. It does not change the design."),
]

_MOST_COIN_PULLS = 10**8


def command(
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    objective: trial.Objective = None,
    tune_test: Tune = False,
    family: trial.Family = None,
    base: trial.Base = None,
    sigma: trial.Sigma = None,
    min_gap: trial.MinGap = None,
    max_gap: trial.MaxGap = None,
    min_batch: MinBatch = "1",
    prior: trial.Prior = None,
    constant: trial.Constant = None,
    gap: Gap = None,
    plot: trial.Plot = None,
    as_json: options.Json = False,
    as_csv: options.Csv = False,
    as_latex: options.Latex = False,
) -> None:
    """Find the grid of at most M batches that minimises the worst regret, or another objective.

    The result is a numerical optimum for the arms given, not a proved one.

    Example: batched-bounds design -T 1e4 -M 3 --tune-test --sigma 2 --max-gap 0.5

    For a rate: batched-bounds design -T 2e6 -M 3 --arms bernoulli --base 0.02 --max-gap 0.01
    """
    options.at_most_one(json=as_json, csv=as_csv, latex=as_latex)
    T = options.required(horizon, "-T", "10000")
    M = parse_batches(options.required(batches, "-M", "3"))
    arms = trial.make_arms(family, "0" if gap is None else gap, base=base, sigma=sigma)
    if base is not None and isinstance(arms, Gaussian):
        raise InputError(
            "--base does not change a design for Gaussian arms; add --arms bernoulli or "
            "--arms poisson, or leave it out"
        )
    path = trial.plot_path(plot)
    with output.progress("design, stage") as advance:
        found = policies.design(
            T,
            M,
            objective,
            tune_test=tune_test,
            gaps=(min_gap, max_gap),
            arms=arms,
            min_batch=min_batch,
            prior=prior,
            constant=constant,
            progress=advance,
        )
    chances = found.characteristics(arms.gap)
    if path:
        from proofs_check.paper.figures import plots

        plots.save(plots.plot_design(found), path)

    own_units = (min_gap, max_gap, prior, gap) != (None, None, None, None)
    warnings = [
        *found.warnings,
        *trial.default_warnings(arms, sigma=sigma, base=base, own_units=own_units),
        *trial.comma_warnings(prior=prior),
    ]
    if arms.gap and not found.gaps[0] <= float(arms.gap) <= found.gaps[1]:
        warnings.append(f"--gap {gap} lies outside the gaps that the design was chosen for")
    for warning in warnings:
        output.warn(warning)
    if as_json:
        output.print_json({**_fields(found, chances), "warnings": warnings})
    elif as_csv:
        _print_csv(found, chances)
    elif as_latex:
        print(found.latex(arms.gap))
    else:
        _print_text(found, chances, M)


def _looks(found: Design, chances: Characteristics) -> list[dict[str, object]]:
    """The rule and its chances at each look. Those at a gap are null unless one was named."""
    looks = (chances.at_gap or chances.equal).looks
    rows = trial.look_fields(found.policy, found.arms, looks, chances.stops_if_equal)
    unnamed = {} if chances.at_gap else dict.fromkeys(("reached", "better", "worse"))
    return [row | unnamed for row in rows]


def _fields(found: Design, chances: Characteristics) -> dict[str, object]:
    peak, named, within = found.functional, chances.at_gap, found.smaller_gaps
    return {
        "times": output.strings(found.times),
        "sizes": output.strings(found.grid.sizes),
        "thresholds": found.thresholds,
        "z": found.z,
        "mean_differences": found.mean_differences,
        "count_differences": found.count_differences,
        **{key: getattr(peak, key) for key in ("objective", "value", "error", "gap", "regret")},
        "gaps": found.gaps,
        "sigma": found.sigma,
        "lower_bound": found.lower_bound,
        "enough_batches": found.enough_batches,
        "fixed_by_first_batch": found.fixed_by_first_batch,
        "smaller_gaps": within and {"gaps": _gaps(within), "value": within.value},
        "paper": {
            kind: {"times": output.strings(rival.policy.grid.times), "value": rival.value}
            for kind, rival in found.paper.items()
        },
        "protocol": found.protocol(),
        "looks": _looks(found, chances),
        "enrolled_if_equal": chances.equal.enrolled,
        "at_gap": named
        and {
            "gap": named.gap,
            "regret": named.value,
            "right": chances.right,
            "enrolled": named.enrolled,
        },
        "caveat": found.caveat,
        "significance": chances.caveat(),
        "setting": trial.setting_fields(found.arms, found.conditions(), peak.setting),
    }


def _gaps(result: policies.Functional) -> tuple[float, float]:
    assert result.setting is not None
    return result.setting.gaps


def _print_csv(found: Design, chances: Characteristics) -> None:
    more = ["z", "count_difference", "stops_if_equal", "better", "worse"]
    setting = found.conditions().replace("σ", "sigma")
    setting += f"; chances at gap {chances.at_gap.gap:g}" if chances.at_gap else ""
    rows = [
        [*row, *map(look.get, more), setting]
        for row, look in zip(found.rows(), [*_looks(found, chances), {}], strict=True)
    ]
    header = ["batch", "time", "size", "threshold", "mean_difference", *more, "setting"]
    output.print_csv(header, rows)


def _print_text(found: Design, chances: Characteristics, M: int) -> None:
    name, peak = OBJECTIVES[found.functional.objective], found.functional
    where = "" if peak.objective == "bayes" else f", at gap {peak.gap:.4g}"
    print(f"The {name} is {found.value:.7g}{where}")
    print(output.wrapped(found.conditions()), found.caveat, "", sep="\n")
    output.print_table(found.columns(), found.shown_rows())
    print("Thresholds are in the outcomes' units, z in standard errors.")

    print("\nStopping rule")
    for number, step in enumerate(found.protocol(), start=1):
        print(output.wrapped(step, f"{number:>3}. "))

    print()
    output.print_table(*chances.table())
    unnamed = "" if chances.at_gap else " --gap adds the chances of the right choice."
    print(output.wrapped(chances.summary() + unnamed), output.wrapped(chances.caveat()), sep="\n")

    print()
    rows = [("This design", _times(found.times), f"{found.value:.6g}", "")]
    for kind, rival in found.paper.items():
        factor = f"{rival.value / found.value:.3g} ×" if found.value > 0 else ""
        times = _times(rival.policy.grid.times)
        rows.append((f"The paper's {kind} grid", times, f"{rival.value:.6g}", factor))
    rows.append((f"Lower bound, any {M} batches", "", f"{found.lower_bound:.6g}", ""))
    output.print_table(["", "times", name, ""], rows, align="<<>>")

    print()
    for note in _notes(found, M):
        print(output.wrapped(note))
    print(f"To try it at another gap, or on other arms:\n  {_example(found)}")


def _notes(found: Design, M: int) -> list[str]:
    notes, first = [], found.times[0]
    if found.fixed_by_first_batch:
        cause = "--min-batch" if found.min_batch > 2 else "The smallest possible batch"
        note = (
            f"{cause} fixes the worst case: at gap {found.gaps[1]:g}, the first {first} pulls "
            f"alone have regret {found.gaps[1] * first / 2:.6g}, whatever follows."
        )
        if within := found.smaller_gaps:
            note += (
                " So the later batches were chosen for the smaller gaps, where they matter: up to "
                f"gap {_gaps(within)[1]:g} the worst regret is {within.value:.6g}."
            )
        notes.append(note)
    if found.grid.M < M:
        notes.append(f"This uses {found.grid.M} of the {M} batches: more did not fit, or not help.")
    if found.enough_batches < found.grid.M:
        notes.append(f"{found.enough_batches} batches come within 1% of this design.")
    if M > 2 and not found.tuned:
        notes.append("The paper's test is very cautious; --tune-test usually does much better.")
    if found.tuned and found.paper and found.sigma not in (0, 1):
        notes.append("The paper's grids have the paper's test, scaled by σ.")
    if isinstance(found.arms, Counts):
        notes.append("On these arms the lower bound is loose: no design need come near it.")
    elif found.sigma in (0.5, 1):
        notes.append("For outcomes of 0 or 1, design with --arms bernoulli --base RATE.")
    if any(min(rival.policy.grid.sizes) < found.min_batch for rival in found.paper.values()):
        notes.append("A grid of the paper has a batch below --min-batch, and so may do better.")
    return notes


def _example(found: Design) -> str:
    """A command that runs, with the same rule, on arms whose noise and gap suit the design."""
    (low, high), arms = found.gaps, found.arms
    gap = 0.1 * max(1, found.sigma)
    if isinstance(arms, Counts) or found.sigma < 0.5:  # one that the last look can just detect
        gap = float(f"{4 * (found.sigma or 1) / found.times[-2] ** 0.5:.1g}")
    gap = min(max(gap, low), high)
    line = f"{PROGRAM} regret {','.join(output.strings(found.times))}"
    thresholds = (
        f" --thresholds {','.join(map(repr, found.thresholds))}" if found.thresholds else ""
    )
    if isinstance(arms, Counts):
        family = type(arms).__name__.lower()
        return f"{line}{thresholds} --arms {family} --base {decimal(arms.base)} --gap {gap:g}"
    if found.sigma in (0.5, 1) and gap <= 0.5 and found.times[-2] <= _MOST_COIN_PULLS:
        return f"{line}{thresholds} --arms bernoulli --base 0.5 --gap {gap:g}"
    return f"{line}{thresholds} --sigma {found.sigma:g} --gap {gap:g}"


def _times(times: tuple[int, ...]) -> str:
    return ", ".join(elided(output.strings(times), most=8))
