"""Statements as tests. A failure shows the verdict and its witness."""

import os
import warnings
from collections.abc import Callable, Sequence

from proofs_check.claims import Claim
from proofs_check.claims.notes import Note
from proofs_check.claims.results import Result, Verdict
from proofs_check.readers.files.documents import Entry
from proofs_check.readers.files.papers import read_document
from proofs_check.runner.prover import prove
from proofs_check.runner.suite import as_expected, surprise


def assert_proved(
    statement: str | Claim,
    *,
    given: Sequence[str] = (),
    integer: Sequence[str] = (),
    fixed: Sequence[str] = (),
    eventually: str | None = None,
    timeout: float = 10.0,
    proofs: str | os.PathLike[str] | None = None,
) -> Result:
    """Fail unless the statement is proved. The arguments are those of `prove`."""
    __tracebackhide__ = True
    result = prove(
        statement,
        given=given,
        integer=integer,
        fixed=fixed,
        eventually=eventually,
        timeout=timeout,
        proofs=proofs,
    )
    return assert_verdict(result, "proved")


def assert_verdict(result: Result, expect: Verdict) -> Result:
    """Fail unless the verdict is `expect`: `assert_verdict(prove("x < x^2"), "refuted")`."""
    __tracebackhide__ = True
    if result.verdict != expect:
        raise AssertionError(_failure(result, expect))
    return result


def _failure(result: Result, expect: Verdict) -> str:
    return f"{result.file}:{result.line}: " * bool(result.line) + surprise(result, expect)


def assert_entry(
    entry: Entry | Note, timeout: float, proofs: str | os.PathLike[str] | None
) -> Result:
    """One test of a file: a claim, or a mark that could not be read."""
    __tracebackhide__ = True
    if isinstance(entry, Note):
        raise AssertionError(entry.told("error"))
    result = prove(entry.claim, timeout=timeout, proofs=proofs)
    if not as_expected(result, entry.expect):
        raise AssertionError(_failure(result, entry.expect))
    return result


def name_of(entry: Entry | Note) -> str:
    return entry.claim.id if isinstance(entry, Entry) else entry.id or f"line-{entry.line}"


def claim_tests(
    path: str | os.PathLike[str],
    *,
    timeout: float = 10.0,
    proofs: str | os.PathLike[str] | None = None,
) -> Callable[..., None]:
    """A pytest test for each claim of a file: `test_bounds = claim_tests("bounds.toml")`."""
    import pytest

    def test(entry: Entry | Note) -> None:
        __tracebackhide__ = True
        assert_entry(entry, timeout, proofs)

    document = read_document(path)
    for note in document.warnings:
        warnings.warn(pytest.PytestWarning(f"{note.file}:{note.line}: {note.text}"), stacklevel=2)
    entries: list[Entry | Note] = [*document.entries, *document.errors]
    return pytest.mark.parametrize("entry", entries, ids=list(map(name_of, entries)))(test)
