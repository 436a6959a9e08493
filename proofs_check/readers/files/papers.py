"""A user's own file, whichever kind it is, and the paper that it makes."""

import os
from pathlib import Path

from grids import InputError
from proofs_check.claims.paper import Paper
from proofs_check.readers.files.claims_file import read_claims_file
from proofs_check.readers.files.documents import Document

LATEX_SUFFIXES = (".tex", ".ltx", ".latex")


def is_latex_file(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() in LATEX_SUFFIXES


def read_document(path: str | os.PathLike[str]) -> Document:
    if not is_latex_file(path):
        return read_claims_file(path)
    from proofs_check.readers.files.manuscript import read_manuscript

    return read_manuscript(path)


def read_paper(path: str | os.PathLike[str]) -> Paper:
    """The claims of a claims file or of a marked LaTeX source, for `check` and `write_report`."""
    document = read_document(path)
    for error in document.errors:
        more = f" (and {len(document.errors) - 1} more)" * (len(document.errors) > 1)
        raise InputError(f"{error.file}:{error.line}: {error.text}{more}")
    trusted = [f"{note.id} (line {note.line})" for note in document.trusted]
    return Paper(
        title=document.title,
        claims=[entry.claim for entry in document.entries],
        method=f"Taken on trust, and not checked: {', '.join(trusted)}." if trusted else "",
    )
