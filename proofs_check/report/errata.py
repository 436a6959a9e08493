"""The corrigendum as Markdown and as a LaTeX article."""

import re
from collections.abc import Iterable

from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report import corrigendum
from proofs_check.report.corrigendum import HEADER, Block, Correction, Heading, Paragraph
from proofs_check.report.lines import Ref, Span, Tex, Verbatim
from proofs_check.typeset import latex, plain
from proofs_check.typeset.symbols import prose

_PREAMBLE = r"""\documentclass[10pt]{article}
\usepackage[a4paper,margin=22mm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setlength{\emergencystretch}{3em}
\relpenalty=9000 \binoppenalty=10000
\makeatletter\@beginparpenalty=10000\makeatother
\newenvironment{entry}{\begin{list}{}{%
  \setlength{\leftmargin}{22mm}\setlength{\labelwidth}{20mm}\setlength{\labelsep}{2mm}%
  \setlength{\itemsep}{1pt}\setlength{\parsep}{1pt}\setlength{\topsep}{0pt}%
  \setlength{\partopsep}{0pt}\renewcommand{\makelabel}[1]{\itshape ##1\hfil}}%
  \interlinepenalty=3000 \raggedright\setlength{\lineskiplimit}{1pt}\setlength{\lineskip}{2pt}}%
  {\end{list}}
% A page ends between entries if it can do so within a few lines of its foot.
\newcommand{\entrybreak}{\par\vskip 0pt plus 25mm\penalty-300\vskip 3pt plus -25mm\relax}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}"""
_COLUMNS = r"@{}L{0.21}L{0.31}L{0.425}@{}"
_DETAILS = (
    "The witnesses, hypotheses, proofs and assumptions are on the web page that goes with this "
    "note (index.html, from the command “batched-bounds report”)."
)


def _blocks(paper: Paper, results: Results, *, plain: bool) -> list[Block]:
    *summary, method = corrigendum.opening(paper, results)
    return [
        *[Paragraph([paper.citation], small=True)] * bool(paper.citation),
        *summary,
        Paragraph([*method.spans, f" {_DETAILS}"], method.small),
        *corrigendum.body(paper, results, plain=plain),
    ]


def _one_line(text: str) -> str:
    """Without the line ends and control characters that could close a heading or an argument."""
    return re.sub(r"[\s\x00-\x1f\x7f]+", " ", text)


def markdown(paper: Paper, results: Results) -> str:
    blocks = map(_markdown_block, _blocks(paper, results, plain=True))
    return "\n\n".join([f"# {_escaped(corrigendum.title(paper))}", *blocks]) + "\n"


def _markdown_block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"## {block.text}"
    if isinstance(block, Paragraph):
        # Text that opens like an item of a list is still a paragraph.
        return re.sub(r"^(\d*)([-+.)=])", r"\1\\\2", _markdown(block.spans).strip())
    if isinstance(block, Correction):
        items = [
            f"- **{field.label}:** " + "\\\n  ".join(_markdown(li.spans) for li in field.lines)
            for field in block.fields
        ]
        heading = f"### {block.number}. {_markdown([block.where])} ({block.tag})"
        return "\n".join([heading, "", *items])
    rows = [HEADER, ["---"] * len(HEADER)]
    rows += [[_markdown(cell.spans) for cell in cells] for cells, _ in block.rows]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _markdown(spans: Iterable[Span]) -> str:
    def shown(span: Span) -> str:
        match span:
            case str():
                return _escaped(prose(span))
            case Tex(source):
                return "$" + source.replace("<", r"\lt ").replace(">", r"\gt ") + "$"
            case Ref(text) | Verbatim(text):
                return _code(text)
        return _code(plain.formula(span))

    return "".join(map(shown, spans))


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_$\[\]~|#]|[<>&](?=\S)|^>", r"\\\g<0>", _one_line(text))


def _code(text: str) -> str:
    """A code span, whose fence is longer than any run of backticks inside."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    space = " " * (len(fence) > 1)
    return f"{fence}{space}{_one_line(text)}{space}{fence}"


def latex_article(paper: Paper, results: Results) -> str:
    """The corrigendum as a whole document."""
    title = latex.escaped(_one_line(corrigendum.title(paper)))
    head = [_PREAMBLE, r"\begin{document}", rf"{{\raggedright\Large\bfseries {title}\par}}"]
    blocks = map(_latex_block, _blocks(paper, results, plain=False))
    return "\n\n".join([*head, *blocks, r"\end{document}"]) + "\n"


def _latex_block(block: Block) -> str:
    if isinstance(block, Heading):
        return rf"\subsection*{{{block.text}}}"
    if isinstance(block, Paragraph):
        return rf"{{\small {_latex(block.spans)}\par}}" if block.small else _latex(block.spans)
    if isinstance(block, Correction):
        heading = rf"\textbf{{{block.number}. {_latex([block.where])}}}\quad\emph{{{block.tag}}}"
        items = [
            rf"\item[{field.label}] " + "\n\n".join(_latex(li.spans) for li in field.lines)
            for field in block.fields
        ]
        opening = rf"\entrybreak{{\raggedright {heading}\par}}\nopagebreak"
        return "\n".join([opening, r"\begin{entry}", *items, r"\end{entry}"])
    rows = [" & ".join(_latex(cell.spans) for cell in cells) for cells, _ in block.rows]
    return "\n".join(
        [
            rf"{{\small\renewcommand{{\arraystretch}}{{1.3}}\begin{{longtable}}{{{_COLUMNS}}}",
            rf"\hline {' & '.join(HEADER)} \\ \hline \endhead \hline \endfoot",
            *(rf"\relax {row} \\" for row in rows),
            r"\end{longtable}}",
        ]
    )


def _latex(spans: Iterable[Span]) -> str:
    def shown(span: Span) -> str:
        match span:
            case str():
                return latex.sentence(_one_line(span))
            case Tex(source, large):
                return "$" + r"\displaystyle " * large + source + "$"
            case Ref(text) | Verbatim(text):
                return rf"\texttt{{{latex.escaped(_one_line(text))}}}"
        return latex.formula(span)

    return "".join(map(shown, spans))
