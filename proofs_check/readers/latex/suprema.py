"""An upper bound on a supremum is a bound at every point of its range; so too for an infimum."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.kernel.syntax import Scope
from proofs_check.kernel.terms import TRUE, Term, fresh, make, substitute, var
from proofs_check.readers.hypotheses import check_replaced, outside
from proofs_check.readers.latex.extrema import Over, is_short
from proofs_check.readers.typed.pieces import COUNTERS
from proofs_check.readers.typed.written import (
    Read,
    all_of,
    ascending,
    meaning,
    numeral,
    parts,
    value_of,
)

#: The operators that may make up the left and the right side of each sign.
_ALLOWED = {
    "<=": ("sup", "infimum"),
    ">=": ("infimum", "sup"),
    "<~": ("sup", ""),
    ">~": ("", "sup"),
}


def has_supremum(term: Term) -> bool:
    return any(part.op == "on" for part in parts(term))


@dataclass
class Pointwise:
    """Takes the suprema off a relation. Each variable that ran becomes free, under its range."""

    scope: Scope
    given: Sequence[Read]
    #: The names that the mark or the setting declares integers, and those of the mark alone.
    integers: Collection[str]
    own_integers: Collection[str]
    #: The names that are fixed, or need only be large.
    constants: Collection[str]
    ranges: list[Term] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    #: The variables that ran, as they were written.
    names: set[str] = field(default_factory=set)

    def relation(self, relation: Term) -> Term:
        sides = list(relation.args)
        for which, op in enumerate(_ALLOWED.get(relation.op, ())):
            side = sides[which]
            while sides[which].op == op:
                sides[which] = self._freed(sides[which], sides[1 - which])
            if "~" in relation.op and side.op == op:
                # A rate limits a term's size, and a supremum only its height.
                sides[which] = make("max", sides[which], numeral(0))
        for left in (part for part in parts(*sides) if isinstance(part.head, Over)):
            x, (where, _) = left.args[0].args[0], left.args[0].args[1].args
            if _may_count(x, left.head) and len(list(ascending(where))) > 1:
                raise InputError(
                    f"the {left.head.command} could be over integers or over reals; "
                    f"write {x.head} \\in [n] for integers"
                )
        return make(relation.op, *sides)

    def _free_in(self, term: Term) -> frozenset[Term]:
        """With the variables of the definitions that it uses."""
        if not has_supremum(term):
            return meaning(term, self.scope).free
        bound = term.args[:1] if term.op == "forall" else ()
        return frozenset[Term]().union(*map(self._free_in, term.args)).difference(bound)

    def _freed(self, supremum: Term, other: Term) -> Term:
        over, (x, ranged) = supremum.head, supremum.args[0].args
        where, body = ranged.args
        self.names.add(x.head)
        if _may_count(x, over) and x.head not in self.integers:
            raise InputError(f"{x.head} could run over integers or reals; add integer, or use \\in")
        ends = [
            (a, b)
            for a, mid, _ in ascending(where)
            for at, b, _ in ascending(where)
            if mid is at is x
        ]
        short = any(is_short(*pair) for pair in ends)
        declared = x.head in self.integers and not short
        counts = declared and not over.in_a_set and self._counts(x, supremum)
        about = [h for h in self.given if x in h.value.free]
        limits = [h.value for h in about if x in outside(h.value)]
        tied = limits if over.has_range else [p for h in limits for p in all_of(h) if p.op == "=="]
        shared = x in self._free_in(other) or any(x in earlier.free for earlier in self.ranges)
        point = x
        if shared or tied or x.head in self.constants or (x.head in self.integers and not counts):
            point = fresh(
                f"{x.head}_any", other, ranged, *self.ranges, *(h.value for h in self.given)
            )
            why = f"the {x.head} of the {over.command} runs by itself, and is shown as {point.head}"
            provisos = [substitute(h.term, {x: point}) for h in about]
            provisos += [make("integer", point)] * (declared and not counts)
            if provisos:
                self.doubts.append(
                    Doubt(
                        f"{why}; put all its limits below the {over.command}",
                        make("and", *provisos),
                    )
                )
        if point is not x or x in body.free:
            check_replaced(x, self._free_in(substitute(ranged, {x: var(f"{x.head}_any")})))
        where = make("and", make("integer", x) if counts and point is not x else TRUE, where)
        self.ranges += [substitute(where, {x: point})] * (where is not TRUE)
        return substitute(body, {x: point})

    def _counts(self, x: Term, supremum: Term) -> bool:
        """Whether a declaration that x is an integer was plainly meant for this x."""
        where, body = supremum.args[0].args[1].args
        lows = [value_of(low) for low, high, _ in ascending(where) if high is x]
        return (
            x.head in self.own_integers
            or supremum.head.command in (r"\max", r"\min")
            or any(low is not None and low >= 1 for low in lows)
            or any(part.op == "call" and x in part.free for part in parts(body))
        )


def _may_count(x: Term, over: Over) -> bool:
    return x.head in COUNTERS and not over.in_a_set
