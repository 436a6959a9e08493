"""Makes a certificate shorter and quicker to check. It is slow, so it is for proofs that ship."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, cast

from proofs_check.kernel.arithmetic import Problem, run
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.rules import Checker, Goal, Step, plainly
from proofs_check.kernel.terms import Term, negate
from proofs_check.kernel.verdicts import Entry, judge
from proofs_check.search.closing import EFFORT, SIGN, patiently

#: The rules that only take a goal apart. An author's steps and citations use others, and stay.
_BOOKKEEPING = ("sign", "plain", "open", "each", "arithmetic")


def shortened(entry: Entry, lemmas: Mapping[str, Entry]) -> dict[str, Any]:
    """The entry's certificate with the same main steps. Every step leaves the goal that it did."""
    certificate = copy.deepcopy(dict(entry["certificate"]))
    judge({**entry, "certificate": certificate}, lemmas, _Shortener)
    return certificate


class _Shortener(Checker):
    """Follows a proof as the kernel does, and rewrites it on the way."""

    def check(self, goal: Goal, proof: Sequence[Step]) -> None:
        if proof != SIGN and _is_bookkeeping(proof) and plainly(goal):
            # Not `sign`, after which `each` would no longer assume the goal.
            cast(list[Step], proof)[:] = [{"rule": "plain"}]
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
    return patiently(partial(run, problem.script), 2 * EFFORT) == "unsat"


def _fewest(kept: list[int], suffices: Callable[[Sequence[int]], bool]) -> list[int]:
    """Drop what can be spared, in ever smaller runs."""
    size = len(kept)
    while size:
        for start in reversed(range(0, len(kept), size)):
            if suffices(fewer := kept[:start] + kept[start + size :]):
                kept = fewer
        size = (size + 1) // 2 if size > 1 else 0
    return kept
