"""Claims files: statements in TOML, each with the verdict that it should get."""

import difflib
import os
import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, cast

from grids import InputError
from grids.text import quoted
from proofs_check.claims import Claim
from proofs_check.claims.results import Verdict
from proofs_check.readers.files import read_text
from proofs_check.readers.intake import split_names, validate

MAX_BYTES = 5 * 10**6
"""The largest claims file: room for some 40,000 claims."""

_EXPECTABLE = ("proved", "refuted", "ill-posed", "undecided")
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
    "proved": "true holds valid pass",
    "refuted": "false fails invalid disproved unproved",
    "ill-posed": "undefined vacuous",
    "undecided": "unknown open",
}
# Proper strings and comments match first, so that only the punctuation outside them is mended.
_PUNCTUATION = re.compile(
    r"""  \"\"\"(?s:.*?)\"\"\" | '''(?s:.*?)''' | "(?:[^"\\\n]|\\.)*" | '[^'\n]*' | \#.*
        | [“”„«] (?P<double>[^“”"»\n]*) [“”"»]
        | [‘’‚] (?P<single>[^‘’'\n]*) [‘’']
        | (?P<space>[^\S\n\t ]|[\u200b\ufeff]|^```\w*$)""",
    re.VERBOSE | re.MULTILINE,
)
_HEADER = re.compile(r"[ \t]*\[\[?[ \t]*claim[ \t]*\]", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One claim of a file. `line` is that of its `[[claim]]`, where it has one."""

    claim: Claim
    expect: Verdict
    line: int | None


def read_claims(path: str | os.PathLike[str]) -> tuple[Entry, ...]:
    """The claims of a file, every one of them parsed. A fault is named with its line and id."""
    name = os.fspath(path)
    text = _PUNCTUATION.sub(_plain, read_text(path, max_bytes=MAX_BYTES))
    tables = _tables(text, name)
    headers = [n for n, line in enumerate(text.split("\n"), 1) if _HEADER.match(line)]
    entries: dict[str, Entry] = {}
    for index, table in enumerate(tables):
        line = headers[index] if len(headers) == len(tables) else None
        place = f"{name}, line {line}" if line else f"{name}, claim {index + 1}"
        try:
            entry = _entry(table, f"claim-{index + 1}", line)
            if entry.claim.id in entries:
                raise InputError("an earlier claim has the same id; rename one of them")
            validate(entry.claim)
        except InputError as error:
            label = f" ({quoted(table['id'])})" if "id" in table else ""
            raise InputError(f"{place}{label}: {error}") from None
        entries[entry.claim.id] = entry
    return tuple(entries.values())


def _plain(match: re.Match[str]) -> str:
    """Undo a word processor's curly quotes and special spaces, and drop a Markdown fence."""
    if match.lastgroup is None:
        return match[0]
    mark = "'" if match.lastgroup == "single" else '"'
    return " " if match.lastgroup == "space" else mark + match[match.lastgroup] + mark


def _tables(text: str, name: str) -> list[dict[str, Any]]:
    try:
        # A decimal stays text, since the statement language reads it exactly.
        document = tomllib.loads(text, parse_float=str)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_message(str(error), text, name)) from None
    except (ValueError, RecursionError):
        raise InputError(f"{name} has a value too long or too deep; put it in quotes") from None
    tables = []
    for key, value in document.items():
        if key.lower() in _READERS:
            raise InputError(f"{name}: {quoted(key)} is outside any claim; put [[claim]] above it")
        if key.lower() != "claim":
            raise InputError(f"{name}: unknown key {quoted(key)}; did you mean [[claim]]?")
        tables += value if isinstance(value, list) else [value]
    if not tables or not all(isinstance(table, dict) for table in tables):
        raise InputError(f'{name} has no claims; write [[claim]], and below it states = "x <= x^2"')
    return tables


def _syntax_message(error: str, text: str, name: str) -> str:
    found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", error, re.DOTALL)
    if text.lstrip().startswith("{"):
        return f"{name} is JSON, and a claims file is TOML; saved results go to `recheck`"
    if not found:
        return f"{name} is not TOML: {error}; close the last quote or bracket"
    cause, number, column = found.groups()
    line = text.split("\n")[int(number) - 1].strip()
    if "overwrite" in cause or "twice" in cause:
        mend = "start each claim with [[claim]], and give each key once"
    elif "\\" in line:
        mend = "write formulas without backslashes, as in x <= 2*y"
    else:
        mend = 'write key = "text" or key = ["text", "text"], and # before a comment'
    return f"{name}, line {number}, column {column}: {cause[:80]} in {quoted(line)}; {mend}"


def _entry(table: dict[str, Any], default_id: str, line: int | None) -> Entry:
    fields: dict[str, Any] = {}
    for written, value in table.items():
        key = written.strip().lower()
        if key not in _READERS:
            raise InputError(f"unknown key {quoted(written)}; {_suggestion(key, _READERS)}")
        if key in fields:
            raise InputError(f"{key} is given twice; keep one")
        fields[key] = _READERS[key](key, value)
    if not fields.get("states", "").strip():
        raise InputError('the claim has no statement; add one, as in states = "log(x) < x"')
    fields["id"] = " ".join(fields.get("id", "").split()) or default_id
    expect = fields.pop("expect", "proved")
    return Entry(Claim(**fields), expect, line)


def _suggestion(word: str, known: Iterable[str]) -> str:
    choices = list(known)
    meanings = {other: k for k in choices for other in [k, *_SYNONYMS.get(k, "").split()]}
    nearest = difflib.get_close_matches(word[:40], meanings, n=1)
    return f"did you mean {meanings[nearest[0]]!r}?" if nearest else f"use {', '.join(choices)}"


def _text(key: str, value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f'{key} is {quoted(value)}; write text in quotes, as in {key} = "..."')
    return re.sub(r"\s", " ", unicodedata.normalize("NFC", str(value)))


def _texts(key: str, value: object) -> tuple[str, ...]:
    texts = [_text(key, item) for item in (value if isinstance(value, list) else [value])]
    return tuple(text for text in texts if text.strip())


def _names(key: str, value: object) -> tuple[str, ...]:
    return tuple(split_names(_texts(key, value)))


def _point(key: str, value: object) -> dict[str, str]:
    if not isinstance(value, dict):
        raise InputError(f'{key} is {quoted(value)}; write a table, as in {key} = {{ x = "1/2" }}')
    return {name: _text(f"{key}.{name}", item) for name, item in value.items()}


def _verdict(key: str, value: object) -> Verdict:
    word = re.sub(r"^ill\W?_?posed$", "ill-posed", str(value).strip().lower())
    if word not in _EXPECTABLE:
        raise InputError(f"{key} is {quoted(value)}; {_suggestion(word, _EXPECTABLE)}")
    return cast(Verdict, word)


_READERS: dict[str, Callable[[str, object], object]] = {
    "id": _text,
    "states": _text,
    "given": _texts,
    "integer": _names,
    "fixed": _names,
    "expect": _verdict,
    "define": _texts,
    "constant": _text,
    "example": _point,
    "witness": _point,
    "growth": _text,
    "says": _text,
    "where": _text,
}
