"""Saved results: reading them, and checking them again with the kernel alone."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from grids import InputError
from proofs_check.claims.results import Recheck, Result, Results
from proofs_check.kernel.rules import Rejected, require
from proofs_check.kernel.verdicts import STATED, Entry, judge, qualified
from proofs_check.readers.files import read_text
from proofs_check.runner import workers

#: The verdicts that make no promise a certificate could keep.
_UNCERTIFIED = ("tested", "not-reproduced", "undecided")
SECONDS_PER_CERTIFICATE = 60.0


def read_results(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The JSON object that `check --json` or `prove --json` printed."""
    try:
        data = json.loads(read_text(path))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not JSON ({error}); save results with --json") from None
    return _results(data, str(path))


def _results(data: Any, name: str) -> dict[str, Any]:
    claims = data.get("claims") if isinstance(data, Mapping) else None
    if not isinstance(claims, list) or not all(isinstance(c, Mapping) for c in claims):
        raise InputError(
            f"{name} has no list of claims; save one with check --json or prove --json"
        )
    if data.get("format") != 1 or data["format"] is True:
        raise InputError(
            f"{name} has format {data.get('format')!r:.20}; this version reads format 1"
        )
    return dict(data)


@dataclass(frozen=True)
class _Job:
    """One certificate, with the statements of the lemmas that it cites, and what it must earn."""

    entry: str
    lemmas: str
    verdict: str

    def __call__(self) -> str:
        """Why it does not earn that; empty if it does."""
        entry, lemmas = json.loads(self.entry), json.loads(self.lemmas)
        try:
            verdict, cites = judge(entry, lemmas)
        except Rejected as error:
            return str(error)
        if verdict != self.verdict:
            return f"the certificate shows {verdict}"
        return "" if set(cites) == set(lemmas) else "it does not cite the lemmas that it lists"


def _jobs(claim: Entry, named: dict[str, Entry]) -> Iterator[tuple[str, _Job]]:
    """A job for each certificate. A lemma may cite only earlier ones, so there is no circle.

    `named` holds the statement of each id in the file, which a lemma of that id must have too.
    """
    certificate = dict(claim["certificate"])
    stated: dict[str, Entry] = {}
    rests_on: dict[str, set[str]] = {}

    def job(entry: Entry, verdict: str) -> _Job:
        own = {key: entry.get(key) for key in (*STATED, "certificate")} | {
            "witness": entry.get("witness")
        }
        cited = {id: stated[id] for id in entry["cites"]}
        return _Job(json.dumps(own, sort_keys=True), json.dumps(cited, sort_keys=True), verdict)

    for lemma in certificate.pop("lemmas"):
        id = lemma["id"]
        require(id not in stated, f"the lemma {id} stands twice")
        if lemma["certificate"] is None:
            rests_on[id] = {id}
        else:
            yield f"lemma {id}: ", job(lemma, "proved")
            rests_on[id] = {a for source in lemma["cites"] for a in rests_on[source]}
        stated[id] = {key: lemma.get(key) for key in STATED}
        require(named.setdefault(id, stated[id]) == stated[id], f"{id} has two statements")
    assumed = sorted({a for source in claim["cites"] for a in rests_on[source]})
    require(sorted(claim["rests_on"]) == assumed, f"it rests on {', '.join(assumed) or 'nothing'}")
    bare = "proved" if claim["verdict"] == "conditional" else claim["verdict"]
    require(
        qualified(bare, assumed) == claim["verdict"], "the verdict does not fit its assumptions"
    )
    yield "", job({**claim, "certificate": certificate}, bare)


def _run(job: _Job) -> str:
    try:
        return str(workers.KERNEL.call(job, seconds=SECONDS_PER_CERTIFICATE))
    except workers.Stopped as stop:
        return f"the kernel did not finish: {stop}"


def _in_full(entry: Entry) -> str:
    given = [*(f"integer({name})" for name in entry["integer"]), *entry["given"]]
    parts = {"": [entry["statement"]], "given ": given, "where ": entry["define"]}
    return "; ".join(word + ", ".join(texts) for word, texts in parts.items() if texts)


def _with_repairs(claims: list[Any]) -> Iterator[Any]:
    for claim in claims:
        while claim is not None:
            yield claim
            claim = claim.get("repair") if isinstance(claim, Mapping) else None


def recheck(
    saved: str | os.PathLike[str] | Mapping[str, Any] | Results | Result,
    *,
    progress: Callable[[int, int, str], None] | None = None,
) -> Recheck:
    """Whether every verdict follows from its certificate. No search is run."""
    saved = Results((saved,)) if isinstance(saved, Result) else saved
    saved = saved.to_json() if isinstance(saved, Results) else saved
    data = (
        read_results(saved) if isinstance(saved, str | os.PathLike) else _results(saved, "the data")
    )
    problems, checked = [], 0
    owners: dict[_Job, list[str]] = {}
    claims = list(_with_repairs(data["claims"]))
    named: dict[str, Entry] = {
        str(c.get("id")): {key: c.get(key) for key in STATED}
        for c in claims
        if isinstance(c, Mapping)
    }
    assumed: dict[str, str] = {}
    for claim in claims:
        name = str(claim.get("id") if isinstance(claim, Mapping) else "a repair")[:80]
        try:
            if claim["verdict"] in _UNCERTIFIED and claim["certificate"] is None:
                continue
            checked += 1
            require(claim["certificate"] is not None, "it has no certificate")
            for label, job in _jobs(claim, named):
                owners.setdefault(job, []).append(f"{name}: {label}")
            assumed |= {id: _in_full(named[id]) for id in claim["rests_on"]}
        except Rejected as error:
            problems.append(f"{name}: {error}")
        except (LookupError, TypeError, ValueError, AttributeError, RecursionError) as error:
            problems.append(f"{name}: the entry is malformed ({type(error).__name__}: {error})")
    with workers.pool() as pool:
        for done, (job, problem) in enumerate(zip(owners, pool.map(_run, owners), strict=True), 1):
            problems += [owner + problem for owner in owners[job] if problem]
            if progress:
                progress(done, len(owners), owners[job][0].partition(":")[0])
    return Recheck(not problems, checked, tuple(problems), assumed)
