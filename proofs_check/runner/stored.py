"""A file of proofs: certificates kept from one run for the next. Nothing in it is believed.

It has the format of saved results, with each lemma written once, as a claim of its own.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
import threading
import uuid
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeAlias

from grids import InputError
from grids.files import MAX_BYTES, read_text
from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.terms import TooLarge
from proofs_check.kernel.verdicts import STATED, Entry
from proofs_check.runner.judging import PROPOSED

File: TypeAlias = str | os.PathLike[str]
#: The id of a statement that was given none.
UNNAMED = "statement"
#: The most work that a run loses if it is killed outright.
SECONDS_BETWEEN_WRITES = 2.0
_ASKED = tuple(key for key in STATED if key not in ("id", *PROPOSED))
_KEPT = (*STATED, "verdict", "witness", "rests_on", "cites", "detail")
_MEND = "name a new file for the proofs, such as claims.proofs.json"
#: How a file of proofs is known, however damaged: by its opening, or by an entry's fingerprint.
#: Saved results have neither.
_MARKED = re.compile(
    r"""\s*(?:[<|=]{7}.*\n)*\{\s*(?:"format":\s*1,\s*"assumptions":\s*\["""
    r"""|"(?:format|assumptions|claims|id)":(?s:.*)"fingerprint":\s*"\w{16}",)"""
)


class Proofs:
    """The entries of a file, found by their statements, so that a claim may be renamed."""

    def __init__(self, path: File) -> None:
        self._entries = _by_question(_text(path), os.fspath(path))

    def fitting(self, entry: Entry, hints: Entry) -> Iterator[Entry]:
        """What was stored for this statement with these steps and hints, its own entry first."""
        stored = self._entries.get(_question(entry)) or [
            found for found in self._entries.get(entry["id"], []) if _means_the_same(found, entry)
        ]
        for found in sorted(stored, key=lambda found: found["id"] != entry["id"]):
            if found.get("fingerprint") == _fingerprint(hints, found.get("detail")):
                yield found
            elif not any(hints.values()) and "fingerprint" not in found:
                yield {**found, "detail": ""}


@lru_cache(maxsize=2)
def _by_question(text: str, path: str) -> Mapping[str, list[Entry]]:
    """Cached, like `_entries`, since pytest comes back to the file for each of its claims."""
    found: dict[str, list[Entry]] = {}
    for entry in _entries(text, path)["claims"]:
        for key in (_question(entry), entry["id"]):
            found.setdefault(key, []).append(entry)
    return found


def _means_the_same(stored: Entry, entry: Entry) -> bool:
    """Whether they differ only in spelling, as by a pair of brackets."""
    try:
        return Statement.read(stored) == Statement.read(entry)
    except (InputError, Rejected, TooLarge, RecursionError, LookupError, TypeError):
        return False


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]


def _question(entry: Entry) -> str:
    return json.dumps([entry.get(key) or None for key in _ASKED])


def _fingerprint(hints: Entry, detail: Any) -> str:
    """Tells when the author's steps have changed, or the sentence that no kernel checks."""
    return _digest({key: hint for key, hint in hints.items() if hint}, detail)


@contextmanager
def keeping(path: File | None, decided: Mapping[str, Entry], *, whole: bool) -> Iterator[None]:
    """Store the certificates that the block puts in `decided`, as it goes and however it ends.

    Other entries stay, unless the run was to be `whole` and came to its end.
    """
    if path is None:
        yield
        return
    Proofs(path)  # refuses a file of another kind before the work is done
    ended, finished = threading.Event(), False

    def keep() -> None:
        kept, last = 0, False
        while not last:
            last = ended.wait(SECONDS_BETWEEN_WRITES)
            # An open claim may only have lost its worker, and so must not cost its old entry.
            found = [entry for entry in list(decided.values()) if entry["verdict"] != "undecided"]
            if not finished and any(entry.get("certificate") for entry in found[kept:]):
                _write(path, found, whole=False, midway=whole)
            kept = len(found)

    # In a thread, which a second Ctrl-C does not reach.
    with ThreadPoolExecutor(1) as thread:
        try:
            thread.submit(keep)  # a fault in writing comes to light again below
            yield
            finished = True
        finally:
            ended.set()
    _write(path, list(decided.values()), whole=whole, midway=False)


def _write(path: File, decided: Sequence[Entry], *, whole: bool, midway: bool) -> None:
    """The file is replaced at one stroke, and is left alone if nothing in it would change."""
    before = _text(path)
    old = _entries(before, os.fspath(path))
    lists = {name: {} for name in old} if whole else _by_id(old)
    answered = set(map(_question, decided))
    for entry in decided:
        id = _own_id(entry) if entry["id"] == UNNAMED else entry["id"]
        lists["assumptions"].pop(id, None)
        former = lists["claims"].pop(id, None)
        # A new mark shifts the ids after it, so this may be the proof of a claim not yet reached.
        if midway and former and _question(former) not in answered:
            lists["claims"][_own_id(former)] = {**former, "id": _own_id(former)}
        if entry["verdict"] == "assumed":
            lists["assumptions"][id] = {key: entry.get(key) for key in STATED}
        elif entry.get("certificate"):
            mark = _fingerprint(entry["hints"], entry["detail"])
            rest = {"id": id, "fingerprint": mark, "certificate": entry["certificate"]}
            lists["claims"][id] = {key: entry.get(key) for key in _KEPT} | rest
    if not whole and before and lists == _by_id(old):
        return
    parts = (
        f'"{name}": [\n' + ",\n\n".join(_laid_out(entries[id]) for id in sorted(entries)) + "\n]"
        for name, entries in lists.items()
    )
    text = '{"format": 1,\n' + ",\n".join(parts) + "}\n"
    if text != before:
        _replace(path, text)


def _own_id(entry: Entry) -> str:
    return f"{entry['id']}-{_digest(_question(entry))[:8]}"


def _by_id(lists: Mapping[str, list[Entry]]) -> dict[str, dict[str, Entry]]:
    return {name: {entry["id"]: entry for entry in entries} for name, entries in lists.items()}


def _laid_out(entry: Entry) -> str:
    """The statement on one line, and each of the proof's main steps on one, for a small diff."""
    head, certificate = dict(entry), entry.get("certificate")
    if not isinstance(certificate, Mapping) or not isinstance(certificate.get("proof"), list):
        return _line({"id": entry["id"]} | head)
    del head["certificate"]
    opening = {key: part for key, part in certificate.items() if key != "proof"}
    opening["proof"] = []
    steps = ",\n".join(f"  {_line(step)}" for step in certificate["proof"])
    first = _line({"id": entry["id"]} | head).removesuffix("}")
    return f'{first},\n "certificate":{_line(opening).removesuffix("]}")}\n{steps}\n ]}}}}'


def _line(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _text(path: File) -> str:
    """The text of the file; none if it is not there yet."""
    name = os.fspath(path)
    if not name.strip() or "\0" in name:
        raise InputError(f"{name!r} cannot name a file; {_MEND}")
    target = Path(os.path.realpath(os.path.expanduser(name)))
    if not os.path.isdir(target.parent):
        raise InputError(f"there is no folder for {name[:200]!r}; make it, or {_MEND}")
    if not os.path.lexists(target):
        return ""
    if not target.is_file():
        raise InputError(f"{name} is not a plain file; {_MEND}")
    try:
        if text := read_text(path):
            return text
    except InputError:
        if not os.access(target, os.R_OK) or target.stat().st_size > MAX_BYTES:
            raise
    return target.read_bytes().decode("utf-8-sig", errors="replace")


@lru_cache(maxsize=2)
def _entries(text: str, path: str) -> Mapping[str, list[Entry]]:
    """Whatever can be read. A file of another kind is refused, as it would be overwritten."""
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        data = {"claims": list(_salvaged(text))}
    keys = set(data) if isinstance(data, dict) else set()
    if "claims" in keys and type(data.get("format")) is int and data["format"] > 1:
        raise InputError(f"{path} has format {data['format']}; this version reads format 1")
    if text.strip() and not (keys <= {"format", "assumptions", "claims"} and _MARKED.match(text)):
        raise InputError(f"{path} is not a file of proofs, and is left as it is; {_MEND}")
    lists: dict[str, list[Entry]] = {"assumptions": [], "claims": []}
    for name, entries in lists.items():
        for entry in data[name] if isinstance(data.get(name), list) else []:
            if isinstance(entry, dict) and isinstance(entry.get("id"), str):
                entries += [entry] if name == "assumptions" or entry.get("certificate") else []
    return lists


def _salvaged(text: str) -> Iterator[Any]:
    """The entries that are whole in a file that is not, as after a conflict in a merge."""
    for start in re.finditer(r'^\{"id":', text, re.MULTILINE):
        with suppress(ValueError, RecursionError):
            yield json.JSONDecoder().raw_decode(text, start.start())[0]


def _replace(path: File, text: str) -> None:
    target = Path(os.path.realpath(os.path.expanduser(path)))
    stage = target.with_name(f".proofs-{uuid.uuid4().hex}")
    try:
        with stage.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, stage)
        stage.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; {_MEND}") from None
    finally:
        with suppress(OSError):
            stage.unlink()
