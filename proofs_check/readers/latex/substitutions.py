"""Terms that put values in the place of a letter: a finite maximum, and [F(x)] from a to b."""

from __future__ import annotations

import re
from dataclasses import replace

from proofs_check.readers.latex.ranges import Ranges
from proofs_check.readers.latex.scopes import NO_RANGE, Scope
from proofs_check.readers.typed.conditions import between, compared
from proofs_check.readers.typed.pieces import (
    ATOM,
    PRODUCT,
    SUM,
    Piece,
    built,
    call,
    joined,
    outermost,
)

EXTREMA = {r"\max": "max", r"\sup": "max", r"\min": "min", r"\inf": "min"}
COUNTERS = (*"ijklmnst", r"\ell")
_ENDLESS = (
    "a supremum over infinitely many points is read only as a whole side that is bounded from "
    "above, as in \\sup_{x > 0} f \\le B (an infimum, from below). Any other use says that some "
    "point exists, which the language cannot; name that point, or trust this link"
)


class Substitutions(Ranges):
    def _put(self, body: Piece, name: str, value: Piece, start: int) -> Piece:
        if set(re.findall(r"(?:sum|product|integral)\((\w+),", body.text)) & value.names:
            self.fail(f"{value.text} holds the index of an inner sum; rename that", start)
        self.symbols.replaced.add(name)
        text = re.sub(rf"\b{name}\b(?!\()", lambda _: value.within(ATOM), body.text)
        self.check_size(len(text), start)
        return Piece(text, body.level, (body.names - {name}) | value.names)

    def evaluated(self, body: Piece, start: int) -> Piece:
        """F(b) - F(a), where the scripts that come next are a and b."""
        lower, upper = self.limits(start)
        if self.symbols.surveying:
            return body
        words = set(re.findall(r"\w+", body.text))
        name = " ".join(words & self.symbols.differentials)
        if [token.text for token in lower[1:2]] == ["=="]:
            name, lower = self.inner(lower[:1]).index(), lower[2:]
            upper = upper[2:] if [token.text for token in upper[1:2]] == ["=="] else upper
        if not upper or name not in words or any(name in w.split("_") for w in words - {name}):
            self.fail("it is unclear what takes these values; write [F(x)]_{x=a}^{b}", start)
        last, first = (self._put(body, name, self.value(end), start) for end in (upper, lower))
        text = f"{last.within(SUM)} - {first.within(PRODUCT)}"
        return replace(built(text, SUM, last, first), closed=True)

    def extremum(self) -> Piece:
        start, op = self.at, EXTREMA[self.take(*EXTREMA)]
        lower, upper = self.limits(start)
        if not upper and (listed := self.inner(lower)._values()):
            index, values = listed
            body = self._body(op, {index}, start)
            self.check_size(len(values) * len(body.text), start)
            found = [self._put(body, index, value, start) for value in values]
            return replace(call(op, *found) if found[1:] else found[0], binds=frozenset({index}))
        words = [word for _, word in outermost(lower)]
        endless = words[-2:] in (["(", ")"], ["(", "]"], ["[", ")"]) or {">", ">="} & {*words[:2]}
        scope = None if endless else self.scope(lower, upper)
        if scope is None or any("inf" in (low.text, high.text) for _, low, high in scope.runs):
            self.fail(
                NO_RANGE if len(lower) == 1 and lower[0].text in COUNTERS else _ENDLESS, start
            )
        body = self._body(op, scope.indices, start)
        if not upper and {"<", "<="} & set(words) and not {"in", "=="} & set(words):
            if any(i not in COUNTERS and f"\\{i}" not in COUNTERS for i in scope.indices):
                self.fail(_ENDLESS, start)
            if not all(self._is_a_subscript(i, body) for i in scope.indices):
                self.two_readings("over integers", "over reals", start, "write k \\in [n]")
        return self._attained(op, scope, body, start)

    def _is_a_subscript(self, index: str, body: Piece) -> bool:
        heads = re.findall(rf"(\w+)\([^()]*\b{index}\b", body.text)
        return any(
            head.rstrip("_") in (*self.symbols.sequences, *self.symbols.declared) for head in heads
        )

    def _values(self) -> tuple[str, list[Piece]] | None:
        """Read `i = 1, 2` or `x in {a, b}`."""
        words = [token.text for token in self.tokens]
        braced = words[1:3] == ["in", r"\{"] and words[-1] == r"\}"
        if "..." in words or not (braced or words[1:2] == ["=="]):
            return None
        index, reader = self.index(), self.inner(self.tokens[3:-1] if braced else self.tokens[2:])
        values, _ = reader.enumeration()
        return None if reader.peek() else (index, values)

    def _body(self, op: str, indices: set[str], start: int) -> Piece:
        outer, self.bound = self.bound, self.bound | indices
        after = [word for _, word in outermost(self.tokens[self.at :])[2:3]]
        if self.peek() == r"\{" and after == ["^"]:
            self.two_readings(f"a power of the {op}", "of each term", start)
        if self.peek() == r"\{" and after in ([], ["+"], ["-"]):
            factors = [("", piece) for piece in self.arguments(self.expression)]
            body = call(op, *(piece for _, piece in factors)) if factors[1:] else factors[0][1]
        else:
            factors = self.summand_factors()
            body = self.multiplied(factors)
            last = factors[-1][1]
            outside = factors[1:] and not last.names & indices and not last.text.isdigit()
            if body.dangling or outside:
                self.two_readings(f"a {op} of {body.text}", "of its first factors alone", start)
        self.bound = outer
        if body.hidden and body.level <= SUM:
            self.two_readings(f"a {op} of ({body.text})", "of its first term, as printed", start)
        if not indices <= set(re.findall(r"\w+", body.text)):
            self.fail(f"{body.text} does not show its index; add brackets, or a subscript", start)
        return body

    def _attained(self, op: str, scope: Scope, body: Piece, start: int) -> Piece:
        """The term at a new variable, which a hypothesis makes the best index."""
        symbols, indices = self.symbols, sorted(scope.indices)
        outer, self.bound = self.bound, self.bound | scope.indices
        tests = [between(low, high)(Piece(index)) for index, low, high in scope.runs]
        tests += [self.condition(scope.condition)] if scope.condition else []
        self.bound = outer
        allowed = joined("and", tests)
        names = body.names | allowed.names
        if outer and (names & (outer - scope.indices) or names & symbols.declared.keys()):
            self.fail(
                f"this {op} changes with an outer index, which the language cannot say", start
            )
        if symbols.surveying:
            symbols.replaced |= scope.indices
            return body
        if symbols.attained is None:
            self.fail(
                f"a {op} over a range is read only in the marked formula itself; list its terms",
                start,
            )
        key = (op, allowed.text, body.text)
        known = [*(other for other in symbols.attained if other[0] == op), key]
        count = known.index(key)
        best, chosen = body, allowed
        for index in indices:
            text = f"{index}_arg{op}" + f"_{count + 1}" * bool(count)
            name = Piece(text, ATOM, frozenset({text}))
            best, chosen = (self._put(piece, index, name, start) for piece in (best, chosen))
        bound = call("implies", allowed, compared(body, "<=" if op == "max" else ">=", best))
        for index in reversed(indices):
            bound = call("forall", Piece(index), bound)
        symbols.attained[key] = name.text, f"{chosen.text} and {bound.text}"
        return replace(best, binds=frozenset(indices), closed=True)
