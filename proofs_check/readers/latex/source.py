"""One pass over a paper and its inputs, which finds its formulas and its comments in order."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from grids import InputError
from grids.files import read_text
from proofs_check.claims.notes import Note
from proofs_check.readers.latex import vocabulary
from proofs_check.readers.latex.conditionals import Conditionals
from proofs_check.readers.latex.macros import DEFINERS, MAX_EXPANSION, Macros, endless
from proofs_check.readers.latex.tokens import PARAGRAPH, RUN, Stream, source_of, tokenized
from proofs_check.readers.typed.pieces import Token, Unreadable

MAX_BYTES = 5 * 10**6
"""The most source that is read, inputs included: some 1,500 pages."""
MAX_INPUTS = 2000
MAX_DEPTH = 1000
"""The most groups and conditionals that may be open. TeX itself allows 255 groups."""

_CLOSERS = {"$": "$", "$$": "$$", r"\[": r"\]", r"\(": r"\)"}
_INPUTS = (r"\input", r"\include", r"\subfile")
_MATHEMATICS = (r"\le", r"\leq", r"\ge", r"\geq", r"\lesssim", r"\frac", r"\sum", r"\sqrt", r"\log")
_SIGN = re.compile(r"\^|&\s*[<>=]|\s[<>]\s")
_PACKAGES = (r"\usepackage", r"\RequirePackage")


@dataclass(frozen=True)
class Formula:
    #: What opens it, such as `\[` or `\begin{align}`.
    opener: Token
    #: Its macros are still to be expanded.
    tokens: list[Token]
    comments: list[Token]

    @property
    def is_display(self) -> bool:
        return self.opener.text not in ("$", r"\(", r"\begin{math}")


@dataclass(frozen=True)
class Comment:
    token: Token
    #: Nothing but space stands between it and the comment before.
    follows: bool


class Source:
    """Iterate for the formulas and comments. `macros` are those in force at the last one."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.name, self.macros = os.fspath(path), Macros()
        self.title = ""
        self.errors: list[Note] = []
        self.warnings: list[Note] = []
        #: The last mathematics that was met outside any formula that is known.
        self.loose: Token | None = None
        self._bytes = self._inputs = 0
        self._expansions = Counter[tuple[str, int]]()
        text = self._text(self.name)
        self._preamble = re.search(r"^[^%\n]*\\begin\s*\{document\}", text, re.M) is not None
        self._open = [Path(self.name).expanduser().resolve()]
        self._packages: set[Path] = set()
        self._in_package = 0
        self._stream = Stream(tokenized(text, self.name))
        self._conditionals = Conditionals(self._stream, self.macros)
        self._arguments: list[bool] = []

    def _text(self, name: str) -> str:
        # Prose may be in any code page; a letter of one has no reading in a formula.
        text = read_text(name, max_bytes=MAX_BYTES, legacy="latin-1")
        self._bytes += len(text)
        self._inputs += 1
        if self._bytes > MAX_BYTES or self._inputs > MAX_INPUTS:
            limit = f"{MAX_BYTES // 10**6} MB or {MAX_INPUTS} files"
            raise InputError(f"{self.name} and its inputs pass {limit}; check them in parts")
        return text

    def __iter__(self) -> Iterator[Formula | Comment]:
        try:
            yield from self._events()
        except Unreadable as error:
            raise InputError(f"{error.token.file}:{error.token.at}: {error}") from None

    def _events(self) -> Iterator[Formula | Comment]:
        stream, follows, previous = self._stream, False, ""
        while (token := stream.raw()) is not None:
            word = token.text
            if word[0] == "%":
                if not self._in_package:
                    yield Comment(token, follows)
                follows = True
                continue
            if word in (" ", PARAGRAPH) or (word[0] == RUN and word[1:].isspace()):
                previous = "" if word == PARAGRAPH or word.count("\n") > 1 else previous
                continue
            follows = False
            if word[0] == RUN and _SIGN.search(word):
                self.loose = token
            if word == "{":
                self._arguments.append(previous[:1] in ("\\", "}", "]"))
                self.macros.open_group()
            elif word == "}" and self._arguments:
                self.macros.close_group(argument=self._arguments.pop())
            elif word[0] in "\\$":
                token = self._named(token)
                if self.macros.depth + len(self._conditionals.open) > MAX_DEPTH:
                    raise Unreadable(f"over {MAX_DEPTH} groups are open; close them", token)
                if token.text == r"\end{document}" and len(self._open) == 1:
                    return
                if (formula := self._command(token, previous)) is not None:
                    yield formula
                # A comment that was passed over in looking for an argument still counts.
                stream.push(stream.comments)
                stream.comments.clear()
            previous = "" if word in (*DEFINERS, r"\begin", r"\end", r"\[") else word

    def _named(self, token: Token) -> Token:
        if token.text not in (r"\begin", r"\end") or self._in_package:
            return token
        return token.saying(f"{token.text}{{{self._stream.word(token)}}}")

    def _command(self, token: Token, previous: str) -> Formula | None:
        word, stream = token.text, self._stream
        if word in DEFINERS:
            self._define(token, previous)
        elif self._conditionals.follow(token, in_braces=bool(self._arguments)):
            pass
        elif word in _PACKAGES:
            stream.option(token)
            for name in reversed(stream.word(token).split(",")):
                self._package(name.strip())
        elif self._in_package:
            pass
        elif word in _INPUTS:
            self._input(token)
        elif word == r"\title":
            stream.option(token)
            self.title = source_of(stream.argument(token))
        elif word in _CLOSERS or word[7:-1] in (*vocabulary.DISPLAYS, "math"):
            return self._formula(token)
        elif word in _MATHEMATICS:
            self.loose = token
        else:
            self._group_or_macro(token)
        return None

    def _define(self, token: Token, previous: str) -> None:
        if previous in (r"\expandafter", r"\noexpand", r"\string"):
            return
        comments = len(self._stream.comments)
        try:
            self.macros.define(token, self._stream, local=previous != r"\global")
        except Unreadable:
            if not self._in_package:
                raise
        del self._stream.comments[comments:]

    def _group_or_macro(self, token: Token) -> None:
        word = token.text
        self._preamble = self._preamble and word != r"\begin{document}"
        if word.startswith((r"\begin{", r"\begingroup", r"\bgroup")):
            self.macros.open_group()
        elif word.startswith((r"\end{", r"\endgroup", r"\egroup")):
            self.macros.close_group()
        self._expands(token)

    def _expands(self, token: Token) -> bool:
        """Expand a macro that may open or close something. The others wait for their formula."""
        macro = self.macros.known.get(token.text)
        if macro is None or not macro.structural:
            return False
        self._expansions[token.file, token.at] += 1
        if self._expansions[token.file, token.at] > MAX_EXPANSION // 5:
            raise endless(token)
        self.macros.expand(token, macro, self._stream)
        self.check_budget(token)
        return True

    @property
    def is_spent(self) -> bool:
        """Macros may make only so much for each character of source, so that time stays linear."""
        return self.macros.made > 4 * MAX_EXPANSION + 4 * self._bytes

    def check_budget(self, token: Token) -> None:
        if self.is_spent:
            raise InputError(f"{token.file}:{token.at}: {endless(token)}")

    def _formula(self, opener: Token) -> Formula:
        stream = self._stream
        if opener.text == "$" and (following := stream.raw()) is not None:
            if following.text == "$":
                opener = opener.saying("$$")
            else:
                stream.push([following])
        closer = _CLOSERS.get(opener.text) or opener.text.replace("begin", "end", 1)
        if "alignat" in opener.text or "IEEE" in opener.text:
            stream.argument(opener)
        tokens: list[Token] = []
        depth = 0
        while (token := stream.next()) is not None:
            token = self._named(token)
            if (token.text == closer or (closer == "$$" and token.text == "$")) and depth <= 0:
                if closer == "$$":
                    stream.take("$")
                break
            if token.text == PARAGRAPH and opener.text == "$":
                break  # A dollar sign that opened nothing, as in a table's column types.
            if token.text == "}" and depth == 0 and opener.text == "$":
                stream.push([token])
                break
            if not self._expands(token):
                depth += (token.text == "{") - (token.text == "}")
                tokens.append(token)
        else:
            raise Unreadable(f"{opener.text} is not closed by {closer}; close it", opener)
        comments, stream.comments = stream.comments, []
        return Formula(opener, tokens, comments)

    def _input(self, token: Token) -> None:
        stream, letters = self._stream, []
        if stream.take("{"):
            letters = stream.until(["}"], token)
        else:
            letter = stream.solid()
            while letter is not None and len(letter.text) == 1 and letter.text not in " {}":
                letters.append(letter)
                letter = stream.next()
            stream.push([letter] if letter else [])
        name = "".join(t.text for t in self.macros.expanded(letters)).strip().strip('"')
        near = [self.beside(candidate) for candidate in (f"{name}.tex", name)]
        found = next((path for path in near if path and os.path.isfile(path)), None)
        if found is not None:
            self._include(found, token)
        elif None in near:
            text = (
                f"the input {name[:80]} is outside the paper's folder, so it is not read; move it"
            )
            self.errors.append(Note(token.file, token.at, text))
        else:
            # In a preamble it may well be one of TeX's own files, which hold no marks.
            notes = self.warnings if self._preamble else self.errors
            notes.append(Note(token.file, token.at, f"there is no file {name[:80]} to input"))

    def beside(self, name: str) -> str | None:
        """The path of a file in the main file's folder or below; None if it leads elsewhere."""
        folder = os.path.dirname(self.name)
        path = os.path.normpath(os.path.join(folder, name.replace("\0", "")))
        home = Path(os.path.realpath(os.path.expanduser(folder)))
        real = Path(os.path.realpath(os.path.expanduser(path)))
        return os.path.expanduser(path) if real.is_relative_to(home) else None

    def _include(self, path: str, token: Token) -> None:
        if Path(path).resolve() in self._open:
            raise Unreadable(f"{path} is input within itself; break the circle", token)
        self._stream.include(self._tokens(path, self._text(path), package=False))

    def _package(self, name: str) -> None:
        """A style file in the paper's folder is read for its macros."""
        path = self.beside(f"{name}.sty")
        if path and os.path.isfile(path) and Path(path).resolve() not in self._packages:
            self._packages.add(Path(path).resolve())
            self._stream.include(self._tokens(path, self._text(path), package=True))
        elif name in vocabulary.PACKAGES:
            self._stream.include(tokenized(vocabulary.PACKAGES[name], self.name))

    def _tokens(self, path: str, text: str, *, package: bool) -> Iterator[Token]:
        self._open.append(Path(path).resolve())
        self._in_package += package
        depth = len(self._conditionals.open)
        for token in tokenized(text, path, package=package or path.endswith(".sty")):
            if token.text == r"\endinput" and len(self._conditionals.open) == depth:
                break
            yield token
        # The file counts as open while its last command is carried out.
        yield Token(r"\relax", 0, path)
        if package:
            self._conditionals.close(depth)
        self._in_package -= package
        self._open.pop()
