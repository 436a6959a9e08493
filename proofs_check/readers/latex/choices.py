"""Values that depend on a condition: indicators, and definitions by cases."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from proofs_check.readers.latex.chains import CONDITION, MAX_TOKENS
from proofs_check.readers.latex.cleaning import GAP, ROW, prose
from proofs_check.readers.latex.scopes import Scopes
from proofs_check.readers.typed.grammar import BRACKETS
from proofs_check.readers.typed.pieces import RELATIONS, Piece, Token, built, call, outermost

LOGIC = {r"\text{and}": "and", r"\text{or}": "or", r"\textrm{not}": "not"}
LOGIC |= {r"\land": "and", r"\lor": "or"}
_JOINTS = re.compile(r"[()]| (?:and|or|[<>]=?|[=!]=) ")
_MOST_COMPARISONS = 4
#: The value where no row holds, so that a case left out makes the claim ill-posed.
_NO_VALUE = Piece("1/0")


def _comparisons(condition: str) -> list[str]:
    """The single comparisons that make up a conjunction of chains; none if it is no such thing."""
    parts, depth, last = [], 0, 0
    for joint in _JOINTS.finditer(condition):
        depth += (joint[0] == "(") - (joint[0] == ")")
        if not depth and joint[0] != ")":
            parts += [condition[last : joint.start()], joint[0]]
            last = joint.end()
    chains = "\0".join([*parts, condition[last:]]).split("\0 and \0")
    links = [chain.split("\0") for chain in chains]
    if " or " in parts or any(len(chain) < 3 or chain[0].startswith("not ") for chain in links):
        return []
    return ["".join(chain[at : at + 3]) for chain in links for at in range(0, len(chain) - 1, 2)]


class Choices(Scopes):
    def condition(self, tokens: Sequence[Token]) -> Piece:
        reader = self.inner([token.saying(LOGIC.get(token.text, token.text)) for token in tokens])
        return reader.whole(reader.statement)

    def check_size(self, characters: int, start: int) -> None:
        """Terms that repeat their parts could otherwise double at each level."""
        if characters > MAX_TOKENS:
            self.fail(f"written out, it has over {MAX_TOKENS} characters; split it", start)

    def choice(self, condition: Piece, yes: Piece, no: Piece, start: int) -> Piece:
        tests = _comparisons(condition.text)
        if not 0 < len(tests) <= _MOST_COMPARISONS:
            self.fail("the condition must be a few comparisons, which all hold", start)
        self.check_size(len(tests) * len(no.text), start)
        for test in reversed(tests):
            yes = call("if", replace(condition, text=test), yes, no)
        return built(yes.text, yes.level, yes, condition)

    def starts_plain_indicator(self) -> bool:
        """Whether a plain 1 comes next with a condition, as in 1\\{x > 0\\} or 1_{x > 0}."""
        if self.peek() != "1" or self.peek(1) not in ("_", r"\{"):
            return False
        inside = outermost(self.tokens[self.at + 2 :])
        return self.peek(1) == "_" or any(word in RELATIONS for _, word in inside)

    def indicator(self, start: int) -> Piece:
        if self.take("_"):
            event = self.group()
        elif self.peek() in BRACKETS:
            ends = [at for at, _ in outermost(self.tokens[self.at :])]
            event = self.tokens[self.at : self.at + ends[:2][-1] + 1]
            self.at += len(event)
        else:
            self.unexpected("a condition in brackets")
        if event and event[0].text in BRACKETS and len(outermost(event)) == 2:
            event = event[1:-1]
        return self.choice(self.condition(event), Piece("1"), Piece("0"), start)

    def cases(self) -> Piece:
        """Rows of a value and its condition, which are read from the top."""
        start, value = self.at, self.expression()
        self.take(",")
        self.expect("&")
        self.take(GAP)
        words = prose(self.tokens[self.at]) if self.peek() else None
        self.at += words is not None
        if words in ("otherwise", "else", "o.w", "o/w"):
            while self.take(",", ".", ROW):
                pass
            self.expect(r"\end{cases}")
            return value
        if words is not None and not CONDITION.fullmatch(words):
            self.fail("a row needs a comparison, or the word otherwise", start)
        row = self.at
        while self.peek() not in (ROW, r"\end{cases}", ""):
            self.at += 1
        ending = self.at - (self.tokens[self.at - 1].text in (",", ";", "."))
        condition = self.condition(self.tokens[row:ending])
        self.take(ROW)
        rest = _NO_VALUE if self.take(r"\end{cases}") else self.nested(self.cases)
        return self.choice(condition, value, rest, start)
