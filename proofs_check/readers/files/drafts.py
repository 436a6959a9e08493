"""From the keys of a claim and of its setting to a Claim, for either kind of file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from grids import InputError
from proofs_check.claims import Assumption, Claim, Repair
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.statements import has_order
from proofs_check.kernel.terms import TRUE, Term, make, var
from proofs_check.readers import intake
from proofs_check.readers.files.keys import Fields
from proofs_check.readers.files.scripts import Scripts, Shelf
from proofs_check.readers.hypotheses import (
    bound_by_forall,
    captured,
    over_integers,
    quantified,
    shadowed,
    whole_subscripts,
)
from proofs_check.readers.latex.conditions import unlimited
from proofs_check.readers.latex.suprema import Pointwise
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.written import Read, names_in

_FREE_TEXT = ("says", "where", "reading", "step_of", "uses")


def texts_of(fields: Fields, setting: Fields) -> tuple[list[str], list[str]]:
    """The definitions, and the statement with all hypotheses, for a Reader."""
    both = {key: [*setting.get(key, ()), *fields.get(key, ())] for key in ("define", "given")}
    states = [fields["states"]] if "states" in fields else []
    return list(dict.fromkeys(both["define"])), [*states, *both["given"]]


def declared_in(
    *tables: Fields, keys: Sequence[str] = ("integer", "fixed", "eventually")
) -> list[str]:
    return [text for table in tables for key in keys for text in intake.listed(table.get(key))]


def pointwise(
    reader: Reader, fields: Fields, setting: Fields, printed: Sequence[Read] = ()
) -> Pointwise:
    """What takes the suprema off a statement that has these keys and `printed` conditions."""
    given = [reader.plain(text) for table in (setting, fields) for text in table.get("given", ())]
    own = reader.names(declared_in(fields, keys=["integer"]))
    integers = own + reader.names(declared_in(setting, keys=["integer"]))
    constants = reader.names(declared_in(fields, setting, keys=["fixed", "eventually"]))
    return Pointwise(reader.scope, [*given, *printed], integers, own, constants)


def connected(seeds: set[str], hypotheses: Sequence[Read], reader: Reader) -> set[str]:
    """The names that hypotheses and definitions link to these."""
    links = [(h.names, h.names) for h in hypotheses]
    links += [({name}, definition.uses) for name, definition in reader.definitions.items()]
    found = set(seeds)
    while reached := [link for link in links if link[0] & found and not link[1] <= found]:
        found.update(*(names for _, names in reached))
    return found


class Draft:
    """One statement, with its own keys and the setting's.

    `beside` are the statements that share its keys, as the links of a chain do. A name that is
    declared for them all may then be missing from this one. The `variables` have a range of their
    own in the `conditions`, and are marked if they are real.
    """

    def __init__(
        self,
        states: Read,
        fields: Fields,
        setting: Fields,
        reader: Reader,
        shelf: Shelf,
        conditions: Sequence[Read] = (),
        beside: Sequence[Read] = (),
        variables: Mapping[Term, bool] | None = None,
    ) -> None:
        self.fields, self.setting = fields, setting
        self.reader, self.beside, self._variables = reader, beside, variables or {}
        self._integers = [*self._listed(fields, "integer"), *self._listed(setting, "integer")]
        self.states = over_integers(states, self._integers)
        self.conditions, self.warnings, self.doubts = conditions, list[str](), list[Doubt]()
        self._scripts = Scripts(shelf, reader.plain)

    def _listed(self, fields: Fields, key: str) -> list[str]:
        return self.reader.names(intake.listed(fields.get(key)))

    def _hypotheses(self, fields: Fields) -> list[Read]:
        found = (self.reader.plain(text, formula=True) for text in fields.get("given", ()))
        scope, names = self.reader.scope, self._listed(fields, "integer")
        whole = (
            Read.of(make("integer", var(name)), scope) for name in names if self._is_defined(name)
        )
        return [*(over_integers(hypothesis, self._integers) for hypothesis in found), *whole]

    def _is_defined(self, name: str) -> bool:
        return name in self.reader.scope and not self.reader.scope[name].params

    def _quantified(self, hypotheses: Sequence[Read]) -> tuple[list[Read], list[str]]:
        if not self.reader.has_latex:
            return list(hypotheses), []
        symbols = self.reader.symbols
        found = (symbols.attained or {}).values()
        best = {x: index for values, _ in found for index, x in values.items()}
        return quantified(hypotheses, self.beside or [self.states], symbols.replaced, best)

    def _doubt(self, doubt: Doubt, given: Sequence[Read]) -> Doubt:
        """Its proviso speaks of all the terms of a sum, as a hypothesis would."""
        if doubt.proviso is not None:
            with suppress(InputError):
                return replace(doubt, proviso=self._quantified([*given, doubt.proviso])[0][-1])
        return replace(doubt, proviso=None)

    def _whole(self, given: Sequence[Read]) -> Iterator[Doubt]:
        """Doubts on the variables that are read as real, and that may be meant as integers."""
        subscripts = whole_subscripts(self.states, given) if self.reader.has_latex else set()
        reals = {
            x for x, is_real in self._variables.items() if is_real and x.head in self._integers
        }
        for x in sorted(reals | {x for x in subscripts if x.head not in self._integers}, key=show):
            why = f"{x.head} is read as real here; if it is whole, say so in its range or the mark"
            yield Doubt(why, Read.of(make("integer", x), self.reader.scope))

    def _stated(self) -> dict[str, Any]:
        """The hypotheses and definitions, less those of the setting that touch nothing."""
        reader = self.reader
        shared, dropped = unlimited(
            self._hypotheses(self.setting), self._variables, self.conditions
        )
        written = [*shared, *self._hypotheses(self.fields), *self.conditions]
        given, warnings = self._quantified(written)
        self.warnings += [*warnings, *captured(self.states)]
        self.doubts = [self._doubt(doubt, written) for doubt in self.states.doubts]
        self.doubts += [*dropped, *self._whole(given), *shadowed(self.states, shared)]
        provisos = [doubt.proviso for doubt in self.doubts if doubt.proviso is not None]
        reader.check_spellings(self.states)
        seeds = names_in(self.states, *given[len(shared) :], *self._scripts.texts, *provisos)
        names = connected(seeds.union(*map(intake.names, self._scripts.sources)), given, reader)
        given = [h for h in given if h.value is not TRUE or not reader.has_latex]
        if self.setting:
            given = [h for h in dict.fromkeys(given) if h.names <= names]
        spare = bool(self.setting or self.beside)
        define = [d for name, d in reader.definitions.items() if name in names or not spare]
        self.doubts += [doubt for hypothesis in given for doubt in hypothesis.doubts]
        self.doubts += [doubt for definition in define for doubt in definition.doubts]
        used = {x.head for text in (self.states, *given) for x in text.value.free}
        for name in (
            *self._listed(self.setting, "fixed"),
            *self._listed(self.setting, "eventually"),
        ):
            if self._is_defined(name) and reader.plain(name).names & used:
                raise InputError(
                    f"{name} is defined, and so no variable; declare one of its variables"
                )
        lists = {key: self._declared(key, used) for key in ("fixed", "eventually")}
        reals = {x.head for x, is_real in self._variables.items() if is_real}
        others = {*bound_by_forall(self.states, *given), *filter(self._is_defined, self._integers)}
        lists["integer"] = self._declared("integer", used - reals, others)
        return {"given": tuple(given), "define": tuple(d.text for d in define), **lists}

    def _declared(self, key: str, used: set[str], bound: Iterable[str] = ()) -> tuple[str, ...]:
        own, shared = self._listed(self.fields, key), self._listed(self.setting, key)
        own = [name for name in own if name in used or not (self.beside or name in bound)]
        shared = [name for name in shared if name in used and not (own and key == "eventually")]
        return tuple(dict.fromkeys([*shared, *own]))

    def assumption(self, id: str, **place: Any) -> Assumption:
        stated = self._stated()
        if stated.pop("eventually"):
            raise InputError("an assumption cannot hold only eventually; give it a threshold")
        del stated["fixed"]
        # Taken on trust, it must not say more than its author meant.
        stated["given"] += tuple(d.proviso for d in self.doubts if d.proviso is not None)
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
        if self.beside and not has_order(self.states.value):
            found.pop("constant", None)
        found |= self._stated()
        found["eventually"] = " ".join(found["eventually"]) or None
        stated = names_in(self.states, *found["given"])
        known = stated | names_in(*scripts.texts) | self.reader.definitions.keys()
        for id, name in dict.fromkeys(scripts.unset):
            if name not in known:
                self.warnings.append(
                    f"{id} speaks of {name}, which is not here; cite {id}({name} = ...)"
                )
        for key in fields.keys() & {"example", "witness"}:
            found[key] = self._point(fields[key], stated)
        return found

    def _point(self, values: Mapping[str, str], names: set[str]) -> dict[str, str]:
        point = {self.reader.plain(x): self.reader.plain(value) for x, value in values.items()}
        return {x: value for x, value in point.items() if x.names & names or not self.beside}

    def claim(self, id: str, repair: Draft | None = None, **place: Any) -> Claim:
        keys = self._keys() | {key: self.fields[key] for key in _FREE_TEXT if key in self.fields}
        if repair is not None:
            changes = repair._keys()
            changes["eventually"] = changes["eventually"] or ()
            keys["repair"] = Repair(
                why=repair.fields.get("why", ""), states=repair.states, **changes
            )
        keys |= {"warnings": tuple(self.warnings), "doubts": tuple(self.doubts)}
        claim = Claim(id, self.states, **(place | keys))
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
