"""Runs the steps that a claim's author wrote, and names the one that fails."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from proofs_check.claims.printing import show
from proofs_check.kernel.laws import SCOPE, law
from proofs_check.kernel.lemmas import Lemma
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.syntax import Scope, parse, variable
from proofs_check.kernel.terms import FORMULAS, Term, conjuncts, make, substitute
from proofs_check.search.attempt import Attempt, Stuck, as_point
from proofs_check.search.closing import Proof, each_conjunct
from proofs_check.search.searcher import MAX_BUDGET, OutOfTime, Searcher
from proofs_check.search.tactics import logic
from proofs_check.search.tactics.simplifying import meet_conditions

Script = Sequence[Mapping[str, Any]]


class StepFailed(Exception):
    """Says which step of a written proof does not go through, and why."""


def brief(term: Term) -> str:
    text = show(term)
    return text if len(text) <= 300 else f"{text[:300]}..."


class Runner:
    def __init__(
        self,
        engine: Searcher,
        scope: Scope,
        lemmas: Mapping[str, Lemma | str],
        values: Mapping[Term, Term] | None = None,
    ) -> None:
        """`lemmas` holds the verdict in place of a lemma that cannot be cited.

        `values` replace the claim's variables in the steps of a refutation.
        """
        self.engine, self.scope, self.lemmas, self.values = engine, scope, lemmas, values or {}

    def read(self, text: str) -> Term:
        return substitute(parse(text, self.scope), self.values)

    def auto(self, goal: Goal, label: str) -> Proof:
        """Prove each part of the goal, or say which one stays open."""
        proofs = each_conjunct(goal, partial(self._part, label))
        return proofs[0] if len(proofs) == 1 else [{"rule": "each", "proofs": proofs}]

    def _part(self, label: str, goal: Goal) -> Proof:
        try:
            proof = self.engine.search(goal, MAX_BUDGET - 1)
        except OutOfTime:
            raise StepFailed(f"{label}: out of time at {brief(goal.formula)}") from None
        if proof is None:
            point = self.engine.failing_point(goal)
            listed = point.values.items() if point else ()
            where = ", ".join(f"{show(x)} = {brief(value)}" for x, value in listed)
            reason = f"is false{' at ' * bool(where)}{where}" if point else "was not proved"
            raise StepFailed(f"{label}: {brief(goal.formula)} {reason}")
        return proof

    def prove(self, goal: Goal, main: Term, script: Script, label: str = "") -> Proof:
        """`main` is the part of the goal that the script speaks of."""
        attempt = Attempt(self.engine, goal, 1, 0)
        if script and main.op in ("forall", "implies") and main is not goal.formula:
            attempt.have(main, proof=self.prove(goal.to_show(main), main, script, label))
            script = ()
        return self.run(main, script, label, attempt)

    def run(self, main: Term, script: Script, label: str, attempt: Attempt) -> Proof:
        while script and main is attempt.goal.formula and main.op in ("forall", "implies"):
            bound, x = main.args[0], attempt.open()
            main = attempt.goal.formula
            if x is not None and (x is not bound or bound in self.values):
                inner = Runner(self.engine, self.scope, self.lemmas, {**self.values, bound: x})
                return inner.run(main, script, label, attempt)
        line = next((part.args[0] for part in conjuncts(main) if part.args), main)
        for number, step in enumerate(script, 1):
            name = f"{label}{'.' if label else 'step '}{number}"
            try:
                if step["kind"] in ("cases", "induct"):
                    return self.split(main, step, name, attempt)
                if step["kind"] == "use":
                    self.cite(attempt, step["by"], name)
                    continue
                if step["kind"] != "have" and line.op in FORMULAS:
                    raise StepFailed(f"{name}: a chain needs a goal that is a comparison")
                stated = self.read(step["text"])
                formula = make(step["kind"], line, stated) if step["kind"] != "have" else stated
                line = line if step["kind"] == "have" else stated
                if formula.op not in ("forall", "implies"):
                    meet_conditions(attempt, formula)
                inner_script = [{"kind": "use", "by": step["by"]}] * bool(step["by"])
                proof = self.prove(
                    attempt.goal.to_show(formula), formula, inner_script + step["proof"], name
                )
                attempt.have(formula, proof=proof)
            except Stuck:
                raise StepFailed(
                    f"{name}: its variable is not an integer at or above the start"
                ) from None
            except OutOfTime:
                raise StepFailed(f"{name}: out of time") from None
        only_cites = all(step["kind"] == "use" for step in script)
        ending = label if label and only_cites else f"after {label or 'the last step'}"
        return attempt.steps + self.auto(attempt.goal, ending)

    def split(self, main: Term, step: Mapping[str, Any], name: str, attempt: Attempt) -> Proof:
        first, second = (
            partial(self.run, main, step[branch], f"{name}.{branch}") for branch in step["branches"]
        )
        stated = self.read(step["text"])
        if step["kind"] == "cases":
            meet_conditions(attempt, stated)
            return attempt.cases(stated, first, second, tested=False)
        n = variable(step["variable"])

        def base(branch: Attempt) -> Proof:
            branch.rewrite({n: stated})
            inner = Runner(self.engine, self.scope, self.lemmas, {**self.values, n: stated})
            return inner.run(substitute(main, {n: stated}), step["base"], f"{name}.base", branch)

        return logic.induction(n, stated, attempt, base, second)

    def cite(self, attempt: Attempt, reasons: Script, name: str) -> None:
        for reason in reasons:
            if "variable" in reason:
                generals = [h for h in attempt.goal.context.hyps if h.op == "forall"]
                for general in (h for h in generals if h.args[0].head == reason["variable"]):
                    attempt.instance(general, self.read(reason["at"]))
                continue
            at = {x: self.value(x, text) for x, text in reason["at"].items()}
            if "law" in reason:
                source, rule = reason["law"], "law"
                instance = law(source, as_point(at, SCOPE))
            else:
                source, rule, lemma = reason["lemma"], "cite", self.lemmas[reason["lemma"]]
                if isinstance(lemma, str):
                    raise StepFailed(f"{name}: it cites {source}, which is {lemma}")
                at = {x.head: v for x, v in self.values.items() if x in lemma.whole.free} | at
                instance = lemma.at(as_point(at, {f.name: f for f in lemma.whole.functions}))
            needed = attempt.goal.to_show(instance.premises)
            proof = self.auto(needed, f"{name}, a hypothesis of {source}")
            fields = {"law" if rule == "law" else "lemma": source, "at": at, "proof": proof}
            attempt.step(rule, attempt.goal.given(instance.conclusion), **fields)

    def value(self, key: str, text: str) -> Term:
        """For a key such as f(k), its k is not one of the claim's variables."""
        own = key.partition("(")[2].rstrip(") ").replace(" ", "").split(",")
        values = {x: value for x, value in self.values.items() if x.head not in own}
        return substitute(parse(text, self.scope), values)
