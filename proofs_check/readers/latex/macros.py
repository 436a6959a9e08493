"""A paper's own macros: reading their definitions, and expanding them within a budget."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from proofs_check.readers.latex import vocabulary
from proofs_check.readers.latex.tokens import Stream, fragment, source_of
from proofs_check.readers.typed.grammar import FUNCTIONS
from proofs_check.readers.typed.pieces import Token, Unreadable

MAX_EXPANSION = 50_000
"""The most tokens that macros may make in one formula."""

_COMMANDS = ("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand")
_DEFS = ("def", "gdef", "edef", "xdef")
_DOCUMENT = tuple(f"{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_OTHERS = ("let", "DeclareMathOperator", *(f"DeclarePairedDelimiter{x}" for x in ("", "X", "XPP")))
_ENVIRONMENTS = ("newenvironment", "renewenvironment")
DEFINERS = frozenset(f"\\{n}" for n in (*_COMMANDS, *_DEFS, *_DOCUMENT, *_OTHERS, *_ENVIRONMENTS))
_STRUCTURE = {
    r"\begin",
    r"\end",
    r"\[",
    r"\]",
    r"\(",
    r"\)",
    "$",
    r"\input",
    r"\include",
    *DEFINERS,
}
#: Put before a command to mean the built-in one, whatever is defined under its name later.
_ORIGINAL = "\\\\"
_STAR, _ABSENT = r"\BooleanTrue", r"\NoValue"
_TEST = re.compile(r"\\If(Boolean|NoValue|Value)(TF|T|F)")
_OPERATOR = re.compile(r"\\(operatorname|mathop|math(rm|sf|tt|it)|text\w*|mbox|rm)\b")


@dataclass(frozen=True)
class Macro:
    body: tuple[Token, ...] = ()
    #: For each parameter, the words that end it; none for an ordinary one.
    params: tuple[tuple[str, ...], ...] = ()
    #: The words that must follow its name.
    prefix: tuple[str, ...] = ()
    #: The value of a first parameter that is optional.
    default: tuple[Token, ...] | None = None
    #: The parameters of a document command: `s`, `o`, `m`, or `O` and its default.
    kinds: tuple[str, ...] = ()
    #: It may be followed by a star or a size, as a paired delimiter may.
    sized: bool = False
    #: It can open or close a formula, a file or a definition, and so matters in prose too.
    structural: bool = False
    #: Why it cannot be expanded.
    obstacle: str = ""


_UNDEFINED = Macro(obstacle="has lost its meaning through \\let")


class Macros:
    """The macros in force, with TeX's rule that a definition ends with its group."""

    def __init__(self) -> None:
        self.known: dict[str, Macro] = {}
        self._groups: list[dict[str, Macro | None]] = []
        #: A definition is now under a condition whose outcome is unknown.
        self.doubtful = False
        #: How many tokens all expansions have made.
        self.made = 0

    @property
    def depth(self) -> int:
        return len(self._groups)

    def open_group(self) -> None:
        self._groups.append({})

    def close_group(self, *, argument: bool = False) -> None:
        """Braces that are an unknown command's `argument` may or may not have been a group."""
        for name, earlier in (self._groups.pop() if self._groups else {}).items():
            if argument:
                inner = self.known[name]
                self._restore(name, earlier)
                self._set(name, inner, doubtful=True)
            else:
                self._restore(name, earlier)

    def _restore(self, name: str, macro: Macro | None) -> None:
        if macro is None:
            self.known.pop(name, None)
        else:
            self.known[name] = macro

    def _set(self, name: str, macro: Macro, *, doubtful: bool, local: bool = True) -> None:
        earlier = self.known.get(name)
        built_in = name in vocabulary.STANDARD and len(macro.body) != 1
        if doubtful and (_meaning(earlier) != _meaning(macro) if earlier else built_in):
            macro = Macro(obstacle="has two definitions, and only TeX can tell which one holds")
        if local and self._groups:
            self._groups[-1].setdefault(name, earlier)
        for group in () if local else self._groups:
            group.pop(name, None)
        self.known[name] = macro

    def define(self, command: Token, stream: Stream, *, local: bool = True) -> None:
        """Read the definition that this command starts."""
        kind = command.text[1:]
        stream.take("*")
        if kind in _ENVIRONMENTS:
            name, opening = stream.word(command), _command(command, stream)
            closing = Macro(tuple(stream.argument(command)))
            self._store(f"\\begin{{{name}}}", opening, local)
            self._store(f"\\end{{{name}}}", closing, local)
            return
        name = stream.word(command)
        if kind in _COMMANDS:
            macro = _command(command, stream)
        elif kind in _DEFS:
            macro = _def(command, stream)
            if kind in ("edef", "xdef"):
                macro = self._frozen(macro)
        elif kind in _DOCUMENT:
            macro = _document_command(command, stream)
        elif kind == "let":
            stream.take("=")
            macro = self._copy(stream.solid() or command)
        elif kind == "DeclareMathOperator":
            word = stream.argument(command)
            macro = Macro((*fragment(r"\operatorname{"), *word, Token("}")))
        else:
            macro = _delimiter(command, stream)
        provided = self.known.get(name, name in vocabulary.STANDARD) not in (False, _UNDEFINED)
        if not (kind.lower().startswith("provide") and provided):
            self._store(name, macro, local and kind not in ("gdef", "xdef"))

    def _store(self, name: str, macro: Macro, local: bool) -> None:
        if name in vocabulary.LAYOUT or name in _STRUCTURE or name in vocabulary.ENVIRONMENTS:
            return  # Styles redefine these for their looks alone.
        text = source_of(macro.body)
        if name[1:] in FUNCTIONS and not macro.params + macro.kinds and _OPERATOR.search(text):
            printed = re.sub(r"\\(?!log|ln)[A-Za-z]+|[^A-Za-z0-9_]", "", text)
            if printed not in FUNCTIONS - {"log"} and name not in vocabulary.STANDARD:
                macro = Macro(tuple(fragment(rf"\operatorname{{{name[1:]}}}")))
        inner = (self.known.get(token.text) for token in macro.body)
        structural = any(t.text in _STRUCTURE for t in macro.body) or any(
            other.structural for other in inner if other
        )
        macro = replace(macro, structural=structural)
        self._set(name, macro, doubtful=self.doubtful, local=local)

    def _copy(self, token: Token) -> Macro:
        if token.text in (r"\relax", r"\undefined"):
            return _UNDEFINED
        built_in = token.text[0] == "\\" and token.text not in _STRUCTURE
        original = token.saying(_ORIGINAL + token.text) if built_in else token
        return self.known.get(token.text) or Macro((original,))

    def _frozen(self, macro: Macro) -> Macro:
        try:
            return replace(macro, body=tuple(self.expanded(macro.body)))
        except Unreadable:
            return Macro(obstacle="is defined by an expansion that only TeX can follow")

    def expand(self, token: Token, macro: Macro, stream: Stream) -> None:
        """Put the macro's text, with the arguments that follow in the stream, in their place."""
        if macro.obstacle:
            raise Unreadable(f"{token.text} {macro.obstacle}; write it out", token)
        if macro.sized and not stream.take("*"):
            stream.option(token)
        if not all(map(stream.take, macro.prefix)):
            raise Unreadable(f"{token.text} is not used as it is defined; mend one of them", token)
        args = [_document_argument(kind, token, stream) for kind in macro.kinds]
        for number, ending in enumerate(macro.params):
            if number == 0 and macro.default is not None:
                option = stream.option(token)
                args.append(_placed(macro.default, token) if option is None else option)
            else:
                with stream.keeping_comments():
                    args.append(
                        stream.until([*ending], token) if ending else stream.argument(token)
                    )
        made: list[Token] = []
        limit = MAX_EXPANSION + 2 * sum(map(len, args))
        body = iter(_placed(macro.body, token))
        for part in body:
            if part.text == "#":
                part = next(body, part)
                if part.text.isdecimal() and 0 < int(part.text) <= len(args):
                    made += args[int(part.text) - 1]
                    if len(made) > limit:
                        raise endless(token)
                    continue
            made.append(part)
        self.made += len(made) + sum(map(len, args)) + 1
        stream.push(made)

    def expanded(self, tokens: Sequence[Token]) -> list[Token]:
        """A formula with every macro replaced."""
        stream, found, limit = Stream(tokens), [], self.made + MAX_EXPANSION
        while (token := stream.next()) is not None:
            if token.text in (r"\begin", r"\end"):
                token = token.saying(f"{token.text}{{{stream.word(token)}}}")
            if (macro := self.known.get(token.text)) is not None:
                self.expand(token, macro, stream)
                if self.made > limit:
                    raise endless(token)
            elif token.text == r"\@ifstar":
                starred, plain = stream.argument(token), stream.argument(token)
                stream.push(starred if stream.take("*") else plain)
            elif test := _TEST.fullmatch(token.text):
                value = source_of(stream.argument(token))
                holds = (
                    value == _STAR
                    if test[1] == "Boolean"
                    else (value == _ABSENT) == (test[1] == "NoValue")
                )
                branches = {branch: stream.argument(token) for branch in test[2]}
                stream.push(branches.get("T" if holds else "F", []))
            elif token.text == r"\mathchoice":
                displayed, *_ = (stream.argument(token) for _ in range(4))
                stream.push(displayed)
            elif token.text.startswith(_ORIGINAL + "\\"):
                found.append(token.saying(token.text[len(_ORIGINAL) :]))
            else:
                found.append(token)
        return found


