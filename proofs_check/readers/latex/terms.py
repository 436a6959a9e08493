"""One side of a relation, from cleaned LaTeX to a term."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NoReturn

from proofs_check.claims.claim import Doubt
from proofs_check.kernel.syntax import MAX_NESTING
from proofs_check.kernel.terms import Term, make
from proofs_check.readers.latex.cleaning import upright
from proofs_check.readers.latex.extrema import EXTREMA, Extrema
from proofs_check.readers.latex.letters import PROBABILITY
from proofs_check.readers.latex.ranges import RANGES
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.latex.vocabulary import COMMA
from proofs_check.readers.typed.grammar import BRACKETLESS, BRACKETS, FENCES, SEPARATORS
from proofs_check.readers.typed.pieces import RELATIONS, Piece, call, outermost
from proofs_check.readers.typed.written import is_whole, numeral, parts

_VECTORS = "vectors are outside the language"
_OUTSIDE = {
    **dict.fromkeys((r"\Pr", r"\mathbb{P}", r"\mathbb{E}"), PROBABILITY),
    **dict.fromkeys((r"\mathbf{P}", r"\mathbf{E}"), PROBABILITY),
    **dict.fromkeys(
        (r"\cup", r"\cap", r"\bigcup", r"\bigcap", r"\subset", r"\subseteq", "in", r"\setminus"),
        "sets are outside the language",
    ),
    **dict.fromkeys(
        (r"\lim", r"\limsup", r"\liminf"), "limits are outside the language; see eventually"
    ),
    **dict.fromkeys(
        (r"\approx", r"\sim", r"\simeq", r"\asymp", r"\ll", r"\gg", r"\propto", r"\to", r"\equiv"),
        "this relation has no one meaning; write =, \\le or \\lesssim",
    ),
    **dict.fromkeys((r"\|", r"\langle", r"\top", r"\intercal", r"\nabla"), _VECTORS),
    r"\land": "it joins statements; write \\wedge for a minimum",
    r"\lor": "it joins statements; write \\vee for a maximum",
    r"\pm": "it says two things; write each",
    "...": "dots have no one meaning; write a sum or a product",
    "∞": "infinity may only be a limit of a sum, a product or an integral",
}
_INDICATORS = (r"\mathbb{1}", r"\mathbf{1}", r"\mathbb{I}", r"\mathbf{I}")
_OPENS_A_FACTOR = {*BRACKETS, *FENCES, *RANGES, *EXTREMA, "|", "{", r"\frac", r"\binom"}
_OPENS_A_FACTOR |= {r"\begin{cases}", r"\mathbb", r"\mathbf"}
#: Before a sum, the logarithm of one of these is a factor in all but the oddest papers.
_SIZES = ("T", "n", "t", "K", "N")
_ZERO, _ONE = map(numeral, "01")


class Terms(Extrema):
    def is_operation(self, word: str) -> bool:
        return word in RANGES or word in EXTREMA or self.function_of(word) not in ("", "sqrt")

    def ends_argument(self, name: str, argument: Piece) -> bool:
        word = self.peek(self.peek() == "/")
        if word not in (*RANGES, *EXTREMA, r"\exp"):
            return self.is_operation(word)
        if word in (r"\prod", r"\exp") or argument.term.head not in _SIZES:
            return False
        self.symbols.doubts.append(Doubt(f"the {name} could take in the {word}; add brackets"))
        return True

    def starts_factor(self) -> bool:
        word = self.peek()
        decimal = word == "." and self.peek(1).isdigit()
        opens = word in _OPENS_A_FACTOR or decimal or word.isdigit()
        return opens or self.starts_letter() or bool(self.function_of(word))

    def side_by_side(self) -> bool:
        last = self.at == len(self.tokens) - 1 and self.room == MAX_NESTING
        word = upright(self.peek()) if self.peek().startswith(r"\textrm{") else None
        if last and word and len(word) > 1 and word not in self.symbols.numbers:
            self.two_readings("a factor", "a remark", self.at, "put \\cdot or \\quad before it")
        return super().side_by_side()

    def unexpected(self, wanted: str) -> NoReturn:
        word = self.peek()
        if word in _OUTSIDE:
            self.fail(_OUTSIDE[word])
        if word in (*RELATIONS, ":", r"\mid") and wanted in BRACKETS.values():
            self.fail("events and sets are outside the language")
        if word[:1] == "\\" and word[1:].isalpha() and not self.starts_factor():
            self.fail(f"{word} is outside the language, or a macro whose definition was not found")
        super().unexpected(wanted)

    def number_set(self) -> str:
        if not self.take(r"\mathbb", r"\mathbf"):
            return ""
        kind = source_of(self.group())
        while self.take("_", "^"):
            kind += source_of(self.group()).replace(" ", "")
        return kind if kind[:1] in ("R", "Z", "N") else ""

    def interval(self) -> Callable[[Term], Term]:
        """The only comma of [0{,}1] parts its ends."""
        inside = outermost(self.tokens[self.at + 1 :])
        commas = [(at, word) for at, word in inside if word in (",", ";", COMMA)]
        if len(commas) == 1:
            self._words[self.at + 1 + commas[0][0]] = ","
        return super().interval()

    def factor(self) -> Piece:
        start, word = self.at, self.peek()
        if word in RANGES:
            return self.ranged()
        if word in EXTREMA and (self.peek(1) == "_" or not self.function_of(word)):
            return self.extremum()
        if self.function_of(word) and word != r"\sqrt":
            return self._scripts(self._function(self.function_of(word)), start)
        piece = self.symbol() if self.starts_letter() else self._atom()
        return self._scripts(piece, start)

    def _scripts(self, piece: Piece, start: int) -> Piece:
        while mark := self.take("^", "_", "!"):
            if self.tokens[self.at - 2].text == "]" and self._has_two_scripts():
                self.at -= 1
                return self.evaluated(piece, start)
            if piece.hidden and piece.is_compound:
                mend = "braces are not printed, so add brackets"
                self.two_readings(f"({piece}){mark}", f"{piece}{mark}", start, mend)
            if mark == "!":
                if self.peek() == "!" or (piece.is_compound and not piece.closed):
                    self.two_readings("a factorial of the whole", "another one", start)
                piece = call("factorial", piece)
                continue
            bracketed, tokens = self.tokens[self.at - 2].text, self.script()
            if source_of(tokens) == "+" and bracketed in BRACKETS.values():
                piece = call("max", piece, _ZERO)
            elif (mark, bracketed, source_of(tokens)) == ("_", "⌋", "2"):
                piece = call("even_floor", *piece.term.args)
            elif mark == "_" or (piece.term.op == "pow" and bracketed not in BRACKETS.values()):
                self.fail("only a letter can have this script", start)
            else:
                piece = self.raised(piece, self.value(tokens), start)
        if not self.take(r"\%"):
            return piece
        if self.peek().isdigit() or (start and self.tokens[start - 1].text == "/"):
            self.two_readings(f"{piece}/100", "something else", start, "write a fraction")
        return Piece(piece.term / numeral(100))

    def _has_two_scripts(self) -> bool:
        """Whether a lower and an upper value follow, and not the + and the power of [x]_+^2."""
        here, first = self.at, source_of(self.group())
        both = {self.tokens[here - 1].text, self.take("_", "^")} == {"_", "^"}
        both = both and not {first, source_of(self.group())} & {"+", "-"}
        self.at = here
        return both

    def _atom(self) -> Piece:
        start, word = self.at, self.peek()
        if self.starts_plain_indicator():
            self.at += 1
            return self.indicator(start)
        if word in BRACKETS:
            return self._bracketed()
        if word in (*FENCES, "|"):
            return self.fenced()
        if word == "{":
            if start and self.peek(1) == "+" and self.tokens[start - 1].text not in ("+", "-", "*"):
                self.two_readings("a term", "a factor", start, "take the + out of the braces")
            inner = self.value(self.group())
            return replace(inner, hidden=not inner.closed)
        if word.isdigit() or (word == "." and self.peek(1).isdigit()):
            return self._number()
        if word in (r"\mathbb", r"\mathbf"):
            return self._indicator()
        if self.take(r"\begin{cases}"):
            return self.nested(self.cases)
        if self.take(r"\binom"):
            return call("binomial", self.value(self.group()), self.value(self.group()))
        if self.take(r"\frac"):
            return self._fraction(start)
        if not self.take(r"\sqrt"):
            self.unexpected("a value")
        if self.peek() != "[":
            return call("sqrt", self.value(self.group()))
        (degree, *others), body = self.arguments(self.expression), self.value(self.group())
        if others:
            self.fail("a root has one degree", start)
        return Piece(self._root(degree.term, body.term, start))

    def _root(self, degree: Term, body: Term, start: int) -> Term:
        """A power has no value at a negative base, and an odd root has."""
        exponent, signed = _ONE / degree, any(part.op == "neg" for part in parts(body))
        odd = is_whole(degree) and degree.head[-1] in "13579"
        if odd and (signed or {x.head for x in body.free} - self.symbols.limited - self.bound):
            root = make("abs", body) ** exponent
            return make("if", make(">=", body, _ZERO), root, -root)
        if odd or not is_whole(degree):
            why = f"{quotation(self.tokens[start : self.at])} could be an odd root, and is a power"
            self.symbols.doubts.append(Doubt(f"{why}; write it with |x|", on_domain=True))
        return body**exponent

    def _bracketed(self) -> Piece:
        start, opener = self.at, self.peek()
        inner, *others = self.arguments(self.expression)
        if others:
            self.fail("lists, intervals and sets are outside the language", start)
        return self.grouped(inner, start, plainly=opener == "(" or self.peek() in ("^", "_"))

    def _number(self) -> Piece:
        start, text = self.at, ""
        while self.peek().isdigit() or (self.peek() in (".", COMMA) and self.peek(1).isdigit()):
            if text and self.tokens[self.at].spaced and text[-1] != ",":
                self.two_readings(
                    "one number", "a product", start, "close the gap, or write \\cdot"
                )
            text += self.peek().strip("{}")
            self.at += 1
        text = self._without_commas(text, start) if "," in text else text
        if not text.isascii() or text.count(".") > 1:
            self.fail("this is no number", start)
        if "e" in (self.peek(), upright(self.peek())) and not self.tokens[self.at].spaced:
            sign = self.peek(1) if self.peek(1) in ("+", "-") else ""
            digits = self.peek(1 + bool(sign)).isdigit()
            plain = sign and (self.tokens[self.at + 1].spaced or (sign == "+" and "." not in text))
            if digits and (text == "1" or not plain):
                mend = "write 10^{n}, or put a space after the e"
                self.two_readings("a power of 10", "a multiple of e", start, mend)
        return Piece(numeral(text))

    def _without_commas(self, text: str, start: int) -> str:
        """1{,}000 is a thousand and 0{,}5 a half, but 1{,}645 depends on the country."""
        decimal, whole = text.replace(",", "."), text.replace(",", "")
        grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text)
        self.symbols.decimal_comma |= not grouped
        if grouped and decimal.count(".") == 1:
            if self.symbols.decimal_comma:
                return decimal
            if not text.endswith("00") and not self.symbols.surveying:
                self.two_readings(whole, decimal, start, "write the one that you mean")
        return whole if grouped else decimal

    def _fraction(self, start: int) -> Piece:
        above, below = self.group(), self.group()
        leads = [tokens[0].text for tokens in (above, below) if tokens]
        with_d = len(below) > 1 and all("d" in (word, upright(word)) for word in leads)
        if with_d and self.inner(below[1:]).starts_letter():
            self.two_readings("a derivative", "a quotient", start, "write \\cdot after d")
        top, bottom = self.value(above), self.value(below)
        if self.peek() == "^":
            self.two_readings("a power of the fraction", "of its numerator", start)
        return Piece(self.multiplied([("", top), ("/", bottom)]).term)

    def _function(self, name: str) -> Piece:
        start, name = self.at, "log" if name == "ln" else name
        self.at += 1
        scripts: dict[str, Piece] = {}
        while mark := self.take("^", "_"):
            tokens = self.script()
            if name == "log" and source_of(tokens) == "+":
                if mark == "_" or scripts:
                    self.two_readings("max(0, log)", "max(1, log)", start, "write that out")
                return call("log", call("max", _ONE, *self._arguments(name, start)))
            if mark in scripts or (mark == "_" and name != "log"):
                self.fail(f"{name} takes no such script", start)
            if source_of(tokens) == "-1" or (tokens and tokens[0].text == "(" and len(tokens) == 3):
                self.two_readings(f"a power of {name}", "its inverse or iterate", start)
            scripts[mark] = self.value(tokens)
        args = self._arguments(name, start)
        base = scripts.get("_")
        if base is not None and base.term.head in ("2", "10"):
            name += base.term.head
        elif base is not None:
            args.append(base)
        value = call(name, *args)
        return Piece(value.term ** scripts["^"].term) if "^" in scripts else value

    def _arguments(self, name: str, start: int) -> list[Piece]:
        if self.peek() not in BRACKETS:
            if name not in BRACKETLESS:
                self.unexpected(f"brackets after {name}")
            argument = self.bracketless(name, start)
            if argument.hidden and argument.term.op == "add":
                self.two_readings(f"{name}({argument})", "what is printed", start)
            return [argument]
        here, args = self.at, self.arguments(self.expression, *SEPARATORS * (name == "kl"))
        if name == "log" and len(args) > 1:
            self.fail("a logarithm has one argument; write 1000, not 1,000", start)
        if name in ("min", "max"):
            self.check_commas(here + 1, self.at - 1)
        if self.peek() == "!":
            self.two_readings(f"{name}(factorial({args[0]}))", f"{name}(...)!", start)
        if name in BRACKETLESS and not (args[0].is_name or is_whole(args[0].term)):
            if self.take("^"):
                a, b = args[0].term, self.value(self.script()).term
                self.two_readings(call(name, a**b), call(name, a).term ** b, start)
            self.check_logarithm(name, args[0], start)
        return args

    def _indicator(self) -> Piece:
        start, font = self.at, self.take(r"\mathbb", r"\mathbf")
        name = f"{font}{{{source_of(self.group())}}}"
        if name not in _INDICATORS:
            self.fail(
                _OUTSIDE.get(name, "vectors, matrices and sets are outside the language"), start
            )
        return self.indicator(start)
