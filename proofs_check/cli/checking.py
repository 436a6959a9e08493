"""The work of `check`, apart from its command so that the kernel can start before this loads."""

from collections.abc import Sequence
from typing import Any

from proofs_check import check
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.cli import output, verdicts
from proofs_check.report import screen
from proofs_check.report.findings import FALSE, affected, findings, used_by
from proofs_check.runner import comparison
from proofs_check.runner.audit import check_claims
from proofs_check.runner.saved import read_results


def show(
    ids: Sequence[str],
    *,
    against: str | None,
    each: bool,
    timeout: float | None,
    afresh: bool,
    as_json: bool,
) -> bool:
    """Check and print, and say whether a verdict differs from the run `against`."""
    saved = None if against is None else read_results(against)
    if saved is not None:
        comparison.verdicts(saved)  # refuses a malformed file before the long run
    with verdicts.progress("checking claims and lemmas:") as advance:
        results = check(ids, progress=advance, afresh=afresh, timeout=timeout)
    # `check` has loaded the paper by now, with its workers already under way.
    from proofs_check.paper.contents import PAPER

    changes = None if saved is None else comparison.compare(results, saved, partial=bool(ids))
    if as_json:
        compared = {} if changes is None else {"against": changes.to_json()}
        output.print_json(_json(PAPER, results) | compared)
    else:
        if each:
            verdicts.show(*screen.listing(PAPER, results))
        elif ids:
            later = _later(PAPER, results, afresh, timeout)
            verdicts.show(*screen.in_full(PAPER, results, later, verdicts.width()))
        else:
            verdicts.show(*screen.overview(PAPER, results, verdicts.width()))
        if changes is not None:
            verdicts.show("", str(changes))
    return changes is not None and not changes.same


def _later(paper: Paper, results: Results, afresh: bool, timeout: float | None) -> Results:
    """The results that used a refuted claim, checked to see whether they still stand."""
    ids = affected(paper, results)
    with verdicts.progress("checking the results that used it:") as advance:
        stored = () if afresh else (paper.proofs,)
        return check_claims(
            paper.selected(ids), progress=advance, stored=stored, timeout=timeout, evidence=False
        )


def _json(paper: Paper, results: Results) -> dict[str, Any]:
    data = results.to_json()
    false = {result.id for result in results if result.verdict in FALSE}
    errata = {id: e for e in paper.corrigendum.errata for id in e.claims if id in false}
    for entry, finding in zip(data["claims"], findings(paper, results), strict=True):
        claim = finding.claim
        entry |= {"where": claim.where, "says": claim.says, "reading": claim.reading}
        entry |= {"step_of": finding.step_of or None, "used_by": used_by(paper, claim.id)}
        erratum = errata.get(claim.id)
        entry |= {"ours": finding.ours, "rank": erratum and erratum.rank}
        entry |= {"cause": erratum and erratum.claims[0]}
    return data
