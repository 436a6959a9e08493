"""Every display of a LaTeX source, with its reading or what stops it, and a mark to paste."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from grids import InputError
from proofs_check.claims.notes import Note
from proofs_check.kernel.terms import RANGED, Term
from proofs_check.readers.files.marks import Mark, marked
from proofs_check.readers.files.reading import Reading, label_of
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.translation import quantity
from proofs_check.readers.typed.pieces import Token, Unreadable
from proofs_check.readers.typed.written import names_in


@dataclass(frozen=True)
class Relation:
    line: int
    #: In the plain language, or None, and then `problem` says what stops it.
    reading: str | None
    given: tuple[str, ...] = ()
    problem: str | None = None
    #: Why it may say more than its author meant.
    doubts: tuple[str, ...] = ()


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
            lines += [f"    {r.line}: {said}", *(f"      but {why}" for why in r.doubts)]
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
        reading.reader  # noqa: B018 (a fault in the keys is the whole mark's)
    except InputError as error:
        if source.is_spent:
            raise
        line = error.token.at if isinstance(error, Unreadable) else formula.opener.at
        return (Relation(line, None, problem=str(error)),), ["trust: all"]
    relations, trust, whole, functions = [], [], set[str](), dict[str, None]()
    for number, link in enumerate(reading.links, 1):
        try:
            states, conditions, *_ = reading.relation(link)
        except InputError as error:
            relations.append(Relation(link.sign.at, None, problem=str(error)))
        else:
            given = tuple(str(condition) for condition in conditions if condition != "true")
            doubts = tuple(dict.fromkeys(doubt.why for doubt in states.doubts))
            relations.append(Relation(link.sign.at, str(states), given, doubts=doubts))
            called = names_in(states, *conditions)
            functions |= {quantity(item): None for item in unknown.items() if item[0] in called}
            whole |= {x.head for x in _limits(states.value) if x in states.value.free}
        if relations[-1].reading is None or link.sign.text == ":=":
            trust.append(str(number))
    keys = [f"define: {text}" for text in functions]
    keys += [f"integer: {', '.join(sorted(whole))}"] * bool(whole)
    return tuple(relations), keys + [f"trust: {', '.join(trust)}"] * bool(trust)


def _limits(term: Term) -> Iterator[Term]:
    """The variables that must be integers, since a sum ends at them or a whole number off."""
    summed = term.op in RANGED and term.op != "integral"
    for limit in term.args[1:3] if summed else term.args if term.op in _COUNTING else ():
        yield from (x for x in (limit, *(limit.args if limit.op == "add" else ())) if x.op == "var")
    for part in term.args:
        yield from _limits(part)


_COUNTING = ("factorial", "binomial")
