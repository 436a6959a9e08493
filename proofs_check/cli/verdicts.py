"""What the commands that give verdicts share."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from proofs_check.claims.notes import Note
from proofs_check.cli import output
from proofs_check.typeset.symbols import in_ascii

Proofs = Annotated[
    str | None,
    typer.Option(
        "--proofs", metavar="P", help="Keep the certificates in this file, and search only once."
    ),
]
Afresh = Annotated[bool, typer.Option("--afresh", help="Search again, and use no stored proof.")]

_WIDEST = 100


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int, str], None]]:
    """`output.progress`, in the form that the prover calls."""
    with output.progress(label) as advance:
        yield lambda done, total, _: advance(done, total)


def tell(warnings: Iterable[Note], errors: Iterable[Note] = ()) -> None:
    """Print what a reader had to say of a user's files, on standard error."""
    for kind, notes in (("warning", warnings), ("error", errors)):
        for note in notes:
            print(note.told(kind), file=sys.stderr)


def width() -> int:
    """The width to wrap to. In a pipe it is fixed, so that saved output can be compared."""
    return min(shutil.get_terminal_size().columns - 1, _WIDEST) if sys.stdout.isatty() else _WIDEST


def show(*lines: str) -> None:
    """Print the lines, with signs and Greek letters spelled out if the console lacks them."""
    text = "\n".join(lines)
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        text = in_ascii(text)
    print(text)


def names_a_file(word: str) -> bool:
    from proofs_check.readers.files.papers import LATEX_SUFFIXES

    return word.lower().endswith((".toml", *LATEX_SUFFIXES))
