"""The marks of a LaTeX source: `% check` and `% setting`, with the `% key: value` lines below."""

from __future__ import annotations

import difflib
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from grids import InputError
from grids.text import quoted
from proofs_check.claims.notes import Note
from proofs_check.readers.files import keys
from proofs_check.readers.files.landing import Landing
from proofs_check.readers.files.scripts import equations
from proofs_check.readers.intake import MAX_HYPOTHESES
from proofs_check.readers.latex.source import Comment, Formula, Source
from proofs_check.readers.typed.pieces import Token, Unreadable

_MARK = re.compile(r"(check|setting)\s*(?::\s*(.*))?", re.IGNORECASE)
_KEY = re.compile(r"([A-Za-z][\w.-]*)\s*(?::|=(?!=))\s?(.*)")
_CHECK = (*(key for key in keys.CLAIM if key != "states"), "trust", "include", "range", "remarks")
_SETTING = (*keys.SETTING, "include", "range")
#: These may repeat. The others that may go on over several lines are scripts.
_LISTS = ("given", "define", "integer", "fixed", "by", "uses", "include", "trust", "range")
_SCRIPTS = ("proof", "refutation")
_ORPHANS = ("given", "integer", "fixed", "define", "trust", "expect", "eventually")
_ASIDES = ("todo", "fixme", "xxx", "note", "nb", "http", "https")
#: A first word, and what follows it.
_NEAR = re.compile(r"[^\w%\\]*([^\W\d_]{3,9})(?![^\W\d_])(.*)")
_WORDS = re.compile("(re|un)check|check(ed|er)|ch(unk|uck|eek)|heck")
#: A question, five words, or an order such as "check this".
_SENTENCE = re.compile(r"(?i).*\?|(\S+\s+){5}|\W*check (th(is|at|e|ese)|it|if|whether|again)\b")
_SHARED = (*keys.SETTING, "id", "trust", "include", "range", "remarks")


@dataclass
class Mark:
    kind: str
    token: Token
    #: The keys for every link under 0, and those such as `by.2` under the number of their link.
    tables: dict[int, dict[str, Any]] = field(default_factory=lambda: {0: {}})
    places: dict[str, Token] = field(default_factory=dict)
    #: Why nothing can be checked under it.
    fault: Unreadable | None = None
    #: The lines of the script that is still open, and how far its key was indented.
    _script: tuple[list[str], int] | None = None

    def fields(self, link: int = 0) -> keys.Fields:
        allowed = _CHECK if self.kind == "check" else _SETTING
        return keys.read_fields(self.tables[0] | self.tables.get(link, {}), allowed)

    def add(self, token: Token) -> None:
        row = token.text.lstrip("%").expandtabs()
        text, indent = row.strip(), len(row) - len(row.lstrip())
        found = _KEY.fullmatch(text)
        known = found and found[1].lower().split(".")[0] in keys.READERS
        if self._script and text and not known and not (found and indent <= self._script[1]):
            self._script[0].append(row)
        elif found and found[1].lower() not in _ASIDES:
            self._script = None
            self._set(found[1].lower(), found[2], token, indent)
        elif re.match(rf"({'|'.join(_ORPHANS)})\b", text, re.IGNORECASE):
            raise InputError(f"cannot read {quoted(text)}; write % key: value, with a colon")
        elif not found and re.search(r"[<>≤≥∈]|\\([lg]eq?|in)(?![a-z])|\w\s*=(?!==)", text):
            raise InputError(f"{quoted(text)} has no key; put given: before it, or note:")

    def _set(self, written: str, text: str, token: Token, indent: int) -> None:
        parts = written.split(".")
        link = int(parts.pop(1)) if parts[1:] and re.fullmatch(r"[1-9]\d{0,3}", parts[1]) else 0
        if link and parts[0] in _SHARED:
            raise InputError(f"{parts[0]} holds for the whole formula; drop .{link}")
        table = self.tables.setdefault(link, {})
        if parts[0] == "repair":
            table, parts = table.setdefault("repair", {}), parts[1:] or ["states"]
            allowed: tuple[str, ...] = keys.REPAIR
        else:
            allowed = _CHECK if self.kind == "check" else _SETTING
        key, value = ".".join(parts), _value(parts[-1], text)
        if key in _SCRIPTS:
            self._script = (table.setdefault(key, []), indent)
            table[key].append(" " * (indent + 2) + text.strip())
        elif key in _LISTS:
            table.setdefault(key, []).extend(value if isinstance(value, list) else [value])
            if len(table[key]) > MAX_HYPOTHESES:
                raise InputError(f"{key} stands more than {MAX_HYPOTHESES} times; join some")
        elif table.setdefault(key, value) is not value:
            raise InputError(f"{written} is given twice; keep one")
        read = keys.read_fields({key: value}, allowed)[key]
        self.places |= dict.fromkeys(read if isinstance(read, tuple) else [str(read)], token)


