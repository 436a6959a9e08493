"""A paper: its claims, and what a report of it shows beside them."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from grids import InputError
from proofs_check.claims.citations import closure
from proofs_check.claims.claim import Assumption, Claim, Observation
from proofs_check.claims.errata import Corrigendum
from proofs_check.claims.notes import Note

#: Told how many pieces of work are done, how many there are, and the name of the last.
Progress: TypeAlias = Callable[[int, int, str], None]


@dataclass(frozen=True)
class Formula:
    """Text in the statement language, to be typeset."""

    text: str


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str | Formula]]
    #: The indices of the rows that show an error.
    flagged: Sequence[int] = ()


@dataclass(frozen=True)
class Picture:
    #: What it shows, for a reader who cannot see it.
    description: str
    svg: bytes


@dataclass(frozen=True)
class Exhibit:
    """A section of the report that the paper draws itself."""

    id: str
    title: str
    text: str
    table: Table | None = None
    pictures: Sequence[Picture] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Paper:
    """Claims in the order in which they are printed."""

    title: str
    claims: Sequence[Claim | Observation]
    #: The authors and the place of publication.
    citation: str = ""
    #: What a reader must know of the symbols, and of how the claims were encoded.
    notation: str = ""
    method: str = ""
    exhibits: Sequence[Callable[[Progress | None], Exhibit]] = ()
    #: A file of proofs that ships with the paper. A check reads it, and never writes it.
    proofs: Path | None = None
    corrigendum: Corrigendum = field(default_factory=Corrigendum)
    #: Ids that were once published, each with the id that now answers for it.
    former_ids: Mapping[str, str] = field(default_factory=dict)
    #: Of a LaTeX source: the marks that could not be read, its warnings, and how many displays
    #: carry no mark.
    errors: Sequence[Note] = ()
    warnings: Sequence[Note] = ()
    unmarked: int = 0

    @cached_property
    def everything(self) -> Mapping[str, Claim | Assumption | Observation]:
        """The claims, their repairs, and the lemmas and assumptions that they cite, by id."""
        cited = closure(c for c in self.claims if isinstance(c, Claim))
        return {**cited, **{c.id: c for c in self.claims}}

    def selected(self, ids: Iterable[str]) -> list[Claim | Observation]:
        """The claims with these ids or id prefixes."""
        known = {id.lower(): claim for id, claim in self.everything.items()}
        known |= {old.lower(): self.everything[new] for old, new in self.former_ids.items()}
        chosen: list[Claim | Observation] = []
        for id in ids:
            claim, group = known.get(id.lower()), id.lower().removesuffix("*").rstrip(".") + "."
            if isinstance(claim, Assumption):
                raise InputError(
                    f"{id} is an assumption, which has no verdict; check a claim that cites it"
                )
            found = [claim] if claim else [c for c in self.claims if c.id.lower().startswith(group)]
            if not found:
                (nearest,) = difflib.get_close_matches(id.lower(), known, 1, 0)
                raise InputError(
                    f"no claim has the id {id[:60]!r}; did you mean {known[nearest].id}?"
                )
            chosen += found
        return list(dict.fromkeys(chosen))
