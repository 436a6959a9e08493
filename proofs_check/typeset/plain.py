"""Formulas as one line of text, for a terminal or Markdown."""

from proofs_check.typeset.boxes import Atom, Box, Fence, Row, Script

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def formula(row: Row) -> str:
    """The text of a row that was laid out with `plain=True`."""
    return "".join(map(_box, row))


def _box(box: Box) -> str:
    match box:
        case Atom("relation" | "operator", text):
            return f" {text} "
        case Atom("comma"):
            return ", "
        case Atom(_, text):
            return text
        case Fence(left, body, right):
            return left + formula(body) + right
        case Script(base, lower, upper):
            power = formula(upper)
            # Small raised digits are hard to read on a screen, so only squares and cubes get them.
            power = power.translate(_RAISED) if power in ("", "2", "3") else f"^{power}"
            return _box(base) + formula(lower).translate(_LOWERED) + power
    raise TypeError(f"a {type(box).__name__} does not fit on one line")
