"""A claim's definitions: abbreviations, recurrences, free functions and quantities."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from grids import InputError
from proofs_check.kernel.syntax import BUILT_IN, Scope, parse, variable
from proofs_check.kernel.terms import PREVIOUS, Abbreviation, Function, Term, make, substitute, var

_HEAD = re.compile(r"\s*(?:(free|quantity)\s+)?(\w+)\s*(?:\(([^()]*)\))?\s*(?:=(.*))?", re.DOTALL)


def define(definitions: Iterable[str]) -> Scope:
    """The names that a list of definitions introduces."""
    return _define(tuple(definitions))


@lru_cache(maxsize=1024)
def _define(definitions: tuple[str, ...]) -> Scope:
    scope: dict[str, Abbreviation | Function] = {}
    for text in definitions:
        match = _HEAD.fullmatch(text)
        if not match or bool(match[1]) == bool(match[4]) or (match[1] and not match[3]):
            raise InputError(f"cannot read the definition {text[:60]!r}; write f(x) = ...")
        kind, name, listed, body = match.groups()
        name = variable(name).head
        params = tuple(variable(p) for p in listed.split(",")) if listed else ()
        if name in scope or name.lower() in (*BUILT_IN, "ln") or len(set(params)) < len(params):
            raise InputError(f"the definition {text[:60]!r} repeats a name; rename one")
        anonymous = tuple(var(f"x{i}") for i in range(len(params)))
        itself = Function(name, kind or "itself", anonymous)
        if kind:
            scope[name] = itself
            continue
        outer = {key: value for key, value in scope.items() if var(key) not in params}
        term = parse(body, outer | ({name: itself} if params else {}), formula=False)
        recursive = itself in term.functions
        scope[name] = _recurrence(itself, params, term) if recursive else Abbreviation(params, term)
    for name, known in scope.items():
        if isinstance(known, Abbreviation):
            early = sorted(x.head for x in known.body.free - set(known.params) if x.head in scope)
            if early:
                raise InputError(f"{name} uses {early[0]} before it is defined; define that first")
    return scope


def _recurrence(itself: Function, params: tuple[Term, ...], body: Term) -> Function:
    earlier = make("call", params[0] - 1, *params[1:], head=itself)
    if body.op == "if" and body.args[0].op == "<=" and body.free <= set(params):
        (index, start), first, step = body.args[0].args, body.args[1], body.args[2]
        step = substitute(step, {earlier: PREVIOUS})
        whole = start.op == "num" and start.head.denominator == 1 and abs(start.head) < 10**9
        if index is params[0] and whole and itself not in first.functions | step.functions:
            return Function(itself.name, "recurrence", params, int(start.head), first, step)
    raise InputError(
        f"{itself.name} is not a recurrence; write u(k, a) = if(k <= 1, FIRST, STEP), where STEP "
        "calls only u(k-1, a) and every variable is a parameter"
    )
