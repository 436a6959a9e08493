"""Comparisons as people write them: chains, `x, y > 0`, `x in (0, 1]` and `t = 1, ..., T`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from proofs_check.readers.typed.grammar import Grammar
from proofs_check.readers.typed.pieces import (
    AND,
    ATOM,
    COMPARISON,
    RELATIONS,
    SUM,
    Piece,
    built,
    call,
    joined,
    outermost,
)

_Test = Callable[[Piece], Piece]
TRUE = Piece("true")


@dataclass(frozen=True)
class _Comparison(Piece):
    first: Piece = TRUE
    signs: tuple[str, ...] = ()
    last: Piece = TRUE


def compared(left: Piece, sign: str, right: Piece) -> Piece:
    text = f"{left.within(SUM)} {sign.replace(':=', '==')} {right.within(SUM)}"
    return built(text, COMPARISON, left, right)


def between(low: Piece, high: Piece) -> _Test:
    """The integers from low to high."""

    def test(x: Piece) -> Piece:
        limits = [compared(low, "<=", x)] + [compared(x, "<=", high)] * (high.text != "∞")
        return joined("and", [call("integer", x), *limits])

    return test


class Conditions(Grammar):
    def number_set(self) -> str:
        """Take R, Z or N with its scripts, and give it as plain text, such as `R>0`."""
        raise NotImplementedError

    def statement(self) -> Piece:
        """Formulas that commas separate."""
        start, parts = self.at, [self.formula(lists=True)]
        while self.take(",", ";"):
            self.take("and")
            parts.append(self.formula(lists=True))
            self._check_comma(parts[-2], parts[-1], start)
        if len(parts) > 1 and any(part.level < AND for part in parts):
            self.fail(
                "the comma could bind before or after `or`; write `and`, with brackets", start
            )
        return joined("and", parts)

    def _check_comma(self, a: Piece, b: Piece, start: int) -> None:
        if (
            b.level > COMPARISON
            and not self.symbols.surveying
            and not b.text.startswith(("true", "integer(", "forall(", "("))
        ):
            mend = "write numbers as 1000 or 0.5, and give each comparison in full"
            self.fail(f"{b.text} is compared with nothing; {mend}", start)
        if not isinstance(a, _Comparison) or not isinstance(b, _Comparison):
            return
        names = a.last.is_name and b.first.is_name and a.last.text != b.first.text
        if names and len(a.signs) == 1 and a.signs[0][0] == b.signs[0][0] != "=":
            both = f"limits on both {a.last.text} and {b.first.text}"
            self.two_readings(f"{a.text} and {b.text}", both, start, "give each on its own")

    def formula(self, *, lists: bool = False) -> Piece:
        alternatives = []
        while True:
            parts = [self._comparison(lists)]
            while self.take("and"):
                parts.append(self._comparison(lists))
            alternatives.append(joined("and", parts))
            if not self.take("or"):
                return joined("or", alternatives)

    def _comparison(self, lists: bool) -> Piece:
        if self.take("not"):
            denied = self.nested(lambda: self._comparison(False))
            return built(f"not {denied.within(COMPARISON)}", COMPARISON, denied)
        start, subjects = self.at, [self.expression()]
        while lists and subjects[-1].is_name and self.take(","):
            subjects.append(self.expression())
        if self.take("in"):
            return joined("and", list(map(self._members(), subjects)))
        if lists and self.peek() == "==" and self._is_a_run():
            self.at += 1
            return joined("and", list(map(self._listed(), subjects)))
        signs, sides = [], []
        while sign := self.take(*RELATIONS):
            signs.append(sign.replace(":=", "=="))
            here = self.at
            sides.append(self.expression())
            inside = {word for _, word in outermost(self.tokens[here : self.at])}
            if inside & {"∧", "∨"} and self.peek() in RELATIONS:
                self.two_readings("two statements", f"a chain through {sides[-1].text}", start)
        if not signs:
            return subjects[0] if len(subjects) == 1 else self.unexpected("a comparison")
        rest = "".join(f" {s} {side.within(SUM)}" for s, side in zip(signs, sides, strict=True))
        chains = [built(x.within(SUM) + rest, COMPARISON, x, *sides) for x in subjects]
        if len(subjects) > 1 and not subjects[-1].is_name:
            self.fail("only single variables can share a comparison; write each in full", start)
        whole = joined("and", chains)
        return _Comparison(**vars(whole), first=subjects[0], signs=tuple(signs), last=sides[-1])

    def _is_a_run(self) -> bool:
        for _, word in outermost(self.tokens[self.at + 1 :]):
            if word in ("...", "in", *RELATIONS):
                return word == "..."
        return False

    def _listed(self) -> _Test:
        items, last = self.enumeration()
        if last is None:
            return lambda x: joined("or", [compared(x, "==", item) for item in items])
        return between(items[0], last)

    def enumeration(self) -> tuple[list[Piece], Piece | None]:
        """`1, 2, 3`, `1, ..., T` or `0, 1, ...`: the items before any dots, and the one after."""
        start, items = self.at, [self.expression()]
        while self.take(",") and self.peek() != "...":
            items.append(self.expression())
        if not self.take("..."):
            return items, None
        self.take(",")
        last = self.expression() if self.starts_factor() else Piece("∞")
        texts = [item.text for item in items]
        first = int(texts[0]) if texts[0].isdecimal() and len(texts[0]) < 9 else None
        if first is None or texts != [str(first + step) for step in range(len(texts))]:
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
            return self._interval()
        kind = self.number_set()
        doubtful = kind in ("N", "R+", "Z+")
        whole = kind[:1] in ("N", "Z")
        sign = {"": "", "0": ">=", ">=0": ">=", ">0": ">", "++": ">"}.get(kind[1:])
        sign = ">=" if doubtful else ">" if kind in ("N*", "N+", "N>=1", "Z>=1") else sign
        if not kind or sign is None:
            self.fail("this set is unknown; give an interval, or comparisons", start)

        def number(x: Piece) -> Piece:
            if doubtful and self.symbols.surveying:
                return x
            if doubtful and x.text not in self.symbols.limited:
                mend = f"add the hypothesis {x.text} > 0 or {x.text} >= 0"
                self.two_readings("a set with 0", "one without", start, mend)
            parts = [call("integer", x)] * whole + [compared(x, sign, Piece("0"))] * bool(sign)
            return joined("and", parts or [TRUE])

        return number

    def limit(self) -> Piece:
        """An end of a range, which may be infinite."""
        signed = self.peek() in ("+", "-")
        if self.peek(signed) in ("∞", "inf") and "inf" not in self.symbols.declared:
            sign = self.take("+", "-")
            self.at += 1
            return Piece("-inf" if sign == "-" else "inf", ATOM)
        return self.nested(self.expression)

    def _interval(self) -> _Test:
        opener, low = self.take("(", "["), self.limit()
        if opener == "[" and self.take("]"):
            return between(Piece("1"), low)
        if opener == "[" and self.take(":"):
            high = self.limit()
            self.expect("]")
            return between(low, high)
        self.expect(",")
        high, closer = self.limit(), self.take(")", "]") or self.unexpected(") or ]")
        below = "" if low.text == "-inf" else f"{low.text} {'<' if opener == '(' else '<='} "
        above = "" if high.text == "inf" else f" {'<' if closer == ')' else '<='} {high.text}"
        if not below and not above:
            return lambda x: TRUE
        return lambda x: built(below + x.text + above, COMPARISON, low, x, high)
