"""Fields as lines of text, for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator

from proofs_check.report.lines import Field, Line, Ref, Span, Tex, Verbatim
from proofs_check.typeset import plain
from proofs_check.typeset.symbols import prose

_GLUE = "\N{NO-BREAK SPACE}"


def fields(described: Iterable[Field], width: int) -> Iterator[str]:
    """Labels in one column, and their lines wrapped in the next."""
    kept = list(described)
    margin = max((len(field.label) for field in kept), default=0) + 4
    for field in kept:
        for index, line in enumerate(field.lines):
            label = ("" if index else f"  {field.label}").ljust(margin) + "  " * line.depth
            hanging = 2 * (len(field.lines) > 1)
            yield wrapped(_text(line, (width - margin) // 2), width, label, len(label) + hanging)


def wrapped(text: str, width: int, first: str = "", indent: int = 0) -> str:
    """Text filled to the width, with no id or number cut in two."""
    filled = textwrap.fill(
        text,
        max(width, indent + 30),
        initial_indent=first,
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return filled.replace(_GLUE, " ")


def _text(line: Line, unbroken: int) -> str:
    def shown(span: Span) -> str:
        if isinstance(span, str | Ref):
            return prose(span) if isinstance(span, str) else span.id
        if isinstance(span, Verbatim | Tex):
            return span.text if isinstance(span, Verbatim) else span.source
        formula = plain.formula(span)
        return formula.replace(" ", _GLUE) if len(formula) <= unbroken else formula

    return "".join(map(shown, line.spans))
