"""What the search found, written out as a certificate and a sentence."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from flint import arb

from proofs_check.claims.printing import definitions, show
from proofs_check.kernel.terms import (
    RELATIONS,
    Function,
    Term,
    conjuncts,
)
from proofs_check.kernel.verdicts import Statement
from proofs_check.search.closing import Proof
from proofs_check.search.numeric import Point
from proofs_check.search.steps import brief

#: The parts of a result that the search supplies.
Finding = dict[str, Any]
Values = Mapping[Term, Term]


def comparison(statement: Statement, values: Values, start: Term | None, pace: Term | None) -> str:
    """How the statement fails at the witness, in a sentence."""
    if start is not None and pace is not None:
        return f"the ratio of the sides passes {brief(pace)} at every integer n >= {show(start)}"
    point = Point({x: value for x, value in values.items() if x.op == "var"})
    for part in conjuncts(statement.states):
        if part.op in RELATIONS and point.truth(part, ties=True) is False:
            left, right, gap = (arb(point(t)) for t in (*part.args, part.args[0] - part.args[1]))
            if point.is_tie(*part.args):
                return f"both sides are {_digits(left)} there"
            sides = f"the left side is {_digits(left)} and the right side {_digits(right)}"
            return sides + (
                f", {_digits(abs(gap))} apart" if _digits(left) == _digits(right) else ""
            )
    return ""


def _digits(x: Any) -> str:
    text = str(x.mid().str(8, radius=False)) if not x.contains(0) else "0"
    mantissa, marker, exponent = text.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + marker + exponent


def finding_of(
    kind: str,
    proof: Proof,
    constant: Term | None = None,
    witness: Values | None = None,
    detail: str = "",
    **extra: Any,
) -> Finding:
    """Write the terms of a certificate out as text."""
    functions: dict[Function, None] = {}

    def written(value: Any) -> Any:
        if isinstance(value, Term):
            functions.update(dict.fromkeys(value.functions))
            return show(value)
        if isinstance(value, Mapping):
            return {written(key): written(item) for key, item in value.items()}
        return [written(item) for item in value] if isinstance(value, list | tuple) else value

    ordered = witness and dict(sorted(witness.items(), key=lambda pair: show(pair[0])))
    finding: Finding = written({"witness": ordered, "constant": constant, "detail": detail})
    certificate = written({"kind": kind, **extra, "proof": proof})
    return finding | {"certificate": certificate | {"define": definitions(functions)}}
