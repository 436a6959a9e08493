"""The results of a check, joined to the claims that they are about and sorted for a reader."""

from collections.abc import Iterable
from dataclasses import dataclass

from proofs_check.claims import Claim, Observation
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Result, Results
from proofs_check.report.lines import counted

SOUND = ("proved", "conditional")
FALSE = ("refuted", "ill-posed")

MEANINGS = {
    "refuted": "An exact witness meets the hypotheses and breaks the statement. If that takes "
    "an assumption, the claim lists it.",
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

    @property
    def ours(self) -> bool:
        """Whether it is the checker's own statement, which is neither an erratum nor counted."""
        return isinstance(self.claim, Claim) and self.claim.ours


def findings(paper: Paper, results: Results) -> list[Finding]:
    """Each result with its claim, in the order of `results`."""
    known = paper.everything
    claims = [(known[result.id], result) for result in results]
    return [Finding(c, result) for c, result in claims if isinstance(c, Claim | Observation)]


def of_paper(paper: Paper, results: Results) -> list[Finding]:
    """The findings on what the paper itself says."""
    return [finding for finding in findings(paper, results) if not finding.ours]


def told(result: Result) -> str:
    """The verdict in words. A refutation that takes something on trust says so."""
    if result.rests_on and result.verdict in FALSE:
        return f"{result.verdict}, given {counted(len(result.rests_on), 'assumption')}"
    return result.verdict


def used_by(paper: Paper, id: str) -> list[str]:
    """The results whose printed proofs rely on a claim, at any remove, in the paper's order."""
    users, reached, frontier = _users(paper), {id}, [id]
    while frontier:
        later = users.get(frontier.pop(), set()) - reached
        reached |= later
        frontier += later
    results = [c.id for c in paper.claims if isinstance(c, Claim) and not (c.step_of or c.ours)]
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


def counts(paper: Paper, results: Results) -> list[str]:
    """How the statements came out, and then the steps of their proofs: a phrase for each."""
    found, phrases = of_paper(paper, results), []
    for noun, steps in (("statement", False), ("proof step", True)):
        verdicts: list[str] = [f.result.verdict for f in found if bool(f.step_of) == steps]
        each = [f"{verdicts.count(v)} {v}" for v in reversed(MEANINGS) if v in verdicts]
        if each:
            phrases.append(f"{counted(len(verdicts), noun)}: {', '.join(each)}")
    return [phrase.replace("not-", "not ") for phrase in phrases]
