"""Sums, products and integrals in LaTeX: their ranges, and how far their terms reach."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from proofs_check.readers.latex.cleaning import upright
from proofs_check.readers.latex.letters import Letters, is_letter
from proofs_check.readers.latex.tokens import source_of
from proofs_check.readers.names import GREEK
from proofs_check.readers.pieces import SUM, Piece, Token, built, call, outermost

RANGES = {r"\sum": "sum", r"\prod": "product", r"\int": "integral"}
# A limit that need not be whole. Letters such as n and T must be declared integers.
_FRACTIONAL = re.compile(rf"[/.]|\w\(|\b([euvwxyz]|{'|'.join(GREEK)})\b")
_NO_RANGE = "its range is unknown; write it with both limits, as in _{k=1}^{n}"


def _whole(limit: Piece, *, upper: bool, strict: bool) -> Piece:
    """The last integer that an inequality allows."""
    if limit.text in ("inf", "-inf"):
        return limit
    if _FRACTIONAL.search(limit.text) and not limit.text.startswith(("floor", "ceil")):
        limit = call("floor" if upper != strict else "ceil", limit)
    return built(f"{limit.text} {'-' if upper else '+'} 1", SUM, limit) if strict else limit


class Ranges(Letters):
    def ranged(self) -> Piece:
        start, op = self.at, RANGES[self.take(*RANGES)]
        scripts: dict[str, Sequence[Token]] = {}
        while (mark := self.take("_", "^")) and mark not in scripts:
            scripts[mark] = self.script()
        if mark or "_" not in scripts:
            self.fail(_NO_RANGE, start)
        high = self._end(scripts["^"]) if "^" in scripts else None
        if op == "integral":
            return self._integral(scripts["_"], high, start)
        found = self.inner(scripts["_"])._range(high)
        if found is None:
            self.fail(_NO_RANGE, start)
        indices, low, high = found
        outer, self.bound = self.bound, self.bound | set(indices)
        factors = self._summand_factors()
        self.bound = outer
        body = self.multiplied(factors)
        dangling = (len(factors) > 1 and not factors[-1][1].names & set(indices)) or body.dangling
        if body.hidden and body.level <= SUM:
            self.two_readings(f"a {op} of ({body.text})", "of its first term, as printed", start)
        if dangling and op == "product":
            self.two_readings(f"a product of {body.text}", "of its first factors alone", start)
        if op == "product" and factors[-1][1].binds and len(factors) > 1:
            self.two_readings("one product within another", "two side by side", start)
        binds = body.binds | set(indices)
        for index in reversed(indices):
            body = call(op, Piece(index), low, high, replace(body, names=body.names - {index}))
        return replace(body, binds=binds, dangling=dangling)

    def _summand_factors(self) -> list[tuple[str, Piece]]:
        found: list[tuple[str, Piece]] = []

        def read() -> Piece:
            found.extend([("", self.sum_of_one())] if self.peek() == "-" else self.factors())
            return found[0][1]

        self.nested(read, in_bars=self._in_bars)
        return found

    def _end(self, tokens: Sequence[Token]) -> Piece:
        reader = self.inner(tokens)
        return reader.whole(reader.limit)

    def index(self) -> str:
        start, (letter, exponent) = self.at, self.decorated()
        name = self.name_of(letter)
        if exponent or name in ("e", "pi") or name in self.symbols.declared:
            self.fail(f"{name} has another meaning, and cannot be an index; rename it", start)
        return name

    def _range(self, high: Piece | None) -> tuple[list[str], Piece, Piece] | None:
        """Read `k=1` under a limit, or else `1 <= k <= n`, `k >= 1` or `k in [n]`."""
        signs = [word for _, word in outermost(self.tokens) if word in ("<", "<=")]
        if len(signs) == 2 and high is None:
            low, first = self.limit(), self.take("<", "<=")
            indices, second, high = self._indices(), self.take("<", "<="), self.limit()
            low = _whole(low, upper=False, strict=first == "<")
            high = _whole(high, upper=True, strict=second == "<")
            return (indices, low, high) if first and second and not self.peek() else None
        if not self.starts_letter():
            return None
        indices, sign = self._indices(), self.take("==", ">=", ">", "in")
        if not sign or (sign == "==") == (high is None):
            return None
        if sign != "in":
            low = self.whole(self.limit)
            low = low if sign == "==" else _whole(low, upper=False, strict=sign == ">")
            return indices, low, high or Piece("inf")
        if not self.take("["):
            return None
        high = self.expression()
        return (indices, Piece("1"), high) if self.take("]") and not self.peek() else None

    def _indices(self) -> list[str]:
        found = [self.index()]
        while self.take(","):
            found.append(self.index())
        return found

    def _integral(self, lower: Sequence[Token], high: Piece | None, start: int) -> Piece:
        if high is None and source_of(lower).replace(" ", "") in (r"\mathbb{R}", r"\mathbbR"):
            low, high = Piece("-inf"), Piece("inf")
        elif high is None:
            self.fail(_NO_RANGE.replace("k=1", "0"), start)
        else:
            low = self._end(lower)
        body, name = self._integrand(start)
        outer, self.bound = self.bound, self.bound | {name}
        value = self.value(body)
        self.bound = outer
        measure = name not in value.names and value.names and (name in GREEK or name[0].isupper())
        if measure or (self.peek() in ("(", "[") and self.takes_arguments()):
            self.two_readings(
                f"an integral over {name}", f"one against a measure {name}", start, "give a density"
            )
        return call("integral", Piece(name), low, high, replace(value, names=value.names - {name}))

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
