"""`check`: the verdicts on the paper's claims."""

import atexit
import gc
from contextlib import nullcontext
from typing import Annotated

import typer

from proofs_check.cli import options, verdicts
from proofs_check.paper import PROOFS
from proofs_check.runner import head_start

Ids = Annotated[
    list[str] | None,
    typer.Argument(metavar="ID", help="Claims to show in full: eq2, theorem3, table1."),
]
Against = Annotated[
    str | None,
    typer.Option(
        "--against", metavar="SAVED.json", help="Fail if a verdict differs from this run."
    ),
]
Timeout = Annotated[
    float | None,
    typer.Option("--timeout", metavar="S", help="The seconds for each search; 300 by default."),
]
Each = Annotated[bool, typer.Option("--list", help="Print one line for every claim and step.")]


def command(
    ids: Ids = None,
    against: Against = None,
    each: Each = False,
    timeout: Timeout = None,
    afresh: verdicts.Afresh = False,
    as_json: options.Json = False,
) -> None:
    """Check the paper's claims, and show the errors first.

    The exit status is 0, though the paper has errors; with --against, 1 if a verdict changed.
    """
    options.at_most_one(json=as_json, list=each)
    # The paper and its libraries live to the end, so the collector would only scan them in vain.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    in_full = ids and not (as_json or each or afresh)
    with head_start.given(PROOFS, ids or ()) if in_full else nullcontext():
        from proofs_check.cli.checking import show

        changed = show(
            ids or (), against=against, each=each, timeout=timeout, afresh=afresh, as_json=as_json
        )
    raise typer.Exit(int(changed))
