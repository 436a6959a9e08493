"""Arithmetic as mathematicians write it, for typed text and LaTeX alike.

A subclass reads single factors. Where two readings are in use, both are shown and neither is taken.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NoReturn

from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import BUILT_IN, MAX_NESTING, NAMED
from proofs_check.kernel.terms import Term, TooLarge, make
from proofs_check.readers.typed.pieces import (
    RELATIONS,
    Piece,
    Symbols,
    Token,
    Unreadable,
    call,
    named,
    outermost,
)
from proofs_check.readers.typed.written import TOO_LONG, is_whole, own, parts

FUNCTIONS = frozenset({*BUILT_IN, *NAMED, "ln"} - {"if", "integer", "implies", "forall"})
#: The functions whose argument may go without brackets.
BRACKETLESS = ("log", "ln", "log2", "log10", "blog", "exp", "sqrt", "sinh", "cosh", "tanh")
BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), r"\lvert": (r"\rvert", "abs")}
#: What may part the arguments of a function, beside a comma.
SEPARATORS = (";", r"\|")
_LATTICE = {"∧": "min", "∨": "max"}
#: The letters that seldom name a function.
_SCALAR = re.compile(r"[a-eik-z]|\\?(alpha|beta|gamma|[dD]elta|(var)?eps(ilon)?|eta|lambda|sigma)")


class Grammar:
    TIMES = "*"
    #: Whether a*(b*c) stays so, as it does in the plain language.
    KEEPS_BRACKETS = True

    def __init__(self, tokens: Sequence[Token], symbols: Symbols) -> None:
        self.tokens, self.symbols, self.at = tokens, symbols, 0
        #: The text of each token, and nothing for as far past the end as anyone looks.
        self._words = [token.text for token in tokens] + [""] * 8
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
        """Whether the token is a function or a large operator, whose reach a bracket may end."""
        raise NotImplementedError

    def ends_argument(self, name: str, argument: Piece) -> bool:
        """Whether a function comes next, as in log T log K."""
        raise NotImplementedError

    def refusal(self, problem: str, start: int) -> Unreadable:
        raise NotImplementedError

    def fail(self, problem: str, start: int | None = None) -> NoReturn:
        raise self.refusal(problem, self.at if start is None else start)

    def two_readings(self, one: object, other: object, start: int, mend: str = "") -> NoReturn:
        one, other = (show(x) if isinstance(x, Term) else x for x in (one, other))
        self.fail(f"it could be {one} or {other}; {mend or 'add brackets'}", start)

    def peek(self, ahead: int = 0) -> str:
        return self._words[self.at + ahead]

    def take(self, *words: str) -> str:
        if (word := self._words[self.at]) not in words:
            return ""
        self.at += 1
        return word

    def expect(self, word: str) -> None:
        if not self.take(word):
            self.unexpected(word)

    def unexpected(self, wanted: str) -> NoReturn:
        word = self.peek() and (self.tokens[self.at].written or self.peek())
        self.fail(f"expected {wanted}, but {f'found {word[:20]}' if word else 'the formula ends'}")

    def whole(self, read: Callable[[], Piece]) -> Piece:
        try:
            piece = read()
        except TooLarge:
            self.fail(TOO_LONG, 0)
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
        loose = any(p.is_sum and not p.closed for p in parts) or any(p.binds for p in parts[:-1])
        if loose or self.peek() in _LATTICE:
            self.two_readings(whole, f"a {_LATTICE[sign]} of the nearest terms alone", start)
        return whole

    def sum(self) -> Piece:
        start, sign = self.at, self.take("+", "-")
        first = self._summand(sign)
        if not sign and self.peek() not in ("+", "-"):
            return first
        opened = first.term.op == "add" and not first.closed
        terms, binds = list(first.term.args if opened else [first.term]), first.binds
        while sign := self.take("+", "-"):
            last = self._summand(sign)
            terms.append(last.term)
            if binds and (last.letters & binds) - self.bound:
                other = f"a sum that takes in {str(last).lstrip('-')} too"
                self.two_readings(make("add", *terms), other, start)
            binds |= last.binds
        return Piece(make("add", *terms))

    def _summand(self, sign: str) -> Piece:
        start, piece = self.at, self.sum_of_one() if sign else self.product()
        if sign == "-" and piece.hidden and piece.is_sum:
            self.two_readings(f"-({piece})", f"-{piece}, as it is printed", start)
        return Piece(-piece.term, binds=piece.binds) if sign == "-" else piece

    def sum_of_one(self) -> Piece:
        """A product, which may have a sign of its own, as in a + -b."""
        if not self.take("-"):
            return self.product()
        return self.nested(lambda: self._summand("-"), in_bars=self._in_bars)

    def product(self) -> Piece:
        return self.multiplied(self.factors())

    def factors(self) -> list[tuple[str, Piece]]:
        """Each factor, with the sign before it."""
        start, found = self.at, [("", self.factor())]
        while (sign := self.take("*", "/")) or self.side_by_side():
            if not sign and found[-1][0] == "/":
                top, first = self.multiplied(found[:-1]).term, found[-1][1].term
                second = self.factor().term
                self.two_readings(top / (first * second), top / first * second, start)
            if not sign and self.peek() == "|" and self._factor_after_bar:
                mend = "write abs(...), or \\lvert and \\rvert"
                self.two_readings("|a|*b*|c|", "|a*|b|*c|", self.at, mend)
            piece = self.signed()
            if sign == "/" and piece.dangling:
                self.two_readings(f"a division by {piece}", "by a shorter sum", start)
            if not sign and all(
                p.term.op == "numeral" and not p.closed for p in (found[-1][1], piece)
            ):
                self.two_readings(
                    "one number", "a product", start, f"join them, or write {self.TIMES}"
                )
            if not sign and _is_a_mixed_number(whole := found[-1][1], piece):
                mend = f"write + or {self.TIMES}"
                self.two_readings(f"{whole} + {piece}", f"{whole}*{piece}", start, mend)
            found.append((sign or "*", piece))
        for _, piece in found if len(found) > 1 else ():
            if piece.hidden and piece.is_sum:
                mend = "braces are not printed, so add brackets"
                self.two_readings(f"({piece})", f"{piece} with no brackets", start, mend)
        return found

    def side_by_side(self) -> bool:
        return self.starts_factor() and not (self._in_bars and self.peek() == "|")

    def signed(self) -> Piece:
        if self.at in self._read_ahead:
            piece, self.at = self._read_ahead[self.at]
            return piece
        if not self.take("-"):
            return self.factor()
        return Piece(-self.nested(self.signed, in_bars=self._in_bars).term)

    def multiplied(self, factors: Sequence[tuple[str, Piece]]) -> Piece:
        if len(factors) == 1:
            return factors[0][1]
        terms: list[Term] = []
        for sign, piece in factors:
            term = make("inv", piece.term) if sign == "/" else piece.term
            kept = piece.closed and self.KEEPS_BRACKETS
            terms += term.args if term.op == "mul" and not kept else [term]
        return Piece(make("mul", *terms), binds=piece.binds, dangling=piece.dangling)

    def raised(self, base: Piece, exponent: Piece, start: int) -> Piece:
        """A power, unless it looks like the transpose in x^T y."""
        name = exponent.term.head
        if name in ("T", "t", "H") and not exponent.closed and _may_be_a_vector(base.term):
            before = self.side_by_side() and not self.is_operation(self.peek())
            doubtful = name not in self.symbols.alone and name not in self.bound
            mend = f"give a hypothesis on {name} if it is a power"
            sure = name == "T" and base.term.head != "gamma"  # A discount is seldom a vector.
            if before and doubtful and sure and not self.symbols.surveying:
                mend += ", and write a product of vectors as a sum"
                self.two_readings(base.term**exponent.term, "a transpose", start, mend)
            if (before or doubtful) if name == "T" else (before and doubtful):
                why = f"{show(base.term**exponent.term)} could be a transpose"
                mend = mend if doubtful else f"write {self.TIMES} after a power"
                self.symbols.doubts.append(Doubt(f"{why}; {mend}"))
        return Piece(base.term**exponent.term)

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

    def grouped(self, inner: Piece, start: int, *, plainly: bool) -> Piece:
        """What stood in brackets. [ ] or { } that group nothing mean more, as in [n] and [n/2]."""
        inside = {token.text for token in self.tokens[start + 1 : self.at - 1]}
        if not plainly and not inner.is_sum and "(" not in inside and "(" not in str(inner):
            self.two_readings(inner, "a set or a rounding", start, "use round brackets")
        return Piece(inner.term, closed=True)

    def arguments(self, read: Callable[[], Piece], *separators: str) -> list[Piece]:
        closer = BRACKETS[self.take(*BRACKETS)]
        args = [self.nested(read)]
        while self.take(",", *separators):
            args.append(self.nested(read))
        self.expect(closer)
        return args

    def check_commas(self, start: int, end: int, *, always: bool = False) -> None:
        """Refuse 0,5 in a list whose other commas have a space after them."""
        commas = [start + at for at, word in outermost(self.tokens[start:end]) if word == ","]
        for at in commas if always or any(self.tokens[c + 1].spaced for c in commas) else ():
            left, _, right = self.tokens[at - 1 : at + 2]
            if (left.text[-1] + right.text[0]).isdigit() and not right.spaced:
                mend = "write a decimal point, or a space after the comma"
                self.two_readings("a decimal comma", "two numbers", at - 1, mend)

    def bracketless(self, name: str, start: int) -> Piece:
        """The argument of a function that has no brackets, as in log T."""
        if not self.starts_factor():
            self.unexpected(f"the argument of {name}")
        argument = self.nested(self.factor, in_bars=self._in_bars)
        if argument.dangling:
            self.two_readings(f"{name}({argument})", f"{name} of a shorter sum", start)
        if not self.ends_argument(name, argument):
            # Nobody reads log n / n as the logarithm of 1.
            divides = self.peek() == "/"
            self._check_end(
                name, argument, start, lambda p: divides and p.letters & argument.letters
            )
        return argument

    def check_logarithm(self, name: str, argument: Piece, start: int) -> None:
        """The bracket of log (1+x)(1-x) is needed anyway, and so may not end the argument."""
        divided = self.peek() == "/"
        if not name.startswith(("log", "ln")) or argument.term.op != "add":
            return

        def is_outside(other: Piece) -> bool:
            same = {*other.term.args} == {*argument.term.args}
            if not same and other.is_sum == divided:
                why = f"{name}({argument}) is read as a factor, but {other} could be inside it"
                self.symbols.doubts.append(Doubt(f"{why}; add brackets round the logarithm"))
            return divided or same or not other.is_sum

        if not self.is_operation(self.peek(divided)):
            self._check_end(name, argument, start, is_outside)

    def _check_end(
        self, name: str, argument: Piece, start: int, is_outside: Callable[[Piece], object]
    ) -> None:
        """Refuse a further factor, unless it plainly is outside the function."""
        here, sign = self.at, self.take("/")
        if sign or self.side_by_side():
            ahead, other = self.at, self.nested(self.signed, in_bars=self._in_bars)
            self._read_ahead[ahead] = other, self.at
            if not is_outside(other):
                inside = call(name, self.multiplied([("", argument), (sign, other)]))
                outside = self.multiplied([("", call(name, argument)), (sign, other)])
                self.two_readings(inside, outside, start)
        self.at = here

    def takes_arguments(self, letter: str = "") -> bool:
        """Whether the bracket that comes next holds a list, or what a factor needs none for.

        x(y/2) is a product, but G(y/2) is not plainly one: the `letter` before it counts too.
        """
        found = outermost(self.tokens[self.at + 1 :])
        words = [word for _, word in found]
        if {",", *SEPARATORS, *RELATIONS} & set(words):
            return True
        pairs = zip(["", *words], words, strict=False)
        kept = [w for last, w in pairs if last not in ("^", "_") and w not in ("^", "_", "{", "}")]
        shifted = len(kept) == 3 and kept[0][-1].isalpha() and letter not in kept
        if shifted and kept[1] in "+-" and self._seems_a_function(letter):
            return True
        if {"+", "-", *_LATTICE} & set(kept[1:]) or any(map(self.is_operation, kept)):
            return False
        raised = bool(found) and self.peek(found[-1][0] + 3) == "^"
        if raised and sum(word[-1].isalnum() or word == "(" for word in kept) > 1:
            return False
        computed = {"-", "*", "/", "sqrt", r"\sqrt", r"\frac", r"\binom"} & set(kept)
        inside = (
            token.text for token in self.tokens[self.at :][: found[-1][0] + 2 if found else 0]
        )
        return not (computed and (raised or letter in inside or _SCALAR.fullmatch(letter)))

    def _seems_a_function(self, letter: str) -> bool:
        """As F does in F(x + h), and N in N_i(t - 1)."""
        last = self.tokens[self.at - 1].text
        indexed = letter.isupper() and last != letter and not last.isdigit()
        return indexed or letter.lstrip("\\") in (*"fFgG", "phi", "varphi", "psi") or "{" in letter

    def variable(self, name: str, start: int, piece: Piece | None = None) -> Piece:
        """A name that is no known function. Before a bracket, it must plainly be a factor."""
        symbols, piece = self.symbols, piece or Piece(named(name))
        if self.peek() not in ("(", "["):
            if name not in self.bound:
                symbols.numbers.add(name)
            return piece
        called = self.takes_arguments(self.tokens[start].text) and name not in self.bound
        known = name in symbols.numbers or name in self.bound or name in symbols.declared
        if not called and (known or symbols.surveying):
            return piece
        args = self.arguments(self.expression, *SEPARATORS)
        if symbols.surveying:
            return replace(piece, term=own(name, piece.term, *(arg.term for arg in args)))
        likely = called or name[:2] in ("f", "g", "h", "f_", "g_", "h_")
        if symbols.unknown is not None and piece.is_name and likely and not known:
            symbols.unknown[name] = len(args)
            return Piece(own(name, *(arg.term for arg in args)))
        if len(args) > 1:
            self.fail(f"{piece} is an unknown function; declare it with define", start)
        mend = f"declare the function with define, or write {self.TIMES} for a product"
        mend += f", or give a hypothesis on {name}" * (not called and piece.is_name)
        self.two_readings(
            f"the product {piece}*({args[0]})", f"a function of {args[0]}", start, mend
        )


def _is_a_mixed_number(whole: Piece, fraction: Piece) -> bool:
    if whole.closed or fraction.closed or not is_whole(whole.term) or fraction.term.op != "mul":
        return False
    top, bottom = fraction.term.args[:2]
    return is_whole(top) and bottom.op == "inv" and is_whole(bottom.args[0])


def _may_be_a_vector(term: Term) -> bool:
    sums = (part for part in parts(term) if part.op == "add")
    return bool(term.free) and all(a.free for total in sums for a in total.args)
