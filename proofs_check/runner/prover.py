"""Deciding a statement, or several claims."""

from __future__ import annotations

from collections.abc import Iterable

from grids import InputError
from proofs_check.claims import Claim, Math
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results
from proofs_check.readers import intake
from proofs_check.runner import stored
from proofs_check.runner.session import Session
from proofs_check.runner.stored import File


def prove(
    statement: Math | Claim,
    *,
    given: Iterable[Math] = (),
    integer: Iterable[Math] = (),
    fixed: Iterable[Math] = (),
    eventually: Math | None = None,
    timeout: float = 10.0,
    proofs: File | None = None,
) -> Result:
    """Decide a statement, or a Claim with its steps, within `timeout` seconds.

    The file `proofs` keeps its certificate for the next call, beside those of other claims.

    >>> prove("log(1+x) <= x", given=["x > -1"]).verdict
    'proved'
    """
    if not isinstance(statement, Claim):
        statement = Claim(
            stored.UNNAMED,
            statement,
            given=intake.listed(given),
            integer=intake.listed(integer),
            fixed=intake.listed(fixed),
            eventually=eventually,
        )
    elif given or integer or fixed or eventually is not None:
        raise InputError(
            "a Claim carries its own hypotheses; drop given=, integer=, fixed= and eventually="
        )
    return _decided([statement], timeout, None, proofs, whole=False).claims[0]


def prove_all(
    claims: Iterable[Claim],
    *,
    timeout: float = 10.0,
    progress: Progress | None = None,
    proofs: File | None = None,
) -> Results:
    """Decide the claims and their repairs, on all cores, with `timeout` seconds for each.

    Certificates are taken from the file `proofs` where they still fit, and checked like new ones.
    The file is then rewritten to hold the certificates of these claims, and no others.
    """
    return _decided(list(claims), timeout, progress, proofs, whole=True)


def _decided(
    wanted: list[Claim], timeout: float, progress: Progress | None, proofs: File | None, whole: bool
) -> Results:
    session = Session(timeout, [proofs])
    with stored.keeping(proofs, session.decided, whole=whole):
        session.decide(wanted, progress)
    return Results(tuple(map(session.result, wanted)))
