"""The one place that turns a user's file into text, however it was saved."""

import codecs
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from grids import InputError

Files: TypeAlias = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]
"""One file, or several."""

MAX_BYTES = 200 * 10**6
"""The largest file that is read."""

# UTF-32's little-endian mark begins with UTF-16's, so it is looked for first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
}
_DOS_END_OF_FILE = "\x1a"


class UnknownEncoding(InputError):
    """The bytes are not text in the encoding that was found or given."""


def read_text(
    path: str | os.PathLike[str], *, max_bytes: int = MAX_BYTES, legacy: str | None = None
) -> str:
    """The file's text, with `\\n` for every line ending and no byte-order mark.

    UTF-8, UTF-16 and UTF-32 are read. Nothing says which legacy code page a file has, so one is
    read only if `legacy` names it.
    """
    name = os.fspath(path)
    try:
        with Path(name).expanduser().open("rb") as file:
            data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError(f"there is no file {name!r}; check the name and the folder") from None
    except IsADirectoryError:
        raise InputError(f"{name!r} is a folder; name a file in it") from None
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {name[:200]!r}: {cause}; check the name") from None
    if len(data) > max_bytes:
        raise InputError(f"{name} is larger than {max_bytes / 10**6:g} MB; split it")
    text = _decoded(data, name, legacy).replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined end to end carry a mark at the start of each part.
    return text.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip(_DOS_END_OF_FILE + "\0")


def _decoded(data: bytes, name: str, legacy: str | None) -> str:
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}; save it as plain text, in UTF-8")
    encoding = _encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if legacy and encoding == "utf-8":
            return data.removeprefix(codecs.BOM_UTF8).decode(legacy, "backslashreplace")
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise UnknownEncoding(
            f"{name}, line {line}: byte 0x{data[error.start]:02X} is not {encoding.upper()}, "
            "so the file's encoding is unknown; save it as UTF-8"
        ) from None


def _encoding(data: bytes) -> str:
    """What the byte-order mark says, or else where the zero bytes of ASCII characters fall."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    match [byte == 0 for byte in data[:4]]:
        case [False, True, True, True]:
            return "utf-32-le"
        case [True, True, True, False]:
            return "utf-32-be"
        case [False, True, *_]:
            return "utf-16-le"
        case [True, False, *_]:
            return "utf-16-be"
    return "utf-8"


def distinct_names(files: Files) -> list[str]:
    """One file or several: each once, under the first name that it was given."""
    if isinstance(files, str | os.PathLike):
        return [os.fspath(files)]
    names: dict[str, str] = {}
    for file in files:
        names.setdefault(in_full(file), os.fspath(file))
    if not names:
        raise InputError("the list of files is empty; name at least one")
    return list(names.values())


def in_full(name: str | os.PathLike[str]) -> str:
    """The path from the root, with `~` and `..` worked out."""
    return os.path.abspath(os.path.expanduser(name))
