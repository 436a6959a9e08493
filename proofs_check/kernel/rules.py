"""The rules of proof. A proof is a list of steps; the last closes the goal, and no other does.

Each step is an object whose "rule" names a method of Checker. The functions before Checker say
what a step does to a goal, so that the search can follow the same path.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from proofs_check.kernel.arithmetic import Problem, contradictory
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.boxes import Box
from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import BITS, INFINITY, Interval, ball, precision
from proofs_check.kernel.laws import SCOPE, law
from proofs_check.kernel.lemmas import Lemma, Point, Rejected, require
from proofs_check.kernel.polynomials import atom
from proofs_check.kernel.syntax import Scope, parse, variable
from proofs_check.kernel.terms import (
    RELATIONS,
    Term,
    conjuncts,
    fresh,
    implies,
    make,
    negate,
    substitute,
)

Step: TypeAlias = Mapping[str, Any]


class Goal(NamedTuple):
    context: Context
    formula: Term

    def given(self, *formulas: Term) -> Goal:
        return Goal(self.context.assume(*formulas), self.formula)

    def to_show(self, formula: Term) -> Goal:
        return Goal(self.context, formula)

    def mentions(self, x: Term) -> bool:
        return any(x in f.free for f in (*self.context.hyps, self.formula))

    def keeping(self, hyps: Sequence[Term]) -> Goal:
        return Goal(self.context.root.assume(*hyps), self.formula)

    def rewritten(self, changes: Mapping[Term, Term]) -> Goal:
        *hyps, formula = (substitute(f, changes) for f in (*self.context.hyps, self.formula))
        return self.keeping(hyps).to_show(formula)

    def opened(self, x: Term | None = None) -> Goal:
        """Assume an implication's condition, or take a new variable x for a `forall`."""
        require(self.formula.op == ("implies" if x is None else "forall"), "nothing to open")
        first, body = self.formula.args
        if x is None:
            return self.given(first).to_show(body)
        require(not self.mentions(x), "the variable is not new")
        return self.to_show(substitute(body, {first: x}))

    def with_induction(self, n: Term) -> Goal:
        """Assume the goal at n - 1. For an integer n bounded below, take a least failure."""
        about_n = make("and", *(h for h in self.context.hyps if n in h.free))
        return self.given(substitute(implies(about_n, self.formula), {n: n - 1}))


def equations(values: Mapping[Term, Term]) -> list[Term]:
    return [make("==", old, new) for old, new in values.items()]


def bound_on(x: Term, h: Term, side: int) -> tuple[Term, bool] | None:
    """(b, strict) if h reads x <= b (side 1) or x >= b (side -1), with no x in b."""
    for here, there, flip in ((0, 1, 1), (1, 0, -1)) if h.op in RELATIONS else ():
        if h.args[here] is x and x not in h.args[there].free and side * flip not in RELATIONS[h.op]:
            return h.args[there], 0 not in RELATIONS[h.op]
    return None


def mean_value(
    context: Context, f: Term, x: Term, anchor: Term, side: int, strict: bool
) -> tuple[Goal, Goal, Term]:
    """Two goals, and what follows from them: f grows as x leaves the anchor towards `side`.

    Every point between the anchor and x meets the hypotheses without x and the far bounds on x.
    So it is enough that f be continuous under those, and have the right slope strictly inside.
    """
    require(side in (1, -1) and x not in anchor.free, "the anchor depends on the variable")
    closed, inside = ("<=", "<") if side == 1 else (">=", ">")
    fixed = context.root.assume(*(h for h in context.hyps if x not in h.free))
    far = [b for h in context.hyps if (b := bound_on(x, h, side))]
    ends = (make(inside if open_end else closed, x, b) for b, open_end in far)
    path = fixed.assume(make(closed, anchor, x), *ends)
    interior = fixed.assume(make(inside, anchor, x), *(make(inside, x, b) for b, _ in far))
    slope = make(inside if strict else closed, 0, derivative(f, x))
    start = substitute(f, {x: anchor})
    growth = [implies(make(closed, anchor, x), make("<=", start, f))]
    growth += [implies(make(inside, anchor, x), make("<", start, f))] if strict else []
    return (
        Goal(path, regular(f, x, False)),
        Goal(interior, make("and", regular(f, x, True), slope)),
        make("and", *growth),
    )