def _value(key: str, text: str) -> Any:
    """A value as it is typed after its key, or as a claims file would have it."""
    if re.match(r"""\s*(\[\s*)?["']|\s*\{.*"|\s*\[\s*\]""", text):
        with suppress(ValueError, RecursionError):
            return tomllib.loads(f"value = {text}", parse_float=str)["value"]
    text = re.sub(r"(?<!\\)\s%.*", "", text).strip() if key not in ("says", "why") else text
    if key in ("example", "witness"):
        return equations(text[1:-1] if text[:1] + text[-1:] == "{}" else text)
    return text


def marked(source: Source, errors: list[Note]) -> Iterator[tuple[Formula, Mark | None, Mark]]:
    """Each formula, with its mark if it has one, and the setting. Stray marks go to `errors`."""
    setting, check, last, line = Mark("setting", Token("")), None, None, 0
    landing, branches = Landing(source), source.branches
    #: A comment that may be a slip for a mark, and how much running text came before it.
    slip: tuple[Token, int] | None = None
    ended: Token | None = None

    def stray(token: Token, problem: str, notes: list[Note] = errors) -> None:
        notes.append(Note(token.file, token.at, problem))

    for event in source:
        if slip is not None and not _is_a_remark(event):
            (token, start), slip = slip, None
            kind, is_meant = _nearest(token), _is_meant(token, start, event, source)
            if is_meant or (kind == "check" and isinstance(event, Formula)) or _is_short(token):
                problem = f"{quoted(_said(token))} is no mark; write % {kind}, or % {kind}: id"
                stray(token, problem, errors if is_meant else source.warnings)
            last = Mark(kind, token) if is_meant else last
        if isinstance(event, Formula):
            for token in (t for t in event.comments if _is_ours(t) or _is_short(t)):
                problem = "this mark is inside a formula; put it above, and number its links"
                stray(token, problem, errors if _is_ours(token) else source.warnings)
            if ended and not setting.tables[0]:
                problem = "this comment ends the setting above; reword it, or write % setting"
                stray(ended, problem, source.warnings)
            ended = None
            if check is None or not _lands(check, setting, landing, event):
                landing.leave(event)
                last = None
                yield event, None, setting
                continue
            if branches != source.branches[: len(branches)]:
                problem = "only TeX can tell whether this setting holds; take it out of its branch"
                check.fault = Unreadable(problem, setting.token)
            yield event, check, setting
            check = last = None
            landing.above.clear()
            continue
        token = event.token
        near, line = token.at <= line + 1 or _is_nearly_a_key(token), token.at
        last = last if event.follows and near else None
        found = _MARK.fullmatch(_said(token))
        if found and not (found[1].lower() == "setting" and len((found[2] or "").split()) > 1):
            last = Mark(found[1].lower(), token)
            if last.kind == "setting":
                ended = token if setting.tables[0] and found[0] != "setting" else None
                setting, branches = last, source.branches
                continue
            if check is not None:
                stray(check.token, "another mark comes before any formula; drop one of them")
            check = last
            check.tables[0] |= {"id": found[2]} if found[2] else {}
            landing.start(token)
        elif (last is None or (last is setting and not _is_a_sentence(token))) and _nearest(token):
            slip, last = (token, len(source.prose)), None
        elif last is not None:
            _extend(last, event)
        elif _is_ours(token):
            stray(token, "this key is under no mark; put it just below % check or % setting")
            _spoil(check, token)
    if slip is not None and _is_short(slip[0]):
        stray(slip[0], f"{quoted(_said(slip[0]))} is no mark; write % check", source.warnings)
    if check is not None:
        but = " but a hypothesis or a note" * bool(landing.passed)
        stray(check.token, f"no formula{but} follows this mark; move it above one")
    if setting.fault is not None:
        stray(setting.fault.token, str(setting.fault))


