"""One pass over a paper and its inputs, which finds its formulas and its comments in order."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from grids import InputError
from proofs_check.readers.latex import structure, vocabulary
from proofs_check.readers.latex.conditionals import Conditionals, is_conditional
from proofs_check.readers.latex.inputs import Inputs
from proofs_check.readers.latex.macros import DEFINERS, MAX_EXPANSION, Macros, endless
from proofs_check.readers.latex.structure import IN_PROSE, STRUCTURAL
from proofs_check.readers.latex.tokens import PARAGRAPH, RUN, Stream, source_of, tokenized
from proofs_check.readers.typed.pieces import Token, Unreadable

MAX_DEPTH = 1000
"""The most groups and conditionals that may be open. TeX itself allows 255 groups."""

#: Stands in the prose for the end of a section, an environment or a file.
BREAK = "\f"
_SPENT = {*DEFINERS, *structure.INPUTS, *structure.commands("begin end relax begingroup endgroup")}
_CLOSERS = {"$": "$", "$$": "$$", r"\[": r"\]", r"\(": r"\)"}
_OPENERS = {f"\\begin{{{name}}}" for name in (*vocabulary.DISPLAYS, "math")}
_MATHEMATICS = structure.commands(
    "le leq leqslant ge geq geqslant ne neq approx in lesssim gtrsim frac sum sqrt log"
)
_SIGN = re.compile(r"[\^<>=≤≥]")
#: The signs in an option, an overlay or an assignment to a length are no mathematics.
_SETTINGS = re.compile(r"\[[^\]]*|^[^\[]*\]|^<[\d+,-]+>|^=\s*(-?[\d.]+(pt|mu|e[mx]|[cm]m)|-1\s)")
_FIRST_WORD = re.compile(r"\*?\[([^\]]{1,200})|([\w./-]{1,200})")
_WORDS = vocabulary.TEXT | structure.commands("textbf underline keywords caption author item")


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


@dataclass(eq=False)
class _Group:
    #: The command that it is an argument of.
    owner: Token | None
    #: The start of its text, after that of the owner's earlier arguments.
    text: str = ""
    #: The innermost note around it, such as a footnote.
    aside: Token | None = None
    #: The beginning of the environment that it follows, and may be an argument of.
    begin: Token | None = None


class Source:
    """Iterate for the formulas and comments. The attributes say how things stand at the last."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.name, self.macros = os.fspath(path), Macros()
        self.title = ""
        #: The last mathematics that was met outside any formula that is known.
        self.loose: Token | None = None
        #: The last command that takes text which may never be printed.
        self.box: Token | None = None
        #: What closed the last formula.
        self.closer = Token("")
        #: What came before the last comment.
        self.last = Token("")
        #: The running text since the last formula.
        self.prose: list[str] = []
        self._expansions = Counter[tuple[str, int]]()
        self._stream = Stream(())
        self._conditionals = Conditionals(self._stream, self.macros)
        self.inputs = Inputs(self.name, self._stream, self.macros, self._conditionals)
        self.errors, self.warnings = self.inputs.errors, self.inputs.warnings
        self.beside = self.inputs.beside
        self._stream.include(tokenized(structure.BUILT_IN, self.name, package=True))
        self._groups = [_Group(None)]

    @property
    def aside(self) -> Token | None:
        return self._groups[-1].aside

    @property
    def groups(self) -> list[_Group]:
        return self._groups[1:]

    def is_frame(self, group: _Group) -> bool:
        """Whether the group is known to print its text, and to add none."""
        name = group.owner.text if group.owner else ""
        macro = self.macros.known.get(name)
        text = macro.obstacle + source_of(macro.body[:100]) if macro else name
        return name in vocabulary.SILENT or bool(structure.FRAME.fullmatch(text))

    @property
    def branches(self) -> list[Token]:
        """What opened each branch around this place that only TeX can decide."""
        return self._conditionals.undecided

    def ahead(self) -> str:
        """The next few lines of this file, up to a mark. A structural macro counts as `\\[`."""
        tokens, text = [], ""
        for token in islice(iter(self._stream.raw, None), 400):
            tokens.append(token)
            word = token.text
            if not token.at or word in (r"\endinput", r"\else") or structure.MARK.match(word):
                break
            if word[0] == "\\":
                word = r"\[" if self.macros.role(word) == STRUCTURAL else f"{word} "
            text += word[:500].removeprefix(RUN) * (word[0] != "%")
        self._stream.push(tokens)
        return text

    def __iter__(self) -> Iterator[Formula | Comment]:
        met = set[tuple[str, int]]()
        try:
            for event in self._events():
                comments = [event.token] if isinstance(event, Comment) else event.comments
                met.update((token.file, token.at) for token in comments)
                yield event
        except Unreadable as error:
            raise InputError(f"{error.token.file}:{error.token.at}: {error}") from None
        self.inputs.report_unread(met)

    def _events(self) -> Iterator[Formula | Comment]:
        stream, follows, previous, last = self._stream, False, Token(""), _Group(None)
        begin = None
        while (token := stream.raw()) is not None:
            word = token.text
            if word[0] == "%":
                if not self.inputs.in_package:
                    self.last = previous
                    yield Comment(token, follows)
                follows = True
                continue
            if word[0] not in "\\${}" or word == PARAGRAPH:
                text = "\n\n" if word == PARAGRAPH else word.removeprefix(RUN)
                self._text(token, text)
                if text.isspace() and text.count("\n") < 2:
                    continue
                follows = follows and text.isspace()
                if previous.text[:1] == "\\" and (found := _FIRST_WORD.match(text)):
                    self._note(previous, found[1] or found[2], is_argument=bool(found[1]))
                if previous.text[:1] in ("\\", "]") and re.fullmatch(
                    r"\*|\*?[\[<].*[\]>]\s*", text
                ):
                    continue  # A star or an option stands between a command and its argument.
                previous = token.saying(text[-1])
                continue
            follows = False
            if word == "{":
                owner = previous if previous.text[:1] in ("\\", "]") else None
                owner, text = (last.owner, last.text[:200]) if previous.text == "}" else (owner, "")
                name = owner.text if owner else ""
                is_struck = name in structure.STRIKERS and name not in self.macros.known
                aside = owner if is_struck or name in structure.ASIDES else self.aside
                self._groups.append(_Group(owner, text + "\n" * bool(text), aside, begin))
                self.macros.open_group()
            elif word == "}" and len(self._groups) > 1:
                last = self._groups.pop()
                self.macros.close_group(argument=last.owner is not None)
                if owner := last.owner or last.begin:
                    self._note(owner, last.text, is_argument=bool(last.owner))
            elif word != "}":
                if self.macros.depth + len(self._conditionals.open) > MAX_DEPTH:
                    raise Unreadable(f"over {MAX_DEPTH} groups are open; close them", token)
                token = token if self.inputs.in_package else stream.named(token)
                if token.text == r"\end{document}" and not (
                    self.branches or self._groups[-1].owner or self.inputs.open[1:]
                ):
                    return
                if (formula := self._command(token, previous.text)) is not None:
                    yield formula
                    self.prose = []
                    token = token.saying("")
                # A comment that was passed over in looking for an argument still counts.
                stream.push(stream.comments)
                stream.comments.clear()
            # A brace after a command that has taken its arguments opens an ordinary group.
            spent = word.removeprefix(structure.ORIGINAL) in _SPENT or is_conditional(word)
            spent = spent or (word in self.macros.known and self.macros.role(word) >= IN_PROSE)
            previous = token.saying("") if spent else token
            begin = token if word == r"\begin" else None

    def _note(self, owner: Token, text: str, *, is_argument: bool) -> None:
        if owner.text not in _WORDS and not structure.NAMING.match(owner.text):
            self.inputs.note(owner, text, is_argument=is_argument and not self.inputs.in_package)

    def _text(self, token: Token, text: str) -> None:
        group = self._groups[-1]
        if len(group.text) < 200 and len(self._groups) > 1:
            group.text += text[:200]
        is_name = group.owner and structure.NAMING.match(group.owner.text)
        if not group.aside and not (is_name and "\n" not in group.text):
            self.prose.append(text)
            if (
                token.text[0] == RUN
                and _SIGN.search(text)
                and _SIGN.search(_SETTINGS.sub("", text))
            ):
                self.loose = token

    def _command(self, token: Token, previous: str) -> Formula | None:
        stream, comments = self._stream, len(self._stream.comments)
        word, local = token.text.removeprefix(structure.ORIGINAL), previous != r"\global"
        if previous in (r"\noexpand", r"\string") or (
            previous == r"\expandafter" and word in DEFINERS
        ):
            return None
        try:
            if word in DEFINERS:
                self.macros.define(token, stream, local=local)
                del stream.comments[comments:]
                return None
            if self._conditionals.follow(token, local=local) or self.inputs.follow(token):
                self.check_budget(token)
                return None
        except Unreadable:
            if not self.inputs.in_package:
                raise
        if self.inputs.in_package:
            pass
        elif word == r"\title":
            stream.option(token)
            self.title = source_of(stream.argument(token))
        elif word in _CLOSERS or word in _OPENERS:
            return self._formula(token)
        elif word in _MATHEMATICS:
            self.loose = self.loose if self.aside else token
        else:
            self._group_or_macro(token, word)
        return None

    def _group_or_macro(self, token: Token, word: str) -> None:
        macro = self.macros.known.get(token.text)
        if word in structure.BOXES or (macro and macro.obstacle and self._is_after(token, "{")):
            self.box = token
        if macro and not macro.params and self._groups[-1].owner:
            self._groups[-1].text += source_of(macro.body[:50]) * (len(self._groups[-1].text) < 200)
        if word in structure.SECTIONS or word.startswith(r"\end{") or not token.at:
            self.prose.append(BREAK)
        if word.startswith((r"\begin{", r"\begingroup", r"\bgroup")):
            self.macros.open_group()
        elif word.startswith((r"\end{", r"\endgroup", r"\egroup")):
            self.macros.close_group()
        # Under a condition that is not followed, a macro may seem to call itself for ever.
        loops = self._conditionals.open and self._expansions[token.file, token.at] > MAX_DEPTH // 5
        self._expands(token, STRUCTURAL if loops else IN_PROSE)

    def _is_after(self, token: Token, word: str) -> bool:
        if found := self._stream.take(word):
            self._stream.push([token.saying(word)])
        return found

    def _expands(self, token: Token, role: int) -> bool:
        """Expand a macro that has at least this role. The others wait for their formula."""
        macro = self.macros.known.get(token.text)
        if macro is None or self.macros.role(token.text) < role:
            return False
        if macro.params and self._is_after(token, "}"):
            return False  # It is named here, and not used.
        self._expansions[token.file, token.at] += 1
        if self._expansions[token.file, token.at] > MAX_EXPANSION // 5:
            raise endless(token)
        self.macros.expand(token, macro, self._stream)
        self.check_budget(token)
        return True

    @property
    def is_spent(self) -> bool:
        """Macros may make only so much for each character of source, so that time stays linear."""
        return self.macros.made > 4 * MAX_EXPANSION + 4 * self.inputs.size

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
            if token.text[0] not in "\\${}" and token.text not in self.macros.known:
                tokens.append(token)
                continue
            token = stream.named(token)
            if (token.text == closer or (closer == "$$" and token.text == "$")) and depth <= 0:
                if closer == "$$":
                    stream.take("$")
                break
            if token.text == PARAGRAPH and opener.text == "$":
                break  # A dollar sign that opened nothing, as in a table's column types.
            if token.text == "}" and depth == 0 and opener.text == "$":
                stream.push([token])
                break
            if not self._expands(token, STRUCTURAL):
                depth += (token.text == "{") - (token.text == "}")
                tokens.append(token)
        else:
            raise Unreadable(f"{opener.text} is not closed by {closer}; close it", opener)
        comments, stream.comments, self.closer = stream.comments, [], token
        return Formula(opener, tokens, comments)
