"""`grid`: one of the paper's grids, exact or unrounded."""

from itertools import zip_longest
from typing import Annotated

import typer

import grids
from grids import InputError, PaperGrid, RealGrid
from grids.kinds import THEOREMS, parse_kind
from grids.parsing import PastDigitLimit
from grids.real import parse_digits
from grids.text import whole
from proofs_check.cli import options, output

Kind = Annotated[str, typer.Argument(metavar="KIND", help="minimax, geometric or arithmetic.")]
Digits = Annotated[
    str | None,
    typer.Option(
        "--digits",
        metavar="N",
        help="Also give a and the unrounded points, to N digits. T may then reach 10^(10^1000).",
    ),
]


def command(
    kind: Kind,
    horizon: options.Horizon = None,
    batches: options.Batches = None,
    digits: Digits = None,
    as_json: options.Json = False,
    as_csv: options.Csv = False,
) -> None:
    """Generate the minimax, geometric or arithmetic grid. Every time is the true even floor.

    Example: batched-bounds grid minimax -T 1e4 -M 3
    """
    options.at_most_one(json=as_json, csv=as_csv)
    kind = parse_kind(kind)
    T, M = options.required(horizon, "-T", "10000"), options.required(batches, "-M", "3")
    places = None if digits is None else parse_digits(digits)
    try:
        exact = options.named_grid(kind, T, M)
    except PastDigitLimit as error:
        if places is None:
            raise InputError(f"{error}, or add --digits 20 for the unrounded points") from None
        exact = None
    real = None
    if places is not None:
        with output.progress("unrounded point", bits=3 * places) as advance:
            real = grids.real_grid(kind, T, M, digits=places, progress=advance)
        if exact is None and real.overshoots:
            output.warn(f"point {len(real.points)} is at or past T, so the formula stops there")

    if as_json:
        output.print_json({**_exact_fields(exact), **_real_fields(real, exact is None)})
    elif as_csv:
        _print_csv(exact, real)
    else:
        _print_text(exact, real)


def _exact_fields(grid: PaperGrid | None) -> dict[str, object]:
    if grid is None:
        return dict.fromkeys(("times", "sizes", "dropped", "why_dropped"))
    return {
        "kind": grid.kind,
        "T": whole(grid.T),
        "M": grid.requested_batches,
        "times": output.strings(grid.times),
        "sizes": output.strings(grid.sizes),
        "dropped": output.strings(point.time for point in grid.dropped),
        "why_dropped": [{"m": point.m, "reason": point.reason} for point in grid.dropped],
        "theorem_applies": grid.theorem_applies,
    }


def _real_fields(grid: RealGrid | None, alone: bool) -> dict[str, object]:
    if grid is None:
        return {}
    points = _points(grid)
    about = {
        "kind": grid.kind,
        "T": grid.horizon,
        "M": grid.M,
        "theorem_applies": grid.theorem_applies,
    }
    return {**(about if alone else {}), "digits": grid.digits, "a": points[0], "points": points}


def _print_csv(exact: PaperGrid | None, real: RealGrid | None) -> None:
    columns: dict[str, list[object]] = {}
    if exact:
        columns = {"time": list(exact.times), "size": list(exact.sizes)}
    if real:
        points = _points(real)
        columns["point"] = list(_points_of_times(exact, real, points) if exact else points)
    rows = zip_longest(*columns.values())
    output.print_csv(["batch", *columns], ([m, *row] for m, row in enumerate(rows, start=1)))


def _points_of_times(exact: PaperGrid, real: RealGrid, points: list[str]) -> list[str]:
    """The unrounded point behind each decision time that was kept."""
    dropped = {point.m for point in exact.dropped}
    kept = [m for m in range(len(points)) if m + 1 not in dropped]
    return [points[m] for m in sorted(kept, key=real.points.__getitem__)]


def _print_text(exact: PaperGrid | None, real: RealGrid | None) -> None:
    if exact:
        kind, applies = exact.kind, exact.theorem_applies
        T, M = output.number(exact.T), exact.requested_batches
        print(f"{kind.capitalize()} grid, T = {T}, M = {M}\n")
        batches = zip(range(1, exact.M + 1), exact.times, exact.sizes, strict=True)
        output.print_table(["batch", "ends at", "size"], batches)
    elif real:
        kind, applies = real.kind, real.theorem_applies
        print(f"{kind.capitalize()} grid, T = {real.horizon}, M = {real.M}")
    if real:
        print(f"\nBefore rounding, to {real.digits} digits (the first point is a):\n")
        output.print_table(["m", "point"], enumerate(_points(real), start=1), align="><")
    theorem, hypothesis = THEOREMS[kind]
    print(f"\n{theorem} {'applies, as' if applies else 'does not apply: it needs'} {hypothesis}.")


def _points(grid: RealGrid) -> list[str]:
    return [grid.decimal(point) for point in grid.points]
