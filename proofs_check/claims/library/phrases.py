"""Pieces of text that the lemmas share."""

from __future__ import annotations

from proofs_check.claims.claim import Law

F, G, N = (f"free {name}(k)" for name in "fgN")


FINITE, FROM_A = "integer(k) and a <= k <= b", "integer(k) and a <= k"


_CELL = "k - 1 + s < x < k + s"


def every(where: str, formula: str) -> str:
    return f"forall(k, implies({where}, {formula}))"


def in_cells(where: str, formula: str) -> str:
    return f"forall(k, forall(x, implies({where} and {_CELL}, {formula})))"


def law(name: str, **values: str) -> Law:
    return Law(name, {f"{x}(k)" if x in "fgh" else x: value for x, value in values.items()})
