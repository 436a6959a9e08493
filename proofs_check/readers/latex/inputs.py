"""The files of a paper: finding them, and feeding them to the stream as TeX would."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from grids import InputError
from grids.files import read_text
from proofs_check.claims.notes import Note
from proofs_check.readers.latex import structure, vocabulary
from proofs_check.readers.latex.conditionals import Conditionals
from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.latex.tokens import Stream, source_of, tokenized
from proofs_check.readers.typed.pieces import Token, Unreadable

MAX_BYTES = 5 * 10**6
"""The most source that is read, inputs included: some 1,500 pages."""
MAX_INPUTS = 2000
_BEGINNING = re.compile(r"^[^%\n]*?(\\begin\s*\{document\})", re.M)
_MARKED = re.compile(r"%[ \t]*check[ \t]*(:|$)", re.M | re.I)
_INPUT = re.compile(r"(\\(?:input|include|subfile))\s*\{([^{}]+)\}")
_OWN_COMMENT = re.compile(r"\\(includecomment|(re)?newenvironment)\{comment\}")


@dataclass
class _File:
    path: str
    #: Where its inputs are looked for, in order, from the main file's folder.
    folders: tuple[str, ...]
    is_package: bool = False
    last_line: int = sys.maxsize


class Inputs:
    def __init__(self, name: str, stream: Stream, macros: Macros, tests: Conditionals) -> None:
        self._name, self._stream, self._macros, self._tests = name, stream, macros, tests
        self.errors: list[Note] = []
        self.warnings: list[Note] = []
        self.lines: dict[str, list[str]] = {}
        self.size = self._count = 0
        self.open: list[_File] = []
        #: What may be a folder and a file's name, with the command that was given them, and
        #: whether that was plainly an argument.
        self._named: dict[tuple[str, str], tuple[Token, bool]] = {}
        self._shows_comments = False
        self._include(_File(name, ("",)), Token(""))
        self.in_preamble = any(map(_BEGINNING.match, self.lines[name]))

    @property
    def in_package(self) -> bool:
        return bool(self.open) and self.open[-1].is_package

    def beside(self, name: str) -> str | None:
        """The path of a file in the main file's folder or below; None if it leads elsewhere."""
        folder = os.path.dirname(self._name)
        path = os.path.normpath(os.path.join(folder, name.replace("\0", "")))
        return os.path.expanduser(path) if _real(path).is_relative_to(_real(folder)) else None

    def follow(self, token: Token) -> bool:
        """Carry out the command if it has to do with files, and say whether it was."""
        word, stream = token.text.removeprefix(structure.ORIGINAL), self._stream
        self.in_preamble = self.in_preamble and word != r"\begin{document}"
        if token.text in self._macros.known:
            return False
        if word in structure.INPUTS:
            self._input(token.saying(word))
        elif word in structure.FILE_TESTS:
            name, yes, no = self._file_name(token), stream.passage(token), stream.passage(token)
            found = self._find(name, self.open[-1].folders)
            if found != "" and word == r"\InputIfFileExists":
                yes += map(token.saying, (r"\input", "{", *name, "}"))
            elsewhere = found is None or name.endswith((".sty", ".cls"))
            self._tests.branch(token, bool(found) or (None if elsewhere else False), yes, no)
        elif word == r"\endinput" and all(t.file != token.file for t in self._tests.undecided):
            self.open[-1].last_line = token.at
        elif word in structure.PACKAGES:
            stream.option(token)
            for name in reversed(stream.word(token).split(",")):
                self._package(name.strip(), structure.PACKAGES[word], token)
        else:
            return False
        return True

    def note(self, owner: Token, text: str, *, is_argument: bool) -> None:
        """Keep what a command was given, a line for each argument, in case it names a file."""
        *before, last = text.split("\n")
        for name in re.split("[,=]", last):
            for folder in (*self.open[-1].folders, *before[-1:]):
                if is_argument or (folder, name.strip()) not in self._named:
                    self._named[folder, name.strip()] = owner, is_argument

    def _file_name(self, token: Token) -> str:
        stream, letters = self._stream, list[Token]()
        if stream.take("{"):
            letters = stream.until(["}"], token)
        else:
            letter = stream.solid()
            while letter and letter.text not in " {}" and not (letters and letter.text[1:]):
                letters.append(letter)
                letter = stream.next()
            stream.push([letter] if letter else [])
        name = "".join(t.text for t in self._macros.expanded(letters)).strip().strip('"')
        here = os.path.relpath(Path(self.open[-1].path).parent, Path(self._name).parent)
        name = re.sub(r"^\\subfix\{(.*)\}$", r"\1", name).replace(r"\currfiledir", f"{here}/")
        return name.replace(r"\jobname", Path(self._name).stem)

    def _find(self, name: str, folders: tuple[str, ...]) -> str | None:
        """The file's path; "" if there is none, and None if the name leads out of the paper."""
        if paths := self._macros.known.get(r"\input@path"):
            folders += tuple(re.findall(r"\{([^{}]*)\}", source_of(paths.body[:500])))
        near = [self.beside(os.path.join(f, n)) for f in folders for n in (f"{name}.tex", name)]
        return next((path for path in near if path and os.path.isfile(path)), near[0] and "")

    def _input(self, token: Token) -> None:
        word, folders = token.text, self.open[-1].folders
        self._stream.take("*")
        self._stream.option(token)
        if word in structure.IMPORTS:
            start = folders[0] if word.startswith(r"\sub") else ""
            folders = (os.path.join(start, self._file_name(token)), *folders)
        name = self._file_name(token)
        if found := self._find(name, folders):
            if word in structure.SUBFILES:
                folders = (os.path.relpath(Path(found).parent, Path(self._name).parent), *folders)
            self._include(_File(found, folders, self.in_package and not _is_marked(found)), token)
        elif found is None and not self.in_package:
            text = f"the input {name[:80]} is outside the paper's folder, so it is not read"
            self.errors.append(Note(token.file, token.at, f"{text}; move it"))
        elif not self.in_package:
            # In a preamble it may well be one of TeX's own files, which hold no marks.
            notes = self.warnings if self.in_preamble else self.errors
            notes.append(Note(token.file, token.at, f"there is no file {name[:80]} to input"))

    def _package(self, name: str, suffix: str, token: Token) -> None:
        """A style or class file in the paper's folder is read for its macros."""
        path = self._find(name + suffix, self.open[-1].folders)
        if path and path not in self.lines:
            self._include(_File(path, self.open[-1].folders, is_package=True), token)
        elif not path and name in vocabulary.PACKAGES:
            self._stream.include(tokenized(vocabulary.PACKAGES[name], self._name))

    def _include(self, file: _File, token: Token) -> None:
        if _real(file.path) in (_real(outer.path) for outer in self.open):
            raise Unreadable(f"{file.path} is input within itself; break the circle", token)
        # Prose may be in any code page; a letter of one has no reading in a formula.
        text = read_text(file.path, max_bytes=MAX_BYTES, legacy="latin-1")
        self.lines[file.path] = text.split("\n")
        self.size, self._count = self.size + len(text), self._count + 1
        if self.size > MAX_BYTES or self._count > MAX_INPUTS:
            limit = f"{MAX_BYTES // 10**6} MB or {MAX_INPUTS} files"
            raise InputError(f"{self._name} and its inputs pass {limit}; check them in parts")
        self._shows_comments |= bool(_OWN_COMMENT.search(text))
        if self._shows_comments:  # With the space it is not verbatim, and so follows its macro.
            text = text.replace(r"\begin{comment}", r"\begin {comment}")
        # A subfile's preamble holds only when it is compiled alone.
        body = _BEGINNING.search(text) if token.text in structure.SUBFILES else None
        self._stream.include(self._tokens(file, text, body.start(1) if body else 0))

    def _tokens(self, file: _File, text: str, start: int) -> Iterator[Token]:
        self.open.append(file)
        depth, line = len(self._tests.open), 1 + text.count("\n", 0, start)
        is_style = file.is_package or file.path.endswith(".sty")
        for token in tokenized(text[start:], file.path, line, package=is_style):
            if token.at > file.last_line:
                break
            yield token
        if len(self.open) > 1:
            # The file counts as open while its last command is carried out.
            yield Token(r"\relax", 0, file.path)
            if file.is_package or file.last_line < sys.maxsize:
                self._tests.close(depth)
            self.open.pop()

    def report_unread(self, comments: set[tuple[str, int]]) -> None:
        """Warn of marks that are not among these comments, and of files named but never read."""
        for file, lines in self.lines.items():
            for at, line in enumerate(lines, 1):
                if "%" in line and structure.MARK.match(line, line.find("%")):
                    text = "this mark is in text that is not printed, and is not read"
                    self.warnings += [] if (file, at) in comments else [Note(file, at, text)]
                if (found := _INPUT.search(line)) and "%" not in line[: found.start()]:
                    self._named.setdefault(("", found[2]), (Token(found[1], at, file), False))
        read = {*map(_real, self.lines)}
        for (folder, name), (owner, is_argument) in self._named.items():
            name = os.path.join(folder, name.removesuffix(".tex") + ".tex")
            exists = os.path.isfile(os.path.join(os.path.dirname(self._name), name))
            path = exists and self.beside(name)
            if path and _real(path) not in read and (is_argument or _is_marked(path)):
                text = f"{owner.text} is not followed, so {name} is not read; use \\input"
                if owner.text in structure.INPUTS:
                    text = f"{name} is input in text that is not printed, so its marks are not read"
                self.warnings.append(Note(owner.file, owner.at, text))


def _is_marked(path: str) -> bool:
    with suppress(InputError):
        return bool(_MARKED.search(read_text(path, max_bytes=MAX_BYTES, legacy="latin-1")))
    return False


def _real(path: str) -> Path:
    return Path(os.path.realpath(os.path.expanduser(path)))
