"""Lets pytest collect claims files and marked LaTeX sources, one test a claim.

pytest loads this module in every project of the environment, so the prover is imported only once
a claims file has been found.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from proofs_check.claims.notes import Note
    from proofs_check.readers.files.documents import Entry

_PROOFS = "{stem}.proofs.json"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini(
        "claims_files",
        "patterns for the names of batched-bounds claims files and marked LaTeX sources",
        type="args",
        default=["claims.toml", "*[-_.]claims.toml"],
    )
    parser.addini("claims_timeout", "seconds for each claim of a claims file", default="10")
    parser.addini(
        "claims_proofs",
        "the file of proofs to keep beside each claims file; {stem} stands for that file's name. "
        f"By default it is {_PROOFS}, if that exists",
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """Take a file whose name fits a pattern, and a TOML or LaTeX file on the command line."""
    named = file_path.suffix.lower() in (".toml", ".tex") and parent.session.isinitpath(file_path)
    if named or any(file_path.match(pattern) for pattern in parent.config.getini("claims_files")):
        return _ClaimsFile.from_parent(parent, path=file_path)
    return None


class _ClaimsFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from grids import InputError
        from proofs_check.readers.files.papers import read_document
        from proofs_check.testing.claims import name_of

        try:
            document = read_document(self.path)
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for note in document.warnings:
            self.warn(pytest.PytestWarning(f"{note.file}:{note.line}: {note.text}"))
        entries: list[Entry | Note] = [*document.entries, *document.errors]
        for entry in entries:
            yield _ClaimItem.from_parent(self, name=name_of(entry), entry=entry)
        for note in document.trusted:
            item = _ClaimItem.from_parent(self, name=name_of(note), entry=note)
            item.add_marker(pytest.mark.skip(reason=f"{note.id} is taken on trust: {note.text}"))
            yield item


class _ClaimItem(pytest.Item):
    def __init__(self, *, entry: Entry | Note, **arguments: Any) -> None:
        super().__init__(**arguments)
        self.entry = entry

    def runtest(self) -> None:
        from proofs_check.testing.claims import assert_entry

        timeout = float(self.config.getini("claims_timeout"))
        for warning in assert_entry(self.entry, timeout, self._proofs()).warnings:
            self.warn(pytest.PytestWarning(f"{self.name}: {warning}"))

    def _proofs(self) -> Path | None:
        asked = self.config.getini("claims_proofs")
        path = self.path.parent / (asked or _PROOFS).replace("{stem}", self.path.stem)
        return path if asked or path.exists() else None

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, AssertionError):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return Path(self.entry.file or self.path), (self.entry.line or 1) - 1, f"claim {self.name}"
