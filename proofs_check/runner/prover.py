"""Deciding a statement, or several claims."""

from __future__ import annotations

from collections.abc import Iterable

from grids import InputError
from proofs_check.claims import Claim, Math
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results
from proofs_check.readers import intake
from proofs_check.runner.session import Session


def prove(
    statement: Math | Claim,
    *,
    given: Iterable[Math] = (),
    integer: Iterable[Math] = (),
    fixed: Iterable[Math] = (),
    eventually: Math | None = None,
    timeout: float = 10.0,
) -> Result:
    """Decide a statement, or a Claim with its steps, within `timeout` seconds.

    >>> prove("log(1+x) <= x", given=["x > -1"]).verdict
    'proved'
    """
    if not isinstance(statement, Claim):
        statement = Claim(
            "statement",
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
    return prove_all([statement], timeout=timeout).claims[0]


def prove_all(
    claims: Iterable[Claim], *, timeout: float = 10.0, progress: Progress | None = None
) -> Results:
    """Decide the claims and their repairs, on all cores, with `timeout` seconds for each."""
    wanted = list(claims)
    session = Session(timeout)
    session.decide(wanted, progress)
    return Results(tuple(map(session.result, wanted)))
