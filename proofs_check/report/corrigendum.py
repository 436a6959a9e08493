"""The corrigendum as a list of blocks, which the page, Markdown and LaTeX each set their way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from proofs_check.claims.notes import Note, without_marks
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report import ranking
from proofs_check.report.description import Describer, place
from proofs_check.report.findings import Finding, counts, of_paper, told
from proofs_check.report.lines import (
    Field,
    Line,
    Ref,
    Span,
    Verbatim,
    counted,
    field,
    line,
    listed,
    with_tex,
)
from proofs_check.report.ranking import RANKS, Entry


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    spans: Sequence[Span]
    small: bool = False
    #: The claims that it reports, for the page to link to.
    findings: Sequence[Finding] = ()


@dataclass(frozen=True)
class Correction:
    number: int
    where: Span
    #: Its rank, or its verdict if nobody has ranked it.
    tag: str
    fields: Sequence[Field]
    findings: Sequence[Finding]


@dataclass(frozen=True)
class Misprints:
    #: The cells of each row, under `HEADER`, and the claims that bear it out.
    rows: Sequence[tuple[Sequence[Line], Sequence[Finding]]]


Block: TypeAlias = Heading | Paragraph | Correction | Misprints
HEADER = ("Where", "Printed", "Should read")
_BY_READING, _ON_TRUST = "†", "‡"


def title(paper: Paper) -> str:
    return f"Errata for “{paper.title}”"


def opening(paper: Paper, results: Results) -> list[Paragraph]:
    """What stands and what falls, and then how it was checked."""
    summary = " ".join(ranking.borne_out(paper.corrigendum.summary, results))
    method = [f"We checked {'; and '.join(counts(paper, results)) or 'nothing'}."]
    if any(result.verdict == "conditional" for result in results):
        method.append("Conditional means proved from named assumptions.")
    if paper.errors:
        method.append(f"{counted(len(paper.errors), 'place')} in the source could not be read.")
    if paper.unmarked:
        method.append(f"{without_marks(paper.unmarked)}.")
    method.append(paper.method)
    if ranking.entries(paper, results):
        method.append("The ranking of the errors is our judgement.")
    paragraphs = [Paragraph([" ".join(filter(None, method))], small=bool(summary))]
    return [Paragraph(with_tex(summary)), *paragraphs] if summary else paragraphs


def body(paper: Paper, results: Results, *, plain: bool) -> list[Block]:
    """What could not be read; the errors, worst first; and then what is still open."""
    blocks = [
        *_notes("Not read, and so not checked", paper.errors),
        *_corrections(paper, results, Describer(paper, results, plain=plain)),
        *_misprints(paper, results),
        *_left_open(paper, results),
        *_questions(paper, results),
    ]
    nothing = Paragraph(["This check found no error."])
    return [*(blocks or [nothing]), *_notes("Warnings", paper.warnings)]


def _notes(heading: str, notes: Sequence[Note]) -> Iterator[Block]:
    if notes:
        yield Heading(heading)
    for note in notes:
        name: list[Span] = [" (", Verbatim(note.id), ")"] if note.id else []
        # A message quotes the source between backticks, and that must not be typeset.
        words = [Verbatim(t) if k % 2 else t for k, t in enumerate(note.text.split("`")) if t]
        yield Paragraph([Verbatim(place(note.file, note.line)), *name, ": ", *words])


def _corrections(paper: Paper, results: Results, describer: Describer) -> Iterator[Block]:
    ranked = ranking.entries(paper, results, "result", "statement")
    unranked = ranking.unranked(paper, results)
    if ranked or unranked:
        yield Heading("Corrections")
    if ranked and paper.corrigendum.setting:
        yield Paragraph(with_tex(paper.corrigendum.setting))
    for number, entry in enumerate(ranked, 1):
        erratum = entry.erratum
        fields = [
            *field("Printed", *with_tex(erratum.printed, large=True)),
            *field("Should read", *with_tex(erratum.should_read, large=True)),
            *field("Why", *with_tex(erratum.why)),
            *field("Checked", *_checked(entry)),
        ]
        yield Correction(number, erratum.where, RANKS[erratum.rank], fields, entry.findings)
    if unranked and paper.notation:
        yield Paragraph([paper.notation], small=True)
    for number, finding in enumerate(unranked, len(ranked) + 1):
        claim = finding.claim
        name: list[Span] = [Ref(claim.id), ": " * bool(claim.says)] if claim.where else []
        fields = field("Claim", *name, claim.says)
        fields += describer.erratum(finding)
        yield Correction(
            number, claim.where or Ref(claim.id), told(finding.result), fields, [finding]
        )


def _checked(entry: Entry) -> list[Span]:
    if not entry.findings:
        return ["Found by reading."]
    result = entry.findings[0].result
    repair = "" if result.repair is None else f"; its repair is {result.repair.verdict}"
    return [Ref(result.id), f" is {told(result)}{repair}."]


def _misprints(paper: Paper, results: Results) -> Iterator[Block]:
    misprints = ranking.entries(paper, results, "misprint")
    roundings = ranking.entries(paper, results, "rounding")
    readings = ranking.borne_out(paper.corrigendum.readings, results)
    if misprints or roundings or readings:
        yield Heading("Misprints and constants")
    marks = set(map(_mark, (*misprints, *roundings)))
    if misprints or roundings:
        yield Paragraph(
            [
                "None of these changes a result. Each is false or does not follow as printed, and "
                "is checked as mended"
                + f", but for those marked {_BY_READING}, which we found by reading"
                * (_BY_READING in marks)
                + "."
                + f" A refutation marked {_ON_TRUST} rests on an assumption." * (_ON_TRUST in marks)
            ]
        )
    if misprints:
        yield Misprints([(_row(entry), entry.findings) for entry in misprints])
    if roundings:
        spans = [span for entry in roundings for span in _rounding(entry)]
        found = [finding for entry in roundings for finding in entry.findings]
        yield Paragraph(["Some bounds overlook a rounding or a term of 1.", *spans], findings=found)
    if readings:
        yield Paragraph(with_tex(" ".join(["Some passages hold once read as follows.", *readings])))


def _mark(entry: Entry) -> str:
    trusting = any(finding.result.rests_on for finding in entry.findings)
    return _ON_TRUST * trusting if entry.findings else _BY_READING


def _row(entry: Entry) -> list[Line]:
    erratum = entry.erratum
    mend = f"{erratum.should_read} {erratum.why}".strip()
    where = f"{erratum.where} {_mark(entry)}".strip()
    return [line(where), line(*with_tex(erratum.printed)), line(*with_tex(mend))]


def _rounding(entry: Entry) -> list[Span]:
    erratum = entry.erratum
    why = f" ({erratum.why})" * bool(erratum.why)
    where = f"{erratum.where}{_mark(entry)}"
    return with_tex(f" In {where}, {erratum.printed} needs {erratum.should_read}{why}.")


def _left_open(paper: Paper, results: Results) -> Iterator[Block]:
    unsettled = [
        Ref(f.claim.id)
        for f in of_paper(paper, results)
        if f.result.statement and f.result.verdict in ("undecided", "tested")
    ]
    if unsettled:
        yield Heading("Left open")
        yield Paragraph(["Neither proved nor refuted: ", *listed(unsettled), "."])


def _questions(paper: Paper, results: Results) -> Iterator[Block]:
    questions = paper.corrigendum.questions
    observed = [f for f in of_paper(paper, results) if f.result.statement is None]
    failed = [f for f in observed if f.result.verdict == "not-reproduced"]
    asked = failed + [f for f in observed if f not in failed and f.claim.id in questions]
    if not asked:
        return
    yield Heading("Questions about the simulations")
    held = sum(finding.result.verdict == "tested" for finding in observed)
    tally = f" Of {counted(len(observed), 'observation')}, we reproduced {held}."
    yield Paragraph([*with_tex(paper.corrigendum.simulations), tally])
    for finding in asked:
        claim, result = finding.claim, finding.result
        verdict = " (not reproduced)" * (finding in failed)
        words = [f"{claim.where}{verdict}. Claimed: {claim.says} Found: {result.detail}"]
        words += [f" {questions[claim.id]}"] if claim.id in questions else []
        yield Paragraph(words, findings=[finding])
