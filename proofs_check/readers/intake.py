"""A claim as plain data for the search, once it has passed the rules and limits for input."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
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
from proofs_check.claims.claim import Doubt, Law
from proofs_check.claims.printing import show
from proofs_check.kernel.boxes import Box
from proofs_check.kernel.intervals import Interval
from proofs_check.kernel.statements import Statement, has_order
from proofs_check.kernel.syntax import variable
from proofs_check.kernel.terms import Term, TooLarge, subterms
from proofs_check.readers.formulas import assumed, plain
from proofs_check.readers.hypotheses import (
    bound_by_forall,
    check_subscripts,
    over_integers,
    quantified,
)
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.names import look_alikes, lowered
from proofs_check.readers.typed.written import MAX_LENGTH, Read, names_in

MAX_HYPOTHESES = 200
MAX_POWER_DIGITS = 10_000_000


def listed(values: Any) -> list[Math]:
    """One value where a list is wanted counts as a list of it."""
    many = isinstance(values, Iterable) and not isinstance(values, str | bytes)
    return list(values) if many else [] if values is None else [values]


def _text(value: Math, given: Sequence[str] = ()) -> str:
    text = plain(value, given)
    if len(text) > MAX_LENGTH:
        raise InputError(f"a formula has {len(text)} characters; the limit is {MAX_LENGTH}")
    return text


def _names(values: Any, reader: Reader) -> list[str]:
    words = reader.names(map(plain, listed(values)))
    return list(dict.fromkeys(variable(word, reader.scope).head for word in words))


def _large(value: Math | None, reader: Reader) -> str | None:
    names = _names(value, reader)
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


@contextmanager
def _within_limits() -> Iterator[None]:
    try:
        yield
    except (TooLarge, RecursionError) as error:
        raise InputError(f"the claim is too large to read ({error}); split it") from None


@dataclass(frozen=True)
class _Texts:
    """A claim's statement and hypotheses in the plain language, with the reader that gave them."""

    reader: Reader
    states: Read
    given: Sequence[Read]
    integer: Sequence[str]
    warnings: Sequence[str]
    doubts: Sequence[Doubt]


def _texts(claim: Claim | Assumption) -> _Texts:
    hypotheses = listed(claim.given)
    if len(hypotheses) > MAX_HYPOTHESES:
        raise InputError(f"there are {len(hypotheses)} hypotheses; the limit is {MAX_HYPOTHESES}")
    signs, whole = assumed(claim.states, *hypotheses)
    given = (*signs, *(_text(hypothesis, signs) for hypothesis in hypotheses))
    define = tuple(map(_text, listed(claim.define)))
    integer = (*map(plain, listed(claim.integer)), *whole)
    states = _text(claim.states, given)
    return _translated(states, given, define, integer, is_read=isinstance(states, Read))


@lru_cache(maxsize=4096)
def _translated(
    written: str,
    hypotheses: tuple[str, ...],
    define: tuple[str, ...],
    declared: tuple[str, ...],
    *,
    is_read: bool,
) -> _Texts:
    """A claim from a file `is_read` already, and carries its own doubts."""
    reader = Reader(define, [written, *hypotheses], declared=declared)
    states, warnings = reader.statement(written), list[str]()
    given = [reader.plain(text, formula=True) for text in hypotheses]
    integer, doubts = _names(declared, reader), list[Doubt]()
    if not is_read:
        states, *given = (over_integers(text, integer) for text in (states, *given))
        if reader.has_latex:
            given, warnings = quantified(given, [states], reader.symbols.replaced)
        reader.check_spellings()
        doubts = [doubt for text in (states, *given) for doubt in text.doubts] + reader.doubts
    terms = [text.value for text in (states, *given)]
    free = {x.head for term in terms for x in term.free}
    if unused := set(integer) - free:
        unused &= bound_by_forall(states, *given)
        integer = [name for name in integer if name not in unused]
    check_subscripts(terms, lowered([states, *given, *reader.define]))
    warnings += look_alikes(free)
    for text, term in zip(given, terms[1:], strict=True):
        if not term.free and (
            name := next((a.op for a in subterms(term) if a.op in ("e", "pi")), "")
        ):
            warnings += [f"in {text}, {name} is the constant, and no variable"] * (
                not term.functions
            )
    return _Texts(reader, states, given, integer, warnings, doubts)


def entry(claim: Claim | Assumption) -> dict[str, Any]:
    """The claim's statement as it stands in JSON."""
    with _within_limits():
        texts = _texts(claim)
        reader = texts.reader
        data: dict[str, Any] = {
            "id": claim.id,
            "statement": str(texts.states),
            "given": list(map(str, texts.given)),
            "integer": list(texts.integer),
            "fixed": _names(getattr(claim, "fixed", ()), reader),
            "define": list(reader.define),
            "eventually": _large(getattr(claim, "eventually", None), reader),
        }
        statement = Statement.read(data)
    if isinstance(claim, Assumption) and statement.is_order:
        raise InputError(f"the assumption {claim.id!r} has <~; write it with its constant")
    with _within_limits(), precision(64):
        _check_powers(statement.states, *statement.given)
    _check_names(statement, data["integer"])
    return data


