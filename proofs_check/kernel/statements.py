"""A claim as terms, and the goal that would prove it, refute it or show it ill-posed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from grids import InputError
from proofs_check.kernel.calculus import defined, for_all
from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.lemmas import Point, Rejected, require, separated
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.syntax import Scope, check_spellings, parse, variable
from proofs_check.kernel.terms import (
    FALSE,
    RANGED,
    TRUE,
    Term,
    conjuncts,
    make,
    negate,
    substitute,
    var,
)

INDEX = var("n")


class Family(NamedTuple):
    """Points that depend on an integer `n` >= `start`, and a term that grows with it."""

    start: Term
    growth: Term
    n: Term = INDEX

    def hypotheses(self) -> list[Term]:
        require(_is_number(self.start), "a family's start is not a number")
        require(diverges(self.growth, self.n), "the family's growth is not plainly unbounded")
        return [make("integer", self.n), make(">=", self.n, self.start)]


def _is_number(term: Term) -> bool:
    return not term.free and term.is_explicit and Context().holds(defined(term))


def diverges(h: Term, n: Term = INDEX) -> bool:
    """Whether the form of h shows that it tends to infinity with n."""
    if h.free != {n} or h.op not in ("var", "add", "mul", "pow", "log", "exp", "sqrt"):
        return False
    if not all(diverges(a, n) if a.free else _is_number(a) for a in h.args):
        return False
    floor = 1 if h.op == "pow" and not h.args[0].free else 0
    constants = [a for a in h.args if not a.free and h.op != "add"]
    return all(Context().holds(make(">", a, floor)) for a in constants)


@lru_cache(maxsize=1 << 16)
def _operations(term: Term) -> frozenset[str]:
    return frozenset({term.op}).union(*map(_operations, term.args))


def has_order(term: Term) -> bool:
    return "<~" in _operations(term)


def texts(entry: Mapping[str, Any], key: str) -> list[str]:
    value = entry[key]
    require(isinstance(value, list), f"{key} is not a list")
    require(all(isinstance(text, str) for text in value), f"{key} holds something other than text")
    return list(value)


@dataclass(frozen=True)
class Statement:
    scope: Scope
    states: Term
    given: tuple[Term, ...]
    fixed: frozenset[Term]
    #: The variable that need only be past a threshold.
    eventually: Term | None = None
    #: All its goals grow from one context, so that equal goals are the same object.
    empty: Context = field(default_factory=Context, compare=False)

    @staticmethod
    def read(entry: Mapping[str, Any]) -> Statement:
        lists = {key: texts(entry, key) for key in ("define", "integer", "given", "fixed")}
        large = [] if entry.get("eventually") is None else [entry["eventually"]]
        check_spellings([entry["statement"], *large, *(t for key in lists for t in lists[key])])
        scope = define(lists["define"])
        states = parse(entry["statement"], scope, formula=True)
        given = [make("integer", variable(name, scope)) for name in lists["integer"]]
        given += [parse(text, scope, formula=True) for text in lists["given"]]
        inner = [a for part in conjuncts(states) for a in part.args]
        if any(map(has_order, (*given, *inner))):
            raise InputError("<~ may only join the sides of a statement; write a <= C*b elsewhere")
        whole = make("and", states, *given)
        if var("inf") in whole.free and _operations(whole) & RANGED:
            raise InputError("inf may only be an upper limit, and -inf a lower one")
        fixed = frozenset(variable(name, scope) for name in lists["fixed"])
        eventually = variable(large[0], scope) if large else None
        if large and eventually not in whole.free - fixed:
            raise InputError(f"eventually names {large[0][:40]}, which is fixed or never used")
        return Statement(scope, states, tuple(given), fixed, eventually)

    def number(self, text: str | None) -> Term | None:
        return None if text is None else parse(text, self.scope, formula=False)

    @property
    def is_order(self) -> bool:
        return has_order(self.states)

    @property
    def variables(self) -> frozenset[Term]:
        return self.states.free.union(*(h.free for h in self.given))

    @property
    def premises(self) -> Term:
        """A hypothesis holds only where it is defined."""
        return make("and", *(part for h in self.given for part in (defined(h), h)))

    def past(self, threshold: Term | None) -> Term:
        """The premises, with the threshold that `eventually` needs."""
        if self.eventually is None or threshold is None:
            require(self.eventually is threshold, "eventually and a threshold go together")
            return self.premises
        self._require_constant(threshold, "threshold")
        return make("and", self.premises, make(">=", self.eventually, threshold))

    def _require_constant(self, term: Term, name: str) -> None:
        require(term.free <= self.fixed and term.is_explicit, f"the {name} is not constant")

    def with_constant(self, c: Term | None) -> Term:
        """The statement with each A <~ B read as |A| <= c*B."""
        parts = list(conjuncts(self.states))
        for i, part in enumerate(parts):
            if part.op == "<~":
                if c is None:
                    raise Rejected("<~ needs a constant")
                parts[i] = make("<=", make("abs", part.args[0]), c * part.args[1])
        return make("and", *parts)

    def everywhere(self, c: Term | None, threshold: Term | None = None) -> Goal:
        """The goal that proves it: defined and true wherever the hypotheses hold."""
        proper = [] if threshold is None else [defined(threshold)]
        if c is not None:
            self._require_constant(c, "constant")
            proper += [defined(c), make(">", c, 0)]
        formula = make("and", defined(self.states), *proper, self.with_constant(c))
        return Goal(self.empty.assume(self.past(threshold)), formula)

    def nowhere(self, threshold: Term | None = None) -> Goal:
        premises = self.premises if threshold is None else self.past(threshold)
        return Goal(self.empty.assume(premises), FALSE)

    def at(self, point: Point, family: Family | None = None) -> tuple[Goal, Statement]:
        """The goal that `point` meets the hypotheses, and the statement there.

        Under `eventually`, the point must be a family along which that variable is unbounded.
        """
        values, _ = separated(point)
        require(set(values) == self.variables, "the values are not those of the variables")
        hyps = family.hypotheses() if family else []
        for x, value in point.items():
            allowed = {*x.args, *([family.n] if family and x not in self.fixed else [])}
            require(value.is_explicit and value.free <= allowed, "a value is not exact")
            if x.op == "call":
                hyps.append(_for_all_arguments(x, make("==", x, value)))
        given = tuple(substitute(h, values) for h in self.given)
        there = Statement(self.scope, substitute(self.states, values), given, frozenset())
        meets = make("and", *map(defined, values.values()), there.premises)
        if self.eventually is not None:
            if family is None:
                raise Rejected("eventually needs a family of points")
            meets = make("and", meets, make(">=", values[self.eventually], family.growth))
        return Goal(self.empty.assume(*hyps), meets), there

    def valued(self, point: Point, refutes: bool) -> Term:
        """That a witness's functions have a value wherever the claim calls them.

        Inside a recurrence, or a claim that is itself undefined, they must have one everywhere.
        """
        partial = [x for x in point if x.op == "call" and defined(point[x]) is not TRUE]
        if not partial:
            return TRUE
        claim = make("and", *self.given, self.states)
        written = substitute(claim, *separated(point)) if refutes else claim
        hidden = [x for x in partial if x.head not in claim.functions - written.functions]
        everywhere = (_for_all_arguments(x, defined(point[x])) for x in hidden)
        return make("and", *everywhere, defined(written) if refutes else TRUE)

    def broken_at(self, point: Point, family: Family | None = None) -> Goal:
        """The goal that refutes it. For `<~`, the ratio must pass the family's growth."""
        meets, there = self.at(point, family)
        # Without a family, `<~` fails at one point only if no constant could help.
        broken = negate(there.with_constant(family.growth)) if family else there.hopeless()
        return meets.to_show(make("and", meets.formula, defined(there.states), broken))

    def hopeless(self) -> Term:
        def fails(part: Term) -> Term:
            if part.op != "<~":
                return negate(part)
            a, b = part.args
            return make("or", make("<", b, 0), make("and", make("==", b, 0), make("!=", a, 0)))

        return make("or", *map(fails, conjuncts(self.states)))

    def undefined_at(self, point: Point, family: Family | None = None) -> Goal:
        meets, there = self.at(point, family)
        return meets.to_show(make("and", meets.formula, negate(defined(there.states))))


def _for_all_arguments(call: Term, formula: Term) -> Term:
    for a in reversed(call.args):
        formula = for_all(a, formula)
    return formula
