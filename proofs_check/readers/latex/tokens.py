"""A LaTeX source as tokens, and a stream that macros can feed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from proofs_check.readers.typed.pieces import RELATIONS, Token, Unreadable

PARAGRAPH = r"\par"
#: Starts a token that holds a whole run of ordinary characters, as most of a paper is.
RUN = "\0"
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*")
_CHARACTERS = re.compile(r"\s+|.")
_INFIX = (*RELATIONS, "in", "∧", "∨")
# TeX does not read what is verbatim, so a % or a $ in it means nothing. A comment or a command
# made of letters takes the space after it, but no blank line.
_TOKEN = r"""(?P<run>[^\\%{}$]+) | [{}$]
    | (?P<verbatim> \\(?:verb\*?|lstinline)(?P<bar>[^A-Za-z\s{\[])[^\n]{0,200}?(?P=bar)
      | \\(?:url|href|path|lstinline)\{[^{}\n]*\}
      | \\begin\{(?P<name>[BL]?[vV]erbatim\*?|lstlisting|minted|comment|filecontents\*?|alltt)\}
        (?s:.*?)(?:\\end\{(?P=name)\}|\Z) )
    | (?P<word>%[^\n]*|\\LETTER+) [^\S\n]*(?:\n[^\S\n]*(?!\s))? | \\(?s:.)?"""
#: By whether @ is a letter.
_TOKENS = [
    re.compile(_TOKEN.replace("LETTER", letter), re.VERBOSE)
    for letter in (r"[^\W\d_]", "[A-Za-z@]")
]


def tokenized(
    text: str, file: str = "", line: int = 1, *, package: bool = False
) -> Iterator[Token]:
    """The tokens of a text that starts at this line. A comment is one token, with its %."""
    position, at_is_a_letter = 0, package
    while found := _TOKENS[at_is_a_letter].match(text, position):
        word, position = found["word"] or found[0], found.end()
        if found["run"]:
            word = RUN + word
        elif found["verbatim"]:
            word = r"\verb"
        elif word in (r"\makeatletter", r"\makeatother"):
            at_is_a_letter = package or word == r"\makeatletter"
        elif word.rstrip() == "\\":
            word = "\\ "
        yield Token(word, line, file)
        line += found[0].count("\n")


def characters(run: Token) -> list[Token]:
    """A run, with one token for each character, each stretch of space, and each blank line."""
    if len(run.text) == 2 and not run.text[1].isspace():
        return [Token(run.text[1], run.at, run.file)]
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
        while (token := self._ahead.pop() if self._ahead else self.raw()) is not None:
            if token.text[0] == RUN:
                self._ahead += characters(token)[::-1]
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
        while (token := self.next(comments=True)) is not None and token.text[0] in " %":
            passed.append(token)
        if token is not None and token.text == word:
            self.comments += (comment for comment in passed if comment.text != " ")
            return True
        self.push(passed + ([token] if token else []))
        return False

    def until(self, words: Sequence[str], owner: Token, comments: bool = False) -> list[Token]:
        """The tokens before these words, which are taken too. Words in braces do not count."""
        found: list[Token] = []
        depth, size = 0, len(words)
        while (token := self.next(comments)) is not None:
            found.append(token)
            if not depth and token.text == words[-1] and [t.text for t in found[-size:]] == words:
                return found[:-size]
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0:
                break
        raise Unreadable(f"{owner.text} lacks its closing {''.join(words)}; add it", owner)

    def argument(self, owner: Token, comments: bool = False) -> list[Token]:
        """One token, or what a pair of braces holds."""
        token = self.solid()
        if token is None or token.text == "}":
            self.push([token] if token else [])
            raise Unreadable(f"{owner.text} lacks an argument; add it", owner)
        return self.until(["}"], owner, comments) if token.text == "{" else [token]

    def passage(self, owner: Token) -> list[Token]:
        """An argument with its comments in their places, since it may hold marked formulas."""
        return self.argument(owner, comments=True)

    def environment(self, begin: Token) -> list[Token]:
        """All up to the end of the environment that has just begun. The end is left."""
        found, end = list[Token](), begin.text.replace("begin", "end", 1)
        while (token := self.raw()) is not None:
            if (token := self.named(token) if token.text == r"\end" else token).text == end:
                self.push([token])
                return found
            found.append(token)
        raise Unreadable(f"{begin.text} is not closed by {end}; close it", begin)

    def named(self, token: Token) -> Token:
        """The token; or one token for \\begin or \\end and the name that follows."""
        if token.text not in (r"\begin", r"\end"):
            return token
        return token.saying(f"{token.text}{{{self.word(token)}}}")

    def option(self, owner: Token) -> list[Token] | None:
        return self.until(["]"], owner) if self.take("[") else None

    def word(self, owner: Token) -> str:
        """An argument that is a name."""
        return "".join(t.text for t in self.argument(owner)).strip()
