"""What a user's file holds, whether it is a claims file or a LaTeX source."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from proofs_check.claims import Assumption, Claim
from proofs_check.claims.notes import Note
from proofs_check.claims.results import Verdict


@dataclass(frozen=True)
class Entry:
    """One claim of a file, with the verdict that it should get."""

    claim: Claim
    expect: Verdict

    @property
    def file(self) -> str | None:
        return self.claim.file

    @property
    def line(self) -> int | None:
        return self.claim.line


@dataclass(frozen=True, kw_only=True)
class Document:
    title: str
    entries: Sequence[Entry]
    assumptions: Sequence[Assumption] = ()
    trusted: Sequence[Note] = ()
    #: The marks that could not be read, and so are not among the entries.
    errors: Sequence[Note] = ()
    warnings: Sequence[Note] = ()
    is_latex: bool = False
    #: How many displays carry no mark.
    unmarked: int = 0
    #: The LaTeX files that were read for it.
    files: Sequence[str] = ()
