"""The parts of a typeset formula, their rough size, and where a line may break between them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

#: `times` is a product that needs no sign, `sign` a prefix, and `word` running text.
Kind: TypeAlias = Literal[
    "number", "variable", "name", "relation", "operator", "times", "sign", "comma", "word"
]

#: The signs of a sum, a product and an integral.
LARGE = ("∑", "∏", "∫")
#: The width, in characters, of a piece that still fits a phone's screen.
_NARROW = 24


@dataclass(frozen=True)
class Atom:
    kind: Kind
    text: str


@dataclass(frozen=True)
class Bracket:
    """One side of a fence, with the `height` of what it encloses."""

    text: str
    opens: bool
    height: int


@dataclass(frozen=True)
class Fence:
    left: str
    body: Row
    right: str

    def opened(self) -> Row:
        size = height(self.body)
        return (Bracket(self.left, True, size), *self.body, Bracket(self.right, False, size))


@dataclass(frozen=True)
class Stack:
    above: Row
    below: Row
    #: A binomial coefficient has brackets in place of the bar.
    bar: bool = True


@dataclass(frozen=True)
class Root:
    body: Row


@dataclass(frozen=True)
class Script:
    base: Box
    lower: Row = ()
    upper: Row = ()


Box: TypeAlias = Atom | Bracket | Fence | Stack | Root | Script
Row: TypeAlias = tuple[Box, ...]


def width(row: Row) -> float:
    """About how many characters wide the row is."""

    def of(box: Box) -> float:
        match box:
            case Atom(kind, text):
                return 0.3 if kind == "times" else len(text) + (kind in ("relation", "operator"))
            case Stack(above, below):
                return max(width(above), width(below))
            case Script(base, lower, upper):
                return of(base) + 0.7 * max(width(lower), width(upper))
            case Fence() | Root():
                return width(box.body) + 2
        return 1

    return sum(map(of, row))


def height(row: Row) -> int:
    """0 for a plain line, 1 with an exponent, 2 with a stacked fraction, 3 for anything taller."""

    def of(box: Box) -> int:
        match box:
            case Stack(above, below):
                return 3 if height(above + below) >= 2 else 2
            case Script(Atom("name", sign), _, _) if sign in LARGE:
                return 2
            case Script(base, _, upper):
                return max(of(base), bool(upper))
            case Root(body):
                return min(height(body) + 1, 3)
            case Fence():
                return height(box.body)
        return 0

    return max(map(of, row), default=0)


def pieces(row: Row) -> list[Row]:
    """The row, cut into pieces that fit a narrow line, at the loosest joints that will do."""
    parts = [_opened(row)]
    for kind in ("word", "relation", "comma", "operator", "times"):
        parts = [p for old in parts for p in (_cut(old, kind) if width(old) > _NARROW else [old])]
    return parts


def _opened(row: Row) -> Row:
    boxes: list[Box] = []
    for box in row:
        wide = width((box,)) > _NARROW
        if wide and isinstance(box, Script) and isinstance(box.base, Fence):
            *inside, closing = _opened(box.base.opened())
            boxes += [*inside, Script(closing, box.lower, box.upper)]
        else:
            boxes += _opened(box.opened()) if wide and isinstance(box, Fence) else [box]
    return tuple(boxes)


def _cut(row: Row, kind: str) -> Iterator[Row]:
    """Cut after the atoms of a kind, as TeX does, and before words, unless little is left."""
    start = 0
    for end, box in enumerate(row[:-1], 1):
        following = row[end]
        spaced = isinstance(following, Atom) and following.text.startswith(" ")
        breaks = (isinstance(box, Atom) and box.kind == kind) or (spaced and kind == "word")
        if breaks and width(row[start:end]) > 4 and width(row[end:]) > 2:
            yield row[start:end]
            start = end
    yield row[start:]
