"""Proves one goal: forced moves first, then z3, then the tactics' options in order of promise."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import FALSE, RELATIONS, Term, TooLarge, make
from proofs_check.search import closing
from proofs_check.search.algebra import has_range
from proofs_check.search.attempt import Attempt, Option, Stuck
from proofs_check.search.closing import PLAIN, SIGN, Proof
from proofs_check.search.ranges import tactic
from proofs_check.search.searcher import Searcher
from proofs_check.search.tactics import (
    boxes,
    cuts,
    limits,
    logic,
    reshaping,
    simplifying,
    slopes,
    special,
    substitutions,
    taylor,
)

MAX_DEPTH = 40
_INEQUALITIES = set(RELATIONS) - {"==", "!="}


class Engine(Searcher):
    """A depth-first search in which each doubtful choice spends from a small budget."""

    def __init__(self, deadline: float) -> None:
        super().__init__(deadline)
        self._proved: dict[Goal, Proof] = {}
        self._failed: dict[Goal, int] = {}
        #: For the user: the formulas proved at the top, and the first subgoal that did not yield.
        self.shown: set[Term] = set()
        self.stuck_at: Goal | None = None
        self._asked: set[tuple[Goal, str]] = set()

    def prove(self, goal: Goal, budget: int, depth: int = 0) -> Proof | None:
        if goal not in self._proved and self._failed.get(goal, -2) < budget and depth <= MAX_DEPTH:
            self.tick()
            # Marked at once, so that a goal which comes back inside its own proof is dropped.
            self._failed[goal] = budget
            try:
                if proof := self._prove(goal, budget, depth):
                    self._proved[goal] = proof
                    self.stuck_at = None if self.stuck_at == goal else self.stuck_at
                    self.shown |= {goal.formula} if depth <= 1 and self._is_given(goal) else set()
            except TooLarge:
                return None
        return self._proved.get(goal)

    def _is_given(self, goal: Goal) -> bool:
        """Whether the goal stands under the statement's own hypotheses."""
        return all(h in goal.context.hyps for h in self.given)

    def _once(self, goal: Goal, name: str, close: Callable[[Goal], Proof | None]) -> Proof | None:
        if (goal, name) in self._asked:
            return None
        self._asked.add((goal, name))
        self.tick()
        return close(goal)

    def _play(self, option: Option, goal: Goal, budget: int, depth: int) -> Proof | None:
        try:
            return option.play(Attempt(self, goal, budget, depth))
        except (Stuck, TooLarge):
            return None

    def _prove(self, goal: Goal, budget: int, depth: int) -> Proof | None:
        if goal.context.holds(goal.formula):
            return SIGN
        if goal.formula in goal.context.hyps:
            return PLAIN
        if opening := logic.opening(goal):
            return self._play(opening, goal, budget, depth)
        if has_range(goal.formula) or any(map(has_range, goal.context.hyps)):
            return self._play(Option(0, tactic.prove), goal, budget, depth)
        if proof := self._once(goal, "linear", closing.linear):
            return proof
        # Points are cheap to find, and so the first test, only while there are few variables.
        few = not self.guided and len(make("and", goal.formula, *goal.context.hyps).free) <= 3
        if few and self.is_false(goal):
            return None
        if proof := self._once(goal, "products", closing.with_products):
            return proof
        for move in (logic.meanings, logic.instances, simplifying.side_conditions):
            if (option := move(self, goal)) and (proof := self._play(option, goal, budget, depth)):
                return proof
            if option and move is logic.instances:
                return None
        if proof := self._once(goal, "facts", closing.with_facts):
            return proof
        if self.is_false(goal):
            return None
        for forced in chain(special.forced(self, goal), simplifying.forced(self, goal)):
            if proof := self._play(forced, goal, budget, depth):
                return proof
            if not forced.cost:
                return self._nonlinear(goal, budget)
        if budget < 0:
            return self._nonlinear(goal, 0)
        return self._explore(goal, budget, depth)

    def _nonlinear(self, goal: Goal, level: int) -> Proof | None:
        level = min(max(level, 0), 3)
        return self._once(goal, f"nonlinear {level}", lambda g: closing.nonlinear(g, level))

    def _explore(self, goal: Goal, budget: int, depth: int) -> Proof | None:
        if proof := self._once(goal, f"boxes {budget}", lambda g: boxes.bisect(self, g, budget)):
            return proof
        if proof := self._nonlinear(goal, 0):
            return proof
        if goal.formula.op in _INEQUALITIES and depth and self.points(goal):
            self.stuck_at = self.stuck_at or goal
        for tried, option in enumerate(self._options(goal, budget)):
            spent = option.cost + (tried > 1) + (tried > 4)
            if spent <= budget and (proof := self._play(option, goal, budget - spent, depth)):
                return proof
        return self._nonlinear(goal, budget - (depth > 3))

    def _options(self, goal: Goal, budget: int) -> Iterator[Option]:
        tactics = [logic.options, special.options]
        tactics = tactics[::-1] if special.resembles_stirling(goal) else tactics
        if goal.formula.op in _INEQUALITIES and self.points(goal):
            tactics += [taylor.options, limits.to_infinity, reshaping.first, slopes.options]
            tactics += [cuts.options, limits.far_out, substitutions.options, reshaping.split_sum]
        elif goal.formula is FALSE or not self.points(goal):
            tactics += [reshaping.contradictions]
        later = []
        for source in tactics:
            for option in source(self, goal):
                self.tick()
                if not option.cost:
                    yield option
                elif option.cost <= budget:
                    later.append(option)
        yield from sorted(later, key=lambda option: option.cost)
