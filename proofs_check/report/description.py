"""All that is said of one claim: statement, witness, proof, repair and consequences."""

import re
from pathlib import Path

from proofs_check.claims import Assumption, Claim, Observation
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Result, Results
from proofs_check.readers import intake
from proofs_check.report import outline, ranking
from proofs_check.report.findings import FALSE, SOUND, Finding, told, used_by
from proofs_check.report.lines import (
    Field,
    Line,
    Ref,
    Span,
    Verbatim,
    block,
    field,
    line,
    listed,
    sentence,
)
from proofs_check.typeset.boxes import Atom, Row
from proofs_check.typeset.notation import Notation

_OURS = "This statement is ours, not the paper's. It is no erratum, and is not counted."
_UNSPECIFIED = {"free": " is any sequence or function", "quantity": " is fixed by the model"}


class Describer:
    """Describes the claims of one check, for a terminal (`plain`) or for typesetting."""

    def __init__(self, paper: Paper, results: Results, *, plain: bool) -> None:
        self._paper, self._plain, self._known = paper, plain, paper.everything
        self._results = {result.id: result for result in results}
        self._errata = {id: e for e in paper.corrigendum.errata for id in e.claims}

    def erratum(self, finding: Finding) -> list[Field]:
        """What was claimed, how it fails, its repair, and what became of the results after it."""
        return self._described(finding, proofs=False)

    def in_full(self, finding: Finding) -> list[Field]:
        """As `erratum`, with the proofs, for a claim with any verdict."""
        return self._described(finding, proofs=True)

    def lemma(self, source: Claim | Assumption) -> list[Field]:
        """An auxiliary lemma or an assumption, which has no result of its own in a check."""
        steps = source.proof if isinstance(source, Claim) else ()
        proof = outline.written(steps, self._notation(source))
        return [*self._statement(source, "Statement"), *block("Proof", proof)]

    def _notation(self, source: Claim | Assumption) -> Notation:
        reader = intake.reader_of(source)
        return Notation(reader.define, plain=self._plain, read=reader.plain)

    def _described(self, finding: Finding, *, proofs: bool) -> list[Field]:
        claim, result = finding.claim, finding.result
        reading = field("Our reading", claim.reading)
        if isinstance(claim, Observation):
            return [*_experiment(result), *reading]
        false = result.verdict in FALSE
        fields = field("Source", *map(Verbatim, filter(None, [source_line(claim)])))
        fields += self._statement(claim, "Claimed" if false else "Statement") + reading
        fields += block("Warning", map(line, result.warnings))
        fields += field("Note", _OURS * claim.ours)
        fields += self._outcome(claim, result, proofs)
        if result.repair is not None:
            verdict = f" The repaired statement is {result.repair.verdict}."
            fields += field("Repair", sentence(claim.repaired.says), verdict)
            fields += self._statement(claim.repaired, "Repaired", original=claim)
            fields += self._outcome(claim.repaired, result.repair, proofs)
        if false and not claim.ours:
            fields += self._rank(claim) + block("Used by", self._consequences(claim))
        return fields + (block("Paper's steps", self._steps_of(claim)) if proofs else [])

    def _statement(
        self, source: Claim | Assumption, label: str, original: Claim | None = None
    ) -> list[Field]:
        """A statement and its setting. A repair's setting is given where it is not `original`'s."""
        statement, conditions, definitions = self._parts(source)
        if original is None:
            given = listed(conditions, "; ")
        else:
            _, before, known = self._parts(original)
            given = _changed(conditions, before)
            definitions = [row for row in definitions if row not in known]
        where = block("Where", map(line, definitions))
        return field(label, statement) + field("Given", *given) + where

    def _parts(self, source: Claim | Assumption) -> tuple[Row, list[Row], list[Row]]:
        """The statement, hypotheses and definitions, from the very text that the kernel reads."""
        entry, show = intake.entry(source), self._notation(source)
        conditions = [show(text, level=True) for text in entry["given"]]
        large = [entry["eventually"]] if entry.get("eventually") else []
        for kind, names in (
            ("integer", entry["integer"]),
            ("fixed", entry["fixed"]),
            ("large enough", large),
        ):
            boxes = [box for name in names for box in (Atom("comma", ","), *show(name))]
            conditions += [(*boxes[1:], Atom("word", f" {kind}"))] if boxes else []
        texts = [entry["statement"], *entry["given"]]
        definitions = show.definitions(texts) + _unspecified(entry["define"], texts, show)
        return show(entry["statement"]), conditions, definitions

    def _outcome(self, claim: Claim, result: Result, proofs: bool) -> list[Field]:
        show, false = self._notation(claim), result.verdict in FALSE
        detail = sentence(result.detail[:1].upper() + result.detail[1:])
        fields = []
        if result.witness:
            lines = [line(*_witness(result, show)), line(detail)]
            fields += block("Witness", lines[: 2 if detail else 1])
        elif result.verdict not in SOUND:
            fields += field("Cause" if false else "Left open", detail)
        if result.constant:
            fields += field("Constant", show.equation("C", result.constant))
        if result.threshold and result.eventually:
            start = show(f"{result.eventually} >= {result.threshold}", level=True)
            fields += field("Threshold", start)
        if proofs:
            fields += block("Refutation" if false else "Proof", self._proof(claim, result))
        fields += block("Rests on", map(self.assumed, result.rests_on))
        return fields + (_experiment(result) if proofs else [])

    def assumed(self, id: str) -> Line:
        """An assumption in words, or as a formula if it has none."""
        source = self._known[id]
        if source.says or isinstance(source, Observation):
            return line(Ref(id), f": {source.says}")
        statement, conditions, _ = self._parts(source)
        given = [", given ", *listed(conditions, "; ")] if conditions else []
        return line(Ref(id), ": ", statement, *given)

    def _rank(self, claim: Claim) -> list[Field]:
        erratum = self._errata.get(claim.id)
        if erratum is None:
            return []
        others = [Ref(id) for id in erratum.claims if id != claim.id]
        same = [" The same cause breaks ", *listed(others), "."] if others else []
        return field("Rank", f"In our judgement it {ranking.RANKS[erratum.rank]}.", *same)

    def _proof(self, claim: Claim, result: Result) -> list[Line]:
        steps = claim.refutation if result.verdict in FALSE else claim.proof
        lines = list(outline.written(steps, self._notation(claim)))
        if result.verdict not in SOUND or result.certificate is None:
            return lines
        if lines:
            return [*lines, line("The statement follows.")]
        return outline.found(result.certificate, plain=self._plain)

    def _consequences(self, claim: Claim) -> list[Line]:
        by_fate: dict[str, list[Span]] = {}
        for id in used_by(self._paper, claim.id):
            by_fate.setdefault(_fate(self._results.get(id)), []).append(Ref(id))
        lines = [line(f"{fate}: ", *listed(refs), ".") for fate, refs in by_fate.items()]
        return lines

    def _steps_of(self, claim: Claim) -> list[Line]:
        by_verdict: dict[str, list[Span]] = {}
        for step in self._paper.claims:
            if isinstance(step, Claim) and step.step_of == claim.id:
                result = self._results.get(step.id)
                heading = "" if result is None else f"{result.verdict.capitalize()}: "
                by_verdict.setdefault(heading, []).append(Ref(step.id))
        return [line(heading, *listed(refs), ".") for heading, refs in by_verdict.items()]


