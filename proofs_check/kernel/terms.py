"""Terms and formulas. Equal ones are the same object, so `is` compares them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from gmpy2 import mpq

Rational: TypeAlias = Any
Signs: TypeAlias = frozenset[int]

ANY_SIGN: Signs = frozenset({-1, 0, 1})
#: The signs of (left side - right side) that each comparison allows.
RELATIONS: dict[str, Signs] = {
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    ">=": frozenset({0, 1}),
    ">": frozenset({1}),
}
RELATION_OF = {signs: op for op, signs in RELATIONS.items()}
FORMULAS = {*RELATIONS, "<~", "and", "or", "not", "implies", "integer", "forall"}
#: Each takes (k, lo, hi, body) and binds k in the body. A sum or product runs over the integers
#: from lo to hi, and an integral over the reals between them. `summable` and `integrable` are 1
#: where the sum or integral of the body's absolute value is finite, and 0 elsewhere.
RANGED = {"sum", "product", "integral", "summable", "integrable"}
_NOTHING: frozenset[Any] = frozenset()
MAX_SIZE = 200_000
MAX_BITS = 1 << 22


class TooLarge(Exception):
    """A term or polynomial has outgrown what the kernel will build."""


@dataclass(frozen=True)
class Function:
    """A named function.

    A `free` one is arbitrary, like a variable, and a `quantity` is known only through
    assumptions. A `recurrence` equals `first` where its first parameter is an integer up to
    `start`, and `step` at larger integers, with PREVIOUS for its value one index lower.
    """

    name: str
    kind: str
    params: tuple[Term, ...]
    start: int = 0
    first: Term | None = None
    step: Term | None = None

    def at(self, args: tuple[Term, ...]) -> tuple[Term, Term]:
        """A recurrence's `first` and `step` at these arguments."""
        assert self.first is not None and self.step is not None
        values = dict(zip(self.params, args, strict=True))
        values[PREVIOUS] = make("call", args[0] - 1, *args[1:], head=self)
        return substitute(self.first, values), substitute(self.step, values)


@dataclass(frozen=True)
class Abbreviation:
    params: tuple[Term, ...]
    body: Term

    def at(self, args: Iterable[Term]) -> Term:
        return substitute(self.body, dict(zip(self.params, args, strict=True)))


#: Closed forms for free functions.
Meanings: TypeAlias = Mapping[Function, Abbreviation]


class Term:
    """`op` applied to `args`; `head` is a number's value, a variable's name or a Function."""

    __slots__ = ("args", "free", "functions", "head", "op", "size")

    def __init__(self, op: str, args: tuple[Term, ...], head: Any) -> None:
        self.op, self.args, self.head = op, args, head
        self.size: int = 1 + sum([a.size for a in args])
        if self.size > MAX_SIZE:
            raise TooLarge("a term is too large")
        self.free: frozenset[Term] = _NOTHING.union(*[a.free for a in args]) or _NOTHING
        self.functions: frozenset[Function] = (
            _NOTHING.union(*[a.functions for a in args]) or _NOTHING
        )
        if op == "var":
            self.free = frozenset({self})
        elif op == "forall":
            self.free -= {args[0]}
        elif op in RANGED:
            self.free = args[1].free | args[2].free | (args[3].free - {args[0]})
        elif op == "call":
            inner = (part.functions for part in (head.first, head.step) if part is not None)
            self.functions = self.functions.union({head}, *inner)

    @property
    def is_explicit(self) -> bool:
        """Whether its variables alone fix its value."""
        return all(f.kind == "recurrence" for f in self.functions)

    def __add__(self, other: Term | int) -> Term:
        return make("add", self, other)

    def __sub__(self, other: Term | int) -> Term:
        return make("add", self, make("neg", other))

    def __neg__(self) -> Term:
        return make("neg", self)

    def __mul__(self, other: Term | int) -> Term:
        return make("mul", self, other)

    def __truediv__(self, other: Term | int) -> Term:
        return make("mul", self, make("inv", other))

    def __pow__(self, other: Term | int) -> Term:
        return make("pow", self, other)


_TERMS: dict[tuple[Any, ...], Term] = {}


