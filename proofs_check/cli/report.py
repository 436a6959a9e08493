"""`report`: the check of a paper as a web page, and its errata as documents."""

import os
from typing import Annotated

import typer

from grids import InputError
from grids.text import quoted
from proofs_check import write_report
from proofs_check.cli import BAD_INPUT, options, output, verdicts
from proofs_check.readers.files.papers import read_paper

Folder = Annotated[
    str, typer.Argument(metavar="FOLDER", help="Where to write; it is made if need be.")
]
Sources = Annotated[
    list[str] | None, typer.Argument(metavar="FILES", help="Your files, as with --file.")
]
Files = Annotated[
    list[str] | None,
    typer.Option("--file", metavar="F", help="Your claims file or LaTeX source. May be repeated."),
]
Timeout = Annotated[
    float | None,
    typer.Option(
        "--timeout", metavar="S", help="The seconds for each claim: 10 with --file, else 300."
    ),
]

#: As for `prove --file`.
_SECONDS_FOR_A_FILE = 10.0


def command(
    folder: Folder,
    sources: Sources = None,
    file: Files = None,
    timeout: Timeout = None,
    proofs: verdicts.Proofs = None,
    afresh: verdicts.Afresh = False,
    as_json: options.Json = False,
) -> None:
    """Check the paper or your own file; write index.html, errata.md, errata.tex and results.json.

    The exit status is 0 whatever the verdicts; `prove --file` is the command that fails a build.
    It is 2 if a mark cannot be read, which the page then shows.
    """
    if verdicts.names_a_file(folder) and not os.path.isdir(folder):
        raise InputError(
            f"{quoted(folder)} names a file; put a folder first: report out {folder[:80]}"
        )
    files = [*(file or ()), *(sources or ())]
    paper = read_paper(files, strict=False) if files else None
    if paper is not None and timeout is None:
        timeout = _SECONDS_FOR_A_FILE
    label = "checking claims:" if paper else "checking claims, then simulating:"
    with verdicts.progress(label) as advance:
        report = write_report(
            folder, paper=paper, progress=advance, proofs=proofs, afresh=afresh, timeout=timeout
        )
    written = [str(path) for path in report.files]
    warnings, errors = (paper.warnings, paper.errors) if paper else ((), ())
    verdicts.tell(warnings, errors)
    if as_json:
        notes = {"errors": errors, "warnings": warnings} if paper else {}
        told = {key: [note.to_json() for note in found] for key, found in notes.items()}
        output.print_json({"files": written, **told})
    else:
        print("\n".join(written))
    raise typer.Exit(BAD_INPUT if errors else 0)
