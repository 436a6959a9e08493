"""Which formula a mark is for: the next one of the running text that is not its own hypothesis."""

from __future__ import annotations

import re
from contextlib import suppress

from proofs_check.claims.notes import Note
from proofs_check.readers.latex import vocabulary
from proofs_check.readers.latex.source import BREAK, Formula, Source
from proofs_check.readers.latex.tokens import fragment, quotation
from proofs_check.readers.typed.pieces import Token, Unreadable

_DISPLAY = rf"\$\$|\\\[|\\begin *\{{({'|'.join(map(re.escape, vocabulary.DISPLAYS))})\}}"
_OPENER = re.compile(rf"(?<!\\)({_DISPLAY}|\$|\\\()")
_SENTENCE_END = re.compile(
    r"(?<!\.[a-z])(?<!cf)(?<!Eq)[.!?][\s}]|(?<![,:\s])\s?\n\s*\n|\\(end|item) "
)
_CLAUSE_END = re.compile(r"[.,;:!?]|\b(?:then|we|one|it|so|us)\b")
#: The words that make a formula a condition: of the sentences to come, or of its own.
_LET = re.compile(
    r"\b(let|suppose|assume)\b|\b(fix|take|choose|pick|consider|set|define)( an?y?)?\s*$"
)
_FOR = re.compile(r"\b(for|if|when|whenever|given|provided|assuming|with|since|because|as|where)\b")
_LAYOUT = vocabulary.LAYOUT | {"{", "}"}
_SPELLING = {name: name[1:] for name in (*vocabulary.LETTERS, *vocabulary.DECORATIONS)} | {
    "in": "∈"
}


class Landing:
    """The way from a mark to its formula. Where there are two readings, `Unreadable` has both."""

    def __init__(self, source: Source) -> None:
        self._source = source
        #: The last formula, if it has no mark; and the last that the mark passed over.
        self.above: Formula | None = None
        self.passed: Formula | None = None

    def start(self, mark: Token) -> None:
        source, closer = self._source, self._source.closer
        self._mark, self._aside, self._branches = mark, source.aside, source.branches
        self._above, self.passed, self._text = self.above, None, ""
        #: How many lines below the last formula the mark stands.
        self._gap = mark.at - closer.at if mark.file == closer.file else -1
        self._is_in_a_sentence = "".join(source.prose).strip()[-1:] not in (".", "")
        source.loose, source.box, source.prose = None, None, []

    def lands(self, formula: Formula, givens: list[str]) -> bool:
        """Whether the mark, with these hypotheses, is for this formula."""
        source, before = self._source, "".join(self._source.prose).lower()
        self._text = self._text[:500] + re.sub(r"[ \t]", "", before)
        has_words = bool(self._text.strip())
        if source.aside not in (None, self._aside):
            self.passed = formula if "footnote" in source.aside.text else self.passed
            return self.passed is formula and not has_words
        self._check_way(formula, givens)
        clause = _CLAUSE_END.split(before)[-1]
        is_let = _LET.search(clause)
        is_listed = self.passed and clause.strip() in ("", "and")
        is_condition = is_let or is_listed or _FOR.search(clause)
        may_repeat = givens and all(token.text != "=" for token in formula.tokens)
        if formula.is_display and not (is_condition or may_repeat):
            return True
        rest = _SENTENCE_END.split(source.ahead(), maxsplit=1)[0]
        if self._adds_nothing(formula, givens) and (has_words or _OPENER.search(rest)):
            self.passed = formula
            return not givens
        leads_on = is_let or (is_condition and _OPENER.search(rest))
        has_words = has_words or bool(re.match(r"\s*(impl|gives|yields)", rest))
        if not formula.is_display and (leads_on or (has_words and re.search(_DISPLAY, rest))):
            raise self._either(formula, "what it leads up to", ", with % given: for a hypothesis")
        return True

    def _check_way(self, formula: Formula, givens: list[str]) -> None:
        source, above, text = self._source, self._above, self._text
        mark, opener = self._mark, formula.opener
        if source.loose is not None:
            problem = "this mathematics is in no formula of a known kind; use equation or align"
            raise Unreadable(problem, source.loose)
        if source.box or source.branches != self._branches[: len(source.branches)]:
            problem = f"only TeX can tell whether {_shown(formula)} is printed, or what follows"
            raise Unreadable(f"{problem}; put a mark just above each", mark)
        if self.passed and (BREAK in text or "\n\n" in text.strip()):
            raise self._either(self.passed, _shown(formula))
        is_parted = BREAK in text or (self._gap == 1 and text.startswith("\n\n"))
        goes_on = self._is_in_a_sentence and not text and formula.is_display
        is_beside = above and self._gap == 0 and (above.is_display or not goes_on)
        if above and (is_beside or is_parted) and not self._adds_nothing(above, givens):
            raise self._either(above, _shown(formula))
        if mark.file == opener.file and not self.passed:
            between = source.inputs.lines[mark.file][mark.at : opener.at - 1]
            if any(_OPENER.search(line.split("%")[0]) for line in between):
                problem = f"this mark passes over hidden text or a note, to line {opener.at}"
                source.warnings.append(Note(mark.file, mark.at, problem))

    def _adds_nothing(self, formula: Formula, givens: list[str]) -> bool:
        """Whether it only names something in a sentence, as $x$ does, or repeats hypotheses."""
        parts = {part for text in givens for part in re.split(r"\$|\band\b", text)}
        said = self._links(formula.tokens)
        if all(len(link) == 1 and "\\" not in link[0] for link in said):
            return not formula.is_display
        return said <= {link for part in parts for link in self._links(fragment(part))}

    def _links(self, tokens: list[Token]) -> set[tuple[str, ...]]:
        """The relations in a list of chains, spelled alike whichever way they point."""
        with suppress(Unreadable):
            tokens = self._source.macros.expanded(tokens)
        words = (vocabulary.SIGNS.get(t.text, t.text) for t in tokens if t.text not in _LAYOUT)
        text = re.sub("=+", "=", "".join(_SPELLING.get(word, word) for word in words))
        links = set[tuple[str, ...]]()
        for chain in filter(None, text.rstrip(".").split(",")):
            parts = re.split(r"([<>!:]?=|[<>]~?|∈)", chain)
            for a, sign, b in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
                links.add((b, sign.replace(">", "<"), a) if ">" in sign else (a, sign, b))
            links |= set() if parts[1:] else {(chain,)}
        return links

    def _either(self, first: Formula, second: str, mend: str = "") -> Unreadable:
        problem = f"this mark may be for {_shown(first)} or for {second}"
        return Unreadable(f"{problem}; put it just above the one that you mean{mend}", self._mark)


def _shown(formula: Formula) -> str:
    return f"${quotation(formula.tokens, 40)}$ (line {formula.opener.at})"
