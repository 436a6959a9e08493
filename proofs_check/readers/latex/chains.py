"""The chains of relations in a display: which row goes on from which, column by column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from proofs_check.readers.latex.cleaning import GAP, ROW
from proofs_check.readers.latex.remarks import Remark
from proofs_check.readers.latex.segments import INFIX, OPERATORS, Segment, refuse
from proofs_check.readers.latex.tokens import quotation
from proofs_check.readers.typed.pieces import RELATIONS, Token


class Condition(NamedTuple):
    tokens: Sequence[Token]
    #: What brings it in: words such as "for all", a bracket, a column (&) or a comma.
    word: str


@dataclass(eq=False)
class Chain:
    tokens: list[Token]
    column: int
    #: How an & aligns it with other rows, if one does.
    alignment: set[str]
    #: The row that it was last seen in.
    row: int
    #: A statement beside it or above it, which the next row could continue as well.
    rival: Chain | None = None
    #: Those of the whole chain, whether some were printed after it, and those of single rows.
    conditions: list[Condition] = field(default_factory=list)
    has_its_own: bool = False
    beside: list[tuple[int, Condition]] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)


class Chains(list[Chain]):
    def __init__(self, *, long_line: bool) -> None:
        self._long_line = long_line
        #: The chain that the next row may continue, by the cell at which its column starts.
        self._columns: dict[int, Chain] = {}
        #: The row that is being read, and its last chain.
        self.row = 0
        self.last: Chain | None = None

    def _column(self, cell: int) -> int:
        return max((column for column in self._columns if column <= cell), default=0)

    def start(self, segment: Segment, joined: bool) -> Chain:
        """A new chain. A side note never takes the place of the chain that it stands beside."""
        last, tokens = self.last, segment.tokens
        glued = last and segment.before == {","} and not tokens[0].spaced
        if last and glued and (last.tokens[-1].text + tokens[0].text).isdigit():
            problem = "it could be a decimal comma or a new statement; write a decimal point"
            refuse([last.tokens[-1], tokens[0].saying(","), *tokens], problem)
        column = segment.column or (last.column if last else self._column(segment.cell))
        chain = Chain(list(tokens), column, segment.before & {"& inside", "& before"}, self.row)
        other = last or (self[-1] if self else None)
        indented = other and (GAP in segment.before or "& inside" in other.alignment)
        is_a_note = "& inside" not in segment.before and segment.has_relation and (last or indented)
        if is_a_note and not self._long_line and (last or segment.cell):
            chain.rival = other
        if (
            not (last and last.alignment and segment.before == {GAP} and last.column == column)
            or joined
        ):
            self._columns[column] = chain
        self.append(chain)
        self.last = chain
        return chain

    def continues(self, segment: Segment, joined: bool) -> bool:
        """Add the segment to the chain of its column, if it is more of that."""
        chain, tokens, column = self.last, segment.tokens, self._column(segment.cell)
        if not self:
            return False
        if chain is None or not (chain.tokens[-1].text in INFIX or chain.column == column):
            chain = self._columns.get(column, self[-1])
        last, first = chain.tokens[-1].text, tokens[0].text
        if first == last and first in (*RELATIONS, "+", "*"):
            tokens = tokens[1:]  # Some print the sign on both sides of a break.
        elif first == last == "-":
            refuse(tokens, "the minus could be one sign or two; print it once")
        elif first not in RELATIONS and last not in INFIX:
            closed = joined or "," in segment.before
            if closed or not self._goes_on(chain, segment):
                return False
        if chain.rival and chain is not self.last and last not in INFIX:
            both = " or ".join(f"`{quotation(c.tokens, 30)}`" for c in (chain.rival, chain))
            refuse(tokens, f"it could go on from {both}; give each statement its own rows")
        chain.tokens += tokens
        chain.alignment |= segment.before & {"& before"}
        chain.row, self.last = self.row, chain
        return True

    def _goes_on(self, chain: Chain, segment: Segment) -> bool:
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
