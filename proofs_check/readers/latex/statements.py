"""Short texts in LaTeX: a statement, a hypothesis, a definition or a list of names."""

from __future__ import annotations

import re
from collections.abc import Sequence

from proofs_check.readers.latex.chains import CONDITION, Display
from proofs_check.readers.latex.choices import LOGIC
from proofs_check.readers.latex.cleaning import COLUMNS, GAP, ROW, cleaned, prose
from proofs_check.readers.latex.letters import is_letter
from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.latex.segments import refuse
from proofs_check.readers.latex.terms import Terms
from proofs_check.readers.latex.tokens import fragment, source_of
from proofs_check.readers.latex.vocabulary import DISPLAYS
from proofs_check.readers.typed.pieces import (
    RELATIONS,
    Piece,
    Symbols,
    Token,
    Unreadable,
    call,
    joined,
    outermost,
)

_DISPLAY = re.compile(
    rf"\s*(?:\$\$|\\\[|\\begin\{{(?P<name>{'|'.join(map(re.escape, DISPLAYS))})\}})"
    r"(?P<body>.*)(?:\$\$|\\\]|\\end\{(?P=name)\})\s*",
    re.DOTALL,
)


def prepared(text: str, macros: Macros, place: Token) -> list[Token]:
    """The text as cleaned tokens. With dollar signs, what stands outside them is prose."""
    if found := _DISPLAY.fullmatch(text):
        text = COLUMNS * ("align" in (found["name"] or "")) + found["body"]
    tokens = fragment(text, place.file, place.at)
    if "%" in text.replace(r"\%", "") and not place.file:
        raise Unreadable("a % would start a comment in LaTeX; write a fraction", place)
    first = next((token.text for token in tokens if token.text in ("$", r"\(", r"\text")), "")
    if first in ("$", r"\("):
        tokens = [place.saying(r"\text"), place.saying("{"), *tokens, place.saying("}")]
    tokens = cleaned(macros.expanded(tokens))
    while tokens and tokens[-1].text in (",", ".", ";", GAP):
        tokens.pop()
    if not tokens:
        raise Unreadable(f"{text[:40]!r} holds no mathematics; write a formula", place)
    return tokens


def number(tokens: Sequence[Token], symbols: Symbols, bound: Sequence[str] = ()) -> Piece:
    reader = Terms(tokens, symbols)
    reader.bound = frozenset(bound)
    return reader.whole(reader.expression)


def formula(tokens: Sequence[Token], symbols: Symbols, bound: Sequence[str] = ()) -> Piece:
    """A formula or a number. `for all t` may stand after a formula about a sequence."""
    tokens = [t.saying(LOGIC.get(t.text, t.text)) for t in tokens if t.text != GAP]
    cuts = [at for at, _ in outermost(tokens) if CONDITION.fullmatch(prose(tokens[at]) or "")]
    if not cuts:
        reader = Terms(tokens, symbols)
        reader.bound = frozenset(bound)
        return reader.whole(reader.statement)
    cut = cuts[0]
    body, scope = tokens[:cut], tokens[cut + 1 :]
    if not cut:
        last = max((at for at, word in outermost(tokens) if word in (":", ",")), default=0)
        body, scope = tokens[last + 1 :], tokens[1:last]
    body = body[:-1] if body and body[-1].text == "," else body
    if not body or not scope or not (prose(tokens[cut]) or "").startswith("for"):
        refuse(tokens[cut:], "write each hypothesis on its own, or as `... for all $t \\ge 1$`")
    return _for_all(body, scope, symbols, tokens[cut])


