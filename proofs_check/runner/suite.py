"""A file of claims, run against the verdicts that it expects."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from proofs_check.claims.results import Result, Results, Verdict
from proofs_check.readers.claims_file import read_claims
from proofs_check.runner.prover import prove_all


@dataclass(frozen=True)
class Suite:
    """A claims file's results, and the verdict that the file expects for each id."""

    results: Results
    expected: Mapping[str, Verdict]

    @property
    def unexpected(self) -> tuple[Result, ...]:
        return tuple(r for r in self.results if r.verdict != self.expected[r.id])

    @property
    def passed(self) -> bool:
        return not self.unexpected

    def to_json(self) -> dict[str, Any]:
        data = self.results.to_json()
        data["claims"] = [{**c, "expect": self.expected[c["id"]]} for c in data["claims"]]
        return data | {"passed": self.passed}

    def __str__(self) -> str:
        total = len(self.results)
        lines = [f"{r.id}: expected {self.expected[r.id]}, but {r}" for r in self.unexpected]
        return "\n".join([*lines, f"{total - len(lines)} of {total} as expected"])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def prove_file(
    path: str | os.PathLike[str],
    *,
    timeout: float = 10.0,
    progress: Callable[[int, int, str], None] | None = None,
    proofs: str | os.PathLike[str] | None = None,
) -> Suite:
    """Decide every claim of a file, with `timeout` seconds for each; `proofs` as in `prove_all`."""
    entries = read_claims(path)
    results = prove_all(
        [entry.claim for entry in entries], timeout=timeout, progress=progress, proofs=proofs
    )
    return Suite(results, {entry.claim.id: entry.expect for entry in entries})
