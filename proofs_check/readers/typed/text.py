"""Text as people type it, such as `2x`, `|x|`, `log T` and `x in (0, 1]`, as terms."""

from __future__ import annotations

import re
from itertools import pairwise

from proofs_check.kernel.syntax import BUILT_IN
from proofs_check.kernel.terms import RANGED, make
from proofs_check.kernel.tokens import ParseError
from proofs_check.kernel.tokens import tokens as plain_tokens
from proofs_check.readers.typed.conditions import Conditions
from proofs_check.readers.typed.grammar import BRACKETLESS, BRACKETS, FENCES, FUNCTIONS
from proofs_check.readers.typed.names import GREEK, letters_of
from proofs_check.readers.typed.pieces import (
    BIG_O,
    LARGE_ENOUGH,
    Piece,
    Symbols,
    Token,
    Unreadable,
    call,
    named,
)
from proofs_check.readers.typed.written import numeral, own, value_of

_SPELLINGS = {"=": "==", "{": r"\{", "}": r"\}", "∈": "in", "…": "...", "√": "sqrt", "∣": "|"}
_KEYWORDS = ("and", "or", "not", "in")
_ASYMPTOTIC = re.compile(r"(?<!\w)(O|o|Õ|𝒪|Θ|Theta|Ω|Omega)\s*\(")
_LARGE = re.compile(r"\b(large|big)\b|\beventually\b|(->|→)\s*\+?(inf|∞|oo)", re.IGNORECASE)
_WORDS = re.compile(r"\b(for|all|where|when|whenever|with|given|if(?!\s*\()|then|is|as)\b(?!_)")
_NUMBER_SETS = {"R": "R", "ℝ": "R", "Z": "Z", "ℤ": "Z", "N": "N", "ℕ": "N"}


def read_typed(text: str, symbols: Symbols) -> Piece:
    """A formula or a number. Unreadable's token has the column."""
    reader = _Typed(_tokens(text, symbols), symbols)
    return reader.whole(reader.statement)


def check_commas(text: str, symbols: Symbols) -> None:
    """The kernel reads max(0,5, x), but its author may not have meant three numbers."""
    try:
        read_typed(text, symbols.for_a_remark())
    except Unreadable as error:
        if "decimal comma" in str(error):
            raise ParseError(text, error.token.at, str(error)) from None


def pointer(text: str, symbols: Symbols) -> str:
    """What to write instead, if the text says something that has its own place in a claim."""
    if _LARGE.search(text):
        return LARGE_ENOUGH
    if any(found[1] not in symbols.declared for found in _ASYMPTOTIC.finditer(text)):
        return BIG_O
    return "give each hypothesis on its own, with --given or given" if _WORDS.search(text) else ""


def _tokens(text: str, symbols: Symbols) -> list[Token]:
    # The names keep their spelling, so that the kernel's own rules for letters still apply.
    text = re.sub(r"_\{(\w+)\}", lambda m: f"_{m[1]}".ljust(len(m[0])), text)
    text = text.replace("...", "…  ")
    listed, found = plain_tokens(text), list[Token]()
    for (kind, word, column), (_, _, end) in pairwise(listed):
        spaced = text[column - 2 : column - 1].isspace()
        written = text[column - 1 : end - 1].strip(" \t\n\u200b\ufeff").strip()
        token = Token(_SPELLINGS.get(word, word), column, spaced=spaced, written=written)
        if kind == "raised":
            found.append(token.saying(written))
        elif kind == "name" and word not in (*FUNCTIONS, *_KEYWORDS):
            word = written
            after_number = bool(found) and found[-1].text[0].isdigit() and not spaced
            letters = letters_of(word, symbols.numbers) if after_number else []
            apart = letters and word not in symbols.numbers and word not in symbols.declared
            found += [token.saying(part) for part in (letters if apart else [word])]
        else:
            found.append(token)
    return found


def _is_number(word: str) -> bool:
    return re.match(r"\.?[0-9]", word) is not None


def _leaf(word: str) -> Piece:
    return Piece(numeral(word) if _is_number(word) else named(word))


def _is_raised(word: str) -> bool:
    return word != "" and word[0] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"


def _is_short(name: str) -> bool:
    stem = re.split(r"[_\d]", name)[0]
    return len(stem) == 1 or stem in GREEK or stem in ("eps", "ell")


