"""Text as a list of numbers, names and marks, with one spelling for each."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from grids import InputError

_SPELLINGS = {"**": "^", "≲": "<~", "≳": ">~", "≠": "!=", "÷": "/"} | {
    mark: plain
    for marks, plain in [("≤⩽≦", "<="), ("≥⩾≧", ">="), ("−–‐‑", "-"), ("·⋅×∗∙", "*")]
    for mark in marks
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_TOKEN = re.compile(
    r"(?P<space>[\s\u200b\ufeff]+)"
    r"|(?P<number>(?:[0-9]+(?:_[0-9]+)*\.?[0-9]*|\.[0-9]+)(?:[eE][-−+]?[0-9]+)?)"
    rf"|(?P<raised>[{_RAISED}]+)"
    rf"|(?P<name>[^\W\d{_RAISED}][^\W{_RAISED}]*)"
    r"|(?P<mark>\*\*|!(?===)|[<>]~|[<>=!]=|.)",
    re.DOTALL,
)
#: Unicode's names for the letters that are only another encoding of a plain one.
_PLAIN = re.compile(
    "MATHEMATICAL ITALIC|FULLWIDTH|LIGATURE|^SUBSCRIPT|PLANCK CONSTANT$|(MICRO|OHM|KELVIN) SIGN"
    "|^(SCRIPT|DOUBLE-STRUCK ITALIC) SMALL E"
)


class ParseError(InputError):
    """Text outside the language. `column` counts from 1."""

    def __init__(self, text: str, column: int, problem: str) -> None:
        near = text if len(text) <= 80 else f"...{text[max(0, column - 30) : column + 30]}..."
        super().__init__(f"column {column} of {near!r}: {problem}")
        self.text, self.column, self.problem = text, column, problem


@lru_cache(maxsize=1 << 12)
def tokens(text: str) -> list[tuple[str, str, int]]:
    """The kind, spelling and column of each token. The last is of the kind "end"."""
    found = []
    for match in _TOKEN.finditer(text):
        kind, word, column = str(match.lastgroup), match.group(), match.start() + 1
        if kind == "raised":
            found.append((kind, word.translate(str.maketrans(_RAISED, "0123456789-+")), column))
        elif kind == "name" and not word.isascii():
            found.append((kind, _plain_name(text, word, column), column))
        elif kind != "space":
            found.append((kind, _SPELLINGS.get(word, word), column))
    return [*found, ("end", "", len(text) + 1)]


def _plain_name(text: str, word: str, column: int) -> str:
    """One spelling for the look-alike letters that pasted text has. A raised letter is a power."""
    name = unicodedata.normalize("NFKC", word)
    for offset, letter in enumerate(word):
        odd = unicodedata.decomposition(letter).startswith(("<super>", "<fraction>", "<circle>"))
        if odd or not name.isidentifier():
            raise ParseError(text, column + offset, f"cannot read {letter!r}; write e^x or 1/2")
    return name


def names_in(text: str) -> Iterator[tuple[str, str]]:
    """Each name as it is read, and as it looks: a script T is read as T, but looks unlike it."""
    for match in _TOKEN.finditer(text):
        if word := match["name"]:
            yield unicodedata.normalize("NFKC", word), "".join(map(_look, word))


def _look(letter: str) -> str:
    if not _PLAIN.search(unicodedata.name(letter, "")):
        return letter
    codes = re.findall("[0-9A-F]{4,}", unicodedata.decomposition(letter))
    return "".join(chr(int(code, 16)) for code in codes) or letter
