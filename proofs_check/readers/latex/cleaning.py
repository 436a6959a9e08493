"""A formula's tokens without what only shapes the page, and with one spelling for each sign.

What is left of the layout is `ROW`, `GAP` and `&`. Prose becomes one token `\\text{...}`, and an
upright name one token `\\mathrm{...}`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from proofs_check.kernel.syntax import MAX_NESTING
from proofs_check.readers.latex import vocabulary as words
from proofs_check.readers.latex.prose import PROPERTY, phrases
from proofs_check.readers.latex.tokens import Stream, source_of
from proofs_check.readers.typed.grammar import FUNCTIONS
from proofs_check.readers.typed.pieces import (
    CLOSERS,
    OPENERS,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)

ROW, GAP = "\\\\", r"\quad"
#: Opens rows whose every second & parts two columns, and rows that are one long line.
COLUMNS, LONG_LINE = r"\begin{aligned}", r"\begin{multlined}"
_KEYWORDS = re.compile(
    r"and|or|if|iff|for|when(ever)?|where|with|since|as|by|so|then|hence|thus|otherwise|else"
    r"|because|using|provided|given|therefore|implies|forall|asymptotically|eventually|false|fails"
    rf"|i+|i?v|{PROPERTY}",
    re.IGNORECASE,
)
_DIMENSION = re.compile(r"\s*[-+]?\s*[\d.]*\s*(pt|em|ex|mu|mm|cm|in|bp|pc|\\[a-z]*(skip|jot)\w*)")
_D = ("d", r"\mathrm{d}", r"\textrm{d}")
#: These need no cleaning, and are most of what is no letter or digit.
_PLAIN = words.LETTERS.union("()+-^_/,", [r"\frac"])
_COLOURS = (r"\textcolor", r"\mathcolor")
_VALUE_ENDS = words.LETTERS.union(CLOSERS, "!'")
_SIGNS = ("&", ROW, GAP, "+", "-", "*", "/", ",", "in", *RELATIONS, *CLOSERS, *OPENERS)


def prose(token: Token) -> str | None:
    return token.text[6:-1] if token.text.startswith(r"\text{") else None


def upright(word: str) -> str | None:
    return word[8:-1] if word.startswith((r"\mathrm{", r"\textrm{")) else None


class Aside(NamedTuple):
    """A label, a tag, a footnote or the like, and how many cleaned tokens stand before it."""

    command: Token
    body: Sequence[Token]
    position: int


def cleaned(tokens: Sequence[Token], asides: list[Aside] | None = None) -> list[Token]:
    return _Cleaner(tokens, 0, [] if asides is None else asides).run()


def _check_depth(depth: int, token: Token) -> None:
    if depth > 2 * MAX_NESTING:
        raise Unreadable(f"it is nested too deeply; the limit is {MAX_NESTING} levels", token)


class _Cleaner:
    def __init__(self, tokens: Sequence[Token], depth: int, asides: list[Aside]) -> None:
        if tokens:
            _check_depth(depth, tokens[0])
        self.stream, self.depth, self.found = Stream(tokens), depth, list[Token]()
        self.spaced, self.asides = 0, asides

    def run(self) -> list[Token]:
        while (token := self.stream.next()) is not None:
            word = words.SIGNS.get(token.text, token.text)
            if word in words.THIN:
                self._space(token)
            elif (len(word) == 1 and word.isalnum()) or word in _PLAIN:
                self._add(token, word)
            else:
                self._command(token, word)
        return self.found

    def _add(self, token: Token, word: str) -> None:
        written = token.text if word not in (token.text, "{", "}") else ""
        self.found.append(Token(word, token.at, token.file, self.spaced, token.written or written))
        self.spaced = 0

    def _aside(self, command: Token, body: Sequence[Token]) -> None:
        self.asides.append(Aside(command, body, len(self.found)))

    def _formula_aside(self, command: Token, formula: Iterable[Token]) -> None:
        self._aside(command, [command.saying("$"), *formula, command.saying("$")])

    def _last(self) -> str:
        return self.found[-1].text if self.found else ""

    def _inner(self, tokens: Sequence[Token]) -> list[Token]:
        asides: list[Aside] = []
        found = _Cleaner(tokens, self.depth + 1, asides).run()
        self.asides += [a._replace(position=a.position + len(self.found)) for a in asides]
        return found

    def _ahead(self, count: int) -> list[Token]:
        return list(islice(iter(self.stream.next, None), count))

    def _space(self, token: Token) -> None:
        if token.text == r"\!" and self._last() == "," and self._between_digits(1):
            self.found[-1] = self.found[-1]._replace(text=words.COMMA)
        elif token.text in ("\\ ", "~", r"\;", r"\enspace"):
            self.spaced += 2
        elif token.text != r"\," or not self._between_digits(0, exactly=3):
            self.spaced |= 1

    def _between_digits(self, back: int, exactly: int = 0) -> bool:
        """Whether a digit stands before the last `back` tokens, and one or more come next."""
        ahead = self._ahead(5)
        self.stream.push(ahead)
        count = len(re.findall(r"^\d*", "".join(t.text[0] for t in ahead).lstrip())[0])
        before = self.found[-back - 1].text if len(self.found) > back else ""
        return before.isdigit() and (count == exactly if exactly else count > 0)

    def _command(self, token: Token, word: str) -> None:
        stream = self.stream
        if word == "{":
            self._group(token, stream.until(["}"], token))
        elif word in words.SIZES or word == r"\bBigg@":
            if word not in words.SIZES:
                stream.argument(token)
            self._sized(token)
        elif word in words.WIDE or word in words.KERNS or word in (r"\hspace", r"\mspace"):
            self._gap(token)
        elif word in words.SILENT:
            if word in (r"\MoveEqLeft", r"\displaybreak"):
                self._skip_option(r"[\d.]+")
        elif word in words.ASIDES:
            stream.take("*")
            stream.option(token)
            body = stream.argument(token)
            if word in words.NOTES:
                self._aside(token, body)
        elif word in (r"\eqno", r"\leqno"):
            self._formula_aside(token, iter(stream.next, None))
        elif word in words.WRAPPERS or word in (*_COLOURS, r"\underbrace", r"\overbrace"):
            self._wrapper(token)
        elif word == r"\substack":
            stream.push([t.saying(";") if t.text == ROW else t for t in stream.argument(token)])
        elif word in (r"\stackrel", r"\overset", r"\underset"):
            self._stacked(token)
        elif word in words.TEXT or word in words.UPRIGHT:
            stream.take("*")
            self._words(token, stream.argument(token))
        elif word in (ROW, r"\cr", r"\newline"):
            self._add(token, ROW)
            self._skip_option(_DIMENSION.pattern, star=True)
        elif word.startswith((r"\begin{", r"\end{")):
            self._environment(token)
        elif word in (r"\forall", r"\because"):
            self._add(token, r"\text{for all}" if word == r"\forall" else r"\text{because}")
        else:
            self._sign(token, word)

    def _sign(self, token: Token, word: str) -> None:
        pair = self._last() + word
        glued = pair in ("<==", ">==", "====") and not self.spaced
        if glued or pair in (":==", "==:", r"\not=="):
            last = self.found[-1]
            text = pair[:2] if glued else "!=" if "not" in pair else ":="
            self.found[-1] = last._replace(
                text=text, written=(last.written or last.text) + token.text
            )
        elif pair == ".." and self.stream.take("."):
            self.found[-1] = token.saying("...")
        else:
            self._add(token, word)

    def _skip_option(self, pattern: str, star: bool = False) -> None:
        if star and (token := self.stream.next()) and token.text != "*":
            self.stream.push([token])
        if self.stream.take("["):
            ahead = self._ahead(12)
            texts = [token.text for token in ahead]
            end = texts.index("]") if "]" in texts else 0
            if re.fullmatch(pattern, "".join(texts[:end]).strip()):
                self.stream.push(ahead[end + 1 :])
            else:
                self.stream.push([self.found[-1].saying("[") if self.found else Token("["), *ahead])

    def _gap(self, token: Token) -> None:
        size = "1em"
        if token.text in words.KERNS:
            ahead = self._ahead(12)
            match = _DIMENSION.match("".join(t.text for t in ahead))
            size = match[0] if match else ""
            taken = 0
            while taken < len(size):
                taken += len(ahead.pop(0).text)
            self.stream.push(ahead)
        elif token.text not in words.WIDE:
            self.stream.take("*")
            size = self.stream.word(token)
        self.spaced |= 2
        if re.fullmatch(r"\s*(\d\d+[\d.]*\s*pt|[1-9][\d.]*\s*(em|mm)|[\d.]+\s*(cm|in))", size):
            self._add(token.saying(GAP) if size != "1em" else token, GAP)

    def _sized(self, size: Token) -> None:
        bracket = self.stream.solid()
        if bracket is not None and bracket.text == "." and size.text == r"\left":
            self._evaluation(size)
        if bracket is None or bracket.text == ".":
            return
        if bracket.text == "{":  # \big{(} is seen too.
            self.stream.push([size, *self.stream.until(["}"], size)])
        elif words.SIGNS.get(bracket.text, bracket.text) == "|" and size.text[-1] in "tlr":
            left = size.text.endswith(("left", "l"))
            self._add(bracket, r"\lvert" if left else r"\rvert")
        elif bracket.text in ("<", ">"):
            self._add(bracket, r"\langle" if bracket.text == "<" else r"\rangle")
        elif not (bracket.text in (r"\{", r"\lbrace") and self._array_of_cases(bracket)):
            self.stream.push([bracket])

    def _to_right(self) -> tuple[list[Token], list[Token]]:
        """Take all up to the \\right of the \\left just read; and then that, with its bracket."""
        body, depth = list[Token](), 0
        while (token := self.stream.next()) is not None:
            if token.text == r"\right" and not depth:
                return body, [token, self.stream.solid() or token]
            depth += (token.text == r"\left") - (token.text == r"\right")
            _check_depth(depth, token)
            body.append(token)
        return body, []

    def _evaluation(self, left: Token) -> None:
        """\\left. F \\right|_a^b is [F]_a^b."""
        body, right = self._to_right()
        if right and right[1].text in ("|", r"\vert", r"\rvert") and self.stream.take("_"):
            body, right = [left.saying("["), *body], [left.saying("]"), left.saying("_")]
        self.stream.push([*body, *right])

    def _array_of_cases(self, brace: Token) -> bool:
        """\\left\\{ before an array that \\right. closes is the environment cases."""
        if not self.stream.take(r"\begin{array}"):
            return False
        self.stream.argument(brace)
        body, right = self._to_right()
        ends = [at for at, token in enumerate(body) if token.text == r"\end{array}"]
        if len(ends) != 1 or not right or right[1].text != ".":
            raise Unreadable("an array in braces is outside the language; use cases", brace)
        body[ends[0]] = body[ends[0]].saying(r"\end{cases}")
        self.stream.push([brace.saying(r"\begin{cases}"), *body])
        return True

    def _wrapper(self, token: Token) -> None:
        if token.text in (*_COLOURS, r"\smash"):
            self.stream.option(token)
        if token.text in _COLOURS:
            self.stream.argument(token)
        body = self.stream.argument(token)
        if token.text.endswith("brace") and self.stream.take("_" if "under" in token.text else "^"):
            note = self.stream.argument(token)
            if note and note[0].text in words.TEXT | words.UPRIGHT and len(note) == 1:
                note += [token.saying("{"), *self.stream.argument(token), token.saying("}")]
            self._formula_aside(token, note)
        if token.text in (r"\mathop", r"\ensuremath", r"\lefteqn", r"\shoveleft", r"\shoveright"):
            self.stream.push(body)
        else:
            self._group(token, body)

    def _group(self, opener: Token, body: list[Token]) -> None:
        solid = [token for token in body if token.text != " "]
        if solid and solid[0].text in words.SWITCHES:
            rest = body[body.index(solid[0]) + 1 :]
            command = opener.saying(words.SWITCHES[solid[0].text])
            body = [command, opener.saying("{"), *rest, opener.saying("}")]
        inner = self._inner(body)
        outer = [word for _, word in outermost(inner)]
        if outer == ["{", "}"]:
            inner = inner[1:-1]
            outer = [word for _, word in outermost(inner)]
        for infix, command_name in ((r"\over", r"\frac"), (r"\choose", r"\binom")):
            if infix in outer:
                cut = [token.text for token in inner].index(infix)
                braces = [opener.saying(word) for word in (command_name, "{", "}")]
                inner = [
                    *braces[:2],
                    *inner[:cut],
                    braces[2],
                    braces[1],
                    *inner[cut + 1 :],
                    braces[2],
                ]
        if outer == [","] and not self._awaits_an_argument() and self._between_digits(0):
            self._add(opener.saying(words.COMMA), words.COMMA)
            return
        if self._is_no_unit(outer) and not self._awaits_an_argument():
            self.found += inner
            return
        before = [token.text for token in self.found[-2:]]
        if before in ([r"\Sigma", "_"], [r"\Pi", "_"]) and {"==", "in", "<="} & set(outer):
            self.found[-2] = self.found[-2].saying(r"\sum" if "S" in before[0] else r"\prod")
        self._add(opener, "{")
        self.found += inner
        self._add(opener, "}")

    @property
    def _integrates(self) -> bool:
        """Whether a differential may come next, as {dx}, \\mathrm{d}{x} or \\mathrm{dx}."""
        return any(token.text == r"\int" for token in self.found[-200:])

    def _is_no_unit(self, outer: list[str]) -> bool:
        """Whether braces round these words hold no value, and so are read as they print."""
        if not outer or any(word in ("&", ROW, *RELATIONS) for word in outer):
            return True
        if [self._last(), *outer][-2] in _D and len(outer) < 3 and self._integrates:
            return True
        if len(outer) == 1:
            word = outer[0]
            return word in (*_SIGNS, ".", r"\%") or word[-1] == "}" or word[1:] in FUNCTIONS
        last = self._last()
        after_a_value = last in _VALUE_ENDS or (last.isalnum() and last != "in")
        if outer in (["(", ")"], ["[", "]"]):
            return after_a_value or last[1:] in FUNCTIONS
        hangs = outer[-1] in ("+", "-", "*", "/") and outer[-2] not in "^_"
        heads = outer[0] in (*words.LARGE, r"\int") or outer[0][1:] in FUNCTIONS
        heads = heads and bool(re.fullmatch(r"([_^] (\{ \}|\S+) )+", " ".join([*outer[1:], ""])))
        return hangs or heads or (after_a_value and outer[0] in ("+", "-", "*", "/"))

    def _awaits_an_argument(self) -> bool:
        words = [token.text for token in self.found[-200:]]
        if self._last() == "]" and re.search(r"\\sqrt \[[^]]*\]$", " ".join(words[-12:])):
            return True
        depth = 0
        for position in reversed(range(len(words))):
            depth += (words[position] == "}") - (words[position] == "{")
            if not depth:
                second = words[position - 1 : position] in ([r"\frac"], [r"\binom"])
                return second or words[-1] in ("^", "_", r"\frac", r"\binom", r"\sqrt")
        return False

    def _stacked(self, token: Token) -> None:
        script, base = self.stream.argument(token), self._inner(self.stream.argument(token))
        operator = re.sub(r"\w+\{(\w+)\}", r"\1", source_of(base))
        if token.text == r"\underset" and operator in words.LARGE:
            self.stream.push(
                [token.saying(operator), *map(token.saying, "_{"), *script, token.saying("}")]
            )
            return
        note = source_of(script)
        letters = re.sub(r"\\(text\w*|math\w+|rm|tiny|scriptsize|mbox)|[{}.\s]", "", note).lower()
        if len(base) != 1 or base[0].text not in RELATIONS or letters in ("d", "p", "law", "?"):
            problem = (
                f"cannot read {token.text}{{{note[:40]}}}; only a reason may stand over a sign"
            )
            raise Unreadable(problem, token)
        defines = letters in ("def", r"\triangle", r"\delta") and base[0].text == "=="
        self._formula_aside(token, script)
        self._add(base[0], ":=" if defines else base[0].text)

    def _environment(self, token: Token) -> None:
        side, name = token.text[:-1].split("{", 1)
        if name in ("cases", "dcases"):
            self._add(token, side + "{cases}")
        elif name not in words.INNER and name != "array":
            self._add(token, token.text)
        elif side == r"\begin":
            self._skip_option("[tbc]")
            if name in ("alignedat", "array"):
                self.stream.argument(token)
            if name.startswith(("aligned", "multlined")):
                self._add(token, LONG_LINE if name == "multlined" else COLUMNS)

    def _words(self, command: Token, body: list[Token]) -> None:
        """A name in upright letters, or prose that may have mathematics in it."""
        text = "".join(t.text for t in body if t.text not in ("{", "}", *words.SWITCHES, r"\,"))
        as_text = command.text in words.TEXT
        name = text.replace(r"\_", "_") if as_text else text.replace(" ", "").replace(r"\_", "_")
        keyword = _KEYWORDS.fullmatch(name) and not (len(name) == 1 or self._last() in ("_", "^"))
        self.stream.take(r"\limits")
        if re.fullmatch("d[a-z]", name) and self._integrates:
            self._add(command, _D[1])
            self._add(command.saying(name[1]), name[1])
            return
        if name in ("max", "min", "sup", "inf") and self.stream.take("_"):
            self.stream.push([command.saying(f"\\{name}"), command.saying("_")])
            return
        if re.fullmatch(r"[A-Za-z]\w*|\d+_\w*", name, re.ASCII) and "_" not in text.replace(
            r"\_", ""
        ):
            if not keyword:
                italic = command.text in (r"\mathit", r"\mathnormal") and len(name) == 1
                kind = r"\textrm" if as_text else r"\mathrm"
                place = command._replace(written=f"{command.text}{{{text}}}")
                self._add(place, name if italic else f"{kind}{{{name}}}")
                return
        elif re.fullmatch(r"\s*([\d.]*\d(\s*\\%)?|\\%|[-+=<>/])\s*|,", text) or not (
            as_text or re.search(rf"[A-Za-z]{{2}}(\\ |~)|^\(\w+\)$|^a\.s\.|{PROPERTY}", text)
        ):
            self._group(command, body)
            return
        self._prose(command, body)

    def _prose(self, command: Token, body: list[Token]) -> None:
        stream, run, start = Stream(body), list[Token](), len(self.found)
        while True:
            token = stream.next()
            if token is not None and token.text not in ("$", r"\("):
                run.append(token)
                continue
            self.spaced |= 2 * (source_of(run[:1]) == "" and bool(run))
            for phrase in phrases(run):
                self._add(phrase, phrase.text)
            if token is None:
                return
            run, inner = [], self._inner(stream.until(["$" if token.text == "$" else r"\)"], token))
            first = start and [t.text for t in self.found[start:]] in ([], ["("])
            if first and any(word in (*RELATIONS, "in") for _, word in outermost(inner)):
                self.found.insert(start, command.saying(GAP))
            self.found += inner
