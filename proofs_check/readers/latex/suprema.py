"""An upper bound on a supremum is a bound at every point of its range; so too for an infimum."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import Scope
from proofs_check.kernel.terms import TRUE, Term, fresh, make, substitute
from proofs_check.readers.hypotheses import check_constants, check_replaced, outside
from proofs_check.readers.latex.extrema import Over, is_short
from proofs_check.readers.typed.pieces import COUNTERS
from proofs_check.readers.typed.written import (
    Read,
    all_of,
    ascending,
    has,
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
    return has(term, "on")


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

    def statement(self, formula: Term) -> Term:
        """Its relations then share the ranges, so none of those may be empty for some values."""
        links = all_of(formula)
        free = self._free_in(formula)
        for at, link in enumerate(links):
            links[at] = self._relation(link, [*links[:at], *links[at + 1 :]])
        if links[1:] and any(free & self._free_in(where) for where in self.ranges):
            raise InputError("the range of a supremum has a variable; state each relation apart")
        return make("and", *links)

    def _relation(self, relation: Term, beside: Sequence[Term]) -> Term:
        sides = list(relation.args)
        for which, op in enumerate(_ALLOWED.get(relation.op, ())):
            side = sides[which]
            while sides[which].op == op:
                sides[which] = self._freed(sides[which], make("on", sides[1 - which], *beside))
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
        lows = [low for low, high in ascending(where) if high is x]
        short = any(is_short(a, b) for a in lows for low, b in ascending(where) if low is x)
        declared = x.head in self.integers
        counts = declared and not short and not over.in_a_set and self._counts(x, supremum, lows)
        point, is_taken = x, self._is_taken(x, over, other)
        if is_taken and over.loose and any(x in t.free for t in body.args[1:]):
            one = f"the {over.command} of {show(body)}"
            raise InputError(f"it could be {one} or of {show(body.args[0])} alone; add brackets")
        if is_taken or declared != counts:
            taken = (other, ranged, *self.ranges, *(h.value for h in self.given))
            point = fresh(f"{x.head}_any", *taken)
            mend = f"give its whole range below the {over.command}"
            for hypothesis in (h for h in self.given if x in h.value.free):
                if any(part.op == "==" for part in all_of(hypothesis.value)):
                    check_constants(hypothesis, [(x, body.free)])
                why = f"{hypothesis} is not applied to the {x.head} of the {over.command}; {mend}"
                self.doubts.append(Doubt(why, substitute(hypothesis.term, {x: point})))
            if counts:
                where = make("and", make("integer", x), where)
            elif declared and not (short and over.in_a_set):
                why = f"the {x.head} of the {over.command} is read as real, though declared whole"
                self.doubts.append(Doubt(f"{why}; {mend}", make("integer", point)))
        if point is not x or x in body.free:
            check_replaced(x, ranged, self._free_in)
        self.ranges += [substitute(where, {x: point})] * (where is not TRUE)
        return substitute(body, {x: point})

    def _is_taken(self, x: Term, over: Over, other: Term) -> bool:
        """Whether x has a meaning outside. If it prints no range, the hypotheses give one."""
        limits = [part for h in self.given for part in all_of(h.value) if x in outside(part)]
        tied = any(over.has_range or part.op == "==" for part in limits)
        elsewhere = self._free_in(other).union(*(where.free for where in self.ranges))
        return tied or x in elsewhere or x.head in self.constants

    def _counts(self, x: Term, supremum: Term, lows: Sequence[Term]) -> bool:
        """Whether a declaration that x is an integer was plainly meant for this x."""
        body = supremum.args[0].args[1].args[1]
        return (
            x.head in self.own_integers
            or supremum.head.command in (r"\max", r"\min")
            or any((value_of(low) or 0) >= 1 for low in lows)
            or any(part.op == "call" and x in part.free for part in parts(body))
        )


def _may_count(x: Term, over: Over) -> bool:
    return x.head in COUNTERS and not over.in_a_set
