"""`bound`: the paper's bounds for one grid and one gap."""

from dataclasses import fields
from typing import Annotated

import typer

import bounds
from bounds.evaluation import DEFAULT_DIGITS, parse_digits
from bounds.on_grid import parse_unit_gap
from grids import PaperGrid
from grids.text import elided, whole
from proofs_check.cli import options, output

Digits = Annotated[
    str, typer.Option("--digits", metavar="N", help="The significant digits of each bound.")
]


def command(
    grid: options.GridArgument,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    gap: options.Gap = None,
    digits: Digits = str(DEFAULT_DIGITS),
    as_json: options.Json = False,
) -> None:
    """Evaluate τ and m exactly, and the paper's bounds on regret to certified digits.

    Example: batched-bounds bound minimax -T 1e4 -M 3 --gap 0.1
    """
    exact_gap, places = parse_unit_gap(options.required(gap, "--gap", "0.1")), parse_digits(digits)
    resolved = options.resolve_grid(grid, horizon, batches)
    with output.progress("bound", bits=exact_gap.denominator.bit_length()) as advance:
        result = bounds.for_grid(resolved, exact_gap, digits=places, progress=advance)
    if as_json:
        output.print_json(_fields(result))
    else:
        _print_text(result)


def _fields(result: bounds.GridBounds) -> dict[str, object]:
    grid = result.grid
    return {
        "times": output.strings(grid.times),
        **{f.name: getattr(result, f.name) for f in fields(result) if f.name != "grid"},
        "tau": whole(result.tau),
        "theorem_applies": grid.theorem_applies if isinstance(grid, PaperGrid) else None,
    }


def _print_text(result: bounds.GridBounds) -> None:
    grid, number = result.grid, output.number
    times = ", ".join(elided([number(time) for time in grid.times]))
    print(f"Grid {times}; gap Δ = {number(result.gap)}; sub-Gaussian arms with σ = 1\n")
    rows: list[tuple[str, object, str]] = [
        ("τ(Δ)", result.tau, "when the test should detect the gap"),
        ("m(Δ)", result.m, f"the look at {number(grid.times[result.m - 1])}"),
    ]
    if result.eq2 is not None:
        note = "" if result.eq2_holds else "false here: τ exceeds it"
        rows.append(("Bound (2) on τ", result.eq2, note))
    weak = result.proposition1 > result.trivial
    impossible = result.propositionA1 > result.trivial
    rows += [
        ("", "", ""),
        ("Regret is at most", "", ""),
        ("  Proposition 1", result.proposition1, "weaker than TΔ" if weak else ""),
        ("  TΔ", result.trivial, ""),
        ("For some arms, at least", "", ""),
        ("  Proposition A.1, repaired", result.propositionA1_repaired, ""),
        (
            "  Proposition A.1, as printed",
            result.propositionA1,
            ("above TΔ; " if impossible else "") + "see `check propositionA1`",
        ),
        ("", "", ""),
        ("Rates, without their constants", "", ""),
    ]
    if isinstance(grid, PaperGrid) and result.theorem_rate is not None:
        note = "" if grid.theorem_applies else f"does not apply: it needs {grid.hypothesis}"
        rows.append((f"  {grid.theorem}, upper", result.theorem_rate, note))
    rows += [
        ("  Theorem 4, lower: excess", result.theorem4_excess, "see `check theorem4.excess`"),
        ("  Theorem 4, lower: ratio", result.theorem4_ratio, ""),
        ("  Theorem 4, lower: maximum", result.theorem4_maximum, ""),
    ]
    output.print_table([], rows, align="<<<")
