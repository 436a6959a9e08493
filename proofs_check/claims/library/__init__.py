"""Lemmas that any proof may cite. The kernel checks each one again before it is used."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from proofs_check.claims.claim import Claim
from proofs_check.claims.library.classics import BINOMIALS, CLASSICS
from proofs_check.claims.library.growth import GROWTH
from proofs_check.claims.library.series import MODELS, SERIES
from proofs_check.claims.library.sums import SUMS

#: By id, each after those that its proof may use. They are written as text, with their constants,
#: so that the search can read them.
LIBRARY: Mapping[str, Claim] = {
    lemma.id: lemma for lemma in (*GROWTH, *SUMS, *SERIES, *MODELS, *BINOMIALS, *CLASSICS)
}
#: Their certificates, which `make proofs` renews.
PROOFS = Path(__file__).with_name("proofs.json")


def stated(id: str) -> dict[str, Any]:
    """A lemma's statement as the kernel reads it, for the search to plan with."""
    lemma = LIBRARY[id]
    lists = {key: list(getattr(lemma, key)) for key in ("given", "integer", "fixed", "define")}
    rest = {key: getattr(lemma, key) for key in ("id", "eventually", "constant", "threshold")}
    return {"statement": lemma.states, **lists, **rest}
