"""Sums, products and integrals in LaTeX: their ranges, and how far their terms reach."""

from __future__ import annotations

from collections.abc import Sequence

from proofs_check.kernel.terms import INF, Term, make, var
from proofs_check.readers.latex.choices import Choices
from proofs_check.readers.latex.cleaning import upright
from proofs_check.readers.latex.scopes import NO_RANGE
from proofs_check.readers.latex.tokens import source_of
from proofs_check.readers.latex.usage import is_letter
from proofs_check.readers.typed.names import GREEK
from proofs_check.readers.typed.pieces import Piece, Token, outermost
from proofs_check.readers.typed.written import numeral

RANGES = {r"\sum": "sum", r"\prod": "product", r"\int": "integral"}


class Ranges(Choices):
    def ranged(self) -> Piece:
        start, op = self.at, RANGES[self.take(*RANGES)]
        lower, upper = self.limits(start)
        if op == "integral":
            return self._integral(lower, self.end(upper) if upper else None, start)
        scope = self.scope(lower, upper) or self.fail(NO_RANGE, start)
        indices = scope.indices
        with self.binding(indices):
            condition = self.condition(scope.condition) if scope.condition else None
            factors = self.summand_factors()
        body = self.multiplied(factors)
        dangling = (len(factors) > 1 and not factors[-1][1].letters & indices) or body.dangling
        if body.hidden and body.is_sum:
            self.two_readings(f"a {op} of ({body})", "of its first term, as printed", start)
        if dangling and op == "product":
            self.two_readings(f"a product of {body}", "of its first factors alone", start)
        if op == "product" and factors[-1][1].binds and len(factors) > 1:
            self.two_readings("one product within another", "two side by side", start)
        term = body.term
        if condition is not None:
            term = self.choice(condition, term, numeral(0 if op == "sum" else 1), start)
        for index, low, high in reversed(scope.runs):
            term = make(op, var(index), low, high, term)
        return Piece(term, binds=body.binds | indices, dangling=dangling)

    def summand_factors(self) -> list[tuple[str, Piece]]:
        found: list[tuple[str, Piece]] = []

        def read() -> Piece:
            found.extend([("", self.sum_of_one())] if self.peek() == "-" else self.factors())
            return found[0][1]

        self.nested(read, in_bars=self._in_bars)
        return found

    def _integral(self, lower: Sequence[Token], high: Term | None, start: int) -> Piece:
        if high is None and source_of(lower).replace(" ", "") in (r"\mathbb{R}", r"\mathbbR"):
            low, high = -INF, INF
        elif high is None:
            self.fail("its range is unknown; write it with both limits, as in _{0}^{1}", start)
        else:
            low = self.end(lower)
        body, name = self._integrand(start)
        with self.binding([name]):
            value = self.value(body[:-1] if body[1:] and body[-1].text == "*" else body)
        self.symbols.differentials.add(name)
        measure = (
            name not in value.letters and value.letters and (name in GREEK or name[0].isupper())
        )
        if measure or (self.peek() in ("(", "[") and self.takes_arguments()):
            self.two_readings(
                f"an integral over {name}", f"one against a measure {name}", start, "give a density"
            )
        return Piece(make("integral", var(name), low, high, value.term))

    def _integrand(self, start: int) -> tuple[Sequence[Token], str]:
        """Take the tokens up to the differential, and give them with its variable."""
        first, rest = self.at, self.tokens[self.at :]
        outer = outermost(rest)
        found = [at for at, _ in outer if self._is_differential(rest[at : at + 3])]
        found = [at for at in found if rest[at].text != "d"] or found
        signs = [at for at, word in outer if word == r"\int"]
        if len(found) > len(signs) + 1:
            self.two_readings("a differential", "a factor d", start, "write \\mathrm{d}x")
        for count, position in enumerate(found):
            if count == sum(at < position for at in signs):
                self.at = first + position + 1
                name = self.index()
                if not position and self.starts_factor():
                    self.fail("the differential must follow the integrand", start)
                return rest[:position] or [rest[0].saying("1")], name
        if self.take(r"\frac"):  # as in \frac{dx}{x}
            above, below = self.group(), self.group()
            if self._is_differential(above[-2:]) and not self.starts_factor():
                one, left, right = (rest[0].saying(word) for word in "1{}")
                body = [rest[0], left, *(above[:-2] or [one]), right, left, *below, right]
                return body, self.inner(above[-1:]).index()
        self.fail("it has no differential such as dx", start)

    @staticmethod
    def _is_differential(tokens: Sequence[Token]) -> bool:
        d, letter, after, *_ = [token.text for token in tokens[:3]] + ["", "", ""]
        if upright(d) == "d":
            return is_letter(letter)
        ends = not (is_letter(after) and after != "d") and after not in ("^", "(", "/")
        return d == "d" and is_letter(letter) and letter != "d" and ends
