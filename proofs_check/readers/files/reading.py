"""One formula of a paper in the plain language, under its mark and its setting."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from proofs_check.readers.files import keys
from proofs_check.readers.files.drafts import texts_of, words_of
from proofs_check.readers.files.marks import Mark
from proofs_check.readers.latex import statements
from proofs_check.readers.latex.chains import Display, Link
from proofs_check.readers.latex.cleaning import cleaned
from proofs_check.readers.latex.extrema import Pointwise, pointwise
from proofs_check.readers.latex.segments import letters_in, refuse
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.latex.tokens import Stream, source_of
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.pieces import Token

_NOTES = (r"\tag", r"\intertext", r"\shortintertext", r"\stackrel", r"\overset", r"\underset")


def label_of(formula: Formula) -> str:
    found = re.search(r"\\label ?\{ ?([^{}\\ ,()=#]+) ?\}", source_of(formula.tokens))
    return found[1] if found else ""


def _asides(tokens: Sequence[Token]) -> Iterator[str]:
    """A warning for each tag, note or text between rows that holds what may be a condition."""
    stream = Stream(tokens)
    while (token := stream.next()) is not None:
        if token.text in _NOTES:
            stream.take("*")
            note = source_of(stream.argument(token))
            if re.search(r"[<>]|\\([lg]eq?|in)\b|\b(if|when|for all)\b", note):
                yield f"the remark `{note[:60]}` is left out"


class Reading:
    """A formula's links, each in the plain language if it can be read."""

    def __init__(
        self,
        formula: Formula,
        source: Source,
        marks: Sequence[Mark],
        unknown: dict[str, int] | None = None,
    ) -> None:
        self.setting, self.fields = (mark.fields() for mark in marks)
        self._places = {text: token for mark in marks for text, token in mark.places.items()}
        self._source, self._unknown = source, unknown
        self._sides: dict[int, str] = {}
        try:
            expanded = source.macros.expanded(formula.tokens)
        finally:
            source.check_budget(formula.opener)
        tokens = cleaned(expanded)
        large = "eventually" in self.fields or "eventually" in self.setting
        self.display = Display(
            tokens, formula.opener, eventually=large, ignore_remarks="remarks" in self.fields
        )
        self.display.remarks += _asides(expanded)
        self._ranges = [*self.setting.get("range", ()), *self.fields.get("range", ())]
        ranged = {
            letter
            for text in self._ranges
            for letter in letters_in(statements.prepared(text, source.macros, self._places[text]))
        }
        self.links = [pointwise(link, ranged) for link in self.display.links]

    def reader_for(self, fields: keys.Fields) -> Reader:
        sides = {id(s): s for link in self.links for s in (link.left, link.right, *link.conditions)}
        return Reader(
            *texts_of(fields, self.setting),
            sides=list(sides.values()),
            macros=self._source.macros,
            places=self._places,
            unknown=self._unknown,
            ranges=self._ranges,
        )

    @cached_property
    def reader(self) -> Reader:
        return self.reader_for(self.fields)

    def _check_range(self, link: Pointwise) -> None:
        reader, both = self.reader, (self.setting, self.fields)
        (name,) = statements.names(link.variable, reader.symbols)[:1]
        given = words_of(*(reader.plain(text) for keys in both for text in keys.get("given", ())))
        whole = reader.names(text for keys in both for text in keys.get("integer", ()))
        if link.has_range and name in given:
            refuse(link.conditions[-1], f"{name} has this range, and a hypothesis too; drop that")
        if link.may_count and name not in whole:
            refuse(link.variable, "it could run over integers or reals; add integer, or use \\in")

    def statement(self, link: Link) -> str:
        if isinstance(link, Pointwise):
            self._check_range(link)
        for side in (side for side in (link.left, link.right) if id(side) not in self._sides):
            self._sides[id(side)] = statements.number(side, self.reader.symbols).text
        left, right = self._sides[id(link.left)], self._sides[id(link.right)]
        return f"{left} {link.sign.text.replace(':=', '==')} {right}"

    def conditions(self, link: Link) -> list[str]:
        """Those printed beside the link, and those that say where its maxima are attained."""
        symbols = self.reader.symbols
        found = [statements.formula(tokens, symbols).text for tokens in link.conditions]
        words = words_of(self.statement(link), *found)
        for name, hypothesis in reversed((symbols.attained or {}).values()):
            if name in words:
                found.append(hypothesis)
                words |= words_of(hypothesis)
        return found