def first_box(goal: Goal) -> dict[Term, Interval]:
    names = {x for f in (*goal.context.hyps, goal.formula) for x in f.free}
    ordered = sorted(names, key=lambda x: str(x.head))
    return {x: goal.context.ranges[atom("var", head=x.head)] for x in ordered}


def halves(ranges: Mapping[Term, Interval], x: Term, cut: Term) -> Iterator[dict[Term, Interval]]:
    point = Interval.around(ball(cut.head))
    for half in (Interval(-INFINITY, point.hi), Interval(point.lo, INFINITY)):
        yield {**ranges, x: ranges[x].meet(half)}


def settles(ranges: Mapping[Term, Interval], goal: Goal) -> bool:
    """Whether on this box the goal holds, or a hypothesis fails."""
    box = Box(ranges)
    if box.shows(goal.formula) or box.shows_by_slopes(goal.formula):
        return True
    return any(box.shows(negate(h)) for h in goal.context.hyps)


def plainly(goal: Goal) -> bool:
    """Whether signs alone show the goal, once it is taken apart."""
    formula = goal.formula
    if formula.op == "and":
        return all(plainly(goal.to_show(part)) for part in formula.args)
    if formula in goal.context.hyps or goal.context.holds(formula):
        return True
    if formula.op == "forall":
        return plainly(goal.opened(fresh(formula.args[0].head, formula, *goal.context.hyps)))
    return formula.op == "implies" and plainly(goal.opened())


