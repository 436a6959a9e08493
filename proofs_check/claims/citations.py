"""What a claim's written steps cite."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from grids import InputError
from proofs_check.claims.claim import (
    Assumption,
    Cases,
    Citation,
    Claim,
    Induct,
    Instance,
    Law,
    Repair,
    Step,
)


def as_steps(steps: Step | Iterable[Step]) -> list[Step]:
    """The steps as a list, or InputError if one is no step or has a reason that is none."""
    found: list[Any] = list(steps) if isinstance(steps, list | tuple) else [steps]
    for step in found:
        if not isinstance(step, Step):
            raise InputError(f"{step!r:.60} is not a step; write Have(...) or AtMost(...)")
        for reason in () if isinstance(step, Cases | Induct) else step.reasons:
            if not isinstance(reason, Citation | Instance | Law):
                raise InputError(f"{reason!r:.60} is not a reason; give a Claim or claim.at(...)")
    return found


def _citations(*scripts: Iterable[Step]) -> Iterator[Citation]:
    for step in (step for script in scripts for step in as_steps(script)):
        if isinstance(step, Cases):
            yield from _citations(step.then, step.otherwise)
        elif isinstance(step, Induct):
            yield from _citations(step.base, step.step)
        else:
            yield from (reason for reason in step.reasons if isinstance(reason, Citation))
            yield from _citations(step.proof)


def cited(claim: Claim | Assumption) -> list[Claim | Assumption]:
    """The claims and assumptions that the claim's steps cite directly."""
    scripts = (claim.proof, claim.refutation) if isinstance(claim, Claim) else ()
    return list(dict.fromkeys(citation.source for citation in _citations(*scripts)))


def closure(claims: Iterable[Claim | Assumption]) -> dict[str, Claim | Assumption]:
    """The claims, their repairs and all that they cite, by id, each after what it cites."""
    found: dict[str, Claim | Assumption] = {}

    def visit(claim: Claim | Assumption) -> None:
        if not isinstance(claim, Claim | Assumption) or not isinstance(claim.id, str):
            raise InputError(
                'each claim must be a Claim with a name, as in Claim("mine", "x <= x")'
            )
        if not isinstance(getattr(claim, "repair", None), Repair | None):
            raise InputError(f"the repair of {claim.id!r} must be a Repair(why=..., states=...)")
        if found.get(claim.id) is not claim:
            for source in cited(claim):
                visit(source)
            if found.setdefault(claim.id, claim) is not claim:
                raise InputError(f"two claims have the id {claim.id!r}; rename one")

    for claim in claims:
        visit(claim)
        if isinstance(claim, Claim) and claim.repair is not None:
            visit(claim.repaired)
    return found


def citing(certificate: Any) -> Iterator[dict[str, Any]]:
    """The steps of a certificate that cite a lemma, however malformed the rest of it is."""
    parts = [certificate]
    while parts:
        part = parts.pop()
        if isinstance(part, dict):
            if part.get("rule") == "cite" and isinstance(part.get("lemma"), str):
                yield part
            parts += part.values()
        elif isinstance(part, list):
            parts += part
