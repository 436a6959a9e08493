"""What the readers of formulas share: tokens, pieces of a formula, and what names stand for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import BUILT_IN, CONSTANTS, NAMED
from proofs_check.kernel.terms import Term, make, var
from proofs_check.readers.typed.written import own

RELATIONS = ("<=", "<", "==", "!=", ">=", ">", "<~", ">~", ":=")
OPENERS = frozenset({*"([{⌊⌈", r"\{", r"\lvert", r"\langle", r"\begin{cases}"})
CLOSERS = frozenset({*")]}⌋⌉", r"\}", r"\rvert", r"\rangle", r"\end{cases}"})
#: The letters that usually stand for integers.
COUNTERS = (*"ijklmnst", "ell")
LARGE_ENOUGH = "for a variable that is large enough, use --eventually T or the key eventually"
BIG_O = "write A <~ B, or A \\lesssim B, for A = O(B)"


class Token(NamedTuple):
    text: str
    #: Its line in a file; in a single statement, its column.
    at: int = 0
    file: str = ""
    #: 1 if white space stands before it, and 2 for each space that LaTeX prints there.
    spaced: int = 0
    #: The user's own spelling of a sign that has several.
    written: str = ""

    def saying(self, text: str) -> Token:
        return Token(text, self.at, self.file, self.spaced)


class Unreadable(InputError):
    """A part of a formula with no reading, or with two."""

    def __init__(self, problem: str, token: Token) -> None:
        super().__init__(problem)
        self.token = token


@dataclass(frozen=True)
class Piece:
    """A term, with what its print shows of how far it reaches."""

    term: Term
    #: It stood in braces, which TeX does not print.
    hidden: bool = False
    #: It stood in brackets.
    closed: bool = False
    #: The indices of the sums that it ends with, which no bracket closes.
    binds: frozenset[str] = frozenset()
    #: It ends with a sum whose last factor could as well stand outside.
    dangling: bool = False

    def __str__(self) -> str:
        return show(self.term)

    @property
    def is_name(self) -> bool:
        return self.term.op in ("var", "e", "pi")

    @property
    def is_sum(self) -> bool:
        return self.term.op in ("add", "neg")

    @property
    def is_compound(self) -> bool:
        return self.is_sum or self.term.op in ("mul", "pow")

    @property
    def letters(self) -> set[str]:
        """Its free variables, and the letters in their subscripts: x_ij has i and j."""
        names = {x.head for x in self.term.free}
        labels = {label for name in names for label in name.split("_")[1:]}
        short = (label for label in labels if len(label) < 3 or set(label) <= {*COUNTERS})
        return names.union(labels, *short)


def named(name: str) -> Term:
    return CONSTANTS.get(name) or var(name)


def call(name: str, *args: Piece | Term) -> Piece:
    terms = [arg.term if isinstance(arg, Piece) else arg for arg in args]
    return Piece(make(name, *terms) if name in BUILT_IN or name in NAMED else own(name, *terms))


def joined(word: str, parts: Sequence[Piece]) -> Piece:
    """The conjunction or disjunction of formulas."""
    return parts[0] if len(parts) == 1 else Piece(make(word, *(part.term for part in parts)))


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
    #: The letters that stand somewhere by themselves: not before a letter, nor as an exponent.
    alone: set[str] = field(default_factory=lambda: {"e", "pi"})
    #: The superscripts and the subscripts that each letter has somewhere.
    raised: dict[str, set[str]] = field(default_factory=dict)
    lowered: dict[str, set[str]] = field(default_factory=dict)
    #: Some number plainly has a decimal comma.
    decimal_comma: bool = False
    #: The letters that have the index of a sum in their subscript, with how many subscripts.
    sequences: dict[str, int] = field(default_factory=dict)
    #: The names on which a hypothesis sets a lower limit.
    limited: set[str] = field(default_factory=set)
    #: If not None, an unknown function is noted here with its arity instead of being refused.
    unknown: dict[str, int] | None = None
    #: How each name from LaTeX was written, lest two symbols get one name.
    written: dict[str, str] = field(default_factory=dict)
    #: The first and last value of each index to which a mark gives a range.
    ranges: dict[str, tuple[Term, Term]] = field(default_factory=dict)
    #: For each maximum over a range, the variables at which it is attained, by index, and the
    #: hypothesis that says so. None where no hypothesis can be added.
    attained: dict[Term, tuple[dict[Term, Term], Term]] | None = None
    #: Each variable in whose place values were put, with the term that it stood in.
    replaced: list[tuple[Term, Term]] = field(default_factory=list)
    #: The variables of integrals.
    differentials: set[str] = field(default_factory=set)
    #: Those of the text that is being read.
    doubts: list[Doubt] = field(default_factory=list)
    #: A first reading only gathers all this, and lets what depends on it pass.
    surveying: bool = False

    def sequence(self, stem: str) -> str:
        """The function for a subscripted letter. The bare letter may be a variable as well."""
        return f"{stem}_" if stem in self.numbers and not self.declared.get(stem) else stem

    def for_a_remark(self) -> Symbols:
        """A copy, since a remark must not change how the formula is read."""
        return Symbols(**{k: copy(v) for k, v in vars(self).items() if k != "attained"})
