"""Keeps the kernel busy while a paper loads, on the stored proofs that are likely to be asked for.

A ruling is kept under the whole text of its case, so a wrong guess costs time and nothing else.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

from proofs_check.kernel.verdicts import Entry
from proofs_check.runner import judging, workers
from proofs_check.runner.obligations import case_of

_SECONDS = 5.0
#: Whatever is wrong with the file, the check itself will meet it and deal with it.
_FAULTS = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
_begun: dict[str, Future[judging.Ruling]] = {}
#: Within `given`: the stored entries by id, and a thread for each core.
_at_hand: list[tuple[Mapping[str, Entry], Executor]] = []


@contextmanager
def given(proofs: Path, ids: Sequence[str]) -> Iterator[None]:
    """Within the block, check these claims' proofs, and then those that cite their repairs."""
    interval = sys.getswitchinterval()
    with workers.pool(1) as one_core, workers.pool() as all_cores:
        try:
            # Or the thread that feeds the kernel would spend its time waiting for the interpreter.
            sys.setswitchinterval(interval / 50)
            with suppress(*_FAULTS):
                stored = json.loads(proofs.read_bytes())
                entries = {entry["id"]: entry for entry in stored["assumptions"] + stored["claims"]}
                _at_hand.append((entries, all_cores))
                _begin(_cases(entries, _likely(entries, ids)), one_core)
            yield
        finally:
            sys.setswitchinterval(interval)
            _at_hand.clear()
            _begun.clear()


def expect(ids: Iterable[str]) -> None:
    """The check now knows what it needs. Those proofs get every core, in place of the guesses."""
    for entries, all_cores in _at_hand:
        with suppress(*_FAULTS):
            cases = _cases(entries, ids)
            if not all(case in _begun and _begun[case].done() for case in cases):
                _stop_guessing()
                _begin(cases, all_cores)


def ruling(case: str) -> judging.Ruling | None:
    """The kernel's verdict on this very case, if it has been reached already or is about to be."""
    found = _begun[case].result() if case in _begun else None
    return found if found and found.verdict else None


def _stop_guessing() -> None:
    """Forget the cases that still wait, and let those under way finish."""
    for case, future in list(_begun.items()):
        if future.cancel():
            del _begun[case]
    wait(_begun.values())


def _begin(cases: Iterable[str], pool: Executor) -> None:
    for case in cases:
        if case not in _begun:
            _begun[case] = pool.submit(judging.ruling, case, _SECONDS)


def _cases(entries: Mapping[str, Entry], ids: Iterable[str]) -> list[str]:
    certified = [entries[id] for id in ids if "certificate" in entries.get(id, ())]
    return [case_of(entry, {id: entries[id] for id in entry["cites"]}) for entry in certified]


def _likely(entries: Mapping[str, Entry], ids: Sequence[str]) -> list[str]:
    """Each after the lemmas that it cites, as a check asks for them."""
    cites = {id: entry["cites"] for id, entry in entries.items() if "certificate" in entry}
    needs: dict[str, list[str]] = {}
    for id in TopologicalSorter(cites).static_order():
        lemmas = [lemma for source in cites.get(id, ()) for lemma in needs[source]]
        needs[id] = list(dict.fromkeys([*lemmas, id])) if id in cites else []
    repairs = [f"{id}.repair" for id in ids]
    users = [id for id in needs if any(repair in needs[id] for repair in repairs)]
    return list(dict.fromkeys(n for id in (*ids, *repairs, *users) for n in needs.get(id, ())))
