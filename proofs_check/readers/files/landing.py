"""Which formula a mark is for: the next one of the running text that is not its own hypothesis."""

from __future__ import annotations

import re
from collections import deque
from contextlib import suppress

from proofs_check.claims.notes import Note
from proofs_check.readers.latex import vocabulary
from proofs_check.readers.latex.source import BREAK, Formula, Source
from proofs_check.readers.latex.tokens import fragment, quotation
from proofs_check.readers.typed.pieces import Token, Unreadable

_DISPLAY = rf"\$\$|\\\[|\\begin *\{{({'|'.join(map(re.escape, vocabulary.DISPLAYS))})\}}"
_OPENER = re.compile(rf"(?<!\\)({_DISPLAY}|\$|\\\()")
_INLINE = re.compile(r"(?<![\\$])\$([^$]+)\$|\\\((.*?)\\\)", re.S)
_NAME = re.compile(r"(\\?[A-Za-z]{1,12} ?){1,2}([_^]\{?[\w*]+\}?|')*")
_LETTER = re.compile(r"[A-Za-z]+(_\w+)?(\^\*|')*")
_CONSTANT = re.compile(r"(\\(frac|sqrt|log|ln)|pi|e|[^A-Za-z])*")
_SENTENCE_END = re.compile(
    r"(?<!\.[a-z])(?<!cf)(?<!Eq)[.!?][\s}]|(?<![,:\s])\s?\n\s*\n|\\(end|item) "
)
_CLAUSE_END = re.compile(r"[.,;:!?]|\b(?:then|we|one|it|so|us)\b")
#: The words that make a formula a condition: of the sentences to come, or of its own.
_LET = re.compile(
    r"\b(let|suppose|assume)\b|\b(fix|take|choose|pick|consider|set|define)( an?y?)?\s*$"
)
_FOR = re.compile(
    r"\b(for|if|when|whenever|given|provided|assuming|with|since|because|as|where|each|every|any)\b"
)
_JUST_FOR = re.compile(rf"{_FOR.pattern}( all| that)?\s*$")
#: How many characters of a sentence above a mark are looked at.
_REACH = 1000
_LAYOUT = vocabulary.LAYOUT | {"{", "}"}
_SPELLING = {name: name[1:] for name in (*vocabulary.LETTERS, *vocabulary.DECORATIONS)} | {
    "in": "∈"
}


