"""The keys of a claim, which claims files and the marks of a LaTeX source share."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Any, cast

from grids import InputError
from grids.text import quoted
from proofs_check.claims.results import Verdict

Fields = dict[str, Any]

_EXPECTABLE = ("proved", "conditional", "refuted", "ill-posed", "undecided")
# Words that mean the right thing, but are spelled too differently for difflib to see it.
_SYNONYMS = {
    "id": "name label title",
    "states": "statement claim goal formula inequality conclusion prove",
    "given": "hypothesis hypotheses assume assumes assumptions conditions domain if",
    "integer": "int ints",
    "fixed": "parameters params constants",
    "expect": "verdict result status",
    "says": "description comment note",
    "where": "source reference",
    "by": "cite cites use lemma lemmas",
    "proof": "steps",
    "include": "import input file",
    "proved": "true holds valid pass",
    "refuted": "false fails invalid disproved unproved",
    "ill-posed": "undefined vacuous",
    "undecided": "unknown open",
}


def suggestion(word: str, known: Iterable[str]) -> str:
    choices = list(known)
    meanings = {other: k for k in choices for other in [k, *_SYNONYMS.get(k, "").split()]}
    nearest = difflib.get_close_matches(word[:40], meanings, n=1)
    return f"did you mean {meanings[nearest[0]]!r}?" if nearest else f"use {', '.join(choices)}"


def read_fields(table: Mapping[str, object], allowed: Iterable[str]) -> Fields:
    """The table's values in one form each, by key in small letters."""
    fields: Fields = {}
    for written, value in table.items():
        key = written.strip().lower()
        if key not in allowed:
            raise InputError(f"unknown key {quoted(written)}; {suggestion(key, allowed)}")
        if key in fields:
            raise InputError(f"{key} is given twice; keep one")
        fields[key] = READERS[key](key, value)
    return fields


def _lines(key: str, value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f'{key} is {quoted(value)}; write text in quotes, as in {key} = "..."')
    return unicodedata.normalize("NFC", str(value))


def _text(key: str, value: object) -> str:
    return re.sub(r"\s", " ", _lines(key, value))


def _texts(key: str, value: object) -> tuple[str, ...]:
    texts = [_text(key, item) for item in (value if isinstance(value, list) else [value])]
    return tuple(text for text in texts if text.strip())


def _script(key: str, value: object) -> str:
    return "\n".join(_lines(key, item) for item in (value if isinstance(value, list) else [value]))


def _point(key: str, value: object) -> dict[str, str]:
    if not isinstance(value, dict):
        raise InputError(f'{key} is {quoted(value)}; write a table, as in {key} = {{ x = "1/2" }}')
    return {name: _text(f"{key}.{name}", item) for name, item in value.items()}


def _verdict(key: str, value: object) -> Verdict:
    word = re.sub(r"^ill\W?_?posed$", "ill-posed", str(value).strip().lower())
    if word not in _EXPECTABLE:
        raise InputError(f"{key} is {quoted(value)}; {suggestion(word, _EXPECTABLE)}")
    return cast(Verdict, word)


def _ignore(key: str, value: object) -> bool:
    if str(value).strip().lower() != "ignore":
        raise InputError(f"{key} is {quoted(value)}; its one value is ignore")
    return True


def _repair(key: str, value: object) -> Fields:
    if not isinstance(value, dict | str):
        raise InputError(f"{key} is {quoted(value)}; write [claim.repair], with its keys below")
    fields = read_fields(value if isinstance(value, dict) else {"states": value}, REPAIR)
    if not fields.keys() - {"why"}:
        raise InputError("the repair changes nothing; give it states or given")
    return fields


READERS: dict[str, Callable[[str, object], Any]] = {
    **dict.fromkeys(("id", "states", "eventually", "constant", "threshold", "growth"), _text),
    **dict.fromkeys(("says", "where", "reading", "step_of", "why"), _text),
    **dict.fromkeys(("given", "integer", "fixed", "define", "by", "uses"), _texts),
    **dict.fromkeys(("include", "trust", "range"), _texts),
    **{"proof": _script, "refutation": _script, "example": _point, "witness": _point},
    **{"expect": _verdict, "repair": _repair, "remarks": _ignore},
}
SETTING = ("given", "integer", "fixed", "define", "eventually")
ASSUMPTION = ("id", "states", "given", "integer", "define", "says", "where")
REPAIR = ("why", "states", *SETTING, "by", "proof", "constant", "threshold", "example")
CLAIM = (
    *("id", "states", *SETTING, "expect", "by", "proof", "repair", "constant", "threshold"),
    *("example", "witness", "growth", "refutation", "says", "where", "reading", "step_of", "uses"),
)
