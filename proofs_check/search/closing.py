"""Closing a goal with z3, and trimming what it was given to what it used."""

from __future__ import annotations

import re
import threading
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeAlias, TypeVar

from proofs_check.kernel.arithmetic import ENGINES, Problem, run
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.polynomials import factor, unwrap
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import conjuncts, negate
from proofs_check.search.facts import Fact, Facts
from proofs_check.search.numbers import Settings

#: Steps as the kernel reads them, but with terms still in place of their text.
Proof: TypeAlias = list[dict[str, Any]]
SIGN: Proof = [{"rule": "sign"}]
PLAIN: Proof = [{"rule": "plain"}]
#: z3's steps for a first try: some hundredths of a second.
EFFORT = 40_000
_LONGEST_SCRIPT = 300_000
_CORES = "(set-option :produce-unsat-cores true)"
_T = TypeVar("_T")
_REFUTED: set[str] = set()


def by_arithmetic(
    hypotheses: Iterable[int] = (), axioms: Iterable[Fact] = (), engine: str = "linear"
) -> Proof:
    """The step that hands z3 these hypotheses, by index, and these axioms."""
    step = {"rule": "arithmetic", "engine": engine}
    return [{**step, "hypotheses": list(hypotheses), "axioms": list(axioms)}]


def each_conjunct(goal: Goal, prove: Callable[[Goal], Proof]) -> list[Proof]:
    """A proof of each conjunct, under the hypotheses that the kernel's `each` rule gives it."""
    proofs = []
    for part in conjuncts(goal.formula):
        proofs.append(prove(goal.to_show(part)))
        goal = goal if proofs[-1] == SIGN else goal.given(part)
    return proofs


def patiently(work: Callable[[int, int], _T], effort: int) -> _T | None:
    """`work(effort, milliseconds)`, or None if z3 runs far past both limits, as it sometimes does.

    The count of steps is the same on every machine, but z3 leaves some work out of it, so a time
    limit stands behind it. A thread that ignores that too is left behind, and its worker process
    retires after this statement.
    """
    milliseconds = int(min(effort / 100, 1500) * Settings.patience)
    answers: list[_T] = []
    thread = threading.Thread(
        target=lambda: answers.append(work(effort, milliseconds)), daemon=True
    )
    thread.start()
    thread.join(0.5 * Settings.patience + milliseconds / 1000)
    return answers[0] if answers else None


def is_refuted(problem: Problem, effort: int) -> bool:
    """Whether a fresh z3, which is the kernel's last resort, sees the contradiction in time."""
    script = problem.script
    if script not in _REFUTED and patiently(partial(run, script), effort) == "unsat":
        _REFUTED.add(script)
    return script in _REFUTED


def ask(goal: Goal, facts: Iterable[Fact], engines: Iterable[str], effort: int) -> Proof | None:
    context, listed, count = goal.context, list(dict.fromkeys(facts)), len(goal.context.hyps)
    formulas = [negate(goal.formula), *context.hyps, *(axiom(*fact) for fact in listed)]
    for engine in engines:
        problem = Problem(context, formulas, engine)
        if len(problem.script) > _LONGEST_SCRIPT:
            continue
        # What the context knows of a formula's parts reaches z3 only with that formula.
        parts = enumerate(zip(problem.claims, problem.truths, strict=True))
        named = (f"(assert (! (and {c} {' '.join(t)}) :named n{i}))" for i, (c, t) in parts)
        lines = (_CORES, problem.preamble, *named, ENGINES[engine], "(get-unsat-core)")
        answer = patiently(partial(run, "\n".join(lines)), effort) or ""
        if re.match(r"error b?'?sat", answer) and engine == "smt":
            return None
        if not answer.startswith("unsat"):
            continue
        used = sorted({0, *map(int, re.findall(r"n(\d+)", answer))})
        for kept in (used, list(range(len(formulas)))):
            if is_refuted(Problem(context, [formulas[i] for i in kept], engine), 2 * effort):
                hypotheses = [i - 1 for i in kept if 0 < i <= count]
                axioms = [listed[i - 1 - count] for i in kept if i > count]
                return by_arithmetic(hypotheses, axioms, engine)
    return None


def linear(goal: Goal) -> Proof | None:
    """By linear arithmetic alone, with every monomial an unknown."""
    return ask(goal, Facts(goal).structural(), ["linear"], 10 * EFFORT)


def with_products(goal: Goal) -> Proof | None:
    """By polynomial arithmetic, without any fact about log or exp."""
    facts = Facts(goal)
    if any(e > 8 for p in facts.own for q in factor(p)[1] for m in unwrap(q).terms for _, e in m):
        return None
    engines = ["nlsat", "smt"] if facts.is_algebraic else ["smt"]
    return ask(goal, facts.structural(), engines, EFFORT if facts.is_algebraic else EFFORT // 4)


def with_facts(goal: Goal) -> Proof | None:
    """By linear arithmetic over products, logarithms and tangents."""
    facts = Facts(goal)
    basic = [*facts.structural(), *facts.tangents(), *facts.monotone()]
    wide = [*basic, *facts.multiplicative(), *facts.products(), *facts.scaled_tangents()]
    return ask(goal, wide, ["linear"], 10 * EFFORT)


def nonlinear(goal: Goal, level: int) -> Proof | None:
    """By polynomial reasoning over facts about log and exp, with effort growing by `level`."""
    facts, effort = Facts(goal), EFFORT * 5**level
    basic = [*facts.structural(), *facts.tangents(), *facts.monotone(), *facts.integer_gaps()]
    proof = ask(goal, basic, ["smt", "nlsat"], effort)
    if proof or facts.is_algebraic or not level:
        return proof
    return ask(goal, [*basic, *facts.sharp()], ["smt", "nlsat"], effort // 3)
