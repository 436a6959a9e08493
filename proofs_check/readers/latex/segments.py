"""A display cut at its rows, wide spaces, punctuation and prose."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NoReturn

from proofs_check.readers.latex.cleaning import COLUMNS, GAP, LONG_LINE, ROW, prose
from proofs_check.readers.latex.tokens import quotation
from proofs_check.readers.latex.vocabulary import DECORATIONS, LETTERS
from proofs_check.readers.typed.pieces import (
    CLOSERS,
    OPENERS,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)


@dataclass
class Segment:
    """Tokens between two separators, and which separators stand before them."""

    tokens: list[Token]
    before: set[str]

    @property
    def has_relation(self) -> bool:
        return any(word in RELATIONS for _, word in outermost(self.tokens))


def refuse(tokens: Sequence[Token], problem: str) -> NoReturn:
    raise Unreadable(f"cannot read `{quotation(tokens)}`: {problem}", tokens[0])


def segments(tokens: Sequence[Token], columns: bool) -> Iterator[Segment]:
    """Cut outside brackets: at rows, wide spaces, punctuation and prose."""
    segment, depth, cases, cells = Segment([], {ROW}), 0, 0, 0
    for token, following in pairwise([*tokens, Token("")]):
        word = token.text
        cases += (word == r"\begin{cases}") - (word == r"\end{cases}")
        columns = columns or word == COLUMNS
        cells = 0 if word in (ROW, COLUMNS) else cells + (word == "&" and not cases)
        if word == "&" and columns and cells % 2 == 0 and not cases:
            word = GAP
        decimal = word == "." and following.text.isdigit() and not following.spaced
        separates = word in (ROW, GAP, ",", ";", ":", ".") and not decimal
        aside = word == "(" and prose(following) is not None
        if not depth and (separates or aside or prose(token) is not None) and segment.tokens:
            yield segment
            segment = Segment([], set())
        if not depth and separates:
            segment.before.add("," if word in ";." else word)
        elif word == "&" and not cases:
            segment.before.add("& inside" if segment.tokens else "& before")
        elif word not in (COLUMNS, LONG_LINE, GAP) and (word != ROW or cases):
            segment.tokens.append(token)
            depth = max(0, depth + (word in OPENERS) - (word in CLOSERS))
            if not depth and prose(token) is not None:
                yield segment
                segment = Segment([], set())
    if segment.tokens:
        yield segment


def sides_of(tokens: Sequence[Token]) -> tuple[list[Sequence[Token]], list[Token]]:
    cuts = [position for position, word in outermost(tokens) if word in RELATIONS]
    sides = [tokens[a + 1 : b] for a, b in pairwise([-1, *cuts, len(tokens)])]
    return sides, [tokens[position] for position in cuts]


def letters_in(tokens: Sequence[Token]) -> list[str]:
    return [t.text for t in tokens if t.text in LETTERS or (len(t.text) == 1 and t.text.isalpha())]


def is_simple(side: Sequence[Token]) -> bool:
    """Whether it is a constant, or one letter with its accents and its subscript."""
    words = [word for _, word in outermost(side)]
    if any(word in (*RELATIONS, "in") for word in words):
        return False
    if words[-3:] == ["_", "{", "}"] or words[-2:-1] == ["_"]:
        words = words[: -3 if words[-1] == "}" else -2]
    words = [word for word in words if word not in ("{", "}", "'", *DECORATIONS)]
    lone = len(words) <= 1 and all(word[0] != "\\" or word in LETTERS for word in words)
    return lone or not letters_in(side)
