"""The other terms that bind a variable: maxima, suprema, and [F(x)] from a to b."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from proofs_check.kernel.terms import INF, TRUE, Term, conjuncts, make, substitute, var
from proofs_check.readers.latex.ranges import Ranges
from proofs_check.readers.latex.scopes import NO_RANGE, SUCH_THAT, Scope
from proofs_check.readers.latex.segments import letters_in, sides_of
from proofs_check.readers.latex.usage import mentioned, subscript_letters
from proofs_check.readers.typed.conditions import between
from proofs_check.readers.typed.pieces import COUNTERS, Piece, Token, call, outermost
from proofs_check.readers.typed.written import ENDLESS, is_whole, names_of, value_of

EXTREMA = {r"\max": "max", r"\sup": "max", r"\min": "min", r"\inf": "min"}


class Over(NamedTuple):
    """The head of sup(forall(x, on(range, body))), or of such an `infimum`."""

    command: str
    has_range: bool
    #: Its range is a set, such as an interval.
    in_a_set: bool
    #: No bracket shows whether it takes in the later terms of a sum.
    loose: bool


def is_short(low: Term, high: Term) -> bool:
    """Whether the range is too short for anyone to count through it, as from 0 to 1."""
    ends = value_of(low), value_of(high)
    return ends[0] is not None and ends[1] is not None and bool(ends[1] - ends[0] <= 1)


class Extrema(Ranges):
    def _put(self, body: Term, values: dict[Term, Term]) -> Term:
        self.symbols.replaced += [(x, body) for x in values]
        return substitute(body, values)

    def evaluated(self, body: Piece, start: int) -> Piece:
        """F(b) - F(a), where the scripts that come next are a and b."""
        lower, upper = self.limits(start)
        if self.symbols.surveying:
            return body
        names = {x.head for x in body.term.free}
        name = " ".join(names & self.symbols.differentials)
        if [token.text for token in lower[1:2]] == ["=="]:
            name, lower = self.inner(lower[:1]).index(), lower[2:]
            upper = upper[2:] if [token.text for token in upper[1:2]] == ["=="] else upper
        if not upper or name not in names or any(name in w.split("_") for w in names - {name}):
            self.fail("it is unclear what takes these values; write [F(x)]_{x=a}^{b}", start)
        last, first = (self._put(body.term, {var(name): self.end(t)}) for t in (upper, lower))
        return Piece(make("add", *(last.args if last.op == "add" else [last]), -first), closed=True)

    def extremum(self) -> Piece:
        start, command = self.at, self.take(*EXTREMA)
        op, (lower, upper) = EXTREMA[command], self.limits(start)
        if not upper and (listed := self.inner(lower)._values()):
            index, values = listed
            body = self._body(op, {index}, start)
            found = [self._put(body, {var(index): value}) for value in values]
            return Piece(make(op, *found) if found[1:] else found[0], binds=frozenset({index}))
        scope = self._counted(lower, upper)
        if scope is not None:
            return self._attained(op, scope, self._body(op, scope.indices, start), start)
        if upper:
            self.fail(ENDLESS, start)
        return self._endless(command, lower, start)

    def _counted(self, lower: Sequence[Token], upper: Sequence[Token]) -> Scope | None:
        """The range, if it plainly holds finitely many integers."""
        words = [word for _, word in outermost(lower)]
        if words[-2:] in (["(", ")"], ["(", "]"], ["[", ")"]) or {">", ">="} & {*words[:2]}:
            return None
        scope = self.scope(lower, upper)
        if scope is None or any({low, high} & {INF, -INF} for _, low, high in scope.runs):
            return None
        if upper or not {"<", "<="} & set(words) or {"in", "=="} & set(words):
            return scope
        rest = self.tokens[self.at :]
        called = any(map(self.symbols.declared.get, mentioned(rest)))
        indices = subscript_letters(rest) | (set("ijklmn") if called else set())
        short = any(is_short(low, high) and value_of(low) == 0 for _, low, high in scope.runs)
        return scope if scope.indices <= indices & {*COUNTERS} and not short else None

    def _endless(self, command: str, lower: Sequence[Token], start: int) -> Piece:
        """A supremum that takes in all that follows. suprema.py says when it can be checked."""
        outer = outermost(lower)
        cut = next((at for at, word in outer if word in (*SUCH_THAT, "in")), len(lower))
        sides = sides_of(lower[:cut])[0]
        if len(sides) == 2 and letters_in(sides[1]):
            self.fail("it is unclear which letter runs; give both of its limits", start)
        reader = self.inner(sides[len(sides) == 3])
        names = reader.index_list()
        if reader.peek() or len(sides) > 3:
            self.fail(ENDLESS, start)
        colon = next((at for at, word in outer if word in SUCH_THAT), len(lower))
        heading, rest = lower[:colon], lower[colon + 1 :]
        in_a_set = any(token.text == "in" for token in heading)
        limits = [heading] * (in_a_set or len(sides) > 1) + [rest] * bool(rest)
        subscripts = subscript_letters(self.tokens[self.at :])
        with self.binding(names):
            tests = conjuncts(make("and", *map(self.condition, limits)))
            body = self.nested(self.expression, in_bars=self._in_bars)
        term = body.term
        for name in reversed(names):
            if not limits and name in COUNTERS and name in subscripts:
                self.fail(NO_RANGE, start)
            own = [test for test in tests if var(name) in test.free or name == names[0]]
            tests = tuple(test for test in tests if test not in own)
            bound = make("forall", var(name), make("on", make("and", *own), term))
            head = Over(command, bool(limits), in_a_set, term.op == "add" and not body.closed)
            term = make("sup" if EXTREMA[command] == "max" else "infimum", bound, head=head)
        return Piece(term)

    def _values(self) -> tuple[str, list[Term]] | None:
        """Read `i = 1, 2` or `x in {a, b}`."""
        words = [token.text for token in self.tokens]
        braced = words[1:3] == ["in", r"\{"] and words[-1] == r"\}"
        if "..." in words or not (braced or words[1:2] == ["=="]):
            return None
        index, reader = self.index(), self.inner(self.tokens[3:-1] if braced else self.tokens[2:])
        values, _ = reader.enumeration()
        return None if reader.peek() else (index, values)

    def _body(self, op: str, indices: set[str], start: int) -> Term:
        after = [word for _, word in outermost(self.tokens[self.at :])[2:3]]
        if self.peek() == r"\{" and after == ["^"]:
            self.two_readings(f"a power of the {op}", "of each term", start)
        with self.binding(indices):
            if self.peek() == r"\{" and after in ([], ["+"], ["-"]):
                terms = self.arguments(self.expression)
                body = call(op, *terms) if terms[1:] else terms[0]
            else:
                factors = self.summand_factors()
                body, last = self.multiplied(factors), factors[-1][1]
                outside = factors[1:] and not last.letters & indices and not is_whole(last.term)
                if body.dangling or outside:
                    self.two_readings(f"a {op} of {body}", "of its first factors alone", start)
        if body.hidden and body.is_sum:
            self.two_readings(f"a {op} of ({body})", "of its first term, as printed", start)
        if not indices <= names_of(body.term):
            self.fail(f"{body} does not show its index; add brackets, or a subscript", start)
        return body.term

    def _attained(self, op: str, scope: Scope, body: Term, start: int) -> Piece:
        """The term at new variables, which a hypothesis makes the best indices."""
        symbols, indices = self.symbols, [var(index) for index in sorted(scope.indices)]
        with self.binding(scope.indices):
            condition = self.condition(scope.condition) if scope.condition else TRUE
        allowed = make("and", *(between(a, b)(var(i)) for i, a, b in scope.runs), condition)
        names = Piece(make("implies", allowed, body)).letters
        if self.bound and names & (self.bound - scope.indices | symbols.declared.keys()):
            self.fail(
                f"this {op} changes with an outer index, which the language cannot say", start
            )
        if symbols.surveying:
            return Piece(body)
        if symbols.attained is None:
            self.fail(
                f"a {op} over a range is read only in the marked formula itself; list its terms",
                start,
            )
        key = make(op, allowed, body)
        if key not in symbols.attained:
            count = 1 + sum(other.op == op for other in symbols.attained)
            suffix = f"_arg{op}" + f"_{count}" * (count > 1)
            best = {index: var(index.head + suffix) for index in indices}
            if any(x.head in symbols.numbers for x in best.values()):
                self.fail(f"the names that end in {suffix} are kept for this {op}; rename", start)
            sign = "<=" if op == "max" else ">="
            bound = make("implies", allowed, make(sign, body, substitute(body, best)))
            for index in reversed(indices):
                bound = make("forall", index, bound)
            symbols.attained[key] = best, make("and", self._put(allowed, best), bound)
        best = symbols.attained[key][0]
        return Piece(self._put(body, best), binds=frozenset(scope.indices), closed=True)
