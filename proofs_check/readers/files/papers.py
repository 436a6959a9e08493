"""A user's own files, whichever kind they are, and the paper that they make."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from grids import InputError
from grids.files import Files, distinct_names, in_full
from proofs_check.claims import Assumption, Claim
from proofs_check.claims.citations import closure
from proofs_check.claims.library import LIBRARY
from proofs_check.claims.notes import Note
from proofs_check.claims.paper import Paper
from proofs_check.readers.files.claims_file import read_claims_file
from proofs_check.readers.files.documents import Document

if TYPE_CHECKING:
    from proofs_check.readers.files.listing import Listing

LATEX_SUFFIXES = (".tex", ".ltx", ".latex")


def is_latex_file(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() in LATEX_SUFFIXES


def read_document(path: Files) -> Document:
    """One file, or several as one. Each keeps its own setting, macros and citations."""
    documents = _outermost(distinct_names(path))
    bare = [
        n for n, d in documents.items() if d.is_latex and not (d.entries or d.trusted or d.errors)
    ]
    if len(bare) == len(documents):
        raise InputError(f"{bare[0]} has no marks; put % check above a formula, or try --list")
    for name in bare:
        notes = [*documents[name].warnings, Note(name, 1, "this file has no marks")]
        documents[name] = replace(documents[name], warnings=notes)
    parts = _with_distinct_ids(documents) if len(documents) > 1 else list(documents.values())
    return Document(
        title="; ".join(dict.fromkeys(part.title for part in parts)),
        entries=[entry for part in parts for entry in part.entries],
        assumptions=[assumption for part in parts for assumption in part.assumptions],
        trusted=[note for part in parts for note in part.trusted],
        errors=[note for part in parts for note in part.errors],
        warnings=[note for part in parts for note in part.warnings],
        is_latex=any(part.is_latex for part in parts),
        unmarked=sum(part.unmarked for part in parts),
    )


def read_paper(path: Files, *, strict: bool = True) -> Paper:
    """The claims of claims files or of marked LaTeX sources, for `check` and `write_report`.

    A mark that cannot be read is refused. Unless `strict`, it is left for the report to show.
    """
    document = read_document(path)
    if strict and document.errors:
        error, *rest = document.errors
        more = f" (and {len(rest)} more)" * bool(rest)
        raise InputError(f"{error.file}:{error.line}: {error.text}{more}")
    trusted = [f"{note.id} ({Path(note.file).name}:{note.line})" for note in document.trusted]
    return Paper(
        title=document.title,
        claims=[entry.claim for entry in document.entries],
        method=f"Taken on trust, and not checked: {', '.join(trusted)}." if trusted else "",
        errors=document.errors,
        warnings=document.warnings,
        unmarked=document.unmarked,
    )


def list_displays(path: Files) -> Listing:
    """The displays of LaTeX sources and of their inputs, in order. They need no marks."""
    from proofs_check.readers.files import listing

    parts = [listing.list_displays(name) for name in distinct_names(path)]
    return listing.Listing(
        tuple(display for part in parts for display in part.displays),
        tuple(note for part in parts for note in part.warnings),
    )


def _outermost(names: list[str]) -> dict[str, Document]:
    """A file that another one inputs is read there alone, with the setting and macros above it."""
    documents, faults = dict[str, Document](), dict[str, InputError]()
    for name in names:
        try:
            documents[name] = _read(name)
        except InputError as error:
            faults[name] = error
    inputs = {in_full(file) for part in documents.values() for file in part.files[1:]}
    for name in (name for name in faults if in_full(name) not in inputs):
        raise faults[name]
    return {n: part for n, part in documents.items() if in_full(n) not in inputs} or documents


def _read(name: str) -> Document:
    if not is_latex_file(name):
        return read_claims_file(name)
    from proofs_check.readers.files.manuscript import read_manuscript

    return read_manuscript(name)


def _with_distinct_ids(documents: Mapping[str, Document]) -> list[Document]:
    """An id that several files use gets each file's name before it, as in `a.tex:formula-1`."""
    library = set(closure(LIBRARY.values()).values())
    sources = {name: closure(e.claim for e in part.entries) for name, part in documents.items()}
    uses: Counter[str | None] = Counter()
    for name, part in documents.items():
        uses.update({*sources[name], *(note.id for note in (*part.trusted, *part.errors))})
    shared = {id for id, count in uses.items() if id and count > 1}
    # From the folder that holds them all, so that no id depends on where the command is run.
    root = os.path.commonpath([os.path.dirname(in_full(name)) for name in documents])
    prefixes = {name: Path(in_full(name)).relative_to(root).as_posix() for name in documents}
    return [
        _renamed(part, set(sources[name].values()) - library, shared, prefixes[name])
        for name, part in documents.items()
    ]


def _renamed(
    document: Document, sources: Iterable[Claim | Assumption], shared: set[str], prefix: str
) -> Document:
    def new(id: str) -> str:
        return f"{prefix}:{id}" if shared & {id, id.removesuffix(".repair")} else id

    def notes(old: Iterable[Note]) -> list[Note]:
        return [replace(note, id=note.id and new(note.id)) for note in old]

    # In place, since steps hold the very claims that they cite. Nobody else has seen these yet.
    for source in sources:
        vars(source).update(id=new(source.id))
        if isinstance(source, Claim):
            vars(source).update(step_of=new(source.step_of), uses=list(map(new, source.uses)))
    return replace(document, trusted=notes(document.trusted), errors=notes(document.errors))
