"""A paper's corrigendum, held against the verdicts: only what they bear out is shown."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from proofs_check.claims.errata import Erratum, Rank, Remark
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results, with_repairs
from proofs_check.report.findings import FALSE, SOUND, Finding, of_paper

RANKS: Mapping[Rank, str] = {
    "result": "changes a result",
    "statement": "needs a statement mended",
    "misprint": "is a misprint or a slip, and changes no result",
    "rounding": "is a rounding, and changes no result",
}


@dataclass(frozen=True)
class Entry:
    """An erratum, with the false claims that bear it out."""

    erratum: Erratum
    findings: tuple[Finding, ...]


def entries(paper: Paper, results: Results, *ranks: Rank) -> list[Entry]:
    """The errata of these ranks, or of all, worst first.

    One is shown if its chief claim came out false, and its repairs and `holds` stand.
    """
    false = {f.claim.id: f for f in _false(paper, results)}
    verdicts = _verdicts(results)
    whole = all(claim.id in verdicts for claim in paper.claims)
    kept = []
    for erratum in paper.corrigendum.errata:
        found = tuple(false[id] for id in erratum.claims if id in false)
        repairs = [f.result.repair.id for f in found if f.result.repair is not None]
        mended = all(verdicts.get(id) in SOUND for id in (*repairs, *erratum.holds))
        if mended and (erratum.claims[0] in false if erratum.claims else whole):
            kept.append(Entry(erratum, found))
    return [entry for rank in ranks or RANKS for entry in kept if entry.erratum.rank == rank]


def unranked(paper: Paper, results: Results) -> list[Finding]:
    """The false claims that no erratum speaks of, the statements before the steps."""
    ranked = {f.claim.id for entry in entries(paper, results) for f in entry.findings}
    rest = [f for f in _false(paper, results) if f.claim.id not in ranked]
    return sorted(rest, key=lambda finding: bool(finding.step_of))


def borne_out(remarks: Iterable[Remark], results: Results) -> list[str]:
    """The text of each remark whose claims came out as it supposes."""
    verdicts = _verdicts(results)
    return [
        remark.text
        for remark in remarks
        if all(verdicts.get(id) in SOUND for id in remark.holds)
        and all(verdicts.get(id) in FALSE for id in remark.fails)
    ]


def _verdicts(results: Results) -> dict[str, str]:
    return {result.id: result.verdict for result in with_repairs(results)}


def _false(paper: Paper, results: Results) -> list[Finding]:
    return [f for f in of_paper(paper, results) if f.result.verdict in FALSE]
