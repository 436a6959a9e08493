"""Deciding claims, each after the lemmas that it cites: the search proposes, the kernel rules."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from functools import cache
from typing import Any, TypeAlias, cast

from grids import InputError
from proofs_check.claims import Assumption, Claim, library
from proofs_check.claims.citations import cited, citing, closure
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Verdict
from proofs_check.kernel.verdicts import STATED, Entry, qualified
from proofs_check.readers import intake
from proofs_check.runner import head_start, judging, workers
from proofs_check.runner.obligations import case_of
from proofs_check.runner.stored import File, Proofs

MAX_TIMEOUT = 86_400
_SEARCH = workers.Named("proofs_check.search.decide", "propose")
#: Put before the id of a library lemma when one of the user's claims has that id.
_OURS = "library."
_Decided: TypeAlias = dict[str, Any]
_library_proofs = cache(Proofs)


class Session:
    """Claims decided so far, by id, as they stand in JSON.

    The certificates in the files `stored`, and then the library's, are tried before any search.
    """

    def __init__(self, timeout: float, stored: Iterable[File | None] = ()) -> None:
        number = isinstance(timeout, int | float) and not isinstance(timeout, bool)
        if not number or not 0 < timeout <= MAX_TIMEOUT:
            raise InputError(
                f"timeout {timeout!r} is out of range; give 0 < seconds <= {MAX_TIMEOUT}"
            )
        self.timeout = timeout
        self.decided: dict[str, _Decided] = {}
        self._stored = [Proofs(path) for path in stored if path is not None]
        self._claims: dict[str, Claim | Assumption] = {}
        #: The library, each lemma after those that it cites.
        self._library = closure(library.LIBRARY.values())
        self._borrowing = threading.RLock()

    def decide(self, claims: Iterable[Claim], progress: Progress | None = None) -> None:
        todo = {id: claim for id, claim in closure(claims).items() if id not in self.decided}
        self._claims |= todo
        workers.KERNEL.start()
        head_start.expect(todo)
        entries = {id: intake.entry(claim) for id, claim in todo.items()}
        waiting = {id: intake.hints(c) for id, c in todo.items() if isinstance(c, Claim)}
        for id in todo.keys() - waiting.keys():
            self.decided[id] = entries[id] | {"verdict": "assumed", "rests_on": [id], "cites": []}
        sources = {id: [source.id for source in cited(todo[id])] for id in waiting}
        running: dict[Future[_Decided], str] = {}
        total, done = len(waiting), 0
        with workers.pool() as pool:
            while waiting or running:
                for id in [id for id in waiting if all(s in self.decided for s in sources[id])]:
                    lemmas = {source: self._citable(source) for source in sources[id]}
                    job = (todo[id], entries[id], waiting.pop(id), lemmas)
                    running[pool.submit(self._fairly, *job)] = id
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    id = running.pop(future)
                    self._record(entries[id] | future.result())
                    done += 1
                    if progress:
                        progress(done, total, id)

    def _citable(self, id: str) -> Entry | str:
        """A lemma's statement, or its verdict if that forbids citing it."""
        lemma = self.decided[id]
        if lemma["verdict"] not in ("proved", "conditional", "assumed"):
            return str(lemma["verdict"])
        return {key: lemma.get(key) for key in STATED}

    def _fairly(
        self, claim: Claim | Assumption, entry: Entry, hints: Entry, lemmas: Mapping[str, Any]
    ) -> _Decided:
        """The outcome, but with no counterexample that may rest on a doubtful reading."""
        outcome = self._settle(claim, entry, hints, lemmas)
        verdict = outcome["verdict"]
        doubts = [d for d in intake.doubts(claim) if verdict == "ill-posed" or not d.on_domain]
        if not doubts or outcome.get("witness") is None or verdict not in ("refuted", "ill-posed"):
            return outcome
        unanswered = [doubt for doubt in doubts if doubt.proviso is None]
        if not unanswered:
            given = list(dict.fromkeys([*entry["given"], *(str(d.proviso) for d in doubts)]))
            again = self._settle(claim, {**entry, "given": given}, hints, lemmas)
            if again["verdict"] in ("refuted", verdict) and again.get("witness") is not None:
                return again | {"given": given}
        fault = "fails" if verdict == "refuted" else "has no value"
        point = ", ".join(f"{x} = {value}" for x, value in outcome["witness"].items())
        place = f" at {point[:80]}" if point else ""
        return _open(f"as read, it {fault}{place}; but {(unanswered or doubts)[0].why}")

    def _settle(
        self, claim: Claim | Assumption, entry: Entry, hints: Entry, lemmas: Mapping[str, Any]
    ) -> _Decided:
        """What the kernel makes of a stored proof, or else of a new one."""
        shelf = self._shelf(claim, lemmas)
        ours = [_library_proofs(library.PROOFS)] if self._library.get(claim.id) is claim else []
        # A stored proof gets ample time, lest its verdict depend on the machine.
        seconds = max(self.timeout, judging.SECONDS_PER_CERTIFICATE)
        for proofs in (*self._stored, *ours):
            for answer in proofs.fitting(entry, hints):
                outcome = self._judged(entry, answer, lemmas, shelf, seconds)
                if outcome["verdict"] != "undecided":
                    return outcome | {"hints": hints}
        return self._searched(entry, hints, lemmas, shelf) | {"hints": hints}

    def _searched(
        self, entry: Entry, hints: Entry, lemmas: Mapping[str, Any], shelf: list[str]
    ) -> _Decided:
        """What the kernel makes of the search's proposal, or else why the claim stays open."""
        deadline, left = time.monotonic() + self.timeout, self.timeout
        outcome: _Decided = {}
        # After a rejection the search runs again, and passes over what its own kernel rejects.
        for careful in (False, True):
            # The search stops itself a little early, to leave time to say why.
            job = (entry, hints, lemmas, shelf, left - min(left / 5, 1.5), careful)
            try:
                answer = workers.SEARCH.call(_SEARCH, *job, seconds=left)
            except workers.Stopped as stop:
                return outcome or _open(str(stop))
            answer = answer if isinstance(answer, dict) else {}
            if answer.get("certificate") is None:
                return _open(answer.get("detail")) | {"points": answer.get("points")}
            seconds = max(deadline - time.monotonic(), self.timeout / 2)
            outcome = self._judged(entry, answer, lemmas, shelf, seconds)
            left = deadline - time.monotonic()
            if outcome["verdict"] != "undecided" or left <= 0:
                break
        return outcome

    def _judged(
        self,
        entry: Entry,
        answer: Entry,
        lemmas: Mapping[str, Any],
        shelf: list[str],
        seconds: float,
    ) -> _Decided:
        """The only way to a verdict. Of `answer`, only a sentence goes by unchecked."""
        proposed = judging.proposal(answer)
        if proposed is None:
            return _open("the kernel rejected a certificate: the certificate is malformed")
        usable: dict[str, Any] = {
            id: lemma for id, lemma in lemmas.items() if not isinstance(lemma, str)
        }
        for step in citing(proposed["certificate"]):
            id = step["lemma"].removeprefix(_OURS)
            if step["lemma"] not in lemmas and id in shelf:
                step["lemma"] = name = self._borrow(id)
                if self.decided[name]["verdict"] == "proved":
                    usable[name] = self._citable(name)
        case = case_of({**entry, **proposed}, usable)
        verdict, cites, problem, _ = head_start.ruling(case) or judging.ruling(case, seconds)
        if verdict is None:
            return _open(f"the kernel rejected a certificate: {problem}")
        detail = judging.sentence(answer.get("detail"))
        return proposed | {"verdict": verdict, "cites": list(cites), "detail": detail}

    def _shelf(self, claim: Claim | Assumption, lemmas: Mapping[str, Any]) -> list[str]:
        """The library lemmas that a claim may cite unasked. Theirs are the earlier ones only."""
        ids = list(self._library)
        ids = ids[: ids.index(claim.id)] if self._library.get(claim.id) is claim else ids
        return [id for id in ids if id in library.LIBRARY and id not in lemmas]

    def _borrow(self, id: str) -> str:
        """Decide a library lemma like any other claim, and give the id that it has in this run."""
        lemma, name = self._library[id], id
        while self._claims.get(name, lemma) is not lemma:
            name = _OURS + name
        with self._borrowing:
            if name not in self.decided and isinstance(lemma, Claim):
                names = {source.id: self._borrow(source.id) for source in cited(lemma)}
                lemmas = {source: self._citable(names[source]) for source in names}
                entry = intake.entry(lemma)
                outcome = self._settle(lemma, entry, intake.hints(lemma), lemmas)
                for step in citing(outcome.get("certificate")):
                    step["lemma"] = names.get(step["lemma"], step["lemma"])
                cites = [names.get(source, source) for source in outcome["cites"]]
                self._record(entry | outcome | {"id": name, "cites": cites})
        return name

    def _record(self, entry: _Decided) -> None:
        """The first decision on an id stands, since later proofs may have cited it."""
        rests_on = sorted({a for id in entry["cites"] for a in self.decided[id]["rests_on"]})
        verdict = qualified(entry["verdict"], rests_on)
        self.decided.setdefault(entry["id"], entry | {"verdict": verdict, "rests_on": rests_on})

    def holds_at(self, id: str) -> int:
        """At how many of the points that the search tried the kernel confirms an open claim."""
        entry = self.decided[id]
        try:
            job = ({key: entry.get(key) for key in STATED}, entry.get("points"))
            return int(workers.KERNEL.call(judging.holds_at, *job, seconds=self.timeout))
        except (workers.Stopped, RecursionError):
            return 0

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
            file=claim.file,
            line=claim.line,
            other_id=getattr(claim, "other_id", None),
            warnings=intake.warnings(claim),
            certificate=certificate and certificate | {"lemmas": lemmas},
        )
        has_repair = isinstance(claim, Claim) and claim.repair and claim.repaired.id in self.decided
        return (
            replace(result, repair=self.result(cast(Claim, claim).repaired))
            if has_repair
            else result
        )


def _open(detail: Any) -> _Decided:
    reason = judging.sentence(detail) or "no proof and no counterexample was found"
    return {"verdict": "undecided", "cites": [], "detail": reason}
