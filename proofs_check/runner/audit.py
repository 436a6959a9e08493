"""The check of a paper: its claims go to the prover, and its experiments are run."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from proofs_check.claims import Claim, Evidence, Observation
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results
from proofs_check.runner import workers
from proofs_check.runner.session import Session
from proofs_check.runner.stored import File, keeping

#: Far more than any one claim needs, so that a verdict does not depend on the machine's speed.
SECONDS_PER_CLAIM = 300.0


def check_claims(
    items: Sequence[Claim | Observation],
    *,
    progress: Progress | None = None,
    stored: Sequence[File | None] = (),
    keep: File | None = None,
    whole: bool = False,
    timeout: float | None = None,
    evidence: bool = True,
) -> Results:
    """Certificates are taken from the files `stored`, and written to the file `keep`.

    Without `evidence`, an experiment is run only where the verdict depends on it.
    """
    claims = [c for c in items if isinstance(c, Claim)]
    repairs = [c.repaired for c in claims if c.repair]
    everything = (*items, *repairs)
    session = Session(SECONDS_PER_CLAIM if timeout is None else timeout, stored)
    with keeping(keep, session.decided, whole=whole), workers.pool(1) as pool:
        job = pool.submit(_measured, everything if evidence else ())
        session.decide(claims, progress)
        settled = {id for id, entry in session.decided.items() if entry["verdict"] != "undecided"}
        measured = job.result() or _measured([c for c in everything if c.id not in settled])

    def result(item: Claim | Observation) -> Result:
        found = measured.get(item.experiment) if item.experiment else None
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
        # A claim of a user's file has the verdict that `prove` gives it.
        if decided.verdict == "undecided" and item.file is None:
            decided = _tested(decided, session.holds_at(item.id))
        return replace(decided, repair=result(item.repaired)) if item.repair else decided

    return Results(tuple(map(result, items)))


def _measured(items: Sequence[Claim | Observation]) -> dict[Callable[[], Evidence], Evidence]:
    """One call for them all, so that one process loads numpy and they share what they cache."""
    experiments = list(dict.fromkeys(item.experiment for item in items if item.experiment))
    if not experiments:
        return {}
    found = workers.EXPERIMENTS.call(_run_all, experiments, seconds=SECONDS_PER_CLAIM * 4)
    return dict(zip(experiments, found, strict=True))


def _run_all(experiments: Sequence[Callable[[], Evidence]]) -> list[Evidence]:
    return [experiment() for experiment in experiments]


def _tested(result: Result, searched: int) -> Result:
    """An open claim counts as tested if a search or an experiment found nothing against it."""
    if result.evidence:
        return replace(result, verdict="tested") if result.evidence.holds else result
    detail = f"{result.detail}; it holds at the {searched} points tried"
    return replace(result, verdict="tested", detail=detail) if searched else result
