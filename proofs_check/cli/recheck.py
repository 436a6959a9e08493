"""`recheck`: the kernel's second look at a saved run."""

from typing import Annotated

import typer

from proofs_check.cli import options, output, verdicts
from proofs_check.report.lines import counted
from proofs_check.runner.saved import recheck

Saved = Annotated[
    str, typer.Argument(metavar="SAVED.json", help="What `check --json` or `prove --json` printed.")
]


def command(saved: Saved, as_json: options.Json = False) -> None:
    """Check each certificate of a saved run with the kernel alone, and no search.

    The exit status is 0 if every verdict follows from its certificate, and otherwise 1.
    """
    with verdicts.progress("certificate") as advance:
        outcome = recheck(saved, progress=advance)
    if as_json:
        output.print_json(vars(outcome))
    elif not outcome.valid:
        problems = [f"  {problem}" for problem in outcome.problems]
        verdicts.show(f"invalid: {counted(len(problems), 'problem')}", *problems)
    elif outcome.checked:
        print(f"valid: the kernel confirms {counted(outcome.checked, 'verdict')}")
    else:
        print("valid, but no verdict in the file has a certificate to check")
    raise typer.Exit(0 if outcome.valid else 1)
