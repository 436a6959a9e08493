"""Values that depend on a condition: indicators, and definitions by cases."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel import terms
from proofs_check.kernel.terms import Term, make, var
from proofs_check.readers.latex.cleaning import GAP, ROW, prose
from proofs_check.readers.latex.prose import CONDITION
from proofs_check.readers.latex.scopes import Scopes
from proofs_check.readers.typed.grammar import BRACKETS
from proofs_check.readers.typed.pieces import RELATIONS, Piece, Token, outermost
from proofs_check.readers.typed.written import all_of, numeral, value_of

LOGIC = {r"\text{and}": "and", r"\text{or}": "or", r"\textrm{not}": "not"}
LOGIC |= {r"\land": "and", r"\lor": "or"}
_MOST_COMPARISONS = 4
#: The value where no row holds, so that a case left out makes the claim ill-posed.
_NO_VALUE = numeral(1) / numeral(0)
#: The number of the row that is taken where several hold.
_ROW = var("case_taken")


class Choices(Scopes):
    def condition(self, tokens: Sequence[Token]) -> Term:
        reader = self.inner([t._replace(text=LOGIC.get(t.text, t.text)) for t in tokens])
        return reader.whole(reader.statement).term

    def choice(self, condition: Term, yes: Term, no: Term, start: int) -> Term:
        tests = [
            make("==", make("floor", *test.args), *test.args) if test.op == "integer" else test
            for test in all_of(condition)
        ]
        if len(tests) > _MOST_COMPARISONS or any(t.op not in terms.RELATIONS for t in tests):
            self.fail("the condition must be a few comparisons, which all hold", start)
        for test in reversed(tests):
            yes = make("if", test, yes, no)
        return yes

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
        return Piece(self.choice(self.condition(event), numeral(1), numeral(0), start))

    def cases(self) -> Piece:
        """Rows of a value and its condition. Where several hold, the claim is for each of them."""
        start, rest, rows = self.at, _NO_VALUE, list[tuple[Term, Term]]()
        while not self.take(r"\end{cases}"):
            value, condition = self.expression().term, self._row_condition()
            if condition is None:
                rest = value
                self.expect(r"\end{cases}")
                break
            rows.append((condition, value))
        for position, (condition, value) in reversed(list(enumerate(rows))):
            taken = value
            for number, (other, second) in enumerate(rows[position + 1 :], position + 2):
                if second is not value and not exclusive(condition, other):
                    either = make("if", make("==", _ROW, numeral(number)), second, taken)
                    taken = self.choice(other, either, taken, start)
                    why = f"the cases {show(condition)} and {show(other)} may overlap; part them"
                    self.symbols.doubts.append(Doubt(why, make("==", _ROW, numeral(1))))
            rest = self.choice(condition, taken, rest, start)
        return Piece(rest)

    def _row_condition(self) -> Term | None:
        """Take the rest of a row. None stands for `otherwise`."""
        self.take(",")
        self.expect("&")
        self.take(GAP)
        words = prose(self.tokens[self.at]) if self.peek() else None
        self.at += words is not None
        if words in ("otherwise", "else", "o.w", "o/w"):
            while self.take(",", ".", ROW):
                pass
            return None
        if words is not None and not CONDITION.fullmatch(words):
            self.fail("a row needs a comparison, or the word otherwise")
        start = self.at
        while self.peek() not in (ROW, r"\end{cases}", ""):
            self.at += 1
        row = [token for token in self.tokens[start : self.at] if token.text != GAP]
        self.take(ROW)
        return self.condition(row[:-1] if row and row[-1].text in (",", ";", ".") else row)


def exclusive(one: Term, other: Term, shared: terms.Signs = frozenset()) -> bool:
    """Whether two of their comparisons plainly clash, as x < a and a <= x, or x < 0 and x > 1.

    With 0 among the `shared` signs, so do x <= a and a <= x.
    """
    for (x, signs, a), (y, others, b) in product(_both_ways(one), _both_ways(other)):
        if x is not y:
            continue
        if a is b and signs != others and signs & others <= shared:
            return True
        low, high = value_of(a), value_of(b)
        if low is not None and high is not None and low != high:
            lower, upper = (signs, others) if low < high else (others, signs)
            if 1 not in lower and -1 not in upper:
                return True
    return False


def _both_ways(condition: Term) -> list[tuple[Term, terms.Signs, Term]]:
    """Each comparison from either side, with the signs that it allows their difference."""
    found = []
    for test in all_of(condition):
        if signs := terms.RELATIONS.get(test.op):
            left, right = test.args
            found += [(left, signs, right), (right, frozenset(-sign for sign in signs), left)]
    return found