class Checker:
    def __init__(self, scope: Scope, lemmas: Mapping[str, Lemma]) -> None:
        self.scope, self.lemmas = scope, lemmas
        self.cited: dict[str, None] = {}

    def check(self, goal: Goal, proof: Sequence[Step]) -> None:
        left: Goal | None = goal
        for step in proof:
            if left is None:
                raise Rejected("a step follows the end of a proof")
            rule = f"rule_{step['rule']}"
            require(hasattr(self, rule), "a step names no rule")
            left = getattr(self, rule)(left, step)
        require(left is None, "a proof ends with its goal open")

    def number(self, text: str) -> Term:
        return parse(text, self.scope, formula=False)

    def formula(self, text: str) -> Term:
        return parse(text, self.scope, formula=True)

    def point(self, texts: Mapping[str, str], functions: Scope) -> Point:
        return {
            parse(x, functions if "(" in x else {}): self.number(text) for x, text in texts.items()
        }

    def hypotheses(self, goal: Goal, indices: Sequence[int]) -> list[Term]:
        return [goal.context.hyps[i] for i in indices]

    def problem(self, goal: Goal, step: Step) -> Problem:
        facts = [axiom(name, *map(self.number, args)) for name, *args in step["axioms"]]
        formulas = [negate(goal.formula), *self.hypotheses(goal, step["hypotheses"]), *facts]
        return Problem(goal.context, formulas, step["engine"])

    def rule_sign(self, goal: Goal, step: Step) -> None:
        unknown = [part for part in conjuncts(goal.formula) if part not in goal.context.hyps]
        require(all(map(goal.context.holds, unknown)), "a sign does not follow")

    def rule_plain(self, goal: Goal, step: Step) -> None:
        require(plainly(goal), "a goal is not plain")

    def rule_arithmetic(self, goal: Goal, step: Step) -> None:
        require(contradictory(self.problem(goal, step).script), "z3 finds no contradiction")

    def rule_bisect(self, goal: Goal, step: Step) -> None:
        """`cuts` lists the tree of boxes depth first: [variable, point], or [] for a leaf."""
        boxes = [first_box(goal)]
        require(BITS <= step["bits"] <= 4096, "the precision is out of range")
        with precision(step["bits"]):
            for cut in step["cuts"]:
                ranges = boxes.pop()
                if cut:
                    point = self.number(cut[1])
                    require(point.op == "num", "a cut is not rational")
                    boxes += reversed(list(halves(ranges, variable(cut[0]), point)))
                else:
                    require(settles(ranges, goal), "a box is not settled")
        require(not boxes, "a box is left over")

    def rule_cases(self, goal: Goal, step: Step) -> None:
        condition = self.formula(step["condition"])
        self.check(goal.given(condition), step["then"])
        self.check(goal.given(negate(condition)), step["otherwise"])

    def rule_each(self, goal: Goal, step: Step) -> None:
        """Prove the conjuncts in turn. Each that is not plain is assumed for the later ones."""
        shown: list[Term] = []
        for part, proof in zip(conjuncts(goal.formula), step["proofs"], strict=True):
            goal = goal.given(*shown)
            self.check(goal.to_show(part), proof)
            shown = [] if proof == [{"rule": "sign"}] else [part]

    def rule_have(self, goal: Goal, step: Step) -> Goal:
        formula = self.formula(step["formula"])
        self.check(goal.to_show(formula), step["proof"])
        return goal.given(formula)

    def rule_open(self, goal: Goal, step: Step) -> Goal:
        return goal.opened(variable(step["variable"]) if "variable" in step else None)

    def rule_instance(self, goal: Goal, step: Step) -> Goal:
        (general,) = self.hypotheses(goal, [step["hypothesis"]])
        require(general.op == "forall", "only a forall has instances")
        return goal.given(substitute(general.args[1], {general.args[0]: self.number(step["at"])}))

    def rule_cite(self, goal: Goal, step: Step) -> Goal:
        lemma = self.lemmas[step["lemma"]]
        instance = lemma.at(self.point(step["at"], {f.name: f for f in lemma.whole.functions}))
        self.check(goal.to_show(instance.premises), step["proof"])
        self.cited[step["lemma"]] = None
        return goal.given(instance.conclusion)

    def rule_law(self, goal: Goal, step: Step) -> Goal:
        instance = law(step["law"], self.point(step["at"], SCOPE))
        self.check(goal.to_show(instance.premises), step["proof"])
        return goal.given(instance.conclusion)

    def rule_let(self, goal: Goal, step: Step) -> Goal:
        values = {variable(name): self.number(text) for name, text in step["values"].items()}
        used = any(goal.mentions(x) or x in value.free for x in values for value in values.values())
        require(not used, "the variable is not new")
        return goal.given(*equations(values))

    def rule_rewrite(self, goal: Goal, step: Step) -> Goal:
        changes = {self.number(old): self.number(new) for old, new in step["changes"].items()}
        self.check(goal.to_show(make("and", *equations(changes))), step["proof"])
        return goal.rewritten(changes)

    def rule_keep(self, goal: Goal, step: Step) -> Goal:
        return goal.keeping(self.hypotheses(goal, step["hypotheses"]))

    def rule_induct(self, goal: Goal, step: Step) -> Goal:
        n, start = variable(step["variable"]), self.number(step["start"])
        require(n not in start.free, "the start of an induction depends on its variable")
        bounded = make("and", make("integer", n), make(">=", n, start))
        self.check(goal.to_show(bounded), step["proof"])
        return goal.with_induction(n)

    def rule_slope(self, goal: Goal, step: Step) -> Goal:
        f, x, anchor = self.number(step["of"]), variable(step["variable"]), step["anchor"]
        continuity, slope, growth = mean_value(
            goal.context, f, x, self.number(anchor), step["side"], step["strict"]
        )
        self.check(continuity, step["continuity"])
        self.check(slope, step["proof"])
        return goal.given(growth)
