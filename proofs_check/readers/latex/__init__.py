"""LaTeX, from the file to terms. It is read, and never compiled.

`tokens` cuts the source, `macros` expands it, and `source` finds its formulas and comments.
`cleaning` drops what only shapes the page. `displays` finds the relations and their conditions,
and `terms` reads their sides, with a class for each layer from `letters` up to `extrema`.
"""
