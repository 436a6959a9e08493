"""A paper's own macros: reading their definitions, and expanding them within a budget."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from proofs_check.readers.latex import structure, vocabulary
from proofs_check.readers.latex.conditionals import ABSENT, STAR, Conditionals, is_conditional
from proofs_check.readers.latex.structure import IN_PROSE, ORIGINAL, PLAIN, STRUCTURAL
from proofs_check.readers.latex.tokens import Stream, fragment, source_of
from proofs_check.readers.typed.grammar import FUNCTIONS
from proofs_check.readers.typed.pieces import Token, Unreadable

MAX_EXPANSION = 50_000
"""The most tokens that macros may make in one formula."""

_COMMANDS = ("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand")
_DEFS = ("def", "gdef", "edef", "xdef")
_DOCUMENT = tuple(f"{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_OTHERS = ("let", "DeclareMathOperator", *(f"DeclarePairedDelimiter{x}" for x in ("", "X", "XPP")))
_ENVIRONMENTS = ("newenvironment", "renewenvironment", "NewEnviron", "RenewEnviron")
_HIDERS = ("excludecomment", "excludeversion", "lstnewenvironment", "DefineVerbatimEnvironment")
_BLOCKS: tuple[str, ...] = (*_ENVIRONMENTS, *_HIDERS, "includecomment", "includeversion")
_BLOCKS += tuple(name.replace("Command", "Environment") for name in _DOCUMENT)
DEFINERS = frozenset(f"\\{n}" for n in (*_COMMANDS, *_DEFS, *_DOCUMENT, *_OTHERS, *_BLOCKS))
DEFINERS |= structure.commands("patchcmd xpatchcmd apptocmd xapptocmd pretocmd xpretocmd")
_STRUCTURE = {"$", *structure.commands("begin end [ ] ( ) input include"), *DEFINERS}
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
    #: The parameters of a document command: `s`, `o`, `m`, `b`, or `O` and its default.
    kinds: tuple[str, ...] = ()
    #: It may be followed by a star or a size, as a paired delimiter may.
    sized: bool = False
    #: Why it cannot be expanded.
    obstacle: str = ""

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(token.text for token in self.body if token.text[0] in "\\$%")

    @cached_property
    def role(self) -> int:
        """What its own text may do."""
        words = {word.removeprefix(ORIGINAL) for word in self.words}
        text = source_of(self.body)
        if words & _STRUCTURE - {"$"} or "$" in re.sub(r"\\\$|\$[^$]+\$", "", text):
            return STRUCTURAL
        used = [*dict.fromkeys(re.findall(r"#(\d)", text))]
        in_order = used == [str(n + 1) for n in range(len(self.params + self.kinds))]
        acts = words & structure.ACTIVE or any(w[0] in "$%" or is_conditional(w) for w in words)
        return IN_PROSE if acts or not in_order or re.search("[a-z]/#", text) else PLAIN

    @property
    def meaning(self) -> tuple[object, ...]:
        return [token.text for token in self.body], self.params, self.kinds, self.obstacle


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
        self._roles: dict[str, int] = {}

    def built_in(self, word: str) -> str:
        """The built-in command that a word stands for; nothing if it is a macro of the paper."""
        macro = self.known.get(word)
        if macro is None:
            return word.removeprefix(ORIGINAL)
        if len(macro.body) == 1 and macro.body[0].text.startswith(ORIGINAL):
            return macro.body[0].text.removeprefix(ORIGINAL)
        return r"\ifvoid" if macro.obstacle and word.startswith(r"\if") else ""

    def number(self, name: str) -> str:
        """The digits that a macro stands for, if it holds nothing else."""
        text = source_of(self.known[name].body[:10]) if name in self.known else ""
        return text if text.isdecimal() else ""

    def role(self, name: str) -> int:
        """The most that a macro may do, through the macros that are now in force."""
        if name not in self._roles:
            role, seen, waiting = PLAIN, {name}, [name]
            while waiting:
                if macro := self.known.get(waiting.pop()):
                    role = max(role, macro.role)
                    waiting += macro.words - seen
                    seen |= macro.words
                    self.made += len(macro.words)
            self._roles[name] = role
        return self._roles[name]

    def alias(self, name: str, built_in: str, *, local: bool) -> None:
        self._set(name, Macro((Token(ORIGINAL + built_in),)), doubtful=self.doubtful, local=local)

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
        self._roles.clear()
        if macro is None:
            self.known.pop(name, None)
        else:
            self.known[name] = macro

    def _set(self, name: str, macro: Macro, *, doubtful: bool, local: bool = True) -> None:
        earlier = self.known.get(name)
        built_in = name in vocabulary.STANDARD and len(macro.body) != 1
        if doubtful and (earlier.meaning != macro.meaning if earlier else built_in):
            macro = Macro(obstacle="has two definitions, and only TeX can tell which one holds")
        if local and self._groups:
            self._groups[-1].setdefault(name, earlier)
        for group in () if local else self._groups:
            group.pop(name, None)
        self._restore(name, macro)

    def define(self, command: Token, stream: Stream, *, local: bool = True) -> None:
        """Read the definition that this command starts."""
        kind = command.text[1:]
        stream.take("*")
        name = stream.word(command)
        if kind in _BLOCKS:
            sides = _environment(command, stream)
            for side, macro in zip(("begin", "end"), sides, strict=True):
                if not _is_layout(command, f"\\{name}", *sides):
                    self._store(f"\\{side}{{{name}}}", macro, local)
            return
        if kind.endswith("cmd"):
            if name in self.known:
                self._store(name, Macro(obstacle=f"is changed by {command.text}"), local)
            return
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
        is_kept = provided and kind.lower().startswith("provide")
        if not is_kept and (name in self.known or not _is_layout(command, name, macro)):
            self._store(name, macro, local and kind not in ("gdef", "xdef"))
        if [token.text.removeprefix(ORIGINAL) for token in macro.body[:2]] == [r"\comment"]:
            self._store(rf"\begin{{{name[1:]}}}", Macro(kinds=("b",)), local)

    def _store(self, name: str, macro: Macro, local: bool) -> None:
        is_spacing = name in vocabulary.LAYOUT and not macro.prefix
        if is_spacing or name in _STRUCTURE or name in vocabulary.ENVIRONMENTS:
            return  # Styles redefine these for their looks alone.
        if not any(map(structure.MARK.match, macro.words)):
            macro = replace(macro, body=tuple(t for t in macro.body if t.text[0] != "%"))
        text = source_of(macro.body)
        if name[1:] in FUNCTIONS and not macro.params + macro.kinds and _OPERATOR.search(text):
            printed = re.sub(r"\\(?!log|ln)[A-Za-z]+|[^A-Za-z0-9_]", "", text)
            if printed not in FUNCTIONS - {"log"} and name not in vocabulary.STANDARD:
                macro = Macro(tuple(fragment(rf"\operatorname{{{name[1:]}}}")))
        self._set(name, macro, doubtful=self.doubtful, local=local)

    def _copy(self, token: Token) -> Macro:
        if token.text in (r"\relax", r"\undefined"):
            return _UNDEFINED
        built_in = token.text[0] == "\\" and token.text not in _STRUCTURE
        original = token.saying(ORIGINAL + token.text) if built_in else token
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
                args.append(
                    stream.until([*ending], token, True) if ending else stream.passage(token)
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
        conditionals = Conditionals(stream, self, in_formula=True)
        while (token := stream.next()) is not None:
            if token.text[0] != "\\" and token.text not in self.known:
                found.append(token)
            elif conditionals.follow(token := stream.named(token)):
                pass
            elif (macro := self.known.get(token.text)) is not None:
                self.expand(token, macro, stream)
            elif token.text == r"\mathchoice":
                displayed, *_ = (stream.argument(token) for _ in range(4))
                stream.push(displayed)
            else:
                word = token.text.removeprefix(ORIGINAL)
                found.append(token if word == token.text else token.saying(word))
            if self.made > limit:
                raise endless(token)
        return found


def endless(token: Token) -> Unreadable:
    problem = f"the macro {token.text} loops, or grows past {MAX_EXPANSION} tokens; mend it"
    return Unreadable(problem, token)


def _is_layout(command: Token, name: str, *macros: Macro) -> bool:
    """Whether a class restyles one of LaTeX's commands, or builds on its internals."""
    if not command.file.endswith(".cls"):
        return False
    is_standard = name in vocabulary.SIGNS or name in structure.ASIDES or name in ("&", r"\title")
    is_internal = any("@" in word for macro in macros for word in macro.words)
    return is_standard or is_internal or bool(structure.NAMING.match(name))


