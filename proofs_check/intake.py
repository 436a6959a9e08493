"""A claim as plain data for the search, once it has passed the rules and limits for input."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from flint import arb

from grids import InputError
from proofs_check.claims import Assumption, Cases, Claim, Have, Induct, Instance, Link, Math, Step
from proofs_check.formulas import assumed, plain
from proofs_check.kernel.rules import Rejected
from proofs_check.kernel.syntax import MAX_NESTING, Scope, define, parse, variable
from proofs_check.kernel.terms import Term, TooLarge, subterms
from proofs_check.kernel.verdicts import Statement
from proofs_check.printing import show
from proofs_check.search.numeric import Point

MAX_LENGTH = 10_000
MAX_HYPOTHESES = 200
MAX_POWER_DIGITS = 10_000_000


def listed(values: Any) -> list[Math]:
    """One value where a list is wanted counts as a list of it."""
    many = isinstance(values, Iterable) and not isinstance(values, str | bytes)
    return list(values) if many else [] if values is None else [values]


def _read(value: Math, scope: Scope, formula: bool | None) -> str:
    text = plain(value)
    if len(text) > MAX_LENGTH:
        raise InputError(f"a formula has {len(text)} characters; the limit is {MAX_LENGTH}")
    parse(text, scope, formula=formula, nesting=MAX_NESTING)
    return text


def _names(values: Any, scope: Scope) -> list[str]:
    words = [word for value in listed(values) for word in plain(value).replace(",", " ").split()]
    return list(dict.fromkeys(variable(word, scope).head for word in words))


def _check_powers(*terms: Term) -> None:
    point = Point({})
    for t in subterms(*terms):
        if t.op == "pow" and not t.args[1].free:
            base, exponent = (abs(arb(point(a))) for a in t.args)
            digits = exponent * (1 if t.args[0].free else abs(base.log()) / arb(10).log())
            if digits > MAX_POWER_DIGITS:
                raise InputError(
                    f"the power {show(t)[:60]} is too large: the limit is "
                    f"10^{MAX_POWER_DIGITS}; compare logarithms instead"
                )


def _check_names(statement: Statement, integer: Sequence[str]) -> None:
    used = {x.head for f in (statement.states, *statement.given[len(integer) :]) for x in f.free}
    for name in (*integer, *(x.head for x in statement.fixed)):
        if name not in used:
            known = ", ".join(sorted(used)) or "none"
            raise InputError(f"{name!r} is declared but never used; the variables are: {known}")
    for name in (name for name in used if len(name) == 1):
        *kind, letter = unicodedata.name(name, "?").replace("LAMDA", "LAMBDA").split()
        spelled = letter.title() if "CAPITAL" in kind else letter.lower()
        if "GREEK" in kind and spelled in used:
            raise InputError(f"{name} and {spelled} would be two variables; use one spelling")


def entry(claim: Claim | Assumption) -> dict[str, Any]:
    """The claim's statement as it stands in JSON."""
    definitions = [plain(text) for text in listed(claim.define)]
    hypotheses = listed(claim.given)
    if len(hypotheses) > MAX_HYPOTHESES:
        raise InputError(f"there are {len(hypotheses)} hypotheses; the limit is {MAX_HYPOTHESES}")
    try:
        scope = define(definitions)
        signs, whole = assumed(claim.states, *hypotheses)
        data = {
            "id": claim.id,
            "statement": _read(claim.states, scope, True),
            "given": [_read(h, scope, True) for h in (*signs, *hypotheses)],
            "integer": _names([*listed(claim.integer), *whole], scope),
            "fixed": _names(getattr(claim, "fixed", ()), scope),
            "define": definitions,
        }
        statement = Statement.read(data)
    except (TooLarge, Rejected, RecursionError) as error:
        raise InputError(f"the statement is too large to read ({error}); split it") from None
    _check_powers(statement.states, *statement.given)
    _check_names(statement, data["integer"])
    return data


def hints(claim: Claim) -> dict[str, Any]:
    """The claim's steps and hints as text."""
    scope = define(map(plain, listed(claim.define)))

    def number(value: Math | None) -> str | None:
        return None if value is None else _read(value, scope, False)

    def point(values: Mapping[str, Math] | None) -> dict[str, str | None] | None:
        return None if values is None else {plain(x): number(v) for x, v in values.items()}

    def script(steps: Sequence[Step]) -> list[dict[str, Any]]:
        for step in steps[:-1]:
            if isinstance(step, Cases | Induct):
                raise InputError(f"{type(step).__name__} in {claim.id!r} must be the last step")
        return [written(step) for step in steps]

    def written(step: Step) -> dict[str, Any]:
        if isinstance(step, Cases):
            branches = {"then": script(step.then), "otherwise": script(step.otherwise)}
            head = {"kind": "cases", "text": _read(step.condition, scope, True)}
            return {**head, "branches": list(branches), **branches}
        if isinstance(step, Induct):
            branches = {"base": script(step.base), "step": script(step.step)}
            head = {
                "kind": "induct",
                "text": number(step.start) or "",
                "variable": plain(step.variable),
            }
            return {**head, "branches": list(branches), **branches}
        by = [
            {"variable": plain(r.variable), "at": number(r.value)}
            if isinstance(r, Instance)
            else {"lemma": r.source.id, "at": point(r.values)}
            for r in step.reasons
        ]
        common = {"by": by, "proof": script(step.proof)}
        if isinstance(step, Have):
            return {"kind": "have", "text": _read(step.formula, scope, True), **common}
        if isinstance(step, Link):
            return {"kind": step.relation, "text": number(step.value), **common}
        return {"kind": "use", **common}

    return {
        "proof": script(claim.proof),
        "refutation": script(claim.refutation),
        "constant": number(claim.constant),
        "growth": number(claim.growth),
        "example": point(claim.example),
        "witness": point(claim.witness),
    }
