"""A claim as plain data for the search, once it has passed the rules and limits for input."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from flint import arb

from grids import InputError
from grids.certified import precision
from proofs_check.claims import (
    Assumption,
    Cases,
    Citation,
    Claim,
    Have,
    Induct,
    Instance,
    Link,
    Math,
    Step,
)
from proofs_check.claims.citations import as_steps
from proofs_check.claims.printing import show
from proofs_check.kernel.boxes import Box
from proofs_check.kernel.definitions import define
from proofs_check.kernel.intervals import Interval
from proofs_check.kernel.syntax import MAX_NESTING, Scope, parse, variable
from proofs_check.kernel.terms import Term, TooLarge, subterms
from proofs_check.kernel.verdicts import Statement, has_order
from proofs_check.readers.formulas import assumed, plain

MAX_LENGTH = 10_000
MAX_HYPOTHESES = 200
MAX_POWER_DIGITS = 10_000_000


def listed(values: Any) -> list[Math]:
    """One value where a list is wanted counts as a list of it."""
    many = isinstance(values, Iterable) and not isinstance(values, str | bytes)
    return list(values) if many else [] if values is None else [values]


def _text(value: Math) -> str:
    text = plain(value)
    if len(text) > MAX_LENGTH:
        raise InputError(f"a formula has {len(text)} characters; the limit is {MAX_LENGTH}")
    return text


def _read(value: Math, scope: Scope, formula: bool | None) -> str:
    text = _text(value)
    parse(text, scope, formula=formula, nesting=MAX_NESTING)
    return text


def split_names(texts: Iterable[str]) -> list[str]:
    """Variable names, also where several are typed together: `m, n` or `m n`."""
    return [name for text in texts for name in text.replace(",", " ").split()]


def _names(values: Any, scope: Scope) -> list[str]:
    words = split_names(map(plain, listed(values)))
    return list(dict.fromkeys(variable(word, scope).head for word in words))


def _large(value: Math | None, scope: Scope) -> str | None:
    names = _names(value, scope)
    if len(names) > 1:
        raise InputError(f"eventually takes one variable, not {', '.join(names)}; fix the others")
    return names[0] if names else None


class _Sizes(Box):
    """Enclosures that also follow a recurrence for a few dozen steps."""

    def _enclose(self, term: Term) -> Interval:
        index = term.args[0] if term.op == "call" and term.head.kind == "recurrence" else None
        if index is None or index.op != "num" or index.head > term.head.start + 60:
            return super()._enclose(term)
        first, step = term.head.at(term.args)
        return self.enclose(first if index.head <= term.head.start else step)


def _check_powers(*terms: Term) -> None:
    box = _Sizes({})
    for t in subterms(*terms):
        if t.op == "pow" and not t.args[1].free:
            base, exponent = (box.enclose(a).abs() for a in t.args)
            each = base.log().abs().lo / arb(10).log() if base.lo > 0 else 0
            digits = exponent.lo * (1 if t.args[0].free else each)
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


@contextmanager
def _within_limits() -> Iterator[None]:
    try:
        yield
    except (TooLarge, RecursionError) as error:
        raise InputError(f"the claim is too large to read ({error}); split it") from None


def entry(claim: Claim | Assumption) -> dict[str, Any]:
    """The claim's statement as it stands in JSON."""
    definitions = [_text(text) for text in listed(claim.define)]
    hypotheses = listed(claim.given)
    if len(hypotheses) > MAX_HYPOTHESES:
        raise InputError(f"there are {len(hypotheses)} hypotheses; the limit is {MAX_HYPOTHESES}")
    with _within_limits():
        scope = define(definitions)
        signs, whole = assumed(claim.states, *hypotheses)
        data: dict[str, Any] = {
            "id": claim.id,
            "statement": _read(claim.states, scope, True),
            "given": [_read(h, scope, True) for h in (*signs, *hypotheses)],
            "integer": _names([*listed(claim.integer), *whole], scope),
            "fixed": _names(getattr(claim, "fixed", ()), scope),
            "define": definitions,
            "eventually": _large(getattr(claim, "eventually", None), scope),
        }
        statement = Statement.read(data)
    if isinstance(claim, Assumption) and statement.is_order:
        raise InputError(f"the assumption {claim.id!r} has <~; write it with its constant")
    with _within_limits(), precision(64):
        _check_powers(statement.states, *statement.given)
    _check_names(statement, data["integer"])
    return data


