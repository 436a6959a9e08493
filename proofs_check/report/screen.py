"""The check of the paper as text: one screen for it all, or each claim in full."""

from collections.abc import Iterator

from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report import ranking, text
from proofs_check.report.description import Describer
from proofs_check.report.findings import FALSE, Finding, counts, findings, of_paper, told
from proofs_check.report.lines import counted, sentence
from proofs_check.typeset.symbols import prose

_ERRORS = (*FALSE, "not-reproduced")
_TRUSTING = "*"


def overview(paper: Paper, results: Results, width: int) -> Iterator[str]:
    """The places in the paper and what is wrong there, worst first, and then the counts."""
    lines = list(_errors(paper, results))
    ranked = " The ranking is our judgement." * bool(ranking.entries(paper, results))
    heading = f"Errors in “{paper.title}”, worst first.{ranked}"
    closing = f"Checked {'; '.join(counts(paper, results))}."
    if any(line.endswith(f"{_TRUSTING}]") for line in lines):
        closing += f" {_TRUSTING} and conditional: rests on named assumptions."
    for line in (heading if lines else f"No error was found in “{paper.title}”.", *lines, ""):
        yield text.wrapped(line, width, indent=4)
    yield text.wrapped(closing, width)
    yield text.wrapped(
        "`batched-bounds check ID` shows an [ID] in full; `--list` gives every id.", width
    )


def _errors(paper: Paper, results: Results) -> Iterator[str]:
    for rank in ("result", "statement"):
        entries = ranking.entries(paper, results, rank)
        if entries:
            yield f"{ranking.RANKS[rank].capitalize()}:"
        yield from (_error(e.erratum.where, e.erratum.brief, *e.findings[:1]) for e in entries)
    unranked = ranking.unranked(paper, results)
    if unranked:
        yield "False as printed:"
    yield from (_error(f.claim.where, f.claim.says, f) for f in unranked)
    misprints = ranking.entries(paper, results, "misprint")
    roundings = ranking.entries(paper, results, "rounding")
    if misprints or roundings:
        amounts = ((len(misprints), "misprint"), (len(roundings), "rounding"))
        named = [e for e in (*misprints, *roundings) if e.erratum.brief]
        yield (
            f"Changes no result: {' and '.join(counted(*a) for a in amounts if a[0])}"
            + (", such as:" if named else ".")
        )
        yield from (_error(e.erratum.where, e.erratum.brief, *e.findings[:1]) for e in named)
    failed = [f for f in of_paper(paper, results) if f.result.verdict == "not-reproduced"]
    if failed:
        yield "Not reproduced in our simulations:"
    yield from (_error(f.claim.where, f.claim.says, f) for f in failed)


def _error(where: str, what: str, chief: Finding | None = None) -> str:
    id = f" [{chief.claim.id}{_TRUSTING * bool(chief.result.rests_on)}]" if chief else ""
    return "  " + prose(sentence(": ".join(filter(None, [where, what])))) + id


def listing(paper: Paper, results: Results) -> Iterator[str]:
    """A line for each claim and step, the errors first."""
    found = sorted(
        findings(paper, results), key=lambda f: (f.ours, f.result.verdict not in _ERRORS)
    )
    widest = max(len(finding.claim.id) for finding in found)
    for finding in found:
        claim, result = finding.claim, finding.result
        trusted = counted(len(result.rests_on), "assumption")
        note = " (ours, not the paper's)" * finding.ours + f" (given {trusted})" * bool(
            result.rests_on
        )
        yield f"{result.verdict:<15} {claim.id:<{widest}}  {claim.where}{note}"


def in_full(paper: Paper, results: Results, later: Results, width: int) -> Iterator[str]:
    """Each of `results`. `later` holds the verdicts of the results that used them."""
    describer = Describer(paper, Results((*results, *later)), plain=True)
    for index, finding in enumerate(findings(paper, results)):
        claim = finding.claim
        yield "\n" * bool(index) + f"{claim.id}: {told(finding.result)}"
        yield text.wrapped(
            prose(". ".join(filter(None, [claim.where, claim.says]))), width, "  ", 2
        )
        yield ""
        yield from text.fields(describer.in_full(finding), width)
