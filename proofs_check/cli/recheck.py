"""`recheck`: the kernel's second look at a saved run."""

from typing import Annotated

import typer

from proofs_check.cli import options, output, verdicts
from proofs_check.runner.saved import recheck

Saved = Annotated[
    str,
    typer.Argument(
        metavar="SAVED.json",
        help="What `check --json` or `prove --json` printed, or a file of proofs.",
    ),
]
Second = Annotated[
    bool, typer.Option("--second-solver", help="Put every step that z3 decides to cvc5 as well.")
]


def command(saved: Saved, second_solver: Second = False, as_json: options.Json = False) -> None:
    """Check each certificate of a saved run with the kernel alone, and no search.

    The exit status is 0 if every verdict follows from its certificate, and otherwise 1.
    """
    with verdicts.progress("checked") as advance:
        outcome = recheck(saved, progress=advance, second_solver=second_solver)
    output.print_json(outcome.to_json()) if as_json else verdicts.show(str(outcome))
    raise typer.Exit(0 if outcome.valid else 1)