def hints(claim: Claim) -> dict[str, Any]:
    """The claim's steps and hints as text."""
    reader = _HintReader(claim)
    with _within_limits():
        constant = reader.number(claim.constant)
        if constant is not None:
            fixed = {variable(name) for name in _names(claim.fixed, reader.scope)}
            if not has_order(reader.states) or not parse(constant, reader.scope).free <= fixed:
                raise InputError(
                    f"the constant {constant[:60]} does not fit {claim.id!r}; it belongs to a "
                    "statement with <~, and may use only the fixed variables"
                )
        return {
            "proof": reader.script(claim.proof),
            "refutation": reader.script(claim.refutation),
            "constant": constant,
            "threshold": reader.number(claim.threshold),
            "growth": reader.number(claim.growth),
            "example": reader.point(claim.example),
            "witness": reader.point(claim.witness),
        }


class _HintReader:
    def __init__(self, claim: Claim) -> None:
        self.id, self.scope = claim.id, define(map(plain, listed(claim.define)))
        self.states = parse(plain(claim.states), self.scope)

    def number(self, value: Math | None) -> str | None:
        return None if value is None else _read(value, self.scope, False)

    def formula(self, value: Math) -> str:
        text = _read(value, self.scope, True)
        if has_order(parse(text, self.scope)):
            raise InputError(f"the step {text[:60]!r} has <~; write it with its constant")
        return text

    def point(self, values: Mapping[str, Math] | None) -> dict[str, str] | None:
        if values is not None and not isinstance(values, Mapping):
            raise InputError(f"{values!r:.60} is not a point; write {{'x': '1/2'}}")
        pairs = (values or {}).items()
        read = {_read(x, self.scope, False): _read(v, self.scope, False) for x, v in pairs}
        return None if values is None else read

    def script(self, steps: Sequence[Step]) -> list[dict[str, Any]]:
        checked = as_steps(steps)
        for step in checked[:-1]:
            if isinstance(step, Cases | Induct):
                raise InputError(f"{type(step).__name__} in {self.id!r} must be the last step")
        return [self.step(step) for step in checked]

    def step(self, step: Step) -> dict[str, Any]:
        if isinstance(step, Cases):
            branches = {"then": self.script(step.then), "otherwise": self.script(step.otherwise)}
            head = {"kind": "cases", "text": self.formula(step.condition)}
            return {**head, "branches": list(branches), **branches}
        if isinstance(step, Induct):
            branches = {"base": self.script(step.base), "step": self.script(step.step)}
            head = {"kind": "induct", "text": _read(step.start, self.scope, False)}
            name = variable(plain(step.variable), self.scope).head
            return {**head, "variable": name, "branches": list(branches), **branches}
        common = {"by": list(map(self.reason, step.reasons)), "proof": self.script(step.proof)}
        if isinstance(step, Have):
            return {"kind": "have", "text": self.formula(step.formula), **common}
        if isinstance(step, Link):
            return {"kind": step.relation, "text": _read(step.value, self.scope, False), **common}
        return {"kind": "use", **common}

    def reason(self, reason: Citation | Instance) -> dict[str, Any]:
        if isinstance(reason, Instance):
            return {
                "variable": plain(reason.variable),
                "at": _read(reason.value, self.scope, False),
            }
        names = _variables(reason.source)
        for name in reason.values:
            if name not in names:
                known = ", ".join(sorted(names)) or "none"
                raise InputError(f"{reason.source.id} has no variable {name}; it has: {known}")
        values = {x: _read(value, self.scope, False) for x, value in reason.values.items()}
        return {"lemma": reason.source.id, "at": values}


@lru_cache(maxsize=4096)
def _variables(source: Claim | Assumption) -> set[str]:
    return {x.head for x in Statement.read(entry(source)).variables}


def validate(claim: Claim) -> None:
    """Raise InputError if the claim cannot be read."""
    entry(claim)
    hints(claim)
