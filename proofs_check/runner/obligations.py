"""What the kernel must confirm for a saved verdict to mean what the file shows."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from grids import InputError
from proofs_check.claims.results import Verdict
from proofs_check.kernel.lemmas import Rejected, require
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.terms import TooLarge
from proofs_check.kernel.verdicts import STATED, Entry, qualified
from proofs_check.runner.judging import PROPOSED

#: The verdicts that make no promise a certificate could keep.
_UNCERTIFIED = ("tested", "not-reproduced", "undecided")


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _are_texts(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(map(_is_text, value))


def _is_point(value: Any) -> bool:
    return isinstance(value, Mapping) and _are_texts([*value, *value.values()])


#: A text where a list belongs would be read letter by letter, and an object by its keys alone.
_FORMS: tuple[tuple[Sequence[str], str, Callable[[Any], bool]], ...] = (
    (("id", "statement"), "a text", _is_text),
    (("given", "integer", "fixed", "define"), "a list of texts", _are_texts),
    (("eventually", "constant", "threshold"), "a text or null", lambda v: v is None or _is_text(v)),
    (("witness",), "null or an object of texts", lambda v: v is None or _is_point(v)),
)


class Obligation(NamedTuple):
    """One certificate with the lemmas that it cites, as JSON, and the verdict that it must earn."""

    case: str
    cites: frozenset[str]
    verdict: str


def stated(entry: Any) -> dict[str, Any]:
    """What an entry claims, once each key has the form in which it is shown."""
    require(isinstance(entry, Mapping), "an entry is not an object")
    for keys, form, fits in _FORMS:
        for key in keys:
            require(fits(entry.get(key)), f"its `{key}` is not {form}")
    return _statement(entry)


def _statement(entry: Entry) -> dict[str, Any]:
    values = {key: entry.get(key) for key in STATED}
    return {key: list(v) if isinstance(v, tuple) else v for key, v in values.items()}


def case_of(entry: Entry, lemmas: Mapping[str, Entry]) -> str:
    """All that the kernel is shown of an entry, and of the lemmas that it may cite, as JSON."""
    certificate = {k: v for k, v in entry["certificate"].items() if k != "lemmas"}
    own = _statement(entry) | {"witness": entry.get("witness"), "certificate": certificate}
    return json.dumps([own, {id: _statement(lemmas[id]) for id in sorted(lemmas)}])


def _ids(entry: Entry, key: str) -> Sequence[str]:
    require(_are_texts(entry.get(key)), f"its `{key}` is not a list of ids")
    return list(entry[key])


def is_certified(claim: Any) -> bool:
    """Whether the verdict is one of the kernel's. No other may show what only the kernel finds."""
    require(isinstance(claim, Mapping), "it is not an object")
    verdict, known = claim.get("verdict"), get_args(Verdict)
    require(verdict in known, f"its verdict {verdict!r:.40} is not one of {', '.join(known)}")
    if verdict not in _UNCERTIFIED:
        return True
    for key in PROPOSED:
        require(claim.get(key) is None, f"it is {verdict}, and so can have no {key}")
    return False


def _check_assumption(entry: Entry) -> None:
    """An assumption is shown as its statement, hypotheses and definitions, so it has no more."""
    name = f"the assumption {entry['id']}"
    for key in ("constant", "threshold", "eventually", "witness", "fixed", "cites"):
        require(entry.get(key) in (None, [], ()), f"{name} has `{key}`, which none may have")
    try:
        require(not Statement.read(entry).is_order, f"{name} has <~, which none may have")
    except (InputError, TooLarge) as error:
        raise Rejected(f"{name} cannot be read: {error}") from None


class Ledger:
    """The entries of one file. An id that is cited means one statement throughout."""

    def __init__(self, claims: Sequence[Any], assumptions: Any) -> None:
        self._entries: dict[str, list[Entry]] = {}
        self._listed = list(assumptions) if isinstance(assumptions, list) else []
        for entry in (*claims, *self._listed):
            if isinstance(entry, Mapping) and isinstance(entry.get("id"), str):
                self._entries.setdefault(entry["id"], []).append(entry)
        #: The statement of each lemma and assumption met so far.
        self.cited: dict[str, Entry] = {}

    def obligations(self, claim: Entry) -> Iterator[tuple[str, Obligation]]:
        """One for each certificate, with a label. A lemma cites only earlier ones: no circle."""
        require(isinstance(claim.get("certificate"), Mapping), "it has no certificate")
        certificate = claim["certificate"]
        lemmas = certificate["lemmas"] if "lemmas" in certificate else self._gathered(claim)
        require(isinstance(lemmas, list | tuple), "its `lemmas` is not a list")
        rests_on: dict[str, set[str]] = {}

        def assumptions_of(entry: Entry) -> set[str]:
            for id in _ids(entry, "cites"):
                require(id in rests_on, f"{entry['id']} cites {id}, which is not stated before it")
            return {a for id in entry["cites"] for a in rests_on[id]}

        for lemma in lemmas:
            id = self._admit(lemma)
            require(id not in rests_on, f"the lemma {id} stands twice")
            if lemma.get("certificate") is None:
                _check_assumption(lemma)
                rests_on[id] = {id}
            else:
                rests_on[id] = assumptions_of(lemma)
                yield f"lemma {id}: ", self._obligation(lemma, "proved")
        stated(claim)
        assumed = sorted(assumptions_of(claim))
        names = ", ".join(assumed) or "nothing"
        require(sorted(_ids(claim, "rests_on")) == assumed, f"it rests on {names}")
        bare = "proved" if claim["verdict"] == "conditional" else claim["verdict"]
        fits = qualified(bare, assumed) == claim["verdict"]
        require(fits, "the verdict does not fit its assumptions")
        yield "", self._obligation(claim, bare)

    def _admit(self, lemma: Any) -> str:
        statement = stated(lemma)
        id = statement["id"]
        others = [self.cited.setdefault(id, statement), *map(_statement, self._entries.get(id, ()))]
        require(all(other == statement for other in others), f"{id} has two statements")
        return str(id)

    def _gathered(self, claim: Entry) -> list[Entry]:
        """The lemmas of a certificate that lists none: in a file of proofs they are entries."""
        found: dict[str, Entry] = {}

        def visit(entry: Entry, path: tuple[str, ...]) -> None:
            for id in _ids(entry, "cites"):
                require(id not in path, f"the proof of {id} runs in a circle")
                require(id in self._entries, f"{id} is cited, and the file does not state it")
                if id not in found:
                    lemma = self._entries[id][0]
                    if lemma.get("certificate") is not None:
                        visit(lemma, (*path, id))
                    else:
                        listed = any(lemma is assumption for assumption in self._listed)
                        require(listed, f"{id} is cited, and has no certificate")
                    found[id] = lemma

        visit(claim, ())
        return list(found.values())

    def _obligation(self, entry: Entry, verdict: str) -> Obligation:
        require(isinstance(entry["certificate"], Mapping), "a certificate is not an object")
        cited = {id: self.cited[id] for id in entry["cites"]}
        return Obligation(case_of(entry, cited), frozenset(cited), verdict)