def endless(token: Token) -> Unreadable:
    problem = f"the macro {token.text} loops, or grows past {MAX_EXPANSION} tokens; mend it"
    return Unreadable(problem, token)


def _meaning(macro: Macro) -> tuple[object, ...]:
    return [token.text for token in macro.body], macro.params, macro.kinds, macro.obstacle


def _placed(tokens: Sequence[Token], place: Token) -> list[Token]:
    """What a macro makes stands on the line of its use."""
    return [Token(token.text, place.at, place.file) for token in tokens]


def _count(command: Token, stream: Stream) -> tuple[tuple[str, ...], ...]:
    digits = source_of(stream.option(command) or [])
    return ((),) * (int(digits) if re.fullmatch("[0-9]", digits) else 0)


def _command(command: Token, stream: Stream) -> Macro:
    params, default = _count(command, stream), stream.option(command)
    body = tuple(stream.argument(command))
    return Macro(body, params, default=None if default is None else tuple(default))


def _def(command: Token, stream: Stream) -> Macro:
    parts: list[list[str]] = [[]]
    pattern = iter(stream.until(["{"], command))
    for token in pattern:
        if token.text == "#":
            next(pattern, None)
            parts.append([])
        elif token.text != " " or len(parts) > 1:
            parts[-1].append(token.text)
    body = tuple(stream.until(["}"], command))
    return Macro(body, tuple(map(tuple, parts[1:])), tuple(parts[0]))


