"""General facts, and their instances."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from proofs_check.kernel.terms import Abbreviation, Meanings, Term, make, substitute

#: Values by variable, and by call such as t(j) for a free function.
Point: TypeAlias = Mapping[Term, Term]


class Rejected(Exception):
    """The certificate does not show what it claims."""


def require(condition: object, problem: str) -> None:
    if not condition:
        raise Rejected(problem)


def separated(point: Point) -> tuple[Point, Meanings]:
    """The values of the variables, and those of the free functions."""
    values = {x: value for x, value in point.items() if x.op == "var"}
    calls = [x for x in point if x.op != "var"]
    for x in calls:
        named = all(a.op == "var" for a in x.args) and len(set(x.args)) == len(x.args)
        free = x.op == "call" and x.head.kind == "free"
        require(named and free, "only a variable or a free function takes a value")
    meanings = {x.head: Abbreviation(x.args, point[x]) for x in calls}
    require(len(meanings) == len(calls), "a function has two values")
    return values, meanings


@dataclass(frozen=True)
class Lemma:
    """`premises` imply `conclusion`, for all values of the variables and the free functions."""

    premises: Term
    conclusion: Term

    @property
    def whole(self) -> Term:
        return make("implies", self.premises, self.conclusion)

    def at(self, point: Point) -> Lemma:
        values, meanings = separated(point)
        for f in self.whole.functions if meanings else ():
            # A quantity may depend on a free function, and a recurrence keeps its own calls.
            uses = make("call", *f.params, head=f).functions - {f}
            require(f.kind != "quantity" and not uses & set(meanings), f"{f.name} ties a function")
        return Lemma(*(substitute(f, values, meanings) for f in (self.premises, self.conclusion)))
