"""Terms as text that parses back to the same term."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from proofs_check.kernel.terms import RELATIONS, Function, Term, make

_OR, _AND, _COMPARISON, _SUM, _NEGATION, _PRODUCT, _POWER, _ATOM = range(8)


def show(term: Term) -> str:
    return _shown(term)[0]


def _at(term: Term, level: int) -> str:
    text, own = _shown(term)
    return text if own >= level else f"({text})"


@lru_cache(maxsize=1 << 16)
def _shown(term: Term) -> tuple[str, int]:
    """The text, and how tightly its outermost operator binds."""
    op, args = term.op, term.args
    if op == "num":
        whole = term.head.denominator == 1
        return str(term.head), _NEGATION if term.head < 0 else _ATOM if whole else _PRODUCT
    if not args:
        return {"and": "true", "or": "false"}.get(op, term.head or op), _ATOM
    if op in ("and", "or"):
        level = _AND if op == "and" else _OR
        return f" {op} ".join(_at(a, level + 1) for a in args), level
    if op == "not":
        return f"not {_at(args[0], _COMPARISON)}", _COMPARISON
    if op in RELATIONS or op in ("<~", ">~"):
        return f"{show(args[0])} {op} {show(args[1])}", _COMPARISON
    if op == "chain":
        return show(args[0]) + "".join(f" {a.op} {show(a.args[1])}" for a in args[1:]), _COMPARISON
    if op == "add":
        return _at(args[0], _NEGATION) + "".join(map(_summand, args[1:])), _SUM
    if op == "neg":
        return f"-{_at(args[0], _PRODUCT)}", _NEGATION
    if op in ("mul", "inv"):
        factors = args if op == "mul" else (term,)
        text = "".join(map(_factor, factors))
        return text[1:] if text[0] == "*" else f"1{text}", _PRODUCT
    if op == "pow":
        return f"{_at(args[0], _ATOM)}^{_at(args[1], _ATOM)}", _POWER
    name = term.head.name if op == "call" else "log" if op == "log_base" else op
    return f"{name}({', '.join(map(show, args))})", _ATOM


def _summand(term: Term) -> str:
    if term.op == "neg":
        return f" - {_at(term.args[0], _PRODUCT)}"
    if term.op == "num" and term.head < 0:
        return f" - {-term.head}"
    return f" + {_at(term, _PRODUCT)}"


def _factor(term: Term) -> str:
    if term.op == "inv":
        return f"/{_at(term.args[0], _POWER)}"
    if term.op == "num" and term.head.numerator == 1:
        return f"/{term.head.denominator}"
    return f"*{_at(term, _POWER)}"


def definitions(functions: Iterable[Function]) -> list[str]:
    """Definitions of the functions, each after those that it uses."""
    calls = [make("call", *f.params, head=f) for f in functions]
    calls.sort(key=lambda call: (len(call.functions), call.head.name))
    return [_definition(call) for call in calls]


def _definition(call: Term) -> str:
    function = call.head
    if function.kind != "recurrence":
        return f"{function.kind} {show(call)}"
    body = make("if", make("<=", call.args[0], function.start), *function.at(call.args))
    return f"{show(call)} = {show(body)}"
