"""What a tactic may ask of the search: the time left, sample points, and proofs of subgoals."""

from __future__ import annotations

import time
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from flint import arb

from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import Term, TooLarge, make
from proofs_check.search.algebra import comparisons, has_range
from proofs_check.search.closing import Proof
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Sampler

MAX_BUDGET = 4


class OutOfTime(Exception):
    """The deadline has passed."""


class Searcher(ABC):
    def __init__(self, deadline: float) -> None:
        self.deadline = self._final = deadline
        self.sampler = Sampler()
        #: Instances of `forall` hypotheses, whose own calls trigger no more of them.
        self.instances: set[Term] = set()
        #: How many proofs of side conditions are under way.
        self.nested = 0
        #: Whether the goals come from an author's steps, and so are likely to be true.
        self.guided = False
        #: The statement's own hypotheses.
        self.given: Sequence[Term] = ()
        #: Functions whose derivative or difference has been put into a total, with their variable.
        self.primitives: list[tuple[Term, Term]] = []
        #: The ids of the library's lemmas that may be cited.
        self.library: Sequence[str] = ()
        #: How many uses of each recursive strategy are under way.
        self.under_way: Counter[str] = Counter()

    @property
    def is_late(self) -> bool:
        return time.monotonic() > self.deadline

    def tick(self) -> None:
        if self.is_late:
            raise OutOfTime

    @contextmanager
    def share(self, fraction: float) -> Iterator[None]:
        """Give up the block, and only the block, after this part of the time that is left."""
        whole, now = self.deadline, time.monotonic()
        self.deadline = now + (whole - now) * fraction
        try:
            with suppress(OutOfTime, TooLarge, RecursionError, ArithmeticError):
                yield
        finally:
            self.deadline = whole
        self.tick()

    def prolong(self, fraction: float) -> None:
        """Let the current share last for at least this part of all the time that is left."""
        now = time.monotonic()
        self.deadline = max(self.deadline, now + (self._final - now) * fraction)

    @contextmanager
    def nesting(self, strategy: str) -> Iterator[None]:
        self.under_way[strategy] += 1
        try:
            yield
        finally:
            self.under_way[strategy] -= 1

    def points(self, goal: Goal) -> list[Point]:
        return self.sampler.points(goal.context, goal.formula)

    def failing_point(self, goal: Goal) -> Point | None:
        if not goal.formula.is_explicit or any(map(has_range, goal.context.hyps)):
            return None
        hyps = make("and", *goal.context.hyps)
        for p in (p for p in self.points(goal) if p.truth(goal.formula) is False):
            # A point that meets a hypothesis only as a near tie may fail the goal by as little.
            gaps = (p(r.args[0] - r.args[1]) for r in comparisons([goal.formula]))
            if p.truth(hyps) or not any(0 < abs(arb(gap)) < 1e-40 for gap in gaps):
                return p
        return None

    def is_false(self, goal: Goal) -> bool:
        return self.failing_point(goal) is not None

    def search(self, goal: Goal, most: int = MAX_BUDGET) -> Proof | None:
        """Try with ever larger budgets."""
        return next(filter(None, (self.prove(goal, budget) for budget in range(most + 1))), None)

    @abstractmethod
    def prove(self, goal: Goal, budget: int, depth: int = 0) -> Proof | None:
        """A proof in which the doubtful choices cost at most `budget`, if one is found."""
