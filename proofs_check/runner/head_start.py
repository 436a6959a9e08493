"""Keeps the kernel busy while a paper loads, on the stored proofs that are likely to be asked for.

A ruling is kept under the whole text of its case, so a wrong guess costs time and nothing else.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

from proofs_check.kernel.verdicts import Entry
from proofs_check.runner import judging, workers
from proofs_check.runner.obligations import case_of

_SECONDS = 5.0
_MALFORMED = (ValueError, LookupError, TypeError, AttributeError, RecursionError)
_begun: dict[str, Future[judging.Ruling]] = {}


@contextmanager
def given(proofs: Path, ids: Sequence[str]) -> Iterator[None]:
    """Within the block, check these claims' proofs, and then those that cite their repairs."""
    interval = sys.getswitchinterval()
    with workers.pool(1) as pool:
        try:
            # Or the thread that feeds the kernel would spend its time waiting for the interpreter.
            sys.setswitchinterval(interval / 50)
            # Whatever is wrong with the file, the check itself will meet it and deal with it.
            with suppress(OSError, *_MALFORMED):
                stored = json.loads(proofs.read_bytes())
                entries = {entry["id"]: entry for entry in stored["assumptions"] + stored["claims"]}
                for id in _likely(entries, ids):
                    case = case_of(
                        entries[id], {cited: entries[cited] for cited in entries[id]["cites"]}
                    )
                    _begun[case] = pool.submit(judging.ruling, case, _SECONDS)
            yield
        finally:
            sys.setswitchinterval(interval)
            _begun.clear()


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


def ruling(case: str) -> judging.Ruling | None:
    """The kernel's verdict on this very case, if it has been reached already or is about to be."""
    future = _begun.get(case)
    if future is None or future.cancel():
        # The check has caught up, and needs the cores itself.
        wait([other for other in list(_begun.values()) if not other.cancel()])
        return None
    found = future.result()
    return found if found.verdict else None
