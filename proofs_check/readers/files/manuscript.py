"""A marked LaTeX source as claims: one for each relation of a marked formula."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from pylatexenc.latex2text import LatexNodes2Text

from grids import InputError
from grids.text import quoted
from proofs_check.claims.notes import Note
from proofs_check.claims.results import in_full
from proofs_check.kernel.terms import RANGED, conjuncts
from proofs_check.readers import intake
from proofs_check.readers.files import keys
from proofs_check.readers.files.claims_file import read_claims_file
from proofs_check.readers.files.documents import Document, Entry
from proofs_check.readers.files.drafts import Draft, connected, declared_in, repaired
from proofs_check.readers.files.marks import Mark, marked
from proofs_check.readers.files.reading import LABEL, Reading, Relation, label_of
from proofs_check.readers.files.scripts import Shelf
from proofs_check.readers.files.scripts import Source as Citable
from proofs_check.readers.latex.displays import Link
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.pieces import Token, Unreadable
from proofs_check.readers.typed.written import Read, names_in, names_of, parts

_NUMBERS_ROWS = re.compile("align|gather|eqnarray")


def read_manuscript(path: str | os.PathLike[str]) -> Document:
    """The marked formulas. A mark that cannot be read is an error, and spoils no other."""
    manuscript = _Manuscript(Source(path))
    source, unmarked = manuscript.source, 0
    for formula, mark, setting in marked(source, source.errors):
        if mark is not None:
            manuscript.read(formula, mark, setting)
        unmarked += mark is None and formula.is_display
    return Document(
        title=_plain_title(source.title) or Path(source.name).name,
        entries=manuscript.entries,
        trusted=manuscript.trusted,
        errors=list(dict.fromkeys(source.errors)),
        warnings=source.warnings,
        is_latex=True,
        unmarked=unmarked,
        files=[*source.inputs.lines],
    )


def _plain_title(latex: str) -> str:
    latex = re.split(r"\\thanks|\\footnote", latex)[0][:500]
    try:
        return " ".join(LatexNodes2Text().latex_to_text(latex).split())
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        return ""


class _Manuscript:
    def __init__(self, source: Source) -> None:
        self.source, self.shelf, self.marks = source, Shelf(), 0
        self.entries: list[Entry] = []
        self.trusted: list[Note] = []
        self._included: set[str] = set()

    def _error(self, error: InputError, fallback: Token, id: str | None) -> None:
        place = error.token if isinstance(error, Unreadable) and error.token.file else fallback
        self.source.errors.append(Note(place.file, place.at, str(error), id))

    def read(self, formula: Formula, mark: Mark, setting: Mark) -> None:
        self.marks += 1
        named = " ".join(str(mark.tables[0].get("id", "")).split())
        label = label_of(formula)
        id = named or (label if label and label not in self.shelf else f"formula-{self.marks}")
        links: list[str] = []
        try:
            if id in self.shelf:
                raise Unreadable(
                    f"an earlier claim has the id {quoted(id)}; rename one", mark.token
                )
            self.shelf.add(id, lambda: self._all(id, links))
            for owner in (setting, mark):
                if owner.fault is not None:
                    raise owner.fault
                self._include(owner)
            self._read_links(formula, mark, setting, id, links)
        except Unreadable as error:
            self._error(error, formula.opener, id)
        except InputError as error:
            if self.source.is_spent:
                raise
            self._error(error, mark.token, id)

    def _all(self, id: str, links: list[str]) -> list[Citable]:
        return [s for link in links or self._uncitable(id) for s in self.shelf.find(f"\0{link}")]

    @staticmethod
    def _uncitable(id: str) -> NoReturn:
        raise InputError(f"{quoted(id)} has no reading, and so cannot be cited")

    def _include(self, mark: Mark) -> None:
        for name in mark.fields().get("include", ()):
            path = self.source.beside(name.strip())
            if path is None:
                raise Unreadable(f"{name[:80]} is outside the paper's folder", mark.places[name])
            if path not in self._included:
                document = read_claims_file(path, needs_claims=False)
                self._included.add(path)
                found: list[Citable] = [*document.assumptions, *(e.claim for e in document.entries)]
                for cited in found:
                    self.shelf.add(cited.id, [cited].copy)

    def _read_links(
        self, formula: Formula, mark: Mark, setting: Mark, id: str, ids: list[str]
    ) -> None:
        trust = " ".join(mark.fields().get("trust", ())).lower().replace(",", " ").split()
        try:
            reading = Reading(formula, self.source, (setting, mark))
        except Unreadable:
            if trust not in (["all"], ["1"]) or (trust == ["1"] and _relations(formula) > 1):
                raise
            opener = formula.opener
            self.trusted.append(Note(opener.file, opener.at, source_of(formula.tokens)[:400], id))
            return
        numbers = [str(n) for n in range(1, len(reading.links) + 1)]
        for wrong in {*trust, *map(str, mark.tables)} - {*numbers, "all"} - ({"0"} - {*trust}):
            count = f"it has {len(numbers)}, counted from 1"
            raise Unreadable(f"the formula has no link {quoted(wrong)}; {count}", mark.token)
        read: dict[int, Relation] = {}
        faults: dict[int, InputError] = {}
        reading.given  # noqa: B018 (a fault in the keys is the whole mark's)
        for number, link in enumerate(reading.links, 1):
            try:
                read[number] = reading.relation(link)
            except InputError as error:
                faults[number] = error
        if not faults:
            self._check_names(reading, list(read.values()), mark)
        names = [f"{id}.{n}" for n in numbers] if len(numbers) > 1 else [id]
        labels = self._labels(formula, reading.links, names)
        # An id that the author gave in the mark comes before a row's label.
        by_label = any(labels) and id == label_of(formula)
        for number, (link, name, label) in enumerate(
            zip(reading.links, names, labels, strict=True), 1
        ):
            trusted = "all" in trust or str(number) in trust
            shown, other = (label, name) if label and by_label else (name, label)
            made: list[Citable] = []
            try:
                self._shelve({f"\0{name}", name, label} - {id, ""}, name, made)
                if number in faults:
                    raise faults[number]
                place = {"id": shown, "file": link.sign.file, "line": link.sign.at}
                place |= {"where": f"{Path(link.sign.file).name}:{link.sign.at}"}
                place |= {} if trusted else {"other_id": other or None}
                made.append(self._link(reading, read, number, mark, trusted, place))
            except InputError as error:
                if not trusted:
                    self._error(error, link.sign, shown)
                    continue
            if trusted:
                printed = quotation([*link.left, link.sign, *link.right], 400)
                text = in_full(intake.entry(made[0])) if made else printed
                self.trusted.append(Note(link.sign.file, link.sign.at, text, shown))
        ids += names

    def _labels(self, formula: Formula, links: Sequence[Link], names: list[str]) -> list[str]:
        """The label of each link's row, numbered if that has several links; or nothing."""
        labels = [link.label if re.fullmatch(LABEL, link.label) else "" for link in links]
        if not _NUMBERS_ROWS.search(formula.opener.text) or {*labels[1:]} <= {"", labels[0]}:
            return [""] * len(links)
        found = []
        for position, label in enumerate(labels):
            name = label + f".{labels[: position + 1].count(label)}" * (labels.count(label) > 1)
            taken = name in names or (name in self.shelf and f"{name}.1" != names[0])
            found.append("" if taken or not label else name)
        return found

    def _shelve(self, keys: set[str], name: str, made: list[Citable]) -> None:
        for key in keys:
            self.shelf.add(key, lambda: made or self._uncitable(name))

    def _check_names(self, reading: Reading, relations: list[Relation], mark: Mark) -> None:
        """A misspelt name would leave a variable without its hypothesis."""
        reader = reading.reader
        printed = [text for r in relations for text in (r.states, *r.conditions)]
        seeds = names_in(*printed).union(*(relation.ran for relation in relations))
        known = connected(seeds, reading.given, reader)
        terms = parts(*(text.value for text in (*printed, *reading.given)))
        bound = {term.args[0].head for term in terms if term.op in (*RANGED, "forall")}
        declared = set(reader.names(declared_in(reading.fields)))
        for name in sorted(declared - known - bound):
            variables = ", ".join(sorted(known)) or "none"
            problem = f"{name!r} is declared but never used; the variables are: {variables}"
            raise Unreadable(problem, mark.token)
        for text in map(reader.plain, reading.fields.get("given", ())):
            if text.names and not text.names & (known | bound):
                reading.warnings.append(f"{text} speaks of no variable of the formula")

    def _link(
        self,
        reading: Reading,
        read: dict[int, Relation],
        number: int,
        mark: Mark,
        trusted: bool,
        place: dict[str, Any],
    ) -> Citable:
        (states, conditions, _, variables), fields = read[number], mark.fields(number)

        def draft(states: Read, keys: keys.Fields, reader: Reader) -> Draft:
            beside = [states, *(relation.states for relation in read.values())]
            return Draft(
                states, keys, reading.setting, reader, self.shelf, conditions, beside, variables
            )

        own, sign = draft(states, fields, reading.reader), reading.links[number - 1].sign
        if trusted:
            return own.assumption(**place)
        own.warnings += reading.warnings
        left, right = conjuncts(states.term)[0].args
        said = names_in(*reading.given, *conditions) | names_of(right)
        said = said.union(*({name, *d.uses} for name, d in reading.reader.definitions.items()))
        if left.op == "var" and left.head not in said:
            if sign.text == ":=":
                raise Unreadable(f"this defines {left.head}; trust the link, or use define", sign)
            if not fields.get("by") and not fields.get("proof"):
                own.warnings.append(
                    f"nothing is said of {left.head}; define it, or trust this link"
                )
        repair = None
        if "repair" in fields:
            changed = repaired(fields, keys.SETTING)
            reader = reading.reader_for(changed)
            # Its definitions may be others, and give the same terms another meaning.
            same = Read.of(states.term, reader.scope) if "states" not in changed else None
            conditions = [Read.of(condition.term, reader.scope) for condition in conditions]
            repair = draft(same or reader.statement(changed["states"]), changed, reader)
        claim = own.claim(repair=repair, **place)
        self.entries.append(Entry(claim, fields.get("expect", "proved")))
        return claim


def _relations(formula: Formula) -> int:
    return sum(token.text == "\\\\" for token in formula.tokens) + 1
