"""Writing the report's files: all of them, or none."""

import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grids import InputError
from proofs_check.claims.paper import Paper, Progress
from proofs_check.claims.results import Results

FILES = ("index.html", "errata.md", "errata.tex", "results.json")
#: What each file holds if a report wrote it.
_SIGNATURES = (
    b"default-src 'none'",
    b"batched-bounds report",
    b"batched-bounds report",
    b'"format"',
)


@dataclass(frozen=True)
class Report:
    """The files that were written: the page, the errata twice, and the results for `recheck`.

    It is true if its results are, and every mark was read.
    """

    files: tuple[Path, ...]
    holds: bool = True

    def __bool__(self) -> bool:
        return self.holds

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n".join(map(str, self.files)))


def write(
    folder: str | os.PathLike[str],
    paper: Paper,
    decide: Callable[[], Results],
    progress: Progress | None = None,
) -> Report:
    """Write the report of what `decide` returns, which is called once the folder proves usable."""
    # These load scipy, which `prove` should not wait for.
    from proofs_check.report import errata, page

    if not os.fspath(folder).strip():
        raise InputError("the folder's name is empty; give one, such as report")
    target = Path(os.path.expanduser(folder))
    with _staged(target) as stage:
        results = decide()
        for result in results:
            if result.id not in paper.everything:
                raise InputError(
                    f"{result.id!r} is not a claim of the paper; pass results of check()"
                )
        texts = (
            page.html(paper, results, [draw(progress) for draw in paper.exhibits]),
            errata.markdown(paper, results),
            errata.latex_article(paper, results),
            json.dumps(results.to_json(), separators=(",", ":")) + "\n",
        )
        with _writing(target):
            for name, text in zip(FILES, texts, strict=True):
                (stage / name).write_text(text, encoding="utf-8", newline="\n")
            for name in FILES:
                (stage / name).replace(target / name)
    return Report(tuple(target / name for name in FILES), bool(results) and not paper.errors)


@contextmanager
def _staged(target: Path) -> Iterator[Path]:
    """A scratch folder inside the target, made first so that a bad target is refused at once."""
    made: list[Path] = []
    try:
        with _writing(target):
            if target.exists() and not target.is_dir():
                raise InputError(f"{target} is a file; name a folder")
            for name, signature in zip(FILES, _SIGNATURES, strict=True):
                path = target / name
                if path.is_dir():
                    raise InputError(f"{path} is a folder; move it, or choose another")
                if path.is_file() and path.stat().st_size and signature not in path.read_bytes():
                    raise InputError(
                        f"{path} is not from a report; move it, or choose another folder"
                    )
            made = [path for path in (target, *target.parents) if not path.exists()]
            target.mkdir(parents=True, exist_ok=True)
            stage = Path(tempfile.mkdtemp(prefix=".report-", dir=target))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)
    except BaseException:
        for path in made:
            with suppress(OSError):
                path.rmdir()
        raise


@contextmanager
def _writing(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"cannot write to {target}: {cause}; choose another folder") from None