def reader_of(claim: Claim | Assumption) -> Reader:
    return _texts(claim).reader


def warnings(claim: Claim | Assumption) -> tuple[str, ...]:
    """What may have been read otherwise than it was meant, in a claim that `entry` accepts."""
    return tuple(dict.fromkeys([*getattr(claim, "warnings", ()), *_texts(claim).warnings]))


def doubts(claim: Claim | Assumption) -> tuple[Doubt, ...]:
    return tuple(dict.fromkeys([*getattr(claim, "doubts", ()), *_texts(claim).doubts]))


def names(claim: Claim | Assumption) -> set[str]:
    texts = _texts(claim)
    return names_in(texts.states, *texts.given)


def limited(claim: Claim | Assumption) -> list[str]:
    """The variables of its hypotheses."""
    return sorted({x.head for hypothesis in _texts(claim).given for x in hypothesis.value.free})


def hints(claim: Claim) -> dict[str, Any]:
    """The claim's steps and hints as text."""
    with _within_limits():
        reader = _HintReader(claim)
        constant = reader.number(claim.constant)
        if constant is not None:
            fixed = {variable(name) for name in _names(claim.fixed, reader.reader)}
            if not has_order(reader.states) or not reader.term(claim.constant).free <= fixed:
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
        texts = _texts(claim)
        self.id, self.reader, self.scope = claim.id, texts.reader, texts.reader.scope
        self.states = texts.states.value

    def read(self, value: Math, formula: bool = False) -> str:
        return str(self.reader.plain(_text(value), formula=formula))

    def term(self, value: Math) -> Term:
        return self.reader.plain(_text(value)).value

    def number(self, value: Math | None) -> str | None:
        return None if value is None else self.read(value)

    def formula(self, value: Math) -> str:
        text = self.read(value, formula=True)
        if has_order(self.term(value)):
            raise InputError(f"the step {text[:60]!r} has <~; write it with its constant")
        return text

    def point(self, values: Mapping[str, Math] | None) -> dict[str, str] | None:
        if values is not None and not isinstance(values, Mapping):
            raise InputError(f"{values!r:.60} is not a point; write {{'x': '1/2'}}")
        pairs = (values or {}).items()
        read = {self.read(x): self.read(v) for x, v in pairs}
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
            head = {"kind": "induct", "text": self.read(step.start)}
            name = variable(plain(step.variable), self.scope).head
            return {**head, "variable": name, "branches": list(branches), **branches}
        common = {"by": list(map(self.reason, step.reasons)), "proof": self.script(step.proof)}
        if isinstance(step, Have):
            return {"kind": "have", "text": self.formula(step.formula), **common}
        if isinstance(step, Link):
            return {"kind": step.relation, "text": self.read(step.value), **common}
        return {"kind": "use", **common}

    def reason(self, reason: Citation | Instance | Law) -> dict[str, Any]:
        if isinstance(reason, Law):
            return {"law": reason.name, "at": {x: self.read(v) for x, v in reason.values.items()}}
        if isinstance(reason, Instance):
            return {
                "variable": plain(reason.variable),
                "at": self.read(reason.value),
            }
        for name in reason.values:
            if not has(reason.source, name):
                known = ", ".join(sorted(_variables(reason.source))) or "none"
                raise InputError(f"{reason.source.id} has no variable {name}; it has: {known}")
        values = {x: self.read(value) for x, value in reason.values.items()}
        return {"lemma": reason.source.id, "at": values}


@lru_cache(maxsize=4096)
def _variables(source: Claim | Assumption) -> set[str]:
    statement = Statement.read(entry(source))
    functions = {f for term in (statement.states, *statement.given) for f in term.functions}
    calls = {_shape(f.name, len(f.params)) for f in functions if f.kind == "free"}
    return {x.head for x in statement.variables} | calls


def _shape(function: str, arity: int) -> str:
    return f"{function}({', '.join('.' * arity)})"


def has(source: Claim | Assumption, name: str) -> bool:
    """Whether a citation may give a value to this variable, or to this call such as f(k)."""
    call = re.fullmatch(r"(\w+)\(\s*[^\W\d]\w*\s*(,\s*[^\W\d]\w*\s*)*\)", name)
    return (_shape(call[1], name.count(",") + 1) if call else name) in _variables(source)


def validate(claim: Claim) -> None:
    """Raise InputError if the claim cannot be read."""
    entry(claim)
    hints(claim)