def _for_all(
    tokens: Sequence[Token], scope: Sequence[Token], symbols: Symbols, place: Token
) -> Piece:
    body = formula(tokens, symbols)
    lowered = " ".join(re.findall(r"_(\{[^}]*|\\\w+|\w)", source_of(tokens)))
    limited = any(word in ("in", *RELATIONS) for _, word in outermost(scope))
    limits = formula(scope, symbols) if limited else None
    named = limits.names if limits else set(names(scope, symbols))
    stems = [symbols.sequence(s) for s in symbols.sequences] + list(symbols.declared)
    inside = " ".join(re.findall(rf"\b(?:{'|'.join(stems)})\(([^()]*)", body.text) if stems else ())
    indices = sorted(named & set(re.findall(r"\w+", inside)))
    if not indices:
        # With no sequence in this claim, a_t is one variable, and this is what is said of it.
        if named & body.names and not named & set(re.findall(r"\w+", body.text)):
            return call("implies", limits, body) if limits else body
        refuse([place, *scope], "only the index of a sequence can be quantified; write forall(...)")
    if len(indices) > 1 and limits:
        refuse([place, *scope], "it is unclear which index is meant; write forall(...)")
    for index in reversed(indices):
        if limits:
            whole = [call("integer", Piece(index))] * (
                index in lowered and "integer(" not in limits.text
            )
            body = call("implies", joined("and", [*whole, limits]), body)
        elif re.search(rf"[\d/]{index}|{index}/", lowered.replace("\\", "")):
            body = call("implies", call("integer", Piece(index)), body)
        body = call("forall", Piece(index), body)
    return body


def display(tokens: Sequence[Token], symbols: Symbols) -> str:
    """A whole statement, whose relations must all hold."""
    words = [word for _, word in outermost(tokens)]
    laid_out = any(w in ("&", ROW, GAP, ",") or w.startswith(r"\text{") for w in words)
    if not laid_out or ({r"\text{or}", "in"} & set(words) and not {GAP, ","} & set(words)):
        return formula(tokens, symbols).text
    parts = []
    for link in Display(tokens, Token("")).links:
        for condition in link.conditions:
            refuse(condition, "this is a hypothesis; give it with --given or given")
        left, right = (number(side, symbols).text for side in (link.left, link.right))
        parts.append(f"{left} {link.sign.text.replace(':=', '==')} {right}")
    return " and ".join(parts)


def names(tokens: Sequence[Token], symbols: Symbols) -> list[str]:
    reader, found = Terms(tokens, symbols), []
    while reader.peek():
        letter, exponent = reader.decorated()
        if exponent:
            reader.fail("a power is no variable; give its name", 0)
        found.append(reader.name_of(letter))
        reader.take(",", r"\text{and}")
    return found


def ranges(tokens: Sequence[Token], symbols: Symbols) -> dict[str, tuple[Piece, Piece]]:
    reader = Terms(tokens, symbols)
    runs = reader.runs(None)
    if (
        not runs
        or reader.peek()
        or any(low.text.split()[0] == i for i, _, _ in runs for _, low, _ in runs)
    ):
        refuse(tokens, "write one range on a line, as in $t \\in [T]$ or $0 \\le k \\le n$")
    return {index: (low, high) for index, low, high in runs}


def head(
    tokens: Sequence[Token], kind: str, symbols: Symbols
) -> tuple[str, list[str], Sequence[Token]]:
    """A definition's name, parameters and body. A subscript that the body uses is a parameter."""
    cut = next((at for at, word in outermost(tokens) if word in ("==", ":=")), len(tokens))
    left, body = tokens[:cut] or tokens, tokens[cut + 1 :]
    reader = Terms(left, symbols)
    letter, exponent = reader.decorated()
    params = []
    if reader.take("(") and left[-1].text == ")":
        params, reader.at = names(left[reader.at : -1], symbols), len(left)
    if exponent or reader.peek() or bool(kind) == bool(body):
        refuse(tokens, "write $f(x) = ...$, $S_k = ...$ or free $a_t$")
    lower = [token.text for token in letter.lower if token.text != ","]
    used = {token.text for token in body}
    indexed = (not params or "".join(lower).islower()) if kind else set(lower) <= used
    if 0 < len(lower) <= 2 and all(map(is_letter, lower)) and indexed:
        return letter.stem, [word.lstrip("\\") for word in lower] + params, body
    return reader.name_of(letter), params, body
