"""What would help with a statement that stays undecided."""

from __future__ import annotations

from collections.abc import Iterator

from flint import arb

from proofs_check.claims.printing import show
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.terms import RELATIONS, Term, conjuncts, make
from proofs_check.search.findings import Values, sides_at
from proofs_check.search.numeric import Point
from proofs_check.search.scout import Scout
from proofs_check.search.steps import brief


def advice(scout: Scout) -> Iterator[str]:
    """Clauses on what is open, what sampling found, and where the statement is tightest."""
    statement, stuck = scout.statement, scout.engine.stuck_at
    parts = conjuncts(make("and", defined(statement.states), statement.states))
    unproved = [
        p for p in parts if p not in scout.engine.shown and not scout.domain.context.holds(p)
    ]
    if unproved:
        condition = unproved[0] not in conjuncts(statement.states)
        yield f"left open: {brief(unproved[0])}{', which it needs to be defined' * condition}"
    if stuck and stuck.formula not in parts and stuck.formula.free <= statement.variables:
        new = [
            h
            for h in stuck.context.hyps
            if h not in scout.domain.context.hyps and h.op in RELATIONS
        ]
        where = f" where {' and '.join(map(brief, new[:4]))}" if new else ""
        yield f"the search stopped at {brief(stuck.formula)}{where}"
    if scout.unconfirmed is not None:
        yield f"it seems false{_at(scout.unconfirmed)}, but that could not be certified"
    elif scout.searched:
        count = len(scout.searched)
        yield f"it held at {count} sample points" if count > 1 else "it seems true numerically"
        yield from _tightest(
            scout.searched, [p for p in unproved if p.op in ("<", "<=", ">", ">=")]
        )
    elif statement.eventually is not None:
        yield "a threshold= may help"
    elif statement.is_order:
        yield "a constant= may help"
    else:
        yield "sampling could not tell whether it is true"
    yield "a longer timeout, or a written step for what is open, may settle it"


def _at(values: Values) -> str:
    listed = ", ".join(sorted(f"{show(x)} = {brief(value)[:40]}" for x, value in values.items()))
    return f" at {listed}" if listed else ""


def _tightest(points: list[Point], parts: list[Term]) -> Iterator[str]:
    margins = []
    for part in parts[:1]:
        a, b = part.args
        for i, point in enumerate(points):
            gap, size = abs(arb(point(a - b))), abs(arb(point(a))) + abs(arb(point(b)))
            if (share := gap / size if size > 0 else gap).is_finite():
                # Among margins that are all tiny, a plain point tells the reader more.
                margins.append((max(float(share.mid()), 1e-6), len(_at(point.values)), i))
    if margins:
        point = points[min(margins)[2]]
        yield f"it is tightest{_at(point.values)}, where {sides_at(point, parts[0])}"