@lru_cache(maxsize=1 << 18)
def make(op: str, *operands: Term | int, head: Any = None) -> Term:
    """The one constructor. It folds rational arithmetic and neutral elements, and no more."""
    args = tuple([a if isinstance(a, Term) else num(a) for a in operands])
    if op in ("add", "mul", "neg", "inv") and all(a.op == "num" for a in args):
        values = [a.head for a in args]
        if sum(v.numerator.bit_length() + v.denominator.bit_length() for v in values) > MAX_BITS:
            raise TooLarge("a number is too long")
        if op in ("add", "mul"):
            return num(sum(values) if op == "add" else math.prod(values))
        if op == "neg" or values[0]:
            return num(-values[0] if op == "neg" else 1 / values[0])
    if op in ("add", "mul"):
        args = tuple([a for a in args if a is not (ZERO if op == "add" else ONE)])
    elif op in ("and", "or"):
        args = tuple(dict.fromkeys(b for a in args for b in (a.args if a.op == op else (a,))))
    if op in ("add", "mul", "and", "or") and len(args) == 1:
        return args[0]
    key = (op, args, head)
    return _TERMS.get(key) or _TERMS.setdefault(key, Term(op, args, head))


@lru_cache(maxsize=1 << 14)
def num(value: Rational) -> Term:
    return make("num", head=mpq(value))


def var(name: str) -> Term:
    return make("var", head=name)


ZERO, ONE = num(0), num(1)
TRUE, FALSE = make("and"), make("or")
PREVIOUS = var("<previous>")
#: Not a number: it stands only as the upper limit of a range, or negated as the lower one.
INF = make("inf")


def implies(condition: Term, consequence: Term) -> Term:
    if condition is TRUE or consequence is TRUE:
        return consequence
    return make("implies", condition, consequence)


def conjuncts(formula: Term) -> tuple[Term, ...]:
    return formula.args if formula.op == "and" else (formula,)


@lru_cache(maxsize=1 << 16)
def negate(formula: Term) -> Term:
    op, args = formula.op, formula.args
    if op in RELATIONS:
        return make(RELATION_OF[ANY_SIGN - RELATIONS[op]], *args)
    if op in ("and", "or"):
        return make("or" if op == "and" else "and", *map(negate, args))
    if op == "implies":
        return make("and", args[0], negate(args[1]))
    return args[0] if op == "not" else make("not", formula)


def fresh(stem: str, *terms: Term) -> Term:
    """A variable that is free in none of `terms`."""
    name, count = stem, 0
    while any(var(name) in t.free for t in terms):
        count += 1
        name = f"{stem}_{count}"
    return var(name)


def substitute(term: Term, values: Mapping[Term, Term], meanings: Meanings | None = None) -> Term:
    """Replace subterms and free functions, all at once, without capturing a variable."""
    done, forms = dict(values), meanings or {}
    only_variables = not forms and all(old.op == "var" for old in values)

    def walk(t: Term) -> Term:
        if only_variables and t.free.isdisjoint(values):
            return t
        if t not in done:
            if t.op == "forall" or t.op in RANGED:
                done[t] = binding(t)
            elif t.op == "call" and t.head in forms:
                done[t] = forms[t.head].at(map(walk, t.args))
            else:
                done[t] = make(t.op, *map(walk, t.args), head=t.head) if t.args else t
        return done[t]

    def binding(t: Term) -> Term:
        bound, *limits, body = t.args
        outer = body.free - {bound}
        inner = {old: new for old, new in values.items() if old.free <= outer}
        brought = [x for form in forms.values() for x in form.body.free - set(form.params)]
        inner[bound] = fresh(bound.head, *outer, *inner.values(), *brought)
        return make(t.op, inner[bound], *map(walk, limits), substitute(body, inner, forms))

    return walk(term)


def body_at(ranged: Term, k: Term) -> Term:
    """The body of a sum, product or integral, at one value of its variable."""
    return substitute(ranged.args[3], {ranged.args[0]: k})


def subterms(*terms: Term) -> Iterator[Term]:
    """Each subterm once, inner ones first, but for those where a variable is bound."""
    seen: set[Term] = set()

    def walk(t: Term) -> Iterator[Term]:
        if t not in seen and t is not INF and t is not -INF:
            seen.add(t)
            for a in t.args[1:-1] if t.op == "forall" or t.op in RANGED else t.args:
                yield from walk(a)
            yield t

    for term in terms:
        yield from walk(term)
