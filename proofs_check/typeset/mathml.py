"""Formulas as MathML, which browsers typeset with no script and no download."""

from html import escape

from proofs_check.typeset.boxes import (
    LARGE,
    Atom,
    Box,
    Bracket,
    Fence,
    Root,
    Row,
    Script,
    Stack,
    pieces,
)
from proofs_check.typeset.symbols import scripts

_OVER = {"\u0302": "ˆ", "\u0303": "˜", "\u0304": "‾"}
_BRACKET_SIZES = ("", "", "2.3em", "3em")


def formula(row: Row) -> str:
    """One `<math>` for each piece, since a browser does not break a line inside one."""
    return "<wbr>".join(f'<math displaystyle="true">{_row(piece)}</math>' for piece in pieces(row))


def sentence(text: str) -> str:
    """Prose as HTML, with its exponents raised and its indices lowered."""
    shapes = {"^": "<sup>{}</sup>", "_": "<sub>{}</sub>"}
    return "".join(
        shapes[mark].format(sentence(run)) if mark else escape(run, quote=False)
        for mark, run in scripts(text)
    )


def _row(row: Row, small: bool = False) -> str:
    boxes = "".join(_box(box, small) for box in row)
    return boxes if len(row) == 1 else f"<mrow>{boxes}</mrow>"


def _box(box: Box, small: bool) -> str:
    match box:
        case Atom():
            return _atom(box, small)
        case Bracket(text, opens, height):
            size = "" if small else _BRACKET_SIZES[height]
            stretch = f'minsize="{size}" maxsize="{size}"' if size else 'stretchy="false"'
            return f'<mo form="{"prefix" if opens else "postfix"}" {stretch}>{text}</mo>'
        case Fence():
            return _row(box.opened(), small)
        case Stack(above, below, False):
            stack = f'<mfrac linethickness="0">{_row(above)}{_row(below)}</mfrac>'
            return f"<mrow><mo>(</mo>{stack}<mo>)</mo></mrow>"
        case Stack(above, below):
            return f"<mfrac>{_row(above)}{_row(below)}</mfrac>"
        case Root(body):
            return f"<msqrt>{_row(body, small)}</msqrt>"
    if box.upper == (Atom("sign", "′"),):  # The sign is raised already.
        base = Script(box.base, box.lower) if box.lower else box.base
        return _row((base, *box.upper), small)
    tag = "m" + "sub" * bool(box.lower) + "sup" * bool(box.upper)
    tag = "munderover" if box.base in (Atom("name", "∑"), Atom("name", "∏")) else tag
    marks = "".join(_row(script, True) for script in (box.lower, box.upper) if script)
    return f"<{tag}>{_box(box.base, small)}{marks}</{tag}>"


def _atom(atom: Atom, small: bool) -> str:
    text, tight = escape(atom.text), '<mo lspace="0" rspace="0">{}</mo>'
    match atom.kind:
        case "name" if text in LARGE:
            return tight.format(text)
        case "variable" if text[-1] in _OVER:
            letter = _atom(Atom("variable", text[:-1]), small)
            return f'<mover accent="true">{letter}<mo>{_OVER[text[-1]]}</mo></mover>'
        case "number":
            return f"<mn>{text}</mn>"
        case "variable" if not "Α" <= text <= "Ω":
            return f"<mi>{text}</mi>"
        case "variable" | "name":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "word":
            return f"<mtext>{text.replace(' ', '&nbsp;')}</mtext>"
        case "times":
            return f'<mo lspace="0" rspace="{0.06 if small else 0.14}em">&#x2062;</mo>'
        case "sign":
            return tight.format(text)
    return tight.format(text) if small else f'<mo form="infix">{text}</mo>'
