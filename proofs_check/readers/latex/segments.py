"""A display cut at its rows, columns, wide spaces, punctuation and prose."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NoReturn

from proofs_check.readers.latex.cleaning import COLUMNS, GAP, LONG_LINE, ROW, prose
from proofs_check.readers.latex.tokens import quotation
from proofs_check.readers.latex.usage import is_letter
from proofs_check.readers.latex.vocabulary import DECORATIONS, LETTERS
from proofs_check.readers.typed.conditions import IS
from proofs_check.readers.typed.pieces import (
    CLOSERS,
    OPENERS,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)

OPERATORS = ("+", "-", "*", "/", "∧", "∨")
#: These need something on either side.
INFIX = (*RELATIONS, *OPERATORS)


@dataclass
class Segment:
    """Tokens between two separators, and which separators stand before them."""

    tokens: list[Token]
    before: set[str]
    #: How many & stand before it in its row, and before the start of its column.
    cell: int = 0
    column: int = 0

    @property
    def has_relation(self) -> bool:
        return any(word in RELATIONS for _, word in outermost(self.tokens))

    @property
    def describes(self) -> bool:
        """Whether it says what kind of number something is."""
        return any(word == "in" or word.startswith(IS) for _, word in outermost(self.tokens))

    @property
    def is_whole(self) -> bool:
        """Whether it could end here: it is a relation, or goes on from an earlier row."""
        if not self.tokens or self.tokens[-1].text in INFIX:
            return False
        return self.has_relation or (self.tokens[0].text in OPERATORS and "& before" in self.before)


def refuse(tokens: Sequence[Token], problem: str) -> NoReturn:
    raise Unreadable(f"cannot read `{quotation(tokens)}`: {problem}", tokens[0])


def segments(tokens: Sequence[Token], paired: bool) -> Iterator[Segment]:
    """Cut outside brackets. If the cells are `paired`, every second & starts a column."""
    segment, depth, cases, cell, column = Segment([], {ROW}), 0, 0, 0, 0
    for token, following in zip(tokens, [*tokens[1:], Token("")], strict=False):
        word, before = token.text, set[str]()
        cases += (word == r"\begin{cases}") - (word == r"\end{cases}")
        layout = word in (COLUMNS, LONG_LINE, GAP) or (word in ("&", ROW) and not cases)
        if word in (ROW, COLUMNS) and layout:
            paired, cell, column = paired or word == COLUMNS, 0, 0
            before |= {ROW} if word == ROW or not segment.tokens else set()
        elif word == "&" and layout:
            cell += 1
            if cell % 2 == 0 if paired else following.text not in INFIX and segment.is_whole:
                column, before = cell, {GAP}
        elif word in (GAP, ",", ";", ":") or (word == "." and not _is_decimal(following)):
            before = {"," if word in ";." else word}
        wide = token.spaced > 3 and word not in INFIX and not layout and not depth
        apart = (wide and segment.is_whole) or (
            word == "(" and _is_an_aside(segment, token, following)
        )
        if not depth and (before or apart or prose(token) is not None) and segment.tokens:
            yield segment
            segment = Segment([], {GAP} if apart else set())
        if not depth and before:
            segment.before |= before
        elif word == "&" and layout:
            segment.before.add("& inside" if segment.tokens else "& before")
        elif not layout:
            if not segment.tokens:
                segment.cell, segment.column = cell, column
            segment.tokens.append(token)
            depth = max(0, depth + (word in OPENERS) - (word in CLOSERS))
            if not depth and prose(token) is not None:
                yield segment
                segment = Segment([], set())
    if segment.tokens:
        yield segment


def _is_decimal(following: Token) -> bool:
    return following.text.isdigit() and not following.spaced


def _is_an_aside(segment: Segment, bracket: Token, following: Token) -> bool:
    """Words in brackets are one, but not in P(the best arm is dropped)."""
    last = segment.tokens[-1].text if segment.tokens else ""
    words = prose(following)
    called = (is_letter(last) or last == "}") and bracket.spaced < 2
    return words is not None and not (
        called and words.split()[0] not in ("by", "for", "if", "since")
    )


def sides_of(tokens: Sequence[Token]) -> tuple[list[Sequence[Token]], list[Token]]:
    cuts = [position for position, word in outermost(tokens) if word in RELATIONS]
    sides = [tokens[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]
    return sides, [tokens[position] for position in cuts]


def letters_in(tokens: Sequence[Token]) -> list[str]:
    return [token.text for token in tokens if is_letter(token.text)]


def is_simple(side: Sequence[Token]) -> bool:
    """Whether it is a constant, or one letter with its accents and its subscript."""
    words = [word for _, word in outermost(side) if not word.startswith(IS)]
    if any(word in (*RELATIONS, "in") for word in words):
        return False
    if words[-3:] == ["_", "{", "}"] or words[-2:-1] == ["_"]:
        words = words[: -3 if words[-1] == "}" else -2]
    words = [word for word in words if word not in ("{", "}", "'", *DECORATIONS)]
    lone = len(words) <= 1 and all(word[0] != "\\" or word in LETTERS for word in words)
    return lone or not letters_in(side)


def is_plain(tokens: Sequence[Token]) -> bool:
    """Whether it compares only single letters and constants, as most conditions do."""
    return all(map(is_simple, sides_of(tokens)[0]))


def is_a_fact(tokens: Sequence[Token]) -> bool:
    """Whether a letter stands on two of its sides, as in 1 - p <= exp(-p) and in no condition."""
    letters = [letter for side in sides_of(tokens)[0] for letter in set(letters_in(side))]
    return len(set(letters)) < len(letters) and not is_plain(tokens)
