"""The texts of one claim in the plain language, whether they came as that, as typed or as LaTeX.

Text that the kernel reads as it stands is never changed. The others are read together, since one
may show what a name in another stands for.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cached_property

from grids import InputError
from proofs_check.kernel import definitions
from proofs_check.kernel.syntax import MAX_NESTING, Scope, parse
from proofs_check.kernel.terms import Term
from proofs_check.kernel.tokens import ParseError
from proofs_check.readers.latex import statements
from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.sequences import check_replaced
from proofs_check.readers.typed import text as typed
from proofs_check.readers.typed.names import GREEK
from proofs_check.readers.typed.pieces import Symbols, Token, Unreadable

_NAME = re.compile(r"(?<![^\W\d])[^\W\d]\w*")
_BARE_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*(?!\w|\s*[(\[])")
_KIND = re.compile(r"\s*(?:(free|quantity)\s+)?(.*)", re.DOTALL)
_HEAD = re.compile(r"(\w+)\s*(\([^()]*\))?\s*(?::?=(.*))?", re.DOTALL)
_SPELLED = {letter: name for name, letter in GREEK.items()} | {"ϵ": "epsilon", "ℓ": "ell"}


def is_latex(text: str) -> bool:
    return "\\" in text or "$" in text


class Reader:
    """`texts` are the claim's statement and hypotheses, and `sides` those of a display.

    `places` says on which line of a paper each text stands, and `macros` are that paper's.
    `ranges` are for the sums that print none.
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
    ) -> None:
        self._ranges = ranges
        self._define, self._texts, self._sides = define, texts, sides
        self._macros, self._places, self._unknown = macros or Macros(), places or {}, unknown
        self._tokens: dict[str, list[Token]] = {}
        self._terms: dict[str, Term] = {}
        self._variables: set[str] = set()
        self.has_latex = bool(sides) or any(map(is_latex, (*define, *texts)))
        self.define = self._definitions()
        self.scope: Scope = definitions.define(self.define)

    def _latex(self, text: str, place: str | None = None) -> list[Token]:
        if text not in self._tokens:
            where = self._places.get(place or text, Token("", 1))
            self._tokens[text] = statements.prepared(text, self._macros, where)
        return self._tokens[text]

    @cached_property
    def symbols(self) -> Symbols:
        symbols, bodies = Symbols(surveying=True), []
        for text in self._define:
            kind, rest = _split(text)
            if is_latex(rest):
                name, params, body = statements.head(self._latex(rest, text), kind, symbols)
                symbols.declared[name] = len(params)
                bodies.append((body, params))
            elif head := _HEAD.fullmatch(rest):
                symbols.declared[head[1]] = head[2].count(",") + 1 if head[2] else 0
        plain = [text for text in (*self._define, *self._texts) if not is_latex(text)]
        symbols.numbers |= {_SPELLED.get(n, n) for text in plain for n in _BARE_NAME.findall(text)}
        symbols.numbers |= {name for text in plain for name in _BARE_NAME.findall(text)}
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
        return symbols

    def _survey(self, symbols: Symbols, bodies: list[tuple[Sequence[Token], list[str]]]) -> None:
        for position, text in enumerate(self._texts):
            with suppress(InputError):
                if is_latex(text):
                    piece = statements.formula(self._latex(text), symbols)
                else:
                    piece = typed.read_typed(text, symbols)
                if position or self._sides:
                    lower = re.findall(r"(\w+) >|<=? (\w+)(?! [-+]|[\w*/^(])", piece.text)
                    symbols.limited |= {name for pair in lower for name in pair}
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
                done.append(self._definition(text, done))
                definitions.define(done)
        return done

    def _definition(self, text: str, earlier: list[str]) -> str:
        kind, rest = _split(text)
        if is_latex(rest):
            name, params, body = statements.head(self._latex(rest, text), kind, self.symbols)
            head = f"{kind} {name}".strip() + f"({', '.join(params)})" * bool(params)
            value = (
                statements.number(body, replace(self.symbols, attained=None), params).text
                if body
                else ""
            )
            return f"{head} = {value}" if value else head
        text = self._aliased(text)
        try:
            definitions.define([*earlier, text])
        except InputError as error:
            found = _HEAD.fullmatch(_split(text)[1])
            if not found or not found[3] or not (isinstance(error, ParseError) or ":=" in text):
                raise
            return f"{found[1]}{found[2] or ''} = {self._typed(found[3].strip(), error)}"
        return text

    @contextmanager
    def _placed(self, text: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if isinstance(error, Unreadable) or text not in self._places:
                raise
            raise Unreadable(str(error), self._places[text]) from None

    def plain(self, text: str, *, formula: bool | None = None) -> str:
        """A formula (`formula=True`), a number (False) or either."""
        with self._placed(text):
            if is_latex(text):
                text = statements.formula(
                    self._latex(text), replace(self.symbols, attained=None)
                ).text
                return self._checked(text, formula)
            text = self._aliased(text)
            try:
                return self._checked(text, formula)
            except ParseError as error:
                return self._checked(self._typed(text, error), formula)

    def _checked(self, text: str, formula: bool | None) -> str:
        self._terms[text] = parse(text, self.scope, formula=formula, nesting=MAX_NESTING)
        if self.has_latex and self.symbols.replaced:
            check_replaced(self.symbols.replaced, self._terms[text], self.scope)
        return text

    def term(self, plain: str) -> Term:
        """What the kernel makes of a text in the plain language."""
        return self._terms[plain if plain in self._terms else self._checked(plain, None)]

    def statement(self, text: str) -> str:
        """The same, but in LaTeX it may have the rows and remarks of a display."""
        if is_latex(text):
            return self._checked(statements.display(self._latex(text), self.symbols), True)
        return self.plain(text, formula=True)

    def names(self, texts: Iterable[str]) -> list[str]:
        """Variable names, also where several are typed together: `m, n` or `m n`."""
        found = []
        for text in texts:
            if is_latex(text):
                found += statements.names(self._latex(text), self.symbols)
            else:
                found += self._aliased(text).replace(",", " ").split()
        return found

    def _typed(self, text: str, strict: InputError) -> str:
        column = getattr(strict, "column", 1)
        try:
            if pointer := typed.pointer(text, self.symbols):
                raise ParseError(text, column, pointer)
            return typed.read_typed(text, self.symbols).text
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


def _split(definition: str) -> tuple[str, str]:
    found = _KIND.fullmatch(definition)
    assert found is not None
    return found[1] or "", found[2].strip()


def _indices(arity: int) -> list[str]:
    return ["j"] if arity == 1 else [f"j{k + 1}" for k in range(arity)]
