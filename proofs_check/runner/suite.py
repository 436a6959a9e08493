"""A file of claims, run against the verdicts that it expects."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from grids.files import Files
from proofs_check.claims.notes import Note, without_marks
from proofs_check.claims.results import Result, Results, Verdict
from proofs_check.readers.files.papers import read_document
from proofs_check.runner.prover import prove_all


def as_expected(result: Result, expect: Verdict) -> bool:
    """Whether it has the verdict, and its repair, if any, stands."""
    return result.verdict == expect and (result.repair is None or bool(result.repair))


def surprise(result: Result, expect: Verdict) -> str:
    wanted = "its repair to stand" if result.verdict == expect else expect
    return f"expected {wanted}, but {result}"


@dataclass(frozen=True)
class Suite:
    """A file's results, and the verdict that the file expects for each id. True if `passed`."""

    results: Results
    expected: Mapping[str, Verdict]
    #: Of a LaTeX source: the links taken on trust, and the marks that could not be read.
    trusted: tuple[Note, ...] = ()
    errors: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()
    #: How many of its displays carry no mark, and so were not checked.
    unmarked: int = 0

    @property
    def unexpected(self) -> tuple[Result, ...]:
        return tuple(r for r in self.results if not as_expected(r, self.expected[r.id]))

    @property
    def passed(self) -> bool:
        return not self.unexpected and not self.errors

    def __bool__(self) -> bool:
        return self.passed

    def to_json(self) -> dict[str, Any]:
        data = self.results.to_json()
        data["claims"] = [{**c, "expect": self.expected[c["id"]]} for c in data["claims"]]
        for key in ("trusted", "errors", "warnings"):
            data[key] = [note.to_json() for note in getattr(self, key)]
        return data | {"unmarked": self.unmarked, "passed": self.passed}

    @property
    def summary(self) -> str:
        total = len(self.results)
        rest = {"taken on trust": len(self.trusted), "not read": len(self.errors)}
        counts = "".join(f"; {count} {what}" for what, count in rest.items() if count)
        counts += f"; {without_marks(self.unmarked)}" * bool(self.unmarked)
        return f"{total - len(self.unexpected)} of {total} as expected{counts}"

    def __str__(self) -> str:
        lines = [f"{r.id}: {surprise(r, self.expected[r.id])}" for r in self.unexpected]
        return "\n".join([*lines, *(note.told("error") for note in self.errors), self.summary])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def prove_file(
    path: Files,
    *,
    timeout: float = 10.0,
    progress: Callable[[int, int, str], None] | None = None,
    proofs: str | os.PathLike[str] | None = None,
) -> Suite:
    """Decide a claims file or a marked LaTeX source, or a list of them as one.

    Each claim gets `timeout` seconds. `proofs` is as in `prove_all`.
    """
    document = read_document(path)
    claims = [entry.claim for entry in document.entries]
    results = prove_all(claims, timeout=timeout, progress=progress, proofs=proofs)
    expected = {entry.claim.id: entry.expect for entry in document.entries}
    trusted, errors, warnings = map(tuple, (document.trusted, document.errors, document.warnings))
    return Suite(results, expected, trusted, errors, warnings, document.unmarked)