def _placed(tokens: Sequence[Token], place: Token) -> list[Token]:
    """What a macro makes stands on the line of its use. A mark keeps its own."""
    return [t if t.text[0] == "%" else Token(t.text, place.at, place.file) for t in tokens]


def _count(command: Token, stream: Stream) -> tuple[tuple[str, ...], ...]:
    digits = source_of(stream.option(command) or [])
    return ((),) * (int(digits) if re.fullmatch("[0-9]", digits) else 0)


def _command(command: Token, stream: Stream) -> Macro:
    params, default = _count(command, stream), stream.option(command)
    body = tuple(stream.passage(command))
    return Macro(body, params, default=None if default is None else tuple(default))


def _environment(command: Token, stream: Stream) -> tuple[Macro, Macro]:
    """What its beginning and its end stand for."""
    kind = command.text[1:]
    if kind in _HIDERS or kind.startswith("include"):
        return Macro(kinds=("b",) * (kind in _HIDERS)), Macro()
    opening = (_document_command if "Document" in kind else _command)(command, stream)
    closing = () if kind.endswith("Environ") else tuple(stream.argument(command))
    kinds = [*opening.kinds, *"m" * len(opening.params)]
    if opening.default is not None:
        kinds[:1] = [f"O{{{source_of(opening.default)}}}"]
    # One that may hide its body takes it as a last argument.
    body = f"#{len(kinds) + 1}"
    if kind.endswith("Environ"):
        words, ending = {r"\BODY": body}, ""
    elif r"\comment" in opening.words and r"\endcomment" in source_of(closing):
        words, ending = (
            {r"\comment": r"\booltrue{hidden body}"},
            rf"\ifbool{{hidden body}}{{}}{{{body}}}",
        )
        opening = replace(opening, body=(*fragment(r"\boolfalse{hidden body}"), *opening.body))
    elif source_of(closing) == r"\fi":
        words, ending = {}, body
    else:
        return opening, Macro(closing)
    parts = (p for t in opening.body for p in (fragment(words[t.text]) if t.text in words else [t]))
    return Macro((*parts, *fragment(ending), *closing), kinds=(*kinds, "b")), Macro()


