"""The texts of one claim, laid out in the claim's own notation."""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from grids import InputError
from proofs_check.kernel import syntax
from proofs_check.kernel.definitions import define as scope_of
from proofs_check.kernel.terms import ZERO, Function, Term, fresh, make, num, substitute
from proofs_check.typeset.boxes import Atom, Fence, Row
from proofs_check.typeset.layout import Layout

_EQUALS = Atom("relation", "=")


class Notation:
    """Lays out text, and leaves abbreviations unexpanded. `plain` is for a terminal.

    `read` gives the plain language for text that is typed loosely or in LaTeX.
    """

    def __init__(
        self, define: Sequence[str] = (), *, plain: bool = False, read: Callable[[str], str] = str
    ) -> None:
        self._plain, self._read = plain, read
        meanings = scope_of(define)
        self._definitions = dict(zip(meanings, define, strict=True))
        self._scope = {
            name: known if isinstance(known, Function) else Function(name, "short", known.params)
            for name, known in meanings.items()
            if known.params
        }

    def __call__(self, text: str, *, level: bool = False) -> Row:
        """The text as boxes; with `level`, fractions take a slash, as suits running text."""
        try:
            term = self._parsed(text)
        except InputError:
            term = self._parsed(self._read(text))
        return self._layout(text, level).row(term)

    def equation(self, left: str, right: str) -> Row:
        """A value given to a variable, in running text."""
        value = self(right, level=True)
        worded = any(isinstance(box, Atom) and box.kind == "word" for box in value)
        return (*self(left), _EQUALS, *((Fence("(", value, ")"),) if worded else value))

    def definitions(self, texts: Iterable[str]) -> list[Row]:
        """The definitions that the texts rely on, directly or through other definitions."""
        needed = set(re.findall(r"\w+", " ".join(texts)))
        rows = []
        for name, definition in reversed(self._definitions.items()):
            head, _, body = definition.partition("=")
            if name in needed and body:
                needed |= set(re.findall(r"\w+", body)) - set(re.findall(r"\w+", head))
                rows.append((*self(head), _EQUALS, *(self._as_sum(head, body) or self(body))))
        return rows[::-1]

    def _as_sum(self, head: str, body: str) -> Row:
        """A recurrence that starts from 0 and adds a term at each step, as the sum that it is."""
        call, term = self._parsed(head), self._parsed(body)
        if call.op != "call" or call.head.kind != "recurrence":
            return ()
        (_, first, step), (k, *others) = term.args, call.args
        earlier = make("call", k - 1, *others, head=call.head)
        if first is not ZERO or step.op != "add" or step.args[0] is not earlier:
            return ()
        added, j = make("add", *step.args[1:]), fresh("j", term)
        if call.head in added.functions:
            return ()
        start = num(call.head.start + 1)
        return self._layout(body, False).summed(substitute(added, {k: j}), j, start, k)

    def _parsed(self, text: str) -> Term:
        # A bare name is a variable, though this claim has a function of that name: it may be a
        # definition's parameter, or a variable of a lemma that is cited.
        bare = set(re.findall(r"\b\w+\b(?!\s*\()", text))
        return syntax.parse(text, {n: f for n, f in self._scope.items() if n not in bare})

    def _layout(self, text: str, level: bool) -> Layout:
        # The parser keeps a decimal's value alone; its spelling is looked up again here.
        typed = re.findall(r"(?<![\w.])\d{1,40}\.\d{1,40}(?![\w.])", text)
        decimals = {num(Fraction(d)): d for d in typed if Fraction(d).denominator > 1}
        return Layout(self._plain, self._plain or level, decimals, tuple(self._scope))
