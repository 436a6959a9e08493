"""A display as its relations, each with the conditions and remarks printed beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from proofs_check.readers.latex import remarks
from proofs_check.readers.latex.chains import Chain, Chains, Condition
from proofs_check.readers.latex.cleaning import GAP, LONG_LINE, ROW, Aside, prose, upright
from proofs_check.readers.latex.prose import CONDITION
from proofs_check.readers.latex.remarks import JOINER, LARGE, QUALIFIER, REASON, SO, Remark
from proofs_check.readers.latex.segments import (
    INFIX,
    Segment,
    is_a_fact,
    is_plain,
    is_simple,
    joined_by_commas,
    letters_in,
    refuse,
    segments,
    sides_of,
    subject_of,
)
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.typed.pieces import (
    LARGE_ENOUGH,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)

MAX_TOKENS = 10_000
MAX_LINKS = 100
EITHER = "could be a condition or a claim; put \\text{for} or \\text{and} before it"

_ARROWS = re.compile(
    r"\\(iff|implies|impliedby|exists|land|lor|(Long)?(Left|left|Right|right|Leftright|leftright)arrow)$"
)
_BEARS = "these words bear on the claim; say it in the mark with given, and add % remarks: ignore"
_OWN_ROW = "the condition `{}` is applied to its own row alone; give it in the mark for all rows"


@dataclass(frozen=True)
class Link:
    left: Sequence[Token]
    sign: Token
    right: Sequence[Token]
    conditions: Sequence[Condition]
    #: What else stands in the display that its author may mean as a hypothesis of this link.
    remarks: Sequence[Remark]
    #: The \label of its own rows.
    label: str
    #: Its left side is the right side of the row above.
    goes_on: bool


class Display:
    """`links` are its relations in order, and `warnings` tell what was left out."""

    def __init__(
        self,
        tokens: Sequence[Token],
        opener: Token,
        asides: Sequence[Aside] = (),
        *,
        eventually: bool = False,
        ignore_remarks: bool = False,
    ) -> None:
        if len(tokens) > MAX_TOKENS:
            raise Unreadable(f"the formula has more than {MAX_TOKENS} symbols; split it", opener)
        self._ignoring, self._eventually = ignore_remarks, eventually
        long_line = "multline" in opener.text or any(t.text == LONG_LINE for t in tokens)
        self._chains = Chains(long_line=long_line)
        #: The conditions that stand before the next chains, and whether in their row.
        self._leading, self._leads_one_row = list[Condition](), False
        #: The place of each token by its identity, and the row at each place.
        self._places, self._rows = {id(token): at for at, token in enumerate(tokens)}, _rows(tokens)
        #: The remarks and the labels of the rows.
        self._remarks, self._labels = list[tuple[int, Remark]](), dict[int, str]()
        for aside in asides:
            number = self._rows[min(aside.position, len(tokens))]
            if aside.command.text == r"\label":
                self._labels.setdefault(number, source_of(aside.body))
            elif not ignore_remarks and (remark := remarks.of_an_aside(aside)):
                self._remarks.append((number, remark))
        rows: list[list[Segment]] = []
        for segment in segments(tokens, "align" in opener.text):
            rows += [[]] if ROW in segment.before or not rows else []
            rows[-1].append(segment)
        for row, following in pairwise([*rows, []]):
            self._next = following[0].tokens[0].text if following else ""
            self._read_row(row)
        if sum(len(sides_of(chain.tokens)[1]) for chain in self._chains) > MAX_LINKS:
            raise Unreadable(f"the formula has more than {MAX_LINKS} relations; split it", opener)
        self.links = [link for chain in self._chains for link in self._links(chain)]
        self.links.sort(key=lambda link: self._places[id(link.sign)])
        if not self.links:
            raise Unreadable("the formula is empty; put the mark just above a relation", opener)
        self.warnings = [remark.why for _, remark in self._remarks if not remark.holds]

    def _row_of(self, token: Token) -> int:
        return self._rows[self._places[id(token)]]

    def _links(self, chain: Chain) -> Iterator[Link]:
        sides, signs = sides_of(chain.tokens)
        if not signs:
            refuse(chain.tokens, "it has no relation such as = or \\le, so nothing to check")
        top = self._row_of(chain.tokens[0])
        for (left, right), sign in zip(pairwise(sides), signs, strict=True):
            if not left or not right:
                refuse([sign, *right], f"nothing stands on its {'right' if left else 'left'}")
            first = top if sign is signs[0] else self._row_of(sign)
            rows = range(first, self._row_of(right[-1]) + 1)
            # One that ends the chain, and has no column of its own, is for all of it.
            own = (
                c
                for row, c in chain.beside
                if row in rows or (row == chain.row and "&" not in c.word)
            )
            held, tags = [*chain.conditions, *own], [r for row, r in self._remarks if row in rows]
            # What is said of another row may be meant for this one too.
            wide = not held and not any(tag.holds for tag in tags)
            others = [
                Remark(_OWN_ROW.format(quotation(condition.tokens)), [condition.tokens])
                for other in (self._chains if wide else [chain])
                for condition in (*other.conditions, *(c for _, c in other.beside))
                if condition not in held
            ]
            others += [
                remark._replace(holds=False)
                for row, remark in self._remarks
                if row not in rows and (wide or top <= row <= chain.row)
            ]
            label = next(filter(None, map(self._labels.get, rows)), "")
            yield Link(
                left, sign, right, held, [*chain.remarks, *tags, *others], label, first > top
            )

    def _read_row(self, row: list[Segment]) -> None:
        chains, joined = self._chains, False
        chains.row, chains.last = self._row_of(row[0].tokens[0]), None
        while row:
            segment, tokens = row[0], row[0].tokens
            for position in (at for at, word in outermost(tokens) if _ARROWS.match(word)):
                problem = "logic and implications are not read; give the premise with given"
                refuse(tokens[position:], problem)
            if prose(tokens[0]) is not None:
                joined = self._prose(row.pop(0), row)
                continue
            if self._is_aside(segment):
                self._aside(row.pop(0))
            elif chains.continues(segment, joined):
                row.pop(0)
            elif not joined and self._is_condition(row):
                last = chains.last
                self._conditions(
                    segment, row, "&" if last and segment.column > last.column else ","
                )
            else:
                self._start(row.pop(0), joined)
            joined = False
        if self._leads_one_row and chains.last is not None:
            self._leading, self._leads_one_row = [], False

    def _start(self, segment: Segment, joined: bool) -> None:
        """A statement. Beside another, it may be a condition of that, or a rule that it uses."""
        last, tokens = self._chains.last, segment.tokens
        chain = self._chains.start(segment, joined)
        chain.conditions += self._leading
        if last is None or joined or self._ignoring:
            return
        why, letters = f"`{quotation(tokens)}` {EITHER}", set(letters_in(last.tokens))
        parallel = "& inside" in segment.before
        limits = subject_of(tokens) in letters if parallel else letters & set(letters_in(tokens))
        if limits and not is_a_fact(tokens):
            chain.remarks.append(Remark(why))
            last.remarks.append(Remark(why, [tokens]))
        elif chain.column > last.column and not parallel and set(letters_in(tokens)) - letters:
            why = f"`{quotation(tokens)}` may quote a rule; put \\text{{since}} before it if so"
            chain.remarks.append(Remark(why))

    def _is_condition(self, row: list[Segment]) -> bool:
        """Whether it limits a variable of the relation beside it, as x > 0 after a comma does."""
        chain, (segment, *rest), tokens = self._chains.last, row, row[0].tokens
        plain = segment.describes or (segment.has_relation and is_plain(tokens))
        if chain is None:
            return plain and bool(rest) and ":" in rest[0].before
        if segment.describes:
            return True
        if not segment.has_relation:
            return bool(
                letters_in(tokens) and is_simple(tokens) and rest and rest[0].before == {","}
            )
        sides, letters = sides_of(tokens)[0], set(letters_in(chain.tokens))
        shared = any(is_simple(side) and set(letters_in(side)[:1]) & letters for side in sides)
        limits = [not all(map(letters_in, sides_of(t)[0])) for t in (chain.tokens, tokens)]
        shared |= limits == [False, True] and set(letters_in(tokens)) <= letters
        if not shared or is_plain(chain.tokens):
            return False
        if plain and (
            sides[2:] or (subject_of(tokens) in letters and "& inside" not in segment.before)
        ):
            return True
        if segment.column == chain.column and not is_a_fact(tokens):
            refuse(tokens, f"it {EITHER}")
        return False

    def _is_aside(self, segment: Segment) -> bool:
        """A word, a tag such as (a), or a remark in brackets, set apart from a whole relation."""
        tokens, chains = segment.tokens, self._chains
        if not chains or (chains.last or chains[-1]).tokens[-1].text in INFIX:
            return False
        apart = GAP in segment.before and (ROW not in segment.before or segment.column > 0)
        if len(tokens) == 1:
            return apart and (len(upright(tokens[0].text) or "") > 3 or segment.describes)
        ends = [position for position, _ in outermost(tokens)]
        if tokens[0].text not in ("(", "[") or ends != [0, len(tokens) - 1]:
            return False
        inside = Segment(tokens[1:-1], set())
        tag = len(tokens) <= 6 and not any(token.text in "+-/" for token in tokens)
        says = tag or any(map(prose, tokens)) or inside.has_relation or inside.describes
        return prose(tokens[1]) is not None or (apart and says)

    def _aside(self, segment: Segment) -> None:
        inner = list(segments(segment.tokens[1:-1], False)) or [segment]
        for part in inner:
            part.column = segment.column
        formulas = [part for part in inner if prose(part.tokens[0]) != "and"]
        plain = all(
            (is_plain(p.tokens) or p.describes) and not prose(p.tokens[0]) for p in formulas
        )
        if prose(inner[0].tokens[0]) is not None:
            self._prose(inner.pop(0), inner, bracketed=True)
        elif plain and any(letters_in(p.tokens) and (p.has_relation or p.describes) for p in inner):
            last = self._chains.last or self._chains[-1]
            self._conditions(segment, inner, "&(" if segment.column > last.column else "(")
        self._leave_out(joined_by_commas(inner))

    def _leave_out(self, tokens: Sequence[Token]) -> None:
        if self._ignoring:
            return
        if any(remarks.changes_the_claim(token) for token in tokens):
            refuse(tokens, _BEARS)
        if remark := remarks.left_out(tokens):
            self._remarks.append((self._chains.row, remark._replace(holds=False)))

    def _prose(self, segment: Segment, rest: list[Segment], *, bracketed: bool = False) -> bool:
        """Act on words, with the rest of their row. Say whether they join two statements."""
        (token,), chains = segment.tokens, self._chains
        words = (prose(token) or "").lower()
        bare, closed = words.strip("()[] "), words.endswith((")", "]"))
        said = " ".join([bare, *(prose(s.tokens[0]) or "" for s in rest)]).lower()
        limit = any(t.text in (r"\to", r"\rightarrow") for s in rest for t in s.tokens)
        if JOINER.fullmatch(bare) or (SO.search(bare) and not self._ignoring):
            return True
        if self._ignoring:
            self._skip(rest)
        elif (limit and bare == "as") or (LARGE.search(said) and not REASON.match(bare)):
            if not self._eventually or any(s.has_relation for s in rest):
                refuse([token], LARGE_ENOUGH)
            rest.clear()
        elif CONDITION.fullmatch(bare):
            self._conditions(segment, rest, bare)
        elif QUALIFIER.search(said):
            refuse([token], _BEARS)
        elif bracketed or (REASON.match(bare) and not closed):
            self._leave_out([token, *self._skip(rest)])
        else:
            if rest and not closed and not prose(rest[0].tokens[0]) and not self._is_aside(rest[0]):
                heads = not chains and rest[0].before - {"& inside"}
                if not heads and not (chains and rest[0].tokens[0].text in RELATIONS):
                    refuse([token], "words stand within the mathematics; move them to the end")
            if chains.last and not segment.before and not closed and bare not in ("a.s", "a.e"):
                refuse([token], "it could be a factor or a remark; put \\quad before a remark")
            self._leave_out([token])
        return False

    def _skip(self, rest: list[Segment]) -> list[Token]:
        """Take a remark's mathematics, up to where a statement starts or goes on."""
        skipped: list[Segment] = []
        while rest and rest[0].tokens[0].text not in RELATIONS:
            before, words = rest[0].before, prose(rest[0].tokens[0]) or ""
            heads = not self._chains and before & {GAP, ":"}
            aligned = "& inside" in before and (GAP in before or self._chains.last is None)
            if heads or aligned or (SO.search(words) and not self._ignoring):
                break
            skipped.append(rest.pop(0))
        return joined_by_commas(skipped)

    def _conditions(self, first: Segment, rest: list[Segment], word: str) -> None:
        """Take the conditions that follow: for the statements before them, or for those to come."""
        chains = self._chains
        if self._ignoring:
            self._skip(rest)
            return
        groups, claim_follows = self._gather(first, rest)
        if not any(groups):
            refuse(first.tokens, "no condition follows; give one, or add % remarks: ignore")
        # Names alone, as in "for all x, y", limit nothing.
        groups = [g for g in groups if any(s.describes or not is_simple(s.tokens) for s in g)]
        found = [Condition(joined_by_commas(group), word) for group in groups]
        if claim_follows or not chains:
            self._leading = found if chains else self._leading + found
            self._leads_one_row = claim_follows
            return
        last = chains.last or chains[-1]
        in_row = [chain for chain in chains if chain.row == last.row]
        for chain in [c for c in in_row if c.column == first.column] or in_row:
            if not word[0].isalpha():
                chain.beside += [(chain.row, condition) for condition in found]
            elif not chain.has_its_own:
                chain.conditions, chain.has_its_own = chain.conditions + found, True
            elif chain is last:
                refuse(first.tokens, "the chain has conditions in two places; mark its parts apart")

    def _gather(self, first: Segment, rest: list[Segment]) -> tuple[list[list[Segment]], bool]:
        """The conditions at the head of `rest`, and whether their claim follows in this row."""
        found: list[list[Segment]] = []
        leads = self._chains.last is None
        while rest:
            segment, words = rest[0], (prose(rest[0].tokens[0]) or "").lower()
            tokens, apart = segment.tokens, any(found) and bool(segment.before & {GAP, ":"})
            if leads and any(found) and self._is_the_claim(rest, apart):
                del rest[: words == "then"]
                return found, True
            starts = segment.column > first.column and "& inside" in segment.before and any(found)
            ends = tokens[0].text in RELATIONS or REASON.match(words.lstrip("("))
            if starts or ends or (apart and self._is_aside(segment)):
                break
            rest.pop(0)
            earlier = {subject_of(part.tokens) for group in found for part in group} - {""}
            again = words.startswith("and ") and rest and subject_of(rest[0].tokens) in earlier
            if again or (words and words != "and" and not CONDITION.fullmatch(words)):
                refuse(tokens, _BEARS)
            simple = [is_simple(side) for side in sides_of(tokens)[0]]
            unclear = (apart and (leads or not all(simple))) or not any(simple) or is_a_fact(tokens)
            goes_on = leads and "& inside" in segment.before and self._next in INFIX
            if (goes_on or (unclear and any(found))) and segment.has_relation:
                refuse(tokens, "it could be a condition or a claim; give it its own row")
            found += [[]] if words or apart or not found else []
            found[-1] += [] if words else [segment]
        return found, False

    def _is_the_claim(self, rest: list[Segment], apart: bool) -> bool:
        """Whether the conditions that open a row end here, as in "for all x > 0, log x < x"."""
        segment, opens = rest[0], not self._chains
        if (words := prose(segment.tokens[0])) is not None or segment.describes:
            return words == "then"
        last = not any(later.has_relation for later in rest[1:])
        if segment.before & {"& inside", ":"} or is_a_fact(segment.tokens):
            return True
        if not segment.has_relation:
            return apart and last
        if apart:
            return not is_plain(segment.tokens) or (last and opens)
        return last and opens and (self._next in ("", *INFIX) or not is_plain(segment.tokens))


def _rows(tokens: Sequence[Token]) -> list[int]:
    """The row in which each token stands, and then the last row."""
    rows, cases = [0], 0
    for token in tokens:
        cases += (token.text == r"\begin{cases}") - (token.text == r"\end{cases}")
        rows.append(rows[-1] + (token.text == ROW and not cases))
    return rows
