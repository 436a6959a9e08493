"""How a claim uses its letters, which tells a factor from part of a name, and a power from a label.

The Δ of Δx is a factor only if it stands by itself somewhere, and w^k is a power only if w
stands somewhere with no such counter.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from proofs_check.readers.latex.vocabulary import LETTERS
from proofs_check.readers.typed.pieces import Symbols, Token

_COUNTER = re.compile(r"[ijklmnstT]([-+]\d)?|\\ell([-+]\d)?")
_START = re.compile(r"[01*]|\\star")


def is_letter(word: str) -> bool:
    return word in LETTERS or is_latin(word)


def is_latin(word: str) -> bool:
    return len(word) == 1 and word.isascii() and word.isalpha()


def is_a_counter(script: Sequence[Token]) -> bool:
    return bool(_COUNTER.fullmatch("".join(token.text for token in script)))


def script_at(tokens: Sequence[Token], start: int) -> tuple[Sequence[Token], int]:
    """The one token or the group in braces that starts here, and where it ends."""
    depth = 0
    for end in range(start, len(tokens)):
        depth += (tokens[end].text == "{") - (tokens[end].text == "}")
        if depth <= 0:
            return tokens[start + 1 : end] if end > start else tokens[start : end + 1], end + 1
    return (), len(tokens)


def subscript_letters(tokens: Sequence[Token]) -> set[str]:
    scripts = (script_at(tokens, at + 1)[0] for at, t in enumerate(tokens) if t.text == "_")
    return {t.text.lstrip("\\") for script in scripts for t in script if is_letter(t.text)}


def run_at(tokens: Sequence[Token], start: int) -> str:
    """The Latin letters that start here with no space between them; none inside such a run."""
    joined = start and not tokens[start].spaced and is_latin(tokens[start - 1].text)
    if joined and (start < 2 or tokens[start - 2].text not in ("^", "_")):
        return ""
    end = start
    while end < len(tokens) and is_latin(tokens[end].text):
        if end > start and tokens[end].spaced:
            break
        end += 1
    return "".join(token.text for token in tokens[start:end])


def notice(tokens: Sequence[Token], symbols: Symbols) -> None:
    """Add to the letters that stand `alone`, and to those that stand `bare`."""
    words = [token.text for token in tokens] + ["", ""]
    for at in (at for at, word in enumerate(words) if is_letter(word)):
        name, end, raised = words[at].lstrip("\\"), at + 1, ""
        while words[end] in ("_", "^", "'"):
            mark, (script, after) = words[end], script_at(tokens, end + 1)
            raised += "".join(token.text for token in script) if mark == "^" else ""
            name += "_prime" * (mark == "'" or raised == r"\prime")
            end = end + 1 if mark == "'" else after
        if not _COUNTER.fullmatch(raised) and not _START.fullmatch(raised):
            symbols.bare.add(words[at].lstrip("\\"))
        exponent = words[at - 1] == "^" or words[at - 2 : at + 2] == ["^", "{", words[at], "}"]
        inside = is_latin(words[at]) and len(run_at(tokens, at)) != 1
        before = is_letter(words[end]) and (name.endswith("prime") or name.lower() == "delta")
        if not exponent and not inside and not before:
            symbols.alone.add(name)
