"""`table1`: the derived Table 1 beside the printed one."""

from typing import Annotated

import typer

from bounds import Order
from proofs_check.cli import options, output
from proofs_check.paper.table1.derivation import Table1, derive_table1

LastRow = Annotated[
    str, typer.Option("-M", "--batches", metavar="N", help="Derive the rows from M = 2 to N.")
]
Only = Annotated[bool, typer.Option("--only", help="Derive only the row M = N.")]


def command(
    batches: LastRow = "5",
    only: Only = False,
    as_json: options.Json = False,
    as_latex: options.Latex = False,
) -> None:
    """Derive the exponents of Table 1 from recurrence (6), and set them beside the printed ones."""
    options.at_most_one(json=as_json, latex=as_latex)
    with output.progress("row M =") as advance:
        table = derive_table1(batches, only=only, progress=advance)
    unconfirmed = sum(not cell.confirmed for cell in table.cells)
    if unconfirmed:
        output.warn(f"mpmath's grids do not confirm {unconfirmed} of the derived cells")
    if as_json:
        output.print_json({"cells": _cells(table)})
    elif as_latex:
        print(table.latex())
    else:
        _print_text(table, confirmed=not unconfirmed)


def _cells(table: Table1) -> list[dict[str, object]]:
    def exponents(order: Order | None) -> dict[str, object] | None:
        return None if order is None else {"T": order.T, "log": order.log}

    return [
        {
            "M": cell.M,
            "m": cell.m,
            "derived": exponents(cell.derived),
            "printed": exponents(cell.printed),
            "agrees": cell.agrees,
            "measured": exponents(cell.measured),
            "confirmed": cell.confirmed,
        }
        for cell in table.cells
    ]


def _print_text(table: Table1, *, confirmed: bool) -> None:
    print("Table 1: the order of the minimax grid's t_m. The worst regret has the order of t_1.\n")
    output.print_table(["M", "m", "derived from (6)", "printed", ""], table.rows(), align=">><<<")
    print()
    if printed := sum(cell.printed is not None for cell in table.cells):
        print(f"Printed cells that agree: {printed - len(table.differences)} of {printed}.")
    if confirmed:
        print("mpmath's grids at extreme T give the same exponents as the derivation.")
