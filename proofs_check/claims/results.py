"""What the prover and the paper's check hand back, and its JSON form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from proofs_check.claims.claim import Evidence

Verdict = Literal[
    "proved", "conditional", "refuted", "tested", "not-reproduced", "ill-posed", "undecided"
]


def in_full(entry: Mapping[str, Any]) -> str:
    """An assumption or a lemma on one line, with all that it depends on."""
    given = [*(f"integer({name})" for name in entry["integer"]), *entry["given"]]
    parts = {"": [entry["statement"]], "given ": given, "where ": entry["define"]}
    return "; ".join(word + ", ".join(texts) for word, texts in parts.items() if texts)


@dataclass(frozen=True, kw_only=True)
class Result:
    """A claim with its computed verdict. It is true only if that is `proved` or `conditional`."""

    id: str
    verdict: Verdict
    #: The claim in the statement language. `statement` is None for an empirical claim.
    statement: str | None
    given: tuple[str, ...] = ()
    integer: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()
    define: tuple[str, ...] = ()
    #: The variable that need only be large enough.
    eventually: str | None = None
    #: Exact values that break the statement or leave it undefined; for `<~`, a family.
    witness: Mapping[str, str] | None = None
    #: The C of a proved `<~`.
    constant: str | None = None
    #: From where on a statement with `eventually` is proved.
    threshold: str | None = None
    #: The ids of the assumptions used, directly or through lemmas.
    rests_on: tuple[str, ...] = ()
    #: The ids of the lemmas and assumptions that the certificate cites directly.
    cites: tuple[str, ...] = ()
    #: One sentence: how the sides compare at the witness, or what was left open.
    detail: str = ""
    evidence: Evidence | None = None
    repair: Result | None = None
    #: Where the claim stands, if it came from a file.
    file: str | None = None
    line: int | None = None
    #: Its number in its display if its id is a label, or the label of its row if not.
    other_id: str | None = None
    #: What may have been read otherwise than its author meant.
    warnings: tuple[str, ...] = ()
    certificate: Mapping[str, Any] | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.verdict in ("proved", "conditional")

    def to_json(self) -> dict[str, Any]:
        data = {f.name: getattr(self, f.name) for f in fields(self)}
        data = {k: list(v) if isinstance(v, tuple) else v for k, v in data.items()}
        data["evidence"] = self.evidence and dict(vars(self.evidence))
        data["repair"] = None if self.repair is None else self.repair.to_json()
        return data

    def __str__(self) -> str:
        lines = [*self._setting(), *self._outcome(), *(f"warning: {w}" for w in self.warnings)]
        if self.repair is not None:
            lines += f"repair {self.repair}".split("\n")
        return "\n  ".join([f"{self.verdict}: {self.statement or self.id}", *lines])

    def _setting(self) -> Iterator[str]:
        for word in ("given", "integer", "fixed"):
            if texts := getattr(self, word):
                yield f"{word} {', '.join(texts)}"
        yield from (f"define {text}" for text in self.define)
        if self.eventually:
            yield f"eventually: for all large {self.eventually}"

    def _outcome(self) -> Iterator[str]:
        certificate = self.certificate or {}
        if self.witness:
            index, start = certificate.get("index", "n"), certificate.get("start")
            family = f", for each integer {index} >= {start}" if start else ""
            yield f"witness {', '.join(f'{k} = {v}' for k, v in self.witness.items())}{family}"
        if self.constant:
            yield f"with C = {self.constant}"
        if self.threshold:
            yield f"threshold {self.eventually} >= {self.threshold}"
        lemmas = {lemma["id"]: lemma for lemma in certificate.get("lemmas", ())}
        for id in self.rests_on:
            yield f"rests on {id}" + (f", assumed: {in_full(lemmas[id])}" if id in lemmas else "")
        if self.detail:
            yield self.detail

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def with_repairs(results: Iterable[Result]) -> list[Result]:
    """Each result, and after it its repair if it has one."""
    return [r for result in results for r in (result, result.repair) if r is not None]


@dataclass(frozen=True)
class Results:
    """Several results, in order; index them by id. It is true if there are some, and all are."""

    claims: tuple[Result, ...]
    #: How many marks of the paper could not be read. Any makes it false.
    unread: int = 0

    def __getitem__(self, id: str) -> Result:
        results = with_repairs(self.claims)
        for key in ("id", "other_id"):
            for result in results:
                if getattr(result, key) == id:
                    return result
        raise KeyError(id)

    def __bool__(self) -> bool:
        return bool(self.claims) and not self.unread and all(with_repairs(self.claims))

    def __iter__(self) -> Iterator[Result]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def to_json(self) -> dict[str, Any]:
        return {"format": 1, "claims": [result.to_json() for result in self.claims]}

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n".join(f"{result.verdict:15} {result.id}" for result in self.claims))
