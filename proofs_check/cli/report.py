"""`report`: the check of the paper as a web page, and its errata as documents."""

from typing import Annotated

import typer

from proofs_check import write_report
from proofs_check.cli import options, output, verdicts

Folder = Annotated[
    str, typer.Argument(metavar="FOLDER", help="Where to write; it is made if need be.")
]


def command(
    folder: Folder,
    proofs: verdicts.Proofs = None,
    afresh: verdicts.Afresh = False,
    as_json: options.Json = False,
) -> None:
    """Check the paper, and write index.html, errata.md, errata.tex and results.json."""
    with verdicts.progress("checking claims, then simulating:") as advance:
        report = write_report(folder, progress=advance, proofs=proofs, afresh=afresh)
    files = [str(path) for path in report.files]
    if as_json:
        output.print_json({"files": files})
    else:
        print("\n".join(files))