class Landing:
    """The way from a mark to its formula. Where there are two readings, `Unreadable` has both."""

    def __init__(self, source: Source) -> None:
        self._source = source
        #: The last formulas since a marked one, each with the text before it and its closer.
        self.above = deque[tuple[Formula, list[str], Token]](maxlen=10)
        #: The last formula that the mark passed over.
        self.passed: Formula | None = None

    def leave(self, formula: Formula) -> None:
        """Note a formula that has no mark."""
        self.above.append((formula, self._source.prose, self._source.closer))

    def start(self, mark: Token) -> None:
        source = self._source
        self._mark, self._aside, self._branches = mark, source.aside, source.branches
        self._groups, self._before = source.groups, "".join(source.prose)[-_REACH:]
        self._above, self.passed, self._text = [*self.above], None, ""
        #: A mark in a macro counts from where the macro is used.
        self._line = max(mark.at, source.last.at * (source.last.file == mark.file))
        source.loose, source.box, source.prose = None, None, []

    def lands(self, formula: Formula, givens: list[str]) -> bool:
        """Whether the mark, with these hypotheses, is for this formula."""
        source, before = self._source, "".join(self._source.prose).lower()
        self._text = self._text[:500] + re.sub(r"[ \t]", "", before)
        has_words = bool(re.sub(r"\[[^\[\]]*\]", "", self._text).strip())
        if source.aside not in (None, self._aside):
            self.passed = formula if "footnote" in source.aside.text else self.passed
            return self.passed is formula and not has_words
        self._check_way(formula, givens)
        clause = _CLAUSE_END.split(before)[-1]
        is_let = _LET.search(clause)
        is_listed = self.passed and clause.strip() in ("", "and")
        is_condition = is_let or is_listed or _FOR.search(clause)
        groups = [group for group in source.groups if group not in self._groups]
        is_inside = groups or self._text.rfind("[") > self._text.rfind("]")
        is_apart = not all(map(source.is_frame, groups)) or (
            is_inside and has_words and not formula.is_display
        )
        may_repeat = has_words and givens and all(token.text != "=" for token in formula.tokens)
        if formula.is_display and not (is_condition or may_repeat or is_apart):
            return True
        ahead = source.ahead()
        rest = _SENTENCE_END.split(ahead, maxsplit=1)[0]
        may_pass = has_words or (_OPENER.search(rest) and not formula.is_display)
        if may_pass and self._adds_nothing(formula, givens):
            self.passed = formula
            return not givens
        if is_apart and (re.search(_DISPLAY, ahead) or _has_claim(ahead)):
            raise self._either(formula, "what follows its braces or brackets")
        has_words = has_words or bool(re.match(r"\s*(impl|gives|yields)", rest))
        is_last = re.match(r"\s*($|holds|for\b)", rest) and not _JUST_FOR.search(clause)
        is_doubtful = (is_condition and not is_last) or (givens and self._is_a_bound(formula))
        near = "".join(re.split(r"\n\s*\n", ahead)[:2]) if is_doubtful else rest
        leads_on = re.search(_DISPLAY, near) or ((is_condition or is_doubtful) and _has_claim(rest))
        if not formula.is_display and (is_let or (has_words and leads_on)):
            raise self._either(formula, "what it leads up to", ", with % given: for a hypothesis")
        return True

    def _check_way(self, formula: Formula, givens: list[str]) -> None:
        source, text, mark, opener = self._source, self._text, self._mark, formula.opener
        if source.loose is not None:
            problem = "this mathematics is in no formula of a known kind; use equation or align"
            raise Unreadable(problem, source.loose)
        if source.box or source.branches != self._branches[: len(source.branches)]:
            problem = f"only TeX can tell whether {_shown(formula)} is printed, or what follows"
            raise Unreadable(f"{problem}; put a mark just above each", mark)
        if self.passed and (BREAK in text or "\n\n" in text.strip()):
            raise self._either(self.passed, _shown(formula))
        between = self._before
        for above, before, closer in reversed(self._above):
            is_after = self._looks_back(above, between, closer, formula)
            if is_after and not self._adds_nothing(above, givens):
                raise self._either(above, _shown(formula))
            between = f"{''.join(before[-_REACH:])[-_REACH:]}x{between}"
        if mark.file == opener.file and not self.passed:
            lines = source.inputs.lines[mark.file][self._line : opener.at - 1]
            if any(_OPENER.search(line.split("%")[0]) for line in lines):
                problem = f"this mark passes over hidden text or a note, to line {opener.at}"
                source.warnings.append(Note(mark.file, mark.at, problem))

    def _looks_back(self, above: Formula, between: str, closer: Token, below: Formula) -> bool:
        """Whether the mark may have been put after its formula, with this text between them."""
        mark, text, words = self._mark, self._text, between.strip()
        lines, is_last = self._source.inputs.lines[mark.file], above is self._above[-1][0]
        is_joined = closer.file == mark.file and closer.at <= mark.at
        is_joined = is_joined and all(map(str.strip, lines[closer.at : mark.at]))
        if BREAK in text and is_last and (is_joined or above.is_display):
            return True
        goes_on = words[-1:] not in (".", "")
        if is_joined and closer.at == mark.at:
            return above.is_display or not (goes_on and not text and below.is_display)
        if not is_joined or words[:1].isupper() or re.search(r"[.!?]\s", words):
            return False
        following = (line.strip() for line in lines[mark.at : mark.at + 100])
        is_parted = not next((line for line in following if line[:1] != "%"), "%")
        return is_parted or not (goes_on or lines[mark.at - 1].lstrip().startswith("%"))

    def _adds_nothing(self, formula: Formula, givens: list[str]) -> bool:
        """Whether it only names something in a sentence, as $x$ does, or repeats hypotheses."""
        if formula.is_display:  # What is only one case or a range may well be a claim.
            givens = [re.split(r"\bfor\b|\\forall", t)[0] for t in givens if " or " not in t]
        parts = {part for text in givens for part in re.split(r"\$|\band\b", text)}
        said = self._links(formula.tokens)
        if all(len(link) == 1 and "\\" not in link[0] for link in said):
            return not formula.is_display
        return said <= {link for part in parts for link in self._links(fragment(part))}

    def _is_a_bound(self, formula: Formula) -> bool:
        """Whether it only defines a letter, or compares one with a constant, as hypotheses do."""
        return all(
            (_LETTER.fullmatch(a) and (sign in ("=", "∈") or _CONSTANT.fullmatch(b)))
            or (_LETTER.fullmatch(b) and _CONSTANT.fullmatch(a))
            for a, sign, b in (link for link in self._links(formula.tokens) if link[1:])
        )

    def _links(self, tokens: list[Token]) -> set[tuple[str, ...]]:
        """The relations in a list of chains, spelled alike whichever way they point."""
        with suppress(Unreadable):
            tokens = self._source.macros.expanded(tokens)
        words = (vocabulary.SIGNS.get(t.text, t.text) for t in tokens if t.text not in _LAYOUT)
        text = re.sub(":?=+", "=", "".join(_SPELLING.get(word, word) for word in words))
        links = set[tuple[str, ...]]()
        for chain in filter(None, text.rstrip(".").split(",")):
            parts = re.split(r"([<>!]?=|[<>]~?|∈)", chain)
            for a, sign, b in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
                links.add((b, sign.replace(">", "<"), a) if ">" in sign else (a, sign, b))
            links |= set() if parts[1:] else {(chain,)}
        return links

    def _either(self, first: Formula, second: str, mend: str = "") -> Unreadable:
        problem = f"this mark may be for {_shown(first)} or for {second}"
        return Unreadable(f"{problem}; put it just above the one that you mean{mend}", self._mark)


def _has_claim(text: str) -> bool:
    """Whether it has an inline formula that is more than a name, and is not plainly a condition."""
    return any(
        not _NAME.fullmatch((found[1] or found[2]).strip())
        and not _JUST_FOR.search(text[max(found.start() - 20, 0) : found.start()])
        for found in _INLINE.finditer(text)
    )


def _shown(formula: Formula) -> str:
    return f"${quotation(formula.tokens, 40)}$ (line {formula.opener.at})"