def _document_command(command: Token, stream: Stream) -> Macro:
    signature, body = source_of(stream.argument(command)), tuple(stream.argument(command))
    kinds = re.findall(r"O *\{[^{}]*\}|\S", signature.replace("+", ""))
    if not all(kind in ("s", "o", "m") or kind[-1:] == "}" != kind for kind in kinds):
        return Macro(obstacle=f"takes arguments of the kinds {signature}, which are not followed")
    return Macro(body, kinds=tuple(kinds))


def _document_argument(kind: str, owner: Token, stream: Stream) -> Sequence[Token]:
    if kind == "s":
        return [owner.saying(_STAR if stream.take("*") else r"\BooleanFalse")]
    if kind == "m":
        with stream.keeping_comments():
            return stream.argument(owner)
    default = fragment(kind.partition("{")[2][:-1] if kind != "o" else _ABSENT)
    option = stream.option(owner)
    return _placed(default, owner) if option is None else option


def _delimiter(command: Token, stream: Stream) -> Macro:
    extended, framed = "X" in command.text, command.text.endswith("PP")
    params = _count(command, stream) if extended else ((),)
    before = stream.argument(command) if framed else []
    left, right = stream.argument(command), stream.argument(command)
    after = stream.argument(command) if framed else []
    body = stream.argument(command) if extended else fragment("#1")
    whole = (*before, Token(r"\left"), *left, *body, Token(r"\right"), *right, *after)
    return Macro(whole, params, sized=True)
