"""Arithmetic as mathematicians write it, for typed text and LaTeX alike.

A subclass reads single factors. Where two readings are in use, both are shown and neither is taken.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NoReturn

from proofs_check.kernel.syntax import BUILT_IN, MAX_NESTING, NAMED
from proofs_check.readers.typed.pieces import (
    ATOM,
    POWER,
    PRODUCT,
    RELATIONS,
    SUM,
    Piece,
    Symbols,
    Token,
    Unreadable,
    built,
    call,
    outermost,
)

FUNCTIONS = frozenset({*BUILT_IN, *NAMED, "ln"} - {"if", "integer", "implies", "forall"})
#: The functions whose argument may go without brackets.
BRACKETLESS = ("log", "ln", "log2", "log10", "blog", "exp", "sqrt", "sinh", "cosh", "tanh")
BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), r"\lvert": (r"\rvert", "abs")}
#: What may part the arguments of a function, beside a comma.
SEPARATORS = (";", r"\|")
_LATTICE = {"∧": "min", "∨": "max"}


class Grammar:
    TIMES = "*"

    def __init__(self, tokens: Sequence[Token], symbols: Symbols) -> None:
        self.tokens, self.symbols, self.at = tokens, symbols, 0
        self.bound: frozenset[str] = frozenset()
        self.room = MAX_NESTING
        self._in_bars = self._factor_after_bar = False
        #: Factors that were looked at before their turn, with their ends, lest time double.
        self._read_ahead: dict[int, tuple[Piece, int]] = {}

    def factor(self) -> Piece:
        raise NotImplementedError

    def starts_factor(self) -> bool:
        raise NotImplementedError

    def is_operation(self, word: str) -> bool:
        """Whether the token is a function or a fraction, and not a letter or a digit."""
        raise NotImplementedError

    def refusal(self, problem: str, start: int) -> Unreadable:
        raise NotImplementedError

    def fail(self, problem: str, start: int | None = None) -> NoReturn:
        raise self.refusal(problem, self.at if start is None else start)

    def two_readings(self, one: str, other: str, start: int, mend: str = "") -> NoReturn:
        self.fail(f"it could be {one} or {other}; {mend or 'add brackets'}", start)

    def peek(self, ahead: int = 0) -> str:
        position = self.at + ahead
        return self.tokens[position].text if position < len(self.tokens) else ""

    def take(self, *words: str) -> str:
        word = self.peek()
        self.at += word in words
        return word if word in words else ""

    def expect(self, word: str) -> None:
        if not self.take(word):
            self.unexpected(word)

    def unexpected(self, wanted: str) -> NoReturn:
        found = f"found {self.peek()[:20]}" if self.peek() else "the formula ends"
        self.fail(f"expected {wanted}, but {found}")

    def whole(self, read: Callable[[], Piece]) -> Piece:
        piece = read()
        return self.unexpected("an operator") if self.peek() else piece

    def nested(self, read: Callable[[], Piece], *, in_bars: bool = False) -> Piece:
        self.room -= 1
        if self.room < 0:
            self.fail(f"it is nested too deeply; the limit is {MAX_NESTING} levels")
        outer, self._in_bars = self._in_bars, in_bars
        piece = read()
        self.room, self._in_bars = self.room + 1, outer
        return piece

    def expression(self) -> Piece:
        start, parts = self.at, [self.sum()]
        sign = self.peek()
        if sign not in _LATTICE:
            return parts[0]
        while self.take(sign):
            parts.append(self.sum())
        whole = call(_LATTICE[sign], *parts)
        loose = any(p.level <= SUM and not p.closed for p in parts) or any(
            p.binds for p in parts[:-1]
        )
        if loose or self.peek() in _LATTICE:
            self.two_readings(whole.text, f"a {_LATTICE[sign]} of the nearest terms alone", start)
        return whole

    def sum(self) -> Piece:
        start, sign = self.at, self.take("+", "-")
        first = last = self._summand(sign)
        if not sign and self.peek() not in ("+", "-"):
            return first
        text = f"-{first.within(PRODUCT)}" if sign == "-" else first.within(SUM + first.closed)
        parts, binds = [first], first.binds
        while sign := self.take("+", "-"):
            last = self._summand(sign)
            if (last.names & binds) - self.bound:
                one = f"{text} {sign} {last.text}"
                self.two_readings(one, f"a sum that takes in {last.text} too", start)
            text += f" {sign} {last.within(PRODUCT)}"
            parts.append(last)
            binds |= last.binds
        return built(text, SUM, *parts)

    def _summand(self, sign: str) -> Piece:
        start, piece = self.at, self.sum_of_one() if sign else self.product()
        if sign == "-" and piece.hidden and piece.level <= SUM:
            self.two_readings(f"-({piece.text})", f"-{piece.text}, as it is printed", start)
        return piece

    def sum_of_one(self) -> Piece:
        """A product, which may have a sign of its own, as in a + -b."""
        if not self.take("-"):
            return self.product()
        piece = self.nested(lambda: self._summand("-"), in_bars=self._in_bars)
        return built(f"-{piece.within(PRODUCT)}", SUM, piece)

    def product(self) -> Piece:
        return self.multiplied(self.factors())

    def factors(self) -> list[tuple[str, Piece]]:
        """Each factor, with the sign before it."""
        start, found = self.at, [("", self.factor())]
        while (sign := self.take("*", "/")) or self.side_by_side():
            if not sign and found[-1][0] == "/":
                top, first = self.multiplied(found[:-1]).within(PRODUCT), found[-1][1].within(POWER)
                second = self.factor().within(PRODUCT)
                self.two_readings(f"{top}/({first}*{second})", f"({top}/{first})*{second}", start)
            self._factor_may_follow(sign)
            piece = self.signed() if sign else self.factor()
            if sign == "/" and piece.dangling:
                self.two_readings(f"a division by {piece.text}", "by a shorter sum", start)
            found.append((sign or "*", piece))
        for _, piece in found if len(found) > 1 else ():
            if piece.hidden and piece.level <= SUM:
                mend = "braces are not printed, so add brackets"
                self.two_readings(f"({piece.text})", f"{piece.text} with no brackets", start, mend)
        return found

    def _factor_may_follow(self, sign: str) -> None:
        if not sign and self.peek() == "|" and self._factor_after_bar:
            mend = "write abs(...), or \\lvert and \\rvert"
            self.two_readings("|a|*b*|c|", "|a*|b|*c|", self.at, mend)

    def side_by_side(self) -> bool:
        return self.starts_factor() and not (self._in_bars and self.peek() == "|")

    def signed(self) -> Piece:
        if self.at in self._read_ahead:
            piece, self.at = self._read_ahead[self.at]
            return piece
        if not self.take("-"):
            return self.factor()
        piece = self.nested(self.signed, in_bars=self._in_bars)
        return built(f"-{piece.within(POWER)}", SUM, piece)

    @staticmethod
    def multiplied(factors: Sequence[tuple[str, Piece]]) -> Piece:
        if len(factors) == 1:
            return factors[0][1]
        text = "".join(sign + p.within(POWER if sign == "/" else PRODUCT) for sign, p in factors)
        last = factors[-1][1]
        piece = built(text, PRODUCT, *(piece for _, piece in factors))
        return replace(piece, binds=last.binds, dangling=last.dangling)

    def fenced(self) -> Piece:
        """What stands between bars, or between the brackets of a floor or a ceiling."""
        if self.peek() == self.peek(1) == "|":
            later = [token.text for token in self.tokens[self.at + 2 :]] + ["|", ""]
            if later[later.index("|") + 1] == "|":
                self.two_readings("a norm", "nested bars", self.at, "write |x| for a number")
        opener = self.take("|", *FENCES)
        closer, function = FENCES.get(opener, ("|", "abs"))
        inner = self.nested(self.expression, in_bars=opener == "|")
        self.expect(closer)
        if opener == "|" and self.starts_factor() and self.peek() != "|":
            self._factor_after_bar = True
        return call(function, inner)

    def needs_no_brackets(self, inner: Piece, start: int) -> bool:
        """Whether [ ] or { } round it must mean more than grouping, as in [n] and [n/2]."""
        inside = (token.text for token in self.tokens[start + 1 : self.at - 1])
        return inner.level > SUM and "(" not in inner.text and "(" not in inside

    def arguments(self, read: Callable[[], Piece], *separators: str) -> list[Piece]:
        closer = BRACKETS[self.take(*BRACKETS)]
        args = [self.nested(read)]
        while self.take(",", *separators):
            args.append(self.nested(read))
        self.expect(closer)
        return args

    def bracketless(self, name: str, start: int) -> Piece:
        """The argument of a function that has no brackets, as in log T."""
        if not self.starts_factor():
            self.unexpected(f"the argument of {name}")
        argument = self.nested(self.factor, in_bars=self._in_bars)
        text, here = argument.within(PRODUCT), self.at
        if argument.dangling:
            self.two_readings(f"{name}({text})", f"{name} of a shorter sum", start)
        sign = self.take("/")
        if (sign or self.side_by_side()) and not self.ends_argument():
            ahead, other = self.at, self.nested(self.signed, in_bars=self._in_bars)
            self._read_ahead[ahead] = other, self.at
            # Nobody reads log n / n as the logarithm of 1.
            if not sign or not other.names & argument.names:
                rest = (sign or "*") + other.within(POWER)
                self.two_readings(f"{name}({text}{rest})", f"{name}({text}){rest}", start)
        self.at = here
        return argument

    def ends_argument(self) -> bool:
        """Whether a function comes next, as in log T log K."""
        raise NotImplementedError

    def takes_arguments(self) -> bool:
        """Whether the bracket that comes next holds a list, or too little to need a bracket."""
        found = outermost(self.tokens[self.at + 1 :])
        inside = {word for _, word in found}
        compound = inside & {"+", "-", "*", "/", *_LATTICE} or any(map(self.is_operation, inside))
        unscripted = re.sub(r"_ (\{ \}|\S+)", "", " ".join(word for _, word in found))
        raised = bool(found) and self.peek(found[-1][0] + 3) == "^"
        compound = compound or (raised and len(re.findall(r"\w+|\(", unscripted)) > 1)
        return not compound or bool(inside & {",", *SEPARATORS, *RELATIONS})

    def variable(self, name: str, start: int, piece: Piece | None = None) -> Piece:
        """A name that is no known function. Before a bracket, it must plainly be a factor."""
        symbols, piece = self.symbols, piece or Piece(name, ATOM, frozenset({name}))
        if self.peek() not in ("(", "["):
            if name not in self.bound:
                symbols.numbers.add(name)
            return piece
        called = self.takes_arguments() and name not in self.bound
        known = name in symbols.numbers or name in self.bound or name in symbols.declared
        if not called and (known or symbols.surveying):
            return piece
        args = self.arguments(self.expression, *SEPARATORS)
        if symbols.surveying:
            return call(name, piece, *args)
        likely = called or name[:2] in ("f", "g", "h", "f_", "g_", "h_")
        if symbols.unknown is not None and piece.is_name and likely and not known:
            symbols.unknown[name] = len(args)
            return call(name, *args)
        if len(args) > 1:
            self.fail(f"{piece.text} is an unknown function; declare it with define", start)
        product, function = f"{piece.text}*({args[0].text})", f"a function of {args[0].text}"
        mend = f"declare the function with define, or write {self.TIMES} for a product"
        mend += f", or give a hypothesis on {name}" * (not called and piece.is_name)
        self.two_readings(f"the product {product}", function, start, mend)
