"""The arguments that several commands share.

Numbers arrive as text and go through the parsers of `grids`, so that none passes through a float.
"""

from typing import Annotated

import typer

import grids
from grids import Grid, InputError, PaperGrid
from grids.kinds import parse_kind
from grids.limits import MAX_DESIGN_BATCHES, MAX_DESIGN_HORIZON
from grids.parsing import parse_batches
from grids.text import elided, quoted, short
from proofs_check.cli import output

_GRID_HELP = "minimax, geometric or arithmetic (with -T and -M), or times such as 442,4792,10000."

GridArgument = Annotated[str, typer.Argument(metavar="GRID", help=_GRID_HELP)]
Horizon = Annotated[
    str | None,
    typer.Option("-T", "--horizon", metavar="T", help="The number of pulls: 10000, 1e6, 10^100."),
]
Batches = Annotated[
    str | None, typer.Option("-M", "--batches", metavar="M", help="The number of batches.")
]
Gap = Annotated[
    str | None,
    typer.Option("--gap", metavar="D", help="The gap between the arms' means: 0.1, 1/10, 1e-30."),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Csv = Annotated[bool, typer.Option("--csv", help="Print comma-separated values.")]
Latex = Annotated[bool, typer.Option("--latex", help="Print a LaTeX table.")]


def required(value: str | None, option: str, example: str) -> str:
    """The value of an option that this use of the command cannot do without."""
    if value is None:
        raise InputError(f"{option} is missing; add it, as in {option} {example}")
    return value


def at_most_one(**flags: bool) -> None:
    """Refuse flags that exclude each other: `at_most_one(json=as_json, csv=as_csv)`."""
    given = [f"--{name.replace('_', '-')}" for name, is_set in flags.items() if is_set]
    if len(given) > 1:
        raise InputError(f"{' and '.join(given)} exclude each other; choose one")


def resolve_grid(text: str, horizon: str | None, batches: str | None) -> Grid:
    """The grid that GRID, -T and -M describe. Warns of any point that was dropped."""
    if text.strip()[:1].isalpha():
        return named_grid(text, horizon, batches)
    grid = Grid(text)
    if horizon is not None and grids.parse_horizon(horizon) != grid.T:
        raise InputError(
            f"-T {quoted(horizon)} is not the grid's last time, {short(grid.T)}; "
            "end the times with T, and leave -T out"
        )
    if batches is not None and parse_batches(batches) != grid.M:
        raise InputError(f"-M {quoted(batches)} is not the grid's {grid.M} batches; leave -M out")
    return grid


def named_grid(name: str, horizon: str | None, batches: str | None) -> PaperGrid:
    """One of the paper's grids, with progress while it is computed and a warning of any drop."""
    kind = parse_kind(name)
    M = parse_batches(required(batches, "-M", "3"))
    T = grids.parse_horizon(required(horizon, "-T", "10000"))
    with output.progress(f"{kind} grid, point", bits=T.bit_length()) as advance:
        grid = grids.paper_grid(kind, T, M, progress=advance)
    if grid.dropped:
        output.warn(_dropped(grid))
    return grid


def _dropped(grid: PaperGrid) -> str:
    points = elided([f"t_{p.m} = {short(p.time)} ({p.reason})" for p in grid.dropped], most=6)
    last = grid.dropped[-1]
    stopped = last.time >= grid.T and last.m < grid.requested_batches - 1
    reach = ""
    if grid.T > MAX_DESIGN_HORIZON or grid.requested_batches > MAX_DESIGN_BATCHES:
        reach = f", for T up to 10^18 and M up to {MAX_DESIGN_BATCHES}"
    return (
        f"dropped {', '.join(points)}{' and stopped there' if stopped else ''}, which leaves "
        f"{grid.M} of {grid.requested_batches} batches; "
        f"`batched-bounds design` finds a grid that fits{reach}"
    )
