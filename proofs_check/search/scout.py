"""Certificates that consist of a point or a family: examples, counterexamples, undefined places."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from proofs_check.kernel.calculus import defined
from proofs_check.kernel.lemmas import Lemma, Rejected
from proofs_check.kernel.rules import Goal, plainly
from proofs_check.kernel.statements import INDEX, Family, Statement, diverges
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import (
    FALSE,
    TRUE,
    Term,
    conjuncts,
    make,
    negate,
    num,
    substitute,
    var,
)
from proofs_check.kernel.verdicts import Entry
from proofs_check.search import orders, thresholds
from proofs_check.search.algebra import has_range, variables
from proofs_check.search.closing import Proof
from proofs_check.search.engine import Engine
from proofs_check.search.findings import Finding, Values, comparison, finding_of
from proofs_check.search.functions import Variant, variants
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Domain, Sampler
from proofs_check.search.steps import Runner, StepFailed, brief
from proofs_check.search.witnesses import Hunt, length

#: Values, which depend on the family's index if there is one.
Suspect = tuple[Values, Family | None]


class Scout:
    def __init__(
        self, statement: Statement, hints: Entry, lemmas: Mapping[str, Lemma | str], engine: Engine
    ) -> None:
        self.statement, self.hints, self.lemmas, self.engine = statement, hints, lemmas, engine
        self.domain, self.names = statement.nowhere(), variables(*statement.variables)
        self.left_open, self._tried = "", 0
        #: Points at which the statement seems to hold, if it seems to fail at none.
        self.searched: list[Point] = []
        #: Where it seems to fail, or to be undefined, though the kernel was given no proof of that.
        self.unconfirmed: Values | None = None
        #: A few points, enough for an example and for a first look.
        self._glance = Sampler(5)

    def runner(self, values: Values | None = None) -> Runner:
        named = {x: value for x, value in (values or {}).items() if x.op == "var"}
        return Runner(self.engine, self.statement.scope, self.lemmas, named)

    def _hint(self, name: str) -> Values | None:
        scope, given = self.statement.scope, self.hints[name]
        return given and {parse(x, scope): parse(v, scope) for x, v in given.items()}

    def _glimpse(self) -> list[Point]:
        """Points that are cheap to find; where an example is given, they seldom are."""
        costly = self.hints["example"] is not None and len(self.names) > 3
        return [] if costly else self._glance.points(self.domain.context, *self.names)

    def fails_at_a_glance(self, formula: Term) -> bool:
        anywhere = self.statement.eventually is None
        return anywhere and any(p.truth(formula) is False for p in self._glimpse())

    def _named(self, values: Values, start: Term, growth: Term) -> Suspect:
        """The family under an index that the claim does not use for anything else."""
        taken = {*map(var, self.statement.scope), *self.names}
        if values.get(INDEX, INDEX) is INDEX and INDEX.head not in self.statement.scope:
            return values, Family(start, growth)
        used = taken.union(*(x.args for x in values))
        index = next(x for x in map(var, (*"mkiNr", "n_1", "n_2", "_n")) if x not in used)
        renamed = {
            x: v if INDEX in x.args else substitute(v, {INDEX: index}) for x, v in values.items()
        }
        return renamed, Family(start, substitute(growth, {INDEX: index}), index)

    def _along(self, variant: Variant, formula: Term, level: int) -> Iterator[Suspect]:
        for values, start, growth in thresholds.families(
            self.engine, variant.statement, formula, level
        ):
            yield self._named(variant.witness(values), start, growth)

    def _hinted_families(self, values: Values) -> Iterator[Suspect]:
        """A user's point, for `eventually`: as it is if it moves, and else with a path put in."""
        x = self.statement.eventually
        assert x is not None
        path = values[x] if x in values and values[x].free else INDEX
        for start in (1, 16, 1000, 10**6, 10**40):
            yield self._named({**values, x: path}, num(start), path if diverges(path) else INDEX)

    def example(self) -> dict[str, Any] | None:
        """A point that meets the hypotheses, with the proof that it does."""
        statement = self.statement
        if (hinted := self._hint("example")) is not None and statement.eventually is None:
            try:
                proof = self.runner().auto(statement.at(hinted)[0], "the example")
                return {"example": hinted, "example_proof": proof}
            except (StepFailed, Rejected) as failure:
                self.left_open = str(failure)
        for values, family in self._possible_examples(hinted):
            if found := self.engine.search(statement.at(values, family)[0], 1):
                return {"example": values, "example_proof": found, "family": family}
        return None

    def _possible_examples(self, hinted: Values | None) -> Iterator[Suspect]:
        statement = self.statement
        bare = Statement(
            statement.scope, TRUE, statement.given, statement.fixed, statement.eventually
        )
        if statement.eventually is not None:
            yield from self._hinted_families(hinted) if hinted else ()
            for level in range(2):
                yield from (
                    s for v in variants(statement, level) for s in self._along(v, TRUE, level)
                )
            return
        simple = [p for p in sorted(self._glimpse(), key=length) if length(p) < 200]
        yield from ((p.values, None) for p in simple[:2])
        for level in range(3):
            for variant in variants(bare, level):
                hunt = self._hunt(variant, FALSE)
                for point in islice(
                    hunt.candidates(level if bare is variant.statement else 0, plain=True), 4
                ):
                    yield dict.fromkeys(self.names, num(1)) | variant.witness(point.values), None
            if self.domain.context.absurd or self.engine.prove(self.domain, 0):
                return

    def emptiness(self) -> Iterator[Finding]:
        x = self.statement.eventually
        if proof := self.engine.search(self.domain, 2):
            yield finding_of("empty", proof, detail="nothing meets the hypotheses")
        edges = [] if x is None else Domain(self.domain.context, self.names).edges[x]
        for threshold in (edge + 1 for edge in edges if edge.free <= self.statement.fixed):
            if proof := self.engine.search(self.statement.nowhere(threshold), 1):
                detail = f"nothing meets the hypotheses from {brief(threshold)} on"
                yield finding_of("empty", proof, detail=detail, threshold=threshold)

    def _hunt(self, variant: Variant, formula: Term, *more: Term) -> Hunt:
        goal = variant.statement.nowhere().given(*more).to_show(formula)
        return Hunt(self.engine, goal, variables(*variant.statement.variables))

    def undefined(self, level: int) -> Iterator[Finding]:
        for variant in variants(self.statement, level):
            context, met = variant.statement.nowhere().context, list[Term]()
            for part in conjuncts(defined(variant.statement.states)):
                if part in self.engine.shown or context.assume(*met).holds(part):
                    continue
                if self.statement.eventually is None:
                    found = self._hunt(variant, part, *met).candidates(level)
                    suspects: Iterator[Suspect] = ((variant.witness(p.values), None) for p in found)
                else:
                    suspects = self._along(variant, negate(part), level)
                for values, family in suspects:
                    yield from self._ill_posed(values, family, _needs(part, variant), 1)
                met += [] if part.op == "forall" or has_range(part) else [part]

    def _ill_posed(
        self, values: Values, family: Family | None, detail: str, budget: int
    ) -> Iterator[Finding]:
        goal = self.statement.undefined_at(values, family)
        if proof := self.engine.search(goal, budget):
            extra = self._valued(goal, values, False)
            yield finding_of(
                "undefined", proof, witness=values, detail=detail, family=family, **extra
            )

    def hinted(self) -> Iterator[Finding]:
        if (values := self._hint("witness")) is None:
            return
        statement = self.statement
        moving = any(INDEX in v.free - set(x.args) for x, v in values.items())
        if statement.is_order and moving:
            paces = orders.growths(statement, values, statement.number(self.hints["growth"]))
            suspects: Iterator[Suspect] = (self._named(values, *pace) for pace in paces)
        else:
            suspects = (
                self._hinted_families(values) if statement.eventually else iter([(values, None)])
            )
        for suspect in suspects:
            yield from self._refuted(*suspect)
        try:
            yield from (
                () if moving else self._ill_posed(values, None, "it is undefined at the witness", 0)
            )
        except Rejected:
            return

    def refutations(self, level: int) -> Iterator[Finding]:
        for variant in variants(self.statement, level):
            for values, family in self._suspects(variant, level):
                yield from self._refuted(values, family)

    def _suspects(self, variant: Variant, level: int) -> Iterator[Suspect]:
        statement = variant.statement
        formula, order = negate(statement.hopeless()), statement.is_order
        if statement.eventually is not None:
            yield from self._along(variant, statement.hopeless(), level) if level < 2 else ()
        else:
            hunt = self._hunt(variant, formula)
            if statement is self.statement:
                fair = [p for p in hunt.starts if not hunt.is_extreme(p)]
                holding = [] if order else [p for p in fair if p.truth(formula)]
                self.searched = [] if any(map(hunt.breaks, fair)) else holding
            effort = level if statement is self.statement else min(level, 1)
            for depth in range(effort if statement is self.statement else 0, effort + 1):
                found = hunt.candidates(depth, order) if level == 0 or not order else iter(())
                yield from ((variant.witness(point.values), None) for point in found)
        if order and level < 2:
            for values in orders.families(
                self.engine, statement, statement.nowhere().context, level
            ):
                for pace in orders.growths(statement, values, None):
                    yield self._named(variant.witness(values), *pace)

    def _refuted(self, values: Values, family: Family | None) -> Iterator[Finding]:
        try:
            goal = self.statement.broken_at(values, family)
            if self.hints["refutation"]:
                main = conjuncts(goal.formula)[-1]
                proof: Proof | None = self.runner(values).prove(
                    goal, main, self.hints["refutation"]
                )
            else:
                # With a sum at a clear witness, the proof is where the work lies.
                hard = has_range(goal.formula) or family is not None
                self.engine.prolong(0.5 if has_range(goal.formula) and not self._tried else 0)
                self._tried += 1
                proof = self.engine.search(goal, 1 + (hard and self._tried > 2))
        except (StepFailed, Rejected) as failure:
            self.left_open, proof = f"the witness: {failure}", None
        if not proof:
            self.unconfirmed = self.unconfirmed or (None if family else values)
            return
        detail, extra = comparison(self.statement, values, family), self._valued(goal, values, True)
        yield finding_of(
            "counterexample", proof, witness=values, detail=detail, family=family, **extra
        )

    def _valued(self, goal: Goal, values: Values, refutes: bool) -> dict[str, Any]:
        """A proof that the witness's functions have values, where that is not plain."""
        formula = self.statement.valued(values, refutes)
        if formula is TRUE or plainly(wanted := goal.given(goal.formula).to_show(formula)):
            return {}
        return {"values_proof": self.engine.search(wanted, 1) or []}


def _needs(part: Term, variant: Variant) -> str:
    if variant.values:
        return "it is undefined at the witness"
    there = " at the witness" if variant.original else ""
    if part.op == ">" and part.args[0].op in ("summable", "integrable"):
        op = "sum" if part.args[0].op == "summable" else "integral"
        return f"{brief(make(op, *part.args[0].args))} does not converge absolutely{there}"
    whole = part.op == "integer" and part.args[0].op == "var"
    mend = f"; declare {brief(part.args[0])} an integer, or take its floor" if whole else ""
    return f"it needs {brief(part)}, which fails{there}{mend}"
