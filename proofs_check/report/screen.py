"""The check of the paper as text: one screen for it all, or each claim in full."""

import textwrap
from collections.abc import Iterator

from proofs_check.claims import Claim
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report import text
from proofs_check.report.description import Describer, assignments
from proofs_check.report.findings import FALSE, MEANINGS, SOUND, Finding, findings
from proofs_check.report.lines import counted
from proofs_check.typeset import plain
from proofs_check.typeset.notation import Notation
from proofs_check.typeset.symbols import prose

_ERRORS = (*FALSE, "not-reproduced")


def overview(paper: Paper, results: Results, width: int) -> Iterator[str]:
    """The errors first: a line for each false statement, and then the ids by verdict."""
    found = findings(paper, results)
    steps = [finding for finding in found if finding.step_of]
    for verdict in FALSE:
        if stated := [f for f in found if f.result.verdict == verdict and not f.step_of]:
            yield f"{verdict.capitalize()} as printed ({len(stated)}):"
            yield from _errors(stated, width)
    for verdict in MEANINGS:
        heading = verdict.replace("not-", "not ").capitalize()
        stated = [f for f in found if f.result.verdict == verdict and not f.step_of]
        if stated and verdict not in FALSE:
            yield _ids(heading, stated, width)
        doubted = [f for f in steps if f.result.verdict == verdict and verdict not in SOUND]
        if doubted:
            yield _ids(f"{heading} steps of the paper's proofs", doubted, width)
    sound = sum(finding.result.verdict in SOUND for finding in steps)
    yield ""
    yield f"Of {counted(len(steps), 'step')} checked in the paper's proofs, {sound} hold."
    yield text.wrapped(
        "`batched-bounds check ID` shows one in full: statement, witness, proof and repair.", width
    )


def _ids(heading: str, found: list[Finding], width: int) -> str:
    names = ", ".join(finding.claim.id for finding in found)
    return text.wrapped(f"{heading} ({len(found)}): {names}", width, indent=2)


def _errors(found: list[Finding], width: int) -> Iterator[str]:
    ids = [finding.claim.id for finding in found]
    repairs = [f"repair {r.verdict}" if (r := f.result.repair) else "no repair" for f in found]
    for id, repair, finding in zip(ids, repairs, found, strict=True):
        start = f"  {id:<{max(map(len, ids))}}  {repair:<{max(map(len, repairs))}}  "
        yield start + _witness(finding, max(width - len(start), 20))


def _witness(finding: Finding, room: int) -> str:
    """As many of the witness's values as fit. A value is never cut short."""
    result = finding.result
    if not result.witness or not isinstance(finding.claim, Claim):
        return textwrap.shorten(prose(result.detail), room, placeholder=" …")
    opening = "along " if (result.certificate or {}).get("growth") else "at "
    kept: list[str] = []
    for row in assignments(result.witness, Notation(finding.claim.define, plain=True)):
        if len(opening + ", ".join([*kept, plain.formula(row), "…"])) <= room:
            kept.append(plain.formula(row))
    return opening + ", ".join(kept + ["…"] * (len(kept) < len(result.witness)))


def listing(paper: Paper, results: Results) -> Iterator[str]:
    """A line for each claim and step, the errors first."""
    found = sorted(
        findings(paper, results), key=lambda finding: finding.result.verdict not in _ERRORS
    )
    widest = max(len(finding.claim.id) for finding in found)
    for finding in found:
        yield f"{finding.result.verdict:<15} {finding.claim.id:<{widest}}  {finding.claim.where}"


def in_full(paper: Paper, results: Results, later: Results, width: int) -> Iterator[str]:
    """Each of `results`. `later` holds the verdicts of the results that used them."""
    describer = Describer(paper, Results((*results, *later)), plain=True)
    for index, finding in enumerate(findings(paper, results)):
        claim = finding.claim
        yield "\n" * bool(index) + f"{claim.id}: {finding.result.verdict}"
        yield text.wrapped(
            prose(". ".join(filter(None, [claim.where, claim.says]))), width, "  ", 2
        )
        yield ""
        yield from text.fields(describer.in_full(finding), width)
