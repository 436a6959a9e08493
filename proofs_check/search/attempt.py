"""A proof under construction: the steps so far, and the goal that they leave."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from proofs_check.kernel.rules import Goal, equations, mean_value
from proofs_check.kernel.terms import Term, fresh, make, negate, substitute
from proofs_check.search.closing import Proof
from proofs_check.search.searcher import Searcher


class Stuck(Exception):
    """A part of the attempt could not be proved."""


@dataclass(frozen=True)
class Option:
    """One way forward. `cost` is 0 if it plainly simplifies the goal."""

    cost: int
    play: Callable[[Attempt], Proof]


class Attempt:
    """Each method takes one step of the kernel's, and raises Stuck if it cannot be justified."""

    def __init__(self, engine: Searcher, goal: Goal, budget: int, depth: int) -> None:
        self.engine, self.goal, self.budget, self.depth = engine, goal, budget, depth
        self.steps: Proof = []

    def prove(self, goal: Goal, easy: bool = False) -> Proof:
        """An `easy` goal is bookkeeping: it gets z3 and the forced moves, and no search."""
        proof = self.engine.prove(goal, -1 if easy else self.budget, self.depth + 1)
        if proof is None:
            raise Stuck
        return proof

    def branch(self, goal: Goal) -> Attempt:
        return Attempt(self.engine, goal, self.budget, self.depth)

    def step(self, rule: str, goal: Goal, **fields: Any) -> None:
        self.steps.append({"rule": rule, **fields})
        self.goal = goal

    def new_variable(self, stem: str, *avoid: Term) -> Term:
        return fresh(stem, self.goal.formula, *self.goal.context.hyps, *avoid)

    def have(self, formula: Term, easy: bool = False, proof: Proof | None = None) -> None:
        if formula not in self.goal.context.hyps:
            proof = proof or self.prove(self.goal.to_show(formula), easy)
            self.step("have", self.goal.given(formula), formula=formula, proof=proof)

    def may_have(self, formula: Term, easy: bool = False) -> bool:
        try:
            self.have(formula, easy)
        except Stuck:
            return False
        return True

    def open(self) -> Term | None:
        """Open an implication or a `forall`, and return the new variable of the latter."""
        if self.goal.formula.op == "implies":
            self.step("open", self.goal.opened())
            return None
        x = self.new_variable(self.goal.formula.args[0].head)
        self.step("open", self.goal.opened(x), variable=x)
        return x

    def instance(self, general: Term, at: Term) -> Term:
        special = substitute(general.args[1], {general.args[0]: at})
        index = self.goal.context.hyps.index(general)
        self.step("instance", self.goal.given(special), hypothesis=index, at=at)
        return special

    def let(self, stem: str, *values: Term) -> list[Term]:
        named: dict[Term, Term] = {}
        for value in values:
            named[self.new_variable(stem, *values, *named)] = value
        self.step("let", self.goal.given(*equations(named)), values=named)
        return list(named)

    def rewrite(self, changes: Mapping[Term, Term], proof: Proof | None = None) -> None:
        equal = self.goal.to_show(make("and", *equations(changes)))
        proof = proof or self.prove(equal, easy=True)
        self.step("rewrite", self.goal.rewritten(changes), changes=changes, proof=proof)

    def keep(self, hyps: Sequence[Term]) -> None:
        indices = [i for i, h in enumerate(self.goal.context.hyps) if h in hyps]
        if len(indices) < len(self.goal.context.hyps):
            kept = [self.goal.context.hyps[i] for i in indices]
            self.step("keep", self.goal.keeping(kept), hypotheses=indices)

    def slope(self, f: Term, x: Term, anchor: Term, side: int, strict: bool) -> None:
        continuity, slope, growth = mean_value(self.goal.context, f, x, anchor, side, strict)
        if self.engine.is_false(slope):
            raise Stuck
        fields = {"of": f, "variable": x, "anchor": anchor, "side": side, "strict": strict}
        proofs = {"continuity": self.prove(continuity), "proof": self.prove(slope)}
        self.step("slope", self.goal.given(growth), **fields, **proofs)

    def induct(self, n: Term, start: Term) -> Term:
        """Assume the goal at n - 1, and return that hypothesis."""
        bounded = make("and", make("integer", n), make(">=", n, start))
        proof = self.prove(self.goal.to_show(bounded))
        self.step("induct", self.goal.with_induction(n), variable=n, start=start, proof=proof)
        return self.goal.context.hyps[-1]

    def finish(self, easy: bool = False) -> Proof:
        return self.steps + self.prove(self.goal, easy)

    def cases(
        self,
        condition: Term,
        then: Callable[[Attempt], Proof] = finish,
        otherwise: Callable[[Attempt], Proof] = finish,
        tested: bool = True,
    ) -> Proof:
        goals = self.goal.given(condition), self.goal.given(negate(condition))
        if tested and any(map(self.engine.is_false, goals)):
            raise Stuck
        proofs = {
            "then": then(self.branch(goals[0])),
            "otherwise": otherwise(self.branch(goals[1])),
        }
        return [*self.steps, {"rule": "cases", "condition": condition, **proofs}]
