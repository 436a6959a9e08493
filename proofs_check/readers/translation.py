"""The texts of one claim as terms, whether they came in the plain language, as typed or as LaTeX.

Text that the kernel reads as it stands is never changed. The others are read together, since one
may show what a name in another stands for.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel import definitions
from proofs_check.kernel.syntax import Scope, parse
from proofs_check.kernel.terms import Term
from proofs_check.kernel.tokens import ParseError
from proofs_check.readers.hypotheses import check_replaced
from proofs_check.readers.latex import statements, usage
from proofs_check.readers.latex.cleaning import Aside
from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.latex.suprema import Pointwise, has_supremum
from proofs_check.readers.typed import text as typed
from proofs_check.readers.typed.names import GREEK, check_look_alikes
from proofs_check.readers.typed.pieces import Symbols, Token, Unreadable
from proofs_check.readers.typed.written import (
    Read,
    ascending,
    check_sort,
    meaning,
    names_of,
    unresolved,
)

_NAME = re.compile(r"(?<![^\W\d])[^\W\d]\w*")
_BARE_NAME = re.compile(r"(\^\s*)?(?<![\w.])([^\W\d]\w*)(?!\w|\s*[(\[])")
_COMMA_IN_DIGITS = re.compile(r"\d,\d")
_KIND = re.compile(r"\s*(?:(free|quantity)\s+)?(.*)", re.DOTALL)
_HEAD = re.compile(r"(\w+)\s*(\([^()]*\))?\s*(?::?=(.*))?", re.DOTALL)
_SPELLED = {letter: name for name, letter in GREEK.items()} | {"ϵ": "epsilon", "ℓ": "ell"}


def is_latex(text: str) -> bool:
    return "\\" in text or "$" in text


class Definition(NamedTuple):
    text: str
    #: The names that its body mentions.
    uses: set[str]
    doubts: Sequence[Doubt] = ()


class Reader:
    """`texts` are the claim's statement and hypotheses, and `sides` those of a display.

    `places` says on which line of a paper each text stands, and `macros` are that paper's.
    `ranges` are for the sums that print none, and `declared` lists the integer or fixed names.
    """

    def __init__(
        self,
        define: Sequence[str],
        texts: Sequence[str],
        *,
        sides: Sequence[Sequence[Token]] = (),
        macros: Macros | None = None,
        places: Mapping[str, Token] | None = None,
        unknown: dict[str, int] | None = None,
        ranges: Sequence[str] = (),
        declared: Sequence[str] = (),
    ) -> None:
        self._ranges, self._declared = ranges, declared
        self._define, self._texts, self._sides = define, texts, sides
        self._macros, self._places, self._unknown = macros or Macros(), places or {}, unknown
        self._tokens: dict[str, list[Token]] = {}
        self._asides: dict[str, list[Aside]] = {}
        self._read: dict[str, Read] = {}
        self._variables: set[str] = set()
        self._doubts: dict[str, list[Doubt]] = {}
        self.has_latex = bool(sides) or any(map(is_latex, (*define, *texts)))
        self.define = self._definitions()
        self._scope = definitions.define(self.define)

    @property
    def scope(self) -> Scope:
        """The defined names, and the functions that a listing has met with no definition."""
        if not self._unknown:
            return self._scope
        return definitions.define([*self.define, *map(quantity, self._unknown.items())])

    @property
    def doubts(self) -> list[Doubt]:
        """Those of the definitions."""
        return [doubt for doubts in self._doubts.values() for doubt in doubts]

    @cached_property
    def definitions(self) -> dict[str, Definition]:
        found, opaque = {}, unresolved(self._scope)
        for (name, known), text in zip(self._scope.items(), self.define, strict=True):
            body = [parse(text.partition("=")[2], opaque)] if "=" in text else []
            uses = names_of(*body) - {x.head for x in known.params}
            found[name] = Definition(text, uses, self._doubts.get(text, ()))
        return found

    def _latex(self, text: str, place: str | None = None) -> list[Token]:
        if text not in self._tokens:
            where, asides = self._places.get(place or text, Token("", 1)), list[Aside]()
            self._tokens[text] = statements.prepared(text, self._macros, where, asides)
            self._asides[text] = asides
        return self._tokens[text]

    @cached_property
    def symbols(self) -> Symbols:
        symbols, bodies = Symbols(surveying=True), []
        for text in self._define:
            kind, rest = _split(text)
            if is_latex(rest):
                with self._placed(text):
                    name, params, body = statements.head(self._latex(rest, text), kind, symbols)
                symbols.declared[name] = len(params)
                bodies.append((body, params))
            elif head := _HEAD.fullmatch(rest):
                symbols.declared[head[1]] = head[2].count(",") + 1 if head[2] else 0
        for text in (*self._define, *self._texts, *self._ranges):
            with suppress(InputError):
                self._notice(text, symbols)
        for text in self._declared:  # They show that a letter is a number, and no more.
            with suppress(InputError):
                self._notice(text, replace(symbols, numbers=set()))
        for side in self._sides:
            usage.notice(side, symbols)
        for text in self._ranges:
            with self._placed(text):
                symbols.ranges |= statements.ranges(self._latex(text), symbols)
        self._survey(symbols, bodies)
        if symbols.sequences:  # The texts before a sum did not yet know of its sequence.
            self._survey(symbols, bodies)
        symbols.surveying, symbols.unknown = False, self._unknown
        symbols.attained = {} if self._sides else None
        self._variables = set(symbols.written)
        symbols.written.clear()
        symbols.replaced.clear()
        return symbols

    def _notice(self, text: str, symbols: Symbols) -> None:
        if is_latex(text):
            usage.notice(self._latex(_split(text)[1], text), symbols)
            return
        for raised, name in _BARE_NAME.findall(text):
            symbols.numbers |= {name, _SPELLED.get(name, name)}
            stem = _SPELLED.get(stem := name.split("_")[0], stem)
            spellings = {name, stem, *["varepsilon", "epsilon"] * stem.startswith("eps")}
            for spelling in spellings:
                symbols.raised.setdefault(spelling, set()).add("")
            symbols.alone |= set() if raised else spellings

    def _survey(self, symbols: Symbols, bodies: list[tuple[Sequence[Token], list[str]]]) -> None:
        for position, text in enumerate(self._texts):
            with suppress(InputError):
                if is_latex(text):
                    term = statements.formula(self._latex(text), symbols)
                else:
                    term = typed.read_typed(text, symbols).term
                if position or self._sides:
                    symbols.limited |= {x.head for _, x in ascending(term) if x.op == "var"}
        for tokens, params in (*bodies, *((side, []) for side in self._sides)):
            with suppress(InputError):
                if tokens:
                    statements.formula(tokens, symbols, params)

    def _definitions(self) -> list[str]:
        if not self.has_latex:
            with suppress(InputError):
                definitions.define(self._define)
                return list(self._define)
        symbols = self.symbols
        done = [
            f"free {symbols.sequence(stem)}({', '.join(_indices(arity))})"
            for stem, arity in symbols.sequences.items()
        ]
        for text in self._define:
            with self._placed(text):
                symbols.doubts, earlier = [], len(symbols.replaced)
                done.append(self._definition(text, done))
                self._check_replaced(earlier, definitions.define(done))
                self._doubts[done[-1]] = symbols.doubts
        return done

    def _definition(self, text: str, earlier: list[str]) -> str:
        kind, rest = _split(text)
        if is_latex(rest):
            name, params, body = statements.head(self._latex(rest, text), kind, self.symbols)
            head = f"{kind} {name}".strip() + f"({', '.join(params)})" * bool(params)
            if not body:
                return head
            term = statements.number(body, replace(self.symbols, attained=None), params)
            return f"{head} = {show(term)}"
        text = self._aliased(text)
        try:
            definitions.define([*earlier, text])
        except InputError as error:
            found = _HEAD.fullmatch(_split(text)[1])
            if not found or not found[3] or not (isinstance(error, ParseError) or ":=" in text):
                raise
            return f"{found[1]}{found[2] or ''} = {show(self._typed(found[3].strip(), error))}"
        return text

    @contextmanager
    def _placed(self, text: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if isinstance(error, Unreadable) or text not in self._places:
                raise
            raise Unreadable(str(error), self._places[text]) from None

    def plain(self, text: str, *, formula: bool | None = None) -> Read:
        """A formula (`formula=True`), a number (False) or either."""
        if isinstance(text, Read):
            return text
        with self._placed(text):
            if text not in self._read:
                self._read[text] = self._first_reading(text, formula)
            check_sort(self._read[text].value, formula, self._read[text])
            return self._read[text]

    def _first_reading(self, text: str, formula: bool | None) -> Read:
        if is_latex(text):
            tokens = self._latex(text)
            return self.read(lambda s: statements.formula(tokens, replace(s, attained=None)))
        text = self._aliased(text)
        if _COMMA_IN_DIGITS.search(text):
            typed.check_commas(text, self.symbols)
        try:
            return Read.parsed(text, self.scope, formula)
        except ParseError as error:
            strict = error
        return self.read(lambda _: self._typed(text, strict))

    def built(self, build: Callable[[Symbols], Term]) -> tuple[Term, list[Doubt]]:
        """The term that `build` reads, and the doubts that arise on the way."""
        symbols = self.symbols
        symbols.doubts, earlier = [], len(symbols.replaced)
        term = build(symbols)
        self._check_replaced(earlier, self.scope)
        return term, symbols.doubts

    def read(self, build: Callable[[Symbols], Term]) -> Read:
        term, doubts = self.built(build)
        return Read.of(term, self.scope, doubts)

    def _check_replaced(self, start: int, scope: Scope) -> None:
        for x, term in self.symbols.replaced[start:]:
            check_replaced(x, term, lambda rest: meaning(rest, scope).free)

    def statement(self, text: str, suprema: Pointwise | None = None) -> Read:
        """A formula which, in LaTeX, may have the rows and remarks of a display."""
        if isinstance(text, Read) or not is_latex(text):
            return self.plain(text, formula=True)
        tokens = self._latex(text)
        term, doubts = self.built(partial(statements.display, tokens, asides=self._asides[text]))
        if suprema is not None and has_supremum(term):
            term = suprema.statement(term)
            doubts += suprema.doubts
        read = Read.of(term, self.scope, doubts)
        check_sort(read.value, True, read)
        return read

    def check_spellings(self, *texts: str) -> None:
        """Refuse names that look alike in the user's own texts, and in these others."""
        own = (text for text in (*self._define, *self._texts) if not is_latex(text))
        check_look_alikes([*map(self._aliased, own), *self._variables, *texts])

    def names(self, texts: Iterable[str]) -> list[str]:
        """Variable names, also where several are typed together: `m, n` or `m n`."""
        found = []
        for text in texts:
            if is_latex(text):
                found += statements.names(self._latex(text), self.symbols)
            else:
                found += self._aliased(text).replace(",", " ").split()
        return found

    def _typed(self, text: str, strict: InputError) -> Term:
        column = getattr(strict, "column", 1)
        try:
            if pointer := typed.pointer(text, self.symbols):
                raise ParseError(text, column, pointer)
            return typed.read_typed(text, self.symbols).term
        except Unreadable as error:
            # Where both stop at one place and neither has more to say, the kernel's words stand.
            vague = str(error).startswith(("expected", "unknown", "it is nested"))
            if vague and error.token.at <= column:
                raise strict from None
            raise ParseError(text, error.token.at, str(error)) from None

    def _aliased(self, text: str) -> str:
        """Plain text beside LaTeX, with its names as the LaTeX has them: eps for \\varepsilon."""
        return _NAME.sub(lambda found: self._alias(found[0]), text) if self.has_latex else text

    def _alias(self, name: str) -> str:
        symbols = self.symbols
        stem, mark, index = name.partition("_")
        stem = _SPELLED.get(stem, stem)
        sequence = symbols.sequences.get(stem, symbols.declared.get(stem)) == 1
        if sequence and re.fullmatch(r"[A-Za-z]|\d+", index) and name not in symbols.declared:
            return f"{symbols.sequence(stem)}({index})"
        if stem + mark + index in self._variables or len(stem) == 1:
            return stem + mark + index
        others = ["varepsilon", "epsilon"] if stem in ("eps", "epsilon") else [f"var{stem}"]
        if f"\\{stem}" in self._macros.known:
            with suppress(InputError):
                others = statements.names(self._latex(f"\\{stem}"), Symbols())[:1]
        written = (o + mark + index for o in others if o + mark + index in self._variables)
        return next(written, stem + mark + index)


def quantity(function: tuple[str, int]) -> str:
    name, arity = function
    return f"quantity {name}({', '.join(f'x{k + 1}' for k in range(arity))})"


def _split(definition: str) -> tuple[str, str]:
    found = _KIND.fullmatch(definition)
    assert found is not None
    return found[1] or "", found[2].strip()


def _indices(arity: int) -> list[str]:
    return ["j"] if arity == 1 else [f"j{k + 1}" for k in range(arity)]
