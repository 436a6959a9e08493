"""The report as one HTML page, with its style, script and pictures inside it."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files

from proofs_check.claims import Assumption, Claim
from proofs_check.claims.paper import Exhibit, Formula, Paper, Picture
from proofs_check.claims.results import Results
from proofs_check.report import errata as words
from proofs_check.report import graph
from proofs_check.report.description import Describer
from proofs_check.report.findings import MEANINGS, Finding, errata, findings
from proofs_check.report.lines import Field, Line, Ref, Span, counted
from proofs_check.typeset import mathml
from proofs_check.typeset.notation import Notation

_NO_NETWORK = (
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
)
# A browser would otherwise start a line with the punctuation that follows a formula.
_BEFORE_PUNCTUATION = re.compile(r"<math(?:(?!</math>).)*</math>[,;:.]")
_UNBROKEN = r'<span class="unbroken">\g<0></span>'


def html(paper: Paper, results: Results, exhibits: Sequence[Exhibit]) -> str:
    """The whole page, the errata first."""
    page = _Page(paper, results)
    sections = {
        "errata": ("Errata", page.errata()),
        **{e.id: (e.title, _exhibit(e)) for e in exhibits if e.table},
        "claims": ("Every claim", page.claims()),
        "dependencies": ("Dependencies", page.dependencies()),
        **{e.id: (e.title, _exhibit(e)) for e in exhibits if not e.table},
        "lemmas": ("Assumptions and lemmas", page.lemmas()),
    }
    links = "".join(f'<a href="#{id}">{title}</a>' for id, (title, _) in sections.items())
    body = "\n".join(
        f'<section id="{id}"><h2>{title}</h2>\n' + "\n".join(parts) + "</section>"
        for id, (title, parts) in sections.items()
    )
    style, script = (
        files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js")
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_NO_NETWORK}">
<title>{escape(words.title(paper))}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
<header><h1>{escape(words.title(paper))}</h1>{_paragraph(paper.citation, "quiet")}
{_paragraph(words.summary(paper, results))}{_paragraph(paper.method)}</header>
<nav aria-label="Sections">{links}</nav>
<main>
{body}
</main>
<script>{script}</script>
</body>
</html>
"""


