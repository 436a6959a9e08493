"""Exact numbers as text, at any length.

Python's own `str` refuses integers past 4300 digits, and that limit is the caller's to set.
"""

from fractions import Fraction

from flint import fmpz

_KEPT = 10
_LONGEST = 48


def whole(value: int | Fraction) -> str:
    """Every digit of an integer, or of a fraction as `-2/7`."""
    text = str(fmpz(int(value.numerator)))
    return text if value.denominator == 1 else f"{text}/{fmpz(int(value.denominator))}"


def short(value: int | Fraction) -> str:
    """Like `whole`, but a long number keeps only its ends and its length."""
    if value.denominator != 1:
        return f"{short(value.numerator)}/{short(value.denominator)}"
    if value < 0:
        return f"-{short(-value)}"
    digits = whole(value)
    if len(digits) <= _LONGEST:
        return digits
    if digits.rstrip("0") == "1":
        return f"10^{len(digits) - 1}"
    return f"{digits[:_KEPT]}…{digits[-_KEPT:]} ({len(digits)} digits)"


def quoted(value: object) -> str:
    """A user's value as an error message names it: on one line, and never long."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return short(value)
    try:
        text = repr(value)
    except ValueError:  # a container that holds a long integer
        return f"this {type(value).__name__}"
    text = " ".join(text.splitlines())
    return text if len(text) <= _LONGEST else f"{text[: 2 * _KEPT]}…{text[-_KEPT:]}"


def elided(items: list[str], most: int = 12) -> list[str]:
    """The items, with the middle of a long list replaced by an ellipsis."""
    return items if len(items) <= most else [*items[: most - 4], "…", *items[-3:]]


def html_table(caption: str, header: list[str], rows: list[list[str]]) -> str:
    """A table for a notebook's `_repr_html_`."""
    from html import escape

    def row(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = row("th", header) + "".join(row("td", cells) for cells in rows)
    return f"<table><caption>{escape(caption)}</caption>{body}</table>"
