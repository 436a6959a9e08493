"""Makes a certificate shorter and quicker to check. It is slow, so it is for proofs that ship."""

from __future__ import annotations

import copy
from collections.abc import Callable, Container, Mapping, Sequence
from functools import partial
from typing import Any, cast

from proofs_check.kernel.arithmetic import Problem
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.lemmas import Rejected, require
from proofs_check.kernel.rules import Checker, Goal, Step, plainly
from proofs_check.kernel.terms import Term, negate
from proofs_check.kernel.verdicts import Entry, judge
from proofs_check.search.closing import EFFORT, PLAIN, SIGN, is_refuted

#: The rules that only take a goal apart. An author's steps and citations use others, and stay.
_BOOKKEEPING = ("sign", "plain", "open", "each", "arithmetic")


def shortened(entry: Entry, lemmas: Mapping[str, Entry]) -> dict[str, Any]:
    """The entry's certificate with the same main steps. Every step leaves the goal that it did."""
    certificate = copy.deepcopy({**entry["certificate"], "heeded": None})
    judge({**entry, "certificate": certificate}, lemmas, _Shortener)

    def passes(heeded: Container[int]) -> bool:
        try:
            judge({**entry, "certificate": certificate | {"heeded": heeded}}, lemmas, _Impatient)
        except Rejected:
            return False
        return True

    if passes(every := _Everywhere()):
        certificate["heeded"] = _fewest(list(range(every.count)), passes)
    return certificate


class _Everywhere:
    """Holds every place in a list of hypotheses, and counts how many there are."""

    count = 0

    def __contains__(self, place: Any) -> bool:
        self.count = max(self.count, place + 1)
        return True


class _Impatient(Checker):
    """The kernel's rules, but for a limit on z3."""

    def rule_arithmetic(self, goal: Goal, step: Step) -> None:
        require(is_refuted(self.problem(goal, step), 2 * EFFORT), "z3 gives up")


class _Shortener(Checker):
    """Follows a proof as the kernel does, and rewrites it on the way."""

    def check(self, goal: Goal, proof: Sequence[Step]) -> None:
        if proof != SIGN and _is_bookkeeping(proof) and plainly(goal):
            # Not `sign`, after which `each` would no longer assume the goal.
            cast(list[Step], proof)[:] = copy.deepcopy(PLAIN)
        super().check(goal, proof)

    def rule_arithmetic(self, goal: Goal, step: Step) -> None:
        hypotheses, axioms = step["hypotheses"], step["axioms"]
        formulas = self.hypotheses(goal, hypotheses)
        formulas += [axiom(name, *map(self.number, args)) for name, *args in axioms]
        for engine in dict.fromkeys(("linear", step["engine"])):
            suffices = partial(_contradicts, goal, formulas, engine)
            if suffices(range(len(formulas))):
                kept, count = _fewest(list(range(len(formulas))), suffices), len(hypotheses)
                cast(dict[str, Any], step).update(
                    engine=engine,
                    hypotheses=[hypotheses[i] for i in kept if i < count],
                    axioms=[axioms[i - count] for i in kept if i >= count],
                )
                return


def _is_bookkeeping(proof: Sequence[Step]) -> bool:
    return all(
        step["rule"] in _BOOKKEEPING and all(map(_is_bookkeeping, step.get("proofs", ())))
        for step in proof
    )


def _contradicts(goal: Goal, formulas: Sequence[Term], engine: str, kept: Sequence[int]) -> bool:
    problem = Problem(goal.context, [negate(goal.formula), *(formulas[i] for i in kept)], engine)
    return is_refuted(problem, 2 * EFFORT)


def _fewest(kept: list[int], suffices: Callable[[Sequence[int]], bool]) -> list[int]:
    """Drop what can be spared, in ever smaller runs."""
    size = len(kept)
    while size:
        for start in reversed(range(0, len(kept), size)):
            if suffices(fewer := kept[:start] + kept[start + size :]):
                kept = fewer
        size = (size + 1) // 2 if size > 1 else 0
    return kept
