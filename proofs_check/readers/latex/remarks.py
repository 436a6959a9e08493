"""What stands beside a relation and is no claim: which words bear on it, and what they may add."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from proofs_check.readers.latex.cleaning import GAP, Aside, cleaned, prose, upright
from proofs_check.readers.latex.prose import CONDITION, PROPERTY
from proofs_check.readers.latex.segments import joined_by_commas, segments
from proofs_check.readers.latex.tokens import quotation, source_of
from proofs_check.readers.typed.conditions import IS
from proofs_check.readers.typed.pieces import RELATIONS, Token, Unreadable, outermost

JOINER = re.compile(r"(and )?(and|similarly|also|while|i\.e|that is|as well as)")
#: After these words a new statement starts, whatever came before them.
SO = re.compile(r"(^|[,;] |and )(so( that)?|hence|thus|therefore|we (get|have|obtain))$")
REASON = re.compile(r"(by|since|as(?! long)|because|using|from|due|see|cf|via|recall|note)\b")
LARGE = re.compile(r"\b(large|big)\b")
#: Words that change what the relation beside them says.
QUALIFIER = re.compile(
    r"\b(if|iff|when|whenever|provided|unless|otherwise|assuming|for some|exists?|up to"
    r"|with (high )?probability|w\.h\.p|w\.p|on the event|asymptotically|eventually"
    r"|in (expectation|probability|the limit)|on average|not hold|fails|false|never|strictly"
    r"|vice versa)\b|^(or|then|implies|only|for|with|where|almost|infinitely)\b"
)
#: Words that may limit it.
_LIMITING = re.compile(
    rf"\b({PROPERTY}|natural|prime|multiple|divisible|power of|small|large|enough|case|assum\w+"
    r"|hypothes\w+|suppos\w+|choi?ce|choos\w+|set(ting)?|tak(e|ing)|at (least|most)|between"
    r"|greater|less|above zero|distinct|except|integrality|\w*(posi|nega)tivity|interval"
    r"|decimals?|rounded|approx\w*)\b|[<>=]|^(on|in|near|at|under|within|outside|around)\b"
)
_UNITS = re.compile(r"%|\b([mb]illion|thousand|per ?cent|mod(ulo)?|complex|base|bits|uniformly)\b")
_OTHER_SIGNS = re.compile(r"\\(to|gets|\w+arrow|mapsto|equiv|approx|sim(eq)?|ll|gg|mid|notin)")
_MEND = "if it is a hypothesis, give it in the mark"


class Remark(NamedTuple):
    """Something left out, or not applied, that the author may mean as a hypothesis."""

    why: str
    #: The formulas that it would add; none if they are not known.
    formulas: Sequence[Sequence[Token]] = ()
    #: It plainly is a hypothesis, and is left out only if it cannot be read.
    holds: bool = False


def changes_the_claim(token: Token) -> bool:
    """Whether these words give the numbers another meaning, as "per cent" and "mod 5" do."""
    return bool(_UNITS.search(prose(token) or upright(token.text) or token.text))


def left_out(tokens: Sequence[Token], shown: str = "") -> Remark | None:
    """None for a remark that cannot bear on the claim, such as "by Jensen's inequality"."""
    tokens = [token for token in tokens if token.text != GAP]
    why = f"the remark `{shown or quotation(tokens)}` is left out; {_MEND}"
    while (
        tokens
        and tokens[0].text in "(["
        and [at for at, _ in outermost(tokens)][1:] == [len(tokens) - 1]
    ):
        tokens = tokens[1:-1]
    said = [(prose(t) or upright(t.text) or "").lower().strip("()[] ") for t in tokens]
    words = [text for text in said if text and text != "and"]
    holds = bool(words) and said[0] == words[0] and all(map(CONDITION.fullmatch, words))
    limits = any(map(_LIMITING.search, words)) and not any(t.text in RELATIONS for t in tokens)
    if not holds and (limits or any(QUALIFIER.search(w) or _UNITS.search(w) for w in words)):
        return Remark(why)
    runs = groupby(segments(tokens, False), lambda segment: prose(segment.tokens[0]))
    formulas = [joined_by_commas(list(run)) for _, run in runs]
    formulas = [f for f in formulas if any(_says_something(token.text) for token in f)]
    return Remark(why, formulas, holds) if formulas else None


def _says_something(word: str) -> bool:
    return word in (*RELATIONS, "in") or word.startswith(IS) or bool(_OTHER_SIGNS.fullmatch(word))


def of_an_aside(aside: Aside) -> Remark | None:
    """A tag, a footnote, a text between rows, or a note on a sign or under a brace."""
    command, body, _ = aside
    try:
        tokens = cleaned([*map(command.saying, (r"\text", "{")), *body, command.saying("}")])
    except Unreadable:
        tokens = [command.saying(f"\\text{{{source_of(body)}}}")]
    remark = left_out(tokens, source_of(body)[:60])
    return remark and remark._replace(holds=remark.holds and command.text in (r"\tag", r"\eqno"))