def _lands(check: Mark, setting: Mark, landing: Landing, formula: Formula) -> bool:
    tables = check.tables[0], setting.tables[0]
    givens = [str(text) for t in tables for key in ("given", "define") for text in t.get(key, ())]
    try:
        return landing.lands(formula, givens)
    except Unreadable as error:
        check.fault = check.fault or error
        return True


def _extend(mark: Mark, comment: Comment) -> None:
    try:
        if mark.fault is None:
            mark.add(comment.token)
    except InputError as error:
        mark.fault = Unreadable(str(error), comment.token)


def _spoil(mark: Mark | None, token: Token) -> None:
    """A hypothesis that is cut off from its mark must not be lost."""
    if mark is not None:
        mark.fault = Unreadable("text parts a key from this mark; join them", mark.token)


def _said(comment: Token) -> str:
    return comment.text.lstrip("%").strip()


def _is_ours(comment: Token) -> bool:
    text = _said(comment)
    return bool(re.match(rf"({'|'.join(_ORPHANS)}):|(check|setting)\s*($|:\s*\S+$)", text))


def _is_nearly_a_key(comment: Token) -> bool:
    """Past a blank line, only such a comment still belongs to the mark above."""
    found = _KEY.fullmatch(_said(comment))
    return bool(
        found and difflib.get_close_matches(found[1].lower().split(".")[0], _CHECK, 1, 0.75)
    )


def _nearest(comment: Token) -> str:
    """The kind of mark that its first word is close to, if any."""
    found = _NEAR.match(_said(comment)[:100])
    word = found[1].lower() if found else ""
    if re.fullmatch("sett?ings?", word):
        return "setting"
    close = word == "cheque" or difflib.get_close_matches(word, ("check", "chk"), 1, 0.8)
    return "check" if close and not _WORDS.fullmatch(word) else ""


def _is_short(comment: Token) -> bool:
    """Whether it is close to % check, with at most one more word."""
    return _nearest(comment) == "check" and len(re.findall(r"\w\S*", _said(comment))) <= 2


def _is_a_sentence(comment: Token) -> bool:
    return bool(_SENTENCE.match(_said(comment)[:100] + " "))


def _is_a_remark(event: Formula | Comment) -> bool:
    if isinstance(event, Formula) or not event.follows:
        return False
    return not (_nearest(event.token) or _is_nearly_a_key(event.token))


def _is_meant(slip: Token, start: int, below: Formula | Comment, source: Source) -> bool:
    """Whether it stands where only a mark would: on its own line, above a key or a formula."""
    line = source.inputs.lines[slip.file][slip.at - 1]
    if source.inputs.in_preamble or not line.lstrip().startswith("%"):
        return False
    if isinstance(below, Comment):
        is_next = below.follows and below.token.at == slip.at + 1
        return is_next and _is_nearly_a_key(below.token)
    text = re.sub(r"\[[^\[\]]*\]", "", "".join(source.prose[start:]))
    # A slip that is no word of English may also stand above its formula's paragraph.
    is_near = "\n\n" not in text.strip() and not re.match(r"(?i)\W*check", _said(slip))
    return _nearest(slip) == "check" and not _is_a_sentence(slip) and (is_near or not text.strip())
