"""What the readers of formulas share: tokens, pieces of plain text, and what names stand for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grids import InputError

#: How tightly the outermost operator of a piece binds.
OR, AND, COMPARISON, SUM, PRODUCT, POWER, ATOM = range(7)
RELATIONS = ("<=", "<", "==", "!=", ">=", ">", "<~", ">~", ":=")
OPENERS = ("(", "[", "{", r"\{", "⌊", "⌈", r"\lvert", r"\langle", r"\begin{cases}")
CLOSERS = (")", "]", "}", r"\}", "⌋", "⌉", r"\rvert", r"\rangle", r"\end{cases}")
LARGE_ENOUGH = "for a variable that is large enough, use --eventually T or the key eventually"
BIG_O = "write A <~ B, or A \\lesssim B, for A = O(B)"


class Token(NamedTuple):
    text: str
    #: Its line in a file; in a single statement, its column.
    at: int = 0
    file: str = ""
    #: Whether white space stands before it.
    spaced: bool = False

    def saying(self, text: str) -> Token:
        return Token(text, self.at, self.file, self.spaced)


class Unreadable(InputError):
    """A part of a formula with no reading, or with two."""

    def __init__(self, problem: str, token: Token) -> None:
        super().__init__(problem)
        self.token = token


@dataclass(frozen=True)
class Piece:
    """Text in the plain language."""

    text: str
    level: int = ATOM
    #: The free variables, and the letters in their subscripts.
    names: frozenset[str] = frozenset()
    #: It stood in braces, which TeX does not print.
    hidden: bool = False
    #: It stood in brackets, which its text leaves out.
    closed: bool = False
    #: The indices of the sums that it ends with, which no bracket closes.
    binds: frozenset[str] = frozenset()
    #: It ends with a sum whose last factor could as well stand outside.
    dangling: bool = False

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    @property
    def is_name(self) -> bool:
        return self.text.isidentifier()


def built(text: str, level: int, *parts: Piece) -> Piece:
    return Piece(text, level, frozenset().union(*(part.names for part in parts)))


def call(name: str, *args: Piece) -> Piece:
    return built(f"{name}({', '.join(a.text for a in args)})", ATOM, *args)


def power(base: Piece, exponent: Piece) -> Piece:
    return built(f"{base.within(ATOM)}^{exponent.within(ATOM)}", POWER, base, exponent)


def joined(word: str, parts: Sequence[Piece]) -> Piece:
    """The conjunction or disjunction of formulas."""
    if len(parts) == 1:
        return parts[0]
    level = AND if word == "and" else OR
    return built(f" {word} ".join(part.within(level) for part in parts), level, *parts)


def outermost(tokens: Iterable[Token]) -> list[tuple[int, str]]:
    """The position and text of each token outside all brackets, the outermost brackets included.

    It stops at a bracket that closes more than was opened.
    """
    found, depth = [], 0
    for position, token in enumerate(tokens):
        depth -= token.text in CLOSERS
        if depth < 0:
            break
        if not depth:
            found.append((position, token.text))
        depth += token.text in OPENERS
    return found


@dataclass
class Symbols:
    """What the texts of one claim have shown of its names."""

    #: How many arguments each defined name takes.
    declared: dict[str, int] = field(default_factory=dict)
    #: The names that stand somewhere with no bracket after them, and so are no functions.
    numbers: set[str] = field(default_factory=lambda: {"e", "pi", "π"})
    #: The letters that have the index of a sum in their subscript, with how many subscripts.
    sequences: dict[str, int] = field(default_factory=dict)
    #: The names on which a hypothesis sets a lower limit.
    limited: set[str] = field(default_factory=set)
    #: If not None, an unknown function is noted here with its arity instead of being refused.
    unknown: dict[str, int] | None = None
    #: How each name from LaTeX was written, lest two symbols get one name.
    written: dict[str, str] = field(default_factory=dict)
    #: The first and last value of each index to which a mark gives a range.
    ranges: dict[str, tuple[Piece, Piece]] = field(default_factory=dict)
    #: For each maximum over a range, the variable at which it is attained and the hypothesis that
    #: says so. None where no hypothesis can be added.
    attained: dict[tuple[str, ...], tuple[str, str]] | None = None
    #: The letters in whose place values were put, and the variables of integrals.
    replaced: set[str] = field(default_factory=set)
    differentials: set[str] = field(default_factory=set)
    #: A first reading only gathers all this, and lets what depends on it pass.
    surveying: bool = False

    def sequence(self, stem: str) -> str:
        """The function for a subscripted letter. The bare letter may be a variable as well."""
        return f"{stem}_" if stem in self.numbers and not self.declared.get(stem) else stem