def _def(command: Token, stream: Stream) -> Macro:
    parts: list[list[str]] = [[]]
    pattern = iter(stream.until(["{"], command))
    for token in pattern:
        if token.text == "#":
            next(pattern, None)
            parts.append([])
        elif token.text != " " or len(parts) > 1:
            parts[-1].append(token.text)
    body = tuple(stream.until(["}"], command, comments=True))
    return Macro(body, tuple(map(tuple, parts[1:])), tuple(parts[0]))


def _document_command(command: Token, stream: Stream) -> Macro:
    signature, body = source_of(stream.argument(command)), tuple(stream.passage(command))
    kinds = re.findall(r"O *\{[^{}]*\}|\S", signature.replace("+", ""))
    if not all(kind in ("s", "o", "m", "b") or kind[-1:] == "}" != kind for kind in kinds):
        return Macro(obstacle=f"takes arguments of the kinds {signature}, which are not followed")
    return Macro(body, kinds=tuple(kinds))


def _document_argument(kind: str, owner: Token, stream: Stream) -> Sequence[Token]:
    if kind == "s":
        return [owner.saying(STAR if stream.take("*") else r"\BooleanFalse")]
    if kind in "mb":
        return stream.passage(owner) if kind == "m" else stream.environment(owner)
    default = fragment(kind.partition("{")[2][:-1] if kind != "o" else ABSENT)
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
