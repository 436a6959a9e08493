"""Formulas and prose as LaTeX, in ASCII, for pdflatex with amsmath and amssymb."""

import unicodedata

from proofs_check.typeset.boxes import Atom, Box, Bracket, Fence, Root, Row, Stack, pieces
from proofs_check.typeset.symbols import ACCENTS, GREEK, SHAPES, scripts

_BRACKET_SIZES = ("", r"\big", r"\bigg", r"\Bigg")
_MATH = {letter: f"\\{name} " for name, letter in [*GREEK.items(), *SHAPES.items()]} | {
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "≲": r"\lesssim ",
    "≳": r"\gtrsim ",
    "≈": r"\approx ",
    "∈": r"\in ",
    "ℓ": r"\ell ",
    "∑": r"\sum",
    "∏": r"\prod",
    "∫": r"\int",
    "′": r"\prime ",
    "∗": "*",
    "𝟏": r"\mathbf{1}",
    "ℤ": r"\mathbb{Z}",
    "∞": r"\infty ",
    "→": r"\to ",
    "±": r"\pm ",
    "×": r"\times ",
    "·": r"\cdot ",
    "−": "-",
    "√": r"\surd ",
    "…": r"\ldots ",
    "†": r"\dagger ",
    "‡": r"\ddagger ",
    "⌊": r"\lfloor ",
    "⌋": r"\rfloor ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "{": r"\{",
    "}": r"\}",
    "<": "<",
    ">": ">",
    "|": "|",
    "\\": r"\backslash ",
    "~": r"\sim ",
    "^": r"{}^\wedge ",
}
_TEXT = {sign: f"${command.strip()}$" for sign, command in _MATH.items()} | {
    **{sign: f"\\{sign}" for sign in "#$%&_"},
    **{"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", '"': "''"},
}
_OVER = {mark: name for name, mark in ACCENTS.items()}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0304": "=", "\u0308": '"'}


def formula(row: Row) -> str:
    """Inline mathematics in display style, free to break across lines."""
    return r"$\displaystyle " + r"\allowbreak ".join(map(_row, pieces(row))) + "$"


def sentence(text: str) -> str:
    """Prose, with its exponents raised and its indices lowered."""
    shapes = {"^": r"\textsuperscript{{{}}}", "_": r"\textsubscript{{{}}}"}
    return "".join(
        shapes[mark].format(sentence(run)) if mark else escaped(run) for mark, run in scripts(text)
    )


def escaped(text: str) -> str:
    """Any text, made safe. A character that pdflatex lacks is named by its code point."""
    out: list[str] = []
    for c in "".join(d if d in _TEXT else unicodedata.normalize("NFKD", d) for d in text):
        if c in _ACCENTS and out:
            out[-1] = f"\\{_ACCENTS[c]}{{{out[-1]}}}"
        else:
            out.append(_TEXT.get(c) or (c if c.isascii() else f"[U+{ord(c):04X}]"))
    return "".join(out)


def _row(row: Row, small: bool = False) -> str:
    return "".join(_box(box, small) for box in row)


def _box(box: Box, small: bool) -> str:
    match box:
        case Atom("times"):
            return "" if small else r"\,"
        case Atom(_, text) if text in _MATH:
            return _MATH[text]
        case Atom("variable", text) if text[-1] in _OVER:
            return f"\\{_OVER[text[-1]]}{{{_box(Atom('variable', text[:-1]), small)}}}"
        case Atom("name", text):
            return rf"\textup{{{escaped(text)}}}"
        case Atom(kind, text):
            bare = kind != "word" and text.isascii()
            return text if bare else rf"\text{{{escaped(text)}}}"
        case Bracket(text, opens, height):
            size = "" if small else _BRACKET_SIZES[height]
            if text == "|" and not size:
                return r"\lvert " if opens else r"\rvert "
            return (size + ("l" if opens else "r") if size else "") + _MATH.get(text, text)
        case Fence():
            return _row(box.opened(), small)
        case Stack(above, below, bar):
            return (r"\frac" if bar else r"\binom") + f"{{{_row(above)}}}{{{_row(below)}}}"
        case Root(body):
            return rf"\sqrt{{{_row(body, small)}}}"
    marks = (("_", box.lower), ("^", box.upper))
    return _box(box.base, small) + "".join(f"{m}{{{_row(s, True)}}}" for m, s in marks if s)
