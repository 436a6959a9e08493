"""A display cut at its rows, columns, wide spaces, punctuation and prose."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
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
    comma: Token | None = None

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
    for at, (token, following) in enumerate(pairwise([*tokens, Token("")])):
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
        aside = word == "(" and not depth and _is_an_aside(segment, tokens, at)
        apart = aside or (wide and segment.is_whole)
        if not depth and (before or apart or prose(token) is not None) and segment.tokens:
            yield segment
            segment = Segment([], {GAP} if apart else set())
        if not depth and before:
            segment.before |= before
            segment.comma = token if word == "," else segment.comma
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


def _is_an_aside(segment: Segment, tokens: Sequence[Token], at: int) -> bool:
    """Words in brackets are one, but not in P(the arm is dropped); so is a spaced condition."""
    words = prose(tokens[at + 1]) if tokens[at + 1 : at + 2] else None
    if tokens[at].spaced > 1:
        inside = Segment(list(tokens[at + 1 : at + 50]), set())
        return bool(words) or (segment.is_whole and (inside.has_relation or inside.describes))
    last = segment.tokens[-1].text if segment.tokens else ""
    called = is_letter(last) or last == "}"
    return bool(words and (not called or words.split()[0] in ("by", "for", "if", "since")))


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


def subject(tokens: Sequence[Token]) -> Sequence[Token]:
    """The variable that a condition limits, if any: the x of x > 0, of 0 < x < y and of x in S."""
    end = next((at for at, word in outermost(tokens) if word == "in"), len(tokens))
    sides = sides_of([token for token in tokens[:end] if not token.text.startswith(IS)])[0]
    side = sides[1] if sides[2:] else next(filter(letters_in, sides), ())
    return side if letters_in(side) and is_simple(side) else ()


def subject_of(tokens: Sequence[Token]) -> str:
    return "".join(letters_in(subject(tokens))[:1])


def joined_by_commas(parts: Sequence[Segment]) -> list[Token]:
    found: list[Token] = []
    for part in parts:
        if found and not prose(found[-1]) and not prose(part.tokens[0]):
            found.append(part.comma or part.tokens[0].saying(","))
        found += part.tokens
    return found


def is_a_fact(tokens: Sequence[Token]) -> bool:
    """Whether a letter stands on two of its sides, as in 1 - p <= exp(-p) and in no condition."""
    letters = [letter for side in sides_of(tokens)[0] for letter in set(letters_in(side))]
    return len(set(letters)) < len(letters) and not is_plain(tokens)
