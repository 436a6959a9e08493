"""Deciding claims: each goes to a worker after the lemmas that it cites."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from typing import Any, cast

from grids import InputError
from proofs_check.claims import Assumption, Claim, Math
from proofs_check.claims.citations import cited, closure
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results, Verdict
from proofs_check.kernel.verdicts import STATED, qualified
from proofs_check.readers import intake
from proofs_check.runner import workers

MAX_TIMEOUT = 86_400
_DECIDE = workers.Named("proofs_check.search.decide", "decide")


def prove(
    statement: Math | Claim,
    *,
    given: Iterable[Math] = (),
    integer: Iterable[Math] = (),
    fixed: Iterable[Math] = (),
    eventually: Math | None = None,
    timeout: float = 10.0,
) -> Result:
    """Decide a statement, or a Claim with its steps, within `timeout` seconds.

    >>> prove("log(1+x) <= x", given=["x > -1"]).verdict
    'proved'
    """
    if not isinstance(statement, Claim):
        statement = Claim(
            "statement",
            statement,
            given=intake.listed(given),
            integer=intake.listed(integer),
            fixed=intake.listed(fixed),
            eventually=eventually,
        )
    elif given or integer or fixed or eventually is not None:
        raise InputError(
            "a Claim carries its own hypotheses; drop given=, integer=, fixed= and eventually="
        )
    return prove_all([statement], timeout=timeout).claims[0]


def prove_all(
    claims: Iterable[Claim], *, timeout: float = 10.0, progress: Progress | None = None
) -> Results:
    """Decide the claims and their repairs, on all cores, with `timeout` seconds for each."""
    wanted = list(claims)
    session = Session(timeout)
    session.decide(wanted, progress)
    return Results(tuple(map(session.result, wanted)))


class Session:
    """Claims decided so far, by id, as they stand in JSON."""

    def __init__(self, timeout: float) -> None:
        number = isinstance(timeout, int | float) and not isinstance(timeout, bool)
        if not number or not 0 < timeout <= MAX_TIMEOUT:
            raise InputError(
                f"timeout {timeout!r} is out of range; give 0 < seconds <= {MAX_TIMEOUT}"
            )
        self.timeout = timeout
        self.decided: dict[str, dict[str, Any]] = {}

    def decide(self, claims: Iterable[Claim], progress: Progress | None = None) -> None:
        todo = {id: claim for id, claim in closure(claims).items() if id not in self.decided}
        entries = {id: intake.entry(claim) for id, claim in todo.items()}
        waiting = {id: intake.hints(c) for id, c in todo.items() if isinstance(c, Claim)}
        for id in todo.keys() - waiting.keys():
            self.decided[id] = entries[id] | {"verdict": "assumed", "rests_on": [id], "cites": []}
        sources = {id: [source.id for source in cited(todo[id])] for id in waiting}
        running: dict[Future[dict[str, Any]], str] = {}
        total, done = len(waiting), 0
        with workers.pool() as pool:
            while waiting or running:
                for id in [id for id in waiting if all(s in self.decided for s in sources[id])]:
                    lemmas = {source: self._citable(source) for source in sources[id]}
                    running[pool.submit(self._run, entries[id], waiting.pop(id), lemmas)] = id
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    id = running.pop(future)
                    self._record(entries[id] | future.result())
                    done += 1
                    if progress:
                        progress(done, total, id)

    def _citable(self, id: str) -> Mapping[str, Any] | str:
        lemma = self.decided[id]
        if lemma["verdict"] not in ("proved", "conditional", "assumed"):
            return str(lemma["verdict"])
        return {key: lemma.get(key) for key in STATED}

    def _run(self, *job: Any) -> dict[str, Any]:
        # The search stops itself a little early, to leave time for the kernel and to say why.
        allowed = self.timeout - min(self.timeout / 5, 1.5)
        try:
            return dict(workers.call(_DECIDE, *job, allowed, seconds=self.timeout))
        except workers.Stopped as stop:
            return {"verdict": "undecided", "detail": str(stop)}

    def _record(self, entry: dict[str, Any]) -> None:
        entry.setdefault("cites", [])
        rests_on = sorted({a for id in entry["cites"] for a in self.decided[id]["rests_on"]})
        verdict = qualified(entry["verdict"], rests_on)
        self.decided[entry["id"]] = entry | {"verdict": verdict, "rests_on": rests_on}

    def _lemmas(self, id: str, found: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        """All that a certificate needs, each lemma after those that it cites."""
        for source in self.decided[id]["cites"]:
            if source not in found:
                self._lemmas(source, found)
                lemma = self.decided[source]
                found[source] = {key: lemma.get(key) for key in (*STATED, "cites", "certificate")}
        return found

    def result(self, claim: Claim | Assumption) -> Result:
        entry = self.decided[claim.id]
        certificate = entry.get("certificate")
        lemmas = list(self._lemmas(claim.id, {}).values())
        result = Result(
            id=claim.id,
            verdict=cast(Verdict, entry["verdict"]),
            statement=entry["statement"],
            given=tuple(entry["given"]),
            integer=tuple(entry["integer"]),
            fixed=tuple(entry["fixed"]),
            define=tuple(entry["define"]),
            witness=entry.get("witness"),
            constant=entry.get("constant"),
            eventually=entry["eventually"],
            threshold=entry.get("threshold"),
            rests_on=tuple(entry["rests_on"]),
            cites=tuple(entry["cites"]),
            detail=entry.get("detail", ""),
            certificate=certificate and certificate | {"lemmas": lemmas},
        )
        has_repair = isinstance(claim, Claim) and claim.repair and claim.repaired.id in self.decided
        return (
            replace(result, repair=self.result(cast(Claim, claim).repaired))
            if has_repair
            else result
        )
