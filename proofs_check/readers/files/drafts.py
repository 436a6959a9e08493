"""From the keys of a claim and of its setting to a Claim, for either kind of file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from grids import InputError
from proofs_check.claims import Assumption, Claim, Repair
from proofs_check.kernel.syntax import BUILT_IN, CONSTANTS
from proofs_check.kernel.tokens import names_in
from proofs_check.readers import intake
from proofs_check.readers.files.keys import Fields
from proofs_check.readers.files.scripts import Scripts, Shelf
from proofs_check.readers.sequences import quantified
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.names import check_look_alikes

#: Not `Phi`, `kl` or `sum`, which may be a user's own names.
_WORDS = {*BUILT_IN, *CONSTANTS, "ln", "and", "or", "not"}
_FREE_TEXT = ("says", "where", "reading", "step_of", "uses")


def words_of(*texts: str) -> set[str]:
    """The names in plain texts, as the kernel reads them."""
    return {name for text in texts for name, _ in names_in(text)} - _WORDS


def texts_of(fields: Fields, setting: Fields) -> tuple[list[str], list[str]]:
    """The definitions, and the statement with all hypotheses, for a Reader."""
    both = {key: [*setting.get(key, ()), *fields.get(key, ())] for key in ("define", "given")}
    states = [fields["states"]] if "states" in fields else []
    return list(dict.fromkeys(both["define"])), [*states, *both["given"]]


def connected(seeds: set[str], hypotheses: Sequence[str], define: Sequence[str]) -> set[str]:
    """The names that hypotheses and definitions link to these."""
    links = [(names, names) for names in map(words_of, hypotheses)]
    links += [({_defined(d)}, words_of(d.partition("=")[2])) for d in define]
    found = set(seeds)
    while reached := [link for link in links if link[0] & found and not link[1] <= found]:
        found.update(*(names for _, names in reached))
    return found


def _defined(definition: str) -> str:
    return [name for name, _ in names_in(definition.partition("(")[0].partition("=")[0])][-1]


class Draft:
    """One statement in the plain language, with its own keys and the setting's.

    `beside` are the statements that share its keys, as the links of a chain do. A name that is
    declared for them all may then be missing from this one.
    """

    def __init__(
        self,
        states: str,
        fields: Fields,
        setting: Fields,
        reader: Reader,
        shelf: Shelf,
        *,
        conditions: Sequence[str] = (),
        beside: Sequence[str] = (),
    ) -> None:
        self.states, self.fields, self.setting = states, fields, setting
        self.reader, self.shelf, self.beside = reader, shelf, beside
        self.conditions, self.warnings = conditions, list[str]()
        self._scripts = Scripts(shelf, reader.plain)

    def _stated(self) -> dict[str, Any]:
        """The hypotheses and definitions, less those of the setting that touch nothing."""
        reader = self.reader
        shared = [reader.plain(text, formula=True) for text in self.setting.get("given", ())]
        own = [reader.plain(text, formula=True) for text in self.fields.get("given", ())]
        own += self.conditions
        given = [text for text in (*shared, *own) if text != "true" or not reader.has_latex]
        if reader.has_latex:
            statements = self.beside or [self.states]
            written, (given, warnings) = given, quantified(given, statements, reader.term)
            shared = [new for old, new in zip(written, given, strict=True) if old not in own]
            self.warnings += warnings
        check_look_alikes([self.states, *given, *reader.define])
        cited = [str(t) for s in self._scripts.sources for t in (s.states, *s.given)]
        local = [text for text in given if text not in shared or text in own]
        seeds = words_of(self.states, *local, *self._scripts.texts, *cited)
        names = connected(seeds, given, reader.define)
        if self.setting:
            given = [h for h in dict.fromkeys(given) if words_of(h) <= names]
        spare = bool(self.setting or self.beside)
        define = [d for d in reader.define if _defined(d) in names or not spare]
        used = {x.head for text in (self.states, *given) for x in reader.term(text).free}
        lists = {key: self._declared(key, used) for key in ("integer", "fixed", "eventually")}
        return {"given": tuple(given), "define": tuple(define), **lists}

    def _declared(self, key: str, used: set[str]) -> tuple[str, ...]:
        own, shared = (
            self.reader.names(intake.listed(f.get(key))) for f in (self.fields, self.setting)
        )
        own = [name for name in own if name in used or not self.beside]
        shared = [name for name in shared if name in used and not (own and key == "eventually")]
        return tuple(dict.fromkeys([*shared, *own]))

    def assumption(self, id: str, **place: Any) -> Assumption:
        stated = self._stated()
        if stated.pop("eventually"):
            raise InputError("an assumption cannot hold only eventually; give it a threshold")
        del stated["fixed"]
        notes = {key: self.fields[key] for key in ("says", "where") if key in self.fields}
        assumption = Assumption(id, self.states, **stated, **(place | notes))
        intake.entry(assumption)
        return assumption

    def _keys(self) -> dict[str, Any]:
        fields, scripts = self.fields, self._scripts
        found: dict[str, Any] = {
            "proof": scripts.steps(fields.get("proof", ""), fields.get("by", ()))
        }
        if "refutation" in fields:
            found["refutation"] = scripts.steps(fields["refutation"])
        for key in fields.keys() & {"constant", "threshold", "growth"}:
            found[key] = scripts.read(fields[key])
        if self.beside and "~" not in self.states:
            found.pop("constant", None)
        found |= self._stated()
        found["eventually"] = " ".join(found["eventually"]) or None
        own = words_of(self.states, *found["given"], *found["define"], *scripts.texts)
        for id, name in dict.fromkeys(pair for pair in scripts.unset if pair[1] not in own):
            self.warnings.append(
                f"{id} speaks of {name}, which is not here; cite {id}({name} = ...)"
            )
        for key in fields.keys() & {"example", "witness"}:
            found[key] = self._point(fields[key], words_of(self.states, *found["given"]))
        return found

    def _point(self, values: Mapping[str, str], names: set[str]) -> dict[str, str]:
        point = {self.reader.plain(x): self.reader.plain(value) for x, value in values.items()}
        return {x: value for x, value in point.items() if words_of(x) & names or not self.beside}

    def claim(self, id: str, repair: Draft | None = None, **place: Any) -> Claim:
        keys = self._keys() | {key: self.fields[key] for key in _FREE_TEXT if key in self.fields}
        if repair is not None:
            changes = repair._keys()
            changes["eventually"] = changes["eventually"] or ()
            keys["repair"] = Repair(
                why=repair.fields.get("why", ""), states=repair.states, **changes
            )
        claim = Claim(id, self.states, warnings=tuple(self.warnings), **(place | keys))
        intake.validate(claim)
        if repair is not None:
            try:
                intake.validate(claim.repaired)
            except InputError as error:
                raise InputError(f"in its repair, {error}") from None
        return claim


def repaired(fields: Fields, inherited: Iterable[str]) -> Fields:
    """The keys of a claim's repair, with the claim's own where it gives none."""
    return {key: fields[key] for key in inherited if key in fields} | dict(fields["repair"])
