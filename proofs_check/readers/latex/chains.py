"""A display cut into its relations, each with its sides and the conditions printed beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from proofs_check.readers.latex.cleaning import GAP, LONG_LINE, ROW, prose, upright
from proofs_check.readers.latex.segments import (
    Segment,
    is_simple,
    letters_in,
    refuse,
    segments,
    sides_of,
)
from proofs_check.readers.latex.tokens import quotation
from proofs_check.readers.typed.pieces import (
    LARGE_ENOUGH,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)

MAX_TOKENS = 10_000
MAX_LINKS = 100

_OPERATORS = ("+", "-", "*", "/", "∧", "∨")
CONDITION = re.compile(
    r"(and |valid |which holds )?(if|when|whenever|provided( that)?|as long as|where|with|given"
    r"|for( all| any| every| each)?)"
)
_JOINER = re.compile(r"(and )?(and|so|hence|thus|therefore|similarly|also|while|i\.e|that is)")
_REASON = re.compile(r"(by|since|as(?! long)|because|using|from|due|see|cf|via|recall|note)\b")
_LARGE = re.compile(r"\b(large|big)\b")
# Words that change what the relation beside them says.
_ARROWS = re.compile(
    r"\\(iff|implies|impliedby|exists|land|lor|(Long)?(Left|left|Right|right|Leftright|leftright)arrow)$"
)
_MEND = "say it in the mark with given, and add % remarks: ignore"
_QUALIFIER = re.compile(
    r"\b(if|iff|when|whenever|provided|unless|otherwise|assuming|for some|exists?|up to"
    r"|with (high )?probability|w\.h\.p|w\.p|on the event|asymptotically|eventually"
    r"|in (expectation|probability|the limit)|on average|not hold|fails|false)\b"
)
# These do so only at the head of a remark.
_QUALIFYING = re.compile(r"(or|then|implies|only|for|with|where|almost|infinitely)\b")


@dataclass(frozen=True)
class Link:
    left: Sequence[Token]
    sign: Token
    right: Sequence[Token]
    conditions: Sequence[Sequence[Token]]


@dataclass
class _Chain:
    tokens: list[Token]
    row: int
    conditions: list[list[Token]] = field(default_factory=list)


class Display:
    """`links` are its relations in order; `remarks` tell what was left out or is in doubt."""

    def __init__(
        self,
        tokens: Sequence[Token],
        opener: Token,
        *,
        eventually: bool = False,
        ignore_remarks: bool = False,
    ) -> None:
        if len(tokens) > MAX_TOKENS:
            raise Unreadable(f"the formula has more than {MAX_TOKENS} symbols; split it", opener)
        self._ignoring = ignore_remarks
        self._long_line = "multline" in opener.text or any(t.text == LONG_LINE for t in tokens)
        self._eventually, self._row = eventually, 0
        self._chains: list[_Chain] = []
        self._shared: list[list[Token]] = []
        self.remarks: list[str] = []
        rows: list[list[Segment]] = []
        for segment in segments(tokens, "align" in opener.text):
            rows += [[]] * (ROW in segment.before or not rows)
            rows[-1] = [*rows[-1], segment]
        self._final = rows[-1][-1] if rows else None
        for self._row, row in enumerate(rows):
            self._read_row(row)
        self.links = [link for chain in self._chains for link in self._links(chain)]
        if len(self.links) > MAX_LINKS:
            raise Unreadable(f"the formula has more than {MAX_LINKS} relations; split it", opener)
        if not self.links:
            raise Unreadable("the formula is empty; put the mark just above a relation", opener)
        if len({bool(chain.conditions) for chain in self._chains}) > 1:
            self.remarks.append("a condition in the display is applied to its own row alone")

    def _links(self, chain: _Chain) -> Iterator[Link]:
        sides, signs = sides_of(chain.tokens)
        if not signs:
            refuse(chain.tokens, "it has no relation such as = or \\le, so nothing to check")
        for (left, right), sign in zip(pairwise(sides), signs, strict=True):
            if not left or not right:
                refuse([sign, *right], f"nothing stands on its {'right' if left else 'left'}")
            yield Link(left, sign, right, [*self._shared, *chain.conditions])

    def _read_row(self, row: list[Segment]) -> None:
        joined = False
        while row:
            segment = row.pop(0)
            tokens = segment.tokens
            words = prose(tokens[0])
            for position in (at for at, word in outermost(tokens) if _ARROWS.match(word)):
                refuse(
                    tokens[position:],
                    "logic and implications are not read; give the premise with given",
                )
            if words is not None:
                joined = self._prose(words.lower(), tokens[0], row)
            elif self._is_aside(segment):
                inner = list(segments(tokens[1:-1], False)) if len(tokens) > 2 else []
                if inner and prose(inner[0].tokens[0]) is not None:
                    self._prose((prose(inner[0].tokens[0]) or "").lower(), tokens[1], inner[1:])
                elif all(is_simple(side) for part in inner for side in sides_of(part.tokens)[0]):
                    if any(part.has_relation for part in inner):
                        self._conditions(tokens[0], inner)
                else:
                    self.remarks.append(f"the remark `{quotation(tokens)}` is left out")
            elif not self._continues(segment, joined):
                if self._is_condition(segment, row, joined):
                    row.insert(0, segment)
                    self._conditions(tokens[0], row)
                else:
                    self._chains.append(_Chain(list(tokens), self._row))
                joined = False

    def _is_aside(self, segment: Segment) -> bool:
        """A word, a tag such as (a), or a remark in brackets, set apart from a whole relation."""
        tokens = segment.tokens
        chain = self._chains[-1].tokens if self._chains else None
        if chain is None or chain[-1].text in (*RELATIONS, *_OPERATORS):
            return False
        apart = GAP in segment.before and ROW not in segment.before
        if len(tokens) == 1:
            return apart and len(upright(tokens[0].text) or "") > 3
        ends = [position for position, _ in outermost(tokens)]
        if tokens[0].text not in ("(", "[") or ends != [0, len(tokens) - 1]:
            return False
        tag = len(tokens) <= 6 and not any(token.text in "+-/" for token in tokens)
        remark = tag or Segment(tokens[1:-1], set()).has_relation
        return prose(tokens[1]) is not None or (apart and remark)

    def _prose(self, words: str, token: Token, rest: list[Segment]) -> bool:
        """Act on words, with the rest of their row. Say whether they join two statements."""
        bare = words.strip("()[] ")
        said = " ".join([words, *(prose(s.tokens[0]) or "" for s in rest)]).lower()
        limit = any(t.text in (r"\to", r"\rightarrow") for s in rest for t in s.tokens)
        if self._ignoring and not _JOINER.fullmatch(bare):
            self._skip(rest)
        elif (limit and bare == "as") or (_LARGE.search(said) and not _REASON.match(bare)):
            if not self._eventually or any(s.has_relation for s in rest):
                refuse([token], LARGE_ENOUGH)
            rest.clear()
        elif CONDITION.fullmatch(bare):
            self._conditions(token, rest)
        elif _JOINER.fullmatch(bare):
            return True
        elif _QUALIFIER.search(said) or _QUALIFYING.match(bare):
            refuse([token], f"these words bear on the claim; {_MEND}")
        elif _REASON.match(bare) and not words.endswith((")", "]")):
            left_out = self._skip(rest)
            if any(token.text in RELATIONS for token in left_out):
                self.remarks.append(f"the remark `{words} {quotation(left_out)}` is left out")
        elif rest and not words.endswith((")", "]")) and prose(rest[0].tokens[0]) is None:
            is_a_heading = not self._chains and rest[0].before
            if not is_a_heading and rest[0].tokens[0].text not in RELATIONS:
                refuse([token], "words stand within the mathematics; move them to the end")
        return False

    def _skip(self, rest: list[Segment]) -> list[Token]:
        """Take a remark's mathematics, up to where a statement starts or goes on."""
        skipped: list[Token] = []
        while rest and rest[0].tokens[0].text not in RELATIONS:
            if not self._chains and rest[0].before & {GAP, ":"}:
                break
            skipped += rest.pop(0).tokens
        return skipped

    def _conditions(self, word: Token, rest: list[Segment]) -> None:
        """Take the conditions that follow: for the statements of this row, or for all to come."""
        if self._ignoring:
            self._skip(rest)
            return
        found: list[list[Token]] = []
        while rest:
            segment, words = rest[0], (prose(rest[0].tokens[0]) or "").lower()
            apart = bool(found and segment.before & {GAP, ":"})
            if (apart and not self._chains) or words == ")":
                break
            is_a_claim = segment.has_relation and not all(
                map(is_simple, sides_of(segment.tokens)[0])
            )
            if found and found[-1] and not self._chains and is_a_claim and segment is self._final:
                break  # As in "for all x > 0, log x < x".
            if _REASON.match(words.lstrip("(")):
                break
            rest.pop(0)
            if words and words != "and" and not CONDITION.fullmatch(words):
                refuse(segment.tokens, f"these words bear on the claim; {_MEND}")
            simple = [is_simple(side) for side in sides_of(segment.tokens)[0]]
            if found and not words and segment.has_relation and not (all if apart else any)(simple):
                refuse(segment.tokens, "it could be a condition or a claim; give it its own row")
            if words:
                found.append([])
            elif found and found[-1] and not apart:
                found[-1] += [word.saying(","), *segment.tokens]
            else:
                found.append(list(segment.tokens))
        if not any(found):
            refuse([word], f"no condition follows; {_MEND}")
        # Names alone, as in "for all x, y", limit nothing.
        found = [c for c in found if not all(is_simple(s.tokens) for s in segments(c, False))]
        if not self._chains:
            self._shared += found
        last = self._chains[-1].row if self._chains else None
        for chain in (chain for chain in self._chains if chain.row == last):
            if chain.conditions and chain is self._chains[-1]:
                refuse([word], "the chain has conditions in two places; mark its parts apart")
            chain.conditions = chain.conditions or found

    def _continues(self, segment: Segment, joined: bool) -> bool:
        """Add the segment to the last chain, if it is more of it."""
        if not self._chains:
            return False
        chain, tokens = self._chains[-1], segment.tokens
        last, first = chain.tokens[-1].text, tokens[0].text
        if first == last and first in (*RELATIONS, "+", "*"):
            tokens = tokens[1:]  # Some print the sign on both sides of a break.
        elif first == last == "-":
            refuse(tokens, "the minus could be one sign or two; print it once")
        elif first not in RELATIONS and last not in (*RELATIONS, *_OPERATORS):
            closed = joined or "," in segment.before
            if closed or not self._goes_on(chain, segment):
                return False
        chain.tokens += tokens
        chain.row = self._row
        return True

    def _goes_on(self, chain: _Chain, segment: Segment) -> bool:
        first, before = segment.tokens[0].text, segment.before
        both = segment.has_relation and Segment(chain.tokens, set()).has_relation
        if first not in _OPERATORS:
            if self._long_line and ROW in before and both:
                refuse(segment.tokens, "it could be a factor or a new statement; add \\times or ,")
            return self._long_line and ROW in before
        if first != "-" or not both or self._long_line or before >= {"& before", GAP, ROW}:
            return True
        if ROW in before and "& inside" in before and "& before" not in before:
            return False
        refuse(segment.tokens, "it could go on from before or be a new statement; add \\quad or ,")

    def _is_condition(self, segment: Segment, rest: list[Segment], joined: bool) -> bool:
        """Whether it limits a variable of the relation before it, as x > 0 after a comma does."""
        if not self._chains or joined or ROW in segment.before:
            return False
        chain = self._chains[-1].tokens
        tokens = segment.tokens
        if not segment.has_relation:
            listed = is_simple(tokens) and rest and rest[0].before == {","}
            return bool(letters_in(tokens) and listed) or any(
                w == "in" for _, w in outermost(tokens)
            )
        sides = sides_of(tokens)[0]
        shared = any(
            is_simple(s) and set(letters_in(s)[:1]) & set(letters_in(chain)) for s in sides
        )
        limits = [any(not letters_in(side) for side in sides_of(t)[0]) for t in (chain, tokens)]
        shared |= limits == [False, True] and set(letters_in(tokens)) <= set(letters_in(chain))
        if not shared or all(map(is_simple, sides_of(chain)[0])):
            return False
        if not all(map(is_simple, sides)):
            refuse(
                tokens, "it could be a condition or a claim; put \\text{for} or \\text{and} first"
            )
        return True
