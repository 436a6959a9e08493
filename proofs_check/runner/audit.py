"""The check of a paper: its claims go to the prover, and its experiments are run."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from proofs_check.claims import Claim, Evidence, Observation
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results
from proofs_check.runner import workers
from proofs_check.runner.session import Session
from proofs_check.runner.stored import File, write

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
) -> Results:
    """Certificates are taken from the files `stored`, and written to the file `keep`."""
    claims = [c for c in items if isinstance(c, Claim)]
    repairs = [c.repaired for c in claims if c.repair]
    experiments = list(dict.fromkeys(c.experiment for c in (*items, *repairs) if c.experiment))
    session = Session(SECONDS_PER_CLAIM if timeout is None else timeout, stored)
    # One call for them all, so that one process loads numpy and they share what they cache.
    with workers.pool(1) as pool:
        run = workers.EXPERIMENTS.call
        job = pool.submit(run, _run_all, experiments, seconds=SECONDS_PER_CLAIM * 4)
        session.decide(claims, progress)
        evidence = dict(zip(experiments, job.result(), strict=True))
    if keep is not None:
        write(keep, session.decided.values(), whole=whole)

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
            decided = _tested(decided, session.holds_at(item.id))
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
