"""One formula of a paper as terms, under its mark and its setting."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from proofs_check.claims.claim import Doubt
from proofs_check.kernel.terms import Term, make
from proofs_check.readers.files import keys
from proofs_check.readers.files.drafts import declared_in, pointwise, texts_of
from proofs_check.readers.files.marks import Mark
from proofs_check.readers.latex import conditions as printed
from proofs_check.readers.latex import statements
from proofs_check.readers.latex.choices import exclusive
from proofs_check.readers.latex.cleaning import Aside, cleaned
from proofs_check.readers.latex.displays import EITHER, Display, Link
from proofs_check.readers.latex.segments import refuse
from proofs_check.readers.latex.source import Formula, Source
from proofs_check.readers.latex.suprema import has_supremum
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.written import Read, names_of

LABEL = r"[^{}\\ ,()=#]+"


def label_of(formula: Formula) -> str:
    found = re.search(rf"\\label ?\{{ ?({LABEL}) ?\}}", source_of(formula.tokens))
    return found[1] if found else ""


class Relation(NamedTuple):
    states: Read
    #: Those printed beside it, the ranges of its suprema, and where its maxima are attained.
    conditions: Sequence[Read]
    #: The variables of its suprema, as they were written.
    ran: set[str]
    #: The variables of a printed "for all", each with whether it is plainly real.
    quantified: dict[Term, bool]


class Reading:
    """A formula's links, each as a relation if it can be read."""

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
        self._sides: dict[int, tuple[Term, list[Doubt]]] = {}
        try:
            expanded = source.macros.expanded(formula.tokens)
        finally:
            source.check_budget(formula.opener)
        asides: list[Aside] = []
        display = Display(
            cleaned(expanded, asides),
            formula.opener,
            asides,
            eventually="eventually" in self.fields or "eventually" in self.setting,
            ignore_remarks="remarks" in self.fields,
        )
        self.links, self.warnings = display.links, display.warnings

    def reader_for(self, fields: keys.Fields) -> Reader:
        sides = {id(side): side for link in self.links for side in (link.left, link.right)}
        sides |= {id(c): c.tokens for link in self.links for c in link.conditions}
        return Reader(
            *texts_of(fields, self.setting),
            sides=list(sides.values()),
            macros=self._source.macros,
            places=self._places,
            unknown=self._unknown,
            declared=declared_in(fields, self.setting),
            ranges=[*self.setting.get("range", ()), *self.fields.get("range", ())],
        )

    @cached_property
    def reader(self) -> Reader:
        return self.reader_for(self.fields)

    @cached_property
    def given(self) -> list[Read]:
        return [self.reader.plain(text) for text in texts_of(self.fields, self.setting)[1]]

    def relation(self, link: Link) -> Relation:
        reader = self.reader
        for side in (side for side in (link.left, link.right) if id(side) not in self._sides):
            self._sides[id(side)] = reader.built(partial(statements.number, side))
        (left, first), (right, second) = self._sides[id(link.left)], self._sides[id(link.right)]
        term, doubts = reader.built(partial(statements.relation, left, link.sign.text, right))
        conditions, claims, quantified = self._conditions(link, doubts)
        ran = set[str]()
        if has_supremum(term):
            suprema = pointwise(reader, self.fields, self.setting, conditions)
            term, ran = suprema.statement(term), suprema.names
            conditions += [Read.of(where, reader.scope) for where in suprema.ranges]
            doubts += suprema.doubts
        states = Read.of(make("and", term, *claims), reader.scope, [*first, *second, *doubts])
        for best, hypothesis in reversed((reader.symbols.attained or {}).values()):
            if any(x in text.term.free for x in best.values() for text in (states, *conditions)):
                conditions.append(Read.of(hypothesis, reader.scope))
        return Relation(states, conditions, ran, quantified)

    def _conditions(
        self, link: Link, doubts: list[Doubt]
    ) -> tuple[list[Read], list[Term], dict[Term, bool]]:
        """Those printed beside the link, and those that may be claims. Remarks go to `doubts`."""
        reader, found, claims, variables = self.reader, list[Read](), [], dict[Term, bool]()
        large = reader.names(declared_in(self.fields, self.setting, keys=["eventually"]))
        for condition in link.conditions:
            read = reader.read(partial(statements.formula, condition.tokens))
            own = [*self.given[len(self.setting.get("given", ())) :], *found]
            if printed.may_be_a_claim(condition, read, own, self.given):
                claims.append(read.term)
                doubts.append(Doubt(f"`{quotation(condition.tokens)}` {EITHER}", read.term))
                continue
            found.append(read)
            variables |= printed.quantified(condition, read, reader.symbols)
            for name in sorted(names_of(*variables).intersection(large)):
                refuse(condition.tokens, f"eventually names {name} too; drop one of them")
        for said in statements.remarks(link, reader.symbols):
            if isinstance(said, Doubt):
                doubts.append(said)
            else:
                found.append(Read.of(said, reader.scope))
        others = [doubt.proviso for doubt in doubts if link.goes_on and doubt.proviso is not None]
        if any(exclusive(c.term, other, frozenset({0})) for c in found for other in others):
            problem = "its rows could be cases or the links of a chain; use cases, or mark each"
            refuse([link.sign, *link.right], problem)
        return found, claims, variables
