"""Terms as they were written, and what they mean.

The readers build the kernel's terms, with the kernel's binders. Until `meaning` resolves them, a
number keeps its digits, a defined name stays a name, and a < b < c stays a `chain`. So a claim is
shown as its author wrote it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import pairwise
from typing import Any

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import BUILT_IN, MAX_NESTING, NAMED, Scope, applied, parse
from proofs_check.kernel.terms import (
    FORMULAS,
    RANGED,
    Function,
    Rational,
    Term,
    TooLarge,
    make,
)

MAX_LENGTH = 10_000
TOO_LONG = f"written out, it has over {MAX_LENGTH} characters; split it"
ENDLESS = (
    "a supremum over infinitely many points is read only in a file, as a whole side that is "
    "bounded from above: \\sup_{x > 0} f \\le B (an infimum, from below). Any other use says that "
    "some point exists, which the language cannot; name that point, or trust this link"
)


def numeral(digits: str | int) -> Term:
    return make("numeral", head=str(digits))


def own(name: str, *args: Term) -> Term:
    """A call of a function that is known by its name alone."""
    return make("call", *args, head=Function(name, "named", ()))


def chain(sides: Sequence[Term], signs: Sequence[str]) -> Term:
    pairs = zip(signs, pairwise(sides), strict=True)
    links = [make(sign.replace(":=", "=="), *pair) for sign, pair in pairs]
    return make("chain", *links) if links[1:] else links[0]


def is_formula(term: Term) -> bool:
    return term.op in FORMULAS or term.op in ("chain", ">~")


def is_whole(term: Term) -> bool:
    return term.op == "numeral" and term.head.isdecimal()


def value_of(term: Term) -> Rational | None:
    """The value of a term that has only digits and arithmetic."""
    if any(part.op not in ("num", "numeral", "neg", "add", "mul", "inv") for part in parts(term)):
        return None
    value = meaning(term, {})
    return value.head if value.op == "num" else None


def parts(*terms: Term) -> Iterator[Term]:
    """Each subterm once, those under a binder too."""
    seen, waiting = set[Term](), list(reversed(terms))
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            waiting += reversed(term.args)
            yield term


def has(term: Term, op: str) -> bool:
    return any(part.op == op for part in parts(term))


def all_of(formula: Term) -> list[Term]:
    """The parts of a conjunction, with each chain cut into its comparisons."""
    if formula.op in ("and", "chain"):
        return [part for arg in formula.args for part in all_of(arg)]
    return [formula]


def ascending(formula: Term) -> Iterator[tuple[Term, ...]]:
    """The smaller and the larger side of each inequality of a conjunction."""
    for part in all_of(formula):
        if part.op in ("<", "<=", ">", ">="):
            yield part.args if "<" in part.op else part.args[::-1]


def names_of(*terms: Term) -> set[str]:
    """The free variables and the user's functions."""
    return {x.head for t in terms for x in t.free} | {f.name for t in terms for f in t.functions}


def meaning(term: Term, scope: Scope) -> Term:
    """The term that the kernel will check."""

    @cache
    def resolved(t: Term) -> Term:
        if t.op in ("var", "numeral"):
            return parse(t.head, scope)
        if t.op in ("sup", "infimum"):
            raise InputError(ENDLESS)
        args = list(map(resolved, t.args))
        if t.op == "call":
            return applied(t.head.name, args, scope.get(t.head.name))
        if t.op in BUILT_IN or t.op in NAMED:
            return applied(t.op, args)
        if t.op in RANGED and (args[0].op != "var" or t.args[0].head in scope):
            raise InputError(f"{t.op} starts with a variable that has no definition or value")
        for written, arg in zip(t.args, args, strict=True):
            check_sort(arg, t.op in ("and", "or", "not", "chain"), written)
        if t.op == ">~":
            return make("<~", *reversed(args))
        return make("and" if t.op == "chain" else t.op, *args) if args else t

    return resolved(term)


def check_sort(term: Term, formula: bool | None, written: Term | str) -> None:
    if formula is not None and is_formula(term) != formula:
        wanted = "a comparison such as a <= b" if formula else "a number"
        text = written if isinstance(written, str) else show(written)
        raise InputError(f"expected {wanted}, but found {text[:60]}")


class Read(str):
    """A text in the plain language that carries its terms, and so is never read again."""

    #: What the kernel will check.
    value: Term
    scope: Scope
    doubts: Sequence[Doubt] = ()

    @staticmethod
    def parsed(text: str, scope: Scope, formula: bool | None) -> Read:
        read = Read(text)
        read.value, read.scope = parse(text, scope, formula=formula, nesting=MAX_NESTING), scope
        return read

    @staticmethod
    def of(term: Term, scope: Scope, doubts: Iterable[Doubt] = ()) -> Read:
        try:
            read = Read(show(term))
            read.value = meaning(term, scope)
        except (TooLarge, RecursionError):
            raise InputError(TOO_LONG) from None
        if len(read) > MAX_LENGTH:
            raise InputError(TOO_LONG)
        read.term, read.scope, read.doubts = term, scope, [_with_text(d, scope) for d in doubts]
        return read

    @cached_property
    def term(self) -> Term:
        """As it was written."""
        return parse(self, unresolved(self.scope)) if self.scope else self.value

    @cached_property
    def names(self) -> set[str]:
        """What it speaks of: the defined names, and those that they are defined from."""
        return names_of(self.term, self.value)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


def names_in(*texts: Read) -> set[str]:
    return {name for text in texts for name in text.names}


def _with_text(doubt: Doubt, scope: Scope) -> Doubt:
    if not isinstance(doubt.proviso, Term):
        return doubt
    try:
        return replace(doubt, proviso=Read.of(doubt.proviso, scope))
    except InputError:
        return replace(doubt, proviso=None)


def unresolved(scope: Scope) -> Scope:
    """A scope in which each defined name stands for itself."""
    return {name: Function(name, "named", d.params) for name, d in scope.items() if d.params}
