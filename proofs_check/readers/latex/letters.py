"""The variables of a LaTeX formula: letters with their accents, subscripts and raised marks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NoReturn, Self

from proofs_check.claims.claim import Doubt
from proofs_check.kernel.terms import Term
from proofs_check.readers.latex.cleaning import prose, upright
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.latex.usage import LATIN, counters, is_letter, mentioned, run_at
from proofs_check.readers.latex.vocabulary import COMMA, DECORATIONS, RAISED
from proofs_check.readers.typed.conditions import Conditions
from proofs_check.readers.typed.grammar import BRACKETS, FUNCTIONS, SEPARATORS
from proofs_check.readers.typed.pieces import (
    BIG_O,
    Piece,
    Token,
    Unreadable,
    call,
    named,
    outermost,
)
from proofs_check.readers.typed.written import own

_IN_LABELS = {
    "+": "plus",
    "-": "minus",
    "/": "over",
    "^": "pow",
    "'": "prime",
    "∞": "inf",
    **RAISED,
}
_IN_LABELS |= {".": "point", "!": "factorial", "|": "abs", "⌊": "floor", "⌈": "ceil", "==": "is"}
_IN_LABELS |= {"⌋": "end", "⌉": "end", ":": "to"}
# Without a backslash these print as products of letters, which their author never means.
_WORDS = re.compile(
    r"[lL]og|exp|min|max|sqrt|sin|cos|tan|sup|inf|Reg|Var|KL\(|kl\(|[lL]n|lg|tr|[pP]i|Pr[(\[]"
)
PROBABILITY = "probabilities and expectations are outside the language; trust this link"
_ASYMPTOTIC = ("O", "o", "O_cal", "O_tilde", "O_cal_tilde", "Theta", "Omega", "Theta_tilde")


@dataclass(frozen=True)
class _Letter:
    #: Its name so far, and the same with signs that tell every two symbols apart.
    stem: str
    exact: str
    lower: Sequence[Token] = ()
    #: An index that is raised, as in x^{(t)}.
    counter: Sequence[Token] = ()

    def marked(self, mark: str) -> _Letter:
        return replace(self, stem=f"{self.stem}_{mark}", exact=f"{self.exact}^{mark}")


class Letters(Conditions):
    TIMES = r"\cdot"
    KEEPS_BRACKETS = False

    def refusal(self, problem: str, start: int) -> Unreadable:
        start = max(0, min(start, len(self.tokens) - 1))
        part = quotation(self.tokens[start : max(self.at, start + 12)])
        return Unreadable(f"cannot read `{part}`: {problem}", self.tokens[start])

    def inner(self, tokens: Sequence[Token]) -> Self:
        """A reader for a part that braces enclose."""
        if not tokens:
            self.fail("the braces are empty", self.at - 2)
        if self.room <= 0:
            self.fail("it is nested too deeply")
        reader = type(self)(tokens, self.symbols)
        reader.bound, reader.room = self.bound, self.room - 1
        return reader

    def value(self, tokens: Sequence[Token]) -> Piece:
        reader = self.inner(tokens)
        return reader.whole(reader.expression)

    def group(self) -> Sequence[Token]:
        """An argument in TeX's sense: one token, or what a pair of braces holds."""
        start, word = self.at, self.peek()
        if word == "{":
            depth = 0
            for self.at in range(start, len(self.tokens)):  # noqa: B020
                depth += (self.peek() == "{") - (self.peek() == "}")
                if not depth:
                    self.at += 1
                    return self.tokens[start + 1 : self.at - 1]
            self.fail("the brace is not closed", start)
        if not word:
            self.unexpected("an argument")
        self.at += 1
        takes = 2 if word == r"\frac" else word in (*DECORATIONS, r"\sqrt", r"\mathbb", r"\mathbf")
        for _ in range(takes):
            self.nested(lambda: Piece(named(str(len(self.group())))))
        return self.tokens[start : self.at]

    def script(self) -> Sequence[Token]:
        start, tokens = self.at, self.group()
        digits = self.tokens[start].text.isdigit() and self.peek().isdigit()
        if digits and not self.tokens[self.at].spaced:
            one, other = tokens[0].text, self.peek()
            self.two_readings(
                f"{{{one}{other}}}", f"{{{one}}} times {other}", start - 1, "add braces"
            )
        return tokens

    def starts_letter(self) -> bool:
        """Whether a variable comes next, perhaps in braces of its own, as in {R}_T."""
        if is_letter(self.peek()):
            return True
        ahead = 0
        while self.peek(ahead) == "{" or self.peek(ahead) in DECORATIONS:
            ahead += 1
        word = self.peek(ahead)
        name = upright(word)
        if not is_letter(word) and (name is None or self.function_of(word)):
            return False
        braces = sum(self.peek(k) == "{" for k in range(ahead))
        closed = all(self.peek(ahead + 1 + k) == "}" for k in range(braces))
        return closed or self.peek() in DECORATIONS

    def function_of(self, word: str) -> str:
        """The function of the language that a token names, if any."""
        name = upright(word) or (word[1:] if word[0:1] == "\\" and word != r"\Phi" else "")
        return name if name in FUNCTIONS and name not in self.symbols.declared else ""

    def _letter(self) -> _Letter:
        word = self.peek()
        if word == "{" or word in DECORATIONS:
            self.at += word != "{"
            reader = self.inner(self.group())
            letter = reader._letter()
            if reader.take("_"):
                letter = replace(letter, lower=reader.script())
            if reader.peek():
                self.fail("an accent may stand over one letter only", self.at - len(reader.tokens))
            return letter if word == "{" else letter.marked(DECORATIONS[word])
        name = upright(word)
        if name is None and not is_letter(word):
            self.unexpected("a letter")
        if run := self._word():
            self.at += len(run)
            return _Letter(run, f"upright {run}")
        self.at += 1
        stem = name or word.lstrip("\\")
        return _Letter(stem, f"upright {stem}" if name and stem != "e" else stem)

    def _word(self) -> str:
        """The letters that come next, if they spell a known name. Other words are refused."""
        if self.peek(1) not in LATIN:
            return ""
        symbols, run = self.symbols, run_at(self.tokens, self.at)
        if len(run) > 1 and run in symbols.declared and not {*run} <= symbols.numbers:
            return run
        ahead = self.tokens[self.at : self.at + 5]
        text = "".join(" " * bool(t.spaced and t is not ahead[0]) + t.text for t in ahead)
        word = found[0].rstrip("([") if (found := _WORDS.match(text)) else ""
        strangers = [letter for letter in run if letter not in symbols.alone | self.bound]
        if word and (
            len(word) > 2 or word.isupper() or word in ("kl", "Pr") or word[0] in strangers
        ):
            mend = (
                f"write \\{word}" if word.islower() and word != "tr" else "write it with \\mathrm"
            )
            self.two_readings("*".join(word), f"the word {word}", self.at, mend)
        called = run.isupper() and self.peek(2) in ("(", "_") and run[-1] not in "NTX"
        differential = run in ("dx", "dy", "dz", "dt") and "d" in strangers
        if not differential and (len(strangers) < 2 or not (run[2:] or called) or _ascends(run)):
            return ""
        if run not in symbols.numbers and not symbols.surveying:
            mend = f"write \\mathrm{{{run}}} for a name, or put \\cdot between the factors"
            self.two_readings(f"the product {'*'.join(run)}", f"the name {run}", self.at, mend)
        return run if run in symbols.numbers else ""

    def decorated(self) -> tuple[_Letter, Sequence[Token]]:
        """A letter with its scripts, and the one of them that is an exponent."""
        start, letter = self.at, self._letter()
        exponent: Sequence[Token] = ()
        while mark := self.take("_", "^", "'"):
            tokens = [] if mark == "'" else self.script()
            if (mark == "_" and letter.lower) or (mark == "^" and exponent):
                self.fail("it has two scripts of one kind", start)
            if mark == "_":
                letter = replace(letter, lower=tokens)
            elif mark == "'":
                letter = letter.marked("prime")
            else:
                letter, exponent = self._raised(letter, tokens, start)
        if letter.counter:
            comma = [letter.counter[0].saying(",")] if letter.lower else []
            letter = replace(letter, lower=[*letter.lower, *comma, *letter.counter])
        elif mentioned(letter.lower) and source_of(exponent) == "t" and "t" in self.bound:
            self.two_readings("a power", "its value in round t", start, "write (x_i)^t or x_{t,i}")
        return letter, exponent

    def _raised(
        self, letter: _Letter, tokens: Sequence[Token], start: int
    ) -> tuple[_Letter, Sequence[Token]]:
        while tokens and tokens[0].text in RAISED:
            letter, tokens = letter.marked(RAISED[tokens[0].text]), tokens[1:]
        words = [token.text for token in tokens]
        if words in (["+"], ["-"]):
            self.two_readings("a name", "a positive or negative part", start, "write (x)^+")
        word = (upright(words[0]) or self.function_of(words[0])) if len(words) == 1 else ""
        named = len(word) > 1 and word not in self.symbols.numbers
        counted = words[:1] == ["("] and len(outermost(tokens)) == 2 and letter.exact != "e"
        arithmetic = {"+", "-", "*", "/", r"\frac"} & set(words[1:-1]) and len(words) > 3
        runs = len(words) == 3 and mentioned(tokens) & self.bound
        if counted and (f"{letter.stem}_sup" in self.symbols.sequences or runs):
            return replace(letter.marked("sup"), counter=tokens[1:-1]), ()
        if counted and arithmetic and ("/" in words or not words[1].isalpha()):
            counted = False
        elif counted and (arithmetic or re.match(r"\(\d+[A-Za-z\\]", "".join(words))):
            self.two_readings(
                "a power", "a counter in a name", start, "drop the brackets of a power"
            )
        if not named and not counted:
            return letter, tokens
        if mentioned(tokens) & self.bound:
            self.fail("only a subscript can make a sequence; lower the index", start)
        return letter.marked("sup_" + self._label(tokens[1:-1] if counted else tokens)), ()

    def _label(self, tokens: Sequence[Token]) -> str:
        """A subscript as part of a name: `k+1` is k_plus_1."""
        label = accents = ""
        for token in tokens:
            word = token.text
            if word in DECORATIONS:
                accents = f"_{DECORATIONS[word]}_{accents}"
            elif is_letter(word) or (word.isascii() and word.isdigit()):
                label += (word if len(word) == 1 else f"_{word[1:]}_") + accents
                accents = ""
            elif word in ("{", "}", "(", ")", ",", COMMA, "_"):
                label += "_"
            elif name := _IN_LABELS.get(word) or upright(word) or prose(token) or word[1:]:
                if not re.fullmatch(r"\w[\w .-]*", name, re.ASCII):
                    break
                label += f"_{re.sub('[ .-]', '_', name)}_"
            else:
                break
        else:
            return re.sub("_+", "_", label).strip("_") or self.fail("the script is empty")
        raise self.inner(tokens).refusal("this script makes no name", 0)

    def _spelled(self, letter: _Letter) -> str:
        """Its name as a variable; empty if its subscript makes none."""
        with suppress(Unreadable):
            return f"{letter.stem}_{self._label(letter.lower)}" if letter.lower else letter.stem
        return ""

    def name_of(self, letter: _Letter) -> str:
        """The variable that a letter is, subscript and all."""
        name, exact = self._spelled(letter), letter.exact
        if letter.lower:
            shape = "".join(t.text for t in letter.lower if t.text in (*"(),_^", *DECORATIONS))
            exact += f" {self._label(letter.lower)} {shape}"
        if letter.exact.startswith("upright") and "_" in letter.exact:
            return name  # It is spelled out, as in \mathrm{t\_j}.
        written = self.symbols.written
        twin = name[3:] if name.startswith("varepsilon") else f"var{name}"
        if "epsilon" in name and twin in written:
            self.fail("\\epsilon and \\varepsilon would be two variables; use one", self.at - 1)
        if written.setdefault(name, exact) != exact and not self.symbols.surveying:
            self.fail(f"two different symbols would both be named {name}; rename one", self.at - 1)
        return name

    def indices(self, lower: Sequence[Token], arity: int | None) -> list[Term] | None:
        """A subscript as a list of numbers, or None if it is a mere label such as `max`."""
        words = [token.text for token in lower]
        if len(words) == 2 and all(map(is_letter, words)) and arity != 1:
            return [self.value([token]).term for token in lower]
        names = list(words) if re.fullmatch("[A-Za-z]{3,}", "".join(words)) else []
        names += filter(None, map(upright, words)) if len(words) == 1 else []
        if not set(names) <= self.symbols.numbers | self.bound:
            return None
        reader = self.inner(lower)
        try:
            found = [reader.expression().term]
            while reader.take(",", COMMA):
                found.append(reader.expression().term)
        except Unreadable:
            return None
        return None if reader.peek() else found

    def symbol(self) -> Piece:
        """A variable, an element of a sequence or a call of a defined function, with its power."""
        start, (letter, exponent) = self.at, self.decorated()
        declared = self.symbols.declared
        name, called = self._spelled(letter), self.peek() in BRACKETS
        unknown = called and name not in declared and name not in self.symbols.numbers
        if unknown and name in _ASYMPTOTIC:
            self.fail(BIG_O, start)
        if unknown and letter.stem in ("E", "P", "Pr"):
            self.fail(PROBABILITY, start)
        if unknown and name == "Phi":
            return self._call(name, [], exponent, start)
        if declared.get(name):
            return self._call(name, [], exponent, start)
        if name not in declared and not self.symbols.surveying:
            self._check_a_factor(letter, exponent, start)
        piece = self._element(letter, exponent, start) if name not in declared else None
        if piece is not None:
            return piece
        if name == "e" and exponent and not letter.lower:
            return call("exp", self.value(exponent))
        return self._factor(name, Piece(named(self.name_of(letter))), exponent, start)

    def _check_a_factor(self, letter: _Letter, exponent: Sequence[Token], start: int) -> None:
        """Refuse what only looks like a product or a power: Δx, x'y and w^k."""
        stem, symbols = letter.stem, self.symbols
        base, written = stem.split("_")[0], self.tokens[start : self.at]
        if base in self.bound or letter.exact.startswith("upright"):
            return
        if exponent and (scripts := counters(base, symbols)) and scripts != {"T"}:
            mend = f"give a hypothesis on {base} if it is a power, or lower the counter"
            if len(scripts) > 1:
                self.two_readings("a power", "a term of a sequence", start, mend)
            why = f"{quotation(written)} is read as a power, and could be a term of a sequence"
            symbols.doubts.append(Doubt(f"{why}; {mend}"))
        if exponent or stem in symbols.alone or not self.starts_letter():
            return
        mend = f"give a hypothesis on {quotation(written)} if it is a factor"
        if stem.lower() == "delta" and not letter.lower:
            mend += ", or give the difference a name of its own"
            self.two_readings("a product", "one variable, a difference", start, mend)
        if stem == f"{base}_prime":
            self.two_readings("a product", "a transpose", start, mend)

    def _factor(self, name: str, piece: Piece, exponent: Sequence[Token], start: int) -> Piece:
        if not exponent:
            return self.variable(name, start, piece)
        raised = self.raised(piece, self.value(exponent), start)
        if self.peek() in ("(", "[") and (self.takes_arguments() or source_of(exponent) == "-1"):
            return self.variable(name, start, raised)
        if name not in self.bound:
            self.symbols.numbers.add(name)
        return raised

    def _element(self, letter: _Letter, exponent: Sequence[Token], start: int) -> Piece | None:
        symbols, stem = self.symbols, letter.stem
        arity = symbols.declared.get(stem) or symbols.sequences.get(stem)
        bound = mentioned(letter.lower) & {name.split("_")[0] for name in self.bound}
        if not letter.lower or not (arity or bound) or self._spelled(letter) in self.bound:
            return None
        indices = self.indices(letter.lower, 1 if self.peek() == "(" and arity == 2 else arity)
        if indices is None:
            return self._no_index(start) if bound else None
        if symbols.declared.get(stem, 0) > len(indices):
            return self._call(stem, indices, exponent, start)
        listing = symbols.surveying or symbols.unknown is not None
        if listing and not arity and not exponent and self.peek() == "(" and self.takes_arguments():
            args = [*indices, *self._arguments_given()]
            if symbols.unknown is not None:
                symbols.unknown[stem] = len(args)
            return Piece(own(stem, *args))
        if symbols.declared.get(stem) == 0 or (arity or len(indices)) != len(indices):
            self.fail(f"{stem} has another number of subscripts elsewhere; rename one", start)
        if stem not in symbols.declared:
            symbols.sequences[stem] = len(indices)
        piece = Piece(own(symbols.sequence(stem), *indices))
        return self._factor(
            stem if stem in symbols.declared else f"{stem}_", piece, exponent, start
        )

    def _no_index(self, start: int) -> NoReturn:
        self.fail("the subscript holds the index of a sum, but is no number", start)

    def _call(self, name: str, first: list[Term], exponent: Sequence[Token], start: int) -> Piece:
        if self.peek() not in BRACKETS:
            self.fail(f"{name} is a function; give it its arguments", start)
        if exponent:
            self.two_readings(f"a power of {name}", "a repeated use", start, "raise the whole call")
        args = [*first, *self._arguments_given()]
        return Piece(own(name, *args)) if name in self.symbols.declared else call(name, *args)

    def _arguments_given(self) -> list[Term]:
        return [piece.term for piece in self.arguments(self.expression, *SEPARATORS)]


def _ascends(run: str) -> bool:
    """As in abc, xyz and zyx, which nobody takes for words."""
    span = ord(max(run)) - ord(min(run)) + 1
    return len(set(run)) == len(run) > 2 and span <= len(run) * (1 + (list(run) == sorted(run)))
