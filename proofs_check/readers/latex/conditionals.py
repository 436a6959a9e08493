"""Conditionals. A branch that is known not to hold is skipped. Where only TeX can tell, both are
read in prose, and a formula is refused."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Protocol

from proofs_check.readers.latex.structure import commands
from proofs_check.readers.latex.tokens import Stream, source_of
from proofs_check.readers.typed.pieces import Token, Unreadable

STAR, ABSENT = r"\BooleanTrue", r"\NoValue"
#: The tests that take their branches as arguments, with the number of arguments before those.
_TESTS = {r"\@ifstar": 0, r"\ifnumcomp": 3}
_TESTS |= dict.fromkeys(commands("ifthenelse iftoggle nottoggle ifbool notbool ifboolexpr"), 1)
_TESTS |= dict.fromkeys(commands("ifdef ifundef ifcsdef ifcsundef @ifundefined ifblank"), 1)
_TESTS |= dict.fromkeys(commands("ifstrequal ifdefstring ifnumequal ifnumless ifnumgreater"), 2)
_VALUE_TEST = re.compile(r"\\If(Boolean|NoValue|Value)(TF|T|F)")
#: These only look like TeX's conditionals: they have no \fi.
_NO_FI = re.compile(r"\\if(f|oot|str\w+|def(?!ined)\w*|cs(?!name)\w+|num\w+)$")
_SETTER = re.compile(r"\\(new|provide|set)(toggle|bool|boolean|if)|\\([\w@]+)(true|false)")
_TRUTH = {r"\iftrue": True, r"\iffalse": False}


@lru_cache(maxsize=4096)
def is_conditional(word: str) -> bool:
    """Whether a command looks like a test, a part of one, or the setting of a switch."""
    if word.startswith(r"\if") or word in _TESTS or word in (r"\else", r"\or", r"\fi", r"\unless"):
        return word != r"\iff"
    return bool(_SETTER.fullmatch(word) or _VALUE_TEST.fullmatch(word))


class Definitions(Protocol):
    doubtful: bool
    made: int

    def built_in(self, word: str) -> str: ...
    def number(self, name: str) -> str: ...
    def alias(self, name: str, built_in: str, *, local: bool) -> None: ...


class Conditionals:
    def __init__(self, stream: Stream, macros: Definitions, *, in_formula: bool = False) -> None:
        self._stream, self._macros, self._in_formula = stream, macros, in_formula
        #: For each one that is open, whether it holds; or else the token that began the branch.
        self.open: list[bool | Token] = []

    @property
    def undecided(self) -> list[Token]:
        return [branch for branch in self.open if isinstance(branch, Token)]

    def follow(self, token: Token, *, local: bool = True) -> bool:
        """Carry out the command if it is a conditional's, and say whether it was."""
        word = self._macros.built_in(token.text)
        if word == r"\csname" and not self._in_formula:
            name = "\\" + self._characters("[A-Za-z@]+")
            if name.endswith(("true", "false")) and self._stream.take(r"\endcsname"):
                word = name
        if not is_conditional(word):
            return False
        if word in (r"\fi", r"\else", r"\or") and self.open:
            if word == r"\fi" or (self.open[-1] is True and self._skip(token, (r"\fi",))):
                self.close(len(self.open) - 1)
            elif self.open[-1]:
                self.open[-1] = token
        elif word in _TESTS or _VALUE_TEST.fullmatch(word):
            self._choose(token.saying(word))
        elif self._takes_braces(token) and (branches := self._arguments(token)):
            self.branch(token, None, *branches)
        elif word == r"\unless" or self._opens(token.text):
            test = (self._stream.solid() or token) if word == r"\unless" else token
            holds = self._holds(self._macros.built_in(test.text))
            self._enter(test, holds if holds is None or test is token else not holds)
        elif (setter := _SETTER.fullmatch(word)) and not self._in_formula:
            self._set(token, setter, local)
        else:
            return False
        return True

    def close(self, depth: int) -> None:
        del self.open[depth:]
        if not self._in_formula:
            self._macros.doubtful = bool(self.undecided)

    def branch(self, test: Token, holds: bool | None, yes: list[Token], no: list[Token]) -> None:
        """Go on with the branch that holds, or with both."""
        self._macros.made += len(yes) + len(no)
        if holds is None:
            self._enter(test, None)
            yes = [*yes, test.saying(r"\or"), *no, test.saying(r"\fi")]
        self._stream.push(no if holds is False else yes)

    def _enter(self, test: Token, holds: bool | None) -> None:
        if holds is None and self._in_formula:
            problem = f"only TeX can tell which branch of {test.text} is printed; write that one"
            raise Unreadable(problem, test)
        if holds is not False or self._skip(test, (r"\else", r"\fi")) == r"\else":
            self.open.append(test if holds is None else holds)
            self._macros.doubtful |= holds is None

    def _opens(self, word: str) -> bool:
        word = self._macros.built_in(word)
        return word.startswith(r"\if") and word not in _TESTS and not _NO_FI.match(word)

    def _takes_braces(self, test: Token) -> bool:
        """Whether it is an unknown test before a brace, as in \\ifdraft{a}{b}."""
        word = test.text
        if word in (*_TRUTH, r"\ifmmode") or not self._opens(word):
            return False
        following = self._stream.raw()
        self._stream.push([following] if following else [])
        return bool(following and following.text == "{" and self._macros.built_in(word) == word)

    def _arguments(self, test: Token) -> list[list[Token]]:
        """The last two of the groups that follow. A single group is left, since \\fi may follow."""
        groups = []
        while self._stream.take("{"):
            groups.append(self._stream.until(["}"], test, comments=True))
        if len(groups) == 1:
            self._macros.made += len(groups[0])
            self._stream.push([test.saying("{"), *groups.pop(), test.saying("}")])
        return groups[-2:]

    def _set(self, token: Token, setter: re.Match[str], local: bool) -> None:
        """A switch is a macro, and so has a macro's scope. Toggles have names of their own."""
        verb, name, value = setter[1], setter[2] or setter[3], setter[4] or "false"
        if name in ("toggle", "bool", "boolean", "if"):
            name = "toggle " * (name == "toggle") + self._stream.word(token).removeprefix(r"\if")
        value = self._stream.word(token).lower() if verb == "set" else value
        if verb != "provide" or self._macros.built_in(rf"\if{name}") == rf"\if{name}":
            is_known = value in ("true", "false") and (verb or not self._macros.doubtful)
            self._macros.alias(rf"\if{name}", rf"\if{value if is_known else 'void'}", local=local)

    def _holds(self, test: str) -> bool | None:
        """The outcome of one of TeX's own tests."""
        for _ in range({r"\ifx": 2, r"\ifdefined": 1}.get(test, 0)):
            self._stream.next()  # What is compared is not carried out.
        if test == r"\if" and len(text := self._characters("..?")) == 2:
            return text[0] == text[1]
        if test == r"\ifnum":
            return _compared(self._characters(r"[ \d]*([<=>] *\d*)?"))
        return self._in_formula if test == r"\ifmmode" else _TRUTH.get(test)

    def _characters(self, pattern: str) -> str:
        """Take characters while they fit the pattern, from macros that hold a number too."""
        text = ""
        while len(text) < 40 and (token := self._stream.next(comments=True)) is not None:
            word = self._macros.number(token.text) or token.text
            if word[0] in "\\%" or not re.fullmatch(pattern, text + word):
                self._stream.push([token])
                break
            text += word
        return text

    def _choose(self, test: Token) -> None:
        stream, word, valued = self._stream, test.text, _VALUE_TEST.fullmatch(test.text)
        args = [stream.argument(test) for _ in range(_TESTS.get(word, 1))]
        branches = {side: stream.passage(test) for side in (valued[2] if valued else "TF")}
        first = source_of(args[0]) if args else ""
        switch = re.fullmatch(r"(\\not *)?\\boolean *\{([^{}]*)\}", first)
        holds: bool | None = None
        if word == r"\@ifstar":
            holds = stream.take("*")
        elif valued:
            holds = (first == (STAR if valued[1] == "Boolean" else ABSENT)) != (
                valued[1] == "Value"
            )
        elif switch or word.endswith(("toggle", "bool")):
            name = switch[2] if switch else "toggle " * ("toggle" in word) + first
            holds = _TRUTH.get(self._macros.built_in(rf"\if{name}"))
            holds = holds if holds is None else holds != (r"\not" in word + first)
        self.branch(test, holds, branches.get("T", []), branches.get("F", []))

    def _skip(self, start: Token, ends: tuple[str, ...]) -> str:
        depth, previous = 0, ""
        while (token := self._stream.raw()) is not None:
            if not token.at and token.file:  # TeX, too, lets no skipped branch run out of its file.
                self._stream.push([token])
                return r"\fi"
            word = self._macros.built_in(token.text)
            if not depth and word in ends:
                return word
            opens = self._opens(token.text) and previous not in (r"\newif", r"\let")
            opens = opens and not self._takes_braces(token)
            depth, previous = depth + opens - (word == r"\fi"), token.text
        raise Unreadable(f"{start.text} is not closed by \\fi; close it", start)


def _compared(text: str) -> bool | None:
    if (found := re.fullmatch(r" *(\d+) *([<=>]) *(\d+)", text)) is None:
        return None
    left, right = int(found[1]), int(found[3])
    return {"<": left < right, "=": left == right, ">": left > right}[found[2]]
