"""An upper bound on a supremum is a bound at every point of its range; so too for an infimum."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from proofs_check.readers.latex.chains import Link
from proofs_check.readers.latex.segments import is_simple, letters_in, refuse, sides_of
from proofs_check.readers.latex.substitutions import COUNTERS
from proofs_check.readers.latex.terms import Terms
from proofs_check.readers.typed.pieces import Symbols, Token

_UPPER, _LOWER = (r"\sup", r"\max"), (r"\inf", r"\min")
#: The operators that may stand on the left and on the right of each sign.
_ALLOWED = {"<=": (_UPPER, _LOWER), ">=": (_LOWER, _UPPER), "<~": (_UPPER, ()), ">~": ((), _UPPER)}


@dataclass(frozen=True)
class Pointwise(Link):
    """A link whose `variable` ran over a range, given by the last condition if `has_range`."""

    variable: Sequence[Token]
    has_range: bool
    #: The range does not say whether it holds integers alone.
    may_count: bool


def _is_finite(scope: list[str], letter: list[str], body: Sequence[Token]) -> bool:
    """Whether it runs over a list or over the indices of a sequence, and so is read as a term."""
    if scope[1:2] == ["=="] or [token.text for token in body[:1]] == ["^"]:
        return True
    listed = scope[1:3] in (["in", "["], ["in", r"\{"]) and (
        scope[2] != "[" or "," not in takewhile("]".__ne__, scope)
    )
    counts = bool(letter) and letter[0] in COUNTERS and not {">", ">=", "in"} & set(scope)
    scripts = (Terms(body[at + 1 :], Symbols()) for at, t in enumerate(body[:-1]) if t.text == "_")
    return listed or (counts and any(letter[0] in letters_in(r.group()) for r in scripts))


def pointwise(link: Link, ranged: Collection[str]) -> Link:
    """The link without a supremum that makes up a whole side; otherwise the link itself.

    `ranged` are the letters to which the mark gives a range.
    """
    sides = [link.left, link.right]
    for which, operators in enumerate(_ALLOWED.get(link.sign.text, ())):
        side = sides[which]
        if side[0].text not in operators or len(side) < 4 or side[1].text != "_":
            continue
        reader = Terms(side[2:], Symbols())
        scope, body = reader.group(), reader.tokens[reader.at :]
        words = [token.text for token in scope]
        parts = [scope[: words.index("in")]] if "in" in words else sides_of(scope)[0]
        variable = parts[len(parts) == 3]
        letter = letters_in(variable)
        lone = len(letter) == 1 and is_simple(variable)
        prints_none = len(parts) < 3 and "in" not in words
        if _is_finite(words, letter, body) or (prints_none and set(letter[:1]) & set(ranged)):
            return link
        if not body or not lone or letter[0] in letters_in(sides[1 - which]):
            return link
        if len(parts) == 2 and letters_in(parts[1]):
            refuse(side, "it is unclear which letter runs; give both of its limits")
        if "~" in link.sign.text:  # A rate limits a term's size, and a supremum only its height.
            word = side[0].saying
            body = [word(r"\max"), word("("), *body, word(","), word("0"), word(")")]
        sides[which], has_range = body, len(scope) > len(variable)
        may_count = "in" not in words and letter[0] in COUNTERS
        conditions = [*link.conditions, *[scope] * has_range]
        changed = replace(link, left=sides[0], right=sides[1], conditions=conditions)
        return Pointwise(
            **vars(changed), variable=variable, has_range=has_range, may_count=may_count
        )
    return link
