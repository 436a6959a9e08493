"""The paper's symbols in LaTeX.

Markdown eats a backslash before punctuation, so the corrigendum writes braces as \\lbrace and
\\rbrace, and does without thin spaces.
"""

BLOG = r"\overline{\log}"
GRID = r"\mathcal{T}"
REGRET = rf"R_T(\Delta,{GRID})"
LOOK = rf"m(\Delta,{GRID})"
MINIMAX_POWER = "1/(2-2^{1-M})"
