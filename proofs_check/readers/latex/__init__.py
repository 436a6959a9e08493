"""LaTeX, from the file to the plain language. It is read, and never compiled.

`tokens` cuts the source, `macros` expands it, `source` finds formulas and comments, `cleaning`
drops what only shapes the page, `chains` finds the relations, and `terms` reads their sides.
"""
