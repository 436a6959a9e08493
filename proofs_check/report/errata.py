"""The errata as Markdown and as a LaTeX article. The web page opens with the same words."""

import re
from collections.abc import Iterator

from proofs_check.report.description import Describer
from proofs_check.report.findings import MEANINGS, Finding, errata, findings, tally
from proofs_check.report.lines import Line, Ref, counted
from proofs_check.results import Results
from proofs_check.typeset import latex, plain
from proofs_check.typeset.symbols import prose

TITLE = "Errata for “Batched bandit problems”"
PAPER = (
    "V. Perchet, P. Rigollet, S. Chassang and E. Snowberg, “Batched bandit problems”, "
    "The Annals of Statistics 44(2), 2016, 660–681."
)
NOTATION = (
    "Logarithms are natural, blog(x) is max(1, log x), and ⌊x⌋_2 is the largest even integer that "
    "is at most x. A ≲ B says that |A| ≤ C·B on the whole domain, for a constant C that depends "
    "only on the variables marked as fixed. R is the regret, t gives the times of the grid, "
    "and tau and m stand for the paper's tau(Delta) and m(Delta)."
)
METHOD = (
    "The verdicts are computed by batched-bounds from our encoding of the paper, and each proof "
    "and witness has a certificate that can be checked again. The encoding is our own, and the "
    "authors have not reviewed it; where the text leaves a choice, the entry states our reading."
)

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


def summary(results: Results) -> str:
    """How many statements and steps were checked, and how they came out."""
    found, sentences = findings(results), list[str]()
    for noun, steps in (("statement", False), ("proof step", True)):
        counts = tally(f for f in found if bool(f.step_of) == steps)
        told = ", ".join(f"{n} {verdict.replace('not-', 'not ')}" for verdict, n in counts.items())
        if counts:
            opening = "We also checked" if sentences else "We checked"
            sentences.append(f"{opening} {counted(sum(counts.values()), noun)}: {told}.")
    return " ".join([*sentences, f"Conditional means {MEANINGS['conditional'].lower()}"])


def markdown(results: Results) -> str:
    """The errata, with formulas in plain characters so that they read well unrendered too."""
    describer = Describer(results, plain=True)
    parts = [f"# {TITLE}", PAPER, summary(results), METHOD, _escaped(NOTATION.replace("_2", "₂"))]
    for section in errata(results):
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


def latex_article(results: Results) -> str:
    """The errata as a whole document."""
    head = [_PREAMBLE, rf"\title{{{latex.escaped(TITLE)}}}\author{{}}\date{{}}"]
    head += [r"\begin{document}", r"\maketitle\vspace{-15mm}"]
    opening = map(latex.sentence, (PAPER, summary(results), METHOD, NOTATION))
    return "\n\n".join([*head, *opening, *_latex_sections(results), r"\end{document}"]) + "\n"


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


def _latex_sections(results: Results) -> Iterator[str]:
    describer = Describer(results, plain=False)
    for section in errata(results):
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
