"""Reading LaTeX: a paper of 100 pages, against pylatexenc's own parser and against ten times it."""

import tempfile
from pathlib import Path

from pylatexenc.latexwalker import LatexWalker

from benchmarks.measure import Row, cpu_seconds
from proofs_check import list_displays, read_paper

_PREAMBLE = r"""\documentclass{article}
\newcommand{\eps}{\varepsilon}
\newcommand{\pa}[1]{\left(#1\right)}
\begin{document}
"""
_PROSE = r"""For each round $t \in [T]$ the policy pulls the arm $i$ whose index
$\hat\mu_i + r_i(t)$ is the largest, and by Lemma~\ref{lem:radius} the \emph{radius} shrinks
as the pulls add up \cite{a}.
"""
# About as dense as a journal's page: 2,700 characters, with three displays and five relations.
_PAGE = (
    _PROSE * 12
    + r"""% check
\begin{align}
  \sum_{t=1}^T \sqrt{\frac{\log(1/\eps)}{t + #}} &\le 2\sqrt{T \log(1/\eps)} \label{eq:#} \\
    &\stackrel{(a)}{\le} T + \log\pa{\frac{#}{\eps}} && \text{(by AM--GM)}.
\end{align}
% check
\[ T\Delta e^{-a^{M-1}\Delta^2/32} \le \frac{#a}{\Delta} \max\Bigl\{1, \log(T\Delta^2)\Bigr\}. \]
% check
\begin{equation} 0 \le \lfloor u_{k+1} \rfloor \le # \pa{\frac{T}{\log T}}^{1/M} \end{equation}

"""
)


def _paper(folder: str, first: int, pages: int) -> Path:
    """No two pages have the same formulas, since the kernel remembers what it has parsed."""
    path = Path(folder) / f"{first}.tex"
    body = "".join(_PAGE.replace("#", str(first + page)) for page in range(pages))
    path.write_text(_PREAMBLE + body + r"\end{document}")
    return path


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        other, tenfold = _paper(folder, 1, 100), _paper(folder, 2001, 1000)
        usual = [_paper(folder, first, 100) for first in range(101, 1101, 100)]
        text = other.read_text()
        marked, ten, peer, longer = cpu_seconds(
            lambda: read_paper(other),
            lambda: [list_displays(path) for path in usual],
            lambda: LatexWalker(text).get_latex_nodes(),
            lambda: list_displays(tenfold),
            repeats=1,
        )
    listed = ten / len(usual)
    return [
        Row("Listing 100 pages, against a second", listed, 1.0, at_most=1.2),
        Row("The same, against pylatexenc's bare parse", listed, peer),
        Row("Reading them with all 500 relations marked, against a second", marked, 1.0),
        Row("Listing 1,000 pages, against 100", longer, listed, at_most=12),
    ]