def source_line(claim: Claim | Assumption | Observation) -> str:
    """Where a user's file states it, as a compiler would say, unless `where` says so."""
    if isinstance(claim, Observation) or claim.line is None:
        return ""
    if not claim.file:
        return f"line {claim.line}"
    if claim.where == f"{Path(claim.file).name}:{claim.line}":
        return ""
    return place(claim.file, claim.line)


def place(file: str, line: int) -> str:
    """A report is made to be passed on, so it keeps the folders of this machine to itself."""
    return f"{Path(file).name if Path(file).is_absolute() else file}:{line}"


def _witness(result: Result, show: Notation) -> list[Span]:
    """The values, and for a family of them, the range of its index."""
    spans = listed([show.equation(name, value) for name, value in (result.witness or {}).items()])
    certificate = result.certificate or {}
    if certificate.get("start") is not None:
        index = certificate.get("index", "n")
        spans += [", for each integer ", show(f"{index} >= {certificate['start']}", level=True)]
    return spans


def _unspecified(define: list[str], texts: list[str], show: Notation) -> list[Row]:
    """The functions without a formula that the texts use, directly or through a definition."""
    used, rows = set(re.findall(r"\w+", " ".join(texts))), []
    for definition in reversed(define):
        head, equals, body = definition.partition("=")
        kind, _, call = head.strip().partition(" ")
        if equals and re.split(r"\W", head.strip())[0] in used:
            used |= set(re.findall(r"\w+", body))
        elif not equals and re.split(r"\W", call.strip())[0] in used:
            rows.append((*show(call), Atom("word", _UNSPECIFIED[kind])))
    return rows[::-1]


def _changed(now: list[Row], before: list[Row]) -> list[Span]:
    """Hypotheses, told as a change to earlier ones where that is shorter."""
    added = [row for row in now if row not in before]
    dropped = [row for row in before if row not in now]
    if not added and not dropped:
        return ["The same."] if now else []
    if len(added) + len(dropped) + 2 >= len(now):
        return listed(now, "; ")
    if len(dropped) > 1:
        # After "in place of" or "without", the second of a list would read as kept.
        new: list[Span] = [" Added: ", *listed(added, "; "), "."] if added else []
        return ["Dropped: ", *listed(dropped, "; "), ".", *new, " The rest are the same."]
    if added and dropped:
        return ["The same, with ", *listed(added, "; "), " in place of ", *listed(dropped, "; ")]
    return ["The same, and " if added else "The same, without ", *listed(added or dropped, "; ")]


def _fate(result: Result | None) -> str:
    if result is None:
        return "Not checked in this run"
    if result.verdict in SOUND:
        return f"Still standing ({result.verdict})"
    if result.verdict not in FALSE:
        return f"Not settled ({result.verdict})"
    repaired = result.repair is not None and result.repair.verdict in SOUND
    return f"Itself {told(result)}{', but standing once repaired' * repaired}"


def _experiment(result: Result) -> list[Field]:
    if result.evidence is None:
        return []
    slack, summary = result.evidence.slack, sentence(result.evidence.summary)
    told = "" if slack is None else f" Least slack (bound over measured value): {slack:.3g}."
    return field("Experiment", summary + told)
