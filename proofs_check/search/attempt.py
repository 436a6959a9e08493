"""A proof under construction: the steps so far, and the goal that they leave."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from proofs_check.claims.library import stated
from proofs_check.kernel.laws import LAWS, SCOPE, law
from proofs_check.kernel.lemmas import Lemma
from proofs_check.kernel.rules import Goal, equations, mean_value
from proofs_check.kernel.syntax import Scope, parse
from proofs_check.kernel.terms import Term, conjuncts, fresh, make, negate, substitute, var
from proofs_check.kernel.verdicts import as_lemma
from proofs_check.search.algebra import has_range
from proofs_check.search.closing import EFFORT, SIGN, Proof, ask, each_conjunct
from proofs_check.search.facts import Fact
from proofs_check.search.searcher import Searcher


class Stuck(Exception):
    """A part of the attempt could not be proved."""


Hint: TypeAlias = Callable[["Attempt"], Proof]


@dataclass(frozen=True)
class Option:
    """One way forward. `cost` is 0 if it plainly simplifies the goal."""

    cost: int
    play: Callable[[Attempt], Proof]


@cache
def shelved(id: str) -> Lemma:
    return as_lemma(stated(id))


def as_point(values: Mapping[str, Term], functions: Scope) -> dict[Term, Term]:
    return {parse(x, functions if "(" in x else {}): value for x, value in values.items()}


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

    def step(self, rule: str, goal: Goal, /, **fields: Any) -> None:
        self.steps.append({"rule": rule, **fields})
        self.goal = goal

    def new_variable(self, stem: str, *avoid: Term) -> Term:
        terms = (self.goal.formula, *self.goal.context.hyps, *avoid)
        return fresh(stem, *terms, *(var(f.name) for t in terms for f in t.functions))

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

    def open(self, name: Term | None = None) -> Term | None:
        """Open an implication or a `forall`, and return the new variable of the latter."""
        if self.goal.formula.op == "implies":
            self.step("open", self.goal.opened())
            return None
        x = name or self.new_variable(self.goal.formula.args[0].head)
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

    def drop_trivial(self) -> None:
        """Drop the hypotheses that hold by themselves, as a rewrite leaves some."""
        context = self.goal.context
        self.keep([h for h in context.hyps if not context.root.holds(h)])

    def lean(self) -> None:
        """Drop the hypotheses on sums and integrals, and the `forall`s that say nothing new."""
        hyps = self.goal.context.hyps
        self.keep([h for h in hyps if not has_range(h) and (h.op != "forall" or not h.is_explicit)])
        self.depth = 0

    def apply(self, name: str, values: Mapping[str, Term], *hints: Hint | None) -> None:
        """Use a law or a lemma of the library. `hints` prove its `forall` premises, in order."""
        if name in LAWS:
            instance, fields = law(name, as_point(values, SCOPE)), {"rule": "law", "law": name}
        elif name in self.engine.library:
            lemma, fields = shelved(name), {"rule": "cite", "lemma": name}
            instance = lemma.at(as_point(values, {f.name: f for f in lemma.whole.functions}))
        else:
            raise Stuck

        def premise(goal: Goal) -> Proof:
            if goal.context.holds(goal.formula):
                return SIGN
            own, formula = self.branch(goal), goal.formula
            if not has_range(formula):
                own.lean()
            return (hinted.get(formula) or Attempt.finish)(own)

        needed = self.goal.to_show(instance.premises)
        generals = (h for h in conjuncts(needed.formula) if h.op == "forall")
        hinted = dict(zip(generals, hints, strict=False))
        proofs = [SIGN] if needed.context.holds(needed.formula) else each_conjunct(needed, premise)
        proof = proofs[0] if len(proofs) == 1 else [{"rule": "each", "proofs": proofs}]
        self.steps.append({**fields, "at": dict(values), "proof": proof})
        self.goal = self.goal.given(instance.conclusion)

    def derive(self, formula: Term, *facts: Fact) -> None:
        """Have a formula that follows linearly from the hypotheses and these axioms."""
        goal = self.goal.to_show(formula)
        plain = goal.context.holds(formula)
        self.have(formula, True, SIGN if plain else ask(goal, facts, ["linear"], 10 * EFFORT))

    @contextmanager
    def maybe(self) -> Iterator[None]:
        """Undo the block's steps if it gets stuck."""
        goal, count = self.goal, len(self.steps)
        try:
            yield
        except Stuck:
            self.goal = goal
            del self.steps[count:]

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