class _Page:
    def __init__(self, paper: Paper, results: Results) -> None:
        self.paper, self.results, self.findings = paper, results, findings(paper, results)
        self.describer = Describer(paper, results, plain=False)
        self.checked = {r.id for result in results for r in (result, result.repair) if r}
        of_paper = {id for claim in paper.claims for id in (claim.id, f"{claim.id}.repair")}
        self.support = {
            id: source
            for id, source in paper.everything.items()
            if isinstance(source, Claim | Assumption) and id not in of_paper | self.checked
        }

    def errata(self) -> Iterator[str]:
        sections = errata(self.paper, self.results)
        if not sections:
            yield _paragraph("This check found no error.")
            return
        yield _paragraph(self.paper.notation, "quiet")
        yield '<div class="index">'
        for section in sections:
            links = "".join(
                f'<a class="chip {f.result.verdict}" href="#erratum-{escape(f.claim.id)}">'
                f"{escape(f.claim.id)}</a>"
                for f in section.findings
            )
            yield f"<p><b>{section.title}</b><br>{links}</p>"
        yield "</div>"
        for section in sections:
            yield f"<h3>{section.title}</h3>{_paragraph(section.introduction)}"
            for finding in section.findings:
                claim, verdict = finding.claim, finding.result.verdict
                yield (
                    f'<article class="erratum {verdict}" id="erratum-{escape(claim.id)}">'
                    f"<h4>{mathml.sentence(claim.where)} {self._span(Ref(claim.id))} "
                    f"{_badge(verdict)}</h4>{_paragraph(claim.says)}"
                    f"{self._fields(self.describer.erratum(finding))}</article>"
                )

    def claims(self) -> Iterator[str]:
        yield _paragraph(
            "The claims stand in the paper's order, each with the steps of its printed proof "
            "below it. Open one for its statement and our proof; the prover fills the gaps "
            "between the lines, and the kernel checks the whole."
        )
        yield '<dl class="legend">'
        yield from (f"<dt>{_badge(v)}</dt><dd>{text}</dd>" for v, text in MEANINGS.items())
        yield "</dl>"
        for finding in self.findings:
            if finding.step_of not in self.checked:
                yield from self._with_steps(finding)

    def _with_steps(self, finding: Finding) -> Iterator[str]:
        source, result = finding.claim, finding.result
        anchor = f'<span id="{escape(result.repair.id)}"></span>' if result.repair else ""
        body = anchor + self._fields(self.describer.in_full(finding))
        yield _folded(source.id, _badge(result.verdict), source.where, source.says, body)
        steps = [f for f in self.findings if f.step_of == source.id]
        if steps:
            yield '<div class="steps">'
            for step in steps:
                yield from self._with_steps(step)
            yield "</div>"

    def dependencies(self) -> Iterator[str]:
        nodes, edges = graph.dependencies(self.paper, self.results)
        yield _paragraph(
            "A solid arrow leads from what a checked proof cites to what it proves; into a "
            "refuted claim, it serves the refutation or the repair. A dashed arrow is a use that "
            "only the printed proof makes, and is red if what it uses is false. Auxiliary lemmas, "
            "steps that hold and arrows implied by longer paths are left out. Point at a box to "
            "trace its paths, click it to read the claim, and scroll sideways for the rest."
        )
        present = [v for v in (*MEANINGS, "assumed") if v in nodes.values()]
        yield f"<p>{' '.join(map(_badge, present))}</p>"
        yield f'<div class="wide" tabindex="0">{graph.svg(self.paper, nodes, edges)}</div>'
        linked = {id for edge in edges for id in (edge.source, edge.target)}
        alone = "".join(
            f'<a class="chip {verdict}" href="#{escape(id)}" title="{verdict}">{escape(id)}</a>'
            for id, verdict in nodes.items()
            if id not in linked
        )
        yield f"<p>With no arrow:<br>{alone}</p>" if alone else ""

    def lemmas(self) -> Iterator[str]:
        entries: dict[bool, list[str]] = {True: [], False: []}
        for id, source in self.support.items():
            assumed = isinstance(source, Assumption)
            body = self._fields(self.describer.lemma(source))
            badge = _badge("assumed") if assumed else ""
            entries[assumed].append(_folded(id, badge, source.where, source.says, body))
        yield _paragraph("These are taken on trust. A conditional verdict lists those it rests on.")
        yield from entries[True]
        yield (
            f'<details class="more"><summary>{counted(len(entries[False]), "auxiliary lemma")}, '
            "each checked by the kernel before a proof may cite it</summary>"
        )
        yield from (*entries[False], "</details>")

    def _fields(self, fields: Iterable[Field]) -> str:
        rows = (
            f"<dt>{escape(f.label)}</dt><dd>{''.join(map(self._line, f.lines))}</dd>"
            for f in fields
        )
        return f'<dl class="fields">{"".join(rows)}</dl>'

    def _line(self, line: Line) -> str:
        indent = f' style="--depth:{line.depth}"' if line.depth else ""
        markup = _BEFORE_PUNCTUATION.sub(_UNBROKEN, "".join(map(self._span, line.spans)))
        return f"<div{indent}>{markup}</div>"

    def _span(self, span: Span) -> str:
        if not isinstance(span, Ref):
            return mathml.sentence(span) if isinstance(span, str) else mathml.formula(span)
        code = f"<code>{escape(span.id)}</code>"
        present = span.id in self.checked or span.id in self.support
        return f'<a href="#{escape(span.id)}">{code}</a>' if present else code


def _exhibit(exhibit: Exhibit) -> Iterator[str]:
    def cell(entry: str | Formula) -> str:
        return escape(entry) if isinstance(entry, str) else mathml.formula(Notation()(entry.text))

    yield _paragraph(exhibit.text)
    if table := exhibit.table:
        yield '<div class="scroll"><table><tr>' + "".join(f"<th>{cell(h)}" for h in table.header)
        for index, row in enumerate(table.rows):
            opening = '<tr class="refuted">' if index in table.flagged else "<tr>"
            yield opening + "".join(f"<td>{cell(entry)}" for entry in row)
        yield "</table></div>"
    if exhibit.pictures:
        yield _pictures(exhibit.pictures)


def _pictures(panels: Sequence[Picture]) -> str:
    images = (
        f'<img alt="{escape(panel.description)}" '
        f'src="data:image/svg+xml;base64,{b64encode(panel.svg).decode()}">'
        for panel in panels
    )
    return f'<div class="panels">{"".join(images)}</div>'


def _folded(id: str, badge: str, where: str, says: str, body: str) -> str:
    return (
        f'<details class="claim" id="{escape(id)}"><summary><code>{escape(id)}</code> {badge} '
        f'<span class="quiet">{mathml.sentence(where)}</span>'
        f'<span class="says">{mathml.sentence(says)}</span></summary>{body}</details>'
    )


def _badge(verdict: str) -> str:
    return f'<span class="badge {verdict}">{verdict}</span>'


def _paragraph(text: str, style: str = "") -> str:
    return (f'<p class="{style}">' if style else "<p>") + mathml.sentence(text) + "</p>"
