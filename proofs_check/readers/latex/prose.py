"""The words inside a formula, as tokens: prose, punctuation, and what is said of a number."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from proofs_check.readers.latex.tokens import source_of
from proofs_check.readers.typed.conditions import IS, PROPERTIES
from proofs_check.readers.typed.pieces import Token

CONDITION = re.compile(
    r"(and |valid |which holds )?(if|when|whenever|provided( that)?|as long as|where|with|given"
    r"|assuming( that)?|such that|s\.t|for( all| any| every| each)?)"
)
PROPERTY = rf"(?:{'|'.join(PROPERTIES).replace('non', 'non-?')}|integers|reals)"
_DESCRIPTION = re.compile(
    rf"(?P<before>(?:{CONDITION.pattern}|and|since|as|because) )?(is |are |be )?(an? )?(strictly )?"
    rf"(?P<said>{PROPERTY}(,? (and )?{PROPERTY})*)( numbers?)?(,? (?P<after>and|with|such that))?",
    re.IGNORECASE,
)
#: Brackets that close within the same words, as in "by (3)", are part of the words.
_PAIR = r"\((?:[^()]|\([^()]*\))*\)"


def phrases(run: Sequence[Token]) -> Iterator[Token]:
    text = re.sub(r"\\(eq|c|C|auto)?ref\{.*?\}", "1", source_of(run)).replace(r"\%", "%")
    text = re.sub(r"\\text(perthousand|one\w+|three\w+|pm|times|minus)\b", "%", text)
    text = " ".join(re.sub(r"\\[A-Za-z]+|\\.|[{}~]", " ", text).split())
    for part in re.findall(rf"(?:{_PAIR}|[^()])+|[()]", text):
        place, words = run[0]._replace(written=""), part.strip(",.;: ")
        first = part.lstrip()[:1]
        if first in (",", ".", ";", ":") or part in ("(", ")"):
            yield place._replace(text=first, written=f"{first} " * (first == ","))
        if found := _DESCRIPTION.fullmatch(words):
            said = re.findall("|".join(PROPERTIES), found["said"].lower().replace("-", ""))
            if found["before"]:
                yield place.saying(f"\\text{{{found['before'].strip()}}}")
            yield place._replace(text=IS + " ".join(said), written=f"\\text{{{found['said']}}}")
            yield from [place.saying(r"\text{and}")] * bool(found["after"])
        elif words not in ("", "(", ")"):
            yield place.saying(f"\\text{{{words}}}")
