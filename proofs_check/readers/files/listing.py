"""Every display of a LaTeX source, with its reading or what stops it, and a mark to paste."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from grids import InputError
from proofs_check.claims.notes import Note
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import MAX_NESTING, parse
from proofs_check.kernel.terms import RANGED, Term, TooLarge
from proofs_check.readers.files.marks import Mark, marked
from proofs_check.readers.files.reading import Reading, label_of
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.typed.pieces import Token, Unreadable


@dataclass(frozen=True)
class Relation:
    line: int
    #: In the plain language, or None, and then `problem` says what stops it.
    reading: str | None
    given: tuple[str, ...] = ()
    problem: str | None = None


@dataclass(frozen=True)
class Display:
    file: str
    line: int
    relations: tuple[Relation, ...]
    #: The comment lines to put above it; empty if it has a mark.
    mark: str

    @property
    def is_read(self) -> bool:
        return all(relation.reading for relation in self.relations)

    def __str__(self) -> str:
        lines = []
        for r in self.relations:
            given = f"  given {', '.join(r.given)}" * bool(r.given)
            said = f"reads: {r.reading}{given}" if r.reading else f"not read: {r.problem}"
            lines.append(f"    {r.line}: {said}")
        mark = [f"    {line}" for line in self.mark.splitlines()]
        return "\n".join(
            [f"{self.file}:{self.line}: display{', marked' * (not mark)}", *lines, *mark]
        )


@dataclass(frozen=True)
class Listing:
    displays: tuple[Display, ...]
    #: The inputs that were not followed.
    warnings: tuple[Note, ...]

    def to_json(self) -> dict[str, Any]:
        displays = [{**asdict(display), "read": display.is_read} for display in self.displays]
        return {"format": 1, "displays": displays, "warnings": [w.to_json() for w in self.warnings]}

    def __str__(self) -> str:
        whole = sum(display.is_read for display in self.displays)
        parts = sum(any(r.reading for r in d.relations) for d in self.displays) - whole
        total = f"{whole} of {len(self.displays)} displays are read, and {parts} more in part"
        return "\n".join([*map(str, self.displays), total])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def list_displays(path: str | os.PathLike[str]) -> Listing:
    """The displays of a LaTeX source and of its inputs, in order. It needs no marks."""
    source, displays, labels = Source(path), [], set()
    for formula, mark, setting in marked(source, []):
        if formula.is_display or mark is not None:
            relations, keys = _read(formula, source, [setting, mark or Mark("check", Token(""))])
            label = label_of(formula)
            head = f"check: {label}" if label and label not in labels else "check"
            labels.add(label)
            lines = "" if mark else "\n".join(f"% {line}" for line in (head, *keys))
            displays.append(Display(formula.opener.file, formula.opener.at, relations, lines))
    return Listing(tuple(displays), (*source.errors, *source.warnings))


def _read(
    formula: Formula, source: Source, marks: list[Mark]
) -> tuple[tuple[Relation, ...], list[str]]:
    """A display's relations, and the keys that its mark needs."""
    unknown: dict[str, int] = {}
    try:
        reading = Reading(formula, source, marks, unknown)
        known = reading.reader.define
    except InputError as error:
        if source.is_spent:
            raise
        line = error.token.at if isinstance(error, Unreadable) else formula.opener.at
        return (Relation(line, None, problem=str(error)),), ["trust: all"]
    relations, trust, whole, functions = [], [], set[str](), dict[str, None]()
    for number, link in enumerate(reading.links, 1):
        try:
            text, given = reading.statement(link), reading.conditions(link)
            called = set(re.findall(r"(\w+)\(", " ".join([text, *given])))
            needed = [_quantity(name, arity) for name, arity in unknown.items() if name in called]
            scope = define([*known, *{**functions, **dict.fromkeys(needed)}])
            terms = [parse(t, scope, formula=True, nesting=MAX_NESTING) for t in (text, *given)]
        except (InputError, TooLarge) as error:
            relations.append(Relation(link.sign.at, None, problem=str(error)))
        else:
            relations.append(Relation(link.sign.at, text, tuple(g for g in given if g != "true")))
            functions |= dict.fromkeys(needed)
            whole |= {x.head for x in _limits(terms[0]) if x in terms[0].free}
        if relations[-1].reading is None or link.sign.text == ":=":
            trust.append(str(number))
    keys = [f"define: {text}" for text in functions]
    keys += [f"integer: {', '.join(sorted(whole))}"] * bool(whole)
    return tuple(relations), keys + [f"trust: {', '.join(trust)}"] * bool(trust)


def _quantity(name: str, arity: int) -> str:
    return f"quantity {name}({', '.join(f'x{k + 1}' for k in range(arity))})"


def _limits(term: Term) -> Iterator[Term]:
    """The variables that must be integers, since a sum ends at them or a whole number off."""
    summed = term.op in RANGED and term.op != "integral"
    for limit in term.args[1:3] if summed else term.args if term.op in _COUNTING else ():
        yield from (x for x in (limit, *(limit.args if limit.op == "add" else ())) if x.op == "var")
    for part in term.args:
        yield from _limits(part)


_COUNTING = ("factorial", "binomial")
