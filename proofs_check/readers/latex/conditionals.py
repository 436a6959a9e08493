"""TeX's conditionals. A branch that is known not to hold is skipped; otherwise both are read."""

from __future__ import annotations

import re

from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.latex.tokens import Stream
from proofs_check.readers.typed.pieces import Token, Unreadable

# These only look like TeX's conditionals: they take arguments, and no \fi.
_NO_CONDITIONAL = re.compile(
    r"\\if(f|thenelse|toggle|bool|str\w+|def(?!ined)\w*|undef|cs(?!name)\w+|blank|num\w+)$"
)


class Conditionals:
    def __init__(self, stream: Stream, macros: Macros) -> None:
        self._stream, self._macros = stream, macros
        self._switches = {r"\iftrue": True, r"\iffalse": False}
        #: For each one that is open, whether it holds, if that is known.
        self.open: list[bool | None] = []

    def follow(self, token: Token, *, in_braces: bool) -> bool:
        """Carry out the command if it is a conditional's, and say whether it was."""
        word = token.text
        flag = re.fullmatch(r"\\(\w+)(true|false)", word)
        if word == r"\newif":
            self._set(self._stream.word(token), False, in_braces)
        elif word == r"\fi":
            self.close(len(self.open) - 1)
        elif word == r"\else":
            if self.open and self.open[-1]:
                self.open.pop()
                self._skip(token, (r"\fi",))
        elif self._opens(word):
            holds = self._switches.get(word)
            if holds is not False or self._skip(token, (r"\else", r"\fi")) == r"\else":
                self.open.append(holds)
                self._macros.doubtful |= holds is None
        elif flag and word not in self._macros.known:
            self._set(f"\\if{flag[1]}", flag[2] == "true", in_braces)
        else:
            return False
        return True

    def close(self, depth: int) -> None:
        del self.open[max(depth, 0) :]
        self._macros.doubtful = None in self.open

    def _set(self, name: str, value: bool, in_braces: bool) -> None:
        if self._macros.doubtful or in_braces:
            self._switches.pop(name, None)
        else:
            self._switches[name] = value

    def _opens(self, word: str) -> bool:
        other = word in self._macros.known or _NO_CONDITIONAL.match(word)
        return word.startswith(r"\if") and (word in self._switches or not other)

    def _skip(self, start: Token, ends: tuple[str, ...]) -> str:
        depth, previous = 0, ""
        while (token := self._stream.raw()) is not None:
            if not depth and token.text in ends:
                return token.text
            if token.file != start.file:  # TeX, too, lets no skipped branch run out of its file.
                self._stream.push([token])
                return ""
            opens = self._opens(token.text) and previous != r"\newif"
            depth, previous = depth + opens - (token.text == r"\fi"), token.text
        raise Unreadable(f"{start.text} is not closed by \\fi; close it", start)
