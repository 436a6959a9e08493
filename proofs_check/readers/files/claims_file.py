"""Claims files: statements in TOML, each with the verdict that it should get."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from grids import InputError
from grids.files import read_text
from grids.text import quoted
from proofs_check.claims import Assumption, Claim
from proofs_check.readers.files import keys
from proofs_check.readers.files.documents import Document, Entry
from proofs_check.readers.files.drafts import Draft, declared_in, pointwise, repaired, texts_of
from proofs_check.readers.files.scripts import Located, Shelf, Source
from proofs_check.readers.translation import Reader
from proofs_check.readers.typed.written import Read

MAX_BYTES = 5 * 10**6
"""The largest claims file: room for some 40,000 claims."""

# Proper strings and comments match first, so that only the punctuation outside them is mended.
_PUNCTUATION = re.compile(
    r"""  \"\"\"(?s:.*?)\"\"\" | '''(?s:.*?)''' | "(?:[^"\\\n]|\\.)*" | '[^'\n]*' | \#.*
        | [“”„«] (?P<double>[^“”"»\n]*) [“”"»]
        | [‘’‚] (?P<single>[^‘’'\n]*) [‘’']
        | (?P<space>[^\S\n\t ]|[\u200b\ufeff]|^```\w*$)""",
    re.VERBOSE | re.MULTILINE,
)
# Between double quotes TOML reads the start of these as a tab, a line break or the like.
_ESCAPED = re.compile(
    r"""^[ \t]*(?:states|given|define)[ \t]*=[^'\n#]*(?<!\\)"""
    r"(\\(?:tau|theta|times|tilde|text|tfrac|neq?|nu|frac|beta|bar|binom|rho|right|rfloor))\b",
    re.MULTILINE,
)
_TABLES = {"claim": keys.CLAIM, "assumption": keys.ASSUMPTION, "setting": keys.SETTING}


def read_claims(path: str | os.PathLike[str]) -> tuple[Entry, ...]:
    """The claims of a file, every one of them parsed. A fault is named with its line and id."""
    return tuple(read_claims_file(path).entries)


def read_claims_file(path: str | os.PathLike[str], *, needs_claims: bool = True) -> Document:
    name = os.fspath(path)
    text = _PUNCTUATION.sub(_plain, read_text(path, max_bytes=MAX_BYTES))
    title, tables = _tables(text, name)
    if needs_claims and not tables["claim"]:
        raise InputError(f'{name} has no claims; write [[claim]], and below it states = "x <= x^2"')
    if escaped := _ESCAPED.search(text):
        line = text.count("\n", 0, escaped.start()) + 1
        raise InputError(f"{name}, line {line}: TOML garbles {escaped[1]}; use single quotes")
    file = _File(name, text, tables)
    try:
        assumptions, claims = (file.all(kind) for kind in ("assumption", "claim"))
    except RecursionError:
        raise InputError(f"{name} cites too far ahead; put lemmas before their use") from None
    return Document(
        title=title or Path(name).name,
        entries=[Entry(c, file.expected[c.id]) for c in claims if isinstance(c, Claim)],
        assumptions=[a for a in assumptions if isinstance(a, Assumption)],
    )


class _File:
    """Each table is read when it is first needed, so that a claim may cite a later one."""

    def __init__(self, name: str, text: str, tables: dict[str, list[dict[str, Any]]]) -> None:
        self.name, self.tables, self.shelf = name, tables, Shelf()
        self.expected: dict[str, Any] = {}
        self._lines = {kind: _headers(text, kind, len(tables[kind])) for kind in tables}
        self._read: dict[tuple[str, int], Source | None] = {}
        self._fields: dict[tuple[str, int], keys.Fields] = {}
        for kind in tables:
            for index in range(len(tables[kind])):
                try:
                    self._register(kind, index)
                except InputError as error:
                    raise self._located(kind, index, error) from None

    def _register(self, kind: str, index: int) -> None:
        fields = self._fields[kind, index] = keys.read_fields(
            self.tables[kind][index], _TABLES[kind]
        )
        if kind == "setting":
            if index:
                raise InputError("a file has one setting; join them")
            reader = Reader(*texts_of({}, fields), declared=declared_in(fields))
            for text in fields.get("given", ()):
                reader.plain(text)
            return
        if not fields.get("states", "").strip():
            raise InputError(f'the {kind} has no statement; add one, as in states = "log(x) < x"')
        fields["id"] = " ".join(fields.get("id", "").split()) or f"{kind}-{index + 1}"
        self.expected[fields["id"]] = fields.get("expect", "proved")
        self.shelf.add(fields["id"], partial(self._source, kind, index))

    def _located(self, kind: str, index: int, error: InputError) -> InputError:
        line, table = self._lines[kind][index], self.tables[kind][index]
        place = f"{self.name}, line {line}" if line else f"{self.name}, {kind} {index + 1}"
        label = f" ({quoted(table['id'])})" if "id" in table else ""
        return Located(f"{place}{label}: {error}")

    def all(self, kind: str) -> list[Source]:
        return [self._source(kind, index)[0] for index in range(len(self.tables[kind]))]

    def _source(self, kind: str, index: int) -> Sequence[Source]:
        if (kind, index) not in self._read:
            self._read[kind, index] = None
            try:
                self._read[kind, index] = self._built(kind, index)
            except InputError as error:
                located = isinstance(error, Located)
                raise error if located else self._located(kind, index, error) from None
        if (source := self._read[kind, index]) is None:
            id = quoted(self._fields[kind, index]["id"])
            raise InputError(f"{id} would rest on itself; break the circle of citations")
        return [source]

    def _built(self, kind: str, index: int) -> Source:
        fields = self._fields[kind, index]
        place: dict[str, Any] = {"file": self.name, "line": self._lines[kind][index]}
        if kind == "assumption":
            return self._draft(fields).assumption(fields["id"], **place)
        repair = (
            self._draft(repaired(fields, ("states", *keys.SETTING))) if "repair" in fields else None
        )
        return self._draft(fields).claim(fields["id"], repair, **place)

    def _draft(self, fields: keys.Fields) -> Draft:
        setting = self._fields.get(("setting", 0), {})
        reader = Reader(*texts_of(fields, setting), declared=declared_in(fields, setting))
        suprema = pointwise(reader, fields, setting)
        states = reader.statement(fields["states"], suprema)
        ranges = [Read.of(where, reader.scope) for where in suprema.ranges]
        # A name that is declared may then be that of a supremum's variable alone.
        beside = [states] if suprema.names else []
        return Draft(states, fields, setting, reader, self.shelf, ranges, beside)


def _headers(text: str, kind: str, count: int) -> list[int | None]:
    """The line of each table of a kind, if they all have one."""
    header = re.compile(rf"[ \t]*\[\[?[ \t]*{kind}[ \t]*\]", re.IGNORECASE)
    lines: list[int | None] = [n for n, row in enumerate(text.split("\n"), 1) if header.match(row)]
    return lines if len(lines) == count else [None] * count


def _plain(match: re.Match[str]) -> str:
    """Undo a word processor's curly quotes and special spaces, and drop a Markdown fence."""
    if match.lastgroup is None:
        return match[0]
    mark = "'" if match.lastgroup == "single" else '"'
    return " " if match.lastgroup == "space" else mark + match[match.lastgroup] + mark


def _tables(text: str, name: str) -> tuple[str, dict[str, list[dict[str, Any]]]]:
    """The file's title, and its tables by kind."""
    try:
        # A decimal stays text, since the statement language reads it exactly.
        document = tomllib.loads(text, parse_float=str)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_message(str(error), text, name)) from None
    except (ValueError, RecursionError):
        raise InputError(f"{name} has a value too long or too deep; put it in quotes") from None
    title = document.pop("title") if isinstance(document.get("title"), str) else ""
    tables: dict[str, list[dict[str, Any]]] = {kind: [] for kind in reversed(_TABLES)}
    for key, value in document.items():
        kind, found = key.lower(), value if isinstance(value, list) else [value]
        if kind in keys.CLAIM:
            raise InputError(f"{name}: {quoted(key)} is outside any claim; put [[claim]] above it")
        if kind not in tables:
            meant = {"a": "[[assumption]]", "s": "[setting]"}.get(kind[:1], "[[claim]]")
            raise InputError(f"{name}: unknown key {quoted(key)}; did you mean {meant}?")
        if not all(isinstance(table, dict) for table in found):
            raise InputError(f"{name}: {key} is no table; write [[{kind}]], with its keys below")
        tables[kind] += found
    return title, tables


def _syntax_message(error: str, text: str, name: str) -> str:
    found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", error, re.DOTALL)
    if text.lstrip().startswith("{"):
        return f"{name} is JSON, and a claims file is TOML; saved results go to `recheck`"
    if re.search(r"\\(documentclass|begin\{)", text) and "[claim]" not in text:
        return f"{name} is LaTeX, and a claims file is TOML; give it a name that ends in .tex"
    if not found:
        return f"{name} is not TOML: {error}; close the last quote or bracket"
    cause, number, column = found.groups()
    line = text.split("\n")[int(number) - 1].strip()
    if "overwrite" in cause or "twice" in cause:
        mend = "start each claim with [[claim]], and give each key once"
    elif "\\" in line:
        mend = "write formulas without backslashes, or put LaTeX in single quotes"
    else:
        mend = 'write key = "text" or key = ["text", "text"], and # before a comment'
    return f"{name}, line {number}, column {column}: {cause[:80]} in {quoted(line)}; {mend}"
