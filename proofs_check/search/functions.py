"""Simple forms for free functions, which turn a statement into one whose points can be drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from proofs_check.kernel.context import Context
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.terms import (
    RANGED,
    Abbreviation,
    Function,
    Term,
    conjuncts,
    fresh,
    make,
    num,
    substitute,
    var,
)
from proofs_check.search.algebra import tidy

Shape = Callable[[Term, Sequence[Term]], Term]


def _table(first: int) -> Shape:
    def table(j: Term, c: Sequence[Term]) -> Term:
        return make(
            "if", make("<=", j, first), c[0], make("if", make("<=", j, first + 1), c[1], c[2])
        )

    return table


def _constant(j: Term, c: Sequence[Term]) -> Term:
    return c[0]


def _line(j: Term, c: Sequence[Term]) -> Term:
    return c[0] + c[1] * j


#: By level: a shape in an argument and three constants, and a value for the lengths of the sums.
_SHAPES: list[list[tuple[Shape, int | None]]] = [
    [(_constant, None), (_table(1), 2), (_line, None)],
    [
        (_table(1), 3),
        (_table(0), 2),
        (lambda j, c: c[0] * make("max", j, 1) ** c[1], None),
        (lambda j, c: c[0] * make("abs", c[1]) ** j, None),
    ],
    [(_table(1), None), (lambda j, c: c[0] * j**2 + c[1] * j + c[2], None), (_table(-1), 1)],
]
_INSTANCES = (0, 1, 2, 3, 40, -40)


@dataclass(frozen=True)
class Variant:
    """`statement` has no free function. Its `forall` hypotheses are only taken at a few values."""

    statement: Statement
    #: In the variables of `statement`: the original's functions, and those of its own that are set.
    values: Mapping[Term, Term]
    original: frozenset[Term]

    def witness(self, point: Mapping[Term, Term]) -> dict[Term, Term]:
        known = {x: _shortest(substitute(value, point)) for x, value in self.values.items()}
        return {x: point.get(x, num(1)) for x in self.original} | known


def _shortest(term: Term) -> Term:
    if term.op == "if":
        yes, no = map(_shortest, term.args[1:])
        if no.op == "if" and no.args[1] is yes:
            return no
        return yes if yes is no else make("if", term.args[0], yes, no)
    return min(term, tidy(Context(), term), key=lambda t: t.size)


def _lengths(term: Term) -> set[Term]:
    own = term.args[2].free if term.op in RANGED and term.op != "integral" else frozenset()
    return set(own).union(*map(_lengths, term.args))


def _sampled(h: Term) -> list[Term]:
    if h.op != "forall":
        return [h]
    special = (substitute(h.args[1], {h.args[0]: num(j)}) for j in _INSTANCES)
    return [part for one in special for each in conjuncts(one) for part in _sampled(each)]


def variants(statement: Statement, level: int) -> Iterator[Variant]:
    whole = make("and", statement.states, *statement.given)
    free = sorted((f for f in whole.functions if f.kind == "free"), key=lambda f: f.name)
    if whole.is_explicit:
        yield Variant(statement, {}, statement.variables)
        return
    for shape, length in _SHAPES[level]:
        mixed = [s for s in product((shape, _constant), repeat=len(free)) if shape in s]
        for shapes in list(dict.fromkeys(mixed))[: 1 + 2 * level]:
            if (
                found := _variant(statement, dict(zip(free, shapes, strict=True)), length)
            ) is not None:
                yield found


def _variant(
    statement: Statement, shapes: Mapping[Function, Shape], length: int | None
) -> Variant | None:
    whole = make("and", statement.states, *statement.given)
    taken = [whole, *map(var, statement.scope)]
    values: dict[Term, Term] = {}
    for f, shape in shapes.items():
        params = [fresh(name, *taken) for name in ("j", "i", "l", "m")[: len(f.params)]]
        constants = [fresh(f"_{f.name}{i}", *taken) for i in range(3)]
        if len(params) < len(f.params):
            return None
        values[make("call", *params, head=f)] = shape(make("add", *params), constants)
    meanings = {call.head: Abbreviation(call.args, body) for call, body in values.items()}
    moving = statement.is_order or statement.eventually is not None
    lengths = _lengths(whole) & statement.variables if length is not None and not moving else set()
    preset = dict.fromkeys(lengths, num(length or 0))
    states, *given = (substitute(f, preset, meanings) for f in (statement.states, *statement.given))
    parts = {p: None for h in given for each in conjuncts(h) for p in _sampled(each)}
    kept = tuple(_plain(p) for p in parts if not Context().holds(p))
    kept += () if statement.eventually is None else (make(">=", statement.eventually, 0),)
    if not make("and", states, *kept).is_explicit:
        return None
    found = replace(statement, states=states, given=tuple(dict.fromkeys(kept)))
    unused = {
        x: num(1) for v in values.values() for x in v.free - found.variables if x.head[0] == "_"
    }
    values = {call: substitute(body, unused) for call, body in values.items()}
    return Variant(found, values | preset, statement.variables)


def _plain(h: Term) -> Term:
    """Without a condition that plainly holds, and with a table's entries looked up."""
    empty = Context()
    if h.op == "implies" and empty.holds(h.args[0]):
        return make("and", *map(_plain, conjuncts(h.args[1])))
    if h.op in ("<", "<=", ">", ">=", "==", "!="):
        return make(h.op, *(tidy(empty, side) for side in h.args))
    return h
