"""A display cut into its relations, each with its sides and the conditions printed beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from proofs_check.readers.latex import remarks
from proofs_check.readers.latex.cleaning import GAP, LONG_LINE, ROW, Aside, prose, upright
from proofs_check.readers.latex.prose import CONDITION
from proofs_check.readers.latex.remarks import JOINER, LARGE, QUALIFIER, REASON, Remark
from proofs_check.readers.latex.segments import (
    INFIX,
    OPERATORS,
    Segment,
    is_a_fact,
    is_plain,
    is_simple,
    letters_in,
    refuse,
    segments,
    sides_of,
)
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.typed.conditions import IS
from proofs_check.readers.typed.pieces import (
    LARGE_ENOUGH,
    RELATIONS,
    Token,
    Unreadable,
    outermost,
)

MAX_TOKENS = 10_000
MAX_LINKS = 100

_ARROWS = re.compile(
    r"\\(iff|implies|impliedby|exists|land|lor|(Long)?(Left|left|Right|right|Leftright|leftright)arrow)$"
)
_MEND = "say it in the mark with given, and add % remarks: ignore"
_EITHER = "could be a condition or a claim; put \\text{for} or \\text{and} before it"


@dataclass(frozen=True)
class Link:
    left: Sequence[Token]
    sign: Token
    right: Sequence[Token]
    conditions: Sequence[Sequence[Token]]
    #: What else stands in the display that its author may mean as a hypothesis of this link.
    remarks: Sequence[Remark]
    #: The \label of its own rows.
    label: str


@dataclass(eq=False)
class _Chain:
    tokens: list[Token]
    column: int
    #: Whether an & aligns it with other rows.
    aligned: bool
    #: The row that it was last seen in.
    row: int
    conditions: list[list[Token]]
    has_its_own: bool = False
    #: Another statement in its row and column, which the next row could continue as well.
    rival: _Chain | None = None
    remarks: list[Remark] = field(default_factory=list)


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
        self._long_line = "multline" in opener.text or any(t.text == LONG_LINE for t in tokens)
        self._chains: list[_Chain] = []
        #: The chain that the next row may continue, by the cell at which its column starts.
        self._columns: dict[int, _Chain] = {}
        #: The last chain of this row, and the conditions that stood before it or on an earlier row.
        self._last: _Chain | None = None
        self._leading: list[list[Token]] = []
        self._leads_one_row = False
        #: The row of each token; the conditions of single rows; and the remarks, with their rows.
        self._row_of, rows_before = _rows(tokens)
        self._beside: list[tuple[_Chain, int, list[Token], bool]] = []
        self._remarks: list[tuple[int, Remark]] = []
        self._labels: dict[int, str] = {}
        for aside in asides:
            row = rows_before[min(aside.position, len(tokens))]
            if aside.command.text == r"\label":
                self._labels.setdefault(row, source_of(aside.body))
            elif not ignore_remarks and (remark := remarks.of_an_aside(aside)):
                self._remarks.append((row, remark))
        rows: list[list[Segment]] = []
        for segment in segments(tokens, "align" in opener.text):
            rows += [[]] if ROW in segment.before or not rows else []
            rows[-1].append(segment)
        for cells, following in zip(rows, [*rows[1:], []], strict=False):
            self._is_continued = not following or following[0].tokens[0].text in INFIX
            self._read_row(cells)
        if sum(len(sides_of(chain.tokens)[1]) for chain in self._chains) > MAX_LINKS:
            raise Unreadable(f"the formula has more than {MAX_LINKS} relations; split it", opener)
        self.links = [link for chain in self._chains for link in self._links(chain)]
        if not self.links:
            raise Unreadable("the formula is empty; put the mark just above a relation", opener)
        self.warnings = [remark.why for _, remark in self._remarks if not remark.holds]

    def _links(self, chain: _Chain) -> Iterator[Link]:
        sides, signs = sides_of(chain.tokens)
        if not signs:
            refuse(chain.tokens, "it has no relation such as = or \\le, so nothing to check")
        for (left, right), sign in zip(pairwise(sides), signs, strict=True):
            if not left or not right:
                refuse([sign, *right], f"nothing stands on its {'right' if left else 'left'}")
            first = sign if sign is not signs[0] else left[0]
            rows = range(self._row_of[id(first)], self._row_of[id(right[-1])] + 1)
            held = [*chain.conditions]
            held += [
                condition
                for owner, row, condition, trails in self._beside
                if owner is chain and (row in rows or (trails and row == chain.row))
            ]
            # What holds for another row may be meant for this one too.
            others = [c for owner, _, c, _ in self._beside if owner is chain or not held]
            others += [c for other in self._chains for c in other.conditions if not held]
            why = "the condition `{}` is applied to its own row alone; give it in the mark for all"
            doubtful = [Remark(why.format(quotation(c)), [c]) for c in others if c not in held]
            doubtful += [r if row in rows else r._replace(holds=False) for row, r in self._remarks]
            label = next(filter(None, map(self._labels.get, rows)), "")
            yield Link(left, sign, right, held, [*chain.remarks, *doubtful], label)

    def _read_row(self, row: list[Segment]) -> None:
        joined, self._last = False, None
        self._row = self._row_of[id(row[0].tokens[0])]
        while row:
            segment = row.pop(0)
            tokens = segment.tokens
            for position in (at for at, word in outermost(tokens) if _ARROWS.match(word)):
                refuse(
                    tokens[position:],
                    "logic and implications are not read; give the premise with given",
                )
            if prose(tokens[0]) is not None:
                joined = self._prose(segment, row)
            elif self._is_aside(segment):
                self._aside(segment)
            elif not self._continues(segment, joined):
                if not joined and self._is_condition(segment, row):
                    row.insert(0, segment)
                    self._conditions(segment, row, worded=False)
                else:
                    self._start(segment, joined)
                joined = False
        if self._leads_one_row and self._last is not None:
            self._leading, self._leads_one_row = [], False

    def _leave_out(self, tokens: Sequence[Token]) -> None:
        if not self._ignoring and (remark := remarks.left_out(tokens)):
            self._remarks.append((self._row, remark._replace(holds=False)))

    def _is_aside(self, segment: Segment) -> bool:
        """A word, a tag such as (a), or a remark in brackets, set apart from a whole relation."""
        tokens, chain = segment.tokens, self._last or next(reversed(self._chains), None)
        if chain is None or chain.tokens[-1].text in INFIX:
            return False
        apart = GAP in segment.before and (ROW not in segment.before or segment.column > 0)
        if len(tokens) == 1:
            return apart and (len(upright(tokens[0].text) or "") > 3 or segment.describes)
        ends = [position for position, _ in outermost(tokens)]
        if tokens[0].text not in ("(", "[") or ends != [0, len(tokens) - 1]:
            return False
        inside = Segment(tokens[1:-1], set())
        tag = len(tokens) <= 6 and not any(token.text in "+-/" for token in tokens)
        worded = any(prose(token) is not None for token in tokens)
        says = tag or worded or inside.has_relation or inside.describes
        return prose(tokens[1]) is not None or (apart and says)

    def _aside(self, segment: Segment) -> None:
        inner = list(segments(segment.tokens[1:-1], False))
        for part in inner:
            part.cell, part.column = segment.cell, segment.column
        formulas = [part for part in inner if prose(part.tokens[0]) != "and"]
        simple = all(is_plain(p.tokens) or p.describes for p in formulas) and any(
            letters_in(p.tokens) and (p.has_relation or p.describes) for p in formulas
        )
        if inner and prose(inner[0].tokens[0]) is not None:
            inner[0].before.add(GAP)
            self._prose(inner.pop(0), inner, bracketed=True)
        elif simple and all(prose(part.tokens[0]) is None for part in formulas):
            self._conditions(segment, inner, worded=False)
        self._leave_out(
            [t for part in inner for t in (*part.tokens, part.tokens[0].saying(","))][:-1]
        )

    def _prose(self, segment: Segment, rest: list[Segment], *, bracketed: bool = False) -> bool:
        """Act on words, with the rest of their row. Say whether they join two statements."""
        (token,) = segment.tokens
        words = (prose(token) or "").lower()
        bare, closed = words.strip("()[] "), words.endswith((")", "]"))
        said = " ".join([bare, *(prose(s.tokens[0]) or "" for s in rest)]).lower()
        limit = any(t.text in (r"\to", r"\rightarrow") for s in rest for t in s.tokens)
        if JOINER.fullmatch(bare):
            return True
        if self._ignoring:
            self._skip(rest)
        elif (limit and bare == "as") or (LARGE.search(said) and not REASON.match(bare)):
            if not self._eventually or any(s.has_relation for s in rest):
                refuse([token], LARGE_ENOUGH)
            rest.clear()
        elif CONDITION.fullmatch(bare):
            self._conditions(segment, rest, worded=True)
        elif QUALIFIER.search(said):
            refuse([token], f"these words bear on the claim; {_MEND}")
        elif bracketed or (REASON.match(bare) and not closed):
            self._leave_out([token, *self._skip(rest)])
        else:
            follows = rest[0] if rest and prose(rest[0].tokens[0]) is None else None
            heading = follows and not self._chains and follows.before - {"& inside"}
            if follows and not closed and not heading and not self._awaits(follows):
                refuse([token], "words stand within the mathematics; move them to the end")
            if self._last and not segment.before and not closed and bare not in ("a.s", "a.e"):
                refuse([token], "it could be a factor or a remark; put \\quad before a remark")
            self._leave_out([token])
        return False

    def _awaits(self, segment: Segment) -> bool:
        """Whether it may follow a remark: it goes on with a chain, or is a remark itself."""
        if segment.tokens[0].text in RELATIONS:
            return bool(self._chains)
        return self._is_aside(segment)

    def _skip(self, rest: list[Segment]) -> list[Token]:
        """Take a remark's mathematics, up to where a statement starts or goes on."""
        skipped: list[Token] = []
        while rest and rest[0].tokens[0].text not in RELATIONS:
            ahead = rest[0]
            starts = "& inside" in ahead.before and GAP in ahead.before
            if starts or (not self._chains and ahead.before & {GAP, ":"}):
                break
            skipped += [ahead.tokens[0].saying(",")] * bool(skipped and "," in ahead.before)
            skipped += rest.pop(0).tokens
        return skipped

    def _conditions(self, word: Segment, rest: list[Segment], *, worded: bool) -> None:
        """Take the conditions that follow: for the statements before them, or for those to come."""
        if self._ignoring:
            self._skip(rest)
            return
        found, claim_follows = self._gather(word, rest)
        if not any(found):
            refuse(word.tokens, f"no condition follows; {_MEND}")
        # Names alone, as in "for all x, y", limit nothing.
        found = [
            c
            for c in found
            if any(s.describes or not is_simple(s.tokens) for s in segments(c, False))
        ]
        if claim_follows or not self._chains:
            self._leading = found if self._chains else self._leading + found
            self._leads_one_row = claim_follows
            return
        last = self._last or self._chains[-1]
        beside = [chain for chain in self._chains if chain.row == last.row]
        for chain in [c for c in beside if c.column == word.column] or beside:
            if not worded:
                self._beside += [(chain, chain.row, c, chain.column == word.column) for c in found]
            elif not chain.has_its_own:
                chain.conditions, chain.has_its_own = [*chain.conditions, *found], True
            elif chain is last:
                refuse(word.tokens, "the chain has conditions in two places; mark its parts apart")

    def _gather(self, word: Segment, rest: list[Segment]) -> tuple[list[list[Token]], bool]:
        """The conditions at the head of `rest`, and whether their claim follows in this row."""
        found: list[list[Token]] = []
        while rest:
            segment, words = rest[0], (prose(rest[0].tokens[0]) or "").lower()
            apart = any(found) and bool(segment.before & {GAP, ":"})
            if self._last is None and any(found) and self._is_the_claim(rest, apart):
                return found, True
            starts = segment.column > word.column and "& inside" in segment.before and any(found)
            if starts or segment.tokens[0].text in RELATIONS or REASON.match(words.lstrip("(")):
                break
            if apart and self._is_aside(segment):
                break
            rest.pop(0)
            if words and words != "and" and not CONDITION.fullmatch(words):
                refuse(segment.tokens, f"these words bear on the claim; {_MEND}")
            simple = [is_simple(side) for side in sides_of(segment.tokens)[0]]
            if any(found) and not words and segment.has_relation:
                unclear = apart and (self._last is None or not all(simple))
                if unclear or not any(simple) or is_a_fact(segment.tokens):
                    refuse(
                        segment.tokens, "it could be a condition or a claim; give it its own row"
                    )
            if words:
                found.append([])
            elif found and found[-1] and not apart:
                found[-1] += [word.tokens[0].saying(","), *segment.tokens]
            else:
                found.append(list(segment.tokens))
        return found, False

    def _is_the_claim(self, rest: list[Segment], apart: bool) -> bool:
        """Whether the conditions that open a row end here, as in "for all x > 0, log x < x"."""
        segment = rest[0]
        if prose(segment.tokens[0]) is not None or segment.describes:
            return False
        last = not any(later.has_relation for later in rest[1:])
        if segment.before & {"& inside", ":"} or is_a_fact(segment.tokens):
            return True
        if not segment.has_relation:
            return apart and last
        if apart:
            return not is_plain(segment.tokens) or (last and not self._chains)
        return last and not self._chains and (self._is_continued or not is_plain(segment.tokens))

    def _column(self, cell: int) -> int:
        return max((column for column in self._columns if column <= cell), default=0)

    def _continues(self, segment: Segment, joined: bool) -> bool:
        """Add the segment to the chain of its column, if it is more of that."""
        chain, tokens, column = self._last, segment.tokens, self._column(segment.cell)
        if chain is None or not (chain.tokens[-1].text in INFIX or chain.column == column):
            chain = self._columns.get(column) or next(reversed(self._chains), None)
        if chain is None:
            return False
        last, first = chain.tokens[-1].text, tokens[0].text
        if first == last and first in (*RELATIONS, "+", "*"):
            tokens = tokens[1:]  # Some print the sign on both sides of a break.
        elif first == last == "-":
            refuse(tokens, "the minus could be one sign or two; print it once")
        elif first not in RELATIONS and last not in INFIX:
            closed = joined or "," in segment.before
            if closed or not self._goes_on(chain, segment):
                return False
        if chain.rival and chain is not self._last and last not in INFIX:
            both = " or ".join(f"`{quotation(c.tokens, 30)}`" for c in (chain.rival, chain))
            refuse(tokens, f"it could go on from {both}; give each statement its own rows")
        chain.tokens += tokens
        chain.aligned |= bool(segment.before & {"& inside", "& before"})
        chain.row, chain.rival, self._last = (
            self._row,
            chain.rival if chain is self._last else None,
            chain,
        )
        return True

    def _goes_on(self, chain: _Chain, segment: Segment) -> bool:
        first, before = segment.tokens[0].text, segment.before
        both = segment.has_relation and Segment(chain.tokens, set()).has_relation
        if first not in OPERATORS:
            if self._long_line and ROW in before and both:
                refuse(segment.tokens, "it could be a factor or a new statement; add \\times or ,")
            return self._long_line and ROW in before
        if first != "-" or not both or self._long_line:
            return True
        if segment.column > chain.column or ("& inside" in before and "& before" not in before):
            return False
        if before >= {"& before", GAP, ROW}:
            return True
        refuse(segment.tokens, "it could go on from before or be a new statement; add \\quad or ,")

    def _start(self, segment: Segment, joined: bool) -> None:
        """A new chain. A side note does not take the place of the chain that it stands beside."""
        last, tokens = self._last, segment.tokens
        glued = last and segment.before == {","} and not tokens[0].spaced
        if last and glued and (last.tokens[-1].text + tokens[0].text).isdigit():
            problem = "it could be a decimal comma or a new statement; write a decimal point"
            refuse([last.tokens[-1], tokens[0].saying(","), *tokens], problem)
        column = segment.column or (last.column if last else self._column(segment.cell))
        aligned = bool(segment.before & {"& inside", "& before"})
        chain = _Chain(list(tokens), column, aligned, self._row, self._leading)
        beside = last is not None and last.column == column and not aligned and not self._long_line
        if not (beside and last and last.aligned and segment.before == {GAP} and not joined):
            self._columns[column], chain.rival = chain, last if beside else None
        if last and not joined and not self._ignoring and self._may_limit(segment, last):
            why = f"`{quotation(tokens)}` {_EITHER}"
            chain.remarks.append(Remark(why))
            last.remarks.append(Remark(why, [tokens]))
        self._chains.append(chain)
        self._last = chain

    def _may_limit(self, segment: Segment, chain: _Chain) -> bool:
        tokens = segment.tokens
        shared = set(letters_in(tokens)) & set(letters_in(chain.tokens))
        parallel = "& inside" in segment.before
        return (
            bool(shared) and not is_a_fact(tokens) and (not parallel or self._limits(tokens, chain))
        )

    @staticmethod
    def _limits(tokens: Sequence[Token], chain: _Chain) -> bool:
        """Whether its subject is a letter of the chain."""
        subject = next((side for side in sides_of(tokens)[0] if letters_in(side)), ())
        return is_simple(subject) and bool(
            set(letters_in(subject)[:1]) & set(letters_in(chain.tokens))
        )

    def _is_condition(self, segment: Segment, rest: list[Segment]) -> bool:
        """Whether it limits a variable of the relation before it, as x > 0 after a comma does."""
        chain, tokens = self._last, segment.tokens
        if chain is None:
            return False
        if segment.describes or tokens[0].text.startswith(IS):
            return True
        if not segment.has_relation:
            listed = is_simple(tokens) and rest and rest[0].before == {","}
            return bool(letters_in(tokens) and listed)
        sides, letters = sides_of(tokens)[0], set(letters_in(chain.tokens))
        shared = any(is_simple(side) and set(letters_in(side)[:1]) & letters for side in sides)
        limits = [not all(map(letters_in, sides_of(t)[0])) for t in (chain.tokens, tokens)]
        shared |= limits == [False, True] and set(letters_in(tokens)) <= letters
        if not shared or is_plain(chain.tokens) or "& inside" in segment.before:
            return False
        if is_plain(tokens) and (len(sides) > 2 or self._limits(tokens, chain)):
            return True
        if segment.column == chain.column and not is_a_fact(tokens):
            refuse(tokens, f"it {_EITHER}")
        return False


def _rows(tokens: Sequence[Token]) -> tuple[dict[int, int], list[int]]:
    """The row of each token by its identity, and the row at each position between tokens."""
    rows, cases = [0], 0
    for token in tokens:
        cases += (token.text == r"\begin{cases}") - (token.text == r"\end{cases}")
        rows.append(rows[-1] + (token.text == ROW and not cases))
    return dict(zip(map(id, tokens), rows, strict=False)), rows
