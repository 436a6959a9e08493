"""The check of the paper: its claims go to the prover, and its experiments are run."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from grids import InputError
from proofs_check import workers
from proofs_check.citations import closure
from proofs_check.claims import Assumption, Claim, Evidence, Observation
from proofs_check.prover import Progress, Session
from proofs_check.results import Result, Results

#: Far more than any one claim needs, so that a verdict does not depend on the machine's speed.
SECONDS_PER_CLAIM = 300.0


def _paper() -> Sequence[Claim | Observation]:
    # Stating the claims loads sympy, which `prove` and `recheck` have no use for.
    from proofs_check.paper import CLAIMS

    return CLAIMS


def everything() -> dict[str, Claim | Assumption | Observation]:
    """The paper's claims, their repairs, and the lemmas and assumptions that they cite, by id."""
    claims = closure(c for c in _paper() if isinstance(c, Claim))
    return {**claims, **{c.id: c for c in _paper()}}


def _selected(ids: Iterable[str]) -> list[Claim | Observation]:
    known = {id.lower(): claim for id, claim in everything().items()}
    chosen: list[Claim | Observation] = []
    for id in ids:
        claim, group = known.get(id.lower()), id.lower().removesuffix("*").rstrip(".") + "."
        if isinstance(claim, Assumption):
            raise InputError(
                f"{id} is an assumption, which has no verdict; check a claim that cites it"
            )
        found = [claim] if claim else [c for c in _paper() if c.id.lower().startswith(group)]
        if not found:
            (nearest,) = difflib.get_close_matches(id.lower(), known, 1, 0)
            raise InputError(f"no claim has the id {id[:60]!r}; did you mean {known[nearest].id}?")
        chosen += found
    return list(dict.fromkeys(chosen))


def check(ids: str | Iterable[str] = (), *, progress: Progress | None = None) -> Results:
    """Decide the paper's claims: all of them, or those with these ids or id prefixes."""
    chosen = _selected([ids] if isinstance(ids, str) else ids)
    return check_claims(chosen or _paper(), progress=progress)


def check_claims(
    items: Sequence[Claim | Observation], *, progress: Progress | None = None
) -> Results:
    claims = [c for c in items if isinstance(c, Claim)]
    repairs = [c.repaired for c in claims if c.repair]
    experiments = list(dict.fromkeys(c.experiment for c in (*items, *repairs) if c.experiment))
    session = Session(SECONDS_PER_CLAIM)
    # One call for them all, so that one process loads numpy and they share what they cache.
    with workers.pool(1) as pool:
        job = pool.submit(workers.call, _run_all, experiments, seconds=SECONDS_PER_CLAIM * 4)
        session.decide(claims, progress)
        evidence = dict(zip(experiments, job.result(), strict=True))

    def result(item: Claim | Observation) -> Result:
        found = evidence[item.experiment] if item.experiment else None
        if isinstance(item, Observation):
            assert found is not None
            return Result(
                id=item.id,
                verdict="tested" if found.holds else "not-reproduced",
                statement=None,
                detail=found.summary,
                evidence=found,
            )
        decided = replace(session.result(item), evidence=found)
        if decided.verdict == "undecided":
            decided = _tested(decided, session.decided[item.id].get("searched", 0))
        return replace(decided, repair=result(item.repaired)) if item.repair else decided

    return Results(tuple(map(result, items)))


def _run_all(experiments: Sequence[Callable[[], Evidence]]) -> list[Evidence]:
    return [experiment() for experiment in experiments]


def _tested(result: Result, searched: int) -> Result:
    """An open claim counts as tested if a search or an experiment found nothing against it."""
    if result.evidence:
        return replace(result, verdict="tested") if result.evidence.holds else result
    detail = f"{result.detail}; it holds at the {searched} points tried"
    return replace(result, verdict="tested", detail=detail) if searched else result
