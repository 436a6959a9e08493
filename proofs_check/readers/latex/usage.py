"""How a claim uses its letters, which tells a factor from part of a name, and a power from a label.

The Δ of Δx is a factor only if it stands by itself somewhere, and w^k is a power only if w
stands somewhere with no such counter.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from string import ascii_letters

from proofs_check.readers.latex.vocabulary import DECORATIONS, LETTERS
from proofs_check.readers.typed.pieces import Symbols, Token

LATIN = frozenset(ascii_letters)
_LETTERS = LETTERS | LATIN
_COUNTER = re.compile(r"([ijklmnstT]|\\ell)([-+]\d)?|[01*]|\\star")


def is_letter(word: str) -> bool:
    return word in _LETTERS


def mentioned(tokens: Iterable[Token]) -> frozenset[str]:
    """The names of the letters among them."""
    return frozenset(token.text.lstrip("\\") for token in tokens if is_letter(token.text))


def counters(letter: str, symbols: Symbols) -> set[str]:
    """The letter's superscripts, if it has one everywhere and they could all count iterations."""
    scripts = symbols.raised.get(letter, set())
    plain = letter in ("e", "pi") or not all(map(_COUNTER.fullmatch, scripts))
    return set() if plain or not any(script[0].isalpha() for script in scripts) else scripts


def script_at(tokens: Sequence[Token], start: int) -> tuple[Sequence[Token], int]:
    """The one token or the group in braces that starts here, and where it ends."""
    depth = 0
    for end in range(start, len(tokens)):
        depth += (tokens[end].text == "{") - (tokens[end].text == "}")
        if depth <= 0:
            return tokens[start + 1 : end] if end > start else tokens[start : end + 1], end + 1
    return (), len(tokens)


def subscript_letters(tokens: Sequence[Token]) -> frozenset[str]:
    scripts = (script_at(tokens, at + 1)[0] for at, t in enumerate(tokens) if t.text == "_")
    return mentioned(token for script in scripts for token in script)


def run_at(tokens: Sequence[Token], start: int) -> str:
    """The Latin letters that start here with no space between them; none inside such a run."""
    joined = start and not tokens[start].spaced and tokens[start - 1].text in LATIN
    if joined and (start < 2 or tokens[start - 2].text not in ("^", "_")):
        return ""
    end = start
    while end < len(tokens) and tokens[end].text in LATIN:
        if end > start and tokens[end].spaced:
            break
        end += 1
    return "".join(token.text for token in tokens[start:end])


def notice(tokens: Sequence[Token], symbols: Symbols) -> None:
    """Note each letter's scripts, and whether it stands alone."""
    words = [token.text for token in tokens] + ["", ""]
    for at, word in enumerate(words):
        if word not in _LETTERS:
            continue
        name, end, scripts = word.lstrip("\\"), at + 1, {"^": "", "_": "", "'": ""}
        while (mark := words[end]) in scripts:
            script, end = (
                (tokens[end : end + 1], end + 1) if mark == "'" else script_at(tokens, end + 1)
            )
            scripts[mark] += "".join(token.text for token in script)
        symbols.raised.setdefault(name, set()).add(scripts["^"])
        symbols.lowered.setdefault(name, set()).update(filter(None, [scripts["_"]]))
        name += "_prime" * bool(scripts["'"] or scripts["^"] == r"\prime")
        if name in symbols.alone:
            continue
        exponent = words[at - 1] == "^" or words[at - 2 : at + 2] == ["^", "{", word, "}"]
        before = is_letter(words[end]) or words[end] in (*DECORATIONS, "{")
        leads = before and (name.endswith("prime") or name.lower() == "delta")
        if not exponent and not leads and not (word in LATIN and len(run_at(tokens, at)) != 1):
            symbols.alone.add(name)
