"""What the search found, written out as a certificate and a sentence."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from flint import arb

from proofs_check.claims.printing import definitions, show
from proofs_check.kernel.lemmas import separated
from proofs_check.kernel.statements import INDEX, Family, Statement
from proofs_check.kernel.terms import RELATIONS, Function, Term, conjuncts, substitute
from proofs_check.search.closing import Proof
from proofs_check.search.numeric import Point
from proofs_check.search.steps import brief

#: The parts of a result that the search supplies.
Finding = dict[str, Any]
Values = Mapping[Term, Term]


def comparison(statement: Statement, values: Values, family: Family | None = None) -> str:
    """How the statement fails at the witness, in a sentence."""
    if family is not None:
        every = f"at every integer {show(family.n)} >= {show(family.start)}"
        ratio = f"the ratio of the sides passes {brief(family.growth)}"
        return f"{ratio if statement.is_order else 'it fails'} {every}"
    point = Point({x: value for x, value in values.items() if x.op == "var"})
    for part in conjuncts(substitute(statement.states, {}, separated(values)[1])):
        if part.op in RELATIONS and point.truth(part, ties=True) is False:
            return sides_at(point, part) + " there" * point.is_tie(*part.args)
    return ""


def sides_at(point: Point, part: Term) -> str:
    left, right, gap = (arb(point(t)) for t in (*part.args, part.args[0] - part.args[1]))
    if point.is_tie(*part.args):
        return f"both sides are {_digits(left)}"
    sides = f"the left side is {_digits(left)} and the right side {_digits(right)}"
    return sides + (f", {_digits(abs(gap))} apart" if _digits(left) == _digits(right) else "")


def _digits(x: Any) -> str:
    # A long sum is only estimated, and has fewer digits to give.
    digits = min(8, max(1, x.rel_accuracy_bits() * 3 // 10))
    text = str(x.mid().str(digits, radius=False)) if not x.contains(0) else "0"
    mantissa, marker, exponent = text.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + marker + exponent


def finding_of(
    kind: str,
    proof: Proof,
    constant: Term | None = None,
    witness: Values | None = None,
    detail: str = "",
    threshold: Term | None = None,
    family: Family | None = None,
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
    finding["threshold"] = written(threshold)
    if family is not None or kind == "counterexample":
        extra |= {"start": family and family.start, "growth": family and family.growth}
        extra |= {"index": family.n} if family and family.n is not INDEX else {}
    certificate = written({"kind": kind, **extra, "proof": proof})
    return finding | {"certificate": certificate | {"define": definitions(functions)}}
