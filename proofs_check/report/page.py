"""The report as one HTML page, with its style, script and pictures inside it."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from urllib.parse import quote

from latex2mathml.converter import convert

from proofs_check.claims import Assumption, Claim, Observation
from proofs_check.claims.paper import Exhibit, Formula, Paper, Picture
from proofs_check.claims.results import Result, Results, with_repairs
from proofs_check.report import corrigendum, drawing, graph
from proofs_check.report.corrigendum import HEADER, Block, Correction, Heading, Paragraph
from proofs_check.report.description import Describer, source_line
from proofs_check.report.findings import FALSE, MEANINGS, Finding, findings, told
from proofs_check.report.lines import Field, Line, Ref, Span, Tex, Verbatim, counted
from proofs_check.typeset import mathml
from proofs_check.typeset.notation import Notation

_NO_NETWORK = (
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
)
# A browser would otherwise start a line with the punctuation that follows a formula.
_BEFORE_PUNCTUATION = re.compile(r"<math(?:(?!</math>).)*</math>[,;:.]")
_OVERLINE = re.compile(
    r"<mover>(?:<mrow>)?(<mi>\w+</mi>)(?:</mrow>)?<mo [^>]*>&#x0(?:2015|00AF);</mo></mover>"
)
_UNBROKEN = r'<span class="unbroken">\g<0></span>'


def html(paper: Paper, results: Results, exhibits: Sequence[Exhibit]) -> str:
    """The whole page, the errata first."""
    page = _Page(paper, results)
    sections = {
        "errata": ("Errata", map(page.block, corrigendum.body(paper, results, plain=False))),
        **{e.id: (e.title, _exhibit(e)) for e in exhibits if e.table},
        "dependencies": ("Dependencies", page.dependencies()),
        "claims": ("Every claim", page.claims()),
        **{e.id: (e.title, _exhibit(e)) for e in exhibits if not e.table},
    }
    if page.support:
        sections["lemmas"] = ("Assumptions and lemmas", page.lemmas())
    anchors = {id: page.unused(id) for id in sections}
    links = "".join(
        f'<a href="#{quote(anchors[id])}">{escape(name)}</a>' for id, (name, _) in sections.items()
    )
    body = "\n".join(
        f'<section id="{escape(anchors[id])}"><h2>{escape(name)}</h2>\n'
        + "\n".join(parts)
        + "</section>"
        for id, (name, parts) in sections.items()
    )
    title = escape(corrigendum.title(paper))
    style, script = (
        files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js")
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_NO_NETWORK}">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
<header><h1>{title}</h1>{_paragraph(paper.citation, "quiet")}
{"".join(map(page.block, corrigendum.opening(paper, results)))}</header>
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
        self.checked = {result.id for result in with_repairs(results)}
        of_paper = {id for claim in paper.claims for id in (claim.id, f"{claim.id}.repair")}
        self.support = {
            id: source
            for id, source in paper.everything.items()
            if isinstance(source, Claim | Assumption) and id not in of_paper | self.checked
        }

    def unused(self, anchor: str) -> str:
        """An anchor for the page's own use, which no claim has as its id."""
        return self.unused(f"{anchor}-") if anchor in self.paper.everything else anchor

    def block(self, block: Block) -> str:
        if isinstance(block, Heading):
            return f"<h3>{escape(block.text)}</h3>"
        if isinstance(block, Paragraph):
            style = ' class="quiet"' * block.small
            return f"<p{style}>{self._spans(block.spans)} {self._chips(block.findings)}</p>"
        if isinstance(block, Correction):
            return self._correction(block)
        rows = (
            "<tr>"
            + "".join(f"<td>{self._spans(cell.spans)}" for cell in cells)
            + f"<td>{self._chips(found)}"
            for cells, found in block.rows
        )
        header = "".join(f"<th>{name}" for name in (*HEADER, "Claim"))
        return f'<table class="misprints"><tr>{header}{"".join(rows)}</table>'

    def _correction(self, block: Correction) -> str:
        fields, trusted = list(block.fields), ""
        assumed = block.findings[0].result.rests_on if block.findings else ()
        if assumed and all(field.label != "Rests on" for field in fields):
            trusted = (
                f"<details><summary>The refutation rests on {counted(len(assumed), 'assumption')}"
                f"</summary>{''.join(self._line(self.describer.assumed(id)) for id in assumed)}"
                "</details>"
            )
        return (
            f'<article class="erratum refuted"><h4>{block.number}. {self._span(block.where)} '
            f'<span class="badge">{escape(block.tag)}</span></h4>{self._fields(fields)}'
            f"{trusted}<p>{self._chips(block.findings)}</p></article>"
        )

    def _chips(self, found: Iterable[Finding]) -> str:
        """Links to claims in full. Each is the place of that claim among the errata."""
        return "".join(
            _chip(f.result, f' id="{escape(self.unused(f"erratum-{f.claim.id}"))}"') for f in found
        )

    def claims(self) -> Iterator[str]:
        yield _paragraph(
            "The claims stand in the paper's order, each with any steps of its printed proof "
            "inside it. Open one for its statement and our proof; the prover fills the gaps "
            "between the lines, and the kernel checks the whole."
        )
        yield _paragraph(self.paper.notation, "quiet")
        yield '<dl class="legend">'
        given = {result.verdict for result in with_repairs(self.results)}
        yield from (f"<dt>{_badge(v)}</dt><dd>{MEANINGS[v]}</dd>" for v in MEANINGS if v in given)
        yield "</dl>"
        tops = [finding for finding in self.findings if finding.step_of not in self.checked]
        yield from (self._with_steps(finding) for finding in tops if not finding.ours)
        if ours := [finding for finding in tops if finding.ours]:
            yield "<h3>Our own statements</h3>"
            yield _paragraph("The paper does not make these. They are no errata, and not counted.")
            yield from map(self._with_steps, ours)

    def _steps(self, id: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.step_of == id]

    def _with_steps(self, finding: Finding) -> str:
        source, result = finding.claim, finding.result
        body = "" if result.repair is None else f'<span id="{escape(result.repair.id)}"></span>'
        body += self._fields(self.describer.in_full(finding))
        badge = f'<span class="badge {result.verdict}">{told(result)}</span>'
        if steps := self._steps(source.id):
            body += f'<div class="steps">{"".join(map(self._with_steps, steps))}</div>'
            false = sum(step.result.verdict in FALSE for step in steps)
            tally = counted(len(steps), "step") + f", {false} false" * bool(false)
            badge += f' <span class="quiet">({tally})</span>'
        return _folded(source, badge, body)

    def dependencies(self) -> Iterator[str]:
        nodes, edges = graph.dependencies(self.paper, self.results)
        yield _paragraph(
            "An arrow leads down from a result to one whose checked proof, refutation or repair "
            "cites it. It is red where it leaves a false statement: a checked proof then cites the "
            "repair. A dashed arrow is a use that only the printed proof makes. Arrows implied by "
            "longer paths are left out. Point at a box to trace its paths, and click it for its "
            "steps and assumptions."
        )
        present = [v for v in (*MEANINGS, "assumed") if v in nodes.values()]
        yield f"<p>{' '.join(map(_badge, present))}</p>"
        picture = drawing.svg(nodes, edges, self.unused("arrow"))
        yield f'<div class="drawing"><div class="scroll">{picture}</div>'
        yield from (self._on_demand(f) for f in self.findings if f.claim.id in nodes)
        yield "</div>"

    def _on_demand(self, finding: Finding) -> str:
        """What a click on the claim's box shows."""
        claim, result = finding.claim, finding.result
        assumed = "".join(
            f'<a class="chip assumed" href="#{quote(id)}">{escape(id)}</a>'
            for id in result.rests_on
        )
        steps = "".join(_chip(step.result) for step in self._steps(claim.id))
        parts = (("Steps of the printed proof", steps), ("Rests on", assumed))
        return (
            f'<div class="unfolded" data-id="{escape(claim.id)}" hidden>'
            f"{self._span(Ref(claim.id))} "
            f'<span class="badge {result.verdict}">{told(result)}</span> {_place(claim)}'
            f"{_paragraph(claim.says)}"
            + "".join(f"<p><b>{label}</b><br>{chips}</p>" for label, chips in parts if chips)
            + "</div>"
        )

    def lemmas(self) -> Iterator[str]:
        entries: dict[bool, list[str]] = {True: [], False: []}
        for source in self.support.values():
            assumed = isinstance(source, Assumption)
            body = self._fields(self.describer.lemma(source))
            badge = _badge("assumed") if assumed else ""
            entries[assumed].append(_folded(source, badge, body))
        if entries[True]:
            yield _paragraph("These are taken on trust. A verdict lists those that it rests on.")
            yield from entries[True]
        if entries[False]:
            yield (
                f'<details class="more"><summary>{counted(len(entries[False]), "auxiliary lemma")},'
                " each checked by the kernel before a proof may cite it</summary>"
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
        return f"<div{indent}>{self._spans(line.spans)}</div>"

    def _spans(self, spans: Iterable[Span]) -> str:
        return _BEFORE_PUNCTUATION.sub(_UNBROKEN, "".join(map(self._span, spans)))

    def _span(self, span: Span) -> str:
        match span:
            case str():
                return mathml.sentence(span)
            case Tex(source, large):
                return "<wbr>".join(_typeset(side, large) for side in _sides(source))
            case Ref(id) if id in self.checked or id in self.support:
                return f'<a href="#{quote(id)}"><code>{escape(id)}</code></a>'
            case Ref(text) | Verbatim(text):
                return f"<code>{escape(text)}</code>"
        return mathml.formula(span)


def _sides(source: str) -> list[str]:
    """A long inequality cut before its sign, where a narrow screen may break it."""
    left, *rest = re.split(r"(?=\\(?:ge|le|gtrsim|lesssim)(?![a-z]))", source, maxsplit=1)
    whole = left.count("{") == left.count("}") and left.count(r"\left") == left.count(r"\right")
    return [left, "{}" + rest[0]] if rest and whole and len(source) > 50 else [source]


def _typeset(source: str, large: bool) -> str:
    """LaTeX as MathML, with the spacing that TeX gives and a browser does not."""
    source = re.sub(r"\\log(?= [A-Za-z]|\\log)", r"\g<0>\\,", source)
    if large:
        source = r"\displaystyle " + re.sub(r"\\su[mp](?=_)", r"\g<0>\\limits", source)
    markup = convert(source).replace("<mo>&#x0002F;", '<mo lspace="0" rspace="0">/')
    markup = markup.replace("&#x00028;</mo><mo>", '(</mo><mo lspace="0" rspace="0">')
    return _OVERLINE.sub(r'<mrow class="overlined">\1</mrow>', markup)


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


def _folded(source: Claim | Assumption | Observation, badge: str, body: str) -> str:
    id = escape(source.id)
    return (
        f'<details class="claim" id="{id}"><summary><code>{id}</code> {badge} {_place(source)}'
        f'<span class="says">{mathml.sentence(source.says)}</span></summary>{body}</details>'
    )


def _place(source: Claim | Assumption | Observation) -> str:
    places = dict.fromkeys(filter(None, [source.where, source_line(source)]))
    return f'<span class="quiet">{escape(", ".join(places))}</span>'


def _chip(result: Result, attributes: str = "") -> str:
    return (
        f'<a class="chip {result.verdict}" href="#{quote(result.id)}" title="{told(result)}"'
        f"{attributes}>{escape(result.id)}</a>"
    )


def _badge(verdict: str) -> str:
    return f'<span class="badge {verdict}">{verdict}</span>'


def _paragraph(text: str, style: str = "") -> str:
    if not text:
        return ""
    return (f'<p class="{style}">' if style else "<p>") + mathml.sentence(text) + "</p>"
