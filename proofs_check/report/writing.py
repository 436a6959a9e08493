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
from proofs_check.results import Results

FILES = ("index.html", "errata.md", "errata.tex", "results.json")


@dataclass(frozen=True)
class Report:
    """The files that were written: the page, the errata twice, and the results for `recheck`."""

    files: tuple[Path, ...]

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n".join(map(str, self.files)))


def write_report(
    folder: str | os.PathLike[str],
    results: Results | None = None,
    *,
    progress: Callable[[int, int, str], None] | None = None,
) -> Report:
    """Write the report of `results`, which come from `check`; by default, check the paper first.

    The folder is made if need be. An earlier report in it is replaced, and other files are kept.
    """
    # These load the paper, sympy and matplotlib, which `prove` should not wait for.
    from proofs_check.audit import check, everything
    from proofs_check.report import errata, figures, page

    if not os.fspath(folder).strip():
        raise InputError("the folder's name is empty; give one, such as report")
    for result in results or ():
        if result.id not in everything():
            raise InputError(f"{result.id!r} is not a claim of the paper; pass results of check()")
    target = Path(os.path.expanduser(folder))
    with _staged(target) as stage:
        results = check(progress=progress) if results is None else results
        if progress:
            figures.simulate(progress)
        texts = (
            page.html(results),
            errata.markdown(results),
            errata.latex_article(results),
            json.dumps(results.to_json(), separators=(",", ":")) + "\n",
        )
        with _writing(target):
            for name, text in zip(FILES, texts, strict=True):
                (stage / name).write_text(text, encoding="utf-8", newline="\n")
            for name in FILES:
                (stage / name).replace(target / name)
    return Report(tuple(target / name for name in FILES))


@contextmanager
def _staged(target: Path) -> Iterator[Path]:
    """A scratch folder inside the target, made first so that a bad target is refused at once."""
    made: list[Path] = []
    try:
        with _writing(target):
            if target.exists() and not target.is_dir():
                raise InputError(f"{target} is a file; name a folder")
            for name in FILES:
                if (target / name).is_dir():
                    raise InputError(f"{target / name} is a folder; move it, or choose another")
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
