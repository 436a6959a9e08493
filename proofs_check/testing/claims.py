"""Statements as tests. A failure shows the verdict and its witness."""

import os
from collections.abc import Callable, Sequence

from proofs_check.claims import Claim
from proofs_check.claims.results import Result, Verdict
from proofs_check.readers.claims_file import Entry, read_claims
from proofs_check.runner.prover import prove


def assert_proved(
    statement: str | Claim,
    *,
    given: Sequence[str] = (),
    integer: Sequence[str] = (),
    fixed: Sequence[str] = (),
    timeout: float = 10.0,
    proofs: str | os.PathLike[str] | None = None,
) -> Result:
    """Fail unless the statement is proved. The arguments are those of `prove`."""
    __tracebackhide__ = True
    result = prove(
        statement, given=given, integer=integer, fixed=fixed, timeout=timeout, proofs=proofs
    )
    return assert_verdict(result, "proved")


def assert_verdict(result: Result, expect: Verdict) -> Result:
    """Fail unless the verdict is `expect`: `assert_verdict(prove("x < x^2"), "refuted")`."""
    __tracebackhide__ = True
    if result.verdict != expect:
        raise AssertionError(f"expected {expect}, but {result}")
    return result


def claim_tests(
    path: str | os.PathLike[str],
    *,
    timeout: float = 10.0,
    proofs: str | os.PathLike[str] | None = None,
) -> Callable[..., None]:
    """A pytest test for each claim of a file: `test_bounds = claim_tests("bounds.toml")`."""
    import pytest

    def test(entry: Entry) -> None:
        __tracebackhide__ = True
        assert_verdict(prove(entry.claim, timeout=timeout, proofs=proofs), entry.expect)

    entries = read_claims(path)
    return pytest.mark.parametrize("entry", entries, ids=[e.claim.id for e in entries])(test)
