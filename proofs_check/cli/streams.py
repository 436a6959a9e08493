"""Standard streams that every command can print to, however the process was started."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

_HANDLER = "batched-bounds-spelled"
_SIGNS = {"×": "x", "√": "sqrt", "∞": "inf", "≈": "~", "→": "->", "↦": "->", "∑": "sum"}
_SIGNS |= {"∫": "integral", "∧": "min", "∨": "max", "–": "-", "—": "-", "ϑ": "theta"}
_SIGNS |= {"“": '"', "”": '"', "‘": "'", "’": "'"}


class _Forgiving:
    """A stream whose reader may leave, as `head` does. The command goes on to its exit status."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except ConnectionError:
            _discard(self._stream)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except ConnectionError:
            _discard(self._stream)


@contextmanager
def prepared() -> Iterator[None]:
    """Put the null device in place of a closed stream, and spell out what a console lacks."""
    codecs.register_error(_HANDLER, _spell)
    # In this order each gets its own descriptor back, which no later file or pipe can then take.
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            null = open(os.devnull, mode, encoding="utf-8")  # noqa: SIM115
            os.set_inheritable(null.fileno(), True)
            setattr(sys, name, null)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
    with redirect_stdout(_Forgiving(sys.stdout)), redirect_stderr(_Forgiving(sys.stderr)):
        yield


def as_printed(text: str) -> str:
    """The text as standard output will show it, for measuring its width."""
    if text.isascii() or getattr(sys.stdout, "errors", None) != _HANDLER:
        return text
    return text.encode(sys.stdout.encoding, _HANDLER).decode(sys.stdout.encoding)


def drop_unwritable_output() -> None:
    """Python flushes once more as it exits, and would complain of the same fault."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            _discard(stream)


def _discard(stream: TextIO) -> None:
    with open(os.devnull, "wb") as null:
        os.dup2(null.fileno(), stream.fileno())


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, at = error.object, error.start
    word = _in_ascii(text[at])
    # TΔ is a product, and TDelta would read as one name.
    if len(word) > 1 and word.isalpha() and text[at - 1 : at].isalpha():
        word = f" {word}"
    return word, at + 1


def _in_ascii(character: str) -> str:
    from proofs_check.typeset.symbols import in_ascii

    word = in_ascii(_SIGNS.get(character, character))
    if word.isascii():
        return word
    parts = unicodedata.normalize("NFKD", character)
    word = in_ascii("".join(part for part in parts if not unicodedata.combining(part)))
    if not word.isascii():
        return f"<{unicodedata.name(character, 'unknown character').lower()}>"
    kind = unicodedata.decomposition(character).partition(" ")[0]
    return {"<super>": "^", "<sub>": "_"}.get(kind, "") + word
