"""The errata as Markdown and as a LaTeX article. The web page opens with the same words."""

import re
from collections.abc import Iterator

from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report.description import Describer
from proofs_check.report.findings import MEANINGS, Finding, errata, findings, tally
from proofs_check.report.lines import Line, Ref, counted
from proofs_check.typeset import latex, plain
from proofs_check.typeset.symbols import prose

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[a4paper,margin=25mm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\relpenalty=10000 \binoppenalty=10000
\makeatletter\@beginparpenalty=10000\makeatother
\newenvironment{entry}{\begin{list}{}{%
  \setlength{\leftmargin}{27mm}\setlength{\labelwidth}{25mm}\setlength{\labelsep}{2mm}%
  \setlength{\itemsep}{4pt}\setlength{\parsep}{2pt}\setlength{\topsep}{0pt}%
  \renewcommand{\makelabel}[1]{\small\itshape ##1\hfil}}%
  \raggedright\setlength{\lineskiplimit}{3pt}\setlength{\lineskip}{4pt}}{\end{list}}"""


def title(paper: Paper) -> str:
    return f"Errata for “{paper.title}”"


def summary(paper: Paper, results: Results) -> str:
    """How many statements and steps were checked, and how they came out."""
    found, sentences = findings(paper, results), list[str]()
    for noun, steps in (("statement", False), ("proof step", True)):
        counts = tally(f for f in found if bool(f.step_of) == steps)
        told = ", ".join(f"{n} {verdict.replace('not-', 'not ')}" for verdict, n in counts.items())
        if counts:
            opening = "We also checked" if sentences else "We checked"
            sentences.append(f"{opening} {counted(sum(counts.values()), noun)}: {told}.")
    return " ".join([*sentences, f"Conditional means {MEANINGS['conditional'].lower()}"])


def markdown(paper: Paper, results: Results) -> str:
    """The errata, with formulas in plain characters so that they read well unrendered too."""
    describer = Describer(paper, results, plain=True)
    parts = [
        f"# {title(paper)}",
        paper.citation,
        summary(paper, results),
        paper.method,
        _escaped(paper.notation.replace("_2", "₂")),
    ]
    for section in errata(paper, results):
        parts += [f"## {section.title}", section.introduction]
        for finding in section.findings:
            parts += [f"### {_escaped(finding.claim.where)} (`{finding.claim.id}`)"]
            parts += [_escaped(_lead(finding))]
            items = [
                f"- **{field.label}:** " + "  \n  ".join(map(_markdown_line, field.lines))
                for field in describer.erratum(finding)
            ]
            parts.append("\n".join(items).replace("  \n", "\\\n"))
    return "\n\n".join(parts) + "\n"


def latex_article(paper: Paper, results: Results) -> str:
    """The errata as a whole document."""
    head = [_PREAMBLE, rf"\title{{{latex.escaped(title(paper))}}}\author{{}}\date{{}}"]
    head += [r"\begin{document}", r"\maketitle\vspace{-15mm}"]
    opening = map(
        latex.sentence, (paper.citation, summary(paper, results), paper.method, paper.notation)
    )
    return (
        "\n\n".join([*head, *opening, *_latex_sections(paper, results), r"\end{document}"]) + "\n"
    )


def _lead(finding: Finding) -> str:
    return f"{finding.result.verdict.replace('not-', 'not ').capitalize()}: {finding.claim.says}"


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_$\[\]~]|<(?=\S)", r"\\\g<0>", prose(text))


def _markdown_line(line: Line) -> str:
    return "".join(
        _escaped(s)
        if isinstance(s, str)
        else f"`{s.id if isinstance(s, Ref) else plain.formula(s)}`"
        for s in line.spans
    )


def _latex_sections(paper: Paper, results: Results) -> Iterator[str]:
    describer = Describer(paper, results, plain=False)
    for section in errata(paper, results):
        yield rf"\section{{{section.title}}}" + "\n" + latex.sentence(section.introduction)
        for finding in section.findings:
            name = rf"{{\normalfont\small {_latex_line(Line((Ref(finding.claim.id),)))}}}"
            yield (
                rf"\subsection{{\raggedright {latex.sentence(finding.claim.where)}\quad{name}}}"
                f"\n{latex.sentence(_lead(finding))}\\par\\nopagebreak"
            )
            items = [
                rf"\item[{field.label}] " + "\n\n".join(map(_latex_line, field.lines))
                for field in describer.erratum(finding)
            ]
            yield "\n".join([r"\begin{entry}", *items, r"\end{entry}"])


def _latex_line(line: Line) -> str:
    parts = []
    for span in line.spans:
        if isinstance(span, Ref):
            parts.append(rf"\mbox{{\texttt{{{latex.escaped(span.id)}}}}}")
        else:
            parts.append(latex.sentence(span) if isinstance(span, str) else latex.formula(span))
    return "".join(parts)
