"""A marked LaTeX source as claims: one for each relation of a marked formula."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any, NoReturn

from pylatexenc.latex2text import LatexNodes2Text

from grids import InputError
from grids.text import quoted
from proofs_check.claims.notes import Note
from proofs_check.claims.results import in_full
from proofs_check.kernel.terms import RANGED
from proofs_check.readers import intake
from proofs_check.readers.files import keys
from proofs_check.readers.files.claims_file import read_claims_file
from proofs_check.readers.files.documents import Document, Entry
from proofs_check.readers.files.drafts import Draft, connected, repaired, texts_of, words_of
from proofs_check.readers.files.marks import Mark, marked
from proofs_check.readers.files.reading import Reading, label_of
from proofs_check.readers.files.scripts import Shelf
from proofs_check.readers.files.scripts import Source as Citable
from proofs_check.readers.latex.chains import Link
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.pieces import Token, Unreadable


def read_manuscript(path: str | os.PathLike[str]) -> Document:
    """The marked formulas. A mark that cannot be read is an error, and spoils no other."""
    manuscript = _Manuscript(Source(path))
    source, unmarked = manuscript.source, 0
    for formula, mark, setting in marked(source, source.errors):
        if mark is not None:
            manuscript.read(formula, mark, setting)
        unmarked += mark is None and formula.is_display
    if not manuscript.marks and not source.errors:
        raise InputError(f"{source.name} has no marks; put % check above a formula, or try --list")
    return Document(
        title=_plain_title(source.title) or Path(source.name).name,
        entries=manuscript.entries,
        trusted=manuscript.trusted,
        errors=list(dict.fromkeys(source.errors)),
        warnings=source.warnings,
        is_latex=True,
        unmarked=unmarked,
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
        texts: dict[int, str] = {}
        faults: dict[int, InputError] = {}
        reading.reader  # noqa: B018 (a fault in the keys is the whole mark's)
        for number, link in enumerate(reading.links, 1):
            try:
                texts[number] = reading.statement(link)
                reading.reader.term(texts[number])
            except InputError as error:
                faults[number] = error
                texts.pop(number, None)
        if not faults:
            self._check_names(reading, list(texts.values()), mark)
        names = [f"{id}.{n}" for n in numbers] if len(numbers) > 1 else [id]
        for number, (link, name) in enumerate(zip(reading.links, names, strict=True), 1):
            trusted = "all" in trust or str(number) in trust
            made: list[Citable] = []
            try:
                self._shelve(name, made, alone=name == id)
                if number in faults:
                    raise faults[number]
                made.append(self._link(reading, link, mark.fields(number), name, texts, trusted))
            except InputError as error:
                if not trusted:
                    self._error(error, link.sign, name)
                    continue
            if trusted:
                printed = quotation([*link.left, link.sign, *link.right], 400)
                shown = in_full(intake.entry(made[0])) if made else printed
                self.trusted.append(Note(link.sign.file, link.sign.at, shown, name))
        ids += names

    def _shelve(self, name: str, made: list[Citable], alone: bool) -> None:
        for key in [f"\0{name}"] + [name] * (not alone):
            self.shelf.add(key, lambda: made or self._uncitable(name))

    def _check_names(self, reading: Reading, texts: list[str], mark: Mark) -> None:
        """A misspelt name would leave a variable without its hypothesis."""
        reader = reading.reader
        given = [reader.plain(text) for text in texts_of(reading.fields, reading.setting)[1]]
        printed = [c for link in reading.links for c in reading.conditions(link)]
        known = connected(words_of(*texts, *printed), given, reader.define)
        for key in ("integer", "fixed", "eventually"):
            for name in set(reader.names(intake.listed(reading.fields.get(key)))) - known:
                variables = ", ".join(sorted(known - RANGED)) or "none"
                problem = f"{name!r} is declared but never used; the variables are: {variables}"
                raise Unreadable(problem, mark.token)
        for text in map(reader.plain, reading.fields.get("given", ())):
            if words_of(text) and not words_of(text) & known:
                reading.display.remarks.append(f"{text} speaks of no variable of the formula")

    def _link(
        self,
        reading: Reading,
        link: Link,
        fields: keys.Fields,
        id: str,
        texts: dict[int, str],
        trusted: bool,
    ) -> Citable:
        def draft(states: str, keys: keys.Fields, reader: Reader) -> Draft:
            shared = {"conditions": reading.conditions(link), "beside": [states, *texts.values()]}
            return Draft(states, keys, reading.setting, reader, self.shelf, **shared)

        states, sign = reading.statement(link), link.sign
        own = draft(states, fields, reading.reader)
        place: dict[str, Any] = {
            "file": sign.file,
            "line": sign.at,
            "where": f"{Path(sign.file).name}:{sign.at}",
        }
        if trusted:
            return own.assumption(id, **place)
        own.warnings += reading.display.remarks
        given = texts_of(reading.fields, reading.setting)[1]
        said = words_of(*map(reading.reader.plain, given), *own.conditions, *reading.reader.define)
        left, _, right = states.split(" ", 2) if " " in states else ("", "", "")
        if left.isidentifier() and left not in said | words_of(right) and words_of(left):
            if sign.text == ":=":
                raise Unreadable(f"this defines {left}; trust the link, or use define", sign)
            if not fields.get("by") and not fields.get("proof"):
                own.warnings.append(f"nothing is said of {left}; define it, or trust this link")
        repair = None
        if "repair" in fields:
            changed = repaired(fields, keys.SETTING)
            reader = reading.reader_for(changed)
            text = reader.statement(changed["states"]) if "states" in changed else states
            repair = draft(text, changed, reader)
        claim = own.claim(id, repair, **place)
        self.entries.append(Entry(claim, fields.get("expect", "proved")))
        return claim


def _relations(formula: Formula) -> int:
    return sum(token.text == "\\\\" for token in formula.tokens) + 1
