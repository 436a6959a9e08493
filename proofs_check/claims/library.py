"""Lemmas that any proof may cite. The kernel checks each one again before it is used."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from proofs_check.claims.claim import Claim

#: By id. They are written as text, with their constants, so that the search can read them.
LIBRARY: Mapping[str, Claim] = {}
#: Their certificates, which `make proofs` renews.
PROOFS = Path(__file__).with_name("library.json")


def stated(id: str) -> dict[str, Any]:
    """A lemma's statement as the kernel reads it, for the search to plan with."""
    lemma = LIBRARY[id]
    lists = {key: list(getattr(lemma, key)) for key in ("given", "integer", "fixed", "define")}
    rest = {key: getattr(lemma, key) for key in ("id", "eventually", "constant", "threshold")}
    return {"statement": lemma.states, **lists, **rest}
