"""The check of the paper as text: one screen for it all, or each claim in full."""

from collections.abc import Iterator

from proofs_check.claims import Claim
from proofs_check.report import text
from proofs_check.report.description import Describer, assignments
from proofs_check.report.findings import FALSE, MEANINGS, SOUND, Finding, findings
from proofs_check.report.lines import counted
from proofs_check.results import Results
from proofs_check.typeset import plain
from proofs_check.typeset.notation import Notation
from proofs_check.typeset.symbols import prose

_ERRORS = (*FALSE, "not-reproduced")


def overview(results: Results, width: int) -> Iterator[str]:
    """The errors first: a line for each false statement, and then the ids by verdict."""
    found = findings(results)
    steps = [finding for finding in found if finding.step_of]
    for verdict in MEANINGS:
        heading = verdict.replace("not-", "not ").capitalize()
        stated = [f for f in found if f.result.verdict == verdict and not f.step_of]
        if stated and verdict in FALSE:
            yield f"{heading} as printed ({len(stated)}):"
            yield from _errors(stated, width)
        elif stated:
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
        witness, room = _witness(finding), max(width - len(start), 20)
        if len(witness) > room:
            witness = witness[: room - 2].rsplit(", ", 1)[0] + " …"
        yield (start + witness).rstrip()


def _witness(finding: Finding) -> str:
    if not finding.result.witness or not isinstance(finding.claim, Claim):
        return prose(finding.result.detail)
    rows = assignments(finding.result.witness, Notation(finding.claim.define, plain=True))
    is_family = (finding.result.certificate or {}).get("growth")
    return ("along " if is_family else "at ") + ", ".join(map(plain.formula, rows))


def listing(results: Results) -> Iterator[str]:
    """A line for each claim and step, the errors first."""
    found = sorted(findings(results), key=lambda finding: finding.result.verdict not in _ERRORS)
    widest = max(len(finding.claim.id) for finding in found)
    for finding in found:
        yield f"{finding.result.verdict:<15} {finding.claim.id:<{widest}}  {finding.claim.where}"


def in_full(results: Results, later: Results, width: int) -> Iterator[str]:
    """Each of `results`. `later` holds the verdicts of the results that used them."""
    describer = Describer(Results((*results, *later)), plain=True)
    for index, finding in enumerate(findings(results)):
        claim = finding.claim
        yield "\n" * bool(index) + f"{claim.id}: {finding.result.verdict}"
        yield text.wrapped(
            prose(". ".join(filter(None, [claim.where, claim.says]))), width, "  ", 2
        )
        yield ""
        yield from text.fields(describer.in_full(finding), width)
