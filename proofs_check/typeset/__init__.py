"""Statements as readable mathematics: one layout, written as plain text, MathML or LaTeX.

Text is read by the kernel's own parser, so what is shown is what was checked.
"""

__all__: list[str] = []