class _Typed(Conditions):
    def refusal(self, problem: str, start: int) -> Unreadable:
        token = self.tokens[min(start, len(self.tokens) - 1)] if self.tokens else Token("", 1)
        return Unreadable(problem.replace("\\{", "{").replace("\\}", "}"), token)

    def _is_name(self, word: str) -> bool:
        return word[:1].isidentifier() and word not in _KEYWORDS

    def _function(self, word: str) -> bool:
        return word.lower() in FUNCTIONS and word not in self.symbols.declared

    def is_operation(self, word: str) -> bool:
        return self._function(word)

    def ends_argument(self, name: str, argument: Piece) -> bool:
        word = self.peek(self.peek() == "/")
        return self._function(word) and word not in ("sqrt", "exp", "min", "max")

    def starts_factor(self) -> bool:
        word = self.peek()
        return word in (*BRACKETS, *FENCES, "|") or self._is_name(word) or _is_number(word)

    def side_by_side(self) -> bool:
        if not super().side_by_side():
            return False
        before, word = self.tokens[self.at - 1].text, self.peek()
        if _is_number(word) and before not in (")", "]", r"\}"):
            self.fail("a number follows with no operator; write * for a product")
        for name in (before, word) if self._is_name(before) and self._is_name(word) else ():
            known = self._function(name) or name in self.symbols.declared
            if not _is_short(name) and not known:
                self.fail(f"{name[:20]!r} could be a word or a factor; write * for a product")
        return True

    def number_set(self) -> str:
        kind = _NUMBER_SETS.get(self.peek(), "")
        self.at += bool(kind)
        return kind + self.take("+")

    def factor(self) -> Piece:
        start, base = self.at, self._atom()
        if self.take("!"):
            if self.peek() == "!":
                self.two_readings("(n!)!", "a double factorial", start)
            base = call("factorial", base)
        exponent = self._exponent()
        if exponent is None:
            return base
        joined = self.side_by_side() and not self.tokens[self.at].spaced
        if joined and self.tokens[self.at - 1].text[0].isalnum() and self._after_a_caret():
            a, b, c = base.term, exponent.term, self.factor().term
            self.two_readings(a ** (b * c), a**b * c, start)
        return self.raised(base, exponent, start)

    def _after_a_caret(self) -> bool:
        return not _is_raised(self.tokens[self.at - 1].text)

    def _exponent(self) -> Piece | None:
        if _is_raised(self.peek()):
            digits = self.peek().translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"))
            if not re.fullmatch(r"-?\d+", digits) or self.peek(1) == "^":
                self.fail("this raised exponent could be read in two ways; write it with ^( )")
            self.at += 1
            return Piece(-numeral(digits[1:]) if digits[0] == "-" else numeral(digits))
        return self.nested(self.signed, in_bars=self._in_bars) if self.take("^") else None

    def _atom(self) -> Piece:
        start, word = self.at, self.peek()
        if word in BRACKETS:
            self.at += 1
            inner = self.nested(self.formula)
            self.expect(BRACKETS[word])
            grouping = word == "(" or self.peek() == "^" or self.tokens[start - 1].text == "^"
            return self.grouped(inner, start, plainly=grouping)
        if word in (*FENCES, "|"):
            return self.fenced()
        if not self.starts_factor():
            self.unexpected("a value")
        self.at += 1
        return _leaf(word) if _is_number(word) else self._named(word, start)

    def _named(self, name: str, start: int) -> Piece:
        found = {self.symbols.sequence(stem): n for stem, n in self.symbols.sequences.items()}
        arity, lower = (found | self.symbols.declared).get(name), name.lower()
        if name.endswith("_") and self.peek() in BRACKETS and not arity:
            self.fail(f"a subscript holds one name; write {name[:-1]}(...), or LaTeX in $ $", start)
        if arity is None and lower in RANGED and self.peek() == "(":
            return self._ranged(name)
        if base := arity is None and re.fullmatch(r"log_(\w+)", name):
            return self._applied("log", start, _leaf(base[1]))
        special = arity is None and (
            lower in BUILT_IN or name in ("Phi", "Φ") or lower in FUNCTIONS
        )
        if arity or (special and (self.peek() in BRACKETS or name in BRACKETLESS)):
            return self._applied(name, start)
        if self.peek() == "(" and not _is_short(name) and name not in self.symbols.numbers:
            self.fail(f"unknown function {name[:20]!r}; define it, or write * for a product", start)
        return self.variable(name, start)

    def _applied(self, name: str, start: int, base: Piece | None = None) -> Piece:
        exponent = None
        if self.take("^"):
            word = self.peek()
            simple = _is_number(word) or self._is_name(word)
            self.at += simple
            exponent = _leaf(word) if simple else self._atom()
        elif _is_raised(self.peek()):
            exponent = self._exponent()
        if exponent is not None and value_of(exponent.term) == -1:
            self.two_readings(f"1/{name}(...)", f"the inverse of {name}", start, "write 1/")
        if self.peek() in BRACKETS:
            here, args = self.at, self.arguments(self.formula)
            if name in ("min", "max"):
                self.check_commas(here + 1, self.at - 1)
            self.check_logarithm(name, args[0], start)
        else:
            args = [self.bracketless(name, start)]
        terms = [arg.term for arg in (*args, *([base] if base else []))]
        value = own(name, *terms) if name in self.symbols.declared else call(name, *terms).term
        return Piece(value**exponent.term if exponent else value)

    def _ranged(self, name: str) -> Piece:
        self.expect("(")
        index, outer = self.peek(), self.bound
        self.at += 1
        limits = []
        for _ in range(2):
            self.expect(",")
            limits.append(self.limit().term)
        self.expect(",")
        self.bound |= {index}
        body = self.nested(self.expression)
        self.bound = outer
        self.expect(")")
        return Piece(make(name.lower(), _leaf(index).term, *limits, body.term))
