"""Closing a goal with z3, and trimming what it was given to what it used."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

from proofs_check.kernel.arithmetic import ENGINES, Problem, contradictory, run
from proofs_check.kernel.axioms import axiom
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import negate
from proofs_check.search.facts import Fact, Facts

#: Steps as the kernel reads them, but with terms still in place of their text.
Proof: TypeAlias = list[dict[str, Any]]
SIGN: Proof = [{"rule": "sign"}]
#: z3's steps for a first try: some hundredths of a second.
EFFORT = 40_000


def ask(goal: Goal, facts: Iterable[Fact], engines: Iterable[str], effort: int) -> Proof | None:
    context, listed = goal.context, list(dict.fromkeys(facts))
    formulas = [negate(goal.formula), *context.hyps, *(axiom(*fact) for fact in listed)]
    for engine in engines:
        problem = Problem(context, formulas, engine)
        named = (f"(assert (! {c} :named n{i}))" for i, c in enumerate(problem.claims))
        script = "\n".join((problem.preamble, *named, ENGINES[engine]))
        answer = run(f"(set-option :produce-unsat-cores true){script}(get-unsat-core)", effort)
        if "model is not available" in answer or "core is not available" in answer:
            if re.match(r"error b?'?sat", answer) and engine != "linear":
                return None
            continue
        if not answer.startswith("unsat"):
            continue
        used = sorted({0, *map(int, re.findall(r"n(\d+)", answer))})
        for kept in (used, list(range(len(formulas)))):
            if contradictory(context, [formulas[i] for i in kept], engine, 2 * effort):
                count = len(context.hyps)
                return [
                    {
                        "rule": "arithmetic",
                        "engine": engine,
                        "hypotheses": [i - 1 for i in kept if 0 < i <= count],
                        "axioms": [listed[i - 1 - count] for i in kept if i > count],
                    }
                ]
    return None


def linear(goal: Goal) -> Proof | None:
    """By linear arithmetic alone, with every monomial an unknown."""
    return ask(goal, Facts(goal).structural(), ["linear"], 10 * EFFORT)


def with_products(goal: Goal) -> Proof | None:
    """By polynomial arithmetic, without any fact about log or exp."""
    facts = Facts(goal)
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
