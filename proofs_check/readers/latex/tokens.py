"""A LaTeX source as tokens, with pylatexenc's tokenizer, and a stream that macros can feed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from proofs_check.readers.typed.pieces import RELATIONS, Token, Unreadable

PARAGRAPH = r"\par"
#: Starts a token that holds a whole run of ordinary characters, as most of a paper is.
RUN = "\0"
_ORDINARY = re.compile(r"[^\\%{}$]+")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*")
_CHARACTERS = re.compile(r"\s+|.")
_INFIX = (*RELATIONS, "in", "∧", "∨")
_AT_NAME = re.compile(r"\\[A-Za-z]*@[A-Za-z@]*")
# TeX does not read what these hold, so a % or a $ in them means nothing.
_VERBATIM = re.compile(
    r"\\(?:verb\*?|lstinline)([^A-Za-z\s{\[])[^\n]{0,200}?\1|\\(?:url|href|path|lstinline)\{[^{}\n]*\}"
    r"|\\begin\{(?P<name>[vV]erbatim\*?|lstlisting|minted|comment|filecontents\*?|alltt)\}"
)


def tokenized(
    text: str, file: str = "", line: int = 1, *, package: bool = False
) -> Iterator[Token]:
    """The tokens of a text that starts at this line. A comment is one token, with its %."""
    from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream

    walker = LatexWalker(text)
    state, position, at_is_a_letter = walker.make_parsing_state(), 0, package
    while position < len(text):
        start = position
        if run := _ORDINARY.match(text, start):
            word, position = RUN + run[0], run.end()
        elif text[start] in "{}$":
            word, position = text[start], start + 1
        elif hidden := _VERBATIM.match(text, start):
            word, position = r"\verb", hidden.end()
            if hidden["name"]:
                end = f"\\end{{{hidden['name']}}}"
                position = text.find(end, position) % (len(text) + 1) + len(end)
        elif at_is_a_letter and (name := _AT_NAME.match(text, start)):
            word, position = name[0], name.end()
        else:
            try:
                found = walker.get_token(start, environments=False, parsing_state=state)
            except LatexWalkerEndOfStream:
                return
            word, position = _spelled(found.tok, found.arg), found.pos + found.len
            at_is_a_letter = word != r"\makeatother" and (
                at_is_a_letter or word == r"\makeatletter"
            )
        yield Token(word, line, file)
        line += text.count("\n", start, position)


def _spelled(kind: str, text: str) -> str:
    if kind == "macro":
        return "\\ " if text.isspace() else f"\\{text}"
    return f"%{text}" if kind == "comment" else text


def characters(run: Token) -> list[Token]:
    """A run, with one token for each character, each stretch of space, and each blank line."""
    found, line = [], run.at
    for text in _CHARACTERS.findall(run.text, 1):
        if text.isspace():
            found.append(Token(PARAGRAPH if _BLANK_LINE.search(text) else " ", line, run.file))
            line += text.count("\n")
        else:
            found.append(Token(text, line, run.file))
    return found


def fragment(text: str, file: str = "", line: int = 1) -> list[Token]:
    """The tokens of a short text, one for each character or command."""
    return list(iter(Stream(tokenized(text, file, line)).next, None))


def source_of(tokens: Iterable[Token]) -> str:
    """The tokens as LaTeX again, on one line."""
    text, after_a_word = "", False
    for token in tokens:
        word = token.text
        text += " " * (token.spaced or (after_a_word and word[:1].isalnum())) + word
        after_a_word = word[0] == "\\" and word[-1].isalpha()
    return " ".join(text.split())


def quotation(tokens: Iterable[Token], most: int = 60) -> str:
    """Cleaned tokens for a message, with their signs as the author spelled them."""
    spelled = ((token, token.written or token.text) for token in tokens)
    text = source_of(t.saying(f" {word} " if t.text in _INFIX else word) for t, word in spelled)
    return text if len(text) <= most else f"{text[:most]}..."


class Stream:
    """Tokens to be read, before which more can be put."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._sources = [iter(tokens)]
        self._ahead: list[Token] = []
        #: The comments that `next` has passed over.
        self.comments: list[Token] = []
        self._keeping = False

    @contextmanager
    def keeping_comments(self) -> Iterator[None]:
        """Leave comments in their places in an argument, which may hold marked formulas."""
        self._keeping = True
        try:
            yield
        finally:
            self._keeping = False

    def push(self, tokens: Sequence[Token]) -> None:
        self._ahead += reversed(tokens)

    def include(self, tokens: Iterator[Token]) -> None:
        self._sources += [reversed(self._ahead), tokens]
        self._ahead = []

    def raw(self) -> Token | None:
        """The next token, which may be a comment or a run."""
        if self._ahead:
            return self._ahead.pop()
        while self._sources:
            if (token := next(self._sources[-1], None)) is not None:
                return token
            self._sources.pop()
        return None

    def next(self, comments: bool = False) -> Token | None:
        while (token := self.raw()) is not None:
            if token.text[0] == RUN:
                self.push(characters(token))
            elif token.text[0] == "%" and not comments:
                self.comments.append(token)
            else:
                return token
        return None

    def solid(self) -> Token | None:
        """The next token that is no space."""
        while (token := self.next()) is not None and token.text == " ":
            pass
        return token

    def take(self, word: str) -> bool:
        """Take this token if it comes next, spaces apart."""
        passed = []
        while (token := self.next()) is not None and token.text == " ":
            passed.append(token)
        if token is not None and token.text == word:
            return True
        self.push(passed + ([token] if token else []))
        return False

    def until(self, words: Sequence[str], owner: Token) -> list[Token]:
        """The tokens before these words, which are taken too. Words in braces do not count."""
        found: list[Token] = []
        depth, size = 0, len(words)
        while (token := self.next(self._keeping)) is not None:
            found.append(token)
            if not depth and token.text == words[-1] and [t.text for t in found[-size:]] == words:
                return found[:-size]
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0:
                break
        raise Unreadable(f"{owner.text} lacks its closing {''.join(words)}; add it", owner)

    def argument(self, owner: Token) -> list[Token]:
        """One token, or what a pair of braces holds."""
        token = self.solid()
        if token is None or token.text == "}":
            self.push([token] if token else [])
            raise Unreadable(f"{owner.text} lacks an argument; add it", owner)
        return self.until(["}"], owner) if token.text == "{" else [token]

    def option(self, owner: Token) -> list[Token] | None:
        return self.until(["]"], owner) if self.take("[") else None

    def word(self, owner: Token) -> str:
        """An argument that is a name."""
        return "".join(token.text for token in self.argument(owner)).strip()
