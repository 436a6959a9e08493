"""What the prover and the paper's check hand back, and its JSON form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from proofs_check.claims.claim import Evidence

Verdict = Literal[
    "proved", "conditional", "refuted", "tested", "not-reproduced", "ill-posed", "undecided"
]


@dataclass(frozen=True, kw_only=True)
class Result:
    """A claim with its computed verdict."""

    id: str
    verdict: Verdict
    #: The claim in the statement language. `statement` is None for an empirical claim.
    statement: str | None
    given: tuple[str, ...] = ()
    integer: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()
    define: tuple[str, ...] = ()
    #: The variable that need only be large enough.
    eventually: str | None = None
    #: Exact values that break the statement or leave it undefined; for `<~`, a family.
    witness: Mapping[str, str] | None = None
    #: The C of a proved `<~`.
    constant: str | None = None
    #: From where on a statement with `eventually` is proved.
    threshold: str | None = None
    #: The ids of the assumptions used, directly or through lemmas.
    rests_on: tuple[str, ...] = ()
    #: The ids of the lemmas and assumptions that the certificate cites directly.
    cites: tuple[str, ...] = ()
    #: One sentence: how the sides compare at the witness, or what was left open.
    detail: str = ""
    evidence: Evidence | None = None
    repair: Result | None = None
    certificate: Mapping[str, Any] | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        data = {f.name: getattr(self, f.name) for f in fields(self)}
        data = {k: list(v) if isinstance(v, tuple) else v for k, v in data.items()}
        data["evidence"] = self.evidence and dict(vars(self.evidence))
        data["repair"] = self.repair and self.repair.to_json()
        return data

    def __str__(self) -> str:
        lines = [f"{self.verdict}: {self.statement or self.id}"]
        if self.given:
            lines.append(f"  given {', '.join(self.given)}")
        if self.witness:
            lines.append(f"  witness {', '.join(f'{k} = {v}' for k, v in self.witness.items())}")
        if self.constant:
            lines.append(f"  with C = {self.constant}")
        if self.rests_on:
            lines.append(f"  rests on {', '.join(self.rests_on)}")
        if self.detail:
            lines.append(f"  {self.detail}")
        if self.repair:
            lines.append("  repair " + str(self.repair).replace("\n", "\n  "))
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


@dataclass(frozen=True)
class Results:
    """Several results, in order; index them by id."""

    claims: tuple[Result, ...]

    def __getitem__(self, id: str) -> Result:
        for result in self.claims:
            for candidate in (result, result.repair):
                if candidate is not None and candidate.id == id:
                    return candidate
        raise KeyError(id)

    def __iter__(self) -> Iterator[Result]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def to_json(self) -> dict[str, Any]:
        return {"format": 1, "claims": [result.to_json() for result in self.claims]}

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n".join(f"{result.verdict:15} {result.id}" for result in self.claims))
