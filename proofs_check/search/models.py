"""Counterexamples as z3 and hypothesis suggest them. They are only candidates."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import z3
from gmpy2 import mpq

from proofs_check.kernel.arithmetic import Problem
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import Term, negate, num, var
from proofs_check.search.closing import patiently
from proofs_check.search.facts import Facts


def _check(solver: Any, effort: int, milliseconds: int) -> Any:
    solver.set(rlimit=effort, timeout=milliseconds)
    return solver.check()


def suggestions(goal: Goal, effort: int) -> Iterator[dict[Term, Term]]:
    """Values of the variables in z3's models, for a goal without log or exp."""
    facts = Facts(goal)
    if not facts.is_algebraic:
        return
    for engine in ("smt", "nlsat"):
        problem = Problem(goal.context, [negate(goal.formula), *goal.context.hyps], engine)
        own = z3.Context()
        solver = z3.Tactic("smt" if engine == "smt" else "qfnra-nlsat", own).solver()
        solver.from_string(problem.script.rpartition("\n")[0])
        if patiently(partial(_check, solver), effort) != z3.sat:
            continue
        model, values = solver.model(), {}
        found = {d.name(): model[d] for d in model.decls()}
        for m, name in problem.names.items():
            value = found.get(name.removeprefix("(to_real ").removesuffix(")"))
            if m[0][0].kind == "var" and value is not None and m[0][1] <= 1:
                value = value.approx(30) if z3.is_algebraic_value(value) else value
                values[var(m[0][0].head)] = num(mpq(value.as_string()) ** int(1 / mpq(m[0][1])))
        yield values


def hunt(
    whole: Sequence[bool], breaks: Callable[[Sequence[Fraction]], bool]
) -> Sequence[Fraction] | None:
    """The simplest values that hypothesis finds; `whole` says which must be integers."""
    # Imported here because most statements are settled before this last resort.
    from hypothesis import HealthCheck, find, settings
    from hypothesis import strategies as st
    from hypothesis.errors import Flaky, NoSuchExample

    integers = st.integers(-8, 300) | st.integers()
    reals = st.fractions(-8, 40, max_denominator=64) | st.fractions()
    values = st.tuples(*(integers.map(Fraction) if w else reals for w in whole))
    quiet = settings(
        max_examples=400,
        database=None,
        deadline=None,
        derandomize=True,
        suppress_health_check=list(HealthCheck),
    )
    try:
        return find(values, breaks, settings=quiet)
    # To hypothesis, a test that is cut short by the deadline is a flaky one.
    except (NoSuchExample, Flaky):
        return None
