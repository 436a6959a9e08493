"""Comparisons as people write them: chains, `x, y > 0`, `x in (0, 1]` and `t = 1, ..., T`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from proofs_check.claims.printing import show
from proofs_check.kernel.terms import INF, TRUE, Term, make
from proofs_check.readers.typed.grammar import Grammar
from proofs_check.readers.typed.pieces import RELATIONS, Piece, joined, outermost
from proofs_check.readers.typed.written import chain, is_formula, is_whole, numeral

_Test = Callable[[Term], Term]
_ZERO, _ONE, _TWO = map(numeral, "012")
#: What each word says of a number, as in "n is a positive integer".
PROPERTIES: dict[str, _Test] = {
    "real": lambda x: TRUE,
    "integer": lambda x: make("integer", x),
    "whole": lambda x: make("integer", x),
    "even": lambda x: make("and", make("integer", x), make("integer", x / _TWO)),
    "odd": lambda x: make("and", make("integer", x), make("integer", (x - _ONE) / _TWO)),
    "positive": lambda x: make(">", x, _ZERO),
    "negative": lambda x: make("<", x, _ZERO),
    "nonnegative": lambda x: make(">=", x, _ZERO),
    "nonpositive": lambda x: make("<=", x, _ZERO),
    "nonzero": lambda x: make("!=", x, _ZERO),
}
#: Starts a token that lists such words.
IS = "is:"


@dataclass(frozen=True)
class _Comparison(Piece):
    sides: tuple[Piece, ...] = ()
    signs: tuple[str, ...] = ()


def between(low: Term, high: Term) -> _Test:
    """The integers from low to high."""
    return lambda x: make(
        "and", make("integer", x), make("<=", low, x), TRUE if high is INF else make("<=", x, high)
    )


class Conditions(Grammar):
    def number_set(self) -> str:
        """Take R, Z or N with its scripts, and give it as plain text, such as `R>0`."""
        raise NotImplementedError

    def statement(self) -> Piece:
        """Formulas that commas separate."""
        start, parts = self.at, [self.formula(lists=True)]
        while self.take(",", ";"):
            comma = self.at - 1
            self.take("and")
            parts.append(self.formula(lists=True))
            # A comma between two pairs of dollar signs is written with its space, and is no puzzle.
            if self.tokens[comma].written != ", " or not is_formula(parts[-1].term):
                self._check_comma(parts[-2], parts[-1], start)
                self.check_commas(comma, comma + 2, always=True)
        if len(parts) > 1 and any(part.term.op == "or" and not part.closed for part in parts):
            self.fail(
                "the comma could bind before or after `or`; write `and`, with brackets", start
            )
        return joined("and", parts)

    def _check_comma(self, a: Piece, b: Piece, start: int) -> None:
        if not is_formula(b.term) and not self.symbols.surveying:
            mend = "write numbers as 1000 or 0.5, and give each comparison in full"
            self.fail(f"{b} is compared with nothing; {mend}", start)
        if not isinstance(a, _Comparison) or not isinstance(b, _Comparison):
            return
        last, first = a.sides[-1], b.sides[0]
        names = last.is_name and first.is_name and last.term is not first.term
        if names and len(a.signs) == 1 and a.signs[0][0] == b.signs[0][0] != "=":
            both = f"limits on both {last} and {first}"
            self.two_readings(f"{a} and {b}", both, start, "give each on its own")

    def formula(self, *, lists: bool = False) -> Piece:
        alternatives = []
        while True:
            parts = [self._described(lists)]
            while self.take("and"):
                parts.append(self._described(lists))
            alternatives.append(joined("and", parts))
            if not self.take("or"):
                return joined("or", alternatives)

    def _properties(self) -> list[str]:
        said = self.peek().startswith(IS)
        self.at += said
        return self.tokens[self.at - 1].text.removeprefix(IS).split() if said else []

    def _described(self, lists: bool) -> Piece:
        """A comparison, or numbers with words such as `even` before or after them."""
        if self.take("not"):
            return Piece(make("not", self.nested(lambda: self._described(False)).term))
        start, words, subjects = self.at, self._properties(), [self.expression()]
        while lists and subjects[-1].is_name and self.take(","):
            subjects.append(self.expression())
        if len(subjects) > 1 and not subjects[-1].is_name:
            self.fail("only single variables can share a comparison; write each in full", start)
        said = self._comparison(subjects, lists, start)
        words += self._properties()
        if not words:
            return said or (self.unexpected("a comparison") if subjects[1:] else subjects[0])
        if isinstance(said, _Comparison) and not subjects[1:]:
            subjects = [side for side in said.sides if side.term.free]
            if len(subjects) != 1:
                self.fail("it is unclear which number the words describe; say each apart", start)
        tests = [PROPERTIES[word](x.term) for x in subjects for word in words]
        return Piece(make("and", *tests, said.term if said else TRUE))

    def _comparison(self, subjects: list[Piece], lists: bool, start: int) -> Piece | None:
        if self.take("in"):
            return Piece(make("and", *map(self._members(), (x.term for x in subjects))))
        if lists and self.peek() == "==" and self._is_a_run():
            self.at += 1
            return Piece(make("and", *map(self._listed(), (x.term for x in subjects))))
        signs, sides = [], []
        while sign := self.take(*RELATIONS):
            signs.append(sign.replace(":=", "=="))
            here = self.at
            sides.append(self.expression())
            inside = {word for _, word in outermost(self.tokens[here : self.at])}
            if inside & {"∧", "∨"} and self.peek() in RELATIONS:
                self.two_readings("two statements", f"a chain through {sides[-1]}", start)
        if not signs:
            return None
        chains = (chain([side.term for side in (x, *sides)], signs) for x in subjects)
        return _Comparison(make("and", *chains), sides=(subjects[0], *sides), signs=tuple(signs))

    def _is_a_run(self) -> bool:
        """As in k = 1, ..., n and k = 1, 2, 3; but 1,5 could have a decimal comma."""
        words = [word for _, word in outermost(self.tokens[self.at + 1 :])]
        for word in words:
            if word in ("...", "in", *RELATIONS):
                return word == "..."
        spaced = "," in words and self.tokens[-1].spaced
        return all(word.isdigit() or word == "," for word in words) and (
            words.count(",") > 1 or bool(spaced)
        )

    def _listed(self) -> _Test:
        items, last = self.enumeration()
        if last is None:
            return lambda x: make("or", *(make("==", x, item) for item in items))
        return between(items[0], last)

    def enumeration(self) -> tuple[list[Term], Term | None]:
        """`1, 2, 3`, `1, ..., T` or `0, 1, ...`: the items before any dots, and the one after."""
        start, items = self.at, [self.expression().term]
        while self.take(",") and self.peek() != "...":
            items.append(self.expression().term)
        if not self.take("..."):
            self.check_commas(start, self.at)
            return items, None
        self.take(",")
        last = self.expression().term if self.starts_factor() else INF
        first = int(items[0].head) if is_whole(items[0]) and len(items[0].head) < 9 else None
        if first is None or items != [numeral(first + step) for step in range(len(items))]:
            self.fail(
                "the dots could stand for several runs; give the limits as a <= k <= b", start
            )
        return items, last

    def _members(self) -> _Test:
        start = self.at
        if self.take(r"\{"):
            test = self._listed()
            self.expect(r"\}")
            return test
        if self.peek() in ("(", "["):
            return self.interval()
        kind = self.number_set()
        doubtful = kind in ("N", "R+", "Z+")
        sign = {"": "", "0": ">=", ">=0": ">=", ">0": ">", "++": ">"}.get(kind[1:])
        sign = ">=" if doubtful else ">" if kind in ("N*", "N+", "N>=1", "Z>=1") else sign
        if not kind or sign is None:
            self.fail("this set is unknown; give an interval, or comparisons", start)

        def number(x: Term) -> Term:
            if doubtful and self.symbols.surveying:
                return TRUE
            if doubtful and x.head not in self.symbols.limited:
                mend = f"add the hypothesis {show(x)} > 0 or {show(x)} >= 0"
                self.two_readings("a set with 0", "one without", start, mend)
            whole = TRUE if kind[0] == "R" else make("integer", x)
            return make("and", whole, make(sign, x, _ZERO) if sign else TRUE)

        return number

    def limit(self) -> Piece:
        """An end of a range, which may be infinite."""
        signed = self.peek() in ("+", "-")
        if self.peek(signed) in ("∞", "inf") and "inf" not in self.symbols.declared:
            sign = self.take("+", "-")
            self.at += 1
            return Piece(-INF if sign == "-" else INF)
        return self.nested(self.expression)

    def interval(self) -> _Test:
        opener, low = self.take("(", "["), self.limit().term
        if opener == "[" and self.take("]"):
            return between(_ONE, low)
        if opener == "[" and self.take(":"):
            high = self.limit().term
            self.expect("]")
            return between(low, high)
        if not self.take(";"):
            self.expect(",")
        high, closer = self.limit().term, self.take(")", "]") or self.unexpected(") or ]")
        below, above = [low] * (low is not -INF), [high] * (high is not INF)
        signs = ["<" if opener == "(" else "<="] * len(below)
        signs += ["<" if closer == ")" else "<="] * len(above)
        return lambda x: chain([*below, x, *above], signs) if signs else TRUE
