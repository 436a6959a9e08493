"""The results of a check, joined to the claims that they are about and sorted for a reader."""

from collections.abc import Iterable
from dataclasses import dataclass

from proofs_check.claims import Claim, Observation
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Result, Results

SOUND = ("proved", "conditional")
FALSE = ("refuted", "ill-posed")

MEANINGS = {
    "refuted": "An exact witness meets the hypotheses and breaks the statement.",
    "ill-posed": "Undefined somewhere on its domain, or nothing meets its hypotheses.",
    "not-reproduced": "An empirical claim that failed in our experiment, under our reading of it.",
    "undecided": "Neither proved nor refuted within the time allowed.",
    "tested": "No proof, and no counterexample in a stated search or experiment.",
    "conditional": "Proved from named assumptions: textbook results and modelling steps.",
    "proved": "Proved on the whole stated domain.",
}


@dataclass(frozen=True)
class Finding:
    claim: Claim | Observation
    result: Result

    @property
    def step_of(self) -> str:
        """The id of the result whose printed proof has this step; empty for a result itself."""
        return self.claim.step_of if isinstance(self.claim, Claim) else ""


@dataclass(frozen=True)
class Section:
    """One kind of erratum."""

    title: str
    introduction: str
    findings: tuple[Finding, ...]


def findings(paper: Paper, results: Results) -> list[Finding]:
    """Each result with its claim, in the order of `results`."""
    known = paper.everything
    claims = [(known[result.id], result) for result in results]
    return [Finding(c, result) for c, result in claims if isinstance(c, Claim | Observation)]


def errata(paper: Paper, results: Results) -> list[Section]:
    """What did not hold, by kind. A kind with no entry is left out."""
    found = findings(paper, results)
    false = [f for f in found if f.result.verdict in FALSE]
    sections = [
        Section(
            "Statements that do not hold as printed",
            "Each is given with a certified witness, and with the nearest statement that we "
            "found in its place.",
            tuple(f for f in false if not f.step_of),
        ),
        Section(
            "Steps of proofs that are false or do not follow",
            "A step that fails does not refute the result that it serves. Each entry says "
            "whether that result still stands.",
            tuple(f for f in false if f.step_of),
        ),
        Section(
            "Observations that we did not reproduce",
            "The paper leaves parts of its simulations open, so these outcomes depend on our "
            "reading, and another reading may give the paper's.",
            tuple(f for f in found if f.result.verdict == "not-reproduced"),
        ),
    ]
    return [section for section in sections if section.findings]


def used_by(paper: Paper, id: str) -> list[str]:
    """The results whose printed proofs rely on a claim, at any remove, in the paper's order."""
    users, reached, frontier = _users(paper), {id}, [id]
    while frontier:
        later = users.get(frontier.pop(), set()) - reached
        reached |= later
        frontier += later
    results = [c.id for c in paper.claims if isinstance(c, Claim) and not c.step_of]
    return [other for other in results if other in reached and other != id]


def affected(paper: Paper, results: Iterable[Result]) -> list[str]:
    """The results that relied on one of these that is false, and are not among them."""
    verdicts = {result.id: result.verdict for result in results}
    later = [
        user for id, verdict in verdicts.items() if verdict in FALSE for user in used_by(paper, id)
    ]
    return [id for id in dict.fromkeys(later) if id not in verdicts]


def _users(paper: Paper) -> dict[str, set[str]]:
    users: dict[str, set[str]] = {}
    for claim in paper.claims:
        if isinstance(claim, Claim):
            for used in claim.uses:
                users.setdefault(used, set()).add(claim.id)
            if claim.step_of:
                users.setdefault(claim.id, set()).add(claim.step_of)
    return users


def tally(found: Iterable[Finding]) -> dict[str, int]:
    """How many have each verdict, the errors first."""
    verdicts: list[str] = [finding.result.verdict for finding in found]
    return {verdict: verdicts.count(verdict) for verdict in MEANINGS if verdict in verdicts}
